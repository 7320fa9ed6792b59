import re
import sys
from html import unescape
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from blui.kit.site import load_pages
from tests.browser.visitor import PLOT
from tests.conftest import ROOT
from tests.serving import serving

BLOWING = next(page for page in load_pages() if page.path == "/blowing")


def curves(visitor):
    return dict(visitor.page.evaluate(f"{PLOT}.data.map(trace => [trace.name, trace.y])"))


def test_pins_stay_while_the_slider_moves_and_survive_a_link(visit):
    visitor = visit("/blowing?F=0.001")
    first = curves(visitor)["Solver"]
    visitor.change(lambda: visitor.press("Pin curve"))
    visitor.change(lambda: visitor.drag(visitor.sliders()[0], 0.7))
    assert curves(visitor)["Pin 1: F = 0.001"] == first != curves(visitor)["Solver"]
    visitor.change(lambda: visitor.press("Pin curve"))
    visitor.change(visitor.page.get_by_role("link", name="Asymptotic suction").click)
    colleague = visit(visitor.copy_link())
    assert colleague.curves() == visitor.curves()
    assert sum(name.startswith("Pin") for name in curves(colleague)) == 2
    colleague.change(lambda: colleague.press("Remove Pin 1"))
    assert first not in curves(colleague).values()


def test_a_seventh_pin_is_not_offered(visit):
    visitor = visit("/blowing?pins=" + "~".join(f"Pr={n}" for n in range(1, 7)))
    expect(visitor.page.get_by_role("button", name="Pin curve")).to_be_disabled()


def test_one_click_draws_a_family_and_another_takes_it_away(visit):
    visitor = visit("/blowing")
    plain = visitor.curves()
    visitor.change(lambda: visitor.press("Family of curves over Prandtl number"))
    assert curves(visitor)["Pr = 3"] == curves(visit("/blowing?Pr=3"))["Solver"]
    visitor.change(lambda: visitor.press("Family of curves over Prandtl number"))
    assert visitor.curves() == plain


def test_a_slider_plays_until_it_is_stopped(visit):
    visitor = visit("/blowing")
    windows = visitor.windows()
    visitor.press("Play Blowing fraction")
    for _ in range(4):
        visitor.wait_for_curves(visitor.curves(), same=False)
        assert visitor.windows() == windows
    visitor.press("Play Blowing fraction")
    visitor.settle()
    assert visit(visitor.copy_link()).curves() == visitor.curves()


def test_a_lesson_asks_then_sets_the_sliders_and_gives_the_reason(visit):
    lesson, visitor = next(iter(BLOWING.lessons.values())), visit("/blowing")
    page, card = visitor.page, visitor.page.locator("#lesson")
    page.locator(".lessons a").first.click()
    expect(card.locator(".guesses a")).to_have_count(len(lesson.guesses))
    visitor.settle()
    before, reason = curves(visitor)["Solver"], lesson.reason.replace("_", "")
    expect(card).not_to_contain_text(reason)
    visitor.change(card.locator(".guesses a").nth(lesson.answer).click)
    expect(card).to_contain_text("You were right")
    expect(card).to_contain_text(reason)
    assert curves(visitor)["Solver"] == curves(visit(f"/blowing?{lesson.after}"))["Solver"]
    assert before in curves(visitor).values()
    visitor.press("Close the lesson")
    expect(card).to_be_hidden()


def test_the_embedding_snippet_shows_the_chosen_sliders_and_the_chart(visit, tmp_path):
    visitor = visit("/acceleration?F=0.002")
    page = visitor.page
    visitor.press("Share")
    expect(page.get_by_alt_text("QR code of the link")).to_be_visible()
    page.locator(".embedding").get_by_role("checkbox", name="Prandtl").check()
    snippet = page.get_by_label("HTML to embed").input_value()
    embedded = visit(unescape(re.search('src="(.*?)"', snippet)[1]), width=700)
    assert embedded.curves() == visitor.curves()
    names = [slider.get_attribute("aria-label") for slider in embedded.sliders()]
    assert names == ["Acceleration K", "Prandtl number Pr"]
    embedded.change(lambda: embedded.drag(embedded.sliders()[0], 0.2))

    (tmp_path / "index.html").write_text(f"<h1>Week 6</h1>{snippet}", encoding="utf-8")
    course = page.context.new_page()
    course.goto((tmp_path / "index.html").as_uri())
    frame = course.frame_locator("iframe")
    expect(frame.locator(".scatterlayer").first).to_be_visible()
    for part in ("nav", "header", "#explanation", ".presets >> nth=0"):
        expect(frame.locator(part)).to_be_hidden()


