"""The picture of a plate with cavities, and of the layer over it."""

import numpy as np

from blmodels import cavities
from blmodels.cavities.layout import Stretch
from blui.colours import FAINT, FRICTION, HEAT, INK
from blui.numbers import pretty
from blui.sketches import svg

HEIGHT, WALL, BASE, STREAM = 100, 52.0, 85.0, 7.0
_DEEPEST, _SOLID = 28.0, "#c8ccd3"
_DASHED = 'stroke-dasharray="4 3"'
# A cavity's outline, in its own length and depth. The rear lip overhangs, as a sharp cusp.
_ALONG = np.array([0, 0, 0.01, 0.04, 0.97, 1.03, 1.06, 1.06, 1.04, 1])
_DOWN = np.array([0, 0.75, 0.92, 1, 1, 0.9, 0.65, 0.35, 0.12, 0])


def cavity_sketch(
    solution: cavities.Solution,
    length_over_depth: float,
    station: float | None = None,
    axis_end: float | None = None,
) -> str:
    """`station` is a place to mark, as a share of the surface.

    `axis_end` is where the x axis of the chart below ends, in cavity lengths, if it has such an
    axis. The surface then lines up with it.
    """
    layout = solution.layout
    depth = _DEEPEST * np.sqrt(min(3 / length_over_depth, 1))
    closed = cavities.flow_type(length_over_depth) == "closed"
    # The overhang must leave something of a short plate standing.
    along = np.where(_ALONG > 1, 1 + (_ALONG - 1) * min(8 * layout.spacing, 1), _ALONG)
    x = np.concatenate([[0], *(c.start + along for c in layout.cavities), [layout.length]])
    y = WALL + depth * np.concatenate([[0], np.tile(_DOWN, layout.count), [0]])
    x /= layout.length
    solid = svg.outline(np.append(x, [1, 0]), np.append(y, [BASE, BASE]))
    shapes = [
        f'<path d="{solid}Z" fill="{_SOLID}"/>',
        *_layer(solution),
        svg.line(x, y, FAINT, 1),
        *(_dividing_streamline(c, layout.length, depth * closed) for c in layout.cavities),
    ]
    if station is not None:
        shapes.append(svg.line(np.full(2, station), np.array([2 * STREAM, BASE]), INK))
    marks = [svg.arrow(place, STREAM, 34, 0, FAINT) for place in np.linspace(0.05, 0.95, 10)]
    if not closed and layout.length < 25:
        middles = [(cavity.start + 0.5) / layout.length for cavity in layout.cavities]
        marks += [svg.arrow(place, WALL + 0.62 * depth, 12, 180, FAINT) for place in middles]
    marks += _spacing_mark(layout)
    description = f"A plate with cavities, {layout.count} in all, under its boundary layer."
    share = 100 * layout.length / (axis_end or layout.length)
    surface = (
        f'<svg width="{share:.2f}%" overflow="visible">'
        f'<svg viewBox="0 0 {svg.WIDTH} {HEIGHT}" preserveAspectRatio="none">'
        f"{''.join(shapes)}</svg>{''.join(marks)}</svg>"
    )
    legend = svg.legend(HEIGHT, "dividing streamline", "y not to scale")
    picture = svg.picture(HEIGHT, description, [], [surface, legend])
    # assets/sketch.js keeps it in line when the axis is zoomed, or held during a drag.
    axis = f'data-axis-end="{axis_end:g}" ' if axis_end else ""
    return picture.replace("<svg ", f'<svg class="over-chart" {axis}', 1)


def _spacing_mark(layout: cavities.Layout) -> list[str]:
    """A dimension on the last plate ahead of a cavity, where the layer leaves most room for it."""
    end = layout.cavities[-1].start
    start = layout.cavities[-2].end if layout.count > 1 else 0.0
    times = pretty((end - start) / layout.spacing)
    words = f"L* = {pretty(layout.spacing)}"
    if times != "1":
        words = f"{times} × L* = {pretty(end - start)}"
    left, right = (f"{100 * x / layout.length:.2f}%" for x in (start, end))
    height = WALL - 6
    lines = [(left, right, height, height), *((x, x, height - 4, WALL) for x in (left, right))]
    strokes = "".join(
        f'<line x1="{x1}" x2="{x2}" y1="{y1:g}" y2="{y2:g}"/>' for x1, x2, y1, y2 in lines
    )
    middle = (start + end) / 2 / layout.length
    return [
        f'<g class="spacing" stroke="{INK}">{strokes}</g>',
        '<g font-weight="600" stroke="white" stroke-width="3" paint-order="stroke">'
        f"{svg.text(middle, height - 7, words, INK, 'middle')}</g>",
    ]


def _layer(solution: cavities.Solution) -> list[str]:
    x = np.linspace(0, 1, 90) ** 1.5
    thickness = np.interp(x * solution.layout.length, solution.x, solution.thickness, left=0)
    edge = WALL - (WALL - 2 * STREAM) * thickness / thickness.max()
    return [
        svg.between(x, edge, np.full(x.size, WALL), FRICTION, 0.08),
        svg.line(x, edge, FRICTION, 1.8),
    ]


def _dividing_streamline(cavity: Stretch, length: float, sag: float) -> str:
    x = (cavity.start + np.array([0, 0.3, 0.7, 1])) / length
    return svg.line(x, WALL + sag * np.array([0, 1, 1, 0]), HEAT, 1.5, _DASHED)
