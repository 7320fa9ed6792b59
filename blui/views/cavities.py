"""The charts of a row of cavities."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import scipy

from blmodels import cavities
from blmodels.arrays import Array
from blmodels.cavities import bluntness, design
from blmodels.cavities.field import temperature_field
from blui import colours
from blui.charts.view import Axis, Band, Chart, Field, Label, Series, Stations, marker
from blui.numbers import pretty

SOLVER, TECHNIQUE, PLATE = "Direct solution", "Sills's correlation technique", "Flat plate"
_SPACINGS_SOLVED = 6  # q̄* is smooth in log L*, so a spline joins these
_ROUND_LENGTHS = (2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200)


@dataclass(frozen=True)
class CavityCharts:
    solved: cavities.Solution

    @property
    def axis_end(self) -> float:
        """Of the charts along the wall, in cavity lengths."""
        length = self.solved.layout.length
        return next((end for end in _ROUND_LENGTHS if end >= length), length)

    def stanton(self, estimate: cavities.Estimate) -> Chart:
        y = Axis("St √(Re_L/C)", 0.05, 2, log=True)
        return self._compared(y, "stanton", estimate, self.solved.plate_stanton)

    def local_ratio(self, estimate: cavities.Estimate) -> Chart:
        y = Axis("q*, over a flat plate", 0, 4)
        return self._compared(y, "local_ratio", estimate, np.ones(self.solved.x.size))

    def running_ratio(self, estimate: cavities.Estimate) -> Chart:
        y = Axis("q̄*, over a flat plate", 0.5, 1.05)
        return self._compared(y, "running_ratio", estimate, np.ones(self.solved.x.size))

    def against_spacing(self, least: float, most: float, first: float, beta: float) -> Chart:
        """`first` is the first plate's length in spacings, so it changes with L* too."""
        layout, prandtl = self.solved.layout, self.solved.prandtl
        nodes = tuple(np.geomspace(least, most, _SPACINGS_SOLVED).tolist())
        spacings = np.geomspace(least, most, 60)

        def curve(shear_ratio: float | None) -> tuple[Array, Array]:
            ratios = _overall_ratios(nodes, layout.count, prandtl, first, shear_ratio)
            return spacings, scipy.interpolate.CubicSpline(np.log(nodes), ratios)(np.log(spacings))

        plate = Series(PLATE, "solver", colours.BASELINE, spacings, np.ones(spacings.size))
        series = [
            Series(SOLVER, "solver", colours.HEAT, *curve(None)),
            Series(TECHNIQUE, "correlation", colours.INK, *curve(beta)),
            plate.for_comparison(),
            marker("Your row", layout.spacing, self.solved.overall_ratio),
        ]
        x = Axis("Spacing, L*", least, most, log=True)
        return Chart(x, Axis("q̄* at the last lip", 0.7, 1.05), series, against="Lstar")

    def dividing_velocity(self) -> Chart:
        velocity = self._curve(self.solved.dividing_velocity, colours.FRICTION)
        ends, limit = self.solved.x[[0, -1]], np.full(2, cavities.chapman_velocity())
        chapman = Series(
            "Chapman's limit, with no first plate", "solver", colours.BASELINE, ends, limit, True
        )
        return self._along(Axis("Speed, u_d/u_e", 0, 0.7), velocity, chapman)

    def heating(self, stream: cavities.Stream) -> Chart:
        flux, plate = stream.heating(self.solved) / 1e3, stream.plate_heating(self.solved) / 1e3
        # Scaled on the plate, since the flux is infinite at every lip.
        top = float(f"{4 * np.interp(self.solved.layout.length / 2, self.solved.x, plate):.1g}")
        y = Axis("Heating, kW/m²", min(top, 0), max(top, 0) if top else 1)
        return self._along(y, self._curve(flux, colours.HEAT_FLUX), self._plate(plate))

    def recovery(self) -> Chart:
        plate = self.solved.plate_recovery_factor
        y = Axis("Recovery factor, r", round(plate - 0.02, 2), round(plate + 0.02, 2))
        local = self._curve(self.solved.recovery_factor, colours.TEMPERATURE)
        return self._along(y, local, self._plate(np.full(self.solved.x.size, plate)))

    def profiles(self, stream: cavities.Stream, x: float) -> Chart:
        y, velocity, temperature = stream.profile(self.solved, x)
        speed, heat = velocity / stream.speed, temperature / stream.recovery_temperature(1)
        # The grid runs on far into the undisturbed stream.
        disturbed = (speed < 0.998) | (abs(temperature / stream.temperature - 1) > 0.005)
        shown = y <= 1.2 * y[disturbed].max()
        mm = 1e3 * y[shown]
        series = [
            Series("Speed, u/u_e", "solver", colours.FRICTION, speed[shown], mm),
            Series(
                "Temperature over stagnation, T/T₀", "solver", colours.TEMPERATURE, heat[shown], mm
            ),
        ]
        height = Axis("Height, mm", float(mm[0]), float(mm[-1]))
        note = f"(x/L = {pretty(x)}; {_conditions_note(stream)})"
        return Chart(Axis("u/u_e and T/T₀", 0, 1.05), height, series, note=note)

    def field(self, stream: cavities.Stream, depth: float) -> Chart:
        """`depth` is the cavities', in metres."""
        x, y, temperature, edge = temperature_field(self.solved, stream)
        layout, floor = self.solved.layout, -1e3 * depth
        corners = [0.0, *np.repeat([(c.start, c.end) for c in layout.cavities], 2), layout.length]
        outline = np.array([0, *[0, floor, floor, 0] * layout.count, 0])
        chart = self._along(
            Axis("Height, mm", floor, -floor),
            Series("Velocity layer's edge", "solver", colours.FRICTION, x, 1e3 * edge),
            Series("Surface", "solver", colours.INK, np.array(corners), outline, True),
        )
        # The cavity is drawn at the wall's temperature, down to its floor.
        rows, excess = (
            np.append(min(floor, 1e3 * y[0]) - 1, 1e3 * y),
            temperature - stream.temperature,
        )
        picture = Field(Axis("T − T_e, K", 0, 100), x, rows, np.vstack([excess[:1], excess]))
        across, note = Axis("x/L", 0, layout.length), f"({_conditions_note(stream)})"
        return replace(chart, x=across, bands=(), field=picture, note=note)

    def design_map(self, grid: design.DesignMap, designs: design.Designs) -> Chart:
        solved, lines, (rule, best) = self.solved, grid.smoothed(), designs
        ends = solved.reattachments - solved.layout.first_length
        series = [
            _family("Equal L*", colours.BASELINE, grid.distance[:, 1:], grid.ratio[:, 1:]),
            _family("Equal count", "#c3c7ce", lines.distance.T[1:], lines.ratio.T[1:]),
            Series(
                "Your layout, direct", "solver", colours.HEAT, *_path(ends, solved.cavity_ratios)
            ),
            Series("Sills's rule", "correlation", colours.INK, *_path(rule.distances, rule.ratios)),
        ]
        if best is not rule:
            path = _path(best.distances, best.ratios)
            series.append(Series("Best", "correlation", colours.SUBLAYER, *path))
        pairs = zip(grid.spacings, grid.distance[:, 1], grid.ratio[:, 1], strict=True)
        labels = [Label(f"L* = {spacing:g}", x, y, "left") for spacing, x, y in pairs]
        for count in (3, 4, 6, 8, 12):
            place = grid.distance[-1, count - 1], grid.ratio[-1, count - 1]
            labels.append(Label(f"{count} cavities" if count == 3 else str(count), *place, "top"))
        x = Axis("Row over cavity length, S̄", 1.4, 40, log=True)
        surface = Band("surface", rule.distances[-1], rule.distances[-1])
        return Chart(x, Axis("q̄* at the last lip", 0.7, 1), series, [surface], labels=labels)

    def _compared(self, y: Axis, name: str, estimate: cavities.Estimate, plate: Array) -> Chart:
        dashed = Series(TECHNIQUE, "correlation", colours.INK, estimate.x, getattr(estimate, name))
        direct = self._curve(getattr(self.solved, name), colours.HEAT)
        return self._along(y, direct, dashed, self._plate(plate))

    def _curve(self, values: Array, colour: str) -> Series:
        return Series(SOLVER, "solver", colour, self.solved.x, values)

    def _plate(self, values: Array) -> Series:
        return Series(PLATE, "solver", colours.BASELINE, self.solved.x, values).for_comparison()

    def _along(self, y: Axis, *series: Series) -> Chart:
        layout = self.solved.layout
        x = Axis("x/L, with cavities shaded", 0, self.axis_end)
        bands = [Band("", c.start, c.end) for c in layout.cavities]
        percent = np.arange(2, 201) / 2
        return Chart(x, y, series, bands, stations=Stations(percent, percent / 100 * layout.length))


