"""The power of ten that a heading says its numbers were multiplied by."""

import math
import re

from blmodels.arrays import Array
from blmodels.files import Column
from blmodels.files.meanings import POWER_OF_TEN, REYNOLDS_NUMBERS, Kind, meaning_of, power_value
from blmodels.files.sheet import assumed, quoted
from blmodels.inputs.checks import MODERATE
from blmodels.inputs.units import with_plain_powers

_SMALL = (Kind.STANTON, Kind.CF)
_POWER = re.compile(rf"[×x*·/]? ?{POWER_OF_TEN}", re.I)
_WORDS = {"k": 1e3, "thousand": 1e3, "million": 1e6, "mio": 1e6}


def scale_as_unit(column: Column) -> float | None:
    """The power of ten that stands where a pure number's unit would, as in "Re_x (×10⁵)"."""
    meaning = meaning_of(column.name)
    if meaning.kind not in (*REYNOLDS_NUMBERS, *_SMALL):
        return None
    text = with_plain_powers(column.unit or meaning.rest).strip()
    if found := _POWER.fullmatch(text):
        return power_value(found["number"])
    return _WORDS.get(text.lower().removeprefix("in ").removesuffix("s"))


def _scale_of(column: Column) -> float:
    """The column's numbers over the true ones.

    Writers use "× 10⁵" and "× 10⁻⁵" for the same thing. But nobody scales a Reynolds number up,
    or St or c_f down.
    """
    meaning = meaning_of(column.name)
    factor = scale_as_unit(column) or meaning.factor
    if factor <= 0 or not math.log10(factor).is_integer():
        return factor
    if meaning.kind in REYNOLDS_NUMBERS:
        return min(factor, 1 / factor)
    return max(factor, 1 / factor) if meaning.kind in _SMALL else factor


def unscaled(column: Column, numbers: Array, notes: list[str]) -> Array:
    MODERATE.array(f"Column {quoted(column.name)}", numbers)
    factor = _scale_of(column)
    if factor != 1:
        notes.append(
            assumed(f"the numbers under {quoted(column.name)} are {factor:g} times the true ones.")
        )
    return MODERATE.array(f"Column {quoted(column.name)}", numbers / factor)
