"""The tree of signs, for unsigned reversals.

A scenario of unsigned reversals sorts one signing of the permutation, so the distance is the least signed
distance of any signing (Hannenhalli and Pevzner, 1996). That is at least n + 1 − c, and the tree chooses signs
from left to right for the most cycles c. Hurdles are left to whoever receives a goal.

The element at position p has two ends: 2p faces the next smaller value, and 2p + 1 the next larger. Its sign,
which is the move, says which end meets the black edge on its left. A node's body gives each open end the end
at which its alternating path stops, and then each position the sign that it must have, or 0. DONE counts the
closed cycles and LEFT the elements without a sign.
"""

from typing import Any

from bpgraph.kernels.compiler import kernel, lean_kernel
from bpgraph.kernels.search.nodes import DONE, HEADER, LEFT, inherit, offer
from bpgraph.kernels.search.traversal import traverse
from bpgraph.support.validation import IntArray

CLOSED = -4
"""In place of the mate of an end that is not open: far from every position."""


@lean_kernel
def visit_signs(*arguments: Any) -> tuple[int, int, int, int]:
    return traverse(play_sign, expand_signs, *arguments)


@kernel
def play_sign(parent: IntArray, node: IntArray, move: int, scratch: IntArray) -> None:
    """Give the next element the move's sign, which joins the paths on either side of one black edge."""
    inherit(parent, node)
    mate = node[HEADER:]
    p = len(mate) // 3 - 1 - node[LEFT]
    left = 2 * p - 1 if mate[2 * p - 1] != CLOSED else 2 * p - 2
    right = 2 * p if move > 0 else 2 * p + 1
    first, second = mate[left], mate[right]
    mate[first], mate[second] = second, first
    mate[left] = mate[right] = CLOSED
    node[DONE] += int(first == right)
    node[LEFT] -= 1


@kernel
def expand_signs(node: IntArray, most: int, in_beam: bool, scratch: IntArray, offers: IntArray, end: int) -> int:
    """Offer the signs for the next element that leave room for a scenario of `most` reversals."""
    n = (len(node) - HEADER) // 3 - 2
    child = scratch[: len(node)]
    for sign in range(-1, 2, 2):
        if node[len(node) - 1 - node[LEFT]] != -sign:
            play_sign(node, child, sign, scratch)
            sixths = _sixths_of_cycles(child)
            if n + 1 - sixths // 6 <= most:
                end = offer(offers, end, sign, n + 1 - sixths // 6, -sixths)
    return end


@kernel
def least_reversals(node: IntArray) -> int:
    """No signing below this node takes fewer reversals."""
    return (len(node) - HEADER) // 3 - 1 - _sixths_of_cycles(node) // 6


@kernel
def _sixths_of_cycles(node: IntArray) -> int:
    """Six times a number of cycles that cannot be exceeded.

    A black edge on a cycle of length k is worth 1/k of a cycle. So each open one counts 1 if a path joins
    its two elements, 1/2 if two paths lead from them to another black edge, and otherwise 1/3.
    """
    mate = node[HEADER:]
    n = len(mate) // 3 - 2
    signs, sixths = mate[2 * n + 4 :], 6 * int(node[DONE])
    for p in range(n - node[LEFT], n + 1):
        # Either end of an element may meet the edge, unless its sign is given: then one end is named twice.
        low, high = 2 * p + 2 + (signs[p + 1] < 0), 2 * p + 3 - (signs[p + 1] > 0)
        first, second = mate[2 * p + (signs[p] > 0)], mate[2 * p + 1 - (signs[p] < 0)]
        alone = (low <= first <= high) | (low <= second <= high)
        a, b, c, d = first >> 1, second >> 1, mate[low] >> 1, mate[high] >> 1
        paired = (abs(a - c) == 1) | (abs(a - d) == 1) | (abs(b - c) == 1) | (abs(b - d) == 1)
        sixths += 6 if alone else 2 + int(paired)
    return sixths
