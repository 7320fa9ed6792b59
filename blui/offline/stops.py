"""The values at which an exported slider stops."""

import math
from collections.abc import Iterator, Sequence

from blui.kit.parameters import Number
from blui.offline.subjects import Slider

FIRST_WEIGHT = 2.0  # the first slider is the page's subject, and gets this many times the stops
_TOO_NEAR = 0.15  # of the distance between stops
_IN_A_DECADE = (
    (1,),
    (1, 3),
    (1, 2, 5),
    (1, 1.5, 2, 3, 5, 7),
    (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8),
    (1, 1.1, 1.2, 1.35, 1.5, 1.7, 2, 2.2, 2.5, 2.7, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9),
)


def shared_out(sliders: Sequence[Slider], frames: int) -> list[list[float]]:
    """Round values across each range, and its present value, in at most `frames` combinations.

    >>> blowing = Slider(Number("F", "", low=0, high=0.01, step=0.0001), 0.003)
    >>> shared_out([blowing, Slider(Number("Pr", "", low=0.1, high=50), 0.7)], 30)
    [[0.0, 0.002, 0.003, 0.004, 0.006, 0.008, 0.01], [0.1, 0.7, 1.0, 10.0]]
    """
    ladders = [_coarse_to_fine(slider) for slider in sliders]

    def fineness(place: int) -> float:
        """0 for a slider that cannot yet move, so that it comes first."""
        count = len(ladders[place][0])
        return 0 if count == 1 else count / (FIRST_WEIGHT if place == 0 else 1)

    def fits(place: int) -> bool:
        others = math.prod(len(each[0]) for n, each in enumerate(ladders) if n != place)
        return len(ladders[place]) > 1 and others * len(ladders[place][1]) <= frames

    while finer := [place for place in range(len(ladders)) if fits(place)]:
        del ladders[min(finer, key=fineness)][0]
    return [ladder[0] for ladder in ladders]


def _coarse_to_fine(slider: Slider) -> list[list[float]]:
    number, value = slider
    farther_end = max(number.low, number.high, key=lambda end: _distance(number, end, value))
    ladder = [[value], sorted({value, farther_end}), sorted({value, number.low, number.high})]
    for levels in _round_values(number):
        rounded = (float(f"{level:.10g}") + 0.0 for level in levels)
        inside = [level for level in rounded if number.low <= level <= number.high]
        # One that is all but the present value would be a wasted frame.
        near = _TOO_NEAR * _distance(number, number.low, number.high) / max(len(inside), 1)
        stops = sorted({value, *(s for s in inside if not s or _distance(number, s, value) > near)})
        if len(stops) > len(ladder[-1]):
            ladder.append(stops)
    return ladder


def _distance(number: Number, one: float, other: float) -> float:
    return abs(number.position(one) - number.position(other))


def _round_values(number: Number) -> Iterator[list[float]]:
    """Ever finer lists, down to the live slider's own step."""
    if not number.step:
        powers = range(math.floor(math.log10(number.low)), math.ceil(math.log10(number.high)) + 1)
        yield from ([n * 10.0**power for power in powers for n in each] for each in _IN_A_DECADE)
        return
    widest = math.floor(math.log10(number.high - number.low))
    strides = [n * 10.0**power for power in range(widest, widest - 4, -1) for n in (5, 2.5, 2, 1)]
    for stride in (*strides, number.step):
        steps = stride / number.step
        if steps > 0.999 and abs(steps - round(steps)) < 1e-6:
            counts = range(math.floor(number.low / stride), math.ceil(number.high / stride) + 1)
            yield [count * stride for count in counts]
