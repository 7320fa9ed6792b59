"""Labels, written plainly as in Re_x, and Markdown with LaTeX, made ready for the browser."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from html import escape
from pathlib import Path
from typing import Any

from dash import html
from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

# Only after a symbol, such as c or Re, so that a name like wall_temperature stays whole.
_SUBSCRIPT = re.compile(r"(?:(?<=\b[^\W\d_])|(?<=\b[A-Z][a-z])|(?<=\u0304))_([A-Za-z0-9Δ]+)")
MOST_UNFOLDED = 2
_WIDE_PARTS = {
    "Table": re.compile(r"<table>.*?</table>", re.DOTALL),
    "Code": re.compile(r"<pre>.*?</pre>", re.DOTALL),
    "Equation": re.compile(r'<div class="math block">.*?</div>', re.DOTALL),
}


def as_children(label: str) -> list[Any]:
    parts = _SUBSCRIPT.split(label)
    return [html.Sub(part) if index % 2 else part for index, part in enumerate(parts) if part]


def as_html(label: str) -> str:
    """Also what Plotly takes for titles and names."""
    return _SUBSCRIPT.sub(r"<sub>\1</sub>", escape(label, quote=False))


def literal(text: str) -> str:
    """A user's own words for `as_html`: a zero-width space stops an underscore's subscript."""
    return text.replace("_", "_\u200b")


def tag(name: str, inner: str | None, /, **attributes: object) -> str:
    """An element around HTML, or with no end tag. Empty attributes are left out.

    >>> tag("label", "h", for_="a&b", data_key=0, title="")
    '<label for="a&amp;b" data-key="0">h</label>'
    """
    given = ((key.strip("_").replace("_", "-"), str(value)) for key, value in attributes.items())
    opening = "".join(f' {key}="{escape(value)}"' for key, value in given if value)
    return f"<{name}{opening}>" + ("" if inner is None else f"{inner}</{name}>")


def raw_html(markup: str) -> html.Div:
    """HTML within a Dash layout, which assets/kit.js puts in as the page opens."""
    attribute: dict[str, Any] = {"data-html": markup}
    return html.Div(**attribute)


def options_html(options: Mapping[str, str], chosen: str | None = None) -> str:
    return "".join(
        f'<option value="{escape(value)}"{" selected" * (value == chosen)}>{escape(label)}</option>'
        for value, label in options.items()
    )


def readouts_html(
    readouts: Iterable[tuple[str, str]], marked: Callable[[str], str] = as_html
) -> str:
    return "".join(
        f"<div><strong>{marked(headline)}</strong><span>{marked(detail)}</span></div>"
        for headline, detail in readouts
    )


def messages_html(
    messages: Iterable[tuple[str, str]], marked: Callable[[str], str] = as_html
) -> str:
    return "".join(f'<p class="message {level}">{marked(text)}</p>' for level, text in messages)


def folded_messages_html(
    messages: Iterable[tuple[str, str]], marked: Callable[[str], str] = as_html
) -> str:
    """The first two, warnings before remarks, and the rest folded. A stop is given first."""
    ranked = sorted(messages, key=lambda message: message[0] == "info")
    shown, rest = messages_html(ranked[:MOST_UNFOLDED], marked), ranked[MOST_UNFOLDED:]
    if not rest:
        return shown
    warnings = sum(level != "info" for level, _ in rest)
    counts = ((warnings, "warning"), (len(rest) - warnings, "note"))
    summary = " and ".join(f"{n} more {what}{'s' * (n > 1)}" for n, what in counts if n)
    inner = tag("summary", summary) + messages_html(rest, marked)
    return shown + tag("details", inner, class_="more-notices" + " warns" * (warnings > 0))


def reading_notes_html(summary: str, notes: Iterable[str]) -> str:
    """A fold with how a user's table was read; nothing if there are no notes."""
    listed = "".join(tag("p", escape(note)) for note in notes)
    return listed and tag("details", tag("summary", summary) + listed, class_="reading-notes")


def scrolling_html(markup: str, name: str) -> str:
    """In a box that scrolls sideways where the page is too narrow, by keyboard too."""
    return f'<div class="scrolls" tabindex="0" role="group" aria-label="{name}">{markup}</div>'


@cache
def markdown_html(source: Path | str) -> str:
    """From a file, or the text itself. Equations become MathML, so no typesetter is loaded."""

    def equation(latex: str, options: dict[str, Any]) -> str:
        return convert(latex, display="block" if options["display_mode"] else "inline")

    reader = MarkdownIt().enable("table").use(dollarmath_plugin, renderer=equation)
    text = source.read_text(encoding="utf-8") if isinstance(source, Path) else source
    markup = str(reader.render(text))
    for name, pattern in _WIDE_PARTS.items():
        markup = pattern.sub(partial(_boxed, name), markup)
    return markup


def _boxed(name: str, part: re.Match[str]) -> str:
    return scrolling_html(part[0], name)
