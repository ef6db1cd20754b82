"""Remake tests/data/reference/formulas.csv with mpmath and SciPy.

Each row has a formula, its value at 40 digits, and the size to which its error is relative. A row
with no value must have none in tafeln. A row marked `hard` may have none, but never a wrong one.
SciPy checks each root and minimum, and each integral without a closed form, by a method of its own.

    python scripts/formula_reference.py
"""

import csv
from collections.abc import Callable, Iterator
from itertools import pairwise, product
from pathlib import Path
from typing import Any, NamedTuple

import mpmath as mp
from scipy import integrate, optimize

mp.mp.dps = 40
Real = Any  # mpmath has no type stubs
Function = Callable[[Real], Real]
FILE = Path(__file__).parent.parent / "tests" / "data" / "reference" / "formulas.csv"


class Row(NamedTuple):
    kind: str
    formula: str
    value: Real = None
    scale: Real = None
    hard: bool = False


def sin(degrees: Real) -> Real:
    return mp.sinpi(mp.mpf(degrees) / 180)


def cos(degrees: Real) -> Real:
    return mp.cospi(mp.mpf(degrees) / 180)


def elementary() -> Iterator[Row]:
    functions: dict[str, tuple[Function, list[float]]] = {
        "cot": (lambda x: cos(x) / sin(x), [1e-9, 30, 89.999, -135.5, 1e6 + 0.25]),
        "sinh": (mp.sinh, [1e-12, -0.5, 3, 700]),
        "cosh": (mp.cosh, [0, -0.5, 3, 700]),
        "tanh": (mp.tanh, [1e-12, -0.5, 3, 700]),
        "asinh": (mp.asinh, [1e-12, -0.5, 3, 1e200]),
        "acosh": (mp.acosh, [1.000001, 3, 1e200]),
        "atanh": (mp.atanh, [1e-12, -0.5, 0.999999]),
        "erf": (mp.erf, [1e-12, -0.5, 1, 3, 30]),
        "gamma": (mp.gamma, [1e-9, 0.5, 5, 10.25, -2.5, -30.75, 170]),
    }
    for name, (function, arguments) in functions.items():
        for argument in arguments:
            value = function(mp.mpf(argument))
            yield Row("elementary", f"{name}({argument!r})", value, abs(value))
    for y, x in [(1, 1), (1, -2), (-3, -1), (0, -1), (-1, 0)]:
        value = mp.degrees(mp.atan2(y, x))
        yield Row("elementary", f"atan2({y}, {x})", value, abs(value))
    for formula in ["gamma(0)", "gamma(-3)", "gamma(200)", "acosh(0.5)", "atanh(1)", "cot(180)", "max(1, ln(-1))"]:
        yield Row("elementary", formula)


def ellipf(degrees: Real, m: Real) -> Real:
    return mp.ellipf(mp.radians(degrees), m)


def ellipe(*arguments: Real) -> Real:
    return mp.ellipe(*arguments) if len(arguments) == 1 else mp.ellipe(mp.radians(arguments[0]), arguments[1])


# Each function of two numbers is tried at all pairs.
ORDERS, PLACES = [0, 1, 0.5, -0.3, -3, 7, 30.5], [1e-5, 0.3, 2.404825557695773, 15, 55.5, 600]
ANGLES, PARAMETERS = [1e-6, -37.5, 89.9999, 90, 500], [-1e6, -0.5, 0, 0.3, 0.999999999]
SPECIAL: list[tuple[str, Callable[..., Real], list[list[float]]]] = [
    ("erfc", mp.erfc, [[-3, 1e-9, 0.5, 4, 26]]),
    ("erfinv", mp.erfinv, [[1e-200, -1e-3, 0.3, 0.9, 0.999999999999]]),
    ("expint", mp.e1, [[1e-200, 1e-3, 0.99, 1.01, 2.5, 30, 600]]),
    ("lambertw", mp.lambertw, [[-0.367879, -0.1, 1e-20, 1, 1e5, 1e300]]),
    ("log2", lambda x: mp.log(x, 2), [[1e-300, 0.999, 8, 1e10]]),
    ("sec", lambda x: 1 / cos(x), [[0, 60, 89.9999, -1000.5]]),
    ("csc", lambda x: 1 / sin(x), [[1e-9, 30, 179.9999, -1000.5]]),
    ("ceil", mp.ceil, [[-1.5, 1e-9, 7]]),
    ("round", lambda x: mp.sign(x) * mp.floor(abs(x) + 0.5), [[-2.5, 0.5, 1.4999999999999998]]),
    ("ellipk", mp.ellipk, [PARAMETERS]),
    ("ellipe", ellipe, [[*PARAMETERS, 1]]),
    ("ellipf", ellipf, [ANGLES, PARAMETERS]),
    ("ellipe", ellipe, [ANGLES, PARAMETERS]),
    ("ellipf", ellipf, [[20], [1, 8.5]]),
    ("ellipe", ellipe, [[20], [1, 8.5]]),
    ("besselj", mp.besselj, [ORDERS, PLACES]),
    ("bessely", mp.bessely, [ORDERS, PLACES]),
    ("besseli", mp.besseli, [ORDERS, PLACES]),
    ("besselk", mp.besselk, [ORDERS, PLACES]),
    ("besselj", mp.besselj, [[3, -2], [-4.5, 1e9]]),
    ("besselj", mp.besselj, [[0.25], [1e5, 1e12]]),
]


