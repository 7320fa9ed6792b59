"""The link keys that every page has: pins, a family, a lesson, data and the kind of display."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from blui.kit.packed_parameters import Data, Question
from blui.kit.parameters import Choice, Number, Parameter, Values
from blui.numbers import Unreadable, quoted
from blui.teaching.lesson_files import OWN
from blui.teaching.lessons import MOST_GUESSES, Lesson

MOST_PINS = 6
NONE, ALL, DEFAULT = "none", "all", "default"
Pin = tuple[tuple[str, Any], ...]  # the settings that are not at their defaults


@dataclass(frozen=True, kw_only=True)
class Pins(Parameter):
    """A link holds them as F=0.002,Pr=7~default."""

    settings: Mapping[str, Parameter]

    def of(self, values: Values) -> Pin:
        return tuple(
            (key, values[key])
            for key, setting in self.settings.items()
            if values[key] != setting.default
        )

    def applied(self, pin: Pin, values: Values) -> Values:
        """The pin's settings, on the chart that `values` shows."""
        return values | {key: p.default for key, p in self.settings.items()} | dict(pin)

    def parse(self, text: str) -> tuple[Pin, ...]:
        if text.strip() in (NONE, ""):
            return ()
        pins = text.split("~")
        if len(pins) > MOST_PINS:
            raise Unreadable(f"there are {len(pins)}, and the most is {MOST_PINS}")
        return tuple(self._pin(pin.strip()) for pin in pins)

    def _pin(self, text: str) -> Pin:
        given = {}
        for pair in [] if text == DEFAULT else text.split(","):
            key, _, value = pair.partition("=")
            if key not in self.settings:
                raise Unreadable(f"a pin has no setting {quoted(key)}")
            if key in given:
                raise Unreadable(f"a pin gives {key} twice")
            try:
                given[key] = self.settings[key].parse(value)
            except Unreadable as reason:
                raise Unreadable(f"in a pin's {key}, {reason}") from None
        return tuple((key, given[key]) for key in self.settings if key in given)

    def format(self, value: tuple[Pin, ...]) -> str:
        pins = (",".join(f"{k}={self.settings[k].format(v)}" for k, v in pin) for pin in value)
        return "~".join(pin or DEFAULT for pin in pins) or NONE


@dataclass(frozen=True, kw_only=True)
class Keys(Parameter):
    """Some of a page's keys, joined by commas."""

    known: Sequence[str]

    def parse(self, text: str) -> str:
        keys = [key.strip() for key in text.split(",")]
        for key in [] if keys in ([ALL], [NONE]) else keys:
            if key not in self.known:
                raise Unreadable(f"{quoted(key)} is not one of {', '.join(self.known)}")
        return ",".join(keys)


def is_shown(parameter: Parameter, values: Values) -> bool:
    """An embedded page has only the controls that its link lists."""
    if values["display"] != "embed":
        return parameter.applies(values)
    if values["controls"] == ALL:
        # Frames were sized for these controls before there was a choice of closure.
        is_main = parameter.place == "main" and parameter.key != "closure"
        return parameter.applies(values) and is_main
    return parameter.applies(values) and parameter.key in values["controls"].split(",")


def kit_parameters(
    inputs: Sequence[Parameter], lessons: Mapping[str, Lesson], path: str = ""
) -> tuple[Parameter, ...]:
    def choice(key: str, name: str, *options: str) -> Choice:
        return Choice(key, name, options[0], options={o: o for o in options}, place="nowhere")

    settings = {p.key: p for p in inputs if p.place != "chart"}
    sliders = [p.key for p in inputs if isinstance(p, Number) and p.has_slider]
    return (
        Pins("pins", "Pinned curves", (), settings=settings, place="nowhere"),
        choice("family", "Family of curves", NONE, *sliders),
        choice("lesson", "Lesson", NONE, *lessons, OWN),
        choice("guess", "Prediction", NONE, *(str(n + 1) for n in range(MOST_GUESSES))),
        choice("display", "Display", "page", "present", "embed"),
        Keys("controls", "Embedded controls", ALL, known=list(settings), place="nowhere"),
        Question("question", "The link's question", path=path, place="nowhere"),
        Data("data", "Your data", place="nowhere"),
    )
