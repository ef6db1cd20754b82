"""Write tests/data/reference/ring-*-edges.csv: ring coefficients at the edges of their domain.

The values are Kettner 1959, eqs. 1-9, 14, 17 and 21 as printed, for the half ring with r or b = 1,
integrated with mpmath at 30 digits. Water acts on the true face.

    python scripts/ring_edges.py
"""

import csv
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

import mpmath as mp
from mpmath.calculus.quadrature import GaussLegendre

mp.mp.dps = 30
Real = Any  # mpmath has no type stubs
FOLDER = Path(__file__).parent.parent / "tests" / "data" / "reference"
LOADS = ["water", "heat", "gradient"]
RESULTS = ["M_crown", "N_crown", "M_springing", "N_springing", "Q_springing", "deflection"]
TAPERED = [
    (1, 0.01, 0.5, 1),
    (5, 1.5, 0.8, 0.01),
    (90, 0.005, 0.3, 0),
    (90, 0.05, 0.05, 1),
    (45, 0.01, 0.01, 0),
    (70, 0.3, 0.67, 100),
    (30, 0.1, 0.999, 0),
]
POINTS: dict[str, tuple[list[str], list[Any]]] = {
    "circle": (
        ["phi_k", "d_over_r", "mu"],
        [(0.1, 0.005, 1), (1, 1.5, 0.5), (10, 0.025, 1), (10, 1.5, 1), (90, 0.005, 1), (90, 1.99, 2), (45, 0.1, 1000)],
    ),
    **{law: (["phi_k", "d_over_r", "ds_over_dk", "mu"], TAPERED) for law in ["perkins", "mensch", "rolin"]},
    "ellipse": (
        ["theta_k", "a_over_b", "d_over_b", "mu"],
        [
            (90, 20, 0.05, 1),
            (90, 1.49, 0.01, 1),
            (90, 0.67, 0.3, 1),
            (90, 0.1, 0.01, 2),
            (1, 3, 0.5, 1),
            (80, 5, 1.5, 0.1),
            (45, 0.3, 0.1, 100),
        ],
    ),
}


def nodes(end: Real) -> Iterator[tuple[Real, Real]]:
    """Gauss nodes on pieces that shrink toward both ends, where the poles lie near."""
    rule = GaussLegendre(mp.mp).calc_nodes(4, mp.mp.prec)
    steps = [mp.mpf(2) ** -power for power in range(1, 12)]
    for low, high in pairwise(sorted({0, 1, *steps, *(1 - step for step in steps)})):
        for node, weight in rule:
            yield end * (low + (high - low) * (node + 1) / 2), end * (high - low) * weight / 2


def coefficients(family: str, point: dict[str, Real]) -> list[Real]:
    end = mp.radians(point.get("phi_k") or point["theta_k"])
    crown = point["d_over_b" if family == "ellipse" else "d_over_r"]
    a, ratio = point.get("a_over_b", 1), point.get("ds_over_dk", 1)

    def section(angle: Real) -> tuple[Real, Real, Real, Any, Any]:
        """ds/dϑ, d, J, then M, N, Q under X₁, X₂, X₃ = 1, and M₀, N₀, Q₀ of the water as they enter eq. 14."""
        x, y, speed = a * mp.sin(angle), 1 - mp.cos(angle), mp.hypot(a * mp.cos(angle), mp.sin(angle))
        sin, cos = mp.sin(angle) / speed, a * mp.cos(angle) / speed
        part = sin / mp.sin(end)
        laws = {
            "perkins": crown / mp.cos(mp.acos(ratio) * angle / end),
            "mensch": crown / (1 - (1 - ratio) * part),
            "rolin": crown + (crown / ratio - crown) * (1 - cos) / (1 - mp.cos(end)),
        }
        d: Real = laws.get(family, crown)
        inertia = crown**3 / 12 / (1 - (1 - ratio**3) * part) if family == "mensch" else d**3 / 12
        # The water on a face is that on its chord.
        width, depth = x + d / 2 * sin, y - d / 2 * cos + crown / 2
        moment = width * (x - width / 2) + depth * (y + crown / 2 - depth / 2)
        water = mp.matrix([-moment, width * sin - depth * cos, -width * cos - depth * sin])
        return speed, d, inertia, mp.matrix([[1, y, x], [0, cos, -sin], [0, sin, cos]]), water

    _, springing, _, at_end, end_water = section(end)
    rock = mp.diag([mp.mpf("5.075") / springing**2, mp.mpf("1.556"), mp.mpf("1.785")]) * point["mu"]
    flexibility, water, gradient = at_end.T * rock * at_end, at_end.T * rock * end_water, mp.zeros(3, 1)
    for angle, weight in nodes(end):
        speed, d, inertia, unit, released = section(angle)
        weighted = unit.T * mp.diag([1 / inertia, 1 / d, 3 / d]) * (speed * weight)
        flexibility += weighted * unit
        water += weighted * released
        gradient += unit[0, :].T * (speed * weight / d)
    heat = mp.matrix([0, -at_end[0, 2], at_end[0, 1]])

    values = []
    for gap, released in [(water, end_water), (heat, mp.zeros(3, 1)), (gradient, mp.zeros(3, 1))]:
        redundants = mp.matrix([*mp.lu_solve(flexibility[:2, :2], -gap[:2, 0]), 0])
        values += [redundants[0], redundants[1], *(at_end * redundants + released), (flexibility * redundants + gap)[2]]
    return values


def main() -> None:
    for family, (names, points) in POINTS.items():
        with (FOLDER / f"ring-{family}-edges.csv").open("w", newline="") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow([*names, *(f"{family}.{load}.{result}" for load in LOADS for result in RESULTS)])
            for point in points:
                values = coefficients(family, dict(zip(names, map(mp.mpf, point), strict=True)))
                writer.writerow([*point, *map(float, values)])


if __name__ == "__main__":
    main()