def special() -> Iterator[Row]:
    for name, function, lists in SPECIAL:
        for arguments in product(*lists):
            value = mp.re(function(*map(mp.mpf, arguments)))
            yield Row("special", f"{name}({', '.join(map(repr, arguments))})", value, abs(value))
    for formula in ["erfinv(1)", "expint(0)", "lambertw(-0.4)", "ellipk(1)", "ellipf(60, 2)", "sec(90)", "csc(0)"]:
        yield Row("special", formula)
    for formula in ["bessely(0, 0)", "besselk(1, -1)", "besselj(0.5, -1)", "besseli(0, 800)", "ellipe(1.5)"]:
        yield Row("special", formula)


def cancelling() -> Iterator[Row]:
    """The change of each function over a step of 1e-40 shows 52 of its digits."""
    step = mp.mpf(1e-40)
    functions: list[tuple[str, Callable[..., Real], list[list[float]]]] = [
        *((name, getattr(mp, name), [[0.375]]) for name in "sqrt exp ln log10 sinh cosh tanh asinh atanh erf".split()),
        ("gamma", mp.gamma, [[1, -2.5, 100.25]]),
        ("erfc", mp.erfc, [[-2, 3, 25]]),
        ("erfinv", mp.erfinv, [[-0.25, 0.9375]]),
        ("expint", mp.e1, [[0.125, 20, 500]]),
        ("lambertw", mp.lambertw, [[-0.34375, 0.5, 100]]),
        ("ellipf", ellipf, [[50, 200], [-3, 0.75]]),
        ("ellipe", ellipe, [[50, 200], [-3, 0.75]]),
        *((name, getattr(mp, name), [[0, 2, -1.25], [0.5, 30, 650]]) for name in ["besselj", "bessely", "besselk"]),
        ("besseli", mp.besseli, [[0, 2, -1.25], [0.5, 30, 650]]),
    ]
    rows = []
    with mp.workdps(120):
        for name, function, lists in functions:
            for *first, last in product(*lists):
                value = mp.re(function(*first, last + step) - function(*first, mp.mpf(last))) / step
                start = f"{name}({''.join(f'{argument}, ' for argument in first)}{last}"
                rows.append(Row("cancelling", f"({start}+1e-40) - {start}))/1e-40", value, abs(value)))
        beyond_doubles = {
            "gamma(200.5)/gamma(199)": mp.gamma(200.5) / mp.gamma(199),
            "exp(900)*erfc(30)": mp.exp(900) * mp.erfc(30),
            "besseli(1, 2000)/besseli(0, 2000)": mp.besseli(1, 2000) / mp.besseli(0, 2000),
            "exp(1000)*besselk(0, 1000)": mp.exp(1000) * mp.besselk(0, 1000),
            "ln(1+exp(1000))": mp.mpf(1000),
            "1-tanh(300)": 2 / (mp.exp(600) + 1),
            "(1+1/2^70)^(2^70)": +mp.e,
            "sin(deg(2^60))": mp.sin(2**60),
        }
    yield from rows
    yield from (Row("cancelling", formula, value, abs(value)) for formula, value in beyond_doubles.items())


