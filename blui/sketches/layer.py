"""The picture of the wall and its layer, drawn from a solution."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from blmodels import Solution
from blmodels.arrays import Array
from blui import colours
from blui.sketches import svg

HEIGHT, WALL, WALL_DEPTH, STREAM = 100, 76.0, 7.0, 8.0
_NEUTRAL, _HOT, _COLD = np.array([[200, 204, 211], [199, 45, 0], [0, 94, 178]])
BEND = 30.0  # the most that a bend lifts the wall
# Shares of the wall's length, at which each part is drawn.
_ACROSS, _COLOURED = np.linspace(0, 1, 161), np.linspace(0, 1, 61)
_LAYER = np.linspace(0, 1, 90) ** 1.5
_STREAM_ARROWS, _WALL_ARROWS = np.linspace(0.05, 0.95, 10), np.linspace(0.025, 0.975, 20)


def layer_sketch(solution: Solution, full_height: float, length: float, along: Array) -> str:
    """`full_height` is the thickness, in metres, that fills the picture, if none is more.

    `along` places the stations on a wall that is `length` long.
    """
    shapes, marks = [], []
    if along.size:
        place = along / length
        floor = _wall_height(solution, place)
        shapes = [*_layers(solution, place, full_height, floor), *_wall(solution, place, floor)]
        marks += _arrows(solution, place)
        if not solution.complete:
            marks.append(svg.text(min(place[-1] + 0.01, 0.8), WALL - 8, "detached", colours.INK))
    marks.append(svg.legend(HEIGHT, "thermal layer", "not to scale"))
    description = "The wall, coloured by its temperature, under the velocity and thermal layers."
    return svg.picture(HEIGHT, description, shapes, marks)


def _wall_height(solution: Solution, place: Array) -> Array:
    """The wall's height at each of `_ACROSS`. A bend has its true sign, not its angle."""
    if not solution.curvature.any():
        return np.full(_ACROSS.size, WALL)
    turned = np.interp(
        _ACROSS, place, np.cumsum(solution.curvature * np.diff(solution.x, prepend=0))
    )
    sag = np.cumsum(turned - turned.mean())
    if np.ptp(sag) < 1e-9:
        return np.full(_ACROSS.size, WALL)
    return np.asarray(WALL + (sag - sag.max()) / np.ptp(sag) * BEND * np.tanh(np.abs(turned).max()))


def _wall(solution: Solution, place: Array, floor: Array) -> list[str]:
    roughness = 1.3 * np.log1p(np.interp(_ACROSS, place, solution.re_roughness) / 3)
    surface = floor - roughness * (np.arange(floor.size) % 2)
    body = svg.between(_ACROSS, surface, floor + WALL_DEPTH, "url(#wall)")
    return [_wall_gradient(solution, place), body]


def _layers(solution: Solution, place: Array, full_height: float, wall: Array) -> list[str]:
    x = place[-1] * _LAYER
    floor, room = np.interp(x, _ACROSS, wall), wall.min() - 2 * STREAM
    tallest = max(full_height, solution.thickness.max(), solution.thermal_thickness.max())
    velocity, thermal = (
        floor - room * np.interp(x, place, thickness, left=0) / tallest
        for thickness in (solution.thickness, solution.thermal_thickness)
    )
    return [
        svg.between(x, thermal, floor, colours.HEAT, 0.17),
        svg.line(x, velocity, colours.FRICTION, 1.8),
    ]


def wall_colours(warmth: Array) -> NDArray[np.int_]:
    """RGB codes, from blue at −1 through grey to red at 1."""
    share = warmth[:, None]
    mixed = _NEUTRAL + np.abs(share) * (np.where(share > 0, _HOT, _COLD) - _NEUTRAL)
    return np.asarray(mixed.astype(int) @ [0x10000, 0x100, 1])


def _wall_gradient(solution: Solution, place: Array) -> str:
    x = _COLOURED
    excess = np.interp(x, place, solution.wall_temperature - solution.case.stream.temperature)
    codes = wall_colours(np.tanh(excess / 14))
    changes = np.ones(x.size, bool)
    changes[1:-1] = (codes[1:-1] != codes[:-2]) | (codes[1:-1] != codes[2:])
    stops = [
        f'<stop offset="{offset:.3f}" stop-color="#{code:06x}"/>'
        for offset, code in zip(x[changes].tolist(), codes[changes].tolist(), strict=True)
    ]
    return f'<linearGradient id="wall">{"".join(stops)}</linearGradient>'


def _arrows(solution: Solution, place: Array) -> list[str]:
    def reached(places: Array, values: Array) -> Iterator[tuple[float, float]]:
        places = places[places <= place[-1]]
        return zip(places.tolist(), np.interp(places, place, values).tolist(), strict=True)

    arrows = [
        svg.arrow(x, STREAM, 5 + 55 * math.tanh(speed / 70), 0, colours.FAINT)
        for x, speed in reached(_STREAM_ARROWS, solution.velocity)
    ]
    for x, fraction in reached(_WALL_ARROWS, solution.blowing):
        if abs(fraction) > 5e-5:
            length, way = min(6 + 1800 * abs(fraction), 24), math.copysign(90, fraction)
            arrows.append(svg.arrow(x, WALL + 4 - length / 2, length, way, colours.INK))
    if film := solution.case.film:
        entering = solution.coolant
        peaks = place[1:-1][(entering[1:-1] > entering[:-2]) & (entering[1:-1] >= entering[2:])]
        length, way = 8 + 14 * film.blowing_ratio, {"slot": 0, "normal": 90}.get(film.geometry, 30)
        middle = WALL - 3 - length / 2 * np.sin(np.radians(way))
        arrows += [svg.arrow(x, middle, length, way, colours.INK) for x in peaks]
    return arrows
