"""Laminar flow over a row of cavities."""

from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path

from blmodels import cavities
from blmodels.cavities import bluntness, design
from blui.charts.view import Message, Readout, View
from blui.kit.page import Page, Preset
from blui.kit.parameters import Condition, Following, Number, Values
from blui.kit.shared_parameters import PRANDTL
from blui.numbers import compared, pretty
from blui.sketches.cavities import cavity_sketch
from blui.views.cavities import CavityCharts, bluntness_chart

TABS = {
    "stanton": "St",
    "local": "Local q*",
    "overall": "Overall q̄*",
    "spacing": "Spacing",
    "design": "Design map",
    "velocity": "Dividing speed",
    "heating": "Heating",
    "recovery": "Recovery",
    "profiles": "Profiles",
    "field": "Field",
    "lip": "Blunt lip",
}
CORRELATED, IN_AIR = ("stanton", "local", "overall", "spacing"), ("heating", "profiles", "field")
ALONG_THE_WALL = ("stanton", "local", "overall", "velocity", "heating", "recovery", "field")


def on(*tabs: str) -> list[Condition]:
    return [{"tab": tabs}]


def off(*tabs: str) -> list[Condition]:
    return on(*(tab for tab in TABS if tab not in tabs))


@lru_cache(maxsize=16)
def solved_for(
    count: int, spacing: float, prandtl: float, first: float, last: float
) -> cavities.Solution:
    return cavities.solve(count, spacing, prandtl, first_length=first, last_length=last)


@lru_cache(maxsize=256)
def shear_ratio_for(prandtl: float) -> float:
    """β as Sills found it for air, from four cavities at L* = 1, and to his two decimals."""
    return min(round(solved_for(4, 1.0, prandtl, 1.0, 1.0).shear_layer_ratio(4).overall, 2), 1.0)


# fmt: off
SPACING = Number("Lstar", "Spacing", 1.0, symbol="L*", low=0.05, high=5,
                 help="The plate between two cavities, over a cavity's length L.")
INPUTS = (
    SPACING,
    Number("count", "Number of cavities", 4, low=1, high=12, step=1, whole=True, when=off("lip")),
    Number("first", "First plate, in spacings", 1.0, low=0.2, high=20,
           help="The attached length before the first cavity, over that between two."),
    replace(PRANDTL, default=0.72, low=0.5, high=10, when=off("velocity", "lip")),
    Number("beta", "Sills's shear-layer ratio", 0.56, symbol="β", low=0.4, high=1, step=0.005,
           help="In the correlation technique, a shear layer's heat flux over an attached one's. "
           "It follows Pr until you set it.",
           when=on(*CORRELATED, "design"), follows=Following("Pr", shear_ratio_for)),
    Number("M", "Mach number", 6.5, symbol="M", low=0.5, high=12, step=0.1,
           when=on(*IN_AIR, "lip")),
    Number("Tw", "Wall temperature", 300, symbol="T_w", unit="K", low=100, high=2000, step=10,
           when=on(*IN_AIR)),
    Number("length", "Surface to protect", 0.4, unit="m", low=0.05, high=0.5, step=0.005,
           help="From the first separation to the end.", when=on("design")),
    Number("depth", "Cavity depth", 10, symbol="D", unit="mm", low=5, high=25, step=0.5,
           help="On the design map, the most that the wall allows.", when=on("design", *IN_AIR)),
    Number("LD", "Length over depth", 5, symbol="L/D", low=2, high=50,
           help="The model is for deep cavities, up to about 7.", when=on("design", *IN_AIR)),
    Number("station", "Profile station", 83, unit="%", low=1, high=100, step=0.5,
           help="Where along the surface the profiles are taken.", when=on("profiles")),
    Number("last", "Last plate, in cavity lengths", 1.0, low=0.1, high=10, place="expert",
           help="The attached length behind the last cavity.",
           when=off("spacing", "design", "lip")),
    Number("Te", "Stream temperature", 220, symbol="T_e", unit="K", low=50, high=600, step=5,
           place="expert", when=on(*IN_AIR)),
    Number("p", "Stream pressure", 1000, symbol="p", unit="Pa", low=100, high=1e5,
           place="expert", when=on(*IN_AIR)),
)
PRESETS = (
    Preset("The saving fades", {"count": 1, "last": 2, "tab": "overall"},
           "Two lengths behind one cavity, nearly all of the saving is gone. Sills's Fig. 24."),
    Preset("Close together", {"Lstar": 0.1, "count": 8, "last": 0.1, "tab": "overall"},
           "Sills's least spacing saves the most, though each lip is hotter."),
    Preset("Closer saves more", {"tab": "spacing"}, "The heat to the last lip, against L*."),
    Preset("Sizing a row", {"Lstar": 0.167, "count": 7, "tab": "design"},
           "Sills's example: a surface eight cavities long holds seven."),
    Preset("Long first plate", {"Lstar": 0.1, "count": 2, "first": 10, "tab": "overall"},
           "The first plate is as long as a cavity. Sills's Fig. 26."),
    Preset("Heating at Mach 10", {"M": 10, "tab": "heating"}, "A cold wall in thin air."),
)
# fmt: on
NO_FAMILY = (
    "Each L* puts the cavities in other places, so their curves along x cannot be compared. "
    "This chart gives q̄* against L* instead, until you remove the family."
)


