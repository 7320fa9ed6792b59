"""No page is wider than a phone, whatever its font: what cannot wrap scrolls in its own box."""

import sys

import pytest

from tests.browser.test_accessibility import LINKS, violations

# Text is then a fifth wider than in DejaVu Sans, itself among the widest of system fonts.
WIDE_FONT = "* { font-weight: bold !important; letter-spacing: 0.04em !important; }"
WIDTHS = (390, 320)  # a usual phone, and the least that WCAG's rule on reflow asks for
STICKING_OUT = """selector => {
  const frame = document.querySelector(selector);
  if (frame.scrollWidth <= frame.clientWidth) return [];
  const edge = frame.getBoundingClientRect().left + frame.clientWidth;
  const beyond = [...frame.querySelectorAll(':not(.scrolls *, svg *, math *)')].filter(
    (part) => part.getBoundingClientRect().right > edge + 0.5
  );
  return [frame.scrollWidth, ...beyond.slice(0, 6).map((part) => part.outerHTML.slice(0, 150))];
}"""


def assert_fits_in_a_wide_font(page, selector):
    page.add_style_tag(content=WIDE_FONT)
    for width in WIDTHS:
        page.set_viewport_size({"width": width, "height": 844})
        assert page.evaluate(STICKING_OUT, selector) == [], width
    assert violations(page) == []


@pytest.mark.parametrize("link", LINKS, ids=lambda link: link.partition("?lesson")[0])
def test_a_page_with_everything_unfolded(link, visit):
    page = visit(link, width=390, height=844).page
    page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    if page.locator("#chart").count():
        page.wait_for_selector("#chart-table table", state="attached")
    assert_fits_in_a_wide_font(page, "html")


def test_the_share_dialog(visit):
    visitor = visit("/blowing", width=390, height=844)
    visitor.press("Share")
    visitor.page.wait_for_selector("dialog[open] .qr img")
    assert_fits_in_a_wide_font(visitor.page, "dialog[open]")


def test_the_table_dialog(visit):
    visitor = visit("/design", width=390, height=844)
    visitor.press("Speed table")
    visitor.box("Table text").fill("distance_from_the_leading_edge [mm],U [m/s]\n0,10\n900,20")
    visitor.page.wait_for_selector("#table-reading option:has-text('leading')", state="attached")
    assert_fits_in_a_wide_font(visitor.page, "dialog[open]")


def test_the_keyboard_scrolls_a_wide_table(visit):
    page = visit("/turbulence", width=320, height=844).page
    box = page.locator("#explanation .scrolls:has(table)").first
    box.press("ArrowRight")
    page.wait_for_function("document.activeElement.scrollLeft > 0")
    assert box.evaluate("box => box.scrollLeft > 0 && window.scrollX === 0")


@pytest.mark.skipif(sys.platform != "linux", reason="only there does Chromium use fontconfig")
@pytest.mark.parametrize("family", ["system-ui", "DejaVu Serif", "Liberation Sans", "Noto Sans"])
def test_the_browser_sees_only_the_tests_own_fonts(family, browser):
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(f"<p style='font-family: {family}'>Stanton</p>")
        page.locator("p").bounding_box()  # lays it out
        tools = context.new_cdp_session(page)
        for domain in ("DOM", "CSS"):
            tools.send(f"{domain}.enable")
        root = tools.send("DOM.getDocument")["root"]["nodeId"]
        text = tools.send("DOM.querySelector", {"nodeId": root, "selector": "p"})
        fonts = tools.send("CSS.getPlatformFontsForNode", text)["fonts"]
    assert [font["familyName"] for font in fonts] == ["DejaVu Sans"]
