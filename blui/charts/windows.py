"""The part of each axis that is shown."""

import math
from collections.abc import Sequence

import numpy as np

from blmodels.arrays import Array
from blui.charts.view import Axis, Chart, Series

Window = list[float]  # on a log axis, the logarithms, as Plotly has them
# The share of the chart's width in which a curve may be off the chart, as at a singularity.
SPARE = 0.02
MOST_DECADES = 3  # by which a log axis widens past its declared window
_LOG_STOPS = np.log10([1, 2, 5, 10])


def on_axis(axis: Axis, values: Array) -> Array:
    """Values as distances along the axis; NaN for those that it cannot show."""
    with np.errstate(divide="ignore", invalid="ignore"):
        scaled = np.log10(values) if axis.log else np.asarray(values, dtype=float)
    return np.where(np.isfinite(scaled), scaled, np.nan)


def fit_windows(chart: Chart, spare: float = SPARE) -> list[Window]:
    """For x, y and any strip or colour bar: the declared window, widened to a round value."""
    spare *= chart.has_poles
    x = [on_axis(chart.x, series.x) for series in _main_series(chart)]
    across = _widen(chart.x, np.concatenate([[], *x]))
    panels = [chart, chart.above] if chart.above else [chart]
    heights = [heights_to_show(panel, chart.x, across, spare) for panel in panels]
    if beside := compared_heights(chart, spare):
        heights[0] = np.concatenate([heights[0], *beside.values()])
    windows = [across, *(_widen(p.y, y) for p, y in zip(panels, heights, strict=True))]
    if chart.field:
        windows.append(_widen(chart.field.scale, chart.field.values.ravel()))
    return windows


def kept_in_view(
    chart: Chart, held: list[Window] | None, fitted: list[Window]
) -> list[Window] | None:
    """The `held` windows. One that most of the first curve has left widens, with room to spare."""
    curves = _main_series(chart)
    if not held or len(held) != len(fitted) or not curves:
        return held
    windows = list(held)
    for n, (axis, values) in enumerate(((chart.x, curves[0].x), (chart.y, curves[0].y))):
        (low, high), places = held[n], on_axis(axis, values)
        shown = np.isfinite(places + curves[0].x)
        widths = np.abs(np.diff(curves[0].x[shown], prepend=curves[0].x[shown][:1]))
        if widths[places[shown] > high].sum() > widths.sum() / 2:
            windows[n] = [low, low + 1.5 * (max(high, fitted[n][1]) - low)]
        elif widths[places[shown] < low].sum() > widths.sum() / 2:
            windows[n] = [high - 1.5 * (high - min(low, fitted[n][0])), high]
    return windows


def _main_series(chart: Chart) -> Sequence[Series]:
    return [series for series in chart.series if not series.reference]


def heights_to_show(chart: Chart, x_axis: Axis, across: Window, spare: float = SPARE) -> Array:
    """The distances along the y axis that the window must include."""
    kept = [np.empty(0)]
    for series in (*_main_series(chart), *(chart.error.edges if chart.error else ())):
        x, y = on_axis(x_axis, series.x), on_axis(chart.y, series.y)
        shown = (x >= across[0]) & (x <= across[1]) & np.isfinite(y)
        is_line = series.source not in ("measurement", "given")
        kept.append(_trimmed(x[shown], y[shown], spare * is_line))
    return np.concatenate(kept)


def compared_heights(chart: Chart, spare: float = SPARE) -> dict[str, Array]:
    """The same, by name, for each compared reference that leaves the declared window.

    Only its part beside the first curve counts: a flat plate is drawn far beyond any layer.
    """
    low, high = on_axis(chart.y, np.array([chart.y.low, chart.y.high]))
    found = {}
    for series in (s for s in chart.series if s.compared):
        y = on_axis(chart.y, series.y)
        if not ((y < low) | (y > high)).any():
            continue
        x, own = on_axis(chart.x, series.x), on_axis(chart.x, chart.series[0].x)
        own, drawn = own[np.isfinite(own)], np.isfinite(x + y)
        if own.size == 0 or not drawn.any():
            continue
        x, y, left, right = x[drawn], y[drawn], own.min(), own.max()
        beside = (x >= left) & (x <= right)
        # Readouts are mostly taken at the curve's end, so that place is never trimmed.
        end = [np.interp(right, x, y)] if x[0] <= right <= x[-1] + 1e-3 * (right - left) else []
        found[series.name] = np.append(_trimmed(x[beside], y[beside], spare), end)
    return found


def _trimmed(x: Array, y: Array, spare: float) -> Array:
    """A curve's heights, or their least and most once `spare` of its width is left out of each."""
    width = np.abs(np.diff(x, prepend=x[:1]))
    if not spare or not width.sum() > 0:
        return y
    return np.quantile(y, [spare, 1 - spare], weights=width, method="inverted_cdf")


def _widen(axis: Axis, values: Array) -> Window:
    low, high = on_axis(axis, np.array([axis.low, axis.high])).tolist()
    values = values[np.isfinite(values)]
    if values.size == 0:
        return [low, high]
    slack, least, most = 1e-6 * (high - low), float(values.min()), float(values.max())
    if axis.log:
        least, most = max(least, low - MOST_DECADES), min(most, high + MOST_DECADES)
    stride = 10 ** math.floor(math.log10(max(high, most) - min(low, least))) / 2

    def round_up(value: float) -> float:
        if not axis.log:
            return float(math.ceil(value / stride) * stride)
        return math.floor(value) + float(_LOG_STOPS[np.searchsorted(_LOG_STOPS, value % 1)])

    return [
        -round_up(-least) if least < low - slack else low,
        round_up(most) if most > high + slack else high,
    ]
