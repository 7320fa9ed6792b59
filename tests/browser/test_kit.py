"""Typing, bad input, navigation and a lost server, which are the same on every page."""

import sys

import pytest
from playwright.sync_api import expect

from blui.kit.site import load_pages
from tests.browser.visitor import SHARE
from tests.conftest import ROOT
from tests.serving import serving


def enter(visitor, name, text):
    visitor.box(name).fill(text)
    visitor.box(name).press("Enter")


@pytest.mark.parametrize("text", ["2.5e-6", "2,5e-6", " 2.5E-06 "])
def test_a_number_can_be_typed_as_people_write_it(text, visit):
    visitor = visit("/acceleration")
    visitor.change(lambda: enter(visitor, "Acceleration", text))
    assert visitor.page.url.endswith("?K=2.5e-6")
    expect(visitor.sliders()[0]).to_have_value("2.5")


def test_a_typed_value_between_the_sliders_notches_is_kept_exactly(visit):
    visitor = visit("/acceleration")
    visitor.change(lambda: visitor.box("Prandtl").fill("0.7123"))
    visitor.change(lambda: visitor.sliders()[0].press("ArrowRight"))
    assert visitor.copy_link().endswith("?K=2.25e-6&Pr=0.7123")


def test_the_keyboard_takes_a_log_slider_to_both_its_ends(visit):
    """Pr runs from 0.1 to 50, which is not a whole number of the slider's steps."""
    visitor = visit("/blowing")
    slider = visitor.page.get_by_role("slider", name="Prandtl")
    for key, text in (("End", "50"), ("ArrowLeft", "48"), ("Home", "0.1")):
        visitor.change(lambda key=key: slider.press(key))
        assert visitor.page.url.endswith(f"?Pr={text}")
    visitor.follow("/blowing?Pr=50")
    assert slider.evaluate(SHARE) == pytest.approx(1)


def test_a_bad_box_is_named_and_everything_else_is_kept(visit):
    visitor = visit("/acceleration?K=1e-6&F=0.002")
    before, problems = visitor.curves(), visitor.page.locator("#problems")
    enter(visitor, "Acceleration", "fast")
    expect(problems).to_contain_text("Acceleration (K): “fast” is not a number. Using 1e-6.")
    assert visitor.curves() == before
    visitor.change(lambda: enter(visitor, "Prandtl", "0.9"))
    expect(problems).to_contain_text("fast")
    visitor.change(lambda: enter(visitor, "Acceleration", "2e-6"))
    expect(problems).to_be_empty()
    assert visitor.page.url.endswith("?K=2e-6&F=0.002&Pr=0.9")


def test_a_bad_link_is_named_and_its_good_values_are_kept(visit):
    visitor = visit("/acceleration?K=nan&F=0.002&Pr=900&end=6e5&end=7e5&<b>colour</b>=red")
    for words in ("(K)", "(Pr)", "(end)", "<b>colour</b>"):
        expect(visitor.page.locator("#problems")).to_contain_text(words)
    assert visitor.curves() == visit("/acceleration?F=0.002&end=6e5").curves()


def test_choosing_a_shape_shows_its_sliders(visit):
    visitor = visit("/wall-temperature")
    visitor.page.locator("input[aria-label=Shape]").click()
    visitor.change(visitor.page.get_by_role("option", name="Double pulse").click)
    expect(visitor.page.get_by_role("slider", name="Gap")).to_be_visible()
    expect(visitor.page.get_by_role("slider", name="At the leading edge")).to_have_count(0)


