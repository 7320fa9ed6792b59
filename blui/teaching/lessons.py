"""Exercises in which a student predicts, sees the model's answer, and then reads the reason."""

import difflib
import re
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from blmodels import InputError
from blmodels.inputs.checks import brief
from blui.numbers import quoted

FEWEST_GUESSES, MOST_GUESSES = 2, 6
LONGEST_TEXTS = {"title": 80, "question": 1000, "reason": 2000}  # characters
LONGEST_GUESS = 200
LONGEST_SETTINGS = 3000
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f]")


class Lesson(NamedTuple):
    title: str  # on its link, so it must not give the answer away
    question: str
    guesses: tuple[str, ...]
    answer: int  # the index of the right guess
    before: str  # link queries, on the same tab and axis so that one can be pinned under the other
    after: str
    reason: str
    data: str = ""  # the link's `data` key, if measurements go with it

    def to_dict(self) -> dict[str, Any]:
        keys = self._asdict() | {"guesses": list(self.guesses)}
        return {key: value for key, value in keys.items() if key != "data" or value}


@cache
def read_lessons(file: Path) -> dict[str, Lesson]:
    """The lessons of the page that `file` (its .py or .md) belongs to, by their names in links."""
    source = file.parent / "lessons" / f"{file.stem}.toml"
    if not source.is_file():
        return {}
    tables = tomllib.loads(source.read_text(encoding="utf-8"))
    return {slug: checked_lesson(table) for slug, table in tables.items()}


def checked_lesson(keys: Mapping[str, Any]) -> Lesson:
    """Raises the first of its `faults_in`. Whether its settings suit a page is not checked here."""
    for fault in faults_in(keys):
        raise fault
    return Lesson(
        title=_one_line(keys["title"]),
        question=_lines(keys["question"]),
        guesses=tuple(map(_one_line, keys["guesses"])),
        answer=keys["answer"],
        before=keys["before"].strip().removeprefix("?"),
        after=keys["after"].strip().removeprefix("?"),
        reason=_lines(keys["reason"]),
        data=keys.get("data", "").strip(),
    )


def faults_in(keys: Mapping[str, Any]) -> Iterator[InputError]:
    """At most one for each key, which is the error's `field`."""
    for key in keys:
        if key not in Lesson._fields:
            close = difflib.get_close_matches(key[:60], Lesson._fields, n=1)
            hint = f"did you mean {close[0]}?" if close else f"it has {', '.join(Lesson._fields)}"
            yield InputError(quoted(key), f"is not a key of a lesson; {hint}")
    for key in Lesson._fields:
        if problem := _problem(key, keys.get(key, Lesson._field_defaults.get(key)), keys):
            yield InputError(key, problem)


def _problem(key: str, value: object, keys: Mapping[str, Any]) -> str:
    if value is None:
        return "must be given"
    if key == "guesses":
        return _guesses_problem(value)
    if key == "answer":
        count = len(guesses) if isinstance(guesses := keys.get("guesses"), list) else MOST_GUESSES
        if type(value) is int and 0 <= value < count:
            return ""
        return f"must be from 0, for the first guess, to {count - 1}; got {brief(value)}"
    if not isinstance(value, str):
        return f"must be text, in quotes; got {brief(value)}"
    if key in LONGEST_TEXTS:
        return _length_problem(_lines(value), LONGEST_TEXTS[key])
    return _length_problem(value, LONGEST_SETTINGS) if value and key != "data" else ""


def _length_problem(text: str, longest: int) -> str:
    if len(text) > longest:
        return f"must have at most {longest:,} characters, not {len(text):,}"
    return "" if text else "must not be empty"


def _guesses_problem(guesses: object) -> str:
    if not isinstance(guesses, list) or not all(isinstance(guess, str) for guess in guesses):
        return f"must be a list of texts, each in quotes; got {brief(guesses)}"
    if not FEWEST_GUESSES <= len(guesses) <= MOST_GUESSES:
        return f"must be from {FEWEST_GUESSES} to {MOST_GUESSES} texts, not {len(guesses)}"
    texts = [_one_line(guess) for guess in guesses]
    for text in texts:
        if not 0 < len(text) <= LONGEST_GUESS:
            return f"must each have 1 to {LONGEST_GUESS} characters; one has {len(text):,}"
        if texts.count(text) > 1:
            return f"must differ, but {quoted(text)} comes twice"
    return ""


def _lines(text: str) -> str:
    return _CONTROL.sub(" ", text.replace("\r\n", "\n")).strip()


def _one_line(text: str) -> str:
    return " ".join(_lines(text).split())
