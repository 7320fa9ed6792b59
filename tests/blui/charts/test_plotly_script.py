import re
from importlib.resources import files

import pytest

from blui.charts import plotly_script as cutting

WHOLE = (files("plotly") / "package_data" / "plotly.min.js").read_text("utf-8")


def traces(script):
    return set(re.findall(r'moduleType:"trace",name:"(\w+)"', script))


def test_only_the_traces_that_are_drawn_are_left():
    script = cutting.plotly_script()
    assert {"scatter3d", "scattermap", "pie"} < traces(WHOLE)
    assert traces(script) == {"scatter", "bar", "contour"}
    assert len(script) < len(WHOLE) / 3  # an exported file has 4 MB for this and its frames


def test_no_module_that_is_left_calls_one_that_was_cut():
    def defined(script):
        return set(re.findall(r"var ([\w$]{3,})=[\w$]{1,2}\(\([\w$,]*\)=>", script))

    script = cutting.plotly_script()
    called = set(re.findall(r"(?<![\w$.])([\w$]+)\(\)", script))
    assert len(defined(WHOLE) - defined(script)) > 500
    assert called & (defined(WHOLE) - defined(script)) == set()


def test_the_licence_notes_stay():
    script = cutting.plotly_script()
    assert script[:200] == WHOLE[:200]
    assert script.endswith(WHOLE[WHOLE.rindex("/*! Bundled license information") :])


def test_a_plotly_of_another_layout_is_used_whole(monkeypatch, caplog):
    with pytest.raises(cutting.UnknownLayout, match="does not end by registering"):
        cutting.with_only("window.Plotly = {};", ["bar"])
    monkeypatch.setattr(cutting, "TRACES", ["unheard-of"])
    assert cutting.plotly_script.__wrapped__() == WHOLE
    assert "does not register the unheard-of trace" in caplog.text
