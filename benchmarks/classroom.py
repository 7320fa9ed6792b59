"""Forty users on loopback, each sending two slider changes a second for fifteen seconds.

Each keeps a connection open, as a browser does. `stanton --share` and gunicorn take turns, so that
a slow spell falls on both.
"""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial
from http.client import HTTPException
from statistics import median
from typing import Any, NamedTuple

import numpy as np
import psutil

from benchmarks.serving import (
    Server,
    Tab,
    gunicorn,
    post,
    shared_command,
    sleep_until,
    slider_move,
    stanton_command,
)
from blui.design.document import Settings
from blui.design.presets import preset
from blui.kit.links import read_link
from blui.kit.page import Page
from blui.kit.replies import answer
from blui.kit.site import load_pages

USERS, CHANGES, PAUSE, WORKERS, TURNS = 40, 30, 0.5, 3, 3
SWEEP = replace(preset("plate"), view=Settings(tab="sweep", steps=10_000)).pack()
Trouble = Callable[[Server, float], None]
_alone: dict[tuple[str, str], Any] = {}  # every lecture asks for the same settings


class Change(NamedTuple):
    page: Page
    query: str
    wait: float  # from when it was due
    tries: int
    reply: Any  # None if none came


def user(server: Server, pages: list[Page], start: float, number: int) -> list[Change]:
    page, random = pages[number % len(pages)], np.random.default_rng(number)
    changes = []
    with closing(Tab(server)) as tab:
        for due in start + PAUSE * (np.arange(CHANGES) + random.random()):
            sleep_until(due)
            query, reply, tries = slider_move(page, random), None, 0
            while reply is None and tries < 2:  # as in the browser, a lost request goes again
                tries += 1
                with suppress(OSError, HTTPException):
                    state = tab.redraw(page, query)
                    reply = state["query"], state["parts"], state["figure"]["data"][0]["y"]
            changes.append(Change(page, query, time.monotonic() - due, tries, reply))
    return changes


def is_own(change: Change) -> bool:
    """Whether the reply is what this process works out, alone, for the same settings."""
    key = change.page.path, change.query
    if key not in _alone:
        figure, state = answer(change.page, read_link(change.page, change.query))
        _alone[key] = change.query, state["parts"], figure["data"][0]["y"]
    return bool(change.reply == _alone[key])


def big_sweep(server: Server, until: float) -> None:
    done: list[Any] = []
    while time.monotonic() < until:
        request = {"type": "continue", "packed": SWEEP, "done": done if len(done) < 10_000 else []}
        done = post(f"{server.address}/_design", request)[0]["sweep"]["done"]


def kill_a_worker(server: Server, until: float) -> None:
    sleep_until(until - CHANGES * PAUSE / 2)
    psutil.Process(server.pid).children()[-1].kill()  # a first child may be Python's own helper


def lecture(name: str, server: Server, pages: list[Page], trouble: Trouble | None = None) -> float:
    """The 95th percentile of the waits, in seconds."""
    start = time.monotonic()
    with ThreadPoolExecutor(USERS) as pool:
        users = pool.map(partial(user, server, pages, start), range(USERS))
        if trouble:
            trouble(server, start + CHANGES * PAUSE)
        changes = [change for one in users for change in one]
    answered = [change for change in changes if change.reply and not change.reply[1]["problems"]]
    wait = float(np.percentile([change.wait for change in changes], 95))
    print(
        f"  {name}: 95th percentile {1e3 * wait:.0f} ms (under 250); "
        f"of {len(changes)}, {len(changes) - len(answered)} failed, "
        f"{sum(not is_own(change) for change in answered)} were not the user's own result, and "
        f"{sum(change.tries > 1 for change in changes)} were sent twice",
        flush=True,
    )
    return wait


def main() -> None:
    pages = load_pages()
    with gunicorn(workers=WORKERS) as yardstick, shared_command() as shared:

        def ratio(situation: str, trouble: Trouble | None = None) -> float:
            print(situation)
            theirs = lecture(f"gunicorn, with {WORKERS} workers", yardstick, pages, trouble)
            return lecture("stanton --share", shared, pages, trouble) / theirs

        # --share visits each page before it starts, and gunicorn does not, so this is kept apart.
        fresh = ratio("Just started")
        alone = [ratio(f"Alone, turn {turn + 1}") for turn in range(TURNS)]
        sweep = ratio("Beside a 10,000-case sweep", big_sweep)
        killed = ratio("With a worker killed", kill_a_worker)
    print("For comparison")
    with stanton_command() as server:
        lecture("stanton, in one process", server, pages)
    print(
        f"--share over gunicorn (at most 1.5): {median(alone):.2f} in the median of {TURNS} turns, "
        f"from {min(alone):.2f} to {max(alone):.2f}; just started, {fresh:.2f}; "
        f"beside a sweep, {sweep:.2f}; with a worker killed, {killed:.2f}"
    )
