"""The layout of a page that is declared in the pages folder."""

from collections.abc import Callable, Iterator
from itertools import groupby
from typing import Any, cast

from dash import html

from blmodels.files import LARGEST_FILE
from blui.kit.controls import ControlState, control, tabs
from blui.kit.layout import PICTURES, SHARING, button, link, workbench
from blui.kit.lesson_card import opening_query
from blui.kit.links import write_link
from blui.kit.page import Page
from blui.kit.parameters import Choice, Place
from blui.kit.protocol import State
from blui.kit.routes import CSV, REDRAW
from blui.markup import as_children

_SETTINGS = {
    "route": REDRAW,
    "patienceMs": 3000,
    "sendsWhileTyping": True,
    "largestFile": LARGEST_FILE,
}


def effect_page(page: Page, state: State) -> html.Div:
    controls = state["controls"]
    actions = [
        button("Pin curve", "pin"),
        *SHARING,
        button("Reset", "reset"),
        button("CSV", "download", title="Download this chart as CSV", route=CSV, type="csv"),
        *PICTURES,
        *([button("Open in Design", "design")] if state.get("hasCase") else []),
        button("Leave large type", "set", key="display", value="page"),
    ]
    tab = tabs(cast(Choice, page.parameters["tab"]), controls["tab"])
    return workbench(
        page.path,
        page.name,
        page.summary,
        actions=actions,
        panel=_panel(page, controls),
        chart_bar=[tab, *_controls(page, controls, "chart")],
        text=page.text,
        settings=_SETTINGS,
    )


def _controls(page: Page, states: dict[str, ControlState], place: Place) -> list[html.Div]:
    return [control(p, states[p.key], page.path) for p in page.inputs if p.place == place]


def presets_and_lessons(page: Page, link: Callable[..., html.A]) -> Iterator[html.Div]:
    for group, presets in groupby(page.presets, key=lambda preset: preset.group):
        links = [
            link(as_children(p.label), page.path, write_link(page, dict(p.values)), title=p.note)
            for p in presets
        ]
        yield html.Div([html.H2(group), *links], className="presets")
    lessons = [
        link(as_children(lesson.title), page.path, opening_query(page, name))
        for name, lesson in page.lessons.items()
    ]
    if lessons:
        yield html.Div([html.H2("Predict, then try"), *lessons], className="lessons")


def _panel(page: Page, states: dict[str, ControlState]) -> list[Any]:
    children: list[Any] = [
        html.Div(id="lesson", role="status"),
        *_controls(page, states, "main"),
        html.Div(id="pins"),
        *presets_and_lessons(page, link),
    ]
    own = [
        button("Write a question", "writeQuestion"),
        button("Your data", "openData", title="Lay your own measurements over the chart"),
    ]
    children.append(html.Div(own, className="own-material"))
    if expert := _controls(page, states, "expert"):
        is_open = states["display"]["text"] == "embed" or any(
            p.place == "expert" and p.parse(states[p.key]["text"]) != p.default for p in page.inputs
        )
        children.append(html.Details([html.Summary("Expert settings"), *expert], open=is_open))
    return children
