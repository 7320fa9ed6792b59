"""Charts as Plotly figures. Plain dictionaries are twenty times quicker to build than its own."""

import math
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np

from blmodels.arrays import Array
from blui import colours
from blui.charts.view import (
    ERROR_BAND,
    Axis,
    Band,
    Chart,
    ErrorBand,
    Field,
    Label,
    Series,
    Stations,
)
from blui.charts.windows import Window, on_axis
from blui.markup import as_html
from blui.numbers import pretty

Figure = dict[str, Any]

CONFIG = {
    "displaylogo": False,
    "showSendToCloud": False,
    "displayModeBar": False,
    "doubleClick": False,  # assets/chart.js handles it
}
MANY_POINTS = 1600  # in the thin curves; past it they get fewer digits, to keep a reply small
_POWERS = 10.0 ** np.arange(301)
_FONT = {"family": "system-ui, sans-serif", "size": 14, "color": colours.INK}
_LABEL_FONT = {"size": 12, "color": colours.FAINT}
_CLICK_HINT = "<br><i>Click for the profiles here</i>"
_WARM = ("#ffffff", "#fde3a7", "#f9a95c", "#e2622b", "#a82214", "#5c0a14")
_COOL = ("#ffffff", "#d3e8f5", "#92c5de", "#4393c3", "#2166ac", "#0a3161")


def _layout() -> Figure:
    return {
        "font": _FONT,
        "margin": {"l": 76, "r": 24, "t": 34, "b": 50},
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "font": {"size": 13}},
        "showlegend": True,
        "hovermode": "closest",
    }


def draw(chart: Chart, windows: list[Window]) -> Figure:
    layout: Figure = _layout() | {
        # Keeps a zoom when a slider moves, but not when other quantities are plotted.
        "uirevision": repr((chart.x, chart.y)),
        "xaxis": _axis(chart.x, windows[0]),
        "yaxis": _axis(chart.y, windows[1]),
        "shapes": [shape for band in chart.bands if (shape := _band(chart, band))],
        "annotations": [_label(chart, label) for label in chart.labels],
    }
    if not chart.y.log and min(windows[1]) <= -1e6:  # a tick such as −0.5×10⁶ reaches the title
        layout["yaxis"]["automargin"] = True
    if chart.note:
        layout["xaxis"]["title"]["text"] += f" {as_html(chart.note)}"
    data = _traces(chart, chart.x)
    if strip := chart.above:
        split = 0.66 if strip.featured else 0.76
        layout["yaxis"]["domain"] = [0, split]
        layout["yaxis2"] = _strip_axis(strip.y, windows[2]) | {"domain": [split + 0.05, 1]}
        data += [t | {"yaxis": "y2", "showlegend": strip.featured} for t in _traces(strip, chart.x)]
    if chart.field:
        data.append(_field_contours(chart, chart.field, windows[-1]))
        layout["xaxis"]["showgrid"] = layout["yaxis"]["showgrid"] = False
    if chart.stations:
        layout["meta"] = {"stations": _stations(chart, chart.stations)}  # for assets/station.js
        for trace in data:
            trace["hovertemplate"] += _CLICK_HINT
    if chart.error:  # under any markers
        markers = (i for i, trace in enumerate(data) if trace.get("mode") == "markers")
        data.insert(next(markers, len(data)), _shading(chart, chart.error))
    return {"data": data, "layout": layout}


def bars(
    groups: Mapping[str, Sequence[tuple[str, float]]], label: str, missing: str, unit: str
) -> Figure:
    """Changes as horizontal bars, largest first in each group; NaN reads `missing`."""
    data: list[Figure] = []
    for (name, changes), colour in zip(
        groups.items(), (colours.HEAT, colours.BASELINE), strict=True
    ):
        ranked = sorted(changes, key=lambda bar: -abs(np.nan_to_num(bar[1])))
        sizes = [change for _, change in ranked]
        texts = [missing if math.isnan(s) else f"{round(s, 1) + 0.0:+.1f} {unit}" for s in sizes]
        data.append(
            {"type": "bar", "orientation": "h", "name": name, "marker": {"color": colour}}
            | {"x": np.nan_to_num(sizes).tolist(), "y": [bar for bar, _ in ranked]}
            | {"text": texts, "textposition": "outside", "cliponaxis": False, "hoverinfo": "skip"}
        )
    lengths = [0.0, *(x for trace in data for x in trace["x"])]
    room = 0.18 * max(max(lengths) - min(lengths), 1.0)
    across = _axis(Axis(label, 0, 1), [min(lengths) - room, max(lengths) + room])
    # Without dtick, Plotly leaves every other one of many bars unnamed.
    names = {"autorange": "reversed", "automargin": True, "dtick": 1, "tickfont": {"size": 13}}
    layout = _layout() | {"xaxis": across, "yaxis": names}
    return {"data": data, "layout": layout}


