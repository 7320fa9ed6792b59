import pytest

from blui.kit.comparison import family_levels
from blui.kit.links import read_link, write_link
from blui.kit.parameters import Number
from blui.kit.replies import answer
from blui.kit.site import load_pages
from blui.server.sharing import qr_html

PAGES = {page.path: page for page in load_pages()}
every_page = pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)


def reply(path, query):
    return answer(PAGES[path], read_link(PAGES[path], query))


def curves(path, query):
    return {trace.get("name"): trace["y"] for trace in reply(path, query).figure["data"]}


@every_page
def test_any_preset_can_be_pinned_and_survives_its_link(page):
    for preset in page.presets:
        values = page.defaults | {"pins": (page.pins.of(page.defaults | preset.values), ())}
        assert read_link(page, write_link(page, values)) == (values, [])


@every_page
def test_a_pin_repeats_its_own_curve_on_every_chart(page):
    for tab in page.tabs:
        drawn = curves(page.path, f"tab={tab}&pins=default")
        pin, *_ = (name for name in drawn if name and name.startswith("Pin 1: as now"))
        assert drawn.pop(pin) in [t["y"] for t in reply(page.path, f"tab={tab}").figure["data"]]


@every_page
def test_every_slider_has_a_family_of_values_that_it_accepts(page):
    for slider in (p for p in page.inputs if isinstance(p, Number)):
        levels = family_levels(slider)
        assert 3 <= len(levels) <= 7, slider.key
        assert [slider.parse(slider.format(level)) for level in levels] == levels


def test_pins_are_labelled_by_what_differs():
    names = curves("/blowing", "Pr=0.9&pins=F=0,Pr=0.9~F=0.001,Pr=0.9")
    assert list(names)[-2:] == ["Pin 1: F = 0", "Pin 2: F = 0.001"]


def test_another_curves_warning_is_passed_on():
    assert "outside the validated" in reply("/blowing", "pins=Pr=30").state["parts"]["messages"]


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("pins=F=9", "in a pin's F, “9” is outside the range"),
        ("pins=Q=1", "a pin has no setting “Q”"),
        ("pins=" + "~".join(["default"] * 7), "the most is 6"),
        ("controls=F,Q", "“Q” is not one of"),
    ],
)
def test_a_bad_shared_key_is_named_and_the_rest_is_kept(query, words):
    values, (problem,) = read_link(PAGES["/blowing"], f"{query}&Pr=2")
    assert words in problem.text
    assert values["Pr"] == 2


def test_a_link_too_long_for_a_qr_code_says_so():
    assert "too long" in qr_html(b"x" * 2954)
    assert "<img" in qr_html(b"x" * 2953)


@pytest.mark.parametrize(
    ("path", "query"),
    [
        ("/mixed-convection", "family=U"),
        ("/film-cooling", "family=M&tab=best"),
        ("/film-cooling", "family=theta&tab=superposition"),
        ("/high-speed", "family=TwTr&tab=flux"),
    ],
)
def test_a_family_over_the_x_axis_is_markers_and_not_one_curve_many_times(path, query):
    plain = reply(path, query.partition("&")[2]).figure["data"]
    added = reply(path, query).figure["data"][len(plain) :]
    assert {trace["mode"] for trace in added} == {"markers"}
    assert len({trace["x"][0] for trace in added}) == len(added) >= 3
