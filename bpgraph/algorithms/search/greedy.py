"""Greedy flips, for stacks too long for a beam to get far."""

from math import isqrt

import numpy as np

from bpgraph.algorithms.runs import side_labels
from bpgraph.algorithms.search.runner import OutOfTimeError, Runner
from bpgraph.algorithms.solution import Effort
from bpgraph.kernels.compiler import is_cached, postpone
from bpgraph.kernels.search.greedy import FLIPS, NOTES, PIECES, STUCK, TOP, flip_greedily
from bpgraph.kernels.search.sieve import sieve_room
from bpgraph.support.validation import IntArray

_NARROWEST, _WIDEST = 2**6, 2**16
"""Sides in the window from which a waste is chosen. Each doubling brings one more join after it."""
_WORK_A_SIDE = 1.5
"""For each flip and each side in the window."""
_SHARE = 0.4
"""Of the time limit."""


def greedy_flips(elements: IntArray, effort: Effort, reserve: float) -> tuple[list[int], IntArray]:
    """The sizes of flips that sort most of a burnt stack, and the stack that they leave.

    It stops when the time is up, or when no flip in its window has a join after it. So it takes at most two flips
    a breakpoint, and on a random stack about 1 + 1/log₂ w, for a window of w. Takes O(n^1.5 + n·w / log w).
    If its kernel has yet to be compiled, it leaves `reserve` seconds for sorting the rest in another way.
    """
    n, labels, in_time = len(elements), side_labels(elements), True
    runner = Runner(effort.deadline - (0 if is_cached(flip_greedily) else reserve))
    widest = int(np.clip(_SHARE * effort.time_limit * 1e9 / (_WORK_A_SIDE * n), _NARROWEST, _WIDEST))
    room, sizes, notes = (np.zeros(size, np.int32) for size in (sieve_room(widest), 2 * n + 2, NOTES))
    most_pieces = 3 + 8 * isqrt(n)
    while not notes[STUCK] and in_time:
        every = np.arange(len(labels), dtype=np.int32)
        home, black, piece = np.empty_like(labels), np.empty_like(labels), np.minimum(every, 1)
        home[labels], black[labels] = every, labels[every ^ 1]
        offset, start, stop = np.zeros((3, most_pieces), np.int32)
        start[1], stop[1], notes[TOP], notes[PIECES] = 1, len(labels), labels[1], 2
        open_sides = every[(black != every ^ 1) & (every > 0)]
        window = min(widest, len(open_sides))
        arguments = black, home, labels, piece, offset, start, stop, open_sides, window, room, sizes, notes
        work = int(_WORK_A_SIDE * window) + most_pieces // 4
        try:
            while not notes[STUCK] and notes[PIECES] < most_pieces:
                run, quota = runner.slice(flip_greedily, arguments, work, n)
                run(*arguments, quota)
        except OutOfTimeError:
            in_time = False
            postpone(flip_greedily, (*arguments, 0))
        labels[np.abs(offset[piece] + home)] = every
    uppers = labels[1:-1:2]
    return sizes[: notes[FLIPS]].tolist(), np.where(uppers & 1, (uppers + 1) // 2, -uppers // 2)
