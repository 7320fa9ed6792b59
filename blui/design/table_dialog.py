"""The dialog in which a table is typed, pasted or uploaded, checked, and put into the case."""

import base64
import binascii
import math
from collections.abc import Mapping
from html import escape
from typing import Any

import numpy as np

from blmodels import InputError, Table, files
from blmodels.case_files import MEASURABLE
from blmodels.checks import Array, check_choice
from blmodels.file_tables import CHORDS, PRESSURE_COEFFICIENT, SPEED_RATIO, choose_columns
from blmodels.table import points_between
from blmodels.units import UnitError, conversion
from blmodels.variations import level
from blui import colours
from blui.design.document import Document
from blui.design.fields import FIELDS
from blui.design.form import options_html
from blui.design.measures import COLUMNS, Unit, unit_of
from blui.design.results import MOST_DRAWN, axis_around
from blui.numbers import Unreadable
from blui.static_chart import static_chart
from blui.view import Axis, Chart, Series

MEASUREMENTS = "measurements"
TARGETS = (MEASUREMENTS, *(key for key, field in FIELDS.items() if field.takes_table))
_FAINTEST = 1e-100
_DECIMALS = {"auto": "Work it out", "point": "Point: 1.5", "comma": "Comma: 1,5"}
_ENCODINGS = {"auto": "Work it out"} | {
    n: n
    for n in ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp850", "mac-roman", "cp932", "gbk")
}


def opening(document: Document, target: str) -> dict[str, str]:
    """The dialog's title, and the present values as text to edit."""
    check_choice("the table", target, TARGETS)
    case, system, measured = document.case, document.view.units, document.file.measurements
    if target != MEASUREMENTS:
        (title, kind), held = (FIELDS[target].label, FIELDS[target].kind), getattr(case, target)
        x, value = (
            held.arrays if isinstance(held, Table) else points_between(held or 0.0, 0, case.length)
        )
        heading = target
    elif measured:
        title, heading, kind = "Your measurements", measured.name, COLUMNS[measured.quantity].kind
        x, value = np.array(measured.x), np.array(measured.value)
    else:
        return {"title": "Your measurements", "text": ""}
    across, up = unit_of("length", system), unit_of(kind, system)
    header = f"x [{across.label}]\t{heading}" + f" [{up.label}]" * bool(up.label)
    rows = (f"{a:.10g}\t{b:.10g}" for a, b in zip(across.shown(x), up.shown(value), strict=True))
    return {"title": title, "text": "\n".join([header, *rows])}


