"""The two loops of every search, depth first and in a beam: take an offer, make its node, and list that node's offers.

They do as much as they are asked and keep all state in the caller's arrays. So a search can be timed and
interrupted, and can begin interpreted and go on compiled. Each kind of tree has an entry of its own, which
passes its two kernels to `traverse`:

- `play(parent, node, move, scratch)` makes the node the parent's child. Until then, a node with a MOVE is the
  sibling that this made, which may save some work;
- `expand(node, most, in_beam, scratch, offers, end)` offers the children that may lead to a scenario of
  `most` moves, and returns the new end of the offers.
"""

from collections.abc import Callable

from bpgraph.kernels.compiler import inlined_kernel, kernel
from bpgraph.kernels.search.nodes import BAR, DONE, ESTIMATE, LEFT, MOVE, OFFER, PARENT, RANK, inherit
from bpgraph.support.validation import IntArray

Play = Callable[[IntArray, IntArray, int, IntArray], None]
Expand = Callable[[IntArray, int, bool, IntArray, IntArray, int], int]


@kernel
def traverse(
    play: Play,
    expand: Expand,
    size: int,
    nodes: IntArray,
    scratch: IntArray,
    offers: IntArray,
    end: int,
    most: int,
    trail: IntArray,
    held: IntArray,
    weights: IntArray,
    seen: IntArray,
    bars: IntArray,
    first: int,
    room: int,
    quota: int,
) -> tuple[int, int, int, int]:
    """Visit up to `quota` nodes, and add their offers at `end`. A goal stops the loop.

    `nodes` holds one path of the tree, in rows of `size` integers. Row 0 is the root, and move 0 copies it.

    A beam has a `trail` of offers, in which a PARENT is a number in the trail. Those from number `first` on are its
    last layer. A layer takes no memory for its nodes: `held` names the offer that each row was made from, and the
    rows that differ are made anew. A beam drops the offers that do not rank below the bar of their parent's row.

    Given `room`, the other offers are left for the next layer, and the loop stops once they pass it. Without, the
    search is depth first: `offers` is a stack, in which a PARENT is a row, and the trail waits until that is empty.

    Returns how many were visited, the new `end` and `first`, and the row of the goal, or 0.
    """
    in_beam = len(trail) > 0
    for visited in range(quota):
        if end and not room:
            end -= OFFER
            if offers[end + ESTIMATE] > most:
                continue
            row = offers[end + PARENT] + 1
            _make(play, size, nodes, row, offers, end, scratch)
        elif end <= room and first * OFFER < len(trail):
            differing, number, row, first = len(held), first, len(held) - 1, first + 1
            if trail[number * OFFER + ESTIMATE] > most:
                continue
            while differing > 1 and held[differing - 1] != number:
                differing -= 1
                held[differing], number = number, trail[number * OFFER + PARENT]
            for later in range(differing, row + 1):
                _make(play, size, nodes, later, trail, held[later] * OFFER, scratch)
        else:
            return visited, end, first, 0
        node = nodes[row * size : (row + 1) * size]
        if not node[LEFT]:
            return visited + 1, end, first, row
        if len(seen) and _was_seen(node[DONE:], weights, seen):
            continue
        node[BAR], start = bars[row], end
        for at in range(end, expand(node, most, in_beam, scratch, offers, end), OFFER):
            if not in_beam or offers[at + RANK] < node[BAR]:
                offers[end + MOVE], offers[end + ESTIMATE] = offers[at + MOVE], offers[at + ESTIMATE]
                offers[end + PARENT], offers[end + RANK] = first - 1 if room else row, offers[at + RANK]
                end += OFFER
        if in_beam and not room:
            _reverse(offers, start, end)
    return quota, end, first, 0


@kernel
def _reverse(offers: IntArray, start: int, end: int) -> None:
    """Put siblings on the stack so that they are taken in the order in which they were offered."""
    while start < end - OFFER:
        end -= OFFER
        for field in MOVE, ESTIMATE:
            offers[start + field], offers[end + field] = offers[end + field], offers[start + field]
        start += OFFER


@inlined_kernel
def _make(play: Play, size: int, nodes: IntArray, row: int, offers: IntArray, at: int, scratch: IntArray) -> None:
    """Make the node of an offer, from its parent in the row before."""
    parent, node = nodes[(row - 1) * size : row * size], nodes[row * size : (row + 1) * size]
    move = offers[at + MOVE]
    if move:
        play(parent, node, move, scratch)
    else:
        inherit(parent, node)
    node[MOVE], node[ESTIMATE] = move, offers[at + ESTIMATE]
    nodes[(row + 1) * size + MOVE] = 0  # the next row holds no child of this node


@kernel
def _was_seen(state: IntArray, weights: IntArray, seen: IntArray) -> bool:
    """Whether a beam has lately met this state, judged by a hash. A mistake may cost a scenario, but never a proof."""
    key = 1
    for i in range(len(state)):
        key += int(state[i]) * int(weights[i])
    slot = (key ^ key >> 23) & (len(seen) - 1)
    known, seen[slot] = seen[slot], key
    return bool(known == key)
