"""Pinned curves, families and the other closure's curve, to be drawn beside the present one."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from blmodels import InputError
from blui import colours
from blui.charts.view import Chart, Message, Series, View
from blui.charts.windows import MOST_DECADES, compared_heights
from blui.kit.kit_parameters import MOST_PINS, NONE
from blui.kit.page import Page
from blui.kit.parameters import Choice, Number, Parameter, Values
from blui.kit.shared_parameters import BAND, BOTH, MODEL, MODEL_NAMES, model_of
from blui.markup import as_html, tag
from blui.numbers import pretty

MOST_DIFFERENCES = 3  # in a pin's label


class Comparison(NamedTuple):
    series: list[Series]
    messages: list[Message]


class _Curve(NamedTuple):
    axes: tuple[str, str]
    series: Series | None
    warnings: tuple[str, ...]
    markers: tuple[Series, ...] = ()  # on some charts a setting moves these, not the curve


def compare(page: Page, values: Values, view: View, chart: Chart) -> Comparison:
    """The pinned and family curves, with any warnings that only they have."""
    shown, axes = _main_series(chart), (chart.x.label, chart.y.label)
    has_several = sum(s.source == "solver" and not s.reference for s in chart.series) > 1
    known = {message.text for message in view.messages}
    series, missing, warned = [], [], {}
    wanted = (*_other_closure(page, values), *pinned_settings(page, values), *_family(page, values))
    keys = (*(p.key for p in page.inputs), "tab", "family")
    for label, colour, settings in wanted:
        plain = settings | {BAND.key: BAND.default}
        curve = _curve(page.view, tuple((key, plain[key]) for key in keys))
        if curve.series is None or curve.axes != axes:
            missing.append(label)
            continue
        is_plain = shown is not None and curve.series.name == shown.name and not has_several
        name = label if is_plain else f"{label} ({curve.series.name})"
        if colour in colours.FAMILY and chart.against == values["family"]:  # one curve for all
            series += [replace(m, name=label, colour=colour) for m in curve.markers]
        else:
            series.append(replace(curve.series, name=name, colour=colour))
        if colour in colours.PINS:
            series += [replace(m, name=f"{label} (marker)", colour=colour) for m in curve.markers]
        new = [text for text in curve.warnings if text not in known]
        if colour == colours.OTHER_CLOSURE:  # the same warning with other numbers is no news
            new = [text for text in new if _words(text) not in map(_words, known)]
        if new:
            warned[label] = new[0]
    messages = _off_the_chart(chart)
    if missing:
        messages.append(Message("info", f"No curve on these axes for {'; '.join(missing)}."))
    if warned:
        *others, last = warned
        also = f" There are warnings for {'; '.join(others)} too." if others else ""
        messages.append(Message("warning", f"For {last}: {warned[last]}{also}"))
    return Comparison(series, messages)


def _off_the_chart(chart: Chart) -> list[Message]:
    """A log axis widens only so far, so a curve to compare with can still leave it."""
    if not chart.y.log:
        return []
    least = math.log10(chart.y.low) - MOST_DECADES
    names = [name for name, y in compared_heights(chart).items() if (y < least).any()]
    return [Message("info", f"The curve “{name}” falls below this log axis.") for name in names]


def _words(text: str) -> list[str]:
    return re.findall("[a-z]{3,}", text)


def _main_series(chart: Chart) -> Series | None:
    own = [s for s in chart.series if not s.reference and s.source != "measurement"]
    return min(own, key=lambda series: series.source != "solver", default=None)


# These curves stay the same from one frame of a drag to the next.
@lru_cache(maxsize=256)
def _curve(view_of: Callable[[Values], View], settings: tuple[tuple[str, Any], ...]) -> _Curve:
    values = dict(settings)
    try:
        view = view_of(values)
        chart = view.charts[values["tab"]]()
    except InputError:
        return _Curve(("", ""), None, ())
    warnings = tuple(message.text for message in view.messages if message.level != "info")
    main = _main_series(chart)
    markers = tuple(s for s in chart.series if s.source == "setting" and s is not main)
    return _Curve((chart.x.label, chart.y.label), main, warnings, markers)


def _shows_both(page: Page, values: Values) -> bool:
    return values.get(MODEL.key) == BOTH and page.parameters[MODEL.key].applies(values)


def _other_closure(page: Page, values: Values) -> Iterator[tuple[str, str, Values]]:
    if _shows_both(page, values):
        yield MODEL_NAMES["stan5"], colours.OTHER_CLOSURE, values | {MODEL.key: "stan5"}


def with_closure_named(page: Page, values: Values, chart: Chart) -> Chart:
    """Beside STAN5's curve, the main one says which closure is its own."""
    main = _main_series(chart)
    if main is None or not _shows_both(page, values):
        return chart
    model = MODEL_NAMES[model_of(values)]
    named = replace(main, name=model if main.name == "Solver" else f"{model} ({main.name})")
    return replace(chart, series=[named if s is main else s for s in chart.series])