def test_free_form_points_are_dragged_added_removed_and_typed(visit):
    visitor = visit("/wall-temperature?shape=points")
    page, handles = visitor.page, visitor.page.locator(".pad:visible circle")
    expect(handles).to_have_count(4)

    def centre(index):
        box = handles.nth(index).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    x, y = centre(1)
    visitor.change(lambda: (page.mouse.move(x, y), page.mouse.down(), page.mouse.move(x, y + 30)))
    page.mouse.up()
    visitor.change(lambda: page.mouse.click(x + 85, y + 70))
    expect(handles).to_have_count(5)
    visitor.change(lambda: page.mouse.dblclick(*centre(0)))
    expect(handles).to_have_count(4)
    assert visit(visitor.copy_link()).curves() == visitor.curves()
    visitor.change(lambda: visitor.box("Wall temperature points").fill("0 5\n1,2\t7,5"))
    expect(handles).to_have_count(2)
    assert page.url.endswith("dTpoints=0:5;1.2:7.5")


def test_the_home_page_leads_to_every_effect_and_back(visit):
    visitor = visit("/")
    for index, page in enumerate(load_pages()):
        card = visitor.page.locator(".card").nth(index)
        assert card.locator("img").evaluate("image => image.decode().then(() => true)")
        card.click()
        expect(visitor.page.locator("header h1")).to_have_text(page.name)
        visitor.page.wait_for_selector("#chart .main-svg")
        visitor.change(lambda: visitor.sliders()[0].press("ArrowRight"))
        visitor.page.go_back()
        expect(visitor.page.locator(".card").first).to_be_visible()


def test_an_unknown_address_says_so(visit):
    expect(visit("/nowhere").page.locator("h1")).to_have_text("Page not found")


def test_a_lost_server_is_reported_and_the_page_recovers(visit):
    command = [sys.executable, "app.py"]
    with serving(command, ROOT) as (address, _):
        visitor = visit(address + "/blowing")
        visitor.settle()
    before = visitor.curves()
    visitor.sliders()[0].press("ArrowRight")
    expect(visitor.page.locator(".offline")).to_be_visible(timeout=15_000)
    with serving(command, ROOT, port=address.rpartition(":")[2]):
        visitor.wait_for_curves(before, same=False)
        expect(visitor.page.locator(".offline")).to_be_hidden()
        visitor.leave()  # or a late request would find this server gone too
    visitor.faults.clear()  # the refused requests


def test_one_lost_request_goes_again_unnoticed(visit):
    visitor = visit("/blowing")
    visitor.settle()
    visitor.page.route("**/_redraw", lambda route: route.abort(), times=1)
    visitor.page.evaluate(
        "new MutationObserver(() => window.complained ||= document.body.matches('.disconnected'))"
        ".observe(document.body, {attributes: true})"
    )
    visitor.change(lambda: visitor.sliders()[0].press("ArrowRight"))
    assert not visitor.page.evaluate("window.complained")
    assert visitor.faults.pop().endswith("ERR_FAILED")


@pytest.mark.parametrize(("name", "ready"), [("Roughness", "St"), ("Design", "friction drag")])
def test_a_page_asked_for_while_the_server_is_away_comes_when_it_returns(name, ready, visit):
    visitor = visit("/", fresh=True)  # with no copy of Plotly
    visitor.page.route("**/_*", lambda route: route.abort())
    visitor.page.route("**/*plotly*", lambda route: route.abort())
    visitor.choose_page(name)
    expect(visitor.page.locator(".offline")).to_be_visible(timeout=15_000)
    visitor.page.unroute_all()
    expect(visitor.page.locator("#readouts")).to_contain_text(ready)
    expect(visitor.page.locator(".scatterlayer .trace").first).to_be_attached()
    expect(visitor.page.locator(".offline")).to_be_hidden()
    visitor.faults.clear()  # the lost requests


def test_refused_settings_leave_no_old_curve(visit):
    visitor = visit("/blowing")
    visitor.settle()
    before = visitor.curves()
    visitor.change(lambda: visitor.page.evaluate("stanton.type('F', '1'.repeat(600000))"))
    assert visitor.curves() == "[]"
    expect(visitor.page.locator("#problems")).to_contain_text("refused")
    visitor.change(lambda: enter(visitor, "Blowing", "0.003"))
    assert visitor.curves() == before
    assert "413" in visitor.faults.pop()