class Reading:
    """One pass through the dialog. `controls` fills in as far as the reading gets."""

    def __init__(self, document: Document, target: str, choices: Mapping[str, str]) -> None:
        check_choice("the table", target, TARGETS)
        self.document, self.target, self.choices = document, target, choices
        self.system = document.view.units
        self.controls: list[str] = []
        self.notes: list[str] = []
        self.summary = self.picture = ""

    def _select(self, key: str, label: str, options: Mapping[str, str], usual: str) -> str:
        chosen = self.choices[key] if self.choices.get(key) in options else usual
        self.controls.append(
            f'<label>{label}<select name="{key}">{options_html(options, chosen)}</select></label>'
        )
        return chosen

    def _box(self, key: str, label: str, usual: str, listed: str = "") -> str:
        text = self.choices.get(key, usual)[:60]
        self.controls.append(
            f"<label>{escape(label)}"
            f'<input name="{key}" value="{escape(text)}" list="{listed}"></label>'
        )
        return text.strip()

    def _quantity(self, key: str, label: str, kind: str, usual: float) -> float:
        unit = unit_of(kind, self.system)
        try:
            return unit.read(label, self._box(key, unit.title(label), unit.text(usual)))
        except Unreadable as reason:
            raise InputError(f"{label}:", str(reason)) from None

    def read(self, data: bytes | str, name: str) -> Document:
        """The document with the table in it."""
        case, keys = self.document.case, self.document.to_dict()
        options: dict[str, Any] = {
            "decimal": self._select("decimal", "Decimal mark", _DECIMALS, "auto")
        }
        if isinstance(data, bytes):
            options["encoding"] = self._select("encoding", "Encoding", _ENCODINGS, "auto")
        sheet = files.read(data, name, files.Options(**options))
        self.notes += sheet.notes
        part = next(iter(sheet.parts))
        if len(sheet.parts) > 1:
            part = self._select("part", "Side or curve", {p: p for p in sheet.parts}, part)
        suggested = choose_columns(sheet, part)
        names = [column.name for column in suggested.part.columns]
        listed = dict(zip(names, names, strict=True))
        chosen = choose_columns(
            sheet,
            part,
            self._select("x", "Column of x", listed, names[suggested.x]),
            self._select("value", "Column of values", listed, names[suggested.value]),
        )
        written = chosen.written_units()
        quantity, across, up = self._units(written[1])
        x_unit = self._box("x_unit", "Unit of x", written[0] or across.label, "length-units")
        unit = self._box(
            "unit", "Unit of values", written[1] or up.label, "speed-units" * (up.si == "m/s")
        )
        if (not written[0] and "x_unit" not in self.choices) or (
            up.label and not written[1] and "unit" not in self.choices
        ):
            self.notes.append(
                "Not every unit is written in the table. Check the ones filled in here."
            )
        chord = approach = None
        if x_unit == CHORDS:
            chord = self._quantity("chord", "Chord", "length", float(f"{case.length:.1g}"))
        if unit in (PRESSURE_COEFFICIENT, SPEED_RATIO):
            usual = case.approach_speed or float(f"{level(case, 'velocity'):.3g}")
            keys["approach_speed"] = approach = self._quantity(
                "approach", "Approach speed", "speed", usual
            )
        x, value, notes = chosen.in_si(up.si, x_unit, unit, chord, approach)
        self.notes += notes
        self.summary = f"{name or 'Your text'}: {sheet.kind}, {x.size} rows."
        self._draw(across.shown(x), up.shown(value), across.title("x"), up.label)
        # Twelve digits lose nothing that was written, and keep the link short.
        table: dict[str, Any] = {
            k: [float(f"{n:.12g}") for n in v] for k, v in (("x", x), ("value", value))
        }
        if self.target == MEASUREMENTS:
            table |= {"quantity": quantity, "name": name or names[chosen.value]}
            keys["view"]["tab"] = quantity
        elif self.target == "velocity":
            lengths = {"table": "End where the table does", "keep": "Keep its length"}
            # A length that was set apart from this table's end was meant.
            is_same_end = isinstance(case.velocity, Table) and math.isclose(
                case.velocity.x[-1], x[-1], rel_tol=1e-8
            )
            is_kept = is_same_end and not math.isclose(case.length, x[-1], rel_tol=1e-8)
            usual_end = "keep" if is_kept else "table"
            if self._select("length", "The wall", lengths, usual_end) == "table":
                keys["length"] = table["x"][-1]
        return Document.from_dict(keys | {self.target: table})

    def _units(self, written: str) -> tuple[str, Unit, Unit]:
        quantity, measured, tab = "", self.document.file.measurements, self.document.view.tab
        if self.target == MEASUREMENTS:
            usual = measured.quantity if measured else tab if tab in MEASURABLE else "h"
            if written:
                usual = next((q for q in (usual, *MEASURABLE) if _measures(written, q)), usual)
            options = {key: COLUMNS[key].label.replace("_", "") for key in MEASURABLE}
            quantity = self._select("quantity", "They are of", options, usual)
        kind = (COLUMNS[quantity] if quantity else FIELDS[self.target]).kind
        return quantity, unit_of("length", self.system), unit_of(kind, self.system)

    def _draw(self, x: Array, y: Array, across: str, up: str) -> None:
        every = slice(None, None, 1 + 5 * x.size // MOST_DRAWN)
        # An axis cannot be ruled over a span that is lost in rounding.
        x, y = (np.where(np.abs(values) < _FAINTEST, 0.0, values) for values in (x, y))
        has_span = x[-1] - x[0] > 1e-9 * abs(x[0])
        x_axis = Axis(across, x[0], x[-1]) if has_span else axis_around(across, x)
        points = Series("", "given", colours.FRICTION, x[every], y[every])
        chart = Chart(x_axis, axis_around(up, y), [points])
        self.picture = static_chart(chart, 420, 170)

    def html(self, problem: str) -> str:
        notes = "".join(f"<li>{escape(note)}</li>" for note in self.notes)
        error = f'<p class="message error" role="alert">{escape(problem)}</p>' * bool(problem)
        return (
            f"{error}<p><b>{escape(self.summary)}</b></p>"
            f'<div class="choices">{"".join(self.controls)}</div>{self.picture}<ul>{notes}</ul>'
        )


def _measures(unit: str, quantity: str) -> bool:
    try:
        conversion(unit, unit_of(COLUMNS[quantity].kind, "SI").si)
    except UnitError:
        return False
    return True


def uploaded(text: str) -> bytes:
    try:
        return base64.b64decode(text, validate=True)
    except (binascii.Error, ValueError):
        raise InputError("the upload", "did not arrive whole") from None
