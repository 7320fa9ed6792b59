"""Quantities with units, read with pint."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from blmodels.inputs import unit_cache
from blmodels.inputs.unit_spellings import respellings

# Units are kept to a few names with small powers, so that no text can cost pint much time.
_UNIT = re.compile(r"(1\s*/)?([^\W\d]|[°%/*·() ]|\^-?[1-4](?![\d^]))*")
_QUANTITY = re.compile(r"\s*([+\-−]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?)\s*(\S.*?)\s*")
_GAUGE = re.compile(r"(psi|bar|[kM]?Pa) ?(g|\(g\)|gauge|gage)", re.IGNORECASE)
# Left to itself pint reads "degrees C" as an angle times a temperature.
_DEGREES = re.compile(
    r"(?:[°º˚]|(?<![a-z_])deg(?:rees?)?\.?) *([CFRK]|celsius|fahrenheit|rankine|kelvin)\b", re.I
)
_SUPERSCRIPT = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_FROM_SUPERSCRIPT = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_POWER_OF_A_POWER = re.compile(r"\*\*[-\d\s*]+\*\*")
_NO_UNIT = re.compile(r"[\d.,eE+\-\s]*")
_HIGHEST_POWER = 16
_LARGEST_SCALE = 1e100
_LONGEST = 40
_SCALED = re.compile(r"(?:10\^|1[eE])([-+]?[0-9]{1,2}) +([^\W\d].*)")  # as in 10^4 W/m2
_DIFFERENCE = re.compile(r"delta|[Δ∆]", re.I)
DIMENSIONLESS = ("-", "–", "—", "--", "1", "dimensionless", "nondimensional", "none")
# As people write them. Left to itself pint reads the first two as farad and coulomb.
_SPELLINGS = {
    **{scale: f"deg{scale}" for scale in "CFR"},
    **dict.fromkeys(("mil", "mils"), "thou"),
    **dict.fromkeys(DIMENSIONLESS, ""),
    "Mm": "mm",  # a spreadsheet capitalises a cell's first letter, and no wall is megametres long
    '"': "in",
    "″": "in",
    "'": "ft",
    "′": "ft",
}
_remembered: unit_cache.Conversions | None = None  # within `remembered_in`


class UnitError(ValueError):
    """A unit that is unknown, or of the wrong kind."""


class UnknownUnit(UnitError):
    """A unit that cannot be read, or can be read in two ways."""


@cache
def _registry() -> Any:
    import pint  # slow to import, and bare numbers do without it

    registry: Any = pint.UnitRegistry(on_redefinition="ignore")
    registry.define("lbm = pound")
    return registry


def with_plain_powers(text: str) -> str:
    """The text with each superscript written after a caret: "m⁻²" becomes "m^-2"."""
    return _SUPERSCRIPT.sub(lambda power: "^" + power[0].translate(_FROM_SUPERSCRIPT), text)


def _with_plain_degrees(unit: str) -> str:
    unit = unit.replace("℃", "°C").replace("℉", "°F")
    return _DEGREES.sub(lambda found: f" deg{found[1][0].upper()}", unit)


def _tidy(unit: str) -> str:
    unit = _with_plain_degrees(unit)
    unit = _SPELLINGS.get(unit.strip(), unit.strip()).replace("**", "^")
    unit = with_plain_powers(unit)
    unit = re.sub(r"(?<=[A-Za-z])\^?(-?[1-4])(?![\d^])", r"^\1 ", unit)  # W/m2K, m s-1
    unit = re.sub(r"(?<=[\w) ])[-.] *(?=[A-Za-z°])", " ", unit)  # Btu/hr-ft2
    unit = re.sub(r"(?<![A-Za-z])°?([CF])\b", r"deg\1", unit).replace("BTU", "Btu")
    # W/m²·K means W/(m²·K) to everyone who writes it.
    top, slash, bottom = unit.partition("/")
    return f"{top or 1}/({bottom})" if slash and "/" not in bottom and "(" not in unit else unit


@contextmanager
def remembered_in(folder: Path) -> Iterator[None]:
    """Within this, conversions are kept on disk, and pint is loaded only for a new one."""
    global _remembered
    file = unit_cache.file_in(folder)
    stored = unit_cache.read(file)
    outer, known = _remembered, dict(stored)
    _remembered = known
    try:
        yield
    finally:
        _remembered = outer
        if known != stored:
            unit_cache.write(file, known)


def conversion(unit: str, target: str) -> tuple[float, float]:
    """The factor and offset that take a number in `unit` to `target`; "" is a pure number.

    Capitals and informal spellings are read where only one meaning fits the target. A target of "K"
    is a temperature, never a difference.

    >>> print("{:.4f} {:.2f}".format(*conversion("°F", "K")))
    0.5556 255.37
    >>> print("{:.4f} {:.0f}".format(*conversion("BTU/HR-FT2", "W/m²")))
    3.1546 0
    """
    known = {} if _remembered is None else _remembered
    if (unit, target) not in known:
        known[unit, target] = _worked_out(unit, target)
    return known[unit, target]


@lru_cache(maxsize=256)
def _worked_out(unit: str, target: str) -> tuple[float, float]:
    wanted = f"a unit like {target}" if target else "no unit, or %"
    if target == "Pa" and _GAUGE.fullmatch(unit.strip()):
        raise UnitError(
            f"must be absolute, and {unit!r} is a gauge pressure; add the atmosphere's "
            "(14.7 psi or 1.013 bar at sea level) and write psi, bar or kPa"
        )
    if target == "K" and _DIFFERENCE.search(unit):
        raise UnitError(
            f"must be a temperature, and {unit[:_LONGEST]!r} is a temperature difference; add the "
            "temperature that it is measured from, and write degC, degF or K"
        )
    unknown = UnknownUnit(
        f"has the unit {unit[:_LONGEST]!r}, which is not known; it needs {wanted}"
    )
    if len(unit) > _LONGEST:
        raise unknown
    if scaled := _SCALED.fullmatch(with_plain_powers(unit.strip())):
        factor, offset = conversion(scaled[2], target)
        return factor * 10.0 ** int(scaled[1]), offset
    as_written = _parsed(_tidy(unit))
    if as_written is not None and (scale := _scale(as_written, target)):
        return scale
    others = {text: _parsed(_tidy(text)) for text in respellings(_with_plain_degrees(unit))}
    readable = {text: parsed for text, parsed in others.items() if parsed is not None}
    fitting = {scale: text for text in readable if (scale := _scale(readable[text], target))}
    if len(fitting) > 1:
        meanings = " or ".join(fitting.values())
        raise UnknownUnit(f"has the unit {unit!r}, which could mean {meanings}; write one of those")
    if fitting:
        return next(iter(fitting))
    if as_written is None and not readable:
        raise unknown
    raise UnitError(f"cannot be in {unit!r}; it needs {wanted}")


def _scale(given: Any, target: str) -> tuple[float, float] | None:
    """None where pint's unit `given` does not measure what `target` does."""
    try:
        with np.errstate(all="ignore"):
            zero, middle, far = (
                float(_registry().Quantity(number, given).to(_tidy(target)).magnitude)
                for number in (0.0, 512.0, 1024.0)
            )
            roots = dict(_registry().Quantity(1.0, given).to_root_units().unit_items())
    except Exception:  # as with its parser, when units with offsets or logarithms are combined
        return None
    # To pint an angle is a pure number, which would scale anything. Only a curvature has one.
    if "radian" in roots and target != "1/m":
        return None
    # Decibels and their like have no factor.
    if not (0 < abs(far - zero) < _LARGEST_SCALE and math.isclose(middle, (zero + far) / 2)):
        return None
    return (far - zero) / 1024, zero


def _parsed(tidy: str) -> Any:
    """pint's unit, or None."""
    from pint.util import string_preprocessor

    if not _UNIT.fullmatch(tidy) or "**" in tidy.replace(" ", "").replace("·", "*"):
        return None
    # Words such as "square" and "cubed" make powers too.
    if _POWER_OF_A_POWER.search(string_preprocessor(tidy)):
        return None
    registry = _registry()
    try:
        given = registry.parse_units(tidy)
        powers = [abs(power) for _, power in registry.Quantity(1, given).unit_items()]
    except Exception:  # pint's parser raises errors of many kinds
        return None
    return given if max(powers, default=0) <= _HIGHEST_POWER else None


def split_quantity(text: str) -> tuple[str, str] | None:
    """The number and the unit in text such as "68 degF", or None if it is not of that form."""
    found = _QUANTITY.fullmatch(text) if len(text) < 2 * _LONGEST else None
    if not found or _NO_UNIT.fullmatch(found[2]):
        return None
    return found[1].replace("−", "-"), found[2]
