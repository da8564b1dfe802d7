"""The quick scenarios sort, and keep their guarantees."""

import random
from itertools import product

import pytest

from bpgraph import Permutation, lower_bound
from bpgraph.algorithms import cohen_blum
from bpgraph.core.stages import Rule
from bpgraph.kernels.search import cohen_blum as kernels
from tests import oracle
from tests.algorithms.search.stacks import MODELS, breakpoints, inflated, search, shuffled


def check(stack, model):
    scenario = search(stack, model, time_limit=0)
    assert oracle.sorts(stack, scenario.moves, model), stack
    assert len(scenario) <= breakpoints(stack, model) * (1 if model == "rd" else 2) <= 2 * scenario.lower, stack
    return scenario


@pytest.mark.parametrize(("model", "largest"), [("psrd", 5), ("prd", 7), ("rd", 5)])
def test_every_small_permutation_is_sorted_within_twice_its_distance(model, largest):
    for n in range(1, largest + 1):
        for stack, distance in oracle.distances(n, model).items():
            scenario = check(stack, model)
            assert scenario.lower <= distance <= len(scenario) <= 2 * distance


@pytest.mark.parametrize("model", ["psrd", "prd"])
def test_ladders_take_two_flips_a_breakpoint(model):
    """Descending runs in ascending order allow no join in two flips: Fischer and Ginzinger's hard case."""
    for rungs in range(1, 6):
        for lengths in product((1, 2, 3), repeat=rungs):
            check(inflated(range(-1, -rungs - 1, -1), lengths, model), model)


@pytest.mark.parametrize("model", MODELS)
def test_disturbed_ladders_and_long_runs(model):
    rng = random.Random(1)
    for _ in range(40 if model == "rd" else 600):
        n = rng.randint(2, 25)
        stack = tuple(range(-1, -n - 1, -1))
        for _ in range(rng.choice((1, 2, 3, 20))):
            i = rng.randint(1, n)
            stack = oracle.move(stack, i, rng.randint(i, n), "srd")
        check(inflated(stack, rng.choices((1, 2, 2, 3), k=n), model), model)


def test_a_ladder_is_climbed_once(monkeypatch):
    """It keeps coming back to the top, where climbing it anew would cost its whole height each time."""
    rungs, calls, position = 150, [], kernels._position
    stack = [*range(-1, -rungs - 1, -1), *(k + rungs if k > 0 else k - rungs for k in shuffled(150, "psrd"))]
    monkeypatch.setattr(cohen_blum, "quickest", lambda function, microseconds: function)
    monkeypatch.setattr(kernels, "_position", lambda *arguments: calls.append(1) or position(*arguments))
    check(stack, "psrd")
    assert len(calls) < 4 * len(stack)


@pytest.mark.parametrize("model", ["psrd", "prd"])
def test_a_large_stack(model):
    pi = Permutation(shuffled(10_000, model))
    flips = search(pi, model, time_limit=0).moves
    assert pi.apply(*flips).is_identity
    assert len(flips) <= 2 * lower_bound(pi, model)


@pytest.mark.parametrize("model", MODELS)
def test_no_time_means_no_search(model):
    reports = []
    scenario = search(shuffled(20, model), model, 0, reports.append)
    assert {stage.rule for stage in scenario.stages} == {Rule.APPROXIMATION}
    assert not scenario.optimal
    assert not reports
