"""Sorting by flips and by unsigned reversals: a 2-approximation, and then search."""

import numpy as np

from bpgraph.algorithms.cohen_blum import cohen_blum, cohen_blum_seconds
from bpgraph.algorithms.runs import run_lengths, signed_by_runs
from bpgraph.algorithms.search.driver import search
from bpgraph.algorithms.search.flips import flip_tree
from bpgraph.algorithms.search.greedy import greedy_flips
from bpgraph.algorithms.search.signs import SignTree
from bpgraph.algorithms.signing import approximate_reversals
from bpgraph.algorithms.solution import Effort, Solution
from bpgraph.core.move import Move
from bpgraph.core.moves import Reversal, SignedReversal
from bpgraph.core.permutation import Permutation

_MANY_RUNS = 3000
"""From here on, a search for flips starts from the greedy scenario."""


def search_flips(pi: Permutation, lower: int, effort: Effort, *, burnt: bool) -> Solution:
    """The best that the effort finds for a stack whose `lower_bound` is `lower`."""
    with effort.for_quick_scenario():
        moves = approximate_flips(pi, effort, burnt=burnt)
    return search(lambda: flip_tree(pi, lower, len(moves), burnt=burnt), moves, lower, effort)


def approximate_flips(pi: Permutation, effort: Effort, *, burnt: bool) -> tuple[Move, ...]:
    """At most two flips a breakpoint. If there is time, a long stack is mostly sorted greedily, in far fewer."""
    signed, move = (pi.array, SignedReversal) if burnt else (signed_by_runs(pi.array), Reversal)
    sizes: list[int] = []
    if effort.time_limit and len(run_lengths(signed)) >= _MANY_RUNS:
        sizes, signed = greedy_flips(signed, effort, reserve=cohen_blum_seconds(pi.n))
    sizes += cohen_blum(signed if burnt else np.abs(signed), burnt=burnt)
    return tuple(move(1, size) for size in sizes if size > move.least_span)


def search_reversals(pi: Permutation, lower: int, effort: Effort) -> Solution:
    """The best that the effort finds for an unsigned permutation whose `lower_bound` is `lower`."""
    with effort.for_quick_scenario():
        moves = approximate_reversals(pi)
    return search(lambda: SignTree(pi), moves, lower, effort)
