"""Describes scans on the page that `tafeln template` writes, in Chromium and in Firefox, and compares them.

Usage: python tests/browser/click_page.py target/debug/tafeln
"""

import csv
import json
import shutil
import subprocess
import sys
import tempfile
import time
import tomllib
from pathlib import Path

from browsers import chromium, firefox

ROOT = Path(__file__).resolve().parents[2]
PAPER = ROOT / "tests/data/scans/paper"
PROGRAM = Path(sys.argv[1]).resolve()
# The corners of the frame in examples/compare/scan.tif, and the values there.
LOWER_LEFT, LOWER_RIGHT, UPPER_LEFT, UPPER_RIGHT = (257, 2154), (1532, 2128), (219, 359), (1495, 332)
VALUES = {LOWER_LEFT: [0.3, 0.035], LOWER_RIGHT: [1, 0.035], UPPER_LEFT: [0.3, 2.2], UPPER_RIGHT: [1, 2.2]}


class User:
    def __init__(self, browser, folder, downloads):
        self.browser, self.folder, self.saved = browser, folder, downloads / "scan.toml"

    def open(self, image, *arguments, name=None):
        shutil.copy(image, self.folder / (name or image.name))
        command = [PROGRAM, "template", *arguments, "--image", name or image.name, "-o", "scan.html"]
        subprocess.run(command, cwd=self.folder, check=True, capture_output=True)
        self.load()
        self.click("#reset")

    def open_example(self, name=None):
        self.open(ROOT / "examples/compare/scan.tif", "kettner/tafel-05", name=name)

    def load(self):
        self.browser.goto((self.folder / "scan.html").as_uri())

    def read(self, selector, what="textContent"):
        return self.browser.evaluate(f"[...document.querySelectorAll({json.dumps(selector)})].map((it) => it.{what})")

    def click(self, selector):
        self.read(selector, "scrollIntoView({block: 'nearest'})")
        [box] = self.read(selector, "getBoundingClientRect()")
        middle = (round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2))
        self.browser.drag(middle, middle)

    def drag_on_scan(self, *pixels):
        [box], [width] = self.read("#scan", "getBoundingClientRect()"), self.read("#scan", "naturalWidth")
        ends = [
            (round(box["x"] + x * box["width"] / width), round(box["y"] + y * box["width"] / width)) for x, y in pixels
        ]
        self.browser.drag(ends[0], ends[-1])

    def fill(self, selector, text):
        self.click(selector)
        self.browser.press("Control+a")
        self.browser.press("Backspace")
        self.browser.type(str(text))

    def enter(self, number, values):
        for name, value in zip("xy", values, strict=False):
            self.fill(f"[aria-label='{name} of point {number}']", value)

    def pixels(self):
        cells = self.read("#points td:nth-child(4)")
        return [None if cell == "not placed" else tuple(int(part) for part in cell.split(",")) for cell in cells]

    def refusal(self):
        self.click("#save")
        [status] = self.read("#status")
        assert status.startswith("Not saved") and not self.saved.exists(), status
        return status

    def verdicts(self):
        self.click("#save")
        assert self.read("#status")[0].startswith("Saved"), self.read("#status")
        deadline = time.monotonic() + 60
        while not (self.saved.exists() and self.saved.stat().st_size):
            assert time.monotonic() < deadline
            self.read("#status")
        self.saved.rename(self.folder / "scan.toml")
        run = subprocess.run(
            [PROGRAM, "diff", "scan.toml", "--report", "r.csv"], cwd=self.folder, check=False, capture_output=True
        )
        assert run.returncode < 2, run.stderr
        return [row["verdict"] for row in csv.DictReader((self.folder / "r.csv").read_text().splitlines())]

    def assert_example_is_right(self):
        verdicts = self.verdicts()
        assert [verdicts.count(verdict) for verdict in ("agrees", "differs", "not-found")] == [24, 1, 1], verdicts


def is_near(pixel, other):
    return max(abs(pixel[0] - other[0]), abs(pixel[1] - other[1])) <= 4


def clicks_on_open_axes(user):
    user.open(PAPER / "open-axes.jpg")
    assert not user.read("#frames button") and "three points" in user.refusal()
    points = tomllib.loads((PAPER / "open-axes.toml").read_text())["point"]
    for number, point in enumerate(points, 1):
        x, y = point["pixel"]
        # The click is a little off, as a hand's is, and the keys correct it.
        user.drag_on_scan((x + 6, y - 6))
        across, down = user.pixels()[number - 1]
        for key in ["ArrowLeft"] * (across - x) + ["ArrowDown"] * (y - down):
            user.browser.press(key)
        # The axes pass through the middle of the magnifier.
        [middle] = user.read("#lens", "getContext('2d').getImageData(95, 95, 15, 15).data.join()")
        assert min(int(red) for red in middle.split(",")[::4]) < 120
        user.enter(number, [str(value).replace(".", ",") for value in point["value"]])
    assert "enter a formula" in user.refusal()
    for field, text in [("#function", "perkins.B*("), ("#x", "ds_over_dk"), ("#curves", "phi_k = 20:70")]:
        user.fill(field, text)
    assert "not complete" in user.refusal() and "with a step" in user.refusal()
    user.fill("#function", "perkins.B")
    user.fill("#curves", "phi = 20:70:5")
    assert "phi_k has no value" in user.refusal() and "does not use phi" in user.refusal()
    user.fill("#curves", "phi_k = 20:70:5")
    truth = csv.DictReader((PAPER / "verdicts.csv").read_text().splitlines())
    assert user.verdicts() == [row["verdict"] for row in truth if row["scan"] == "open-axes"]
    assert tomllib.loads((user.folder / "scan.toml").read_text())["point"] == points


