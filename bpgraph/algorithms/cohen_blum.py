"""Sorting pancakes, burnt or not, in at most two flips a breakpoint."""

from math import isqrt

import numpy as np

from bpgraph.algorithms.runs import run_lengths, signed_by_runs
from bpgraph.kernels.blocks import microseconds
from bpgraph.kernels.compiler import COMPILING, quickest
from bpgraph.kernels.search.cohen_blum import flip_by_runs
from bpgraph.support.validation import IntArray

_ROUNDS = 200
"""In one call of the kernel."""


def cohen_blum(elements: IntArray, *, burnt: bool) -> list[int]:
    """The sizes of flips that sort a stack, at most twice as many as `lower_bound` gives, in O(n^1.5).

    Cohen and Blum (1995) mend a breakpoint of a burnt stack in two flips, and Theorem 2's bound is at least
    the number of breakpoints below the top. Fischer and Ginzinger (2005) reach the same ratio for a plain
    stack. Here that is signed by its runs, which leaves exactly the breakpoints that it had, so the one
    method serves both. A plain stack's flips of a single pancake are for the caller to drop.

    >>> cohen_blum(np.array([2, 1, 4, 3]), burnt=False)
    [4, 2, 4, 2]
    """
    n = len(elements)
    values = np.zeros(n + 2, np.int32)
    values[1:-1], values[-1] = elements if burnt else signed_by_runs(elements), n + 1
    where, other_end = np.zeros_like(values), np.zeros_like(values)
    where[np.abs(values)] = np.sign(values) * np.arange(n + 2)
    lengths = run_lengths(values[1:])
    lasts = np.cumsum(lengths)
    tops, bottoms = np.abs(values[lasts - lengths + 1]), np.abs(values[lasts])
    other_end[tops], other_end[bottoms] = bottoms, tops
    pieces, flips = np.zeros(4 * isqrt(n) + 9, np.int32), np.zeros(2 * len(lengths), np.int32)
    pieces[:3] = 1, 1, n
    run, count, ladder = quickest(flip_by_runs, microseconds(n, len(lengths))), 0, 0
    while other_end[1] != n + 1:
        count, ladder = run(values, where, other_end, pieces, burnt, flips, count, ladder, _ROUNDS)
    return list(flips[:count].tolist())


def cohen_blum_seconds(n: int) -> float:
    """Roughly how long it may take on a new install, beside a compiler that is at work on another kernel."""
    return min(2 * microseconds(n, n) / 1e6, COMPILING)
