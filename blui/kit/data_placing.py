"""Putting a user's measurements on a chart's axes, and reading the curve beside them."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from blmodels import Case, Solution, Table, solve
from blmodels.arrays import Array
from blmodels.files.sheet import assumed
from blmodels.files.user_measurements import Measurements
from blui.charts.view import Chart, Message, Series
from blui.kit.page import Page
from blui.kit.parameters import Choice, Number, Values
from blui.numbers import pretty
from blui.teaching.your_data import CHART, POSITIONS, SYMBOLS, YourData

_END_SLACK = 1e-5  # a point that was at the curve's end before it was rounded to six digits
_SAME_WITHIN = 0.01  # crossings of a curve that agree this well count as one
_SPEED_SLACK = 1.02  # a point then moves along the wall by less than its marker's width
_PRANDTL_SLACK = 1.1  # a tenth in Pr is about 4 % in St


class Placed(NamedTuple):
    """NaN in `x` or `y` for a point that has no place, and in `predicted` for one off the curve."""

    x: Array
    y: Array
    predicted: Array
    curve: str  # the name of what `predicted` was read from
    remarks: list[Message]


def read_off(x: Array, y: Array, places: Array) -> Array:
    """A curve's heights; NaN beyond its ends, in its gaps, and where it has several.

    >>> read_off(np.array([1.0, 4, 3]), np.array([10.0, 40, 60]), np.array([0, 2, 3.5]))
    array([nan, 20., nan])
    """
    is_known = np.isfinite(x + y)
    if is_known.sum() < 2:
        return np.full(places.size, np.nan)
    within = np.clip(places, x[is_known].min(), x[is_known].max())
    places = np.where(np.abs(within - places) <= _END_SLACK * np.abs(within), within, np.nan)
    if is_known.all() and (np.diff(x) >= 0).all():
        return np.asarray(np.interp(places, x, y))
    with np.errstate(divide="ignore", invalid="ignore"):
        share = (places[:, None] - x[:-1]) / np.diff(x)
        heights = np.where((share >= 0) & (share <= 1), y[:-1] + share * np.diff(y), np.nan)
    low, high = np.fmin.reduce(heights, axis=1), np.fmax.reduce(heights, axis=1)
    return np.where(high - low <= _SAME_WITHIN * np.abs(high), (low + high) / 2, np.nan)


def curves_of(chart: Chart) -> list[Series]:
    """Those that data can be compared with, the solver's first."""
    lines = (s for s in chart.series if s.source in ("solver", "correlation", "exact"))
    return sorted((s for s in lines if not s.reference), key=lambda s: s.source != "solver")


def has_varying_speed(case: Case) -> bool:
    speed = case.stream.given_speed
    return isinstance(speed, Table) and len(set(speed.value)) > 1


@dataclass(frozen=True)
class _Wall:
    """A page's layer, along which each point is placed by the charts' Re_x, ∫U dx/ν.

    The layer is solved again only for a conversion that needs it.
    """

    page: Page
    values: Values
    case: Case
    data: YourData

    @cached_property
    def solution(self) -> Solution:
        return solve(self.case)

    def stanton_curve(self, axis: str) -> Series:
        """Its points are at the same stations on every axis."""
        view = self.page.view(self.values | {"axis": axis, "band": "off"})
        return curves_of(view.charts["stanton"]())[0]

    @cached_property
    def places(self) -> Array:
        against, given, rig = self.data.against, self.data.arrays[0], self.data.rig
        if against == "x" and rig:
            given = given * rig.re_per_metre
        is_uniform = not has_varying_speed(self.case)
        if against == "re_run" or (is_uniform and against in ("x", "re_x")):
            return given
        if against == "re_enthalpy" and isinstance(self.page.parameters.get("axis"), Choice):
            # From the chart, since High speed's Re_Δ2 is not the march's where it has a pole.
            return read_off(self.stanton_curve("ReH").x, self.stanton_curve("Rex").x, given)
        s = self.solution
        along = s.re_x * s.velocity[0] / s.velocity if against == "x" else getattr(s, against)
        return read_off(along, s.re_run, given)

    @cached_property
    def coefficients(self) -> Array:
        """St or cf."""
        value, rig = self.data.arrays[1], self.data.rig
        if self.data.quantity != "h" or rig is None:
            return value
        if not has_varying_speed(self.case):
            return rig.stanton(value)
        s = self.solution
        return rig.stanton(value) / read_off(s.re_run, s.velocity / s.velocity[0], self.places)

    def remarks(self, across: str) -> list[Message]:
        """What was assumed to place the data on an axis named `across`."""
        data, said = self.data, []
        is_varying = has_varying_speed(self.case)
        if data.rig:
            made = ["x to Re_x"] * (data.against == "x") + ["h to St"] * (data.quantity == "h")
            said.append(f"Your data was converted, {' and '.join(made)}, for {data.stream}.")
            said += ["Its stream is taken to change speed as this page's does."] * is_varying
        if is_varying and data.against in ("re_run", "re_x"):
            meant = "∫U dx/ν, as" if data.against == "re_run" else "Ux/ν, and moved to the ∫U dx/ν"
            said.append(f"The speed varies, and your Re_x is taken as {meant} on this page's axes.")
        given = "Re_x" if data.against == "x" else POSITIONS[data.against]
        if given != across:
            said.append(
                f"Your points are at the {across} where the solver's layer has their {given}, so "
                "they move with the settings."
            )
        if data.column == "stanton" and self.case.mach is not None:
            said.append("St is on T_w − T_r here, so your data must be too.")
        remarks = [Message("info", " ".join(said))] if said else []
        own, prandtl = data.rig and data.rig.prandtl, self.case.properties.prandtl
        if own and data.column == "stanton" and max(own / prandtl, prandtl / own) > _PRANDTL_SLACK:
            text = f"Your fluid has Pr = {pretty(own)}, but the curve is for {pretty(prandtl)}."
            remarks.insert(0, Message("warning", text))
        return [*self._other_speed(), *remarks]

    def _other_speed(self) -> list[Message]:
        """A page with a speed of its own sets its steps, bends and grains in metres."""
        rig, slider = self.data.rig, self.page.parameters.get("U")
        if not (rig and isinstance(slider, Number) and slider.applies(self.values)):
            return []
        speed = self.values["U"]
        if max(rig.speed / speed, speed / rig.speed) < _SPEED_SLACK:
            return []
        text = (
            f"Your stream is at {pretty(rig.speed)} m/s, but the curve is for {pretty(speed)}. "
            "Your points are at the same Re_x, so at other places on the wall; set U to match."
        )
        return [Message("warning", text)]


