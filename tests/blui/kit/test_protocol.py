"""What the requests and replies of Design and the effect pages have in common."""

import dataclasses
import re

import pytest

from blmodels import InputError
from blui import colours
from blui.kit.effect_page import effect_page
from blui.kit.parameters import Number
from blui.kit.protocol import Request
from blui.kit.replies import chart_as_csv, redraw
from blui.kit.shared_parameters import chart_settings
from blui.paths import PAGES as FOLDER
from blui.server.home import home_page
from tests.blui.kit.test_pages import PAGES
from tests.conftest import ROOT


def state(page, **request):
    return redraw(page, Request(request)).state


@pytest.fixture
def example():
    """The page that the guide's "Adding a page" prints."""
    from app import app  # noqa: F401  Dash needs an app before it can make a link

    guide = (ROOT / "docs" / "architecture.md").read_text("utf-8").partition("## Adding a page")[2]
    names = {}
    exec(re.search(r"```python\n(.*?)```", guide, re.S)[1], names)
    return names["PAGE"]


def test_a_refused_edit_is_marked_and_sent_back_and_the_others_apply():
    reply = state(PAGES["/acceleration"], query="K=1e-6", edits={"K": "fast", "F": "0,002"})
    assert (reply["query"], reply["resend"]) == ("K=1e-6&F=0.002", {"K": "fast"})
    assert [key for key, control in reply["controls"].items() if control["bad"]] == ["K"]


def test_an_edit_unlike_a_link_implies_no_mode():
    page = PAGES["/acceleration"]
    assert state(page, edits={"beta": "2"})["controls"]["mode"]["text"] == "accelerate"
    assert state(page, query="beta=2")["controls"]["mode"]["text"] == "decelerate"


def test_a_links_bad_value_marks_no_box_and_stays_in_the_address():
    reply = state(PAGES["/acceleration"], type="open", query="?K=fast")
    assert "fast" in reply["parts"]["problems"]
    assert (reply["controls"]["K"]["bad"], reply["resend"], reply["history"]) == (False, {}, "keep")


def test_a_csv_has_the_curves_of_the_chart_and_its_pins():
    request = Request({"query": "pins=F=0"})
    text = chart_as_csv(PAGES["/blowing"], request).state["download"]
    names = {row.partition(",")[0] for row in text.splitlines()[1:]}
    assert names == {trace["name"] for trace in redraw(PAGES["/blowing"], request).figure["data"]}
    assert text.startswith("\ufeffcurve,")


def test_a_refused_csv_says_why():
    def unsolvable(values):
        raise InputError("the speed", "must be positive")

    reply = chart_as_csv(dataclasses.replace(PAGES["/blowing"], view=unsolvable), Request({}))
    assert "download" not in reply.state
    assert "cannot be solved: the speed must be positive" in reply.state["parts"]["problems"]


def test_no_pin_has_a_quantitys_colour():
    named = {value for name, value in vars(colours).items() if name.isupper()}
    assert len(set(colours.PINS) - named - set(colours.FAMILY)) == 6


def test_the_guides_page_works_from_its_one_file(example):
    figure, reply = redraw(example, Request({"query": "U=30&pins=default&family=U"}))
    assert reply["parts"]["problems"] == ""
    assert figure["data"][1]["name"] == "Pin 1: U = 20 m/s"
    assert "<math" in str(effect_page(example, reply))
    assert "Hot plate" in str(home_page([example], FOLDER / "home.md"))


def test_a_number_with_no_range_has_a_box_and_no_slider_or_family(example):
    page = dataclasses.replace(example, inputs=[Number("U", "Speed", 20), example.inputs[1]])
    reply = state(page, query="U=55&family=U")
    assert reply["controls"]["U"]["text"] == "55"
    assert "“U” is not one of none" in reply["parts"]["problems"]
    assert 'type="range"' not in str(effect_page(page, reply))
    assert 'type="range"' in str(effect_page(example, state(example)))


def test_a_shared_parameter_does_not_imply_a_tab_that_the_page_lacks(example):
    page = dataclasses.replace(example, inputs=[*example.inputs, *chart_settings()])
    reply = state(page, query="station=50")
    assert (reply["controls"]["tab"]["text"], reply["parts"]["problems"]) == ("h", "")
