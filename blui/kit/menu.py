"""The menu, as plain HTML components. assets/menu.js opens it, and needs no other script."""

from collections.abc import Callable, Sequence
from typing import Any

from dash import html

from blui.kit.page import Page

DESIGN = "/design"
VALIDATION = "/validation"
UNGROUPED = "Other effects"


def menu(pages: Sequence[Page], link: Callable[..., html.A], current: str = "") -> list[Any]:
    """The children of a <nav>. `link(label, path, **attributes)` makes each link.

    `current` is the open page's path, for a page that no script will mark.
    """

    def entry(label: str, path: str) -> html.A:
        return link(label, path, **({"aria-current": "page"} if path == current else {}))

    columns = []
    for heading, members in grouped(pages).items():
        name: dict[str, Any] = {"aria-label": heading}
        entries = html.Ul([html.Li(entry(page.name, page.path)) for page in members], **name)
        columns.append(html.Div([html.P(heading), entries]))
    state: dict[str, Any] = {"aria-expanded": "false"}
    opener = html.Button(["Effects", html.Span(className="current")], type="button", **state)
    return [
        link("Stanton", "/", className="brand"),
        html.Div([opener, html.Div(columns, className="groups")], className="effects"),
        entry("Design", DESIGN),
        entry("Validation", VALIDATION),
    ]


def grouped(pages: Sequence[Page]) -> dict[str, list[Page]]:
    """By heading, in the order of each group's first page. Pages without a group come last."""
    groups: dict[str, list[Page]] = {}
    for page in sorted(pages, key=lambda page: (not page.group, page.order)):
        groups.setdefault(page.group or UNGROUPED, []).append(page)
    return groups
