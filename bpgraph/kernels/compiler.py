"""Kernels are plain Python until `compiled` is asked for one, so importing them costs nothing."""

import hashlib
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from threading import Lock
from types import FunctionType
from typing import Any, TypeVar, cast

import numpy as np

__all__ = ["compiled", "kernel", "quickest"]

Function = TypeVar("Function", bound=Callable[..., Any])

_ONE_CALL = 0.3
"""Seconds that loading the compiler and a cached kernel takes, roughly."""
_ALL_CALLS = 3.0
"""Seconds that compiling a kernel takes, roughly."""

_kernels: set[Callable[..., Any]] = set()
_unregistered: list[Callable[..., Any]] = []
_dispatchers: dict[Callable[..., Any], Any] = {}
_interpreted: Counter[Callable[..., Any]] = Counter()
_lock = Lock()


def kernel(function: Function) -> Function:
    """Mark a function as numba can compile it, and let other kernels call it."""
    _kernels.add(function)
    _unregistered.append(function)
    return function


def compiled(function: Function) -> Function:
    """The kernel as machine code that releases the GIL, cached on disk wherever numba can write.

    The cache is refreshed when its file changes, or that of any kernel which it calls by name.
    """
    with _lock:
        if function not in _dispatchers:
            _dispatchers[function] = _dispatcher(function)
        return cast(Function, _dispatchers[function])


def quickest(function: Function, microseconds: int) -> Function:
    """The kernel as it is, for a job that Python ends in about that time, unless compiling it pays.

    It pays for one long job, or once many short ones have added up. Uncompiled, the kernel sees its arrays
    as memory views, which Python reads three times as fast: it may only index them and iterate over them.
    """
    _interpreted[function] += microseconds
    if function in _dispatchers or microseconds > _ONE_CALL * 1e6 or _interpreted[function] > _ALL_CALLS * 1e6:
        return compiled(function)
    return cast(Function, lambda *arguments: function(*map(_viewed, arguments)))


def _viewed(argument: Any) -> Any:
    if isinstance(argument, tuple):
        return tuple.__new__(type(argument), map(_viewed, argument))
    return argument.data if isinstance(argument, np.ndarray) else argument


def _dispatcher(function: Callable[..., Any]) -> Any:
    import numba
    from numba.extending import register_jitable

    while _unregistered:
        register_jitable(_unregistered.pop())
    # Numba watches only the kernel's own file, but names the cache after the function.
    named = FunctionType(function.__code__, function.__globals__, None, function.__defaults__, function.__closure__)
    named.__qualname__ = f"{function.__qualname__}_{_fingerprint(function)}"
    try:
        return numba.njit(named, cache=True, nogil=True)
    except RuntimeError:  # no folder to cache in
        return numba.njit(named, nogil=True)


def _fingerprint(function: Callable[..., Any]) -> str:
    """A digest of what is compiled into a kernel from elsewhere: other kernels' files, and whole numbers."""
    reached, digest = [function], hashlib.sha256()
    for caller in reached:
        for value in map(caller.__globals__.get, caller.__code__.co_names):
            if isinstance(value, int):
                digest.update(f"{value},".encode())
            elif isinstance(value, FunctionType) and value in _kernels and value not in reached:
                reached.append(value)
    for file in sorted({callee.__code__.co_filename for callee in reached} - {function.__code__.co_filename}):
        with suppress(OSError):
            digest.update(Path(file).read_bytes())
    return digest.hexdigest()[:12]
