"""The dialog in which a table is typed, pasted or uploaded, checked, and put into the case."""

import math
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from blmodels import InputError, Table, files
from blmodels.arrays import Array
from blmodels.files.case_files import MEASURABLE
from blmodels.files.columns.axial import own_radius
from blmodels.files.columns.choice import (
    QUANTITIES,
    choose_position,
    choose_values,
    columns_named_for,
    speed_key_for,
)
from blmodels.files.columns.conversion import AT_REST, FLUX_DIRECTION, Columns
from blmodels.files.columns.pressures import is_pressure_unit
from blmodels.files.columns.units import (
    CHORDS,
    PERCENT_CHORD,
    RELATIVE,
    REYNOLDS,
)
from blmodels.files.curves.contour import Contour
from blmodels.files.meanings import ARCS, meaning_of, names_the_axis
from blmodels.files.sheet import assumed, quoted
from blmodels.inputs.case import DISTRIBUTIONS
from blmodels.inputs.checks import check_choice
from blmodels.inputs.stream import SPEED_KEYS
from blmodels.inputs.table import points_between
from blui import colours
from blui.charts.static_chart import static_chart
from blui.charts.view import Axis, Chart, Series
from blui.design.document import Document
from blui.design.fields import FIELDS, QUANTITY_FIELDS, SWITCHES, value_of
from blui.design.measures import COLUMNS, Unit, unit_of
from blui.design.results import MOST_DRAWN, axis_around
from blui.design.shape_fields import set_shape
from blui.design.wall_fields import set_wall
from blui.kit.table_form import LABELS, TableForm
from blui.kit.uploads import uploaded as uploaded
from blui.numbers import Unreadable

MEASUREMENTS = "measurements"
CONTOUR = "shape.contour"
# What the file reader takes each table within a shape or a wall for.
_READ_AS = {
    CONTOUR: "radius",
    "wall.heating": "wall_heat_flux",
    "wall.back_h": "h",
    "wall.back_temperature": "wall_temperature",
}
TARGETS = (MEASUREMENTS, *(key for key in QUANTITY_FIELDS if key in DISTRIBUTIONS), *_READ_AS)
_KINDS = {key: field.kind for key, field in QUANTITY_FIELDS.items()} | {CONTOUR: "length"}
_LABELS = LABELS | {
    "chord": "Chord",
    "approach_speed": "Approach speed",
    "total_pressure": "Total pressure",
    "axial": "An x along the axis",
    "axial_start": "Axial position of the wall's start",
}
_UNIT_LISTS = {"velocity": "speed-units", "pressure_ratio": "pressure-units"}
_POSITIONS = {"auto": "Work it out", "surface": "Along the surface", "axial": "Along the axis"}
_STARTS = {"edge": "A sharp edge or an inlet", "stagnation": "A stagnation point"}
_DIRECTIONS = {"out": "From wall to fluid", "in": "Into the wall"}
_TURNED = "The file's heat flux is positive into the wall, so its sign was changed."
_FAINTEST = 1e-100


def opening(document: Document, target: str) -> dict[str, str]:
    """The dialog's title, and the present values as text to edit."""
    check_choice("the table", target, TARGETS)
    case, system, measured = document.case, document.view.units, document.file.measurements
    if target != MEASUREMENTS:
        title, kind = FIELDS[target].name, _KINDS[target]
        held = value_of(FIELDS[target], document)
        x, value = (
            held.arrays if isinstance(held, Table) else points_between(held or 0.0, 0, case.length)
        )
        heading = _READ_AS.get(target, target)
        if held is None and target in ("radius", CONTOUR, "wall.back_temperature"):
            return {"title": title, "text": ""}
    elif measured:
        title, heading, kind = (
            "Your measurements",
            measured.quantity,
            COLUMNS[measured.quantity].kind,
        )
        x, value = np.array(measured.x), np.array(measured.value)
    else:
        return {"title": "Your measurements", "text": ""}
    across, up = unit_of("length", system), unit_of(kind, system)
    position = f"{'s' if case.is_round and target != CONTOUR else 'x'} [{across.label}]"
    if target == MEASUREMENTS and measured and measured.against != "x":
        position = next(name for name, key in REYNOLDS.items() if key == measured.against)
        across = Unit("")
    header = f"{position}\t{heading} [{up.label or '-'}]"
    rows = (f"{a:.10g}\t{b:.10g}" for a, b in zip(across.shown(x), up.shown(value), strict=True))
    return {"title": title, "text": "\n".join([header, *rows])}


