"""Keeping a study of many cases from holding the server, or from slowing the other users."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from blmodels import studies

SECONDS_ALLOWED = 8.0  # of the processor, for one request
LONGEST_WAIT = 0.02  # before each case, so that a study gets on even in a busy process


class TooSlow(Exception):
    """Not an `InputError`, which a study would take for the fault of one of its cases."""


class _QuickRequests:
    """Those that this process is answering now."""

    def __init__(self) -> None:
        self._count, self._changed = 0, threading.Condition()

    def add(self, number: int) -> None:
        with self._changed:
            self._count += number
            self._changed.notify_all()

    def wait_for_none(self, seconds: float) -> None:
        with self._changed:
            self._changed.wait_for(lambda: self._count == 0, seconds)


_quick = _QuickRequests()


@contextmanager
def ahead_of_studies() -> Iterator[None]:
    """Threads take turns at Python, so beside a busy one a short request would take many turns."""
    _quick.add(1)
    try:
        yield
    finally:
        _quick.add(-1)


@contextmanager
def paced() -> Iterator[None]:
    start = time.thread_time()

    def before_case() -> None:
        _quick.wait_for_none(LONGEST_WAIT)
        if time.thread_time() - start > SECONDS_ALLOWED:
            raise TooSlow(
                f"This study would take the server more than {SECONDS_ALLOWED:g} seconds. Give the "
                "tables fewer or smoother rows, or run it with Copy as Python."
            )

    with studies.supervised(before_case):
        yield
