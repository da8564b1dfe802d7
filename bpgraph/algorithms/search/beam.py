"""Beam search: short scenarios where exact search is out of reach."""

from collections.abc import Generator, Iterator

import numpy as np

from bpgraph.algorithms.search.runner import Runner
from bpgraph.algorithms.search.tree import Tree
from bpgraph.algorithms.search.walk import Walk
from bpgraph.core.move import Move
from bpgraph.kernels.search.nodes import ESTIMATE, LEFT, NO_BAR, OFFER, PARENT, RANK
from bpgraph.support.validation import IntArray

_GOALS_READ = 8
"""In one layer, since hurdles may spoil the first."""
_WIDEST, _MOST_MEMORY = 2**22, 2**28
"""Nodes in a layer, and bytes for one path."""
_FEW = 1000
"""Offers that are not worth saving."""
_SPARE = 1.5
"""How many times as many offers are taken as will be kept, before the worst are dropped."""
_HURRY = 0.15
"""A beam that has only this share of its time left grows narrow enough to finish."""
_NO_OFFER = np.int32(-1)


def beam_width(tree: Tree, most: int, work: float) -> int:
    """The widest beam that so much work pays for, and that fits in a modest memory."""
    layers = tree.layers(most)
    if Walk.memory(tree, layers, tree.fanout) > _MOST_MEMORY:
        return 0
    return int(min(work / (tree.beam_work * layers), _WIDEST))


def beam(tree: Tree, width: int, most: int, runner: Runner) -> Iterator[tuple[Move, ...]]:
    """Ever shorter scenarios of at most `most` moves, found by keeping the `width` or so best of each layer."""
    height, widest = tree.layers(most), min(int(width * tree.widening(0)), _WIDEST)
    walk = Walk(tree, height, int(_SPARE * widest) + tree.fanout + 1)
    walk.most, walk.trail = most, np.array([[0, tree.lower, 0, 0]], np.int32)
    walk.held = np.array([_NO_OFFER])
    if tree.repeats:
        walk.weights = np.array([pow(48271, i + 9, 2**31 - 1) for i in range(len(tree.root))], np.int32)
        walk.seen = np.zeros(4 << width.bit_length(), np.int64)
    hurry, needed = _HURRY * runner.time_left, 0
    for row in range(1, height + 2):
        share = 1 / max(2, tree.layers(walk.most) - row)
        planned = int(np.clip(width * tree.widening(int(walk.nodes[row - 1, LEFT])), 1, widest))
        kept = yield from _visit_layer(walk, planned, runner, hurry, share)
        if not walk.end:
            return
        if len(walk.trail) > 2 * needed + _FEW * row:
            _forget_dead_ends(walk)
            needed = len(walk.trail)
        walk.first, walk.trail = len(walk.trail), np.concatenate((walk.trail, walk.offered))
        width = max(1, width * kept // planned)


def _visit_layer(
    walk: Walk, width: int, runner: Runner, hurry: float, share: float
) -> Generator[tuple[Move, ...], None, int]:
    """Visit the last layer of the trail, and keep its best offers. Returns the width to go on with.

    With less than `hurry` seconds left, it stops once it has had its `share` of them.
    """
    tree, start, count = walk.tree, walk.first, len(walk.trail) - walk.first
    walk.held = np.append(walk.held, _NO_OFFER)
    walk.end, walk.bar, goals, kept = 0, NO_BAR, 0, _share_of(width, 0)
    stop_at = min(hurry, runner.time_left) * (1 - share)
    while walk.first < len(walk.trail):
        walk.room = int(_SPARE * kept) * OFFER
        walk.first += walk.visit_slice(runner, tree.beam_work, len(walk.trail) - walk.first)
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
        walk.bar = int(np.partition(ranks, count - 1)[count - 1])
        kept = ranks < walk.bar
        kept[np.flatnonzero(ranks == walk.bar)[: count - np.count_nonzero(kept)]] = True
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
    walk.held = np.where((walk.held != _NO_OFFER) & alive[walk.held], numbers[walk.held], _NO_OFFER)
    walk.trail = walk.trail.compress(alive, axis=0)
    for offers in walk.trail, walk.offered:
        offers[:, PARENT] = numbers[offers[:, PARENT]]
