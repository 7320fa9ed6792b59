"""The routes that pages post to. They bypass Dash's callbacks, which cost more than the physics."""

from collections.abc import Callable, Mapping
from functools import partial

import flask
import orjson
from dash import Dash

from blmodels import InputError
from blmodels.inputs.checks import check_choice
from blui.kit import data_dialog, question_editor
from blui.kit.pacing import quick_request
from blui.kit.page import Page
from blui.kit.protocol import Json, Reply, Request
from blui.kit.replies import chart_as_csv, redraw
from blui.kit.uploads import LARGEST_UPLOAD_REQUEST

REDRAW, CSV, QUESTION, DATA = "_redraw", "_csv", "_question", "_data"
MOST_CONTAINERS = 250_000  # an empty list takes two bytes to send, and thirty times that to hold


def add_json_route(
    app: Dash, name: str, reply_to: Callable[[Json], Json], takes_files: bool = False
) -> None:
    def view() -> flask.Response:
        if takes_files:
            flask.request.max_content_length = LARGEST_UPLOAD_REQUEST
        body = flask.request.get_data()
        if body.count(b"[") + body.count(b"{") > MOST_CONTAINERS:
            flask.abort(413)
        try:
            given = orjson.loads(body)
            if not isinstance(given, dict):
                raise InputError("the request", "must be a JSON object")
            reply = orjson.dumps(reply_to(given), option=orjson.OPT_SERIALIZE_NUMPY)
        except (orjson.JSONDecodeError, InputError) as error:
            flask.abort(400, str(error))
        return flask.Response(reply, mimetype="application/json")

    app.server.add_url_rule(app.config.routes_pathname_prefix + name, name, view, methods=["POST"])


def add_page_routes(app: Dash, pages: Mapping[str, Page]) -> None:
    def page_of(request: Request) -> Page:
        check_choice("the request's path", request.text("path"), pages)
        return pages[request.text("path")]

    def respond(reply_to: Callable[[Page, Request], Reply], given: Json) -> Json:
        request = Request(given)
        page = page_of(request)
        with quick_request():
            return reply_to(page, request).to_json()

    def edit_question(given: Json) -> Json:
        request = Request(given)
        return question_editor.respond(page_of(request), request, pages)

    def read_data(given: Json) -> Json:
        request = Request(given)
        return data_dialog.respond(page_of(request), request)

    add_json_route(app, REDRAW, partial(respond, redraw))
    add_json_route(app, CSV, partial(respond, chart_as_csv))
    add_json_route(app, QUESTION, edit_question, takes_files=True)
    add_json_route(app, DATA, read_data, takes_files=True)
