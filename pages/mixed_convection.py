"""Siebers's hot vertical plate in a cross-wind."""

from pathlib import Path

import numpy as np
from scipy.constants import zero_Celsius

from blmodels.correlations import wind_tunnel
from blmodels.correlations.mixed_convection import FORCED_UP_TO, FREE_FROM, Plate
from blui import colours
from blui.charts.view import Axis, Band, Chart, Label, Message, Readout, Series, View, marker
from blui.kit.page import Page, Preset
from blui.kit.parameters import Number, Values
from blui.numbers import compared, pretty
from blui.sketches.plume import plume_sketch

HIGHEST_WIND = 12.0

# fmt: off
INPUTS = (
    Number("U", "Wind", 3, symbol="U", unit="m/s", low=0, high=HIGHEST_WIND, step=0.05),
    Number("Tw", "Wall temperature", 300, symbol="T_w", unit="°C", low=30, high=700, step=5,
           help="The air is at 20 °C."),
    Number("L", "Side of the plate", 3, symbol="L", unit="m", low=0.5, high=10, step=0.1),
)
PRESETS = (
    Preset("Still air: buoyancy alone", {"U": 0, "Tw": 600},
           "Siebers's hottest wall: h is the same all over."),
    Preset("Wind takes over", {"U": 6, "Tw": 60},
           "On a warm wall in a full wind, buoyancy hardly matters."),
    Preset("Regime map", {"tab": "map", "U": 2}, "Where your plate lies."),
)
# fmt: on


def view(v: Values) -> View:
    plate, wind = Plate(v["L"], v["Tw"] + zero_Celsius), v["U"]
    free, forced, mixed = plate.free(), float(plate.forced(wind)), float(plate.mixed(wind))
    reynolds = float(plate.reynolds(wind))

    def coefficient_chart() -> Chart:
        winds = np.linspace(0, HIGHEST_WIND, 80)
        series = [
            Series("Combined", "correlation", colours.HEAT, winds, plate.mixed(winds)),
            Series("Forced alone", "correlation", colours.INK, winds, plate.forced(winds), True),
            Series("Free alone", "correlation", colours.BASELINE, winds, np.full(80, free), True),
            marker("Your plate", wind, mixed),
        ]
        low, high = (min(plate.wind_at(limit), HIGHEST_WIND) for limit in (FREE_FROM, FORCED_UP_TO))
        y = Axis("Mean h, W/(m²·K)", 0, 30)
        mixed_zone = Band("mixed" * (high - low > 1), low, high)
        return Chart(Axis("Wind, m/s", 0, HIGHEST_WIND), y, series, [mixed_zone], against="U")

    def regime_chart() -> Chart:
        across = np.geomspace(1e3, 1e8, 30)
        limits = [
            Series(f"Gr/Re² = {n:g}", "correlation", colours.INK, across, n * across**2).thin()
            for n in (FREE_FROM, FORCED_UP_TO)
        ]
        places = (("Free", 5e4, 2e12), ("Mixed", 5e4, 4e9), ("Forced", 2e6, 1e10))
        labels = [Label(name, x, y, "top") for name, x, y in places]
        x, y = Axis("Re", 1e4, 1e7, True), Axis("Gr", 1e9, 1e13, True)
        return Chart(x, y, [*limits, marker("Your plate", reynolds, plate.grashof)], labels=labels)

    ratio = f"Gr/Re² = {pretty(plate.grashof / reynolds**2, 2)}" if reynolds > 1 else "in still air"
    larger = "free" if free > forced else "forced"
    loss = mixed * (plate.wall_temperature - wind_tunnel.TEMPERATURE) * v["L"] ** 2 / 1000
    readouts = [
        Readout(f"{plate.regime(wind).capitalize()} convection", ratio),
        Readout(
            compared("h", mixed / max(free, forced), f"{larger} alone"),
            f"h = {pretty(mixed)} W/(m²·K)",
        ),
        Readout(f"The plate loses {pretty(loss)} kW", "from one face, without radiation"),
    ]
    messages = [Message("warning", notice.message) for notice in plate.notices(wind)]
    if not wind and v["tab"] == "map":
        messages.append(Message("info", "In still air Re = 0, which is off the map to the left."))
    charts = {"h": coefficient_chart, "map": regime_chart}
    return View(charts, plume_sketch(v["L"], free, forced), readouts, messages)


PAGE = Page(
    path="/mixed-convection",
    name="Mixed convection",
    order=9,
    group="The stream",
    summary="On a hot wall in a light wind, buoyancy and wind both matter, but do not simply add.",
    inputs=INPUTS,
    tabs={"h": "Heat transfer", "map": "Regime map"},
    presets=PRESETS,
    view=view,
    text=Path(__file__).with_suffix(".md"),
    teaser=[{"Tw": celsius} for celsius in (30, 60, 120, 220, 400, 700)],
)
