"""How a user's measurements appear on an effect page: points, their difference, and notices."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

import numpy as np

from blmodels import Case
from blmodels.files.sheet import counted
from blmodels.inputs.table import ASSUMED
from blui.charts.figures import Figure
from blui.charts.view import Chart, Message, Readout, Series
from blui.charts.windows import on_axis
from blui.kit.data_placing import Placed, curves_of, placed, without_chart
from blui.kit.kit_parameters import NONE
from blui.kit.page import Page
from blui.kit.parameters import Values
from blui.markup import as_html, literal, reading_notes_html, tag
from blui.numbers import pretty
from blui.teaching.your_data import CHART, YourData

# Filled triangles, in a colour that no curve has. The measurements that ship are open circles.
COLOUR = "#d4148c"
_MARKER = {"color": COLOUR, "size": 10, "symbol": "triangle-up"}
_MANY = 100  # points, above which the markers are smaller


class Overlay(NamedTuple):
    series: Series | None = None
    readout: Readout | None = None
    messages: Sequence[Message] = ()


def overlay(page: Page, values: Values, case: Case | None, chart: Chart) -> Overlay:
    data: YourData | None = values["data"]
    if data is None:
        return Overlay()
    if points := placed(page, values, case, chart, data):
        series = Series(literal(data.label), "measurement", COLOUR, points.x, points.y)
        remarks = [*points.remarks, *_undrawn(points, chart), *_halved(data, points)]
        return Overlay(series, difference(points, len(curves_of(chart)) > 1), remarks)
    what = f"Your data is {data.axes[1]} against {data.axes[0]}"
    if data.home_tab in page.tabs and data.home_tab != values["tab"]:
        text = f"{what}, so it is drawn on the “{page.tabs[data.home_tab]}” chart."
    elif data.quantity == CHART or case is None:
        text = f"{what}. This chart has other axes, so it is not drawn."
    else:
        points = without_chart(page, values, case, data)
        text = f"{what}. This page has no such chart, so it is compared but not drawn."
        remarks = [Message("info", text), *points.remarks, *_halved(data, points)]
        return Overlay(None, difference(points), remarks)
    return Overlay(messages=[Message("info", text)])


def difference(points: Placed, names_the_curve: bool = False) -> Readout:
    """Curve less data: in per cent of the data, unless that reaches or crosses zero.

    >>> y = np.array([2.0, 4, 5])
    >>> difference(Placed(y, y, np.array([2.2, 3.92, np.nan]), "Solver", []))
    Readout(headline='7.2 % rms from your data', detail='the curve is 4.0 % higher on average, \
at 2 points; 1 lies outside it')
    """
    errors = points.predicted - points.y
    known = np.isfinite(errors)
    errors, y, outside = errors[known], points.y[known], int((~known).sum())
    if not errors.size:
        reason = "all of it lies outside the curve" if points.curve else "this chart has no curve"
        return Readout("No rms for your data", reason)
    is_relative = (y > 0).all() or (y < 0).all()
    if is_relative:
        errors = 100 * errors / np.maximum(np.abs(y), 1e-100)

    def size(value: float) -> str:
        if not is_relative:
            return pretty(value, 2)
        return f"{value:.1f} %" if value < 100 else f"{pretty(value)} %"

    mean, rms = float(errors.mean()), float(np.sqrt(np.mean(errors**2)))
    subject = f"“{points.curve}”" if names_the_curve and points.curve != "Solver" else "the curve"
    detail = f"{subject} is {size(abs(mean))} {'lower' if mean < 0 else 'higher'} on average"
    detail += f", at {counted(errors.size, 'point')}"
    detail += f"; {outside} {'lies' if outside == 1 else 'lie'} outside it" * bool(outside)
    return Readout(f"{size(rms)} rms from your data", detail)


def _undrawn(points: Placed, chart: Chart) -> list[Message]:
    is_placed = np.isfinite(points.x + points.y)
    is_drawn = np.isfinite(on_axis(chart.x, points.x) + on_axis(chart.y, points.y))
    reasons = (
        (~is_placed, "they lie outside the solver's layer, or match it in several places"),
        (is_placed & ~is_drawn, "a log axis cannot show zero or less"),
    )
    return [
        Message("warning", f"Not drawn: {which.sum()} of your {which.size} points, as {reason}.")
        for which, reason in reasons
        if which.any()
    ]


def _halved(data: YourData, points: Placed) -> list[Message]:
    """Much of the literature gives cf/2, and calls it the friction coefficient."""
    known = np.isfinite(points.predicted) & (points.y > 1e-100)
    if data.quantity != "cf" or not known.any():
        return []
    is_half = 1.7 < np.median(points.predicted[known] / points.y[known]) < 2.3
    text = "Your data is about half the curve. If it is c_f/2, say so under Your data."
    return [Message("warning", text)] * bool(is_half)


def mark_as_yours(figure: Figure, series: Series) -> None:
    """Restyle the trace that `series`, the chart's last, was drawn as."""
    name = as_html(series.name)
    trace = next(t for t in reversed(figure["data"]) if t["name"] == name and "yaxis" not in t)
    trace["marker"] = _MARKER | ({"size": 6} if series.x.size > _MANY else {})


def name_in_csv(data: YourData) -> str:
    """The first words keep a spreadsheet from running a label, and the comma has it quoted."""
    return f"Your data, {data.label}"


def chip_html(values: Values) -> str:
    data: YourData | None = values["data"]
    if data is None:
        return ""
    shape = f"background:{COLOUR};width:11px;height:10px;clip-path:polygon(50% 0,100% 100%,0 100%)"
    inner = tag("i", "", style=shape) + tag("span", escape(data.label)) + "×"
    keys = {"data_action": "set", "data_key": "data", "data_value": NONE}
    return tag("button", inner, aria_label=f"Remove {data.label}", **keys)


def notes_html(values: Values) -> str:
    data: YourData | None = values["data"]
    if data is None:
        return ""
    guesses = sum(note.startswith(ASSUMED) for note in data.notes)
    summary = "How your data was read" + f", with {counted(guesses, 'assumption')}" * bool(guesses)
    return reading_notes_html(summary, data.notes)
