"""The kinds of input that a page can declare.

A key, its meaning and its default are part of every link made from a release: never change them.
"""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal, NamedTuple

from blui.numbers import Unreadable, link_number, parse_number, quoted

Values = dict[str, Any]
# For each of some choices, the options that satisfy it.
Condition = Mapping[str, Sequence[str]]
# The control panel, its folded part, the bar above the chart, or links and presets only.
Place = Literal["main", "expert", "chart", "nowhere"]


@dataclass(frozen=True)
class Parameter:
    """By itself, a box for free text."""

    key: str
    name: str
    default: Any = None
    _: KW_ONLY
    symbol: str = ""
    help: str = ""
    place: Place = "main"
    when: Sequence[Condition] = ()  # it applies if any of these holds, or if there are none
    only_if: Callable[[Values], bool] | None = None  # a further test, for what is not a choice
    blank: str = ""  # what an empty box means, where one is allowed
    suggestions: str = ""  # the id of a <datalist> for its box

    def applies(self, values: Values) -> bool:
        if self.only_if and not self.only_if(values):
            return False
        return not self.when or any(
            all(values[key] in options for key, options in condition.items())
            for condition in self.when
        )

    def parse(self, text: str) -> Any:
        return text.strip()

    def format(self, value: Any) -> str:
        return str(value)


class Following(NamedTuple):
    """A number's usual value, as a function of another's."""

    key: str
    value_for: Callable[[float], float]


@dataclass(frozen=True, kw_only=True)
class Number(Parameter):
    """A box, and a slider too if it has a range."""

    low: float = -math.inf
    high: float = math.inf
    step: float = 0.0  # of the slider; 0 makes it logarithmic
    unit: str = ""
    whole: bool = False
    follows: Following | None = None  # see `with_followers`

    def parse(self, text: str) -> float:
        value = parse_number(text)
        if not self.low <= value <= self.high:
            span = f"{link_number(self.low)} to {link_number(self.high)} {self.unit}".strip()
            raise Unreadable(f"{quoted(text)} is outside the range {span}")
        if self.whole and not value.is_integer():
            raise Unreadable(f"{quoted(text)} is not a whole number")
        return value

    def format(self, value: float) -> str:
        return link_number(value)

    @property
    def has_slider(self) -> bool:
        return math.isfinite(self.high - self.low)

    @property
    def slider_unit(self) -> float:
        """What 1 on the slider stands for, or 0 if the slider holds log₁₀ of the value."""
        return 1e-6 if 0 < self.step < 1e-6 else float(self.step > 0)

    def position(self, value: float) -> float:
        return round(value / self.slider_unit if self.step else math.log10(value), 9)


def with_followers(
    parameters: Mapping[str, Parameter], values: Values, edits: Mapping[str, str]
) -> dict[str, str]:
    """The edits, and a new value for each number that follows one of them.

    A number follows for as long as it has its usual value, so setting another stops it. Links
    hold both numbers, and nothing follows when one is opened, so old ones keep their meaning.
    """
    added = {}
    for key, parameter in parameters.items():
        if not (isinstance(parameter, Number) and parameter.follows):
            continue
        leader, value_for = parameter.follows
        if leader in edits and values[key] == value_for(values[leader]):
            with suppress(Unreadable):  # it is reported when the edits are read
                added[key] = parameter.format(value_for(parameters[leader].parse(edits[leader])))
    return {**added, **edits}


@dataclass(frozen=True, kw_only=True)
class Choice(Parameter):
    options: Mapping[str, str]  # link value to label

    def parse(self, text: str) -> str:
        for option in self.options:
            if option.lower() == text.strip().lower():
                return option
        raise Unreadable(f"{quoted(text)} is not one of {', '.join(self.options)}")


@dataclass(frozen=True, kw_only=True)
class Switch(Choice):
    """A button that stays pressed."""

    options: Mapping[str, str] = field(default_factory=lambda: {"off": "Off", "on": "On"})


PointList = tuple[tuple[float, float], ...]


@dataclass(frozen=True, kw_only=True)
class Points(Parameter):
    """A distribution that the user draws. A link holds it as x:value;x:value."""

    x: Number
    value: Number
    most: int = 60

    def parse(self, text: str) -> PointList:
        rows = [row.strip() for row in re.split(r"[;\n]", text) if row.strip()]
        if not 2 <= len(rows) <= self.most:
            raise Unreadable(f"it needs 2 to {self.most} points, and has {len(rows)}")
        points = sorted((self._point(row) for row in rows), key=lambda point: point[0])
        for first, third in zip(points, points[2:], strict=False):
            if first[0] == third[0]:
                raise Unreadable(f"three points share x = {first[0]:g}; two make a step")
        return tuple(points)

    def _point(self, row: str) -> tuple[float, float]:
        cells = re.split(r"\s*:\s*|,?\s+", row)
        if len(cells) == 1:
            cells = row.split(",")
        if len(cells) != 2:
            raise Unreadable(f"the row {quoted(row)} is not two numbers, x and a value")
        try:
            return self.x.parse(cells[0]), self.value.parse(cells[1])
        except Unreadable as reason:
            raise Unreadable(f"in the row {quoted(row)}, {reason}") from None

    def format(self, value: PointList) -> str:
        return ";".join(f"{link_number(x)}:{link_number(y)}" for x, y in value)
