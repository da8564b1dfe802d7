"""The exact search for burnt pancakes: a tree that chooses a scenario's moves from both of its ends.

Sides are numbered as in BG(π). The pancake at position i has its sides at the places 2i − 1 and 2i, and pancake
k, upright, has the labels 2k − 1 and 2k there. Place and label 0 are above the stack, and 2n + 1 is the plate.
So the black edge from place c leads to c ^ 1, the grey edge from label l to l ^ 1, and odd places face up.
A flip is named by the odd place p that it uncovers: it takes each place c from 1 to p − 1 to p − c.

A node's body is the label at each place. The place of each label is π⁻¹, and flipping that makes the *last* move
of a scenario for π. So the move p flips π and the move −p flips π⁻¹. DONE counts flips, and LEFT the breakpoints
below the top. A flip that mends one is a join, and a stack allows at most one. Any other flip is a waste, and
makes a false adjacency, which some later flip has to cut.

Three rules prune the tree. Each keeps every optimal scenario that cuts no true adjacency, and there is always
such a scenario, since a run sorts as one pancake does (Cohen and Blum, 1995).

1. Theorem 2. Its bound is LEFT plus the number of nontrivial cycles other than the leftmost.
2. Either end will do, since a scenario has both a first and a last move.
3. Some waste lays a side on an *anchor*, or an anchor on a side. Let π⁻¹ allow j joins in a row: the anchors
   are the j + 1 sides that are on its top meanwhile. Take the last flip that cuts a false adjacency, with i
   flips after it. Those cut black edges of π itself, so read backwards they are the first i joins of π⁻¹.
   The flip before them is a flip of π⁻¹ too, which lays anchor i on a side that then faces up in π⁻¹.
   That pair is the false adjacency.
"""

from typing import Any

from bpgraph.kernels.compiler import kernel, lean_kernel
from bpgraph.kernels.search.nodes import DONE, ESTIMATE, HEADER, LEFT, MOVE, inherit, offer
from bpgraph.kernels.search.traversal import traverse
from bpgraph.support.validation import IntArray

SCRATCH_A_SIDE = 9


@lean_kernel
def visit_two_ended(*arguments: Any) -> tuple[int, int, int, int]:
    return traverse(play_either_end, expand_two_ended, *arguments)


