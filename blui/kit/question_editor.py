"""The server's part in writing a question. assets/question.js holds the draft."""

from collections.abc import Mapping
from typing import Any

from blmodels import InputError
from blmodels.inputs.checks import check_choice
from blui.charts.view import Message
from blui.kit.comparison import pinned_settings
from blui.kit.kit_parameters import NONE
from blui.kit.lesson_card import lesson_on_show, opening_query
from blui.kit.lesson_checks import own_keys, settings_faults, solved_findings
from blui.kit.links import LONGEST_QUERY, read_link, write_link
from blui.kit.page import Page
from blui.kit.parameters import Values
from blui.kit.protocol import Json, Request, catching
from blui.kit.uploads import uploaded
from blui.markup import as_html, messages_html
from blui.teaching import lesson_files
from blui.teaching.lesson_files import OWN
from blui.teaching.lessons import Lesson, checked_lesson, faults_in

SIDES = ("before", "after")
# The rest of a link is room for the pins that a student adds.
LONGEST_OPENING = LONGEST_QUERY - 5_000
LONGEST_FOR_QR = 2_850  # a code holds 2953 bytes, of which the server's address takes some
_LABELS = {
    "title": "The title",
    "question": "The question",
    "guesses": "The choices",
    "reason": "The explanation",
    "before": "The settings before",
    "after": "The settings after",
}
_NOT_GIVEN = {
    "answer": "Mark the right choice.",
    "before": "Set the page as the student first sees it, and press Set beside Before.",
    "after": "Set the page as it is after the guess, and press Set beside After.",
}


def respond(page: Page, request: Request, pages: Mapping[str, Page]) -> Json:
    action = request.text("type")
    check_choice(
        "the request's type", action, ("check-question", "recall-question", "load-lessons")
    )
    values = read_link(page, request.text("query")).values
    if action == "check-question":
        return _checked(page, values, request)
    if action == "load-lessons":
        return _loaded(request, pages)
    lesson = lesson_on_show(page, values)
    return {"drafts": [_draft(page.path, lesson, "")] if lesson else []}


def _draft(path: str, lesson: Lesson, name: str) -> Json:
    return lesson.to_dict() | {"page": path, "name": name}


def _loaded(request: Request, pages: Mapping[str, Page]) -> Json:
    """Faults in a lesson's settings are left for the editor to show, where they can be mended."""
    try:
        filed = lesson_files.loads(uploaded(request.text("file")), request.text("name")[:60])
        for each in filed:
            if each.page not in pages:
                raise each.error(f"there is no page {each.page[:40]}")
    except InputError as error:
        text = f"{str(error).rstrip('.')}. Your draft is as it was."
        return {"drafts": [], "findings": messages_html([("error", text)])}
    return {"drafts": [_draft(each.page, each.lesson, each.name) for each in filed]}


def _keys(draft: Request) -> dict[str, Any]:
    """A lesson's keys. The editor's empty choices are left out."""
    given, answer = draft.given.get("guesses"), draft.given.get("answer")
    listed = given if isinstance(given, list) else []
    filled = [n for n, guess in enumerate(listed) if not isinstance(guess, str) or guess.strip()]
    return (
        {key: draft.text(key) for key in ("title", "question", "reason")}
        | {side: None if draft.given.get(side) is None else draft.text(side) for side in SIDES}
        | {"guesses": [listed[n] for n in filled]}
        | {"answer": filled.index(answer) if answer in filled else None}
    )


def _checked(page: Page, values: Values, request: Request) -> Json:
    """`take` names a side that gets the page's present settings.

    What is yet to be filled in is a fault only if the request asks to `finish`.
    """
    draft = Request(request.given.get("draft"))
    keys, findings = _keys(draft), []
    if side := request.text("take"):
        check_choice("the side to set", side, SIDES)
        keys[side] = write_link(page, {key: values[key] for key in own_keys(page)})
        if values["family"] != NONE or (values["pins"] and values["lesson"] == NONE):
            findings.append(Message("info", "Pins and families are not part of a question."))
    faults = list(faults_in(keys))
    reply: Json = {side: keys[side] for side in SIDES} | {"described": _described(page, keys)}
    if request.given.get("finish"):
        findings += [Message("error", _in_editor_words(fault, keys)) for fault in faults]
        reply["invalid"] = [fault.field for fault in faults]
    if not any(fault.field in SIDES for fault in faults):
        findings += _of_settings(page, keys["before"], keys["after"])
    if request.given.get("finish") and all(level != "error" for level, _ in findings):
        reply |= _finished(page, checked_lesson(keys), values, draft.text("name"), findings)
    findings.sort(key=lambda finding: finding.level != "error")
    return reply | {"findings": messages_html(findings)}


def _in_editor_words(fault: InputError, keys: Mapping[str, Any]) -> str:
    if keys[fault.field] is None:
        return _NOT_GIVEN[fault.field]
    return f"{_LABELS[fault.field]} {fault.problem}."


def _of_settings(page: Page, before: str, after: str) -> list[Message]:
    problems, findings = settings_faults(page, before, after), []
    if not problems:
        with catching(problems, str, f"A question on {page.path}?{before} and ?{after}"):
            findings = solved_findings(page, before, after)
    return [*(Message("error", text) for text in problems), *findings]


def _described(page: Page, keys: Mapping[str, Any]) -> dict[str, str]:
    """Each side's chart, and how it differs from the other side or else from the defaults."""
    values = {side: read_link(page, keys[side]).values for side in SIDES if keys[side] is not None}
    described = {}
    for side, own in values.items():
        other = next((v for name, v in values.items() if name != side), page.defaults)
        ((label, _, _),) = pinned_settings(page, other | {"pins": (page.pins.of(own),)})
        usual = "the same settings" if len(values) > 1 else "the default settings"
        settings = label.partition(": ")[2].replace("as now", usual)
        described[side] = as_html(f"{page.tabs[own['tab']]}: {settings}")
    return described


def _finished(
    page: Page, lesson: Lesson, values: Values, name: str, findings: list[Message]
) -> Json:
    """The link's query and the file. Both take along the data that is on the page."""
    link = opening_query(page, OWN, values | {"question": lesson})
    if values["data"] is not None:
        lesson = lesson._replace(data=page.parameters["data"].format(values["data"]))
        findings.append(Message("info", "Your data goes with the question, in its link and file."))
    if not lesson_files.is_name(name):
        name = lesson_files.name_for(lesson.title, page.built_in_lessons)
    file = {"name": f"{name}.toml", "text": lesson_files.to_toml(name, page.path, lesson)}
    if len(link) > LONGEST_OPENING:
        text = (
            f"The link would have {len(link):,} characters, and the most is {LONGEST_OPENING:,}. "
            "Shorten the text, or save the file and start Stanton with --lessons."
        )
        findings.append(Message("error", text))
        return {"file": file}
    if len(link) > LONGEST_FOR_QR:
        findings.append(Message("info", "The link works, but is too long for a QR code."))
    return {"link": link, "file": file}
