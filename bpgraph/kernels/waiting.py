"""Getting on with a job while the compiler works.

This serves kernels that do a job in slices. Their last argument is a number, such as how much to do. Given 0 for
that, and empty arrays, they touch nothing.
"""

import os
from collections.abc import Callable
from concurrent.futures import Future, wait
from functools import partial
from threading import Lock
from typing import Any, cast

import numpy as np

from bpgraph.kernels.afterwards import unfinished
from bpgraph.kernels.compiler import Compiled, Function, compiled, compiling_pays, interpreted

_LOADING = 1.0
"""Seconds to wait at first: enough to load a kernel that is cached."""
_TURN = 0.03
"""Seconds to wait each time after that. The compiler is mostly Python, and crawls beside a busy thread."""

_started: dict[Callable[..., Any], Future[Any]] = {}
_lock = Lock()


def is_ready(function: Callable[..., Any]) -> bool:
    """Whether `compiled(function)` would run at once."""
    return function in _started and cast(Compiled, compiled(function)).dispatcher is not None


def is_compiled(function: Callable[..., Any], arguments: tuple[Any, ...], patience: float = _LOADING) -> bool:
    """Whether `compiled(function)` is ready for such `arguments` and a quota.

    If not, the compiler is set to work, and given a short while, at most `patience` seconds.
    """
    if is_ready(function):
        return True
    with _lock:
        if is_new := function not in _started:
            idle = (*(value[:0].copy() if isinstance(value, np.ndarray) else value for value in arguments), 0)
            unfinished[function] = partial(_call, function, *idle)
            _started[function] = cast(Compiled, compiled(function)).start(*idle)
    outcome = _started[function]
    if wait([outcome], timeout=min(patience, _LOADING if is_new else _TURN)).done:
        outcome.result()
    return is_ready(function)


def at_hand(function: Function, arguments: tuple[Any, ...], microseconds: int) -> Function:
    """Like `quickest`, for the next slice of a job that has so long to go, but never waiting long for the compiler."""
    ready = compiling_pays(function, microseconds) and is_compiled(function, arguments, microseconds / 2e6)
    return compiled(function) if ready else interpreted(function)


def _call(function: Callable[..., Any], *arguments: Any) -> None:
    compiled(function)(*arguments)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_started.clear)  # the threads that were compiling stay behind
