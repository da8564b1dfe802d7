"""Greedy flips for the longest stacks: a join if there is one, and otherwise the waste that the most joins follow.

Labels, places, joins and wastes are as in `two_ended`. The stack is frozen now and then: `home` gives each label
its place at that time, and `label_at` is its inverse. Flips since then have cut the frozen stack into pieces,
which hold the homes from `start` up to `stop`. A label's place is |offset + home|, with the offset of its piece.
So a place takes O(1), and a flip O(pieces). Piece 0 is label 0, above the stack.
"""

from bpgraph.kernels.compiler import kernel, lean_kernel
from bpgraph.kernels.search.sieve import sieve
from bpgraph.support.validation import IntArray

TOP, PIECES, FLIPS, CURSOR, STUCK, NOTES = range(6)
"""The notes: the label on top, the counts of pieces and of flips, where in `open_sides` the next window begins,
and whether no waste in the last window had a join after it."""

_Stack = tuple[IntArray, IntArray, IntArray, IntArray]


@lean_kernel
def flip_greedily(
    black: IntArray,
    home: IntArray,
    label_at: IntArray,
    piece: IntArray,
    offset: IntArray,
    start: IntArray,
    stop: IntArray,
    open_sides: IntArray,
    window: int,
    room: IntArray,
    sizes: IntArray,
    notes: IntArray,
    quota: int,
) -> None:
    """Add up to `quota` flips to `sizes`, unless it gets stuck or runs out of pieces.

    `black` gives the label that lies against each. A waste is chosen among the next `window` of the `open_sides`,
    which were at a breakpoint when the stack was frozen.
    """
    stack = black, home, piece, offset
    for _ in range(quota):
        top = notes[TOP]
        side, place, _against = _step(stack, top)
        if not place & 1:
            side = _best_waste(stack, open_sides, window, room, notes)
        notes[STUCK] = not side
        if not side or notes[PIECES] == len(offset):
            return
        place, below = _place(stack, side), black[side]
        if piece[side] == piece[below]:
            _split(label_at, piece, offset, start, stop, piece[side], max(home[side], home[below]), notes[PIECES])
            notes[PIECES] += 1
        for k in range(1, notes[PIECES]):
            first = offset[k] + start[k]
            offset[k] += 0 if abs(first) >= place else -place if first > 0 else place
        black[top], black[side], black[below], notes[TOP] = side, top, 0, below
        sizes[notes[FLIPS]] = place // 2
        notes[FLIPS] += 1


@kernel
def _best_waste(stack: _Stack, open_sides: IntArray, window: int, room: IntArray, notes: IntArray) -> int:
    """The side to uncover, or 0 if no join would follow any in the window."""
    black, count, cursor = stack[0], 0, notes[CURSOR]
    for _ in range(window):
        cursor = cursor + 1 if cursor + 1 < len(open_sides) else 0
        room[count] = side = open_sides[cursor]
        count += _place(stack, side) & (black[side] != side ^ 1) & (black[side] != 0)
    notes[CURSOR] = cursor
    for i in range(count):
        room[count + i], room[2 * count + i] = black[room[i]], _place(stack, room[i])
    return sieve(_step, stack, notes[TOP], count, room)


@kernel
def _place(stack: _Stack, side: int) -> int:
    _, home, piece, offset = stack
    return int(abs(offset[piece[side]] + home[side]))


@kernel
def _step(stack: _Stack, top: int) -> tuple[int, int, int]:
    return top ^ 1, _place(stack, top ^ 1), stack[0][top ^ 1]


@kernel
def _split(
    label_at: IntArray, piece: IntArray, offset: IntArray, start: IntArray, stop: IntArray, old: int, cut: int, new: int
) -> None:
    """Cut a piece before a home. The smaller part becomes the new piece."""
    offset[new] = offset[old]
    if cut - start[old] < stop[old] - cut:
        start[new], stop[new], start[old] = start[old], cut, cut
    else:
        start[new], stop[new], stop[old] = cut, stop[old], cut
    for at in range(start[new], stop[new]):
        piece[label_at[at]] = new
