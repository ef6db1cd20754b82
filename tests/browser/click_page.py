"""Describes a scan on the page that `tafeln template` writes, in Chromium, and compares it.

Usage: python tests/browser/click_page.py target/debug/tafeln
"""

import csv
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

ROOT = Path(__file__).resolve().parents[2]
PAPER = ROOT / "tests/data/scans/paper"
PROGRAM = Path(sys.argv[1]).resolve()


def open_page(page: Page, folder: Path, *arguments: str) -> None:
    subprocess.run([PROGRAM, "template", *arguments, "-o", "scan.html"], cwd=folder, check=True, capture_output=True)
    page.goto((folder / "scan.html").as_uri())


def save_and_compare(page: Page, folder: Path) -> list[str]:
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(folder / download.value.suggested_filename)
    subprocess.run([PROGRAM, "diff", "scan.toml", "--report", "r.csv"], cwd=folder, check=False, capture_output=True)
    return [row["verdict"] for row in csv.DictReader((folder / "r.csv").read_text().splitlines())]


def clicks_on_open_axes(page: Page, folder: Path) -> None:
    shutil.copy(PAPER / "open-axes.jpg", folder)
    known = (PAPER / "open-axes.toml").read_text()
    open_page(page, folder, "--image", "open-axes.jpg")
    assert page.is_hidden("#found")
    page.click("#save")
    assert "three points" in page.inner_text("#status")
    page.fill("#head", known.split("[[point]]")[0])
    scale = page.evaluate("scan.getBoundingClientRect().width / scan.naturalWidth")
    points = tomllib.loads(known)["point"]
    for number, point in enumerate(points, 1):
        x, y = point["pixel"]
        page.click("#scan", position={"x": (x + 4) * scale, "y": (y - 3) * scale})
        # The click is a little off, as a hand's is, and the keys correct it.
        placed = page.locator("#points tr").nth(number - 1).locator("td").nth(3).inner_text()
        across, down = (int(part) for part in placed.split(","))
        assert abs(across - x - 4) <= 3 and abs(down - y + 3) <= 3, placed
        for key in ["ArrowLeft"] * (across - x) + ["ArrowDown"] * (y - down):
            page.keyboard.press(key)
        # The axes pass through the middle of the magnifier.
        darkest = "Math.min(...lens.getContext('2d').getImageData(95, 95, 15, 15).data.filter((_, i) => i % 4 == 0))"
        assert page.evaluate(darkest) < 120
        for name, value in zip("xy", point["value"], strict=True):
            page.get_by_label(f"{name} of point {number}").fill(str(value).replace(".", ","))
    truth = csv.DictReader((PAPER / "verdicts.csv").read_text().splitlines())
    assert save_and_compare(page, folder) == [row["verdict"] for row in truth if row["scan"] == "open-axes"]
    assert tomllib.loads((folder / "scan.toml").read_text())["point"] == points


def takes_the_frame_of_a_sheet(page: Page, folder: Path) -> None:
    # The name would end the page's script if it were not escaped.
    shutil.copy(ROOT / "examples/compare/scan.tif", folder / "<!--<script>.tif")
    open_page(page, folder, "kettner/tafel-05", "--image", "<!--<script>.tif")
    page.click("#found")
    verdicts = save_and_compare(page, folder)
    assert [verdicts.count(verdict) for verdict in ("agrees", "differs", "not-found")] == [24, 1, 1]


with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium") or shutil.which("chromium-browser"))
    for test in (clicks_on_open_axes, takes_the_frame_of_a_sheet):
        page, faults = browser.new_context(offline=True).new_page(), []
        page.on("pageerror", lambda error, faults=faults: faults.append(error))
        with tempfile.TemporaryDirectory() as folder:
            test(page, Path(folder))
        assert not faults, faults
        print(f"{test.__name__}: ok")
