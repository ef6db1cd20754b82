"""Writes tests/data/reference/bridge-frames.csv: two bridges solved by the frame program OpenSees.

    pip install openseespy numpy
    python scripts/bridge_frames.py

If the import fails for want of libblas, put the package's own openseespylinux/lib on
LD_LIBRARY_PATH. Both bridges are described afresh here:

- railway: examples/railway-bridge.toml, as 960 Timoshenko beams in space, in kN and m. The train is
  moved over the influence lines in steps of 5 cm.
- flanges: examples/hawranek.toml with all its area in two thin slabs, as 800 fibre beams, in t and m.
"""

import csv
import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from numpy.typing import NDArray

Array = NDArray[np.float64]
# Bridge, table, the row's label, column, value.
Row = tuple[str, str, str, str, float]

STEP = 0.05
SPAN = 48.0
MODULUS = 30e6
CROWN = SPAN * math.sqrt(12) / (math.sqrt(12) + math.sqrt(9.5))
PIERS: list[list[float]] = [[-1, 5, 11, 17], [33, 38.5, 44, 49.5]]
AXLES = [200, 200, 200, 200, 200, 150, 150, 150, 150]
BEHIND = np.cumsum([0, 1.5, 1.5, 1.5, 1.5, 4.5, 1.8, 3, 1.8])
SECTIONS = [0, 14, 26, 41, 48]
X = np.linspace(0, SPAN, round(SPAN / STEP) + 1)
LAST = len(X) - 1
BLOCK_ELEMENTS = 400


def height(x: Array) -> Array:
    return np.asarray(12 * (1 - (x / CROWN - 1) ** 2))


def slope(x: Array) -> Array:
    return np.asarray(np.arctan(24 * (1 - x / CROWN) / CROWN))


def depth(x: Array) -> Array:
    return 1.1 + np.where(x < CROWN, 0.7 * (1 - x / CROWN) ** 2, 0.6 * ((x - CROWN) / (SPAN - CROWN)) ** 2)


def width(x: Array) -> Array:
    return 4.5 + (12 - height(x)) / 20


Y = height(X)
MIDDLE = (X[1:] + X[:-1]) / 2
LENGTH = np.hypot(STEP, np.diff(Y))
DEPTH = depth(MIDDLE)
AREA = DEPTH * width(MIDDLE)
INERTIA = AREA * DEPTH**2 / 12


def beam(tag: int, ends: tuple[int, int], b: float, h: float, modulus: float) -> None:
    long, short = max(b, h), min(b, h)
    series = sum(math.tanh(n * math.pi * long / (2 * short)) / n**5 for n in range(1, 200, 2))
    torsion = long * short**3 / 3 * (1 - 192 / math.pi**5 * short / long * series)
    # With G = 3E/8 these shear areas give EF/3 in the plane and EF/3.2 across it.
    section = b * h, torsion, h * b**3 / 12, b * h**3 / 12, b * h * 8 / 9, b * h * 8 / 9.6
    ops.element("ElasticTimoshenkoBeam", tag, *ends, modulus, 3 * modulus / 8, *section, 1)


def block(node: int, first: int, length: float, depths: tuple[float, float], modulus: float) -> int:
    """Continues the axis beyond `node`, and returns the node at its base."""
    angle, outward = float(slope(X)[node]), 1 if node else -1
    for index in range(BLOCK_ELEMENTS):
        reach = outward * length * (index + 1) / BLOCK_ELEMENTS
        ops.node(first + index, X[node] + reach * math.cos(angle), Y[node] + reach * math.sin(angle), 0.0)
        h = depths[0] + (depths[1] - depths[0]) * (index + 0.5) / BLOCK_ELEMENTS
        beam(first + index, (first + index - 1 if index else node, first + index), 5.5, h, modulus)
    return first + BLOCK_ELEMENTS - 1


def prepare() -> None:
    ops.timeSeries("Constant", 1)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Transformation")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")


