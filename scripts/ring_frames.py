"""Writes tests/data/reference/ring-frames.csv: rings solved by the frame program OpenSees.

    pip install openseespy numpy
    python scripts/ring_frames.py

If the import fails for want of libblas, put the package's own openseespylinux/lib on
LD_LIBRARY_PATH. The rings are those of tests/rings/cases/ and examples/unsymmetric.toml,
described afresh here. Each is a polygon of Timoshenko beams with G·A = E·F/3, solved with
two meshes and extrapolated to a zero length of element. Units are kN and m.
"""

import csv
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from numpy.typing import NDArray

Array = NDArray[np.float64]
# From the share of the half's length: x, the drop behind the crown, and the section's angle.
Shape = Callable[[Array], tuple[Array, Array, Array]]
# From the share and the section's angle: d and J.
Law = Callable[[Array, Array], tuple[Array, Array]]
# From the signed share.
Intensity = Callable[[float], float]

COLUMNS = ["M", "N", "Q", "radial", "tangential", "rotation"]
ELEMENTS_PER_HALF = 800


@dataclass
class Rock:
    modulus: float
    slope: float = 0.0
    k4: float = 0.0
    k5: float = 0.0

    def yielding(self, d: float) -> tuple[float, float, float, float]:
        """Kettner 1959, eqs. 40-43."""
        s, c = np.sin(np.radians(self.slope)), np.cos(np.radians(self.slope))
        return (
            (5.075 * c**3 + self.k4 * s * s * c) / (self.modulus * d * d),
            (1.556 * c**3 + 1.785 * s * s * c) / self.modulus,
            1.785 * c / self.modulus,
            self.k5 * c * c / (self.modulus * d),
        )


@dataclass
class Half:
    shape: Shape
    law: Law
    rock: Rock | None = None


@dataclass
class Ring:
    left: Half
    right: Half
    # By kind: water, radial, radial-air, tangential (to the right), twisting (clockwise).
    loads: dict[str, Intensity] = field(default_factory=dict)
    heat: float = 0.0
    gradient: float = 0.0
    modulus: float = 25e6


def by_length(x: Array, drop: Array, angle: Array) -> Shape:
    """The shape through a dense list of points."""
    length = np.concatenate([[0.0], np.cumsum(np.hypot(np.diff(x), np.diff(drop)))])

    def shape(share: Array) -> tuple[Array, Array, Array]:
        along = share * length[-1]
        return (
            np.interp(along, length, x),
            np.interp(along, length, drop),
            np.interp(along, length, angle),
        )

    return shape


DENSE = np.linspace(0.0, 1.0, 400_001)


def arcs(parts: Sequence[tuple[float, float]], straight: float = 0.0) -> Shape:
    x, drop, angle = [np.zeros(1)], [np.zeros(1)], [np.zeros(1)]
    for radius, degrees in parts:
        start = angle[-1][-1]
        angle.append(start + np.radians(degrees) * DENSE[1:])
        x.append(x[-1][-1] + radius * (np.sin(angle[-1]) - np.sin(start)))
        drop.append(drop[-1][-1] + radius * (np.cos(start) - np.cos(angle[-1])))
    if straight:
        angle.append(angle[-1][-1:])
        x.append(x[-1][-1] + straight * np.cos(angle[-1]))
        drop.append(drop[-1][-1] + straight * np.sin(angle[-1]))
    return by_length(np.concatenate(x), np.concatenate(drop), np.concatenate(angle))


def ellipse(a: float, b: float, degrees: float) -> Shape:
    s, c = np.sin(np.radians(degrees) * DENSE), np.cos(np.radians(degrees) * DENSE)
    return by_length(a * s, b * (1 - c), np.arctan2(b * s, a * c))


def parabola(half_span: float, rise: float) -> Shape:
    slope = 2 * rise * DENSE / half_span
    return by_length(half_span * DENSE, rise * DENSE**2, np.arctan(slope))


def solid(thickness: Callable[[Array, Array], Array]) -> Law:
    return lambda share, phi: (thickness(share, phi), thickness(share, phi) ** 3 / 12)


def table(shares: Sequence[float], thicknesses: Sequence[float]) -> Law:
    return solid(lambda share, _: np.interp(share, shares, thicknesses))


def rolin(crown: float, end: float) -> Law:
    return solid(lambda _, phi: crown + (end - crown) * (1 - np.cos(phi)) / (1 - np.cos(phi[-1])))


