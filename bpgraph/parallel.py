"""Mapping a function over many inputs, here, on several cores or on a cluster, always in order."""

from __future__ import annotations

import signal
import threading
import time
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from itertools import islice
from typing import Generic, TypeVar

from bpgraph.errors import BpgraphError, InputError, InputWarning

__all__ = ["Progress", "Workers"]

Item = TypeVar("Item")
Result = TypeVar("Result")

Progress = Callable[[int, int], object]
"""Called with how much is done, and how much there is."""

_CHUNK_SECONDS = 0.1
_CHUNKS_A_WORKER = 8
_CONNECT_SECONDS = 10


@dataclass(frozen=True, slots=True)
class Workers:
    """Where work runs: in `jobs` processes (0 is one a core), on an `executor`, or on the Dask cluster at `scheduler`.

    >>> list(Workers().map(abs, [-1, 2, -3]))
    [1, 2, 3]
    """

    jobs: int = 1
    executor: Executor | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.jobs, int) or self.jobs < 0:
            raise InputError(f"jobs is a whole number, or 0 for one a core, not {self.jobs!r}")
        if self.executor is not None and not hasattr(self.executor, "submit"):
            raise InputError(f"an executor is a concurrent.futures.Executor, not {type(self.executor).__name__}")
        if (self.jobs != 1) + (self.executor is not None) + (self.scheduler is not None) > 1:
            raise InputError("give only one of jobs, an executor and a scheduler")

    @property
    def local(self) -> bool:
        """Whether work runs in the calling thread."""
        return self == Workers()

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Generator[Result, None, None]:
        """`function` of each item, in the order of the items. An error comes in its item's turn."""
        if self.local:
            yield from map(function, items)
            return
        try:
            with self._open() as (executor, count):
                yield from _in_chunks(executor, count * _CHUNKS_A_WORKER, function, iter(items))
        except BrokenExecutor as error:
            raise BpgraphError("a worker process died, perhaps for lack of memory: try fewer jobs") from error

    def _open(self) -> AbstractContextManager[tuple[Executor, int]]:
        """An executor, and about how many workers it has."""
        if self.executor is not None:
            return nullcontext((self.executor, 32))
        return _processes(self.jobs) if self.scheduler is None else _cluster(self.scheduler)


@dataclass(frozen=True, slots=True)
class _Chunk(Generic[Result]):
    results: list[Result]
    error: Exception | None
    seconds: float


def _work(function: Callable[[Item], Result], items: list[Item]) -> _Chunk[Result]:
    start, results, failure = time.perf_counter(), [], None
    try:
        for item in items:
            results.append(function(item))
    except Exception as error:
        failure = error
    return _Chunk(results, failure, time.perf_counter() - start)


def _in_chunks(
    executor: Executor, window: int, function: Callable[[Item], Result], items: Iterator[Item]
) -> Iterator[Result]:
    """Keep `window` chunks under way, each sized from the last so that sending it costs little."""
    pending: deque[Future[_Chunk[Result]]] = deque()
    size = 1
    try:
        while True:
            while len(pending) < window and (batch := list(islice(items, size))):
                pending.append(executor.submit(_work, function, batch))
            if not pending:
                return
            chunk = pending.popleft().result()
            yield from chunk.results
            if chunk.error is not None:
                raise chunk.error
            size = max(1, min(2 * size, int(len(chunk.results) * _CHUNK_SECONDS / (chunk.seconds + 1e-6))))
    finally:
        for future in pending:
            future.cancel()


@contextmanager
def _processes(jobs: int) -> Iterator[tuple[Executor, int]]:
    # Unlike the standard pool, loky sends lambdas and notebook functions, and needs no `__main__` guard.
    import loky

    count = jobs or loky.cpu_count()
    pool = loky.ProcessPoolExecutor(count)
    try:
        with _deaf_to_interrupts():
            pool.submit(int)  # starts the workers
        yield pool, count
    finally:
        pool.shutdown(kill_workers=True)


@contextmanager
def _deaf_to_interrupts() -> Iterator[None]:
    """Processes started here ignore Ctrl-C for good. Their parent hears it, and ends them quietly."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


@contextmanager
def _cluster(address: str) -> Iterator[tuple[Executor, int]]:
    try:
        import distributed
    except ImportError:
        raise BpgraphError("a scheduler needs Dask: install bpgraph's `cluster` extra, or `distributed`") from None
    if not address.strip():
        raise InputError("the scheduler's address is empty")
    try:
        client = distributed.Client(address.strip(), timeout=_CONNECT_SECONDS, set_as_default=False)
    except ValueError as error:
        raise InputError(f"{address!r} is not a scheduler's address, such as tcp://HOST:8786: {error}") from None
    except OSError:
        raise BpgraphError(f"no Dask scheduler answers at {address}") from None
    with client:
        count = sum(client.nthreads().values())
        if not count:
            warnings.warn(f"waiting: the cluster at {address} has no workers yet", InputWarning, stacklevel=2)
        try:
            yield client.get_executor(pure=False), max(count, 4)
        except distributed.KilledWorker as error:
            raise BpgraphError("the same piece of work ended one worker after another") from error
        except (CancelledError, distributed.comm.core.CommClosedError) as error:
            raise BpgraphError(f"lost the Dask scheduler at {address}") from error
