"""Counting the first joins after all wastes together, on the rows of `cycle_rows`.

Whether a join follows is a coin's toss, which a processor would mispredict half of the time. So nothing here branches
on that: a whole group of wastes is followed for a fixed number of steps, and the joins are counted afterwards.
"""

from bpgraph.kernels.compiler import inlined_kernel, kernel
from bpgraph.kernels.search.cycle_rows import cycle_from, moved
from bpgraph.kernels.vectors import GROUP, Row, Vector, counting, load, store, where

GLANCE = 7
"""The number of steps. About one waste in a hundred has so many joins."""
_NO_JOIN = 0xFFFE
"""An even place that no flip moves."""


@inlined_kernel
def glance(places: Row, start: int, end: int, glances: Row, walks: Row) -> None:
    """For each entry, the joins after the waste that cuts its black edge, or `GLANCE` if there may be more.

    There may be if they go all round the cycle. `walks` is room for `GLANCE` + 1 vectors.
    """
    last = start - 2
    while last + 1 < end:
        first, last = cycle_from(places, last + 2)
        for at in range(first, last, GROUP):
            _list_walks(places, first, last, at, first == start, walks)
            joins = _count_joins(walks)
            store(glances, at, where(joins < last - first, joins, GLANCE))


@inlined_kernel
def _list_walks(places: Row, first: int, last: int, at: int, is_leftmost: bool, walks: Row) -> None:
    """The wastes at a group of a cycle's entries, and the places that the walks from there come to, a step a vector.

    At a wall, a walk goes on from the cycle's other end. But on the leftmost cycle it ends there if it goes forwards.
    Backwards it comes to the top, and then by the false adjacency to the entries after the cut.
    """
    place, before = load(places, at), counting(at - first)
    forwards, a_round_back = place & 1, max(at - (last - first), first - GROUP - GLANCE)
    to_wall = where(forwards, last - first - before, before + 1)
    store(walks, 0, place | 1)
    for step in range(1, GLANCE + 1):
        if is_leftmost:
            beyond = where(forwards, _NO_JOIN, where(to_wall == step, 1, places[first + step - 1]))
        else:
            beyond = _either_way(places, forwards, a_round_back + step, last - step)
        store(walks, step * GROUP, where(to_wall <= step, beyond, _either_way(places, forwards, at + step, at - step)))


@kernel
def _either_way(places: Row, forwards: Vector, ahead: int, behind: int) -> Vector:
    return where(forwards, load(places, ahead), load(places, behind) ^ 1)


@inlined_kernel
def _count_joins(walks: Row) -> Vector:
    """Make each step's flips on the later steps' places, and count for how long those face up."""
    going = load(walks, 0) & 1
    joins = going - 1
    for step in range(GLANCE):
        flips = load(walks, step * GROUP)
        for later in range(step + 1, GLANCE + 1):
            store(walks, later * GROUP, moved(load(walks, later * GROUP), flips))
        going = going & load(walks, (step + 1) * GROUP)
        joins = joins + going
    return joins
