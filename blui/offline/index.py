"""What an exported page's scripts are told of its settings, and of the grids that were computed."""

import math
from collections.abc import Sequence

from blui.kit.parameters import Choice, Number, Parameter
from blui.kit.protocol import Json
from blui.markup import as_html, tag
from blui.offline.designs import DesignSubject
from blui.offline.grids import Grid
from blui.offline.subjects import EffectSubject, Setting, Subject, in_words
from blui.teaching.glossary import meaning

MOST_ROWS = 100  # that are listed of a table


def index_of(grids: Sequence[Grid], sources: Sequence[Json], server: str) -> Json:
    """The first grid is the one to open with. `sources` say where each one's frames are, and
    `server` is the address of a Stanton that can open the same settings, if there is one."""
    subject = grids[0].subject
    return {
        "path": subject.path,
        "live": server and server.rstrip("/") + subject.path,
        "case": subject.packed if isinstance(subject, DesignSubject) else None,
        "parameters": _parameters(subject),
        "grids": [_grid(grid) | source for grid, source in zip(grids, sources, strict=True)],
    }


def _parameters(subject: Subject) -> Json:
    if isinstance(subject, EffectSubject):
        return {key: _parameter(p, p.default) for key, p in subject.page.parameters.items()}
    return {key: _parameter(number, value) for key, (number, value) in subject.sliders.items()}


def _parameter(parameter: Parameter, default: object) -> Json:
    described: Json = {
        "name": as_html(parameter.name),
        "default": parameter.format(default),
        "place": parameter.place,
        "when": [{key: list(options) for key, options in c.items()} for c in parameter.when],
    }
    if isinstance(parameter, Choice):
        described["options"] = [[key, as_html(label)] for key, label in parameter.options.items()]
    elif isinstance(parameter, Number) and parameter.has_slider:
        described |= {"range": [parameter.low, parameter.high], "isLog": not parameter.step}
        described["unit"] = parameter.unit
    return described


def _grid(grid: Grid) -> Json:
    subject = grid.subject
    sliders = [_slider(grid, key) for key in grid.stops]
    settings = subject.settings()
    for slider in sliders:
        leader = subject.sliders[slider["key"]].number
        for key in slider["followers"][0].keys() & settings.keys():
            settings[key] = settings[key]._replace(words=f"follows {leader.symbol or leader.name}")
    described: Json = {
        "settings": {},
        "unused": [],
        "chart": as_html(subject.chart_name),
        "sliders": sliders,
        "fixed": [
            [key, as_html(setting.name), _value_html(setting)]
            for key, setting in settings.items()
            if key not in grid.stops
        ],
    }
    if isinstance(subject, EffectSubject):
        for key, parameter in subject.page.parameters.items():
            if subject.values[key] != parameter.default:
                described["settings"][key] = parameter.format(subject.values[key])
            if not parameter.applies(subject.values):
                described["unused"].append(key)
    return described


def _value_html(setting: Setting) -> str:
    if not setting.rows:
        return as_html(setting.words)
    headings, *rows = setting.rows
    shown = rows[:: math.ceil(len(rows) / MOST_ROWS)]
    table = tag("tr", "".join(tag("th", as_html(heading)) for heading in headings))
    table += "".join(f"<tr><td>{x}</td><td>{value}</td></tr>" for x, value in shown)
    if len(shown) < len(rows):
        table = tag("caption", f"{len(shown)} of its rows, evenly spread") + table
    return tag("details", tag("summary", as_html(setting.words)) + tag("table", table))


def _slider(grid: Grid, key: str) -> Json:
    subject, stops = grid.subject, grid.stops[key]
    number = subject.sliders[key].number
    caption = as_html(number.name)
    if symbol := number.symbol:
        explained = {"tabindex": 0, "data_meaning": meaning(symbol, subject.path)}
        caption += " " + tag("var", as_html(symbol), **explained)
    return {
        "key": key,
        "caption": tag("span", caption, class_="caption", title=number.help),
        "label": subject.sliders[key].name,
        "stops": [number.format(stop) for stop in stops],
        "words": [in_words(number, stop) for stop in stops],
        "followers": [subject.followers(key, stop) for stop in stops],
    }
