"""The route behind "Download interactive page". It sends lines of JSON: progress, then the file."""

import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import nullcontext

import flask
import orjson
from dash import Dash

from blmodels import InputError
from blui.kit.pacing import quick_request
from blui.kit.page import Page
from blui.kit.protocol import Json, Request, catching
from blui.markup import as_html
from blui.offline.linked import server_of, subject_at
from blui.offline.one_file import FileExport
from blui.offline.subjects import MOST_SLIDERS, EffectSubject, Subject

ROUTE = "_export"
LONGEST_EXPORT = 90.0  # seconds of computing, as estimated beforehand
_REPORT_EVERY = 0.2  # seconds
_LONGEST_SERVER = 2000  # characters
_LARGEST_REQUEST = 2_000_000  # bytes; room for a design's longest link
_exporting = threading.Lock()  # one at a time, so that a class cannot take every thread


def add_export_route(app: Dash, pages: Mapping[str, Page]) -> None:
    def view() -> flask.Response:
        flask.request.max_content_length = _LARGEST_REQUEST
        body = flask.request.get_data()
        try:
            given = orjson.loads(body) if body.count(b"[") + body.count(b"{") < 10 else None
        except orjson.JSONDecodeError as error:
            flask.abort(400, str(error))
        lines = (orjson.dumps(line) + b"\n" for line in _lines(Request(given), pages))
        unbuffered = {"X-Accel-Buffering": "no", "Cache-Control": "no-store"}
        return flask.Response(lines, mimetype="application/x-ndjson", headers=unbuffered)

    app.server.add_url_rule(
        app.config.routes_pathname_prefix + ROUTE, ROUTE, view, methods=["POST"]
    )


def _lines(request: Request, pages: Mapping[str, Page]) -> Iterator[Json]:
    problems: list[str] = []
    with catching(problems, _sentence, "An export"):
        if request.text("type") == "offer":
            yield _offer(subject_at(request.text("link"), pages))
        elif not _exporting.acquire(blocking=False):
            yield {"busy": True}
        else:
            try:
                yield from _exported(request, pages)
            finally:
                _exporting.release()
    if problems:
        yield {"error": problems[0]}


def _offer(subject: Subject) -> Json:
    keys = dict.fromkeys([*subject.usual, *subject.sliders])
    names = (as_html(subject.sliders[key].name) for key in keys)
    sliders = [
        {"key": key, "name": name, "isUsual": key in subject.usual}
        for key, name in zip(keys, names, strict=True)
    ]
    return {"sliders": sliders, "most": MOST_SLIDERS}


def _exported(request: Request, pages: Mapping[str, Page]) -> Iterator[Json]:
    link, frames = request.text("link"), request.text("frames").strip()
    if frames and not (frames.isascii() and frames.isdecimal() and len(frames) < 10):
        raise InputError("frames", "must be a whole number, or empty")
    keys = [key for key in request.text("sliders").split(",") if key]
    subject = subject_at(link, pages)
    export = FileExport(subject, keys, int(frames) if frames else None, request.text("title"))
    if (seconds := export.total * export.seconds_a_frame) > LONGEST_EXPORT:
        raise InputError(
            f"these {export.total:,} frames",
            f"would take about {seconds:.0f} seconds, and the server allows {LONGEST_EXPORT:.0f}. "
            "Ask for fewer, or use the command “stanton export”",
        )
    # A design's studies already give way to others' sliders, and would pause for their own turn.
    taking_turns = quick_request if isinstance(subject, EffectSubject) else nullcontext
    steps, due = export.steps(), 0.0
    for done in range(export.total):
        if time.monotonic() > due:
            yield {"done": done, "total": export.total}
            due = time.monotonic() + _REPORT_EVERY
        with taking_turns():
            next(steps)
    text = export.html(server_of(link)[:_LONGEST_SERVER])
    about = [f"{len(text.encode()) / 1e6:.1f} MB, with {export.in_words()}", *export.remarks()]
    yield {"name": export.name, "download": text, "about": " ".join(about)}


def _sentence(error: InputError) -> str:
    text = str(error).rstrip(".")
    return f"{text[0].upper()}{text[1:]}."
