"""Compiling that is left to a process of its own when this one ends, so that short runs fill the cache too."""

import atexit
import os
import pickle
import sys
import threading
from collections.abc import Callable
from contextlib import suppress

COMPILER_THREAD = "bpgraph compiler"
unfinished: dict[object, Callable[[], object]] = {}
"""For each kernel that was wanted and is not compiled, a call that compiles it, and that can be pickled."""

_FINISH = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer)\n"
    "for finish in pickle.load(sys.stdin.buffer): finish()"
)


@atexit.register
def _halt_the_compiler() -> None:
    """Let a call into LLVM return, and allow no other. The process may abort if it ends in the middle of one."""
    if any(thread.name == COMPILER_THREAD for thread in threading.enumerate()):
        with suppress(AttributeError):  # llvmlite's lock is private
            from llvmlite.binding import ffi

            ffi.lib._lock.__enter__()


@atexit.register
def _finish_elsewhere() -> None:
    if unfinished:
        from subprocess import DEVNULL, PIPE, Popen

        with suppress(OSError, ValueError, pickle.PicklingError):
            message = pickle.dumps(sys.path) + pickle.dumps(list(unfinished.values()))
            command = [sys.executable, "-c", _FINISH]
            process = Popen(command, stdin=PIPE, stdout=DEVNULL, stderr=DEVNULL, start_new_session=os.name == "posix")
            assert process.stdin is not None
            with process.stdin:
                process.stdin.write(message)
            process.returncode = 0  # nobody will wait for it


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=unfinished.clear)  # the parent sees to them
