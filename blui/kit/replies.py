"""An effect page's replies: all that it shows for one set of values, and its chart as CSV."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from blmodels import InputError
from blui.charts import figures
from blui.charts.csv_export import chart_csv
from blui.charts.large_type import enlarged
from blui.charts.view import Chart, Message, View
from blui.charts.windows import Window, fit_windows
from blui.kit import data_display
from blui.kit.comparison import compare, pins_html, with_closure_named, with_present_pinned
from blui.kit.controls import control_state
from blui.kit.kit_parameters import is_shown
from blui.kit.lesson_card import lesson_html
from blui.kit.links import Reading, joined_query, read_edits, read_link, write_link
from blui.kit.packed_parameters import FRAGMENT_KEYS
from blui.kit.page import Page
from blui.kit.parameters import Values, with_followers
from blui.kit.preparing import waiting
from blui.kit.protocol import Reply, Request, State, catching, download, drawn
from blui.markup import folded_messages_html, messages_html, readouts_html
from blui.teaching.glossary import explained, meaning, symbols_in
from blui.teaching.lesson_files import OWN


class _Compared(NamedTuple):
    view: View
    chart: Chart  # the visible one, with the pins, the family and last the user's data
    fitted: list[Window]
    messages: list[Message]  # about that chart
    yours: data_display.Overlay


def redraw(page: Page, request: Request) -> Reply:
    """The page at the request's link, with its edits on top."""
    opened = read_link(page, joined_query(request.text("query"), request.text("fragment")))
    edits = with_followers(page.parameters, opened.values, request.edits)
    reading = read_edits(page, opened.values, edits) if edits else opened
    if reading.values["lesson"] != OWN:  # a closed question leaves the link
        reading.values["question"] = None
    figure, state = answer(page, reading, request.held_windows)
    state["history"] = "keep" if request.text("type") == "open" else "replace"
    if any(reading.values[key] != opened.values[key] for key in FRAGMENT_KEYS):
        state["history"] = "push"  # so that Back restores what was closed or removed
    state["resend"] = {key: edits[key] for key, _ in reading.problems if key in edits}
    for key in state["resend"].keys() & page.parameters.keys():
        state["controls"][key]["bad"] = True
    return Reply(figure, state)


def answer(page: Page, reading: Reading, held: list[Window] | None = None) -> Reply:
    """`held` are the axis ranges to keep during a drag."""
    values, problems = reading.values, [problem.text for problem in reading.problems]
    parts = dict.fromkeys(("sketch", "readouts", "messages", "symbols"), "")
    parts |= {"pins": pins_html(page, values) + data_display.chip_html(values)}
    parts |= {"lesson": lesson_html(page, values)}
    state: State = {
        "path": page.path,
        "query": write_link(page, values),
        "controls": {
            k: control_state(p, values[k], is_shown(p, values)) for k, p in page.parameters.items()
        },
        "pinned": with_present_pinned(page, values),
        "parts": parts,
    }
    figure = figures.blank("No result")
    with catching(problems, _unsolvable, f"{page.path}?{state['query']}"), waiting(state):
        view, chart, fitted, _, yours = compared = _compared(page, values)
        state["axisMeanings"] = [_meanings(page, axis.label) for axis in (chart.x, chart.y)]
        state["hasCase"] = view.case is not None
        shown = _parts(page, values, compared)
        figure = drawn(chart, fitted, held, state)
        if yours.series:
            data_display.mark_as_yours(figure, yours.series)
        parts |= shown
    if state.get("preparing"):
        figure = figures.blank("Preparing…")
        state["hasCase"] = True  # the page is laid out once, and must have its button by then
    if values["display"] == "present":
        figure = enlarged(figure)
    return Reply(figure, state).reporting(problems)


def chart_as_csv(page: Page, request: Request) -> Reply:
    values = read_link(page, request.text("query")).values
    problems: list[str] = []
    with catching(problems, _unsolvable, f"{page.path}?{write_link(page, values)}"):
        name = f"stanton-{page.path.strip('/')}-{values['tab']}.csv"
        _, chart, _, _, yours = _compared(page, values)
        if yours.series:
            named = replace(yours.series, name=data_display.name_in_csv(values["data"]))
            chart = replace(chart, series=[*chart.series[:-1], named])
        return download(name, chart_csv(chart))
    return Reply({}, {"refused": True}).reporting(f"No CSV was made. {text}" for text in problems)


def _unsolvable(error: InputError) -> str:
    return f"These settings cannot be solved: {error}."


def _compared(page: Page, values: Values) -> _Compared:
    view = page.view(values)
    chart = view.charts[values["tab"]]()
    others, messages = compare(page, values, view, chart)
    yours = data_display.overlay(page, values, view.case, chart)
    points = [yours.series] if yours.series else []
    chart = with_closure_named(page, values, chart)
    # The other curves widen the axes, but are drawn thin so that the present one stands out.
    fitted = fit_windows(replace(chart, series=[*chart.series, *others, *points]))
    chart = replace(chart, series=[*chart.series, *(s.thin() for s in others), *points])
    messages = [*_below_log_axis(chart, fitted), *messages, *yours.messages]
    return _Compared(view, chart, fitted, messages, yours)


def _below_log_axis(chart: Chart, windows: list[Window]) -> list[Message]:
    curve = next((s for s in chart.series if s.source == "solver" and not s.reference), None)
    if curve is None or not chart.y.log:
        return []
    heights = curve.y[np.isfinite(curve.y)]
    if heights.size == 0 or heights.max() >= 10 ** windows[1][0]:
        return []
    text = f"{chart.y.label} is zero, negative or too small for this log axis, so has no curve."
    return [Message("info", text)]


def _meanings(page: Page, label: str) -> str:
    return "\n".join(f"{s}: {meaning(s, page.path)}" for s in symbols_in(label, page.path))


def _parts(page: Page, values: Values, compared: _Compared) -> dict[str, str]:
    view, chart, _, of_chart, yours = compared
    is_embedded, readouts = values["display"] == "embed", list(view.readouts)
    if yours.readout and is_embedded:  # which hides its readouts
        of_chart = [Message("info", f"{': '.join(yours.readout)}."), *of_chart]
    elif yours.readout:
        readouts.append(yours.readout)
    marked = partial(explained, path=page.path)
    names = (series.name for series in chart.series if series is not yours.series)
    labels = [chart.y.label, chart.x.label, *names]
    symbols = ", ".join(symbols_in("; ".join(labels), page.path))
    of_view = list(view.messages)
    if values["display"] == "present":  # where every line is taken from the chart's height
        of_view, of_chart = [*of_view, *of_chart], []
    notices = (messages_html if is_embedded else folded_messages_html)(of_view, marked)
    return {
        "sketch": view.sketch,
        "readouts": readouts_html(readouts, marked),
        "messages": notices + messages_html(of_chart, marked) + data_display.notes_html(values),
        "symbols": marked(f"Symbols: {symbols}") if symbols else "",
    }