class Reading(TableForm):
    def __init__(self, document: Document, target: str, choices: Mapping[str, str]) -> None:
        check_choice("the table", target, TARGETS)
        super().__init__(choices)
        self.document, self.target, self.system = document, target, document.view.units

    def read(self, data: bytes | str, name: str) -> Document:
        """The document with the table in it."""
        sheet = self._sheet(data, name)
        chosen = self._columns(sheet)
        kind = COLUMNS[chosen.quantity].kind if self.target == MEASUREMENTS else _KINDS[self.target]
        across, up = unit_of("length", self.system), unit_of(kind, self.system)
        x_unit, unit = self._units(chosen, across, up)
        chord, approach = self._scales(x_unit, unit)
        total = self._total_pressure(chosen, unit)
        typed_x, typed = (self.choices.get(key, "").strip()[:60] for key in ("x_unit", "unit"))
        axial, contour = self._axis(chosen, x_unit)
        in_si = partial(
            chosen.in_si,
            *(up.si, typed_x, typed, chord, approach, (across.label, up.label)),
            total_pressure=total,
            axial=axial,
            contour=contour,
        )
        x, value, notes = in_si()
        if self._starts_from_stagnation(chosen, x, value):
            x, value, notes = in_si(from_stagnation=True)
        if kind == "flux" and self._select("sign", "Positive flux", _DIRECTIONS, "out") == "in":
            value = -value
            notes = tuple(_TURNED if note == FLUX_DIRECTION else note for note in notes)
        self.notes[:0] = notes
        self.summary += f", {x.size} rows."
        if x_unit in REYNOLDS:
            self._draw(x, up.shown(value), x_unit, up.label)
        else:
            self._draw(across.shown(x), up.shown(value), across.title("x"), up.label)

        # Twelve digits lose nothing that was written, and keep the link short.
        table: dict[str, Any] = {
            k: [float(f"{n:.12g}") for n in v] for k, v in (("x", x), ("value", value))
        }
        table["notes"] = self._lasting_notes(table, is_typed=isinstance(data, str))
        keys = self.document.to_dict()
        if approach is not None:
            keys["approach_speed"] = approach
        if total is not None:
            keys.pop("pressure", None)
            keys["total_pressure"] = total
        if self.target == MEASUREMENTS:
            label = name or "Your data"
            against = REYNOLDS.get(x_unit, "x")
            table |= {"quantity": chosen.quantity, "name": label, "against": against}
            keys["view"]["tab"] = chosen.quantity
        elif self.target in SPEED_KEYS:
            keys = {key: held for key, held in keys.items() if key not in SPEED_KEYS}
        if self._sets_length() and self._ends_with_table(x[-1]):
            keys["length"] = table["x"][-1]
        owner, _, inner = self.target.partition(".")
        if inner:
            setter = set_shape if owner == "shape" else set_wall
            setter(keys, self.document.case, inner, table)
        else:
            keys[owner] = table
        document = Document.from_dict(keys)
        if self.target in SPEED_KEYS:
            _ = document.case.smoothed_velocity  # a zigzag is refused here, beside its picture
        return document

    def _columns(self, sheet: files.Sheet) -> Columns:
        """The part, the quantity and the two columns. A choice that is open is raised last."""
        part, is_measurement = self._part(sheet), self.target == MEASUREMENTS
        picked = self._picked(part, "value")
        x = self._column(part, "x", lambda: choose_position(part, picked, False, is_measurement))
        if self.target in SPEED_KEYS and self.document.case.fluid_state:
            others = [index for index in range(len(part.columns)) if index != x]
            free = others if picked is None else [picked]
            usual = speed_key_for(part, free, self.target) or self.target
            self.target = self._select(
                "quantity", "The table gives", SWITCHES["speed_given"], usual
            )
        quantity = _READ_AS.get(self.target, self.target)
        if is_measurement:
            quantity = self._measured(part, x, picked)
        value = self._column(part, "value", lambda: choose_values(part, x, QUANTITIES[quantity]))
        if x is None or value is None:
            raise self.questions[0]
        return Columns(part, x, value, quantity, is_measurement)

    def _measured(self, part: files.Part, x: int | None, value: int | None) -> str:
        """What the measurements are of: as their names or units say, else as the chart shows."""
        before, tab = self.document.file.measurements, self.document.view.tab
        usual = tab if tab in MEASURABLE else before.quantity if before else "h"
        free = [value] if value is not None else [i for i in range(len(part.columns)) if i != x]
        named = (q for q in (usual, *MEASURABLE) if columns_named_for(part, free, QUANTITIES[q]))
        options = {key: COLUMNS[key].label.replace("_", "") for key in MEASURABLE}
        return self._select("quantity", "Measured quantity", options, next(named, usual))

    def _units(self, chosen: Columns, across: Unit, up: Unit) -> tuple[str, str]:
        """The boxes show the file's units, else the page's; one that is in doubt stays empty."""
        written = chosen.written()
        x_unit, unit = (
            self._box(key, _LABELS[key], "" if found.doubt else found.unit or usual.label, listing)
            or found.unit
            for key, found, usual, listing in (
                ("x_unit", written[0], across, "length-units"),
                ("unit", written[1], up, _UNIT_LISTS.get(chosen.quantity, "")),
            )
        )
        return x_unit, unit

    def _scales(self, x_unit: str, unit: str) -> tuple[float | None, float | None]:
        """The chord and the approach speed, where the units need them."""
        case, texts = self.document.case, {}
        length, speed = unit_of("length", self.system), unit_of("speed", self.system)
        if x_unit in (CHORDS, PERCENT_CHORD):
            texts["chord"] = self._box("chord", length.title(_LABELS["chord"]), "")
        if unit in RELATIVE:
            usual = speed.text(case.approach_speed) if case.approach_speed else ""
            label = speed.title(_LABELS["approach_speed"])
            texts["approach_speed"] = self._box("approach", label, usual)
            if usual and "approach" not in self.choices:
                self.notes.append(
                    assumed(f"the approach speed is the case's, {usual} {speed.label}.")
                )

        return (
            _number("chord", texts.get("chord", ""), length),
            _number("approach_speed", texts.get("approach_speed", ""), speed),
        )

    def _total_pressure(self, chosen: Columns, unit: str) -> float | None:
        """What a column of static pressures is divided by. It becomes the case's."""
        if chosen.quantity != "pressure_ratio" or not is_pressure_unit(unit):
            return None
        held, shown = self.document.case.total_pressure, unit_of("pressure", self.system)
        usual = shown.text(held) if held else ""
        text = self._box("total", shown.title(_LABELS["total_pressure"]), usual)
        return held if text == usual else _number("total_pressure", text, shown)

    def _axis(self, chosen: Columns, x_unit: str) -> tuple[bool | None, Contour | None]:
        """Whether x is along the axis, if the user says; and the case's contour, to convert it."""
        if self.target == CONTOUR:  # whose x is along the axis, and stays so
            return False, None
        name, radius = chosen.part.columns[chosen.x].name, self.document.case.plain.radius
        has_own = self.target == "radius" or own_radius(chosen.part, chosen.x) is not None
        if not (has_own or isinstance(radius, Table)) or x_unit in REYNOLDS:
            return None, None
        if meaning_of(name).kind in ARCS:
            return None, None
        axial = {"surface": False, "axial": True}.get(
            self._select("axial", "x is", _POSITIONS, "auto")
        )
        if axial is None and radius is not None and names_the_axis(name):
            axial = True
        if has_own or not isinstance(radius, Table):
            return axial, None
        unit, start = unit_of("length", self.system), None
        if axial:
            text = self._box("start", unit.title(_LABELS["axial_start"]), "0")
            start = _number("axial_start", text, unit)
            if "start" not in self.choices:
                self.notes.append(assumed(f"the wall starts where {quoted(name)} is 0."))
        return axial, Contour.from_surface(*radius.arrays, start or 0.0)

    def _starts_from_stagnation(self, chosen: Columns, x: Array, value: Array) -> bool:
        """Asked of a stream whose first row is past x = 0, as a vane's first tap is."""
        if chosen.quantity not in SPEED_KEYS or x[0] <= 0 or value[0] == AT_REST[chosen.quantity]:
            return False
        return self._select("nose", "At x = 0 there is", _STARTS, "edge") == "stagnation"

    def _sets_length(self) -> bool:
        """The stream's table does; or the radius's, if the stream has none."""
        is_uniform = not isinstance(self.document.case.stream.given_speed, Table)
        return self.target in SPEED_KEYS or (self.target == "radius" and is_uniform)

    def _lasting_notes(self, table: Mapping[str, Any], is_typed: bool) -> Sequence[str]:
        """The notes that stay with the case. A table that is only used again keeps its own."""
        is_measurement = self.target == MEASUREMENTS
        held: Any = self.document.file.measurements
        if not is_measurement:
            held = value_of(FIELDS[self.target], self.document)
        if is_typed and len(getattr(held, "x", ())) == len(table["x"]):
            pairs = ((getattr(held, key), table[key]) for key in ("x", "value"))
            if all(np.allclose(old, new, rtol=1e-8, atol=0) for old, new in pairs):
                return list(held.notes)
        return [] if is_typed and len(self.notes) == 1 else self.notes

    def _ends_with_table(self, end: float) -> bool:
        case = self.document.case
        # A length that was set apart from this table's end was meant.
        held = getattr(case, self.target)
        is_same_end = isinstance(held, Table) and math.isclose(held.x[-1], end, rel_tol=1e-8)
        is_kept = is_same_end and not math.isclose(case.length, end, rel_tol=1e-8)
        lengths = {"table": "Ends with table", "keep": "Keeps its length"}
        return (
            self._select("length", "The wall", lengths, "keep" if is_kept else "table") == "table"
        )

    def _draw(self, x: Array, y: Array, across: str, up: str) -> None:
        every = slice(None, None, 1 + 5 * x.size // MOST_DRAWN)
        # An axis cannot be ruled over a span that is lost in rounding.
        x, y = (np.where(np.abs(values) < _FAINTEST, 0.0, values) for values in (x, y))
        points = Series("", "given", colours.FRICTION, x[every], y[every])
        chart = Chart(_axis_with_margin(across, x), _axis_with_margin(up, y), [points])
        self.picture = static_chart(chart, 420, 170)


def _number(key: str, text: str, unit: Unit) -> float | None:
    try:
        return unit.read(_LABELS[key], text) if text else None
    except Unreadable as reason:
        raise InputError(f"{_LABELS[key]}:", str(reason)) from None


def _axis_with_margin(label: str, values: Array) -> Axis:
    low, high = float(values.min()), float(values.max())
    if high - low <= 1e-9 * abs(low):
        return axis_around(label, values)
    return Axis(label, low - 0.04 * (high - low), high + 0.04 * (high - low))


def in_dialog_words(error: InputError) -> InputError:
    """The reader names a case file's keys; the dialog has labels for them."""
    return InputError(_LABELS[error.field], error.problem) if error.field in _LABELS else error
