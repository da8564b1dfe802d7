"""How long a caller that has another answer at hand will wait for the compiler."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_deadline = ContextVar("deadline", default=math.inf)


class StillCompilingError(Exception):
    """The caller's time is up, and its kernel is not ready. The compiler goes on, for later calls."""


@contextmanager
def patient_until(deadline: float) -> Iterator[None]:
    """Within this, a kernel that has yet to be compiled at that time raises `StillCompilingError`."""
    token = _deadline.set(deadline)
    try:
        yield
    finally:
        _deadline.reset(token)


def patience_left() -> float:
    """In seconds."""
    return _deadline.get() - time.monotonic()
