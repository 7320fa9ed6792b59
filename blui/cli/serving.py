"""`stanton serve`."""

import argparse
import logging
import re
import socket
import sys
import threading
import webbrowser

from blui.cli.arguments import whole

DEFAULT_PORT = 8050


def add_options(serving: argparse.ArgumentParser) -> None:
    serving.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other machines in")
    serving.add_argument(
        "--port",
        type=whole(0, 65535),
        help=f"by default {DEFAULT_PORT}, or any free port if that is taken",
    )
    serving.add_argument("--no-browser", action="store_true", help="do not open a browser")
    serving.add_argument("--prefix", type=_path, help="a path to serve under, such as /stanton")


def run(options: argparse.Namespace) -> None:
    serve(options.host, options.port, not options.no_browser, options.prefix)


def _path(text: str) -> str:
    if not re.fullmatch(r"/?(\w[\w.~-]*(/|$))*", text, re.ASCII):
        raise argparse.ArgumentTypeError(f"must be a path such as /stanton; got {text!r}")
    return text


def _listen(host: str, port: int | None) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, DEFAULT_PORT if port is None else port), family=family)
    except OSError as error:
        if port is None:
            return _listen(host, 0)
        sys.exit(f"stanton: cannot listen on {host}, port {port}: {error.strerror}")


def serve(host: str, port: int | None, open_browser: bool, prefix: str | None = None) -> None:
    _listen(host, port).close()  # a bad address should fail now, not after compiling
    # Imported here so that --help is quick.
    import waitress

    from blui.server.starting import started_app

    app = started_app(prefix)
    listener = _listen(host, port)
    name = {"0.0.0.0": "127.0.0.1", "::": "[::1]"}.get(host, f"[{host}]" if ":" in host else host)
    address = f"http://{name}:{listener.getsockname()[1]}{app.get_relative_path('/')}"
    print(f"Stanton is running at {address} (Ctrl+C stops it)", flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    # A page's scripts arrive in a burst, and waitress would warn of the queue each time.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    largest = app.server.config["MAX_CONTENT_LENGTH"]  # waitress stores a body before we see it
    waitress.serve(
        app.server, sockets=[listener], threads=8, max_request_body_size=2 * largest, _quiet=True
    )
