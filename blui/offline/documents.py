"""The HTML, styles and scripts that exported files and sites have in common."""

import base64
import hashlib
import json
from collections.abc import Sequence
from datetime import date
from functools import cache
from html import escape
from importlib.metadata import version
from typing import Any

from dash import html

from blui.kit.layout import PICTURES, button, workbench
from blui.kit.protocol import Json
from blui.markup import raw_html, tag
from blui.offline.designs import DesignSubject
from blui.offline.grids import Grid, parts_of
from blui.offline.static_html import static_html
from blui.paths import ASSETS

LINK_NAME = "stanton-link"  # of the <meta> from which Stanton opens the page again
_PLAYER = (
    "actions", "chart", "chart_text", "comparison", "lesson", "long_keys", "patch", "sketch",
    "tips", "exported/frames", "exported/nearest", "exported/panel", "exported/player",
)  # fmt: skip
_NO_SCRIPTS = (
    '<noscript><p class="message warning">This viewer runs no scripts, so the chart and sliders '
    "are missing. Open the file in a web browser.</p></noscript>"
)


def _read(names: Sequence[str], suffix: str) -> str:
    return "\n".join((ASSETS / f"{name}{suffix}").read_text(encoding="utf-8") for name in names)


@cache
def styles() -> str:
    """In the order in which Dash loads them."""
    return _read([*sorted(file.stem for file in ASSETS.glob("*.css")), "exported/exported"], ".css")


def player_script() -> str:
    """It needs Plotly, and the page's index."""
    return _read(_PLAYER, ".js")


def frame_script(*names: str) -> str:
    """For every page, before its body: the theme, and any of the named scripts."""
    return _read(["exported/theme", *names], ".js")


def licences() -> str:
    return _read(["exported/licences"], ".txt")


def inline_script(script: str) -> tuple[str, str]:
    """Its element, and the hash by which a content security policy allows it."""
    script = script.replace("</script", "<\\/script").replace("<!--", "\\x3c!--")
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    return f"<script>{script}</script>", f"'sha256-{digest}'"


def index_element(index: Json) -> str:
    text = json.dumps(index, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    return tag("script", text, type="application/json", id="index")


def workbench_html(
    grid: Grid,
    actions: Sequence[Any] = (),
    links: Sequence[Any] = (),
    prefilled: bool = True,
    title: str = "",
) -> str:
    """The live page's arrangement. If `prefilled`, it reads well even where no script runs."""
    subject = grid.subject
    is_design = isinstance(subject, DesignSubject)
    live = html.A("Open in Stanton", id="live", target="_blank", hidden=True)
    panel = [
        html.Div(id="lesson", role="status"),
        html.P(id="about"),
        html.Div(id="computed"),
        html.Div(id="pins"),
        *links,
        html.Div(id="fixed-settings"),
    ]
    page = workbench(
        subject.path,
        title or subject.name,
        subject.summary,
        actions=[*actions, button("Reset", "reset"), *PICTURES, live],
        panel=panel,
        chart_bar=[html.Div(id="choices"), raw_html(_NO_SCRIPTS)],
        below_chart=html.Div([html.Div(id="pinned"), html.Div(id="measured")], id="tables"),
        text=subject.text,
        settings={},
    )
    markup = static_html(page, parts_of(grid.frames[grid.start]) if prefilled else {})
    return tag("div", markup, class_="design" * is_design)


def document(title: str, summary: str, head: str, body: str, footer: str) -> str:
    made = f"Made by Stanton {version('stanton')} on {date.today()}."
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title>"
        f"{tag('meta', None, name='description', content=summary)}"
        f'<link rel="icon" href="data:,">{head}</head>\n'
        f'<body class="exported">{body}<footer>{made} {footer}</footer>'
    )
