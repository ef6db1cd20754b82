"""Writes the tables of the gaber and hawranek functions, and of Ritter's arch, in tests/data/reference.

    pip install mpmath
    python scripts/bridge_reference.py

Each arch is a cantilever whose left end carries the three unknowns, solved by mpmath at 25 digits.
A `scale` is the largest size of the function over the load's positions, or over the three results
of a load case.
"""

import csv
import itertools
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import mpmath as mp

mp.mp.dps = 25
Real = Any  # mpmath has no type stubs
# Three section forces at a place on the axis.
Forces = Callable[[Real], list[Real]]
# Function, parameters, value, scale.
Row = tuple[str, str, Real, Real]
FOLDER = Path(__file__).parent.parent / "tests" / "data" / "reference"
GAUSS = mp.calculus.quadrature.GaussLegendre(mp.mp).calc_nodes(4, mp.mp.prec)


def nodes(ends: list[Real]) -> list[tuple[Real, Real]]:
    return [((a + b) / 2 + (b - a) / 2 * x, (b - a) / 2 * w) for a, b in itertools.pairwise(ends) for x, w in GAUSS]


def in_plane(place: list[Real], moment: Real, right: Real, up: Real) -> list[Real]:
    """Sagging M, compressive N and Q at `place` = x, y, φ, of forces at the left springing."""
    x, y, phi = place
    return [moment + up * x - right * y, right * mp.cos(phi) + up * mp.sin(phi), up * mp.cos(phi) - right * mp.sin(phi)]


def across(place: list[Real], force: Real, about_x: Real, about_y: Real) -> list[Real]:
    """Gaber's K3, M1 and M2, whose moments turn against the right-hand rule."""
    x, y, phi = place
    mx, my = about_x - force * y, about_y + force * x
    return [force, -mx * mp.cos(phi) - my * mp.sin(phi), mx * mp.sin(phi) - my * mp.cos(phi)]


def clamped(bases: list[Forces], load: Forces, work: Callable[[Forces, Forces], Real], free: list[Real]) -> Forces:
    """`load` plus those multiples of `bases` that close the gaps, of which `free` needs no force."""
    gaps = [-work(base, load) - gap for base, gap in zip(bases, free, strict=True)]
    unknowns = mp.lu_solve(mp.matrix([[work(one, two) for two in bases] for one in bases]), gaps)
    return lambda at: list(mp.matrix(load(at)) + mp.matrix([base(at) for base in bases]).T * unknowns)


def bases_of(forces: Callable[..., list[Real]], place: Callable[[Real], list[Real]]) -> list[Forces]:
    def base(unit: tuple[int, int, int]) -> Forces:
        return lambda at: forces(place(at), *unit)

    return [base(unit) for unit in ((1, 0, 0), (0, 1, 0), (0, 0, 1))]


def gaber(direction: str, point: dict[str, Real]) -> dict[str, Real]:
    """A circle of span 1, along the slope φ, which falls from left to right."""
    rise, depth, a = point["rise_over_span"], point["d_over_span"], point["position"]
    width, radius = depth * point.get("b_over_d", 1), 1 / (8 * rise) + rise / 2
    end, entry = 2 * mp.atan(2 * rise), mp.asin((mp.mpf(0.5) - a) / radius)
    area, inertia, lateral = width * depth, width * depth**3 / 12, depth * width**3 / 12
    is_across = direction == "transverse"

    def place(phi: Real) -> list[Real]:
        return [mp.mpf(0.5) - radius * mp.sin(phi), radius * (mp.cos(phi) - mp.cos(end)), phi]

    def density(one: list[Real], two: list[Real]) -> Real:
        if is_across:
            return 16 * one[0] * two[0] / (5 * area) + one[1] * two[1] / inertia + mp.fdot(one[1:], two[1:]) / lateral
        shortening = (one[1] + one[0] / radius) * (two[1] + two[0] / radius)
        return one[0] * two[0] / inertia + (shortening + 3 * one[2] * two[2]) / area

    def work(one: Forces, two: Forces) -> Real:
        return sum(density(one(phi), two(phi)) * radius * w for phi, w in nodes(sorted([-end, 0, entry, end])))

    def unit_load(kind: str, start: Real, height: Real) -> Forces:
        x = place(start)[0]
        wrench = {"vertical": (x, 0, -1), "longitudinal": (-height, -1, 0), "transverse": (-1, -height, x)}[kind]
        return lambda phi: (across if is_across else in_plane)(place(phi), *wrench) if phi < start else [0, 0, 0]

    level = point["t_over_rise"] * rise if "t_over_rise" in point else place(entry)[1] + point.get("arm_over_span", 0)
    bases = bases_of(across if is_across else in_plane, place)
    state = clamped(bases, unit_load(direction, entry, level), work, [0, 0, 0])
    moved = work(unit_load("transverse" if is_across else "vertical", 0, rise), state)
    (first, second, third), crown = state(end), state(0)
    if is_across:
        values = {"A": first, "T_springing": second, "M_springing": third}
        return values | {"M_crown": crown[2], "deflection": moved * lateral}
    values = {"A": second * mp.sin(end) + third * mp.cos(end), "H": second * mp.cos(end) - third * mp.sin(end)}
    return values | {"M_springing": first, "M_crown": crown[0], "deflection": moved * inertia}


