"""From a pasted or uploaded table to `YourData`, asking for whatever the table does not say."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import PurePath
from typing import Any

import numpy as np

from blmodels import Case, InputError, files
from blmodels.arrays import Array
from blmodels.files.columns.choice import (
    QUANTITIES,
    choose_position,
    choose_values,
    columns_named_for,
)
from blmodels.files.columns.conversion import CHORD, Columns
from blmodels.files.columns.own_axes import choose_for_axis, in_axis_units
from blmodels.files.columns.units import CHORDS, PERCENT_CHORD, REYNOLDS
from blmodels.files.meanings import POSITIONS as POSITION_KINDS
from blmodels.files.meanings import REYNOLDS_NUMBERS, Kind, meaning_of
from blmodels.files.rig import SPEED, Rig
from blmodels.files.sheet import assumed, quoted
from blmodels.inputs.checks import Limits
from blmodels.inputs.fluids import look_up
from blmodels.inputs.fluids.constant import LIMITS
from blmodels.inputs.units import conversion, split_quantity
from blui.charts.view import Chart
from blui.kit.data_placing import curves_of, has_varying_speed
from blui.kit.page import Page
from blui.kit.parameters import Number, Values
from blui.kit.table_form import LABELS, TableForm
from blui.numbers import Unreadable, link_number, parse_number, pretty
from blui.teaching.your_data import CHART, MOST_POINTS, POSITIONS, SYMBOLS, YourData

_QUANTITY_NAMES = {"stanton": "Stanton number", "cf": "Friction coefficient", "h": "h"}
_POSITION_NAMES = {
    "x": "Distance from the leading edge",
    "re_run": "Reₓ",
    "re_enthalpy": "Re of Δ₂, the enthalpy thickness",
    "re_momentum": "Re of θ, the momentum thickness",
}
_TWO_REYNOLDS_NUMBERS = {"re_run": "Reₓ = ∫U dx/ν, as on the chart", "re_x": "Reₓ = Ux/ν, local"}
_FRICTIONS = {"whole": "cf = τ/(½ρU²)", "half": "cf/2 = τ/(ρU²)"}
_PROPERTIES = {"named": "Those of a named fluid", "typed": "Typed in"}
_PROPERTY_NAMES = {"density": "Density", "viscosity": "Viscosity", "specific_heat": "Specific heat"}
# The boxes that describe the rig, and not the table. assets/your_data.js lists them too.
RIG_BOXES = ("speed", "properties", "fluid", "temperature", "pressure", *_PROPERTY_NAMES)
_TEMPERATURE, _PRESSURE = Limits(1.0, 1e5, "K"), Limits(1e-3, 1e10, "Pa")
_CAVITY_REYNOLDS = Limits(1.0, 1e12)
_CAVITY_STANTON = "St √(Re_L/C)"  # the y axis on Cavities, against x/L
_LEAST_REYNOLDS = 20  # a column that stays below it is a distance, or is scaled
_ALL_PARTS = "all together"


def is_along_the_wall(chart: Chart) -> bool:
    """Whether its own axes are among those that data can be given in on any chart."""
    return chart.y.label in SYMBOLS.values() and chart.x.label in POSITIONS.values()


def plain(label: str) -> str:
    """For a drop-down or a note, which have no subscripts."""
    return label.replace("Re_x", "Reₓ").replace("c_f", "cf")


class DataForm(TableForm):
    def __init__(
        self,
        page: Page,
        values: Values,
        case: Case | None,
        chart: Chart,
        choices: Mapping[str, str],
    ) -> None:
        super().__init__(choices)
        self.page, self.values, self.case, self.chart = page, values, case, chart
        self.is_cavities = chart.y.label == _CAVITY_STANTON

    def read(self, source: bytes | str, name: str) -> YourData:
        sheet = self._sheet(source, name)
        label = self._box("label", "Label", PurePath(name).stem or "Your data")
        part = self._part(_with_parts_joined(sheet))
        quantity = self._quantity(part)
        keys = self._in_own_axes(part) if quantity == CHART else self._on_the_wall(part, quantity)
        x, value = keys.pop("x"), keys.pop("value")
        self.summary += f", {x.size:,} rows."
        if x.size > MOST_POINTS:
            self.notes.append(
                assumed(f"{MOST_POINTS} rows, evenly spread, can stand for all {x.size:,}.")
            )
        kept = np.linspace(0, x.size - 1, min(x.size, MOST_POINTS)).round().astype(int)
        # Six digits are more than any measurement has, and keep the link short.
        x, value = (tuple(float(f"{n:.6g}") for n in numbers[kept]) for numbers in (x, value))
        return YourData(label=label, x=x, value=value, notes=tuple(self.notes), **keys)

    def _quantity(self, part: files.Part) -> str:
        """As the columns are named; or else as the chart shows."""
        chart, offered = self.chart, {}
        if self.case is not None or self.is_cavities:
            offered = {q: n for q, n in _QUANTITY_NAMES.items() if self.case or q != "cf"}
        usual = CHART
        if is_along_the_wall(chart) and offered:
            usual = "cf" if chart.y.label == SYMBOLS["cf"] else "stanton"
        picked = self._picked(part, "value")
        free = [picked] if picked is not None else range(len(part.columns))
        kinds = {meaning_of(column.name).kind for column in part.columns}
        has_position = bool(kinds & {*POSITION_KINDS, *REYNOLDS_NUMBERS})
        for quantity in sorted(offered, key=lambda quantity: quantity != usual):
            named = columns_named_for(part, free, QUANTITIES[quantity])
            is_plain = any(not meaning_of(part.columns[index].name).rest for index in named)
            if named and (usual != CHART or (has_position and is_plain)):
                usual = quantity
                break
        if not (is_along_the_wall(chart) and offered):
            offered[CHART] = plain(f"As this chart: {chart.y.label}")
        return self._select("quantity", "Measured quantity", offered, usual)

    def _in_own_axes(self, part: files.Part) -> dict[str, Any]:
        labels = self.chart.x.label, self.chart.y.label
        picked = self._picked(part, "value")
        x = self._column(part, "x", lambda: choose_for_axis(part, "x", labels, picked))
        value = self._column(part, "value", lambda: choose_for_axis(part, "value", labels, x))
        if x is None or value is None:
            raise self.questions[0]
        names = {curve.name: plain(curve.name) for curve in curves_of(self.chart)}
        curve = next(iter(names), "")
        if len(names) > 1:
            curve = self._select("curve", "Compare with", names, curve)
        x_values, values, notes = in_axis_units(part, x, value, labels)
        self.notes[:0] = map(plain, notes)
        return self._chart_keys(x_values, values) | {"curve": curve}

    def _chart_keys(self, x: Array, value: Array) -> dict[str, Any]:
        labels = {"x_label": self.chart.x.label, "y_label": self.chart.y.label}
        keys = {"quantity": CHART, "against": CHART, "tab": self.values["tab"]}
        return keys | labels | {"x": x, "value": value}

    def _on_the_wall(self, part: files.Part, quantity: str) -> dict[str, Any]:
        picked, wanted = self._picked(part, "value"), QUANTITIES[quantity]
        x = self._column(part, "x", lambda: _position(part, picked, quantity))
        value = self._column(part, "value", lambda: choose_values(part, x, wanted))
        if x is None or value is None:
            raise self.questions[0]
        chosen = Columns(part, x, value, quantity, is_measurement=True)
        against = self._against(chosen)
        is_in_lengths = against == "x" and chosen.written()[0].unit == CHORDS
        if self.is_cavities and is_in_lengths and quantity == "stanton":
            return self._in_cavity_lengths(chosen)
        x_unit, unit, length = self._units(chosen, against)
        positions, values, notes = chosen.in_si(wanted.unit, x_unit, unit, length)
        self.notes[:0] = notes
        if against != "x" and (largest := np.abs(positions).max()) < _LEAST_REYNOLDS:
            raise InputError(
                "x",
                f"{quoted(part.columns[x].name)} reaches only {largest:.3g}, too little for "
                f"{plain(POSITIONS[against])}; if it is scaled, say so in its heading, as in "
                "“Re_x / 1e6”",
            )
        if quantity == "cf":
            values = values * self._friction_factor(part.columns[value])
        keys = {"quantity": quantity, "against": against, "x": positions, "value": values}
        if against == "x" or quantity == "h":
            keys |= self._rig()
        return self._for_cavities(keys, length) if self.is_cavities else keys

    def _against(self, chosen: Columns) -> str:
        column, written = chosen.part.columns[chosen.x], chosen.written()[0].unit
        usual = REYNOLDS.get(written, "x").replace("re_x", "re_run")
        is_unnamed = not written and meaning_of(column.name).kind not in POSITION_KINDS
        if is_unnamed and np.abs(np.nan_to_num(column.values)).max() >= _LEAST_REYNOLDS:
            usual = "re_enthalpy" if self.chart.x.label == POSITIONS["re_enthalpy"] else "re_run"
        options = dict(_POSITION_NAMES)
        if self.is_cavities:
            options = {key: options[key] for key in ("x", "re_run")}
        elif (self.case and has_varying_speed(self.case)) or self.choices.get("against") == "re_x":
            options |= _TWO_REYNOLDS_NUMBERS
        against = self._select("against", "x is", options, usual if usual in options else "")
        if not against:
            raise InputError("x", "must be a distance or Reₓ on this page")
        if "against" not in self.choices and is_unnamed:
            self.notes.append(assumed(f"{quoted(column.name)} is {plain(POSITIONS[against])}."))
        elif against == "re_enthalpy" and re.search("δ|delta", column.name):
            self.notes.append(
                assumed(
                    f"{quoted(column.name)} is on the enthalpy thickness. Many books write δ₂ for "
                    "the momentum thickness."
                )
            )
        return against

    def _units(self, chosen: Columns, against: str) -> tuple[str, str, float | None]:
        """Those that override the file's; and the length, if x is a fraction of one."""
        across, up = chosen.written()
        x_unit, unit, length = POSITIONS[against], "", None
        if against == "x":
            own = "" if across.doubt else "m" if across.unit in ("", *REYNOLDS) else across.unit
            shown = self._box("x_unit", LABELS["x_unit"], own)
            x_unit = shown if "x_unit" in self.choices or across.unit in REYNOLDS else ""
            if x_unit in REYNOLDS:
                raise InputError("x_unit", "must be a unit of length, such as mm")
            if (shown or across.unit) in (CHORDS, PERCENT_CHORD):
                length = self._amount("length", "The length that x is divided by", "m", CHORD)
        if chosen.quantity == "h":
            shown = self._box("unit", LABELS["unit"], "" if up.doubt else up.unit or "W/(m²·K)")
            unit = shown if "unit" in self.choices else ""
        return x_unit, unit, length

    def _friction_factor(self, column: files.Column) -> float:
        if meaning_of(column.name).factor == 0.5:  # the reader has doubled it, and said so
            return 1.0
        is_half = self._select("friction", "The column holds", _FRICTIONS, "whole") == "half"
        note = f"{quoted(column.name)} is " + (
            "cf/2, so it was doubled." if is_half else "the whole coefficient, τ/(½ρU²), not cf/2."
        )
        self.notes.append(note if "friction" in self.choices else assumed(note))
        return 2.0 if is_half else 1.0

    def _amount(self, key: str, name: str, unit: str, limits: Limits, usual: str = "") -> float:
        return _in_si(name, self._box(key, f"{name}, {unit}".strip(", "), usual), unit, limits)

    def _rig(self) -> dict[str, Any]:
        """The page's own stream is notional, so the user is asked for hers."""
        slider = self.page.parameters.get("U")
        has_speed = isinstance(slider, Number) and slider.unit == "m/s"
        usual = {"speed": link_number(self.values["U"]) if has_speed else ""}
        boxes = {"speed": ("Your stream's speed at the leading edge", "m/s", SPEED)}
        texts = {"speed": self._box("speed", "Speed at the leading edge, m/s", usual["speed"])}
        is_named = self._select("properties", "Fluid properties", _PROPERTIES, "named") == "named"
        if is_named:
            usual |= {"fluid": "air", "temperature": "20", "pressure": "101.325"}
            texts["fluid"] = self._box("fluid", "Fluid", usual["fluid"])
            boxes["temperature"] = ("Stream temperature", "°C", _TEMPERATURE)
            boxes["pressure"] = ("Pressure", "kPa", _PRESSURE)
        else:
            boxes |= {k: (name, LIMITS[k].unit, LIMITS[k]) for k, name in _PROPERTY_NAMES.items()}
        for key, (name, unit, _) in list(boxes.items())[1:]:
            texts[key] = self._box(key, f"{name}, {unit}", usual.get(key, ""))
        si = {k: _in_si(name, texts[k], unit, limits) for k, (name, unit, limits) in boxes.items()}
        self.notes += [
            assumed(f"the {what} is {usual[key]}{unit}.")
            for key, what, unit in (
                ("speed", "speed", " m/s, as on the page"),
                ("fluid", "fluid", ""),
                ("temperature", "stream's temperature", " °C"),
                ("pressure", "pressure", " kPa"),
            )
            if key in usual and key not in self.choices
        ]
        if is_named:
            state = look_up(texts["fluid"], si["temperature"], si["pressure"])
            self.notes += [assumed(state.assumption)] * bool(state.assumption)
            f = state.properties
            rig = Rig(si["speed"], f.density, f.viscosity, f.specific_heat, f.prandtl)
            celsius, kilopascals = round(si["temperature"] - 273.15, 2), si["pressure"] / 1e3
            fluid = f"{texts['fluid']} at {pretty(celsius, 4)} °C and {pretty(kilopascals)} kPa"
        else:
            rig, fluid = Rig(**si), "the fluid that you described"
        self.notes.append(
            f"The fluid has ν = {pretty(rig.viscosity / rig.density, 4)} m²/s and "
            f"ρcₚ = {pretty(rig.density * rig.specific_heat, 4)} J/(m³·K)."
        )
        typed = {key: self.choices[key][:60] for key in RIG_BOXES if key in self.choices}
        stream = f"{fluid}, moving at {pretty(rig.speed, 4)} m/s"
        return {"rig": rig, "stream": stream, "typed": typed | {"speed": texts["speed"]}}

    def _cavity_reynolds(self) -> float:
        return self._amount("cavity_re", "Re on the cavity's length", "", _CAVITY_REYNOLDS)

    def _in_cavity_lengths(self, chosen: Columns) -> dict[str, Any]:
        """St against x/L needs nothing of the rig but Re_L."""
        x, value, notes = chosen.in_si("", chord=1.0)
        name = quoted(chosen.part.columns[chosen.x].name)
        self.notes[:0] = [assumed(f"{name} is in cavity lengths."), *notes[1:]]
        return self._in_cavity_axes(x, value, self._cavity_reynolds())

    def _in_cavity_axes(
        self, lengths: Array, stanton: Array, reynolds: float, stream: str = ""
    ) -> dict[str, Any]:
        self.notes.append(f"Converted to the chart's axes with Re_L = {pretty(reynolds)}{stream}.")
        self.notes.append(assumed("C = 1, as for constant properties."))
        return self._chart_keys(lengths, stanton * reynolds**0.5)

    def _for_cavities(self, keys: Mapping[str, Any], length: float | None) -> dict[str, Any]:
        """That page scales x and St by the cavity's length, which the user's rig gives."""
        x, value, rig = keys["x"], keys["value"], keys.get("rig")
        if rig is None:
            reynolds = self._cavity_reynolds()
        else:
            usual = link_number(length) if length else ""
            cavity = self._amount("cavity", "The cavity's length", "m", CHORD, usual)
            reynolds = rig.re_per_metre * cavity
            x = x * rig.re_per_metre if keys["against"] == "x" else x
            value = rig.stanton(value) if keys["quantity"] == "h" else value
        stream = f", for {keys['stream']}" if rig else ""
        return self._in_cavity_axes(x / reynolds, value, reynolds, stream)


