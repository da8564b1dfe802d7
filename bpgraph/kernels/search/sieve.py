"""Following the joins after many flips at once, wherever in a stack their grey edges lead.

Places, flips and joins are as in `two_ended`.
"""

from collections.abc import Callable
from typing import Any

from bpgraph.kernels.compiler import kernel
from bpgraph.kernels.search.joins import HORIZON
from bpgraph.kernels.search.nodes import INDEX
from bpgraph.support.validation import IntArray


@kernel
def sieve(step: Callable[[Any, int], tuple[int, int, int]], stack: Any, top: int, count: int, room: IntArray) -> int:
    """Follow the joins after each of `count` flips, and return the most that any has in a row, up to the horizon.

    `room` is a table with `count` columns. The caller fills three rows: each flip's uncovered side, its new top,
    and its place. `step(stack, side)` follows a grey edge: it gives the side at the far end, the place of that,
    and the side that lies against it. Afterwards, `survivors` names the flips that each number of joins follows.

    Whether a join follows is a coin's toss, which a processor would mispredict half of the time. So each pass
    advances all survivors by one join and compacts their list, with no branch that depends on the stack.
    """
    uncovered, tops, flips = room[:count], room[count : 2 * count], room[2 * count :]
    lists = room[(HORIZON + 3) * count :]
    end = len(lists) - 1  # where each list begins is kept at the far end
    for i in range(count):
        lists[i] = i
    start, stop = 0, count
    lists[end], lists[end - 1] = start, stop
    for joins in range(1, HORIZON + 1):
        kept = stop
        for at in range(start, stop):
            i = lists[at & INDEX] & INDEX
            side, place, against = step(stack, tops[i])
            for earlier in range(joins):
                flip = flips[(earlier * count + i) & INDEX]
                place = flip - place if place < flip else place
            flips[(joins * count + i) & INDEX] = place
            against = top if side == uncovered[i] else against  # the flip has made this false adjacency
            tops[i] = uncovered[i] if side == top else against
            lists[kept & INDEX] = i
            kept += place & (side != 0)
        if kept == stop:
            return joins - 1
        start, stop = stop, kept
        lists[end - joins - 1] = stop
    return HORIZON


def sieve_room(count: int) -> int:
    """How many integers `sieve` needs for so many flips."""
    return (2 * HORIZON + 4) * (count + 1)


@kernel
def survivors(room: IntArray, count: int, joins: int) -> tuple[int, int]:
    """The range of `room` that lists the columns of the flips that `sieve` found so many joins after, or more."""
    lists = (HORIZON + 3) * count
    return lists + room[len(room) - 1 - joins], lists + room[len(room) - 2 - joins]
