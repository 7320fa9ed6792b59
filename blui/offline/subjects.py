"""What an export needs to know of a page, and an effect page's answers.

Frames are the replies that the live page would get, so that the two cannot disagree.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import unescape
from pathlib import Path
from typing import Any, NamedTuple

from blmodels import InputError
from blui.kit.links import write_link
from blui.kit.page import Page
from blui.kit.parameters import Choice, Number, Parameter, Points, Values, with_followers
from blui.kit.protocol import Json, Request
from blui.kit.replies import redraw
from blui.numbers import Unreadable, link_number, pretty, quoted

MOST_SLIDERS = 3


class Slider(NamedTuple):
    number: Number
    value: float

    @property
    def name(self) -> str:
        return f"{self.number.name} {self.number.symbol}".strip()


class Setting(NamedTuple):
    name: str
    words: str
    rows: Sequence[tuple[str, str]] = ()  # of a table, after its headings


class Subject(ABC):
    path: str
    name: str
    summary: str
    text: Path | str
    chart_name: str
    link: str  # from the path on
    sliders: dict[str, Slider]  # all that can move
    usual: list[str]  # the keys of the main ones

    @abstractmethod
    def reply(self, position: Mapping[str, float]) -> Json:
        """With some sliders at these values."""

    @abstractmethod
    def settings(self) -> dict[str, Setting]:
        """By key, each input that a reader should be told."""

    def followers(self, key: str, value: float) -> dict[str, str]:
        """The new text of any other setting that moving this slider changes."""
        return {}

    def slider(self, key: str) -> Slider:
        if key not in self.sliders:
            known = ", ".join(self.sliders)
            raise InputError("a slider", f"must be one of {known} here; got {quoted(key)}")
        return self.sliders[key]

    def read(self, key: str, text: str) -> float:
        """A slider's value, in the page's units. Raises `Unreadable`."""
        return self.sliders[key].number.parse(text)

    def set_range(self, key: str, ends: str) -> None:
        """`ends` is FROM:TO."""
        number, value = self.slider(key)
        try:
            low, high = (self.read(key, end) for end in ends.partition(":")[::2])
        except Unreadable as reason:
            raise InputError(f"the range of {key}", f"must be FROM:TO, but {reason}") from None
        if not low <= value <= high or low == high:
            given = " to ".join(in_words(number, end) for end in (low, high))
            need = f"include its value, {in_words(number, value)}" if low < high else "rise"
            raise InputError(f"the range of {key}", f"must {need}; got {given}")
        self.sliders[key] = Slider(replace(number, low=low, high=high), value)


class EffectSubject(Subject):
    def __init__(self, page: Page, values: Values) -> None:
        self.page = page
        self.values = values | {key: page.defaults[key] for key in ("display", "controls")}
        self.path, self.name, self.summary, self.text = (
            page.path,
            page.name,
            page.summary,
            page.text,
        )
        self.chart_name = page.tabs[values["tab"]]
        self.query = write_link(page, self.values)
        self.link = f"{page.path}?{self.query}".removesuffix("?")
        self.sliders = {
            p.key: Slider(p, values[p.key])
            for p in page.inputs
            if isinstance(p, Number) and p.has_slider and p.applies(values)
            if isinstance(values[p.key], int | float)
        }
        main = [key for key, slider in self.sliders.items() if slider.number.place == "main"]
        # A slider that only this chart has, such as a profile's station, comes second.
        main[1:] = sorted(main[1:], key=lambda key: not belongs_to_a_chart(page.parameters[key]))
        self.usual = main[:MOST_SLIDERS]

    def reply(self, position: Mapping[str, float]) -> Json:
        edits = {key: self.sliders[key].number.format(value) for key, value in position.items()}
        return redraw(self.page, Request({"query": self.query, "edits": edits})).to_json()

    def followers(self, key: str, value: float) -> dict[str, str]:
        edit = {key: self.sliders[key].number.format(value)}
        edits = with_followers(self.page.parameters, self.values, edit)
        return {other: text for other, text in edits.items() if other != key}

    def settings(self) -> dict[str, Setting]:
        return {
            p.key: _setting(p, self.values[p.key])
            for p in self.page.inputs
            if p.applies(self.values)
            if p.place == "main" or (p.place == "expert" and self.values[p.key] != p.default)
        }


def _setting(parameter: Parameter, value: Any) -> Setting:
    rows = []
    if isinstance(parameter, Points):
        across, up = (f"{n.symbol or n.name}, {n.unit}" for n in (parameter.x, parameter.value))
        rows = [(across, up), *((link_number(x), link_number(y)) for x, y in value)]
    return Setting(f"{parameter.name} {parameter.symbol}".strip(), in_words(parameter, value), rows)


def belongs_to_a_chart(parameter: Parameter) -> bool:
    return any("tab" in condition for condition in parameter.when)


def in_words(parameter: Parameter, value: object) -> str:
    if isinstance(parameter, Number) and isinstance(value, int | float):
        gap = "" if parameter.unit in ("", "°") else "\N{NO-BREAK SPACE}"
        return f"{pretty(value, 6)}{gap}{parameter.unit}"
    if isinstance(parameter, Choice):
        return parameter.options[str(value)]
    if isinstance(parameter, Points) and isinstance(value, tuple):
        return f"{len(value)} points"
    return parameter.format(value) or parameter.blank


def problems_in(reply: Json) -> str:
    """As plain text."""
    sentences = re.sub("<[^>]*>", "", reply["parts"]["problems"].replace("</p>", " "))
    return unescape(sentences).strip()
