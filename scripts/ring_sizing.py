"""Write tests/data/reference/ring-sizing.csv: rings of least thickness, the best angle and the balanced taper.

Each trial ring has the chord 1. It is solved afresh by virtual work, with Simpson's rule on 20 001 sections, and its
extreme stresses are those of these sections. The searches are SciPy's.

    python scripts/ring_sizing.py
"""

import csv
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import simpson
from scipy.optimize import brentq, minimize_scalar

FILE = Path(__file__).parent.parent / "tests" / "data" / "reference" / "ring-sizing.csv"
SHARES = np.linspace(0, 1, 20_001)


@dataclass(frozen=True)
class Ring:
    family: str
    phi_k: float
    p_over_sigma: float
    mu: float
    ds_over_dk: float = 1
    a_over_b: float = 1

    def solve(self, crown: float) -> tuple[NDArray[np.float64], float]:
        """The stresses of both faces per allowable stress, from the crown to the springing, and the area."""
        end = np.arctan2(self.a_over_b * np.sin(np.radians(self.phi_k)), np.cos(np.radians(self.phi_k)))
        angle, a, ratio = end * SHARES, 0.5 / np.sin(end), self.ds_over_dk
        b = a / self.a_over_b
        x, y, speed = a * np.sin(angle), b * (1 - np.cos(angle)), np.hypot(a * np.cos(angle), b * np.sin(angle))
        sin, cos = b * np.sin(angle) / speed, a * np.cos(angle) / speed
        laws = {
            "mensch": 1 / (1 - (1 - ratio) * sin / sin[-1]),
            "rolin": 1 + (1 / ratio - 1) * (1 - cos) / (1 - cos[-1]),
        }
        d = crown * laws.get(self.family, 1 / np.cos(np.arccos(ratio) * SHARES))
        inertia = crown**3 / 12 / (1 - (1 - ratio**3) * sin / sin[-1]) if self.family == "mensch" else d**3 / 12
        # The water on a face is that on its chord.
        width, depth = x + d / 2 * sin, y - d / 2 * cos + crown / 2
        moment = width * (x - width / 2) + depth * (y + crown / 2 - depth / 2)
        # M, N and Q under the crown's moment, under its thrust, and under the water.
        forces = np.array(
            [
                [1 + 0 * x, 0 * x, 0 * x],
                [y, cos, sin],
                [-moment, width * sin - depth * cos, -width * cos - depth * sin],
            ]
        )
        bar = np.array([1 / inertia, 1 / d, 3 / d]) * speed
        rock = self.mu * np.array([5.075 / d[-1] ** 2, 1.556, 1.785])
        work = simpson(np.einsum("ifs,jfs,fs->ijs", forces, forces, bar), x=angle)
        work += np.einsum("if,jf,f->ij", forces[..., -1], forces[..., -1], rock)
        bending, normal, _ = np.tensordot([*np.linalg.solve(work[:2, :2], -work[:2, 2]), 1], forces, 1)
        stresses = np.array([normal / d + 6 * bending / d**2, normal / d - 6 * bending / d**2])
        return stresses * self.p_over_sigma, float(2 * simpson(d * speed, x=angle))

    def thickness(self) -> float:
        return float(brentq(lambda crown: self.solve(crown)[0].max() - 1, 1e-4, 0.4, xtol=1e-16))

    def area(self) -> float:
        return self.solve(self.thickness())[1]

    def results(self) -> dict[str, float]:
        crown = self.thickness()
        stresses, area = self.solve(crown)
        results = {"thickness": crown, "area": area, "sigma_min": float(stresses.min())}
        if self.family != "circle":
            results["saving"] = 100 * (1 - area / Ring("circle", self.phi_k, self.p_over_sigma, self.mu).area())
        return results

    def at_best_angle(self) -> "Ring":
        found = minimize_scalar(
            lambda phi_k: replace(self, phi_k=phi_k).area(), bounds=(45, 90), options={"xatol": 1e-7}
        )
        return replace(self, phi_k=float(found.x))

    def balanced(self) -> "Ring":
        def excess(ratio: float) -> float:
            ring = replace(self, ds_over_dk=ratio)
            stresses = ring.solve(ring.thickness())[0]
            return float(stresses[:, -1].max() - stresses[:, 0].max())

        return replace(self, ds_over_dk=float(brentq(excess, 0.5, 1, xtol=1e-14)))


SIZED = [
    Ring("circle", 47, 0.05, 1),
    Ring("circle", 20, 0.16, 0),
    Ring("circle", 90, 0.002, 4),
    Ring("circle", 15, 0.1, 8),
    Ring("perkins", 47, 0.05, 1, ds_over_dk=0.8),
    Ring("perkins", 75, 0.02, 0, ds_over_dk=0.25),
    Ring("mensch", 60, 0.08, 2, ds_over_dk=0.5),
    Ring("rolin", 35, 0.1, 0.5, ds_over_dk=0.6),
    Ring("ellipse", 40, 0.04, 1, a_over_b=1.37),
    Ring("ellipse", 55, 0.05, 1, a_over_b=1.045),
    Ring("ellipse", 40, 0.03, 1, a_over_b=1.13),
    Ring("ellipse", 60, 0.03, 0, a_over_b=0.7),
]


def rows() -> Iterator[tuple[str, str, float]]:
    for ring in SIZED:
        shape = {"circle": [], "ellipse": ["a_over_b"]}.get(ring.family, ["ds_over_dk"])
        point = " ".join(f"{name}={getattr(ring, name)}" for name in ["phi_k", "p_over_sigma", "mu", *shape])
        for name, value in ring.results().items():
            yield f"{ring.family}.sized.{name}", point, value
    for load, mu in [(0.01, 0), (0.05, 1), (0.1, 3)]:
        ring = Ring("circle", 75, load, mu).at_best_angle()
        for name, value in {"phi_k": ring.phi_k, "thickness": ring.thickness(), "area": ring.area()}.items():
            yield f"circle.best.{name}", f"p_over_sigma={load} mu={mu}", value
    for phi_k, load, mu in [(47, 0.05, 1), (30, 0.12, 1), (70, 0.01, 0)]:
        ring = Ring("perkins", phi_k, load, mu).balanced()
        for name, value in {"ds_over_dk": ring.ds_over_dk, **ring.results()}.items():
            yield f"perkins.balanced.{name}", f"phi_k={phi_k} p_over_sigma={load} mu={mu}", value


def main() -> None:
    with FILE.open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["function", "point", "value"])
        writer.writerows((function, point, f"{value:.12g}") for function, point, value in rows())


if __name__ == "__main__":
    main()
