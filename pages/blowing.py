"""Blowing and suction through a porous plate."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from blmodels import Table, blowing_ratios, solve, transpiration
from blmodels.correlations import wind_tunnel
from blmodels.correlations.blowing_ratios import Transfer
from blmodels.inputs.table import Distribution
from blui import colours
from blui.charts.view import Axis, Band, Chart, Readout, Series, View
from blui.kit.page import Page, Preset
from blui.kit.parameters import Choice, Number, Values
from blui.kit.shared_parameters import BLOWING, CLOSURE, PRANDTL, chart_settings, closure_of
from blui.numbers import pretty
from blui.views.layer import FIRST_RE_X, LayerView

LENGTH = 2e6
# Moffat's description of his Fig. 12, in °F.
WHITTEN_WALL = Table([0, 5.5e5, 5.5e5, 1e6, LENGTH], np.array([50, 50, 23, 23, 65]) / 1.8)

# fmt: off
INPUTS = (
    Choice("shape", "Shape", "constant",
           options={"constant": "Constant F", "constant-B": "Constant Bₕ", "step": "A step in F",
                    "ramp": "A ramp in F"},
           help="For constant B_h, F has the slider's value at Re_x = 1e5 and then falls."),
    replace(BLOWING, default=0.003),
    replace(BLOWING, key="F0", name="At the leading edge", symbol="F₀",
            when=[{"shape": ["step", "ramp"]}]),
    Number("at", "Step at", 6e5, symbol="Re_x", low=1.5e5, high=1.8e6, step=1e4,
           when=[{"shape": ["step"]}]),
    PRANDTL,
    Choice("wall", "Temperature", "uniform", options={"uniform": "Uniform", "whitten": "Whitten's"},
           help="Whitten's wall is 28 K hot, steps down to 13 K, then climbs to 36 K."),
    *chart_settings(axis=("stanton", "heat-ratio", "friction-ratio")), *CLOSURE,
)
PRESETS = (
    Preset("Asymptotic suction", {"F": -0.0076}, "Moffat's strongest suction, where St = −F."),
    Preset("Nearly blown off", {"F": 0.0096}, "Moffat's strongest blowing."),
    Preset("Blowing starts", {"shape": "step", "F": 0.004, "axis": "ReH"},
           "St soon nears the integral method's curve, which uses only the local F and Re_Δ2."),
    Preset("Blowing stops", {"shape": "step", "F0": 0.004, "F": 0, "axis": "ReH"},
           "The sublayer is slow to thicken again."),
    Preset("F and ΔT both vary", {"shape": "ramp", "F": 0.0048, "wall": "whitten"},
           "Whitten's case, from Moffat's Fig. 12, taking his x in inches and the 2.4 m plate to "
           "end at Re_x = 2e6."),
)
# fmt: on


def blowing_of(v: Values) -> Distribution:
    if v["shape"] == "constant-B":
        return transpiration.constant_parameter_blowing(v["F"], FIRST_RE_X, LENGTH)
    if v["shape"] == "step":
        return Table([0, v["at"], v["at"], LENGTH], [v["F0"], v["F0"], v["F"], v["F"]])
    return Table([0, LENGTH], [v["F0"] if v["shape"] == "ramp" else v["F"], v["F"]])


def view(v: Values) -> View:
    blowing, varying = blowing_of(v), v["wall"] == "whitten"
    settings: Values = {"blowing": wind_tunnel.in_metres(blowing), "closure": closure_of(v)}
    if varying:
        wall = Table(WHITTEN_WALL.x, wind_tunnel.TEMPERATURE + WHITTEN_WALL.arrays[1])
        settings["wall_temperature"] = wind_tunnel.in_metres(wall)
    solved = solve(wind_tunnel.tunnel_case(v["Pr"], LENGTH / wind_tunnel.RE_PER_METRE, **settings))
    layer = LayerView(solved, v, LENGTH, plate_name="Solid wall")
    # The same wall with no transpiration, so that the comparisons show that effect alone.
    solid = solve(replace(solved.case, blowing=0.0)) if varying else None

    def integral() -> transpiration.IntegralSolution:
        uniform = transpiration.integral_method(solved.re_x, blowing, v["Pr"])
        return transpiration.with_wall_history(uniform, WHITTEN_WALL) if varying else uniform

    def stanton_chart() -> Chart:
        others = [layer.stanton_series(INTEGRAL, "correlation", integral())]
        if solid is None:
            return layer.stanton_chart((2e-4, 1e-2), others)
        excess = solved.wall_temperature - wind_tunnel.TEMPERATURE
        wall = Series("Wall", "solver", colours.TEMPERATURE, solved.re_x, excess)
        wall = layer.on_main_axis(wall, solved.re_enthalpy)
        strip = Chart(Axis("", 0, 1), Axis("ΔT, K", 0, 40), [wall])
        others.append(layer.other_stanton("Solid wall, same ΔT", solid))
        return layer.stanton_chart((2e-4, 1e-2), others, baseline=False, above=strip)

    def friction_chart() -> Chart:
        estimate = layer.curve(INTEGRAL, integral().cf, colours.FRICTION)
        return layer.friction_chart((2e-4, 2e-2), [replace(estimate, source="correlation")])

    def ratio_chart(transfer: Transfer) -> Chart:
        basis, heat = (transfer, layer.by_enthalpy), transfer == "heat"
        colour = colours.HEAT if heat else colours.FRICTION
        parameter, ratio = (
            a[solved.re_x >= FIRST_RE_X] for a in blowing_ratios.along(solved, *basis)
        )
        published = blowing_ratios.correlation_curves(*basis).items()
        any_blowing = blowing_ratios.solver_curve(v["Pr"], closure_of(v), *basis)
        laminar = blowing_ratios.laminar_curve(v["Pr"], *basis)
        series = [
            Series("This plate", "solver", colours.INK, parameter, ratio),
            Series("Solver, any F", "solver", colour, *any_blowing).thin(),
            *(
                Series(name, "correlation", shade, *curve).thin()
                for shade, (name, curve) in zip((colour, colours.INK), published, strict=False)
            ),
            Series("Laminar, exact", "exact", colours.BASELINE, *laminar).thin(),
        ]
        equal = ("Re_Δ2" if heat else "Re_M") if layer.by_enthalpy else "Re_x"
        x = Axis("Blowing parameter, " + ("b_h = F/St₀" if heat else "b_f = F/(c_f0/2)"), -3, 6)
        y = Axis(f"{'St/St₀' if heat else 'c_f/c_f0'} at equal {equal}", 0, 3)
        return Chart(x, y, series, [Band("plate's end", b, b) for b in parameter[-1:]])

    place, where = layer.last_place(LENGTH, "at the plate's end")
    fraction, stanton = layer.at(place, "blowing"), layer.at(place, "stanton")
    parameter = f"= {pretty(fraction / stanton)}" if abs(stanton) > 1e-7 else "is very large"
    readouts = [
        layer.comparison("stanton", place, where, "a solid wall", solid),
        layer.comparison("cf", place, where, "a solid wall"),
        Readout(f"B_h {parameter}", f"F/St {where}, with St = {pretty(stanton)}"),
    ]
    charts = {
        "stanton": stanton_chart,
        "friction": friction_chart,
        "heat-ratio": lambda: ratio_chart("heat"),
        "friction-ratio": lambda: ratio_chart("friction"),
        "thickness": layer.thickness_chart,
        "profiles": layer.profile_chart,
        "field": lambda: layer.field_chart(0.08),
    }
    return View(charts, layer.sketch(0.1), readouts, layer.messages(), solved.case)


INTEGRAL = "Kays's integral method"

PAGE = Page(
    path="/blowing",
    name="Blowing",
    order=3,
    group="Heating and cooling",
    summary="Blowing through a porous wall pushes the layer away and cuts St; suction raises it.",
    inputs=INPUTS,
    tabs={
        "stanton": "Stanton number",
        "friction": "Friction",
        "heat-ratio": "St/St₀",
        "friction-ratio": "c_f/c_f0",
        "thickness": "Thicknesses",
        "profiles": "Profiles",
        "field": "Field",
    },
    presets=PRESETS,
    view=view,
    text=Path(__file__).with_suffix(".md"),
    teaser=[{"F": fraction} for fraction in (-0.004, -0.002, 0.001, 0.0025, 0.004, 0.0055)],
)
