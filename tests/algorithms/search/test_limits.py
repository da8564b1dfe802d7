"""Time limits, progress, interruption and repeatability. The clock is always a stand-in."""

import subprocess
import sys
from collections import Counter
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import count, pairwise, permutations, product

import pytest

from bpgraph import MoveSet, Permutation, SignedReversal, distance, lower_bound, sort
from bpgraph.algorithms.search import driver as schedule
from bpgraph.algorithms.search import runner
from bpgraph.algorithms.search.walk import Walk
from bpgraph.errors import TooLargeError
from bpgraph.kernels import compiler, waiting
from bpgraph.kernels.cache import ForgivingCache
from tests import oracle
from tests.algorithms.search.stacks import MODELS, search, shuffled

pytestmark = pytest.mark.filterwarnings("error")

BEYOND_ONE_TURN = {"psrd": 17, "prd": 34, "rd": 34}


def flips(n):
    return [SignedReversal(1, size) for size in range(1, n + 1)]


@pytest.mark.parametrize("model", MODELS)
def test_a_search_cut_short_is_no_worse_than_the_approximation(model, clock):
    stack = shuffled(60, model)
    quick = search(stack, model, 0)
    for tick in (1, 0.1, 0.01):
        clock.monotonic = count(step=tick).__next__
        scenario = search(stack, model, 10)
        assert oracle.sorts(stack, scenario.moves, model)
        assert quick.lower <= scenario.lower <= len(scenario) <= len(quick)
        assert clock.monotonic() < 10 + 10 * tick


@pytest.mark.parametrize(("model", "n"), [("psrd", 44), ("psrd", 50), ("psrd", 60), ("prd", 90), ("rd", 100)])
def test_a_search_uses_its_time_while_the_bound_may_rise(model, n, clock):
    assert not search(shuffled(n, model), model, 0.1).optimal
    assert 0.1 <= clock.now < 0.2


@pytest.mark.parametrize(("model", "n"), [("psrd", 5000), ("prd", 300)])
def test_a_hopeless_search_ends_before_its_time_is_up(model, n, clock):
    stack = shuffled(n, model)
    scenario = search(stack, model, 0.2)
    assert oracle.sorts(stack, scenario.moves, model)
    assert scenario.lower < len(scenario) < len(search(stack, model, 0))
    assert clock.now < 0.2


def test_a_faster_machine_finds_the_same_moves(clock):
    stack = shuffled(100, "psrd")
    moves = search(stack, "psrd", 0.2).moves
    clock.monotonic = lambda: clock.now / 3
    assert search(stack, "psrd", 0.2).moves == moves


def test_a_hundred_pancakes_come_near_the_bound(clock):
    stacks = [shuffled(100, "psrd", seed) for seed in range(4)]
    assert sum(len(search(stack, "psrd", 0.2)) for stack in stacks) <= 1.12 * sum(map(lower_bound, stacks))


def test_the_longest_stacks_are_sorted_greedily(clock):
    pi = Permutation(shuffled(5000, "psrd"))
    moves = search(pi, "psrd", 0.1).moves
    assert pi.apply(*moves).is_identity
    assert len(moves) <= 1.1 * lower_bound(pi)


@pytest.fixture
def endless_compiler(monkeypatch):
    monkeypatch.setattr(waiting, "_started", {})
    monkeypatch.setattr(waiting, "unfinished", {})
    monkeypatch.setattr(compiler, "unfinished", {})
    monkeypatch.setattr(waiting, "_LOADING", 0)
    monkeypatch.setattr(waiting, "_TURN", 0)
    monkeypatch.setattr(compiler, "_compiled", {})
    monkeypatch.setattr(compiler, "_interpreted", Counter())
    monkeypatch.setattr(compiler.Compiled, "start", lambda *arguments: Future())
    monkeypatch.setattr(compiler.Compiled, "__call__", lambda *arguments: pytest.fail("it waits for the compiler"))


@pytest.mark.parametrize("model", [*MODELS, "td", MoveSet("flips", flips, signed=True)], ids=str)
def test_a_search_does_not_wait_for_a_compiler_that_never_ends(model, endless_compiler):
    pi = Permutation(shuffled(60, model if model in MODELS else "prd"))
    assert distance(pi, model, time_limit=0.2).lower >= lower_bound(pi, model)


@pytest.mark.parametrize("model", [*MODELS, "td", "ptd"])
def test_nor_does_the_quick_scenario_of_a_few_thousand_elements(model, endless_compiler, monkeypatch):
    monkeypatch.setattr(ForgivingCache, "is_filled", lambda cache: False)
    pi = Permutation(shuffled(3500, model))
    assert len(sort(pi, model, time_limit=0.1)) <= 2 * lower_bound(pi, model)


