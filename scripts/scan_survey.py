"""Draws seeded scans of hand-made charts with Matplotlib, and holds `tafeln diff` to the faults planted in them.

Usage: python scripts/scan_survey.py FIRST_SEED COUNT [--program target/release/tafeln] [--folder target/survey]

It needs NumPy, SciPy, Matplotlib and Pillow. Scans that are in the folder already are not drawn again.
"""

import argparse
import csv
import json
import statistics
import subprocess
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from scan_drawing import write_scan

# Any other fault differs.
RIGHT_VERDICTS = {"": "agrees", "missing": "not-found", "cut": "unclear"}


def draw(folder: Path, seed: int) -> None:
    if not (folder / f"{seed}.json").exists():
        write_scan(folder, seed)


def compare(program: str, folder: Path, seed: int) -> tuple[list[dict[str, str]], float]:
    """The rows of the report, and the seconds that it took."""
    report = folder / f"{seed}.csv"
    start = time.perf_counter()
    command = [program, "diff", str(folder / f"{seed}.toml"), "--report", str(report)]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if run.returncode > 1:
        print(f"seed {seed}: {run.stderr.strip()}")
        return [], seconds
    with report.open(encoding="utf-8") as file:
        return list(csv.DictReader(file)), seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("first_seed", type=int)
    parser.add_argument("count", type=int)
    parser.add_argument("--program", default="target/release/tafeln")
    parser.add_argument("--folder", type=Path, default=Path("target/survey"))
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.count)
    with ProcessPoolExecutor() as pool:
        list(pool.map(partial(draw, arguments.folder), seeds))

    tally: Counter[tuple[str, str, str]] = Counter()
    errors, times = [], []
    for seed in seeds:
        truth = json.loads((arguments.folder / f"{seed}.json").read_text())
        rows, seconds = compare(arguments.program, arguments.folder, seed)
        pen = "solid" if "solid" in truth["kind"] else "dashed"
        if truth["dpi"] == 300:
            times.append(seconds)
        for index, (fault, size, x) in enumerate(truth["faults"]):
            row = rows[index] if rows else {"verdict": "refused"}
            tally[pen, fault or "faithful", row["verdict"]] += 1
            if row["verdict"] != RIGHT_VERDICTS.get(fault, "differs"):
                found = [value for key, value in row.items() if key != "function"]
                print(f"seed {seed} ({truth['kind']}), {fault or 'faithful'} {size:.2f} at {x:.3g}: {', '.join(found)}")
            elif fault not in ("missing", "cut"):
                errors.append(abs(float(row["max_deviation"]) - abs(size)))
        unlisted = [row["reason"] for row in rows[len(truth["faults"]) :]]
        tally[pen, "extra" if truth["has_extra"] else "no extra", "reported" if unlisted else "silent"] += 1
        if truth["has_extra"] != bool(unlisted):
            print(f"seed {seed} ({truth['kind']}): {unlisted or 'the extra curve was not reported'}")
    for (pen, fault, verdict), count in sorted(tally.items()):
        print(f"{pen:7}{fault:9}{verdict:10}{count:5}")
    shares = statistics.quantiles(errors, n=100)
    print(f"error of max_deviation: median {shares[49]:.2f}, 90 % within {shares[89]:.2f}, worst {max(errors):.2f}")
    if times:
        print(f"A4 at 300 dpi: median {statistics.median(times):.2f} s, longest {max(times):.2f} s")


if __name__ == "__main__":
    main()
