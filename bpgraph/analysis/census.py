"""The census: how many permutations lie at each distance from the identity."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import factorial, prod

import numpy as np

from bpgraph.kernels.census import WORD_SIGNS, Integers, advance, census_table, spread_orders, spread_rows, tally_cycles
from bpgraph.kernels.compiler import Function, compiled, is_turned_off
from bpgraph.models import DEFAULT_MODEL, MoveSet, as_model
from bpgraph.models.move_set import on_permutations
from bpgraph.support.memory import require_memory
from bpgraph.support.validation import check_progress, checked_size
from bpgraph.support.values import Displayed, with_defaults_for_new_fields
from bpgraph.support.wording import counted

_PLAIN_MOVES = 2_000
"""A search of at most this many moves of orders is over before the compiler would have loaded."""

_STRETCH_MOVES = 1 << 18
"""Progress is reported, and Ctrl-C noticed, after about this many moves of orders."""

_COMPILER_BYTES = 200_000_000

_BEYOND_ANY_MEMORY = 30
"""A larger n is refused as this one is, without working out its factorial."""


@dataclass(frozen=True, slots=True, repr=False)
class Census(Displayed):
    """The counts over every permutation of `n` elements. All are exact."""

    n: int
    model: MoveSet
    growth: tuple[int, ...]
    """`growth[d]` permutations are at distance d."""
    simple: int | None = None
    """How many are simple. For burnt pancakes only."""
    slack: tuple[int, ...] | None = None
    """`slack[k]` permutations need k flips more than Theorem 2's bound g(π). For burnt pancakes only."""
    unreachable: int = 0
    """How many cannot be sorted by the model's moves at all. `growth` leaves them out."""

    @property
    def diameter(self) -> int:
        """The largest distance, among the permutations that can be sorted."""
        return len(self.growth) - 1

    @property
    def total(self) -> int:
        """The number of permutations."""
        return sum(self.growth) + self.unreachable

    __setstate__ = with_defaults_for_new_fields

    def __repr__(self) -> str:
        rest = f", {self.unreachable:,} unreachable" if self.unreachable else ""
        return f"<Census of n = {self.n}, {self.model}: total {self.total:,}{rest}, diameter {self.diameter}>"


def totals_in_words(counts: Census) -> str:
    """As in "48 permutations, 12 simple"."""
    simple = "" if counts.simple is None else f", {counts.simple:,} simple"
    unreachable = f", {counts.unreachable:,} unreachable" if counts.unreachable else ""
    return f"{counted(counts.total, 'permutation')}{simple}{unreachable}"


