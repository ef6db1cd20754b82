"""Run tafeln and its peer in turn on the same work, and print medians and ratios.

    pip install numpy scipy polars matplotlib xlsxwriter
    cargo build --release
    python benches/run.py [--rounds N] [--folder DIR] [--binary FILE] [--earlier FILE]

`--earlier` names a build of an earlier release, to run beside this one.

Times are of the whole process, which writes real files into a fresh folder. It needs Linux.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
FUNCTIONS = {
    "perkins": [*"ABCFJKNQRV", "H0", "H1", "H2", "H3", "Y", "Z", "f", "cos_alpha_fixed"],
    "ellipse": [f"J{number}" for number in range(1, 17)],
}
# The steps pass between the points at which the printed formulas divide by zero.
GRIDS = {
    "perkins": ["phi_k=20:69.95:0.05", "a=0.0006:1.1994:0.0012", "cos_alpha=0.9"],
    "ellipse": ["theta_k=0.09:90:0.09", "alpha=0.08:80:0.08"],
}
MILLION = ["u=0.0009:0.9:0.0009", "v=0.003:3:0.003"]
# The peer has each of these formulas by the same name. Each equation has one root between its bounds.
FORMULAS = {
    "elementary": ["exp(-u*v)*sin(100*u+v) + sqrt(u+v)*ln(1+u*v) - v", *MILLION],
    "cubic": ["root(x^3 + u*x - v, x, 0, 10)", *MILLION],
    "kepler": ["root(x - u*sin(deg(x)) - v, x, 0, 4)", *MILLION],
    "colebrook": [
        "root(1/sqrt(f) + 2*log10(k/3.7 + 2.51/(re*sqrt(f))), f, 0.005, 0.1)",
        "re=4000:4000000:4000",
        "k=0.00005:0.05:0.00005",
    ],
    "integral": ["integral(exp(-u*t^2)*cos(deg(v*t)), t, 0, 2)", "u=0.01:3:0.01", "v=0.01:3:0.01"],
}
INFLUENCE_GRID = ["rise_over_span=0.1:0.46:0.04", "d_over_span=0.01:0.1:0.01", "position=0.001:1:0.001"]
Command = list[str]


@dataclass
class Bench:
    binary: str
    rounds: int
    folder: Path

    def seconds(self, command: Command) -> float:
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir()
        start = time.perf_counter()
        subprocess.run(command, cwd=self.folder, check=True, capture_output=True)
        return time.perf_counter() - start

    def in_turn(self, *commands: Command) -> list[float]:
        """The median time of each, after one round that warms the caches."""
        rounds = [[self.seconds(command) for command in commands] for _ in range(self.rounds + 1)]
        return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]

    def table(self, *arguments: str) -> Command:
        return [self.binary, "table", *arguments, "-o", "table.csv"]

    def tables(self, family: str) -> None:
        ours = self.table(*FUNCTIONS[family], *GRIDS[family])
        theirs = [sys.executable, str(HERE / "peer.py"), family, "table.csv", *GRIDS[family]]
        # One short column that needs every function leaves next to nothing but the evaluation.
        sums = self.table("+".join(FUNCTIONS[family]), *GRIDS[family], "--decimals", "0", "--threads", "1")
        peer, full, narrow, one, two, alone = self.in_turn(
            theirs,
            ours,
            ["env", "TAFELN_NO_AVX512=1", *ours],
            [*ours, "--threads", "1"],
            [*ours, "--threads", "2"],
            sums,
        )
        print(f"{family}, 1000 × 1000: {full:.3f} s, peer {peer:.3f} s, ratio {peer / full:.2f}")
        print(f"  without AVX-512: {narrow:.3f} s, ratio {peer / narrow:.2f}")
        print(f"  1 thread {one:.3f} s, 2 threads {two:.3f} s, ratio {one / two:.2f}")
        print(f"  evaluation alone, 1 thread: {alone:.3f} s")

    def formulas(self) -> None:
        for name, (formula, *grid) in FORMULAS.items():
            theirs = [sys.executable, str(HERE / "peer.py"), name, "table.csv", *grid]
            peer, ours = self.in_turn(theirs, self.table(formula, *grid))
            print(f"{name}: {ours:.3f} s, peer {peer:.3f} s, ratio {peer / ours:.2f}")

    def formats(self) -> None:
        formula, grid = FORMULAS["elementary"][0], [MILLION[0], "v=0.01:3:0.01"]
        for file in ["table.json", "table.xlsx"]:
            theirs = [sys.executable, str(HERE / "peer.py"), "elementary", file, *grid]
            peer, ours = self.in_turn(theirs, [self.binary, "table", formula, *grid, "-o", file])
            print(f"{file}, 300 000 rows: {ours:.3f} s, peer {peer:.3f} s, ratio {peer / ours:.2f}")

    def points(self) -> None:
        names, file = ["B", "C", "H0", "Y"], str(self.folder.with_name("points.csv"))
        self.seconds([self.binary, "table", *names, "H1", *GRIDS["perkins"], "--digits", "9", "-o", file])
        for work, ours in {"at": self.table(*names, "H1", "--at", file), "diff": [self.binary, "diff", file]}.items():
            peer, own = self.in_turn([sys.executable, str(HERE / "peer.py"), work, "table.csv", file], ours)
            print(f"{work}, a million rows: {own:.3f} s, peer {peer:.3f} s, ratio {peer / own:.2f}")

    def charts(self) -> None:
        theirs = [sys.executable, str(HERE / "peer.py"), "kettner", "output"]
        peer, ours = self.in_turn(theirs, [self.binary, "build", "kettner"])
        print(f"build kettner: {ours:.3f} s, peer {peer:.3f} s, ratio {peer / ours:.0f}")

    def beside(self, earlier: str) -> None:
        """Only the sheets that the earlier release has are compared."""
        self.seconds([earlier, "build", "--format", "csv"])
        output = self.folder / "output"
        sheets = sorted(str(file.relative_to(output).with_suffix("")) for file in output.rglob("*.csv"))
        jobs = {
            "build kettner": ["build", "kettner"],
            f"{len(sheets)} sheets as PDF": ["build", *sheets, "--format", "pdf"],
            "gaber, 100 000 points": ["table", "gaber.vertical.M_crown", *INFLUENCE_GRID, "-o", "table.csv"],
        }
        for name, arguments in jobs.items():
            before, now = self.in_turn([earlier, *arguments], [self.binary, *arguments])
            print(f"{name}: {now:.3f} s, earlier {before:.3f} s, ratio {before / now:.2f}")

    def memory(self, step: str, rows: str) -> None:
        """The kernel's own high-water mark; getrusage would count the Python that forked it."""
        command = [self.binary, "table", *FUNCTIONS["perkins"], f"phi_k={step}:70:{step}", *GRIDS["perkins"][1:]]
        peak = 0
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
            while process.poll() is None:
                lines = Path(f"/proc/{process.pid}/status").read_text().splitlines()
                peak = max([peak, *(int(line.split()[1]) for line in lines if line.startswith("VmHWM"))])
                time.sleep(0.005)
        print(f"peak memory, {rows} rows: {peak / 1000:.1f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=11)
    parser.add_argument("--folder", help="where to write")
    parser.add_argument("--binary", default=HERE.parent / "target" / "release" / "tafeln")
    parser.add_argument("--earlier", help="a build of an earlier release")
    options = parser.parse_args()
    print(f"{os.cpu_count()} cores, medians of {options.rounds} rounds")
    with tempfile.TemporaryDirectory(dir=options.folder) as folder:
        bench = Bench(str(Path(options.binary).resolve()), options.rounds, Path(folder) / "run")
        for family in FUNCTIONS:
            bench.tables(family)
        bench.formulas()
        bench.formats()
        bench.points()
        bench.charts()
        if options.earlier:
            bench.beside(str(Path(options.earlier).resolve()))
        bench.memory("0.07", "1 million")
        bench.memory("0.007", "10 million")


if __name__ == "__main__":
    main()
