"""Acceleration at constant K, and deceleration at constant Clauser β."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from blmodels import Solution, acceleration, solve
from blmodels.correlations import similarity
from blui import colours
from blui.charts.view import Axis, Band, Chart, Message, Readout, Series, View
from blui.kit.page import Page, Preset
from blui.kit.parameters import Choice, Number, Values
from blui.kit.shared_parameters import BLOWING, CLOSURE, PRANDTL, chart_settings, closure_of
from blui.numbers import compared, link_number, pretty
from blui.views.layer import LayerView

LENGTH = 2e6
STEADY = "Same F, constant speed"

# fmt: off
INPUTS = (
    Choice("mode", "The stream", "accelerate",
           options={"accelerate": "Speeds up", "decelerate": "Slows down"}),
    Number("K", "Acceleration", 2.2e-6, symbol="K", low=0, high=5e-6, step=5e-8,
           help="(ν/U²) dU/dx. A layer relaminarizes near 3e-6.", when=[{"mode": ["accelerate"]}]),
    Number("beta", "Clauser's parameter", 1.5, symbol="β", low=0, high=4, step=0.05,
           help="(δ*/τ_w) dp/dx: the pressure force on the layer over the wall friction.",
           when=[{"mode": ["decelerate"]}]),
    Number("start", "Starts at", 3e5, symbol="Re_x", low=1e5, high=1.5e6, step=1e4),
    Number("end", "Ends at", 8e5, symbol="Re_x", low=2e5, high=LENGTH, step=1e4),
    BLOWING, PRANDTL, *chart_settings(),
    Number("Fend", "Blowing stops at", LENGTH, symbol="Re_x", low=1e5, high=LENGTH, step=1e4,
           place="expert", help="The wall is solid from here on."),
    *CLOSURE,
)
KAYS = "With blowing, after Kays"
ASSUMED = "K and F are his; where the acceleration starts and ends is assumed."
PRESETS = (
    Preset("Relaminarization", {"K": 3.5e-6, "end": 7e5},
           "St falls to the laminar line, then recovers once the acceleration ends."),
    Preset("Re_M settles", {"K": 1.5e-6, "end": 1.8e6, "tab": "thickness"},
           "The velocity layer stops growing; the thermal layer does not."),
    Preset("Suction: St falls", {"K": 7.7e-7, "F": -0.002, "end": 1.4e6, "axis": "ReH"},
           "With suction, even mild acceleration lowers St. Moffat's Fig. 14."),
    Preset("Slowing: St holds up", {"mode": "decelerate", "end": LENGTH, "axis": "ReH"},
           "Friction falls a long way, yet St stays near the flat plate's line."),
    Preset("Weak blowing: St falls", {"K": 1.47e-6, "F": 0.001, "end": 1e6, "axis": "ReH"},
           f"Light blowing, from Kays's Fig. 9. {ASSUMED}", KAYS),
    Preset("Strong blowing: St rises", {"K": 8e-7, "F": 0.006, "end": 1.4e6, "axis": "ReH"},
           f"Strong blowing, from Kays's Fig. 9. {ASSUMED}", KAYS),
    Preset("Thermal layer outgrows",
           {"K": 1.47e-6, "F": 0.0058, "start": 1.5e5, "end": 1e6, "tab": "thickness"},
           "Kays's Fig. 18. F is his; K and the stretch are assumed from his description.", KAYS),
    Preset("Blowing stops midway", {"K": 2.5e-6, "F": 0.004, "end": 6e5, "Fend": 4.2e5},
           "Kays's Fig. 21. F and the order of events are his; K and the speed are assumed.", KAYS),
)
# fmt: on


def view(v: Values) -> View:
    start, end, accelerates = v["start"], max(v["end"], v["start"] + 1e4), v["mode"] == "accelerate"
    stops = v["Fend"] if v["Fend"] < LENGTH else np.inf
    tunnel = acceleration.Tunnel(start, end, LENGTH, v["Pr"], v["F"], stops, closure_of(v))
    if accelerates:
        solved = acceleration.constant_acceleration(tunnel, v["K"])
    else:
        solved = acceleration.constant_clauser(tunnel, v["beta"])
    change = "acceleration" if accelerates else "deceleration"
    layer = LayerView(solved, v, LENGTH, Band(change, start, end))
    # With transpiration, the fair comparison is the same porous wall at constant speed.
    longer = replace(tunnel, length=1.5 * LENGTH)
    steady = acceleration.constant_acceleration(longer, 0.0) if v["F"] else None

    def references(column: str) -> list[Series]:
        def curve(name: str, other: Solution, colour: str) -> Series:
            if column == "stanton":
                return layer.other_stanton(name, other, colour)
            return layer.other_curve(name, other, column, colour)

        curves = [curve(STEADY, steady, colours.INK)] if steady else []
        if column == "sublayer":
            return curves
        if column == "stanton" and layer.by_enthalpy:
            return [*curves, laminar_plate(v["Pr"])]
        # Acceleration and transpiration change a laminar layer too, so it gets the same of both.
        laminar = solve(replace(solved.case, regime="laminar"))
        name = "Laminar, same stream" + " and F" * bool(v["F"])
        if not laminar.complete:
            name += ", until it detaches"
        line = replace(curve(name, laminar, colours.SUBLAYER), compared=laminar.complete)
        return [*curves, line] if line.x.size else curves

    def thickness_chart() -> Chart:
        if not (accelerates and v["K"] > 1e-8):
            return layer.thickness_chart()
        stop = min(end, v["Fend"]) if v["Fend"] > start else end
        settled = acceleration.asymptotic_re_momentum(v["K"], [v["F"] * (v["Fend"] > start)] * 2)
        span = np.array([start, stop])
        asymptote = Series("Asymptotic Re_M", "correlation", colours.FRICTION, span, settled)
        return layer.thickness_chart([asymptote.thin()])

    def speed_chart() -> Chart:
        speed = layer.curve("Free stream", solved.velocity / solved.velocity[0], colours.INK)
        return layer.along_wall(Axis("U/U₀", 0, 4), [speed])

    place, where = layer.last_place(end, f"at the end of the {change}")
    gain = layer.at(place, "velocity") / solved.velocity[0]
    momentum, enthalpy = (pretty(layer.at(place, name)) for name in ("re_momentum", "re_enthalpy"))
    other, plain = ("constant speed", steady) if steady else ("a flat plate", layer.plate)
    usual = np.interp(place * (1 - 1e-6), plain.re_run, plain.sublayer, right=np.nan)
    sublayer = layer.at(place, "sublayer") / usual
    readouts = [
        layer.comparison("stanton", place, where, other, steady),
        sublayer_readout(float(sublayer), other, gain),
        Readout(f"Re_M = {momentum}, Re_Δ2 = {enthalpy}", where),
    ]
    messages = layer.messages()
    if end != v["end"]:
        text = f"“Ends at” must lie past “Starts at”; using {link_number(end)}."
        messages.append(Message("warning", text))
    if gain > 10:
        messages.append(Message("warning", TENFOLD))
    least_stanton = 5e-4 if layer.by_enthalpy else 2e-4
    charts = {
        "stanton": lambda: layer.stanton_chart((least_stanton, 5e-3), references("stanton")),
        "friction": lambda: layer.friction_chart((3e-4, 1e-2), references("cf")),
        "thickness": thickness_chart,
        "sublayer": lambda: layer.sublayer_chart(references("sublayer")),
        "speed": speed_chart,
        "profiles": layer.profile_chart,
        "field": lambda: layer.field_chart(0.015),
    }
    return View(charts, layer.sketch(0.03), readouts, messages, solved.case)


def laminar_plate(prandtl: float) -> Series:
    """Against Re_Δ2. A laminar layer in the same stream is too thin to lie beside the other."""
    exact, thickness = similarity.solve(prandtl=prandtl), np.geomspace(1, 5e4, 200)
    stanton = exact.stanton * exact.re_enthalpy / thickness
    return Series("Laminar flat plate", "exact", colours.SUBLAYER, thickness, stanton).thin()


def sublayer_readout(ratio: float, other: str, gain: float) -> Readout:
    percent = 100 * abs(ratio - 1)
    headline = f"Sublayer is {percent:.0f} % {'thicker' if ratio > 1 else 'thinner'}"
    if ratio >= 2:
        headline = f"Sublayer is {pretty(ratio, 2)} times as thick"
    elif not percent >= 0.5:
        headline = compared("Sublayer", ratio, other)
    return Readout(headline, f"in wall units, with the speed × {pretty(gain)}")


TENFOLD = "The speed rises more than tenfold. A real gas would be compressible; this model is not."

PAGE = Page(
    path="/acceleration",
    name="Acceleration",
    order=2,
    group="The stream",
    summary="Speeding up thickens the sublayer and cuts St, to laminar levels past K = 3×10⁻⁶.",
    inputs=INPUTS,
    tabs={
        "stanton": "Stanton number",
        "friction": "Friction",
        "thickness": "Thicknesses",
        "sublayer": "Sublayer",
        "speed": "Speed",
        "profiles": "Profiles",
        "field": "Field",
    },
    presets=PRESETS,
    view=view,
    text=Path(__file__).with_suffix(".md"),
    teaser=[{"K": k * 1e-6, "end": 7e5} for k in (1, 2, 2.5, 2.8, 3.1, 3.6)],
)