def _in_si(name: str, text: str, unit: str, limits: Limits) -> float:
    """A bare number is in `unit`; any other may be typed after it."""
    if not text:
        raise InputError(name, "must be given, to put your data on this page's axes")
    try:
        number = parse_number(text)
    except Unreadable as reason:
        if not split_quantity(text):
            raise InputError(f"{name}:", str(reason)) from None
        return limits.number(name, text)
    factor, offset = (1.0, 0.0) if unit == limits.unit else conversion(unit, limits.unit)
    return limits.number(name, number * factor + offset)


def _with_parts_joined(sheet: files.Sheet) -> files.Sheet:
    """With one more part that holds all the rows, if they are runs with the same columns."""
    parts = list(sheet.parts.values())
    if len(parts) < 2 or len({tuple((c.name, c.unit) for c in p.columns) for p in parts}) > 1:
        return sheet
    columns = tuple(
        replace(column, values=np.concatenate([part.columns[n].values for part in parts]))
        for n, column in enumerate(parts[0].columns)
    )
    joined = replace(parts[0], columns=columns, labels=())
    return replace(sheet, parts=sheet.parts | {_ALL_PARTS: joined})


def _position(part: files.Part, taken: int | None, quantity: str) -> int:
    """Re_x before x, as St or c_f against it needs nothing of the rig."""
    kinds = [meaning_of(column.name).kind for column in part.columns]
    if quantity != "h" and kinds.count(Kind.RE_X) == 1 and kinds.index(Kind.RE_X) != taken:
        return kinds.index(Kind.RE_X)
    return choose_position(part, taken, has_chord=False, reynolds=True)