def _one_closure(values: Values) -> Values:
    return values | {MODEL.key: model_of(values)} if MODEL.key in values else values


def pinned_settings(page: Page, values: Values) -> Iterator[tuple[str, str, Values]]:
    """Each pin's label, colour and values."""
    values = _one_closure(values)
    pins = [_one_closure(page.pins.applied(pin, values)) for pin in values["pins"]]
    for number, (pin, colour) in enumerate(zip(pins, colours.PINS, strict=False), 1):
        differing = [
            _setting(p, pin[key])
            for key, p in page.pins.settings.items()
            if p.applies(pin) and any(other[key] != pin[key] for other in (values, *pins))
        ]
        if len(differing) > MOST_DIFFERENCES:
            differing[MOST_DIFFERENCES:] = ["…"]
        yield f"Pin {number}: {', '.join(differing) or 'as now'}", colour, pin


def _family(page: Page, values: Values) -> Iterator[tuple[str, str, Values]]:
    slider = page.parameters.get(values["family"])
    if isinstance(slider, Number) and slider.applies(values):
        levels = family_levels(slider)
        shades = np.linspace(0, len(colours.FAMILY) - 1, len(levels)).round().astype(int)
        for level, shade in zip(levels, shades, strict=True):
            yield _setting(slider, level), colours.FAMILY[shade], values | {slider.key: level}


def family_levels(slider: Number) -> list[float]:
    """Round values across a slider's range, at most one for each colour of a family.

    >>> family_levels(Number("Pr", "", 1, low=0.1, high=50))
    [0.1, 0.3, 1.0, 3.0, 10.0, 30.0]
    """
    candidates: list[Sequence[float]] = []
    if slider.step:
        unit = 10.0 ** math.floor(math.log10((slider.high - slider.low) / 10))
        for stride in (unit * times for times in (1, 2, 2.5, 4, 5, 10, 20)):
            counts = range(math.floor(slider.low / stride), math.ceil(slider.high / stride) + 1)
            if stride.is_integer() or not slider.whole:
                candidates.append([count * stride for count in counts])
    else:
        for stops in ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,)):
            candidates.append([stop * 10.0**power for power in range(-12, 12) for stop in stops])
    for candidate in candidates:
        rounded = (float(f"{level:.6g}") for level in candidate)
        levels = [level for level in rounded if slider.low <= level <= slider.high]
        if len(levels) <= len(colours.FAMILY):
            break
    return levels[: len(colours.FAMILY)]


def _setting(parameter: Parameter, value: Any) -> str:
    if isinstance(parameter, Number):
        # Several sliders of a page may all be a Re_x.
        name = parameter.name if parameter.symbol in ("", "Re_x") else parameter.symbol
        return f"{name} = {pretty(value, 4)} {parameter.unit}".strip()
    if parameter.key == MODEL.key:
        return MODEL_NAMES[value]
    if isinstance(parameter, Choice):
        return parameter.options[value]
    return f"{len(value)} points"


def with_present_pinned(page: Page, values: Values) -> str | None:
    """The `pins` key after a press of Pin; None if there is no room."""
    pins = tuple(dict.fromkeys([*values["pins"], page.pins.of(values)]))
    return page.pins.format(pins) if len(pins) <= MOST_PINS else None


def pins_html(page: Page, values: Values) -> str:
    """A button for each pin, and for the family, that removes it."""
    pins, buttons = values["pins"], []
    for index, (label, colour, _) in enumerate(pinned_settings(page, values)):
        rest = page.pins.format(pins[:index] + pins[index + 1 :])
        buttons.append(_remove_button(label, colour, "pins", rest))
    if values["family"] != NONE:
        label = f"Family: {page.parameters[values['family']].name}"
        buttons.append(_remove_button(label, colours.FAMILY[3], "family", NONE))
    return "".join(buttons)


def _remove_button(label: str, colour: str, key: str, text: str) -> str:
    inner = f'<i style="background:{colour}"></i><span>{as_html(label)}</span>×'
    data = {"data_action": "set", "data_key": key, "data_value": text}
    return tag("button", inner, aria_label=f"Remove {label}", **data)
