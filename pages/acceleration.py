"""Acceleration at constant K, and deceleration at constant Clauser β."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from blmodels import acceleration
from blui import colours
from blui.charts.view import Axis, Band, Chart, Message, Readout, Series, View
from blui.kit.page import Page, Preset
from blui.kit.parameters import Choice, Number, Values
from blui.kit.shared_parameters import BLOWING, CLOSURE, PRANDTL, chart_settings, closure_of
from blui.numbers import compared, link_number, pretty
from blui.views.layer import LayerView

LENGTH = 2e6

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
KAYS = "After Kays's figures"
PRESETS = (
    Preset("Relaminarization", {"K": 3.5e-6, "end": 7e5},
           "St falls sharply, then recovers once the acceleration ends."),
    Preset("Re_M settles", {"K": 1.5e-6, "end": 1.8e6, "tab": "thickness"},
           "The velocity layer stops growing; the thermal layer does not."),
    Preset("With suction", {"K": 7.7e-7, "F": -0.002, "end": 1.4e6, "axis": "ReH"},
           "Moffat's Fig. 14: with suction, mild acceleration lowers St."),
    Preset("Deceleration", {"mode": "decelerate", "end": LENGTH, "axis": "ReH"},
           "Friction falls, yet St stays near the flat plate's line."),
    Preset("Fig. 9, light blowing", {"K": 1.47e-6, "F": 0.001, "end": 1e6, "axis": "ReH"},
           "K and F are Kays's; where the acceleration starts and ends is assumed.", KAYS),
    Preset("Fig. 9, strong blowing", {"K": 8e-7, "F": 0.006, "end": 1.4e6, "axis": "ReH"},
           "K and F are Kays's; where the acceleration starts and ends is assumed.", KAYS),
    Preset("Fig. 18", {"K": 1.47e-6, "F": 0.0058, "start": 1.5e5, "end": 1e6, "tab": "thickness"},
           "F is Kays's; K and the stretch are assumed from his description.", KAYS),
    Preset("Fig. 21", {"K": 2.5e-6, "F": 0.004, "end": 6e5, "Fend": 4.2e5},
           "F and the order of events are Kays's; K and the speed are assumed.", KAYS),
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

    def stanton_chart() -> Chart:
        name = "Same F, constant speed"
        others = [layer.other_stanton(name, steady, colours.INK)] if steady else []
        return layer.stanton_chart((5e-4, 5e-3), others)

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
    sublayer = layer.at(place, "sublayer") / np.interp(place, plain.re_run, plain.sublayer)
    readouts = [
        layer.comparison("stanton", place, where, other, steady),
        Readout(
            compared("Sublayer", float(sublayer), other),
            f"in wall units, with the speed × {pretty(gain)}",
        ),
        Readout(f"Re_M = {momentum}, Re_Δ2 = {enthalpy}", where),
    ]
    messages = layer.messages()
    if end != v["end"]:
        text = f"“Ends at” must lie past “Starts at”; using {link_number(end)}."
        messages.append(Message("warning", text))
    if gain > 10:
        messages.append(Message("warning", TENFOLD))
    charts = {
        "stanton": stanton_chart,
        "friction": lambda: layer.friction_chart((1e-3, 1e-2)),
        "thickness": thickness_chart,
        "sublayer": layer.sublayer_chart,
        "speed": speed_chart,
        "profiles": layer.profile_chart,
        "field": lambda: layer.field_chart(0.015),
    }
    return View(charts, layer.sketch(0.03), readouts, messages, solved.case)


TENFOLD = "The speed rises more than tenfold. A real gas would be compressible; this model is not."

PAGE = Page(
    path="/acceleration",
    name="Acceleration",
    order=2,
    group="The stream",
    summary="Speeding up the stream thickens the viscous sublayer and cuts St, to laminar levels.",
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
