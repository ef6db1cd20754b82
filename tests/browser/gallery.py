"""Finds sheets and takes readings as a new user would, in Chromium and in Firefox.

Usage: python tests/browser/gallery.py target/debug/tafeln
"""

import random
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from browsers import chromium, firefox

PROGRAM = Path(sys.argv[1]).resolve()
NOMOGRAMS = ["perkins-b", "perkins-h2-net-40", "perkins-h1-net-30-2", "stress-max-net-1"]
SHEETS = [
    "kettner",
    "sizing/03-thickness",
    "sizing/01-stress-max",
    "design/form",
    "tables/perkins-h1-30",
    "ellipse/j01",
]
OWN = {
    "pivots": ("v*x/y", "v = '1:10', x = '1:10', y = '1:10'"),
    "back": ("u*(10-u)+v", "u = '1:8', v = '0:9'"),
    "split": ("perkins.R", "phi_k = '20:70', a = '0:1.2'"),
}


def tafeln(*arguments):
    return subprocess.run([PROGRAM, *arguments], capture_output=True, text=True)


class User:
    def __init__(self, browser, folder):
        self.browser, self.folder, self.ask = browser, folder, browser.evaluate

    def open(self, name):
        self.browser.goto((self.folder / f"{name}.html").as_uri())

    def fill(self, name, text):
        """Types into the field of this name or id."""
        self.ask(f"(field => (field.focus(), field.select()))(document.querySelector('[name={name}], #{name}'))")
        self.browser.press("Backspace")
        self.browser.type(text)

    def texts(self, selector, part="innerText"):
        return self.ask(f"[...document.querySelectorAll({selector!r})].map((each) => each.{part})")

    def value(self):
        return self.texts("output")[0].replace("−", "-")

    def exact(self):
        return tafeln(*shlex.split(self.texts("#command")[0])[1:]).stdout


def finds_the_best_sheet_first(user):
    user.open("index")
    for words, first in [
        ("H2 45", "nomograms/perkins-h2-net-40"),
        ("H1 φ_K = 30°", "kettner/tafel-09"),
        ("d_S/d_K", "kettner/tafel-01"),
        ("calculation form", "design/form"),
        ("minimum thickness", "sizing/03-thickness"),
        ("Mindeststärke", "sizing/03-thickness"),
        ("Tafel 9", "kettner/tafel-09"),
        ("table H1", "tables/perkins-h1-30"),
    ]:
        user.fill("search", words)
        assert user.texts("#found summary")[:1] == [f"{first}.toml"], (words, user.texts("#found summary"))
    user.fill("search", "H1 phi_k=35")
    assert user.texts("#found summary") == ["nomograms/perkins-h1-net-30-2.toml"]
    user.fill("search", "")
    headings = user.texts("section h3")
    assert len(set(headings)) == len(headings) > 40 and not user.texts("#found article")
    assert user.texts(".preview td") and not user.texts("img[src^='tables/']")


def takes_either_spelling_and_keeps_the_reading(user):
    user.open("kettner/tafel-09")
    user.fill("cos_alpha", "0.95")
    user.fill("ds_over_dk", "0.6")
    exact = float(tafeln("eval", "H1", "phi_k=30", "ds_over_dk=0.6", "cos_alpha=0.95").stdout)
    shown = user.texts("input", "value")
    assert shown == ["0.95", "1.771", "0.6"] and abs(float(user.value()) / exact - 1) < 1e-5, (shown, user.value())
    assert "41 %" in user.texts("#reading .caution")[0]
    address = user.ask("location.href")
    user.open("index")
    user.browser.goto(address)
    assert user.texts("input", "value") == shown
    user.fill("ds_over_dk", "0.01")
    assert user.value() == "no value" and "only 0 to" in user.texts("#hint-1-ds_over_dk")[0]


def reads_numbers_as_the_command_line_does(user):
    user.open("kettner/tafel-03")
    texts = [
        "22°30'",
        "0.29/29",
        "1,500",
        "57.639gon",
        "22° 30′ 7''",
        "22°61'",
        "1/3°",
        "0.5rad",
        "−,5e1",
        "1/0",
        ".",
        "5e",
    ]
    for name, takes_angles in [("phi_k", "true"), ("ds_over_dk", "false")]:
        for text in texts:
            run = tafeln("eval", name, f"{name}={text}")
            expected = float(run.stdout) if run.returncode == 0 else None
            assert user.ask(f"JSON.parse(JSON.stringify(parseNumber({text!r}, {takes_angles})))") == expected, (
                name,
                text,
            )
    user.fill("ds_over_dk", "8.7/29")
    user.fill("phi_k", "22°30'")
    assert abs(float(user.value()) / float(user.exact()) - 1) < 1e-5


def lays_the_straightedge_within_the_stated_doubt(user):
    dice = random.Random(27)
    for name in [f"nomograms/{name}" for name in NOMOGRAMS] + list(OWN):
        user.open(name)
        readings = 0
        for _ in range(8):
            place = [float(f"{dice.uniform(low, high):.4g}") for low, high in user.ask("ranges")]
            user.ask(f"moveTo({place})")
            if user.value() != "no value":
                doubt = float(user.texts(".result small")[0].split()[1])
                assert abs(float(user.value()) - float(user.exact())) <= 1.5 * doubt, (name, place, user.value())
                assert len(user.texts(".straightedge", "id")) == (2 if name == "pivots" else 1)
                readings += 1
        assert readings >= (1 if "h1-net" in name else 8), name


def opens_a_table_with_its_pages_and_the_way_back(user):
    for name in ["tables/perkins-h1-30", "design/form"]:
        user.open(name)
        links = user.texts("header a", "getAttribute('href')")
        assert links[0] == "../index.html" and name.split("/")[1] + ".csv" in links
        assert len(user.texts("img", "src")) == len(list(user.folder.glob(f"{name}.*svg")))


def prints_the_whole_sheet_after_enlarging(user):
    user.open("kettner/tafel-09")
    user.ask("document.getElementById('zoom').click()")
    # Both browsers are given the rules for print in the place of those for the screen.
    user.ask("""[...document.styleSheets[0].cssRules].filter((rule) => rule.media).map((rule) =>
        (rule.media.mediaText = rule.media.mediaText === "print" ? "all" : "not all"))""")
    assert user.ask("sheet.scrollWidth <= sheet.clientWidth && sheet.scrollHeight <= sheet.clientHeight")


TESTS = [
    finds_the_best_sheet_first,
    takes_either_spelling_and_keeps_the_reading,
    reads_numbers_as_the_command_line_does,
    lays_the_straightedge_within_the_stated_doubt,
    opens_a_table_with_its_pages_and_the_way_back,
    prints_the_whole_sheet_after_enlarging,
]

with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch)
    for name, (function, ranges) in OWN.items():
        (folder / f"{name}.toml").write_text(f"function = '{function}'\nparameters = {{ {ranges} }}\n[nomogram]")
    files = [*SHEETS, *(f"nomograms/{name}" for name in NOMOGRAMS), *folder.glob("*.toml")]
    assert tafeln("build", *files, "--out", folder / "output").returncode == 0
    for start in (chromium, firefox):
        with start(folder) as browser:
            for test in TESTS:
                test(User(browser, folder / "output"))
                assert not browser.faults, browser.faults
                print(f"{start.__name__}, {test.__name__}: ok")
