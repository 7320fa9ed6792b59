"""Tables are made from a page's own solution, so that the difference to expect is known."""

import csv
import re
from urllib.parse import quote

import numpy as np
import pytest
from pytest import approx

from blmodels import solve
from blui.design import actions as design
from blui.kit import data_dialog
from blui.kit.data_placing import curves_of, for_design
from blui.kit.links import read_link
from blui.kit.protocol import Request
from blui.kit.replies import chart_as_csv, redraw
from blui.teaching.packing import pack, unpack
from tests.blui.kit.test_own_questions import PAGES, finished, steps

# A rig unlike the pages' tunnel: 2×10⁶ of Re_x a metre, and ρ c_p U = 40,000 W/(m²·K).
RIG = {"speed": "20", "properties": "typed", "density": "2", "viscosity": "2e-5"}
RIG |= {"specific_heat": "1000"}
LAB = "Re_x,St\n3e5,0.002\n1e6,0.001\n9e6,0.001"


def table(heading, *columns):
    return "\n".join([heading, *("\t".join(map(str, row)) for row in zip(*columns, strict=True))])


def read(link, text, **choices):
    path, _, query = link.partition("?")
    request = {"type": "read-data", "query": query, "text": text, "choices": choices}
    return data_dialog.respond(PAGES[path], Request(request))


class Shown:
    def __init__(self, link, text, **choices):
        reply = read(link, text, **choices)
        assert "edits" in reply, reply["reading"]
        path, _, query = link.partition("?")
        self.page, self.reading = PAGES[path], reply["reading"]
        self.query = query
        self.edit(**reply["edits"])

    def edit(self, **edits):
        self.figure, self.state = redraw(self.page, Request({"query": self.query, "edits": edits}))
        self.query, parts = self.state["query"], self.state["parts"]
        assert parts["problems"] == ""
        self.values = read_link(self.page, self.query).values
        self.words = re.sub("<.*?>", "", parts["readouts"].replace("</", " </") + parts["messages"])
        return self

    @property
    def points(self):
        traces = self.figure["data"]
        return next((t for t in traces if t.get("marker", {}).get("symbol") == "triangle-up"), None)

    @property
    def rms(self):
        return float(re.search(r"([\d.]+) % rms from your data", self.words)[1])


def stations(link):
    """Five of the solver's, spread along the drawn part of the wall."""
    path, _, query = link.partition("?")
    s = solve(PAGES[path].view(read_link(PAGES[path], query).values).case)
    return s, np.searchsorted(s.re_run, np.linspace(0.3, 0.9, 5) * s.re_run[-1])


def test_the_rms_and_mean_are_of_the_points_on_the_curve():
    s, at = stations("/blowing")
    x, y = [*s.re_run[at[:2]], 9e6], [*(s.stanton[at[:2]] / [1.1, 0.98]), 1e-3]
    words = Shown("/blowing", table("Re_x\tSt", x, y)).words
    # Differences of +10 % and −2 %: √52 and 4.
    assert "7.2 % rms" in words
    assert "4.0 % higher on average, at 2 points; 1 lies outside it" in words


@pytest.mark.parametrize(
    ("link", "against"),
    [
        *(("/blowing", against) for against in ("x", "re_enthalpy", "re_momentum")),
        *(("/acceleration", against) for against in ("x", "re_run", "re_x", "re_enthalpy")),
    ],
)
def test_h_from_a_similar_rig_lands_on_the_curve_on_every_axis(link, against):
    s, at = stations(link)
    gain = s.velocity / s.velocity[0]
    x = s.re_x / gain / 2e6 * 1e3 if against == "x" else getattr(s, against)
    heading = {"x": "x [mm]", "re_enthalpy": "Re_Δ2", "re_momentum": "Re_theta"}.get(
        against, "Re_x"
    )
    text = table(f"{heading}\th [W/m2K]", x[at], (4e4 * s.stanton * gain)[at])
    shown = Shown(link, text, against=against, **RIG)
    for axis, expected in (("Rex", s.re_run), ("ReH", s.re_enthalpy)):
        points = shown.edit(axis=axis).points
        # A link keeps six digits, and a flat stretch of Re_θ magnifies their rounding.
        assert points["x"] == approx(expected[at], rel=1e-3)
        assert points["y"] == approx(s.stanton[at], rel=1e-3)
        assert shown.rms == 0
    assert "moving at 20 m/s" in shown.words
    case, problems = shown.page.view(shown.values).case, []
    carried = for_design(shown.page, shown.values, case, problems)
    assert (carried.predicted(s), problems) == (approx(carried.value, rel=1e-3), [])


def test_a_charts_own_columns_may_come_in_either_order():
    points = Shown("/mixed-convection", "h [W/m2K],U [km/h]\n9,3.6\n12,18").points
    assert (points["x"], points["y"]) == ([1, 5], [9, 12])


