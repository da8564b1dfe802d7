"""Optimal sorting by exchanges and by prefix exchanges, read off the cycles of Γ(π) in linear time."""

from collections.abc import Iterator

from bpgraph.graphs.permutation import PermutationGraph
from bpgraph.moves import Exchange
from bpgraph.permutation import Permutation
from bpgraph.sorting.rules import Rule, Stage

__all__ = ["sort_by_exchanges", "sort_by_prefix_exchanges"]


def sort_by_exchanges(pi: Permutation) -> Iterator[Stage]:
    """n − c exchanges: each sends the element at the head of a cycle home, and so splits off a 1-cycle."""
    for head, *rest in PermutationGraph(pi).cycles:
        if rest:
            yield Stage(Rule.CYCLE_SPLIT, tuple(Exchange(head, home) for home in rest))


def sort_by_prefix_exchanges(pi: Permutation) -> Iterator[Stage]:
    """Theorem 1's count: send the first element home, and when that is 1, merge it into another cycle."""
    for head, *rest in PermutationGraph(pi).cycles:
        if rest and head != 1:
            yield Stage(Rule.CYCLE_MERGE, (Exchange.prefix(head),))
            rest.append(head)
        if rest:
            yield Stage(Rule.CYCLE_SPLIT, tuple(map(Exchange.prefix, rest)))
