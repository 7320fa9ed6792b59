"""The charts, readouts and messages that every marched boundary layer has."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

import numpy as np

from blmodels import Notice, Solution
from blmodels.arrays import Array, Mask
from blmodels.correlations.wind_tunnel import log_interpolate, plain_plate
from blmodels.results.error_band import band_edges
from blui import colours
from blui.charts.view import (
    Axis,
    Band,
    Chart,
    ErrorBand,
    Message,
    Readout,
    Series,
    Source,
    Stations,
)
from blui.kit.parameters import Values
from blui.numbers import compared, pretty
from blui.sketches.layer import layer_sketch
from blui.views.station import physical_profiles, starting_at, temperature_picture, wall_profiles

FIRST_RE_X = 1e5  # nearer the leading edge a real layer is rarely turbulent
FLAT_PLATE = "Flat plate"
# The stations that a click can choose: close together on both a log and a linear axis.
_PERCENTS = np.concatenate([np.arange(5, 50) / 10, np.arange(10, 60) / 2, np.arange(30, 101)])


class HeatTransfer(Protocol):
    @property
    def re_x(self) -> Array: ...
    @property
    def re_enthalpy(self) -> Array: ...
    @property
    def stanton(self) -> Array: ...


def _is_pole(layer: HeatTransfer) -> Mask:
    """Whether T_w − T∞ has changed sign since the station before."""
    stanton, thickness = layer.stanton, layer.re_enthalpy
    flips = np.zeros(stanton.size, dtype=bool)
    flips[1:] = (stanton[1:] * stanton[:-1] < 0) & (thickness[1:] * thickness[:-1] < 0)
    return flips


@dataclass(frozen=True)
class LayerView:
    """Here Re_x is ∫U dx/ν, and `last_re_x` is its value at the wall's end."""

    solution: Solution
    values: Values
    last_re_x: float
    stretch: Band | None = None  # in Re_x: where the page's effect acts
    axis_end: float | None = None  # of the Re_x axis, where sliders move the wall's end
    first_re_x: float = FIRST_RE_X
    plate_name: str = FLAT_PLATE  # of the grey curve, as the page's readouts call it

    @cached_property
    def plate(self) -> Solution:
        return plain_plate(self.solution.case.properties.prandtl, self.solution.case.closure)

    @property
    def by_enthalpy(self) -> bool:
        return bool(self.values["axis"] == "ReH")

    def at(self, re_x: float, column: str) -> float:
        """A column's value at a place; NaN if the march stopped before it."""
        run = self.solution.re_run
        if run.size == 0 or re_x > run[-1] * (1 + 1e-3):
            return np.nan
        return float(np.interp(re_x, run, getattr(self.solution, column)))

    def curve(self, name: str, column: str | Array, colour: str) -> Series:
        """One of the solver's columns against Re_x."""
        y = getattr(self.solution, column) if isinstance(column, str) else column
        return Series(
            name, "solver", colour, *starting_at(self.first_re_x, self.solution.re_run, y)
        )

    def other_curve(
        self, name: str, other: Solution, column: str, colour: str = colours.BASELINE
    ) -> Series:
        """Another solution's column, drawn thin."""
        points = starting_at(self.first_re_x, other.re_run, getattr(other, column))
        return Series(name, "solver", colour, *points).for_comparison()

    def other_stanton(self, name: str, other: Solution, colour: str = colours.BASELINE) -> Series:
        """Another solution's St on the chosen axis, drawn thin."""
        return self.stanton_series(name, "solver", other, colour).for_comparison()

    def gain_chart(self, other: Solution, y: Axis) -> Chart:
        """cf and St over another solution's, at equal Re_x."""
        series = []
        for name, column, colour in (
            ("Friction, c_f", "cf", colours.FRICTION),
            ("Heat transfer, St", "stanton", colours.HEAT),
        ):
            plain = log_interpolate(self.solution.re_run, other.re_run, getattr(other, column))
            ratio = getattr(self.solution, column) / np.where(plain > 0, plain, np.nan)
            series.append(self.curve(name, ratio, colour))
        return self.along_wall(y, series)

    def beyond_the_nose(self, x: Array, y: Array) -> tuple[Array, Array]:
        """Two of the solution's arrays, from the Re_x at which charts begin."""
        run = self.solution.re_run
        return starting_at(self.first_re_x, run, x)[1], starting_at(self.first_re_x, run, y)[1]

    def plate_curve(self, column: str, name: str = "") -> Series:
        re_x = np.geomspace(self.first_re_x, self.last_re_x, 30)
        y = log_interpolate(re_x, self.plate.re_x, getattr(self.plate, column))
        return Series(name or self.plate_name, "solver", colours.BASELINE, re_x, y).for_comparison()

    def along_wall(self, y: Axis, series: Sequence[Series], log: bool = True) -> Chart:
        x = Axis("Re_x", self.first_re_x if log else 0.0, self.axis_end or self.last_re_x, log)
        bands = [self.stretch] if self.stretch else []
        return Chart(x, y, series, bands, stations=self.stations(self.solution.re_run))

    def stanton_series(
        self, name: str, source: Source, layer: HeatTransfer, colour: str = colours.HEAT
    ) -> Series:
        """St on the chosen axis, broken where T_w − T∞ changes sign and St is infinite."""
        re_x = layer.re_run if isinstance(layer, Solution) else layer.re_x
        stanton = np.where(_is_pole(layer) & (source != "measurement"), np.nan, layer.stanton)
        return self.on_main_axis(Series(name, source, colour, re_x, stanton), layer.re_enthalpy)

    def on_main_axis(self, series: Series, re_enthalpy: Array) -> Series:
        """Move a series given against Re_x to the axis chosen for the main chart."""
        x, y = starting_at(self.first_re_x, series.x, series.y)
        if self.by_enthalpy:
            x = starting_at(self.first_re_x, series.x, re_enthalpy)[1]
        return replace(series, x=x, y=y)

    @property
    def shows_error(self) -> bool:
        return self.values.get("band") == "on"

    def error_band(self, column: str, colour: str, x: Array, zero: float = 0.0) -> ErrorBand | None:
        """Against `x`, at every station, less `zero`. None if it is off, or the column is given."""
        if not self.shows_error:
            return None
        low, high = band_edges(self.solution, column)
        return ErrorBand(colour, x, low - zero, high - zero) if (low < high).any() else None

    def stanton_band(self, x: Array | None = None) -> ErrorBand | None:
        """Along St's curve, with its gaps. `x` is at every station; by default, the main axis."""
        s = self.solution
        along = s.re_enthalpy if self.by_enthalpy else s.re_run
        band = self.error_band("stanton", colours.HEAT, along if x is None else x)
        if band is None:
            return None
        low, high = np.where(_is_pole(s), np.nan, [band.low, band.high])
        drawn = (starting_at(self.first_re_x, s.re_run, y)[1] for y in (band.x, low, high))
        return ErrorBand(band.colour, *drawn)

    def stanton_chart(
        self,
        window: tuple[float, float],
        others: Sequence[Series] = (),
        baseline: bool = True,
        above: Chart | None = None,
        name: str = "Solver",
    ) -> Chart:
        log = self.values["scale"] == "log"
        y = Axis("St", window[0] if log else 0.0, window[1], log)
        series = [self.stanton_series(name, "solver", self.solution), *others]
        if not self.by_enthalpy:
            series += [self.plate_curve("stanton")] if baseline else []
            return replace(self.along_wall(y, series, log), above=above, error=self.stanton_band())
        if baseline:
            series.append(self._plate_by_enthalpy())
        bands = []
        if self.stretch:
            start, end = (self.at(re_x, "re_enthalpy") for re_x in self.stretch[1:])
            bands = [Band(self.stretch.label, start, end)]
        x = Axis("Re_Δ2", 200 if log else 0, 1e4, log)
        stations = self.stations(self.solution.re_enthalpy, self.solution.stanton)
        return Chart(x, y, series, bands, above, stations=stations, error=self.stanton_band())

    def _plate_by_enthalpy(self) -> Series:
        known = self.plate.re_enthalpy
        thickness = np.geomspace(max(known[0], 0.5) * 1.001, 5e4, 60)
        plain = log_interpolate(thickness, known, self.plate.stanton)
        curve = Series(self.plate_name, "solver", colours.BASELINE, thickness, plain)
        return curve.for_comparison()

    def friction_chart(
        self,
        window: tuple[float, float],
        others: Sequence[Series] = (),
        baseline: Series | None = None,
        name: str = "Solver",
    ) -> Chart:
        log = self.values["scale"] == "log"
        baseline = baseline or self.plate_curve("cf")
        series = [self.curve(name, "cf", colours.FRICTION), *others, baseline]
        return self.along_wall(Axis("c_f", window[0] if log else 0.0, window[1], log), series, log)

    def thickness_chart(self, others: Sequence[Series] = ()) -> Chart:
        series = [
            self.curve("Enthalpy, Re_Δ2", "re_enthalpy", colours.HEAT),
            self.curve("Momentum, Re_M", "re_momentum", colours.FRICTION),
            *others,
            self.plate_curve("re_momentum", "Flat plate's Re_M"),
        ]
        return self.along_wall(Axis("Thickness Reynolds number", 200, 1e4, True), series)

    def sublayer_chart(self, others: Sequence[Series] = ()) -> Chart:
        own = self.curve("Solver", "sublayer", colours.SUBLAYER)
        series = [own, *others, self.plate_curve("sublayer")]
        return self.along_wall(Axis("Sublayer thickness in wall units", 0, 80), series)

    @property
    def profile_place(self) -> float:
        return float(min(self.values["station"] / 100 * self.last_re_x, self.solution.re_run[-1]))

    def profile_chart(self) -> Chart:
        draw = physical_profiles if self.values["units"] == "physical" else wall_profiles
        return draw(self.solution, self.solution.profile(self.at(self.profile_place, "x")))

    def field_chart(self, height: float) -> Chart:
        """`height` is the least to show, in metres. The wall fills the chart at any speed."""
        run = self.solution.re_run
        x, along = Axis("Re_x", 0, self.last_re_x), run
        if self.axis_end:
            x, along = Axis("x, m", 0, self.solution.case.length), self.solution.x
        bands = [
            Band(band.label, *np.interp([band.start, band.end], run, along).tolist())
            for band in ([self.stretch] if self.stretch else [])
        ]
        chart = temperature_picture(self.solution, x, along, height, bands)
        return replace(chart, stations=self.stations(along, from_nose=True))

    def stations(self, x: Array, y: Array | None = None, from_nose: bool = False) -> Stations:
        """For a chart whose axes are these columns of the solution."""
        run, places = self.solution.re_run, _PERCENTS / 100 * self.last_re_x
        first = 0.0 if from_nose else self.first_re_x
        drawn = (places >= first) & (places <= run[-1] * (1 + 1e-3))
        heights = None if y is None else np.interp(places[drawn], run, y)
        return Stations(_PERCENTS[drawn], np.interp(places[drawn], run, x), heights)

    def comparison(
        self,
        column: str,
        re_x: float,
        where: str,
        name: str = "a flat plate",
        other: Solution | None = None,
        equal_thickness: bool = True,
    ) -> Readout:
        """St or cf against another layer's, by default the plain plate's.

        It follows the main chart's axis, but is at equal Re_x if the wall temperature varies.
        """
        other, heat = other or self.plate, column == "stanton"
        symbol = "St" if heat else "c_f"
        if other.re_run[-1] < re_x * (1 - 1e-3) and not other.complete:
            return Readout(f"No {symbol} to compare with", f"with {name}, the layer detaches first")
        equal, here, basis = "Re_x", min(re_x, other.re_run[-1]), other.re_run
        if equal_thickness and self.by_enthalpy and np.ptp(self.solution.wall_temperature) == 0:
            equal, thickness = ("Re_Δ2", "re_enthalpy") if heat else ("Re_M", "re_momentum")
            here, basis = self.at(re_x, thickness), getattr(other, thickness)
        plain = float(log_interpolate(here, basis, getattr(other, column))) or np.nan
        headline = compared(symbol, self.at(re_x, column) / plain, name)
        return Readout(headline, f"{where}, at equal {equal}")

    def last_place(self, wanted: float, name: str) -> tuple[float, str]:
        """The Re_x for readouts and its name: `wanted`, or where the march stopped before it."""
        reached = float(self.solution.re_run[-1])
        return (wanted, name) if reached > wanted * (1 - 1e-3) else (reached, "where it detaches")

    def messages(self) -> list[Message]:
        return [
            Message(
                "warning" if notice.is_serious else "info",
                notice.message + self._place(notice),
            )
            for notice in self.solution.notices
        ]

    def _place(self, notice: Notice) -> str:
        x, run = self.solution.x, self.solution.re_run
        if notice.x is None or x.size == 0 or (notice.x, notice.last_x) == (x[0], x[-1]):
            return ""
        first, last = (
            pretty(float(np.interp(end or notice.x, x, run)), 2)
            for end in (notice.x, notice.last_x)
        )
        return f" (Re_x = {first}.)" if first == last else f" (Re_x = {first} to {last}.)"

    def sketch(self, full_height: float) -> str:
        return layer_sketch(self.solution, full_height, self.last_re_x, self.solution.re_run)
