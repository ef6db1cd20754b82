"""Writes tests/data/reference/arch-checks.csv: buckling factors and worst stresses of seeded rings and bridges.

The model shares nothing with the library. It is a space frame of straight, geometrically exact beams, whose stiffness
and geometric stiffness are numerical derivatives of their strains. Water is the potential of the area inside its face.
Live loads are placed by trying every node.

    python scripts/arch_checks.py    # needs NumPy and SciPy
"""

import csv
import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg import eigh, null_space
from scipy.sparse.linalg import LinearOperator, eigsh, splu
from scipy.spatial.transform import Rotation

Array = NDArray[np.float64]
Row = tuple[str, str, float]

BEAMS = 400
STEP = 1e-4
# A node has three shifts and three rotations; z points out of the arch's plane.
IN_PLANE, OUT_OF_PLANE = [0, 1, 5], [2, 3, 4]


def derivatives(function: Callable[[Array], Array]) -> tuple[Array, Array]:
    """The first and second derivatives of each beam's `function` by the twelve movements of its ends."""
    unit = STEP * np.eye(12)
    first = np.stack([function(u) - function(-u) for u in unit], -1) / (2 * STEP)
    second = [[function(u + v) - function(u - v) - function(v - u) + function(-u - v) for v in unit] for u in unit]
    return first, np.moveaxis(np.array(second), (0, 1), (-2, -1)) / (4 * STEP**2)


class Frame:
    """Beams between `nodes`, with the stiffnesses EF, GF, GF, GJ, EJ sideways and EJ in the plane."""

    def __init__(self, nodes: Array, stiffness: Array, springs: Array | None = None) -> None:
        self.nodes, self.stiffness = nodes, stiffness
        self.chords = np.diff(nodes, axis=0)
        self.lengths = np.linalg.norm(self.chords, axis=1)
        self.axes = Rotation.from_rotvec(np.outer(np.arctan2(self.chords[:, 1], self.chords[:, 0]), [0, 0, 1]))
        self.dofs = 6 * np.arange(len(self.chords))[:, None] + np.arange(12)
        self.first, self.second = derivatives(self.strains)
        self.elastic = self.assembled(np.einsum("esi,es,esj,e->eij", self.first, stiffness, self.first, self.lengths))
        self.free = np.arange(6, 6 * len(self.chords))
        if springs is not None:
            # The springs hold each end in the plane.
            ends = [np.array(IN_PLANE), 6 * len(self.chords) + np.array(IN_PLANE)]
            held = sparse.lil_matrix(self.elastic.shape)
            for end, spring in zip(ends, springs, strict=True):
                held[np.ix_(end, end)] = spring
            self.elastic, self.free = (self.elastic + held).tocsc(), np.concatenate([ends[0], self.free, ends[1]])
        self.solver = splu(self.elastic[self.free][:, self.free])

    def strains(self, moved: Array) -> Array:
        left, right = Rotation.from_rotvec(moved[3:6]), Rotation.from_rotvec(moved[9:12])
        turn = (left.inv() * right).as_rotvec()
        middle = left * Rotation.from_rotvec(turn / 2) * self.axes
        stretch = middle.inv().apply(self.chords + moved[6:9] - moved[0:3])
        result: Array = np.hstack([stretch, self.axes.inv().apply(turn)]) / self.lengths[:, None]
        return result

    def assembled(self, blocks: Array) -> Any:
        rows, columns = np.repeat(self.dofs, 12, axis=1), np.tile(self.dofs, 12)
        return sparse.coo_matrix((blocks.ravel(), (rows.ravel(), columns.ravel()))).tocsc()

    def forces(self, loads: Array) -> Array:
        """The six forces of each beam under each column of `loads`."""
        moved = np.zeros_like(loads)
        moved[self.free] = self.solver.solve(loads[self.free])
        result: Array = self.stiffness[:, :, None] * (self.first @ moved[self.dofs])
        return result

    def factor(self, forces: Array, plane: list[int], of_water: Array | float = 0.0) -> float:
        geometric = self.assembled(np.einsum("es,esij,e->eij", forces, self.second, self.lengths) + of_water)
        kept = self.free[np.isin(self.free % 6, plane)]
        elastic = self.elastic[kept][:, kept]
        inverse = LinearOperator(elastic.shape, splu(elastic).solve)
        start = np.cos(np.arange(len(kept)) ** 2)
        return float(
            1 / eigsh(-geometric[kept][:, kept], 1, elastic, Minv=inverse, which="LA", v0=start, tol=1e-8)[0][0]
        )


