"""Count the constants of `tafeln fit` beside those of baryrat's best rational function and of a full polynomial.

    pip install numpy scipy baryrat
    python benches/short_formulas.py target/release/tafeln

The peers' errors are those on their own samples, before any rounding. baryrat takes one variable only.
"""

import contextlib
import io
import itertools
import re
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass

import baryrat
import numpy as np
from numpy.typing import NDArray
from scipy import optimize, special

Array = NDArray[np.float64]
MOST_CONSTANTS = 40


@dataclass
class Job:
    function: str
    ranges: dict[str, tuple[float, float]]
    error: str
    of_array: Callable[[Array], Array] | None = None


RING = {"phi_k": (20.0, 70.0), "ds_over_dk": (0.3, 1.0)}
JOBS = [
    *(Job(f"perkins.{name}", RING, "0.1%") for name in ["B", "H0", "Y", "Z"]),
    Job("ellipse.J1", {"theta_k": (10, 90), "alpha": (0, 70)}, "0.1%"),
    Job("ellipk(m)", {"m": (0, 0.9999)}, "3e-5", special.ellipk),
    Job("ellipe(m)", {"m": (0, 0.9999)}, "4e-5", special.ellipe),
    Job("erf(u)", {"u": (0, 4)}, "1e-5", special.erf),
    Job("gamma(u)", {"u": (1, 3)}, "1e-5", special.gamma),
]


def ours(binary: str, job: Job) -> int | None:
    ranges = [f"{name}={low}:{high}" for name, (low, high) in job.ranges.items()]
    run = subprocess.run(
        [binary, "fit", job.function, *ranges, "--max-error", job.error], capture_output=True, text=True
    )
    found = re.search(r"(\d+) constants?,", run.stderr)
    return int(found[1]) if found and run.returncode == 0 else None


def rational(_: str, job: Job) -> int | None:
    if job.of_array is None:
        return None
    (interval,) = job.ranges.values()
    places = np.linspace(*interval, 20001)
    for constants in range(2, MOST_CONSTANTS + 1):
        with contextlib.redirect_stdout(io.StringIO()):
            best = baryrat.brasil(job.of_array, interval, (constants // 2, (constants - 1) // 2), tol=1e-2)
        if np.abs(best(places) - job.of_array(places)).max() <= float(job.error):
            return constants
    return None


def polynomial(binary: str, job: Job) -> int | None:
    """All terms up to one total degree, with the least greatest error by linear programming."""
    steps = 400 if len(job.ranges) == 1 else 20
    grid = [f"{name}={low}:{high}:{(high - low) / steps:.12g}" for name, (low, high) in job.ranges.items()]
    text = subprocess.run([binary, "table", job.function, *grid], capture_output=True, text=True, check=True).stdout
    *places, values = np.loadtxt(io.StringIO(text), delimiter=",", skiprows=1, unpack=True)
    shares = [2 * (own - own.min()) / np.ptp(own) - 1 for own in places]
    allowed = np.abs(values) * float(job.error[:-1]) / 100 if "%" in job.error else np.full_like(values, job.error)
    for degree in itertools.count(1):
        powers = [own for own in itertools.product(range(degree + 1), repeat=len(shares)) if sum(own) <= degree]
        if len(powers) > MOST_CONSTANTS:
            break
        bases = [np.polynomial.chebyshev.chebvander(share, degree) for share in shares]
        terms = np.transpose([np.prod([base[:, n] for base, n in zip(bases, own, strict=True)], 0) for own in powers])
        scaled, wanted, ones = terms / allowed[:, None], values / allowed, np.ones((len(values), 1))
        sides = np.block([[scaled, -ones], [-scaled, -ones]])
        best = optimize.linprog([0] * len(powers) + [1], sides, np.r_[wanted, -wanted], bounds=(None, None))
        if best.success and best.fun <= 1:
            return len(powers)
    return None


def main() -> None:
    print("| function | error | `tafeln` | baryrat | polynomial |\n|---|---|---|---|---|")
    for job in JOBS:
        cells = []
        for method in [ours, rational, polynomial]:
            start = time.perf_counter()
            count = method(sys.argv[1], job)
            cells.append("–" if count is None else f"{count} in {time.perf_counter() - start:.2f} s")
        print(f"| `{job.function}` | {job.error} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
