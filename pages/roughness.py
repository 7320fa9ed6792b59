"""A rough, porous plate, as long as Stanford's."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from blmodels import roughness, solve
from blmodels.correlations import wind_tunnel
from blmodels.marching.closures.roughness import FULLY_ROUGH_FROM, SMOOTH_UP_TO
from blui import colours
from blui.charts.view import Axis, Chart, Readout, Series, View
from blui.kit.page import Page, Preset
from blui.kit.parameters import Number, Values
from blui.kit.shared_parameters import BLOWING, CLOSURE, PRANDTL, chart_settings, closure_of
from blui.numbers import pretty
from blui.views.layer import LayerView

LENGTH, ACCELERATES_FROM = 2.4, 0.6
SMOOTH = "Smooth wall, same stream and F"
PIMENTA, MILLS_HANG = "Pimenta: fully rough, air, F = 0", "Mills and Hang: F = 0, steady U"

# fmt: off
INPUTS = (
    Number("ks", "Sand-grain size", 0.79, symbol="k_s", unit="mm", low=0.001, high=4,
           help="The size of sand that would give the same friction."),
    Number("U", "Speed", 40, symbol="U", unit="m/s", low=5, high=80, step=0.5),
    replace(BLOWING, low=-0.004, high=0.008),
    Number("Kr", "Acceleration", 0, symbol="K_r", low=0, high=5e-4, step=1e-5,
           help="(r/U) dU/dx, with r = 0.8 k_s. It acts from 0.6 m, until the speed has tripled."),
    PRANDTL, *chart_settings(more_axes={"D2r": "Δ₂/r"}), *CLOSURE,
)
SURFACES = "Surfaces"
PRESETS = (
    Preset("Polished", {"ks": 0.002}, "Far smaller than the sublayer, so smooth.", SURFACES),
    Preset("Blade after service", {"ks": 0.1, "U": 70},
           "An illustrative size for deposits and erosion; real blades vary widely.", SURFACES),
    Preset("Cast iron", {"ks": 0.25}, "A typical handbook size.", SURFACES),
    Preset("Packed spheres", {"axis": "D2r"},
           "Stanford's surface of close-packed spheres, 1.27 mm across.", SURFACES),
    Preset("Friction gains more", {"ks": 2, "tab": "gain"}, "Pressure drag carries no heat."),
    Preset("Shifted log law", {"tab": "profiles"}, "The same slope, lower down."),
    Preset("Speeding up raises St", {"Kr": 3e-4, "U": 27, "axis": "D2r"},
           "With no sublayer for it to thicken, it raises St a little."),
)
# fmt: on


def view(v: Values) -> View:
    size = v["ks"] / 1000
    speed = roughness.accelerating_speed(v["U"], v["Kr"], size, ACCELERATES_FROM, LENGTH)
    case = wind_tunnel.tunnel_case(
        v["Pr"], LENGTH, velocity=speed, blowing=v["F"], roughness=size, closure=closure_of(v)
    )
    solved, smooth = solve(case), solve(replace(case, roughness=0.0))
    layer = LayerView(solved, v, float(solved.re_run[-1]), axis_end=1e7)
    place, where = layer.last_place(layer.last_re_x, "at the plate's end")
    re_roughness = layer.at(place, "re_roughness")
    fully_rough = solved.rough_share == 1

    def stanton_chart() -> Chart:
        if v["axis"] != "D2r":
            return layer.stanton_chart((0.001, 0.007), [layer.other_stanton(SMOOTH, smooth)], False)
        radius, log = roughness.sphere_radius(size), v["scale"] == "log"
        # An accelerating stream is compared with a steady one, and a steady one with a slower one.
        steady = v["U"] * (1 if v["Kr"] else 0.7)
        other, name = solve(replace(case, velocity=steady)), f"At a steady {pretty(steady)} m/s"
        own, others = (s.enthalpy_thickness / radius for s in (solved, other))
        plain = smooth.enthalpy_thickness / radius
        thickness = np.geomspace(1, 20, 12)
        law = roughness.pimenta_stanton(thickness)
        series = [
            Series("Solver", "solver", colours.HEAT, *layer.beyond_the_nose(own, solved.stanton)),
            Series(name, "solver", colours.INK, others, other.stanton).for_comparison(),
            Series(PIMENTA, "correlation", colours.HEAT, thickness, law).thin(),
            Series(SMOOTH, "solver", colours.BASELINE, plain, smooth.stanton).for_comparison(),
        ]
        x, y = Axis("Δ₂/r", 0.3 * log, 20, log), Axis("St", 0.001 * log, 0.007, log)
        stations = layer.stations(own, solved.stanton)
        return Chart(x, y, series, stations=stations, error=layer.stanton_band(own))

    def friction_chart() -> Chart:
        shown = fully_rough & (solved.x > 100 * size)
        law = roughness.mills_hang_friction(solved.x[shown] / size)
        curve = Series(MILLS_HANG, "correlation", colours.FRICTION, solved.re_run[shown], law)
        others = [curve.thin()] if shown.any() else []
        return layer.friction_chart((0.002, 0.02), others, layer.other_curve(SMOOTH, smooth, "cf"))

    def regime_chart() -> Chart:
        series = [layer.curve("Solver", "re_roughness", colours.SUBLAYER)]
        for side, limit in (
            ("Fully rough above", FULLY_ROUGH_FROM),
            ("Smooth below", SMOOTH_UP_TO),
        ):
            name = f"{side} {limit:g}{', if F = 0' * (v['F'] > 0)}"
            line = np.array([1e5, 1e8]), np.full(2, limit)
            series.append(Series(name, "correlation", colours.BASELINE, *line).thin())
        return layer.along_wall(Axis("Roughness Reynolds number, Re_k", 1, 1000, True), series)

    def profile_chart() -> Chart:
        chart, there = layer.profile_chart(), layer.at(layer.profile_place, "re_roughness")
        if there < FULLY_ROUGH_FROM or v["units"] != "wall":
            return chart
        y_plus = np.geomspace(there / 10, 5000, 8)
        u_plus = roughness.log_law(y_plus, there)
        law = Series("Fully rough log law", "correlation", colours.FRICTION, y_plus, u_plus)
        return replace(chart, series=[*chart.series, law.thin()])

    readouts = [
        layer.comparison("stanton", place, where, "a smooth wall", smooth, equal_thickness=False),
        layer.comparison("cf", place, where, "a smooth wall", smooth, equal_thickness=False),
        Readout(
            roughness.regime(layer.at(place, "rough_share")).capitalize(),
            f"Re_k = {pretty(re_roughness)}{' (blown)' * (v['F'] > 0)} {where}",
        ),
    ]
    charts = {
        "stanton": stanton_chart,
        "friction": friction_chart,
        "gain": lambda: layer.gain_chart(smooth, Axis("Rough over smooth", 1, 3)),
        "regime": regime_chart,
        "profiles": profile_chart,
        "field": lambda: layer.field_chart(0.06),
    }
    return View(charts, layer.sketch(0.07), readouts, layer.messages(), solved.case)


PAGE = Page(
    path="/roughness",
    name="Roughness",
    order=4,
    group="The wall's shape",
    summary="Roughness taller than the sublayer raises St, and raises friction more.",
    inputs=INPUTS,
    tabs={
        "stanton": "Stanton number",
        "friction": "Friction",
        "gain": "Gains",
        "regime": "Regime",
        "profiles": "Log law",
        "field": "Field",
    },
    presets=PRESETS,
    view=view,
    text=Path(__file__).with_suffix(".md"),
    teaser=[{"ks": size, "U": 63} for size in (0.04, 0.08, 0.16, 0.5, 1.5, 4)],
)
