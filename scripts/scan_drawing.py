"""One seeded scan for scan_survey.py: a chart with planted faults, on bent paper, with its description."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from numpy.typing import NDArray
from PIL import Image
from scan_faults import Array, Random, extra_curve, inside, plant
from scipy import ndimage

POINTS_PER_MM = 72 / 25.4
SAMPLES = 4000


@dataclass
class Family:
    """A formula in u and k as tafeln spells it, the same in NumPy, and the chart that shows it."""

    formula: str
    function: Callable[[Array, float], Array]
    curves: list[float]
    x_ticks: list[float]
    y_ticks: list[float]
    is_log: tuple[bool, bool] = (False, False)

    def share(self, axis: int, values: Array) -> Array:
        ticks = np.array([self.x_ticks, self.y_ticks][axis])
        if self.is_log[axis]:
            values, ticks = np.log(values), np.log(ticks)
        return np.asarray((values - ticks[0]) / (ticks[-1] - ticks[0]))

    def samples(self) -> Array:
        """The x at even shares of its axis."""
        spaced = np.geomspace if self.is_log[0] else np.linspace
        return np.asarray(spaced(self.x_ticks[0], self.x_ticks[-1], SAMPLES))

    def heights(self, k: float) -> Array:
        """The shares of the y axis at those."""
        return self.share(1, self.function(self.samples(), k))


def steps(first: float, last: float, count: int) -> list[float]:
    return [round(float(value), 9) for value in np.linspace(first, last, count)]


def decades(first: int, last: int) -> list[float]:
    return [round(digit * 10.0**power, 9) for power in range(first, last) for digit in range(1, 10)] + [10.0**last]


FAMILIES = [
    Family("k*(1+u^2)", lambda u, k: k * (1 + u**2), steps(1, 4.6, 10), steps(0, 1, 11), steps(0, 10, 11)),
    Family("k*exp(-u/k)", lambda u, k: k * np.exp(-u / k), steps(1.5, 5.5, 9), steps(0, 4, 9), steps(0, 6, 7)),
    Family(
        "k*sin(u)+k/4", lambda u, k: k * np.sin(np.radians(u)) + k / 4, steps(1, 6, 6), steps(0, 160, 9), steps(0, 8, 9)
    ),
    Family("k*u/(1+u)", lambda u, k: k * u / (1 + u), steps(2, 9, 8), steps(0, 5, 6), steps(0, 8, 9)),
    Family("k-u*k^2/20", lambda u, k: k - u * k**2 / 20, steps(1, 8, 8), steps(0, 2, 11), steps(0, 9, 10)),
    Family("k+(u-1)^3/2", lambda u, k: k + (u - 1) ** 3 / 2, steps(-2, 2, 9), steps(0, 2, 5), steps(-3, 3, 7)),
    Family(
        "k*u^1.5+k", lambda u, k: k * u**1.5 + k, [1.2, 2, 3, 5, 8, 12], steps(0, 3, 7), decades(0, 2), (False, True)
    ),
    Family(
        "k/sqrt(u)+k/9",
        lambda u, k: k / np.sqrt(u) + k / 9,
        [1, 2, 4, 8, 15, 25],
        decades(-1, 1),
        decades(-1, 2),
        (True, True),
    ),
    # These run along the frame, level out, and cross each other.
    Family("max(0,2*(u-k))", lambda u, k: np.maximum(0, 2 * (u - k)), steps(1, 3, 3), steps(0, 5, 6), steps(0, 9, 10)),
    Family("k*(1-exp(-u))", lambda u, k: k * (1 - np.exp(-u)), steps(1.3, 7.3, 6), steps(0, 12, 7), steps(0, 8, 9)),
    Family("k*u-k^2/2", lambda u, k: k * u - k**2 / 2, steps(-2, 2.5, 4), steps(-3, 3, 7), steps(-6, 6, 7)),
]

# Each grid has the spacing in millimetres, the width and the colour of its sets of lines.
GRIDS: dict[str, list[tuple[float, float, str]]] = {
    "heavy": [(1, 0.3, "#101010")],
    "grey": [(1, 0.1, "#404040"), (5, 0.15, "#303030"), (10, 0.25, "#202020")],
    "orange": [(1, 0.12, "#d07030"), (10, 0.3, "#d07030")],
    "green": [(1, 0.3, "#309060")],
    "blue": [(2, 0.15, "#3060c0"), (10, 0.3, "#3060c0")],
    "coarse": [(10, 0.3, "#101010")],
    "ticks": [],
    "none": [],
}
DASHES: dict[str, Any] = {"solid": "-", "dashed": (0, (8, 4)), "dash-dotted": (0, (14, 4, 2, 4))}


def pick(random: Random, choices: list[Any]) -> Any:
    return choices[int(random.integers(len(choices)))]


class Drawing:
    """A chart on A4. Places on the paper are in millimetres from its lower left corner."""

    def __init__(self, random: Random, is_upright: bool, dpi: int) -> None:
        self.page = np.array([297.0, 210.0] if random.random() < 0.25 else [210.0, 297.0])
        self.corner, self.box = np.array([26.0, 27.0]), self.page - random.integers(38, 56, 2)
        self.is_upright = is_upright
        self.size = self.box[::-1] if is_upright else self.box
        self.figure = Figure(figsize=tuple(self.page / 25.4), dpi=dpi)
        self.axes = self.figure.add_axes((0, 0, 1, 1), xlim=(0, self.page[0]), ylim=(0, self.page[1]))
        self.axes.axis("off")

    def place(self, x: Any, y: Any) -> Array:
        """From shares of the two axes."""
        return np.asarray(self.corner + np.column_stack([y, x] if self.is_upright else [x, y]) * self.box)

    def line(self, x: Any, y: Any, width: float, colour: str = "#101010", dashes: Any = "-") -> None:
        self.axes.plot(*self.place(x, y).T, lw=width * POINTS_PER_MM, color=colour, linestyle=dashes, snap=False)

    def across(self, axis: int, share: float, ends: tuple[float, float], width: float, colour: str = "#101010") -> None:
        x, y = ([share, share], ends) if axis == 0 else (ends, [share, share])
        self.line(x, y, width, colour)

    def curve(self, points: Array, width: float, dashes: Any) -> None:
        """From millimetres along the two axes."""
        x, y = (points / self.size).T
        self.line(x, np.where(inside(points, self.size), y, np.nan), width, dashes=dashes)

    def text(self, x: float, y: float, text: str, has_ground: bool = True) -> None:
        patch = {"facecolor": "white", "edgecolor": "none", "pad": 1} if has_ground else None
        across, up = self.place([x], [y])[0]
        self.axes.text(across, up, text, size=9, ha="center", va="center", bbox=patch)

    def rule(self, family: Family, grid: str, is_open: bool, tick_length: float) -> None:
        for axis, ticks in enumerate([family.x_ticks, family.y_ticks]):
            for spacing, width, colour in GRIDS[grid]:
                for share in np.arange(0, self.size[axis], spacing) / self.size[axis]:
                    self.across(axis, share, (0, 1), width, colour)
            for tick, share in zip(ticks, family.share(axis, np.array(ticks)), strict=True):
                self.across(axis, share, (0, 1 if grid == "ticks" else tick_length / self.size[1 - axis]), 0.22)
                beside = -7 / self.size[1 - axis]
                if not family.is_log[axis] or f"{tick:e}"[0] in "125":
                    x, y = (share, beside) if axis == 0 else (beside, share)
                    self.text(x, y, f"{tick:g}")
            for share in [0] if is_open else [0, 1]:
                self.across(axis, share, (0, 1), 0.42)

    def pixels(self) -> NDArray[np.uint8]:
        canvas: Any = FigureCanvasAgg
        drawn = canvas(self.figure)
        drawn.draw()
        return np.asarray(drawn.buffer_rgba())[..., :3]


class Camera:
    """Maps places in the scan to places on the flat paper, both in millimetres from the page's middle."""

    def __init__(self, random: Random, kind: str, page: Array) -> None:
        self.page = page
        self.turn = np.radians(random.uniform(-2, 2))
        self.keystone = random.uniform(-1, 1, 2) * (0.03 if kind == "phone" else 0.005) / (page / 2)
        self.curl = random.uniform(2, 5) if kind in ("curled", "phone") else 0.0
        self.binding = pick(random, [-1, 1])
        self.barrel = random.uniform(-0.012, 0.012) if kind == "phone" else 0.0
        self.fold = random.uniform(-50, 50) if kind in ("folded", "phone") else 1e3
        self.crease = random.uniform(-0.4, 0.4, 2)

    def nearness(self, x: Array) -> Array:
        """1 at the frame's edge beside the binding, and falling away from it."""
        return np.asarray(np.exp(-(self.page[0] / 2 - 24 + self.binding * x) / 32))

    def paper(self, x: Array, y: Array) -> tuple[Array, Array]:
        x, y = x * np.cos(self.turn) - y * np.sin(self.turn), x * np.sin(self.turn) + y * np.cos(self.turn)
        scale = (1 + self.barrel * (x**2 + y**2) / 150**2) / (1 + self.keystone[0] * x + self.keystone[1] * y)
        x, y = x * scale, y * scale
        lift, step = self.curl * self.nearness(x), np.tanh((x - self.fold) / 4)
        return x - 0.7 * self.binding * lift + self.crease[0] * step, y + lift * y / (self.page[1] / 2) + self.crease[
            1
        ] * step

    def scan(self, place: Array) -> Array:
        found = place.copy()
        for _ in range(60):
            found += place - np.column_stack(self.paper(found[:, 0], found[:, 1]))
        return found


