import pickle

import pytest

import bpgraph
from bpgraph import BreakpointGraph, Permutation, Scenario, SignedReversal
from tests import oracle
from tests.strategies import FIGURE_1, FIGURE_2, MOUSE


@pytest.mark.parametrize("model", oracle.MODELS)
def test_steps_chain_from_the_permutation_to_the_identity(model):
    scenario = bpgraph.sort(FIGURE_2 if "s" in model else FIGURE_1, model)
    stacks, steps = list(scenario.permutations()), list(scenario.steps)
    assert [step.before.permutation for step in steps] == stacks[:-1]
    assert [step.after.permutation for step in steps] == stacks[1:]
    assert [step.move for step in steps] == list(scenario.moves)
    assert [step.bound_after for step in steps] == [bpgraph.lower_bound(pi, model) for pi in stacks[1:]]
    assert stacks[-1].is_identity
    assert (scenario.steps[-1], list(scenario.steps[1:3]), list(scenario.steps[::-2])) == (
        steps[-1],
        steps[1:3],
        steps[::-2],
    )
    assert pickle.loads(pickle.dumps(scenario)) == scenario


def test_each_stage_of_algorithm_1_is_the_sequence_that_its_lemma_promises():
    scenario = bpgraph.sort("3 2 1 4 7 6 5")
    bg, seen = BreakpointGraph(scenario.permutation), set()
    for stage in scenario.stages:
        kind = bg.classify_sequence(stage.moves)
        assert kind.conservative
        seen.add((stage.rule, kind.x, kind.y))
        bg = bg.apply(*stage.moves)
    assert seen == {("Lemma 3", 1, 1), ("Lemma 3", 3, 3), ("Lemma 4", 1, 0), ("Lemma 5", 2, 2)}


def test_without_search_a_scenario_is_within_twice_the_bound_and_not_called_optimal():
    scenario = bpgraph.sort(MOUSE, time_limit=0)
    assert oracle.sorts(MOUSE, scenario.moves, "psrd")
    assert len(scenario) <= 2 * BreakpointGraph(MOUSE).g
    assert not scenario.optimal
    assert "not proven optimal" in str(scenario)
    with pytest.raises(ValueError, match="not proven"):
        int(scenario.distance)


def test_a_users_scenario_is_optimal_only_if_a_formula_proves_it():
    flips = [SignedReversal.prefix(k) for k in (2, 3, 2, 3, 2)]
    assert Scenario("3 2 1", flips).optimal  # by Theorem 3: the bound alone is 4
    assert not Scenario("3 2 1", flips + flips[:1] * 2).optimal


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: Scenario("2 1", [SignedReversal(1, 2)]), "do not sort"),
        (lambda: Scenario("1 -2", [SignedReversal(2, 2)]), "move 1"),
        (lambda: bpgraph.sort("-1 2", "prd"), "no signs.*prefix-signed-reversal"),
        (lambda: bpgraph.distance("2 1", time_limit=-1), "time limit"),
        (lambda: bpgraph.distance("2 1", time_limit=float("nan")), "time limit"),
        (lambda: bpgraph.sort(Permutation("1 -2", circular=True)), "--linear"),
    ],
)
def test_misuse_names_its_cause(attempt, cause):
    with pytest.raises(bpgraph.InputError, match=cause):
        attempt()


def test_a_distance_equals_a_number_only_if_that_is_proven():
    assert bpgraph.distance("3 2 1") == 5
    assert bpgraph.distance("3 2 1") in {5}
    assert bpgraph.distance("3 2 1") != 4
    bounded = bpgraph.distance(MOUSE, time_limit=0)
    assert bounded != bounded.lower - 1
    with pytest.raises(bpgraph.InputError, match="not proven"):
        _ = bounded == bounded.lower


def test_a_long_stage_has_a_short_repr():
    (stage,) = bpgraph.sort([*range(2, 1001), 1], "exchange").stages
    assert repr(stage) == "<Stage by cycle split: ε(1, 2) ε(1, 3) ε(1, 4) … ε(1, 1000)>"
