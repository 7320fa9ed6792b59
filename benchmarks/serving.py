"""Servers on loopback, and the requests that a slider makes."""

import gzip
import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from http.client import HTTPConnection, HTTPException, HTTPResponse
from pathlib import Path
from typing import Any, NamedTuple
from urllib.request import ProxyHandler, Request, build_opener

import numpy as np
import orjson

from blui.kit.links import write_link
from blui.kit.page import Page
from blui.kit.parameters import Number

ROOT = Path(__file__).parent.parent
PATIENCE = 120  # seconds; enough to compile
_DIRECT = build_opener(ProxyHandler({}))
_HEADERS = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}


class Server(NamedTuple):
    address: str
    pid: int


@contextmanager
def gunicorn(app: str = "app", workers: int = 1, **environment: str) -> Iterator[Server]:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        command = [sys.executable, "-m", "gunicorn", f"{app}:server"]
        command += [f"--workers={workers}", "--log-level=error"]
        command += [f"--bind=fd://{listener.fileno()}"]
        with subprocess.Popen(
            command, cwd=ROOT, env=os.environ | environment, pass_fds=[listener.fileno()]
        ) as process:
            try:
                address = f"http://127.0.0.1:{listener.getsockname()[1]}"
                _DIRECT.open(address, timeout=PATIENCE).close()
                yield Server(address, process.pid)
            finally:
                process.send_signal(signal.SIGINT)  # without waiting on idle connections


@contextmanager
def stanton_command(*flags: str) -> Iterator[Server]:
    """As on a lecturer's laptop; without flags, one process."""
    command = [sys.executable, "app.py", "--no-browser", "--host=127.0.0.1", "--port=0", *flags]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout is not None
            address = next(word for word in process.stdout.readline().split() if "://" in word)
            yield Server(address.rstrip("/"), process.pid)
        finally:
            process.terminate()


def shared_command() -> AbstractContextManager[Server]:
    """`stanton --share`, with its own choice of workers, but listening only on loopback."""
    return stanton_command("--share", "--advertise=none")


def _read(reply: HTTPResponse) -> tuple[Any, int]:
    sent = reply.read()
    is_packed = reply.headers["Content-Encoding"] == "gzip"
    return orjson.loads(gzip.decompress(sent) if is_packed else sent), len(sent)


def post(address: str, body: object) -> tuple[Any, int]:
    """The reply, and its size as sent."""
    with _DIRECT.open(Request(address, orjson.dumps(body), _HEADERS), timeout=30) as reply:
        return _read(reply)


def redraw(server: Server, page: Page, query: str) -> tuple[Any, int]:
    return post(f"{server.address}/_redraw", {"path": page.path, "query": query})


class Tab(HTTPConnection):
    """Like a browser's, it keeps its connection for as long as the server allows."""

    def __init__(self, server: Server) -> None:
        super().__init__(server.address.removeprefix("http://"), timeout=30)

    def redraw(self, page: Page, query: str) -> Any:
        body = orjson.dumps({"path": page.path, "query": query})
        try:
            self.request("POST", "/_redraw", body, _HEADERS)
            with self.getresponse() as reply:
                if reply.status != 200:
                    raise HTTPException(reply.status)
                return _read(reply)[0]
        except (OSError, HTTPException):
            self.close()  # the next request opens another
            raise


def slider_move(page: Page, random: np.random.Generator) -> str:
    """A link with one of the visible sliders moved, to anywhere."""
    sliders = [
        p
        for p in page.inputs
        if isinstance(p, Number) and p.place == "main" and p.applies(page.defaults)
    ]
    slider = sliders[random.integers(len(sliders))]
    value = random.uniform(slider.low, slider.high)
    return write_link(page, {slider.key: float(round(value) if slider.whole else value)})


def sleep_until(moment: float) -> None:
    with suppress(ValueError):  # already past
        time.sleep(moment - time.monotonic())
