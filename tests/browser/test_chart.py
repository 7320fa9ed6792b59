"""Moving a chart's curves must leave just the picture that Plotly would draw."""

import json
from dataclasses import replace
from importlib.resources import files

import numpy as np
import pytest
from playwright.sync_api import expect

from blui.charts import figures
from blui.charts.view import Axis, Band, Chart, ErrorBand, Label, Series
from tests.browser.visitor import PLOT
from tests.conftest import ROOT

# Each path's data and style, and where each text is, to a tenth of a pixel.
DRAWN = """plot => {
  const { x: left, y: top } = plot.getBoundingClientRect();
  const paths = [...plot.querySelectorAll('.scatterlayer path, .shapelayer path')].map(path =>
    [path.getAttribute('d'), path.getAttribute('transform'), [...path.style].sort()
      .map(name => path.style.getPropertyValue(name))].join());
  const texts = [...plot.querySelectorAll('text')].map(text => {
    const { x, y } = text.getBoundingClientRect();
    return [text.textContent, ...[x - left, y - top].map(px => Math.round(10 * px + 0.03))];
  });
  return [...paths, ...texts.map(String).sort()];
}"""
# The chart as it is, and as Plotly draws its `data` and `layout` from nothing.
BOTH = f"""async () => {{
  const [plot, drawn] = [{PLOT}, {DRAWN}];
  const shown = drawn(plot);
  const copy = document.createElement('div');
  Object.assign(copy.style, {{ position: 'fixed', top: 0, left: 0, visibility: 'hidden' }});
  document.body.append(copy);
  await Plotly.newPlot(copy, structuredClone({{ data: plot.data, layout: plot.layout }}));
  const afresh = drawn(copy);
  copy.remove();
  return [shown, afresh];
}}"""
COUNT_DRAWINGS = """() => {
  const react = Plotly.react;
  window.drawings = 0;
  Plotly.react = (...given) => (window.drawings++, react(...given));
}"""


def assert_drawn_as_by_plotly(page):
    shown, afresh = page.evaluate(BOTH)
    assert shown == afresh


@pytest.mark.parametrize(
    ("link", "shares"),
    [
        ("/blowing?family=Pr&band=on", (0.5, 0.3, 0.9, 0.95)),
        ("/wall-temperature", (0.6, 0.9, 0.1, 0.2)),  # the curve breaks, and joins again
        ("/mixed-convection", (0.5, 0.6, 0.7)),  # markers
        ("/turbulence", (0.3, 0.35, 0.4, 0.5)),  # a band moves
        ("/cavities", (0.3, 0.4, 0.5)),
        ("/film-cooling?display=present", (0.3, 0.4, 0.5)),
        ("/design#preset=heated-wing", (0.35, 0.45, 0.5)),
    ],
)
def test_a_dragged_chart_is_the_one_that_its_figure_describes(link, shares, visit):
    visitor = visit(link)
    page = visitor.page
    visitor.settle()
    page.evaluate(COUNT_DRAWINGS)
    move = visitor.grab(visitor.sliders()[0])
    for share in shares:
        visitor.change(lambda share=share: move(share))
        assert_drawn_as_by_plotly(page)
        sent = page.evaluate("stanton.settled()")["figure"]["data"]
        assert json.loads(visitor.curves()) == [[t["name"], t["x"], t["y"]] for t in sent]
    assert page.evaluate("drawings") < len(shares)


X = np.geomspace(1e4, 1e6, 40)


def example(level=1.0, gaps=(), dots=5, band=(3e4, 9e4), name="Solver", label_at=2e4, peak=1.0):
    """A figure with every part that can move. The strip's axis is linear, and the others log."""
    y = level * 0.03 * X**-0.2
    y[list(gaps)] = np.nan
    strip = Series(
        "Given", "solver", "#000000", X, np.sin(level * X / 1e5) * np.where(X > 5e5, peak, 1)
    )
    measured = Series("Measured", "measurement", "", X[::4][:dots], 1.1 * y[::4][:dots])
    chart = Chart(
        Axis("Re_x", 1e4, 1e6, log=True),
        Axis("St", 1e-3, 1e-2, log=True),
        [
            Series(name, "solver", "#cc0000", X, y),
            Series("Fit", "correlation", "#0000cc", X, y / 2),
        ],
        bands=[Band("heated", *band), Band("onset", 3 * band[1], 3 * band[1])],
        above=Chart(Axis("", 0, 1), Axis("F", -1, 1), [strip]),
        labels=[Label("a line", label_at, 8e-3, "top")],
        error=ErrorBand("#cc0000", X, 0.9 * y, 1.1 * y),
    )
    chart = replace(chart, series=[*chart.series, measured])
    return figures.draw(chart, [[4, 6], [-3, -2], [-1, 1]])


