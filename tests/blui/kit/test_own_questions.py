"""A lecturer's own questions: in the editor, in a link, and in a folder of files."""

import base64
import html
import os
import re

import pytest

from blmodels import InputError
from blui.kit import question_editor
from blui.kit.lesson_card import opening_query
from blui.kit.lesson_checks import lesson_faults
from blui.kit.links import read_link
from blui.kit.protocol import Request
from blui.kit.replies import redraw
from blui.kit.site import load_pages, with_lessons
from blui.teaching.lesson_files import name_for
from blui.teaching.packing import pack
from tests.conftest import ROOT

PAGES = {page.path: page for page in load_pages()}
BLOWING = PAGES["/blowing"]
DRAFT = {
    "title": "Gentle suction",
    "question": "What happens to St?",
    "guesses": ["It falls", "", "It rises"],
    "answer": 2,
    "before": "F=0",
    "after": "F=-0.002",
    "reason": "Suction thins the layer.",
}
MANUALS_FILE = re.search(
    r"```toml\n(.*?)```", (ROOT / "docs/teaching.md").read_text("utf-8"), re.S
)[1]


def ask(path="/blowing", **request):
    return question_editor.respond(PAGES[path], Request(request), PAGES)


def finished(path="/blowing", query="", **changes):
    return ask(path, type="check-question", query=query, draft=DRAFT | changes, finish=True)


def shown(query, page=BLOWING, **request):
    return redraw(page, Request({"query": query, **request}))


def steps(query, page=BLOWING):
    card = shown(query, page).state["parts"]["lesson"]
    return [html.unescape(link) for link in re.findall(r'href="\?(.*?)"', card)]


