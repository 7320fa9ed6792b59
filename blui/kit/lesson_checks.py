"""Whether a lesson's before and after make a fair question on its page."""

from collections.abc import Iterator
from typing import Any
from urllib.parse import parse_qsl

import numpy as np

from blmodels import InputError
from blui.charts.view import Chart, Message, Series
from blui.kit.comparison import compare
from blui.kit.links import read_link
from blui.kit.page import Page
from blui.kit.parameters import Choice, Values
from blui.numbers import Unreadable
from blui.teaching.lessons import Lesson

_SAME_WITHIN = 0.002  # a smaller change is less than a line's width


def own_keys(page: Page) -> list[str]:
    """Those that a before or an after may set."""
    return [*(parameter.key for parameter in page.inputs), "tab"]


def settings_faults(page: Page, before: str, after: str) -> list[str]:
    """What can be found without solving."""
    faults = [*_unreadable(page, "before", before), *_unreadable(page, "after", after)]
    if faults:
        return faults
    first, second = (read_link(page, query).values for query in (before, after))
    for key in ("tab", *(p.key for p in page.inputs if p.place == "chart" and p.key != "band")):
        parameter = page.parameters[key]
        if first[key] != second[key] and parameter.applies(second):
            labels = parameter.options if isinstance(parameter, Choice) else {}
            one, other = (labels.get(v[key], parameter.format(v[key])) for v in (first, second))
            return [
                f"“{parameter.name}” is “{one}” before and “{other}” after. It must be the same, "
                "so that the two curves can be drawn together."
            ]
    if _in_effect(page, first) == _in_effect(page, second):
        return ["Before and after have the same settings, so nothing would change."]
    return []


def lesson_faults(page: Page, lesson: Lesson) -> list[str]:
    faults = settings_faults(page, lesson.before, lesson.after)
    try:
        if lesson.data:
            page.parameters["data"].parse(lesson.data)
    except Unreadable as reason:
        faults.append(f"Its data cannot be read: {reason}.")
    return faults


def _unreadable(page: Page, side: str, query: str) -> Iterator[str]:
    others = page.parameters.keys() - own_keys(page)
    if strays := [key for key, _ in parse_qsl(query, keep_blank_values=True) if key in others]:
        yield f"In {side}, {strays[0]} cannot be set: only the page's own settings and tab can."
        return
    for problem in read_link(page, query).problems:
        yield f"In {side}: {problem.cause}"


def _in_effect(page: Page, values: Values) -> dict[str, Any]:
    return {key: values[key] for key, p in page.pins.settings.items() if p.applies(values)}


def solved_findings(page: Page, before: str, after: str) -> list[Message]:
    """For settings with no `settings_faults`. An error means that the lesson would mislead."""
    values, views, charts, findings = {}, {}, {}, []
    for side, query in (("before", before), ("after", after)):
        values[side] = read_link(page, query).values
        try:
            views[side] = page.view(values[side])
            charts[side] = views[side].charts[values[side]["tab"]]()
        except InputError as error:
            return [Message("error", f"The settings {side} cannot be solved: {error}.")]
        warnings = [message.text for message in views[side].messages if message.level != "info"]
        findings += [Message("warning", f"{side.capitalize()}: {text}") for text in warnings[:1]]
    first, second = (f"{chart.y.label} against {chart.x.label}" for chart in charts.values())
    if first != second:
        text = f"The chart is {first} before, but {second} after, so one cannot show both curves."
        return [Message("error", text)]
    pinned = values["after"] | {"pins": (page.pins.of(values["before"]),)}
    drawn = compare(page, pinned, views["after"], charts["after"]).series
    if not any(series.name.startswith("Pin") and np.isfinite(series.y).any() for series in drawn):
        return [Message("error", "This chart has no curve for the settings before.")]
    if _look_alike(charts["before"], charts["after"]):
        text = "This chart is the same before and after. Is “no change” the right choice?"
        findings.insert(0, Message("warning", text))
    return findings


def _look_alike(first: Chart, second: Chart) -> bool:
    ones, others = ([s for s in chart.series if not s.reference] for chart in (first, second))
    return len(ones) == len(others) and all(map(_coincide, ones, others))


def _coincide(one: Series, other: Series) -> bool:
    def close(a: Any, b: Any) -> bool:
        return bool(np.allclose(a, b, rtol=_SAME_WITHIN, atol=0, equal_nan=True))

    if one.x.size == other.x.size and close(one.x, other.x):
        return close(one.y, other.y)
    # The solver chooses its own stations, so the same curve may come at other points.
    if min(one.x.size, other.x.size) < 2 or not close(one.x[[0, -1]], other.x[[0, -1]]):
        return False
    return close(one.y, np.interp(one.x, other.x, other.y))
