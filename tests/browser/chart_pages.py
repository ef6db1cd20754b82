"""Uses the gallery and the pages of charts in Chromium, and holds their values against `tafeln eval` and `table`.

Usage: python tests/browser/chart_pages.py target/debug/tafeln [FOLDER]

With a FOLDER that `tafeln build` has written, it measures every chart's page in that instead.
"""

import csv
import random
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from decimal import Decimal
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

PROGRAM = Path(sys.argv[1]).resolve()
PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True, "device_scale_factor": 2}

# The fields of the parameters, without those of their other spellings.
OWN_FIELDS = "#input-0, #input-1"

Place = list[float]

BUILT_IN = ["kettner/tafel-03", "kettner/tafel-09", "kettner/tafel-16", "ellipse/j01", "ellipse/j15"]

# The arguments of `tafeln chart`, values of x where it is hard, and the least share of points with five digits or more.
OWN_CHARTS: list[tuple[str, list[float], float]] = [
    ("'abs(x-c)+floor(4*x)' x=0:1 c=0.2,0.4,0.8", [0.25, 0.4, 0.5], 0.99),
    ("'1/(x-c)' 'tan(200*x)' x=0:1 c=0.25,0.5 --y-range=-9:9", [0.25, 0.45, 0.5], 0.95),
    ("'sqrt(c^2-x^2)' 'ln(x)' x=-1:1 c=0.5,1", [-0.5, 0, 0.5], 0.95),
    ("'x^c*exp(-x)' x=1e-6:100 c=0.5,2 --x-scale log --y-scale log --y-range 1e-9:1", [1], 0.99),
    ("'1+exp(-((x-0.3137)/1e-4)^2)' 'if(x==0.5,2,x)' x=0:1", [0.3137, 0.31375, 0.5], 0.99),
    ("'asin(x)+acos(x)*atan(x)' 'atan2(x,-1)' 'cot(90*x)*cos(720*x)' 'deg(x)+rad(x)*sign(x)' x=-1:1", [0, 0.5], 0.95),
    ("'sinh(x)*cosh(x)+tanh(x)' 'asinh(x)*acosh(2+x)+atanh(x)' 'log10(2+x)*min(x,0.2)-max(x,0)' x=-1:1", [0], 0.95),
    ("'if(x<0.5,1,0)+if(x<=0.5,2,0)+if(x>0.2,4,0)+if(x>=0.2,8,0)+if(x!=0.2,16,0)' x=0:1", [0.2, 0.5], 0.99),
    ("'gamma(x)' 'erf(x)' x=-2.5:3 --y-range=-9:9", [-2, -1, 0], 0.95),
    ("B C a=0:3 phi_k=20:70:10", [1.5, 1.8, 2.25], 0.9),
    ("Y phi_k=1:89 a=0,1 --y-scale log", [], 0.95),
    ("'p*(B-3)/(a-0.5)' a=0:1 phi_k=30,60 p=0.4 --y-range=-9:9", [0.5], 0.95),
    ("H1 a=0:1.2 phi_k=30,50,70 cos_alpha=B/2C", [], 0.99),
    ("'B(phi_k=40,a=if(abs(x-0.3137)<0.001,1,x))' x=0:1", [0.3127, 0.3137, 0.3147], 0.7),
    ("'B(phi_k=40,a=abs(x-c))' x=0:1 c=0.1,0.37,0.9", [0.1, 0.37], 0.7),
    ("'root(t^3+c*t-x,t,-9,9)' x=-2:2 c=0.1,1", [0], 0.9),
    ("'integral(abs(t-c),t,0,x)' x=0:1 c=0.3,0.6", [0.3], 0.5),
    ("gaber.vertical.M_crown position=0:1 rise_over_span=0.1,0.5 d_over_span=0.03", [0.5], 0.9),
]


def tafeln(folder: Path, *arguments: str) -> str:
    run = subprocess.run([PROGRAM, *arguments], cwd=folder, capture_output=True, text=True)
    assert run.returncode == 0, (arguments, run.stderr)
    return run.stdout


def is_right(shown: str, value: str) -> bool:
    """Whether `value` rounds to the text that is shown. A bare 0 claims to be exact."""
    number = Decimal(shown.replace(",", ".").replace("−", "-"))
    half_unit = Decimal(0 if shown == "0" else 5).scaleb(int(number.as_tuple().exponent) - 1)
    return value != "" and abs(number - Decimal(float(value))) <= half_unit


def places_on(page: Page, hard: list[float]) -> list[Place]:
    """Seeded places on and between the curves: anywhere, at round values, and ever nearer to the hard ones."""
    (low, high), curves, is_log = page.evaluate("[data.x.range, curves.length ? curves : [0], data.x.isLog]")
    dice = random.Random(1959)
    shares = [dice.random() for _ in range(600)] + [step / 40 for step in range(41)]
    xs = [low * (high / low) ** share if is_log else low + share * (high - low) for share in shares]
    xs = [float(f"{x:.10g}") for x in xs]
    offsets = [0.0] + [sign * (high - low) * 10.0**-power for power in range(2, 9) for sign in (-1, 1)]
    xs += [x + offset for x in [low, high, *hard] for offset in offsets]
    on_and_between = [[x, c] for x in xs for c in (dice.choice(curves), dice.uniform(curves[0], curves[-1]))]
    return [place for place in on_and_between if low <= place[0] <= high]


