"""A stack as the list of its cycles, in which a chain of joins reads neighbouring entries.

Places, labels, flips, joins and wastes are as in `two_ended`. Walk each nontrivial cycle of BG(π), and note the side
by which the walk enters each black edge: its place in one row, and its label in another. The leftmost cycle comes
first, and is walked from the top, grey edge first. A wall, which tells the cycle's length, stands before and after
each cycle. The first wall stands for the top's own black edge.

The joins of π then take the places of the leftmost cycle from the front, for as long as they are odd, and the joins
of π⁻¹ take its labels from the back. After a waste, the walk from the new top sets out from the black edge that was
cut: forwards if that is entered at an odd place, and otherwise backwards, entering each edge by its other side.

The move p + j·JOIN makes the flip p and then j joins. Instead of a flip, it may STAY, or TURN from π to π⁻¹.
"""

import numpy as np

from bpgraph.kernels.compiler import inlined_kernel, kernel
from bpgraph.kernels.search.nodes import DONE, HEADER, LEFT, MOVE, inherit
from bpgraph.kernels.vectors import GROUP, Row, Vector, as_bits, backwards, load, lowest_bit, row, store, where
from bpgraph.support.validation import IntArray

STAY, TURN, JOIN = 1, 2, 1 << 25
WALLS = 1 << 15
"""In a vector, places are below this, and walls are not. Read by itself, a wall is the complement of the length."""
MOST_PANCAKES = WALLS // 2 - 1
START, END, ROWS = range(HEADER, HEADER + 3)
"""A node's body: where in a row the leftmost cycle starts, where the last wall ends, and then the two rows."""
MARGIN = GROUP + 16
"""A row may be read this far before and after its entries."""


