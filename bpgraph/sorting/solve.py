"""`distance`, `sort`, `lower_bound` and `optimal_moves`, under any model."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from typing import Any, cast

from bpgraph.algorithms.solution import Effort
from bpgraph.core.move import Move
from bpgraph.errors import BpgraphError, UnsortableError
from bpgraph.kernels.patience import StillCompilingError
from bpgraph.models import DEFAULT_MODEL, DEFAULT_TIME_LIMIT, MoveSet
from bpgraph.sorting.problem import Problem, SearchProgress, Sortable
from bpgraph.sorting.result import Distance
from bpgraph.sorting.scenario import Scenario


def distance(
    permutation: Sortable,
    model: MoveSet | str = DEFAULT_MODEL,
    *,
    target: Sortable | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    progress: SearchProgress | None = None,
    jobs: int = 1,
) -> Distance:
    """The fewest moves that sort a permutation, or that turn it or a genome into `target`; or proven bounds on that.

    A formula answers in linear time where the model has one. Everything else is searched, as by `sort`.

    >>> distance("3 2 1")
    Distance(model='prefix-signed-reversal', lower=5, upper=5)
    >>> int(distance("3 2 1", model="srd")), int(distance("2 1 3", "rd", target="3 1 2"))
    (3, 1)
    """
    problem = Problem.of(permutation, model, target)
    return distance_of(problem, problem.effort(time_limit, progress, jobs))


def sort(
    permutation: Sortable,
    model: MoveSet | str = DEFAULT_MODEL,
    *,
    target: Sortable | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    progress: SearchProgress | None = None,
    jobs: int = 1,
) -> Scenario:
    """A shortest scenario, or the shortest found in `time_limit` seconds; `optimal` says which.

    It ends at `target`, or else at the identity. The limit applies to search alone: 0 asks for the model's quick
    scenario, and `math.inf` for a proof however long it takes. `progress` receives the bounds as they close, and
    a search may use `jobs` cores (0 is all).

    >>> sort("4 -2 -5 3 1")
    <Scenario for ⟨4 -2 -5 3 1⟩: 7 flips, optimal>
    >>> [str(pi) for pi in sort("2 1 3", "rd", target="3 1 2").states()]
    ['2 1 3', '3 1 2']
    """
    problem = Problem.of(permutation, model, target)
    return scenario_of(problem, problem.effort(time_limit, progress, jobs))


def lower_bound(permutation: Sortable, model: MoveSet | str = DEFAULT_MODEL, *, target: Sortable | None = None) -> int:
    """No scenario is shorter than this. It does not search, and takes linear time under the built-in models.

    For burnt pancakes it is Theorem 2's g(π). Where a model has a formula for every input, it is the distance.

    >>> lower_bound("2 1"), lower_bound("2 1", "signed-reversal")
    (2, 3)
    """
    problem = Problem.of(permutation, model, target)
    return problem.model.family.lower_bound(problem.start)


def optimal_moves(
    permutation: Sortable,
    model: MoveSet | str = DEFAULT_MODEL,
    *,
    target: Sortable | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> tuple[Move, ...]:
    """Every move that begins an optimal scenario, in the order of the model's moves.

    Where distances need search, each gets `time_limit`, and one that stays unproven is an error. On a circle, a
    reversal is that of the other arc too, and is listed once: as the arc that leaves position 1 alone.

    >>> optimal_moves("2 -1", model="signed-reversal")
    (SignedReversal(1, 1), SignedReversal(1, 2))
    """
    problem = Problem.of(permutation, model, target)
    return Guide(problem.model, problem.effort(time_limit)).optimal_moves(problem.start)


def distance_of(problem: Problem, effort: Effort) -> Distance:
    family = problem.model.family
    exact = family.formula(problem.start)
    if exact is not None:
        return Distance(problem.model, exact, exact)
    try:
        found = scenario_or_bound(problem, replace(effort, needs_moves=not family.guarantee))
    except StillCompilingError:
        lower = family.lower_bound(problem.start)
        return Distance(problem.model, lower, int(cast(float, family.guarantee) * lower))
    return found.distance if isinstance(found, Scenario) else found


def distance_or_infinity(problem: Problem, effort: Effort) -> Distance:
    """For one of many problems: if it has no scenario, the answers to the others are not lost."""
    try:
        return distance_of(problem, effort)
    except UnsortableError:
        return Distance(problem.model, cast(int, math.inf), cast(int, math.inf))


def scenario_of(problem: Problem, effort: Effort) -> Scenario:
    found = scenario_or_bound(problem, effort)
    if isinstance(found, Distance):
        raise BpgraphError(
            f"no scenario for ⟨{problem.start.abridged()}⟩ has been found yet, and the distance is {found}: "
            f"the {problem.model} model has no quick method, but a longer time limit may find one"
        )
    return found


def scenario_or_bound(problem: Problem, effort: Effort) -> Scenario | Distance:
    """A scenario, or the lower bound if none was found."""
    stages, lower = problem.model.family.solve(problem.start, effort)
    if stages is None:
        return Distance(problem.model, lower or 0, None)
    return Scenario._proven(problem.start, problem.model, stages, lower, ends=problem.ends)


class Guide:
    """Proven distances and optimal moves for the states of one model. It remembers the distances that it finds."""

    def __init__(self, model: MoveSet, effort: Effort) -> None:
        self._model, self._effort = model, effort
        self._distance: Callable[[Any], Distance] = cache(self._search)
        self._bound: Callable[[Any], int] = cache(model.family.lower_bound)

    def distance(self, state: Any) -> int:
        found = self._distance(state)
        if not found.exact:
            raise BpgraphError(
                f"the optimal moves are unknown: ⟨{state.abridged()}⟩ is {found} moves away, "
                "which a longer time limit may settle"
            )
        return found.lower

    def optimal_moves(self, state: Any) -> tuple[Move, ...]:
        return tuple(self.each_optimal_move(state))

    def each_optimal_move(self, state: Any) -> Iterable[Move]:
        """They are found one by one, so whoever has seen enough can stop."""
        family = self._model.family
        if (known := family.optimal_moves(state)) is not None:
            return known
        here = self.distance(state)
        return (move for move in family.moves_from(state) if self._nearer(state.apply(move), here))

    def _nearer(self, state: Any, than: int) -> bool:
        if self._bound(state) >= than:
            return False
        # One move gains one at most, so any scenario that is shorter settles it, proven or not.
        found = self._distance(state)
        return found.lower < than and ((found.upper is not None and found.upper < than) or self.distance(state) < than)

    def _search(self, state: Any) -> Distance:
        return distance_of(Problem(self._model, state), self._effort.restarted())
