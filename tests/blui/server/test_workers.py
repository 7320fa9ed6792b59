"""Several worker processes on one socket, forked as on Linux and spawned as elsewhere."""

import os
import re
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from http.client import HTTPConnection

import flask
import psutil
import pytest

from benchmarks.serving import Server, Tab
from blui.kit import preparing
from blui.kit.links import read_link
from blui.kit.replies import answer
from blui.kit.site import load_pages
from blui.server import connections
from blui.server.warming import first_visits
from tests.conftest import ROOT

METHODS = ["fork", "spawn"] if sys.platform == "linux" else ["spawn"]
PATIENCE = 120  # seconds, after which a wait counts as a hang
# A small app in place of the dashboard, so that these start quickly.
SMALL = """
import functools, os, pathlib, socket, sys, time
import flask
from blui.server import connections, workers

def prepare(listener, folder):
    if (folder / "broken").exists():
        sys.exit(3)
    app = flask.Flask("small")
    app.config["MAX_CONTENT_LENGTH"] = 1000
    app.add_url_rule("/", "pid", lambda: str(os.getpid()))

    @app.get("/hold")
    def hold():
        (folder / "held").touch()
        while not (folder / "released").exists():
            time.sleep(0.01)
        return "done"

    return connections.Server(app, listener, is_shared=True).run

if __name__ == "__main__":
    workers.START_METHOD, count = sys.argv[1:]
    listener = socket.create_server(("127.0.0.1", 0))
    ready = lambda: print(f"running at http://127.0.0.1:{listener.getsockname()[1]}/", flush=True)
    try:
        job = functools.partial(prepare, listener, pathlib.Path(__file__).parent)
        workers.keep_running(job, int(count), ready)
    except KeyboardInterrupt:
        pass
"""
# The real command, with a route that tells which process answers, and its address for links.
WHOLE = """
import os, sys
from blui.server import app as building, workers
from blui.cli.command import main

def create_app(prefix, create=building.create_app):
    app = create(prefix)
    app.server.add_url_rule("/who", "who", lambda: app.server.config["SHARED_ORIGIN"])
    return app

building.create_app = create_app
if __name__ == "__main__":
    workers.START_METHOD = sys.argv[1]
    flags = "--share --host=127.0.0.1 --advertise=lectern.invalid --workers=2 --no-browser --port=0"
    main(flags.split())
"""


@contextmanager
def running(folder, script, *arguments):
    (folder / "run.py").write_text(script, "utf-8")
    path = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    with subprocess.Popen(
        [sys.executable, folder / "run.py", *map(str, arguments)],
        env=os.environ | {"PYTHONPATH": path},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        start_new_session=True,
    ) as process:
        try:
            found = re.search(r"running at http://127.0.0.1:(\d+)/", process.stdout.readline())
            process.port = found and int(found[1])
            yield process
        finally:
            process.kill()


def connection(process):
    return closing(HTTPConnection("127.0.0.1", process.port, timeout=PATIENCE))


def get(opened, path="/"):
    """The reply's text, and whether the server keeps the connection."""
    opened.request("GET", path)
    with opened.getresponse() as reply:
        return reply.read().decode(), not reply.will_close


def ask(process, path="/"):
    with connection(process) as opened:
        return get(opened, path)[0]


def until(condition):
    for _ in range(100 * PATIENCE):
        if condition():
            return
        time.sleep(0.01)
    raise AssertionError("it never happened")


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE  # an orphan may never be collected
    return True


def kill_the_one_that_answers(process):
    worker = psutil.Process(int(ask(process)))
    worker.kill()
    until(lambda: has_ended(worker))
    return worker.pid