@lru_cache(maxsize=64)
def _overall_ratios(
    spacings: tuple[float, ...], count: int, prandtl: float, first: float, shear_ratio: float | None
) -> tuple[float, ...]:
    """By Sills's technique, or directly if there is no `shear_ratio`."""

    def row(spacing: float) -> cavities.Solution | cavities.Estimate:
        given, ahead = (count, spacing, prandtl), first * spacing
        if shear_ratio is None:
            return cavities.solve(*given, first_length=ahead)
        return cavities.correlate(*given, first_length=ahead, shear_ratio=shear_ratio)

    return tuple(row(spacing).overall_ratio for spacing in spacings)


def _conditions_note(stream: cavities.Stream) -> str:
    return f"air at {pretty(stream.speed)} m/s and {pretty(stream.temperature)} K"


def bluntness_chart(nose: float) -> Chart:
    thickness = np.linspace(0, 0.3, 31)

    def penalty(name: str, colour: str, ratio: float, reference: bool = False) -> Series:
        extra = 100 * (bluntness.plate_ratio(ratio, thickness) - 1)
        label = f"{name}, q̄_nose = {pretty(ratio)}"
        return Series(label, "correlation", colour, thickness, extra, reference)

    series = [
        penalty("First lip", colours.HEAT, nose),
        penalty("Sills's typical", colours.BASELINE, 1.25, True),
        penalty("His limit", colours.BASELINE, 1.5, True),
    ]
    x = Axis("Lip thickness over plate length", 0, 0.3)
    return Chart(x, Axis("Extra heat, %", 0, 20), series)


def _path(distances: Array, ratios: Array) -> tuple[Array, Array]:
    """From lip to lip. The first lies far below the map, so it is left out if two others remain."""
    if distances.size == 1:
        return np.append(0.9 * distances, distances), np.repeat(ratios, 2)
    first = int(distances.size > 2)
    return distances[first:], ratios[first:]


def _family(name: str, colour: str, x: Array, y: Array) -> Series:
    """A line for each row, under one name."""
    gaps = np.full((len(x), 1), np.nan)
    joined = (np.hstack([rows, gaps]).ravel() for rows in (x, y))
    return Series(name, "correlation", colour, next(joined), next(joined))
