"""From two columns of a file to a distribution in SI units."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from blmodels import files
from blmodels.arrays import Array
from blmodels.files.columns.axial import against_surface, radius_against_surface
from blmodels.files.columns.choice import (
    QUANTITIES,
    RADIUS,
    Quantity,
    choose_position,
    choose_values,
    kind_of,
    other_key_advice,
)
from blmodels.files.columns.pressures import check_ratios, is_other_pressure, pressure_ratios
from blmodels.files.columns.scales import unscaled
from blmodels.files.columns.units import (
    CHORDS,
    PERCENT_CHORD,
    PRESSURE_COEFFICIENT,
    RELATIVE,
    REYNOLDS,
    SPEED_RATIO,
    Written,
    position_unit,
    value_unit,
)
from blmodels.files.curves.aerofoil import INCOMPRESSIBLE
from blmodels.files.curves.contour import Contour
from blmodels.files.curves.derived import varies
from blmodels.files.curves.ordering import ZIGZAG
from blmodels.files.meanings import POSITIONS, PRESSURES, RADII, REYNOLDS_NUMBERS, Kind, meaning_of
from blmodels.files.sheet import assumed, listed, quoted, refusal
from blmodels.files.text.headers import split_heading
from blmodels.inputs.checks import NOT_NEGATIVE, InputError, Limits, check_choice, to_si
from blmodels.inputs.stream import SPEED_KEYS

__all__ = ["CHORDS", "PRESSURE_COEFFICIENT", "SPEED_RATIO", "Columns", "choose_columns"]

CHORD, _APPROACH = Limits(1e-6, 1e6, "m"), Limits(0.0, 1e6, "m/s", low_excluded=True)
_LARGEST_COEFFICIENT = 0.3  # far above any St or c_f
AT_REST = {"velocity": 0.0, "mach": 0.0, "pressure_ratio": 1.0}
FLUX_DIRECTION = "A positive heat flux goes from the wall into the fluid."
_MOST_MARKS = 12


@dataclass(frozen=True)
class Columns:
    """The two columns of a file that are taken as position and value.

    Attributes
    ----------
    part : Part
        The table that holds them.
    x, value : int
        Their indices.
    quantity : str
        What the values are, such as "velocity"; empty if that is not known.
    is_measurement : bool
        Whether they are measurements, which may scatter and may be against a Reynolds number.
    """

    part: files.Part
    x: int
    value: int
    quantity: str = ""
    is_measurement: bool = False

    def __iter__(self) -> Iterator[files.Part | int]:
        """It unpacks as `part, x, value`."""
        return iter((self.part, self.x, self.value))

    def written_units(self) -> tuple[str, str]:
        """The units that the file gives or implies.

        Returns
        -------
        x_unit, unit : str
            Of the position and of the value; empty where the file does neither.
        """
        across, up = self.written()
        return across.unit, up.unit

    def written(self, si_unit: str = "") -> tuple[Written, Written]:
        """The units that the file gives or implies, and how each was found.

        Parameters
        ----------
        si_unit : str
            The SI unit wanted for the values. It stands in for `quantity` if that is empty.

        Returns
        -------
        position, value : Written
            Each has a `unit`, a `note` on how it was found, and any `doubt` that forbids assuming
            one.
        """
        wanted = self._wanted(si_unit)
        return position_unit(self.part, self.x), value_unit(self.part, self.value, wanted)

    def in_si(
        self,
        si_unit: str,
        x_unit: str | None = None,
        unit: str | None = None,
        chord: object = None,
        approach_speed: object = None,
        usual_units: tuple[str, str] | None = None,
        *,
        total_pressure: object = None,
        axial: bool | None = None,
        contour: Contour | None = None,
        from_stagnation: bool = False,
    ) -> tuple[Array, Array, tuple[str, ...]]:
        """Convert the two columns to SI units, in order of position.

        Parameters
        ----------
        si_unit : str
            The unit wanted for the values, such as "m/s"; empty for a pure number.
        x_unit, unit : str, optional
            The units of the position and of the values, overriding the file's.
        chord : float or str, optional
            m, or text with a unit. Needed if the positions are fractions of it.
        approach_speed : float or str, optional
            m/s, or text with a unit. Needed if the values are Cp or a speed ratio.
        usual_units : tuple of str, optional
            Assumed for position and value where no unit is given or suggested. By default, SI.
        total_pressure : float or str, optional
            Pa, or text with a unit. Needed if a pressure ratio is wanted from static pressures.
        axial : bool, optional
            Whether the positions are along the axis of a body of revolution. By default, their
            name decides.
        contour : Contour, optional
            The body's shape, for converting axial positions. By default, the file's own radii.
        from_stagnation : bool
            Whether to add a stagnation point at x = 0, ahead of a stream's first row.

        Returns
        -------
        x : ndarray
            m. A measurement's may stay a Reynolds number.
        value : ndarray
            In `si_unit`.
        notes : tuple of str
            Which columns were taken, and what was assumed.
        """
        wanted = self._wanted(si_unit)
        across, up = self.part.columns[self.x], self.part.columns[self.value]
        x, value, ordering = files.points(self.part, self.x, self.value, self.is_measurement)
        if ZIGZAG in ordering and not self.is_measurement:
            raise refusal(
                f"zigzags when it is sorted by {quoted(across.name)}: it holds several curves, "
                "such as both sides of a body, or a whole field; keep the rows of one"
            )
        notes, as_written = list(ordering), x
        x, value = unscaled(across, x, notes), unscaled(up, value, notes)
        written, usual = self.written(si_unit), usual_units or ("m", si_unit)
        x_unit = _settled("x_unit", across, x_unit, written[0], usual[0], notes)
        self._refuse_another_quantity(wanted, unit or written[1].unit)
        if self.quantity != "mach" or unit or written[1].unit:
            unit = _settled("unit", up, unit, written[1], usual[1], notes)
        unit = unit or ""
        is_round = self.quantity in ("mach", "pressure_ratio", "radius") or bool(axial or contour)
        self._note_meanings(wanted, is_round, notes)
        x, position = self._position(x, x_unit, chord, notes)
        if self.quantity == "pressure_ratio" and approach_speed is None:
            numbers = value
            value, values = pressure_ratios(up, numbers, unit, total_pressure, notes)
            check_ratios(across, as_written, up, numbers, value, unit)
        else:
            value, values = _values(up, value, unit, wanted, approach_speed, notes)
        if wanted is RADIUS:
            x = radius_against_surface(across, x, up, value, axial, notes)
        elif is_round and x_unit not in (*REYNOLDS, CHORDS, PERCENT_CHORD):
            x = against_surface(self.part, self.x, x, x_unit, axial, contour, notes)
        elif axial:
            raise InputError("axial", f"needs positions in a unit of length, not {x_unit}")
        if (behind := int((x < 0).sum())) > 1 and not self.is_measurement:
            notes.append(assumed(f"the wall starts at 0, so {behind} rows before that are unused."))
        if from_stagnation:
            x, value = self._from_stagnation(x, value, notes)
        taken = f"Took {quoted(across.name)} {position}, and {quoted(up.name)} {values}."
        return x, value, (taken, *notes)

    def _wanted(self, si_unit: str) -> Quantity:
        if self.quantity:
            return QUANTITIES[self.quantity]
        known = (each for each in QUANTITIES.values() if si_unit and each.unit == si_unit)
        return next(known, Quantity("value", si_unit, ()))

    def _from_stagnation(self, x: Array, value: Array, notes: list[str]) -> tuple[Array, Array]:
        if self.quantity not in SPEED_KEYS or x[0] <= 0 or value[0] == AT_REST[self.quantity]:
            raise InputError(
                "from_stagnation", "needs a table of the stream that begins, moving, after x = 0"
            )
        notes.append("A stagnation point was added at x = 0.")
        return np.append(0.0, x), np.append(AT_REST[self.quantity], value)

    def _refuse_another_quantity(self, wanted: Quantity, unit: str) -> None:
        """Names that rule out what the values were taken for."""
        up = self.part.columns[self.value]
        kind, advice = kind_of(up, wanted), other_key_advice(self.part, [self.value], wanted)
        if wanted.unit == "m/s":
            is_wrong = kind in (*PRESSURES, Kind.CP) and unit != PRESSURE_COEFFICIENT
            # "M" with a unit of speed is something else.
            is_wrong |= kind == Kind.MACH and unit in ("", SPEED_RATIO)
            advice = advice or "; give a speed, or Cp with an approach speed"
        elif self.quantity in SPEED_KEYS:
            is_wrong = bool(advice) or is_other_pressure(up, unit)
            is_wrong |= self.quantity == "mach" and kind in PRESSURES
        elif wanted is RADIUS:
            is_wrong, advice = kind == Kind.RADIUS_FRACTION, "; multiply it by that length"
        else:
            is_wrong = kind == Kind.TEMPERATURE_DIFFERENCE and wanted.unit == "K"
        if is_wrong:
            raise InputError(
                "value", f"cannot be {quoted(up.name)}: that is {kind}, not a {wanted.noun}{advice}"
            )

    def _note_meanings(self, wanted: Quantity, is_round: bool, notes: list[str]) -> None:
        """Names that do not show the columns to be what they were taken for."""
        across, up = self.part.columns[self.x], self.part.columns[self.value]
        kind, positions = kind_of(up, wanted), (*POSITIONS, *REYNOLDS_NUMBERS, *[Kind.Z] * is_round)
        if wanted is RADIUS and (kind not in RADII or meaning_of(up.name).rest):
            what = "the diameter" if kind == Kind.DIAMETER else "the distance from the axis"
            notes.append(assumed(f"{quoted(up.name)} is {what}."))
            kind = Kind.RADIUS
        for column, found, kinds, noun in (
            (across, meaning_of(across.name).kind, positions, "position"),
            (up, kind, wanted.kinds or (kind,), wanted.noun),
        ):
            is_by_unit = found in kinds and meaning_of(column.name).kind == Kind.UNKNOWN
            is_by_unit &= found not in RADII
            if is_by_unit and len(self.part.columns) > 2:
                notes.append(assumed(f"{quoted(column.name)} is the {noun}, from its unit alone."))
            elif found not in kinds and not (found == Kind.UNKNOWN and column.unit):
                doubt = (
                    "does not say so" if found in (Kind.UNKNOWN, Kind.Y) else f"suggests {found}"
                )
                notes.append(assumed(f"{quoted(column.name)} is the {noun}; its name {doubt}."))

    def _position(self, x: Array, unit: str, chord: object, notes: list[str]) -> tuple[Array, str]:
        name = self.part.columns[self.x].name
        if unit not in (CHORDS, PERCENT_CHORD) and chord is not None:
            raise InputError(
                "chord",
                f"would have no effect, as {quoted(name)} is in {unit}; remove it, or set x_unit "
                f"to {CHORDS!r}",
            )
        if unit in REYNOLDS:
            if not self.is_measurement:
                raise InputError("x", f"cannot be {quoted(name)}: a distance is needed, not {unit}")
            return x, f"as {unit}"
        if unit in (CHORDS, PERCENT_CHORD):
            if chord is None:
                raise InputError("chord", "must be given: the positions are fractions of it")
            length = CHORD.number("chord", chord)
            x, unit = x * length / (1 if unit == CHORDS else 100), f"{unit} of {length:g} m"
            if meaning_of(name).kind == Kind.X_FRACTION and "c" in name.lower():
                notes.append(
                    assumed(
                        f"{quoted(name)} is the distance along the surface. Round a nose the "
                        "surface is longer than the chord, so h there will come out too high."
                    )
                )
        else:
            x = to_si(f"x, {quoted(name)},", x, unit, "m")
        return x, f"as the position, in {_in_words(unit)}"


def _in_words(unit: str) -> str:
    """For those that read badly after "in"."""
    return "inches" if unit == "in" else unit.replace("% chord", "per cent")


def _settled(
    key: str,
    column: files.Column,
    given: str | None,
    written: Written,
    usual: str,
    notes: list[str],
) -> str:
    """The unit to use, with a note unless both the file and the caller leave no doubt of it."""
    if given is not None and given != "":
        if written.unit and given != written.unit:
            notes.append(
                f"{quoted(column.name)} was read in {given}, not the file's {written.unit}."
            )
        return given
    if written.doubt:
        raise InputError(key, f"must be given: {quoted(column.name)} {written.doubt}")
    if written.note:
        notes.append(written.note)
    elif not written.unit and (
        usual or meaning_of(column.name).kind not in (Kind.CF, Kind.STANTON)
    ):
        stated = f"in {usual}" if usual else "a fraction, not per cent"
        notes.append(assumed(f"{quoted(column.name)} is {stated}, as the file gives no unit."))
    return written.unit or usual


def _values(
    column: files.Column,
    numbers: Array,
    unit: str,
    wanted: Quantity,
    approach_speed: object,
    notes: list[str],
) -> tuple[Array, str]:
    name = quoted(column.name)
    if unit in RELATIVE:
        if wanted.unit != "m/s":
            raise InputError("the value", f"is {unit}, which can only give a speed")
        kind = RELATIVE[unit]
        if approach_speed is None:
            raise InputError("approach_speed", f"must be given: {name} is {kind}, not a speed")
        speed = _APPROACH.number("approach_speed", approach_speed)
        if kind == Kind.CP:
            numbers = files.speed_ratio(numbers)
            notes.append(INCOMPRESSIBLE)
        elif kind == Kind.SQUARED_RATIO:
            numbers = np.sqrt(NOT_NEGATIVE.array(f"Column {name}", numbers))
        return numbers * speed, f"as {unit}, with an approach speed of {speed:g} m/s"
    if approach_speed is not None:
        raise InputError(
            "approach_speed",
            f"would have no effect, as {name} is no speed ratio or Cp; remove it, or set unit "
            f"to {SPEED_RATIO!r} or {PRESSURE_COEFFICIENT!r}",
        )
    numbers = to_si(f"the value, {name},", numbers, unit, wanted.unit)
    if wanted.kinds[:1] in ((Kind.CF,), (Kind.STANTON,)):
        if (typical := float(np.median(np.abs(numbers)))) > _LARGEST_COEFFICIENT:
            raise InputError(
                "value",
                f"{name} is about {typical:.3g}, too large for a {wanted.noun}; if it is scaled, "
                "say so in its heading, as in “St × 1000”",
            )
    elif wanted is RADIUS and kind_of(column, wanted) == Kind.DIAMETER:
        return numbers / 2, f"as the diameter, in {_in_words(unit)}, which was halved"
    elif wanted.kinds[:1] == (Kind.HEAT_FLUX,):
        notes.append(FLUX_DIRECTION)
    return numbers, f"as the {wanted.noun}" + f", in {_in_words(unit)}" * bool(unit)


def choose_columns(
    sheet: files.Sheet,
    part: str | None = None,
    x: str | None = None,
    value: str | None = None,
    quantity: str = "",
    *,
    has_chord: bool = False,
    has_approach_speed: bool = False,
    is_measurement: bool = False,
) -> Columns:
    """Choose the position and value columns of a file, by name or by what their headings mean.

    Parameters
    ----------
    sheet : Sheet
        From `files.read`.
    part : str, optional
        The name of the table, if the file holds several.
    x, value : str, optional
        The names of the columns. Those not given are found from `quantity`.
    quantity : str
        What the values should be, such as "velocity". If empty, the reader's suggestions stand.
    has_chord, has_approach_speed : bool
        Whether each will be given, which favours the columns that need it.
    is_measurement : bool
        Whether they are measurements, whose position may be a Reynolds number.

    Returns
    -------
    Columns
        The choice.

    Raises
    ------
    InputError
        If a name is not found, or several columns fit equally well.
    """
    holders = [key for key, held in sheet.parts.items() if value in [c.name for c in held.columns]]
    if part is None and len(holders) == 1:
        part = holders[0]
    if part is None and len(sheet.parts) > 1:
        marks = distinguishing_marks(sheet)
        which = f", whose {marks[0]} is {', '.join(marks[1])}" if marks else ""
        raise InputError("part", f"must be chosen: the file holds {listed(sheet.parts)}{which}")
    if part is not None:
        check_choice("part", part, sheet.parts)
    chosen = sheet.parts[part or next(iter(sheet.parts))]
    across, up = (_index(chosen, key, name) for key, name in (("x", x), ("value", value)))
    if quantity:
        check_choice("quantity", quantity, QUANTITIES)
        if across is None:
            across = choose_position(chosen, up, has_chord, is_measurement)
        if up is None:
            up = choose_values(chosen, across, QUANTITIES[quantity], has_approach_speed)
    across, up = chosen.x if across is None else across, chosen.value if up is None else up
    return Columns(chosen, across, up, quantity, is_measurement)


def distinguishing_marks(sheet: files.Sheet) -> tuple[str, list[str]] | None:
    """A column, such as a test's number, that has one value in each part; and those values."""
    for name in (column.name for column in next(iter(sheet.parts.values())).columns):
        found = [c for part in sheet.parts.values() for c in part.columns if c.name == name]
        marks = [f"{c.values[0]:g}" for c in found if c.values.size and not varies(c)]
        if len(set(marks) - {"nan"}) == len(sheet.parts) <= _MOST_MARKS:
            return quoted(name), marks
    return None


def _index(part: files.Part, key: str, name: str | None) -> int | None:
    """A name may be given with its unit, as the file writes it."""
    if name is None:
        return None
    names = [column.name for column in part.columns]
    if isinstance(name, str) and name not in names and split_heading(name).name in names:
        name = split_heading(name).name
    check_choice(key, name, names)
    return names.index(name)
