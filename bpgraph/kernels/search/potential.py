"""The tree for burnt stacks far above Theorem 2's bound, such as ⟨-1 -2 … -n⟩, under Cibulka's (2011) potential.

Nodes and moves are those of `two_ended`, and so are rules 1 and 2. Two neighbours are *linked* if they are
adjacent, and *anti-linked* if they would be with both turned over. A *block* is two or more pancakes linked
in a row, and a *clan* two or more anti-linked. Counted in thirds, the potential of a stack is the sum of

- 3 for each link, and 3 if pancake n is upright at the bottom, with 1 more if it is in a block there;
- −1 for each block that does not hold the top;
- 1 if pancake 1 is in a block, or is upside down on top and in no block or clan;

less the same sum for the stack with every pancake turned over where it lies. For n > 1, a flip gains at most 4,
and the sorted stack has 3n + 2. Making a run one pancake keeps the distance, so that gives a second bound.
"""

from typing import Any

from bpgraph.kernels.compiler import kernel, lean_kernel
from bpgraph.kernels.search.nodes import DONE, HEADER, LEFT, MOVE, offer
from bpgraph.kernels.search.traversal import traverse
from bpgraph.kernels.search.two_ended import play_either_end
from bpgraph.support.validation import IntArray


@lean_kernel
def visit_potential(*arguments: Any) -> tuple[int, int, int, int]:
    return traverse(play_either_end, expand_potential, *arguments)


@kernel
def expand_potential(node: IntArray, most: int, in_beam: bool, scratch: IntArray, offers: IntArray, end: int) -> int:
    """Offer the flips that the potential allows, at the end that has fewer. A beam keeps to π."""
    labels = node[HEADER:]
    size = len(labels)
    middle = _offer_flips(node, labels, 1, most, scratch[size:], offers, end)
    if in_beam or middle == end:
        return middle
    places = scratch[:size]
    for c in range(size):
        places[labels[c]] = c
    last = _offer_flips(node, places, -1, most, scratch[size:], offers, middle)
    if last - middle >= middle - end:
        return middle
    for at in range(last - middle):
        offers[end + at] = offers[middle + at]
    return end + last - middle


@kernel
def _offer_flips(
    node: IntArray, labels: IntArray, direction: int, most: int, scratch: IntArray, offers: IntArray, end: int
) -> int:
    size, done = len(labels), node[DONE] + 1
    child, merged = scratch[:size], scratch[size : 2 * size]
    for p in range(3, size, 2):
        if labels[p] ^ 1 == labels[p - 1] or direction * p == node[MOVE]:
            continue
        for c in range(size):
            child[c] = labels[p - c if 0 < c < p else c]
        left, missing = node[LEFT] - (labels[p] ^ 1 == labels[1]), shortfall(child)
        if missing <= 4 * (most - done):
            missing = max(missing, _merged_shortfall(child, merged))
            length = done + max(left, (missing + 3) // 4)
            if length <= most:
                end = offer(offers, end, direction * p, length, 6 * left + missing)
    return end


@kernel
def least_flips(labels: IntArray, room: IntArray) -> int:
    """The better of the potential's two bounds."""
    return (max(shortfall(labels), _merged_shortfall(labels, room)) + 3) // 4


@kernel
def _merged_shortfall(labels: IntArray, room: IntArray) -> int:
    """The `shortfall` once each run is one pancake, and the last is part of the plate."""
    room[0], room[1], size = 0, labels[1], 2
    for c in range(2, len(labels), 2):
        room[size], room[size + 1] = labels[c], labels[c + 1]
        size += 2 * (labels[c] ^ 1 != labels[c + 1])
    return shortfall(room[:size])


@kernel
def shortfall(labels: IntArray) -> int:
    """By how many thirds the potential is below that of the sorted stack: at most 4 for each flip still to make."""
    n = len(labels) // 2 - 1
    if n < 2:
        return 0
    potential = link = 0
    for c in range(2, 2 * n, 2):
        above, lower, upper, below = labels[c - 1], labels[c], labels[c + 1], labels[c + 2]
        before, link = link, (lower ^ 1 == upper) - (above ^ 1 == below)
        holds_one = (above == 1) | (lower == 1) | (upper == 1) | (below == 1)
        potential += link * (3 - ((link != before) & (c > 2)) + holds_one)
    if labels[2] ^ 1 != labels[3] and labels[1] ^ 1 != labels[4]:
        potential += (labels[2] == 1) - (labels[1] == 1)
    plate = labels[2 * n + 1] ^ 1
    bottom = (labels[2 * n] == plate) - (labels[2 * n - 1] == plate)
    return int(3 * n + 2 - potential - bottom * (3 + (bottom == link)))
