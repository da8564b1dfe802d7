"""One search for the three models without a formula: burnt flips, plain flips and unsigned reversals.

It starts from a 2-approximation and closes the gap from both sides, by turns: iterative deepening raises
the lower bound, and ever wider beams shorten the scenario, which often spares the deepening its last round.
The turns are measured in counted work, so the clock decides nothing but when to stop.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from bpgraph.models import Model
from bpgraph.moves import Move
from bpgraph.permutation import Permutation
from bpgraph.sorting.beam import beam, beam_width
from bpgraph.sorting.bounds import lower_bound
from bpgraph.sorting.cohen_blum import approximate_flips
from bpgraph.sorting.deepening import Deepening
from bpgraph.sorting.result import Distance
from bpgraph.sorting.rules import Rule, Stage
from bpgraph.sorting.runner import OutOfTimeError, Runner
from bpgraph.sorting.scenario import Scenario
from bpgraph.sorting.signing import approximate_reversals
from bpgraph.sorting.trees import FlipTree, SignTree

__all__ = ["sort_by_search"]

_FIRST_TURN = 1_000_000
"""The work of the deepening's first turn. Each later one is four times the last."""
_BEAM_SHARE = 2
"""A beam's turn is this many times shorter."""
_MOST_MEMORY = 2**28
"""Bytes for the deepening, unless a proof is awaited."""
_REPORT_EVERY = 0.1


def sort_by_search(
    pi: Permutation, model: Model, time_limit: float, progress: Callable[[Distance], object] | None
) -> Scenario:
    """The shortest scenario found in `time_limit` seconds, with the best lower bound proven.

    It stops sooner if they meet, or if they clearly will not. Unless the limit cuts it short, the same
    arguments always give the same moves. The approximation is always finished, and a wait for the compiler
    can use up only half of the time that remains, so a first run may pass a short limit.

    >>> sort_by_search(Permutation("-1 -2 -3"), Model("psrd"), 10, None)
    <Scenario for ⟨-1 -2 -3⟩: 6 flips, optimal>
    """
    deadline = time.monotonic() + time_limit
    best = _Best(pi, model, progress)
    if time_limit and not best.proven:
        tree = FlipTree(pi, model, best.lower, len(best.moves)) if model.prefix else SignTree(pi)
        best.raise_bound(tree.lower)
        # Those steps may have waited for the compiler, which must not leave the search without time.
        deadline = max(deadline, time.monotonic() + time_limit / 2)
        with suppress(OutOfTimeError):
            _take_turns(Runner(tree, deadline, best.report), best, budget=time_limit * 1e9)
        best.report()
    return Scenario._proven(pi, model, (Stage(best.rule, (move,)) for move in best.moves), best.lower)


class _Best:
    """The shortest scenario and the highest bound so far."""

    def __init__(self, pi: Permutation, model: Model, progress: Callable[[Distance], object] | None) -> None:
        self.lower, self.rule = lower_bound(pi, model), Rule.APPROXIMATION
        self.moves = approximate_flips(pi, model) if model.prefix else approximate_reversals(pi)
        self._model, self._progress, self._report_at = model, progress, -math.inf

    @property
    def proven(self) -> bool:
        return self.lower == len(self.moves)

    def raise_bound(self, lower: int) -> None:
        if lower > self.lower:
            self.lower, self._report_at = lower, -math.inf

    def shorten(self, moves: tuple[Move, ...]) -> None:
        self.moves, self.rule, self._report_at = moves, Rule.SEARCH, -math.inf

    def report(self) -> None:
        """Pass the bounds on, if they have changed or some time has gone by."""
        if self._progress and time.monotonic() >= self._report_at:
            self._report_at = time.monotonic() + _REPORT_EVERY
            self._progress(Distance(self._model, self.lower, len(self.moves)))


def _take_turns(runner: Runner, best: _Best, budget: float) -> None:
    """Deepen and widen until the bounds meet, or neither is worth more of the `budget` of work."""
    deepening, turn, width = Deepening(runner, best.lower), _FIRST_TURN, 0

    def worth_deepening() -> bool:
        if best.proven or (deepening.memory > _MOST_MEMORY and not (width and budget == math.inf)):
            return False
        may_close = deepening.forecast(len(best.moves) - 1) <= math.log(2 * budget)
        return may_close or deepening.forecast(best.lower) <= math.log(budget) - math.log(10)

    while True:
        work = turn
        while work > 0 and worth_deepening():
            moves, done = deepening.run(work)
            work -= done
            best.raise_bound(deepening.lower)
            if moves is not None:
                best.shorten(moves)
        if best.proven:
            return
        # A beam takes an eighth of the budget at most, but the first may need it all.
        affordable = partial(beam_width, runner.tree, len(best.moves) - 1)
        widest = affordable(budget / 8) or min(affordable(budget), 1)
        if (wider := min(affordable(turn / _BEAM_SHARE), widest)) > 2 * width:
            width = wider
            for moves in beam(runner, width, len(best.moves) - 1):
                best.shorten(moves)
        if widest <= 2 * width and not worth_deepening():
            return
        turn *= 4
