"""What there is to search for flips, with long runs shortened, and how a path becomes a scenario."""

from collections.abc import Sequence

import numpy as np

from bpgraph.algorithms.runs import run_lengths, shorten_runs, side_labels, signed_by_runs
from bpgraph.algorithms.search.tree import Tree
from bpgraph.core.move import Move
from bpgraph.core.moves import Reversal, SignedReversal
from bpgraph.core.permutation import Permutation
from bpgraph.kernels.compiler import quickest
from bpgraph.kernels.search.chains import chain_fanout, chain_scratch, visit_chains
from bpgraph.kernels.search.cycle_rows import JOIN, MOST_PANCAKES, TURN, cycle_rows
from bpgraph.kernels.search.joins import HORIZON
from bpgraph.kernels.search.nodes import DONE, ESTIMATE, HEADER, LEFT
from bpgraph.kernels.search.plain import visit_plain
from bpgraph.kernels.search.potential import least_flips, visit_potential
from bpgraph.kernels.search.two_ended import SCRATCH_A_SIDE, visit_two_ended
from bpgraph.support.validation import IntArray

_LONGEST_BY_POTENTIAL = 60
"""A beam under the potential takes n³ steps for each unit of width."""


def flip_tree(pi: Permutation, lower: int, upper: int, *, burnt: bool) -> Tree:
    """The tree for a stack whose distance is at most `upper`, and whose `lower_bound` is `lower`."""
    if not burnt:
        return PlainTree(Shortened(signed_by_runs(pi.array), upper - lower + 1, Reversal), lower, upper)
    stack = Shortened(pi.array, 1, SignedReversal)
    labels = side_labels(pi.array)
    by_potential = quickest(least_flips, microseconds=3 * pi.n)(labels, np.zeros_like(labels, shape=len(labels) + 2))
    return PotentialTree(stack, lower, by_potential, upper) if by_potential > lower else BurntTree(stack, lower, upper)


class Shortened:
    """A stack whose runs keep at most `kept` pancakes each.

    Taking a pancake away never lengthens a scenario. And a run of any length can stand in for one pancake
    that ends up the way the run needs to. In a burnt stack each does, so a run keeps one. In a plain stack
    those of an uncut adjacency do, so a run keeps more adjacencies than a scenario has flips to waste on
    cutting them.
    """

    def __init__(self, signed: IntArray, kept: int, move: type[Reversal | SignedReversal]) -> None:
        self._move, self._lengths = move, run_lengths(signed)
        self._kept = np.minimum(self._lengths, kept)
        self.elements = shorten_runs(signed, self._kept)
        self.n, self.breakpoints = len(self.elements), len(self._lengths) - int(signed[-1] == len(signed))

    def root(self, body: IntArray, lower: int) -> IntArray:
        """A node for it."""
        node = np.concatenate((np.zeros(HEADER, np.int32), body)).astype(np.int32)
        node[ESTIMATE], node[LEFT] = lower, self.breakpoints
        return node

    def moves(self, sizes: Sequence[int]) -> tuple[Move, ...]:
        """The flips of the whole stack, from the sizes of those that sort this one."""
        shortened = self._lengths > self._kept
        if not shortened.any():
            return tuple(self._move(1, size) for size in sizes)
        stack = self.elements.copy()
        for size in sizes:
            stack[:size] = -stack[:size][::-1]
        # In each shortened run, a pancake that ended up positive bears those that were taken away.
        upright = np.flatnonzero(stack[np.abs(self.elements) - 1] > 0)
        bearers = upright[np.searchsorted(upright, (np.cumsum(self._kept) - self._kept)[shortened])]
        borne, moves = (self._lengths - self._kept)[shortened], []
        for size in sizes:
            flipped = bearers < size
            moves.append(self._move(1, size + int(borne @ flipped)))
            bearers = np.where(flipped, size - 1 - bearers, bearers)
        return tuple(moves)


class PlainTree(Tree):
    """Every sequence of flips of plain pancakes."""

    beam_share, repeats = 1, True

    def __init__(self, stack: Shortened, lower: int, upper: int) -> None:
        self._stack, n = stack, stack.n
        self.root = stack.root(np.concatenate(([0], np.abs(stack.elements), [n + 1])), lower)
        self.visit, self.fanout, self.height, self.growth, self.work = visit_plain, n, upper, 2 * n + 4, 60 + 2 * n

    @property
    def beam_work(self) -> int:
        return 3 * self.work

    def layers(self, most: int) -> int:
        return 1 + most

    def scenario(self, path: Sequence[int], most: int) -> tuple[Move, ...]:
        return self._stack.moves(path)


