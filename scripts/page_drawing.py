"""Sets seeded pages of tables with Pillow, plants wrong digits in them, and spoils them as print and scanner do."""

import json
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage, special

Array = NDArray[np.float64]
Pixels = NDArray[np.float32]


@dataclass(frozen=True)
class Face:
    family: str
    is_old_style: bool = False
    minus: str = "−"


FACES = [
    Face("Nimbus Roman"),
    Face("C059"),
    Face("Latin Modern Roman"),
    Face("Liberation Sans"),
    Face("Nimbus Mono PS"),
    Face("Old Standard TT"),
    Face("EB Garamond", is_old_style=True, minus="–"),
    Face("Linux Libertine O", is_old_style=True),
]


@dataclass(frozen=True)
class Function:
    formula: str
    values: Callable[[Array, Array], Array]


FUNCTIONS = [
    Function("erf((x+y)/4)", lambda x, y: special.erf((x + y) / 4)),
    Function("besselj(0,2*x+y)", lambda x, y: special.j0(2 * x + y)),
    Function("ln(2+7*x+y)", lambda x, y: np.log(2 + 7 * x + y)),
    Function("exp(x/2)*(1+y)", lambda x, y: np.exp(x / 2) * (1 + y)),
    Function("expint(x+y)", lambda x, y: special.exp1(x + y)),
    Function("gamma(1+x/2+y)", lambda x, y: special.gamma(1 + x / 2 + y)),
]
STYLES = ["plain", "plain", "comma", "no zero", "grouped", "raised point", "leading digits left out", "exponent"]


def spelled(value: float, style: str, decimals: int, above: float | None) -> str:
    text = f"{value:.{decimals}f}"
    if style == "comma":
        text = text.replace(".", ",")
    elif style == "raised point":
        text = text.replace(".", "·")
    elif style == "no zero" and abs(value) < 1:
        text = text.replace("0.", ".", 1)
    elif style == "grouped":
        text = f"{value:.6f}"[:-3] + " " + f"{value:.6f}"[-3:]
    elif style == "leading digits left out" and above is not None:
        if f"{above:.{decimals}f}"[:-decimals] == text[:-decimals]:
            text = text[-decimals:]
    elif style == "exponent":
        mantissa, exponent = f"{value:.{decimals - 1}e}".split("e")
        text = mantissa + (f"({int(exponent)})" if int(exponent) else "")
    return text


def misprinted(text: str, rng: np.random.Generator) -> str:
    """One digit is changed, by more than the tolerance of one unit in the last place."""
    places = [place for place, c in enumerate(text.split("(")[0]) if c.isdigit()]
    place = int(rng.choice(places))
    least = 2 if place == places[-1] else 1
    digit = rng.choice([digit for digit in range(10) if abs(digit - int(text[place])) >= least])
    return f"{text[:place]}{digit}{text[place + 1 :]}"


def spoiled(ink: Pixels, figure: float, rng: np.random.Generator) -> Image.Image:
    """`figure` is the height of one in pixels."""

    def blotches(size: float) -> Pixels:
        coarse = rng.standard_normal([int(side / size) + 2 for side in ink.shape], dtype=np.float32)
        return np.asarray(Image.fromarray(coarse).resize(ink.shape[::-1], Image.Resampling.BICUBIC))

    # Where the paper takes more ink the digits touch, and where it takes less the hairlines break.
    level = rng.uniform(0.22, 0.5) + 0.04 * blotches(15 * figure) + rng.uniform(0.02, 0.09) * blotches(figure / 6)
    ink = np.clip((ndimage.gaussian_filter(ink, 0.035 * figure) - np.maximum(level, 0.1)) * 5 + 0.5, 0, 1)
    height, width = ink.shape
    for _ in range(int(rng.integers(0, 80))):
        top, left, side = rng.integers(height), rng.integers(width), int(rng.uniform(0.05, 0.16) * figure) + 1
        ink[top : top + side, left : left + side] = 1
    y, x = np.mgrid[:height, :width].astype(np.float32)
    skew, curl = float(np.radians(rng.uniform(-3, 3))), float(rng.choice([0, rng.uniform(-2, 2)])) * figure
    sag = curl * (1 - x / width) ** 4 * (1.5 - y / height)
    ink = ndimage.map_coordinates(ink, [y + skew * (x - width / 2) + sag, x - skew * (y - height / 2)], order=1)
    ink = ndimage.gaussian_filter(ink, rng.uniform(0.01, 0.05) * figure)
    grey = (1 - 0.85 * ink) * (240 - rng.uniform(0, 60) * (1 - x / width) ** 3)
    grey += rng.uniform(1, 6) * rng.standard_normal(ink.shape, dtype=np.float32)
    if rng.random() < 0.3:
        return Image.fromarray(ink + 0.03 * blotches(1) < 0.42)
    return Image.fromarray(np.clip(grey, 0, 255).astype(np.uint8))