@kernel
def play_either_end(parent: IntArray, node: IntArray, move: int, scratch: IntArray) -> None:
    """Flip π or π⁻¹."""
    inherit(parent, node)
    labels, p = node[HEADER:], abs(move)
    node[DONE] += 1
    if move > 0:
        node[LEFT] -= int(labels[1] == labels[p] ^ 1)
        for c in range(1, (p + 1) // 2):
            labels[c], labels[p - c] = labels[p - c], labels[c]
    else:
        joined = 0
        for c in range(len(labels)):
            label = labels[c]
            joined ^= c if (label == 1) | (label == p) else 0
            labels[c] = p - label if (label > 0) & (label < p) else label
        node[LEFT] -= int(joined == 1)


@kernel
def expand_two_ended(node: IntArray, most: int, in_beam: bool, scratch: IntArray, offers: IntArray, end: int) -> int:
    """Offer the flips that the rules allow, at the end with fewer joins in a row: it has fewer places to stop."""
    labels = node[HEADER:]
    size = len(labels)
    places, grey, black = scratch[:size], scratch[size : 2 * size], scratch[2 * size : 3 * size]
    anchors, last_flips = scratch[3 * size : 4 * size], scratch[4 * size : 5 * size]
    tops, flips = scratch[5 * size : 6 * size], scratch[6 * size : 7 * size]
    price, anchor_at = scratch[7 * size : 8 * size], scratch[8 * size : 9 * size]
    for c in range(size):
        places[labels[c]] = c
    ahead, joins, direction = _joins(labels, places, tops, flips), _joins(places, labels, anchors, last_flips), 1
    if joins < ahead:
        labels, places, anchors, last_flips, flips, joins, direction = (
            places,
            labels,
            tops,
            flips,
            last_flips,
            ahead,
            -1,
        )

    for c in range(size):
        grey[c], black[c], anchor_at[c] = places[labels[c] ^ 1], c ^ 1, -1
    for i in range(joins + 1):
        anchor_at[anchors[i]] = i
    _price_flips(grey, price)

    estimate, left, undoing = node[ESTIMATE], node[LEFT], node[MOVE] * direction
    wastes = most - node[DONE] - left
    for p in range(3, size, 2):
        length = estimate + price[p]
        if length > most or grey[p] == p - 1 or p == undoing:
            continue
        if wastes <= 2 and p != grey[1]:
            anchored = _anchors(1, p, anchor_at, labels, last_flips) or _anchors(p, 1, anchor_at, labels, last_flips)
            flips[0], black[1], black[p] = p, p, 1
            if wastes == 1:
                hopeful = anchored and _joins_finish(grey, black, flips, 1, p - 1, left)
            else:
                cycles = length - node[DONE] - 1 - left
                hopeful = anchored or _one_waste_may_finish(
                    grey, black, flips, left, cycles, anchors[: joins + 1], anchor_at, labels, last_flips
                )
            black[1], black[p] = 0, p - 1
            if not hopeful:
                continue
        end = offer(offers, end, direction * p, length, 0)
    return end


@kernel
def _price_flips(grey: IntArray, price: IntArray) -> None:
    """For each flip, by how much it raises the flips made plus Theorem 2's bound.

    A join, or a flip on another cycle, costs 0. Walk round the leftmost cycle from the top, grey edge first.
    A flip that uncovers the side by which the walk enters a black edge splits a cycle off, and costs 2. One that
    uncovers the side by which it leaves costs 1.
    """
    for c in range(len(price)):
        price[c] = 0
    c = grey[1]
    while c:
        price[c], price[c ^ 1] = 2, 1
        c = grey[c ^ 1]
    price[grey[1]] = 0


@kernel
def traced(place: int, flips: IntArray, count: int) -> int:
    """Where the first `count` flips take a place other than 0."""
    for i in range(count):
        place = flips[i] - place if place < flips[i] else place
    return place


@kernel
def _joins(labels: IntArray, places: IntArray, tops: IntArray, flips: IntArray) -> int:
    """How many joins in a row a stack allows. Lists their `flips`, and the labels that are on top meanwhile."""
    count, tops[0] = 0, labels[1]
    while tops[count] != 1:
        place = places[tops[count] ^ 1]
        flips[count] = traced(place, flips, count)
        if not flips[count] & 1:
            break
        count += 1
        tops[count] = labels[place ^ 1]
    return count


@kernel
def _anchors(side: int, other: int, anchor_at: IntArray, labels: IntArray, last_flips: IntArray) -> bool:
    """Whether a side is an anchor, and its false adjacency with the other can be that of rule 3."""
    return bool(anchor_at[side] >= 0 and traced(labels[other], last_flips, anchor_at[side]) & 1)


@kernel
def _joins_finish(grey: IntArray, black: IntArray, flips: IntArray, made: int, top: int, left: int) -> bool:
    """Whether `left` joins follow the flips `made`. Nothing moves: sides keep the names that they have in the node."""
    for count in range(made, made + left):
        side = grey[top]
        flips[count] = traced(side, flips, count)
        if not side or not flips[count] & 1:
            return False
        top = black[side]
    return True


@kernel
def _one_waste_may_finish(
    grey: IntArray,
    black: IntArray,
    flips: IntArray,
    left: int,
    cycles: int,
    anchors: IntArray,
    anchor_at: IntArray,
    labels: IntArray,
    last_flips: IntArray,
) -> bool:
    """Whether joins and one more waste may sort the stack, after a waste `flips[0]` that is not that of rule 3.

    Then the other waste is. Unless an anchor comes to the top, it must lay the top on one. Anchors lie on the
    leftmost cycle, so that would leave any other `cycles` for good.
    """
    made, top = 1, flips[0] - 1
    while anchor_at[top] < 0:
        label = labels[top]
        for i in range(0 if cycles else len(anchors)):
            anchor = anchors[i]
            place = traced(anchor, flips, made)
            if label & place & 1:
                below = black[anchor]
                flips[made], black[top], black[anchor], old = place, anchor, top, black[top]
                finishes = _joins_finish(grey, black, flips, made + 1, below, left)
                black[top], black[anchor] = old, below
                if finishes:
                    return True
            label = last_flips[i] - label if label < last_flips[i] else label
        side = grey[top]
        flips[made] = traced(side, flips, made)
        if not flips[made] & 1:
            return False
        made, top, left = made + 1, black[side], left - 1
    return True
