"""Free-stream turbulence: earlier transition, and more mixing in the turbulent layer."""

from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import numpy as np

from blmodels import solve, turbulence
from blmodels.arrays import Array
from blmodels.correlations import wind_tunnel
from blui import colours
from blui.charts.view import Axis, Band, Chart, Message, Readout, Series, View, marker
from blui.kit.page import Page, Preset
from blui.kit.parameters import Choice, Number, Values
from blui.kit.shared_parameters import CLOSURE, PRANDTL, chart_settings, closure_of
from blui.numbers import pretty
from blui.views.layer import LayerView

LENGTH, QUIET, CYLINDER = 2.0, 0.002, 0.05
ALONE, QUIET_NAME = "Earlier transition alone", "Quiet tunnel, 0.2 %"

# fmt: off
INPUTS = (
    Number("Tu", "Turbulence", 4, symbol="Tu", unit="%", low=0, high=12, step=0.1,
           help="The rms of the speed's fluctuations over its mean, at the leading edge."),
    Number("L", "Length scale", 20, symbol="L", unit="mm", low=3, high=300,
           help="The size of the free stream's eddies. Those the size of the layer raise St most."),
    Number("U", "Speed", 25, symbol="U", unit="m/s", low=3, high=50, step=0.5),
    Number("K", "Acceleration", 0, symbol="K", low=-5e-7, high=2e-6, step=2.5e-8,
           help="(ν/U²) dU/dx from the leading edge, until the speed has tripled or lost a fifth."),
    PRANDTL,
    Choice("onset", "Onset", "abu-ghannam-shaw",
           options={"abu-ghannam-shaw": "Abu-Ghannam, Shaw", "mayle": "Mayle",
                    "given": "At a given thickness"}),
    Number("ReM", "Onset at", 400, symbol="Re_M", low=100, high=1200, step=10,
           when=[{"onset": ["given"]}], help="Moffat quotes 400."),
    *chart_settings(), *CLOSURE,
)
PRESETS = (
    Preset("Large eddies barely mix", {"Tu": 3, "L": 300}, "Transition moves, and little else."),
    Preset("Small eddies raise St", {"Tu": 5.3, "L": 15, "U": 35},
           "The turbulent layer itself carries much more heat."),
    Preset("Mixing alone", {"onset": "given", "Tu": 5},
           "With onset fixed at Moffat's Re_M = 400, only the second effect is left."),
    Preset("Separation trips it", {"Tu": 0.2, "K": -5e-7, "U": 10},
           "The layer separates before it would turn turbulent, and that trips it."),
    Preset("Stagnation point", {"tab": "stagnation"}, "Here it raises a laminar layer's St."),
)
# fmt: on


@lru_cache(maxsize=8)
def cylinder_curve(prandtl: float, model: str) -> tuple[Array, Array]:
    numbers = np.linspace(0, 50, 11)
    heating = [turbulence.cylinder_heating(number, prandtl, {"model": model}) for number in numbers]
    return numbers, np.array(heating)


def view(v: Values) -> View:
    rate = v["K"] * v["U"] / wind_tunnel.KINEMATIC_VISCOSITY
    case = wind_tunnel.tunnel_case(
        v["Pr"],
        LENGTH,
        velocity=wind_tunnel.changing_speed(v["U"], 0.0, LENGTH, LENGTH, rate, constant_k=True),
        regime="natural",
        transition=v["ReM"] if v["onset"] == "given" else v["onset"],
        turbulence=v["Tu"] / 100,
        turbulence_length=v["L"] / 1000,
        closure=closure_of(v),
    )
    solved, quiet = solve(case), solve(replace(case, turbulence=QUIET))
    alone = turbulence.transition_alone(solved)
    last = float(solved.re_run[-1])
    onset, end = np.interp(turbulence.transition_zone(solved), solved.x, solved.re_run).tolist()
    zone = Band("transition", onset, last if np.isnan(end) else end)
    layer = LayerView(solved, v, last, zone, axis_end=4e6, first_re_x=2e4)
    others = ((ALONE, alone, colours.INK), (QUIET_NAME, quiet, colours.BASELINE))

    def stanton_chart() -> Chart:
        thin = [layer.other_stanton(*other) for other in others]
        return layer.stanton_chart((2e-4, 7e-3), thin, baseline=False, name="Both effects")

    def friction_chart() -> Chart:
        moved, still = (layer.other_curve(name, s, "cf", colour) for name, s, colour in others)
        return layer.friction_chart((3e-4, 0.01), [moved], still, "Both effects")

    def gain_chart() -> Chart:
        return layer.gain_chart(alone, Axis("Over earlier transition alone", 0.95, 1.3))

    def intermittency_chart() -> Chart:
        curve = layer.curve("Solver", "intermittency", colours.SUBLAYER)
        still = layer.other_curve(QUIET_NAME, quiet, "intermittency")
        return layer.along_wall(Axis("Share of the time turbulent, γ", 0, 1.05), [curve, still])

    def stagnation_chart() -> Chart:
        numbers, heating = cylinder_curve(v["Pr"], case.closure.model)
        here = v["Tu"] / 100 * (v["U"] * CYLINDER / wind_tunnel.KINEMATIC_VISCOSITY) ** 0.5
        heating_here = turbulence.cylinder_heating(here, v["Pr"], case.closure)
        law = turbulence.lowery_vachon(numbers[:9])
        series = [
            Series("Solver", "solver", colours.HEAT, numbers, heating),
            Series("Lowery and Vachon, air", "correlation", colours.HEAT, numbers[:9], law, True),
            marker("A 50 mm cylinder in this stream", here, heating_here),
        ]
        return Chart(
            Axis("Tu √Re_D", 0, 50), Axis("Nu_D/√Re_D at the stagnation line", 0, 2.5), series
        )

    first = Readout("No transition", "the layer stays laminar")
    if np.isfinite(onset):
        thickness = pretty(layer.at(onset, "re_momentum"), 2)
        first = Readout(f"Onset at Re_x = {pretty(onset, 2)}", f"where Re_M = {thickness}")
    total, moved, still = (float(s.carried_heat[-1]) for s in (solved, alone, quiet))
    readouts = [
        first,
        Readout(
            f"Transition: heat × {pretty(moved / still)}", "whole plate, against a quiet tunnel"
        ),
        Readout(f"Extra mixing: heat × {pretty(total / moved)}", "whole plate, on top of that"),
    ]
    charts = {
        "stanton": stanton_chart,
        "friction": friction_chart,
        "gain": gain_chart,
        "intermittency": intermittency_chart,
        "stagnation": stagnation_chart,
        "profiles": layer.profile_chart,
        "field": lambda: layer.field_chart(0.045),
    }
    messages = layer.messages()
    if v["tab"] == "stagnation":
        text = "This chart is for a cylinder; the sketch and readouts are for the plate."
        messages = [Message("info", text)]
    return View(charts, layer.sketch(0.045), readouts, messages, solved.case)


PAGE = Page(
    path="/turbulence",
    name="Turbulence",
    order=7,
    group="The stream",
    summary="A turbulent stream does two things: it brings transition forward, then raises St.",
    inputs=INPUTS,
    tabs={
        "stanton": "St",
        "friction": "Friction",
        "gain": "Mixing",
        "intermittency": "Intermittency",
        "stagnation": "Stagnation",
        "profiles": "Profiles",
        "field": "Field",
    },
    presets=PRESETS,
    view=view,
    text=Path(__file__).with_suffix(".md"),
    teaser=[{"Tu": percent, "U": 30} for percent in (0.7, 1.1, 1.6, 2.2, 3.2, 7)],
)