def measure(page: Page, file: Path, hard: list[float]) -> Counter[str]:
    """Fails at a wrong digit. Counts the function's values by the digits that the page shows of them."""
    page.goto(file.as_uri())
    places = places_on(page, hard)
    names, command = page.evaluate("[fields.map((field) => field.name), data.command]")
    shown = page.evaluate(
        "(places) => places.map((at) => evaluate(model, at).map((v) => (isInterval(v) ? sureDigits(v, scale) : null)))",
        places,
    )
    with tempfile.TemporaryDirectory() as folder:
        lines = [names] + [[repr(value) for value in place[: len(names)]] for place in places]
        (Path(folder) / "at.csv").write_text("".join(",".join(line) + "\n" for line in lines))
        table = tafeln(Path(folder), "table", "--at", "at.csv", *shlex.split(command)[2:])
    counts: Counter[str] = Counter()
    for place, results, row in zip(places, shown, list(csv.reader(table.splitlines()))[1:], strict=True):
        for result, value in zip(results, row[-len(results) :], strict=True):
            assert result is None or is_right(result["text"], value), (command, place, result, value)
            if value and result is None:
                counts["none"] += 1
            elif value:
                digits = len(Decimal(result["text"]).as_tuple().digits)
                counts["6" if not result["isShort"] else "5" if digits == 5 else "fewer"] += 1
    return counts


def share_with_five_digits(counts: Counter[str]) -> float:
    return (counts["6"] + counts["5"]) / counts.total()


def shows_only_right_digits(page: Page, folder: Path) -> None:
    for name in BUILT_IN:
        counts = measure(page, folder / f"output/{name}.html", [])
        assert share_with_five_digits(counts) > 0.99, (name, counts)
    for arguments, hard, least_share in OWN_CHARTS:
        tafeln(folder, "chart", *shlex.split(arguments), "-o", "own.html")
        counts = measure(page, folder / "own.html", hard)
        assert share_with_five_digits(counts) > least_share, (arguments, counts)


def typed(page: Page) -> list[str]:
    return [field.input_value() for field in page.locator(OWN_FIELDS).all()]


def assert_agrees_with_eval(page: Page, folder: Path, *fixed: str) -> list[float]:
    settings = [f"{field.get_attribute('name')}={field.input_value()}" for field in page.locator(OWN_FIELDS).all()]
    values = tafeln(folder, "eval", *fixed, *settings).split()
    assert tafeln(folder, *shlex.split(page.inner_text("#command"))[1:]).split() == values
    shown = page.locator("output").all_inner_texts()
    assert all(is_right(text, value) for text, value in zip(shown, values, strict=True)), (shown, values)
    return [float(value) for value in values]


def on_drawn_curve(page: Page, name: str, share: float) -> tuple[float, float]:
    """The pixel at a share of the length of a curve of the drawing."""
    script = """(path, share) => {
        const point = path.getPointAtLength(share * path.getTotalLength()).matrixTransform(path.getScreenCTM());
        return [point.x, point.y];
    }"""
    x, y = page.locator(f'.curve[data-name="{name}"]').evaluate(script, share)
    return x, y


def assert_ring_is_at(page: Page, x: float, y: float) -> None:
    box = page.locator("#marks circle").bounding_box()
    assert box and abs(box["x"] + box["width"] / 2 - x) < 2.5 and abs(box["y"] + box["height"] / 2 - y) < 2.5, (
        box,
        x,
        y,
    )


def works_by_keyboard_alone(page: Page, folder: Path) -> None:
    page.goto((folder / "output/index.html").as_uri())
    page.keyboard.type("/tafel 9")
    assert [text[:9] for text in page.locator("article:visible h3").all_inner_texts()] == ["Tafel 9 ·", "Variante "]
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.wait_for_url("**/tafel-09.html")
    for key in ["Tab"] * (2 + page.locator("nav a").count()) + [*"0,954", "Tab", *"1.3", "Enter"]:
        page.keyboard.press(key)
    assert typed(page) == ["0,954", "1.3"]
    assert_agrees_with_eval(page, folder, "H1", "phi_k=30")
    for key in ["ArrowUp", "Tab", "Tab", "ArrowRight", "Shift+ArrowLeft", "Shift+ArrowDown"]:
        page.keyboard.press(key)
    assert typed(page) == ["0.9549", "1.49"]
    assert_agrees_with_eval(page, folder, "H1", "phi_k=30")