def sums() -> Iterator[Row]:
    values = {
        "k^2, k, 1, 100": mp.mpf(338350),
        "k, k, 0.5, 3.5": mp.mpf(6),
        "(-30)^k/gamma(k+1), k, 0, 200": mp.exp(-30),
        "(-20)^k/gamma(k+1), k, 0, inf": mp.exp(-20),
        "100^k/gamma(k+1), k, 0, inf": mp.exp(100),
        "1/k^2, k, 1, inf": mp.zeta(2),
        "k^-1.0625, k, 1, inf": mp.zeta(1.0625),
        "ln(k)/k^2, k, 1, inf": -mp.zeta(2, derivative=1),
        "(-1)^(k+1)/k, k, 1, inf": mp.log(2),
        "(-1)^k/sqrt(k+1), k, 0, inf": mp.altzeta(0.5),
        "(-1)^k/(2*k+1), k, 0, inf": mp.pi / 4,
        "(1023/1024)^k, k, 0, inf": mp.mpf(1024),
        "1/(k^2+1e12), k, -inf, inf": mp.pi / 10**6 * mp.coth(mp.pi * 10**6),
        "2^k, k, -inf, 3": mp.mpf(16),
        "1/(k-100.5)^2, k, 0, inf": mp.pi**2 - mp.zeta(2, 101.5),
        "1/k^2+exp(-(k-5000)^2), k, 1, inf": mp.zeta(2) + mp.jtheta(3, 0, mp.exp(-1)),
        "1/k^2+if(k==123456, 1, 0), k, 1, inf": mp.zeta(2) + 1,
        "sin(30*k)/k^5, k, 1, inf": mp.re(mp.clsin(5, mp.pi / 6)),
        "(-1)^k/(2*k+1)*exp(-(2*k+1)^2/64), k, 0, inf": mp.fsum(
            (-1) ** k / mp.mpf(2 * k + 1) * mp.exp(-(mp.mpf(2 * k + 1) ** 2) / 64) for k in range(100)
        ),
    }
    yield from (Row("sum", f"sum({text})", value, abs(value)) for text, value in values.items())
    for text in ["1/k", "(-1)^k", "2^k", "1/(k*ln(k+1))", "1/(k-700)^2", "1/k^2+1e-30"]:
        yield Row("sum", f"sum({text}, k, 1, inf)")


def root(text: str, function: Function, low: float, high: float) -> Row:
    a, b = mp.mpf(low), mp.mpf(high)
    for _ in range(200):
        middle = (a + b) / 2
        a, b = (middle, b) if mp.sign(function(middle)) == mp.sign(function(a)) else (a, middle)
    scale = max(abs(a), min(1, abs(high - low)))
    check = optimize.brentq(lambda u: float(function(mp.mpf(u))), low, high, xtol=1e-15, maxiter=2000)
    assert abs(check - a) < 1e-12 * scale, text
    return Row("root", f"root({text}, u, {low!r}, {high!r})", a, scale)


def roots() -> Iterator[Row]:
    yield root("u^3-2", lambda u: u**3 - 2, 0, 10)
    yield root("u^3-2", lambda u: u**3 - 2, 10, 0)
    yield root("cos(u)-rad(u)", lambda u: cos(u) - mp.radians(u), 0, 90)
    yield root("u*exp(u)-5", lambda u: u * mp.exp(u) - 5, -1, 50)
    yield root("ln(u)+20", lambda u: mp.log(u) + 20, 1e-12, 1e6)
    yield root("u-1e9/7", lambda u: u - mp.mpf(10) ** 9 / 7, 0, 1e12)
    yield root("1e-200*(u^2-3)", lambda u: u**2 - 3, 0, 2)
    yield root("tanh(1e6*(u-0.3))", lambda u: mp.tanh(10**6 * (u - mp.mpf(0.3))), 0, 1)
    yield root("u^25-0.5", lambda u: u**25 - 0.5, 0, 4)
    yield root("gamma(u)-100", lambda u: mp.gamma(u) - 100, 2, 20)
    yield root("erf(u)-0.99", lambda u: mp.erf(u) - mp.mpf(0.99), -5, 5)
    yield root("(u-1.25)^3", lambda u: (u - 1.25) ** 3, 0, 3)
    yield root("sign(u-0.7)*sqrt(abs(u-0.7))", lambda u: u - mp.mpf(0.7), 0, 3)
    # A double root beside a simple one does not change the sign.
    yield root("(u-1)^2*(u-2.5)", lambda u: (u - 1) ** 2 * (u - 2.5), 0, 3.7)
    # Doubles hide these zeros.
    yield root("u^3-3*u^2+3*u-1", lambda u: (u - 1) ** 3, 0, 2.7)
    yield root("exp(u)-1-u-u^2/2", lambda u: u**3, -1, 1.7)
    yield root("(u+1e8)-1e8-0.3", lambda u: u - mp.mpf(0.3), 0, 1)
    yield Row("root", "root((u-1)*(u-2), u, 0.1, 3)", 1, 1)
    # A double root, no root, a pole, a jump, and no value anywhere.
    for text in ["(u-1)^2", "u^2+1", "1/(u-1.1)", "tan(50*u)-1e-3", "floor(u)-0.5", "sqrt(-1-u)"]:
        yield Row("root", f"root({text}, u, 0.1, 3)")


