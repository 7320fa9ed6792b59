import math

import pytest

from blui.kit.parameters import Number
from blui.offline.linked import subject_at
from blui.offline.stops import shared_out
from blui.offline.subjects import EffectSubject, Slider
from tests.blui.offline.reading import pages


@pytest.mark.parametrize("path", pages())
@pytest.mark.parametrize("frames", [1, 8, 100, 600, 3000])
def test_stops_fit_the_frames_hold_the_value_and_are_ones_that_a_link_takes(path, frames):
    subject = EffectSubject(pages()[path], pages()[path].defaults)
    sliders = [subject.sliders[key] for key in subject.usual]
    stops = shared_out(sliders, frames)
    assert math.prod(map(len, stops)) <= frames
    for (number, value), each in zip(sliders, stops, strict=True):
        assert value in each
        assert each == sorted(set(each))
        assert [number.parse(number.format(stop)) for stop in each] == each
        assert len(each) >= 3 or frames < 100


def test_a_slider_is_never_finer_than_the_live_one():
    count = Slider(Number("count", "", low=1, high=12, step=1, whole=True), 4)
    assert shared_out([count], 1000) == [list(range(1, 13))]


def test_a_value_between_the_round_ones_is_a_stop_too():
    blowing = Slider(Number("F", "", low=0, high=0.01, step=0.0001), 0.00237)
    assert shared_out([blowing], 7) == [[0, 0.002, 0.00237, 0.004, 0.006, 0.008, 0.01]]


@pytest.mark.parametrize("path", pages())
def test_every_slider_moves_if_the_frames_allow_each_two_stops(path):
    subject = subject_at(path, pages())
    sliders = [subject.sliders[key] for key in subject.usual]
    for frames in range(2 ** len(sliders), 30):
        assert min(map(len, shared_out(sliders, frames))) > 1
