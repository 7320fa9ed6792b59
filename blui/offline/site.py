"""Every effect page, with the home and validation pages, as files for any web host."""

import hashlib
import json
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from html import unescape
from pathlib import Path
from typing import Any, NamedTuple

from dash import html

from blmodels import InputError
from blui.charts.plotly_script import plotly_script
from blui.kit.effect_page import presets_and_lessons
from blui.kit.layout import DESIGN, button
from blui.kit.menu import menu
from blui.kit.page import Page
from blui.markup import tag
from blui.offline import documents
from blui.offline.grids import MOST_FRAMES, compute
from blui.offline.index import index_of
from blui.offline.linked import subject_at
from blui.offline.site_plan import grids_of
from blui.offline.static_html import static_html
from blui.offline.subjects import EffectSubject

USUAL_FRAMES = 450  # for a page's main chart
_MARK = "assets/stanton.css"  # by which a folder is known to hold a site of ours
_LINK_TO_A_ROUTE = re.compile(r'href="(/[\w-]*|[\w-]+)(?=[?#"])')
_POLICY = (
    "default-src 'none'; style-src 'self' 'unsafe-inline'; img-src data: blob:; base-uri 'none'; "
    "form-action 'none'; script-src 'self' file:"
)
_FOOTER = 'Every curve here was computed in advance. <a href="{root}licences.txt">Licences</a>'
_NO_DESIGN = (
    "<h1>Design</h1><p>Design solves your own shape, wall and fluid, so it needs a running "
    "Stanton, and this site holds only results that were computed in advance.</p>"
)


class FixedPage(NamedTuple):
    name: str
    summary: str
    markup: Callable[[], str]


class SiteExport:
    """Making one plans it. Then go through `steps`, and `write` it.

    `fixed` are the pages without controls, by route. Their links to settings, and any other
    `links`, are computed exactly.
    """

    def __init__(
        self,
        pages: Sequence[Page],
        fixed: Mapping[str, FixedPage],
        links: Sequence[str] = (),
        frames: int | None = None,
    ) -> None:
        if frames is not None and not 1 <= frames <= MOST_FRAMES:
            raise InputError("frames", f"must be from 1 to {MOST_FRAMES:,}; got {frames:,}")
        self.pages, self.fixed = {page.path: page for page in pages}, fixed
        linked = [
            unescape(link)
            for page in fixed.values()
            for link in re.findall(r'href="/?([\w-]+\?[^"]*)"', page.markup())
            if f"/{link.partition('?')[0]}" in self.pages
        ]
        asked, linked_to = ([self._subject(link) for link in each] for each in (links, linked))
        self.grids = {
            page.path: grids_of(page, frames or USUAL_FRAMES, asked, linked_to) for page in pages
        }

    def _subject(self, link: str) -> EffectSubject:
        subject = subject_at(link, self.pages)
        if not isinstance(subject, EffectSubject):
            raise InputError("a site", "cannot hold a design; export that as a file, with --output")
        return subject

    @property
    def total(self) -> int:
        return sum(grid.size for grids in self.grids.values() for grid in grids)

    def steps(self, workers: int | None = None) -> Iterator[None]:
        """One for each frame."""
        return compute([grid for grids in self.grids.values() for grid in grids], workers)

    def write(self, folder: Path, server: str = "") -> int:
        """`server` is a running Stanton that the pages may link to. Returns the size in bytes."""
        check_folder(folder)
        files = {
            _MARK: documents.styles(),
            "assets/frame.js": documents.frame_script("menu"),
            "assets/plotly.min.js": plotly_script(),
            "assets/player.js": documents.player_script(),
            "licences.txt": documents.licences(),
        }
        live = tag("a", "Open Design in Stanton", href=server.rstrip("/") + DESIGN) * bool(server)
        design = FixedPage("Design", "", lambda: tag("div", _NO_DESIGN + live, class_="text"))
        for path, (name, summary, markup) in {DESIGN: design, **self.fixed}.items():
            files[_file_of(path)] = self._page(path, name, summary, markup())
        for page in self.pages.values():
            files |= self._effect_page(page, server)
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8", newline="\n")
        for path in self.pages:
            for old in (folder / path.strip("/")).glob("frames-*.js"):
                if old.relative_to(folder).as_posix() not in files:
                    old.unlink()
        return sum(len(text.encode()) for text in files.values())

    def _effect_page(self, page: Page, server: str) -> dict[str, str]:
        grids, files, sources = self.grids[page.path], {}, []
        for grid in grids:
            # Named by its content, so that a browser's old copy never meets a new index.
            packed = grid.packed()
            name = f"frames-{hashlib.sha256(packed.encode()).hexdigest()[:12]}.js"
            files[f"{page.path.strip('/')}/{name}"] = (
                f"stanton.framesArrived({json.dumps(name)}, {json.dumps(packed)});\n"
            )
            sources.append({"file": name})
        markup = documents.workbench_html(
            grids[0],
            [button("Copy link", "copy", "primary")],
            list(presets_and_lessons(page, _link)),
            prefilled=False,  # the address may ask for other settings
        )
        scripts = documents.index_element(index_of(grids, sources, server) | {"isSite": True})
        scripts += "".join(
            tag("script", "", src=f"../assets/{name}.js") for name in ("plotly.min", "player")
        )
        text = self._page(page.path, page.name, page.summary, markup, scripts)
        return files | {_file_of(page.path): text}

    def _page(self, path: str, name: str, summary: str, markup: str, scripts: str = "") -> str:
        root = "" if path == "/" else "../"

        def relative(found: re.Match[str]) -> str:
            route = "/" + found[1].lstrip("/")
            is_page = route in ("/", DESIGN, *self.pages, *self.fixed)
            return f'href="{root}{_file_of(route)}' if is_page else found[0]

        head = (
            tag("meta", None, http_equiv="Content-Security-Policy", content=_POLICY)
            + tag("link", None, rel="stylesheet", href=root + _MARK)
            + tag("script", "", src=f"{root}assets/frame.js")
        )
        navigation = static_html(html.Nav(menu(list(self.pages.values()), _link, path)))
        body = _LINK_TO_A_ROUTE.sub(relative, navigation + tag("main", markup))
        title, footer = f"{name} · Stanton" if name else "Stanton", _FOOTER.format(root=root)
        return f"{documents.document(title, summary, head, body, footer)}{scripts}</body></html>\n"


def check_folder(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError(str(folder), "is a file, not a folder")
    if folder.is_dir() and any(folder.iterdir()) and not (folder / _MARK).exists():
        reason = "holds other files, which might be overwritten; name a new or empty folder"
        raise InputError(str(folder), reason)


def _file_of(path: str) -> str:
    """In full, since some course systems do not answer for a folder."""
    return f"{path.strip('/')}/index.html".lstrip("/")


def _link(children: Any, path: str, query: str = "", **settings: Any) -> html.A:
    return html.A(children, href=path + (f"?{query}" if query else ""), **settings)
