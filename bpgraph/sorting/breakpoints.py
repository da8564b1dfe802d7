"""Breakpoints of an unsigned permutation, which bound its reversal distances."""

import numpy as np

from bpgraph.models import Model
from bpgraph.permutation import Permutation

__all__ = ["breakpoints"]


def breakpoints(pi: Permutation, model: Model) -> int:
    """How many neighbours are not consecutive, with n + 1 after π and, unless moves are flips, 0 before it.

    >>> breakpoints(Permutation("3 2 1"), Model.REVERSAL), breakpoints(Permutation("3 2 1"), Model.PREFIX_REVERSAL)
    (2, 1)
    """
    if pi.circular:
        return int(np.count_nonzero(~np.isin(np.abs(pi.array - np.roll(pi.array, 1)), (0, 1, pi.n - 1))))
    gaps = np.abs(np.diff(pi.array, prepend=0, append=pi.n + 1)) != 1
    return int(np.count_nonzero(gaps[model.prefix :]))
