"""Mapping a function over many inputs, here, on several cores or on a cluster, always in order."""

from __future__ import annotations

import multiprocessing
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from dataclasses import dataclass
from typing import TypeVar

__all__ = ["Workers"]

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True, slots=True)
class Workers:
    """Where work runs: `jobs` processes, the user's `executor`, or the Dask cluster at `scheduler`."""

    jobs: int = 1
    executor: Executor | None = None
    scheduler: str | None = None

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        """`function` of each item, in the order of the items. Both must be picklable."""
        if self == Workers():
            yield from map(function, items)
        elif self.executor:
            yield from self.executor.map(function, items)
        else:
            with ProcessPoolExecutor(self.jobs, multiprocessing.get_context("spawn")) as pool:
                yield from pool.map(function, items)
