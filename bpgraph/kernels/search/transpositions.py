"""The tree of transpositions, or of prefix transpositions, searched under a bound from the cycle graph.

Some optimal scenario parts no two consecutive elements (Christie, 1998; Dias and Meidanis, 2002), so only
breakpoints are cut. A node's body says whether its moves are prefix moves, and then holds the cycle graph without
its trivial cycles, as `kernels.cycles` describes it. The gap at the front always stays in
a tree of prefix moves. DONE counts the moves, and LEFT the other gaps.

A MOVE is three gaps a < b < c, as digits in base BASE. So that no node has a cubic number of children, a
depth-first search may choose a by itself, as the MOVE −1 − a, and b and c one level down.
"""

from typing import Any, NamedTuple

from bpgraph.kernels.compiler import kernel, lean_kernel
from bpgraph.kernels.cycles import trace_cycles
from bpgraph.kernels.search.nodes import DONE, ESTIMATE, HEADER, LEFT, MOVE, OFFER, RANK, inherit
from bpgraph.kernels.search.traversal import traverse
from bpgraph.support.validation import IntArray

BASE = 1024
"""No node has more gaps."""
PREFIX, AFTER = HEADER, HEADER + 1
FEW = 10
"""With no more gaps than this, a node offers all of its moves at once."""
SAMPLES = 6
"""With more, a beam tries this many moves for each gap."""

_ENDGAME = 14
_NOISE = 64


class _Cycles(NamedTuple):
    """What `trace_cycles` finds."""

    cycle: IntArray
    place: IntArray
    lengths: IntArray
    number: int
    even: int
    """How many of the cycles are even."""


@kernel
def visit_transpositions(*arguments: Any) -> tuple[int, int, int, int]:
    return traverse(play_transposition, expand_transpositions, *arguments)


@kernel
def play_transposition(parent: IntArray, node: IntArray, move: int, scratch: IntArray) -> None:
    """Make a transposition, unless the move only chooses a gap, and drop the gaps that it mends."""
    inherit(parent, node)
    prefix = node[PREFIX]
    if move < 0:
        return
    a, b, c = move // BASE**2, move // BASE % BASE, move % BASE
    size = node[LEFT] + prefix
    after, moved = node[AFTER:], node[AFTER + size :]
    after[a], after[b], after[c] = after[c], after[a], after[b]
    # The gaps that are mended, by their new places. No gap's place is BASE.
    front = a if after[b] == b and not prefix else BASE
    middle, back = a + c - b if after[a] == a else BASE, c if after[c] == c else BASE
    for gap in range(size):
        moved[_moved(gap, a, b, c)] = _moved(after[gap], a, b, c)
    kept = 0
    for gap in range(size):
        if gap not in (front, middle, back):
            after[kept] = moved[gap] - (moved[gap] > front) - (moved[gap] > middle) - (moved[gap] > back)
            kept += 1
    node[DONE] += 1
    node[LEFT] = kept - prefix


@kernel
def expand_transpositions(
    node: IntArray, most: int, in_beam: bool, scratch: IntArray, offers: IntArray, end: int
) -> int:
    """Offer the moves after which the bound still allows a scenario of `most` moves. A beam gets only a sample."""
    prefix, start = node[PREFIX], end
    size = node[LEFT] + prefix
    after = node[AFTER : AFTER + size]
    if not prefix and not in_beam and size > FEW and node[MOVE] >= 0:
        for a in range(size - 3, -1, -1):
            offers[end + MOVE], offers[end + ESTIMATE], offers[end + RANK] = -1 - a, node[ESTIMATE], 0
            end += OFFER
        return end
    cycle, place, lengths = scratch[:size], scratch[size : 2 * size], scratch[2 * size : 3 * size]
    count, even = trace_cycles(after, cycle, place, lengths), 0
    for length in lengths[:count]:
        even += 1 - (length & 1)
    cycles = _Cycles(cycle, place, lengths, count, even)
    # A prefix move that lowers the bound mends a breakpoint, or else merges three cycles.
    if prefix and ((in_beam and size > FEW) or (node[ESTIMATE] == most and count < 3)):
        return _offer_mending_prefixes(node, cycles, most, offers, end)
    if in_beam and size > FEW:
        return _offer_sample(node, cycles, most, offers, end)
    first = max(-1 - node[MOVE], 0)
    for a in range(first, first + 1 if prefix or size > FEW else size):
        for b in range(a + 1, size):
            for c in range(b + 1, size):
                end = _offer_move(node, cycles, a, b, c, most, offers, end)
    # The moves that lower the bound go last, where a depth-first search begins.
    last = end
    for at in range(end - OFFER, start - 1, -OFFER):
        if offers[at + ESTIMATE] == node[ESTIMATE]:
            last -= OFFER
            for field in range(OFFER):
                offers[at + field], offers[last + field] = offers[last + field], offers[at + field]
    return end


