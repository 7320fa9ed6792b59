"""Wall-temperature history on Reynolds, Kays and Kline's plate."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from blmodels import Case, Solution, Table, measurements, plate_estimates, solve
from blmodels.arrays import Array
from blmodels.correlations import wind_tunnel
from blmodels.correlations.plate_estimates import Estimate
from blui import colours
from blui.charts.view import Axis, Chart, Message, Readout, Series, View
from blui.kit.page import Page, Preset
from blui.kit.parameters import Choice, Condition, Number, Points, Values
from blui.kit.shared_parameters import CLOSURE, PRANDTL, chart_settings, closure_of
from blui.numbers import pretty
from blui.views.layer import LayerView

LENGTH = 1.5
SHAPES = {
    "step": "Step",
    "ramp": "Ramp",
    "step-ramp": "Step, then ramp",
    "double-step": "Double step",
    "constant-flux": "Constant heat flux",
    "adiabatic": "Heated, then adiabatic",
    "pulse": "Double pulse",
    "points": "Free-form points",
}
TWO_LEVELS = ("double-step", "step-ramp")
LEVELLED = (*TWO_LEVELS, "step", "ramp", "adiabatic", "pulse")
PULSE = [{"shape": ["pulse"]}]


def given(quantity: str, *shapes: str) -> list[Condition]:
    return [{"given": [quantity], "shape": shapes}]


# fmt: off
KELVIN = Number("dT", "Wall above stream", 13.1, symbol="ΔT", unit="K", low=-30, high=30, step=0.1,
                help="Wall minus stream temperature.", when=given("temperature", *LEVELLED))
FLUX = Number("q", "Heat flux", 1100, symbol="q″", unit="W/m²", low=-2000, high=2000, step=5,
              help="From the wall into the stream.",
              when=[{"shape": ["constant-flux"]}, *given("flux", *LEVELLED)])
PLACE = Number("x1", "Change at", 0.65, symbol="x₁", unit="m", low=0.05, high=1.4, step=0.005,
               help="Distance from the leading edge; the plate is 1.5 m long.",
               when=[{"shape": ["double-step", "step", "ramp", "adiabatic", "pulse"]}])
ANYWHERE = replace(PLACE, low=0, high=LENGTH, step=0.01)
INPUTS = (
    Choice("shape", "Shape", "double-step", options=SHAPES),
    Choice("given", "Prescribed", "temperature", when=[{"shape": (*LEVELLED, "points")}],
           options={"temperature": "Temperature", "flux": "Heat flux"}),
    replace(KELVIN, key="dT0", name="At the leading edge", symbol="ΔT₀", default=6.7,
            when=given("temperature", *TWO_LEVELS)),
    replace(FLUX, key="q0", name="At the leading edge", symbol="q″₀", default=600,
            when=given("flux", *TWO_LEVELS)),
    KELVIN, FLUX, PLACE,
    Number("width", "First pulse", 0.33, unit="m", low=0.05, high=0.6, step=0.005, when=PULSE),
    Number("gap", "Gap", 0.2, unit="m", low=0.05, high=0.6, step=0.005, when=PULSE),
    Number("width2", "Second pulse", 0.2, unit="m", low=0.05, high=0.6, step=0.005, when=PULSE),
    Points("dTpoints", "Wall temperature points", ((0, 8), (0.4, 20), (0.8, 6), (1.5, 16)),
           x=ANYWHERE, value=replace(KELVIN, step=0.5), when=given("temperature", "points")),
    Points("qpoints", "Heat flux points", ((0, 600), (0.4, 1400), (0.8, 400), (1.5, 1100)),
           x=ANYWHERE, value=replace(FLUX, step=20), when=given("flux", "points")),
    Number("U", "Speed", 37.2, symbol="U", unit="m/s", low=10, high=60, step=0.1),
    PRANDTL, *chart_settings(), *CLOSURE,
    Choice("run", "Measured run", "double-step", place="nowhere",
           options={name: name for name in (*measurements.RUNS, "none")}),
)

_IRREGULAR = measurements.reynolds_run("irregular")
_IRREGULAR_POINTS = tuple(zip(_IRREGULAR.x.round(3).tolist(),
                              _IRREGULAR.difference.round(1).tolist(), strict=True))
# Each run's wall as the simple shape that the experimenters aimed at, averaged from Table V.
RUNS: dict[str, tuple[str, Values]] = {
    "double-step": ("Double step", {}),
    "step-ramp": ("Step, then ramp", {"shape": "step-ramp", "dT0": 2.3, "dT": 15.6, "U": 36.1}),
    "flux-1": ("Constant flux", {"shape": "constant-flux", "q": 1125, "U": 38.3}),
    "flux-2": ("Constant flux, again", {"shape": "constant-flux", "q": 1085, "U": 37.7}),
    "adiabatic": ("Heater ends", {"shape": "adiabatic", "dT": 14.4, "x1": 0.775, "U": 30.5,
                                  "tab": "temperature"}),
    "pulse": ("Double pulse", {"shape": "pulse", "given": "flux", "q": 1120, "x1": 0.265,
                               "gap": 0.37, "width2": 0.6, "U": 37.5, "tab": "temperature"}),
    "irregular": ("Irregular", {"shape": "points", "dTpoints": _IRREGULAR_POINTS, "U": 36.5}),
}
PRESETS = (
    *(Preset(label, settings | {"run": name}, "A run of Table V, with its measurements.",
             "Measured by Reynolds, Kays and Kline") for name, (label, settings) in RUNS.items()),
    Preset("Heat flows backwards", {"shape": "step-ramp", "dT0": 30, "dT": 0.5, "run": "none",
                                    "scale": "linear"},
           "The wall cools so fast that the air it heated upstream now heats it."),
    Preset("Unheated start", {"shape": "step"}, "The step from which all the others are built."),
)
# fmt: on


def case_of(v: Values) -> Case:
    flux = v["given"] == "flux" or v["shape"] == "constant-flux"
    first, level, x1 = (v["q0"], v["q"], v["x1"]) if flux else (v["dT0"], v["dT"], v["x1"])
    edges = np.cumsum([x1, v["width"], v["gap"], v["width2"]]).repeat(2)
    points = {
        "step": [(x1, 0), (x1, level)],
        "ramp": [(x1, 0), (LENGTH, level)],
        "step-ramp": [(0, first), (LENGTH, level)],
        "double-step": [(x1, first), (x1, level)],
        "constant-flux": [(0, level), (LENGTH, level)],
        "adiabatic": [(x1, level), (x1, 0)],
        "pulse": list(zip(edges, [0, level, level, 0] * 2, strict=True)),
        "points": v["qpoints" if flux else "dTpoints"],
    }[v["shape"]]
    x, value = np.array([(-1, points[0][1]), *points, (2 * LENGTH + 1, points[-1][1])]).T
    wall: Values = {"wall_temperature": Table(x, wind_tunnel.TEMPERATURE + value)}
    if flux:
        wall = {"wall_heat_flux": Table(x, value)}
    elif v["shape"] == "adiabatic":
        wall = {"wall_temperature": wind_tunnel.TEMPERATURE + level, "insulated_from": x1}
    case = wind_tunnel.tunnel_case(v["Pr"], LENGTH, velocity=v["U"], closure=closure_of(v), **wall)
    return wind_tunnel.with_dimensions(case)


def view(v: Values) -> View:
    case = case_of(v)
    solved = solve(case)
    superposed = plate_estimates.superposition(case, solved.x)
    naive = plate_estimates.isothermal_formula(case, solved.x)
    layer = LayerView(solved, v, float(solved.re_x[-1]), axis_end=4e6, plate_name="Uniform wall")
    run_values = PAGE.defaults | RUNS[v["run"]][1] if v["run"] in RUNS else {}
    run = measurements.reynolds_run(v["run"]) if run_values.get("shape") == v["shape"] else None
    flux_given = case.wall_temperature is None
    sliders = [p.key for p in INPUTS if p.place == "main" and p.applies(v)]
    as_run = run_values and all(v[key] == run_values[key] for key in sliders)
    # Another closure is a fair test against the same data; another wall or fluid is not.
    pale = bool(run) and any(v[key] != run_values[key] for key in sliders if key != "closure")

    def column(source: Solution | Estimate, flux: bool) -> Array:
        return source.heat_flux if flux else source.wall_temperature - wind_tunnel.TEMPERATURE

    def wall_chart(flux: bool) -> Chart:
        colour = colours.HEAT_FLUX if flux else colours.TEMPERATURE
        y = Axis("q″, W/m²", 0, 1600) if flux else Axis("ΔT, K", 0, 20)
        series = [Series("Solver", "solver", colour, solved.x, column(solved, flux))]
        if flux != flux_given or case.insulated_from:
            formula = Series(NAIVE, "correlation", colours.INK, solved.x, column(naive, flux))
            series += [
                Series("Superposition", "correlation", colour, solved.x, column(superposed, flux)),
                formula.for_comparison(),
            ]
        if run:
            measured = run.heat_flux if flux else run.difference
            series.append(Series(MEASURED, "measurement", colour, run.x, measured, pale))
        stations = layer.stations(solved.x, from_nose=True)
        name, zero = ("heat_flux", 0.0) if flux else ("wall_temperature", wind_tunnel.TEMPERATURE)
        error = layer.error_band(name, colour, solved.x, zero)
        return Chart(Axis("x, m", 0, LENGTH), y, series, stations=stations, error=error)

    def stanton_chart() -> Chart:
        formula = layer.stanton_series(NAIVE, "correlation", naive, colours.INK)
        others = [layer.stanton_series("Superposition", "correlation", superposed)]
        others.append(formula.for_comparison())
        wall = wall_chart(flux_given)
        strip = [layer.on_main_axis(replace(wall.series[0], x=solved.re_x), solved.re_enthalpy)]
        if run:
            measured = layer.stanton_series(MEASURED, "measurement", run)
            others += split(replace(measured, reference=pale), run)
            strip.append(layer.on_main_axis(replace(wall.series[-1], x=run.re_x), run.re_enthalpy))
        above = replace(wall, series=strip, error=None)
        return layer.stanton_chart((0.001, 0.004), others, above=above)

    end_flux, end_difference = solved.heat_flux[-1], column(solved, flux=False)[-1]
    readouts = [
        layer.comparison("stanton", layer.last_re_x, "at the plate's end", "a uniform wall"),
        Readout(
            f"{pretty(end_flux)} W/m² at ΔT = {pretty(end_difference)} K", "at the plate's end"
        ),
    ]
    messages = layer.messages()
    if np.isnan(solved.stanton).any() and v["tab"] == "stanton":
        messages.append(Message("info", UNDEFINED))
    if run and as_run:
        readouts.append(agreement(run, solved, flux_given or case.insulated_from is not None))
    else:
        readouts.append(formula_error(naive, solved))
        if run or (run_values and v["run"] != PAGE.defaults["run"]):
            messages.append(Message("info", NOT_AS_MEASURED.format(RUNS[v["run"]][0])))
    charts = {
        "stanton": stanton_chart,
        "flux": lambda: wall_chart(flux=True),
        "temperature": lambda: wall_chart(flux=False),
        "profiles": layer.profile_chart,
        "field": lambda: layer.field_chart(0.03),
    }
    return View(charts, layer.sketch(0.035), readouts, messages, solved.case)


def split(measured: Series, run: measurements.Run) -> list[Series]:
    """Set apart the first strips, where the rig's layer was still in transition."""
    early = measured.x.size - int(run.turbulent.sum())
    return [
        replace(measured, x=measured.x[early:], y=measured.y[early:]),
        Series(
            "Not yet turbulent", "measurement", "", measured.x[:early], measured.y[:early], True
        ),
    ]