def test_a_reset_straight_after_a_slider_moves_restores_its_box_and_thumb(visit):
    visitor = visit("/blowing")
    visitor.settle()
    visitor.sliders()[0].press("ArrowRight")
    visitor.follow("/blowing")
    visitor.page.wait_for_timeout(400)  # longer than the box's pause
    expect(visitor.box("Blowing")).to_have_value("0.003")
    expect(visitor.sliders()[0]).to_have_value("0.003")
    assert visitor.page.url.endswith("/blowing")


def test_a_finger_on_a_track_scrolls_the_page_or_slides_but_not_both(visit):
    visitor = visit("/blowing", width=390, height=844, touch=True)
    visitor.settle()
    page = visitor.page
    screen = visitor.devtools()

    def swipe(right, up):
        track = visitor.sliders()[0].bounding_box()
        x, y = track["x"] + 10, track["y"] + track["height"] / 2
        for step, kind in enumerate(["touchStart", *["touchMove"] * 8, "touchEnd"]):
            points = [{"x": x + step * right, "y": y - step * up}] * (kind != "touchEnd")
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
            page.wait_for_timeout(30)

    page.evaluate("scrollTo(0, 200)")
    visitor.change(lambda: swipe(12, 0))
    slid = page.url
    assert "F=-" in slid
    assert page.evaluate("scrollY") == 200
    swipe(0, 12)
    visitor.settle()
    assert page.evaluate("scrollY") > 200
    assert page.url == slid
    track = visitor.sliders()[0].bounding_box()
    visitor.change(lambda: visitor.sliders()[0].tap(position={"x": track["width"] - 2, "y": 12}))
    assert page.url.endswith("?F=0.01")


def test_links_opened_in_quick_succession_do_not_mix(visit):
    visitor = visit("/blowing")
    for pause in (0, 200, 400):
        visitor.page.evaluate("stanton.go('/blowing?Pr=5'); stanton.settled()")
        visitor.page.wait_for_timeout(pause)
        visitor.follow("/blowing?F=0.001")
        visitor.page.wait_for_timeout(600)  # longer than the typing pause
        assert visitor.page.url.endswith("/blowing?F=0.001")
        expect(visitor.box("Prandtl")).to_have_value("0.7")


def test_a_slider_overwrites_what_was_typed(visit):
    visitor = visit("/blowing")
    visitor.change(lambda: visitor.box("Blowing").fill("0,001"))
    visitor.change(lambda: visitor.drag(visitor.sliders()[0], 1.0))
    expect(visitor.box("Blowing")).to_have_value("0.01")
    assert visitor.copy_link().endswith("?F=0.01")


def test_a_preset_keeps_the_closure_and_the_error_band(visit):
    visitor = visit("/acceleration")
    visitor.page.locator("[data-control=closure] input").first.click()
    visitor.change(visitor.page.get_by_role("option", name="and STAN5").click)
    visitor.change(lambda: visitor.press("± Error"))
    preset = visitor.page.get_by_role("link", name="Relaminarization")
    visitor.change(preset.click)
    assert '"STAN5"' in visitor.curves()
    expect(preset).to_have_attribute("data-current", "")
    expect(visitor.page.get_by_role("button", name="± Error")).to_have_attribute(
        "aria-pressed", "true"
    )
    expect(visitor.page.locator("#chart-summary")).to_contain_text("Error band: from")


def test_unfolded_notices_stay_open_as_the_settings_change(visit):
    visitor = visit("/acceleration?K=4.5e-6&Pr=30&end=1.2e6")
    visitor.page.get_by_text("1 more warning").click()
    visitor.change(lambda: enter(visitor, "Prandtl", "40"))
    expect(visitor.page.get_by_text("rises more than tenfold")).to_be_visible()
