"""A plate or a sharp cone, from low speed to Mach 8."""

from dataclasses import replace
from pathlib import Path

from blmodels import Closure
from blmodels.correlations.fast_tunnel import LEAST_MACH, FastTunnel
from blui.charts.view import Message, View
from blui.kit.page import Page, Preset
from blui.kit.parameters import Choice, Number, Values
from blui.kit.shared_parameters import MODEL, PRANDTL, STATION, UNITS, chart_settings, closure_of
from blui.sketches.high_speed import high_speed_sketch
from blui.views.high_speed import FastLayerView

# fmt: off
INPUTS = (
    Number("M", "Mach number", 3, symbol="M", low=0, high=8, step=0.1,
           help="At the layer's edge, which on a cone lies behind the shock."),
    Number("TwTr", "Wall over recovery", 0.5, symbol="T_w/T_r", low=0.2, high=2, step=0.01,
           help="The wall's temperature over an insulated wall's. Below 1 the wall takes in heat."),
    replace(PRANDTL, low=0.5, high=1.5, step=0.01,
            help="How much faster momentum diffuses than heat: 0.7 for air, and near 1 for steam."),
    Choice("body", "Body", "plate", options={"plate": "Plate", "cone": "Cone"}),
    Choice("regime", "Layer", "turbulent",
           options={"turbulent": "Turbulent", "laminar": "Laminar"}),
    replace(STATION, when=[{"tab": ["profiles", "wall-units"]}]),
    *(setting for setting in chart_settings() if setting not in (STATION, UNITS)),
    replace(MODEL, when=[{"regime": ["turbulent"]}]),
    Number("Te", "Stream temperature", 220, symbol="T_e", unit="K", low=50, high=300, step=5,
           place="expert", help="About 220 K in the stratosphere, and 55 K in a Mach 6 tunnel."),
)
PRESETS = (
    Preset("Temperature hump", {"M": 6, "TwTr": 0.25, "regime": "laminar", "tab": "profiles"},
           "The gas inside the layer is hotter than both the wall and the stream."),
    Preset("Hot wall, still heated", {"TwTr": 0.7, "tab": "flux"},
           "Heat flows into a wall that is hotter than the stream, until it reaches T_r."),
    Preset("Insulated wall", {"TwTr": 1, "tab": "profiles"},
           "The profile meets the wall with no slope, so no heat flows."),
    Preset("Friction falls with Mach", {"M": 6, "TwTr": 0.8, "tab": "friction"},
           "The hot gas beside the wall is thin, and carries less momentum."),
    Preset("A cone raises St", {"body": "cone", "regime": "laminar"},
           "A laminar layer spreads round the growing body, so St is √3 times a plate's."),
    Preset("Log law restored", {"M": 5, "TwTr": 0.8, "tab": "wall-units"},
           "Weighted by the root of the density, the profile regains the low-speed slope."),
    Preset("A hot wall lowers St", {"M": 0.2, "TwTr": 1.4},
           "At low speed, with no friction heating, the properties alone lower St."),
)
# fmt: on


def view(v: Values) -> View:
    closure = closure_of(v) if v["regime"] == "turbulent" else Closure()
    tunnel = FastTunnel(max(v["M"], LEAST_MACH), v["Te"], v["Pr"], v["regime"], v["body"], closure)
    solved, end = tunnel.without_pole(v["TwTr"]), tunnel.last_re_x
    span: Values = {"last_re_x": end, "axis_end": end, "first_re_x": tunnel.first_re_x}
    layer = FastLayerView(solved, v, stretch=None, tunnel=tunnel, wall_ratio=v["TwTr"], **span)
    readouts = [
        layer.flow_readout(),
        layer.comparison("stanton", end, "at the wall's end", "a low-speed plate"),
        layer.recovery_readout(),
    ]
    messages = layer.messages()
    if v["M"] < LEAST_MACH:
        text = f"The layer needs a stream, so the low-speed limit is solved at M = {LEAST_MACH:g}."
        messages.append(Message("info", text))
    charts = {
        "stanton": layer.heat_transfer_chart,
        "flux": layer.flux_chart,
        "friction": layer.skin_friction_chart,
        "profiles": layer.temperature_chart,
        "wall-units": layer.wall_units_chart,
        "field": layer.temperature_field_chart,
    }
    sketch = high_speed_sketch(solved, 0.001 if layer.is_laminar else 0.02, layer.flux_signs)
    return View(charts, sketch, readouts, messages, solved.case)


PAGE = Page(
    path="/high-speed",
    name="High speed",
    order=10,
    group="The stream",
    summary="Friction heats a fast layer, so St falls and even a hot wall can take in heat.",
    inputs=INPUTS,
    tabs={
        "stanton": "Stanton number",
        "flux": "Heat flux",
        "friction": "Friction",
        "profiles": "Temperature",
        "wall-units": "Log law",
        "field": "Field",
    },
    presets=PRESETS,
    view=view,
    text=Path(__file__).with_suffix(".md"),
    teaser=[{"M": mach, "TwTr": 0.8} for mach in (0.5, 1.5, 2.5, 3.5, 4.5, 5.5)],
)
