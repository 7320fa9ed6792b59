"""`stanton export`: a page as one file, or every page as a site."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from blui.cli.arguments import whole
from blui.cli.lesson_folders import add_lesson_folders, add_lessons_option

if TYPE_CHECKING:
    from blui.kit.page import Page
    from blui.offline.subjects import Subject


def add_options(exporting: argparse.ArgumentParser) -> None:
    exporting.add_argument(
        "links",
        nargs="*",
        metavar="LINK",
        help='such as "/blowing?F=0.002"; or a case file, or a page that was exported before. '
        "With --site, any further settings to compute exactly",
    )
    place = exporting.add_mutually_exclusive_group(required=True)
    place.add_argument(
        "--output", metavar="FILE.html", type=Path, help="write one page, with the link's chart"
    )
    place.add_argument("--site", metavar="DIR", type=Path, help="write every page")
    exporting.add_argument(
        "--sliders",
        action="append",
        metavar="KEY,KEY",
        help="up to three link keys, as in F=0:0.004,Pr, or none; by default, the page's main "
        "ones. A range is in the page's units, or for a design in those that you type",
    )
    exporting.add_argument("--title", default="", help="for the top of the page")
    exporting.add_argument(
        "--frames", type=whole(1, 10**9), metavar="N", help="the most to compute for a chart"
    )
    exporting.add_argument(
        "--server",
        type=_address,
        metavar="ADDRESS",
        help="the running Stanton that “Open in Stanton” leads to",
    )
    add_lessons_option(exporting)


def _address(text: str) -> str:
    if not text.startswith(("http://", "https://")):
        raise argparse.ArgumentTypeError(f"must start with http:// or https://; got {text!r}")
    return text


def run(options: argparse.Namespace) -> int:
    # Imported here so that --help, and the other commands, start quickly.
    from blmodels import InputError
    from blmodels.inputs.fluids import load_without_superancillaries
    from blui.kit.site import load_pages

    load_without_superancillaries()  # as the server does, so that the numbers are the live page's
    add_lesson_folders(options.lessons)
    try:
        (_export_site if options.site else _export_file)(options, load_pages())
    except OSError as error:
        raise InputError(str(error.filename), f"cannot be used: {error.strerror}") from None
    return 0


def _export_file(options: argparse.Namespace, pages: list["Page"]) -> None:
    from blmodels import InputError
    from blui.offline.linked import server_of, subject_at
    from blui.offline.one_file import LOCAL_SERVER, LONGEST_TITLE, FileExport

    output: Path = options.output
    if len(options.links) != 1:
        raise InputError("--output", f"needs one link, in quotes; got {len(options.links)}")
    if output.suffix.lower() not in (".html", ".htm"):
        raise InputError("--output", f"must end in .html, or no browser opens it; got {output}")
    if not output.parent.is_dir():
        raise InputError("--output", f"is in a folder that does not exist: {output.parent}")
    link = _link_of(options.links[0])
    subject = subject_at(link, {page.path: page for page in pages})
    if link != options.links[0] and subject.name == "Design":
        subject.name = Path(options.links[0]).stem[:LONGEST_TITLE]
    keys = options.sliders and _chosen_sliders(subject, ",".join(options.sliders))
    export = FileExport(subject, keys, options.frames, options.title)
    _follow(export.steps(workers=None), export.total)
    text = export.html(options.server or server_of(link) or LOCAL_SERVER)
    output.write_text(text, encoding="utf-8", newline="\n")
    _say(f"Wrote {output}, {len(text.encode()) / 1e6:.1f} MB, with {export.in_words()}")
    for remark in export.remarks():
        _say(remark)


def _chosen_sliders(subject: "Subject", text: str) -> list[str]:
    """Each is KEY, or KEY=FROM:TO to set its range."""
    keys = []
    for each in [] if text.strip() == "none" else text.split(","):
        key, has_range, ends = each.strip().partition("=")
        if has_range:
            subject.set_range(key, ends)
        keys.append(key)
    return keys


def _link_of(given: str) -> str:
    from blmodels import case_files
    from blui.design.document import Document
    from blui.offline.one_file import link_in

    is_address = "://" in given or "?" in given or "#" in given
    suffix = "" if is_address else Path(given).suffix.lower()
    if suffix == ".toml":
        return f"/design#case={Document(case_files.load(given)).pack()}"
    if suffix in (".html", ".htm"):
        return link_in(Path(given).read_text(encoding="utf-8", errors="replace"))
    return given


def _export_site(options: argparse.Namespace, pages: list["Page"]) -> None:
    from blmodels import InputError
    from blui.offline.site import SiteExport, check_folder
    from blui.server.fixed_pages import fixed_pages

    if options.sliders is not None:
        raise InputError("--sliders", "is for one page; a site has each page's main ones")
    if options.title:
        raise InputError("--title", "is for one page; a site's pages have their own")
    check_folder(options.site)
    export = SiteExport(pages, fixed_pages(pages), options.links, options.frames)
    _follow(export.steps(), export.total)
    size = export.write(options.site, options.server or "")
    _say(f"Wrote {options.site}, {size / 1e6:.0f} MB, with {export.total:,} frames.")


def _follow(steps: Iterator[None], total: int) -> None:
    from tqdm import tqdm

    from blmodels.files.sheet import counted

    tqdm.monitor_interval = 0  # its thread would keep the export from forking
    if not sys.stderr.isatty():
        _say(f"Computing {counted(total, 'frame')}…")
    for _ in tqdm(steps, total=total, unit="frame", disable=None, leave=False):
        pass


def _say(text: str) -> None:
    print(f"stanton: {text}", file=sys.stderr, flush=True)
