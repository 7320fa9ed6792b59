"""A preset is named for what it shows, and shows it."""

import re

import numpy as np
import pytest

from tests.blui.kit.test_pages import PAGES, every_page, messages

SOURCES = "Fig|Table|Eq|His|Kays|Moffat|Reynolds|Mayle|Simon|Sills|Whitten|Siebers|Stanford"


class Shown:
    def __init__(self, path, label):
        page = PAGES[path]
        (preset,) = (preset for preset in page.presets if preset.label == label)
        self.values = page.defaults | preset.values
        self.view = page.view(self.values)
        self.series = self.view.charts[self.values["tab"]]().series

    def at(self, x=np.inf, curve=0):
        return float(np.interp(x, self.series[curve].x, self.series[curve].y))

    def over(self, curve, x=np.inf):
        """The first curve over another."""
        x = min(x, self.series[0].x[-1])
        return self.at(x) / self.at(x, curve)

    def growth(self, curve, start, end):
        return self.at(end, curve) / self.at(start, curve)

    def says(self, words):
        return bool(re.search(words, str(self.view.readouts) + messages(self.view)))


def overshoots(s):
    measured = s.series[-1]
    return s.at(measured.x[0]) < measured.y[0] and s.at(measured.x[1], 1) > measured.y[1]


def has_a_best(s):
    return 0 < np.argmin(s.series[0].y) < s.series[0].y.size - 1


def cools_less(s):
    def saving(view):
        return int(view.readouts[0].headline.split()[2])

    close = PAGES["/film-cooling"].view(s.values | {"PD": 5, "rows": 11})
    return saving(s.view) < saving(close) / 2


# Each name that makes a claim, with a test of it on the preset's own chart or readouts.
CLAIMS = {
    "/wall-temperature": {"Heat flows backwards": lambda s: s.at() < 0},
    "/acceleration": {
        "Relaminarization": lambda s: s.says("relaminarized") and s.over(1, 7e5) < 1.1,
        "Re_M settles": lambda s: s.growth(1, 1.2e6, 1.8e6) == pytest.approx(1, abs=0.05),
        "Suction: St falls": lambda s: s.says(r"St is \d\d % below constant"),
        "Slowing: St holds up": lambda s: s.says(r"St is \d % below a flat"),
        "Weak blowing: St falls": lambda s: s.says(r"St is \d+ % below constant"),
        "Strong blowing: St rises": lambda s: s.says(r"St is \d+ % above constant"),
        "Thermal layer outgrows": lambda s: (
            s.growth(1, 6e5, 1e6) < 1.1 < 1.5 < s.growth(0, 6e5, 1e6)
        ),
        "Blowing stops midway": lambda s: s.growth(0, 4.1e5, 4.6e5) > 1,
    },
    "/blowing": {
        "Asymptotic suction": lambda s: s.at() == pytest.approx(-s.values["F"], rel=0.01),
        "Nearly blown off": lambda s: s.over(2) < 0.05 and not s.says("detach"),
        "Blowing starts": lambda s: s.over(2) < 0.5 < 0.95 < s.over(2, 1000),
        "Blowing stops": lambda s: s.over(2, 1000) < 0.6 < 0.95 < s.over(2),
    },
    "/roughness": {
        "Polished": lambda s: s.says("St matches a smooth wall"),
        "Friction gains more": lambda s: s.over(1) > 1.1,
        "Speeding up raises St": lambda s: s.over(1, 4.5) > 1.05,
    },
    "/curvature": {
        "Convex: St falls": lambda s: s.says(r"St is \d\d % below"),
        "Concave: St rises": lambda s: s.says(r"St is \d\d % above"),
        "β = 6 overshoots": overshoots,
        "Thick layer: steep fall": lambda s: s.says(r"δ/R = 0\.1 .*Slope −3"),
        "Bend and acceleration": lambda s: s.says("Slope −1.*with K, was −2"),
    },
    "/cavities": {
        "The saving fades": lambda s: s.at(2) < 0.6 < 0.95 < s.at(),
        "Closer saves more": lambda s: bool(np.all(np.diff(s.series[0].y) > 0)),
        "Sizing a row": lambda s: s.says("rule: 7 cavities"),
    },
    "/turbulence": {
        "Large eddies barely mix": lambda s: s.over(1) == pytest.approx(1, abs=0.02),
        "Small eddies raise St": lambda s: s.over(1) > 1.1,
        "Mixing alone": lambda s: s.says("Transition: heat × 1'") and s.over(1) > 1.05,
        "Separation trips it": lambda s: s.says("separat") and s.says("Onset at"),
    },
    "/film-cooling": {
        "Best blowing ratio": has_a_best,
        "Too much coolant": lambda s: s.says(r"St is \d+ % above no cooling"),
        "Mixing alone raises St": lambda s: s.says(r"St is \d+ % above no cooling"),
        "Wide spacing cools less": cools_less,
    },
    "/mixed-convection": {
        "Still air: buoyancy alone": lambda s: s.says("h matches free alone"),
        "Wind takes over": lambda s: s.says("Forced convection"),
    },
    "/high-speed": {
        "Temperature hump": lambda s: s.series[0].y.max() > 1.5 * max(s.at(0), s.at()),
        "Hot wall, still heated": lambda s: s.says("into the wall.*yet it is .* above"),
        "Insulated wall": lambda s: s.says("next to no heat"),
        "Friction falls with Mach": lambda s: s.over(-1) < 0.5,
        "A cone raises St": lambda s: s.over(-1) > 1.5,
        "A hot wall lowers St": lambda s: s.over(-1) < 0.95,
    },
}


@every_page
def test_no_preset_is_named_after_its_source(page):
    labels = [preset.label for preset in page.presets]
    assert [label for label in labels if re.search(rf"\b({SOURCES})\b", label)] == []
    assert len(set(labels)) == len(labels)


@pytest.mark.parametrize(("path", "label"), [(p, label) for p in CLAIMS for label in CLAIMS[p]])
def test_a_preset_shows_what_its_name_says(path, label):
    assert CLAIMS[path][label](Shown(path, label))
