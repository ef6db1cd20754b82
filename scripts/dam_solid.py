"""Compares the load split of `tafeln solve` with a solid model in CalculiX.

    python scripts/dam_solid.py target/release/tafeln tests/data/dams/valley.toml > docs/dam-solid.csv

Both stand on rigid rock and carry water alone. The dam must have symmetric circular rings of constant or
Perkins's thickness, whose sizes are taken as linear between the levels. It needs `ccx` (Debian's calculix-ccx).
"""

import argparse
import csv
import io
import itertools
import math
import subprocess
import sys
import tempfile
import tomllib
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import Any

POISSON = 0.2
# The corners and then the edges of a 20-node brick, in half steps along the ring, through it and upward.
BRICK = [
    (0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2),
    (1, 0, 0), (2, 1, 0), (1, 2, 0), (0, 1, 0), (1, 0, 2), (2, 1, 2), (1, 2, 2), (0, 1, 2),
    (0, 0, 1), (2, 0, 1), (2, 2, 1), (0, 2, 1),
]  # fmt: skip
Index = tuple[int, int, int]


@dataclass
class Ring:
    elevation: float
    water_face: float
    radius: float
    angle: float
    crown: float
    springing: float

    def point(self, along: float, across: float) -> tuple[float, float, float]:
        """`along` runs from the crown to the springing, and `across` from the air face to the water face."""
        thickness = self.crown / math.cos(along * math.acos(self.crown / self.springing))
        distance, angle = self.radius + (across - 0.5) * thickness, along * self.angle
        centre = self.water_face - self.crown / 2 - self.radius
        return distance * math.sin(angle), centre + distance * math.cos(angle), self.elevation


def ring_of(level: dict[str, Any]) -> Ring:
    axis, thickness = level["axis"], level["thickness"]
    if axis["shape"] != "circle" or thickness.get("law", "perkins") != "perkins":
        sys.exit("only circles of constant or Perkins's thickness are meshed")
    angle, crown = math.radians(axis["phi_k"]), thickness["crown"]
    radius = axis.get("radius") or axis["chord"] / (2 * math.sin(angle))
    springing = thickness.get("springing", crown * thickness.get("ratio", 1))
    return Ring(level["elevation"], level.get("water_face", 0), radius, angle, crown, springing)


class Mesh:
    """One half of the dam, with its rings from the foot upward."""

    def __init__(self, rings: list[Ring], fineness: int) -> None:
        self.rings, self.per_bay = rings, 4 * fineness
        self.last = (12 * fineness, 2 * fineness, self.per_bay * (len(rings) - 1))
        starts = itertools.product(*(range(0, last, 2) for last in self.last))
        self.bricks = [[(i + a, j + b, k + c) for a, b, c in BRICK] for i, j, k in starts]
        self.numbers = {index: number for number, index in enumerate(sorted(set().union(*self.bricks)), 1)}

    def point(self, index: Index) -> tuple[float, float, float]:
        bay = min(index[2] // self.per_bay, len(self.rings) - 2)
        share = index[2] / self.per_bay - bay
        sizes = zip(astuple(self.rings[bay]), astuple(self.rings[bay + 1]), strict=True)
        ring = Ring(*(low + share * (high - low) for low, high in sizes))
        return ring.point(index[0] / self.last[0], index[1] / self.last[1])


def deck(mesh: Mesh, dam: dict[str, Any]) -> str:
    """The input of CalculiX, in kN and m."""
    lines = ["*NODE, NSET=ALL"]
    lines += [f"{number}, " + ", ".join(f"{x:.9f}" for x in mesh.point(at)) for at, number in mesh.numbers.items()]
    lines.append("*ELEMENT, TYPE=C3D20R, ELSET=DAM")
    for number, brick in enumerate(mesh.bricks, 1):
        nodes = [str(mesh.numbers[at]) for at in brick]
        lines += [f"{number}, {', '.join(nodes[:15])},", ", ".join(nodes[15:])]
    lines += ["*MATERIAL, NAME=CONCRETE", "*ELASTIC", f"{1000.0 * dam['concrete']['modulus']}, {POISSON}"]
    lines += ["*SOLID SECTION, ELSET=DAM, MATERIAL=CONCRETE", "*BOUNDARY"]
    for (along, _, up), number in mesh.numbers.items():
        if along == mesh.last[0] or up == 0:
            lines.append(f"{number}, 1, 3")
        elif along == 0:
            lines.append(f"{number}, 1, 1")
    lines += ["*STEP", "*STATIC", "*DLOAD"]
    for number, brick in enumerate(mesh.bricks, 1):
        if brick[2][1] == mesh.last[1]:
            # A face takes one pressure, so it gets the mean over its height.
            low, high = (max(dam["water"]["elevation"] - mesh.point(brick[at])[2], 0) for at in (2, 6))
            height = mesh.point(brick[6])[2] - mesh.point(brick[2])[2]
            lines.append(f"{number}, P5, {dam['water']['unit_weight'] * (low**2 - high**2) / (2 * height):.6f}")
    return "\n".join([*lines, "*NODE FILE", "U, S", "*END STEP", ""])


def solve_solid(text: str) -> dict[str, dict[int, list[float]]]:
    """The blocks DISP and STRESS of the results, by node."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "dam.inp").write_text(text)
        subprocess.run(["ccx", "dam"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        lines = Path(folder, "dam.frd").read_text().splitlines()
    blocks: dict[str, dict[int, list[float]]] = {}
    for line in lines:
        if line.startswith(" -4"):
            block = blocks.setdefault(line.split()[1], {})
        elif line.startswith(" -1") and blocks:
            block[int(line[3:13])] = [float(line[start : start + 12]) for start in range(13, len(line) - 11, 12)]
    return blocks


def solve_split(program: str, case: Path) -> list[dict[str, float]]:
    settings = ["abutment.mu=0", 'combination=[{ name = "water", loads = { water = 1, weight = 0 } }]']
    command = [program, "solve", str(case), "--table", "levels", "--format", "csv"]
    run = subprocess.run(command + [f"--set={setting}" for setting in settings], capture_output=True, text=True)
    if run.returncode > 1:
        sys.exit(run.stderr)
    rows = csv.DictReader(io.StringIO(run.stdout))
    return [{name.split(" ")[0]: float(cell) for name, cell in row.items() if name != "combination"} for row in rows]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("case", type=Path)
    parser.add_argument("--fineness", type=int, default=4, help="bricks through the thickness")
    arguments = parser.parse_args()
    dam = tomllib.loads(arguments.case.read_text())
    mesh = Mesh([ring_of(level) for level in reversed(dam["level"])], arguments.fineness)
    solid = solve_solid(deck(mesh, dam))
    print("elevation,quantity,split,solid")
    for from_crest, level in enumerate(solve_split(arguments.program, arguments.case)):
        up = mesh.last[2] - from_crest * mesh.per_bay
        air, middle, water = (mesh.numbers[0, across, up] for across in (0, mesh.last[1] // 2, mesh.last[1]))
        found = {"radial": 1000 * solid["DISP"][middle][1]}
        # The stresses at the clamped foot are singular, so no mesh gives them.
        for face, node in [("water", water), ("air", air)] if up > 0 else []:
            found[f"sigma_{face}"] = -solid["STRESS"][node][2] / 1000
            found[f"sigma_crown_{face}"] = -solid["STRESS"][node][0] / 1000
        for quantity, value in found.items():
            print(f"{level['elevation']:g},{quantity},{level[quantity]:.2f},{value:.2f}")


if __name__ == "__main__":
    main()