def build_railway() -> int:
    """Returns the node at the left base."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.geomTransf("Linear", 1, 0, 0, 1)
    for node in range(LAST + 1):
        ops.node(node, X[node], Y[node], 0.0)
    for index in range(LAST):
        beam(index, (index, index + 1), AREA[index] / DEPTH[index], DEPTH[index], MODULUS)
    left, right = block(0, 2000, 4, (1.8, 5), MODULUS), block(LAST, 3000, 3, (1.7, 4), 20e6)
    ops.fix(left, *[1] * 6)
    ops.fix(right, 0, 0, 1, 1, 1, 0)
    ops.node(4000, *ops.nodeCoord(right))
    ops.fix(4000, *[1] * 6)
    ops.uniaxialMaterial("Elastic", 1, 1 / 2e-8)
    ops.element("zeroLength", 4000, 4000, right, "-mat", 1, "-dir", 6)
    prepare()
    return left


@dataclass
class Solved:
    loads: Array
    # What the left abutment exerts: three forces, and three moments about the left springing.
    reaction: Array
    drop: float

    def forces(self, node: int, passed: int) -> tuple[Array, Array]:
        """Force and moment about `node` of the reaction and the loads on the first `passed` nodes."""
        arms = np.stack([np.r_[0, X[:passed]] - X[node], np.r_[0, Y[:passed]] - Y[node], np.zeros(passed + 1)], axis=1)
        acting = np.vstack([self.reaction, self.loads[:passed]])
        return acting[:, :3].sum(axis=0), (acting[:, 3:] + np.cross(arms, acting[:, :3])).sum(axis=0)

    def stresses(self, node: int, passed: int) -> Array:
        """At the extrados and the intrados, in MPa."""
        (fx, fy, _), (_, _, mz) = self.forces(node, passed)
        angle, h, b = slope(X)[node], depth(X)[node], width(X)[node]
        bending = -mz * 6 / (b * h * h)
        mean = -(fx * math.cos(angle) + fy * math.sin(angle)) / (b * h)
        return np.array([(mean - bending) / 1e3, (mean + bending) / 1e3])


def solve(loads: Array, settled: tuple[float, float] = (0.0, 0.0)) -> Solved:
    base = build_railway()
    ops.pattern("Plain", 1, 1)
    for freedom, movement in enumerate(settled, 1):
        ops.sp(3000 + BLOCK_ELEMENTS - 1, freedom, movement)
    for node in np.flatnonzero(loads.any(axis=1)):
        ops.load(int(node), *loads[node])
    if ops.analyze(1) != 0:
        raise RuntimeError("no solution")
    ops.reactions()
    reaction = np.array(ops.nodeReaction(base))
    reaction[3:] += np.cross(ops.nodeCoord(base), reaction[:3])
    near = [int(CROWN / STEP), int(CROWN / STEP) + 1]
    return Solved(loads, reaction, -1e3 * float(np.interp(CROWN, X[near], [ops.nodeDisp(node, 2) for node in near])))


def spread(per_element: Array, freedom: int) -> Array:
    loads = np.zeros((LAST + 1, 6))
    loads[:-1, freedom] += per_element / 2
    loads[1:, freedom] += per_element / 2
    return loads


def strained(elongation: Array, sagging: Array, shear: Array) -> Array:
    """The nodal loads that stand for free strains of the elements."""
    along, turning = MODULUS * AREA * elongation, MODULUS * INERTIA * sagging
    across = -shear / (LENGTH**2 / (12 * MODULUS * INERTIA) + 3 / (MODULUS * AREA))
    cos, sin = STEP / LENGTH, np.diff(Y) / LENGTH
    loads = np.zeros((LAST + 1, 6))
    for ends, sign in (loads[:-1], -1), (loads[1:], 1):
        ends[:, 0] += sign * (along * cos - across * sin)
        ends[:, 1] += sign * (along * sin + across * cos)
        ends[:, 5] += sign * turning - across * LENGTH / 2
    return loads


def creep(dead: Solved) -> Array:
    cut = [dead.forces(index, index + 1) for index in range(LAST)]
    fx, fy = np.array([force[:2] for force, _ in cut]).T
    normal, shear = (fx * STEP + fy * np.diff(Y)) / LENGTH, (fy * STEP - fx * np.diff(Y)) / LENGTH
    bending = (-np.array([moment[2] for _, moment in cut]) + shear * LENGTH / 2) * DEPTH / (2 * INERTIA)
    top, bottom = np.array([3e-8, 2.5e-8]) / (1 + 20 * 0.008)
    outer, inner = top * (-normal / AREA - bending), bottom * (-normal / AREA + bending)
    return strained((outer + inner) / 2, (inner - outer) / DEPTH, 3 * (top + bottom) / 2 * shear / AREA)


def load_cases() -> dict[str, Solved]:
    piers, zero = np.zeros((LAST + 1, 6)), np.zeros(LAST)
    for x, force in (5, 1050), (11, 850), (17, 400), (33, 370), (38.5, 780), (44, 900):
        piers[round(x / STEP), 1] = -force
    piers[round(17 / STEP), [0, 5]] = 60, -60 * (11.5 - Y[round(17 / STEP)])
    weight = spread(-24 * AREA * LENGTH, 1)
    fill = spread(-STEP * np.interp(MIDDLE, [17, 33], [130, 120], left=0, right=0), 1)
    dead = solve(weight + piers + fill)
    return {
        "self-weight": solve(weight),
        "piers": solve(piers),
        "fill": solve(fill),
        "all dead load": dead,
        "cooling": solve(strained(zero - 15e-5, zero, zero)),
        "extrados warmer": solve(strained(zero, -5e-5 / DEPTH, zero)),
        "settlement": solve(0 * piers, (1.5e-3, -4e-3)),
        "shrinkage": solve(strained(zero - 1e-4 / (1 + 0.008 * 7), zero, zero)),
        "creep": solve(creep(dead)),
    }


def reactions(name: str, solved: Solved) -> Iterator[Row]:
    (h2, lift, _), (_, _, m2) = solved.forces(LAST, LAST + 1)
    h1, a, _, _, _, m1 = solved.reaction
    values = {"M1": -m1, "A": a, "H1": h1, "M2": -m2, "B": -lift, "H2": h2, "deflection": solved.drop}
    return (("railway", "reactions", name, column, value) for column, value in values.items())


def wind() -> Iterator[Row]:
    """Away from the viewer, at the height of the crown. Gaber's moments turn against the right-hand rule."""
    loads = spread(np.full(LAST, -5 * STEP), 2)
    loads[:, 3] = loads[:, 2] * (12 - Y)
    solved = solve(loads)
    for x, node, passed in (0, 0, 0), (48, LAST, LAST + 1):
        (_, _, fz), (mx, my, _) = solved.forces(node, passed)
        cos, sin = math.cos(slope(X)[node]), math.sin(slope(X)[node])
        for column, value in {"K3": fz, "M1": -mx * cos - my * sin, "M2": mx * sin - my * cos}.items():
            yield "railway", "wind", str(x), column, value


