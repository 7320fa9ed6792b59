"""A design's inputs in words, and those in which several designs differ."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from blmodels import Table
from blui.design.document import Document
from blui.design.fields import FIELDS, SWITCHES, options_for, text_of, unit_for, value_of

UNLISTED = "an input that the form does not show"
_OF_THE_CASE = {key: field for key, field in FIELDS.items() if not key.startswith("view.")}


class Inputs(NamedTuple):
    document: Document
    values: dict[str, Any]  # of the fields that apply, by key
    words: dict[str, str]  # filled in as they are needed

    def worded(self, key: str) -> str:
        """The value, with its unit."""
        if key not in self.words:
            self.words[key] = _words(self.document, key, self.values[key])
        return self.words[key]


def inputs_of(document: Document) -> Inputs:
    values = {key: value_of(field, document) for key, field in _OF_THE_CASE.items()}
    own = (
        key for key, field in _OF_THE_CASE.items() if key not in SWITCHES and field.applies(values)
    )
    return Inputs(document, {key: values[key] for key in own}, {})


def _words(document: Document, key: str, value: Any) -> str:
    field = FIELDS[key]
    text, unit = text_of(field, document), unit_for(field, document)
    if isinstance(value, Table):
        lowest = unit.words(min(value.value)).removesuffix(unit.label).strip()
        return f"{len(value.x)} points, {lowest} to {unit.words(max(value.value))}"
    if not text and not field.blank.isdigit():
        return field.blank
    text = text or field.blank
    gap = "" if unit.label in ("", "°") else " "
    return options_for(field, document).get(text, f"{text}{gap}{unit.label}")


def differences(designs: Sequence[Inputs]) -> list[list[str]]:
    """For each design, its own value of every input that is not the same in all."""
    first, absent, unlike = designs[0].values, object(), set()
    for design in designs[1:]:
        unlike |= first.keys() - design.values.keys()
        unlike |= {key for key, value in design.values.items() if first.get(key, absent) != value}
    differing = [key for key in FIELDS if key in unlike]
    listed = [
        [f"{FIELDS[key].name} = {design.worded(key)}" for key in differing if key in design.values]
        for design in designs
    ]
    for number, design in enumerate(designs):
        twins = (other for other in designs[:number] if other.values == design.values)
        if any(twin.document.case != design.document.case for twin in twins):
            listed[number].append(UNLISTED)
    return listed
