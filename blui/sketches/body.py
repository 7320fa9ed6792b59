"""A wall in its true shape, coloured by a result, with its layer and where that changes or ends."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from blmodels.arrays import Array
from blui import colours
from blui.markup import as_html, tag
from blui.sketches import svg

Points = NDArray[np.complex128]  # x + iy, in m
WIDTH, HEIGHT = 680, 116
_LEFT, _MARGIN = 64, 12  # the stream's arrows are on the left
_STROKE = 6
_SLAB = 7  # the drawn thickness of each of a plane wall's layers
_SOLID, _SLABS = "#dde0e5", ("#c3c8d0", "#9aa1ac")
_RAMP = ("#ffe79a", "#f9a95c", "#e2622b", "#a82214", "#5c0a14")
_SHADE_COUNT = 32
_MAGNIFICATIONS = (100, 50, 20, 10, 5, 2, 1)


class Face(NamedTuple):
    """The part of the wall that one layer was solved on."""

    points: Points
    values: Array
    thickness: Array  # of the layer, m
    side: int  # 1 if the layer is to the left of the flow's direction, −1 if right, 0 if unknown
    marks: Sequence[tuple[str, int]] = ()  # words, and the point that they name


class Body(NamedTuple):
    walls: Sequence[Points]  # drawn grey, under the faces
    faces: Sequence[Face]
    is_solid: bool = False  # each wall is a closed outline
    slabs: int = 0  # layers to draw behind a plane wall
    heading: float = 0.0  # of the arriving stream, in degrees
    widest: float = WIDTH - _LEFT - _MARGIN  # less leaves room to turn without changing size


class Scale(NamedTuple):
    name: str
    low: float
    high: float
    low_text: str
    high_text: str


def _shades() -> list[str]:
    stops = np.array([list(bytes.fromhex(stop[1:])) for stop in _RAMP])
    places, known = np.linspace(0, 1, _SHADE_COUNT), np.linspace(0, 1, len(_RAMP))
    mixed = np.transpose([np.interp(places, known, part) for part in stops.T])
    return ["#" + bytes(round(part) for part in shade).hex() for shade in mixed]


_SHADES = _shades()


def body_sketch(body: Body, scale: Scale, description: str) -> str:
    """An SVG picture, and its key in HTML so that the key stays legible on a phone."""
    room = 44 if body.slabs else 12  # for the layer, in the picture's units
    size, origin = _fit(body, room if body.slabs else 0)

    def placed(points: Points) -> Points:
        return np.asarray(origin + size * points.conj())

    thickest = size * max(np.nanmax(face.thickness, initial=0) for face in body.faces)
    times = next((n for n in _MAGNIFICATIONS if n * thickest <= room), 1)
    faces = [face._replace(points=placed(face.points)) for face in body.faces]
    shapes = [_layer(face, size * times) for face in faces if face.side and face.points.size > 1]
    has_layer = bool(shapes)
    shapes += [_wall(body, placed(wall)) for wall in body.walls]
    shapes += [_coloured(face, scale) for face in faces]
    shapes += [_mark(face, *mark) for face in faces for mark in face.marks]
    nose = min((placed(wall) for wall in body.walls), key=lambda wall: wall.real.min())
    height = nose[0].imag - 14 if body.slabs else HEIGHT / 2
    shapes.append(_arrows(complex(nose.real.min() - 34, height), body.heading))
    picture = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" role="img" '
        f'aria-label="{escape(description)}" fill="none" font-size="12" stroke-linejoin="round">'
        f"{''.join(shapes)}</svg>"
    )
    remark = "Blue: the layer" + (f", {times} times as thick" if times > 1 else ", to scale")
    return picture + _key(scale, remark * has_layer)


def _fit(body: Body, above: float) -> tuple[float, complex]:
    """The picture's units in a metre, and where the origin lies."""
    points = np.concatenate(body.walls)
    below = _SLAB * body.slabs
    tallest = max(HEIGHT - 2 * _MARGIN - above - below, 24)
    size = 1 / max(np.ptp(points.real) / body.widest, np.ptp(points.imag) / tallest, 1e-300)
    middle = complex(points.real.min() + points.real.max(), points.imag.min() + points.imag.max())
    centre = complex(_LEFT + WIDTH - _MARGIN, HEIGHT + above - below)
    return float(size), complex(centre - size * middle.conjugate()) / 2


