import numpy as np
import pytest

from bpgraph import BreakpointGraph, SignedReversal, random_permutation, random_simple_permutation
from bpgraph.kernels.blocks import Blocks, gap_of, locate, make_room, reverse, vertex_at
from bpgraph.kernels.ranks import Ranks, crossing_edge, least_negative, rank_all, ranked_cut


@pytest.mark.parametrize("n", [1, 2, 7, 60])
def test_blocks_follow_the_permutation(n):
    pi, rng = random_permutation(n, seed=n), np.random.default_rng(n)
    blocks = Blocks.of(pi.array)
    ranks = Ranks.like(blocks)
    assert blocks.elements().tolist() == list(pi)
    for _ in range(80):
        if make_room(blocks):
            rank_all(blocks, ranks)
        left, right = sorted(rng.choice(n + 1, 2, replace=False))
        ranked_cut(blocks, ranks, left)
        ranked_cut(blocks, ranks, right)
        reverse(blocks, left, right)
        pi = pi.apply(SignedReversal.acting_on(left, right))
        assert blocks.elements().tolist() == list(pi)
        assert [locate(blocks, k) for k in range(1, n + 1)] == list(pi.inverse())
        assert [gap_of(blocks, vertex) for vertex in pi.doubled()] == [k // 2 for k in range(2 * n + 2)]
        assert tuple(vertex_at(blocks, gap) for gap in range(n + 1)) == pi.doubled()[::2]
        assert least_negative(blocks, ranks) == min((-k for k in pi if k < 0), default=n + 2)


@pytest.mark.parametrize("seed", range(8))
def test_a_crossing_edge_is_found_whenever_there_is_one(seed):
    pi = random_simple_permutation(24, seed=seed, component_size=10, nonoriented=1)
    blocks = Blocks.of(pi.array)
    ranks = Ranks.like(blocks)
    cycles = [cycle for cycle in BreakpointGraph(pi).cycles if not cycle.trivial]
    edges = {min(edge.values) // 2: edge.positions for cycle in cycles for edge in cycle.grey_edges}
    for left, right in zip(*np.triu_indices(pi.n + 1, 1), strict=True):
        if make_room(blocks):
            rank_all(blocks, ranks)
        crossing = [k for k, ends in edges.items() if sum(2 * left < end <= 2 * right for end in ends) == 1]
        assert crossing_edge(blocks, ranks, left, right) in (crossing or [-1])
