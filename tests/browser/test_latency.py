"""A user who does not wait for a slow server loses nothing, and is shown nothing stale."""

from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

HOLD_REPLIES = """() => {
  const ordinary = window.fetch;
  const released = new Promise((resolve) => (window.release = resolve));
  window.fetch = (...request) => released.then(() => ordinary(...request));
}"""


def held(visit, link):
    visitor = visit(link)
    visitor.settle()
    visitor.page.evaluate(HOLD_REPLIES)
    return visitor


def released_settings(visitor):
    visitor.page.evaluate("release()")
    visitor.settle()
    return parse_qs(urlsplit(visitor.page.url).query)


def test_a_change_made_while_a_link_opens_goes_on_top_of_it(visit):
    visitor = held(visit, "/blowing?Pr=2")
    visitor.page.evaluate("stanton.go('/blowing?F=0.006')")
    visitor.page.get_by_role("tab", name="Friction", exact=True).click()
    visitor.page.wait_for_timeout(200)
    assert released_settings(visitor) == {"F": ["0.006"], "tab": ["friction"]}
    expect(visitor.box("Blowing")).to_have_value("0.006")


def test_back_returns_to_a_change_that_had_no_reply(visit):
    visitor = held(visit, "/blowing?F=0.002")
    visitor.sliders()[0].press("End")
    expect(visitor.box("Blowing")).to_have_value("0.01")
    visitor.page.evaluate("stanton.go('/blowing?Pr=5')")
    visitor.page.go_back()
    assert released_settings(visitor) == {"F": ["0.01"]}


def test_a_preset_keeps_a_pin_that_had_no_reply(visit):
    visitor = held(visit, "/blowing?F=0.002")
    visitor.press("Pin curve")
    visitor.page.locator(".presets a").first.click()
    assert "pins" in released_settings(visitor)


def test_the_old_page_is_out_of_use_until_the_new_one_comes(visit):
    visitor = held(visit, "/blowing")
    visitor.choose_page("Roughness")
    expect(visitor.page.locator("main")).to_have_css("opacity", "0.4")
    visitor.page.evaluate("release()")
    expect(visitor.page.locator("header h1")).to_have_text("Roughness")
    expect(visitor.page.locator("main")).to_have_css("opacity", "1")


def test_a_designs_waiting_edits_survive_leaving_the_page(visit):
    visitor = held(visit, "/design")
    speed = visitor.page.locator("[data-field=velocity]")
    speed.fill("55")
    speed.press("Tab")
    visitor.choose_page("Blowing")
    visitor.page.evaluate("release()")
    expect(visitor.page.locator("header h1")).to_have_text("Blowing")
    visitor.page.go_back()
    expect(speed).to_have_value("55")


def test_a_thumb_held_through_a_change_of_link_follows_when_let_go(visit):
    visitor = visit("/blowing")
    visitor.settle()
    move = visitor.grab(visitor.sliders()[0])
    visitor.change(lambda: move(0.9))
    visitor.follow("/blowing?F=0.001")
    visitor.page.mouse.up()
    expect(visitor.sliders()[0]).to_have_value("0.001")


def test_the_address_and_the_other_thumbs_keep_up_during_a_play(visit):
    visitor = visit("/blowing")
    visitor.settle()
    visitor.page.locator("[data-play=F]").click()
    visitor.box("Prandtl").fill("10")
    thumb = visitor.page.get_by_role("slider", name="Prandtl")
    expect(thumb).to_have_value("1")
    visitor.page.wait_for_function("location.search.includes('Pr=10')")