def census(
    n: int, model: MoveSet | str = DEFAULT_MODEL, *, progress: Callable[[int, int], object] | None = None
) -> Census:
    """Count the permutations of `n` elements at each distance, by breadth-first search.

    The search takes two bits for each permutation, and a size that does not fit in memory is refused
    before it starts. `progress(done, total)` is called many times a second, with numbers of
    permutations; an exception from it ends the search.

    >>> burnt = census(3)
    >>> burnt.growth, burnt.simple, burnt.slack
    ((1, 3, 6, 12, 18, 6, 2), 12, (26, 12, 9, 1))
    >>> census(4, "prefix-reversal").diameter
    4
    """
    check_progress(progress)
    search = _Search(checked_size(n), as_model(model))
    cycles = _Cycles(search) if search.family.counts_slack else None
    growth: list[int] = []
    while (done := sum(growth)) < search.total and (size := search.advance()):
        left = search.total - done - size
        for start, stop in search.stretches():
            if cycles:
                cycles.count(start, stop, distance=len(growth))
            if left:
                search.spread(start, stop, inward=left < 2 * size)
            if progress:
                progress(done + size * stop // search.orders, search.total)
        growth.append(size)
    if progress and done < search.total:
        progress(search.total, search.total)
    simple, slack = cycles.simple_and_slack() if cycles else (None, None)
    return Census(search.n, search.model, tuple(growth), simple, slack, search.total - done)


class _Search:
    """The two sets of the search, as the kernels lay them out. At first the identity has just been found."""

    def __init__(self, n: int, model: MoveSet) -> None:
        capped = min(n, _BEYOND_ANY_MEMORY)
        self.n, self.model, self.orders = n, model, factorial(capped)
        self.total = self.orders << (capped if model.signed else 0)
        self.family = on_permutations(model, "census")
        count = f"{self.total:,}" if self.total < 10**18 else "more than a billion billion"
        size = f"the {model} census for n = {n} has {count} permutations"
        require_memory(self.total // 4 + (_COMPILER_BYTES if self.orders > _PLAIN_MOVES else 0), size)
        generators = self.family.generators(n)
        # Inversion takes the products of d moves to the permutations that d moves sort, so either may be counted.
        self.moves, self.inverses = census_table(generators.table), census_table(generators.inverse_table)
        self.plain = self.orders * max(1, len(self.moves)) <= _PLAIN_MOVES
        shape = (self.orders, 1 << max(0, n - WORD_SIGNS)) if model.signed else ((self.orders + 63) // 64,)
        self.reached, self.fresh = np.zeros(shape, dtype=np.uint64), np.zeros(shape, dtype=np.uint64)
        self.fresh.flat[0] = 1

    def ready(self, kernel: Function) -> Function:
        """The kernel, compiled if the search is long enough to gain by it."""
        return kernel if self.plain or is_turned_off() else compiled(kernel)

    def stretches(self) -> Iterator[tuple[int, int]]:
        """All ranks, in ranges that start at multiples of 64."""
        step = max(1, _STRETCH_MOVES // max(1, len(self.moves)) // 64) * 64
        return ((start, min(start + step, self.orders)) for start in range(0, self.orders, step))

    def advance(self) -> int:
        """Move the frontier one step out, and return its size."""
        reached, fresh, step = self.reached.ravel(), self.fresh.ravel(), _STRETCH_MOVES
        kernel = self.ready(advance)
        return sum(kernel(reached[w : w + step], fresh[w : w + step]) for w in range(0, len(fresh), step))

    def spread(self, start: int, stop: int, *, inward: bool) -> None:
        """Find one stretch's share of the next frontier."""
        common = self.reached, self.fresh, start, stop, self.n
        if self.model.signed:
            self.ready(spread_rows)(*common, self.moves)
        else:
            self.ready(spread_orders)(*common, self.inverses if inward else self.moves, inward)


class _Cycles:
    """Signed permutations counted by their distance and by the cycles of BG(π)."""

    def __init__(self, search: _Search) -> None:
        self.search = search
        low = min(search.n, WORD_SIGNS)
        self.known = np.zeros((prod(range(1, 2 * low + 2, 2)), 1 << low), dtype=np.uint8)
        self.tallies: dict[int, Integers] = {}

    def count(self, start: int, stop: int, *, distance: int) -> None:
        """Add one stretch of the frontier."""
        search, n = self.search, self.search.n
        tally = self.tallies.setdefault(distance, np.zeros((n + 2, n + 2, 2), dtype=np.int64))
        search.ready(tally_cycles)(search.reached, search.fresh, start, stop, n, self.known, tally)

    def simple_and_slack(self) -> tuple[int, tuple[int, ...]]:
        n, simple, slack = self.search.n, 0, Counter[int]()
        for distance, tally in self.tallies.items():
            for c, c1, fixes_one in np.argwhere(tally).tolist():
                count = int(tally[c, c1, fixes_one])
                slack[distance - (n + 1 + c - 2 * c1 - (0 if fixes_one else 2))] += count  # Theorem 2
                if c1 + 2 * (c - c1) == n + 1:
                    simple += count
        return simple, tuple(slack[k] for k in range(max(slack) + 1))
