"""Keeping several processes running, and leaving none behind."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from multiprocessing.connection import wait
from typing import Any

# Forked workers share the parent's memory, and start at once. Only on Linux is that safe.
START_METHOD = "fork" if sys.platform == "linux" else "spawn"
# Given in a worker, it does what is slow, and returns the function that then runs for ever.
Preparation = Callable[[], Callable[[], None]]


class WorkersFailed(Exception):
    pass


def context() -> Any:
    return multiprocessing.get_context(START_METHOD)


class _Worker:
    def __init__(self, prepare: Preparation) -> None:
        self._news, sender = context().Pipe(duplex=False)
        self.process = context().Process(target=_work, args=(prepare, sender), daemon=True)
        self._is_ready = False
        with sender:
            self.process.start()

    def became_ready(self) -> bool:
        """Wait until it is ready, or has ended without being so."""
        if not self._news.closed:
            with self._news:
                try:
                    self._is_ready = self._news.recv()
                except (EOFError, OSError):
                    self._is_ready = False
        return self._is_ready


def keep_running(prepare: Preparation, count: int, when_ready: Callable[[], None]) -> None:
    """Run `count` workers until this process is interrupted, and replace any that ends.

    One that ends before it is ready would only do so again, so it is not replaced.
    """
    workers: list[_Worker] = []
    try:
        workers.extend(_Worker(prepare) for _ in range(count))
        if not all(worker.became_ready() for worker in workers):
            raise WorkersFailed("a worker process could not start")
        when_ready()
        while workers:
            # With a time limit, since on Windows Ctrl+C does not interrupt a wait.
            wait([worker.process.sentinel for worker in workers], timeout=0.5)
            for ended in [worker for worker in workers if not worker.process.is_alive()]:
                workers.remove(ended)
                if ended.became_ready():
                    workers.append(_Worker(prepare))
                    news = f"ended with status {ended.process.exitcode}, and was replaced"
                else:
                    news = f"could not start, which leaves {len(workers)}"
                print(f"stanton: A worker process {news}.", file=sys.stderr, flush=True)
        raise WorkersFailed("no worker process is left")
    finally:
        for worker in workers:
            worker.process.kill()  # it keeps no state
        for worker in workers:
            worker.process.join()


def _work(prepare: Preparation, ready: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl+C
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    run = prepare()
    with ready:
        ready.send(True)
    run()


def _end_with_parent() -> None:
    """A parent that is killed outright cannot stop its workers."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
