"""Plants faults in the curves of a chart, for scan_drawing.py.

A curve is an array of points in millimetres from the chart's origin. It has NaN where the pen is lifted.
"""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray
from scipy import spatial

Array = NDArray[np.float64]
Random = np.random.Generator

KINDS = ["bump", "bump", "step", "tail", "label", "frame", "swap", "shift", "missing", "cut"]
# A fault is at least this many per cent of the axis height, which is one and a half times the tolerance.
LEAST = 0.6
# Nobody can tell lines apart that are nearer to each other than this, in millimetres.
CLEARANCE = 1.2


@dataclass
class Drawn:
    """A curve as it is drawn. The size of its fault is in per cent of the axis height."""

    points: Array
    fault: str = ""
    size: float = 0.0
    # The index of the point at the middle of the fault.
    middle: int = 0
    labels: list[Array] = field(default_factory=list)


def log_uniform(random: Random, low: float, high: float) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def hump(random: Random, share: Array) -> Array:
    """A bell, an arc, a spike or a table: 1 at its top, and 0 where `share` is not between 0 and 1."""
    inside = share.clip(0, 1)
    spike = 1 - np.abs(2 * inside - 1)
    shapes = [np.sin(np.pi * inside) ** 2, np.sin(np.pi * inside), spike, np.minimum(1.5 * spike, 1)]
    return np.asarray(shapes[int(random.integers(len(shapes)))])


def inside(points: Array, size: Array, margin: float = 0.0) -> NDArray[np.bool_]:
    return np.asarray((points[:, 1] >= margin) & (points[:, 1] <= size[1] - margin))


def deviations(points: Array, true: Array, size: Array) -> Array:
    """As docs/compare.md defines them: along y, but at most four times the distance from the curve."""
    nearest = spatial.KDTree(true).query(np.nan_to_num(points))[0]
    rise = np.minimum(np.abs(points - true)[:, 1], 4 * nearest)
    return np.asarray(np.where(inside(points, size), rise, 0) * 100 / size[1])


def changed(random: Random, kind: str, true: Array, size: Array, period: float) -> tuple[Array, NDArray[np.bool_]]:
    """The points of a curve with a fault of this kind, and those of them that the fault concerns."""
    x, y = true.T.copy()
    length, height = log_uniform(random, 3, 100), log_uniform(random, LEAST, 20) / 100 * size[1]
    # Less than a dash and its gaps is not missed.
    length = max(length, period) if kind == "cut" else length
    share = (x - random.uniform(0.02, 0.98) * (size[0] - length)) / length
    if kind == "frame":
        length = min(length, size[0] / 7)
        share = (x - x[y == 0].max() + random.uniform(length, size[0] / 5)) / length
    if kind == "tail":
        share = (x - size[0]) / length + 1 if random.random() < 0.5 else 1 - x / length
    height *= 1 if kind == "frame" else random.choice([-1, 1])
    concerned = (share > 0) & (share <= 1)
    if kind in ("bump", "label", "frame"):
        y += height * hump(random, share)
    elif kind == "tail":
        y += height * share.clip(0, 1) ** random.choice([1, 2])
    elif kind == "step":
        y[concerned] += height
        if random.random() < 0.3:
            y[np.flatnonzero(np.diff(concerned))] = np.nan
    elif kind == "shift":
        y, concerned = y + np.sign(height) * random.uniform(LEAST, 3) / 100 * size[1], inside(true, size)
    else:
        concerned = inside(true, size) if kind == "missing" else concerned
        y[concerned] = np.nan
    return np.column_stack([x, y]), concerned


def is_clear(points: Array, others: list[Array], size: Array, share: float, margin: float = CLEARANCE) -> bool:
    """Whether this share of the points lies in the open."""
    ink = np.vstack(others)
    distances = spatial.KDTree(ink[~np.isnan(ink[:, 1])]).query(points)[0]
    return len(points) > 0 and bool(np.mean((distances > CLEARANCE) & inside(points, size, margin)) >= share)