def photograph(random: Random, flat: NDArray[np.uint8], camera: Camera, per_mm: float) -> NDArray[np.uint8]:
    height, width = flat.shape[:2]
    middle = camera.page / 2
    x, y = np.meshgrid((np.arange(width) + 0.5) / per_mm - middle[0], middle[1] - (np.arange(height) + 0.5) / per_mm)
    across, up = camera.paper(x, y)
    source = [height - 0.5 - (up + middle[1]) * per_mm, (across + middle[0]) * per_mm - 0.5]
    light = 0.9 + 0.04 * y / middle[1] - 0.03 * camera.curl * camera.nearness(x)
    light *= 1 - 0.35 * np.exp(-(((across - camera.fold) / 0.4) ** 2))
    noise = random.normal(0, 4, x.shape)
    grey = ndimage.map_coordinates(
        np.asarray(Image.fromarray(flat).convert("L")), source, np.float32, order=1, cval=255
    )
    image = ndimage.gaussian_filter(grey, 0.5) * light + noise
    for row, column, side in random.integers([0, 0, 1], [height, width, 2 + int(per_mm / 3)], (400, 3)):
        image[row : row + side, column : column + side] = 40
    return np.asarray(image.clip(0, 255), dtype=np.uint8)


def describe(family: Family, image: str, pixels: Array, is_upright: bool) -> str:
    """Without pixels, the frame is left to be found."""
    lines = [f'image = "{image}"', f'function = "{family.formula}"', 'x = "u"', f"curves = {{ k = {family.curves} }}"]
    lines += [f'{name}_scale = "log"' for name, is_log in zip("xy", family.is_log, strict=True) if is_log]
    (left, *_, right), (bottom, *_, top) = family.x_ticks, family.y_ticks
    if len(pixels) == 0:
        lines += [f'x_range = "{left}:{right}"', f'y_range = "{bottom}:{top}"'] + ['x_runs = "up"'] * is_upright
    for pixel, value in zip(pixels, [[left, bottom], [right, bottom], [left, top], [right, top]], strict=False):
        lines += ["[[point]]", f"pixel = [{pixel[0]:.0f}, {pixel[1]:.0f}]", f"value = {value}"]
    return "\n".join(lines) + "\n"


