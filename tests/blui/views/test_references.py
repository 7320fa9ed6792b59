"""Whatever a reader is to compare the result with is on the chart."""

import numpy as np
import pytest

from blmodels import solve
from blmodels.correlations import similarity
from blmodels.correlations.wind_tunnel import tunnel_case
from blui.charts.view import Axis, Chart, Series
from blui.charts.windows import fit_windows, on_axis
from blui.kit.links import read_link
from blui.kit.parameters import Choice, Number
from blui.kit.replies import answer
from blui.views.layer import LayerView
from tests.blui.kit.test_pages import PAGES, every_page, view_of

# Drawn as guides, for any settings. No readout compares with them.
GUIDES = ("Pimenta", "Mills and Hang", "Not yet turbulent", "Measured", "Laminar flat plate")


def extremes(page):
    """The presets, each end of each main slider, and each option of each main choice."""
    yield from (dict(preset.values) for preset in page.presets)
    for p in (p for p in page.inputs if p.place == "main" and p.applies(page.defaults)):
        if isinstance(p, Number):
            yield from ({p.key: end} for end in (p.low, p.high))
        elif isinstance(p, Choice) and p.key != "closure":
            yield from ({p.key: option} for option in p.options)


def shares_in_view(chart):
    """Of each reference: how much of its part beside the first curve is inside the window."""
    low, high = fit_windows(chart)[1]
    own = on_axis(chart.x, chart.series[0].x)
    for series in (s for s in chart.series if s.reference and s.x.size > 1):
        x, y = on_axis(chart.x, series.x), on_axis(chart.y, series.y)
        drawn = np.isfinite(x + y)
        if drawn.any() and np.all(np.diff(x[drawn]) >= 0):
            places = np.linspace(np.nanmin(own), np.nanmax(own), 200)
            heights = np.interp(places, x[drawn], y[drawn], left=np.nan, right=np.nan)
            heights = heights[np.isfinite(heights)]
            if heights.size:
                yield series.name, np.mean((heights >= low - 1e-6) & (heights <= high + 1e-6))


@every_page
def test_no_slider_or_preset_takes_a_reference_off_the_chart(page):
    axes = page.parameters["axis"].options if "axis" in page.parameters else ["Rex"]
    tabs = {page.defaults["tab"], "friction", "sublayer", "overall"} & page.tabs.keys()
    tabs |= {"flux", "temperature"} if page.path == "/wall-temperature" else set()
    lost = []
    for changes in extremes(page):
        for axis in axes:
            view = page.view(page.defaults | changes | {"axis": axis})
            for tab in tabs if axis == "Rex" else ["stanton"]:
                for name, share in shares_in_view(view.charts[tab]()):
                    # A curve may leave for 2 % of the width at each side, as at a singularity.
                    if share < 0.95 and not (name.startswith(GUIDES) or "detaches" in name):
                        lost.append((changes, axis, tab, name, round(float(share), 2)))
    assert lost == []


@pytest.mark.parametrize(
    ("path", "query", "name", "place"),
    [
        ("/roughness", "F=0.002", "Smooth wall, same stream and F", np.inf),
        ("/blowing", "", "Solid wall", np.inf),
        ("/blowing", "wall=whitten", "Solid wall, same ΔT", np.inf),
        ("/wall-temperature", "Pr=50", "Uniform wall", np.inf),
        ("/acceleration", "F=0.002", "Same F, constant speed", 8e5),
        ("/high-speed", "M=8&TwTr=2", "Low-speed plate", np.inf),
    ],
)
def test_the_first_readout_can_be_read_off_the_chart(path, query, name, place):
    view = view_of(path, query)
    chart = view.charts["stanton"]()
    curves = chart.series[0], next(s for s in chart.series if s.name == name)
    own, other = (np.interp(min(place, curves[0].x[-1]), s.x, s.y) for s in curves)
    low, high = fit_windows(chart)[1]
    assert low <= np.log10(other) <= high
    headline = next(r.headline for r in view.readouts if r.headline.startswith("St is"))
    percent = float(headline.split()[2]) * (-1 if "below" in headline else 1)
    assert percent == pytest.approx(100 * (own / other - 1), abs=0.6)  # it is rounded to 1 %