def rectangle(modulus: float, width: Array | float, depth: Array) -> Array:
    long, short = np.maximum(width, depth), np.minimum(width, depth)
    series = sum(np.tanh(n * np.pi * long / (2 * short)) / n**5 for n in range(1, 40, 2))
    torsion = long * short**3 / 3 * (1 - 192 / np.pi**5 * short / long * series)
    area = width * depth
    return modulus * np.stack(
        [area, area / 3, area / 3.2, 3 / 8 * torsion, area * width**2 / 12, area * depth**2 / 12], 1
    )


def ring(random: np.random.Generator) -> Iterator[Row]:
    """A circle with unequal halves and a table of thicknesses, on Vogt's abutments, under water."""
    radius, p, mu = (round(random.uniform(low, high), 1) for low, high in [(40, 150), (50, 500), (0.1, 3)])
    angles = random.integers(20, 88, 2)
    places = [-1, round(random.uniform(-0.8, -0.1), 2), 0, round(random.uniform(0.1, 0.8), 2), 1]
    sizes = np.round(radius * random.uniform(0.01, 0.05) * random.uniform(0.6, 1.6, 5), 2)
    share = np.linspace(-1, 1, 2 * BEAMS + 1)
    phi, depth = share * np.radians(np.where(share < 0, *angles)), np.interp(share, places, sizes)
    outward = np.stack([np.sin(phi), np.cos(phi), 0 * phi], 1)
    springs = []
    for end in (0, -1):
        local = np.array([[np.cos(phi[end]), -np.sin(phi[end]), 0], [*outward[end]], [0, 0, 1]])
        springs.append(local.T @ np.diag(25e6 / mu / np.array([1.556, 1.785, 5.075 / depth[end] ** 2])) @ local)
    frame = Frame(radius * outward, rectangle(25e6, 1.0, (depth[1:] + depth[:-1]) / 2), np.array(springs))
    arms = outward * depth[:, None] / 2

    def potential(moved: Array) -> Array:
        """p times the area under each beam's face, less the terms that cancel between neighbours."""
        left = frame.nodes[:-1] + moved[0:3] + Rotation.from_rotvec(moved[3:6]).apply(arms[:-1])
        right = frame.nodes[1:] + moved[6:9] + Rotation.from_rotvec(moved[9:12]).apply(arms[1:])
        result: Array = p * (right[:, 0] - left[:, 0]) * (left[:, 1] + right[:, 1]) / 2
        return result

    first, second = derivatives(potential)
    loads = np.zeros(6 * len(phi))
    np.add.at(loads, frame.dofs, -first)
    # The water ends at the rock, so the end faces take none.
    for end, sign in ((0, 1), (-1, -1)):
        push = sign * -p * (frame.nodes[end, 1] + arms[end, 1])
        loads.reshape(-1, 6)[end] += [push, 0, 0, 0, 0, -arms[end, 1] * push]
        second[end, 5 if end == 0 else 11, 5 if end == 0 else 11] += push * arms[end, 0]
    table = [[place, float(size)] for place, size in zip(places, sizes, strict=True)]
    case = f"""concrete.modulus = 25000
axis = {{ shape = "circle", radius = {radius}, left.phi_k = {angles[0]}, right.phi_k = {angles[1]} }}
thickness = {{ law = "table", table = {table} }}
abutment.mu = {mu}
load = [{{ type = "water", p = {p} }}]"""
    yield case, "buckling factor", frame.factor(frame.forces(loads[:, None])[:, :, 0], IN_PLANE, second)


