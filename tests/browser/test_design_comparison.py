"""Pins, measurements, pictures and embedding on the design page. Numbered lines are the actions."""

import io
import re
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.browser.test_design import click, design, enter, settle
from tests.browser.visitor import PLOT

NAMES = f"{PLOT}.data.map(trace => trace.name)"


def saved(visitor, label):
    with visitor.page.expect_download() as download:
        visitor.page.get_by_role("button", name=label, exact=True).click()
    return download.value


def test_smooth_rough_or_blown_is_compared_and_sent_in_six_actions(visit):
    visitor = design(visit)
    click(visitor, "button", "Pin design")  # 1
    enter(visitor, "Roughness", "1")  # 2
    click(visitor, "button", "Pin design")  # 3
    enter(visitor, "Roughness", "0")  # 4
    enter(visitor, "Blowing, F", "0.003")  # 5
    link = visitor.copy_link()  # 6

    colleague = design(visit, link, fresh=True)
    assert colleague.curves() == visitor.curves()
    smooth, rough, blown = colleague.page.locator("#pinned tbody tr:has(th)").all()
    expect(smooth).to_contain_text("Roughness = 0 mm; Blowing, F = 0")
    # Roughness raises both the heat and the drag, and blowing lowers both.
    expect(rough.get_by_text("highest")).to_have_count(2)
    expect(blown.get_by_text("lowest")).to_have_count(2)
    expect(blown).to_be_in_viewport()


def test_a_figure_and_a_table_of_measurements_take_six_actions(visit):
    visitor = design(visit)
    page, x, measured = visitor.page, [0.2, 0.5, 0.8], [75.0, 60.0, 58.0]  # made up for the test
    text = "x (m),h (W/m2K)\n" + "".join(f"{a},{b}\n" for a, b in zip(x, measured, strict=True))
    file = {"name": "run_<b>.csv", "mimeType": "text/csv", "buffer": text.encode()}
    click(visitor, "button", "Your data")  # 1
    page.set_input_files("#table-file", file)  # 2
    click(visitor, "button", "Use this table")  # 3
    table = saved(visitor, "Save measured and predicted")  # 4
    page.locator(".menu summary").click()  # 5
    figure = saved(visitor, "SVG")  # 6

    drawn = np.interp(x, *page.evaluate(f"[{PLOT}.data[0].x, {PLOT}.data[0].y]"))
    frame = pd.read_csv(io.StringIO(table.path().read_text("utf-8-sig")), comment="#")
    # The chart's points have seven digits.
    assert list(frame["difference [W/(m²·K)]"]) == pytest.approx(drawn - measured, abs=1e-3)
    expect(page.locator("#measured tbody tr")).to_have_count(3)
    expect(page.locator("#measured h2")).to_have_text("run_<b>.csv against the prediction")
    picture = ElementTree.parse(figure.path()).getroot()
    assert "run_<b>.csv" in "".join(picture.itertext()).replace("\u200b", "")
    assert len(picture.findall(".//*[@class='point']")) == 3
    assert saved(visitor, "PNG").path().read_bytes().startswith(b"\x89PNG")
    assert figure.suggested_filename == "stanton-design-h.svg"


def test_a_pin_is_renamed_reopened_and_removed_and_back_restores_it(visit):
    visitor = design(visit)
    page, name = visitor.page, "<i>a_b</i>"
    click(visitor, "button", "Pin design")
    enter(visitor, "Roughness", "1")
    page.get_by_label("Name of pin 1").fill(name)
    # The reply to the new name comes between this press and its release.
    page.get_by_role("button", name="Open Pin 1").click(delay=400)
    expect(page.get_by_label("Roughness", exact=True)).to_have_value("0")
    assert name in page.text_content("#chart .legend").replace("\u200b", "")
    click(visitor, "button", f"Remove {name}")
    expect(page.locator("#pinned")).to_be_hidden()
    page.go_back()
    expect(page.get_by_label("Name of pin 1")).to_have_value(name)


def test_open_in_design_and_a_preset_keep_the_pins(visit):
    visitor = visit("/blowing?F=0.002&pins=F=0")
    visitor.press("Open in Design")
    expect(visitor.page.get_by_label("Name of pin 1")).to_have_value("Pin 1: F = 0")
    click(visitor, "link", "Heated plate")
    assert "Pin 1: F = 0" in visitor.page.evaluate(NAMES)


def test_a_design_is_embedded_with_its_pins_and_the_chosen_sliders(visit):
    visitor = design(visit)
    click(visitor, "button", "Pin design")
    click(visitor, "button", "Share")
    visitor.page.locator(".embedding").get_by_role("checkbox", name="Roughness").check()
    frame = ElementTree.fromstring(visitor.page.get_by_label("HTML to embed").input_value())
    height = int(re.search(r"height: ?(\d+)px", frame.get("style"))[1])
    embedded = visit(frame.get("src"), width=700, height=height)
    page = embedded.page
    expect(page.get_by_role("slider")).to_have_count(2)
    expect(page.get_by_role("slider").last).to_be_in_viewport()
    expect(page.locator("header")).to_be_hidden()
    embedded.change(lambda: page.get_by_role("slider").last.press("End"))
    assert page.evaluate(NAMES)[1] == "Pin 1: Roughness = 0 mm"
    assert "?display=embed&controls=velocity,roughness#case=" in page.url
    assert page.get_attribute("#source", "href") == f"/design#{page.url.partition('#')[2]}"

    click(visitor, "button", "Large type")
    assert "?display=present#case=" in visitor.page.url
    click(visitor, "button", "Leave large type")
    assert "/design#case=" in visitor.page.url


def test_the_tables_and_the_menu_fit_a_phone(visit):
    visitor = design(visit, width=390, height=844)
    click(visitor, "button", "Pin design")
    enter(visitor, "Blowing, F", "0.03")
    visitor.page.locator(".menu summary").click()
    settle(visitor)
    assert visitor.page.evaluate("document.documentElement.scrollWidth") == 390
    expect(visitor.page.get_by_role("button", name="Copy as Python")).to_be_in_viewport(ratio=1)


def test_every_bar_of_what_matters_has_its_name(visit):
    visitor = design(visit, "/design#preset=coated-vane")
    click(visitor, "tab", "What matters")
    bars = visitor.page.evaluate(f"{PLOT}.data.flatMap(trace => trace.y)")
    assert len(bars) > 12
    expect(visitor.page.locator("#chart .ytick text")).to_have_text(bars[::-1])
