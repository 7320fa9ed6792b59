"""`stanton serve`."""

import argparse
import os
import re
import signal
import socket
import sys
import threading
import webbrowser

from blui.cli.arguments import whole
from blui.cli.audience import AS_OPENED, advertisable, find_audience, why_nobody_can_connect
from blui.cli.lesson_folders import add_lesson_folders, add_lessons_option

DEFAULT_PORT = 8050
MOST_WORKERS_UNASKED = 4  # each can take 350 MB


def add_options(serving: argparse.ArgumentParser) -> None:
    serving.add_argument(
        "--share",
        action="store_true",
        help="let anyone on the local network in, with links that they can open",
    )
    serving.add_argument(
        "--advertise",
        type=advertisable,
        default=os.environ.get("STANTON_ADVERTISE") or None,
        metavar="ADDRESS",
        help="the address or name for links and QR codes, if not the one that is found; "
        f"{AS_OPENED} keeps the one in the browser",
    )
    serving.add_argument(
        "--workers",
        type=whole(1, 60),  # Windows can wait on no more
        help="processes that serve; by default 1, or with --share one more than there are cores, "
        f"up to {MOST_WORKERS_UNASKED}",
    )
    add_lessons_option(serving)
    serving.add_argument(
        "--host", help="the address to listen on; by default 127.0.0.1, or with --share 0.0.0.0"
    )
    serving.add_argument(
        "--port",
        type=whole(0, 65535),
        help=f"by default {DEFAULT_PORT}, or any free port if that is taken",
    )
    serving.add_argument("--no-browser", action="store_true", help="do not open a browser")
    serving.add_argument("--prefix", type=_path, help="a path to serve under, such as /stanton")


def run(options: argparse.Namespace) -> None:
    add_lesson_folders(options.lessons)
    usual_host = "0.0.0.0" if options.share else "127.0.0.1"
    serve(
        usual_host if options.host is None else options.host,
        options.port,
        not options.no_browser,
        options.prefix,
        share=options.share,
        advertise=options.advertise,
        workers=options.workers,
    )


def _path(text: str) -> str:
    if not re.fullmatch(r"/?(\w[\w.~-]*(/|$))*", text, re.ASCII):
        raise argparse.ArgumentTypeError(f"must be a path such as /stanton; got {text!r}")
    return text


def _listen(host: str, port: int | None) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    address = host, DEFAULT_PORT if port is None else port
    try:
        return socket.create_server(address, family=family, backlog=1024)
    except OSError as error:
        if port is None:
            return _listen(host, 0)
        sys.exit(f"stanton: cannot listen on {host}, port {port}: {error.strerror}")


def _workers_for_a_class() -> int:
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return min(cores + 1, MOST_WORKERS_UNASKED)


def serve(
    host: str,
    port: int | None,
    open_browser: bool,
    prefix: str | None = None,
    *,
    share: bool = False,
    advertise: str | None = None,
    workers: int | None = None,
) -> None:
    """Serve until interrupted. The arguments are the flags of docs/hosting.md."""
    with _listen(host, port) as trial:  # a bad address should fail now, not after compiling
        audience = find_audience(trial.getsockname()[0], advertise)
    if share and advertise is None and audience.advertised is None:
        sys.exit(f"stanton: {why_nobody_can_connect(audience)}")
    if threading.current_thread() is threading.main_thread():
        # A container's first process would otherwise ignore the request to stop.
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    # Imported here so that --help is quick.
    from blui.server.starting import loading, started_app

    with loading():
        from blmodels import InputError
        from blui.server import hosting
        from blui.server.workers import WorkersFailed
    try:
        app = started_app(prefix)
    except InputError as error:  # such as a lesson's file that cannot be read
        print(f"stanton: {' '.join(str(error).split())}", file=sys.stderr)
        sys.exit(2)
    listener = _listen(host, port)
    port, path = listener.getsockname()[1], app.get_relative_path("/")
    origin, explanation = audience.origin(port), audience.explanation(port, path)
    wildcards = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "[::1]"}
    own = f"http://{wildcards.get(host, f'[{host}]' if ':' in host else host)}:{port}"

    def announce() -> None:
        lines = [f"Stanton is running at {own}{path} (Ctrl+C stops it)", *explanation]
        print("\n".join(lines), flush=True)
        if open_browser:
            address = (origin if share and origin else own) + path
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    processes = workers or (_workers_for_a_class() if share else 1)
    try:
        with listener:
            hosting.host(
                app,
                listener,
                prefix=prefix,
                origin=origin,
                processes=processes,
                when_ready=announce,
            )
    except WorkersFailed as error:
        sys.exit(f"stanton: {error}. With --workers 1 it needs none.")
