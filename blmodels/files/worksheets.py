"""The cells of a workbook's sheets.

openpyxl's own reader builds an object for every style, string and merged range, so that a small
file can cost it minutes.
"""

import re
from itertools import pairwise
from typing import Literal

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.cell import column_index_from_string
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from blmodels.files import limits
from blmodels.files.cells import Cell, Percentage, Row
from blmodels.files.decoding import plain
from blmodels.files.package import Attributes, Package
from blmodels.files.sheet import quoted, refusal

Display = Literal["number", "percentage", "date", "duration"]

_LITERAL = re.compile(r'"[^"]*+"|\\.')
_LONGEST_TEXT = 255  # of a number format in Excel, and more than any heading needs
_MOST_FORMATS = 5_000  # Excel allows 250
_MOST_DATES = 5 * limits.MOST_ROWS
_GAPS = 2**20  # empty cells to the left of filled ones


def visible_sheets(package: Package, notes: list[str]) -> dict[str, list[Row]]:
    """The filled rows of each visible sheet that has any."""
    main = _member_of_type(package, ".main+xml") or "xl/workbook.xml"
    book = package.listed(
        main, ("name", "state", "id", "date1904"), sheets="sheet", workbook="workbookPr"
    )
    if not book["sheets"]:
        raise ValueError("another kind of document")
    limits.check_count(len(book["sheets"]), limits.MOST_PARTS, "sheets")
    from_1904 = any(entry.get("date1904") in ("1", "true") for entry in book["workbook"])
    reader = _RowReader(_shared_strings(package), _displays(package), from_1904)
    relations = package.relations(main)
    sheets: dict[str, list[Row]] = {}
    for sheet in book["sheets"]:
        link = sheet.get("id")
        if not link or relations[link].kind == "chartsheet":
            continue
        title, member = sheet["name"][:_LONGEST_TEXT], relations[link].member
        if sheet.get("state", "visible") != "visible":
            notes.append(f"Skipped the hidden sheet {quoted(title)}.")
        elif member not in package.members:
            notes.append(f"Skipped the sheet {quoted(title)}, which is missing from the file.")
        elif title in sheets:
            raise ValueError("two sheets have one name")
        elif rows := reader.rows_of(package, member):
            sheets[title] = rows
    return sheets


def _member_of_type(package: Package, ending: str) -> str | None:
    entries = package.listed("[Content_Types].xml", ("PartName", "ContentType"), Types="Override")[
        "Types"
    ]
    return next((e["PartName"][1:] for e in entries if e["ContentType"].endswith(ending)), None)


def _shared_strings(package: Package) -> list[str]:
    strings: list[str] = []
    runs: list[str] = []

    def visit(parent: str, tag: str, _: Attributes, text: str) -> None:
        if tag == "t" and parent != "rPh":  # rPh is a guide to pronunciation
            runs.append(text)
        elif tag == "si":
            strings.append(_tidied("".join(runs).replace("x005F_", "")))
            runs.clear()

    if member := _member_of_type(package, ".sharedStrings+xml"):
        package.walk(member, visit)
    return strings


def _displays(package: Package) -> dict[str, Display]:
    """How each cell style shows a number."""
    if "xl/styles.xml" not in package.members:
        return {}
    styles = package.listed(
        "xl/styles.xml", ("numFmtId", "formatCode"), numFmts="numFmt", cellXfs="xf"
    )
    limits.check_count(len(styles["numFmts"]), _MOST_FORMATS, "number formats")
    codes = BUILTIN_FORMATS | {int(f["numFmtId"]): f["formatCode"] for f in styles["numFmts"]}
    by_format = {number: _display(code[:_LONGEST_TEXT]) for number, code in codes.items()}
    return {
        str(index): by_format.get(int(style.get("numFmtId", 0)), "number")
        for index, style in enumerate(styles["cellXfs"])
    }


def _display(code: str) -> Display:
    if is_date_format(code):
        return "duration" if is_timedelta_format(code) else "date"
    return "percentage" if "%" in _LITERAL.sub("", code) else "number"


def _tidied(text: str) -> str:
    text = (text if text.isascii() else plain(text)).strip()
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"


class _RowReader:
    """It applies the limits to all of a workbook's sheets together."""

    def __init__(self, strings: list[str], displays: dict[str, Display], from_1904: bool) -> None:
        self.strings, self.displays = strings, displays
        self.epoch = MAC_EPOCH if from_1904 else WINDOWS_EPOCH
        self.row_count = self.cell_count = self.character_count = self.date_count = 0

    def rows_of(self, package: Package, member: str) -> list[Row]:
        rows: list[Row] = []
        cells: list[Cell] = []
        stored, line, column = "", 0, 0
        runs: list[str] = []

        def visit(parent: str, tag: str, attributes: Attributes, text: str) -> None:
            nonlocal stored, line, column
            if tag == "v":
                stored = text
            elif tag == "c" and parent == "row":
                name = attributes.get("r")
                column = column_index_from_string(name.rstrip("0123456789")) if name else column + 1
                if runs:
                    stored = "".join(runs)
                    runs.clear()
                if stored:
                    if column > len(cells):
                        cells.extend([""] * (column - len(cells)))
                    cells[column - 1] = self._cell(stored, attributes)
                    stored = ""
            elif tag == "t" and parent in ("is", "r"):
                runs.append(text)
            elif tag == "row" and parent == "sheetData":
                line = int(float(attributes.get("r", line + 1)))
                if cells:
                    self._count(len(cells))
                    rows.append(Row(line, tuple(cells)))
                    cells.clear()
                column = 0

        package.walk(member, visit)
        rows.sort(key=lambda row: row.line)
        for before, row in pairwise(rows):
            if row.line == before.line:
                raise refusal(f"stores row {row.line} twice; save it again as xlsx or CSV")
        return rows

    def _count(self, width: int) -> None:
        self.row_count += 1
        self.cell_count += width
        limits.check_lines(self.row_count)
        limits.check_count(self.cell_count - _GAPS, limits.MOST_CELLS, "cells")
        limits.check_count(self.date_count, _MOST_DATES, "dates")
        limits.check_bytes(self.character_count, limits.LARGEST_UNPACKED, " once unpacked")

    def _cell(self, stored: str, attributes: Attributes) -> Cell:
        kind = attributes.get("t", "n")
        if kind == "n":
            display = self.displays.get(attributes.get("s", "0"), "number")
            return float(stored) if display == "number" else self._shown(float(stored), display)
        if kind == "b":
            return str(bool(int(stored)))
        if kind != "s":
            return _tidied(stored)
        if (index := int(stored)) < 0:
            raise IndexError("no such string")
        self.character_count += len(self.strings[index])
        return self.strings[index]

    def _shown(self, number: float, display: Display) -> Cell:
        if display == "percentage":
            # As shown: 0.05 under the heading "Tu (%)" is 5 %.
            return Percentage(100 * number)
        self.date_count += 1
        try:
            return str(from_excel(number, self.epoch, timedelta=display == "duration"))
        except (OverflowError, ValueError):
            return "#VALUE!"