def with_file(folder, content, name="week1.toml"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return {page.path: page for page in with_lessons(list(PAGES.values()), [folder])}


def test_a_question_is_asked_from_its_link_and_each_guess_is_judged():
    link = finished()["link"]
    assert link.startswith("F=0&lesson=own&question=1.")
    assert "rises" not in link
    wrong, right = (shown(step) for step in steps(link))
    assert "Not quite. The answer: It rises" in wrong.state["parts"]["lesson"]
    assert "You were right" in right.state["parts"]["lesson"]
    curves = {trace["name"]: trace["y"] for trace in right.figure["data"]}
    assert curves["Solver"] == shown("F=-0.002").figure["data"][0]["y"]
    assert curves["Pin 1: F = 0"] == shown("F=0").figure["data"][0]["y"]


def test_the_sixth_choice_can_be_the_right_one():
    link = finished(guesses=list("abcdef"), answer=5)["link"]
    assert "You were right: f" in shown(steps(link)[5]).state["parts"]["lesson"]


def test_set_takes_only_the_pages_own_settings():
    query = "F=0.001&tab=friction&pins=F=0&display=present"
    reply = ask(type="check-question", query=query, draft={}, take="after")
    assert (reply["before"], reply["after"]) == (None, "F=0.001&tab=friction")
    assert reply["described"] == {"after": "Friction: F = 0.001"}
    assert "Pins and families" in reply["findings"]
    assert "error" not in reply["findings"]


@pytest.mark.parametrize(
    ("path", "changes", "words"),
    [
        ("/blowing", {"after": "F=0"}, "same settings"),
        ("/blowing", {"after": "F=0&F0=0.004&shape=constant"}, "same settings"),
        ("/blowing", {"after": "tab=friction"}, "“Stanton number” before and “Friction” after"),
        ("/blowing", {"after": "axis=ReH"}, "“Plot against” is"),
        ("/blowing", {"after": "F=9"}, "outside the range"),
        ("/blowing", {"after": "lesson=own"}, "lesson cannot be set"),
        ("/blowing", {"after": None}, "press Set beside After"),
        ("/blowing", {"answer": 1}, "Mark the right choice"),
        ("/blowing", {"guesses": ["Up", "", " Up"]}, "comes twice"),
        ("/blowing", {"guesses": ["", "", "Up"]}, "The choices must be from 2 to 6 texts, not 1"),
        ("/blowing", {"title": " "}, "The title must not be empty"),
        ("/blowing", {"reason": "x" * 2001}, "at most 2,000 characters"),
        (
            "/film-cooling",
            {"before": "tab=effectiveness", "after": "tab=effectiveness&geometry=slot"},
            "cannot show both curves",
        ),
    ],
)
def test_an_unfinished_or_misleading_question_gets_no_link(path, changes, words):
    reply = finished(path, **changes)
    assert words in reply["findings"]
    assert not {"link", "file"} & reply.keys()


def test_curves_that_coincide_are_pointed_out_but_allowed():
    # With constant properties, friction does not depend on Pr.
    reply = finished(before="tab=friction", after="Pr=7&tab=friction")
    assert "same before and after" in reply["findings"]
    assert "link" in reply
    assert finished()["findings"] == ""


def test_a_question_too_long_for_a_link_can_still_be_saved(monkeypatch):
    monkeypatch.setattr(question_editor, "LONGEST_OPENING", 100)
    reply = finished()
    assert "--lessons" in reply["findings"]
    assert ("link" in reply, "file" in reply) == (False, True)


def test_the_link_and_the_file_both_open_again_as_written(tmp_path):
    words = {"question": 'Is "Δ" \\ <b>x</b>?\n\nСкажите """ 😀', "guesses": ["a", "b", "c"]}
    reply, expected = finished(**words), DRAFT | words | {"page": "/blowing"}
    assert ask(type="recall-question", query=reply["link"])["drafts"] == [expected | {"name": ""}]
    file = base64.b64encode(reply["file"]["text"].encode()).decode()
    loaded = ask("/roughness", type="load-lessons", file=file, name="q.toml")
    assert loaded["drafts"] == [expected | {"name": "gentle-suction"}]
    lesson = with_file(tmp_path, reply["file"]["text"])["/blowing"].lessons["gentle-suction"]
    assert lesson == read_link(BLOWING, reply["link"]).values["question"]


def test_a_saved_file_avoids_a_built_in_or_reserved_name():
    assert finished(title="Trickle")["file"]["name"] == "trickle-2.toml"
    assert finished(title="Format")["file"]["name"] == "format-2.toml"
    assert name_for("Вдув", []) != name_for("Отсос", [])


def test_closing_the_question_takes_it_out_of_the_link_as_a_step_that_back_undoes():
    state = shown(finished()["link"], edits={"lesson": "none", "guess": "none"}).state
    assert (state["query"], state["history"]) == ("F=0", "push")


def test_a_link_that_is_cut_or_altered_says_so():
    link = finished()["link"]
    for cut in range(len("F=0&lesson=own&question=") + 1, len(link) - 2, 7):
        assert "damaged" in read_link(BLOWING, link[:cut]).problems[0].text
    assert "is missing" in shown("F=0&lesson=own").state["parts"]["lesson"]
    assert "later version" in read_link(BLOWING, link.replace("=1.", "=2.")).problems[0].text
    assert "written for the page" in read_link(PAGES["/roughness"], link).problems[0].text
    assert (
        "too large" in read_link(BLOWING, f"question={pack({'a': 'a' * 10**6})}").problems[0].text
    )
    unfair = pack(DRAFT | {"page": "/blowing", "guesses": list("abc"), "after": "F=9"})
    assert "cannot be asked" in shown(f"lesson=own&question={unfair}").state["parts"]["lesson"]


@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_the_built_in_lessons_pass_the_same_checks(page):
    for name, lesson in page.lessons.items():
        assert lesson_faults(page, lesson) == [], name


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_from_notepad_joins_the_pages_lessons(encoding, tmp_path):
    content = MANUALS_FILE.replace("\n", "\r\n").encode(encoding)
    page = with_file(tmp_path, content, "Week 1.toml.txt")["/blowing"]
    assert list(page.lessons) == [*BLOWING.lessons, "gentle-suction"]
    assert page.lessons["gentle-suction"].question == "Suck at F = −0.002. What happens to St?"
    right = steps(opening_query(page, "gentle-suction"), page)[1]
    assert "You were right" in shown(right, page).state["parts"]["lesson"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"Gentle suction"', "“Gentle suction”", "is not valid TOML.*line 5"),
        ("format = 1", "format = 2", "has format 2"),
        ("[gentle-suction]", "", "outside any lesson"),
        ("gentle-suction", "Trickle", "a built-in lesson has that name"),
        ("gentle-suction", "own", "its name goes in links"),
        ("/blowing", "/sucking", "there is no page /sucking; use one of"),
        ('page = "/blowing"', "", "page must be given"),
        ("F=-0.002", "F=much", r"In after: .*“much” is not a number\.$"),
        ("F=-0.002", "F=0", "same settings"),
        ("answer = 1", "answer = 2", "answer must be from 0, for the first guess, to 1"),
        ("reason", "reasons", "did you mean reason"),
        ("answer = 1", 'answer = 1\ndata = "1.x"', "Its data cannot be read"),
    ],
)
def test_a_faulty_file_is_named_with_its_fault(old, new, words, tmp_path):
    with pytest.raises(InputError, match=rf"week1\.toml.*{words}"):
        with_file(tmp_path, MANUALS_FILE.replace(old, new))


def test_a_code_page_is_not_guessed_for_prose(tmp_path):
    with pytest.raises(InputError, match="save it as UTF-8"):
        with_file(tmp_path, 'title = "Вдув"'.encode("cp1251"))


def test_folders_come_from_the_environment_and_may_not_share_a_name(tmp_path, monkeypatch):
    one, two = tmp_path / "one", tmp_path / "two"
    monkeypatch.setenv("STANTON_LESSONS", os.pathsep.join(map(str, (one, one, two))))
    with pytest.raises(InputError, match="one cannot be read"):
        load_pages()
    for folder in (one, two):
        folder.mkdir()
    (one / "a.toml").write_text(MANUALS_FILE, "utf-8")
    assert sum("gentle-suction" in page.lessons for page in load_pages()) == 1
    (two / "b.toml").write_text(MANUALS_FILE, "utf-8")
    with pytest.raises(InputError, match=r"b\.toml.*a lesson in .*a\.toml has that name"):
        load_pages()


def test_a_question_says_when_the_page_is_not_at_its_settings_and_offers_them():
    def card(query):
        return redraw(PAGES["/roughness"], Request({"query": query})).state["parts"]["lesson"]

    offered = re.search(r'not at this question.*href="\?(.*?)"', card("lesson=fine-sand"))[1]
    assert "U=10" in offered
    assert "not at this question" not in card(html.unescape(offered))
