"""A page as one HTML file that asks for nothing else."""

import re
import time
from collections.abc import Iterator, Sequence
from html import escape, unescape

from blmodels import InputError
from blmodels.files.sheet import counted, on_one_line
from blui.charts.plotly_script import plotly_script
from blui.markup import tag
from blui.offline import documents
from blui.offline.grids import MOST_FRAMES, Frame, compute, frame_of, grid_of, has_result, packed
from blui.offline.index import index_of
from blui.offline.lesson_steps import steps_of
from blui.offline.subjects import MOST_SLIDERS, Subject, problems_in

LARGEST_FILE = 4_000_000  # bytes, unless a number of frames is asked for
USUAL_SECONDS = 12.0  # for computing the frames, likewise
USUAL_FRAMES = 600
FEWEST_STOPS = 3  # for a slider that was not asked for
LONGEST_TITLE = 100  # characters
LOCAL_SERVER = "http://127.0.0.1:8050"
_LONGEST_TRIAL = 1.5  # seconds
_PAGE_BYTES = 200_000  # room for the text, styles and Stanton's own scripts
_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data: blob:; base-uri 'none'; "
    "form-action 'none'; script-src "
)
_FOOTER = (
    "Every curve here was computed in advance, and the sliders stop only at those values. For the "
    "other charts and settings, drop this file on any page of Stanton."
)


