"""The charts and readouts of a plate or cone at high speed."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
import scipy

from blmodels import Solution
from blmodels.arrays import Array
from blmodels.correlations import wall_laws
from blmodels.correlations.fast_tunnel import FastTunnel, low_speed_plate
from blmodels.correlations.high_speed import LocalValues
from blmodels.correlations.wind_tunnel import log_interpolate
from blmodels.results.error_band import scaled_edges
from blui import colours
from blui.charts.view import Axis, Band, Chart, ErrorBand, Label, Message, Readout, Series, marker
from blui.numbers import pretty
from blui.views.layer import LayerView
from blui.views.station import MM, starting_at

LOW_SPEED = "Low-speed plate"
WALL_RATIOS = (0.2, 0.5, 1.0, 1.5, 2.0)  # solved for the chart of heat flux, which joins them
LEAST_FLUX = 0.005  # of h T_r, which is half a step of the slider; less counts as no heat


@dataclass(frozen=True, kw_only=True)
class FastLayerView(LayerView):
    tunnel: FastTunnel
    wall_ratio: float

    @cached_property
    def plate(self) -> Solution:
        return low_speed_plate(self.tunnel.prandtl, self.tunnel.regime, self.tunnel.closure)

    @property
    def is_laminar(self) -> bool:
        return self.tunnel.regime == "laminar"

    @cached_property
    def flux_signs(self) -> Array:
        """At each station: 1 out of the wall, −1 into it, and 0 for next to no heat."""
        s = self.solution
        h = s.stanton * s.edge_density * s.velocity * s.specific_heat
        flows = np.abs(s.heat_flux) > LEAST_FLUX * h * self.tunnel.recovery_temperature
        return np.asarray(np.sign(s.heat_flux) * flows)

    @property
    def _hand_methods(self) -> dict[str, LocalValues]:
        re_x = np.geomspace(self.first_re_x, self.last_re_x, 30)
        return self.tunnel.hand_methods(self.wall_ratio, re_x)

    def heat_transfer_chart(self) -> Chart:
        others = [
            self.stanton_series(name, "correlation", values).for_comparison()
            for name, values in self._hand_methods.items()
        ]
        others.append(self.other_stanton(LOW_SPEED, self.plate))
        chart = self.stanton_chart((2e-4, 0.01) if self.is_laminar else (3e-4, 5e-3), others, False)
        if not self.by_enthalpy:
            return chart
        low, high = (20, 1000) if self.is_laminar else (100, 2e4)
        return replace(chart, x=replace(chart.x, low=low * chart.x.log, high=high))

    def skin_friction_chart(self) -> Chart:
        others = [
            Series(name, "correlation", colours.FRICTION, values.re_x, values.cf).for_comparison()
            for name, values in self._hand_methods.items()
        ]
        window = (2e-4, 0.02) if self.is_laminar else (5e-4, 0.01)
        return self.friction_chart(window, others, self.plate_curve("cf", LOW_SPEED))

    def flux_chart(self) -> Chart:
        """At the wall's end, against the wall's temperature."""
        s, stream = self.solution, self.tunnel.stream_temperature
        recovery = self.tunnel.recovery_temperature
        ratios, flux = _flux_curve(self.tunnel)
        wall = ratios * recovery
        stanton = log_interpolate(self.last_re_x, self.plate.re_x, self.plate.stanton)
        h = stanton * s.edge_density[-1] * s.velocity[-1] * s.specific_heat[-1]
        naive = "Low-speed plate, on T_w − T_e"
        series = [
            Series("Solver", "solver", colours.HEAT_FLUX, wall, flux / 1e3),
            Series(naive, "solver", colours.BASELINE, wall, h * (wall - stream) / 1e3).thin(),
            marker("Your wall", s.wall_temperature[-1], s.heat_flux[-1] / 1e3),
        ]
        bands = [Band("T_r", recovery, recovery)]
        if recovery > 1.1 * stream:  # any closer, and the labels would collide
            bands.append(Band("T_e", stream, stream))
        x, y = Axis("T_w, K", 0, 400), Axis("q″ out of the wall, kW/m²", -10, 10)
        error = None
        if self.shows_error:
            shares = [self.tunnel.solve(ratio).h_uncertainty[-1] for ratio in WALL_RATIOS]
            edges = scaled_edges(flux / 1e3, np.interp(ratios, WALL_RATIOS, shares))
            error = ErrorBand(colours.HEAT_FLUX, wall, *edges)
        note = self._note("at the wall's end")
        return Chart(x, y, series, bands, note=note, error=error, against="TwTr")

    def temperature_chart(self) -> Chart:
        """A turbulent layer's hump is within its lowest hundredth, so its height is logarithmic."""
        s, stream = self.solution, self.tunnel.stream_temperature
        profile = s.profile(self.at(self.profile_place, "x"))
        insulated = self.tunnel.insulated
        recovery = float(np.interp(profile.x, insulated.x, insulated.wall_temperature))
        low, high = (0, 1) if self.is_laminar else (1e-3, 30)
        x = Axis("Height y, mm", low, high, log=not self.is_laminar)
        top = max(x.high, 1.3 * MM * self.at(self.profile_place, "thickness"))
        inner = MM * profile.y
        y = np.array([x.low, *inner[(inner > x.low) & (inner < top)], top])
        temperature = np.interp(y, inner, profile.temperature)
        series = [Series("Temperature", "solver", colours.HEAT, y, temperature)]
        labels, spaced = [], np.geomspace if x.log else np.linspace
        for place, name, symbol, level, colour in zip(
            spaced(x.low, x.high, 21)[[15, 17, 19]].tolist(),
            ("Recovery", "Wall", "Stream"),
            ("T_r", "T_w", "T_e"),
            (recovery, float(s.wall_temperature[-1]), stream),
            (colours.TEMPERATURE, colours.INK, colours.BASELINE),
            strict=True,
        ):
            line = y[[0, -1]], np.full(2, level)
            series.append(Series(f"{name}, {symbol} = {pretty(level)} K", "solver", colour, *line))
            labels.append(Label(symbol, place, level, "top"))
        series[1:] = [line.thin() for line in series[1:]]
        # Thin lines do not widen the window, so it is made to hold them and their labels.
        hottest = 1.06 * max(recovery, temperature.max(), stream)
        up = Axis("T, K", 0, 100 * math.ceil(hottest / 100))
        return Chart(x, up, series, labels=labels, note=self._note(self._station))

    def wall_units_chart(self) -> Chart:
        profile = self.solution.profile(self.at(self.profile_place, "x"))
        y_plus, u_plus = profile.y_plus, profile.u_plus
        scaled = wall_laws.van_driest_speed(u_plus, profile.temperature[0] / profile.temperature)
        span = np.geomspace(1, 5000, 60)
        law = span, wall_laws.smooth_wall(span)
        weighted = "Weighted by density (van Driest)"
        series = [
            Series("Velocity u⁺", "solver", colours.FRICTION, *starting_at(1, y_plus, u_plus)),
            Series(weighted, "solver", colours.SUBLAYER, *starting_at(1, y_plus, scaled)),
            Series("Turbulent law of the wall", "correlation", colours.BASELINE, *law).thin(),
        ]
        note = f"({self._station}; on the wall's density and viscosity)"
        return Chart(Axis("y⁺", 1, 5000, True), Axis("u⁺", 0, 35), series, note=note)

    def temperature_field_chart(self) -> Chart:
        chart = self.field_chart(0.001 if self.is_laminar else 0.02)
        field = chart.field and chart.field._replace(scale=Axis("T − T_e, K", 0, 100))
        note = self._note(f"Re_x = {pretty(self.last_re_x)} at the end")
        return replace(chart, series=chart.series[:1], field=field, note=note)

    def flow_readout(self) -> Readout:
        """At the wall's end."""
        s, sign = self.solution, self.flux_signs[-1]
        excess = round(s.wall_temperature[-1] - self.tunnel.stream_temperature)
        state = f"it is {abs(excess)} K {'above' if excess > 0 else 'below'} the stream"
        state = state if excess else "it is as warm as the stream"
        if not sign:
            return Readout("The wall passes next to no heat", "yet " * (excess > 0) + state)
        flux, joint = pretty(abs(s.heat_flux[-1]) / 1e3, 2), "yet" if sign * excess < 0 else "and"
        way = "out of" if sign > 0 else "into"
        return Readout(f"Heat flows {way} the wall", f"{flux} kW/m², {joint} {state}")

    def recovery_readout(self) -> Readout:
        tunnel = self.tunnel
        return Readout(
            f"An insulated wall reaches {pretty(tunnel.recovery_temperature)} K",
            f"r = {tunnel.recovery_factor:.2f}, T₀ = {pretty(tunnel.total_temperature)} K, "
            f"T_w = {pretty(self.solution.wall_temperature[-1])} K",
        )

    def messages(self) -> list[Message]:
        # The solver's notice is of a negative St, which the charts do not have.
        s, (low, high) = self.solution, self.tunnel.near_recovery
        kept = s.with_notices([n for n in s.notices if n.kind != "reversed_heat_flow"])
        found = LayerView(kept, self.values, self.last_re_x).messages()
        if low < self.wall_ratio < high:
            text = (
                "St is the heat flux over T_w − T_r, and here both are near 0. So St and Re_Δ2 are "
                f"interpolated between T_w/T_r = {low:.2f} and {high:.2f}."
            )
            found.append(Message("info", text))
        signs = self.flux_signs
        unlike = (s.re_x > self.first_re_x) & (signs != 0) & (signs != signs[-1])
        if unlike.any():
            way = "out of" if signs[unlike][-1] > 0 else "into"
            text = (
                f"T_r drifts along the wall, so ahead of Re_x = {pretty(s.re_x[unlike][-1], 1)} "
                f"heat flows {way} it."
            )
            found.append(Message("info", text))
        return found

    @property
    def _station(self) -> str:
        return f"at Re_x = {pretty(self.profile_place)}"

    def _note(self, where: str) -> str:
        speed, pressure = self.solution.velocity[-1], self.solution.edge_pressure[-1] / 1e3
        return f"({where}; U = {pretty(speed)} m/s, p = {pretty(pressure)} kPa)"


@lru_cache(maxsize=32)
def _flux_curve(tunnel: FastTunnel) -> tuple[Array, Array]:
    flux = [tunnel.solve(ratio).heat_flux[-1] for ratio in WALL_RATIOS]
    ratios = np.linspace(WALL_RATIOS[0], WALL_RATIOS[-1], 40)
    return ratios, scipy.interpolate.CubicSpline(WALL_RATIOS, flux)(ratios)
