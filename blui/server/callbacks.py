"""The Dash callbacks: one opens any page, and the rest hand events to assets/kit.js."""

from collections.abc import Mapping
from typing import Any

from dash import ALL, ClientsideFunction, Dash, Input, Output, html
from dash.exceptions import PreventUpdate

from blmodels import InputError
from blui.design.page import design_page
from blui.kit.controls import control_id
from blui.kit.effect_page import effect_page
from blui.kit.layout import DESIGN, not_found
from blui.kit.pacing import quick_request
from blui.kit.page import Page
from blui.kit.protocol import Json, Reply, Request
from blui.kit.replies import redraw
from blui.markup import raw_html
from blui.server.fixed_pages import fixed_pages


def connect(app: Dash, pages: Mapping[str, Page]) -> None:
    fixed = fixed_pages(list(pages.values()))

    def opened(path: str, request: Request) -> tuple[html.Div, Reply | None]:
        if path in fixed:
            return raw_html(fixed[path].markup()), None
        with quick_request():
            if path == DESIGN:
                return design_page()
            if path in pages:
                reply = redraw(pages[path], request)
                return effect_page(pages[path], reply.state), reply
        return not_found(path), None

    @app.callback(
        Output("content", "children"),
        Output("state", "data"),
        Input("address", "data"),
        prevent_initial_call=True,
    )
    def open_page(address: Any) -> tuple[html.Div, Json]:
        request = Request(address)
        try:
            path, visit = request.text("path"), request.text("visit")
            if not path:
                raise PreventUpdate
            route = "/" + path.removeprefix(app.get_relative_path("/")).strip("/")
            content, reply = opened(route, request)
        except InputError:
            raise PreventUpdate from None
        state = {"visit": visit, "reply": reply and reply.to_json()}
        return html.Div(content, id=f"visit-{visit}"), state

    for function, trigger in (
        ("start", Input("content", "id")),
        ("chosen", Input(control_id("choice", ALL), "value")),
        ("opened", Input("state", "data")),
    ):
        app.clientside_callback(ClientsideFunction("stanton", function), trigger)
