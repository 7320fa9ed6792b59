"""What a reader is told, and what it gives back."""

import codecs
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from blmodels.arrays import Array, Indices, Mask
from blmodels.inputs.checks import InputError, brief, check_choice
from blmodels.inputs.table import ASSUMED

# Python also has codecs, such as punycode, that no table is saved in.
_CHARACTER_SETS = (
    *("ascii", "utf-8", "utf-16", "utf-32", "cp", "iso8859", "mac"),
    *("koi8", "shift_jis", "gb", "big5", "euc"),
)
_LONGEST_NAME = 80
_MOST_LISTED = 12


@dataclass(frozen=True)
class Options:
    """Settings for a file that can be read in more than one way.

    Parameters
    ----------
    decimal : {"auto", "point", "comma"}
        The decimal separator.
    encoding : str
        "auto", or a character set such as "utf-8" or "cp1251".
    """

    decimal: Literal["auto", "point", "comma"] = "auto"
    encoding: str = "auto"

    def __post_init__(self) -> None:
        check_choice("decimal", self.decimal, ("auto", "point", "comma"))
        if self.encoding != "auto" and not _is_character_set(self.encoding):
            raise InputError(
                "encoding",
                f"must be 'auto' or a name such as 'utf-8' or 'cp1251'; got {brief(self.encoding)}",
            )


@dataclass(frozen=True, eq=False)
class Column:
    """One column of numbers, as the file has it.

    Attributes
    ----------
    name : str
        Its heading, without the unit.
    unit : str
        As written, or empty.
    values : ndarray
        In that unit. An empty cell is NaN.
    """

    name: str
    unit: str
    values: Array


@dataclass(frozen=True)
class Part:
    """One table or curve of a file.

    Attributes
    ----------
    columns : tuple of Column
        All of one length.
    x, value : int
        The indices of the columns suggested as position and value.
    relative : bool
        Whether x is in chords and the value is a speed ratio or Cp.
    remarks : tuple of str
        The lines around the table, which may give its units.
    labels : tuple of str
        A column of text, if there is one that could name several curves.
    is_outline : bool
        Whether it holds only the coordinates of a shape.
    """

    columns: tuple[Column, ...]
    x: int = 0
    value: int = 1
    relative: bool = False
    remarks: tuple[str, ...] = ()
    labels: tuple[str, ...] = ()
    is_outline: bool = False

    def rows(self, which: Indices | Mask) -> "Part":
        """Select some of the rows.

        Parameters
        ----------
        which : ndarray of int or bool
            Their indices, or a mask.

        Returns
        -------
        Part
            The same columns with only those rows, and no labels.
        """
        columns = tuple(replace(column, values=column.values[which]) for column in self.columns)
        return replace(self, columns=columns, labels=())


@dataclass(frozen=True)
class Sheet:
    """Everything that was read from a file.

    Attributes
    ----------
    kind : str
        The format that was recognised, in words.
    parts : dict of str to Part
        Its tables or curves, by name.
    notes : tuple of str
        What was skipped or assumed.
    """

    kind: str
    parts: dict[str, Part]
    notes: tuple[str, ...] = ()


def refusal(problem: str) -> InputError:
    """An error about the file, whose name `read` fills in."""
    return InputError("it", problem)


def assumed(what: str) -> str:
    """A note on a guess that would make the result wrong if it were mistaken."""
    return ASSUMED + what


def listed(names: Iterable[str], joint: str = "and") -> str:
    """
    >>> listed(["a", "b", "c"], "or")
    '“a”, “b” or “c”'
    """
    *first, last = [*map(quoted, names)] or [""]
    if len(first) >= _MOST_LISTED:
        first, last = first[:_MOST_LISTED], f"{len(first) + 1 - _MOST_LISTED} more"
    return f"{', '.join(first)} {joint} {last}" if first else last


def quoted(text: object) -> str:
    words = " ".join(str(text).split())
    return f"“{words if len(words) <= 40 else words[:39] + '…'}”"


def on_one_line(text: str) -> str:
    """A user's name for something, with single spaces and nothing that cannot be printed."""
    return "".join(filter(str.isprintable, " ".join(text.split())))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def unique_names(names: Iterable[str], unnamed: str) -> list[str]:
    """
    >>> unique_names(["U", "", "U"], "Column")
    ['U', 'Column 2', 'U (2)']
    """
    taken: dict[str, None] = {}
    uses: Counter[str] = Counter()
    for position, given in enumerate(names, 1):
        name = stem = " ".join(given.split())[:_LONGEST_NAME] or f"{unnamed} {position}"
        while name in taken:
            uses[stem] += 1
            name = f"{stem} ({uses[stem] + 1})"
        taken[name] = None
    return list(taken)


def _is_character_set(name: str) -> bool:
    try:
        return codecs.lookup(name).name.startswith(_CHARACTER_SETS)
    except (LookupError, TypeError, ValueError):
        return False
