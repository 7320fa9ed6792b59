"""A lecturer's own lessons as TOML files. Saved files outlive releases, so they state a format."""

import logging
import re
import unicodedata
import zlib
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import tomli_w

from blmodels import InputError
from blmodels.files.toml_text import parse_toml
from blmodels.inputs.checks import brief
from blui.teaching.lessons import Lesson, checked_lesson

log = logging.getLogger(__name__)
FORMAT = 1
OWN = "own"  # in a link's `lesson` key: the question that the link itself holds
RESERVED_NAMES = ("none", OWN, "format", "page")
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,39}")
_ENDINGS = (".toml", ".toml.txt")  # Notepad adds .txt unasked
_HEADING = """\
# A Stanton lesson. Put it in a folder, and start Stanton with --lessons FOLDER.
# The name in brackets goes in links. `answer` counts the guesses from 0.
"""


class FiledLesson(NamedTuple):
    file: str
    name: str
    page: str  # its route
    lesson: Lesson

    def error(self, problem: object) -> InputError:
        return _error(self.file, self.name, problem)


def to_toml(name: str, page: str, lesson: Lesson) -> str:
    keys = {"format": FORMAT, name: {"page": page, **lesson.to_dict()}}
    return _HEADING + tomli_w.dumps(keys, multiline_strings=True)


def name_for(title: str, taken: Collection[str]) -> str:
    """
    >>> name_for("Über 50 % more?", []), name_for("Trickle", ["trickle"])
    ('uber-50-more', 'trickle-2')
    """
    letters = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode().lower()
    name = stem = "-".join(re.findall("[a-z0-9]+", letters))[:32].strip("-")
    if not re.search("[a-z]{3}", stem):  # so that titles in other scripts get different names
        name = stem = f"question-{zlib.crc32(title.encode()) % 0x10000:04x}"
    used, count = {each.lower() for each in (*taken, *RESERVED_NAMES)}, 1
    while name in used:
        count += 1
        name = f"{stem}-{count}"
    return name


def is_name(text: str) -> bool:
    return bool(_NAME.fullmatch(text)) and text.lower() not in RESERVED_NAMES


def loads(data: bytes | str, file: str) -> list[FiledLesson]:
    """The lessons in a file's content. `file` names it in errors."""
    keys = parse_toml(data, file, 'text needs straight quotes, as in title = "Suction"', True)
    stated = keys.pop("format", FORMAT)
    if str(stated) != str(FORMAT):
        raise InputError(
            file, f"has format {brief(stated)}, but this version of Stanton reads only {FORMAT}"
        )
    page = keys.pop("page", None)
    loose = [key for key, table in keys.items() if not isinstance(table, dict)]
    if loose or not keys:
        found = f"has {brief(loose[0])} outside any lesson" if loose else "holds no lesson"
        raise InputError(file, f"{found}; each starts with its name in brackets, as in [suction]")
    return [_filed(file, name, {"page": page} | table) for name, table in keys.items()]


def _filed(file: str, name: str, keys: dict[str, Any]) -> FiledLesson:
    if not is_name(name):
        rule = f"up to 40 plain letters, digits and hyphens, and not {' or '.join(RESERVED_NAMES)}"
        raise _error(file, name, f"its name goes in links, so must be {rule}")
    page = keys.pop("page")
    if not isinstance(page, str):
        raise _error(file, name, 'page must be given, as in page = "/blowing"')
    try:
        return FiledLesson(file, name, "/" + page.strip().strip("/"), checked_lesson(keys))
    except InputError as error:
        raise _error(file, name, error) from None


def _error(file: str, name: str, problem: object) -> InputError:
    return InputError(f"{file}, lesson [{name[:60]}]:", str(problem))


def in_folders(folders: Iterable[Path]) -> Iterator[FiledLesson]:
    """In the order of the files' names. Hidden files and inner folders are passed over."""
    for folder in {folder.resolve(): folder for folder in folders}.values():
        try:
            files = sorted(filter(_is_lesson_file, folder.iterdir()))
            contents = [file.read_bytes() for file in files]
        except OSError as error:
            problem = f"cannot be read for lessons: {error.strerror}"
            raise InputError(str(error.filename or folder), problem) from None
        if not files:
            log.warning("%s holds no .toml file, so it adds no lessons.", folder)
        for file, content in zip(files, contents, strict=True):
            yield from loads(content, str(file))


def _is_lesson_file(file: Path) -> bool:
    return file.name.lower().endswith(_ENDINGS) and not file.name.startswith(".") and file.is_file()