@pytest.fixture
def alone(tabs):
    """A page with only Plotly and chart.js, as an exported one has. It draws frozen figures."""
    page, faults = tabs.new(), []
    page.on("pageerror", lambda error: faults.append(str(error)))
    chart = f"<div id='chart' data-config='{json.dumps(figures.CONFIG)}'>"
    page.set_content(f"{chart}<div style='width: 900px; height: 500px'></div></div>")
    page.add_script_tag(path=str(files("plotly") / "package_data/plotly.min.js"))
    page.add_script_tag(path=ROOT / "assets/chart.js")
    page.evaluate(COUNT_DRAWINGS)
    page.evaluate("""() => {
      const frozen = (_, part) => Object.freeze(part);
      window.show = (figure) => {
        const before = drawings;
        stanton.drawChart(JSON.parse(figure, frozen));
        return drawings === before ? "moved" : "drawn";
      };
    }""")
    yield page
    page.context.close()
    assert faults == []


def show(page, figure):
    return page.evaluate("figure => show(figure)", json.dumps(figure))


def test_every_part_moves_as_plotly_would_draw_it_and_any_other_change_is_drawn(alone):
    alone.evaluate("void (stanton.isMoving = () => true)")  # so that Plotly does not catch up
    for changes, way in [
        ({}, "drawn"),
        ({"level": 1.3}, "moved"),
        ({"level": 3.0}, "moved"),  # partly above the axes
        ({"gaps": (0, 8, 10, 11, 39)}, "moved"),  # one point is left by itself
        ({"gaps": (20,), "dots": 9}, "moved"),
        ({"dots": 2, "band": (2e4, 2.5e5)}, "moved"),
        ({"band": (2e3, 5e5)}, "moved"),  # past both ends of the axis
        ({"gaps": range(0, 40, 4)}, "moved"),  # no marker is left
        ({}, "drawn"),  # so there is none to copy
        ({"peak": 1e9}, "drawn"),  # too far away for a browser to draw
        ({"level": 1.1}, "drawn"),
        ({"level": 1.2}, "moved"),
        ({"name": "Other"}, "drawn"),
        ({"name": "Other", "label_at": 5e4}, "drawn"),
        ({"name": "Other", "label_at": 5e4, "dots": 0}, "drawn"),  # the legend loses an entry
    ]:
        figure = example(**changes)
        assert show(alone, figure) == way, changes
        assert_drawn_as_by_plotly(alone)
        given = alone.evaluate(f"[{PLOT}.data.map(({{ x, y }}) => [x, y]), {PLOT}.layout.shapes]")
        assert given == [[[t["x"], t["y"]] for t in figure["data"]], figure["layout"]["shapes"]]


def test_plotly_catches_up_by_itself_and_no_pixel_changes(alone):
    alone.evaluate("void (stanton.isMoving = () => true)")
    show(alone, example())
    before = alone.screenshot()
    assert show(alone, example(level=2.5, gaps=(7, 20), dots=8)) == "moved"
    moved = alone.screenshot()
    alone.evaluate("delete stanton.isMoving")
    alone.wait_for_function("drawings === 2")
    assert alone.screenshot() == moved != before


def test_nothing_is_moved_in_a_picture_that_is_not_as_expected(alone):
    """As if another version of Plotly had placed its markers differently."""
    show(alone, example())
    alone.evaluate("document.querySelector('.point').setAttribute('transform', 'translate(1,1)')")
    assert show(alone, example(level=1.2)) == "drawn"


def test_a_hover_label_and_the_legend_work_from_the_moved_curves(alone):
    alone.evaluate("void (stanton.isMoving = () => true)")
    show(alone, example())
    figure = example(level=1.5)
    assert show(alone, figure) == "moved"
    dot = alone.locator(".scatterlayer .point").nth(2).bounding_box()
    alone.mouse.move(dot["x"] + dot["width"] / 2, dot["y"] + dot["height"] / 2)
    expect(alone.locator(".hovertext")).to_contain_text(f"St = {figure['data'][3]['y'][2]:.4g}")
    assert show(alone, example(level=1.51)) == "drawn"  # so that the label keeps up
    alone.locator(".legendtoggle").first.click()
    alone.wait_for_function(f"{PLOT}.data[0].visible === 'legendonly'")
    assert show(alone, example(level=0.8)) == "moved"
    assert_drawn_as_by_plotly(alone)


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
    move = visitor.grab(visitor.sliders()[0])
    visitor.change(lambda: move(0.62))
    assert_drawn_as_by_plotly(visitor.page)


def test_the_chart_follows_the_windows_width(visit):
    visitor = visit("/blowing")
    visitor.page.set_viewport_size({"width": 1100, "height": 768})
    width = visitor.page.locator("#chart").evaluate("chart => chart.getBoundingClientRect().width")
    picture = visitor.page.locator("#chart .main-svg").first
    expect(picture).to_have_attribute("width", str(round(width)))


@pytest.mark.parametrize("link", ["/wall-temperature", "/blowing?display=embed&family=Pr"])
def test_a_resized_chart_is_the_one_that_a_window_of_that_size_opens_with(link, visit):
    """The legend wraps differently at each width, and its type is smaller at the narrow one."""

    def drawn(visitor):
        visitor.settle()
        return visitor.page.evaluate(f"({DRAWN})({PLOT})")

    visitor = visit(link, width=1366)
    for width, key in ((500, "ArrowRight"), (1000, "ArrowLeft")):
        visitor.settle()
        visitor.page.set_viewport_size({"width": width, "height": 768})
        visitor.change(lambda key=key: visitor.sliders()[0].press(key))
        assert drawn(visitor) == drawn(visit(visitor.page.url, width=width))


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