def contours(x: tuple[str, Array], y: tuple[str, Array], z: tuple[str, Array]) -> Figure:
    """Each argument is a label and values; z has a row for each y."""
    trace = {
        "type": "contour",
        "x": x[1].tolist(),
        "y": y[1].tolist(),
        "z": [_rounded(Axis("", 0, 1), row) for row in z[1]],
        "colorscale": "Viridis",
        "contours": {"showlabels": True, "labelfont": {"color": "white"}},
        "colorbar": {"title": {"text": as_html(z[0]), "side": "right"}, "exponentformat": "power"},
        "hovertemplate": "%{x:.4~g}, %{y:.4~g}: %{z:.4~g}<extra></extra>",
    }
    across, up = (_axis(Axis(name, 0, 1), [values.min(), values.max()]) for name, values in (x, y))
    return {
        "data": [trace],
        "layout": _layout() | {"xaxis": across, "yaxis": up, "showlegend": False},
    }


def blank(text: str) -> Figure:
    note = {"text": text, "showarrow": False, "xref": "paper", "yref": "paper", "x": 0.5, "y": 0.5}
    hidden = {"visible": False}
    layout = {"font": _FONT, "xaxis": hidden, "yaxis": hidden, "annotations": [note]}
    return {"data": [], "layout": layout}


def _axis(axis: Axis, window: Window) -> Figure:
    drawn = {
        "title": {"text": as_html(axis.label), "standoff": 8},
        "type": "log" if axis.log else "linear",
        "range": window,
        "exponentformat": "power",
        "minexponent": 4,
        "gridcolor": colours.GRID,
        "zerolinecolor": colours.BASELINE,
        "linecolor": colours.BASELINE,
        "showline": True,
        "ticks": "outside",
        "tickcolor": colours.BASELINE,
        "tickfont": {"size": 13},
        "tickangle": 0,
    }
    return drawn | _log_ticks(*window) if axis.log else drawn


def _strip_axis(axis: Axis, window: Window) -> Figure:
    drawn: Figure = _axis(axis, window) | {"nticks": 4}
    drawn["title"]["font"] = {"size": 12}
    if axis.log:
        stride = math.ceil((window[1] - window[0]) / 4)
        powers = range(max(math.ceil(window[0]), -30), min(math.floor(window[1]), 30) + 1, stride)
        ticks = [10.0**power for power in powers]
        drawn |= {"tickvals": ticks, "ticktext": [pretty(tick) for tick in ticks]}
    return drawn


def _field_contours(chart: Chart, field: Field, window: Window) -> Figure:
    """Filled contours; a heat map would misplace unevenly spaced rows.

    Each band is centred on a round value, so that the band around zero is white.
    """
    span = window[1] - window[0]
    power = 10.0 ** math.floor(math.log10(span / 30))
    step = next(size * power for size in (1, 2, 5, 10) if span / (size * power) <= 30)
    levels = step * np.arange(math.floor(window[0] / step), math.ceil(window[1] / step) + 1)
    shades = map(_shade, levels / np.abs(levels).max())
    places = np.linspace(0, 1, levels.size).tolist()
    x, y, z = (as_html(axis.label) for axis in (chart.x, chart.y, field.scale))
    return {
        "type": "contour",
        "name": z,
        "x": _rounded(chart.x, field.x),
        "y": _rounded(chart.y, field.y),
        "z": (field.values.round(2 - round(math.log10(power))) + 0.0).tolist(),
        "autocontour": False,
        "contours": {
            "start": float(levels[0] + step / 2),
            "end": float(levels[-1] - step / 2),
            "size": step,
            "showlines": False,
        },
        "line": {"smoothing": 0},
        "colorscale": [list(stop) for stop in zip(places, shades, strict=True)],
        "colorbar": {"title": {"text": z, "side": "right"}, "thickness": 14, "outlinewidth": 0},
        "showlegend": False,
        "hovertemplate": f"{z} = %{{z}}<br>{x} = %{{x:.3~g}}<br>{y} = %{{y:.3~g}}<extra></extra>",
    }


def _shading(chart: Chart, band: ErrorBand) -> Figure:
    x, y = band.outline(chart.y.log)
    red, green, blue = bytes.fromhex(band.colour[1:])
    return {
        "type": "scatter",
        "name": ERROR_BAND,
        "x": _rounded(chart.x, x, 5),
        "y": _rounded(chart.y, y, 5),
        "mode": "lines",
        "line": {"width": 0, "simplify": False},
        "fill": "toself",
        "fillcolor": f"rgba({red}, {green}, {blue}, {colours.SHADING})",
        "hoverinfo": "skip",
    }


def _shade(fraction: float) -> str:
    """From −1, the deepest blue, through white to 1, the deepest red."""
    stops = np.array([list(bytes.fromhex(stop[1:])) for stop in (_WARM if fraction > 0 else _COOL)])
    mixed = (np.interp(abs(fraction), np.linspace(0, 1, len(stops)), part) for part in stops.T)
    return "#" + bytes(round(part) for part in mixed).hex()


