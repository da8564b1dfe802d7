"""Search, for the models that have no formula."""

from __future__ import annotations

import time
from collections.abc import Callable

from bpgraph.models import Model
from bpgraph.moves import Move, Reversal
from bpgraph.permutation import Permutation
from bpgraph.sorting.bounds import lower_bound
from bpgraph.sorting.cohen_blum import approximate_flips
from bpgraph.sorting.result import Distance
from bpgraph.sorting.rules import Rule, Stage
from bpgraph.sorting.runs import signed_by_runs
from bpgraph.sorting.scenario import Scenario
from bpgraph.sorting.signed_reversals import sort_by_signed_reversals

__all__ = ["sort_by_search"]


def sort_by_search(
    pi: Permutation, model: Model, time_limit: float, progress: Callable[[Distance], object] | None
) -> Scenario:
    """Iterative deepening on breakpoints, from a 2-approximation."""
    deadline = time.monotonic() + time_limit
    if model.prefix:
        best = approximate_flips(pi, model)
    else:
        stages = sort_by_signed_reversals(Permutation(signed_by_runs(pi.array)))
        best = tuple(Reversal(move.i, move.j) for stage in stages for move in stage.moves if move.i < move.j)
    lower, rule, sign = lower_bound(pi, model), Rule.APPROXIMATION, -1 if model.signed else 1

    def apart(left: int, right: int) -> int:
        return right - left != 1 if model.signed else abs(right - left) != 1

    def descend(stack: list[int], gaps: int, moves: int) -> tuple[Move, ...] | None:
        if not gaps:
            return ()
        if time.monotonic() >= deadline:
            raise TimeoutError
        for move in allowed:
            i, j = move.i, move.j
            left = gaps + apart(sign * stack[i], stack[j + 1]) - apart(stack[j], stack[j + 1])
            if not model.prefix:
                left += apart(stack[i - 1], stack[j]) - apart(stack[i - 1], stack[i])
            if left <= (moves - 1) * (2 - model.prefix):
                rest = descend(stack[:i] + [sign * k for k in stack[j : i - 1 : -1]] + stack[j + 1 :], left, moves - 1)
                if rest is not None:
                    return (move, *rest)
        return None

    start = [0, *pi, pi.n + 1]
    gaps = sum(map(apart, start[model.prefix : -1], start[model.prefix + 1 :]))
    try:
        while lower < len(best) and time_limit and pi.n < 60:
            allowed = list(model.moves(pi.n))
            if progress:
                progress(Distance(model, lower, len(best)))
            if (found := descend(start, gaps, lower)) is None:
                lower += 1
            else:
                best, rule = found, Rule.SEARCH
    except TimeoutError:
        pass
    return Scenario._proven(pi, model, [Stage(rule, (move,)) for move in best], lower)
