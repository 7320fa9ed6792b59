"""What a page's function returns: charts, readouts, notices and a sketch."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from blmodels import Case
from blmodels.arrays import Array
from blui import colours

# Drawn solid, dashed, as open circles, dotted, as a filled diamond, and as small dots.
Source = Literal["solver", "correlation", "measurement", "exact", "setting", "given"]
ERROR_BAND = "Error band"


@dataclass(frozen=True)
class Axis:
    """The window shown is `low` to `high`, widened when the curves leave it."""

    label: str
    low: float
    high: float
    log: bool = False


@dataclass(frozen=True)
class Series:
    name: str
    source: Source
    colour: str
    x: Array
    y: Array
    reference: bool = False  # drawn thin, and does not widen the window
    compared: bool = False  # a reference that does widen the y axis's, beside the main curves

    def thin(self) -> "Series":
        return replace(self, reference=True)

    def for_comparison(self) -> "Series":
        """Thin, but kept on the chart: a curve that the reader is to compare the result with."""
        return replace(self, reference=True, compared=True)


def marker(name: str, x: float, y: float) -> Series:
    """A diamond at the user's own setting."""
    return Series(name, "setting", colours.INK, np.array([x]), np.array([y]))


class Band(NamedTuple):
    """A shaded stretch of the x axis, or a line if it has no width."""

    label: str
    start: float
    end: float


class ErrorBand(NamedTuple):
    """Shading around the solver's curve. NaN in either edge leaves a gap."""

    colour: str
    x: Array
    low: Array
    high: Array

    @property
    def edges(self) -> list[Series]:
        return [
            Series(f"{ERROR_BAND}, {name} edge", "solver", self.colour, self.x, y)
            for name, y in (("lower", self.low), ("upper", self.high))
        ]

    def outline(self, log: bool) -> tuple[Array, Array]:
        """A loop round each part that the y axis can show, with NaN after each."""
        shown = np.isfinite(self.x + self.low + self.high) & ((self.low > 0) | (not log))
        x, y = [np.empty(0)], [np.empty(0)]
        for part in np.split(np.arange(shown.size), np.flatnonzero(np.diff(shown)) + 1):
            if part.size and shown[part[0]]:
                x += [self.x[part], self.x[part[::-1]], np.array([np.nan])]
                y += [self.high[part], self.low[part[::-1]], np.array([np.nan])]
        return np.concatenate(x), np.concatenate(y)


class Label(NamedTuple):
    """Words beside a point, to name one of a family of lines."""

    text: str
    x: float
    y: float
    side: Literal["left", "top"]


class Field(NamedTuple):
    """Filled contours behind the curves, white at zero. `values` has a row for each y."""

    scale: Axis  # of the colour bar
    x: Array
    y: Array
    values: Array


class Stations(NamedTuple):
    """Where on a chart each value of `station` lies, so that a click can choose the nearest."""

    percent: Array
    x: Array
    y: Array | None = None  # needed where x is not monotonic


@dataclass(frozen=True)
class Chart:
    x: Axis
    y: Axis
    series: Sequence[Series]
    bands: Sequence[Band] = ()
    above: "Chart | None" = None  # a low strip on the same x axis, for what was prescribed
    labels: Sequence[Label] = ()
    field: Field | None = None  # not together with `above`
    stations: Stations | None = None
    note: str = ""  # what the units assume; it follows the x axis's label
    featured: bool = False  # makes a strip taller, and puts its curves in the legend
    error: ErrorBand | None = None
    has_poles: bool = True  # if not, the window holds even the narrowest dip or peak
    against: str = ""  # the key of the slider that the x axis shows; its family is then markers


class Readout(NamedTuple):
    headline: str
    detail: str


class Message(NamedTuple):
    level: Literal["info", "warning", "error"]
    text: str


@dataclass(frozen=True)
class View:
    charts: Mapping[str, Callable[[], Chart]]  # by tab; only the one shown is called
    sketch: str  # SVG
    readouts: Sequence[Readout]
    messages: Sequence[Message] = ()
    case: Case | None = None  # for "Open in Design"
