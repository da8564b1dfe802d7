"""Permutations that are hard for the kernels."""

import csv

from hypothesis import strategies as st

from bpgraph import Permutation, all_permutations
from tests import strategies


def small(largest):
    return (pi for n in range(1, largest + 1) for pi in all_permutations(n))


def side_by_side(units):
    """The units in a row, with a fixed element between each two, so that each keeps its own components."""
    elements = []
    for unit in units:
        base = len(elements)
        elements += [k + base if k > 0 else k - base for k in unit] + [base + len(unit) + 1]
    return Permutation(elements[:-1])


def super_hurdles(count):
    """A fortress if the count is odd and at least 3."""
    return side_by_side([(2, 4, 3, 5, 1)] * count)


def awkward():
    """Random, unsigned, simple, nested and fortified permutations, and each of those one reversal later."""
    units = st.sampled_from([(2, 4, 3, 5, 1)] * 4 + [(2, 1), (-2, 1), (-5, -3, -4, -2, 1), (2, 4, 6, 5, 7, 3, 8, 1)])
    rows = st.lists(units, min_size=1, max_size=7).map(side_by_side)
    plain = strategies.signed(largest=30) | strategies.unsigned(largest=30) | strategies.simple() | strategies.nests(2)
    shaken = strategies.with_reversal(plain | rows).map(lambda pair: pair[0].apply(pair[1]))
    return plain | rows | shaken


def published(shared):
    """The rows of both tables of hurdles and fortresses, each with its permutation."""
    for name in ("hurdles.tsv", "easily_missed_fortresses.tsv"):
        with (shared / "reference" / name).open(encoding="utf-8") as table:
            for row in csv.DictReader(table, delimiter="\t"):
                yield Permutation(row["permutation"]), row
