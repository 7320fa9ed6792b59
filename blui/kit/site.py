"""Finding the pages, and the lessons that a lecturer adds to them."""

import os
import runpy
from dataclasses import replace
from pathlib import Path

from blui.kit.lesson_checks import lesson_faults
from blui.kit.page import Page
from blui.paths import LESSONS_VARIABLE, PAGES
from blui.teaching.lesson_files import FiledLesson, in_folders


def load_pages() -> list[Page]:
    """The `PAGE` of each file in the pages folder, in menu order.

    Raises an `InputError` that names the file if an added lesson cannot be used.
    """
    pages: list[Page] = [runpy.run_path(str(file))["PAGE"] for file in PAGES.glob("*.py")]
    named = os.environ.get(LESSONS_VARIABLE, "").split(os.pathsep)
    folders = [Path(folder).expanduser() for folder in named if folder]
    return with_lessons(sorted(pages, key=lambda page: page.order), folders)


def with_lessons(pages: list[Page], folders: list[Path]) -> list[Page]:
    by_path = {page.path: page for page in pages}
    added: dict[str, list[FiledLesson]] = {path: [] for path in by_path}
    for filed in in_folders(folders):
        if filed.page not in by_path:
            raise filed.error(
                f"there is no page {filed.page[:40]}; use one of {', '.join(by_path)}"
            )
        page = by_path[filed.page]
        # A link's values are read without regard to case.
        owners = {name.lower(): "a built-in lesson" for name in page.lessons}
        owners |= {other.name.lower(): f"a lesson in {other.file}" for other in added[page.path]}
        if owner := owners.get(filed.name.lower()):
            raise filed.error(f"{owner} has that name on {page.path}; change the name in brackets")
        if faults := lesson_faults(page, filed.lesson):
            raise filed.error(" ".join(faults))
        added[page.path].append(filed)
    return [
        replace(page, added_lessons={filed.name: filed.lesson for filed in added[page.path]})
        for page in pages
    ]
