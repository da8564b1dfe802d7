"""Theorems 1, 2 and 3 and Algorithm 1 against breadth-first search and published counts."""

from collections import Counter

import pytest

import bpgraph
from bpgraph import BreakpointGraph
from tests import oracle

# n: (simple permutations, those with t = 1, how many lie 0, 1, 2, … flips above Theorem 2's bound)
CENSUS = {
    1: (2, 0, [2]),
    2: (4, 0, [6, 1, 1]),
    3: (12, 1, [26, 12, 9, 1]),
    4: (36, 4, [147, 128, 91, 16, 2]),
    5: (132, 14, [1036, 1397, 1083, 283, 39, 2]),
    6: (484, 44, [8820, 16591, 14666, 5255, 712, 35, 1]),
}

# Signed permutations with 1, 2, … cycles: OEIS A189507 (Grusea and Labarre).
SIGNED_HULTMAN = {
    1: [1, 1],
    2: [4, 3, 1],
    3: [20, 21, 6, 1],
    4: [148, 160, 65, 10, 1],
    5: [1348, 1620, 701, 155, 15, 1],
    6: [15104, 19068, 9324, 2247, 315, 21, 1],
}


@pytest.mark.parametrize("n", CENSUS)
def test_theorems_2_and_3_on_every_signed_permutation(n):
    slack, cycles, t = Counter(), Counter(), []
    for stack, distance in oracle.distances(n, "psrd").items():
        bg = BreakpointGraph(stack)
        slack[distance - bg.g] += 1
        cycles[bg.c] += 1
        if bg.simple:
            t.append(bg.t)
            scenario = bpgraph.sort(stack)
            assert bg.psrd == int(bpgraph.distance(stack)) == len(scenario) == distance
            assert scenario.optimal
            assert oracle.sorts(stack, scenario.moves, "psrd")
    simple, with_t, by_slack = CENSUS[n]
    assert (len(t), sum(t), slack) == (simple, with_t, dict(enumerate(by_slack)))
    assert cycles == dict(enumerate(SIGNED_HULTMAN[n], 1))


def test_the_counts_above_are_the_reference_tables(shared):
    def rows(name):
        return [line.split("\t") for line in (shared / "reference" / name).read_text().splitlines()[1:]]

    census = {int(n): (int(a), int(b), list(map(int, c.split()))) for n, a, b, c in rows("bound_census.tsv")}
    assert {n: census[n] for n in CENSUS} == CENSUS
    for n, counts in SIGNED_HULTMAN.items():
        assert [int(count) for size, _, count in rows("signed_hultman.tsv") if int(size) == n] == counts


@pytest.mark.parametrize("model", ["ped", "ed"])
@pytest.mark.parametrize("n", range(1, 7))
def test_theorem_1_and_exchanges_on_every_permutation(model, n):
    for stack, distance in oracle.distances(n, model).items():
        scenario = bpgraph.sort(stack, model)
        assert int(bpgraph.distance(stack, model)) == len(scenario) == distance
        assert oracle.sorts(stack, scenario.moves, model)


@pytest.mark.parametrize("model", ["prd", "rd"])
def test_breakpoints_bound_the_unsigned_reversal_distances(model):
    assert all(bpgraph.lower_bound(stack, model) <= d for stack, d in oracle.distances(6, model).items())


@pytest.mark.parametrize(("n", "seed"), [(n, seed) for n in (40, 120, 250) for seed in range(4)])
def test_large_simple_permutations_take_exactly_theorem_3s_count(n, seed):
    pi = bpgraph.random_simple_permutation(n, seed=seed)
    bg, scenario = BreakpointGraph(pi), bpgraph.sort(pi)
    assert len(scenario) == bg.g + bg.t
    assert oracle.sorts(pi, scenario.moves, "psrd")
