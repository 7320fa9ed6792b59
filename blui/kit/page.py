"""The declaration of a page."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, cast

from blui.charts.view import View
from blui.kit.kit_parameters import Pins, kit_parameters
from blui.kit.parameters import Choice, Parameter, Values
from blui.teaching.lessons import Lesson, read_lessons


class Preset(NamedTuple):
    label: str
    values: Mapping[str, Any]  # the rest take their defaults
    note: str  # where it comes from, and what had to be assumed
    group: str = "Try"


@dataclass(frozen=True)
class Page:
    path: str
    name: str
    order: int
    summary: str
    inputs: Sequence[Parameter]
    tabs: Mapping[str, str]  # link value to label; the first is the main chart
    presets: Sequence[Preset]
    view: Callable[[Values], View]
    text: Path | str = ""  # Markdown, or its file; shown below the chart
    teaser: Sequence[Mapping[str, Any]] = ()  # settings that its home card steps through
    added_lessons: Mapping[str, Lesson] = field(default_factory=dict)  # from a lecturer's files
    group: str = ""  # its heading in the menu

    @cached_property
    def parameters(self) -> dict[str, Parameter]:
        tab = Choice("tab", "Chart", next(iter(self.tabs)), options=self.tabs, place="nowhere")
        shared = kit_parameters(self.inputs, self.lessons, self.path)
        return {parameter.key: parameter for parameter in (*self.inputs, tab, *shared)}

    @property
    def lessons(self) -> Mapping[str, Lesson]:
        return {**self.built_in_lessons, **self.added_lessons}

    @property
    def built_in_lessons(self) -> Mapping[str, Lesson]:
        return read_lessons(self.text) if isinstance(self.text, Path) else {}

    @property
    def pins(self) -> Pins:
        return cast(Pins, self.parameters["pins"])

    @property
    def defaults(self) -> Values:
        return {key: parameter.default for key, parameter in self.parameters.items()}