def agreement(run: measurements.Run, solved: Solution, by_temperature: bool) -> Readout:
    error, quantity = f"{100 * run.flux_error(solved):.0f} %", "heat flux"
    if by_temperature:
        error, quantity = f"{run.temperature_error(solved):.1f} K", "wall temperature"
    return Readout(f"Solver is {error} from the data", f"rms in {quantity}")


def formula_error(naive: Estimate, solved: Solution) -> Readout:
    if solved.case.wall_temperature is None:
        quantity, unit = "Largest ΔT", "K"
        formula, solver = (
            max(s.wall_temperature - wind_tunnel.TEMPERATURE, key=abs) for s in (naive, solved)
        )
    else:
        quantity, unit = "Total heat", "W/m"
        formula, solver = np.trapezoid(naive.heat_flux, solved.x), solved.carried_heat[-1]
    formula, solver = (pretty(round(float(value), 1) + 0.0) for value in (formula, solver))
    return Readout(
        f"{quantity} is {solver} {unit}", f"the isothermal formula says {formula} {unit}"
    )


NAIVE, MEASURED = "Isothermal formula", "Measured, 1958"
UNDEFINED = "St = q″/(G c_p ΔT) has no value where ΔT = 0, so its curve breaks. See the heat flux."
NOT_AS_MEASURED = "Your settings differ from the measured run's. The preset “{}” restores them."

PAGE = Page(
    path="/wall-temperature",
    name="Wall temperature",
    order=1,
    group="Heating and cooling",
    summary="St depends on the wall upstream: it is higher where ΔT rises, lower where it falls.",
    inputs=INPUTS,
    tabs={
        "stanton": "Stanton number",
        "flux": "Heat flux",
        "temperature": "Wall temperature",
        "profiles": "Profiles",
        "field": "Field",
    },
    presets=PRESETS,
    view=view,
    text=Path(__file__).with_suffix(".md"),
    teaser=[{"shape": "step", "x1": x} for x in (0.05, 0.09, 0.15, 0.25, 0.42, 0.7)],
)
