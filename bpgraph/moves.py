"""The paper's three operations. A move σ turns π into π∘σ; positions count from 1."""

from __future__ import annotations

import operator
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, Self

from bpgraph.errors import InputError

if TYPE_CHECKING:
    from bpgraph.permutation import IntArray, Permutation

__all__ = ["Exchange", "Move", "Reversal", "SignedReversal"]


@dataclass(frozen=True, slots=True, repr=False)
class Move(ABC):
    """An operation on positions `i` and `j`. It is a prefix move if i = 1."""

    i: int
    j: int

    noun: ClassVar[str]
    symbol: ClassVar[str]
    least_span: ClassVar[int] = 1
    """The smallest j − i for which the move does anything."""

    def __post_init__(self) -> None:
        if type(self.i) is not int or type(self.j) is not int:
            for name in ("i", "j"):
                try:
                    object.__setattr__(self, name, operator.index(getattr(self, name)))
                except TypeError:
                    raise InputError(f"position {getattr(self, name)!r} is not an integer") from None
        if not 1 <= self.i <= self.j - self.least_span:
            relation = "<" if self.least_span else "≤"
            raise InputError(f"{self.noun}s need 1 ≤ i {relation} j, not ({self.i}, {self.j})")

    @classmethod
    def prefix(cls, j: int) -> Self:
        """The prefix form: a flip of the top `j` pancakes, or an exchange with the first element."""
        return cls(1, j)

    @property
    def is_prefix(self) -> bool:
        return self.i == 1

    def mimic(self) -> tuple[Self, ...]:
        """One or three prefix moves of the same kind, with the same effect.

        >>> [flip.j for flip in SignedReversal(2, 5).mimic()]
        [5, 4, 5]
        """
        if self.is_prefix:
            return (self,)
        outer, inner = map(self.prefix, self._conjugation())
        return (outer, inner, outer)

    def as_permutation(self, n: int) -> Permutation:
        """The move as the element of the group that it is.

        >>> print(SignedReversal(2, 3).as_permutation(4))
        1 -3 -2 4
        """
        from bpgraph.permutation import Permutation

        return Permutation.identity(n).apply(self)

    def check_fits(self, n: int) -> None:
        """Refuse a move that reaches past the end of `n` elements."""
        if self.j > n:
            raise InputError(f"the {self.noun} ({self.i}, {self.j}) reaches past the last position, {n}")

    @abstractmethod
    def rearrange(self, elements: IntArray) -> None:
        """Carry the move out on an array, in place."""

    def _conjugation(self) -> tuple[int, int]:
        """The prefix move that brings this one to the front, and what this one becomes there."""
        return self.j, self.j - self.i + 1

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.i}, {self.j})"

    def __str__(self) -> str:
        return f"{self.symbol}({self.i}, {self.j})"


class Exchange(Move):
    """ε(i, j) swaps the elements in positions i < j."""

    __slots__ = ()
    noun = "exchange"
    symbol = "ε"

    def rearrange(self, elements: IntArray) -> None:
        i, j = self.i - 1, self.j - 1
        elements[i], elements[j] = elements[j], elements[i]

    def _conjugation(self) -> tuple[int, int]:
        return self.i, self.j


class Reversal(Move):
    """ρ(i, j) reverses the order of the elements in positions i < j and between them."""

    __slots__ = ()
    noun = "reversal"
    symbol = "ρ"

    def rearrange(self, elements: IntArray) -> None:
        elements[self.i - 1 : self.j] = elements[self.i - 1 : self.j][::-1].copy()


class SignedReversal(Move):
    """ρ̄(i, j) reverses both the order and the signs of the elements in positions i ≤ j and between them."""

    __slots__ = ()
    noun = "signed reversal"
    symbol = "ρ̄"
    least_span = 0

    @classmethod
    def acting_on(cls, first: int, second: int) -> Self:
        """The reversal that acts on two black edges, numbered from 0 at the left, in either order."""
        return cls(min(first, second) + 1, max(first, second))

    def rearrange(self, elements: IntArray) -> None:
        elements[self.i - 1 : self.j] = -elements[self.i - 1 : self.j][::-1]