def mensch(crown: float, end: float) -> Law:
    def law(_: Array, phi: Array) -> tuple[Array, Array]:
        part, ratio = np.sin(phi) / np.sin(phi[-1]), crown / end
        return crown / (1 - (1 - ratio) * part), crown**3 / 12 / (1 - (1 - ratio**3) * part)

    return law


def two_circles(radius: float, crown: float, end: float) -> Law:
    def face(at_crown: float, at_end: float, phi: Array) -> Array:
        centre = (at_crown**2 - at_end**2) / (2 * (at_crown - at_end * np.cos(phi[-1])))
        reach = np.sqrt((at_crown - centre) ** 2 - (centre * np.sin(phi)) ** 2)
        return np.asarray(centre * np.cos(phi) + reach)

    return solid(
        lambda _, phi: face(radius + crown / 2, radius + end / 2, phi) - face(radius - crown / 2, radius - end / 2, phi)
    )


def outline(shares: Sequence[float], sizes: Sequence[float]) -> Intensity:
    return lambda share: float(np.interp(share, shares, sizes, left=0.0, right=0.0))


@dataclass
class Mesh:
    """Sections at the nodes (even rows) and between them (odd rows), from left to right."""

    share: Array
    point: Array
    tangent: Array
    normal: Array
    d: Array
    inertia: Array


def mesh_of(ring: Ring, elements: int) -> Mesh:
    share = np.linspace(0.0, 1.0, 2 * elements + 1)
    halves = []
    for sign, half in [(-1, ring.left), (1, ring.right)]:
        x, drop, phi = half.shape(share)
        halves.append(np.stack([sign * share, sign * x, -drop, sign * phi, *half.law(share, phi)]))
    shares, x, y, phi, d, inertia = np.concatenate([halves[0][:, :0:-1], halves[1]], axis=1)
    tangent = np.stack([np.cos(phi), -np.sin(phi)], axis=1)
    normal = np.stack([np.sin(phi), np.cos(phi)], axis=1)
    return Mesh(shares, np.stack([x, y], axis=1), tangent, normal, d, inertia)


def end_loads(ring: Ring, mesh: Mesh, i: int) -> Array:
    """F_x, F_y and M at both ends of the element from row i to i + 2, in place of its loads."""
    ends = [i, i + 2]
    chord = mesh.point[i + 2] - mesh.point[i]
    length = float(np.hypot(*chord))
    force, moment = np.zeros(2), 0.0
    for kind, intensity in ring.loads.items():
        p = intensity(mesh.share[i + 1])
        offset = mesh.d[ends] * (-0.5 if kind == "radial-air" else 0.5)
        face = mesh.point[ends] + offset[:, None] * mesh.normal[ends]
        along = face[1] - face[0]
        if kind == "water":
            push, arm = (
                p * np.array([along[1], -along[0]]),
                (face - mesh.point[ends]).mean(axis=0),
            )
            force, moment = force + push, moment + arm[0] * push[1] - arm[1] * push[0]
        elif kind.startswith("radial"):
            force = force - p * (along @ mesh.tangent[i + 1]) * mesh.normal[i + 1]
        elif kind == "tangential":
            force = force + p * chord
        else:
            moment -= p * length
    stretch = ring.modulus * mesh.d[i + 1] * ring.heat * chord / length
    bend = ring.modulus * mesh.inertia[i + 1] * ring.gradient / mesh.d[i + 1]
    thermal, spread = np.array([*stretch, bend]), np.array([*force, moment]) / 2
    return np.stack([spread - thermal, spread + thermal])


def support(rock: Rock | None, mesh: Mesh, row: int, outward: Array) -> None:
    ground = len(mesh.d) + row
    if rock is None:
        ops.fix(row, 1, 1, 1)
        return
    turn, push, shear, coupling = rock.yielding(mesh.d[row])
    # A short cantilever of this length couples rotation and shear as the rock does.
    length = 2 * coupling / turn
    ops.node(ground, *(mesh.point[row] + length * outward))
    ops.fix(ground, 1, 1, 1)
    if length:
        shear_area = length / (shear - turn * length**2 / 3)
        ops.element(
            "ElasticTimoshenkoBeam",
            ground,
            row,
            ground,
            1.0,
            1.0,
            length / push,
            length / turn,
            shear_area,
            1,
        )
        return
    springs = [3 * ground + index for index in range(3)]
    for spring, softness in zip(springs, [push, shear, turn], strict=True):
        ops.uniaxialMaterial("Elastic", spring, 1 / softness)
    axes = [*outward, 0.0, -outward[1], outward[0], 0.0]
    ops.element(
        "zeroLength",
        ground,
        ground,
        row,
        "-mat",
        *springs,
        "-dir",
        1,
        2,
        3,
        "-orient",
        *axes,
    )


