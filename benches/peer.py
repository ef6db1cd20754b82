"""The peer of the benchmark: Kettner's printed formulas in NumPy and SciPy, Polars for CSV, Matplotlib for charts.

python benches/peer.py perkins|ellipse|elementary|cubic|kepler|colebrook|integral FILE NAME=VALUES ...
python benches/peer.py kettner FOLDER
python benches/peer.py at|diff FILE POINTS
"""

import sys
import tomllib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

Array = Any
Columns = dict[str, Array]
CHARTS = Path(__file__).parent.parent / "charts" / "kettner"


def values(given: object) -> Array:
    if isinstance(given, list):
        return np.concatenate([values(item) for item in given])
    start, *rest = (float(part) for part in str(given).split(":"))
    return np.round(np.arange(start, rest[0] + rest[1] / 2, rest[1]), 10) if rest else np.array([start])


def perkins(phi_k: Array, a: Array = None, ds_over_dk: Array = None, cos_alpha: Array = 1.0) -> Columns:
    """Eqs. 46 to 82a. They divide by zero at a = 0, 1/3, 2/3, 1 and 2."""
    phi = np.radians(phi_k)
    a = np.arccos(ds_over_dk) / phi if a is None else a

    def sine(n: Array) -> Array:
        return np.sin(n * phi) / n

    def versine(n: Array) -> Array:
        return (1 - np.cos(n * phi)) / n

    single, triple, side = sine(a), sine(3 * a), (sine(2 + a) + sine(2 - a)) / 2
    f, j, k = single + side, single - side, sine(1 + a) + sine(1 - a)
    big_a = triple + (sine(2 + 3 * a) + sine(2 - 3 * a)) / 2 + 3 * f
    b, c = sine(1 + 3 * a) + sine(1 - 3 * a) + 3 * k, triple + 3 * single
    n, q, r, v = (versine(p + m * a) + versine(p - m * a) for p, m in [(1, 3), (1, 1), (2, 3), (2, 1)])
    columns = dict(zip("ABCFJKNQRV", [big_a, b, c, f, j, k, n, q, r, v], strict=True))
    return columns | {
        "H0": b / 2 - c * np.cos(phi),
        "H1": big_a / 2 - cos_alpha * (b - c * cos_alpha),
        "H2": ((f + j) * cos_alpha - k) / 2,
        "H3": (n + 3 * q) * cos_alpha - (r + 3 * v) / 2,
        "Y": 1.5 * (2 * big_a - b * b / c),
        "Z": 0.75 * (b / c * (n + 3 * q) - (r + 3 * v)),
        "f": np.log(np.tan(np.pi / 4 + a * phi / 2)) / (a * phi),
        "cos_alpha_fixed": b / (2 * c),
        "a": a,
    }


def ellipse(theta_k: Array, alpha: Array) -> Columns:
    """Eq. 109."""
    from scipy.special import ellipeinc, ellipkinc

    theta, e = np.radians(theta_k), np.sin(np.radians(alpha))
    s, c, m = np.sin(theta), np.cos(theta), e * e
    root = np.sqrt(1 - m * s * s)
    first, second = ellipkinc(theta, m), ellipeinc(theta, m)
    arc, log = np.arccos(root) / e, np.log((root - e * c) / (1 - e)) / e
    integrals = [
        second,
        (s * root + arc) / 2,
        (s * c * root - (1 - m) / m * first + (1 + m) / m * second) / 3,
        (second - (1 - m) * first) / m,
        (-s * c * root + (1 - m) / m * first - (1 - 2 * m) / m * second) / 3,
        -(s * (1 - 2 * m * s * s) * root - arc) / (8 * m),
        arc,
        -(s * root - arc) / (2 * m),
        (first - second) / m,
        (1 - c * root + (1 - m) * log) / 2,
        (1 - root**3) / (3 * m),
        (1 - root) / m,
        ((1 - 3 * m) * (c * root - 1) + (1 - m) * (1 + 3 * m) * log) / (8 * m) - s * s * c * root / 4,
        log,
        1 - c,
        (1 - c * root - (1 - m) * log) / (2 * m),
    ]
    return {f"J{number}": integral for number, integral in enumerate(integrals, 1)}


def root(equation: Callable[[Array, Array, Array], Array], high: float, u: Array, v: Array) -> Columns:
    """SciPy's vectorised bracketing solver, asked for the accuracy that tafeln states."""
    from scipy.optimize.elementwise import find_root

    return {"root": find_root(equation, (0.0, high), args=(u, v), tolerances={"xrtol": 1e-12, "xatol": 1e-12}).x}


def elementary(u: Array, v: Array) -> Columns:
    return {"y": np.exp(-u * v) * np.sin(np.radians(100 * u + v)) + np.sqrt(u + v) * np.log(1 + u * v) - v}


