"""Beams that learn their bars from a sample, at widths far below those at which they are used."""

import math

import numpy as np
import pytest

from bpgraph import distance
from bpgraph.algorithms.search import beam
from bpgraph.algorithms.search.flips import ChainTree
from bpgraph.algorithms.search.layers import by_layers, first_layer
from bpgraph.algorithms.search.runner import Runner
from bpgraph.algorithms.search.walk import Walk
from bpgraph.kernels.search.nodes import NO_BAR
from tests import oracle
from tests.algorithms.search.stacks import shuffled
from tests.algorithms.search.test_chains import scenarios, tree_of


@pytest.fixture
def sampling(monkeypatch):
    monkeypatch.setattr(beam, "_WIDE", 2**12)
    monkeypatch.setattr(beam, "_SAMPLE", 8)
    monkeypatch.setattr(beam, "_FEWEST_ROOTS", 1000)


@pytest.fixture
def visits(monkeypatch):
    """For each call of a kernel: how many nodes it visited, and whether depth first."""
    calls, visit = [], Walk.visit

    def counted(walk, kernel, quota):
        calls.append((visit(walk, kernel, quota), not walk.room))
        return calls[-1][0]

    monkeypatch.setattr(Walk, "visit", counted)
    return calls


@pytest.mark.parametrize("seed", range(3))
def test_without_bars_depth_first_meets_the_goals_that_breadth_first_does(seed, monkeypatch):
    most = distance(stack := shuffled(9, "psrd", seed)).upper + 1
    goals, tree = [], tree_of(stack, most)
    monkeypatch.setattr("bpgraph.algorithms.search.layers._GOALS_READ", math.inf)
    monkeypatch.setattr(ChainTree, "scenario", lambda tree, path, most: goals.append(path))
    list(by_layers(first_layer(tree, 2**20, most), 2**20, Runner(math.inf)))
    expected, walk = sorted(goals), first_layer(tree, 2**20, most)
    goals.clear()
    list(by_layers(walk, 2**20, Runner(math.inf), until=20))
    walk.held, walk.end, walk.room = np.full(len(walk.held) + 1, -1, np.int32), 0, 0
    list(beam._depth_first(walk, np.full_like(walk.bars, NO_BAR), 1, 10**8, Runner(math.inf)))
    assert sorted(goals) == expected != []


def test_a_sample_loses_little_and_keeps_to_its_work(sampling, visits):
    stacks, most, width = [shuffled(70, "psrd", seed) for seed in range(12)], 82, 2**14
    sampled, plain, shares = 0, 0, []
    for stack in stacks:
        tree = tree_of(stack, most)
        plain += len(list(by_layers(first_layer(tree, width, most), width, Runner(math.inf)))[-1])
        visits.clear()
        sampled += len(scenarios(stack, width, most)[-1])
        paid = width * tree.layers(most) * tree.beam_work / tree.work
        shares.append(sum(count for count, is_deep in visits if is_deep) / paid)
    assert 0.7 < np.median(shares) <= max(shares) < 1
    assert sampled <= plain + 3


def test_a_tree_with_too_few_nodes_for_a_sample_is_searched_whole(sampling):
    for stack, flips in list(oracle.distances(3, "psrd").items())[1:]:
        assert len(scenarios(stack, 2**14, flips)[-1]) == flips
