import dataclasses

import numpy as np
import pytest

from blui.charts.view import Axis, Chart, Series
from blui.charts.windows import fit_windows
from blui.kit.links import Reading, read_link, write_link
from blui.kit.parameters import Choice, Number
from blui.kit.replies import answer
from blui.kit.site import load_pages

PAGES = {page.path: page for page in load_pages()}
every_page = pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)


def random_states(page, count, seed=0):
    """Settings from all over the sliders, with their ends and defaults well represented."""
    rng = np.random.default_rng(seed)
    for _ in range(count):
        values = page.defaults
        for key, p in page.parameters.items():
            if isinstance(p, Choice) and key != "family":
                values[key] = str(rng.choice(list(p.options)))
            elif isinstance(p, Number):
                anywhere = rng.uniform(p.low, p.high, 3).round(0 if p.whole else 15)
                values[key] = float(
                    rng.choice([p.low, p.high, p.default, max(p.low, 0), *anywhere])
                )
        yield values


def view_of(path, query):
    reading = read_link(PAGES[path], query)
    assert reading.problems == []
    return PAGES[path].view(reading.values)


def messages(view):
    return " ".join(message.text for message in view.messages)


@every_page
def test_every_preset_draws_every_chart(page):
    for preset in page.presets:
        view = page.view(page.defaults | preset.values)
        assert view.charts.keys() == page.tabs.keys()
        assert 2 <= len(view.readouts) <= 4
        for draw in view.charts.values():
            assert all(series.x.shape == series.y.shape for series in draw().series)
            assert np.isfinite(draw().series[0].y).sum() >= 10


@every_page
def test_no_setting_of_the_sliders_fails(page):
    for values in random_states(page, 150):
        parts = answer(page, Reading(values, [])).state["parts"]
        assert parts["problems"] == "", write_link(page, values)
        assert "could not go on" not in parts["messages"], write_link(page, values)


def test_a_failed_calculation_leaves_no_curve():
    broken = dataclasses.replace(PAGES["/blowing"], view=lambda values: 1 / 0)
    reply = answer(broken, Reading(broken.defaults, []))
    parts = reply.state["parts"]
    assert (reply.figure["data"], parts["readouts"], parts["sketch"]) == ([], "", "")
    assert "failed" in parts["problems"]
    assert "ZeroDivision" not in parts["problems"]


def test_a_window_widens_for_a_curve_but_not_for_its_singularity():
    x = np.geomspace(1e-6, 1, 200)

    def y_window(y):
        chart = Chart(Axis("x", 0, 1), Axis("y", 1, 10, True), [Series("", "solver", "", x, y)])
        return [10**end for end in fit_windows(chart)[1]]

    assert y_window(2 * x**-0.3) == pytest.approx([1, 10])
    assert y_window(0.3 + 30 * x) == pytest.approx([0.5, 50])


@pytest.mark.parametrize("preset", PAGES["/wall-temperature"].presets[:7], ids=lambda p: p.label)
def test_each_table_v_preset_draws_its_run_and_prescribes_what_was_measured(preset):
    view = PAGES["/wall-temperature"].view(PAGES["/wall-temperature"].defaults | preset.values)
    assert "differ" not in messages(view)
    for tab in ("flux", "temperature"):
        solver, *_, measured = view.charts[tab]().series
        assert (measured.source, measured.x.size) == ("measurement", 22)
        error = (np.interp(measured.x, solver.x, solver.y) - measured.y)[2:]
        assert np.sqrt(np.mean(error**2)) < 0.08 * measured.y.max()  # the rig's strips leak heat


def test_measurements_are_flagged_or_gone_once_the_settings_leave_their_run():
    assert "differ from the measured run's" in messages(view_of("/wall-temperature", "dT=20"))
    series = view_of("/wall-temperature", "shape=ramp").charts["stanton"]().series
    assert [s.source for s in series] == ["solver", "correlation", "correlation", "solver"]


def test_heat_flows_backwards_into_a_hot_wall():
    view = view_of("/wall-temperature", "shape=step-ramp&dT0=30&dT=0.5")
    assert "Heat flows into the wall" in messages(view)
    solver, superposition, naive = (s.y[-1] for s in view.charts["flux"]().series)
    assert max(solver, superposition) < 0 < naive


def test_st_is_broken_where_the_wall_passes_the_streams_temperature():
    view = view_of("/wall-temperature", "shape=step-ramp&dT0=10&dT=-10&scale=linear")
    assert np.isnan(view.charts["stanton"]().series[0].y).any()


@pytest.mark.parametrize("axis", ["Rex", "ReH"])
def test_the_solvers_blowing_ratio_follows_the_published_one(axis):
    _, solver, published, *_ = view_of("/blowing", f"axis={axis}").charts["heat-ratio"]().series
    blown = solver.x >= 0
    # 0.07 of St₀ is the 1.5e-4 within which the correlations hold.
    assert solver.y[blown] == pytest.approx(
        np.interp(solver.x[blown], published.x, published.y), abs=0.07
    )


def test_agreement_with_the_data_is_scored_only_at_the_runs_own_settings():
    assert "from the data" in str(view_of("/wall-temperature", "").readouts)
    assert "from the data" not in str(view_of("/wall-temperature", "U=20").readouts)


@pytest.mark.parametrize(
    ("path", "query"), [("/blowing", "F=0&wall=whitten"), ("/acceleration", "K=0&F=0.004")]
)
def test_readouts_show_the_pages_own_effect_alone(path, query):
    assert all("matches" in readout.headline for readout in view_of(path, query).readouts[:2])
