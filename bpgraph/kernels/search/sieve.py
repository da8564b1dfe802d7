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
    """Of `count` flips, the first that the most joins follow, up to the horizon: its uncovered side, or 0 if none do.

    `room` is a table with `count` columns. The caller fills three rows: each flip's uncovered side, its new top,
    and its place. `step(stack, side)` follows a grey edge: it gives the side at the far end, the place of that,
    and the side that lies against it.

    Whether a join follows is a coin's toss, which a processor would mispredict half of the time. So each pass
    advances all survivors by one join and compacts their list, with no branch that depends on the stack.
    """
    uncovered, tops, flips = room[:count], room[count : 2 * count], room[2 * count :]
    survivors, alive, best = room[(HORIZON + 3) * count :], count, 0
    for i in range(count):
        survivors[i] = i
    for joins in range(1, HORIZON + 1):
        kept = 0
        for at in range(alive):
            i = survivors[at] & INDEX
            side, place, against = step(stack, tops[i])
            for earlier in range(joins):
                flip = flips[(earlier * count + i) & INDEX]
                place = flip - place if place < flip else place
            flips[(joins * count + i) & INDEX] = place
            against = top if side == uncovered[i] else against  # the flip has made this false adjacency
            tops[i] = uncovered[i] if side == top else against
            survivors[kept & INDEX] = i
            kept += place & (side != 0)
        if not kept:
            break
        alive, best = kept, uncovered[survivors[0]]
    return int(best)


def sieve_room(count: int) -> int:
    """How many integers `sieve` needs for so many flips."""
    return (HORIZON + 4) * count
