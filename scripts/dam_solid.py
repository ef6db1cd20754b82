"""Compares a dam of `tafeln solve` with its own exported deck, solved by CalculiX.

    python scripts/dam_solid.py target/release/tafeln tests/data/dams/skew.toml
    python scripts/dam_solid.py target/release/tafeln tests/data/dams/loads.toml --table > loads.solid.csv

It prints the largest misses of each combination and both processor times, or the solid's table `faces`. The dam must
be in SI units, and be weightless or have `weight_on = "dam"`. It needs `ccx` (Debian's calculix-ccx).
"""

import argparse
import csv
import io
import os
import resource
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import RectBivariateSpline

Array = NDArray[np.float64]
# The nodes along a fibre, from the air face to the water face.
LAYERS = 9
FACES = {"water": 1.0, "air": -1.0}
COLUMNS = ["radial"] + [f"sigma_{kind}_{face}" for face in FACES for kind in ("ring", "cantilever", "max", "min")]


@dataclass
class Step:
    """The results of CalculiX, by the numbers of the nodes."""

    movements: dict[int, list[float]]
    stresses: dict[int, list[float]]


class Deck:
    def __init__(self, text: str) -> None:
        self.text = text
        self.places, self.elevations = (
            np.array(" ".join(self.comments(name)).replace(",", " ").split(), float)
            for name in ("places", "elevations")
        )
        rows = (line.split(",") for line in text.split("*NODE, NSET=BODY\n")[1].split("*")[0].splitlines())
        self.points = {int(number): [float(x) for x in point] for number, *point in rows}

    def comments(self, name: str) -> list[str]:
        return [line.split(": ", 1)[1] for line in self.text.splitlines() if line.startswith(f"** {name}: ")]

    def number(self, column: int, layer: int, row: int) -> int:
        return 1 + layer + LAYERS * (column + len(self.places) * row)

    def on_fibres(self, by_node: dict[int, list[float]]) -> Array:
        """By elevation, place and layer, on the edges of the bricks."""
        rows, columns = range(0, len(self.elevations), 2), range(0, len(self.places), 2)
        return np.array([[[by_node[self.number(i, k, j)] for k in range(LAYERS)] for i in columns] for j in rows])

    def faces(self, step: Step, where: Array) -> Array:
        """The `COLUMNS` at pairs of elevation and place, with the stresses made linear across the thickness."""
        elevations, places, points = self.elevations[::2], self.places[::2], self.on_fibres(self.points)
        ring = unit(np.gradient(points, places, axis=1, edge_order=2))
        rising = np.gradient(points, elevations, axis=0, edge_order=2)
        up = unit(rising - ring * np.sum(rising * ring, axis=-1, keepdims=True))
        tensor = self.on_fibres(step.stresses)[..., [[0, 3, 5], [3, 1, 4], [5, 4, 2]]] / -1000
        simpson = np.array([1, 4, 2, 4, 2, 4, 2, 4, 1]) / 24
        outward = unit(points[:, :, -1] - points[:, :, 0])

        def at_places(field: Array) -> Array:
            return np.array(RectBivariateSpline(elevations, places, field, kx=2, ky=2).ev(where[:, 0], where[:, 1]))

        columns = [at_places(1000 * np.einsum("jikx,k,jix->ji", self.on_fibres(step.movements), simpson, outward))]
        for side in FACES.values():
            weights = simpson * (1 + 3 * side * np.linspace(-1, 1, LAYERS))
            along, square, shear = (
                at_places(np.einsum("jikx,jikxy,jiky,k->ji", one, tensor, other, weights))
                for one, other in [(ring, ring), (up, up), (ring, up)]
            )
            mean, radius = (along + square) / 2, np.hypot((along - square) / 2, shear)
            columns += [along, square, mean + radius, mean - radius]
        return np.stack(columns, axis=1)


