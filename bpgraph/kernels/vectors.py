"""Rows of 16-bit entries, and groups of them that a processor takes at once.

A kernel may combine a `Vector` with another, or with a number, by + − & | ^ and the comparisons < <= ==. Entries
count as unsigned there, and as signed when they are read one by one. No index may be negative.

Numba vectorises loops by itself, but on a few dozen entries its checks take longer than the work.
`vectors_in_numba` compiles each of these functions to about one instruction, for whatever processor is at hand.
"""

from typing import Any, TypeAlias

import numpy as np

from bpgraph.support.validation import IntArray

Row: TypeAlias = Any
Vector: TypeAlias = Any
GROUP = 32
"""Entries in a vector."""


def row(integers: IntArray, start: int) -> Row:
    """An array of 32-bit integers, seen as twice as many entries, from one of those on."""
    return memoryview(integers).cast("B").cast("h")[start:]  # type: ignore[arg-type]


def load(entries: Row, at: int) -> Vector:
    return np.frombuffer(entries, np.uint16, GROUP, 2 * at).copy()


def store(entries: Row, at: int, vector: Vector) -> None:
    np.frombuffer(entries, np.uint16, GROUP, 2 * at)[:] = vector


def counting(start: int) -> Vector:
    return np.arange(start, start + GROUP, dtype=np.uint16)


def backwards(vector: Vector) -> Vector:
    return vector[::-1]


def where(condition: Vector, then: Vector | int, otherwise: Vector | int) -> Vector:
    return np.where(condition, then, otherwise).astype(np.uint16)


def as_bits(condition: Vector) -> int:
    """A number whose bit i tells whether entry i is true."""
    return int.from_bytes(np.packbits(condition, bitorder="little").tobytes(), "little")


def lowest_bit(bits: int) -> int:
    return (bits & -bits).bit_length() - 1
