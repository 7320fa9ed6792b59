"""Column names and units, from the rows above the numbers."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from blmodels.files.cells import Row, is_empty

# A short list on purpose: a units library takes x/c, U and T for units too.
_ATOM = (
    r"(?:[kcmµμu]?m|ft|feet|in|inch(?:es)?|mils?|met(?:er|re)s?|microns?|s|sec|hr?|min|mph|fps|"
    r"knots?|kts?|[kM]?[WJ]|K|kelvin|(?:[°º]|deg) ?[CFRK]|[CFR℃℉]|deg|[kMh]?Pa|psi[ag]?|bar|kg|"
    r"lb[mf]?|B(?:tu|TU)|%|percent)(?:\^?[-⁻]?[1-3¹²³])?"
)
_UNIT = re.compile(rf"(?:1/)?{_ATOM}(?:[ /·*.()-]{{1,3}}{_ATOM}){{0,4}}\)?")
# Alone, these are more often arc length, heat transfer coefficient, radius and the like.
_SYMBOLS = {"s", "h", "R", "W", "J", "min"}
_BRACKETED = re.compile(r"(.*?)(\s*)(?:\[(.*)\]|\((.*)\))")
_JOINT = re.compile(r", ?| in | ?/ ?|[_ ]")
_QUANTITY = re.compile(r"[-+−]?[0-9.,]++(?:[eE][-+]?[0-9]++)?\s*+(.+)")
_LONGEST_HEADING = 120


class Heading(NamedTuple):
    name: str
    unit: str


_UNNAMED = Heading("", "")


def split_heading(text: str) -> Heading:
    """
    >>> [tuple(split_heading(text)) for text in ("U (m/s)", "x_ft", "x/c", "U(x)")]
    [('U', 'm/s'), ('x', 'ft'), ('x/c', ''), ('U(x)', '')]
    """
    text = " ".join(text.split())[:_LONGEST_HEADING]
    if not text:
        return _UNNAMED
    if found := _BRACKETED.fullmatch(text):
        name, space, square, round_ = found.groups()
        if square is not None:
            return Heading(name, square.strip())
        # The name may have brackets of its own, as in "U(x) (m/s)".
        if ") (" in round_ and not _UNIT.fullmatch(round_):
            name, _, unit = text[:-1].rpartition(" (")
            return Heading(name, unit)
        if space or not name or _UNIT.fullmatch(round_):
            return Heading(name, round_.strip())
    for joint in _JOINT.finditer(text):
        name, unit = text[: joint.start()], text[joint.end() :]
        inlet = unit == "in" and joint[0] in "_ " and name.lower() not in ("x", "s")
        if name and _is_unit(unit) and not inlet and not _is_unit(text):
            return Heading(name, unit)
    return Heading(text, "")


def find_header(above: Sequence[Row], width: int, spaced: bool) -> tuple[list[Heading], list[Row]]:
    """The headings that end `above`, and the rows they came from.

    Cells that are `spaced` have no fixed places, so there must be one for each column.
    """
    rows = [_regrouped(row, width) if spaced else row for row in above[-6:]]
    rows = [row for row in rows if not _is_rule(row) and (len(row.cells) == width or not spaced)]
    for index in reversed(range(len(rows))):
        row = rows[index]
        if _is_units_row(row):
            units = [_unbracketed(str(cell)) for cell in row.cells]
            if not index or not _is_names_row(rows[index - 1]):
                return [Heading("", unit) for unit in units], [row]
            names = [split_heading(str(cell)) for cell in rows[index - 1].cells]
            units += [""] * len(names)
            headings = [
                Heading(name, unit if unit and is_empty(below) else below or unit)
                for (name, unit), below in zip(names, units, strict=False)
            ]
            return headings, [rows[index - 1], row]
        if _is_names_row(row):
            return [split_heading(str(cell)) for cell in row.cells], [row]
    return [], []


def is_quantity(text: str) -> bool:
    """Whether a cell is a number with its unit, such as "10 m/s"."""
    found = _QUANTITY.fullmatch(text)
    return found is not None and _is_unit(found[1])


def _is_unit(text: str) -> bool:
    return text not in _SYMBOLS and _UNIT.fullmatch(text) is not None


def _unbracketed(text: str) -> str:
    return text[1:-1].strip() if text[:1] + text[-1:] in ("()", "[]") else text


def _is_names_row(row: Row) -> bool:
    return sum(cell != "" for cell in row.cells) >= 2


def _is_units_row(row: Row) -> bool:
    cells = [str(cell) for cell in row.cells if not is_empty(cell)]
    units = sum(_is_unit(cell) or _unbracketed(cell) != cell for cell in cells)
    return 2 * units >= len(cells) and (units > 0 or "-" in row.cells)


def _is_rule(row: Row) -> bool:
    return "-" not in row.cells and not str(row).strip("-=_*:+ ")


def _regrouped(row: Row, width: int) -> Row:
    """Give each unit back to its name, where "x (m) U (m/s)" was split at every space."""
    words = [str(cell) for cell in row.cells]
    if len(words) < width or all(word[:1] in "([" for word in words):
        return row
    groups: list[str] = []
    for word in words[: 8 * width]:
        last = groups[-1] if groups else ""
        unclosed = last.count("(") + last.count("[") > last.count(")") + last.count("]")
        bare = len(words) > width and _is_unit(word)
        if last and (unclosed or bare or (word[:1] in "([" and not _is_unit(last))):
            groups[-1] += " " + word
        else:
            groups.append(word)
    # With a unit after every name, the names may be several words long.
    phrases = re.findall(r"[^ ][^)\]]*+[)\]]+", " ".join(groups)[:2_000])
    whole = len(groups) != width and " ".join(phrases) == " ".join(groups)
    return Row(row.line, tuple(phrases if whole else groups))
