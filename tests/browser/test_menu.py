"""The menu, by mouse, keyboard and touch, and without the app."""

import pytest
from playwright.sync_api import expect

from blui.paths import ASSETS
from tests.browser.test_accessibility import PAGES, each_theme, violations
from tests.browser.test_narrow_screens import assert_fits_in_a_wide_font

OPENER, LIST = "nav .effects button", "nav .groups"


@pytest.mark.parametrize(("width", "most"), [(1366, 0.5), (390, 1)])
def test_it_takes_one_row_and_leaves_room_on_a_laptop(width, most, visit):
    page = visit("/wall-temperature", width=width).page  # the longest name
    boxes = [entry.bounding_box() for entry in page.locator("nav > *").all()]
    middles = [box["y"] + box["height"] / 2 for box in boxes]
    assert max(middles) - min(middles) < 5  # a second row would be 30 px lower
    assert sum(box["width"] for box in boxes) < most * width


def test_a_finger_reaches_every_page_on_a_phone(visit):
    page = visit("/blowing", width=390, height=664, touch=True).page
    page.tap(OPENER)
    for effect in PAGES:
        entry = page.locator(LIST).get_by_role("link", name=effect.name)
        expect(entry).to_be_in_viewport(ratio=1)
        assert entry.bounding_box()["height"] >= 40
    page.touchscreen.tap(4, 650)
    expect(page.locator(LIST)).to_be_hidden()
    page.tap(OPENER)
    page.locator(LIST).get_by_role("link", name="Roughness").tap()
    expect(page.locator("header h1")).to_have_text("Roughness")
    expect(page.locator(LIST)).to_be_hidden()


def test_the_keyboard_works_it_and_it_shows_the_open_page(visit):
    page = visit("/blowing").page
    opener, entries = page.locator(OPENER), page.locator(f"{LIST} a")
    expect(opener).to_contain_text("Blowing")
    opener.press("Enter")
    expect(page.locator("nav [aria-current=page]")).to_have_text("Blowing")
    page.keyboard.press("Tab")
    expect(entries.first).to_be_focused()
    page.keyboard.press("Escape")
    expect(opener).to_be_focused()
    expect(entries.first).to_be_hidden()
    page.keyboard.press("ArrowUp")
    expect(entries.last).to_be_focused()
    page.keyboard.press("Tab")
    expect(entries.first).to_be_hidden()
    for key in ("Shift+Tab", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page).to_have_title("Wall temperature · Stanton")
    expect(opener).to_contain_text("Wall temperature")
    expect(entries.first).to_be_hidden()
    page.locator("nav").get_by_role("link", name="Design").click()
    expect(opener).to_have_text("Effects")


def test_it_passes_axe_and_fits_a_phone_while_open(visit):
    page = visit("/mixed-convection").page
    page.click(OPENER)
    for theme in each_theme(page):
        assert violations(page) == [], theme
    assert_fits_in_a_wide_font(page, "html")


def test_its_script_needs_no_other(visit, browser):
    markup = visit("/mixed-convection").page.locator("nav").evaluate("nav => nav.outerHTML")
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(markup.replace(">Mixed convection</span>", "></span>"))
        expect(page.locator(OPENER)).to_have_text("Effects")
        page.add_style_tag(path=ASSETS / "style.css")
        page.add_script_tag(path=ASSETS / "menu.js")
        expect(page.locator(OPENER)).to_contain_text("Mixed convection")
        page.click(OPENER)
        expect(page.locator(LIST)).to_be_visible()
        page.keyboard.press("Escape")
        expect(page.locator(LIST)).to_be_hidden()