def _stations(chart: Chart, stations: Stations) -> Figure:
    places = {"percent": stations.percent.tolist(), "x": _rounded(chart.x, stations.x)}
    return places if stations.y is None else places | {"y": _rounded(chart.y, stations.y)}


def _log_ticks(low: float, high: float) -> Figure:
    """Plotly would write 0.002 as 2×10⁻³, or as a bare 2."""
    decades = high - low
    stops = (1, 1.5, 2, 3, 4, 5, 7) if decades < 1 else (1, 2, 5) if decades < 3 else (1,)
    powers = range(max(math.floor(low) - 1, -30), min(math.ceil(high) + 1, 30))
    ticks = [float(f"{stop}e{power}") for power in powers for stop in stops]
    return {"tickvals": ticks, "ticktext": [pretty(tick) for tick in ticks]}


def _traces(chart: Chart, x_axis: Axis) -> list[Figure]:
    dashes = cycle(["7px,5px", "12px,4px,3px,4px", "3px,3px"])
    traces: list[Figure] = []
    points = sum(series.x.size for series in chart.series if series.reference)
    for series in chart.series:
        trace = _trace(series, x_axis, chart.y, points > MANY_POINTS and series.reference)
        if series.source == "measurement":
            outline = {"color": "#b9bdc4" if series.reference else colours.INK, "width": 1.3}
            trace |= {"mode": "markers", "marker": {"color": "white", "size": 8, "line": outline}}
        elif series.source == "given":
            trace |= {"mode": "markers", "marker": {"color": series.colour, "size": 5}}
        elif series.source == "setting":
            diamond = {"color": series.colour, "size": 13, "symbol": "diamond"}
            trace |= {"mode": "markers", "marker": diamond}
        else:
            line = {"color": series.colour, "width": 1.6 if series.reference else 2.8}
            if series.source == "correlation":
                line |= {"dash": next(dashes), "width": 1.8 if traces else 2.8}
            elif series.source == "exact":
                line |= {"dash": "2px,3px", "width": 2.2}
            trace |= {"mode": "lines", "line": line}
        traces.append(trace)
    return traces


def _trace(series: Series, x_axis: Axis, y_axis: Axis, few_digits: bool) -> Figure:
    name = as_html(series.name)
    hover = f"{as_html(x_axis.label)} = %{{x:.4~g}}<br>{as_html(y_axis.label)} = %{{y:.4~g}}"
    return {
        "type": "scatter",
        "name": name,
        "x": _rounded(x_axis, series.x, 5 if few_digits else 7),
        "y": _rounded(y_axis, series.y, 4 if few_digits else 7),
        "hovertemplate": f"%{{fullData.name}}<br>{hover}<extra></extra>",
    }


def _rounded(axis: Axis, values: Array, digits: int = 7) -> list[float | None]:
    """Few digits keep a reply small; None breaks the line where the axis cannot show a value."""
    is_shown = np.isfinite(values) & (values > 0) if axis.log else np.isfinite(values)
    shown = np.where(is_shown, values, 0.0)
    places = digits - 1 - np.floor(np.log10(np.maximum(np.abs(shown), 1e-300))).astype(int)
    # A whole number over an exact power of ten is the float that prints shortest.
    up, down = _POWERS.take(places, mode="clip"), _POWERS.take(-places, mode="clip")
    rounded: list[float | None] = (np.rint(shown * up / down) * down / up).tolist()
    for gap in (~is_shown).nonzero()[0].tolist():
        rounded[gap] = None
    return rounded


def _label(chart: Chart, label: Label) -> Figure:
    return {
        "text": as_html(label.text),
        "x": float(on_axis(chart.x, np.array(label.x))),
        "y": float(on_axis(chart.y, np.array(label.y))),
        "showarrow": False,
        "font": _LABEL_FONT,
        **({"xanchor": "right"} if label.side == "left" else {"yanchor": "bottom"}),
    }


def _band(chart: Chart, band: Band) -> Figure | None:
    if np.isnan(on_axis(chart.x, np.array([band.start, band.end]))).any():
        return None
    is_line = band.start == band.end
    # A sublayer can be narrower than its label, which would then spill over the y axis.
    at_wall = bool(chart.above and chart.above.featured)
    drawn: Figure = {
        "type": "line" if is_line else "rect",
        "x0": band.start,
        "x1": band.end,
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "layer": "below",
        "fillcolor": "rgba(0, 135, 97, 0.14)" if at_wall else "rgba(120, 135, 160, 0.10)",
        "line": {"width": 1 if is_line else 0, "color": colours.BASELINE},
        "label": {
            "text": as_html(band.label),
            "textposition": "end" if is_line else "top left" if at_wall else "top center",
            "textangle": 0,
            "xanchor": "left" if is_line or at_wall else "center",
            "yanchor": "top",
            "font": _LABEL_FONT,
        },
    }
    if chart.field:  # shading would change the contours' colours
        outline = {"width": 1, "color": colours.BASELINE, "dash": "dot"}
        drawn |= {"layer": "above", "fillcolor": "rgba(0, 0, 0, 0)", "line": outline}
    return drawn
