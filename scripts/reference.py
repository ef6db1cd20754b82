"""Remake the perkins, ellipse and circle tables in tests/data/reference with mpmath.

Each table keeps its points. Its values are the defining integrals of Kettner 1959 at 40 digits,
taken at the exact double that each argument parses to. A `scale_` column is the integral of the
integrand's magnitude, for a function that changes sign.

    python scripts/reference.py [TABLE ...]
"""

import csv
import sys
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from typing import Any

import mpmath as mp

mp.mp.dps = 40
Real = Any  # mpmath has no type stubs
Values = dict[str, Real]
FOLDER = Path(__file__).parent.parent / "tests" / "data" / "reference"


def integral(integrand: Callable[[Real], Real], ends: list[Real]) -> Real:
    """Scale each piece to about 1 first, since mpmath's tolerance is absolute."""

    def piece(low: Real, high: Real) -> Real:
        size = max(abs(integrand(low + (high - low) * t)) for t in (0.2, 0.5, 0.9)) or 1
        unit = mp.quad(lambda t: integrand(low + (high - low) * t) / size, [0, 1], method="gauss-legendre", maxdegree=5)
        return unit * size * (high - low)

    return sum(piece(low, high) for low, high in pairwise(ends))


def versine(x: Real) -> Real:
    return 2 * mp.sin(x / 2) ** 2


def perkins(point: Values) -> Values:
    end = mp.radians(point["phi_k"])
    a = point["a"] if "a" in point else mp.acos(point["ds_over_dk"]) / end
    s, c = mp.sin, mp.cos
    values: Values = {}

    def g(x: Real) -> Real:
        return c(a * x)

    def put(name: str, integrand: Callable[[Real], Real], zero: Real = 0) -> None:
        ends = [0, zero, end] if 0 < zero < end else [0, end]
        values[f"perkins.{name}"] = integral(integrand, ends)
        values[f"scale_{name}"] = integral(lambda x: abs(integrand(x)), ends)

    def angle_of(drop: Real) -> Real:
        return 2 * mp.asin(mp.sqrt(drop / 2))

    put("A", lambda x: 8 * c(x) ** 2 * g(x) ** 3)
    put("B", lambda x: 8 * c(x) * g(x) ** 3)
    put("C", lambda x: 4 * g(x) ** 3)
    put("F", lambda x: 2 * c(x) ** 2 * g(x))
    put("J", lambda x: 2 * s(x) ** 2 * g(x))
    put("K", lambda x: 2 * c(x) * g(x))
    put("N", lambda x: 2 * s(x) * g(3 * x), mp.pi / (6 * a) if a else 0)
    put("Q", lambda x: 2 * s(x) * g(x))
    put("R", lambda x: 2 * s(2 * x) * g(3 * x), mp.pi / (6 * a) if a else 0)
    put("V", lambda x: 2 * s(2 * x) * g(x))
    put("H0", lambda x: 4 * (versine(end) - versine(x)) * g(x) ** 3)
    # cos α − cos φ is written as a difference of versines, which keeps its digits at tiny angles.
    drop = 1 - point["cos_alpha"]
    fixed = integral(lambda x: 4 * versine(x) * g(x) ** 3, [0, end]) / values["perkins.C"]
    put("H1", lambda x: 4 * (versine(x) - drop) ** 2 * g(x) ** 3)
    put("H2", lambda x: (versine(x) - drop) * g(x), angle_of(drop))
    put("H3", lambda x: 8 * s(x) * (versine(x) - drop) * g(x) ** 3, angle_of(drop))
    put("Y", lambda x: 24 * (versine(x) - fixed) ** 2 * g(x) ** 3)
    put("Z", lambda x: 12 * s(x) * (versine(x) - fixed) * g(x) ** 3, angle_of(fixed))
    values["perkins.a"] = a
    values["perkins.f"] = mp.asinh(mp.tan(a * end)) / (a * end) if a else 1
    values["perkins.cos_alpha_fixed"] = 1 - fixed
    return values


# The powers of sin, cos and Δ in J1 to J16.
POWERS = "001 011 021 02- 201 211 01- 21- 20- 101 111 11- 301 10- 100 12-"


def ellipse(point: Values) -> Values:
    end = mp.radians(point["theta_k"])
    if "a_over_b" in point:
        ratio = 1 / point["a_over_b"]
    else:
        ratio = mp.cos(mp.radians(point["alpha"])) if "alpha" in point else mp.sqrt(1 - point["eps"] ** 2)
    # Pieces shrink toward both ends, since a zero of Δ can lie close to either.
    shares = [mp.mpf(4) ** -k for k in range(1, 3 + int(abs(mp.log(ratio, 4))))]
    ends = [0, *(end * share for share in reversed(shares)), *(end * (1 - share) for share in shares), end]

    def integrand(powers: str) -> Callable[[Real], Real]:
        p, q, r = (-1 if digit == "-" else int(digit) for digit in powers)
        return lambda x: mp.sin(x) ** p * mp.cos(x) ** q * mp.hypot(mp.cos(x), ratio * mp.sin(x)) ** r

    return {f"ellipse.J{n}": integral(integrand(powers), ends) for n, powers in enumerate(POWERS.split(), 1)}


def circle(point: Values) -> Values:
    s, c = mp.sin, mp.cos
    integrands: dict[str, Callable[[Real], Real]] = {
        "A1": lambda x: 1,
        "B1": versine,
        "C1": s,
        "B2I": lambda x: s(x) * versine(x),
        "B2II": lambda x: 2 * s(x) * c(x),
        "C2I": lambda x: s(x) ** 2,
        "C2II": lambda x: s(x) ** 2 + 3 * c(x) ** 2,
        "B3I": lambda x: versine(x) ** 2,
        "B3II": lambda x: c(x) ** 2 + 3 * s(x) ** 2,
    }
    return {f"circle.{name}": integral(f, [0, mp.radians(point["phi_k"])]) for name, f in integrands.items()}


FAMILIES = {"perkins": perkins, "ellipse": ellipse, "circle": circle}


def remake(path: Path) -> None:
    with path.open(newline="") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        names = [name for name in row if "." not in name and not name.startswith("scale_")]
        values = FAMILIES[path.stem.split("-")[0]]({name: mp.mpf(float(row[name])) for name in names})
        for name in row.keys() - names:
            row[name] = f"{float(values[name]):.3g}" if name.startswith("scale_") else repr(float(values[name]))
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


if __name__ == "__main__":
    for table in map(Path, sys.argv[1:]) if sys.argv[1:] else (p for f in FAMILIES for p in FOLDER.glob(f"{f}*.csv")):
        remake(table)
