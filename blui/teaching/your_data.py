"""A user's measurements on an effect page, and the keys under which a link stores them."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from functools import cached_property
from typing import Any

import numpy as np

from blmodels import InputError
from blmodels.arrays import Array
from blmodels.files.rig import Rig
from blmodels.files.sheet import on_one_line
from blmodels.inputs.checks import Limits, brief, build, check_choice
from blmodels.inputs.table import checked_notes
from blui.teaching.packing import pack

MOST_POINTS = 500  # more would hide the curve, lengthen the link and slow a drag
LONGEST_LABEL = 40
CHART = "chart"  # as a quantity and a position: the axes of one chart, whatever they are
SYMBOLS = {"stanton": "St", "cf": "c_f", "h": "h"}
# Named as a solution's columns. The charts' Re_x is `re_run`, ∫U dx/ν; `re_x` is the local Ux/ν.
POSITIONS = {
    "x": "x",
    "re_run": "Re_x",
    "re_x": "Re_x",
    "re_enthalpy": "Re_Δ2",
    "re_momentum": "Re_θ",
}
_SIZES = Limits(-1e20, 1e20)
_LONGEST_TEXT = 200


@dataclass(frozen=True)
class YourData:
    """Numbers are SI, or for `CHART` in the units of its axes."""

    label: str
    quantity: str
    against: str
    x: tuple[float, ...]
    value: tuple[float, ...]
    rig: Rig | None = None  # for h, or for x in metres
    stream: str = ""  # the rig in words
    tab: str = ""  # for `CHART`: where it was entered, that chart's axes, and the curve to compare
    x_label: str = ""
    y_label: str = ""
    curve: str = ""
    notes: tuple[str, ...] = ()  # how the table was read
    typed: Mapping[str, str] = field(default_factory=dict, hash=False)  # in the dialog's boxes

    def __post_init__(self) -> None:
        check_choice("quantity", self.quantity, (*SYMBOLS, CHART))
        check_choice("against", self.against, [CHART] if self.quantity == CHART else POSITIONS)
        x, value = _SIZES.array("x", self.x), _SIZES.array("value", self.value)
        if x.ndim != 1 or x.shape != value.shape or not 0 < x.size <= MOST_POINTS:
            raise InputError("it", f"needs 1 to {MOST_POINTS} positions, each with a value")
        if not isinstance(self.typed, Mapping):
            raise InputError("typed", f"must be a mapping; got {brief(self.typed)}")
        texts = (self.label, self.stream, self.tab, self.x_label, self.y_label, self.curve)
        for text in (*texts, *self.typed.values()):
            if not isinstance(text, str) or len(text) > _LONGEST_TEXT:
                raise InputError("a name", f"must be a short text; got {brief(text)}")
        if self.rig is None and (self.quantity == "h" or self.against == "x"):
            raise InputError("rig", "must be given for x or h")
        for key, checked in (
            ("label", on_one_line(self.label)[:LONGEST_LABEL].strip() or "Your data"),
            ("x", tuple(x.tolist())),
            ("value", tuple(value.tolist())),
            ("rig", None if self.rig is None else build(Rig, "rig", self.rig)),
            ("notes", checked_notes("notes", self.notes)),
        ):
            object.__setattr__(self, key, checked)

    @classmethod
    def from_dict(cls, keys: Mapping[str, Any]) -> "YourData":
        return build(cls, "it", {"typed": {}, **keys})

    @cached_property
    def packed(self) -> str:
        keys = asdict(self)
        return pack({f.name: keys[f.name] for f in fields(self) if keys[f.name]})

    @cached_property
    def arrays(self) -> tuple[Array, Array]:
        return np.array(self.x), np.array(self.value)

    @property
    def axes(self) -> tuple[str, str]:
        """What x and the values are, as given."""
        if self.quantity == CHART:
            return self.x_label, self.y_label
        return POSITIONS[self.against], SYMBOLS[self.quantity]

    @property
    def column(self) -> str:
        """The column of a solution that it is compared with, unless it is in a chart's own axes."""
        return "cf" if self.quantity == "cf" else "stanton"

    @property
    def home_tab(self) -> str:
        return {CHART: self.tab, "cf": "friction"}.get(self.quantity, "stanton")
