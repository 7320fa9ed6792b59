"""Named designs that a case file keeps beside its case, for comparison."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from blmodels.files.sheet import on_one_line
from blmodels.inputs.case import Case
from blmodels.inputs.checks import InputError, brief

MOST_PINS = 6
LONGEST_NAME = 60


@dataclass(frozen=True)
class Pin:
    """A whole design under a name.

    Parameters
    ----------
    name : str
        From 1 to 60 characters. Runs of white space become one space.
    case : Case
        The design. It takes nothing from the file's own case.
    """

    name: str
    case: Case

    def __post_init__(self) -> None:
        if not isinstance(self.name, str):
            raise InputError("a pin's name", f"must be text; got {brief(self.name)}")
        name = on_one_line(self.name).strip()
        if not 0 < len(name) <= LONGEST_NAME:
            raise InputError("a pin's name", f"must have 1 to {LONGEST_NAME} characters")
        object.__setattr__(self, "name", name)
        if not isinstance(self.case, Case):
            raise InputError("a pin's case", f"must be a Case; got {brief(self.case)}")

    def to_dict(self) -> dict[str, Any]:
        """Convert to an entry of a case file's `pins`.

        Returns
        -------
        dict
            `name`, and the keys of the case.
        """
        return {"name": self.name, **self.case.to_dict()}


def checked_pins(pins: Sequence[Pin]) -> tuple[Pin, ...]:
    _check_count(pins)
    names = []
    for pin in pins:
        if not isinstance(pin, Pin):
            raise InputError("pins", f"must each be a Pin; got {brief(pin)}")
        if pin.name in names:
            raise InputError("pins", f"must have different names; two are called “{pin.name}”")
        names.append(pin.name)
    return tuple(pins)


def read_pins(given: Any, read_case: Callable[[dict[str, Any]], Case]) -> tuple[Pin, ...]:
    """From a case file's `pins`. An entry that is already a `Pin` is kept as it is."""
    _check_count(given)
    pins = []
    for number, entry in enumerate(given, 1):
        if not isinstance(entry, Pin):
            if not isinstance(entry, Mapping):
                raise InputError(f"pin {number}", f"must be a mapping; got {brief(entry)}")
            keys = dict(entry)
            name = keys.pop("name", f"Pin {number}")
            try:
                entry = Pin(name, read_case(keys))
            except InputError as error:
                raise InputError(f"pin {number}", f"cannot be read: {error}") from None
        pins.append(entry)
    return tuple(pins)


def _check_count(pins: object) -> None:
    if not isinstance(pins, list | tuple):
        raise InputError("pins", f"must be a list, written [[pins]] in TOML; got {brief(pins)}")
    if len(pins) > MOST_PINS:
        raise InputError("pins", f"must be at most {MOST_PINS}; got {len(pins)}")


def pins_in_words(pins: Sequence[Pin]) -> str:
    names = ", ".join(f"“{pin.name}”" for pin in pins)
    return f"{len(pins)} pinned design{'s' * (len(pins) > 1)} ({names})"
