"""The chart's quick path must leave just what a full redraw would."""

import pytest
from playwright.sync_api import expect

from tests.browser.visitor import PLOT

DRAWN = f"""[...{PLOT}.querySelectorAll('.scatterlayer path, .shapelayer path, text')]
  .map(e => [e.getAttribute('d'), e.getAttribute('transform'), e.textContent].join())"""


@pytest.mark.parametrize(
    ("link", "shares"),
    [
        ("/blowing?family=Pr", (0.5, 0.3, 0.9, 0.95)),
        ("/wall-temperature", (0.6, 0.9, 0.1, 0.2)),  # the curve breaks, and joins again
        ("/mixed-convection", (0.5, 0.6, 0.7)),  # markers
        ("/turbulence", (0.3, 0.35, 0.4, 0.5)),  # a band moves
        ("/film-cooling", (0.3, 0.4, 0.5)),
    ],
)
def test_a_dragged_chart_is_the_one_that_its_figure_describes(link, shares, visit):
    visitor = visit(link)
    visitor.settle()
    visitor.page.evaluate(f"window.quick = 0; void {PLOT}.on('plotly_transitioned', () => quick++)")
    move = visitor.grab(visitor.sliders()[0])
    for share in shares:
        visitor.change(lambda share=share: move(share))
        afresh = f"""async () => {{
          const copy = document.body.appendChild(document.createElement('div'));
          const {{ data, layout, _fullLayout: {{ width, height }} }} = {PLOT};
          const figure = {{ data, layout: {{ ...layout, width, height }} }};
          await Plotly.newPlot(copy, structuredClone(figure));
          const drawn = {DRAWN.replace(PLOT, "copy")};
          copy.remove();
          return drawn;
        }}"""
        assert visitor.page.evaluate(DRAWN) == visitor.page.evaluate(afresh)
    assert visitor.page.evaluate("quick") > 0


def zoom(visitor):
    mouse, box = visitor.page.mouse, visitor.page.locator(".nsewdrag").first.bounding_box()
    mouse.move(box["x"] + 100, box["y"] + 100)
    mouse.down()
    mouse.move(box["x"] + 500, box["y"] + 150, steps=5)
    mouse.up()
    visitor.settle()
    visitor.page.wait_for_timeout(400)  # or a click would count as this press's second


def test_a_zoom_outlives_a_drag(visit):
    visitor = visit("/blowing")
    visitor.settle()
    whole = visitor.windows()
    zoom(visitor)
    zoomed = visitor.windows()
    assert zoomed != whole
    for share in (0.5, 0.55, 0.6):
        visitor.change(lambda share=share: visitor.drag(visitor.sliders()[0], share))
    assert visitor.windows() == zoomed


def test_the_chart_follows_the_windows_width(visit):
    visitor = visit("/blowing")
    visitor.page.set_viewport_size({"width": 1100, "height": 768})
    width = visitor.page.locator("#chart").evaluate("chart => chart.getBoundingClientRect().width")
    picture = visitor.page.locator("#chart .main-svg").first
    expect(picture).to_have_attribute("width", str(round(width)))


def test_a_double_click_goes_back_to_the_present_charts_axes(visit):
    visitor = visit("/acceleration")
    visitor.change(visitor.page.get_by_role("tab", name="Thicknesses").click)
    whole = visitor.windows()
    zoom(visitor)
    assert visitor.page.locator(".ytick").count() > 1
    box = visitor.page.locator(".nsewdrag").first.bounding_box()
    visitor.page.mouse.dblclick(box["x"] + 200, box["y"] + 100)
    visitor.settle()
    assert visitor.windows() == whole
