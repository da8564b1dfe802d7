"""Search for transpositions, and for prefix transpositions."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from math import comb

import numpy as np

from bpgraph.algorithms.cycle_bounds import odd_cycle_bound, prefix_bound
from bpgraph.algorithms.inversions import inversion_bound
from bpgraph.algorithms.search.driver import search
from bpgraph.algorithms.search.tree import Tree
from bpgraph.algorithms.solution import Effort, Solution
from bpgraph.algorithms.transpositions import approximate_transpositions
from bpgraph.core.block_moves import Transposition
from bpgraph.core.permutation import Permutation
from bpgraph.core.stages import Rule, Stage
from bpgraph.kernels.cycles import following_gaps
from bpgraph.kernels.search.nodes import ESTIMATE, LEFT
from bpgraph.kernels.search.transpositions import AFTER, BASE, FEW, PREFIX, SAMPLES, visit_transpositions

_ENDING = 100
"""How many moves of a very long scenario are searched."""
_SECONDS_AN_ENDING = 10


def sort_by_transpositions(pi: Permutation, prefix: bool, effort: Effort) -> Solution:
    """The shortest scenario that search finds, starting from the quick one, and the best bound that it proves.

    With over a thousand breakpoints only the ending is searched, since that is where a greedy choice of
    transpositions goes wrong. The bound then stays that of the cycle graph.

    >>> stages, lower = sort_by_transpositions(Permutation("5 4 3 2 1"), False, Effort(10))
    >>> len(list(stages)), lower
    (3, 3)
    """
    bound = prefix_bound if prefix else odd_cycle_bound
    lower = bound(pi)
    with effort.for_quick_scenario():
        moves = approximate_transpositions(pi, prefix)
    if np.count_nonzero(np.diff(pi.array) != 1) + 2 <= BASE:
        return _search(pi, prefix, moves, lower, effort)

    opening, ending = moves[:-_ENDING], moves[-_ENDING:]
    rest = Permutation.identity(pi.n).apply(*(move.inverse() for move in reversed(ending)))

    def report(_: int, upper: int) -> None:
        if effort.report:
            effort.report(lower, len(opening) + upper)

    brief = replace(effort, time_limit=min(effort.time_limit, _SECONDS_AN_ENDING), report=report)
    found = _search(rest, prefix, ending, bound(rest), brief)
    assert found.stages is not None
    return Solution(chain((Stage(Rule.APPROXIMATION, (move,)) for move in opening), found.stages), lower)


def _search(pi: Permutation, prefix: bool, moves: tuple[Transposition, ...], bound: int, effort: Effort) -> Solution:
    lower = max(bound, inversion_bound(pi)) if effort.time_limit and len(moves) > bound else bound
    return search(lambda: TranspositionTree(pi, prefix, bound, len(moves)), moves, lower, effort)


class TranspositionTree(Tree):
    """Every sequence of transpositions, or of prefix transpositions, that cuts only breakpoints."""

    def __init__(self, pi: Permutation, prefix: bool, lower: int, upper: int) -> None:
        after = following_gaps(pi.array)
        kept = after != np.arange(len(after))
        kept[0] |= prefix
        gaps = np.flatnonzero(kept)
        size = len(gaps)
        self._prefix, self._front = prefix, int(gaps[0])
        self._runs = list(zip(pi.array[gaps[:-1]].tolist(), np.diff(gaps).tolist(), strict=True))
        """The first element and the length of what lies between each two gaps."""
        self.root = np.zeros(AFTER + 2 * size, np.int32)
        self.root[[ESTIMATE, LEFT, PREFIX]] = lower, size - prefix, prefix
        self.root[AFTER : AFTER + size] = np.searchsorted(gaps, after[gaps])
        self.visit, self.height = visit_transpositions, 2 * upper
        self.fanout = max(comb(size, 2), comb(FEW, 3), SAMPLES * size)
        self.growth, self.work = size**2, 200 + (20 if prefix else 60) * size

    def layers(self, most: int) -> int:
        return most + 1

    def scenario(self, path: Sequence[int], most: int) -> tuple[Transposition, ...]:
        runs, moves = self._runs, []
        for code in (code for code in path if code > 0):
            firsts, lengths = np.array(runs).T
            gaps = np.cumsum([self._front, *lengths])
            cuttable = np.append(firsts, gaps[-1] + 1) != np.append(self._front + 1, firsts + lengths)
            cuttable[0] |= self._prefix
            a, b, c = np.flatnonzero(cuttable)[[code // BASE**2, code // BASE % BASE, code % BASE]]
            moves.append(Transposition.acting_on(*gaps[[a, b, c]].tolist()))
            runs = runs[:a] + runs[b:c] + runs[a:b] + runs[c:]
        return tuple(moves)
