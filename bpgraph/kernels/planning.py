"""Ordering the reversals that sort π, in O(n^1.5 log n) time at worst and linear memory.

The method is Tannier, Bergeron and Sagot's (2007). Make proper reversals without asking whether they are
safe, until none is left. What then remains unsorted can be mended: go back to the last reversal that crossed
it, and insert reversals of the remainder just before that one. All the later ones stay proper.

Here nothing is undone. With no proper reversal left every element is positive, and so each grey edge that
remains is crossed by another. Inserting the two reversals on such a pair, anywhere in the past, changes the
present by one interchange of two segments. So each reversal remembers its two black edges, and the reversals
are reviewed from last to first: while a remaining grey edge crosses the one under review, that edge and a
partner are interchanged away, and go under review next. The logarithm is paid only by `crossing_edge`'s last
resort.

Nonoriented components cross no reversal, and stay. They are oriented in turn by Lemmas 4 and 5, which makes
this Algorithm 1 for a simple permutation. For signed reversals, the hurdles are cleared beforehand.
"""

from typing import NamedTuple

import numpy as np

from bpgraph.kernels.blocks import Blocks, gap_of, make_room, microseconds, reverse, steps_a_call, vertex_at
from bpgraph.kernels.compiler import kernel, quickest
from bpgraph.kernels.ranks import Ranks, crossing_edge, is_adjacency, least_negative, rank_all, ranked_cut
from bpgraph.permutation import IntArray

__all__ = ["LEMMA_4", "LEMMA_5", "PROPER", "plan"]

PROPER, LEMMA_4, LEMMA_5 = range(3)
"""Why a reversal is made."""


class _Work(NamedTuple):
    pending: IntArray
    """A stack of proper reversals to review. A row holds the grey edge, and a vertex of each black edge."""
    rows: IntArray
    """The plan so far. Reviewed reversals arrive last first, and are turned round when none is pending."""
    saved: IntArray
    """The variables of `_advance`, between calls."""


def plan(elements: IntArray) -> IntArray:
    """A row for each reversal in turn: a vertex of each black edge that it acts on, and why it is made.

    >>> plan(np.array([2, -1], dtype=np.int32)).tolist()
    [[0, 1, 0], [2, 3, 0]]
    """
    n, blocks = len(elements), Blocks.of(elements)
    pending, rows = np.zeros((n + 1, 3), dtype=np.int32), np.zeros((2 * n + 2, 3), dtype=np.int32)
    work, ranks = _Work(pending, rows, np.zeros(7, dtype=np.int32)), Ranks.like(blocks)
    advance = quickest(_advance, 2 * microseconds(n, n))
    while (length := advance(blocks, ranks, work, steps_a_call(n))) < 0:
        pass
    return rows[:length]


@kernel
def _advance(blocks: Blocks, ranks: Ranks, work: _Work, steps: int) -> int:
    """Work for some steps. Returns the length of the plan once it is complete, and −1 until then."""
    pending, rows, saved = work
    n = len(blocks.cells) - 2
    reviewing, depth, length, settled = int(saved[0]), int(saved[1]), int(saved[2]), int(saved[3])
    left, right = int(saved[4]), int(saved[5])  # the black edges of the reversal under review
    unsorted = int(saved[6])  # the first grey edge that is not an adjacency
    for _ in range(steps):
        if make_room(blocks):
            rank_all(blocks, ranks)
        if not reviewing:
            edge = least_negative(blocks, ranks) - 1
            if edge > n:
                reviewing = 1
                continue
            first, second = _reverse_at(blocks, ranks, 2 * edge, 2 * edge + 1)
            _write(pending, depth, edge, vertex_at(blocks, first), vertex_at(blocks, second))
            depth += 1
            continue
        while unsorted <= n and is_adjacency(blocks, unsorted):
            unsorted += 1
        if left < right and unsorted <= n:
            edge = crossing_edge(blocks, ranks, left, right)
            if edge < 0:
                left = right
            else:
                left, right = _insert_pair(blocks, ranks, pending, depth, edge, left, right)
                depth += 2
        elif depth:
            depth -= 1
            _write(rows, length, 2 * pending[depth, 0], 2 * pending[depth, 0] + 1, PROPER)
            length += 1
            left, right = _gaps(blocks, int(pending[depth, 1]), int(pending[depth, 2]))
        else:
            _turn_round(rows, settled, length)
            if unsorted > n:
                return length
            length = settled = _orient(blocks, ranks, rows, length, unsorted)
            reviewing = 0
    saved[0], saved[1], saved[2], saved[3] = reviewing, depth, length, settled
    saved[4], saved[5], saved[6] = left, right, unsorted
    return -1