def solve(ring: Ring, elements: int) -> Array:
    """The COLUMNS at the quarter points, in Kettner's signs; movements in mm and mrad."""
    mesh = mesh_of(ring, elements)
    last = len(mesh.d) - 1
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for row in range(0, last + 1, 2):
        ops.node(row, *mesh.point[row])
    for row in range(0, last, 2):
        area, inertia = mesh.d[row + 1], mesh.inertia[row + 1]
        ops.element(
            "ElasticTimoshenkoBeam",
            row,
            row,
            row + 2,
            ring.modulus,
            ring.modulus / 3,
            area,
            inertia,
            area,
            1,
        )
        for node, load in zip([row, row + 2], end_loads(ring, mesh, row), strict=True):
            ops.load(node, *load)
    support(ring.left.rock, mesh, 0, -mesh.tangent[0])
    support(ring.right.rock, mesh, last, mesh.tangent[last])
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    if ops.analyze(1) != 0:
        raise RuntimeError("OpenSees found no solution")

    results = []
    for row in range(0, last + 1, last // 8):
        element = min(row, last - 2)
        ends = np.reshape(ops.eleForce(element), (2, 3)) - end_loads(ring, mesh, element)
        from_left = ends[0] if row < last else -ends[1]
        tangent, normal = mesh.tangent[row], mesh.normal[row]
        shear = (from_left[:2] @ normal) * (1 if mesh.share[row] > 0 else -1)
        moved = 1000 * np.array(ops.nodeDisp(row))
        results.append(
            [
                -from_left[2],
                from_left[:2] @ tangent,
                shear,
                moved[:2] @ normal,
                moved[:2] @ tangent,
                moved[2],
            ]
        )
    return np.array(results)


def rings() -> dict[str, Ring]:
    circle = Half(arcs([(100, 50)]), table([0, 1], [12, 12]))
    return {
        "unsymmetric": Ring(
            Half(arcs([(90, 48)]), rolin(8, 12), Rock(20e6, 30, 4.4, 0.6)),
            Half(arcs([(90, 25), (150, 12)], 15), rolin(8, 13.5), Rock(9e6, 45, 4.4, 0.6)),
            {"water": outline([-1, -0.25, 1], [430, 350, 350])},
            heat=-6e-5,
            gradient=-4e-5,
        ),
        "radial-triangle": Ring(circle, circle, {"radial": outline([-1, -0.5], [100, 0])}),
        "tangential-triangle": Ring(circle, circle, {"tangential": outline([0.25, 1], [0, -100])}),
        "twisting-triangles": Ring(circle, circle, {"twisting": outline([-1, 0, 1], [100, 0, -100])}),
        "ellipses": Ring(
            Half(ellipse(70, 40, 60), mensch(6, 11), Rock(12.5e6)),
            Half(ellipse(50, 80, 55), mensch(6, 9)),
            {"water": outline([-0.75, -0.5, -0.25, 0.5, 1], [0, 200, 0, 0, 120])},
            gradient=3e-5,
        ),
        "parabolas": Ring(
            Half(parabola(60, 25), table([0, 0.5, 1], [7, 8, 12]), Rock(25e6)),
            Half(parabola(45, 30), table([0, 0.25, 1], [7, 7, 10]), Rock(25e6)),
            {
                "radial-air": outline([-0.5, 0, 0.5], [0, 90, 0]),
                "tangential": outline([-1, 1], [20, 20]),
                "twisting": outline([-1, 1], [-150, -150]),
            },
        ),
        "two-circles": Ring(
            Half(arcs([(100, 60)]), two_circles(100, 10, 20), Rock(25e6)),
            Half(arcs([(80, 40)]), two_circles(80, 10, 25), Rock(25e6)),
            {"water": outline([-1, 0, 1], [300, 200, 300])},
            heat=5e-5,
        ),
    }


def main() -> None:
    path = Path(__file__).parent.parent / "tests/data/reference/ring-frames.csv"
    with path.open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["case", "at", *COLUMNS])
        for name, ring in rings().items():
            # The error of the polygon falls as the square of the element's length.
            results = (4 * solve(ring, ELEMENTS_PER_HALF) - solve(ring, ELEMENTS_PER_HALF // 2)) / 3
            for index, row in enumerate(results):
                writer.writerow(
                    [
                        name,
                        f"{index / 4 - 1:g}",
                        *(f"{value + 0.0:.9g}" for value in row),
                    ]
                )


if __name__ == "__main__":
    main()
