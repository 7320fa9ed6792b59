"""A frame for every combination of some sliders' stops, and their packed form."""

import base64
import itertools
import math
import re
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import orjson

from blmodels.studies.parallel import map_in_parallel
from blui.kit.protocol import Json
from blui.offline.stops import shared_out
from blui.offline.subjects import Subject

# Its pieces as JSON, by name. Most are the same in many frames, and are packed once.
Frame = dict[str, bytes]
Position = tuple[float, ...]
MOST_FRAMES = 3000  # that may be asked for
PARTS = ("problems", "sketch", "readouts", "messages", "symbols", "pins", "lesson", "about")
_CLICK_HINT = re.compile("<br><i>Click[^<]*</i>$")
_NAME_BOX = re.compile('<input ([^>]*) title="[^"]*"')
_BUTTON = re.compile("<button[^>]*>(.*?)×?</button>", re.DOTALL)


@dataclass
class Grid:
    subject: Subject
    stops: dict[str, list[float]]  # by slider
    frames: dict[Position, Frame] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return math.prod(map(len, self.stops.values()))

    @property
    def start(self) -> Position:
        return tuple(self.subject.sliders[key].value for key in self.stops)

    def positions(self) -> list[Position]:
        """The last slider changes fastest."""
        return list(itertools.product(*self.stops.values()))

    def frame_at(self, position: Position) -> Frame:
        return frame_of(self.subject.reply(dict(zip(self.stops, position, strict=True))))

    def packed(self) -> str:
        return packed([self.frames[position] for position in self.positions()])


def grid_of(subject: Subject, keys: Sequence[str], frames: int) -> Grid:
    """With those of these sliders that the subject has, and that `frames` leaves room for."""
    keys = [key for key in keys if key in subject.sliders]
    stops = shared_out([subject.sliders[key] for key in keys], frames)
    return Grid(subject, {key: s for key, s in zip(keys, stops, strict=True) if len(s) > 1})


def compute(grids: Sequence[Grid], workers: int | None) -> Iterator[None]:
    """Fill in the frames, yielding after each."""
    wanted = [(place, position) for place, g in enumerate(grids) for position in g.positions()]
    frames = map_in_parallel(lambda each: grids[each[0]].frame_at(each[1]), wanted, workers)
    shared: dict[bytes, bytes] = {}  # so that a repeated piece is held once
    for (place, position), frame in zip(wanted, frames, strict=True):
        grids[place].frames[position] = {k: shared.setdefault(v, v) for k, v in frame.items()}
        yield


def frame_of(reply: Json) -> Frame:
    """The reply, less whatever would need a server."""
    figure = reply["figure"]
    parts = {name: reply["parts"].get(name, "") for name in PARTS}
    parts["pins"] = _BUTTON.sub(r'<span class="pin">\1</span>', parts["pins"])
    pieces = {f"parts/{name}": markup for name, markup in parts.items()}
    for name, table in reply.get("tables", {}).items():
        pieces[f"tables/{name}"] = _NAME_BOX.sub(r"<input readonly \1", _BUTTON.sub("", table))
    pieces["axisMeanings"] = reply.get("axisMeanings", [])
    pieces["layout"] = {key: value for key, value in figure["layout"].items() if key != "meta"}
    for place, trace in enumerate(figure["data"]):
        style = dict(trace)
        if "hovertemplate" in style:
            style["hovertemplate"] = _CLICK_HINT.sub("", style["hovertemplate"])
        pieces |= {f"{axis}/{place}": style.pop(axis) for axis in "xyz" if axis in style}
        pieces[f"data/{place}"] = style
    options = orjson.OPT_SERIALIZE_NUMPY
    return {name: orjson.dumps(piece, option=options) for name, piece in pieces.items()}


def has_result(frame: Frame) -> bool:
    return "data/0" in frame


def parts_of(frame: Frame) -> dict[str, str]:
    return {name: orjson.loads(frame[f"parts/{name}"]) for name in PARTS}


def packed(frames: Sequence[Frame]) -> str:
    """For assets/exported/frames.js: JSON of the distinct pieces and of each frame's places among
    them, deflated, in base64."""
    places: dict[bytes, int] = {}
    # Like pieces are kept together, as they then deflate better.
    for name in dict.fromkeys(name for frame in frames for name in frame):
        for frame in frames:
            if name in frame:
                places.setdefault(frame[name], len(places))
    listed = [{name: places[piece] for name, piece in frame.items()} for frame in frames]
    text = b'{"pieces":[%b],"frames":%b}' % (b",".join(places), orjson.dumps(listed))
    return base64.b64encode(zlib.compress(text)).decode()
