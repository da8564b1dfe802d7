import pytest
from hypothesis import given

import bpgraph
from bpgraph import BreakpointGraph, Permutation
from bpgraph.kernels import decomposition
from bpgraph.kernels.decomposition import Decomposition
from tests import oracle
from tests.kernels.inputs import awkward, published, super_hurdles


def kind_of(bg, component):
    if component.trivial or component.oriented:
        return decomposition.TRIVIAL if component.trivial else decomposition.ORIENTED
    return decomposition.NONORIENTED + (component in bg.hurdles) + (component in bg.super_hurdles)


@given(awkward())
def test_the_parts_are_those_of_the_graph(pi):
    numbers, bg = Decomposition(pi), BreakpointGraph(pi)
    for name in ("c", "c1", "t", "h", "fortress", "simple", "g", "srd"):
        ours, theirs = getattr(numbers, name), getattr(bg, name)
        assert (ours, type(ours)) == (theirs, type(theirs))
    parts = numbers.parts
    for cycle in bg.cycles:
        component = bg.component_of(cycle)
        name = component.extent[0] // 2
        assert parts.kind[name] == kind_of(bg, component)
        for position in cycle.walk[::2]:
            edge = position // 2
            expected = cycle.walk[0] // 2, position % 2, name
            assert (parts.cycle[edge], parts.leftwards[edge], parts.component[edge]) == expected


@pytest.mark.parametrize("n", range(1, 6))
def test_formulas_against_breadth_first_search(n):
    flips = oracle.distances(n, "psrd")
    for stack, reversals in oracle.distances(n, "srd").items():
        numbers = Decomposition(Permutation(stack))
        assert numbers.srd == reversals
        assert numbers.g <= flips[stack]
        assert not numbers.simple or numbers.psrd == flips[stack]


def test_published_hurdles_and_fortresses(shared):
    for pi, row in published(shared):
        numbers = Decomposition(pi)
        assert numbers.srd == int(row["distance"])
        assert numbers.fortress == int(row.get("fortress", 1))
        if "cycles" in row:
            assert (numbers.c, numbers.h) == (int(row["cycles"]), int(row["hurdles"]))


@pytest.mark.parametrize("count", [40_000, 40_001])
def test_a_long_row_of_super_hurdles(count):
    # Each has six black edges in two cycles, and is a hurdle; an odd number make a fortress.
    assert int(bpgraph.distance(super_hurdles(count).array, "srd")) == 5 * count + count % 2