def integral(text: str, function: Function, ends: list[float], exact: Real = None) -> Row:
    """`ends` holds every place where the function changes sign or is not smooth."""
    pieces = [mp.quad(function, pair) for pair in pairwise(ends)] if exact is None else [exact]
    value, scale = sum(pieces), sum(abs(piece) for piece in pieces)
    if exact is None:
        check = sum(integrate.quad(lambda u: float(function(mp.mpf(u))), *pair)[0] for pair in pairwise(ends))
        assert abs(check - value) < 1e-7 * scale, text
    return Row("integral", f"integral({text}, u, {ends[0]!r}, {ends[-1]!r})", value, scale)


def integrals() -> Iterator[Row]:
    yield integral("cos(u)^3", lambda u: cos(u) ** 3, [0, 55])
    yield integral("cos(u)^3", lambda u: cos(u) ** 3, [55, 0])
    yield integral("sin(u)", sin, [0, 180, 360])
    yield integral("u*sin(u)", lambda u: u * sin(u), [180 * turn for turn in range(101)])
    yield integral("exp(-u^2)", lambda u: mp.exp(-(u**2)), [-30, -3, 0, 3, 40])
    yield integral("1/(1+1e4*(u-0.3)^2)", lambda u: 1 / (1 + 10**4 * (u - mp.mpf(0.3)) ** 2), [0, 0.25, 0.3, 0.35, 1])
    yield integral("1/u", lambda u: 1 / u, [1e-6, 1e-4, 1e-2, 1, 1e2, 1e4])
    yield integral("sin(u)/u", lambda u: sin(u) / u, [-90, 0, 90])
    yield integral("abs(u-0.37)", lambda u: abs(u - mp.mpf(0.37)), [0, 0.37, 1])
    yield integral("if(u<0.4, 1, 3*u)", lambda u: 1 if u < 0.4 else 3 * u, [0, 0.4, 1])
    yield integral("floor(u)", mp.floor, [0.5, 1, 2, 3, 3.7])
    # Singularities at a bound.
    yield integral("sqrt(u)", mp.sqrt, [0, 2])
    yield integral("sqrt(1-u^2)", lambda u: mp.sqrt(1 - u**2), [-1, 1])
    yield integral("1/sqrt(u)", lambda u: 1 / mp.sqrt(u), [0, 2])
    yield integral("1/sqrt(1-u)", lambda u: 1 / mp.sqrt(1 - u), [0, 1], exact=mp.mpf(2))
    yield integral("1/sqrt(1-u^2)", lambda u: 1 / mp.sqrt(1 - u**2), [-1, 1], exact=+mp.pi)
    yield integral("ln(u)", mp.log, [0, 1, 3])
    yield integral("ln(1-u)", lambda u: mp.log(1 - u), [0, 1])
    yield integral("ln(sin(u))", lambda u: mp.log(sin(u)), [0, 90])
    yield integral("ln(u)/sqrt(u)", lambda u: mp.log(u) / mp.sqrt(u), [0, 1], exact=mp.mpf(-4))
    yield integral("u^-0.9", lambda u: u**-0.9, [0, 1], exact=1 / (1 + mp.mpf(-0.9)))
    yield integral("u^0.1", lambda u: u**0.1, [0, 1])
    # Doubles lie too far apart near these singularities.
    yield integral("(1-u)^-0.9", mp.mpf, [0, 1], exact=1 / (1 + mp.mpf(-0.9)))
    yield integral("(u-2)^-0.75", mp.mpf, [2, 3], exact=mp.mpf(4))
    yield integral("u^-0.999", mp.mpf, [0, 1], exact=1 / (1 + mp.mpf(-0.999)))
    yield integral("1/sqrt(abs(u-0.3))", mp.mpf, [0, 1], exact=2 * (mp.sqrt(0.3) + mp.sqrt(1 - mp.mpf(0.3))))
    yield integral("1/sqrt(cos(u))", mp.mpf, [0, 90], exact=mp.degrees(mp.sqrt(2) * mp.ellipk(0.5)))
    # It swings without end.
    yield Row("integral", "integral(sin(deg(1/u)), u, 0, 1)", mp.sin(1) - mp.ci(1), 0.5, True)
    endless = {
        "exp(-u^2), u, -inf, inf": mp.sqrt(mp.pi),
        "u^3/(exp(u)-1), u, 0, inf": mp.pi**4 / 15,
        "exp(u)/(1+exp(u))^2, u, -inf, inf": mp.mpf(1),
        "1/(1+u^2), u, inf, 1": -mp.pi / 4,
        "u^-1.0625, u, 1, inf": mp.mpf(16),
        "exp(-(u-1e6)^2), u, 0, inf": mp.sqrt(mp.pi),
        "exp(-u)*floor(u), u, 0, inf": 1 / (mp.e - 1),
        "exp(-u)/sqrt(u), u, 0, inf": mp.sqrt(mp.pi),
        "besselk(0, u), u, 0, inf": mp.pi / 2,
        "expint(u), u, 0, inf": mp.mpf(1),
        "ellipk(u), u, 0, 1": mp.mpf(2),
        "1/sqrt(0.01-u^2), u, 0, 0.1": mp.pi / 2,
        "1/sqrt(2-u^2), u, 0, sqrt(2)": mp.pi / 2,
        "1/sqrt(abs(u^2-2)), u, 0, 2": mp.pi / 2 + mp.acosh(mp.sqrt(2)),
        "integral(exp(-((u-0.3)^2+(v-0.7)^2)/1e-8), v, 0, 1), u, 0, 1": mp.pi / 10**8,
    }
    yield from (Row("integral", f"integral({text})", value, abs(value)) for text, value in endless.items())
    for text in ["1/u", "1/u^2", "1/(u-0.3)", "1/(u-0.5)", "1/(1-u)", "sqrt(u-0.2)", "1/(u*ln(u/2))"]:
        yield Row("integral", f"integral({text}, u, 0, 1)")


