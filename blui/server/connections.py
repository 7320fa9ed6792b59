"""Serving HTTP with waitress, from a listening socket that other processes may share.

A browser keeps a connection open, and so stays with the process that accepted it. Left alone, a
class can pile up on one process while the rest are idle. So a busy process leaves new connections
to the others, and closes a connection whose request had to wait, which then comes back to an idle
one. Someone who is alone keeps the connection, and pays for no new one.
"""

import logging
import socket
import threading
import time
from functools import partial
from typing import Any

import flask
from waitress.channel import HTTPChannel
from waitress.server import TcpWSGIServer

THREADS = 8
LONGEST_DEFERRAL = 0.02  # seconds; then a busy process accepts, as all may be busy
# A browser holds up to six connections. Beyond MOST_KEPT, each is closed after its reply, so that
# idle ones never keep a visitor out. macOS allows a process 256 open files.
MOST_KEPT, MOST_OPEN = 100, 200


class _Channel(HTTPChannel):  # type: ignore[misc]
    def service(self) -> None:
        try:
            super().service()
        finally:
            if not self.server.is_busy():
                self.server.idle.set()


class Server(TcpWSGIServer):  # type: ignore[misc]
    """`run` serves until the process is interrupted."""

    channel_class = _Channel

    def __init__(self, app: flask.Flask, listener: socket.socket, is_shared: bool) -> None:
        self.listener, self.is_shared, self.idle = listener, is_shared, threading.Event()
        self.idle.set()
        # A page's scripts arrive in a burst, and waitress would warn of the queue each time.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        largest = app.config["MAX_CONTENT_LENGTH"]  # waitress stores a body before we see it
        # waitress's own socket stays unbound. It would poll the listener, and so wake every process
        # for each connection; `_accept` blocks instead, and the system wakes one.
        super().__init__(
            app, _start=False, bind_socket=False, threads=THREADS, max_request_body_size=2 * largest
        )

    def getsockname(self) -> tuple[str, str]:
        host, port, *_ = self.listener.getsockname()
        return host, str(port)

    def run(self) -> None:
        threading.Thread(target=self._accept, daemon=True).start()
        super().run()

    def is_busy(self, apart_from: _Channel | None = None) -> bool:
        channels = list(self.active_channels.values())  # a copy, as another thread changes them
        return any(channel.requests for channel in channels if channel is not apart_from)

    def add_task(self, channel: _Channel) -> None:
        self.idle.clear()
        is_queued = self.is_shared and self.is_busy(apart_from=channel)
        if is_queued or len(self.active_channels) > MOST_KEPT:
            channel.requests[0].headers["CONNECTION"] = "close"  # as if the browser had asked
        super().add_task(channel)

    def _accept(self) -> None:
        added = threading.Semaphore(0)
        while self.listener.fileno() >= 0:
            if self.is_shared:
                self.idle.wait(LONGEST_DEFERRAL)
            if len(self.active_channels) >= MOST_OPEN:
                time.sleep(LONGEST_DEFERRAL)
                continue
            try:
                connection, address = self.listener.accept()
            except OSError:  # the visitor has left already, or no more files can be opened
                time.sleep(LONGEST_DEFERRAL)
                continue
            self.idle.clear()  # its request is on the way
            self.trigger.pull_trigger(partial(self._add, connection, address, added))
            added.acquire()

    def _add(self, connection: socket.socket, address: Any, added: threading.Semaphore) -> None:
        """In waitress's own thread, which alone may change its list of connections."""
        try:
            self.set_socket_options(connection)
            self.channel_class(self, connection, address, self.adj, map=self._map)
        except OSError:  # the visitor has left already
            connection.close()
        finally:
            added.release()
