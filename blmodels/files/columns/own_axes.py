"""Measurements in the axes of some chart, which are known only by their labels."""

import re

from blmodels import files
from blmodels.arrays import Array
from blmodels.files.columns.choice import fits
from blmodels.files.columns.scales import scale_as_unit, unscaled
from blmodels.files.meanings import REYNOLDS_NUMBERS, Kind, meaning_of
from blmodels.files.sheet import assumed, listed, quoted
from blmodels.inputs.checks import MODERATE, InputError, to_si
from blmodels.inputs.units import DIMENSIONLESS

_UNITS = ("m", "mm", "m/s", "K", "W/m²", "kW/m²", "W/(m²·K)", "%")  # that a label may end in


def choose_for_axis(part: files.Part, key: str, labels: tuple[str, str], taken: int | None) -> int:
    """The column named as the axis is, or the only one left. Of two, the first is "x"."""
    label, other = labels if key == "x" else labels[::-1]
    free = [index for index in range(len(part.columns)) if index != taken]
    if len(named := [i for i in free if _is_named_as(part.columns[i], label)]) == 1:
        return named[0]
    free = [i for i in free if not _is_named_as(part.columns[i], other)] or free
    if len(free) > 2 or (len(free) == 2 and key == "value"):
        free = [i for i in free if meaning_of(part.columns[i].name).kind != Kind.COUNTER] or free
    if len(free) == 1 or (len(free) == 2 and key == "x" and taken is None):
        return free[0]
    names = listed((part.columns[index].name for index in free), "or")
    raise InputError(key, f"must be chosen: {quoted(label)} could be {names}")


def in_axis_units(
    part: files.Part, x: int, value: int, labels: tuple[str, str]
) -> tuple[Array, Array, list[str]]:
    """The two columns in the units that the labels end in, and notes on how they were read."""
    across, up, ordering = files.points(part, x, value, scattered=True)
    columns, notes = (part.columns[x], part.columns[value]), list(ordering)
    across, up = (
        _converted(*each, notes) for each in zip(columns, (across, up), labels, strict=True)
    )
    taken = (f"{quoted(c.name)} as “{label}”" for c, label in zip(columns, labels, strict=True))
    return across, up, [f"Took {' and '.join(taken)}, the chart's own axes.", *notes]


def _unit_of(label: str) -> str:
    """None is given for an axis of two quantities."""
    unit = label.rpartition(", ")[2]
    return unit if unit in _UNITS and " and " not in label else ""


def _letters(text: str) -> str:
    return re.sub(r"[\s_]", "", text).casefold()


def _is_named_as(column: files.Column, label: str) -> bool:
    pieces = [label, *label.split(", "), *label.replace(",", "").split()]
    return _letters(column.name) in {_letters(piece) for piece in pieces if piece not in _UNITS}


def _refuse_another_quantity(column: files.Column, label: str) -> None:
    """A pure number cannot be what an axis with a unit shows."""
    meaning = meaning_of(column.name)
    is_pure = meaning.kind in (*REYNOLDS_NUMBERS, Kind.STANTON, Kind.CF)
    if is_pure and _unit_of(label) not in ("", "%"):
        raise InputError(
            f"Column {quoted(column.name)}", f"is {meaning.kind}, but this chart needs “{label}”"
        )


def _converted(column: files.Column, numbers: Array, label: str, notes: list[str]) -> Array:
    name, wanted = quoted(column.name), _unit_of(label)
    numbers = MODERATE.array(f"Column {name}", numbers)
    is_named = _is_named_as(column, label)
    if not is_named:
        _refuse_another_quantity(column, label)
        notes.append(assumed(f"{name} is “{label}”; its name does not say so."))
    if scale_as_unit(column) or not is_named:
        numbers = unscaled(column, numbers, notes)
    if column.unit in ("", *DIMENSIONLESS) or scale_as_unit(column):
        if wanted and _letters(column.name) != _letters(label):
            notes.append(assumed(f"{name} is in {wanted}, as the file gives no unit."))
        return numbers
    if not wanted and not fits(column.unit, ""):
        notes.append(assumed(f"{name} needs no converting from {quoted(column.unit)}."))
        return numbers
    converted = to_si(f"Column {name}", numbers, column.unit, wanted)
    if wanted == "K" and re.search("[Δ−]", label):  # a difference has no zero to shift
        converted = converted - to_si(name, 0 * numbers, column.unit, wanted)
    if column.unit != wanted:
        notes.append(f"{name} was converted from {column.unit} to {wanted or 'a fraction'}.")
    return converted
