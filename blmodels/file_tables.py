"""From two columns of a file to a distribution in SI units."""

from typing import NamedTuple

from blmodels import files
from blmodels.checks import MODERATE, Array, InputError, Limits, check_choice, to_si
from blmodels.files.sheet import quoted

PRESSURE_COEFFICIENT, CHORDS, SPEED_RATIO = "Cp", "chords", "U/U∞"
_CHORD, _APPROACH = Limits(1e-6, 1e6, "m"), Limits(0.0, 1e6, "m/s", low_excluded=True)


class Columns(NamedTuple):
    part: files.Part
    x: int
    value: int

    def written_units(self) -> tuple[str, str]:
        """The units that the file gives or implies; "" where it does neither."""
        across, up = self.part.columns[self.x], self.part.columns[self.value]
        name, unit = up.name.lower().replace("_", ""), up.unit
        if name in ("cp", "pressure coefficient"):
            unit = PRESSURE_COEFFICIENT
        elif self.part.relative and self.value == self.part.value:
            unit = SPEED_RATIO
        in_chords = self.part.relative or across.name.lower() in ("x/c", "s/c")
        return across.unit or (CHORDS if in_chords else ""), unit

    def in_si(
        self,
        si_unit: str,
        x_unit: str | None = None,
        unit: str | None = None,
        chord: object = None,
        approach_speed: object = None,
    ) -> tuple[Array, Array, tuple[str, ...]]:
        """x, the values and notes. A unit that neither file nor caller gives is taken as SI."""
        x, value, notes = files.points(self.part, self.x, self.value)
        for index, numbers in ((self.x, x), (self.value, value)):
            MODERATE.array(f"Column {quoted(self.part.columns[index].name)}", numbers)
        x_unit, unit = (
            given or written
            for given, written in zip((x_unit, unit), self.written_units(), strict=True)
        )
        x = x * _CHORD.number("chord", chord) if x_unit == CHORDS else to_si("x", x, x_unit, "m")
        if unit not in (PRESSURE_COEFFICIENT, SPEED_RATIO):
            return x, to_si("the value", value, unit, si_unit), notes
        if si_unit != "m/s":
            raise InputError("the value", f"is {unit}, which can only give a speed")
        ratio = files.speed_ratio(value) if unit == PRESSURE_COEFFICIENT else value
        return x, ratio * _APPROACH.number("approach_speed", approach_speed), notes


def choose_columns(
    sheet: files.Sheet, part: str | None = None, x: str | None = None, value: str | None = None
) -> Columns:
    """Columns by name; the reader's suggestions stand for those not named."""
    if part is not None or len(sheet.parts) > 1:
        check_choice("part", part, sheet.parts)
    chosen = sheet.parts[part or next(iter(sheet.parts))]
    names, indices = [column.name for column in chosen.columns], []
    for key, name, suggested in (("x", x, chosen.x), ("value", value, chosen.value)):
        if name is not None:
            check_choice(key, name, names)
        indices.append(suggested if name is None else names.index(name))
    return Columns(chosen, *indices)
