"""What every effect page must do. A new page is tested by being in the pages folder."""

import csv
import io

import pytest
from playwright.sync_api import expect

from blui.kit.links import write_link
from blui.kit.parameters import Number
from blui.kit.site import load_pages
from tests.browser.visitor import PLOT, SHARE

PAGES = load_pages()
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.path)


def showing(page, parameter):
    """Settings under which a slider applies; expert ones are tried on the last preset."""
    settings = dict(page.presets[-1].values) if parameter.place == "expert" else {}
    condition = parameter.when[0] if parameter.when else {}
    return settings | {key: options[0] for key, options in condition.items()}


@every_page
def test_every_slider_moves_its_chart(page, visit):
    visitor = visit(page.path)
    for parameter in (p for p in page.inputs if isinstance(p, Number)):
        visitor.follow(f"{page.path}?{write_link(page, showing(page, parameter))}")
        visitor.page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
        slider = visitor.page.locator(f'[data-control="{parameter.key}"]').get_by_role("slider")
        share = slider.evaluate(SHARE)
        target = share - 0.12 if share > 0.8 else share + 0.12
        before = visitor.box(slider.get_attribute("aria-label")).first.input_value()
        visitor.change(lambda s=slider, t=target: visitor.drag(s, t))
        assert visitor.box(slider.get_attribute("aria-label")).first.input_value() != before
        assert f"{parameter.key}=" in visitor.page.url


@every_page
def test_the_chart_follows_a_drag_under_latency_and_its_axes_hold_still(page, visit):
    visitor = visit(page.path)
    network = visitor.devtools()
    network.send("Network.enable")
    slow = {"offline": False, "latency": 100, "downloadThroughput": -1, "uploadThroughput": -1}
    network.send("Network.emulateNetworkConditions", slow)
    windows, frames = visitor.windows(), {visitor.curves()}
    move = visitor.grab(visitor.sliders()[0])
    # The hand never rests, so only replies that arrive in mid-drag are counted.
    for step in range(600):
        move(0.05 + 0.9 * abs(step % 80 - 40) / 40)
        frames.add(visitor.curves())
        assert visitor.windows() == windows
        if len(frames) > 6:
            break
    assert len(frames) > 6


@every_page
def test_a_copied_link_reopens_the_same_curves_in_a_fresh_browser(page, visit):
    sender = visit(page.path)
    for slider, share in zip(sender.sliders()[:2], (0.57, 0.37), strict=True):
        sender.change(lambda s=slider, t=share: sender.drag(s, t))
    sender.change(sender.page.get_by_role("tab").nth(1).click)
    link = sender.copy_link()
    assert link == sender.page.url
    colleague = visit(link, fresh=True)
    assert colleague.curves() == sender.curves()
    assert colleague.page.inner_text("#readouts") == sender.page.inner_text("#readouts")


@every_page
def test_presets_reset_and_the_back_button(page, visit):
    visitor = visit(page.path)
    default = visitor.curves()
    visitor.change(visitor.page.locator(".presets a").last.click)
    preset = visit(visitor.page.url)
    assert preset.curves() == visitor.curves()
    positions = "[...document.querySelectorAll('[type=range]')].map(s => s.value)"
    assert visitor.page.evaluate(positions) == preset.page.evaluate(positions)
    visitor.press("Reset")
    visitor.wait_for_curves(default, same=True)
    assert visitor.page.url.endswith(page.path)
    visitor.page.go_back()
    visitor.wait_for_curves(preset.curves(), same=True)


@every_page
def test_downloads(page, visit):
    visitor, files = visit(page.path), {}
    for kind in ("CSV", "PNG", "SVG"):
        with visitor.page.expect_download() as download:
            visitor.press(kind)
        assert download.value.suggested_filename.endswith(kind.lower())
        files[kind] = download.value.path().read_bytes()
    assert files["PNG"].startswith(b"\x89PNG")
    assert b"scatterlayer" in files["SVG"]
    first = next(csv.DictReader(io.StringIO(files["CSV"].decode("utf-8-sig"))))
    drawn = visitor.page.evaluate(f"{PLOT}.data[0].y.find(y => y !== null)")
    assert float(list(first.values())[3]) == pytest.approx(drawn)


@every_page
def test_the_essentials_fit_a_laptop_and_nothing_overflows_a_phone(page, visit):
    laptop = visit(page.path).page
    for part in ("h1", "#sketch", "#readouts", "#chart", ".panel > .number:visible >> nth=-1"):
        expect(laptop.locator(part)).to_be_in_viewport(ratio=1)
    phone = visit(page.path, width=390, height=844).page
    assert phone.evaluate("document.documentElement.scrollWidth") == 390
