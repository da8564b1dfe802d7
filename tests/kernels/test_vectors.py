"""Vectors, compiled and as Python, beside plain lists."""

import numpy as np
import pytest

from bpgraph.kernels.compiler import compiled, interpreted, kernel
from bpgraph.kernels.vectors import GROUP, as_bits, backwards, counting, load, lowest_bit, row, store, where


@kernel
def every_operation(given, made, number):
    entries, results = row(given, 1), row(made, 0)
    a, b = load(entries, 0), load(entries, GROUP + 2)
    store(results, 0, (a + b) ^ (number - a))
    store(results, GROUP, (a & b) | number)
    store(results, 2 * GROUP, where(a < b, backwards(a), counting(number)))
    store(results, 3 * GROUP, where(a & 1, 1, number))
    return as_bits(a <= number), lowest_bit(as_bits(a == entries[5] & 0xFFFF)), entries[0]


@pytest.mark.parametrize("form", [compiled, interpreted])
def test_entries_are_unsigned_in_vectors_and_signed_one_by_one(form):
    for seed, number in enumerate([0, 7, 30_000, 40_000]):
        entries = np.random.default_rng(seed).integers(2**16, size=4 * GROUP, dtype=np.uint16)
        a, b, made = entries[1:][:GROUP].tolist(), entries[GROUP + 3 :][:GROUP].tolist(), np.zeros(2 * GROUP, np.int32)
        bits, first, alone = form(every_operation)(entries.view(np.int32), made, number)
        assert made.view(np.uint16).reshape(4, GROUP).tolist() == [
            [((x + y) ^ (number - x)) % 2**16 for x, y in zip(a, b, strict=True)],
            [x & y | number for x, y in zip(a, b, strict=True)],
            [a[~i] if a[i] < b[i] else number + i for i in range(GROUP)],
            [1 if x % 2 else number for x in a],
        ]
        assert bits == sum(2**i for i, x in enumerate(a) if x <= number)
        assert (first, alone) == (a.index(a[5]), a[0] - 2**16 * (a[0] >= 2**15))
