"""Sorting pancakes, burnt or not, in at most two flips a breakpoint."""

from math import isqrt

import numpy as np

from bpgraph.kernels.compiler import compiled
from bpgraph.kernels.search.cohen_blum import flip_by_runs
from bpgraph.models import Model
from bpgraph.moves import Move
from bpgraph.permutation import Permutation
from bpgraph.sorting.runs import signed_by_runs

__all__ = ["approximate_flips"]

_MOST_INTERPRETED = 2000


def approximate_flips(pi: Permutation, model: Model) -> tuple[Move, ...]:
    """Flips that sort π, at most twice as many as its lower bound, in O(n^1.5)."""
    n = pi.n
    values = np.concatenate(([0], pi.array if model.signed else signed_by_runs(pi.array), [n + 1]))
    where = np.zeros_like(values)
    where[np.abs(values)] = np.sign(values) * np.arange(n + 2)
    lasts = np.append(np.flatnonzero(np.diff(values[1:]) != 1) + 1, n + 1)
    tops, bottoms = np.abs(values[np.append(1, lasts[:-1] + 1)]), np.abs(values[lasts])
    other_end = np.zeros_like(values)
    other_end[tops], other_end[bottoms] = bottoms, tops
    pieces = np.zeros(2 * isqrt(n) + 9, np.int64)
    pieces[:3] = 1, 1, n
    flips = np.zeros(2 * n, np.int64)
    run = compiled(flip_by_runs) if n > _MOST_INTERPRETED else flip_by_runs
    count = run(values, where, other_end, pieces, model.signed, flips)
    move = model.move
    return tuple(move(1, size) for size in flips[:count].tolist() if size > move.least_span)
