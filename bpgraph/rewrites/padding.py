"""Padding a permutation into a simple one that needs as many signed reversals."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from bpgraph.errors import InputError
from bpgraph.graphs.breakpoint import BreakpointGraph
from bpgraph.graphs.parts import Cycle
from bpgraph.moves import Move, SignedReversal
from bpgraph.permutation import Permutation
from bpgraph.rewrites.split import split

__all__ = ["Padding", "pad"]


@dataclass(frozen=True, slots=True)
class Padding:
    """A simple permutation π̃, made by inserting elements into π and renumbering.

    It keeps srd but not psrd: ⟨2 1⟩ takes 3 flips, and its padding 5.

    >>> padding = BreakpointGraph("2 1").pad()
    >>> padding.permutation, padding.graph.psrd
    (Permutation([3, 2, 1]), 5)
    """

    original: Permutation
    graph: BreakpointGraph
    """BG(π̃)."""
    added: tuple[int, ...]
    """The positions in π̃ of the inserted elements."""

    @property
    def permutation(self) -> Permutation:
        """π̃."""
        return self.graph.permutation

    def carry_back(self, moves: Iterable[Move]) -> tuple[SignedReversal, ...]:
        """What successive reversals of π̃ do to π. Flips stay flips; those of padding alone are dropped."""
        kept = np.ones(self.graph.n, dtype=np.bool_)
        kept[[position - 1 for position in self.added]] = False
        carried = []
        for move in moves:
            if not isinstance(move, SignedReversal):
                raise InputError(f"only signed reversals can be carried back, not {move!r:.40}")
            move.check_fits(len(kept))
            segment = kept[move.i - 1 : move.j]
            before, inside = np.count_nonzero(kept[: move.i - 1]), np.count_nonzero(segment)
            segment[:] = segment[::-1].copy()
            if inside:
                carried.append(SignedReversal(int(before) + 1, int(before + inside)))
        return tuple(carried)


def pad(bg: BreakpointGraph) -> Padding:
    """Split long cycles safely until none is left."""
    original, is_added = bg.permutation, [False] * bg.n
    while not bg.simple:
        cycle = next(cycle for cycle in bg.cycles if cycle.length > 2)
        grey, black = _safe_split(bg, cycle)
        is_added.insert(cycle.walk[2 * black] // 2, True)
        bg = BreakpointGraph._rewritten(split(bg._graph, cycle, grey, black))
    return Padding(original, bg, tuple(k for k, added in enumerate(is_added, 1) if added))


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
