"""The search for burnt pancakes: `python -m benchmarks.search [--baseline COMMAND]`.

The baseline reads one signed permutation a line, and prints for each its distance and its seconds.
"""

import argparse
import shlex
import sys
import tempfile
import time
from pathlib import Path
from statistics import mean

import bpgraph
from benchmarks.harness import best_of, report, run

FIGURE_2 = "-7 3 -1 4 2 8 -6 -5"
HUMAN_MOUSE = "1 -7 6 -10 9 -8 2 -11 -3 5 4"


def stacks(n: int, count: int) -> list[bpgraph.Permutation]:
    return [bpgraph.random_permutation(n, seed=seed) for seed in range(count)]


def exact(baseline: str | None, n: int) -> None:
    inputs, found = stacks(n, 20), []

    def solve() -> None:
        found[:] = (int(bpgraph.distance(pi, time_limit=float("inf"))) for pi in inputs)

    seconds = best_of(solve, repeats=1)
    measured, met = f"{seconds:.2f} s on one core", None
    if baseline:
        peer = run(shlex.split(baseline), "".join(f"{pi}\n" for pi in inputs))
        if found != [int(line.split()[0]) for line in peer.output.splitlines()]:
            raise SystemExit("the baseline gives other distances")
        measured += f", {peer.seconds / seconds:.1f} times as fast as the baseline's {peer.seconds:.2f} s"
        met = peer.seconds >= 3 * seconds
    report(f"exact psrd of {len(inputs)} random stacks, n = {n}", measured, "3 times as fast", met)


def short_scenarios() -> None:
    ratios, times = [], []
    for pi in stacks(100, 10):
        start = time.perf_counter()
        ratios.append(len(bpgraph.sort(pi)) / bpgraph.lower_bound(pi))
        times.append(time.perf_counter() - start)
    measured = f"{mean(ratios):.3f} times Theorem 2's bound on average, in at most {max(times):.1f} s"
    report("psrd scenario, n = 100", measured, "1.12 times, within 10 s", mean(ratios) <= 1.12 and max(times) <= 10)


def fallback() -> None:
    (pi,) = stacks(100_000, 1)
    seconds = best_of(lambda: bpgraph.sort(pi), repeats=1)
    ratio = len(bpgraph.sort(pi)) / bpgraph.lower_bound(pi)
    report("psrd scenario, n = 100,000", f"{ratio:.2f} times the bound in {seconds:.2f} s", "twice", ratio <= 2)


def first_run(name: str, permutation: str) -> None:
    """With an empty cache for compiled code, which must stay empty."""
    with tempfile.TemporaryDirectory() as cache:
        python = ["env", f"NUMBA_CACHE_DIR={cache}", sys.executable]
        commands = [*python, "-m", "bpgraph", "distance", permutation], [*python, "-c", "import igraph"]
        ours, igraph = map(min, zip(*([run(command).seconds for command in commands] for _ in range(5)), strict=True))
        compiled = any(Path(cache).iterdir())
    measured = f"{ours:.2f} s, {ours / igraph:.2f} times `import igraph`, {'some' if compiled else 'no'}thing compiled"
    report(f"`bpgraph distance` of {name}", measured, "twice, nothing compiled", ours <= 2 * igraph and not compiled)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--baseline", metavar="COMMAND", help="iterative deepening on breakpoints, in C")
    baseline = parser.parse_args().baseline
    exact(baseline, 22)
    exact(baseline, 24)
    short_scenarios()
    fallback()
    first_run("Figure 2's permutation", FIGURE_2)
    first_run("the human-mouse order", HUMAN_MOUSE)


if __name__ == "__main__":
    main()
