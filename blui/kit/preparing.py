"""Compiling a turbulence model on its first use, while the server goes on answering."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import flask
from numba.core import event

from blmodels import Closure, solve
from blmodels.correlations import wind_tunnel
from blmodels.inputs.closure import MODELS
from blui.kit.pacing import TooSlow
from blui.kit.protocol import State
from blui.markup import messages_html

# Reading a compiled model from disk takes under a second; compiling it takes about a minute.
LONGEST_WAIT = 2.0  # seconds
_preparations: dict[str, "_Preparation"] = {}
_lock = threading.Lock()
LONGEST_TURN = 300.0  # seconds; a process that is killed in its turn never ends it
_turns: Any = None  # a lock that this server's processes share, if it has several


class Preparing(TooSlow):
    def __init__(self, model: str) -> None:
        super().__init__(
            f"The {model} model is being prepared. That happens once, and takes about a minute."
        )


class _Preparation(event.Listener):
    """A model's first solve, in a thread of its own."""

    def __init__(self, model: str) -> None:
        self.is_done = False
        self.is_done_or_compiling = threading.Event()
        self.thread = threading.Thread(target=self._run, args=[model], daemon=True)
        self.thread.start()

    def _run(self, model: str) -> None:
        try:
            with self._turn(), event.install_listener("numba:compile", self):
                prepare(model)
        finally:  # after a failure, the request's own solve reports it
            self.is_done = True
            self.is_done_or_compiling.set()

    @contextmanager
    def _turn(self) -> Iterator[None]:
        has_turn = _turns is not None and _turns.acquire(timeout=LONGEST_WAIT)
        if _turns is not None and not has_turn:
            self.is_done_or_compiling.set()  # another process is compiling
            has_turn = _turns.acquire(timeout=LONGEST_TURN)
        try:
            yield
        finally:
            if has_turn:
                _turns.release()

    def on_start(self, _: Any) -> None:
        self.is_done_or_compiling.set()

    def on_end(self, _: Any) -> None:
        pass


def take_turns(lock: Any) -> None:
    """Of the processes given this lock, one compiles a model, and the rest read it from disk."""
    global _turns
    _turns = lock


def prepare(*models: str) -> None:
    """Compile these models now, or read them from disk; by default, all."""
    for model in models or MODELS:
        solve(wind_tunnel.tunnel_case(0.7, 0.1, closure=Closure(model=model)))


def require(model: str) -> None:
    """Within a request, raise `Preparing` if a solve would have to wait for the compiler."""
    if model == Closure.model or not flask.has_request_context():
        return  # the default was compiled as the app started
    with _lock:
        if model not in _preparations:
            _preparations[model] = _Preparation(model)
    preparation = _preparations[model]
    preparation.is_done_or_compiling.wait(LONGEST_WAIT)
    if not preparation.is_done:
        raise Preparing(model)


@contextmanager
def waiting(state: State) -> Iterator[None]:
    """Turn `Preparing` into a notice, and a sign for the browser to ask again."""
    try:
        yield
    except Preparing as reason:
        text = f"{reason} The result will appear by itself; other models work meanwhile."
        state["parts"]["messages"] = messages_html([("info", text)])
        state["preparing"] = True