@pytest.mark.parametrize("model", [*MODELS, "td", "ptd"])
def test_a_distance_is_bounded_in_time_even_if_the_quick_scenario_is_not_ready(model, monkeypatch):
    pi = Permutation(shuffled(20_000, model))
    quick = sort(pi, model, time_limit=0)
    monkeypatch.setattr(compiler, "unfinished", {})
    monkeypatch.setattr(compiler, "_compiled", {})
    monkeypatch.setattr(compiler, "_interpreted", Counter())
    monkeypatch.setattr(compiler.Compiled, "start", lambda *arguments: Future())
    monkeypatch.setattr(ForgivingCache, "is_filled", lambda cache: False)
    found = distance(pi, model, time_limit=0.1)
    assert found.lower == quick.lower <= len(quick) <= found.upper == 2 * found.lower
    assert compiler.unfinished


@pytest.mark.parametrize(("model", "circular"), [*product([*MODELS, "td", "ptd"], [False]), ("rd", True)])
def test_that_bound_holds_for_every_small_input(model, circular):
    for stack in oracle.distances(4, model) if model == "psrd" else permutations(range(1, 7)):
        pi = Permutation(stack, circular=circular)
        assert len(sort(pi, model, time_limit=0)) <= 2 * lower_bound(pi, model), stack


def test_a_step_too_long_for_python_is_not_begun(endless_compiler, monkeypatch):
    monkeypatch.setattr(Walk, "visit", lambda *arguments: pytest.fail("one node would take seconds"))
    assert distance(range(-1, -1001, -1), time_limit=0.2).lower == 1501


@pytest.mark.parametrize("model", MODELS)
def test_progress_closes_in_on_the_answer(model):
    reports = []
    scenario = search(shuffled(BEYOND_ONE_TURN[model], model), model, progress=reports.append)
    assert not reports[0].exact
    assert reports[-1] == scenario.distance
    assert all(old.lower <= new.lower <= new.upper <= old.upper for old, new in pairwise(reports))


def test_an_endless_search_keeps_reporting_and_can_be_interrupted(clock):
    clock.monotonic, reports = count().__next__, []

    def interrupt(bounds):
        reports.append(bounds)
        if len(reports) == 300:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        search(shuffled(100, "psrd"), "psrd", progress=interrupt)


def test_a_proof_that_cannot_fit_in_memory_is_refused(monkeypatch):
    monkeypatch.setattr("bpgraph.support.memory.available_memory", lambda: 10**8)
    with pytest.raises(TooLargeError, match="a proof would search"):
        search(shuffled(2500, "psrd"), "psrd")


@pytest.mark.parametrize("model", MODELS)
def test_moves_are_the_same_interpreted_compiled_and_in_threads(model, monkeypatch):
    monkeypatch.setattr(schedule, "_FIRST_TURN", 100_000)
    stacks = [shuffled(BEYOND_ONE_TURN[model] - 4, model, seed) for seed in range(4)]
    monkeypatch.setattr(runner, "is_compiled", lambda *arguments, patience: False)
    interpreted = [search(stack, model) for stack in stacks]
    monkeypatch.setattr(runner, "is_compiled", lambda *arguments, patience: True)
    monkeypatch.setattr(runner, "_MOST_INTERPRETED", 0)
    monkeypatch.setattr(runner, "_COMPILED_SLICE", 3_000)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda stack: search(stack, model), stacks)) == interpreted


def test_no_kernel_falls_back_from_its_lean_options():
    """Of those that any test has used so far. One that did would be compiled twice on a new install, and run slower."""
    search(shuffled(BEYOND_ONE_TURN["psrd"] + 10, "psrd"), "psrd")
    for outcome in list(waiting._started.values()):
        outcome.result()
    used = {function: compiler.compiled(function).dispatcher for function in compiler._lean & waiting._started.keys()}
    assert used
    assert [function for function, made in used.items() if "_nrt" not in made.targetoptions] == []


def test_easy_cases_need_no_compiler_and_agree_with_another_process():
    cases = [("-7 3 -1 4 2 8 -6 -5", "psrd"), ("1 -7 6 -10 9 -8 2 -11 -3 5 4", "psrd")]
    cases += [("3 1 5 2 7 4 9 6 11 8 12 10", "rd"), *((shuffled(12, model), model) for model in MODELS)]
    script = f"import bpgraph, sys; print([bpgraph.sort(*case).moves for case in {cases}], 'numba' in sys.modules)"
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert printed == f"{[search(*case).moves for case in cases]} False\n"
