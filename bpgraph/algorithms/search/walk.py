"""The arrays of one walk through a tree."""

from collections.abc import Callable
from typing import Any

import numpy as np

from bpgraph.algorithms.search.runner import Runner
from bpgraph.algorithms.search.tree import Tree
from bpgraph.kernels.search.nodes import MOVE, NO_BAR, OFFER
from bpgraph.support.validation import IntArray


class Walk:
    """What `kernels.search.traversal` works on, under the names that it describes. A beam sets its own part."""

    def __init__(self, tree: Tree, height: int, most_offers: int) -> None:
        self.tree = tree
        self.nodes = np.zeros((height + 3, len(tree.root)), np.int32)
        self.nodes[0] = tree.root
        self.offers = np.zeros((most_offers, OFFER), np.int32)
        self.end = self.most = self.goal = self.first = self.room = 0
        self.bars = np.full(len(self.nodes), NO_BAR, np.int32)
        self.trail = self.held = self.weights = np.zeros(0, np.int32)
        self.seen = np.zeros(0, np.int64)
        self._scratch = np.zeros(tree.scratch, np.int32)

    @staticmethod
    def memory(tree: Tree, height: int, most_offers: int) -> int:
        """The bytes that one may take."""
        return 4 * ((height + 3) * len(tree.root) + most_offers * OFFER + tree.scratch)

    @property
    def offered(self) -> IntArray:
        """The offers up to `end`, a row each."""
        return self.offers[: self.end // OFFER]

    @offered.setter
    def offered(self, offers: IntArray) -> None:
        self.offers[: len(offers)], self.end = offers, offers.size

    @property
    def path(self) -> list[int]:
        """The moves to the goal that stopped it."""
        return list(self.nodes[2 : self.goal + 1, MOVE].tolist())

    @property
    def arguments(self) -> tuple[Any, ...]:
        """The kernel's, but for the quota."""
        common = self.nodes.shape[1], self.nodes.ravel(), self._scratch, self.offers.ravel(), self.end, self.most
        return *common, self.trail.ravel(), self.held, self.weights, self.seen, self.bars, self.first, self.room

    def visit(self, kernel: Callable[..., tuple[int, int, int, int]], quota: int) -> int:
        """Call the kernel once, and return how many nodes it visited."""
        visited, self.end, self.first, self.goal = kernel(*self.arguments, quota)
        return visited

    def visit_slice(self, runner: Runner, work: int, wanted: int) -> int:
        """Visit as many of the `wanted` nodes, each of that `work`, as the runner allows at once."""
        return self.visit(*runner.slice(self.tree.visit, self.arguments, work, wanted, self.tree.slowness))