def placed(
    page: Page, values: Values, case: Case | None, chart: Chart, data: YourData
) -> Placed | None:
    """None if the data does not belong on this chart."""
    curves, (x, y) = curves_of(chart), data.arrays
    if data.quantity == CHART:
        if (chart.x.label, chart.y.label) != data.axes:
            return None
        if not curves:
            return Placed(x, y, np.full(x.size, np.nan), "", [])
        curve = next((s for s in curves if s.name == data.curve), curves[0])
        return Placed(x, y, read_off(curve.x, curve.y, x), curve.name, [])
    if case is None or values["tab"] != data.home_tab or chart.y.label != SYMBOLS[data.column]:
        return None
    wall, curve, across = _Wall(page, values, case, data), curves[0], chart.x.label
    if across == "Re_x":
        x = wall.places
        predicted = read_off(curve.x, curve.y, x)
    elif across == POSITIONS[data.against]:
        predicted = read_off(curve.x, curve.y, x)
    else:
        along = wall.stanton_curve("Rex").x
        x, predicted = (read_off(along, points, wall.places) for points in (curve.x, curve.y))
    return Placed(x, wall.coefficients, predicted, curve.name, wall.remarks(across))


def without_chart(page: Page, values: Values, case: Case, data: YourData) -> Placed:
    """Beside the solver's own column, for a page that has no chart of it."""
    wall = _Wall(page, values, case, data)
    predicted = read_off(wall.solution.re_run, getattr(wall.solution, data.column), wall.places)
    return Placed(wall.places, wall.coefficients, predicted, "Solver", wall.remarks("Re_x"))


def for_design(page: Page, values: Values, case: Case, problems: list[str]) -> Measurements | None:
    """The page's data beside its `case`, for Open in Design. What is lost goes in `problems`."""
    data: YourData | None = values["data"]
    if data is None:
        return None
    if data.quantity == CHART:
        problems.append("Your data was not carried over: it is in the axes of one chart.")
        return None
    wall, against, x = _Wall(page, values, case, data), data.against, data.arrays[0]
    if against in ("x", "re_run"):  # Design's Re_x is the local Ux/ν
        against, x = "re_x", wall.places
        if has_varying_speed(case):
            against, x = "x", read_off(wall.solution.re_run, wall.solution.x, x)
    kept = np.isfinite(x + wall.coefficients)
    if not kept.all():
        lost = f"{x.size - kept.sum()} of the {x.size} points"
        problems.append(f"In your data, {lost} lie off the wall, and were not carried over.")
    if not kept.any():
        return None
    notes = list(data.notes)
    if data.rig:
        notes[:0] = [
            assumed(
                "it holds at equal Re_x and St in this case, which has the effect page's speed and "
                f"fluid. It was measured in {data.stream}; enter that to get your x and h back."
            )
        ]
    points = (tuple(numbers[kept].tolist()) for numbers in (x, wall.coefficients))
    return Measurements(data.column, next(points), next(points), data.label, against, tuple(notes))
