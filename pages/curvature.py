"""A bend in the wall: convex, flat and concave together."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from blmodels import Closure, Solution, curvature, solve
from blmodels.correlations.curvature import MAYLES_RIG, Bend
from blui import colours
from blui.charts.view import Axis, Band, Chart, Message, Readout, Series, View
from blui.kit.page import Page, Preset
from blui.kit.parameters import Choice, Number, Values
from blui.kit.shared_parameters import CLOSURE, PRANDTL, chart_settings, closure_of
from blui.numbers import pretty
from blui.views.layer import LayerView

SIDES = {"convex": 1, "concave": -1}

# fmt: off
INPUTS = (
    Choice("side", "The wall is", "convex", options={"convex": "Convex", "concave": "Concave"}),
    Number("R", "Radius", MAYLES_RIG.radius, symbol="R", unit="m", low=0.2, high=20),
    Number("start", "Bend starts at", MAYLES_RIG.start, unit="m", low=0.1, high=3, step=0.01),
    Number("length", "Bend's length", MAYLES_RIG.length, unit="m", low=0.1, high=1.5, step=0.01),
    Number("beta", "Bradshaw's constant", Closure.curvature_constant, symbol="β", low=0, high=10,
           step=0.1, help="How strongly curvature changes the mixing length."),
    Number("K", "Acceleration", 0, symbol="K", low=0, high=3e-6, step=5e-8,
           help="(ν/U²) dU/dx along the bend, until the speed has tripled."),
    PRANDTL, *chart_settings(),
    Number("U", "Speed", MAYLES_RIG.speed, symbol="U", unit="m/s", low=4, high=50, step=0.1,
           place="expert"),
    Number("recovery", "Curvature lag", Closure.curvature_lag, unit="δ", low=0, high=30, step=0.5,
           place="expert", help="How many layer thicknesses the turbulence takes to recover."),
    *CLOSURE,
)
MAYLE, SIMON = "Mayle's rig, with his end values", "After Simon, in Moffat's review"
PRESETS = (
    Preset("Convex: St falls", {}, "A 90° bend of radius 0.61 m at 21 m/s.", MAYLE),
    Preset("Concave: St rises", {"side": "concave"}, "The same bend the other way.", MAYLE),
    Preset("β = 6 overshoots", {"beta": 6, "recovery": 0},
           "Mayle's published model, with no lag. It passes both of his measured values.", MAYLE),
    Preset("Thick layer: steep fall",
           {"R": 0.45, "start": 3, "length": 0.71, "U": 14.8, "axis": "ReH"},
           "δ/R = 0.10. Simon found a slope of −1; the model's is steeper.", SIMON),
    Preset("Bend and acceleration",
           {"R": 0.45, "start": 0.9, "length": 0.71, "U": 5, "K": 1.25e-6, "axis": "ReH"},
           "δ/R = 0.05, at an assumed speed. Simon found a slope of −2; the model's is gentler.",
           SIMON),
)
# fmt: on


def view(v: Values) -> View:
    bend = Bend(v["U"], v["R"], v["start"], v["length"])
    closure = replace(closure_of(v), curvature_constant=v["beta"], curvature_lag=v["recovery"])
    solved, flat, opposite = (
        solve(bend.case(side * SIDES[v["side"]], v["Pr"], v["K"], closure)) for side in (1, 0, -1)
    )
    start, end = np.interp([bend.start, bend.end], flat.x, flat.re_run).tolist()
    layer = LayerView(solved, v, float(flat.re_run[-1]), Band("bend", start, end), axis_end=4e6)
    convex, concave = (solved, opposite) if v["side"] == "convex" else (opposite, solved)
    name, other = ("Convex", "Concave") if v["side"] == "convex" else ("Concave", "Convex")
    is_mayles_rig = bend == MAYLES_RIG and v["K"] == 0 and v["Pr"] == PRANDTL.default

    def stanton_chart() -> Chart:
        others = [
            layer.other_stanton(other, opposite, colours.INK),
            layer.other_stanton("Flat", flat),
        ]
        if is_mayles_rig:
            re_x, measured = curvature.mayles_last_station()
            thicknesses = [np.interp(re_x, s.re_run, s.re_enthalpy) for s in (convex, concave)]
            x = np.array(thicknesses if layer.by_enthalpy else [re_x, re_x])
            others.append(Series("Measured by Mayle", "measurement", colours.HEAT, x, measured))
        chart = layer.stanton_chart((0.001, 0.004), others, baseline=False, name=name)
        return replace(chart, has_poles=False)  # the readout is taken at the bottom of the dip

    def friction_chart() -> Chart:
        mirrored = layer.other_curve(other, opposite, "cf", colours.INK)
        return layer.friction_chart(
            (0.001, 0.007), [mirrored], layer.other_curve("Flat", flat, "cf"), name
        )

    def strength_chart() -> Chart:
        wall, lagged = (c * solved.thickness for c in (solved.curvature, solved.felt_curvature))
        series = [
            layer.curve("Effective (lagged)", lagged, colours.SUBLAYER),
            layer.curve("The wall's", wall, colours.BASELINE),
        ]
        return layer.along_wall(Axis("δ/R", -0.05, 0.05), series)

    def gortler_chart() -> Chart:
        curve = layer.other_curve("Concave wall", concave, "gortler", colours.SUBLAYER)
        y = Axis("Turbulent Görtler number, G_t", 0, 4)
        return layer.along_wall(y, [replace(curve, reference=False)])

    place, where = layer.last_place(end * (1 - 1e-9), "at the bend's end")
    entering, leaving = (
        pretty(layer.at(at, "thickness") / bend.radius, 2) for at in (start, place)
    )
    readouts = [
        layer.comparison("stanton", place, where, "a flat wall", flat),
        Readout(f"δ/R = {entering} to {leaving}", f"along a bend of {bend.degrees:.0f}°"),
        last_readout(bend, solved, accelerates=v["K"] > 0),
    ]
    messages = layer.messages()
    if bend.degrees > 270:
        messages.append(Message("warning", "The wall turns through more than 270°."))
    charts = {
        "stanton": stanton_chart,
        "friction": friction_chart,
        "strength": strength_chart,
        "gortler": gortler_chart,
        "profiles": layer.profile_chart,
        "field": lambda: layer.field_chart(0.06),
    }
    return View(charts, layer.sketch(0.06), readouts, messages, solved.case)


def last_readout(bend: Bend, solved: Solution, accelerates: bool) -> Readout:
    if solved.gortler.any():
        entering = pretty(float(solved.gortler[solved.gortler > 0][0]), 2)
        return Readout(f"Görtler number {entering}", "Mayle found vortices at 1.4")
    found = "Simon's, with K, was −2" if accelerates else "Simon's strong bend gave −1"
    return Readout(f"Slope {pretty(bend.slope(solved), 2)}", f"of St on Re_Δ2; {found}")


PAGE = Page(
    path="/curvature",
    name="Curvature",
    order=5,
    group="The wall's shape",
    summary="A convex wall damps the turbulence and lowers St; a concave one raises it.",
    inputs=INPUTS,
    tabs={
        "stanton": "Stanton number",
        "friction": "Friction",
        "strength": "δ/R",
        "gortler": "Görtler number",
        "profiles": "Profiles",
        "field": "Field",
    },
    presets=PRESETS,
    view=view,
    text=Path(__file__).with_suffix(".md"),
    teaser=[
        {"side": side, "R": radius, "U": 39, "length": 0.35}
        for side, radii in (("concave", (0.3, 0.6, 2)), ("convex", (2, 0.6, 0.25)))
        for radius in radii
    ],
)