def is_bare(points: Array, drawn: list[Drawn]) -> bool:
    """Whether no label is near, whose white ground would hide a short fault from anybody."""
    labels = [place for curve in drawn for place in curve.labels]
    return not labels or bool(spatial.KDTree(labels).query(points)[0].min(initial=99) > 9)


def swap(random: Random, lower: Drawn, upper: Drawn, drawn: list[Drawn], size: Array) -> None:
    """Each of two neighbours crosses over, and goes on as the other."""
    length = log_uniform(random, 3, 100)
    share = ((lower.points[:, 0] - random.uniform(0.05, 0.95) * (size[0] - length)) / length).clip(0, 1)
    shift = (upper.points - lower.points) * share[:, None]
    crossing = (share > 0) & (share < 1)
    is_open = all(inside(curve.points[crossing], size, CLEARANCE).all() for curve in (lower, upper))
    is_open &= is_bare(np.vstack([lower.points[crossing], upper.points[crossing]]), drawn)
    if is_open and np.abs(upper.points - lower.points)[crossing, 1].min() > 0.025 * size[1]:
        for curve, points in ((lower, lower.points + shift), (upper, upper.points - shift)):
            curve.points, curve.fault, curve.size = points, "swap", float(deviations(points, curve.points, size).max())
            curve.middle = int(np.median(np.flatnonzero(crossing)))


def plant(random: Random, true: list[Array], labels: list[list[Array]], size: Array, period: float) -> list[Drawn]:
    """Changes up to four curves, each where a person could see it. Their dashes repeat after `period`."""
    drawn = [Drawn(points, labels=own) for points, own in zip(true, labels, strict=True)]
    for index in random.permutation(len(true))[:4]:
        curve, kind = drawn[index], str(random.choice(KINDS))
        kind = "frame" if np.mean(true[index][:, 1] == 0) > 0.1 and random.random() < 0.5 else kind
        if curve.fault or (kind == "frame" and not np.any(true[index][:, 1] == 0)):
            continue
        if kind == "swap":
            if index > 0 and not drawn[index - 1].fault:
                swap(random, drawn[index - 1], curve, drawn, size)
            continue
        points, concerned = changed(random, kind, true[index], size, period)
        sizes = deviations(points, true[index], size)
        others = [each for at, other in enumerate(drawn) if at != index for each in (other.points, true[at])]
        is_whole = kind in ("shift", "missing")
        left = true[index][concerned]
        is_left = is_clear(left, others, size, 0.7 if is_whole else 1, 0 if kind == "frame" else CLEARANCE)
        is_seen = kind in ("missing", "cut") or (
            sizes.max() >= LEAST and is_clear(points[sizes >= LEAST], others, size, 0.7)
        )
        near = np.vstack([left, np.nan_to_num(points[concerned])])
        if is_left and is_seen and (is_whole or is_bare(near, drawn)):
            curve.points, curve.fault, curve.size = points, kind, float(sizes.max())
            curve.middle = int(np.median(np.flatnonzero(concerned)))
            if kind == "label":
                curve.labels = [*curve.labels, true[index][curve.middle]]
    return drawn


def extra_curve(random: Random, true: list[Array], drawn: list[Drawn], size: Array) -> Array | None:
    """A curve that is not listed: one between two others, or a slanting line across them."""
    index = int(random.integers(1, len(true)))
    points = (true[index - 1] + true[index]) / 2
    if random.random() < 0.5:
        start, end = random.uniform(0.05, 0.95, 2) * size[1]
        points[:, 1] = np.linspace(start, end, len(points))
    length = random.uniform(40, size[0])
    points = points[np.abs(points[:, 0] - random.uniform(length / 2, size[0] - length / 2)) < length / 2]
    # Beside a curve that is missing or cut, it would be that curve out of place.
    is_alone = all(curve.fault not in ("missing", "cut") for curve in drawn)
    return points if is_alone and is_clear(points, true + [curve.points for curve in drawn], size, 0.85) else None
