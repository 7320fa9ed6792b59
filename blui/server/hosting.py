"""Running the app on a listening socket, in one process or several."""

import gc
import socket
from collections.abc import Callable
from functools import partial
from typing import Any

from dash import Dash

from blui.kit import preparing
from blui.server import workers
from blui.server.connections import Server
from blui.server.starting import started_app
from blui.server.warming import first_visits


def host(
    app: Dash,
    listener: socket.socket,
    *,
    prefix: str | None,
    origin: str | None,
    processes: int,
    when_ready: Callable[[], None],
) -> None:
    """Serve until interrupted. `prefix` is what the app was built with.

    `origin` is where others reach it, such as http://192.168.1.20:8050, if that is known.
    """
    _set_origin(app, origin)
    if processes == 1:
        server = Server(app.server, listener, is_shared=False)
        when_ready()
        server.run()
        return
    compiling = workers.context().Lock()
    if workers.START_METHOD == "fork":
        _warm_up(app)
        prepare = partial(_worker, app, listener, compiling)
    else:
        prepare = partial(_spawned_worker, prefix, origin, listener, compiling)
    workers.keep_running(prepare, processes, when_ready)


def _set_origin(app: Dash, origin: str | None) -> None:
    if origin:
        app.server.config["SHARED_ORIGIN"] = origin


def _warm_up(app: Dash) -> None:
    list(first_visits(app))
    gc.collect()
    gc.freeze()  # as in `started_app`


def _worker(app: Dash, listener: socket.socket, compiling: Any) -> Callable[[], None]:
    preparing.take_turns(compiling)
    return Server(app.server, listener, is_shared=True).run


def _spawned_worker(
    prefix: str | None, origin: str | None, listener: socket.socket, compiling: Any
) -> Callable[[], None]:
    """It builds the app again, and reads from disk the solver that the parent compiled."""
    app = started_app(prefix)
    _set_origin(app, origin)
    _warm_up(app)
    return _worker(app, listener, compiling)
