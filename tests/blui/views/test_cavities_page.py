import re

import numpy as np
import pytest

from blmodels import cavities
from blui.kit.links import read_link
from blui.kit.parameters import Number, with_followers
from blui.kit.protocol import Request
from blui.kit.replies import answer, redraw
from tests.blui.kit.test_pages import PAGES, messages, view_of

PAGE = PAGES["/cavities"]


@pytest.mark.parametrize("tab", PAGE.tabs)
def test_a_slider_is_shown_on_a_tab_only_if_it_moves_that_chart(tab):
    def curves(values):
        return np.concatenate([[s.x, s.y] for s in PAGE.view(values).charts[tab]().series], axis=1)

    values = PAGE.defaults | {"tab": tab}
    for slider in (p for p in PAGE.inputs if isinstance(p, Number) and p.applies(values)):
        before, after = curves(values), curves(values | {slider.key: slider.high})
        # A change of grid alone moves a curve by less than this.
        same = before.shape == after.shape and np.allclose(before, after, 1e-3, equal_nan=True)
        assert not same, slider.key


def test_a_fraction_of_a_cavity_is_refused():
    assert "not a whole number" in read_link(PAGES["/cavities"], "count=2.5").problems[0].text


def test_notices_for_shallow_cavities_and_for_a_beta_that_does_not_suit_pr():
    assert messages(view_of("/cavities", "")) == ""
    assert "shallow" in messages(view_of("/cavities", "LD=12"))
    assert "closed" in messages(view_of("/cavities", "LD=45&tab=stanton"))
    assert "dashed curves use 0.56" in messages(view_of("/cavities", "Pr=1"))


def followed(query, **edits):
    return with_followers(PAGE.parameters, read_link(PAGE, query).values, edits)


def test_beta_follows_pr_only_while_it_has_the_direct_solutions_value():
    # Sills's own is 0.56; Chapman's shear layer has 0.601 at Pr = 1.
    assert followed("", Pr="1") == {"Pr": "1", "beta": "0.61"}
    assert followed("Pr=1&beta=0.61", Pr="0.72")["beta"] == "0.56"
    assert followed("", Pr="10")["beta"] == "1"  # the slider's end
    assert followed("", Pr="5", beta="0.7")["beta"] == "0.7"
    for query, edits in [("beta=0.7", {"Pr": "5"}), ("Pr=5", {"Pr": "6"}), ("", {"Pr": "x"})]:
        assert followed(query, **edits) == edits


def test_moving_pr_on_the_page_keeps_the_two_readouts_together_and_the_link_holds_both():
    state = redraw(PAGE, Request({"query": "", "edits": {"Pr": "5"}})).state
    view = view_of("/cavities", state["query"])
    direct, technique = (float(re.search(r"\d\.\d+", r.headline)[0]) for r in view.readouts[:2])
    # With Sills's β for air they are 0.19 apart; in air itself, 0.01.
    assert technique == pytest.approx(direct, abs=0.03)
    assert "beta=" in state["query"]
    assert "dashed curves use" not in state["parts"]["messages"]


def test_a_released_link_that_gives_only_pr_keeps_sills_beta():
    view = view_of("/cavities", "Pr=5")
    technique = cavities.correlate(4, 1.0, 5.0, last_length=1.0, shear_ratio=0.56)
    assert view.readouts[1].headline.endswith(f"{technique.overall_ratio:.3f}")


@pytest.mark.parametrize(("count", "prandtl", "first"), [(4, 0.72, 1), (12, 10, 20), (2, 0.5, 0.2)])
def test_the_curve_against_spacing_is_the_solvers_between_its_solved_points(count, prandtl, first):
    chart = view_of("/cavities", f"count={count}&Pr={prandtl}&first={first}").charts["spacing"]()
    direct, technique = chart.series[:2]
    for index in (5, 29, 54):
        given = (count, direct.x[index], prandtl)
        for curve, method in ((direct, cavities.solve), (technique, cavities.correlate)):
            ratio = method(*given, first_length=first * given[1]).overall_ratio
            assert curve.y[index] == pytest.approx(ratio, abs=0.001)  # the grid's own error


@pytest.mark.parametrize("tab", ["stanton", "local", "overall", "spacing", "heating"])
def test_a_family_over_spacing_is_markers_on_one_curve(tab):
    reply = answer(PAGE, read_link(PAGE, f"family=Lstar&tab={tab}&pins=count=2"))
    assert reply.figure["layout"]["xaxis"]["title"]["text"] == "Spacing, L*"
    traces = {trace["name"]: trace for trace in reply.figure["data"]}
    assert traces["L* = 1"]["mode"] == "markers"
    # 0.910 and 0.828 are from the independent solver of docs/cavities.md.
    assert traces["L* = 1"]["y"] == pytest.approx([0.910], abs=0.003)
    pin = traces["Pin 1: Number of cavities = 2"]
    assert np.interp(1, pin["x"], pin["y"]) == pytest.approx(0.828, abs=0.003)
    assert ("instead" in reply.state["parts"]["messages"]) == (tab != "spacing")


@pytest.mark.parametrize(
    ("query", "words"), [("Lstar=0.3", ">L* = 0.3<"), ("count=1&first=2", ">2 × L* = 2<")]
)
def test_the_sketch_marks_the_spacing(query, words):
    assert words in view_of("/cavities", query).sketch
