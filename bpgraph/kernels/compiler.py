"""Kernels are plain Python until `compiled` is asked for one, so importing them costs nothing."""

from collections.abc import Callable
from functools import cache
from threading import Lock
from typing import Any, TypeVar, cast

__all__ = ["compiled", "kernel"]

Function = TypeVar("Function", bound=Callable[..., Any])

_unregistered: list[Callable[..., Any]] = []
_lock = Lock()


def kernel(function: Function) -> Function:
    """Mark a function as numba can compile it, and let other kernels call it."""
    _unregistered.append(function)
    return function


def compiled(function: Function) -> Function:
    """The kernel as machine code that releases the GIL, cached on disk wherever numba can write.

    Numba refreshes the cache when the kernel's own file changes, but not when a kernel that it calls
    from another file does.
    """
    with _lock:
        return cast(Function, _dispatcher(function))


@cache
def _dispatcher(function: Callable[..., Any]) -> Any:
    import numba
    from numba.extending import register_jitable

    while _unregistered:
        register_jitable(_unregistered.pop())
    try:
        return numba.njit(function, cache=True, nogil=True)
    except RuntimeError:  # no folder to cache in
        return numba.njit(function, nogil=True)
