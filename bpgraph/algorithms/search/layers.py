"""A beam, breadth first: each layer keeps the best of the offers of the one before."""

import math
from collections.abc import Generator

import numpy as np

from bpgraph.algorithms.search.runner import Runner
from bpgraph.algorithms.search.tree import Tree
from bpgraph.algorithms.search.walk import Walk
from bpgraph.core.move import Move
from bpgraph.kernels.search.nodes import ESTIMATE, LEFT, OFFER, PARENT, RANK
from bpgraph.support.validation import IntArray

WIDEST = 2**22
"""Nodes in a layer."""
NO_OFFER = np.int32(-1)
_GOALS_READ = 8
"""In one layer, since hurdles may spoil the first."""
_FEW = 1000
"""Offers that are not worth saving."""
_SPARE = 1.5
"""How many times as many offers are taken as will be kept, before the worst are dropped."""
_HURRY = 0.15
"""A beam that has only this share of its time left grows narrow enough to finish."""


def first_layer(tree: Tree, width: int, most: int) -> Walk:
    """A walk whose trail holds the root, with room for a beam of that width."""
    walk = Walk(tree, tree.layers(most), int(_SPARE * min(width * tree.widening(0), WIDEST)) + tree.fanout + 1)
    walk.most, walk.trail, walk.held = most, np.array([[0, tree.lower, 0, 0]], np.int32), np.array([NO_OFFER])
    if tree.repeats:
        walk.weights = np.array([pow(48271, i + 9, 2**31 - 1) for i in range(len(tree.root))], np.int32)
        walk.seen = np.zeros(4 << width.bit_length(), np.int64)
    return walk


def by_layers(
    walk: Walk, width: int, runner: Runner, until: float = math.inf
) -> Generator[tuple[Move, ...], None, int]:
    """Yield ever shorter scenarios, until a layer is empty or has so many nodes. Returns how many were visited."""
    tree, hurry, needed, visited = walk.tree, _HURRY * runner.time_left, 0, 0
    widest = min(int(width * tree.widening(0)), WIDEST)
    while 0 < len(walk.trail) - walk.first < until and (row := len(walk.held)) < len(walk.nodes) - 1:
        share, visited = 1 / max(2, tree.layers(walk.most) - row), visited + len(walk.trail) - walk.first
        planned = int(np.clip(width * tree.widening(int(walk.nodes[row - 1, LEFT])), 1, widest))
        kept = yield from _visit_layer(walk, planned, runner, hurry, share)
        if walk.end and len(walk.trail) > 2 * needed + _FEW * row:
            _forget_dead_ends(walk)
            needed = len(walk.trail)
        walk.first, walk.trail = len(walk.trail), np.concatenate((walk.trail, walk.offered))
        width = max(1, width * kept // planned)
    return visited


def _visit_layer(
    walk: Walk, width: int, runner: Runner, hurry: float, share: float
) -> Generator[tuple[Move, ...], None, int]:
    """Visit the last layer of the trail, and keep its best offers. Returns the width to go on with.

    With less than `hurry` seconds left, it stops once it has had its `share` of them.
    """
    tree, start, count = walk.tree, walk.first, len(walk.trail) - walk.first
    walk.held = np.append(walk.held, NO_OFFER)
    walk.end, goals, kept = 0, 0, _share_of(width, 0)
    stop_at = min(hurry, runner.time_left) * (1 - share)
    while walk.first < len(walk.trail):
        walk.room = int(_SPARE * kept) * OFFER
        walk.visit_slice(runner, tree.beam_work, len(walk.trail) - walk.first)
        goals += bool(walk.goal)
        if walk.goal and goals <= _GOALS_READ and (moves := tree.scenario(walk.path, walk.most)):
            walk.most = len(moves) - 1
            yield moves
        if walk.end > walk.room:
            _keep_best(walk, kept := _share_of(width, (walk.first - start) / count))
        if runner.time_left < stop_at and walk.first < len(walk.trail):
            width = max(1, min(width, walk.first - start) // 2)
            break
    if goals:
        walk.offered = walk.offered.compress(walk.offered[:, ESTIMATE] <= walk.most, axis=0)
    _keep_best(walk, width)
    return width


def _share_of(width: int, part: float) -> int:
    """How many offers to keep from the first part of a layer. It seldom supplies much more than its share."""
    return min(width, _FEW + int(width * (1 / 16 + _SPARE * part)))


def _keep_best(walk: Walk, count: int) -> None:
    """Keep so many offers, in their order, and the earlier among equals. Later ones have to beat the worst."""
    if len(walk.offered) > count:
        ranks = walk.offered[:, RANK].copy()
        walk.bars[len(walk.held) - 1] = bar = np.partition(ranks, count - 1)[count - 1]
        kept = ranks < bar
        kept[np.flatnonzero(ranks == bar)[: count - np.count_nonzero(kept)]] = True
        walk.offered = walk.offered.compress(kept, axis=0)


def _forget_dead_ends(walk: Walk) -> None:
    """Keep of the trail only the ancestors of the offers."""
    parents, alive = walk.trail[:, PARENT], np.zeros(len(walk.trail), bool)
    layer: IntArray = walk.offered[:, PARENT]
    while not alive[0]:
        layer = layer[np.diff(layer, prepend=np.int32(-1)) > 0]  # in order, so equal ones are neighbours
        alive[layer] = True
        layer = parents[layer]
    numbers = np.cumsum(alive, dtype=np.int32) - 1
    walk.held = np.where((walk.held != NO_OFFER) & alive[walk.held], numbers[walk.held], NO_OFFER)
    walk.trail = walk.trail.compress(alive, axis=0)
    for offers in walk.trail, walk.offered:
        offers[:, PARENT] = numbers[offers[:, PARENT]]