class FileExport:
    """Making one plans it. Then go through `steps`, and take the `html`.

    `keys` are the sliders, by default the page's main ones. `frames` is the most to compute; by
    default, as many as fit the usual time and size.
    """

    def __init__(
        self,
        subject: Subject,
        keys: Sequence[str] | None = None,
        frames: int | None = None,
        title: str = "",
    ) -> None:
        self.title = on_one_line(title) or subject.name
        _check(subject, keys or (), frames, self.title)
        self.subject, self.is_sized = subject, frames is not None
        moving = list(subject.usual if keys is None else keys)
        self.wanted = moving
        self.seconds_a_frame, bytes_a_frame = _trial(subject, moving)
        if frames is None:
            room = max(LARGEST_FILE - _PAGE_BYTES - len(plotly_script()), LARGEST_FILE / 4)
            frames = int(
                min(USUAL_FRAMES, USUAL_SECONDS / self.seconds_a_frame, room / bytes_a_frame)
            )
        subjects = [subject, *steps_of(subject)]
        each = max(frames // len(subjects), 1)
        if keys is None:
            moving = [key for count, key in enumerate(moving, 1) if FEWEST_STOPS**count <= each]
        elif each < 2 ** len(moving):
            least = 2 ** len(moving) * len(subjects)
            if self.is_sized:
                raise InputError("frames", f"must be at least {least} for these sliders")
            each = 2 ** len(moving)
        self.grids = [grid_of(step, moving, each) for step in subjects]

    @property
    def total(self) -> int:
        return sum(grid.size for grid in self.grids)

    @property
    def name(self) -> str:
        words = "-".join(re.findall(r"\w+", self.title.lower()))[:60]
        return f"stanton-{words or self.subject.path.strip('/')}.html"

    def steps(self, workers: int | None = 1) -> Iterator[None]:
        """One for each frame."""
        return compute(self.grids, workers)

    def html(self, server: str = LOCAL_SERVER) -> str:
        """`server` is the Stanton that the page's link leads to."""
        while True:
            text = self._written(server)
            fits = self.is_sized or len(text.encode()) <= LARGEST_FILE
            if fits or len(plotly_script()) > LARGEST_FILE or not self._thin():
                return text

    def in_words(self) -> str:
        grid = self.grids[0]
        sliders = [
            f"{grid.subject.sliders[key].number.name} ({len(stops)} values)"
            for key, stops in grid.stops.items()
        ]
        return f"{counted(self.total, 'frame')}. Sliders: {', '.join(sliders) or 'none'}."

    def remarks(self) -> list[str]:
        frames = [grid.frames[position] for grid in self.grids for position in grid.positions()]
        failed = sum(not has_result(frame) for frame in frames)
        remarks = [f"Frames that have no result, and say why: {failed}."] * bool(failed)
        if fixed := [key for key in self.wanted if key not in self.grids[0].stops]:
            names = ", ".join(self.subject.sliders[key].number.name for key in fixed)
            remarks.append(f"Left fixed, as it would take more frames: {names}.")
        return remarks

    def _thin(self) -> bool:
        """Drop every other stop of each grid's finest slider. False if none has any to spare."""
        grids = [g for g in self.grids if max(map(len, g.stops.values()), default=0) > FEWEST_STOPS]
        for grid in grids:
            key = max(grid.stops, key=lambda key: len(grid.stops[key]))
            stops = grid.stops[key]
            grid.stops[key] = stops[stops.index(grid.subject.sliders[key].value) % 2 :: 2]
        return bool(grids)

    def _written(self, server: str) -> str:
        subject = self.subject
        index = index_of(self.grids, [{"packed": grid.packed()} for grid in self.grids], server)
        scripts = (documents.frame_script(), plotly_script(), documents.player_script())
        (theme, *rest), hashes = zip(*map(documents.inline_script, scripts), strict=True)
        head = (
            tag("meta", None, name=documents.LINK_NAME, content=subject.link)
            + tag(
                "meta",
                None,
                http_equiv="Content-Security-Policy",
                content=_POLICY + " ".join(hashes),
            )
            + tag("style", documents.styles())
            + theme
        )
        # A link to another page of Stanton would lead nowhere.
        page = re.sub(
            r'<a href="[\w-]+(?:[?#][^"]*)?">(.*?)</a>',
            r"\1",
            documents.workbench_html(self.grids[0], title=self.title),
        )
        licences = tag("summary", "Licences") + tag("pre", escape(documents.licences()))
        footer = _FOOTER + tag("details", licences)
        title = f"{self.title} · Stanton"
        opening = documents.document(title, subject.summary, head, tag("main", page), footer)
        return "\n".join([opening, documents.index_element(index), *rest, "</body></html>\n"])


def _check(subject: Subject, keys: Sequence[str], frames: int | None, title: str) -> None:
    if len(title) > LONGEST_TITLE:
        raise InputError("the title", f"may have {LONGEST_TITLE} characters; it has {len(title)}")
    if frames is not None and not 1 <= frames <= MOST_FRAMES:
        reason = f"must be from 1 to {MOST_FRAMES:,}, as each is solved and stored; got {frames:,}"
        raise InputError("frames", reason)
    if len(keys) > MOST_SLIDERS:
        raise InputError("sliders", f"may be at most {MOST_SLIDERS}; got {len(keys)}")
    for key in keys:
        subject.slider(key)
        if keys.count(key) > 1:
            raise InputError("sliders", f"name {key} twice")


def _trial(subject: Subject, keys: Sequence[str]) -> tuple[float, float]:
    """The seconds and the bytes that a frame takes, from a few along each slider."""
    began = time.monotonic()
    reply = subject.reply({})
    if not reply["figure"]["data"] and (problems := problems_in(reply)):
        raise InputError("this page", f"has no result to export. {problems}")
    first, seconds = frame_of(reply), [time.monotonic() - began]
    lines = [grid_of(subject, [key], 4) for key in keys]
    frames: list[Frame] = []
    began = time.monotonic()
    for grid, position in ((g, p) for g in lines for p in g.positions() if p != g.start):
        if (now := time.monotonic()) - began > _LONGEST_TRIAL:
            break
        frames.append(grid.frame_at(position))
        seconds.append(time.monotonic() - now)
    added = len(packed([first, *frames])) - len(packed([first]))
    timed = seconds[1:] or seconds  # the first also loads what the rest use
    return max(sum(timed) / len(timed), 1e-3), max(added / max(len(frames), 1), 1.0)


def link_in(text: str) -> str:
    """The link that an exported file was made from."""
    found = re.search(rf'<meta name="{documents.LINK_NAME}" content="([^"]*)"', text)
    if not found:
        raise InputError("the file", "is not a page that Stanton exported")
    return unescape(found[1])
