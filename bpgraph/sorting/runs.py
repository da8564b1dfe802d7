"""Runs: the stretches of a permutation that have no breakpoint."""

import numpy as np

from bpgraph.validation import IntArray

__all__ = ["signed_by_runs"]


def signed_by_runs(elements: IntArray) -> IntArray:
    """An unsigned permutation with its descending runs made negative, which keeps every adjacency.

    >>> signed_by_runs(np.array([4, 3, 5, 1, 2])).tolist()
    [-4, -3, 5, 1, 2]
    """
    falls = np.diff(elements, prepend=0, append=len(elements) + 1) == -1
    return np.where(falls[:-1] | falls[1:], -elements, elements)
