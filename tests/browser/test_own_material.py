"""A lecturer's own questions and data, from her browser to a student's."""

import re
from html import unescape

from playwright.sync_api import expect

from tests.browser.test_accessibility import violations
from tests.browser.test_narrow_screens import assert_fits_in_a_wide_font
from tests.browser.visitor import PLOT
from tests.test_released_teaching import LINKS

MARKUP = '<img src=x onerror="alert(1)"><b>&lt;'  # a failed image would be a console error too
LAB = "x [mm];h [W/m2K]\n200;31,5\n500;22,1\n900;17,9\n1400;15\n4000;9"


def names(visitor):
    return visitor.page.evaluate(f"{PLOT}.data.map(trace => trace.name)")


def set_side(visitor, side, fraction):
    visitor.box("Blowing fraction F").fill(fraction)
    visitor.press(f"Set {side}")
    expect(visitor.page.locator(f"[data-side={side}] span")).to_contain_text("F = ")


def write(visitor, mark=""):
    visitor.press("Write a question")
    editor = visitor.page.locator("#question-editor")
    for name in ("Title", "Question", "Explanation", "Choice 1", "Choice 2"):
        editor.get_by_role("textbox", name=name).fill(f"{name} {mark}".strip())
    editor.get_by_role("radio", name="Choice 2 is right").check()
    set_side(visitor, "before", "0")
    set_side(visitor, "after", "-0.002")
    return editor


def paste(visitor, label):
    visitor.press("Your data")
    visitor.box("Table text").fill(LAB)
    expect(visitor.page.locator("#table-reading .error")).to_contain_text("speed")
    visitor.box("Label").fill(label)
    visitor.box("Speed at the leading edge").press_sequentially("15.5")
    expect(visitor.page.locator("#table-reading")).to_contain_text("moving at 15.5 m/s")


def test_a_question_written_in_one_browser_is_answered_in_another_with_its_markup_as_text(visit):
    lecturer = visit("/blowing")
    write(lecturer, MARKUP)
    lecturer.press("Copy its link")
    expect(lecturer.page.locator("#lesson h2")).to_have_text(f"Title {MARKUP}")
    lecturer.settle()
    link = lecturer.page.evaluate("navigator.clipboard.readText()")
    assert "/blowing?F=0&lesson=own#question=1." in link

    student = visit(link, fresh=True)
    card = student.page.locator("#lesson")
    expect(card.locator("p")).to_have_text(f"Question {MARKUP}")
    expect(card.locator(".guesses a")).to_have_text([f"Choice {n} {MARKUP}" for n in (1, 2)])
    student.change(card.locator(".guesses a").first.click)
    expect(card.locator("> p")).to_have_text(
        [f"Not quite. The answer: Choice 2 {MARKUP}", f"Explanation {MARKUP}"]
    )
    expect(student.box("Blowing fraction F")).to_have_value("-0.002")
    assert "Pin 1: F = 0" in names(student)
    card.get_by_text("The question").click()
    expect(card.get_by_text(f"You chose: Choice 1 {MARKUP}")).to_be_visible()
    assert "question" not in student.page.url.partition("#")[0]
    student.press("Close the lesson")
    expect(card).to_be_hidden()
    student.page.go_back()
    expect(card).to_contain_text("Not quite")
    student.press("Edit this question")
    expect(student.box("Explanation")).to_have_value(f"Explanation {MARKUP}")