def colebrook(re: Array, k: Array) -> Columns:
    """The friction factor of a pipe."""
    from scipy.optimize.elementwise import find_root

    def equation(f: Array, re: Array, k: Array) -> Array:
        return 1 / np.sqrt(f) + 2 * np.log10(k / 3.7 + 2.51 / (re * np.sqrt(f)))

    return {"f": find_root(equation, (0.005, 0.1), args=(re, k), tolerances={"xrtol": 1e-12}).x}


def integral(u: Array, v: Array) -> Columns:
    from scipy.integrate import quad_vec

    return {"y": quad_vec(lambda t: np.exp(-u * t * t) * np.cos(v * t), 0, 2, epsrel=1e-12, norm="max")[0]}


FAMILIES: dict[str, Callable[..., Columns]] = {
    "perkins": perkins,
    "ellipse": ellipse,
    "elementary": elementary,
    "colebrook": colebrook,
    "integral": integral,
    "cubic": partial(root, lambda x, u, v: x * x * x + u * x - v, 10.0),
    "kepler": partial(root, lambda x, u, v: x - u * np.sin(x) - v, 4.0),
}


def open_grid(axes: Columns) -> Columns:
    return dict(zip(axes, np.meshgrid(*axes.values(), indexing="ij", sparse=True), strict=True))


def write(file: Path, columns: Columns) -> None:
    flat = (column.ravel() for column in np.broadcast_arrays(*columns.values()))
    frame = pl.DataFrame(dict(zip(columns, flat, strict=True)))
    getattr(frame, {".csv": "write_csv", ".json": "write_json", ".xlsx": "write_excel"}[file.suffix])(file)


def at_points(work: str, file: Path, points: Path) -> None:
    """`points` is a table of `perkins` functions. It gives either the points alone, or also values to compare."""
    floats = dict.fromkeys(["phi_k", "a", "cos_alpha"], pl.Float64)
    given = {column.name: column.to_numpy() for column in pl.read_csv(points, schema_overrides=floats)}
    parameters = {name: given.pop(name) for name in floats}
    true = perkins(**parameters)
    if work == "at":
        write(file, parameters | {name: true[name] for name in given})
    else:
        print(sum(np.count_nonzero(~np.isclose(given[name], true[name], rtol=1e-6)) for name in given), "differ")


def table(family: str, file: Path, arguments: list[str]) -> None:
    grid = open_grid({name: values(text) for name, text in (argument.split("=") for argument in arguments)})
    write(file, grid | FAMILIES[family](**grid))


def tafel(definition: Path, folder: Path) -> None:
    """One sheet with our ranges: a reading grid, labelled curves and a title. No label avoids another."""
    from matplotlib import rcParams
    from matplotlib.figure import Figure
    from matplotlib.ticker import AutoMinorLocator, MaxNLocator

    sheet = tomllib.loads(definition.read_text(encoding="utf-8"))
    formula, chart = sheet["function"].replace("perkins.", ""), sheet["chart"]
    axes = {name: values(given) for name, given in sheet["parameters"].items()}

    def evaluate(grid: Columns) -> Array:
        return eval(formula, perkins(**grid))

    grid = open_grid(axes)
    write(folder / f"{definition.stem}.csv", grid | {sheet["function"]: evaluate(grid)})

    x = np.linspace(axes[chart["x"]].min(), axes[chart["x"]].max(), 200)
    fixed = {name: axis[0] for name, axis in axes.items() if name != chart["x"]}
    family = next((name for name in fixed if len(axes[name]) > 1), "phi_k")
    rcParams["svg.fonttype"] = "none"
    figure = Figure(figsize=(8.27, 11.69))
    plot = figure.subplots()
    for value in axes[family]:
        y = evaluate(fixed | {family: value + 1e-6, chart["x"]: x})
        plot.plot(x, y, color="black", linewidth=0.8)
        plot.text(x[20], y[20], f"{value:g}", fontsize=7, backgroundcolor="white", ha="center", va="center")
    plot.set(yscale=chart.get("y_scale", "linear"), xlim=(x[0], x[-1]), xlabel=chart["x"], ylabel=formula)
    for axis in (plot.xaxis, plot.yaxis):
        if axis.get_scale() == "linear":
            axis.set_major_locator(MaxNLocator(14, steps=[1, 2, 5, 10]))
            axis.set_minor_locator(AutoMinorLocator(5))
    plot.grid(which="major", linewidth=0.45)
    plot.grid(which="minor", linewidth=0.15)
    plot.set_title(f"{sheet['number']}: {formula}")
    figure.savefig(folder / f"{definition.stem}.svg")


if __name__ == "__main__":
    np.seterr(all="ignore")
    work, target = sys.argv[1], Path(sys.argv[2])
    if work == "kettner":
        target.mkdir(parents=True, exist_ok=True)
        for path in sorted(CHARTS.glob("*.toml")):
            tafel(path, target)
    elif work in ("at", "diff"):
        at_points(work, target, Path(sys.argv[3]))
    else:
        table(work, target, sys.argv[3:])