@pytest.mark.parametrize("method", METHODS)
def test_a_worker_that_dies_is_replaced(tmp_path, method):
    with running(tmp_path, SMALL, method, 1) as process:
        killed = kill_the_one_that_answers(process)
        assert int(ask(process)) != killed
        assert "was replaced" in process.stderr.readline()


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("how", ["Ctrl+C", "killed"])
def test_no_worker_outlives_the_parent(tmp_path, method, how):
    with running(tmp_path, SMALL, method, 2) as process:
        children = psutil.Process(process.pid).children()
        assert len(children) >= 2
        if how == "killed":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGINT)  # a terminal sends it to them all
        until(lambda: all(map(has_ended, children)))
        assert process.stderr.read() == ""


def test_a_worker_that_cannot_start_is_not_tried_for_ever(tmp_path):
    with running(tmp_path, SMALL, METHODS[0], 1) as process:
        (tmp_path / "broken").touch()
        kill_the_one_that_answers(process)
        assert "no worker process is left" in process.stderr.read()
    with running(tmp_path, SMALL, METHODS[0], 2) as process:
        assert "a worker process could not start" in process.stderr.read()
        assert process.port is None


def test_only_a_connection_that_had_to_wait_is_closed(tmp_path):
    with (
        running(tmp_path, SMALL, METHODS[0], 1) as process,
        connection(process) as first,
        connection(process) as second,
    ):
        assert [get(first)[1] for _ in range(3)] == [True] * 3
        first.request("GET", "/hold")
        until((tmp_path / "held").exists)
        assert get(second)[1] is False
        (tmp_path / "released").touch()
        assert not first.getresponse().will_close


def test_idle_connections_keep_nobody_out(tmp_path):
    with running(tmp_path, SMALL, METHODS[0], 1) as process, ExitStack() as stack:
        forty_browsers = (stack.enter_context(connection(process)) for _ in range(40 * 6))
        kept = [get(opened)[1] for opened in forty_browsers]
    assert len(kept) > connections.MOST_OPEN
    assert 0 < sum(kept) <= connections.MOST_KEPT


@pytest.mark.parametrize("method", METHODS)
def test_the_command_serves_a_class_from_its_workers(tmp_path, method):
    page = next(page for page in load_pages() if page.path == "/blowing")
    queries = [f"F={number}e-4&Pr={0.5 + number / 100:g}" for number in range(20)]
    with running(tmp_path, WHOLE, method) as process:
        assert process.port, process.stderr.read()

        def visit(query):
            with closing(Tab(Server(f"http://127.0.0.1:{process.port}", process.pid))) as tab:
                return tab.redraw(page, query)["figure"]["data"], get(tab, "/who")[0]

        with ThreadPoolExecutor(10) as pool:
            replies = list(pool.map(visit, queries))
        children = psutil.Process(process.pid).children()
        process.terminate()
        until(lambda: all(map(has_ended, children)))
    assert len(children) >= 2
    for query, (curves, origin) in zip(queries, replies, strict=True):
        assert curves == answer(page, read_link(page, query)).figure["data"]
        assert origin == f"http://lectern.invalid:{process.port}"


def test_every_first_visit_is_one_that_the_app_answers():
    from app import app

    statuses = list(first_visits(app))
    assert len(statuses) > len(load_pages()) + 4  # the index, home, Design twice, and scripts
    assert set(statuses) == {200}


def test_a_worker_does_not_compile_what_another_is_compiling(monkeypatch):
    prepared, turns = [], threading.Lock()
    monkeypatch.setattr(preparing, "prepare", prepared.append)
    monkeypatch.setattr(preparing, "_preparations", {})
    monkeypatch.setattr(preparing, "_turns", turns)
    monkeypatch.setattr(preparing, "LONGEST_WAIT", 0.01)
    with flask.Flask("test").test_request_context():
        with turns:
            with pytest.raises(preparing.Preparing):
                preparing.require("kinetic-energy")
            assert prepared == []
        preparing._preparations["kinetic-energy"].thread.join()
        preparing.require("kinetic-energy")
    assert prepared == ["kinetic-energy"]
    assert not turns.locked()