def test_a_draft_outlasts_mistakes_and_comes_back_from_its_file(visit, tmp_path):
    lecturer = visit("/blowing", fresh=True)
    editor, page = write(lecturer), lecturer.page
    set_side(lecturer, "before", "-0.001")
    lecturer.press("Set after")
    expect(editor.locator(".error")).to_contain_text("same settings")
    lecturer.change(page.locator(".presets a").first.click)
    lecturer.press("Set after")
    expect(editor.locator(".error")).to_have_count(0)
    page.reload()
    expect(lecturer.box("Title")).to_have_value("Title")
    assert violations(page) == []
    with page.expect_download() as saving:
        lecturer.press("Save its file")
    saving.value.save_as(file := tmp_path / saving.value.suggested_filename)

    lecturer.follow("/curvature")
    page.wait_for_selector("h1:text('Curvature')")
    lecturer.press("Write a question")
    expect(lecturer.box("Title")).to_have_value("")
    editor.locator("[type=file]").set_input_files(file)
    expect(lecturer.box("Blowing fraction F")).to_have_value("-0.001")
    expect(editor.get_by_role("radio", name="Choice 2 is right")).to_be_checked()
    lecturer.press("New")
    lecturer.press("Back to my last draft")
    expect(lecturer.box("Title")).to_have_value("Title")
    assert_fits_in_a_wide_font(page, "html")


def test_data_stays_with_the_page_and_its_link_with_its_label_as_text(visit):
    lecturer = visit("/blowing")
    page = lecturer.page
    paste(lecturer, MARKUP)
    lecturer.change(lambda: lecturer.press("Show on the chart"))
    readouts = page.locator("#readouts")
    expect(readouts).to_contain_text("at 4 points; 1 lies outside it")
    expect(page.locator("#pins button")).to_have_text(f"{MARKUP}×")
    expect(page.locator(".legendtext").last).to_have_text(MARKUP)
    page.evaluate(
        f"Plotly.Fx.hover({PLOT}, [{{curveNumber: {PLOT}.data.length - 1, pointNumber: 1}}])"
    )
    expect(page.locator(".hovertext")).to_contain_text(MARKUP)
    for target in (".presets a", ".lessons a", ".guesses a", "[data-action=reset]"):
        lecturer.change(page.locator(target).first.click)
        expect(readouts).to_contain_text("rms from your data")
    assert page.url.partition("/blowing")[2].startswith("#data=1.")
    assert visit(page.url).curves() == lecturer.curves()
    lecturer.change(page.locator("#pins button").click)
    assert "#" not in page.url
    lecturer.change(page.go_back)
    lecturer.press("Your data")
    expect(lecturer.box("Label")).to_have_value(MARKUP)


def test_the_dialog_takes_a_large_file_keeps_it_past_escape_and_fits_a_phone(visit, tmp_path):
    rows = (f"{x:.12e},{0.03 * x**-0.2:.12e}" for x in range(200_000, 2_000_000, 100))
    (file := tmp_path / "run 7.csv").write_text("\n".join(["Re_x,St", *rows]), "utf-8")
    visitor = visit("/blowing", width=390, height=844)
    visitor.press("Your data")
    visitor.page.locator("#table-file").set_input_files(file)
    expect(visitor.box("Label")).to_have_value("run 7")
    visitor.page.keyboard.press("Escape")
    visitor.press("Your data")
    expect(visitor.page.locator("dialog[open]")).to_contain_text("18,000 rows")
    assert_fits_in_a_wide_font(visitor.page, "dialog[open]")
    visitor.change(lambda: visitor.press("Show on the chart"))
    assert names(visitor)[-1] == "run 7"


def test_a_question_is_asked_and_answered_in_an_embedded_page(visit):
    lecturer = visit(LINKS["question"])
    lecturer.press("Share")
    source = unescape(re.search('src="(.*?)"', lecturer.box("HTML to embed").input_value())[1])
    lecturer.page.get_by_role("checkbox", name="Ask the question").uncheck()
    assert not re.search("lesson|question", lecturer.box("HTML to embed").input_value())
    page = visit(source).page
    page.get_by_role("link", name="It rises").click()
    expect(page.get_by_text("You were right")).to_be_visible()
    expect(page.locator("nav")).to_be_hidden()


def test_on_a_phone_a_chosen_lesson_comes_out_from_behind_the_chart(visit):
    visitor = visit("/roughness", width=390, height=844)
    visitor.change(visitor.page.get_by_role("link", name="Fine sand").click)
    chart, card = (visitor.page.locator(part).bounding_box() for part in ("#chart", "#lesson"))
    assert chart["y"] + chart["height"] <= card["y"] < 500