def write_scan(folder: Path, seed: int) -> None:
    """Writes the image, its description SEED.toml, and the truth SEED.json."""
    random = np.random.default_rng(seed)
    family: Family = pick(random, FAMILIES)
    grid, dashes = pick(random, list(GRIDS)), pick(random, ["solid", *DASHES])
    is_open = grid == "none" and random.random() < 0.7
    view = "flat" if is_open else pick(random, ["flat", "curled", "folded", "phone"])
    is_upright, dpi = bool(random.random() < 0.2), pick(random, [200, 200, 300] + [150] * (grid != "heavy"))

    drawing = Drawing(random, is_upright, dpi)
    drawing.rule(family, grid, is_open, pick(random, [2.0, -2.0]))
    true = [np.column_stack([np.linspace(0, 1, SAMPLES), family.heights(k)]) * drawing.size for k in family.curves]
    pen, lift, labelled = random.uniform(0.3, 0.42), pick(random, [0, 2]), int(random.uniform(0.2, 0.8) * SAMPLES)
    labels = [[points[labelled]] if 4 < points[labelled, 1] < drawing.size[1] - 4 else [] for points in true]
    curves = plant(random, true, labels, drawing.size, 0 if dashes == "solid" else pen * sum(DASHES[dashes][1]))
    extra = extra_curve(random, true, curves, drawing.size) if random.random() < 0.4 else None
    if extra is not None:
        drawing.curve(extra, pen, DASHES[dashes])
    for k, curve in zip(family.curves, curves, strict=True):
        drawing.curve(curve.points, pen, DASHES[dashes])
        for count, place in enumerate(curve.labels, 1):
            # The label over a fault has no white ground, so that the fault shows.
            is_over_fault = curve.fault == "label" and count == len(curve.labels)
            x, y = (place + np.array([0, lift])) / drawing.size
            drawing.text(x, y, f"{k:g}" if lift else f"k = {k:.2f}", has_ground=not is_over_fault)

    camera, per_mm = Camera(random, view, drawing.page), dpi / 25.4
    image = Image.fromarray(photograph(random, drawing.pixels(), camera, per_mm))
    is_bilevel = view == "flat" and grid in ("heavy", "coarse", "ticks", "none") and random.random() < 0.5
    name = f"{seed}.tif" if is_bilevel else f"{seed}.jpg"
    if is_bilevel:
        image.point(lambda grey: 255 * (grey > 140)).convert("1").save(folder / name, compression="group4")
    else:
        image.save(folder / name, quality=80)

    count = 3 if is_open else pick(random, [4, 4, 3, 0])
    corners = camera.scan(drawing.place([0, 1, 0, 1], [0, 0, 1, 1]) - drawing.page / 2)
    pixels = (corners * [1, -1] + drawing.page / 2) * per_mm - 0.5 + random.uniform(-1.5, 1.5, (4, 2))
    (folder / f"{seed}.toml").write_text(describe(family, name, pixels[:count], is_upright))
    traits = [grid, dashes, view, f"{dpi} dpi", f"{count} points"]
    traits += ["open"] * is_open + ["upright"] * is_upright + ["bilevel"] * is_bilevel
    faults = [(curve.fault, curve.size, family.samples()[curve.middle]) for curve in curves]
    truth = {"kind": ", ".join(traits), "dpi": dpi, "faults": faults, "has_extra": extra is not None}
    (folder / f"{seed}.json").write_text(json.dumps(truth))
