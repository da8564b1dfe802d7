"""The search for flips, and the start of short commands.

    python -m benchmarks.search [--baseline FOLDER] [--processor-time] [ROW ...]

The baseline is a checkout of commit 94269a0. Each side runs in a process of its own, on the same seeded stacks.
"""

import argparse
import json
import math
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from statistics import mean, median
from typing import NamedTuple

import bpgraph
from benchmarks.harness import Run, report, run

Stacks = Sequence[Sequence[int]]
HERE = Path(__file__).resolve().parent
UPSIDE_DOWN = {12: 21, 13: 22, 14: 23, 15: 24, 16: 26, 18: 29}
"""The distances of ⟨-1 -2 … -n⟩, from OEIS A078942."""


class Answer(NamedTuple):
    bound: int
    """The model's `lower_bound`."""
    lower: int
    upper: int
    seconds: float


@dataclass(frozen=True)
class Results:
    answers: list[Answer]
    megabytes: float

    @property
    def proven(self) -> int:
        return sum(answer.lower == answer.upper for answer in self.answers)

    @property
    def seconds(self) -> float:
        return sum(answer.seconds for answer in self.answers)

    @property
    def excess(self) -> float:
        """The average number of flips above the bound."""
        return mean(answer.upper - answer.bound for answer in self.answers)

    @property
    def ratio(self) -> float:
        return mean(answer.upper / answer.bound for answer in self.answers)

    def __str__(self) -> str:
        return (
            f"{self.proven} of {len(self.answers)} proven, bounds at most "
            f"{max(answer.upper - answer.lower for answer in self.answers):,} apart, bound + {self.excess:,.2f} "
            f"= {self.ratio:.4f} times, {self.seconds:.1f} s in all, "
            f"{max(answer.seconds for answer in self.answers):.1f} s at most, {self.megabytes:.0f} MB"
        )


@dataclass(frozen=True)
class Bench:
    baseline: Path | None
    processor_time: bool

    def python(self, checkout: Path, *arguments: str, stdin: str = "", variable: str = "PYTHONUTF8=1") -> Run:
        settings = ["-u", "PYTHONDONTWRITEBYTECODE", f"PYTHONPATH={checkout}", variable]
        done = run(["env", *settings, sys.executable, "-P", *arguments], stdin, quiet=arguments[0] == "-m")
        return replace(done, seconds=done.cpu) if self.processor_time else done

    def sort(self, checkout: Path, stacks: Stacks, model: str = "psrd", **options: float) -> Results:
        task = {"stacks": stacks, "model": model, "options": options, "processor_time": self.processor_time}
        done = self.python(checkout, str(HERE / "search_worker.py"), stdin=json.dumps(task))
        return Results([Answer(*answer) for answer in json.loads(done.output)], done.megabytes)

    def both(self, stacks: Stacks, model: str = "psrd", **options: float) -> tuple[Results, Results | None]:
        """Our results and the baseline's, which must not contradict each other."""
        ours = self.sort(HERE.parent, stacks, model, **options)
        if self.baseline is None:
            return ours, None
        theirs = self.sort(self.baseline, stacks, model, **options)
        if any(a.lower > b.upper or b.lower > a.upper for a, b in zip(ours.answers, theirs.answers, strict=True)):
            sys.exit("one side has a scenario that the other proves impossible")
        return ours, theirs


def random_stacks(n: int, count: int) -> Stacks:
    return [bpgraph.random_permutation(n, seed=seed).elements for seed in range(count)]


def beside(ours: Results, theirs: Results | None) -> str:
    return f"{ours}; the baseline: {theirs}" if theirs else str(ours)


def proofs(bench: Bench, n: int) -> None:
    ours, theirs = bench.both(random_stacks(n, 20), time_limit=math.inf)
    report(
        f"20 proofs at n = {n}", beside(ours, theirs), "5 times as fast", theirs and theirs.seconds >= 5 * ours.seconds
    )


def thirty_four(bench: Bench) -> None:
    ours, theirs = bench.both(random_stacks(34, 20), time_limit=30)
    report("n = 34, 30 s each", beside(ours, theirs), "19 of 20", ours.proven >= 19)


def forty(bench: Bench) -> None:
    ours, theirs = bench.both(random_stacks(40, 5), time_limit=60)
    met = ours.proven >= 3 and all(answer.upper - answer.lower <= 1 for answer in ours.answers)
    report("n = 40, 60 s each", beside(ours, theirs), "3 of 5, the rest within one flip", met)


def hundred(bench: Bench) -> None:
    """It takes half an hour. So many stacks are needed to know the difference to a tenth of a flip."""
    ours, theirs = bench.both(random_stacks(100, 160))
    report("n = 100", beside(ours, theirs), "one flip shorter", theirs and theirs.excess - ours.excess >= 1)