def write_page(folder: Path, seed: int) -> None:
    """Writes SEED.png, and SEED.json with the arguments of `tafeln diff` and the misprinted cells."""
    rng = np.random.default_rng(seed)
    face, function, style = FACES[seed % len(FACES)], FUNCTIONS[rng.integers(len(FUNCTIONS))], str(rng.choice(STYLES))
    dpi, points = int(rng.choice([200, 200, 300, 300, 400, 600])), rng.uniform(8, 11)
    rows, columns, decimals = int(rng.integers(20, 46)), int(rng.integers(3, 9)), int(rng.integers(4, 6))
    xs, ys = np.arange(1, rows + 1) / 10, np.arange(columns) / 100
    values = function.values(xs[:, None], ys[None, :])

    em = points * dpi / 72
    match = ["fc-match", "--format=%{file}", f"{face.family}:style=Regular"]
    file = subprocess.run(match, capture_output=True, text=True, check=True).stdout
    font = ImageFont.truetype(file, em)
    features = ["tnum", "onum" if face.is_old_style else "lnum", "-kern"]
    tracking, leading = rng.uniform(0.88, 1.02), rng.uniform(1.1, 1.4) * em
    advances = {
        c: font.getlength(c.replace("-", face.minus), features=features) * tracking for c in "0123456789.,·-()"
    } | {" ": 0.3 * em}

    texts = [
        [spelled(values[r, c], style, decimals, values[r - 1, c] if r % 5 else None) for c in range(columns)]
        for r in range(rows)
    ]
    cells = [divmod(int(cell), columns) for cell in rng.choice(rows * columns, 4, replace=False)]
    for r, c in cells:
        texts[r][c] = misprinted(texts[r][c], rng)
    pitch = max(sum(advances[c] for c in text) for row in texts for text in row) + rng.uniform(0.9, 2.2) * em
    group_gap, has_rules = rng.choice([0, 0.6]) * leading, rng.random() < 0.5
    left, top = 8 * em, 9 * em
    right, bottom = left + columns * pitch, top + rows * leading + (rows - 1) // 5 * group_gap
    page = Image.new("L", (int(right + 8 * em), int(bottom + 6 * em)))
    draw = ImageDraw.Draw(page)

    def put(text: str, end: float, baseline: float) -> None:
        for c in reversed(text):
            end -= advances[c]
            draw.text((end, baseline), c.replace("-", face.minus), 255, font, "ls", features=features)

    draw.text((4 * em, 4 * em), f"Table {seed}. Values of the function for 0.1 to {xs[-1]}", 255, font, "ls")
    draw.text((4 * em, bottom + 2 * em), "Computed in 1931, and checked by differences.", 255, font, "ls")
    for y in [top - 3.2 * em, top - 1.3 * em, bottom]:
        draw.line([4 * em, y, right + 3 * em, y], 255, max(1, round(em / 25)))
    for c in range(columns):
        put(f"{ys[c]:.2f}", left + (c + 0.8) * pitch, top - 1.9 * em)
        if has_rules:
            x = left + c * pitch + 0.45 * em
            draw.line([x, top - 3.2 * em, x, bottom], 255, max(1, round(em / 25)))
    for r, row in enumerate(texts):
        baseline = top + r * leading + r // 5 * group_gap
        for end in [left - 0.5 * em, right + 3 * em]:
            put(f"{xs[r]:.1f}", end, baseline)
        for c, text in enumerate(row):
            put(text, left + (c + 1) * pitch, baseline)

    ink = np.asarray(page, np.float32) / np.float32(255)
    spoiled(ink, 0.68 * em, rng).save(folder / f"{seed}.png", compress_level=1)
    description = {
        "arguments": [function.formula, f"x=0.1:{xs[-1]}:0.1", f"y=0:{ys[-1]}:0.01", "--across", "y"],
        "misprints": [r * columns + c for r, c in cells],
        "texts": [text for row in texts for text in row],
        "values": values.tolist(),
        "face": face.family,
        "style": style,
        "dpi": dpi,
    }
    (folder / f"{seed}.json").write_text(json.dumps(description), encoding="utf-8")