def hawranek(ratio: Real, rise: Real, depth: Real, shape: Real) -> dict[str, dict[str, Real]]:
    """A catenary of span 1, along x. Its area and the harmonic mean of its moduli are 1."""
    v, inertia, half = depth / 2, shape * depth**2 / 4, mp.mpf(0.5)
    radius = mp.findroot(lambda r: r * (mp.cosh(half / r) - 1) - rise, 1 / (8 * rise))

    def place(x: Real) -> list[Real]:
        return [x, rise - radius * (mp.cosh((half - x) / radius) - 1), mp.atan(mp.sinh((half - x) / radius))]

    stations = [(x, w / mp.cos(place(x)[2])) for x, w in nodes([0, half, 1])]

    def work(virtual: Forces, real: Forces) -> Real:
        total = 0
        for x, ds in stations:
            (m, n, _), (moment, normal, _) = virtual(x), real(x)
            extrados = (normal + moment * v / inertia) * 2 * ratio / (1 + ratio)
            intrados = (normal - moment * v / inertia) * 2 / (1 + ratio)
            total += (m * (extrados - intrados) / depth + n * (extrados + intrados) / 2) * ds
        return total

    def loaded_from(start: Real) -> Forces:
        return lambda x: in_plane(place(x), max(x - start, 0) * (x + start) / 2, 0, -max(x - start, 0))

    bases = bases_of(in_plane, place)
    warmed = [-sum(base(x)[1] * ds for x, ds in stations) for base in bases]
    results = {"centre": {"": -work(bases[1], bases[0]) / work(bases[0], bases[0]) / rise}}
    for name, start, free, per in (
        ("full", 0, [0] * 3, 1),
        ("half", half, [0] * 3, 1),
        ("heat", 1, warmed, inertia / rise),
    ):
        state = clamped(bases, loaded_from(start), work, free)
        (moment, _, _), (crown, thrust, _) = state(0), state(half)
        results[name] = {".H": thrust * rise / per, ".M_springing": moment / per, ".M_crown": crown / per}
    return results


def parsed(text: str) -> dict[str, Real]:
    return {name: mp.mpf(float(value)) for name, value in (pair.split("=") for pair in text.split())}


def gaber_rows() -> Iterator[Row]:
    arches = [(0.01, 0.0001, 0.5), (0.01, 0.02, 8), (0.2, 0.03, 2.5), (0.5, 0.0001, 30), (0.5, 0.5, 1)]
    heights = itertools.cycle(["t_over_rise=1.25", "arm_over_span=0.04", "t_over_rise=1"])
    for direction, (rise, depth, width) in itertools.product(["vertical", "longitudinal", "transverse"], arches):
        fixed = f"rise_over_span={rise} d_over_span={depth}"
        fixed += "" if direction == "vertical" else f" {next(heights)}"
        fixed += f" b_over_d={width}" if direction == "transverse" else ""
        line = {at: gaber(direction, parsed(at)) for at in (f"{fixed} position={a}" for a in (0.02, 0.27, 0.5, 0.81))}
        for at, values in line.items():
            for name, value in values.items():
                yield f"gaber.{direction}.{name}", at, value, max(abs(other[name]) for other in line.values())


