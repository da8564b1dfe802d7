"""The beam's tree for burnt pancakes, beside flips that are made one by one."""

import math
import random

import numpy as np
import pytest

from bpgraph import Permutation, lower_bound, random_permutation
from bpgraph.algorithms.runs import side_labels
from bpgraph.algorithms.search.beam import beam
from bpgraph.algorithms.search.flips import ChainTree, Shortened
from bpgraph.algorithms.search.runner import Runner
from bpgraph.algorithms.search.walk import Walk
from bpgraph.core.moves import SignedReversal
from bpgraph.kernels.compiler import compiled, interpreted
from bpgraph.kernels.search.cycle_rows import END, JOIN, MOST_PANCAKES, START, STAY, TURN, rows
from bpgraph.kernels.search.nodes import ESTIMATE, MOVE
from tests import oracle
from tests.algorithms.search.stacks import breakpoints, shuffled


def tree_of(stack, most):
    return ChainTree(Shortened(np.array(stack), 1, SignedReversal), lower_bound(stack), most + 1)


def scenarios(stack, width, most):
    found = list(beam(tree_of(stack, most), width, most, Runner(math.inf)))
    assert all(oracle.sorts(stack, moves, "psrd") for moves in found)
    return found


def flipped(stack, size):
    return oracle.move(stack, 1, size, "srd")


def with_joins(stack):
    """The stack, and what each join in a row makes of it."""
    chain = [stack]
    while 1 - stack[0] in (framed := (*stack, len(stack) + 1)):
        chain.append(stack := flipped(stack, framed.index(1 - stack[0])))
    return chain


def wastes_with_joins(stack):
    framed = (*stack, len(stack) + 1)
    sizes = [k for k in range(1, len(framed)) if framed[k] not in (framed[k - 1] + 1, 1 - stack[0])]
    return {2 * k + 1 + j * JOIN: child for k in sizes for j, child in enumerate(with_joins(flipped(stack, k)))}


@pytest.mark.parametrize(("form", "count"), [(compiled, 60), (interpreted, 6)])
def test_a_node_offers_every_waste_with_every_number_of_its_joins(form, count):
    """Down random paths, where cycles split, turn round and merge. Each estimate is Theorem 2's bound."""
    rng, stacks = (
        random.Random(0),
        (shuffled(4 + seed % 30 + 70 * (seed % 6 == 5), "psrd", seed) for seed in range(3 * count)),
    )
    for root in [stack for stack in stacks if breakpoints(stack, "psrd") == len(stack)][:count]:
        tree, stack, done = tree_of(root, 1000), root, 0
        walk = Walk(tree, 12, tree.fanout)
        walk.most, walk.offered = 1000, np.array([[0, tree.lower, 0, 0]])
        ends = {STAY: stack, TURN: Permutation(stack).inverse().elements}
        children = {p + j * JOIN: child for p, end in ends.items() for j, child in enumerate(with_joins(end))}
        for row in range(1, 13):
            walk.visit(form(tree.visit), 1)
            places, labels = (
                np.array(entries[walk.nodes[row, START] : walk.nodes[row, END]]) for entries in rows(walk.nodes[row])
            )
            assert np.array_equal(labels[places >= 0], side_labels(np.array(stack))[places[places >= 0]])
            assert {offer[MOVE]: offer[ESTIMATE] for offer in walk.offered.tolist()} == {
                move: done + (move % JOIN > TURN) + move // JOIN + lower_bound(child)
                for move, child in children.items()
            }
            if not children:
                break
            walk.offered = walk.offered[[rng.randrange(len(children))]]
            move = int(walk.offered[0, MOVE])
            done, stack = done + (move % JOIN > TURN) + move // JOIN, children[move]
            children = wastes_with_joins(stack)


@pytest.mark.parametrize("n", [5, 6])
def test_a_beam_that_drops_nothing_finds_the_distance(n):
    table = sorted(oracle.distances(n, "psrd").items())
    for stack, distance in random.Random(0).sample(table[:-1], 300):
        if distance:
            assert [len(moves) for moves in scenarios(stack, 10**5, distance)] == [distance], stack


@pytest.mark.parametrize("seed", range(5))
def test_chains_longer_than_the_horizon_are_followed_to_their_end(seed):
    rng, stack = random.Random(seed), tuple(range(1, 101))
    for _ in range(100):
        framed = (*stack, 101)
        stack = flipped(stack, rng.choice([k for k in range(1, 101) if framed[k] == framed[k - 1] + 1]))
    stack = flipped(stack, rng.randint(2, 100))
    assert len(scenarios(stack, 100, 110)[-1]) <= 101


def test_the_longest_stack_that_the_rows_can_hold():
    pi = random_permutation(MOST_PANCAKES, seed=0)
    *_, moves = beam(tree_of(pi.elements, 18_500), 1, 18_500, Runner(math.inf))
    assert pi.apply(*moves).is_identity


@pytest.mark.parametrize(("n", "width"), [(30, 1), (100, 3), (300, 30)])
def test_a_goal_is_not_crowded_out_by_nodes_that_stop_short_of_it(n, width):
    for seed in range(5):
        assert len(scenarios(shuffled(n, "psrd", seed), width, 2 * n)[-1]) < 1.15 * n + 12
