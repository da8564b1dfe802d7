"""Algorithm 1, SimpleBurntPancakeFlipping: optimal flips for a simple permutation."""

from collections.abc import Iterator

from bpgraph.graphs.interleaving import InterleavingGraph
from bpgraph.moves import SignedReversal
from bpgraph.permutation import Permutation
from bpgraph.sorting.rules import Rule, Stage

__all__ = ["lemma_5", "sort_simple"]


def sort_simple(pi: Permutation) -> Iterator[Stage]:
    """The g(π) + t(π) flips of Theorem 3, as a loop of graph rewrites.

    >>> [(str(stage.rule), [flip.j for flip in stage.moves]) for stage in sort_simple(Permutation("3 2 1"))]
    [('Lemma 4', [2]), ('Lemma 3', [3, 2, 3]), ('Lemma 3', [2])]
    """
    h = InterleavingGraph(pi)
    while not h.permutation.is_identity:
        bg = h.breakpoint_graph
        if cycle := h.safe_cycle():
            reversal = h.reversal_on(cycle)
            yield Stage(Rule.LEMMA_3, reversal.mimic(), mimics=reversal)
            h = h.local_complement(cycle)
        elif bg.permutation(1) != 1:
            yield Stage(Rule.LEMMA_4, (h.reversal_on(bg.leftmost_cycle),))
            h = h.local_complement(bg.leftmost_cycle)
        else:
            flips = lemma_5(h)
            yield Stage(Rule.LEMMA_5, flips)
            h = bg.apply(*flips).interleaving_graph()


def lemma_5(h: InterleavingGraph) -> tuple[SignedReversal, ...]:
    """With π₁ = 1 and no oriented cycle: flip at both black edges of a cycle that the first one crosses."""
    first = next(cycle for cycle in h.breakpoint_graph.cycles if not cycle.trivial)
    second = h.neighbours(first)[0]
    return tuple(SignedReversal.prefix(position // 2) for position in second.positions[::2])
