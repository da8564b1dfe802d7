"""The tree of flips for plain pancakes, searched under the gap heuristic (Helmert, 2010).

A node's body is the stack, between 0 and the plate n + 1. DONE counts its flips and LEFT its breakpoints,
that at the top apart. A flip that mends a breakpoint is a join, and a stack allows at most two.
"""

from typing import Any

from bpgraph.kernels.compiler import kernel, lean_kernel
from bpgraph.kernels.search.nodes import BAR, DONE, HEADER, LEFT, MOVE, inherit, offer
from bpgraph.kernels.search.traversal import traverse
from bpgraph.support.validation import IntArray

_ENDGAME = 40
"""With more breakpoints than this, a beam makes only joins while it can."""
_A_FLIP, _A_LONE_PANCAKE = 20, 2
"""What each is worth in a rank, where a join on offer is worth 1."""


@lean_kernel
def visit_plain(*arguments: Any) -> tuple[int, int, int, int]:
    return traverse(play_plain, expand_plain, *arguments)


@kernel
def play_plain(parent: IntArray, node: IntArray, move: int, scratch: IntArray) -> None:
    """Flip as many pancakes as the move says."""
    inherit(parent, node)
    stack, k = node[HEADER:], move
    node[DONE] += 1
    node[LEFT] += _fit(stack[k], stack[k + 1]) - _fit(stack[1], stack[k + 1])
    flipped = stack[1 : k + 1]
    for i in range(k):
        scratch[i] = flipped[i]
    for i in range(k):
        flipped[i] = scratch[k - 1 - i]


@kernel
def expand_plain(node: IntArray, most: int, in_beam: bool, where: IntArray, offers: IntArray, end: int) -> int:
    """Offer the flips after which the breakpoints still allow a scenario of `most` flips.

    A flip mends at most one breakpoint, so a child that allows no join needs one flip more than it has
    breakpoints. Among equals, a beam prefers children with more lone pancakes, which fit either way up.
    """
    stack = node[HEADER:]
    n = len(stack) - 2
    for k in range(1, n + 2):
        where[stack[k]] = k
    lone, middles, belows = 1 - _fit(stack[1], stack[2]), stack[2:], stack[3:]
    for k in range(n - 1 if in_beam else 0):
        lone += 1 - (_fit(stack[k + 1], middles[k]) | _fit(middles[k], belows[k]))

    start, top, breakpoints = end, stack[1], node[LEFT]
    for partner in range(top - 1 if top > 1 else 2, top + 2, 2):
        k = where[partner] - 1
        if not _fit(stack[k], partner):
            end = _offer_flip(node, k, where, lone, most, offers, end)
    if node[DONE] + breakpoints >= most:
        return end
    if in_beam and ((breakpoints > _ENDGAME and end > start) or _rank(breakpoints, lone + 2, 2) >= node[BAR]):
        return end
    for k in range(2, n + 1):
        if _fit(stack[k], stack[k + 1]) or not _fit(top, stack[k + 1]):
            end = _offer_flip(node, k, where, lone, most, offers, end)
    return end


@kernel
def _offer_flip(node: IntArray, k: int, where: IntArray, lone: int, most: int, offers: IntArray, end: int) -> int:
    stack, done = node[HEADER:], node[DONE] + 1
    top, upper, lower = stack[1], stack[k], stack[k + 1]
    cut, made = _fit(upper, lower), _fit(top, lower)
    left = node[LEFT] + cut - made
    if done + left > most or k == node[MOVE] or _rank(left, lone + 2 * cut, 2) >= node[BAR]:
        return end
    joins = 0
    for partner in range(upper - 1 if upper > 1 else 2, upper + 2, 2):
        position = where[partner]
        covering = stack[position + 1] if position < k else top if position == k + 1 else stack[position - 1]
        joins += 1 - _fit(covering, partner)
    length = done + left + (left > 0 and not joins)
    if length > most:
        return end
    free_below = k + 2 < len(stack) and not _fit(lower, stack[k + 2])
    lone += cut * (1 - _fit(stack[k - 1], upper) + free_below) - made * (1 - _fit(top, stack[2]) + free_below)
    return offer(offers, end, k, length, _rank(length - done, lone, joins))


@kernel
def _rank(flips: int, lone: int, joins: int) -> int:
    return _A_FLIP * flips - _A_LONE_PANCAKE * lone - joins


@kernel
def _fit(upper: int, lower: int) -> int:
    return 1 if abs(upper - lower) == 1 else 0
