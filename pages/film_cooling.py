"""Film cooling from a slot or rows of holes."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from blmodels import Solution, film_cooling
from blmodels.arrays import Array
from blmodels.correlations import wind_tunnel
from blmodels.correlations.film_cooling import FAR_FIELD, LENGTH, SLOT, SPEED, CooledPlate
from blmodels.results.ranges import MEASURED_BLOWING
from blui import colours
from blui.charts.view import Axis, Band, Chart, Message, Readout, Series, View, marker
from blui.kit.page import Page, Preset
from blui.kit.parameters import Choice, Number, Values
from blui.kit.shared_parameters import BAND, MODEL, PRANDTL, STATION, UNITS, closure_of
from blui.numbers import compared, pretty
from blui.views.layer import LayerView

HOLES = [{"geometry": ["slant", "normal", "compound"]}]
PER_METRE = SPEED / wind_tunnel.KINEMATIC_VISCOSITY

# fmt: off
INPUTS = (
    Choice("geometry", "Injection", "slant",
           options={"slant": "Holes, 30° slant", "normal": "Holes, normal",
                    "compound": "Holes, compound angle", "slot": "One slot"}),
    Number("M", "Blowing ratio", 0.4, symbol="M", low=0, high=1.5, step=0.02,
           help="The coolant's mass flux in a hole over the stream's."),
    Number("theta", "Coolant temperature", 1, symbol="θ", low=0, high=2, step=0.02,
           help="0 is the stream's temperature and 1 the wall's. In an engine it is above 1."),
    Number("PD", "Hole spacing", 5, symbol="P/D", low=3, high=12, step=0.1, when=HOLES),
    Number("rows", "Rows", 11, low=1, high=12, step=1, whole=True, when=HOLES),
    PRANDTL, replace(STATION, default=40), UNITS, BAND, MODEL,
)
PRESETS = (
    Preset("Best blowing ratio", {"tab": "best"},
           "More coolant helps only until the jets lift off."),
    Preset("Too much coolant", {"M": 1.3}, "The jets' mixing outweighs their cooling."),
    Preset("Mixing alone raises St", {"theta": 0}, "Coolant at the stream's temperature."),
    Preset("Wide spacing cools less", {"PD": 10, "rows": 6, "geometry": "compound"},
           "Compound-angle holes at twice the spacing. Moffat's Fig. 34."),
    Preset("Slot effectiveness", {"geometry": "slot", "M": 0.5, "tab": "effectiveness"},
           "Beside a published correlation."),
)
# fmt: on


def view(v: Values) -> View:
    plate = CooledPlate(v["geometry"], v["M"], v["PD"], int(v["rows"]), v["Pr"], closure_of(v))
    solved, plain = plate.solve(v["theta"]), replace(plate, blowing_ratio=0.0).solve(1.0)
    start, end = plate.covered
    slot = v["geometry"] == "slot"
    band = Band("cooled stretch", start * PER_METRE, end * PER_METRE)
    settings = v | {"axis": "Rex", "scale": "linear"}
    layer = LayerView(solved, settings, LENGTH * PER_METRE, band, first_re_x=5e5)
    porous = plate.transpired()
    x = start + np.geomspace(2 * plate.film(1).size, LENGTH - start, 300)

    def stanton_chart() -> Chart:
        same = layer.other_curve("Same flow through pores, θ = 1", porous, "stanton", colours.INK)
        series = [layer.curve("Solver", "stanton", colours.HEAT), same]
        series.append(layer.other_curve("No cooling", plain, "stanton"))
        return replace(layer.along_wall(Axis("St", 0, 0.004), series), error=layer.stanton_band())

    def superposition_chart() -> Chart:
        zero, one = (plate.mean_stanton(plate.solve(theta)) for theta in (0.0, 1.0))
        theta = np.linspace(0, 3, 31)
        line = film_cooling.superpose(theta, zero, one)
        series = [
            Series("From St(0) and St(1)", "solver", colours.HEAT, theta, line),
            marker("Solved at your θ", v["theta"], plate.mean_stanton(solved)),
        ]
        adiabatic = zero / (zero - one) if zero > one else np.nan
        bands = [Band("no heat: θ = 1/η", adiabatic, adiabatic)] * bool(adiabatic < 3)
        y = Axis("Mean St over the covered stretch", -0.001, 0.003)
        return Chart(Axis("θ", 0, 3), y, series, bands, against="theta")

    def effectiveness_chart() -> Chart:
        def at_x(solution: Solution, column: str) -> Array:
            return np.asarray(np.interp(x, solution.x, getattr(solution, column), right=np.nan))

        distance = (x - start) / plate.film(1).size
        excess = at_x(plate.insulated(), "wall_temperature") - wind_tunnel.TEMPERATURE
        insulated = excess / wind_tunnel.EXCESS
        zero, one = (at_x(plate.solve(theta), "stanton") for theta in (0.0, 1.0))
        superposed = film_cooling.effectiveness(zero, one)
        series = [
            Series("Insulated wall", "solver", colours.TEMPERATURE, distance, insulated),
            Series("1 − St(1)/St(0)", "solver", colours.INK, distance, superposed).thin(),
        ]
        if slot and 0 < v["M"] <= film_cooling.LARGEST_SLOT_RATIO:
            far = distance[distance >= FAR_FIELD]
            law = film_cooling.slot_effectiveness(far, v["M"], v["M"] * SLOT * PER_METRE, v["Pr"])
            series.append(
                Series("Goldstein and Haji-Sheikh", "correlation", colours.TEMPERATURE, far, law)
            )
        label = "x/s from the slot" if slot else "x/D from the first row"
        across = Axis(label, 2, distance[-1], log=True)
        return Chart(across, Axis("Adiabatic effectiveness, η", 0, 1), series)

    def best_chart() -> Chart:
        ratios, zero, one = plate.sweep()
        yours = film_cooling.superpose(v["theta"], zero, one)
        series = [
            Series("At your θ", "solver", colours.HEAT, ratios, yours),
            Series("θ = 0", "solver", colours.INK, ratios, zero).for_comparison(),
            marker("Your M", v["M"], plate.mean_stanton(solved) / plate.mean_stanton(plain)),
        ]
        y = Axis("Mean St over an uncooled wall's", 0, 2)
        return Chart(Axis("M", 0, 1.5), y, series, against="M")

    def versus(stretch: tuple[float, float], where: str) -> Readout:
        ratio = plate.mean_stanton(solved, stretch) / plate.mean_stanton(plain, stretch)
        return Readout(compared("St", ratio, "no cooling"), where)

    readouts = [
        versus((start, end), "mean over the cooled stretch"),
        versus((end, end + 0.3), "mean over the next 0.3 m"),
        Readout(
            f"Coolant: F = {pretty(plate.mean_blowing, 2)}", "if spread over the cooled stretch"
        ),
    ]
    messages = layer.messages()
    if v["tab"] == "stanton" and plate.mean_blowing > MEASURED_BLOWING[1]:
        messages.append(Message("info", BLOWN_OFF))
    charts = {
        "stanton": stanton_chart,
        "superposition": superposition_chart,
        "effectiveness": effectiveness_chart,
        "best": best_chart,
        "profiles": layer.profile_chart,
        "field": lambda: layer.field_chart(0.06),
    }
    return View(charts, layer.sketch(0.06), readouts, messages, solved.case)


BLOWN_OFF = "A porous wall with this much coolant is past F = 0.01, where a real layer blows off."

PAGE = Page(
    path="/film-cooling",
    name="Film cooling",
    order=8,
    group="Heating and cooling",
    summary="Coolant from holes or a slot shields the wall, until the jets' mixing raises St.",
    inputs=INPUTS,
    tabs={
        "stanton": "Stanton number",
        "superposition": "St against θ",
        "effectiveness": "Effectiveness",
        "best": "St against M",
        "profiles": "Profiles",
        "field": "Field",
    },
    presets=PRESETS,
    view=view,
    text=Path(__file__).with_suffix(".md"),
    teaser=[{"theta": theta} for theta in (0, 0.3, 0.6, 0.9, 1.2, 1.5)],
)
