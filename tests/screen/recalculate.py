"""Types into the worksheet `Interpolation` of look-up tables, and lets LibreOffice work out the results.

Usage: python tests/screen/recalculate.py target/debug/tafeln

The expected values are interpolated here from the table's CSV, and held against `tafeln eval` too.
"""

import csv
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy
import openpyxl

PROGRAM = Path(sys.argv[1]).resolve()
FIRST_INPUT_ROW = 5
OUTSIDE, NO_NUMBER, NO_VALUE = "outside the table", "type a number", "no value here"
POLE = "a pole lies here"

Inputs = tuple[float | str | None, ...]

# The functions, the other arguments of `tafeln lookup`, and inputs, each with the message that it must give, if any.
TABLES: list[tuple[list[str], str, dict[Inputs, str | None]]] = [
    (
        ["circle.B1"],
        "phi_k=2:90 --max-error 0.1%",
        {(2,): None, (2.013,): None, (47.3,): None, (90,): None, (1.999,): OUTSIDE, (90.001,): OUTSIDE},
    ),
    (["B", "C", "F"], "a=1:0:-0.1 phi_k=40", {(0,): None, (0.37,): None, (None,): NO_NUMBER, ("x",): NO_NUMBER}),
    (
        ["B", "C"],
        "phi_k=20,25,35,50,70 ds_over_dk=1,0.8,0.5,0.45 --differences yes",
        {(47, 0.61): None, (70, 1): None, (20, 0.46): None, (47, 0.44): OUTSIDE, (47, None): NO_NUMBER},
    ),
    (
        ["B"],
        "phi_k=30:60:10 a=0:3:0.5 --lang de",
        {(33, 1.2): None, (60, 1): None, (55, 1.6): "hier kein Wert", (61, 1): "außerhalb der Tafel"},
    ),
    (["sqrt(a-0.5)*B"], "a=0:1:0.25 phi_k=30", {(0.5,): None, (0.6,): None, (0.49,): NO_VALUE}),
    (["1/(u-1.2)"], "u=0:3:0.5", {(1.1,): POLE, (1.49,): POLE, (1,): None, (1.5,): None, (0.9,): None, (3,): None}),
    (["v/(u-1.2)"], "u=3:0:-0.5 v=1:3:1", {(1.4, 3): POLE, (1.1, 1.5): POLE, (1.5, 2): None, (1.6, 2.5): None}),
]


def tafeln(folder: Path, *arguments: str) -> str:
    return subprocess.run([PROGRAM, *arguments], cwd=folder, check=True, capture_output=True, text=True).stdout


def along(heads: list[float], values: list[float], at: float) -> float:
    pairs = sorted(zip(heads, values, strict=True))
    return dict(pairs)[at] if at in heads else float(numpy.interp(at, *zip(*pairs, strict=True)))


def interpolated(table: list[dict[str, str]], function: str, inputs: list[float]) -> float:
    row_heads = [float(next(iter(row.values()))) for row in table]
    columns = [name for name in table[0] if name.split(" ")[0] == function]
    down = [along(row_heads, [float(row[name] or "nan") for row in table], inputs[0]) for name in columns]
    return along([float(name.split("=")[1]) for name in columns], down, inputs[1]) if len(inputs) > 1 else down[0]


def results_in(file: Path, inputs: int, functions: int) -> list[float | str]:
    sheet = openpyxl.load_workbook(file, data_only=True)["Interpolation"]
    return [sheet.cell(FIRST_INPUT_ROW + inputs + 2 + index, 2).value for index in range(functions)]


def write_copies(folder: Path, number: int, all_inputs: list[Inputs]) -> None:
    """openpyxl saves no results, so LibreOffice must calculate. The last copy keeps the inputs that it came with."""
    for case, inputs in enumerate([*all_inputs, ()]):
        workbook = openpyxl.load_workbook(folder / f"{number}.xlsx")
        assert workbook.sheetnames == ["Table", "About", "Interpolation"]
        for row, value in enumerate(inputs, FIRST_INPUT_ROW):
            workbook["Interpolation"].cell(row, 2).value = value
        workbook.save(folder / f"typed-{number}-{case}.xlsx")


def check(folder: Path, number: int, functions: list[str], arguments: str, cases: dict[Inputs, str | None]) -> None:
    table = list(csv.DictReader((folder / f"{number}.csv").read_text().splitlines()))
    settings = [word for word in arguments.split() if "=" in word]
    count = len(next(iter(cases)))
    for case, (inputs, message) in enumerate(cases.items()):
        results = results_in(folder / f"done/typed-{number}-{case}.xlsx", count, len(functions))
        if message:
            assert results == [message] * len(functions), (arguments, inputs, results)
            continue
        point = [f"{setting.split('=')[0]}={value}" for setting, value in zip(settings, inputs, strict=False)]
        exact = [float(line) for line in tafeln(folder, "eval", *functions, *point, *settings[count:]).split()]
        for function, result, value in zip(functions, results, exact, strict=True):
            expected = interpolated(table, function, [float(str(own)) for own in inputs])
            assert abs(float(result) - expected) <= 1e-13 * abs(expected), (arguments, inputs, result, expected)
            stated = table[0].get(f"max_error {function}") or table[0].get("max_error")
            error = float(stated) if stated else float(table[0]["max_error_percent"]) / 100 * abs(value)
            assert abs(float(result) - value) <= error, (arguments, inputs, result, value)
    saved = results_in(folder / f"{number}.xlsx", count, len(functions))
    assert saved == results_in(folder / f"done/typed-{number}-{len(cases)}.xlsx", count, len(functions))
    assert "agree" in tafeln(folder, "diff", f"done/typed-{number}-0.xlsx")


with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch)
    for number, (functions, arguments, cases) in enumerate(TABLES):
        tafeln(folder, "lookup", *functions, *shlex.split(arguments), "-o", f"{number}.xlsx", "-o", f"{number}.csv")
        write_copies(folder, number, list(cases))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "done"]
    subprocess.run([*convert, *folder.glob("typed-*.xlsx")], cwd=folder, check=True, capture_output=True)
    for number, (functions, arguments, cases) in enumerate(TABLES):
        check(folder, number, functions, arguments, cases)
        print(f"lookup {' '.join(functions)} {arguments}: ok")
