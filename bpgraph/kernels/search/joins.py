"""Counting the joins that a stack allows in a row, now or after a waste, on the rows of `cycle_rows`."""

from typing import Any

import numpy as np

from bpgraph.kernels.compiler import kernel
from bpgraph.kernels.search.cycle_rows import MARGIN, WALL
from bpgraph.kernels.search.nodes import INDEX
from bpgraph.kernels.search.two_ended import traced
from bpgraph.support.validation import IntArray

HORIZON, GLANCE = 32, MARGIN
"""How many joins are followed at most, and how many of them after all wastes together."""


@kernel
def joins_along(row: IntArray, at: int, step: int, side: int, flips: IntArray, made: int, length: int) -> int:
    """How many joins there are in all, if the `flips` that are `made` go on with a row's entries, from one of them.

    The entries are taken by their other side if `side` is 1. Lists the flips, up to the cycle's `length`.
    """
    for count in range(made, min(length, HORIZON)):
        flips[count] = flip = traced(row[at & INDEX] ^ side, flips, count)
        if not flip & 1:
            return count
        at += step
    return min(length, HORIZON)


@kernel
def joins_after(places: IntArray, start: int, stop: int, cut: int, flips: IntArray) -> int:
    """How many joins follow the waste that cuts an entry's black edge, where the leftmost cycle is the range given."""
    at, side, flips[0] = cut, ~places[cut] & 1, places[cut] | 1
    for joins in range(HORIZON):
        step = 1 - 2 * side
        at += step
        place = places[at & INDEX]
        if place >= WALL:
            if at == stop:
                return joins
            if at == start - 1:
                place = 0
            else:
                at -= step * (place - WALL)
                place = places[at & INDEX]
        flips[joins + 1] = flip = traced(place ^ side, flips, joins + 1)
        if not flip & 1:
            return joins
        if at == cut or at == start - 1:  # the false adjacency leads from either of these to the other
            at, side = start - 1 + cut - at, 0
    return HORIZON


@kernel
def glance(places: IntArray, glances: IntArray) -> None:
    """For each entry from the seventh on, the joins after its waste if they are fewer than six, or else six or more.

    A chain that runs into a wall counts as long, and a wall itself as −1. Whether a join follows is a coin's toss,
    which a processor would mispredict half of the time. Written so, on 32 bits, the loop compiles to no branch.
    """
    for i in range(len(glances)):
        place = places[i + 6]
        a, b = _next(place, places[i + 7], places[i + 5]), _next(place, places[i + 8], places[i + 4])
        c, d = _next(place, places[i + 9], places[i + 3]), _next(place, places[i + 10], places[i + 2])
        e, f = _next(place, places[i + 11], places[i + 1]), _next(place, places[i + 12], places[i])
        p, joins, counted = np.int32(place | 1), np.int32(0), np.int32(WALL + 1)
        for _ in range(GLANCE):
            p, a, b, c, d, e = _moved(a, p), _moved(b, p), _moved(c, p), _moved(d, p), _moved(e, p), _moved(f, p)
            joins, counted = np.int32(joins + (p & counted)), counted if p & 1 else np.int32(0)
        glances[i] = joins if place < WALL else np.int32(-1)


@kernel
def _next(place: int, ahead: int, behind: int) -> Any:
    return ahead if place & 1 else np.int32(behind ^ 1)


@kernel
def _moved(place: Any, flip: Any) -> Any:
    return np.int32(flip - place) if place < flip else place