def _pairs(points: Points) -> list[str]:
    rounded = points.round(1)
    return svg.pairs(rounded.real, rounded.imag)


def _path(points: Points) -> str:
    return "M" + " ".join(_pairs(points))


def _normals(points: Points) -> Points:
    """To the left of the direction of travel, as the picture is seen."""
    return np.asarray(-1j * np.exp(1j * np.angle(np.gradient(points))))


def _layer(face: Face, size: float) -> str:
    height = _STROKE / 2 + size * np.nan_to_num(face.thickness)
    edge = face.points + face.side * height * _normals(face.points)
    outline = _path(np.append(edge, face.points[::-1]))
    return f'<path d="{outline}Z" fill="{colours.FRICTION}" opacity=".22"/>'


def _wall(body: Body, points: Points) -> str:
    if body.is_solid:
        return f'<path d="{_path(points)}Z" fill="{_SOLID}" stroke="{colours.BASELINE}"/>'
    drawn = f'<path d="{_path(points)}" stroke="{_SOLID}" stroke-width="{_STROKE}"/>'
    for number in range(body.slabs):
        behind = points - (_STROKE / 2 + _SLAB * (number + 0.5)) * _normals(points)
        drawn += f'<path d="{_path(behind)}" stroke="{_SLABS[number % 2]}" stroke-width="{_SLAB}"/>'
    return drawn


def _coloured(face: Face, scale: Scale) -> str:
    """A line for each run of one shade. Where the result is undefined, the grey wall shows."""
    share = ((face.values[1:] + face.values[:-1]) / 2 - scale.low) / (scale.high - scale.low)
    shades = np.nan_to_num(np.clip(_SHADE_COUNT * share, 0, _SHADE_COUNT - 1), nan=-1).astype(int)
    starts, pairs = np.flatnonzero(np.diff(shades, prepend=-2)).tolist(), _pairs(face.points)
    lines = (
        f'<path d="M{" ".join(pairs[start : end + 1])}" stroke="{_SHADES[shades[start]]}"/>'
        for start, end in zip(starts, [*starts[1:], shades.size], strict=False)
        if shades[start] >= 0
    )
    return f'<g stroke-width="{_STROKE}" stroke-linecap="round">{"".join(lines)}</g>'


def _mark(face: Face, words: str, index: int) -> str:
    """The last point's words go after it, and any other's before, so that they do not meet."""
    point, is_end = face.points[index], index == face.points.size - 1
    away = -1 if face.side >= 0 else 1
    x = point.real
    goes_after = x < WIDTH - 110 if is_end else x < face.points.real.min() + 60
    y = min(max(point.imag + away * (18 if is_end else 12) + 4, 12), HEIGHT - 3)
    return (
        f'<circle cx="{x:.1f}" cy="{point.imag:.1f}" r="4.5" stroke="{colours.INK}" '
        f'stroke-width="1.6" fill="{colours.INK if is_end else "#fff"}"/>'
        f'<text x="{x + (5 if goes_after else -5):.0f}" y="{y:.0f}" fill="{colours.INK}" '
        f'text-anchor="{"start" if goes_after else "end"}">{escape(words)}</text>'
    )


def _arrows(middle: complex, heading: float) -> str:
    arrows = "".join(f"M-16 {y}h32m-5-3l5 3l-5 3" for y in (-12, 0, 12))
    place = f"translate({middle.real:.0f} {middle.imag:.0f}) rotate({-heading:.0f})"
    return f'<path d="{arrows}" transform="{place}" stroke="{colours.FAINT}" stroke-width="1.3"/>'


def _key(scale: Scale, remark: str) -> str:
    bar = tag("i", "", style=f"background:linear-gradient(to right,{','.join(_RAMP)})")
    ends = tag("span", escape(scale.low_text)) + tag("span", escape(scale.high_text))
    parts = tag("em", as_html(scale.name)) + bar + ends + tag("small", remark)
    return tag("div", parts, class_="key")