@dataclass
class Bridge:
    """A parabola with a deck, a lane load on a stretch, a train of three axles, and wind."""

    span: float
    rise: float
    depths: tuple[float, float]
    width: float
    deck: float
    lane: float
    stretch: tuple[int, int]
    axles: list[float]
    # In nodes behind the first axle.
    behind: list[int]
    braking: float
    wind: float
    piers: list[int]

    def text(self) -> str:
        step = self.span / BEAMS
        spacings = [round(step * (b - a), 6) for a, b in itertools.pairwise(self.behind)]
        start, end = (round(step * node, 6) for node in self.stretch)
        piers = f", piers = [{[round(step * node, 6) for node in self.piers]}]" if self.piers else ""
        return f"""kind = "bridge"
axis = {{ shape = "parabola", span = {self.span}, rise = {self.rise} }}
section = {{ depth = {{ crown = {self.depths[0]}, springing = {self.depths[1]}, power = 2 }}, width = {self.width} }}
concrete = {{ modulus = 30000, unit_weight = 24 }}
theory = {{ bar = "straight", torsion = "saint-venant" }}
allowable.compression = 10
deck = {{ height = {self.rise + 1}{piers} }}
load = [{{ intensity = {self.deck} }}, {{ intensity = {self.lane}, from = {start}, to = {end}, permanent = false }}]
train = {{ axles = {self.axles}, spacings = {spacings}, braking = {self.braking}, wind = {self.wind} }}
wind.intensity = {self.wind}"""

    def trains(self) -> tuple[Array, Array]:
        """For each place of the train, the empty bridge first: the load on each node, and the length that it covers."""
        loads, covered = [np.zeros(BEAMS + 1)], [np.zeros(BEAMS + 1)]
        for heading, front in itertools.product((-1, 1), range(-self.behind[-1], BEAMS + 1 + self.behind[-1])):
            nodes, load = [front - heading * behind for behind in self.behind], np.zeros(BEAMS + 1)
            for node, axle in zip(nodes, self.axles, strict=True):
                bays = [(a, b) for a, b in itertools.pairwise(self.piers) if a <= node < b]
                if bays:
                    left, right = bays[0]
                    load[[left, right]] += axle * np.array([right - node, node - left]) / (right - left)
                elif 0 <= node <= BEAMS:
                    load[node] += axle
            loads.append(load)
            covered.append(tributary(min(nodes), max(nodes)) * self.span / BEAMS)
        return np.array(loads).T, np.array(covered).T


def tributary(first: int, last: int) -> Array:
    """How much of the stretch between two nodes each node takes, in beams."""
    beams = (np.arange(BEAMS) >= first) & (np.arange(BEAMS) < last)
    return np.convolve(beams, [0.5, 0.5])


def bridge(case: Bridge) -> Iterator[Row]:
    u = np.linspace(-1, 1, BEAMS + 1)
    y = case.rise * (1 - u**2)
    depth = np.interp(((u[1:] + u[:-1]) / 2) ** 2, [0, 1], case.depths)
    frame = Frame(np.stack([case.span / 2 * u, y, 0 * u], 1), rectangle(30e6, case.width, depth))

    def lines(components: dict[int, Array | float]) -> Array:
        loads = np.zeros((BEAMS + 1, 6, BEAMS + 1))
        for component, size in components.items():
            loads[np.arange(BEAMS + 1), component, np.arange(BEAMS + 1)] = size
        return frame.forces(loads.reshape(-1, BEAMS + 1))

    down, along, across = lines({1: -1.0}), lines({0: 1.0, 5: y - case.rise - 1}), lines({2: 1.0, 3: case.rise - y})
    step = case.span / BEAMS
    dead = down @ (
        np.convolve(24 * case.width * depth * frame.lengths, [0.5, 0.5]) + case.deck * step * tributary(0, BEAMS)
    )
    trains, covered = case.trains()
    weights, brakings = down @ trains, case.braking * along @ trains
    winds = case.wind * across @ (covered + step * tributary(0, BEAMS)[:, None])

    # The sections lie at both ends of each beam, and are normal to the true axis.
    ends = np.concatenate([u[:-1], u[1:]])
    height = np.interp(ends**2, [0, 1], case.depths)[:, None]
    reach = np.concatenate([frame.lengths, -frame.lengths])[:, None] / 2
    turn = (np.arctan(-4 * case.rise * ends / case.span) - np.tile(np.arctan2(*frame.chords.T[1::-1]), 2))[:, None]

    def stresses(forces: Array) -> tuple[Array, Array, Array]:
        """N/F in compression, M/W, and the same sideways, in MPa."""
        n, v, side, torque, lateral, m = np.moveaxis(np.concatenate([forces, forces]), 1, 0) / (
            1000 * case.width * height
        )
        lateral = (lateral - reach * side) * np.cos(turn) - torque * np.sin(turn)
        return -n * np.cos(turn) - v * np.sin(turn), 6 * (m + reach * v) / height, 6 * lateral / case.width

    parts = [stresses(forces)[:2] for forces in (dead[:, :, None], down, weights, brakings)]
    wind = np.abs(stresses(winds)[2])

    def greatest(of_mean: float, of_bending: float) -> Array:
        permanent, line, weight, braking = (of_mean * mean + of_bending * bending for mean, bending in parts)
        lane = np.maximum(case.lane * step * line * tributary(*case.stretch), 0).sum(1)
        result: Array = permanent[:, 0] + lane + (weight + np.abs(braking) + wind).max(1)
        return result

    text = case.text()
    yield text, "largest stress", max(greatest(-1, side).max() for side in (-1, 1))
    yield text, "smallest stress", -max(greatest(1, side).max() for side in (-1, 1))
    if case.wind == 0 and max(greatest(-1, side).max() for side in (-1, 1)) > 0:
        # A joint that is closed over the share k has the stress max over k of ((4k − 3) N/F + M/W) / k².
        if max(greatest(-3, side).max() for side in (-1, 1)) > 0:
            yield text, "compression in the open joint", -math.inf
        else:
            closed = np.geomspace(0.02, 1, 150)
            worst, k = max((greatest(4 * k - 3, side).max() / k**2, k) for k in closed for side in (-1, 1))
            if k < 1:
                yield text, "compression in the open joint", -worst

    def least(plane: list[int]) -> float:
        def factor(lane: Array, train: int, sense: int) -> float:
            return frame.factor(dead + lane + weights[:, :, train] + sense * brakings[:, :, train], plane)

        start, end = case.stretch
        cuts = np.linspace(start, end, 5).astype(int)
        lanes = [case.lane * step * down @ tributary(a, b) for a, b in itertools.combinations(cuts, 2)]
        whole = lanes[3]
        _, train, sense = min((factor(whole, t, s), t, s) for t in range(0, trains.shape[1], 20) for s in (-1, 1))
        return min(factor(lane, train, sense) for lane in lanes)

    yield text, "buckling factor", least(IN_PLANE)
    yield text, "sideways buckling factor", least(OUT_OF_PLANE)


