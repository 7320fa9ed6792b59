"""Exported files, opened from disk with the network off."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.blui.offline.reading import exported
from tests.browser.visitor import SHARE

MARKUP = '<img src=x onerror="alert(1)"></script><b>'
TITLE = f"</title>{MARKUP} Re_x"


@pytest.fixture
def from_disk(visit):
    def open_file(path, **options):
        visitor = visit(path.as_uri(), offline=True, under_policy=True, **options)
        visitor.settle()
        return visitor

    return open_file


def written(path, *arguments):
    path.write_text(exported(*arguments).html(), encoding="utf-8")
    return path


def downloaded(visitor, path, frames, untick=()):
    visitor.press("Share")
    dialog = visitor.page.locator("#share .as-file")
    for name in untick:
        dialog.get_by_role("checkbox", name=name).uncheck()
    dialog.get_by_role("textbox", name="Frames").fill(frames)
    dialog.get_by_role("textbox", name="Title").fill(TITLE)
    with visitor.page.expect_download() as download:
        visitor.press("Download interactive page")
    download.value.save_as(path)
    expect(dialog.get_by_role("status")).to_contain_text("Saved stanton-")
    visitor.page.keyboard.press("Escape")
    return path


def on_show(visitor):
    parts = ("#readouts", "#messages", "#sketch", "#problems")
    return visitor.curves(), [visitor.page.locator(part).inner_html() for part in parts]


def move_every_slider(visitor):
    for slider in visitor.sliders():
        before = visitor.curves()
        visitor.drag(slider, 0.1 if slider.evaluate(SHARE) > 0.5 else 0.9)
        visitor.settle()
        assert visitor.curves() != before


def live_twin(visit, visitor):
    """The live page, by the file's own link to it."""
    live = visit(visitor.page.get_by_role("link", name="Open in Stanton").get_attribute("href"))
    live.settle()
    return live


def test_an_effect_page_works_offline_with_the_live_pages_numbers(visit, from_disk, tmp_path):
    link = "/acceleration?K=2.5e-6&F=0.002&pins=K=0"
    author = visit(link)
    reader = from_disk(downloaded(author, tmp_path / "page.html", "40"))
    assert on_show(reader) == on_show(author)
    expect(reader.page.locator("#pins")).to_contain_text("Pin 1: K = 0")
    expect(reader.page.locator("#fixed-settings")).to_contain_text("0.002")
    assert reader.page.inner_text("#explanation") == author.page.inner_text("#explanation")
    assert len(reader.sliders()) == 3
    move_every_slider(reader)
    live = live_twin(visit, reader)
    assert on_show(reader) == on_show(live) != on_show(author)
    for slider in reader.sliders():  # the value that it speaks is the one that was solved
        twin = live.page.get_by_role("slider", name=slider.get_attribute("aria-label"))
        assert slider.get_attribute("aria-valuetext") == twin.get_attribute("aria-valuetext")
    reader.press("Reset")
    reader.settle()
    assert on_show(reader) == on_show(author)
    assert reader.requests == [reader.page.url]


def test_a_design_works_offline_and_a_pins_name_stays_text(visit, from_disk, tmp_path):
    author = visit("/design#preset=cold-plate")
    author.press("Pin design")
    author.page.locator("#pinned input").fill(MARKUP[:40])
    author.page.keyboard.press("Enter")
    author.change(lambda: (author.box("Power").fill("80"), author.page.keyboard.press("Enter")))
    reader = from_disk(downloaded(author, tmp_path / "design.html", "9", untick=["Length"]))
    assert on_show(reader) == on_show(author)
    move_every_slider(reader)
    assert on_show(reader) == on_show(live_twin(visit, reader))
    expect(reader.page.locator("#pinned input")).to_have_value(MARKUP[:40])
    expect(reader.page.locator(".legend")).to_contain_text(MARKUP[:20])
    expect(reader.page.locator("h1")).to_have_text(TITLE)
    assert reader.page.title() == f"{TITLE} · Stanton"
    assert reader.page.locator("img").count() == 0
    assert reader.requests == [reader.page.url]


