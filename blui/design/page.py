"""The design page's layout."""

from typing import Any

from dash import html

from blmodels import files
from blmodels.files.columns.units import (
    CHORDS,
    INVERSE_RATIO,
    PERCENT_CHORD,
    PRESSURE_COEFFICIENT,
    PRESSURE_RATIO,
    SPEED_RATIO,
)
from blui.charts import figures
from blui.design import ROUTE, comparing
from blui.design.fields import ERROR, FIELDS, GROUPS, SECTIONS, SWITCHES, TAB, UNITS
from blui.design.presets import PRESETS, fragment
from blui.design.sliders import can_be_dragged
from blui.design.table_dialog import MEASUREMENTS, TARGETS
from blui.kit.controls import control, control_state, form_row, tabs
from blui.kit.layout import DESIGN, SHARING, button, link, workbench
from blui.kit.parameters import Parameter
from blui.kit.protocol import Reply
from blui.markup import options_html, raw_html, tag
from blui.paths import PAGES

SUMMARY = "Pick a shape, describe the wall, and drag any number."
TEXT = PAGES / "design" / "text.md"
_SETTINGS = {
    "route": ROUTE,
    "patienceMs": 20_000,  # longer than the server allows a study
    "readsFragment": True,
    "largestFile": files.LARGEST_FILE,
}
_UNIT_LISTS = "".join(
    tag("datalist", options_html(dict.fromkeys(units, "")), id=name)
    for name, units in (
        ("length-units", ("m", "mm", "cm", "in", "ft", CHORDS, PERCENT_CHORD)),
        ("speed-units", ("m/s", "km/h", "ft/s", "mph", SPEED_RATIO, PRESSURE_COEFFICIENT)),
        ("pressure-units", (PRESSURE_RATIO, INVERSE_RATIO, "Pa", "kPa", "bar", "psi")),
    )
)
_DIALOG = """<dialog aria-labelledby="dialog-title"><h2 id="dialog-title"></h2>
<div class="halves"><div>
<label class="upload">Upload a file<input type="file" id="table-file"></label>
<small>Text, CSV or a workbook; or an export of XFOIL, Fluent, CFX, STAR-CCM+, OpenFOAM, SU2,
COMSOL, Tecplot, ParaView or LabVIEW. Or type or paste two columns:</small>
<textarea id="table-text" aria-label="Table text" spellcheck="false"></textarea></div>
<div id="table-reading"></div></div><div class="actions">
<button data-action="closeTable" data-type="clear-measurements">Remove them</button>
<button data-action="closeTable">Cancel</button>
<button data-action="closeTable" data-type="apply-table" class="primary">Use this table</button>
</div></dialog>
<input type="file" id="case-file" accept=".toml,.txt,.html" hidden>
<input type="file" id="section-file" hidden><datalist id="fluids"></datalist>"""


def _table_button(field: Parameter) -> str:
    if field.key == "shape.section":
        named = {"aria_label": "Section file", "title": "Upload a Selig or Lednicer file"}
        return tag("button", "File", data_action="chooseSection", data_target=field.key, **named)
    words = {"aria_label": f"{field.name} table", "title": "Type, paste or upload a table"}
    markup = tag("button", "Table", data_action="openTable", data_target=field.key, **words)
    return markup if field.key in TARGETS else ""


def _rows(group: str) -> str:
    """A switch shares its row with the field that it names."""
    rows = {
        field.key: form_row(field, DESIGN, _table_button(field), can_be_dragged(field.key))
        for field in GROUPS[group]
    }
    for switch in SWITCHES.keys() & rows.keys():
        named = tag("div", rows[switch], class_="switch", title=FIELDS[switch].help)
        fields = "".join(map(rows.pop, SWITCHES[switch]))
        rows[switch] = tag("div", named + fields, class_="switched")
    return "".join(rows.values())


def _section(group: str, title: str, *parts: str) -> str:
    """Folded. Each reply fills the `parts` of its summary."""
    summary = tag("b", title) + "".join(tag("span", "", id=part) for part in parts)
    return tag("details", tag("summary", summary) + _rows(group), id=f"{group}-section")


def _panel() -> list[Any]:
    presets = [
        link(chosen.label, DESIGN + fragment(name))
        for name, chosen in PRESETS.items()
        if chosen.is_listed
    ]
    sections = [_section(group, f"{title} ", f"in-{group}") for group, title in SECTIONS.items()]
    sections.append(_section("expert", "Expert settings", "in-use", "closure"))
    return [
        html.Div([html.H2("Start from"), *presets], className="presets"),
        html.P(id="about"),
        raw_html(tag("div", "", id="sliders") + tag("div", "".join(sections), id="form")),
    ]


def design_page() -> tuple[html.Div, Reply]:
    """Empty, since the case is in the address's fragment, which the browser then posts."""
    states = {key: control_state(field, "", False) for key, field in FIELDS.items()}
    systems = [button(system, "set", key=UNITS.key, value=system) for system in UNITS.options]
    actions = [
        html.Span(systems, className="units"),
        comparing.PIN,
        *SHARING,
        button("Open case", "chooseCase"),
        button("Save case", "download", type="toml"),
        comparing.EXPORT,
        button("Leave large type", "set", key="display", value="page"),
    ]
    your_data = button("Your data", "openTable", target=MEASUREMENTS)
    error = control(ERROR, states[ERROR.key], DESIGN)
    study = raw_html(tag("div", _rows("study"), id="study"))
    study_bar = [study, button("Use the answer", "adopt"), html.Progress()]
    layout = workbench(
        DESIGN,
        "Design",
        SUMMARY,
        actions=actions,
        panel=_panel(),
        chart_bar=[tabs(TAB, states[TAB.key]), error, your_data],
        below_bar=html.Div(study_bar, className="study"),
        below_chart=comparing.TABLES,
        text=TEXT,
        settings=_SETTINGS,
    )
    whole = html.Div([layout, raw_html(_DIALOG + _UNIT_LISTS)], className="design")
    return whole, Reply(figures.blank("Solving…"), {"controls": states})
