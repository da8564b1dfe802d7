"""Beam search: short scenarios where exact search is out of reach.

A beam keeps the nodes of each layer that rank below some bar. Breadth first, it learns the bars as it goes, but has
to store and sort every layer. So a very wide beam learns them from a sample, and takes the rest depth first.
"""

import math
from collections.abc import Iterator

import numpy as np

from bpgraph.algorithms.search.layers import NO_OFFER, WIDEST, by_layers, first_layer
from bpgraph.algorithms.search.runner import Runner
from bpgraph.algorithms.search.tree import Tree
from bpgraph.algorithms.search.walk import Walk
from bpgraph.core.move import Move
from bpgraph.kernels.search.nodes import NO_BAR, RANK
from bpgraph.support.validation import IntArray

_MOST_MEMORY = 2**28
"""Bytes for one path."""
_WIDE, _SHALLOW = 2**17, 40
"""The least width and the most layers for a sample to tell the bars. Its errors multiply from layer to layer."""
_SAMPLE = 16
"""One in so many nodes."""
_FEWEST_ROOTS = 10_000
"""The sample is taken from the first layer that has so many."""
_CORRECTIONS, _MOST_DOUBLINGS = 200, 2
"""How often the bars are moved to fit the work that is left, and how far up at most."""


def beam_width(tree: Tree, most: int, work: float) -> int:
    """The widest beam that so much work pays for, and that fits in a modest memory."""
    layers = tree.layers(most)
    if Walk.memory(tree, layers, tree.fanout) > _MOST_MEMORY:
        return 0
    return int(min(work / (tree.beam_work * layers), WIDEST * (_SAMPLE / 4 if _can_sample(tree, most) else 1)))


def beam(tree: Tree, width: int, most: int, runner: Runner) -> Iterator[tuple[Move, ...]]:
    """Ever shorter scenarios of at most `most` moves, found by keeping the `width` or so best of each layer."""
    if width >= _WIDE and _can_sample(tree, most):
        return _sampled(tree, width, most, runner)
    return by_layers(first_layer(tree, width, most), width, runner)


def _can_sample(tree: Tree, most: int) -> bool:
    return tree.doubling > 0 and tree.layers(most) <= _SHALLOW


def _sampled(tree: Tree, width: int, most: int, runner: Runner) -> Iterator[tuple[Move, ...]]:
    """Go breadth first as far as a layer of roots, on from a sample of those, and depth first from the others."""
    narrow = max(width // _SAMPLE, min(width, 4 * _WIDE))
    walk = first_layer(tree, narrow, most)
    yield from by_layers(walk, narrow, runner, until=_FEWEST_ROOTS)
    trail, held, roots = walk.trail, np.full_like(walk.held, NO_OFFER), len(walk.trail) - walk.first
    if roots >= _FEWEST_ROOTS:
        order = _evenly_mixed(trail[walk.first :, RANK])
        order[: roots // _SAMPLE].sort()  # a layer keeps the order of its parents
        trail[walk.first :] = trail[walk.first :].take(order, axis=0)
        walk.trail = trail[: (rest := walk.first + roots // _SAMPLE)]
        visited = yield from by_layers(walk, width // _SAMPLE, runner)
        deep = Walk(tree, tree.layers(most), (tree.layers(most) + 1) * tree.fanout)
        deep.most, deep.trail, deep.held, deep.first = walk.most, trail, np.append(held, NO_OFFER), rest
        nodes = width * tree.layers(most) * tree.beam_work // tree.work
        yield from _depth_first(deep, walk.bars, visited / (roots // _SAMPLE), nodes - visited, runner)


def _evenly_mixed(ranks: IntArray) -> IntArray:
    """An order in which every stretch has its share of each rank, by steps of the golden ratio."""
    steps = np.arange(len(ranks), dtype=np.uint32) * np.uint32(0x9E3779B9)
    return np.argsort(ranks, kind="stable")[np.argsort(steps)].astype(np.int32)


def _depth_first(walk: Walk, bars: IntArray, a_root: float, nodes: int, runner: Runner) -> Iterator[tuple[Move, ...]]:
    """Visit so many `nodes` below the rest of the trail, where those `bars` would let through so many for `a_root`."""
    tree, quota = walk.tree, 1 + nodes // _CORRECTIONS
    while nodes > 0 and (roots := len(walk.trail) - walk.first + bool(walk.end)):
        doublings = min(math.log2(nodes / roots / a_root), _MOST_DOUBLINGS)
        walk.bars[:] = np.where(bars < NO_BAR, bars + round(doublings * tree.doubling), NO_BAR)
        nodes -= walk.visit_slice(runner, tree.work, min(quota, nodes))
        if walk.goal and (moves := tree.scenario(walk.path, walk.most)):
            walk.most = len(moves) - 1
            yield moves