def follows_the_mouse(page: Page, folder: Path) -> None:
    page.goto((folder / "output/kettner/tafel-09.html").as_uri())
    x, y = on_drawn_curve(page, "a=2", 0.2)
    page.mouse.click(x, y)
    assert typed(page)[1] == "2"
    assert_ring_is_at(page, x, y)
    page.goto((folder / "output/kettner/tafel-03.html").as_uri())
    (x, y), (_, lower) = on_drawn_curve(page, "phi_k=60", 0.0), on_drawn_curve(page, "phi_k=58", 0.0)
    page.mouse.move(x + 99, y)
    page.mouse.down()
    page.mouse.move(x - 30, (y + lower) / 2)
    assert typed(page)[0] == "0.3" and 58.5 < float(typed(page)[1]) < 59.5
    assert_ring_is_at(page, x, (y + lower) / 2)
    assert_agrees_with_eval(page, folder, "B")


def works_on_a_phone_in_german(page: Page, folder: Path) -> None:
    for file in ["index.html", "kettner/tafel-09_phi_k=35.html"]:
        page.goto((folder / "output" / file).as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
    x, y = on_drawn_curve(page, "a=2", 0.2)
    page.touchscreen.tap(x, y)
    assert_ring_is_at(page, x, y)
    assert_agrees_with_eval(page, folder, "H1", "phi_k=35")
    assert page.inner_text("output").startswith("0,0") and typed(page)[0].startswith("0,")
    page.fill("#input-0", "1,2")
    assert page.inner_text("output") == "kein Wert" and "reicht nur von 0,86 bis 1" in page.inner_text("#hint-0")


def says_where_it_has_no_value(page: Page, folder: Path) -> None:
    title = "</script><!--<script>"
    tafeln(folder, "chart", "B", "1/(a-1)", "a=0:3", "phi_k=30,60", "--y-range=0:9", "--title", title, "-o", "own.html")
    page.goto((folder / "own.html").as_uri())
    assert title in page.inner_text("h1")
    for a, place, words, rings in [
        ("2.9", ".result >> nth=0", "no value\nThe point lies outside the function’s domain", 1),
        ("1", ".result >> nth=1", "no value", 1),
        ("1.01", ".result >> nth=1", "100.000\nThe value lies outside the frame", 1),
        ("3.1", "#hint-0", "only 0 to 3", 0),
        ("1,2,3", "#hint-0", "not a number", 0),
        ("", "#hint-0", "Type a number", 0),
    ]:
        page.fill("#input-1", "60")
        page.fill("#input-0", a)
        assert words in page.inner_text(place), page.inner_text(place)
        assert page.locator("#marks circle").count() == rings


def searches_the_gallery(page: Page, folder: Path) -> None:
    page.goto((folder / "output/index.html").as_uri())
    for words, names in [
        ("J1", ["ellipse/j01"]),
        ("j₁₅", ["ellipse/j15"]),
        ("H1 35°", ["kettner/tafel-09_phi_k=35"]),
        ("SCHWERPUNKTES B'", ["kettner/tafel-03", "kettner/tafel-09", "kettner/tafel-09_phi_k=35"]),
        ("(no such", []),
        ("", [*BUILT_IN, "kettner/tafel-09_phi_k=35"]),
    ]:
        page.fill("#search", words)
        found = page.locator("article:visible summary").all_inner_texts()
        assert sorted(found) == sorted(f"{name}.toml" for name in names), (words, found)
        assert not (words and names) or found[0] == f"{names[0]}.toml", (words, found)
        assert ("No sheet" in page.inner_text("#count")) == (not names)


def run_tests(browser: Browser, folder: Path) -> None:
    tafeln(folder, "build", "kettner/tafel-09", "phi_k=35", "--lang", "de")
    tafeln(folder, "build", *BUILT_IN)
    for test in (
        searches_the_gallery,
        works_by_keyboard_alone,
        follows_the_mouse,
        works_on_a_phone_in_german,
        says_where_it_has_no_value,
        shows_only_right_digits,
    ):
        device = PHONE if test is works_on_a_phone_in_german else {}
        page, faults = browser.new_context(offline=True, **device).new_page(), []
        page.on("pageerror", lambda error, faults=faults: faults.append(error))
        page.on("request", lambda request, faults=faults: request.url.startswith("file:") or faults.append(request.url))
        test(page, folder)
        assert not faults, faults
        print(f"{test.__name__}: ok")


def measure_all(page: Page, folder: Path) -> None:
    total: Counter[str] = Counter()
    files = [file for file in sorted(folder.rglob("*.html")) if '"curves":' in file.read_text()]
    for file in files:
        counts = measure(page, file, [])
        total += counts
        print(file.relative_to(folder), dict(counts))
    print(f"{len(files)} pages, {total.total()} values, none wrong; by the digits shown: {dict(total)}")


with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium") or shutil.which("chromium-browser"))
    if len(sys.argv) > 2:
        measure_all(browser.new_page(), Path(sys.argv[2]).resolve())
    else:
        with tempfile.TemporaryDirectory() as scratch:
            run_tests(browser, Path(scratch))
