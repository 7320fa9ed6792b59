"""The frame around every page, and the arrangement of a page with controls and a chart."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import dash_mantine_components as dmc
from dash import dcc, get_relative_path, html

from blui.charts import figures
from blui.kit.menu import DESIGN as DESIGN
from blui.kit.menu import VALIDATION as VALIDATION
from blui.kit.menu import menu
from blui.kit.page import Page
from blui.markup import as_children, markdown_html, raw_html
from blui.teaching.glossary import explained_text

THEME = {"fontFamily": "system-ui, sans-serif", "primaryColor": "blue", "primaryShade": 8}


def link(children: Any, path: str, query: str = "", **settings: Any) -> html.A:
    """A link that assets/navigation.js follows without loading the app again."""
    address = get_relative_path(path) + (f"?{query}" if query else "")
    settings["data-internal"] = ""
    return html.A(children, href=address, **settings)


def button(label: str, action: str, style: str = "", title: str = "", **data: str) -> html.Button:
    """`action` names a function in `kit.actions`, which may read `data` from the button."""
    settings: dict[str, Any] = {f"data-{k}": v for k, v in (data | {"action": action}).items()}
    return html.Button(label, className=style, title=title, **settings)


def shell(pages: Sequence[Page]) -> dmc.MantineProvider:
    stores = [dcc.Store(id=name) for name in ("address", "state")]
    label: dict[str, Any] = {"aria-label": "Switch between light and dark"}
    navigation: list[Any] = [
        *menu(pages, link),
        dmc.ColorSchemeToggle(
            lightIcon="☀", darkIcon="☾", variant="subtle", color="gray", className="theme", **label
        ),
    ]
    offline = "The server is not answering, so this page is out of date. Trying again…"
    return dmc.MantineProvider(
        [
            html.Nav(navigation),
            html.P(offline, className="message error offline", role="alert"),
            html.Main(id="content"),
            *stores,
        ],
        theme=THEME,
        defaultColorScheme="auto",
    )


def not_found(path: str) -> html.Div:
    words: list[Any] = [f"There is no page at {path[:80]}. ", link("See all the pages", "/"), "."]
    return html.Div([html.H1("Page not found"), html.P(words)], className="text")


SHARING = (button("Copy link", "copy", "primary"), button("Share", "share"))
PICTURES = tuple(
    button(kind, "picture", title=f"Download this chart as {kind}", format=kind.lower())
    for kind in ("PNG", "SVG")
)


def workbench(
    path: str,
    name: str,
    summary: str,
    *,
    actions: Sequence[Any],
    panel: Sequence[Any],
    chart_bar: Sequence[Any],
    below_bar: html.Div | None = None,
    below_chart: html.Div | None = None,
    text: Path | str,
    settings: Mapping[str, Any],
) -> html.Div:
    """`text` is Markdown. `settings` tell assets/kit.js where and how to ask for replies."""
    chart: dict[str, Any] = {"data-config": json.dumps(figures.CONFIG)}
    chart_as_text = html.Details(
        [html.Summary("This chart as text"), html.P(id="chart-summary"), html.Div(id="chart-table")]
    )
    stage = [
        html.Div(id="sketch"),
        html.Div(id="readouts"),
        html.Div(list(chart_bar), className="chart-bar"),
        below_bar,
        html.Div(html.Div(), id="chart", **chart),
        html.Div(id="messages", role="status", tabIndex=0),
        below_chart,
        html.Div([chart_as_text, html.P(id="symbols")], className="chart-notes"),
        html.A("Open in Stanton", id="source", target="_blank"),
    ]
    heading = html.Div([html.H1(name), html.P(as_children(summary))])
    columns = [html.Aside(list(panel), className="panel"), html.Section(stage, className="stage")]
    given: dict[str, Any] = {"data-settings": json.dumps(settings)}
    explanation = raw_html(explained_text(markdown_html(text), path))
    sections = [
        html.Header([heading, html.Div(list(actions), className="actions")]),
        html.Div(id="problems", role="alert"),
        html.Div(columns, className="workbench", **given),
        html.Article(explanation, id="explanation", className="text"),
    ]
    return html.Div(sections)