def test_a_reference_widens_the_window_only_beside_the_curve_and_only_if_asked():
    x = np.linspace(0, 10, 101)
    own, other = Series("own", "solver", "", x[:51], x[:51] / 5), Series("b", "solver", "", x, x)

    def top(reference):
        return fit_windows(Chart(Axis("x", 0, 10), Axis("y", 0, 1), [own, reference]))[1][1]

    assert (top(other.thin()), top(other.for_comparison())) == (1, 5)


def test_a_reference_too_low_for_any_log_axis_is_named():
    page = PAGES["/roughness"]
    parts = answer(page, read_link(page, "F=0.004&Pr=50")).state["parts"]
    assert "“Smooth wall, same stream and" in parts["messages"]


def test_a_short_bends_dip_is_on_the_chart():
    chart = view_of("/curvature", "start=3").charts["stanton"]()
    assert fit_windows(chart)[1][0] <= np.log10(chart.series[0].y.min())


def test_measurements_are_pale_once_the_settings_leave_their_run():
    for query, is_pale in (("", False), ("Pr=5", True)):
        for tab in ("stanton", "flux"):
            series = view_of("/wall-temperature", query).charts[tab]().series
            assert [s.reference for s in series if s.name.startswith("Measured")] == [is_pale]


def test_no_readout_compares_with_a_layer_that_has_detached():
    solved = solve(tunnel_case(0.7, 2.0))
    blown_off = solve(tunnel_case(0.7, 2.0, regime="laminar", blowing=0.002))
    layer = LayerView(solved, {"axis": "Rex"}, 2e6)
    readout = layer.comparison("stanton", 2e6, "at the end", "a porous wall", blown_off)
    assert readout.headline == "No St to compare with"


def laminar_line(query, tab="stanton"):
    solver, *others = view_of("/acceleration", query).charts[tab]().series
    return solver, next((s for s in others if s.name.startswith("Laminar")), None)


def test_without_acceleration_the_laminar_line_is_the_exact_flat_plate_on_both_axes():
    exact = similarity.solve(prandtl=0.7)
    # 1 % covers the march's grid error.
    _, line = laminar_line("K=0")
    assert line.y * np.sqrt(line.x) == pytest.approx(float(exact.stanton), rel=0.01)
    _, line = laminar_line("K=0&axis=ReH")
    assert line.name == "Laminar flat plate"
    # The energy integral, with St = c/√Re_x, gives St Re_Δ2 = 2c².
    assert line.y * line.x == pytest.approx(2 * float(exact.stanton) ** 2, rel=1e-3)
    _, line = laminar_line("K=0", "friction")
    assert line.y * np.sqrt(line.x) == pytest.approx(0.6641, rel=0.01)  # Blasius


def test_the_laminar_line_feels_the_acceleration_and_the_suction():
    # The exact sink flow has c_f/2 = √(4K/3), and the asymptotic suction layer St = −F.
    _, line = laminar_line("K=2e-6&end=2e6", "friction")
    assert line.y[-1] / 2 == pytest.approx(np.sqrt(4 * 2e-6 / 3), rel=0.01)
    _, line = laminar_line("K=0&F=-0.004")
    assert (line.name, line.y[-1]) == ("Laminar, same stream and F", pytest.approx(0.004, rel=0.01))


def test_past_the_summarys_k_st_is_a_laminar_layers():
    def over_laminar(k):
        solver, line = laminar_line(f"K={k}")
        return np.interp(8e5, solver.x, solver.y) / np.interp(8e5, line.x, line.y)

    assert "3×10⁻⁶" in PAGES["/acceleration"].summary
    assert over_laminar(2.2e-6) > 2
    # The layer's thermal history differs from the laminar one's, so they do not quite meet.
    assert [over_laminar(k) for k in (3.5e-6, 5e-6)] == pytest.approx([1, 1], abs=0.1)


def test_a_laminar_layer_that_detaches_says_so_and_ends_there():
    _, line = laminar_line("mode=decelerate")
    assert line.name.endswith("until it detaches")
    assert 3e5 < line.x[-1] < 8e5  # within the deceleration
    assert laminar_line("F=0.003")[1] is None
