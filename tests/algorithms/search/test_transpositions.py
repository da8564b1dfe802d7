import csv
import math

import pytest

from bpgraph import Permutation
from bpgraph.algorithms.cycle_bounds import odd_cycle_bound, prefix_bound
from bpgraph.algorithms.search import transpositions
from bpgraph.algorithms.solution import Effort
from bpgraph.kernels.search import transpositions as kernels
from tests import block_oracle as oracle


def solved(stack, model, time_limit=math.inf, report=None):
    """The proven bounds, after a check of the scenario."""
    effort = Effort(time_limit, report)
    stages, lower = transpositions.sort_by_transpositions(Permutation(stack), model == "ptd", effort)
    moves = [move for stage in stages for move in stage.moves]
    assert oracle.sorts(stack, moves, model)
    return lower, len(moves)


@pytest.mark.parametrize("model", ["td", "ptd"])
def test_search_equals_breadth_first_search(model, monkeypatch):
    monkeypatch.setattr(transpositions, "inversion_bound", lambda pi: 0)  # which would spare it every refutation
    for stack, distance in oracle.distances(6, model).items():
        assert solved(stack, model) == (distance, distance)


@pytest.mark.parametrize("name", ["transposition.tsv", "transposition_hard.tsv"])
def test_reference_distances(shared, name):
    with (shared / "reference" / name).open() as file:
        for row in csv.DictReader(file, delimiter="\t"):
            pi = Permutation(row["permutation"])
            assert odd_cycle_bound(pi) == int(row["odd_cycle_bound"])
            assert solved(pi.elements, "td") == (int(row["distance"]),) * 2


def test_published_distances():
    """Two above the odd-cycle bound (Eriksson and others, 2001), and reversed orders (Dias and Meidanis, 2002)."""
    assert solved((4, 3, 2, 1, 5, 13, 12, 11, 10, 9, 8, 7, 6), "td") == (8, 8)
    for n in range(4, 13):
        assert solved(range(n, 0, -1), "ptd") == (n - n // 4,) * 2


def test_refutations_alone_reach_what_inversions_prove(monkeypatch):
    stacks = [oracle.shuffled(14, seed) for seed in range(40)]
    expected = [solved(stack, "td") for stack in stacks]
    assert any(lower > odd_cycle_bound(Permutation(stack)) for stack, (lower, _) in zip(stacks, expected, strict=True))
    monkeypatch.setattr(transpositions, "inversion_bound", lambda pi: 0)
    assert [solved(stack, "td") for stack in stacks] == expected


@pytest.mark.parametrize("model", ["td", "ptd"])
def test_runs_are_sorted_as_single_elements(model):
    for stack, distance in list(oracle.distances(5, model).items())[::7]:
        assert solved([3 * k - back for k in stack for back in (2, 1, 0)], model) == (distance, distance)


def test_random_permutations_of_100_are_proven():
    for seed in range(5):
        lower, upper = solved(oracle.shuffled(100, seed), "td", 60)
        assert lower == upper


def test_without_time_the_bounds_stay_apart():
    assert solved(range(20, 0, -1), "td", 0) == (10, 19)


def test_only_the_ending_of_a_very_long_scenario_is_searched(clock):
    stack, reports = oracle.shuffled(kernels.BASE + 100, seed=0), []
    bound = prefix_bound(Permutation(stack))
    lower, upper = solved(stack, "ptd", 0.5, lambda *bounds: reports.append(bounds))
    assert lower == bound < upper < solved(stack, "ptd", 0)[1]
    assert ({reported for reported, _ in reports}, reports[-1]) == ({bound}, (lower, upper))
