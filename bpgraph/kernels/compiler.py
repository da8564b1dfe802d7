"""Kernels are plain Python until `compiled` is asked for one, so importing them costs nothing."""

import hashlib
from collections import Counter
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from functools import partial
from pathlib import Path
from threading import Lock, Thread
from types import CodeType, FunctionType
from typing import Any, TypeVar, cast

import numpy as np

from bpgraph.kernels.afterwards import COMPILER_THREAD, unfinished
from bpgraph.kernels.cache import ForgivingCache
from bpgraph.kernels.patience import StillCompilingError, patience_left

Function = TypeVar("Function", bound=Callable[..., Any])

_ONE_CALL = 0.3
"""Seconds that loading the compiler and a cached kernel takes, roughly."""
COMPILING = 3.0
"""Seconds that compiling a kernel takes, roughly."""
_LEAN = {"_nrt": False}
_LEAN_CALLEE = {**_LEAN, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
"""Options that numba does not document. They only save time, so a kernel that fails with them is tried without."""

_kernels: set[Callable[..., Any]] = set()
_lean: set[Callable[..., Any]] = set()
_inlined: set[Callable[..., Any]] = set()
_unregistered: list[Callable[..., Any]] = []
_callees: dict[Callable[..., Any], Any] = {}
_compiled: dict[Callable[..., Any], "Compiled"] = {}
_interpreted: Counter[Callable[..., Any]] = Counter()
_lock = Lock()


def kernel(function: Function) -> Function:
    """Mark a function as numba can compile it, and let other kernels call it."""
    _kernels.add(function)
    _unregistered.append(function)
    return function


def lean_kernel(function: Function) -> Function:
    """A `kernel` that neither makes nor returns an array, nor calls one that does, and is never passed as an argument.

    It is compiled once however many kernels call it, and counts no references, so calls cost less.
    """
    _lean.add(function)
    return kernel(function)


def inlined_kernel(function: Function) -> Function:
    """A `kernel` that is compiled into each caller. That takes longer, and pays where it has little to do in a call."""
    _inlined.add(function)
    return kernel(function)


def compiled(function: Function) -> Function:
    """The kernel as machine code that releases the GIL, cached on disk wherever numba can write.

    The cache is refreshed when its file changes, or that of any kernel which it calls by name.
    """
    return cast(Function, _compiled.get(function) or _compiled.setdefault(function, Compiled(function)))


def interpreted(function: Function) -> Function:
    """The kernel as Python, seeing its arrays as memory views, which Python reads three times as fast.

    It may only index, slice and iterate over them.
    """
    return cast(Function, lambda *arguments: function(*map(_viewed, arguments)))


def compiling_pays(function: Callable[..., Any], microseconds: int) -> bool:
    """Whether to compile for a job that Python ends in about that time: one long job, or many short ones."""
    _interpreted[function] += microseconds
    return function in _compiled or microseconds > _ONE_CALL * 1e6 or _interpreted[function] > COMPILING * 1e6


def quickest(function: Function, microseconds: int) -> Function:
    """The kernel `interpreted`, for a job that Python ends in about that time, unless compiling it pays.

    If loading it would pay but it is not cached, and Python is done before the compiler would be, that is postponed.
    """
    if not compiling_pays(function, microseconds):
        return interpreted(function)
    if _interpreted[function] > COMPILING * 1e6 or is_cached(function) or _is_too_long(microseconds):
        return compiled(function)

    def meanwhile(*arguments: Any) -> Any:
        postpone(function, arguments)
        return interpreted(function)(*arguments)

    return cast(Function, meanwhile)


def _is_too_long(microseconds: int) -> bool:
    """Whether Python would try the caller's patience. It cannot be stopped, but waiting for the compiler can."""
    return microseconds / 1e6 > patience_left() + _ONE_CALL


def is_turned_off() -> bool:
    """Whether the user has set NUMBA_DISABLE_JIT, so that `compiled` kernels are `interpreted`. It loads numba."""
    import numba

    return bool(numba.config.DISABLE_JIT)


def is_cached(function: Callable[..., Any]) -> bool:
    """Whether `compiled(function)` is in use, or on disk. It loads the compiler."""
    return function in _compiled or _is_on_disk(function)


def _is_on_disk(function: Callable[..., Any]) -> bool:
    return bool((cache := _cache(function)) and cache.is_filled())


def postpone(function: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
    """Have the kernel compiled for such arguments when this process ends, for the runs to come."""
    is_ready = function in _compiled and _compiled[function].dispatcher is not None
    if not is_ready and function not in unfinished and _cache(function):
        from numba import typeof

        unfinished[function] = partial(_compile, function, tuple(map(typeof, arguments)))


def _compile(function: Callable[..., Any], signature: tuple[Any, ...]) -> None:
    with suppress(Exception):  # a call that needs it will try again, and can fall back or report the fault
        _dispatcher(function, lean=True).compile(signature)


def _cache(function: Callable[..., Any]) -> ForgivingCache | None:
    with suppress(Exception), _lock:  # numba may have dropped an option, which `Compiled` deals with
        if isinstance(cache := _dispatcher(function, lean=True)._cache, ForgivingCache):
            return cache
    return None


class Compiled:
    """A kernel whose first call, which loads or compiles it, is made in another thread.

    Ctrl-C is raised in the main thread, and LLVM's callbacks would swallow it there, or be left half done.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self.dispatcher: Any = None
        """Numba's, once it holds machine code."""

    def __call__(self, *arguments: Any) -> Any:
        if self.dispatcher is not None:
            return self.dispatcher(*arguments)
        outcome = self.start(*arguments)
        while not wait([outcome], timeout=0.05).done:  # on Windows, an endless wait is deaf too
            if patience_left() < 0 and not _is_on_disk(self._function):
                postpone(self._function, arguments)
                raise StillCompilingError
        return outcome.result()

    def start(self, *arguments: Any) -> Future[Any]:
        """Call it without waiting."""
        outcome: Future[Any] = Future()

        def work() -> None:
            try:
                outcome.set_result(self._first_call(arguments, lean=True))
            except BaseException as error:
                outcome.set_exception(error)

        Thread(target=work, name=COMPILER_THREAD, daemon=True).start()
        return outcome

    def _first_call(self, arguments: tuple[Any, ...], lean: bool) -> Any:
        dispatcher = None
        try:
            with _lock:
                dispatcher = _dispatcher(self._function, lean)
            return dispatcher(*arguments)
        except Exception:
            if not lean or _holds_code(dispatcher):
                raise
            return self._first_call(arguments, lean=False)
        finally:
            if _holds_code(dispatcher):
                self.dispatcher = dispatcher
                unfinished.pop(self._function, None)


def _holds_code(dispatcher: Any) -> bool:
    """An interpreted kernel, which stands in if numba `is_turned_off`, is as ready as it will ever be."""
    return dispatcher is not None and bool(getattr(dispatcher, "signatures", True))


def _viewed(argument: Any) -> Any:
    if isinstance(argument, tuple):
        return tuple.__new__(type(argument), map(_viewed, argument))
    return argument.data if isinstance(argument, np.ndarray) else argument


def _dispatcher(function: Callable[..., Any], lean: bool) -> Any:
    import numba
    from numba.extending import register_jitable

    from bpgraph.kernels import vectors_in_numba  # noqa: F401

    if is_turned_off():
        return interpreted(function)
    while _unregistered:
        callee = _unregistered.pop()
        register_jitable(forceinline=callee in _inlined)(callee)
    entry = _copy(function)
    if lean:
        _link(entry)
    # Numba watches only the kernel's own file, but names the cache after the function.
    name = f"{function.__name__}_{_fingerprint(function)}"
    entry.__qualname__ = name
    options = {"nogil": True, **(_LEAN if lean and function in _lean else {})}
    try:
        dispatcher = numba.njit(entry, cache=True, **options)
        dispatcher._cache = ForgivingCache(dispatcher._cache, name)
    except (RuntimeError, OSError, AttributeError):  # no folder to cache in, or no way to guard the cache
        return numba.njit(entry, **options)
    return dispatcher


def _link(copy: FunctionType) -> None:
    """Bind the names of the lean kernels that a copy calls to their compiled forms."""
    import numba

    for name, value in _mentions(copy).items():
        if isinstance(value, FunctionType) and value in _lean:
            if value not in _callees:
                _callees[value] = numba.njit(callee := _copy(value), **_LEAN_CALLEE)
                _link(callee)
            copy.__globals__[name] = _callees[value]


def _copy(function: Callable[..., Any]) -> FunctionType:
    """The same code, with global names of its own."""
    return FunctionType(
        function.__code__, dict(function.__globals__), None, function.__defaults__, function.__closure__
    )


def _mentions(function: Callable[..., Any]) -> dict[str, object]:
    """The globals that a function names, also within its comprehensions and inner functions."""
    codes = [function.__code__]
    for code in codes:
        codes += (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return {name: function.__globals__.get(name) for code in codes for name in code.co_names}


def _fingerprint(function: Callable[..., Any]) -> str:
    """A digest of what is compiled into a kernel from elsewhere: other kernels, vectors, and whole numbers."""
    reached, digest = [function], hashlib.sha256()
    for caller in reached:
        for value in _mentions(caller).values():
            if isinstance(value, int):
                digest.update(f"{value},".encode())
            elif isinstance(value, FunctionType) and value in _kernels and value not in reached:
                reached.append(value)
    files = {callee.__code__.co_filename for callee in reached} - {function.__code__.co_filename}
    for file in sorted({*files, str(Path(__file__).with_name("vectors_in_numba.py"))}):
        with suppress(OSError):
            digest.update(Path(file).read_bytes())
    return digest.hexdigest()[:12]