def train() -> Iterator[Row]:
    def unit(node: int) -> Array:
        loads = np.zeros((LAST + 1, 6))
        loads[node, 1] = -1
        return loads

    # Axles reach the arch at the piers, and anywhere between x = 17 and 33.
    piers = np.ravel(PIERS)
    places = np.union1d(np.round(piers / STEP), np.arange(round(17 / STEP), round(33 / STEP))).astype(int)
    states = {int(node): solve(unit(node)) for node in places if 0 <= node <= LAST}
    fronts = np.arange(-20, 70, STEP)
    for x in SECTIONS:
        node = round(x / STEP)
        # A load on the section itself counts on either side of it.
        sums = []
        for passed in node, node + 1:
            lines = np.array([states[at].stresses(node, passed) if at in states else [0, 0] for at in places]).T
            axles = [fronts[:, None] + heading * BEHIND for heading in (-1, 1)]
            sums.append([np.interp(np.vstack(axles), places * STEP, line) @ AXLES for line in lines])
        for edge, stresses in zip(["extrados", "intrados"], np.hstack(sums), strict=True):
            yield "railway", "combinations", f"{x} {edge} min", "train", stresses.min()
            yield "railway", "combinations", f"{x} {edge} max", "train", stresses.max()


def flanges() -> Iterator[Row]:
    """Under 1 t/m on the right half."""
    count, parameter = 800, 200.0
    for _ in range(200):
        parameter = 200 / math.acosh(1 + 100 / parameter)
    x = np.linspace(-200, 200, count + 1)
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    for node in range(count + 1):
        ops.node(node, x[node], -parameter * (math.cosh(x[node] / parameter) - 1))
    for index in range(count):
        share = abs(x[index] + x[index + 1]) / 400
        ops.uniaxialMaterial("Elastic", 2 * index, 2.3e6 + 1.2e6 * share)
        ops.uniaxialMaterial("Elastic", 2 * index + 1, 3.5e6 + 1.2e6 * share)
        ops.section("Fiber", index)
        ops.fiber(3.34, 0, 39.1 / 2, 2 * index)
        ops.fiber(-3.34, 0, 39.1 / 2, 2 * index + 1)
        ops.beamIntegration("Legendre", index, index, 2)
        ops.element("forceBeamColumn", index, index, index + 1, 1, index)
    ops.fix(0, 1, 1, 1)
    ops.fix(count, 1, 1, 1)
    prepare()
    ops.pattern("Plain", 1, 1)
    for node in range(count // 2, count + 1):
        ops.load(node, 0, -400 / count / (2 if node in (count // 2, count) else 1), 0)
    if ops.analyze(1) != 0:
        raise RuntimeError("no solution")
    ops.reactions()
    (h1, a, m1), (_, _, m2) = ops.nodeReaction(0), ops.nodeReaction(count)
    values = {"M1": -m1, "A": a, "H1": h1, "M2": m2, "deflection": -1e3 * ops.nodeDisp(count // 2, 2)}
    return (("flanges", "reactions", "right half", column, value) for column, value in values.items())


def main() -> None:
    rows = [row for name, solved in load_cases().items() for row in reactions(name, solved)]
    rows += [*wind(), *train(), *flanges()]
    path = Path(__file__).parent.parent / "tests/data/reference/bridge-frames.csv"
    with path.open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["bridge", "table", "row", "column", "value"])
        writer.writerows([*row[:4], f"{row[4]:.7g}"] for row in rows)


if __name__ == "__main__":
    main()
