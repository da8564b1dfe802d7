"""A circle has the same answers however it is written, and its moves count positions as it is written."""

import pytest

import bpgraph
from bpgraph import Permutation, Scenario, SignedReversal


def reversed_between(row, i, j, sign):
    return (*row[: i - 1], *(sign * k for k in reversed(row[i - 1 : j])), *row[j:])


def circular_distances(n, sign):
    """Breadth-first search from every reading of the sorted circle."""
    forwards = tuple(range(1, n + 1))
    queue = [row[k:] + row[:k] for row in (forwards, reversed_between(forwards, 1, n, sign)) for k in range(n)]
    found = dict.fromkeys(queue, 0)
    for row in queue:
        for i in range(1, n + 1):
            for j in range(i, n + 1):
                if (after := reversed_between(row, i, j, sign)) not in found:
                    found[after] = found[row] + 1
                    queue.append(after)
    return found


@pytest.mark.parametrize(("model", "n"), [("srd", 1), ("srd", 2), ("srd", 4), ("rd", 1), ("rd", 2), ("rd", 5)])
def test_every_reading_of_every_circle(model, n):
    sign = -1 if model == "srd" else 1
    distances = circular_distances(n, sign)
    for row, least in distances.items():
        pi = Permutation(row, circular=True)
        scenario = bpgraph.sort(pi, model)
        assert (scenario.permutation, len(scenario), scenario.optimal) == (pi, least, True)
        assert distances[pi.apply(*scenario.moves).elements] == 0
        assert bpgraph.lower_bound(pi, model) <= least == int(bpgraph.distance(pi, model))
        arcs = [(i, j) for i in range(2, n + 1) for j in range(i, n + 1)]
        nearer = [arc for arc in arcs if distances[reversed_between(row, *arc, sign)] < least]
        assert [(move.i, move.j) for move in bpgraph.optimal_moves(pi, model)] == nearer


def test_own_moves_may_reverse_either_arc_and_end_at_any_reading():
    pi = Permutation("1 2 -3", names=["cox1", "cob", "nad1"], circular=True)
    scenario = Scenario(pi, [SignedReversal(1, 2)], "srd")
    (step,) = scenario.steps
    assert (scenario.optimal, step.bound_before, step.bound_after) == (True, 1, 0)
    assert step.after.permutation.labels == ("-cob", "-cox1", "-nad1")
    with pytest.raises(bpgraph.InputError, match="do not sort"):
        Scenario(pi, [SignedReversal(1, 1)], "srd")


def test_a_large_circle_is_sorted_from_any_gene():
    linear = bpgraph.random_permutation(60, seed=1)
    row = (1, *(k + 1 if k > 0 else k - 1 for k in linear))
    pi = Permutation(reversed_between(row[20:] + row[:20], 1, 61, -1), circular=True)
    scenario = Scenario(pi, bpgraph.sort(pi, "srd").moves, "srd")
    assert scenario.lower == len(scenario) == int(bpgraph.distance(linear, "srd"))
