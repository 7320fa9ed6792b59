"""A lesson as it is shown. Each of its steps is a link, so the server stores nothing."""

from html import escape

from blui.kit.kit_parameters import NONE
from blui.kit.lesson_checks import lesson_faults
from blui.kit.links import read_link, write_link
from blui.kit.page import Page
from blui.kit.parameters import Values
from blui.markup import as_html, messages_html
from blui.teaching.glossary import explained
from blui.teaching.lesson_files import OWN
from blui.teaching.lessons import Lesson

_CLOSE = '<button data-action="closeLesson" aria-label="Close the lesson">×</button>'
_ELSEWHERE = "The chart is not at this question's settings."
_MISSING = "The link's question is missing or damaged. Ask for the whole link, with all after “#”."


def lesson_on_show(page: Page, values: Values) -> Lesson | None:
    lesson: Lesson | None = values["question"]
    return lesson if values["lesson"] == OWN else page.lessons.get(values["lesson"])


def opening_query(page: Page, name: str, values: Values | None = None) -> str:
    """The first step of a lesson. It keeps the data of `values`, unless it has its own."""
    values = (values or page.defaults) | {"lesson": name}
    lesson = values["question"] if name == OWN else page.lessons[name]
    kept = _kept(values)
    if lesson.data:
        kept["data"] = page.parameters["data"].parse(lesson.data)
    return write_link(page, read_link(page, lesson.before).values | kept)


def _kept(values: Values) -> Values:
    question = values["question"] if values["lesson"] == OWN else None
    return {"lesson": values["lesson"], "question": question, "data": values["data"]}


def _outcome(page: Page, lesson: Lesson, values: Values) -> Values:
    before, after = (read_link(page, query).values for query in (lesson.before, lesson.after))
    return after | _kept(values) | {"pins": (page.pins.of(before),)}


def _link(query: str, text: str) -> str:
    return f'<a data-internal href="?{escape(query)}">{as_html(text)}</a>'


def _paragraph(text: str, page: Page) -> str:
    return f"<p>{'<br>'.join(explained(line, page.path) for line in text.splitlines())}</p>"


def _refusal(reason: str) -> str:
    return f"<h2>No question</h2>{_CLOSE}{messages_html([('error', reason)])}"


def lesson_html(page: Page, values: Values) -> str:
    name, lesson = values["lesson"], lesson_on_show(page, values)
    if name == NONE:
        return ""
    if lesson is None:
        return _refusal(_MISSING)
    if name == OWN and (faults := lesson_faults(page, lesson)):
        return _refusal(f"The link's question cannot be asked. {faults[0]}")
    guesses = {str(number): guess for number, guess in enumerate(lesson.guesses, 1)}
    card, outcome = f"<h2>{as_html(lesson.title)}</h2>{_CLOSE}", _outcome(page, lesson, values)
    if values["guess"] not in guesses:
        links = (_link(write_link(page, outcome | {"guess": n}), g) for n, g in guesses.items())
        question = _paragraph(lesson.question, page)
        card += f'{question}<div class="guesses">{"".join(links)}</div>'
        (before,) = outcome["pins"]
        if page.pins.of(values) != before:
            back = _link(opening_query(page, name, values), "Go to them")
            card += f'<p class="message warning">{_ELSEWHERE} {back}</p>'
        return card
    right = lesson.guesses[lesson.answer]
    verdict = "You were right" if guesses[values["guess"]] == right else "Not quite. The answer"
    guess = as_html(guesses[values["guess"]])
    asked = f"{_paragraph(lesson.question, page)}<p>You chose: {guess}</p>"
    card += f"<p><b>{verdict}: {as_html(right)}</b></p>{_paragraph(lesson.reason, page)}"
    card += f"<details><summary>The question</summary>{asked}</details>"
    if page.pins.of(values) != page.pins.of(outcome):
        back = write_link(page, outcome | {"guess": values["guess"]})
        card += _link(back, "Back to the lesson's settings")
    names = list(page.lessons)
    for following in [] if name == OWN else names[names.index(name) + 1 :][:1]:
        title = page.lessons[following].title
        card += _link(opening_query(page, following, values), f"Next: {title}")
    return card
