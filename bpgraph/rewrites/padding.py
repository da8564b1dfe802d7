"""Padding a permutation into a simple one that needs as many signed reversals."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bpgraph.errors import InputError
from bpgraph.graphs.breakpoint import BreakpointGraph
from bpgraph.graphs.parts import Cycle
from bpgraph.kernels import LARGEST_REWRITTEN
from bpgraph.kernels.padding import padded
from bpgraph.kernels.replay import kept_edges
from bpgraph.moves import Move, SignedReversal
from bpgraph.permutation import Permutation
from bpgraph.rewrites.split import split

__all__ = ["Padding", "pad"]


@dataclass(frozen=True)
class Padding:
    """A simple permutation π̃, made by inserting elements into π and renumbering.

    It keeps srd but not psrd: ⟨2 1⟩ takes 3 flips, and its padding 5.

    >>> padding = BreakpointGraph("2 1").pad()
    >>> padding.permutation, padding.graph.psrd
    (Permutation([3, 2, 1]), 5)
    """

    original: Permutation
    permutation: Permutation
    """π̃."""
    added: tuple[int, ...]
    """The positions in π̃ of the inserted elements."""

    @cached_property
    def graph(self) -> BreakpointGraph:
        """BG(π̃)."""
        return BreakpointGraph(self.permutation)

    def carry_back(self, moves: Iterable[Move]) -> tuple[SignedReversal, ...]:
        """What successive reversals of π̃ do to π, in O(√n) time each.

        Flips stay flips; those of padding alone are dropped.
        """
        n, edges = self.permutation.n, []
        for move in moves:
            if not isinstance(move, SignedReversal):
                raise InputError(f"only signed reversals can be carried back, not {move!r:.40}")
            move.check_fits(n)
            edges.append((move.i - 1, move.j))
        kept = np.setdiff1d(np.arange(1, n + 1), self.added)
        carried = kept_edges(n, kept, np.reshape(edges, (-1, 2))).tolist()
        return tuple(SignedReversal(left + 1, right) for left, right in carried if left < right)


def pad(bg: BreakpointGraph) -> Padding:
    """Split long cycles safely until none is left. Linear time."""
    if bg.n <= LARGEST_REWRITTEN:
        return by_rewrites(bg)
    elements, added = padded(bg.permutation)
    return Padding(bg.permutation, Permutation._unchecked(elements), tuple(added.tolist()))


def by_rewrites(bg: BreakpointGraph) -> Padding:
    """Each split is a rewrite of the whole graph."""
    original, is_added = bg.permutation, [False] * bg.n
    while not bg.simple:
        cycle = next(cycle for cycle in bg.cycles if cycle.length > 2)
        grey, black = _safe_split(bg, cycle)
        is_added.insert(cycle.walk[2 * black] // 2, True)
        bg = BreakpointGraph._rewritten(split(bg._graph, cycle, grey, black))
    return Padding(original, bg.permutation, tuple(k for k, added in enumerate(is_added, 1) if added))


def _safe_split(bg: BreakpointGraph, cycle: Cycle) -> tuple[int, int]:
    """A grey and a black edge of a long cycle whose split leaves both halves in one component.

    By Lemma 2 the cycle's first grey edge interleaves with another. Either that is in the cycle too, or
    it crosses the cycle a second time. Both ways two grey edges are tied, and the split parts them.
    """
    edges = cycle.grey_edges
    tied = next((k for k, edge in enumerate(edges) if edge.interleaves(edges[0])), None)
    if tied is None:
        bridge = next(edge for edge in bg.grey_edges if edge.interleaves(edges[0]))
        tied = next(k for k, edge in enumerate(edges) if k and edge.interleaves(bridge))
    return (1, 0) if tied > 1 else (2, 1)
