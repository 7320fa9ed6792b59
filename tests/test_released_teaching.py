"""Stored questions, lesson files and data must keep their meaning. Never change their fixtures."""

import json
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from blui.kit.links import joined_query, read_link
from blui.kit.replies import answer
from blui.kit.site import load_pages
from blui.teaching import lesson_files
from blui.teaching.lessons import Lesson

FOLDER = Path(__file__).with_name("released")
PAGES = {page.path: page for page in load_pages()}
LINKS = json.loads((FOLDER / "teaching-1.json").read_text("utf-8"))
AS_WRITTEN = Lesson(
    title="Gentle suction",
    question="What happens to St at F = −0.002?",
    guesses=("It falls", "It rises"),
    answer=1,
    before="F=0",
    after="F=-0.002",
    reason="Suction thins the layer.",
)


def opened(name):
    link = urlsplit(LINKS[name])
    reading = read_link(PAGES[link.path], joined_query(link.query, link.fragment))
    assert reading.problems == []
    return reading.values, answer(PAGES[link.path], reading)


def test_a_questions_link_asks_it():
    values, reply = opened("question")
    assert values["question"] == AS_WRITTEN
    assert reply.state["parts"]["lesson"].count("data-internal") == 2


def test_a_lesson_file_holds_the_same_question_with_its_data():
    (filed,) = lesson_files.loads((FOLDER / "lesson-1.toml").read_bytes(), "lesson-1.toml")
    assert (filed.name, filed.page) == ("gentle-suction", "/blowing")
    assert filed.lesson._replace(data="") == AS_WRITTEN
    assert PAGES["/blowing"].parameters["data"].parse(filed.lesson.data).x == (0.2, 0.5)


@pytest.mark.parametrize(
    ("name", "label", "x", "y"),
    [
        # h = 80 and 40 at 0.2 and 0.5 m, with U/ν = 2×10⁶ a metre and ρ c_p U = 40,000.
        ("data", "Lab", [4e5, 1e6], [0.002, 0.001]),
        ("own axes", "Roof", [1, 4], [9, 12.5]),
    ],
)
def test_a_links_data_is_drawn_where_it_was(name, label, x, y):
    trace = opened(name)[1].figure["data"][-1]
    assert (trace["name"], trace["x"], trace["y"]) == (label, x, y)
