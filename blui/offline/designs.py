"""A design, as something to export."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from blmodels import InputError, Table
from blui.charts import figures
from blui.design.actions import DEFAULT_OPENED, respond
from blui.design.differences import inputs_of
from blui.design.document import Document, unpack
from blui.design.edits import edited
from blui.design.fields import FIELDS, GROUPS, TAB, study_axis, text_of, unit_for, values_of
from blui.design.page import TEXT
from blui.design.presets import PRESETS, preset
from blui.design.quantity import Quantity
from blui.design.sliders import can_be_dragged, slider_keys, with_range
from blui.design.wording import error_text
from blui.kit.layout import DESIGN
from blui.kit.page import Page
from blui.kit.protocol import Json, Reply
from blui.offline.subjects import MOST_SLIDERS, Setting, Slider, Subject, problems_in

# A design's frames are slow and so few. They go to values within this share of its own.
SPREAD = 0.5
_FOR_A_READER = r"(?ms)^## (?:Reading the result|What is assumed)$.*?(?=^## )"


class DesignSubject(Subject):
    path, name = DESIGN, "Design"
    summary = "Heat transfer along the surface that is described here."

    def __init__(self, fragment: str, pages: Mapping[str, Page]) -> None:
        opened = respond({"type": "open", "fragment": fragment}, pages)
        if opened["refused"]:
            reason = problems_in(opened).replace(f" {DEFAULT_OPENED}", "")
            raise InputError("the design", f"cannot be opened. {reason}")
        self.packed: str = opened["packed"]
        self.link = f"{DESIGN}#case={self.packed}"
        self.document = unpack(self.packed)
        self.chart_name = TAB.options[self.document.view.tab]
        # The other sections are about controls that a file lacks.
        self.text = "".join(re.findall(_FOR_A_READER, TEXT.read_text(encoding="utf-8")))
        if self.document.view.preset in PRESETS:
            self.name = PRESETS[str(self.document.view.preset)].label
        values, self._varied = values_of(self.document), _varied(self.document)
        self.sliders = {
            key: _slider(field, values[key], self.document)
            for key, field in FIELDS.items()
            if isinstance(field, Quantity) and can_be_dragged(key) and field.applies(values)
            if isinstance(values[key], int | float) and key not in self._varied
        }
        self.usual = [key for key in slider_keys(values) if key in self.sliders][:MOST_SLIDERS]
        # Each edit builds the shape again, and one frame shares all but the last with the next.
        self._with = lru_cache(maxsize=8)(self._edited)

    def _edited(self, edits: tuple[tuple[str, str], ...]) -> Document:
        if not edits:
            return self.document
        key, text = edits[-1]
        return edited(self._with(edits[:-1]), FIELDS[key], text)

    def reply(self, position: Mapping[str, float]) -> Json:
        # A box shows its value rounded, so one that has not moved is not typed in again.
        edits = tuple(
            (key, self.sliders[key].number.format(value))
            for key, value in position.items()
            if value != self.sliders[key].value
        )
        try:
            request = {"type": "edit", "packed": self._with(edits).pack()}
        except InputError as error:
            # The live page keeps the last good case. Here it would pass for the sliders' own.
            refusal = Reply(figures.blank("No result"), {})
            return refusal.reporting([error_text(error, self.document.view.units)]).to_json()
        reply = respond(request, {})
        while (sweep := reply.get("sweep")) and len(sweep["done"]) < sweep["total"]:
            reply = respond(request | {"type": "continue", "done": sweep["done"]}, {})
        return reply

    def read(self, key: str, text: str) -> float:
        unit = unit_for(FIELDS[key], self.document)
        return float(unit.text(unit.read(FIELDS[key].name, text)))

    def settings(self) -> dict[str, Setting]:
        inputs, usual = inputs_of(self.document), values_of(preset("plate"))
        expert = {field.key for field in GROUPS["expert"]} - {"closure.model"}
        return {
            key: Setting(FIELDS[key].name, words, self._rows(key, value))
            for key, value in inputs.values.items()
            if key not in expert or value != usual[key] or key in self._varied
            if (words := self._varied.get(key) or inputs.worded(key)).lower() != "none"
        }

    def _rows(self, key: str, value: object) -> list[tuple[str, str]]:
        if not isinstance(value, Table):
            return []
        along, unit = (unit_for(FIELDS[each], self.document) for each in ("length", key))
        rows = zip(map(along.text, value.x), map(unit.text, value.value), strict=True)
        return [(along.title("x"), unit.title(FIELDS[key].name)), *rows]


def _varied(document: Document) -> dict[str, str]:
    """The inputs that the chart itself varies, each with a word for how."""
    view = document.view
    if view.tab == "target":
        return {study_axis(document, "")[0]: "solved for"}
    axes = ("", "2") if view.vary2 != "none" else ("",)
    return {study_axis(document, which)[0]: "swept" for which in axes if view.tab == "sweep"}


def _slider(field: Quantity, value: float, document: Document) -> Slider:
    number = with_range(field, value, unit_for(field, document), document.case)
    shown = float(text_of(field, document))
    if shown > 0 and number.low >= 0 and field.kind != "temperature" and not field.whole:
        low, high = (1 - SPREAD) * shown, (1 + SPREAD) * shown
        number = replace(number, low=max(number.low, low), high=min(number.high, high))
    return Slider(number, shown)
