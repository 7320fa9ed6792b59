"""`--lessons DIR`, for every command that builds the pages."""

import argparse
import os
from collections.abc import Iterable

from blui.paths import LESSONS_VARIABLE


def add_lessons_option(command: argparse.ArgumentParser) -> None:
    """Pass the parsed `lessons` to `add_lesson_folders` before any page is loaded."""
    command.add_argument(
        "--lessons",
        action="append",
        default=[],
        type=_folder,
        metavar="DIR",
        help="a folder of your own lessons; repeat it for several",
    )


def add_lesson_folders(folders: Iterable[str]) -> None:
    """They go in the environment, so that worker processes find them too."""
    listed = [
        *os.environ.get(LESSONS_VARIABLE, "").split(os.pathsep),
        *map(os.path.abspath, folders),
    ]
    if distinct := dict.fromkeys(filter(None, listed)):
        os.environ[LESSONS_VARIABLE] = os.pathsep.join(distinct)


def _folder(text: str) -> str:
    folder = os.path.expanduser(text)  # no shell expands --lessons=~/course
    if not os.path.isdir(folder):
        found = "is a file" if os.path.exists(folder) else "does not exist"
        raise argparse.ArgumentTypeError(f"must be a folder, and {text!r} {found}")
    if os.pathsep in os.path.abspath(folder):
        raise argparse.ArgumentTypeError(
            f"cannot have {os.pathsep!r} in its path; got {os.path.abspath(folder)!r}"
        )
    return folder