@pytest.mark.parametrize(
    "headings",
    [
        "Re_x (×10^5),St (×10^-3)",
        "Re_x (10^5),St [x1e3]",
        "Re_x × 10⁻⁵,1000 St",
        "Re_x × 10⁵,St × 10⁻³",
    ],
)
def test_a_power_of_ten_in_a_heading_is_applied_and_stated(headings):
    shown = Shown("/blowing", f"{headings}\n3,2\n10,1.5")
    assert (shown.points["x"], shown.points["y"]) == ([3e5, 1e6], [0.002, 0.0015])
    assert shown.words.count("times the true ones") == 2


def test_a_scaled_reynolds_number_suits_a_charts_own_axes_too():
    points = Shown("/roughness?tab=gain", "Re_x (millions),gain\n0.5,1.2\n2,1.4").points
    assert points["x"] == [5e5, 2e6]


def test_a_reynolds_number_is_not_taken_for_a_wind():
    reply = read("/mixed-convection", LAB)
    assert "edits" not in reply
    assert "is the Reynolds number Reₓ, but this chart needs “Wind, m/s”" in reply["reading"]


def test_a_table_with_both_x_and_re_x_needs_no_rig():
    shown = Shown("/blowing", "x [m],Re_x,St\n0.2,3e5,0.002\n0.6,9e5,0.001")
    assert shown.points["x"] == [3e5, 9e5]


def test_a_rig_at_another_speed_than_the_pages_is_pointed_out():
    shown = Shown("/wall-temperature", "x [m],h [W/m2K]\n0.3,62\n0.7,72", speed="20")
    assert "Your stream is at 20 m/s, but the curve is for 37.2" in shown.words
    assert "Your stream is at" not in shown.edit(U="20").words


def test_st_against_x_over_l_on_cavities_needs_only_the_cavitys_reynolds_number():
    shown = Shown("/cavities", "x/L,St\n0.5,0.006\n2.5,0.003", cavity_re="1e4")
    assert (shown.points["x"], shown.points["y"]) == ([0.5, 2.5], [0.6, 0.3])
    assert shown.reading.count('name="cavity_re"') == 1


def test_open_in_design_takes_the_data_along():
    fragment = "#from=" + quote(f"/blowing?{Shown('/blowing', LAB).query}", safe="")
    reply = design.respond({"type": "open", "fragment": fragment}, PAGES)
    measured = design.unpack(reply["packed"]).file.measurements
    assert (measured.x, measured.value) == ((3e5, 1e6, 9e6), (0.002, 0.001, 0.001))
    assert reply["controls"]["view.tab"]["text"] == "stanton"


@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_every_page_takes_its_own_curve_and_can_open_it_again(page):
    curve = curves_of(page.view(page.defaults).charts[page.defaults["tab"]]())[0]
    known = np.flatnonzero(np.isfinite(curve.y) & (np.gradient(curve.x) > 1e-3 * curve.x))
    at = known[(np.linspace(0.2, 0.9, 5) * known.size).astype(int)]
    shown = Shown(page.path, table("", curve.x[at], curve.y[at] / 1.05))
    assert (shown.rms, len(shown.points["x"])) == (5, 5)
    assert "assumption" in shown.words
    opened = data_dialog.respond(page, Request({"type": "open-data", "query": shown.query}))
    again = Shown(f"{page.path}?{shown.query}", opened["text"], **opened["choices"])
    assert again.values["data"] == shown.values["data"]


def test_a_thickness_that_the_layer_has_twice_is_given_no_place():
    # Acceleration thins the layer, which then grows again.
    s, at = stations("/acceleration")
    shown = Shown("/acceleration", table("Re_theta\tSt", s.re_momentum[at], s.stanton[at]))
    assert (shown.points["x"][0], shown.rms) == (None, 0)
    assert "match it in several places" in shown.words


def test_x_or_h_is_not_placed_without_the_users_stream():
    reply = read("/blowing", "x [m],St\n0.2,0.002\n0.4,0.001")
    assert "speed at the leading edge must be given" in reply["reading"]
    assert "edits" not in reply


def test_a_named_fluid_is_stated_and_its_prandtl_number_checked():
    shown = Shown("/roughness", "x [m],h\n0.01,90000\n0.02,80000", fluid="water")
    # Water at 20 °C: ν = 1.004×10⁻⁶ m²/s and Pr = 7.0, in any table of properties.
    assert shown.points["x"][0] == approx(40 * 0.01 / 1.004e-6, rel=2e-3)
    assert "the speed is 40 m/s, as on the page" in shown.words
    assert "Your fluid has Pr = 7" in shown.words


