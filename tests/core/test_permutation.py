import copy
import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given

from bpgraph import Exchange, InputError, Model, Permutation, Reversal, SignedReversal
from tests import oracle
from tests.strategies import FIGURE_1, FIGURE_2, signed


@pytest.mark.parametrize(
    "source",
    [
        [-3, 1, -2],
        (k for k in (-3, 1, -2)),
        "-3 1 -2",
        np.array([-3, 1, -2], dtype=np.int8),
        np.array([-3.0, 1.0, -2.0]),
        pd.Series([-3, 1, -2], index=[7, 8, 9]),
    ],
)
def test_any_iterable_of_integers_will_do(source):
    assert Permutation(source).elements == (-3, 1, -2)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ([1, 2, 2], "2 repeats"),
        ([1, -1], "1 repeats"),
        ([1, 2, 4], "3 is missing"),
        ([1, 10**40], "2 is missing"),
        (np.array([1, 2**32 + 2]), "2 is missing"),
        ([0, 2, 1], "zero-based"),
        ([1, 2.5], "not an integer"),
        ([True], "not an integer"),
        ([], "no permutation"),
        ({1, 2}, "not set"),
        (np.ones((2, 2), dtype=int), "one dimension"),
        (None, "not NoneType"),
    ],
)
def test_bad_elements_are_a_value_error_that_names_the_cause(source, cause):
    with pytest.raises(ValueError, match=cause):
        Permutation(source)


def test_a_permutation_cannot_be_changed():
    source = np.array([2, -1], dtype=np.int32)
    pi = Permutation(source)
    source[0] = 1
    with pytest.raises(ValueError, match="read-only"):
        pi.array[0] = 1
    with pytest.raises(ValueError, match="WRITEABLE"):
        pi.array.setflags(write=True)
    with pytest.raises(AttributeError, match="immutable"):
        pi.elements = (1, 2)
    assert pi == Permutation([2, -1])


def test_copies_keep_the_genes():
    pi = Permutation([2, -1], names=["a", "-b"], circular=True)
    for twin in (pickle.loads(pickle.dumps(pi)), copy.deepcopy(pi), Permutation(pi)):
        assert (twin, twin.labels, twin.circular) == (pi, ("-b", "-a"), True)
    assert pi.apply(SignedReversal(1, 2)).labels == ("a", "b")


@given(signed(7, 7), signed(7, 7))
def test_composition_runs_from_right_to_left(pi, sigma):
    assert [(pi * sigma)(i) for i in range(1, 8)] == [pi(sigma(i)) for i in range(1, 8)]
    assert (pi * sigma).inverse() == sigma.inverse() * pi.inverse()
    assert (pi * pi.inverse()).is_identity


def test_the_cycle_notation_of_figure_1():
    assert FIGURE_1.cycle_notation() == "(1,4,2)(3,6,7)(5)"
    assert Permutation.from_cycles(FIGURE_1.cycles()) == FIGURE_1


def test_the_doubled_permutation_of_figure_2():
    assert FIGURE_2.doubled() == (0, 14, 13, 5, 6, 2, 1, 7, 8, 3, 4, 15, 16, 12, 11, 10, 9, 17)


@pytest.mark.parametrize("name", oracle.MODELS)
def test_moves_are_permutations_and_three_prefix_moves_mimic_each(name):
    model = Model(name)
    pi = FIGURE_2 if model.signed else FIGURE_1
    assert [(move.i, move.j) for move in model.moves(pi.n)] == oracle.moves(pi.n, name)
    for move in model.moves(pi.n):
        expected = Permutation(oracle.move(pi.elements, move.i, move.j, name))
        assert pi.apply(move) == pi * move == pi * move.as_permutation(pi.n) == pi.apply(*move.mimic()) == expected
        assert len(move.mimic()) == (1 if move.i == 1 else 3)
        assert all(part.is_prefix and type(part) is type(move) for part in move.mimic())


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: SignedReversal(0, 2), "1 ≤ i ≤ j"),
        (lambda: SignedReversal(3, 2), "1 ≤ i ≤ j"),
        (lambda: Reversal(2, 2), "1 ≤ i < j"),
        (lambda: Exchange(1, 2.5), "not an integer"),
        (lambda: FIGURE_1.apply(Exchange(1, 8)), "past the last position, 7"),
        (lambda: FIGURE_1.apply((1, 2)), "not a move"),
        (lambda: FIGURE_1 * FIGURE_2, "7 and 8"),
        (lambda: FIGURE_1(0), "no position 0"),
        (lambda: FIGURE_2.cycles(), "no signs"),
        (lambda: Permutation.from_cycles([(1, 2), (2, 3)]), "2 repeats"),
        (lambda: Permutation.identity(0), "from 1 up"),
        (lambda: Permutation([1], names="ab"), "names"),
        (lambda: Model("pancake"), "unknown model"),
    ],
)
def test_misuse_names_its_cause(attempt, cause):
    with pytest.raises(InputError, match=cause):
        attempt()


def test_moves_of_different_kinds_differ():
    assert len({Exchange(1, 2), Reversal(1, 2), SignedReversal(1, 2), SignedReversal.prefix(np.int64(2))}) == 3