def classical_parabola(rise: float) -> Row:
    """q·l³/EJ of the clamped, inextensible parabola of constant section, by a sine series for its rotation."""
    x = (np.arange(4000) + 0.5) / 4000
    slope = 4 * rise * (1 - 2 * x)
    secant, wave = np.hypot(1, slope), np.pi * np.arange(1, 41)[:, None]
    turn, curvature = np.sin(wave * x), wave * np.cos(wave * x) / secant
    # The springings keep their distance and their heights.
    free = null_space(np.array([turn.sum(1), turn @ slope]))
    bending, thrust = (curvature * secant) @ curvature.T, (turn * secant**2) @ turn.T / (8 * rise)
    case = f"""kind = "bridge"
axis = {{ shape = "parabola", span = 100, rise = {100 * rise:g} }}
section = {{ depth = 0.2, area = 1, inertia = 0.001 }}
concrete = {{ modulus = 30000, unit_weight = 0 }}
load = [{{ intensity = 0.03 }}]"""
    return case, "buckling factor", eigh(free.T @ bending @ free, free.T @ thrust @ free, eigvals_only=True)[0]


def random_bridge(random: np.random.Generator, index: int) -> Bridge:
    def between(low: float, high: float) -> float:
        return round(float(random.uniform(low, high)), 2)

    span = float(random.integers(20, 90))
    crown = round(span * random.uniform(0.012, 0.025), 2)
    width = round(crown * (random.uniform(0.5, 1) if index % 4 == 0 else random.uniform(2, 4)), 2)
    scale = 24 * width * crown
    return Bridge(
        span=span,
        rise=between(0.12 * span, 0.4 * span),
        depths=(crown, between(crown, 1.8 * crown)),
        width=width,
        deck=between(scale, 3 * scale),
        lane=between(0.1 * scale, 0.4 * scale),
        stretch=(int(random.integers(0, 60)), int(random.integers(300, BEAMS + 1))),
        axles=[between(0.005 * scale * span, 0.03 * scale * span) for _ in range(3)],
        behind=[0, int(random.integers(5, 30)), int(random.integers(40, 90))],
        braking=between(0.05, 0.3),
        wind=between(0.01 * scale, 0.05 * scale) if index % 2 else 0.0,
        piers=[0, 45, 100, 150] if index % 3 == 0 else [],
    )


def main() -> None:
    random = np.random.default_rng(1914)
    rows = [row for _ in range(10) for row in ring(random)]
    rows += [row for index in range(12) for row in bridge(random_bridge(random, index))]
    rows += [classical_parabola(rise) for rise in (0.1, 0.2, 0.3, 0.5, 1.0)]
    with (Path(__file__).parent.parent / "tests/data/reference/arch-checks.csv").open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["case", "quantity", "value"])
        writer.writerows((case, quantity, f"{value:.6g}") for case, quantity, value in rows)


if __name__ == "__main__":
    main()