def test_large_type_comes_and_goes(visit):
    visitor = visit("/blowing")
    visitor.press("Share")
    visitor.page.get_by_role("button", name="Large type", exact=True).click()
    visitor.page.wait_for_function(f"{PLOT}.layout.font.size > 20")
    expect(visitor.page.locator("#chart")).to_be_in_viewport(ratio=1)
    visitor.press("Leave large type")
    expect(visitor.page.locator("nav")).to_be_visible()


# The longest notices that each kind of page gives, some of them folded.
WORDY = [
    "/turbulence?K=2e-6&Tu=12&Pr=50",
    "/wall-temperature?U=60&Pr=50&dT0=30&lesson=hotter",
    "/high-speed?M=8&TwTr=2&pins=M=0",
    "/cavities?LD=45&Pr=5&family=Lstar",
    "/design#preset=nozzle",
]


@pytest.mark.parametrize(("width", "height"), [(1366, 768), (1920, 1080)])
def test_in_large_type_every_notice_is_whole_and_on_the_screen(width, height, visit):
    visitor = visit("/blowing?display=present", width=width, height=height)
    page = visitor.page
    for link in WORDY:
        path, query, fragment = urlsplit(link)[2:]
        page.evaluate("link => stanton.go(link)", f"{path}?display=present&{query}#{fragment}")
        page.wait_for_selector("main:not([inert]) #messages .message")
        visitor.settle()
        for opener in page.locator(".more-notices summary").all():
            opener.click()
        for notice in page.locator("#messages .message").all():
            expect(notice, link).to_be_in_viewport(ratio=0.99)
        assert page.evaluate("scrollY") == 0
        page.wait_for_function(f"{PLOT}.layout.height === {PLOT}.clientHeight")
        assert page.locator("#chart").bounding_box()["height"] >= 220


def test_everything_works_under_a_prefix(visit):
    with serving([sys.executable, "app.py", "--prefix", "/me340/heat"], ROOT) as (address, _):
        assert address.endswith("/me340/heat")
        visitor = visit(f"{address}/")
        page = visitor.page
        page.locator(".card", has_text="Blowing").first.click()
        page.wait_for_selector(".scatterlayer")
        visitor.change(lambda: visitor.drag(visitor.sliders()[0], 0.3))
        assert visitor.copy_link().startswith(f"{address}/blowing?F=")
        colleague = visit(page.url)
        assert colleague.curves() == visitor.curves()
        colleague.leave()
        visitor.press("Share")
        expect(page.get_by_alt_text("QR code of the link")).to_be_visible()
        page.keyboard.press("Escape")
        visitor.press("Open in Design")
        expect(page.locator("#field-blowing")).to_have_value(re.compile("^-0.00"))
        page.get_by_role("link", name="Validation", exact=True).click()
        page.locator(".validation a[data-internal]").first.click()
        page.wait_for_selector(".scatterlayer")
        assert page.url.startswith(f"{address}/")
        visitor.leave()  # before the server goes away


def test_the_keyboard_moves_a_slider_that_speaks_its_value(visit):
    visitor = visit("/wall-temperature")
    slider = visitor.page.get_by_role("slider", name="Wall above stream")
    expect(slider).to_have_attribute("aria-valuetext", "13.1 K")
    visitor.change(lambda: slider.press("ArrowRight"))
    expect(slider).to_have_attribute("aria-valuetext", re.compile(r"^13\.[2-9] K"))


@pytest.mark.parametrize("action", ["hover", "focus"])
def test_a_symbol_explains_itself(action, visit):
    page = visit("/blowing").page
    getattr(page.locator("#readouts abbr").first, action)()
    expect(page.get_by_role("tooltip")).to_contain_text("Stanton number")


def test_the_chart_reads_as_text_and_as_a_table(visit):
    visitor = visit("/blowing")
    visitor.page.get_by_text("This chart as text").click()
    last = f"{curves(visitor)['Solver'][-1]:.4g}"
    expect(visitor.page.locator("#chart-summary")).to_contain_text(f"and {last} at Re_x = 2e6")
    expect(visitor.page.locator("#chart-table table").first.locator("td").last).to_have_text(last)


def test_on_a_phone_the_chart_stays_in_view_while_the_last_slider_is_dragged(visit):
    visitor = visit("/acceleration", width=390, height=664)
    visitor.change(lambda: visitor.drag(visitor.sliders()[-1], 0.8))
    assert visitor.page.evaluate("scrollY") > 0
    expect(visitor.page.locator("#chart")).to_be_in_viewport(ratio=0.99)
