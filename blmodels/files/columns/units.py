"""The unit of a chosen column: from its heading, from the lines around it, or to be asked for."""

import re
from typing import NamedTuple

import numpy as np

from blmodels.files import Column, Part
from blmodels.files.columns.choice import POSITION, QUANTITIES, RADIUS, Quantity, fits, kind_of
from blmodels.files.columns.scales import scale_as_unit
from blmodels.files.meanings import Kind, meaning_of, names_percent
from blmodels.files.sheet import assumed, quoted
from blmodels.files.text.remarks import Mention, mentioned_units, other_system, possible_units
from blmodels.inputs.units import DIMENSIONLESS, conversion

PRESSURE_COEFFICIENT, SPEED_RATIO, SQUARED_RATIO = "Cp", "U/U∞", "(U/U∞)²"
# The units that give a speed only with an approach speed.
RELATIVE = {
    PRESSURE_COEFFICIENT: Kind.CP,
    SPEED_RATIO: Kind.SPEED_RATIO,
    SQUARED_RATIO: Kind.SQUARED_RATIO,
}
PRESSURE_RATIO, INVERSE_RATIO = "p/p0", "p0/p"
CHORDS, PERCENT_CHORD = "chords", "% chord"
# A measurement's position may be one of these, each a column of a solution.
REYNOLDS = {"Re_x": "re_x", "Re_θ": "re_momentum", "Re_Δ2": "re_enthalpy"}
_REYNOLDS_KINDS = dict(zip((Kind.RE_X, Kind.RE_MOMENTUM, Kind.RE_ENTHALPY), REYNOLDS, strict=True))
_IN_CHORDS = re.compile(r"(?:[xs] ?/ ?)?(?:c|chords?|l)", re.I)
_IN_PERCENT = re.compile(r"(?:%|percent|pct) ?(?:of )?(?:c|chord|l|length)?", re.I)
_UNIT_LIKE = re.compile(r"/|\bper\b|\d|norm|dim|scaled|ratio", re.I)
_LONGEST_UNIT_WORD = 4  # a longer word that pint does not know is more likely part of the name


class Written(NamedTuple):
    """`unit` is empty if the file gives none. With a `doubt`, none may be assumed either."""

    unit: str
    note: str = ""
    doubt: str = ""


def position_unit(part: Part, index: int) -> Written:
    column = part.columns[index]
    kind, unit = meaning_of(column.name).kind, column.unit
    if kind in _REYNOLDS_KINDS:
        is_clear = unit in ("", *DIMENSIONLESS) or scale_as_unit(column)
        note = assumed(f"{quoted(unit)} beside {quoted(column.name)} does not scale its numbers.")
        return Written(_REYNOLDS_KINDS[kind], "" if is_clear else note)
    is_fraction = kind in (Kind.X_FRACTION, Kind.ARC_FRACTION) or (part.relative and not unit)
    if _IN_PERCENT.fullmatch(unit) or (is_fraction and names_percent(column.name)):
        return Written(PERCENT_CHORD)
    if unit in DIMENSIONLESS or _IN_CHORDS.fullmatch(unit) or (is_fraction and not unit):
        largest = np.abs(np.nan_to_num(column.values)).max(initial=0)
        # x/c is never large. x/L is in doubt only near 100, and x/D and the like not at all.
        name = column.name.lower()
        if (largest > 2.5 and name.endswith(("c", "chord"))) or (
            50 <= largest <= 105 and name.endswith("l")
        ):
            question = f"is that {CHORDS!r} or {PERCENT_CHORD!r}?"
            return Written("", doubt=f"reaches {largest:g}: {question}")
        return Written(CHORDS)
    return Written(unit) if unit else _unit_elsewhere(part, column, POSITION)


