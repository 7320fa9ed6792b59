"""Cases as TOML files, and as Python scripts."""

import pprint
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import tomli_w

from blmodels.files.named_tables import read_bytes, shape_from_file, tables_from_files
from blmodels.files.pins import Pin, checked_pins, pins_in_words, read_pins
from blmodels.files.toml_text import parse_toml
from blmodels.files.user_measurements import MEASURABLE, Measurements
from blmodels.inputs.case import Case
from blmodels.inputs.checks import InputError, brief, build, check_choice

__all__ = ["FORMAT", "MEASURABLE", "CaseFile", "Measurements", "Pin", "load", "loads"]

FORMAT = 1
_HINT = 'a quantity needs quotes, as in "40 ft/s", and a decimal point'


@dataclass(frozen=True)
class CaseFile:
    """The contents of a case file.

    Parameters
    ----------
    case : Case
        The case.
    measurements : Measurements, optional
        The user's own data, to compare with its solution.
    pins : sequence of Pin
        Up to six other designs, each with its own name, to compare with it.
    """

    case: Case
    measurements: Measurements | None = None
    pins: tuple[Pin, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "pins", checked_pins(self.pins))

    @classmethod
    def from_dict(cls, given: Mapping[str, Any], folder: Path | None = None) -> "CaseFile":
        """Read the keys of a case file.

        Parameters
        ----------
        given : mapping
            The keys of `Case`, and optionally `format`, `measurements` and `pins`.
        folder : Path, optional
            Where to find a table given as `{file = "u.csv"}`. With no folder, as for an upload, no
            table may name a file.

        Returns
        -------
        CaseFile
            Checked, with every table read and in SI units.
        """
        if not isinstance(given, Mapping):
            raise InputError("the case", f"must be a mapping; got {brief(given)}")
        keys = dict(given)
        version = keys.pop("format", FORMAT)
        if type(version) is not int:
            raise InputError("format", f"must be {FORMAT}, with no quotes; got {brief(version)}")
        if version != FORMAT:
            raise InputError(
                "format", f"must be {FORMAT}; got {brief(version)}. A later Stanton may read it"
            )
        measured, pins = keys.pop("measurements", None), keys.pop("pins", ())
        measurements = None if measured is None else build(Measurements, "measurements", measured)
        read = partial(read_case, folder=folder)
        return cls(read(keys), measurements, read_pins(pins, read))

    def pinned(self, name: str) -> Case:
        """Look up a pinned design.

        Parameters
        ----------
        name : str
            The name of one of `pins`.

        Returns
        -------
        Case
            That pin's.
        """
        if not self.pins:
            raise InputError("the case file", f"has no pins, so none called {brief(name)}")
        cases = {pin.name: pin.case for pin in self.pins}
        check_choice("the pin", name, cases)
        return cases[name]

    @property
    def notes(self) -> tuple[str, ...]:
        """Which columns of its files were taken, and what was skipped or assumed, and any pins."""
        read = (f"{key}: {note}" for key, notes in self.case.table_notes.items() for note in notes)
        pinned = f"pins: Besides its case, the file holds {pins_in_words(self.pins)}."
        return (*read, pinned) if self.pins else tuple(read)

    def to_dict(self) -> dict[str, Any]:
        """Convert to plain numbers, strings, lists and dictionaries.

        Returns
        -------
        dict
            In SI units, with the tables written out. `from_dict` reads it back.
        """
        measured = {"measurements": self.measurements.to_dict()} if self.measurements else {}
        pinned = {"pins": [pin.to_dict() for pin in self.pins]} if self.pins else {}
        return {"format": FORMAT, **self.case.to_dict(), **measured, **pinned}

    def to_toml(self) -> str:
        """Write the case file.

        Returns
        -------
        str
            TOML in SI units, with the tables written out. `loads` reads it back.
        """
        return (
            "# A Stanton case. Bare numbers are SI, with temperatures in kelvin.\n"
            + tomli_w.dumps(self.to_dict())
        )

    def to_python(self) -> str:
        """Write a script that solves the case and prints its results.

        Returns
        -------
        str
            Python source. It prints the totals of any pins too, and leaves out the measurements.
        """
        keys = pprint.pformat(self.case.to_dict(), sort_dicts=False, compact=True, width=96)
        extent = "the whole surface" if self.case.is_round else "a metre of span"
        whole = "print(blmodels.whole_totals(solution))  # over the span\n" * bool(self.case.span)
        return (
            f"import blmodels\n\ncase = blmodels.Case.from_dict(\n{keys}\n)\n"
            "solution = blmodels.solve(case)\nprint(solution.to_frame())\n"
            f"print(blmodels.totals(solution))  # in SI units, for {extent}\n{whole}"
            "for notice in solution.notices:\n    print(notice)\n"
        ) + _pins_as_python(self.pins)


def read_case(keys: dict[str, Any], folder: Path | None = None) -> Case:
    """The file's own case or a pin's, with any tables read from `folder`."""
    return Case.from_dict(keys | tables_from_files(keys, folder) | shape_from_file(keys, folder))


def _pins_as_python(pins: tuple[Pin, ...]) -> str:
    if not pins:
        return ""
    cases = {pin.name: pin.case.to_dict() for pin in pins}
    return (
        f"\npins = (\n{pprint.pformat(cases, sort_dicts=False, compact=True, width=96)}\n)\n"
        "for name, keys in pins.items():\n"
        "    pinned = blmodels.solve(blmodels.Case.from_dict(keys))\n"
        '    print(name, blmodels.totals(pinned), *pinned.notices, sep="\\n  ")\n'
    )


def load(path: str | Path) -> CaseFile:
    """Read a case file from disk.

    Parameters
    ----------
    path : str or Path
        A TOML file. Its tables may be `{file = "u.csv"}`, beside it.

    Returns
    -------
    CaseFile
        In SI units.
    """
    return CaseFile.from_dict(_parse(read_bytes("the case file", Path(path))), Path(path).parent)


def loads(data: bytes | str) -> CaseFile:
    """Read the text of a case file.

    Parameters
    ----------
    data : bytes or str
        TOML. It cannot name other files.

    Returns
    -------
    CaseFile
        In SI units.
    """
    return CaseFile.from_dict(_parse(data))


def _parse(data: bytes | str) -> dict[str, Any]:
    return parse_toml(data, "the case file", _HINT)
