"""What the dialogs for a user's table share: their layout, and the first steps of a reading.

assets/table_dialog.js runs them.
"""

from collections.abc import Callable, Mapping
from html import escape
from typing import Any

from blmodels import InputError, files
from blmodels.files.columns.conversion import distinguishing_marks
from blmodels.files.sheet import assumed, quoted
from blmodels.files.workbooks.workbook import is_workbook
from blmodels.inputs.table import ASSUMED
from blui.markup import options_html

LABELS = {
    "it": "The table",
    "x": "Column of x",
    "value": "Column of values",
    "x_unit": "Unit of x",
    "unit": "Unit of values",
}
_DECIMALS = {"auto": "Work it out", "point": "Point: 1.5", "comma": "Comma: 1,5"}
_ENCODINGS = {"auto": "Work it out"} | {
    n: n
    for n in ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp850", "mac-roman", "cp932", "gbk")
}


class TableForm:
    """One pass through a dialog. `controls` fills in as far as the reading gets."""

    def __init__(self, choices: Mapping[str, str]) -> None:
        self.choices = choices
        self.controls: list[str] = []
        self.settled: list[str] = []  # controls that the reading did not need, to be folded away
        self.notes: list[str] = []
        self.questions: list[InputError] = []  # about columns that the user must choose
        self.summary = self.picture = ""

    def _select(self, key: str, label: str, options: Mapping[str, str], usual: str) -> str:
        chosen = self.choices[key] if self.choices.get(key) in options else usual
        shown = options if chosen else {"": "Choose…", **options}
        self.controls.append(
            f"<label>{escape(label)}"
            f'<select name="{key}">{options_html(shown, chosen)}</select></label>'
        )
        return chosen

    def _box(self, key: str, label: str, usual: str, listing: str = "") -> str:
        text = self.choices.get(key, usual)[:60]
        self.controls.append(
            f"<label>{escape(label)}"
            f'<input name="{key}" value="{escape(text)}" list="{listing}"></label>'
        )
        return text.strip()

    def _sheet(self, data: bytes | str, name: str) -> files.Sheet:
        self.summary = name
        options: dict[str, Any] = {
            "decimal": self._select("decimal", "Decimal mark", _DECIMALS, "auto")
        }
        if isinstance(data, bytes) and not is_workbook(data):
            options["encoding"] = self._select("encoding", "Encoding", _ENCODINGS, "auto")
        sheet = files.read(data, name, files.Options(**options))
        self.summary = f"{name or 'Your text'}: {sheet.kind}"
        self.settled, self.controls = self.controls, []
        self.notes += sheet.notes
        return sheet

    def _part(self, sheet: files.Sheet) -> files.Part:
        title = next(iter(sheet.parts))
        if len(sheet.parts) > 1:
            titles = {name: name for name in sheet.parts}
            if marks := distinguishing_marks(sheet):
                titles = {p: f"{p}, {marks[0]} {m}" for p, m in zip(titles, marks[1], strict=True)}
            title = self._select("part", "Side, zone or sheet", titles, title)
            if "part" in self.choices:
                self.notes.append(f"The part {quoted(title)} was chosen.")
            else:
                self.notes.append(
                    assumed(f"the part to use is {quoted(title)}, the first of {len(sheet.parts)}.")
                )
        return sheet.parts[title]

    def _picked(self, part: files.Part, key: str) -> int | None:
        """The column that the user has chosen as "x" or "value"."""
        names = [column.name for column in part.columns]
        return names.index(self.choices[key]) if self.choices.get(key) in names else None

    def _column(self, part: files.Part, key: str, choose: Callable[[], int]) -> int | None:
        """The user's choice, or else the reader's; None if that adds to `questions`."""
        names, index = [column.name for column in part.columns], self._picked(part, key)
        try:
            index = choose() if index is None else index
        except InputError as question:
            self.questions.append(question)
        usual = "" if index is None else names[index]
        self._select(key, LABELS[key], dict(zip(names, names, strict=True)), usual)
        return index

    def html(self, problem: str) -> str:
        guesses = [note for note in self.notes if note.startswith(ASSUMED)]
        facts = [note for note in self.notes if not note.startswith(ASSUMED)]
        notes = [f'<li class="assumed">{escape(note)}</li>' for note in guesses]
        notes += [f"<li>{escape(note)}</li>" for note in facts]
        error = f'<p class="message error" role="alert">{escape(problem)}</p>' * bool(problem)
        is_changed = any(
            self.choices.get(key, "auto") not in ("auto", "point")
            for key in ("decimal", "encoding")
        )
        return (
            f"<p><b>{escape(self.summary)}</b></p>{error}"
            f'<div class="choices">{"".join(self.controls)}</div>{self.picture}'
            f"<ul>{''.join(notes)}</ul>"
        ) + (
            f"<details{' open' * is_changed}><summary>Decimal mark and encoding</summary>"
            f'<div class="choices">{"".join(self.settled)}</div></details>'
        ) * bool(self.settled)
