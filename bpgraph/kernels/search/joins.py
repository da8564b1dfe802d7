"""Counting the joins that a stack allows in a row, now or after a waste, on the rows of `cycle_rows`."""

from bpgraph.kernels.compiler import inlined_kernel
from bpgraph.kernels.search.two_ended import traced
from bpgraph.kernels.vectors import Row

HORIZON = 32
"""How many joins are followed at most."""


@inlined_kernel
def joins_along(row: Row, at: int, step: int, side: int, flips: Row, made: int, length: int) -> int:
    """How many joins there are in all, if the `flips` that are `made` go on with a row's entries, from one of them.

    The entries are taken by their other side if `side` is 1. Lists the flips, up to the cycle's `length`.
    """
    for count in range(made, min(length, HORIZON)):
        flips[count] = flip = traced(row[at] ^ side, flips, count)
        if not flip & 1:
            return count
        at += step
    return min(length, HORIZON)


@inlined_kernel
def joins_after(places: Row, start: int, stop: int, cut: int, flips: Row) -> int:
    """How many joins follow the waste that cuts an entry's black edge, where the leftmost cycle is the range given."""
    at, side, flips[0] = cut, ~places[cut] & 1, places[cut] | 1
    for joins in range(HORIZON):
        step = 1 - 2 * side
        at += step
        place = places[at]
        if place < 0:
            if at == stop:
                return joins
            if at == start - 1:
                place = 0
            else:
                at -= step * ~place
                place = places[at]
        flips[joins + 1] = flip = traced(place ^ side, flips, joins + 1)
        if not flip & 1:
            return joins
        if at == cut or at == start - 1:  # the false adjacency leads from either of these to the other
            at, side = start - 1 + cut - at, 0
    return HORIZON