class BurntTree(Tree):
    """Every sequence of flips of burnt pancakes, chosen from both ends, under Theorem 2's bound."""

    def __init__(self, stack: Shortened, lower: int, upper: int) -> None:
        self._stack, self._theorem_2, n = stack, lower, stack.n
        self.root = stack.root(side_labels(stack.elements), lower)
        self.visit, self.fanout, self.height, self.growth, self.work = visit_two_ended, n, upper, 2 * n + 4, 60 + 20 * n

    @property
    def scratch(self) -> int:
        return SCRATCH_A_SIDE * len(self.root)

    def for_beams(self) -> Tree:
        return ChainTree(self._stack, self._theorem_2, self.height) if self._stack.n <= MOST_PANCAKES else self

    def layers(self, most: int) -> int:
        return 1 + most

    def scenario(self, path: Sequence[int], most: int) -> tuple[Move, ...]:
        first, last = [p // 2 for p in path if p > 0], [-p // 2 for p in path if p < 0]
        return self._stack.moves(first + last[::-1])


class PotentialTree(BurntTree):
    """The same under Cibulka's potential, for stacks where that is the better bound.

    ⟨-1 -2 … -n⟩ commutes with every flip, so a scenario for it may be rotated. Some flip moves the bottom pancake,
    and that one may come first.
    """

    beam_share, repeats = 1, True

    def __init__(self, stack: Shortened, theorem_2: int, lower: int, upper: int) -> None:
        super().__init__(stack, theorem_2, upper)
        n, self._first = stack.breakpoints, []
        if n > 1 and np.array_equal(stack.elements[:n], -np.arange(1, n + 1)):
            self.root = stack.root(side_labels(np.arange(n, 0, -1, dtype=np.int32)), lower)
            self.root[DONE], self._first = 1, [2 * n + 1]
        self.root[ESTIMATE] = lower
        self.visit, self.fanout, self.work = visit_potential, 2 * stack.n, 100 + 10 * n * n

    @property
    def beam_work(self) -> int:
        return self.work // 2  # it looks at one end only

    def for_beams(self) -> Tree:
        return self if self._stack.n <= _LONGEST_BY_POTENTIAL else super().for_beams()

    def scenario(self, path: Sequence[int], most: int) -> tuple[Move, ...]:
        return super().scenario([*self._first, *path], most)


class ChainTree(Tree):
    """For beams of burnt pancakes: a layer is one flip that mends no breakpoint, with the joins that follow it."""

    beam_share, slowness, doubling = 0.125, 32, 26

    def __init__(self, stack: Shortened, lower: int, upper: int) -> None:
        self._stack, n = stack, stack.breakpoints
        self.root = stack.root(cycle_rows(side_labels(stack.elements[:n]), min(n // 2, upper - n)), lower)
        self.visit, self.fanout, self.growth = visit_chains, chain_fanout(n), 2 * n + 4
        self.work = 100 + n * (25_000 + n) // 50_000  # long nodes outgrow the processor's cache
        self.height = self.layers(upper)

    @property
    def beam_work(self) -> int:
        return int(self.work * min(1.5, 0.35 + self._stack.breakpoints / 500))  # by the average `widening`

    @property
    def scratch(self) -> int:
        return chain_scratch(self.root)

    def widening(self, left: int) -> float:
        return min(4, (self._stack.breakpoints / 2 + 10) / (left + 10))

    def layers(self, most: int) -> int:
        return 3 + most - self._stack.breakpoints + self._stack.breakpoints // HORIZON

    def scenario(self, path: Sequence[int], most: int) -> tuple[Move, ...]:
        turned, pi = path[0] % JOIN == TURN, Permutation(self._stack.elements)
        stack, sizes = np.append((pi.inverse() if turned else pi).array, np.int32(pi.n + 1)), list[int]()

        def flip(size: int) -> None:
            sizes.append(size)
            stack[:size] = -stack[:size][::-1]

        for joins, p in (divmod(move, JOIN) for move in path):
            if p > TURN:
                flip(p // 2)
            for _ in range(joins):
                flip(int(np.argmax(stack == 1 - stack[0])))
        return self._stack.moves(sizes[::-1] if turned else sizes)