def hawranek_rows() -> Iterator[Row]:
    for point in (1.5, 0.25, 0.0167, 1), (0.5, 0.1, 0.05, 0.4), (100, 0.5, 0.001, 1), (0.01, 0.02, 0.01, 0.7):
        at = "modulus_ratio={} rise_over_span={} d_over_span={} j_over_fv2={}".format(*point)
        own, equal = (hawranek(*map(mp.mpf, (ratio, *point[1:]))) for ratio in (point[0], 1))
        for case, values in own.items():
            scale = max(map(abs, values.values()))
            for name, value in values.items():
                yield f"hawranek.{case}{name}", at, value, scale
                yield f"hawranek.{case}{name}_change", at, value - equal[case][name], scale


def ritter() -> list[list[Real]]:
    """examples/ritter.toml with a rise of 8 m, and 0.1 t/m more on the left half. In t and m."""
    power, modulus = mp.mpf(1.2), 300_000

    def place(x: Real) -> list[Real]:
        return [x, x * (40 - x) / 50, mp.atan((20 - x) / 25)]

    def load(x: Real) -> list[Real]:
        parts = [(mp.mpf("2.4") * x, x / 2), (min(x, 20) / mp.mpf(10), min(x, 20) / mp.mpf(2))]
        return in_plane(place(x), sum(force * at for force, at in parts), 0, -sum(force for force, _ in parts))

    def strains(moment: Real, normal: Real, n: Real) -> list[Real]:
        """Curvature and shortening, for which the stresses of 24 fibres carry the forces."""

        def excess(curvature: Real, shortening: Real) -> list[Real]:
            fibres = [(z, 10 * (shortening + curvature * z) ** (1 / n) * w) for z, w in nodes([-0.5, 0.5])]
            return [sum(z * force for z, force in fibres) - moment, sum(force for _, force in fibres) - normal]

        centric = (normal / 10) ** n
        return [strain / modulus for strain in mp.findroot(excess, (12 * centric * moment / normal, centric))]

    stations = [(x, w / mp.cos(place(x)[2])) for x, w in nodes([0, 20, 40])]
    bases = bases_of(in_plane, place)

    def gaps(unknowns: Real, n: Real) -> Real:
        total = mp.zeros(3, 1)
        for x, ds in stations:
            moment, normal, _ = mp.matrix(load(x)) + mp.matrix(in_plane(place(x), *unknowns))
            total += mp.matrix([base(x)[:2] for base in bases]) * mp.matrix(strains(moment, normal, n)) * ds
        return total

    def work(one: Forces, two: Forces) -> Real:
        return sum((12 * one(x)[0] * two(x)[0] + one(x)[1] * two(x)[1]) * ds for x, ds in stations) / (10 * modulus)

    flexibility = mp.matrix([[work(one, two) for two in bases] for one in bases])
    elastic = unknowns = mp.lu_solve(flexibility, [-work(base, load) for base in bases])
    turn, closing, lift = gaps(elastic, power)
    # The modulus at the mean stress of about 7 kg/cm² is 1/1.8 of E0.
    while mp.norm(step := mp.lu_solve(flexibility * 1.8, gaps(unknowns, power))) > 1e-13:
        unknowns = unknowns - step
    # The right springing turns with the curvature, and carries the arm to the middle of the chord.
    return [["Hooke", *elastic, 1000 * turn, -1000 * closing, 1000 * (20 * turn - lift)], ["power", *unknowns, 0, 0, 0]]


def write(name: str, header: list[str], rows: list[Any]) -> None:
    with (FOLDER / name).open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(header)
        writer.writerows([cell if isinstance(cell, str) else mp.nstr(cell, 16) for cell in row] for row in rows)


if __name__ == "__main__":
    write("bridge-functions.csv", ["function", "at", "value", "scale"], [*gaber_rows(), *hawranek_rows()])
    write("power-law.csv", ["law", "M1", "H1", "A", "gap_rotation", "gap_span", "gap_height"], ritter())
