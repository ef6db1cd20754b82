"""Sets seeded pages of tables with Pillow, and holds `tafeln diff` to the misprints planted in them.

Usage: python scripts/page_survey.py FIRST_SEED COUNT [--program target/release/tafeln] [--folder target/pages]

It needs NumPy, SciPy, Pillow with Raqm, fontconfig, and Debian's fonts-urw-base35, fonts-lmodern, fonts-liberation,
fonts-oldstandard, fonts-ebgaramond and fonts-linuxlibertine. Pages that are in the folder already are not set again.
"""

import argparse
import csv
import json
import os
import statistics
import subprocess
from collections import Counter, defaultdict
from pathlib import Path

from page_drawing import write_page


def verdicts(program: str, page: Path, arguments: list[str]) -> tuple[list[str], float]:
    """Those of the cells, or none if the page is refused; and the seconds of processor time."""
    report = page.with_suffix(".csv")
    report.unlink(missing_ok=True)
    before = os.times()
    run = subprocess.run([program, "diff", page, *arguments, "--report", report], capture_output=True, check=False)
    after = os.times()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    if run.returncode == 2:
        return [], seconds
    with report.open(encoding="utf-8") as file:
        return [row["verdict"] for row in csv.DictReader(file)], seconds


def false_claim(arguments: list[str], seed: int) -> list[str]:
    """The rows that come one later, or a function that is larger by a fiftieth."""
    formula, rows, *rest = arguments
    if seed % 2:
        return [f"1.02*{formula}", rows, *rest]
    return [formula, f"x=0.2:{float(rows.split(':')[1]) + 0.1:.1f}:0.1", *rest]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("first", type=int)
    parser.add_argument("count", type=int)
    parser.add_argument("--program", default="target/release/tafeln")
    parser.add_argument("--folder", type=Path, default=Path("target/pages"))
    parser.add_argument("--false-claims", action="store_true", help="also state each page wrongly")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    times = []
    for seed in range(options.first, options.first + options.count):
        page = options.folder / f"{seed}.png"
        if not page.with_suffix(".json").exists():
            write_page(options.folder, seed)
        truth = json.loads(page.with_suffix(".json").read_text(encoding="utf-8"))
        own = Counter({"pages": 1})
        if options.false_claims:
            found, _ = verdicts(options.program, page, false_claim(truth["arguments"], seed))
            own["false claims refused"] += not found
            own["cells of false claims agree"] += found.count("agrees")
        found, seconds = verdicts(options.program, page, truth["arguments"])
        times.append(seconds)
        own["refused"] += not found
        own.update(f"{'misprint' if cell in truth['misprints'] else 'sound'} {v}" for cell, v in enumerate(found))
        if own["refused"] or own["misprint agrees"] or own["sound differs"] or 10 * own["sound unclear"] > len(found):
            print(f"seed {seed}, {truth['face']}, {truth['style']}, {truth['dpi']} dpi: {dict(+own)}")
        for group in ["all", f"{truth['dpi']} dpi", f"face {truth['face']}"]:
            counts[group] += own
    for group, count in sorted(counts.items()):
        print(f"{group}: " + ", ".join(f"{number} {what}" for what, number in sorted(count.items())))
    print(f"processor time: median {statistics.median(times):.2f} s, most {max(times):.2f} s")


if __name__ == "__main__":
    main()
