"""Running kernels in short slices, so that time is kept and Ctrl-C is heard.

Work is measured in the nanoseconds that a compiled kernel would roughly take. It is counted, not timed, so
whatever is decided by it is decided alike on every machine.
"""

import time
from collections.abc import Callable
from typing import Any

from bpgraph.kernels.compiler import Function, compiled, compiling_pays, interpreted
from bpgraph.kernels.waiting import is_compiled

_INTERPRETED_A_MICROSECOND = 8
"""The work that Python does in that time."""
_MOST_INTERPRETED, _LONGEST_INTERPRETED_STEP = 3_000_000, 250_000
_INTERPRETED_SLICE, _COMPILED_SLICE = 100_000, 5_000_000


class OutOfTimeError(Exception):
    """The time limit has passed."""


class Runner:
    """Hands out kernels a slice at a time until `deadline`, and calls `tick` in between.

    A kernel is interpreted until that has cost as much as loading the compiler would, and then for as long as
    the compiler takes. But if a single step would overrun a short limit, it waits for the compiler.
    """

    def __init__(self, deadline: float, tick: Callable[[], object] = lambda: None) -> None:
        self._deadline, self._tick = deadline, tick
        self._interpreted = 0

    @property
    def time_left(self) -> float:
        return self._deadline - time.monotonic()

    def check(self) -> None:
        """Tick, and raise `OutOfTimeError` if the time is up."""
        self._tick()
        if self.time_left <= 0:
            raise OutOfTimeError

    def slice(
        self, kernel: Function, arguments: tuple[Any, ...], work: int, wanted: int, slowness: int = 1
    ) -> tuple[Function, int]:
        """The kernel in the quickest form at hand, and how many of the `wanted` steps, each of that `work`, to take.

        Interpreted, a step counts for `slowness` times as much.
        """
        slow_work = work * slowness
        quota = min(wanted, 1 + _INTERPRETED_SLICE // slow_work)
        is_long = self._interpreted + wanted * slow_work > _MOST_INTERPRETED
        pays = is_long or compiling_pays(kernel, quota * slow_work // _INTERPRETED_A_MICROSECOND)
        while True:
            self.check()
            if pays and is_compiled(kernel, arguments, patience=self.time_left / 2):
                return compiled(kernel), min(wanted, 1 + _COMPILED_SLICE // work)
            if not pays or slow_work <= _LONGEST_INTERPRETED_STEP:
                self._interpreted += quota * slow_work
                return interpreted(kernel), quota