def takes_the_frame_of_a_sheet(user):
    # The name would end the page's script if it were not escaped.
    user.open_example("<!--<script>.tif")
    user.click("#frames button")
    user.assert_example_is_right()


def the_frame_keeps_each_point_with_its_values(user):
    user.open_example()
    corners = [UPPER_RIGHT, UPPER_LEFT, LOWER_RIGHT, LOWER_LEFT]
    for x, y in corners[:2]:
        user.drag_on_scan((x + 30, y - 20))
    for number, corner in enumerate(corners, 1):
        user.enter(number, VALUES[corner])
    user.click("#frames button")
    assert all(map(is_near, user.pixels(), corners)), user.pixels()
    user.assert_example_is_right()


def bad_points_are_not_saved(user):
    user.open_example()
    user.click("#frames button")
    for values, fault in [(["abc"], "x of point 1 must be a number"), ([0.3, 0], "above 0"), ([1, 2.2], "same values")]:
        user.enter(1, values)
        assert fault in user.refusal()
    user.enter(2, VALUES[LOWER_LEFT])
    user.enter(4, VALUES[LOWER_RIGHT])
    assert "No view of a chart" in user.refusal()
    user.click("#reset")
    for pixel in [LOWER_LEFT, (300, 2154), UPPER_LEFT]:
        user.drag_on_scan(pixel)
    user.click("[aria-label='Point 2']")
    for _ in range(user.pixels()[1][0] - user.pixels()[0][0]):
        user.browser.press("ArrowLeft")
    assert "Points 1 and 2 have the same pixel" in user.refusal()


def points_are_selected_dragged_nudged_undone_and_kept(user):
    user.open_example()
    user.enter(3, [0.3])
    user.drag_on_scan(UPPER_LEFT)
    user.drag_on_scan(LOWER_LEFT)
    first, second, third, _ = user.pixels()
    assert is_near(first, LOWER_LEFT) and second is None and is_near(third, UPPER_LEFT)
    # A click on a marker's rim selects it, and moves nothing.
    user.drag_on_scan((third[0] + 12, third[1]))
    for key in ["ArrowRight", "Shift+ArrowUp"]:
        user.browser.press(key)
    nudged = user.pixels()
    assert nudged == [first, None, (third[0] + 1, third[1] - 10), None], nudged
    user.drag_on_scan(first, (first[0] + 200, first[1] - 100))
    dragged = user.pixels()
    assert is_near(dragged[0], (first[0] + 200, first[1] - 100)) and dragged[1:] == nudged[1:]
    user.browser.press("Control+z")
    assert user.pixels() == nudged
    user.click("#undo")
    assert user.pixels()[2] == (third[0] + 1, third[1])
    user.click("#redo")
    user.fill("#fixed", "mu = 1")
    user.load()
    assert user.pixels() == nudged and user.read("#fixed", "value") == ["mu = 1"]


def the_grid_shows_a_wrong_scale(user):
    user.open_example()
    user.click("#frames button")
    # On the log scale, 0.2 lies ln(0.2/0.035) / ln(2.2/0.035) = 42.1 % of the way up, and on a linear one 7.6 %.
    for share in (0.421, 0.076):
        [row] = user.read("#grid [data-y='0.2']", "y1.baseVal.value")
        assert abs(row - (2154 + share * (359 - 2154))) < 5, row
        user.click("#y_log")


TESTS = [
    clicks_on_open_axes,
    takes_the_frame_of_a_sheet,
    the_frame_keeps_each_point_with_its_values,
    bad_points_are_not_saved,
    points_are_selected_dragged_nudged_undone_and_kept,
    the_grid_shows_a_wrong_scale,
]

for start in (chromium, firefox):
    with tempfile.TemporaryDirectory() as downloads, start(Path(downloads)) as browser:
        for test in TESTS:
            with tempfile.TemporaryDirectory() as folder:
                test(User(browser, Path(folder), Path(downloads)))
            assert not browser.faults, browser.faults
            print(f"{start.__name__}, {test.__name__}: ok")