def view(v: Values) -> View:
    count, spacing, prandtl, tab = round(v["count"]), v["Lstar"], v["Pr"], v["tab"]
    replaces_family = v.get("family") == SPACING.key and tab in (*CORRELATED[:3], "heating")
    tab = "spacing" if replaces_family else tab
    first, depth = v["first"] * spacing, v["depth"] / 1e3
    solved = solved_for(count, spacing, prandtl, first, v["last"])
    stream = cavities.Stream(v["M"], v["Tw"], v["Te"], v["p"], v["LD"] * depth)
    draw, station = CavityCharts(solved), v["station"] / 100
    lip_mach = bluntness.dividing_mach(v["M"], solved.reattachment_velocities[0])

    @cache
    def estimate() -> cavities.Estimate:
        ends = {"first_length": first, "last_length": v["last"]}
        return cavities.correlate(count, spacing, prandtl, shear_ratio=v["beta"], **ends)

    @cache
    def designs() -> design.Designs:
        return design.best_layout(
            v["length"], depth, v["LD"], prandtl=prandtl, shear_ratio=v["beta"]
        )

    charts = {
        "stanton": lambda: draw.stanton(estimate()),
        "local": lambda: draw.local_ratio(estimate()),
        "overall": lambda: draw.running_ratio(estimate()),
        "spacing": lambda: draw.against_spacing(SPACING.low, SPACING.high, v["first"], v["beta"]),
        "design": lambda: draw.design_map(design.design_map(prandtl, v["beta"]), designs()),
        "velocity": draw.dividing_velocity,
        "heating": lambda: draw.heating(stream),
        "recovery": draw.recovery,
        "profiles": lambda: draw.profiles(stream, station * solved.layout.length),
        "field": lambda: draw.field(stream, depth),
        "lip": lambda: bluntness_chart(bluntness.nose_ratio(lip_mach)),
    }
    charts[v["tab"]] = charts[tab]
    overall, passed = solved.overall_ratio, solved.shear_layer_ratio(count).overall
    readouts = [
        Readout(
            f"q̄* = {overall:.3f} at the last lip", compared("so far, heat", overall, "a flat plate")
        )
    ]
    notices = list(cavities.notices(v["LD"]))
    if tab in CORRELATED:
        readouts += [
            Readout(
                f"Sills's technique gives {estimate().overall_ratio:.3f}",
                compared("that", estimate().overall_ratio / overall, "the direct solution"),
            ),
            Readout(f"A cavity lets in {100 * passed:.0f} %", "of what a wall in its place would"),
        ]
    elif tab == "design":
        readouts += map(design_readout, ("Sills's rule", "Best"), designs())
        notices += designs().notices
        readouts[0] = Readout(
            f"Yours: q̄* = {estimate().overall_ratio:.3f}", "all by Sills's technique"
        )
    elif tab == "lip":
        readouts = lip_readouts(lip_mach)
        notices += bluntness.notices(lip_mach)
    else:
        readouts += flow_readouts(solved, stream if tab in IN_AIR else None)
    if tab in IN_AIR:
        notices += stream.notices(solved, depth)
    messages = [Message("warning", notice.message) for notice in notices]
    if replaces_family:
        messages.append(Message("info", NO_FAMILY))
    if tab in (*CORRELATED, "design") and abs(v["beta"] - shear_ratio_for(prandtl)) > 0.015:
        words = f"At this Pr the direct solution has β near {shear_ratio_for(prandtl):g}"
        messages.append(Message("info", f"{words}; the dashed curves use {v['beta']:g}."))
    axis_end = None
    if tab in ALONG_THE_WALL:
        axis_end = solved.layout.length if tab == "field" else draw.axis_end
    sketch = cavity_sketch(solved, v["LD"], station if tab == "profiles" else None, axis_end)
    return View(charts, sketch, readouts, messages)


def design_readout(name: str, layout: design.Design) -> Readout:
    size = f"{pretty(1e3 * layout.cavity_length)} mm"
    if layout.count == 1:
        return Readout(f"{name}: one cavity", f"{size} long, for q̄* = {layout.ratio:.3f}")
    detail = f"{size} long at L* = {pretty(layout.spacing, 2)}, for q̄* = {layout.ratio:.3f}"
    return Readout(f"{name}: {layout.count} cavities", detail)


def lip_readouts(mach: float) -> list[Readout]:
    nose = bluntness.nose_ratio(mach)
    extra = 100 * (float(bluntness.plate_ratio(nose, 0.1)) - 1)
    return [
        Readout(f"A blunt lip adds {extra:.1f} %", "if a tenth as thick as its plate is long"),
        Readout(compared("Its nose", nose, "a sharp one"), "in mean heat flux"),
        Readout(f"The flow meets it at Mach {mach:.2f}", "at the first lip, where it is fastest"),
    ]


def flow_readouts(solved: cavities.Solution, stream: cavities.Stream | None) -> list[Readout]:
    recovery, speed = solved.overall_recovery_factor, solved.reattachment_velocities[-1]
    if stream is None:
        return [
            Readout(f"Air meets the last lip at {100 * speed:.0f} %", "of the stream's speed"),
            Readout(f"The recovery factor is {recovery:.3f}", "for the row as a whole"),
        ]
    return [
        Readout(
            f"Heating stops at T_w = {pretty(stream.recovery_temperature(recovery))} K",
            f"r = {recovery:.3f}, and T₀ = {pretty(stream.recovery_temperature(1))} K",
        ),
        Readout(
            f"Each cavity is {pretty(1e3 * stream.cavity_length)} mm long",
            f"Re_L = {pretty(stream.reynolds, 2)}, taken to stay laminar",
        ),
    ]


PAGE = Page(
    path="/cavities",
    name="Cavities",
    order=6,
    group="The wall's shape",
    summary="A laminar layer that bridges a cavity heats it little, but the rear lip a lot.",
    inputs=INPUTS,
    tabs=TABS,
    presets=PRESETS,
    view=view,
    text=Path(__file__).with_suffix(".md"),
    teaser=[{"count": count, "last": 10 - 2 * count} for count in (1, 2, 3, 4)],
)