def test_half_the_friction_coefficient_is_never_taken_in_silence():
    s, at = stations("/blowing")
    half = (s.re_run[at], s.cf[at] / 2)
    assert Shown("/blowing", table("Re_x\tcf/2", *half)).rms == 0
    assert Shown("/blowing", table("Re_x\tcf", *half), friction="half").rms == 0
    mistaken = Shown("/blowing", table("Re_x\tcf", *half))
    assert mistaken.values["tab"] == "friction"
    assert "not cf/2" in mistaken.words
    assert "about half the curve" in mistaken.words


def test_friction_is_compared_on_a_page_that_has_no_chart_of_it():
    s, at = stations("/wall-temperature")
    shown = Shown("/wall-temperature", table("Re_x\tcf", s.re_run[at], s.cf[at] / 1.1))
    assert (shown.rms, shown.points) == (10, None)
    assert "compared but not drawn" in shown.words


def test_cavities_scale_st_and_x_by_the_users_cavity():
    # Re_L = 2×10⁶ × 0.02 = 40,000, whose root is 200.
    by_x = Shown("/cavities", "x [mm],h\n10,80\n50,40", cavity="20 mm", **RIG)
    by_re = Shown("/cavities", "Re_x,St\n2e4,0.002\n1e5,0.001", cavity_re="4e4")
    for shown in (by_x, by_re):
        assert (shown.points["x"], shown.points["y"]) == ([0.5, 2.5], [0.4, 0.2])


def test_a_charts_own_axes_convert_units_and_a_difference_has_no_offset():
    shown = Shown("/wall-temperature?tab=temperature", "x [cm],ΔT [°F]\n20,9\n90,18")
    assert (shown.points["x"], shown.points["y"]) == ([0.2, 0.9], [5, 10])
    assert shown.edit(tab="flux").points is None
    assert "drawn on the “Wall temperature” chart" in shown.words
    assert "cannot be in" in read("/mixed-convection", "x [m],h\n1,9\n2,8")["reading"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Re_x,St\n0.3,0.002\n1.9,0.001", "too little for Reₓ"),
        ("Re_x,St\n3e5,2.1\n1e6,1.5", "too large for a Stanton number"),
        ("Re_x,St 1,St 2\n3e5,0.002,0.003\n1e6,0.001,0.002", "must be chosen"),
        ("Re_x,St\n3e5,0.002\n1e90,0.001", "at most 1e+20"),
        ("no numbers here", "The table"),
    ],
)
def test_a_table_that_cannot_be_used_says_why(text, words):
    reply = read("/blowing", text)
    assert words in reply["reading"]
    assert "edits" not in reply


def test_repeats_are_kept_and_points_that_cannot_be_drawn_are_counted():
    shown = Shown("/blowing", "Re_x,St\n3e5,0.002\n3e5,0.0021\n3e5,0.0022\n1e6,-0.001")
    assert shown.points["y"] == [0.002, 0.0021, 0.0022, None]
    assert "Not drawn: 1 of your 4 points" in shown.words


def test_a_long_table_is_thinned_and_says_so():
    x = np.linspace(2e5, 2e6, 3000)
    shown = Shown("/blowing", table("Re_x\tSt", x, 0.03 * x**-0.2))
    assert (len(shown.points["x"]), shown.points["x"][-1]) == (500, 2e6)
    assert "500 rows, evenly spread" in shown.words


def test_the_data_is_in_embeds_lessons_and_questions():
    shown = Shown("/blowing", LAB)
    data = shown.query.partition("data=")[2]
    assert "rms from your data" in shown.edit(display="embed").state["parts"]["messages"]
    for guess in ("", "&guess=1"):
        assert all(data in step for step in steps(f"lesson=trickle&data={data}{guess}"))
    reply = finished(query=f"data={data}")
    assert data in reply["link"]
    assert data in reply["file"]["text"]


@pytest.mark.parametrize("label", ["=1+1", "x;=cmd|a", '@a,"b"', "-run_2"])
def test_a_label_is_no_formula_in_the_csv(label):
    query = Shown("/blowing", LAB, label=label).query
    lines = (
        chart_as_csv(PAGES["/blowing"], Request({"query": query})).state["download"].splitlines()
    )
    assert next(csv.reader(lines[-1:])) == [
        f"Your data, {label}",
        "measurement",
        "9000000",
        "0.001",
    ]
    assert lines[-1].startswith('"Your data')


@pytest.mark.parametrize("bad", [None, 3, "text", [], [[1]], {"a": 1}, [1e300] * 3])
def test_any_key_of_the_stored_form_is_taken_or_refused_clearly(bad):
    keys = unpack(read("/blowing", "x,h\n0.2,50\n0.4,40\n0.5,30", **RIG)["edits"]["data"])
    for key in (*keys, "tab", "curve", "other"):
        reply = redraw(PAGES["/blowing"], Request({"query": f"data={pack(keys | {key: bad})}"}))
        assert reply.figure["data"], key
