"""The home page: a card for each effect, with an animation of its main chart."""

from collections.abc import Sequence
from html import escape
from pathlib import Path

import numpy as np
from dash import html

from blui.charts.view import Chart, Series
from blui.charts.windows import fit_windows, heights_to_show, on_axis
from blui.kit.page import Page
from blui.markup import as_html, markdown_html, raw_html, tag
from blui.sketches import svg

HEIGHT = 130
SECONDS_A_FRAME = 0.45
_REOPEN = tag("button", "Open an exported page", data_action="chooseExported")


def home_page(pages: Sequence[Page], text: Path) -> html.Div:
    return raw_html(home_html(pages, text))


def home_html(pages: Sequence[Page], text: Path) -> str:
    """The text's part before its first rule goes above the cards."""
    opening, _, rest = text.read_text(encoding="utf-8").partition("\n---\n")
    return (
        tag("div", markdown_html(opening), class_="text opening")
        + tag("div", "".join(map(_card, pages)), class_="cards")
        + tag("div", _REOPEN, class_="actions reopening live-only")
        + tag("div", markdown_html(rest), class_="text")
    )


def _card(page: Page) -> str:
    picture = f'<img src="{escape(svg.as_source(_teaser(page)))}" alt="">'
    words = tag("h2", escape(page.name)) + tag("p", as_html(page.summary))
    return f'<a href="{page.path[1:]}" class="card" data-internal>{picture}{words}</a>'


def _teaser(page: Page) -> str:
    """The solver's curve at each teaser setting, highlighted in turn, back and forth."""
    settings = [page.defaults | dict(changes) for changes in page.teaser or [{}]]
    charts = [page.view(values).charts[values["tab"]]() for values in settings]
    heights = np.concatenate([heights_to_show(c, c.x, fit_windows(c)[0]) for c in charts])
    span = np.ptp(heights) or 1.0
    low, high = heights.min() - 0.08 * span, heights.max() + 0.15 * span

    def drawn(chart: Chart, series: Series, width: float, extra: str = "") -> str:
        left, right = on_axis(chart.x, np.array([chart.x.low, chart.x.high]))
        x = (on_axis(chart.x, series.x) - left) / (right - left)
        y = HEIGHT * (high - on_axis(chart.y, series.y)) / (high - low)
        return svg.line(x, y, series.colour, width, extra)

    shapes = [drawn(charts[0], series, 1.5) for series in charts[0].series if series.reference]
    shapes += [drawn(chart, chart.series[0], 1, 'opacity=".3"') for chart in charts]
    frames = [*charts, *charts[-2:0:-1]]
    for index, chart in enumerate(frames):
        timing = f'class="frame" style="animation-delay:{index * SECONDS_A_FRAME:.2f}s"'
        shapes.append(drawn(chart, chart.series[0], 3, timing))
    style = (
        f".frame{{opacity:0;animation:lit {len(frames) * SECONDS_A_FRAME:.2f}s step-end infinite}}"
        f"@keyframes lit{{0%{{opacity:1}}{100 / len(frames):.1f}%{{opacity:0}}}}"
        "@media(prefers-reduced-motion){.frame{animation:none}.frame:last-child{opacity:1}}"
    )
    return svg.picture(HEIGHT, page.name, shapes, [f"<style>{style}</style>"])