def minimum(text: str, function: Function, low: float, high: float, place: Real) -> Row:
    """The minimum is at `place`, or at the zero of the slope near it if that is a tuple."""
    if isinstance(place, tuple):
        place = mp.findroot(lambda u: mp.diff(function, u), place[0])
    check = optimize.differential_evolution(lambda u: float(function(mp.mpf(u[0]))), [(low, high)], rng=1, tol=1e-10)
    assert function(mp.mpf(place)) <= check.fun + 1e-12 * abs(check.fun), text
    scale = max(abs(place), min(1, high - low))
    return Row("argmin", f"argmin({text}, u, {low!r}, {high!r})", mp.mpf(place), scale)


def minima() -> Iterator[Row]:
    yield minimum("rad(u)/sin(u)^2", lambda u: mp.radians(u) / sin(u) ** 2, 10, 90, (66,))
    yield minimum("gamma(u)", mp.gamma, 0.1, 5, (1.4,))
    yield minimum("u^u", lambda u: u**u, 0.01, 1, (0.4,))
    yield minimum("1000+(u-0.3)^2", lambda u: (u - mp.mpf(0.3)) ** 2, 0, 1, 0.3)
    yield minimum("sin(u)+sin(3.3*u)", lambda u: sin(u) + sin(mp.mpf(3.3) * u), 150, 430, (298,))
    yield minimum("(u^2-1)^2+u/10", lambda u: (u**2 - 1) ** 2 + u / 10, -2, 2, (-1,))
    yield minimum("abs(u-0.37)", lambda u: abs(u - mp.mpf(0.37)), 0, 1, 0.37)
    yield minimum("max(u, 1/u^2)", lambda u: max(u, u**-2), 0.2, 7, 1)
    yield minimum("(u-0.7)^4", lambda u: (u - mp.mpf(0.7)) ** 4, 0, 2, 0.7)
    yield minimum("exp(u)", mp.exp, -2, 3, -2)
    yield minimum("-u", lambda u: -u, -2, 3, 3)
    yield minimum("cos(u)", cos, 20, 180, 180)
    # These are too flat for doubles to tell the place.
    yield minimum("1+(u-0.7)^4", lambda u: (u - mp.mpf(0.7)) ** 4, 0, 2, 0.7)
    yield minimum("1e12+(u-0.3)^2", lambda u: (u - mp.mpf(0.3)) ** 2, 0, 1, 0.3)
    yield Row("argmin", "argmin(3+0*u, u, 0, 1)", 0, 1)
    for text in ["-1/(u-0.3)^2", "1/(u-0.3)", "sqrt(-1-u)"]:
        yield Row("argmin", f"argmin({text}, u, 0, 1)")


def main() -> None:
    with FILE.open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(Row._fields)
        for row in [*elementary(), *special(), *cancelling(), *sums(), *roots(), *integrals(), *minima()]:
            numbers = ["" if number is None else mp.nstr(mp.mpf(number), 20) for number in (row.value, row.scale)]
            writer.writerow([row.kind, row.formula, *numbers, "hard" if row.hard else ""])


if __name__ == "__main__":
    main()
