"""Each model's lower bound, in linear time and without search."""

from bpgraph.graphs.breakpoint import BreakpointGraph
from bpgraph.graphs.invariants import Invariants
from bpgraph.graphs.permutation import PermutationGraph
from bpgraph.kernels import LARGEST_REWRITTEN
from bpgraph.kernels.decomposition import Decomposition
from bpgraph.models import DEFAULT_MODEL, Model
from bpgraph.permutation import Permutation, PermutationLike
from bpgraph.sorting.breakpoints import breakpoints
from bpgraph.sorting.circles import straightened

__all__ = ["ModelGraph", "bound_of", "graph_for", "invariants", "lower_bound"]

ModelGraph = BreakpointGraph | PermutationGraph


def lower_bound(permutation: PermutationLike, model: Model | str = DEFAULT_MODEL) -> int:
    """No scenario is shorter than this. Linear time.

    For burnt pancakes it is Theorem 2's g(π). For signed reversals and both exchange models it is the
    distance itself, and for unsigned reversals it counts breakpoints.

    >>> lower_bound("2 1"), lower_bound("2 1", "signed-reversal")
    (2, 3)
    """
    pi, model = Permutation(permutation), Model(model)
    model.check(pi)
    return bound_of(invariants(*straightened(pi, model)) if model.signed else PermutationGraph(pi), model)


def invariants(pi: Permutation) -> Invariants:
    """The numbers of BG(π): from the explicit graph if that is small, and otherwise from arrays."""
    return BreakpointGraph(pi) if pi.n <= LARGEST_REWRITTEN else Decomposition(pi)


def graph_for(pi: Permutation, model: Model) -> ModelGraph:
    """The graph that the model's moves rewrite: BG(π) if they have signs, and otherwise Γ(π)."""
    return BreakpointGraph(pi) if model.signed else PermutationGraph(pi)


def bound_of(graph: Invariants | PermutationGraph, model: Model) -> int:
    """`lower_bound`, read off the model's graph."""
    if isinstance(graph, BreakpointGraph) and graph.permutation.circular and graph.permutation(1) != 1:
        return lower_bound(graph.permutation, model)  # the graph's frame is no part of the circle
    if isinstance(graph, Invariants):
        return graph.g if model.prefix else graph.srd
    pi = graph.permutation
    if model is Model.EXCHANGE:
        return graph.n - graph.c
    if model is Model.PREFIX_EXCHANGE:  # Theorem 1
        return graph.n + graph.c - 2 * graph.c1 - (0 if pi(1) == 1 else 2)
    # A reversal mends at most two breakpoints, and a flip at most one, never that at the top.
    return breakpoints(pi, model) if model.prefix else (breakpoints(pi, model) + 1) // 2
