"""Small SVG pictures that stretch to any width while their text and arrows keep their shape."""

from html import escape
from itertools import pairwise
from urllib.parse import quote

import numpy as np
import orjson

from blmodels.arrays import Array
from blui import colours

WIDTH = 1000  # stretched shapes are drawn on this many units across


def picture(height: int, description: str, stretched: list[str], fixed: list[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="100%" height="100%" font-size="12" '
        f'role="img" aria-label="{escape(description)}">'
        f'<svg viewBox="0 0 {WIDTH} {height}" preserveAspectRatio="none">'
        f"{''.join(stretched)}</svg>{''.join(fixed)}</svg>"
    )


def as_source(svg: str) -> str:
    return "data:image/svg+xml," + quote(svg, safe=" ,:;=/\"'()<>")


def pairs(x: Array, y: Array) -> list[str]:
    """Points that are already rounded, as text. orjson writes numbers ten times faster than Python.

    >>> pairs(np.array([10.0, 2.5]), np.array([0.05, -30.0]))
    ['10 0.05', '2.5 -30']
    """
    points = np.empty((x.size, 2))
    points[:, 0], points[:, 1] = x, y
    text = orjson.dumps(points, option=orjson.OPT_SERIALIZE_NUMPY).decode()
    text = text.replace(".0,", ",").replace(".0]", "]").replace(",", " ")
    return text[2:-2].split("] [") if x.size else []


def outline(x: Array, y: Array) -> str:
    """Path data through points, with x as a fraction of the width. NaN breaks the line.

    >>> outline(np.array([0, 0.1, 0.2, 0.3, 0.4, 0.5]), np.array([1, 1, 1, np.nan, 2.26, 3]))
    'M0 1L200 1M400 2.3L500 3'
    """
    drawn = np.isfinite(x + y)
    starts = drawn.copy()
    starts[1:] &= ~drawn[:-1]
    x, y = np.rint(WIDTH * x), y.round(1)
    is_flat, steps = y[1:] == y[:-1], x[1:] - x[:-1]
    drawn[1:-1] &= ~(is_flat[1:] & is_flat[:-1] & (steps[1:] * steps[:-1] > 0))
    points, firsts = pairs(x[drawn], y[drawn]), starts[drawn].nonzero()[0].tolist()
    runs = pairwise([*firsts, len(points)])
    return "".join("M" + "L".join(points[first:end]) for first, end in runs)


def line(x: Array, y: Array, colour: str, width: float = 1.5, extra: str = "") -> str:
    stroke = f'stroke="{colour}" stroke-width="{width}" vector-effect="non-scaling-stroke"'
    return f'<path d="{outline(x, y)}" fill="none" {stroke} {extra}/>'


def between(x: Array, upper: Array, lower: Array, fill: str, opacity: float = 1.0) -> str:
    path = outline(np.concatenate((x, x[::-1])), np.concatenate((upper, lower[::-1])))
    return f'<path d="{path}Z" fill="{fill}" opacity="{opacity}"/>'


def arrow(x: float, y: float, length: float, degrees: float, colour: str) -> str:
    """An arrow centred on a point; 0° points right and 90° up."""
    half = length / 2
    return (
        f'<svg x="{100 * x:.1f}%" y="{y:.1f}" overflow="visible">'
        f'<path d="M{-half:.1f} 0H{half:.1f}m-4 -3l4 3l-4 3" transform="rotate({-degrees:g})" '
        f'fill="none" stroke="{colour}" stroke-width="1.4"/></svg>'
    )


def legend(height: int, heat_label: str, remark: str) -> str:
    return (
        f'<text x="100%" y="{height - 3}" text-anchor="end" fill="{colours.FAINT}">'
        f'<tspan fill="{colours.FRICTION}">velocity layer</tspan> · '
        f'<tspan fill="{colours.HEAT}">{heat_label}</tspan> · {remark}</text>'
    )


def text(x: float, y: float, words: str, colour: str, anchor: str = "start") -> str:
    return (
        f'<text x="{100 * x:.1f}%" y="{y:.0f}" fill="{colour}" text-anchor="{anchor}">'
        f"{escape(words)}</text>"
    )
