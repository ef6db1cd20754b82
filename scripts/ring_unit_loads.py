"""Write tests/data/reference/ring-unit-loads.csv: the plain circular ring under symmetric unit loads.

The program uses virtual work. This script does not: it integrates the differential equations of the curved bar
with the matrix exponential, in mpmath at 50 digits, for r = 1 and E = 1.

    python scripts/ring_unit_loads.py
"""

import csv
from itertools import product
from pathlib import Path
from typing import Any

import mpmath as mp

mp.mp.dps = 50
Real = Any  # mpmath has no type stubs
FILE = Path(__file__).parent.parent / "tests" / "data" / "reference" / "ring-unit-loads.csv"
RESULTS = ["M_crown", "N_crown", "M_springing", "N_springing", "Q_springing"]
MOVEMENTS = ["radial_movement", "tangential_movement", "rotation"]
# The state of a section of the right half: forces, movements, and the load with its growth.
M, N, Q, TURN, UPSTREAM, OUTWARD, LOAD, GROWTH = range(8)
LOWERED = {"radial": Q, "tangential": N, "twisting": M}
# φ_K, d/r, μ, where the load starts, and the section.
POINTS = [
    (47, 0.1, 1, 0, 0.25),
    (20, 0.3, 1, 0.25, 0.5),
    (70, 0.025, 0, 0.5, 0.75),
    (90, 0.005, 2, 0.75, 0.5),
    (10, 1.5, 0.5, 0.5, 1),
    (1, 0.01, 100, 0.3, 0),
    (35, 0.05, 1, 0.999, 0.9),
]


def derivatives(load: str, d: Real) -> Any:
    """The matrix A of d(state)/dφ = A · state."""
    a = mp.zeros(8)
    a[M, Q], a[N, Q], a[Q, N] = 1, -1, 1
    a[TURN, M] = 12 / d**3
    a[UPSTREAM, TURN], a[UPSTREAM, OUTWARD], a[UPSTREAM, Q] = 1, 1, -3 / d
    a[OUTWARD, UPSTREAM], a[OUTWARD, N] = -1, -1 / d
    a[LOAD, GROWTH] = 1
    if load == "heat":
        a[OUTWARD, LOAD] = 1
    elif load == "gradient":
        a[TURN, LOAD] = 1 / d
    elif load == "water" or load.startswith("radial"):
        a[Q, LOAD] = -(1 + d / 2)
    else:
        a[LOWERED[load.split("_")[0]], LOAD] = -1
    return a


def solve(load: str, phi_k: Real, d: Real, mu: Real, start: Real, section: Real) -> list[Real]:
    end, a = mp.radians(phi_k), derivatives(load, d)
    jump = mp.zeros(8, 1)
    if load.endswith("_point"):
        jump[LOWERED[load.split("_")[0]]] = -1
    elif load.endswith("_triangle"):
        jump[GROWTH] = 1 / (end * (1 - start))
    else:
        jump[LOAD] = 1

    def state(crown: Any, share: Real, size: int) -> Any:
        unloaded = mp.expm(a * end * share) * crown
        return unloaded + mp.expm(a * end * (share - start)) * jump * size if share >= start else unloaded

    def misfit(at: Any) -> list[Real]:
        """How far the springing is from following the rock: Kettner 1959, eqs. 40a-42a."""
        k1, k2, k3 = (mu * mp.mpf(k) for k in ["5.075", "1.556", "1.785"])
        return [at[TURN] + k1 * at[M] / d**2, at[OUTWARD] - k2 * at[N], at[UPSTREAM] - k3 * at[Q]]

    # By symmetry the crown has no shear, and neither turns nor moves sideways.
    unknowns = [mp.eye(8)[:, index] for index in (M, N, UPSTREAM)]
    matrix = mp.matrix([misfit(state(unknown, 1, 0)) for unknown in unknowns]).T
    sizes = mp.lu_solve(matrix, -mp.matrix(misfit(state(mp.zeros(8, 1), 1, 1))))
    crown = sum((unknown * size for unknown, size in zip(unknowns, sizes, strict=True)), mp.zeros(8, 1))
    springing, at = state(crown, 1, 1), state(crown, section, 1)
    # The program gives the movements of the left half.
    return [crown[M], crown[N], springing[M], springing[N], springing[Q], at[UPSTREAM], -at[OUTWARD], -at[TURN]]


def main() -> None:
    whole = ["water", "heat", "gradient"]
    loads = whole + ["".join(parts) for parts in product(LOWERED, ["", "_triangle", "_point"])]
    with FILE.open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["load", "phi_k", "d_over_r", "mu", "start", "section", *RESULTS, *MOVEMENTS])
        for load in loads:
            at_springing = [(55, 0.2, 1, 1, 0.25)] if load.endswith("_point") else []
            for phi_k, d, mu, start, section in POINTS + at_springing:
                point = (phi_k, d, mu, 0 if load in whole else start, section)
                values = solve(load, *map(mp.mpf, point))
                writer.writerow([load, *point, *(float(mp.chop(value, 1e-35)) for value in values)])


if __name__ == "__main__":
    main()
