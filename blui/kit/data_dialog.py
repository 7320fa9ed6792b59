"""The server's part in the dialog for "Your data". assets/your_data.js opens it."""

from dataclasses import replace

from blmodels import InputError
from blmodels.files.columns.choice import QUANTITIES
from blmodels.inputs.checks import check_choice
from blui.charts.static_chart import static_chart
from blui.charts.view import Chart, View
from blui.kit.data_display import overlay
from blui.kit.data_form import DataForm, is_along_the_wall, plain
from blui.kit.data_placing import curves_of
from blui.kit.links import LONGEST_QUERY, read_link, write_link
from blui.kit.page import Page
from blui.kit.parameters import Values
from blui.kit.protocol import Json, Request, catching
from blui.kit.table_form import LABELS
from blui.kit.uploads import table_source
from blui.markup import as_html, messages_html, tag
from blui.teaching.your_data import CHART, YourData

_ON_THE_WALL = "St, c_f or h against x, Re_x or Re_Δ2"


def respond(page: Page, request: Request) -> Json:
    action, problems = request.text("type"), list[str]()
    check_choice("the request's type", action, ("open-data", "read-data"))
    values = read_link(page, request.text("query")).values
    reply: Json = {}
    with catching(problems, _unsolvable, f"Data on {page.path}?{request.text('query')}"):
        view = page.view(values)
        chart = view.charts[values["tab"]]()
        if action == "open-data":
            reply = _opening(values["data"], view, chart)
        else:
            reply = _reading(page, values, view, chart, request)
    return reply or {"reading": messages_html(("error", text) for text in problems)}


def _unsolvable(error: InputError) -> str:
    return f"Data cannot be added while the page's settings cannot be solved: {error}."


def _opening(data: YourData | None, view: View, chart: Chart) -> Json:
    """What to give; and the present data, as text to edit."""
    wanted = f"this chart's {chart.y.label} against {chart.x.label}"
    if view.case is not None:
        wanted = _ON_THE_WALL if is_along_the_wall(chart) else f"{wanted}; or {_ON_THE_WALL}"
    elif chart.y.label.startswith("St "):
        wanted += "; or St or h against x or Re_x"
    reply = {"hint": as_html(f"Give {wanted}."), "text": "", "choices": {}}
    if data is None:
        return reply
    choices = {"label": data.label, "quantity": data.quantity, "against": data.against}
    choices |= {"decimal": "point", "friction": "whole", "curve": data.curve, **data.typed}
    return reply | {"text": _as_text(data), "choices": choices}


def _as_text(data: YourData) -> str:
    across, up = data.axes
    if data.quantity == CHART:  # a comma would be taken for the end of a column
        across, up = (label.partition(",")[0] for label in data.axes)
    across += " [m]" * (data.against == "x")
    up += f" [{QUANTITIES['h'].unit}]" * (data.quantity == "h")
    rows = (f"{x:.6g}\t{value:.6g}" for x, value in zip(data.x, data.value, strict=True))
    return "\n".join([f"{across}\t{up}", *rows])


def _reading(page: Page, values: Values, view: View, chart: Chart, request: Request) -> Json:
    """The form; and, if the table can be used, the `edits` that put it on the page."""
    form = DataForm(page, values, view.case, chart, request.texts("choices"))
    source, name = table_source(request)
    old: YourData | None = values["data"]
    is_as_before = old is not None and source == _as_text(old)
    if old and is_as_before and old.quantity == CHART:
        # It stays in the axes that it was given in, whichever chart is on show.
        values = values | {"tab": old.tab} if old.tab in page.tabs else values
        x, y = replace(chart.x, label=old.x_label), replace(chart.y, label=old.y_label)
        own = replace(page.view(values).charts[values["tab"]](), x=x, y=y)
        form = DataForm(page, values, view.case, own, form.choices)
    try:
        data = form.read(source, name)
        if old and is_as_before:
            data = _with_first_notes(data, old)
            form.notes = list(data.notes)
        edits = _edits(page, data)
        values = values | {"data": data, "tab": edits.get("tab", values["tab"])}
        if len(write_link(page, values)) > LONGEST_QUERY:
            raise InputError("The link", "would be too long; use fewer rows, or remove some pins")
    except InputError as error:
        field = LABELS.get(error.field, error.field)
        problem = f"{field[:1].upper()}{field[1:]} {plain(error.problem)}".rstrip(".")
        return {"reading": form.html(f"{problem}.")}
    form.picture = _preview(page, values)
    return {"reading": form.html(""), "edits": edits}


def _edits(page: Page, data: YourData) -> dict[str, str]:
    has_chart = data.home_tab in page.tabs
    return {"data": data.packed} | ({"tab": data.home_tab} if has_chart else {})


def _with_first_notes(data: YourData, old: YourData) -> YourData:
    """A table that is only labelled anew keeps the notes on how its file was read."""
    is_same = (
        replace(data, label=old.label, curve=old.curve, notes=old.notes, typed=old.typed) == old
    )
    return replace(data, notes=old.notes) if is_same else data


def _preview(page: Page, values: Values) -> str:
    """The points beside the curve, as the page will show them."""
    view = page.view(values)
    chart = view.charts[values["tab"]]()
    series, readout, messages = overlay(page, values, view.case, chart)
    picture = ""
    if series:
        curves = [c for c in curves_of(chart) if c.name == values["data"].curve] or curves_of(chart)
        points = replace(series, source="given")
        picture = static_chart(Chart(chart.x, chart.y, [*curves[:1], points]), 420, 150)
    if readout:
        picture += tag("p", f"<b>{as_html(readout.headline)}</b>: {as_html(readout.detail)}.")
    return picture + messages_html(messages)
