"""Takes each format to where it goes: LaTeX to pdflatex, workbooks to LibreOffice, and PDF to a reader's clipboard.

Usage: usable.py PATH/TO/tafeln
"""

import csv
import re
import subprocess
import sys
import tempfile
from pathlib import Path

PROGRAM = Path(sys.argv[1]).resolve()
LABELS = Path(__file__).parent.parent.resolve() / "data/cells/latex-labels.csv"


def run(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace", check=False)
    assert done.returncode == 0, f"{command}\n{done.stdout[-2000:]}{done.stderr[-2000:]}"
    return done.stdout


def every_table_compiles_and_fits_a4(folder):
    run(folder, PROGRAM, "build", "tables", "design", "kettner", "--format", "tex", "--out", ".")
    run(folder, PROGRAM, "table", "B", "--at", LABELS, "--keep", "-o", "labels.tex")
    long_formula = "+".join(f"B^{power}" for power in range(30))
    run(folder, PROGRAM, "table", "B", "C", "Y", "Z", long_formula, "phi_k=20:70:1", "a=0.5", "-o", "wide.tex")
    codes = [*range(0x21, 0x7F), *range(0xA1, 0x250), *range(0x391, 0x450), *range(0x2010, 0x2270), 0x62F1, 0x1F600]
    with open(folder / "signs.csv", "w", encoding="utf-8", newline="") as file:
        rows = [["a" + "".join(map(chr, codes[start : start + 8])), 1] for start in range(0, len(codes), 8)]
        csv.writer(file).writerows([["name", "x"], *rows])
    run(folder, PROGRAM, "table", "2*x", "--at", "signs.csv", "--keep", "-o", "signs.tex")
    tables = sorted(path.relative_to(folder) for path in folder.rglob("*.tex"))
    assert len(tables) > 100
    for size in [10, 12]:
        inputs = "".join(f"\\input{{{table}}}\\clearpage\n" for table in tables)
        start = f"\\documentclass[a4paper,{size}pt]{{article}}\\usepackage{{booktabs}}\\begin{{document}}\n"
        (folder / "all.ltx").write_text(f"{start}{inputs}\\end{{document}}\n")
        log = run(folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.ltx")
        assert "Overfull" not in log, re.findall(r"Overfull.*", log)


def no_number_is_too_wide_for_its_column(folder):
    for name, arguments in {
        "decimals": "table B phi_k=30,40 a=1 --decimals 13",
        "large": "table 0-u^9 u=1,1000 --decimals 4",
        "digits": "table 0-exp(u) u=-60,-20,3,60 --digits 14",
        "lookup": "lookup 0-1e9*u^2 u=1:2:0.5 --decimals 9",
    }.items():
        run(folder, PROGRAM, *arguments.split(), "-o", f"{name}.xlsx")
    books = sorted(path.name for path in folder.glob("*.xlsx"))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    run(folder, "localc", profile, "--headless", "--convert-to", "pdf", *books)
    for book in books:
        text = run(folder, "pdftotext", book.replace(".xlsx", ".pdf"), "-")
        assert re.search(r"\d\.\d{4}", text) and "###" not in text, f"{book}\n{text}"


def text_is_copied_as_it_was_typed(folder):
    def copied(*arguments):
        run(folder, PROGRAM, "chart", *arguments, "-o", "chart.pdf")
        # Poppler puts marks of direction around leftward text.
        return re.sub("[\u202a-\u202e]", "", run(folder, "pdftotext", "-raw", "chart.pdf", "-"))

    text = copied("u", "u=0:1", "--title", "Stau\u00admauer bei Kaprun")
    assert "Staumauer bei Kaprun" in text and "\u00ad" not in text, text
    text = copied("u", "u=0:1", "--title", "שלום (א) and f(x)")
    assert "and f(x)" in text and "שלום" in text, text
    text = copied("10^u", "u=-9:9", "--y-scale", "log", "--title", "r^{2} and x^{n+1}")
    assert all(part in text for part in ["10⁶", "10⁻⁶", "r² and x^(n+1)"]), text


for check in [every_table_compiles_and_fits_a4, no_number_is_too_wide_for_its_column, text_is_copied_as_it_was_typed]:
    with tempfile.TemporaryDirectory() as scratch:
        check(Path(scratch))
    print(check.__name__, "ok")
