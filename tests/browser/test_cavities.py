"""The cavities' sketch stays in line with the chart under it."""

from tests.browser.visitor import PLOT

# In pixels: how far each end of the sketch's mark for L* is from its place on the chart's axis.
MISMATCH = f"""([start, end]) => {{
  const mark = document.querySelector('#sketch .spacing').getBoundingClientRect();
  const axis = {PLOT}._fullLayout.xaxis;
  const place = (x) => {PLOT}.getBoundingClientRect().left + axis._offset + axis.l2p(x);
  return Math.max(Math.abs(mark.left - place(start)), Math.abs(mark.right - place(end)));
}}"""


def assert_in_line(visitor, start, end):
    visitor.settle()
    assert visitor.page.evaluate(MISMATCH, [start, end]) < 2  # the mark's lines are 1 px wide


def test_the_sketch_follows_the_axis_when_it_is_resized_zoomed_or_held(visit):
    visitor = visit("/cavities")
    page = visitor.page
    assert_in_line(visitor, 6, 7)  # the plate ahead of the fourth cavity
    page.evaluate(f"Plotly.relayout({PLOT}, {{'xaxis.range': [4, 8]}}).then(() => 0)")
    assert_in_line(visitor, 6, 7)
    visitor.follow("/cavities?tab=field")  # its colour bar shortens the axis
    assert_in_line(visitor, 6, 7)
    visitor.follow("/cavities")
    windows = visitor.windows()
    visitor.change(lambda: visitor.grab(visitor.sliders()[0])(0.1))
    spacing = float(visitor.box("Spacing").first.input_value())
    assert visitor.windows() == windows
    assert_in_line(visitor, 3 * (1 + spacing), 3 + 4 * spacing)
    page.mouse.up()
    page.set_viewport_size({"width": 390, "height": 844})
    page.wait_for_function(f"{PLOT}.layout.width < 390")
    assert_in_line(visitor, 3 * (1 + spacing), 3 + 4 * spacing)