def cycle_rows(labels: IntArray, most_cycles: int) -> IntArray:
    """The body of a node for a stack without adjacencies, with room for so many cycles beside the leftmost."""
    grey, walked, entries = np.argsort(labels)[labels ^ 1].tolist(), set(), []
    for origin in range(0, len(labels), 2):
        cycle, side = [], origin
        while side // 2 not in walked:
            walked.add(side // 2)
            cycle.append(side := grey[side ^ 1])
        if cycle:
            cycle = cycle if origin else cycle[:-1]
            entries += [~len(cycle), *cycle, ~len(cycle)]
    places = np.zeros(len(labels) // 2 + 2 * (most_cycles + MARGIN), np.int16)
    places[MARGIN - 1 :][: len(entries)] = entries
    both = np.append(places, np.where(places < 0, places, labels.take(places, mode="clip"))).astype(np.int16)
    return np.concatenate(([MARGIN, MARGIN - 1 + len(entries)], both.view(np.int32)))


@kernel
def rows(node: IntArray) -> tuple[Row, Row]:
    """The places and the labels."""
    return row(node, 2 * ROWS), row(node, ROWS + len(node))


@kernel
def cycle_from(places: Row, start: int) -> tuple[int, int]:
    """The range of a row that holds the cycle which starts there."""
    return start, start + ~places[start - 1]


@kernel
def cycle_around(places: Row, start: int, at: int) -> tuple[int, int]:
    """The same for the cycle that holds an entry, looking from one that starts there."""
    first, last = cycle_from(places, start)
    while last < at:
        first, last = cycle_from(places, last + 2)
    return first, last


@kernel
def moved(places: Vector, flips: Vector | int) -> Vector:
    """Where flips take places. No flip moves a wall."""
    return where(places < flips, flips - places, places)


@inlined_kernel
def play_chain(parent: IntArray, node: IntArray, move: int, scratch: IntArray) -> None:
    """Make a flip and the joins after it. A sibling with the same flip may have made the first of them."""
    p, joins = move % JOIN, move // JOIN
    if node[MOVE] % JOIN == p and node[MOVE] <= move:
        joins -= node[MOVE] // JOIN
    elif p > TURN:
        _waste(parent, node, p)
    else:
        inherit(parent, node)
        if p == TURN:
            _turn(parent, node)
    places, _ = rows(node)
    start, stop = cycle_from(places, node[START])
    for at in range(start, start + joins):
        _flip(places, start, node[END], places[at])
    node[START] += joins
    node[DONE] += joins
    node[LEFT] -= joins
    _enclose(node, start + joins, stop)


@kernel
def _turn(parent: IntArray, node: IntArray) -> None:
    """π⁻¹ has the same cycles, walked the other way, with places for labels and labels for places."""
    (old_places, old_labels), (places, labels) = rows(parent), rows(node)
    (start, stop), end = cycle_from(old_places, parent[START]), parent[END]
    for at in range(start, end):
        old = start + stop - 1 - at if at < stop else stop + end - at if at > stop else at
        places[at], labels[at] = old_labels[old], old_places[old]


@inlined_kernel
def _waste(parent: IntArray, node: IntArray, p: int) -> None:
    """A waste splits the leftmost cycle, turns its front round, or merges another cycle into it."""
    old, new, end = rows(parent), rows(node), parent[END]
    places, labels = old
    start, stop = cycle_from(places, parent[START])
    cut = _find(places, start, p)
    length, forwards = stop - start, places[cut] & 1
    if cut > stop:
        first, last = cycle_around(places, stop + 2, cut)
        if forwards:
            at = _copy(old, cut + 1, last, new, MARGIN)
            at = _copy(old, first, cut + 1, new, at)
        else:
            at = _copy_backwards(old, first, cut, new, MARGIN, labels[cut])
            at = _copy_backwards(old, cut, last, new, at, labels[first])
        at = _copy(old, start, first - 1, new, at)
        at = _copy(old, last + 1, end, new, at)
        length += last - first
    elif forwards:
        first = _copy(old, cut + 1, end, new, MARGIN) + 1
        at = _copy(old, start, cut + 1, new, first) + 1
        _enclose(node, first, at - 1)
        length = stop - cut - 1
    else:
        at = _copy_backwards(old, start - 1, cut, new, MARGIN, labels[cut])
        new[0][at - 1] = 1  # the top's place
        at = _copy(old, cut + 1, end, new, at)
    node[DONE], node[LEFT], node[START], node[END] = parent[DONE] + 1, parent[LEFT], MARGIN, at
    _enclose(node, MARGIN, MARGIN + length)
    _flip(new[0], MARGIN, at, p)


@kernel
def _find(places: Row, at: int, p: int) -> int:
    """The first entry from there on whose black edge the flip p cuts."""
    while True:
        found = as_bits(load(places, at) | 1 == p)
        if found:
            return at + lowest_bit(found)
        at += GROUP


@kernel
def _copy(old: tuple[Row, Row], start: int, stop: int, new: tuple[Row, Row], at: int) -> int:
    """Copy a range of both rows, and return where it ends. What comes after that is spoilt."""
    while start < stop:
        store(new[0], at, load(old[0], start))
        store(new[1], at, load(old[1], start))
        start, at = start + _next_group(start, stop), at + _next_group(start, stop)
    return at


@kernel
def _copy_backwards(old: tuple[Row, Row], start: int, stop: int, new: tuple[Row, Row], at: int, next_label: int) -> int:
    """The same from the back. The other side of a black edge is a grey edge away from the next entry's."""
    first = at
    while start < stop:
        store(new[0], at, backwards(load(old[0], stop - GROUP)) ^ 1)
        store(new[1], at, backwards(load(old[1], stop - GROUP + 1)) ^ 1)
        stop, at = stop - _next_group(start, stop), at + _next_group(start, stop)
    new[1][first] = next_label ^ 1
    return at


@kernel
def _enclose(node: IntArray, start: int, stop: int) -> None:
    """Put walls round a range of entries."""
    places, labels = rows(node)
    places[start - 1] = labels[start - 1] = places[stop] = labels[stop] = ~(stop - start)


@kernel
def _flip(places: Row, start: int, end: int, p: int) -> None:
    while start < end:
        store(places, start, moved(load(places, start), p))
        start += _next_group(start, end)


@kernel
def _next_group(start: int, stop: int) -> int:
    """How many entries of a range the next vector takes. LLVM would unroll a loop of fixed steps, and slow it."""
    return min(GROUP, stop - start)
