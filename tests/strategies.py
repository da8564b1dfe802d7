"""Inputs that several tests draw on."""

from hypothesis import strategies as st

from bpgraph import Permutation, SignedReversal, random_simple_permutation

FIGURE_1 = Permutation([4, 1, 6, 2, 5, 7, 3])
FIGURE_2 = Permutation([-7, 3, -1, 4, 2, 8, -6, -5])
MOUSE = Permutation([1, -7, 6, -10, 9, -8, 2, -11, -3, 5, 4])  # X chromosome, after Pevzner and Tesler

seeds = st.integers(0, 2**32)


@st.composite
def unsigned(draw, smallest=1, largest=12):
    return Permutation(draw(st.permutations(range(1, draw(st.integers(smallest, largest)) + 1))))


@st.composite
def signed(draw, smallest=1, largest=12):
    return Permutation([k * draw(st.sampled_from((1, -1))) for k in draw(unsigned(smallest, largest))])


def simple(largest=30, nonoriented=0.5):
    return st.builds(
        random_simple_permutation,
        st.integers(3, largest),
        seed=seeds,
        component_size=st.integers(4, 16),
        nonoriented=st.just(nonoriented),
    )


@st.composite
def nests(draw, depth=3):
    """Small permutations set into the gaps of each other: nested components, most of them nonoriented."""
    outer = list(draw(st.sampled_from([(2, 1), (3, 2, 1), (2, 4, 3, 5, 1), (1, 2), (3, 1, 2), (-2, 1), (-1,)])))
    for _ in range(draw(st.integers(0, 3 if depth else 0))):
        outer = inflate(outer, draw(st.integers(0, len(outer) - 1)), draw(nests(depth - 1)))
    return Permutation(outer)


def inflate(outer, index, inner):
    """Replace one element by `inner` in a frame, which keeps the components of both apart."""
    size, pivot = len(inner) + 2, abs(outer[index])
    block = [pivot, *(k + pivot if k > 0 else k - pivot for k in inner), pivot + size - 1]
    if outer[index] < 0:
        block = [-k for k in reversed(block)]
    shifted = [k if abs(k) < pivot else k + (size - 1) * (1 if k > 0 else -1) for k in outer]
    return shifted[:index] + block + shifted[index + 1 :]


def anything():
    return signed() | simple() | nests(depth=1)


@st.composite
def with_reversal(draw, permutations):
    pi = draw(permutations)
    i = draw(st.integers(1, pi.n))
    return pi, SignedReversal(i, draw(st.integers(i, pi.n)))