def test_stanton_opens_an_exported_file_again(visit, tmp_path):
    path = written(tmp_path / "page.html", "/blowing?F=0.0042&tab=friction", [], 1)
    visitor = visit("/")
    with visitor.page.expect_file_chooser() as chooser:
        visitor.press("Open an exported page")
    chooser.value.set_files(path)
    expect(visitor.box("Blowing fraction")).to_have_value("0.0042")
    assert visitor.page.url.endswith("/blowing?F=0.0042&tab=friction")
    drop = """([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }"""
    visitor.page.evaluate(drop, ["notes.html", '<meta name="stanton-link" content="//elsewhere">'])
    expect(visitor.page.locator("#problems")).to_contain_text(
        "notes.html is not a page that Stanton"
    )
    design = exported("/design#preset=cold-plate", [], 1).html()
    visitor.page.evaluate(drop, ["design.html", design])
    expect(visitor.box("Power")).to_have_value("60")


def test_a_lesson_is_answered_in_a_file_which_suits_a_phone(from_disk, tmp_path):
    path = written(tmp_path / "lesson.html", "/acceleration?K=0&lesson=faster", ["K"], 12)
    student = from_disk(path, width=390, height=844)
    student.page.get_by_role("link", name="Higher").click()
    expect(student.page.locator("#lesson")).to_contain_text("Not quite. The answer: Lower")
    expect(student.page.locator("#readouts")).to_contain_text("31 % below")
    expect(student.page.get_by_role("link", name="Next")).to_be_hidden()  # it was not computed
    assert student.page.evaluate("document.documentElement.scrollWidth") == 390


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_file_is_accessible(visit, tmp_path, scheme):
    path = written(tmp_path / "page.html", "/blowing?tab=field&pins=F=0", ["F"], 2)
    visitor = visit(path.as_uri(), offline=True)
    visitor.page.emulate_media(color_scheme=scheme)
    visitor.page.wait_for_selector(f"[data-mantine-color-scheme={scheme}] .contour")
    options = {"runOnly": ["wcag2a", "wcag2aa", "wcag21aa"]}
    assert Axe().run(visitor.page, options=options).generate_snapshot() == ""


def test_a_tables_rows_unfold(from_disk, tmp_path):
    link = "/wall-temperature?shape=points&dTpoints=0:5;0.3:25;1.5:12"
    page = from_disk(written(tmp_path / "page.html", link, [], 1)).page
    page.get_by_text("3 points").click()
    expect(page.get_by_role("row", name="0.3 25")).to_be_visible()


def test_a_damaged_file_says_so_and_draws_no_curve(visit, tmp_path):
    path = written(tmp_path / "page.html", "/blowing", ["F"], 2)
    path.write_text(path.read_text("utf-8").replace('"packed":"e', '"packed":"A'), "utf-8")
    page = visit("/", fresh=True).page
    page.goto(path.as_uri())
    expect(page.locator("#problems")).to_contain_text("could not be read")
    expect(page.locator("#readouts")).to_be_empty()


def test_too_many_frames_are_refused_in_the_dialog(visit):
    visitor = visit("/blowing")
    visitor.press("Share")
    visitor.box("Frames").fill("5000")
    visitor.press("Download interactive page")
    expect(visitor.page.locator(".as-file .error")).to_contain_text("must be from 1 to 3,000")


def test_copy_link_says_when_only_this_computer_can_open_it(visit, address):
    visitor = visit("/blowing?F=0.002")
    assert visitor.copy_link() == f"{address}/blowing?F=0.002"
    note = visitor.page.locator("#only-here")
    expect(note).to_contain_text(re.compile("only on this computer.*--share.*--site", re.DOTALL))
    note.get_by_role("button", name="Download interactive page").click()
    expect(visitor.page.locator("#share .as-file")).to_be_visible()
    expect(note).to_have_count(0)


def test_a_shared_server_hands_out_its_own_address(visit, monkeypatch):
    from app import server

    monkeypatch.setitem(server.config, "SHARED_ORIGIN", "http://lab.example:8050")
    meta = re.search('<meta name="shared-origin"[^>]*>', server.test_client().get("/").text)[0]
    visitor = visit("/blowing?F=0.002")
    visitor.page.evaluate("meta => document.head.insertAdjacentHTML('beforeend', meta)", meta)
    assert visitor.copy_link() == "http://lab.example:8050/blowing?F=0.002"
    expect(visitor.page.locator("#only-here")).to_have_count(0)
    with visitor.page.expect_request("**/_qr") as asked:
        visitor.press("Share")
    assert asked.value.post_data_json["address"] == "http://lab.example:8050/blowing?F=0.002"
    expect(visitor.box("HTML to embed")).to_have_value(re.compile('src="http://lab.example:8050/'))
    expect(visitor.page.locator("#share .warning")).to_be_hidden()