@lean_kernel
def _offer_mending_prefixes(node: IntArray, cycles: _Cycles, most: int, offers: IntArray, end: int) -> int:
    """Every prefix move that mends a breakpoint, at either end of the block that leaves the front."""
    after, onto_front = node[AFTER:], 0
    while after[onto_front]:
        onto_front += 1
    for b in range(1, node[LEFT]):
        if b < onto_front:
            end = _offer_move(node, cycles, 0, b, onto_front, most, offers, end)
        if b < after[b] != onto_front:
            end = _offer_move(node, cycles, 0, b, int(after[b]), most, offers, end)
    return end


@lean_kernel
def _offer_sample(node: IntArray, cycles: _Cycles, most: int, offers: IntArray, end: int) -> int:
    """For each gap, the transposition that may mend it and the next, some that may mend it alone, and any other."""
    after, size, seed = node[AFTER:], node[LEFT], node[MOVE] + node[DONE]
    for gap in range(size):
        for sample in range(SAMPLES):
            seed = (seed * 48271 + 11) % 2147483647
            second = int(after[gap]) if sample < SAMPLES - 1 else seed // BASE % size
            third = seed % size if sample else after[second]
            a, c = min(gap, second, third), max(gap, second, third)
            b = gap + second + third - a - c
            if a < b < c:
                end = _offer_move(node, cycles, a, b, c, most, offers, end)
    return end


@lean_kernel
def _offer_move(node: IntArray, cycles: _Cycles, a: int, b: int, c: int, most: int, offers: IntArray, end: int) -> int:
    """Offer a move if the bound allows it.

    Among equals a beam prefers few cycles, since long ones leave more choice. But it keeps the last two even cycles
    for the endgame: the move that ends them settles the sign that `algorithms.inversions` describes, and the wrong
    sign costs a move, which shows only at the very end.
    """
    cycle, place, lengths, count, even = cycles
    x, y, z = lengths[cycle[a]], lengths[cycle[b]], lengths[cycle[c]]
    # The lengths of the cycles that it takes and of those that it makes, 0 for none. The first are at the front.
    if cycle[a] == cycle[b] == cycle[c]:
        p, q, r = _arc(place[a], place[b], x), _arc(place[b], place[c], x), _arc(place[c], place[a], x)
        y = z = 0
        if p + q + r > x:
            p, q, r = x, 0, 0
    elif cycle[a] == cycle[b]:
        p = _arc(place[a], place[b], x)
        y, q, r = 0, x + z - p, 0
    elif cycle[b] == cycle[c]:
        q = _arc(place[b], place[c], y)
        z, p, r = 0, x + y - q, 0
    elif cycle[c] == cycle[a]:
        q = _arc(place[c], place[a], x)
        z, p, r = 0, x + y - q, 0
    else:
        p, q, r = x + y + z, 0, 0
    if node[PREFIX]:
        twice_the_rise = _burden(q) + _burden(r) - _burden(y) - _burden(z)
    else:
        twice_the_rise = (x & 1) + (y & 1) + (z & 1) - (p & 1) - (q & 1) - (r & 1)
    estimate = node[ESTIMATE] + 1 + twice_the_rise // 2
    if estimate > most:
        return end
    move = (a * BASE + b) * BASE + c
    count += (p > 1) + (q > 1) + (r > 1) - (x > 1) - (y > 1) - (z > 1)
    if even == 2 and y + z and node[LEFT] > _ENDGAME and not node[PREFIX]:
        count += 3
    offers[end + MOVE], offers[end + ESTIMATE] = move, estimate
    offers[end + RANK] = (estimate * BASE + count) * _NOISE + (move ^ node[MOVE]) % 1021 % _NOISE
    return end + OFFER


@lean_kernel
def _arc(start: int, stop: int, length: int) -> int:
    return stop - start if stop > start else stop - start + length


@lean_kernel
def _burden(length: int) -> int:
    """What a cycle that is not at the front adds to twice Labarre's bound, beyond its length."""
    return 1 if length > 1 else -length


@lean_kernel
def _moved(gap: int, a: int, b: int, c: int) -> int:
    """Where a gap goes, with the element on its right."""
    return gap if gap < a or gap >= c else gap + c - b if gap < b else gap + a - b
