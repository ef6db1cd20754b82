"""Types rings into the form's workbook, lets LibreOffice work it out, and holds its stresses against `tafeln solve`.

It also lets LibreOffice and Python work out a formula of `tafeln fit`.

Usage: python tests/screen/live_form.py target/debug/tafeln
"""

import csv
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import openpyxl

PROGRAM = Path(sys.argv[1]).resolve()
# The rows of the form that are typed in. The rock's coefficients come filled in.
ROWS = {"radius": 2, "phi_k": 3, "crown": 4, "springing": 5, "modulus": 6, "mu": 7, "expansion": 8}
ROWS |= {"p": 10, "t": 12, "delta_t": 14}
CASE = """concrete = {{ modulus = {modulus}, expansion = {expansion} }}
axis = {{ shape = "circle", radius = {radius}, phi_k = {phi_k} }}
thickness = {{ law = "perkins", crown = {crown}, springing = {springing} }}
abutment = {{ mu = {mu} }}
load = [{{ type = "water", p = "{p} MPa" }}, {{ type = "heat", t = {t} }}, {{ type = "gradient", delta_t = {delta_t} }}]
"""
FIT = ["fit", "ellipe(m)", "m=0:1", "--max-error", "4e-5", "--as"]
# E(m) by Abramowitz and Stegun 1964, table 17.1.
COMPLETE_E = {0: 1.570796, 0.5: 1.350644, 1: 1.0}


def tafeln(folder, *arguments):
    return subprocess.run([PROGRAM, *arguments], cwd=folder, check=True, capture_output=True, text=True).stdout


def ring(dice):
    radius, crown = 80, dice.uniform(2, 20)
    shape = {"radius": radius, "phi_k": dice.uniform(20, 70), "crown": crown, "springing": crown / dice.uniform(0.3, 1)}
    return shape | {"modulus": 25000, "mu": dice.uniform(0, 2), "expansion": 1e-5, "p": 0.6, "t": -6, "delta_t": 4}


def values(file):
    return [
        row[2]
        for row in openpyxl.load_workbook(file, data_only=True).worksheets[0].iter_rows(min_row=2, values_only=True)
    ]


def assert_agrees_with_solve(folder, ring, found):
    (folder / "ring.toml").write_text(CASE.format(**ring))
    rows = {
        row["section"]: row
        for row in csv.DictReader(tafeln(folder, "solve", "ring.toml", "--format", "csv").splitlines())
    }
    stresses = [
        float(rows[at][f"sigma_{face} [MPa]"]) for at in ("crown", "right springing") for face in ("water", "air")
    ]
    *own, movement, check = found[-6:]
    assert check == "OK" and abs(movement / float(rows["crown"]["radial [mm]"]) - 1) < 0.01, (ring, found[-6:])
    assert all(abs(one - other) < 0.01 * max(map(abs, stresses)) for one, other in zip(own, stresses, strict=True)), (
        ring
    )


with tempfile.TemporaryDirectory() as scratch:
    folder, dice = Path(scratch), random.Random(1959)
    tafeln(folder, "build", "design/form", "design/form-worked", "--format", "xlsx")
    good = [ring(dice) for _ in range(12)]
    bad = [good[0] | change for change in ({"phi_k": 75}, {"springing": 0}, {"t": None}, {"p": "much"})]
    for number, typed in enumerate(good + bad):
        workbook = openpyxl.load_workbook(folder / "output/design/form.xlsx")
        for name, value in typed.items():
            workbook.worksheets[0].cell(ROWS[name], 3).value = value
        workbook.save(folder / f"typed-{number}.xlsx")
    openpyxl.load_workbook(folder / "output/design/form-worked.xlsx").save(folder / "typed-worked.xlsx")
    workbook, cell = openpyxl.Workbook(), tafeln(folder, *FIT, "excel").strip()
    for row, m in enumerate([0, *COMPLETE_E], 1):
        workbook.active.append([m, None, cell.replace("A2", f"A{row}")])
    workbook.save(folder / "typed-fit.xlsx")
    convert = [
        "soffice",
        f"-env:UserInstallation={(folder / 'profile').as_uri()}",
        "--headless",
        "--convert-to",
        "xlsx",
    ]
    subprocess.run(
        [*convert, "--outdir", "done", *folder.glob("typed-*.xlsx")], cwd=folder, check=True, capture_output=True
    )

    for number, typed in enumerate(good):
        assert_agrees_with_solve(folder, typed, values(folder / f"done/typed-{number}.xlsx"))
    for number in range(len(good), len(good + bad)):
        *results, check = values(folder / f"done/typed-{number}.xlsx")[13:]
        assert not any(results) and check.startswith(("No:", "Type")), (number, check)
    saved, calculated = (values(folder / name) for name in ("output/design/form-worked.xlsx", "done/typed-worked.xlsx"))
    assert all(
        one == other or abs(one - other) <= 1e-9 * abs(other) for one, other in zip(saved, calculated, strict=True)
    )
    module = {}
    exec(tafeln(folder, *FIT, "python"), module)
    for (m, exact), in_cell in zip(COMPLETE_E.items(), values(folder / "done/typed-fit.xlsx"), strict=True):
        assert abs(in_cell - exact) < 4.1e-5 and abs(module["f"](m) - in_cell) < 1e-12, (m, in_cell)
    print(f"{len(good)} rings agree with solve")
