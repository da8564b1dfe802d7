"""A stack as the list of its cycles, in which a chain of joins reads neighbouring entries.

Places, labels, flips, joins and wastes are as in `two_ended`. Walk each nontrivial cycle of BG(π), and note the side
by which the walk enters each black edge: its place in one row, and its label in another. The leftmost cycle comes
first, and is walked from the top, grey edge first. A wall, which holds the cycle's length, stands before and after
each cycle. The first wall stands for the top's own black edge.

The joins of π then take the places of the leftmost cycle from the front, for as long as they are odd, and the joins
of π⁻¹ take its labels from the back. After a waste, the walk from the new top sets out from the black edge that was
cut: forwards if that is entered at an odd place, and otherwise backwards, entering each edge by its other side.

The move p + j·JOIN makes the flip p and then j joins. Instead of a flip, it may STAY, or TURN from π to π⁻¹.
"""

import numpy as np

from bpgraph.kernels.compiler import kernel
from bpgraph.kernels.search.nodes import DONE, HEADER, INDEX, LEFT, MOVE, inherit
from bpgraph.support.validation import IntArray

STAY, TURN, JOIN = 1, 2, 1 << 25
WALL = 1 << 25
"""Beyond every place, so that no flip moves it."""
START, END, ROWS = range(HEADER, HEADER + 3)
"""A node's body: where in a row the leftmost cycle starts, where the last wall ends, and then the two rows."""
MARGIN, LANES = 6, 16
"""A row may be read this far beyond its entries, in whole groups of so many. A processor takes a group at once."""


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
            entries += [WALL + len(cycle), *cycle, WALL + len(cycle)]
    places = np.full(len(labels) // 2 + 2 * (most_cycles + MARGIN) + LANES, WALL)
    places[MARGIN - 1 :][: len(entries)] = entries
    labelled = np.where(places < WALL, labels.take(places, mode="clip"), places)
    return np.concatenate(([MARGIN, MARGIN - 1 + len(entries)], places, labelled))


@kernel
def rows(node: IntArray) -> tuple[IntArray, IntArray]:
    """The places and the labels."""
    middle = (ROWS + len(node)) // 2
    return node[ROWS:middle], node[middle:]


@kernel
def leftmost(node: IntArray) -> tuple[int, int]:
    """The range of a row that holds the leftmost cycle."""
    wall = node[START] - 1
    return wall + 1, wall + 1 + node[ROWS + wall] - WALL


@kernel
def in_groups(count: int) -> int:
    """Rounded up to whole groups."""
    return (count + LANES - 1) & -LANES


@kernel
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
    start, stop = leftmost(node)
    for at in range(start, start + joins):
        _flip(node, node[ROWS + at])
    node[START] += joins
    node[DONE] += joins
    node[LEFT] -= joins
    _enclose(node, start + joins, stop)


@kernel
def _turn(parent: IntArray, node: IntArray) -> None:
    """π⁻¹ has the same cycles, walked the other way, with places for labels and labels for places."""
    (old_places, old_labels), (places, labels) = rows(parent), rows(node)
    (start, stop), end = leftmost(parent), parent[END]
    for at in range(start, end):
        old = start + stop - 1 - at if at < stop else stop + end - at if at > stop else at
        places[at], labels[at] = old_labels[old], old_places[old]


@kernel
def _waste(parent: IntArray, node: IntArray, p: int) -> None:
    """A waste splits the leftmost cycle, turns its front round, or merges another cycle into it."""
    (places, labels), (start, stop) = rows(parent), leftmost(parent)
    entries, cut = places[start : parent[END]], start
    end = start + len(entries)
    for i in range(len(entries)):
        cut += i if entries[i] | 1 == p else 0
    node[DONE], node[LEFT], node[START], node[END] = parent[DONE] + 1, parent[LEFT], MARGIN, MARGIN
    length, forwards = stop - start, places[cut] & 1
    if cut > stop:
        first = last = stop
        while last < cut:
            first, last = last + 2, last + 2 + places[last + 1] - WALL
        if forwards:
            _copy(parent, node, cut + 1, last)
            _copy(parent, node, first, cut + 1)
        else:
            _copy_backwards(parent, node, first, cut, labels[cut])
            _copy_backwards(parent, node, cut, last, labels[first])
        _copy(parent, node, start, first - 1)
        _copy(parent, node, last + 1, end)
        length += last - first
    elif forwards:
        _copy(parent, node, cut + 1, end)
        first = node[END] + 1
        _copy(parent, node, start - 1, cut + 2)
        _enclose(node, first, node[END] - 1)
        length = stop - cut - 1
    else:
        _copy_backwards(parent, node, start - 1, cut, labels[cut])
        node[ROWS + node[END] - 1] = 1  # the top's place
        _copy(parent, node, cut + 1, end)
    _enclose(node, MARGIN, MARGIN + length)
    _flip(node, p)


@kernel
def _copy(parent: IntArray, node: IntArray, start: int, stop: int) -> None:
    """Add a range of the parent's entries to those of the node."""
    (old_places, old_labels), (places, labels), end = rows(parent), rows(node), node[END]
    for i in range(stop - start):
        old, new = (start + i) & INDEX, (end + i) & INDEX
        places[new], labels[new] = old_places[old], old_labels[old]
    node[END] += stop - start


@kernel
def _copy_backwards(parent: IntArray, node: IntArray, start: int, stop: int, next_label: int) -> None:
    """The same from the back. The other side of a black edge is a grey edge away from the next entry's."""
    (old_places, old_labels), (places, labels), end = rows(parent), rows(node), node[END]
    for i in range(stop - start):
        old, new = (stop - 1 - i) & INDEX, (end + i) & INDEX
        places[new], labels[new] = old_places[old] ^ 1, next_label ^ 1
        next_label = old_labels[old]
    node[END] += stop - start


@kernel
def _enclose(node: IntArray, start: int, stop: int) -> None:
    """Put walls round a range of entries."""
    places, labels = rows(node)
    places[start - 1] = labels[start - 1] = places[stop] = labels[stop] = WALL + stop - start


@kernel
def _flip(node: IntArray, p: int) -> None:
    places = node[ROWS + node[START] :][: in_groups(node[END] - node[START])]
    for i in range(len(places)):
        places[i] = p - places[i] if places[i] < p else places[i]
