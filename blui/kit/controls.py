"""A parameter's control on any page: its layout, sent once, and its state, sent in each reply."""

from typing import Any, NotRequired, TypedDict

import dash_mantine_components as dmc
from dash import html

from blui.kit.parameters import Choice, Number, Parameter, Points, Switch
from blui.markup import as_children, as_html, options_html, raw_html, tag
from blui.numbers import pretty
from blui.teaching.glossary import meaning

LOG_STEP = 0.02  # decades


class ControlState(TypedDict):
    text: str
    applies: bool
    bad: bool  # its text was refused
    unit: NotRequired[str]
    options: NotRequired[str]  # HTML, where they change with the settings
    slider: NotRequired[dict[str, float]]  # the range input's value, min, max and step
    scale: NotRequired[float]  # see `Number.slider_unit`
    spoken: NotRequired[str]  # for screen readers


def control_id(control: str, key: Any) -> dict[str, Any]:
    """For the Mantine components, which assets/controls.js sets through Dash."""
    return {"control": control, "key": key}


def control_state(parameter: Parameter, value: Any, applies: bool) -> ControlState:
    """A `Number` whose value is text, such as "table of 9", has no slider for now."""
    text = value if isinstance(value, str) else parameter.format(value)
    state: ControlState = {"text": text, "applies": applies, "bad": False}
    if isinstance(parameter, Points):
        state["text"] = text.replace(":", "\t").replace(";", "\n")
    elif isinstance(parameter, Number):
        state["unit"] = parameter.unit
        if parameter.has_slider and not isinstance(value, str):
            state["slider"], state["scale"] = _slider_range(parameter, value), parameter.slider_unit
            state["spoken"] = f"{pretty(value, 6)} {parameter.unit}".strip()
    return state


def control(parameter: Parameter, state: ControlState, path: str) -> html.Div:
    """Boxes and sliders are plain HTML, being faster than Dash components."""
    key: dict[str, Any] = {"data-control": parameter.key}
    if isinstance(parameter, Switch):
        data = {"data_action": "toggle", "data_key": parameter.key, "aria_pressed": "false"}
        markup = tag("button", as_html(parameter.name), title=parameter.help, **data)
        return html.Div(raw_html(markup), className="toggle", hidden=not state["applies"], **key)
    has_entry = not isinstance(parameter, Choice)
    markup = "" if parameter.place == "chart" else _caption(parameter, path, has_entry)
    markup += _entry(parameter) if has_entry else ""
    if isinstance(parameter, Number) and parameter.has_slider:
        markup += _track(parameter, _full_name(parameter), "play", "family")
    children = [raw_html(markup)]
    if isinstance(parameter, Choice):
        children.append(_chooser(parameter, state["text"]))
    kind = next((k for k in (Choice, Points) if isinstance(parameter, k)), Number)
    style = f"control {kind.__name__.lower()}"
    return html.Div(children, className=style, hidden=not state["applies"], **key)


def form_row(parameter: Parameter, path: str, after: str = "", draggable: bool = False) -> str:
    """The compact row of a long form, hidden until a reply shows it. `after` follows the box."""
    markup = _caption(parameter, path, True) + _entry(parameter) + after
    if draggable:
        name = _full_name(parameter)
        hint = "Drag to change; click to add or remove its slider"
        named = {"aria_label": f"Slider for {name}", "aria_pressed": "false", "title": hint}
        markup += tag("button", "", class_="grip", **named)
        markup += _track(parameter, f"Slide {name}", "play")
    return tag("div", markup, class_="field", data_control=parameter.key, hidden="hidden")


def tabs(parameter: Choice, state: ControlState) -> dmc.Tabs:
    labels = [dmc.TabsTab(as_children(text), value=key) for key, text in parameter.options.items()]
    name = control_id("choice", parameter.key)
    return dmc.Tabs(dmc.TabsList(labels), id=name, value=state["text"] or None)


def _full_name(parameter: Parameter) -> str:
    return f"{parameter.name} {parameter.symbol}".strip()


def _caption(parameter: Parameter, path: str, has_entry: bool) -> str:
    words = as_html(parameter.name)
    if has_entry:
        words = tag("label", words, for_=f"field-{parameter.key}")
    if symbol := parameter.symbol:
        words += " " + tag("var", as_html(symbol), tabindex=0, data_meaning=meaning(symbol, path))
    return tag("span", words, class_="caption", title=parameter.help)


def _entry(parameter: Parameter) -> str:
    named = {"id": f"field-{parameter.key}", "data_field": parameter.key}
    if isinstance(parameter, Choice):
        return tag("select", options_html(parameter.options), **named)
    named |= {"aria_label": _full_name(parameter), "autocomplete": "off", "spellcheck": "false"}
    if isinstance(parameter, Points):
        x, y = parameter.x, parameter.value
        limits = " ".join(map(str, (x.low, x.high, x.step, y.low, y.high, y.step)))
        pad = tag("div", "", class_="pad", data_limits=limits, data_units=f"{x.unit} {y.unit}")
        hint = "Drag a point, click to add one, double-click to remove it; or type"
        return pad + tag("textarea", "", **named) + f"<small>{hint} {x.unit} and {y.unit}.</small>"
    box = tag("input", None, placeholder=parameter.blank, list=parameter.suggestions, **named)
    return f'{box}<span class="unit"></span>'


def _slider_range(parameter: Number, value: float) -> dict[str, float]:
    return {
        "value": parameter.position(min(max(value, parameter.low), parameter.high)),
        "min": parameter.position(parameter.low),
        "max": parameter.position(parameter.high),
        "step": parameter.position(parameter.step) if parameter.step else LOG_STEP,
    }


def _track(parameter: Parameter, name: str, *tools: str) -> str:
    """assets/controls.js gives the slider its range and value, from the control's state."""
    slider = tag("input", None, type="range", aria_label=name)
    return tag("div", slider + "".join(_tool(tool, parameter) for tool in tools), class_="track")


def _tool(tool: str, parameter: Parameter) -> str:
    label = f"{'Play' if tool == 'play' else 'Family of curves over'} {parameter.name}"
    key = {f"data_{tool}": parameter.key}
    return tag("button", "", class_=f"tool {tool}", title=label, aria_label=label, **key)


def _chooser(parameter: Choice, value: str) -> Any:
    shared = {"id": control_id("choice", parameter.key), "value": value, "size": "xs"}
    shared["aria-label"] = parameter.name
    options = parameter.options.items()
    if len(options) == 2 or parameter.place == "chart":
        data = [{"value": key, "label": html.Span(as_children(label))} for key, label in options]
        return dmc.SegmentedControl(data=data, transitionDuration=0, **shared)
    labels = [{"value": key, "label": label} for key, label in options]
    return dmc.Select(data=labels, allowDeselect=False, maxDropdownHeight=320, **shared)