def value_unit(part: Part, index: int, wanted: Quantity) -> Written:
    column = part.columns[index]
    kind, is_bare = meaning_of(column.name).kind, column.unit in ("", *DIMENSIONLESS)
    if wanted is QUANTITIES["pressure_ratio"]:
        return _pressure_unit(part, column)
    if scale_as_unit(column):
        return Written("")
    if wanted is QUANTITIES["mach"] and is_bare and kind not in RELATIVE.values():
        return Written("")
    if is_bare and kind in RELATIVE.values():
        return Written(next(unit for unit in RELATIVE if RELATIVE[unit] == kind))
    if column.unit in DIMENSIONLESS and wanted.unit == "m/s":
        note = f"{quoted(column.name)} is the speed over the approach speed, being dimensionless."
        return Written(SPEED_RATIO, assumed(note))
    found = Written(column.unit) if column.unit else _unit_elsewhere(part, column, wanted)
    if wanted is RADIUS and found == Written(""):
        others = (c for c in part.columns if c.unit not in ("", "m") and fits(c.unit, "m"))
        if other := next(others, None):
            return Written("", doubt=f"has none, and {quoted(other.name)} is in {other.unit}")
    return found


def _pressure_unit(part: Part, column: Column) -> Written:
    """A pressure's unit is never assumed, since programs also write it as gauge or over density."""
    kind = kind_of(column, QUANTITIES["pressure_ratio"])
    if column.unit not in ("", *DIMENSIONLESS):
        return Written(column.unit)
    if kind == Kind.INVERSE_PRESSURE_RATIO:
        return Written(INVERSE_RATIO)
    if kind == Kind.PRESSURE:
        found = _unit_elsewhere(part, column, Quantity("pressure", "Pa", (kind,)))
        doubt = f"has none: it needs a unit of pressure, or {PRESSURE_RATIO!r} if it is a ratio"
        return found if found.unit and not column.unit else Written("", doubt=doubt)
    if kind == Kind.OTHER_PRESSURE:
        return Written("", doubt=f"is {kind}; if it is static over total, say {PRESSURE_RATIO!r}")
    return Written(PRESSURE_RATIO)


def _unit_elsewhere(part: Part, column: Column, wanted: Quantity) -> Written:
    meaning = meaning_of(column.name)
    if rest := meaning.rest:
        for unit in (rest, rest.replace(" ", "/", 1)):
            if fits(unit, wanted.unit):
                return Written(unit)
        if wanted.unit and (len(rest) <= _LONGEST_UNIT_WORD or _UNIT_LIKE.search(rest)):
            return Written(
                "", doubt=f"ends in {quoted(rest)}, which may be a unit but is not known"
            )
    if meaning.kind in (Kind.CF, Kind.STANTON):
        return Written("")
    mentions = list(mentioned_units(part.remarks))
    about = [m for m in mentions if m.subject and _is_about(m, column, wanted)]
    own, mentions = ([m for m in each if fits(m.unit, wanted.unit)] for each in (about, mentions))
    if not own and wanted.unit:
        possible = (m for m in possible_units(part.remarks) if _is_about(m, column, wanted))
        own = [m for m in possible if fits(m.unit, wanted.unit)][:1]
    if about and not own and wanted.unit:
        return Written("", doubt=f"has none that is understood in {quoted(about[0].line)}")
    stated = own or [mention for mention in mentions if mention.subject == ""]
    if len({conversion(mention.unit, wanted.unit) for mention in stated}) == 1:
        unit, line, _ = stated[0]
        return Written(unit, assumed(f"{quoted(column.name)} is in {unit}, from {quoted(line)}."))
    for unit, line, subject in stated or mentions:
        # "At 20 C" beside a wall at 350 says nothing of the wall's unit, and nor does "5 % more".
        if not np.allclose(conversion(unit, wanted.unit), (1, 0)) and (
            subject is not None or wanted.unit != "K" or np.nanmin(column.values) < 250
        ):
            return Written("", doubt=f"has none, and {quoted(line)} mentions {unit}")
    if wanted.unit and (system := other_system(part.remarks)):
        return Written("", doubt=f"has none, and the file says {quoted(system)}")
    return Written("")


def _is_about(mention: Mention, column: Column, wanted: Quantity) -> bool:
    words = re.findall(r"[\w/']+", mention.subject or "")[-3:]
    words = [re.sub(r"(?<=\w{4})s$", "", word.replace("ies", "y"), flags=re.I) for word in words]
    phrases = [" ".join(words[start:]) for start in range(len(words))] + words
    is_other = any(
        meaning_of(p).kind not in (*wanted.kinds, Kind.UNKNOWN, Kind.COUNTER) for p in phrases[:1]
    )
    return column.name.lower() in map(str.lower, phrases) or (
        not is_other and any(meaning_of(phrase).kind in wanted.kinds for phrase in phrases)
    )