def unit(vectors: Array) -> Array:
    return np.array(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def run(command: list[str], folder: str) -> tuple[str, float]:
    """The output of a command on one thread, and its processor time."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    threads = {"OMP_NUM_THREADS": "1", "RAYON_NUM_THREADS": "1"}
    done = subprocess.run(command, cwd=folder, env=os.environ | threads, capture_output=True, text=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode not in (0, 1) or "*ERROR" in done.stdout:
        sys.exit(done.stderr or done.stdout)
    return done.stdout, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def solve_solid(text: str) -> tuple[list[Step], float]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "dam.inp").write_text(text)
        _, seconds = run(["ccx", "dam"], folder)
        lines = Path(folder, "dam.frd").read_text().splitlines()
    blocks: dict[str, list[dict[int, list[float]]]] = {}
    for line in lines:
        if line.startswith(" -4"):
            block: dict[int, list[float]] = {}
            blocks.setdefault(line.split()[1], []).append(block)
        elif line.startswith(" -1") and blocks:
            block[int(line[3:13])] = [float(line[start : start + 12]) for start in range(13, len(line) - 11, 12)]
    return [Step(*pair) for pair in zip(blocks["DISP"], blocks["STRESS"], strict=True)], seconds


@dataclass
class Shell:
    """What `tafeln solve` gives for a dam."""

    deck: Deck
    # The elevation and the place of each row of a combination.
    where: Array
    faces: dict[str, Array]
    seconds: float


def solve_shell(program: Path, case: Path) -> Shell:
    command = [str(program.resolve()), "solve", str(case.resolve())]
    with tempfile.TemporaryDirectory() as folder:
        run([*command, "-o", "dam.inp"], folder)
        table, seconds = run([*command, "--table", "faces", "--format", "csv"], folder)
        deck = Deck(Path(folder, "dam.inp").read_text())
    rows: dict[str, list[list[float]]] = {}
    for record in csv.DictReader(io.StringIO(table)):
        row = {name.split(" ")[0]: cell for name, cell in record.items()}
        rows.setdefault(row.get("combination", "all loads"), []).append(
            [float(row[name]) for name in ["elevation", "at", *COLUMNS]]
        )
    where = np.array(next(iter(rows.values())))[:, :2]
    return Shell(deck, where, {name: np.array(own)[:, 2:] for name, own in rows.items()}, seconds)


def misses(found: Array, solid: Array, where: Array) -> tuple[float, float, float]:
    """Of the movement, the stresses off the contact, and those on it but for its four corners; in % of the largest."""
    elevation, on_flank = where[:, 0], np.abs(where[:, 1]) == 1
    on_foot = elevation == elevation.min()
    is_corner = on_flank & (on_foot | (elevation == elevation.max()))
    miss = 100 * np.abs(found - solid)
    of_stress = miss[:, 1:].max(axis=1) / np.abs(solid[~is_corner, 1:]).max()
    on_contact = on_flank | on_foot
    of_movement = miss[:, 0].max() / np.abs(solid[:, 0]).max()
    return of_movement, of_stress[~on_contact].max(), of_stress[on_contact & ~is_corner].max()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("case", type=Path)
    parser.add_argument("--table", action="store_true", help="print the solid's table `faces`")
    arguments = parser.parse_args()
    shell = solve_shell(arguments.program, arguments.case)
    steps, seconds = solve_solid(shell.deck.text)
    solids = {
        name: shell.deck.faces(step, shell.where) for name, step in zip(shell.deck.comments("Step"), steps, strict=True)
    }
    out = csv.writer(sys.stdout, lineterminator="\n")
    out.writerow(
        ["combination", "elevation", "at", *COLUMNS]
        if arguments.table
        else ["combination", "radial", "off the contact", "on it"]
    )
    for name, found in shell.faces.items():
        # The table shows one of an earthquake's two directions.
        own = [solid for step, solid in solids.items() if step == name or step.startswith(f"{name}, inertia")]
        solid = min(own, key=lambda solid: misses(found, solid, shell.where))
        if arguments.table:
            out.writerows(
                [name, *(f"{x:g}" for x in place), *(f"{x:.4g}" for x in row)]
                for place, row in zip(shell.where, solid.round(4) + 0.0, strict=True)
            )
        else:
            out.writerow([name, *(f"{miss:.1f}" for miss in misses(found, solid, shell.where))])
    print(f"CalculiX {seconds:.1f} s, tafeln {shell.seconds:.3f} s: 1/{seconds / shell.seconds:.0f}", file=sys.stderr)


if __name__ == "__main__":
    main()