@kernel
def _insert_pair(
    blocks: Blocks, ranks: Ranks, pending: IntArray, depth: int, edge: int, left: int, right: int
) -> tuple[int, int]:
    """Make adjacencies of a grey edge and of one that crosses it. Returns where two gaps have gone.

    Their four ends part π into A B C D E, which becomes A D C B E. Of what remains unsorted, the reversal on
    either edge crosses just what the other edge crossed.
    """
    low, high = _gaps(blocks, 2 * edge, 2 * edge + 1)
    partner = crossing_edge(blocks, ranks, low, high)
    a, c = _ends(blocks, edge)
    b, d = _ends(blocks, partner)
    outer, inner = depth + 1, depth
    if b < a:
        a, b, c, d, outer, inner = b, a, d, c, inner, outer
    ranked_cut(blocks, ranks, d >> 1)
    ranked_cut(blocks, ranks, b >> 1)
    ranked_cut(blocks, ranks, c >> 1)
    ranked_cut(blocks, ranks, a >> 1)
    start, stop = a >> 1, d >> 1
    after_d, after_c = start + stop - (c >> 1), start + stop - (b >> 1)
    for first, second in ((start, stop), (start, after_d), (after_d, after_c), (after_c, stop)):
        reverse(blocks, first, second)
    pending[depth, 0], pending[depth + 1, 0] = edge, partner
    pending[outer, 1], pending[outer, 2] = vertex_at(blocks, after_d), vertex_at(blocks, stop)
    pending[inner, 1], pending[inner, 2] = vertex_at(blocks, start), vertex_at(blocks, after_c)
    left, right = _interchanged(left, a, b, c, d), _interchanged(right, a, b, c, d)
    return min(left, right), max(left, right)


@kernel
def _interchanged(gap: int, a: int, b: int, c: int, d: int) -> int:
    """Where a gap goes when the segments between the positions a and b, and c and d, of π′ change places."""
    if not a <= 2 * gap < d:
        return gap
    if 2 * gap < b:
        return gap + (d >> 1) - (b >> 1)
    if 2 * gap < c:
        return gap + (d >> 1) - (c >> 1) - (b >> 1) + (a >> 1)
    return gap - (c >> 1) + (a >> 1)


@kernel
def _orient(blocks: Blocks, ranks: Ranks, rows: IntArray, length: int, edge: int) -> int:
    """With no oriented cycle, flip so as to orient the component of the first unsorted edge. Returns the new length."""
    if edge == 0:
        _write(rows, length, edge, edge + 1, LEMMA_4)
        _reverse_at(blocks, ranks, edge, edge + 1)
        return length + 1
    left, right = _gaps(blocks, 2 * edge, 2 * edge + 1)
    near = 2 * crossing_edge(blocks, ranks, left, right)
    if gap_of(blocks, near) > gap_of(blocks, near + 1):
        near += 1
    for k in range(2):
        _write(rows, length + k, np.int64(0), near ^ k, LEMMA_5)
        _reverse_at(blocks, ranks, np.int64(0), near ^ k)
    return length + 2


@kernel
def _reverse_at(blocks: Blocks, ranks: Ranks, one: int, other: int) -> tuple[int, int]:
    """Act on the black edges at two vertices, and return them."""
    left, right = _gaps(blocks, one, other)
    ranked_cut(blocks, ranks, left)
    ranked_cut(blocks, ranks, right)
    reverse(blocks, left, right)
    return left, right


@kernel
def _gaps(blocks: Blocks, one: int, other: int) -> tuple[int, int]:
    """The black edges at two vertices, from left to right."""
    first, second = gap_of(blocks, one), gap_of(blocks, other)
    return min(first, second), max(first, second)


@kernel
def _ends(blocks: Blocks, edge: int) -> tuple[int, int]:
    """The positions in π′ of a grey edge's ends, from left to right, when every element is positive."""
    first, second = 2 * gap_of(blocks, 2 * edge), 2 * gap_of(blocks, 2 * edge + 1) + 1
    return min(first, second), max(first, second)


@kernel
def _write(table: IntArray, row: int, first: int, second: int, third: int) -> None:
    table[row, 0], table[row, 1], table[row, 2] = first, second, third


@kernel
def _turn_round(rows: IntArray, first: int, stop: int) -> None:
    for k in range((stop - first) >> 1):
        for column in range(2):
            rows[first + k, column], rows[stop - 1 - k, column] = rows[stop - 1 - k, column], rows[first + k, column]