def long_stacks(bench: Bench) -> None:
    for n, count, target in (1000, 10, 1.085), (10_000, 3, 1.075), (100_000, 2, 1.08):
        ours, theirs = bench.both(random_stacks(n, count))
        met = ours.ratio <= target and ours.megabytes < 1000
        report(f"n = {n:,}", beside(ours, theirs), f"{target} times, under 1 GB", met)


def upside_down(bench: Bench) -> None:
    for n, distance in UPSIDE_DOWN.items():
        limit = 10 if n <= 14 else 60
        ours = bench.sort(HERE.parent, [list(range(-1, -n - 1, -1))], time_limit=limit)
        ((_, lower, upper, seconds),) = ours.answers
        if not lower <= distance <= upper:
            sys.exit(f"the distance for n = {n} is {distance}")
        report(f"⟨-1 … -{n}⟩", f"{lower} to {upper} flips in {seconds:.1f} s", f"proven in {limit} s", lower == upper)


def plain(bench: Bench) -> None:
    ours, theirs = bench.both([[abs(k) for k in stack] for stack in random_stacks(100, 10)], "prd")
    report("plain pancakes, n = 100", beside(ours, theirs), "bound + 1", ours.excess <= 1)


def jobs(bench: Bench) -> None:
    """Always by the clock, so it needs two idle cores."""
    stacks, bench = random_stacks(34, 20), replace(bench, processor_time=False)
    one, two = (bench.sort(HERE.parent, stacks, time_limit=math.inf, jobs=count).seconds for count in (1, 2))
    measured = f"{one:.1f} s with one job, {two:.1f} s with two: {one / two:.2f} times as fast"
    report("20 proofs at n = 34, one at a time", measured, "a gain", two < one)


def new_install(bench: Bench) -> None:
    """With an empty cache of compiled code. Always by the clock."""

    def seconds(function: str, model: str, n: int) -> float:
        script = (
            f"import bpgraph, os, time; pi = bpgraph.random_permutation({n}, seed=1, signed={model == 'psrd'})\n"
            f"bpgraph.sort('2 1', {model!r}); start = time.monotonic()\n"
            f"bpgraph.{function}(pi, {model!r}, time_limit=1)\n"
            "print(time.monotonic() - start, flush=True); os._exit(0)"
        )
        with tempfile.TemporaryDirectory() as cache:
            return float(bench.python(HERE.parent, "-c", script, variable=f"NUMBA_CACHE_DIR={cache}").output)

    for model, n in product(("psrd", "rd", "td"), (100, 3000, 10_000, 100_000)):
        bounds, moves = seconds("distance", model, n), seconds("sort", model, n)
        measured = f"distance, {bounds:.2f} s; sort, which has to finish a scenario, {moves:.2f} s"
        report(f"a limit of 1 s on a new install, {model}, n = {n:,}", measured, "distance in 1.5 s", bounds <= 1.5)


def commands(bench: Bench) -> None:
    """Whole processes, by turns: the median of nine."""
    checkouts = [HERE.parent, *filter(None, [bench.baseline])]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "pair.txt")
        path.write_text("".join(f">g{seed}\n{bpgraph.random_permutation(37, seed=seed)} $\n" for seed in (1, 2)))
        for command in ["distance", "--model", "srd"], ["sort", "--model", "srd"], ["inspect"]:
            arguments = "-m", "bpgraph", *command, "--file", str(path), "--source", "g1", "--target", "g2"
            rounds = [[bench.python(checkout, *arguments).seconds for checkout in checkouts] for _ in range(10)]
            ours, *theirs = map(median, zip(*rounds[1:], strict=True))
            measured = f"{ours:.3f} s" + "".join(f", {ours / old:.2f} of the baseline's {old:.3f} s" for old in theirs)
            report(f"`{command[0]}` of 37 genes", measured, "a third", 3 * ours <= theirs[0] if theirs else None)


ROWS: dict[str, Callable[[Bench], None]] = {
    "proofs-28": lambda bench: proofs(bench, 28),
    "proofs-34": lambda bench: proofs(bench, 34),
    "34": thirty_four,
    "40": forty,
    "100": hundred,
    "long": long_stacks,
    "upside-down": upside_down,
    "plain": plain,
    "jobs": jobs,
    "new-install": new_install,
    "commands": commands,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)}; all by default")
    parser.add_argument("--baseline", metavar="FOLDER", type=lambda folder: Path(folder).resolve(strict=True))
    parser.add_argument("--processor-time", action="store_true", help="for times and limits alike, on a busy machine")
    options = parser.parse_args()
    if unknown := [row for row in options.rows if row not in ROWS]:
        parser.error(f"there is no row {unknown[0]}")
    for row in options.rows or ROWS:
        ROWS[row](Bench(options.baseline, options.processor_time))


if __name__ == "__main__":
    main()
