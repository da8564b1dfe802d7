"""What the library asks of a model. Every default is slow and right, so a family overrides only what it knows."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from random import Random
from typing import Any, Generic, Protocol, TypeVar

from bpgraph.algorithms.layers import Layer
from bpgraph.algorithms.solution import Effort, Solution, State
from bpgraph.core.genome import Genome
from bpgraph.core.karyotype import Karyotype
from bpgraph.core.move import Move
from bpgraph.core.permutation import Permutation
from bpgraph.errors import InputError
from bpgraph.models.theorems import Theorem
from bpgraph.support.validation import IntArray

S = TypeVar("S", bound=State)


class ScenarioCounter(Protocol):
    def count(self) -> int: ...

    def sample(self, random: Random, /) -> Iterable[Move]:
        """The moves of an optimal scenario, each scenario as likely as any other."""


class Family(ABC, Generic[S]):
    """The moves of one model, and what is known of sorting by them. `S` is what the moves act on."""

    name: str
    abbreviation: str
    """The papers' name for the distance, such as srd."""
    noun: str
    """What to call one move in a sentence."""
    plural: str
    """What to call the moves in a title, after "sorting by"."""
    definition: str
    """A sentence that says what a move does."""
    theorem: Theorem | None = None
    """What `lower_bound` rests on, for a lesson to state."""
    signed: bool
    view: str
    """The view in which a storyboard draws the steps."""
    prefix: bool = False
    """Whether only the moves that start at position 1 are allowed."""
    flips: bool = False
    """Whether a move turns over the top of a stack of pancakes."""
    exact: bool = False
    """Whether `lower_bound` is always the distance itself."""
    guarantee: float | None = None
    """No scenario that `solve` gives is more than this many times `lower_bound`, however little time it has."""
    condenses: bool = False
    """Whether the distance stays the same when each conserved run is merged into one block."""
    has_traces: bool = False
    """Whether two moves commute whenever the sets of elements that they move are disjoint or nested."""
    whole_genomes: bool = False
    """Whether its states are pairs of genomes, of any number of chromosomes, and not permutations."""
    indels: bool = False
    """Whether it compares the genes that only one of two genomes has, too."""

    @abstractmethod
    def state(self, source: Any, target: Any) -> S:
        """What to sort, from the user's arguments; `target` may be None. It refuses what these moves cannot take."""

    @abstractmethod
    def shown(self, state: S, source: Any, target: Any) -> Permutation | Genome:
        """A state in the user's terms. `source` and `target` are what `ends` kept, or None."""

    def ends(self, source: Any, target: Any) -> tuple[Any, Any]:
        """What a scenario must keep of the user's arguments for `shown`."""
        return None, None

    @abstractmethod
    def moves_from(self, state: S) -> Iterable[Move]:
        """Every move that is allowed, each once."""

    @abstractmethod
    def is_sorted(self, state: S) -> bool: ...

    @abstractmethod
    def solve(self, state: S, effort: Effort) -> Solution:
        """A scenario, optimal or as short as the effort allows."""

    @abstractmethod
    def graph(self, state: S) -> Any:
        """The explicit graph that a step shows. It gives the state back as `.state`."""

    @abstractmethod
    def read_move(self, data: Any, n: int) -> Move:
        """The move on `n` elements whose `to_json()` is `data`."""

    def read_answer(self, given: Any, n: int) -> Move:
        """A move as a student gives it: as it is, as its JSON, or in the model's shorthand."""
        return given if isinstance(given, Move) else self.read_move(given, n)

    def allows(self, move: Move, state: S) -> bool:
        return move in self.moves_from(state)

    def reversible(self, n: int) -> bool:
        """Whether each move on `n` elements is undone by another, so that distances are the same both ways."""
        return False

    def lower_bound(self, state: S) -> int:
        """No scenario is shorter than this. It does not search."""
        return 0 if self.is_sorted(state) else 1

    def formula(self, state: S) -> int | None:
        """The distance, if that is known without search."""
        return self.lower_bound(state) if self.exact else None

    def terms(self, state: S) -> dict[str, int]:
        """The numbers that the distance is made of, each under its name in words."""
        return {}

    def check_genome(self, genome: Genome) -> None:
        """Refuse a genome that these moves are not meant for, whatever it is compared with."""

    def distances(self, genomes: Sequence[Karyotype], pairs: IntArray) -> IntArray | None:
        """The distance of each row (source, target) of `pairs`, if that is quicker for many at once.

        Each genome has the genes 1 … n once, or with `indels` some of them.
        """
        return None

    def optimal_moves(self, state: S) -> Iterable[Move] | None:
        """The moves that begin an optimal scenario, if there is a quicker way than to try them all."""
        return None

    def layers(self, state: S, effort: Effort) -> Iterator[Layer] | None:
        """The graph of all optimal scenarios, if there is a quicker way than to follow the optimal moves."""
        return None

    def counter(self, state: S) -> ScenarioCounter | None:
        """The optimal scenarios, if they can be counted and sampled without their graph."""
        return None

    def rewrite(self, graph: Any, move: Move) -> Any:
        """The graph after a move."""
        return graph.apply(move)

    def replay(self, state: S, moves: Sequence[Move]) -> S:
        """Where the moves end. One that is not allowed is an error."""
        for number, move in enumerate(moves, 1):
            self._check_allowed(number, move, state)
            state = state.apply(move)
        return state

    def records(self, state: S, moves: Sequence[Move]) -> list[Any]:
        """The moves of a scenario as JSON, which `read_move` reads."""
        return [move.to_json() for move in moves]

    def label(self, move: Move) -> str | int:
        """A move as a cell of a table, under a heading that names its kind."""
        return str(move)

    def _check_allowed(self, number: int, move: Move, state: S) -> None:
        if not self.allows(move, state):
            example = next(iter(self.moves_from(state)), None)
            hint = "" if example is None else f", as {example!r} is"
            raise InputError(f"move {number}, {move!r:.60}, is not one of the {self.name} model{hint}")
