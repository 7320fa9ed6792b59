"""Keeping a study of many cases from holding the server, or from slowing the other users."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from blmodels import studies

SECONDS_ALLOWED = 8.0  # of the processor, for one request
BUSY_FOR = 0.05  # seconds, from the start of a quick request
PAUSE = 0.005  # before each case of a study, while the process is busy
_busy_until = 0.0


class TooSlow(Exception):
    """Not an `InputError`, which a study would take for the fault of one of its cases."""


def note_quick_request() -> None:
    """Threads take turns at Python, so beside a busy study a short request would take many."""
    global _busy_until
    _busy_until = time.monotonic() + BUSY_FOR


@contextmanager
def paced() -> Iterator[None]:
    start = time.thread_time()

    def before_case() -> None:
        if time.monotonic() < _busy_until:
            time.sleep(PAUSE)
        if time.thread_time() - start > SECONDS_ALLOWED:
            raise TooSlow(
                f"This study would take the server more than {SECONDS_ALLOWED:g} seconds. Give the "
                "tables fewer or smoother rows, or run it with Copy as Python."
            )

    with studies.supervised(before_case):
        yield
