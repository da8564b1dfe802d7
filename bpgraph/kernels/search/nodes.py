"""How a search tree lies in arrays of integers.

A node is a header followed by a body that belongs to its kind of tree. An offer is a child that has been
judged but not yet made: four integers, in a flat list of offers.
"""

from bpgraph.kernels.compiler import kernel
from bpgraph.support.validation import IntArray

MOVE, ESTIMATE, BAR, DONE, LEFT, HEADER = range(6)
"""The header: the move that made the node; a length that no scenario through it can beat; in a beam, the rank
from which offers are dropped, and need not be made; what is done; and what is left. A node with nothing left
is a goal."""
NO_BAR = 2**31 - 1
INDEX = 2**31 - 1
"""Masking an index with this tells the compiler that it does not count from the far end."""

PARENT, RANK, OFFER = 2, 3, 4
"""An offer: its MOVE and ESTIMATE, where its parent is, and its rank in a beam, where less is better."""


@kernel
def inherit(parent: IntArray, node: IntArray) -> None:
    """Copy a parent's state into a node, which keeps its own MOVE and ESTIMATE."""
    old, new = parent[DONE:], node[DONE:]
    for i in range(len(new)):
        new[i] = old[i]


@kernel
def offer(offers: IntArray, end: int, move: int, estimate: int, rank: int) -> int:
    """Add an offer to the list that ends at `end`, and return the new end."""
    offers[end + MOVE] = move
    offers[end + ESTIMATE] = estimate
    offers[end + RANK] = rank
    return end + OFFER
