"""What an algorithm that may not finish is given, and what it gives back."""

import math
import time
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Protocol, Self

from bpgraph.core.move import Move
from bpgraph.core.stages import Stage
from bpgraph.kernels.patience import patient_until


class State(Protocol):
    """What moves act on: a permutation, or a pair of genomes. It is an immutable, hashable value."""

    @property
    def n(self) -> int: ...

    def apply(self, *moves: Move) -> Self: ...

    def abridged(self) -> str: ...


@dataclass(frozen=True)
class Effort:
    """How hard to try. The time counts from when this is made."""

    time_limit: float
    """Seconds of search. With 0, only what is quick is done."""
    report: Callable[[int, Any], object] | None = None
    """Called now and then with the lower bound, and the upper one or None."""
    jobs: int = 1
    """How many cores one search may use."""
    started: float = field(default_factory=lambda: time.monotonic())
    needs_moves: bool = True
    """Without, bounds will do."""

    @property
    def deadline(self) -> float:
        return self.started + self.time_limit

    def for_quick_scenario(self) -> AbstractContextManager[None]:
        """Unless moves are needed or only that scenario is asked for, it is given up if the compiler is late."""
        return patient_until(math.inf if self.needs_moves or not self.time_limit else self.deadline)

    def restarted(self) -> "Effort":
        """The same again, counted from now."""
        return replace(self, started=time.monotonic())


class Solution(NamedTuple):
    """Moves that sort, and what is proven about their number."""

    stages: Iterable[Stage] | None
    """None if no scenario was found in time."""
    lower: int | None = None
    """No scenario is shorter than this. None says that the stages are optimal."""
