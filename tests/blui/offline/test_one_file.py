import itertools
import json
import re
import shutil
from dataclasses import replace
from html import unescape
from urllib.parse import urlencode

import pytest

from blmodels import InputError, Table
from blmodels.files.case_files import CaseFile
from blui.cli.command import main
from blui.design.actions import respond
from blui.design.document import Document, Settings, unpack
from blui.design.presets import preset
from blui.kit.protocol import Request
from blui.kit.replies import redraw
from blui.offline import one_file
from blui.offline.linked import subject_at
from blui.offline.one_file import FileExport, link_in
from blui.paths import PAGES
from blui.server import exporting
from tests.blui.offline.reading import exported, frames_in, index_in, pages
from tests.test_released_teaching import FOLDER, LINKS


def curves(frame):
    count = sum(name.startswith("data/") for name in frame)
    return [(frame[f"data/{n}"]["name"], frame[f"x/{n}"], frame[f"y/{n}"]) for n in range(count)]


def live_curves(reply):
    return [(trace["name"], trace["x"], trace["y"]) for trace in reply["figure"]["data"]]


def each_frame(text):
    (grid,) = index_in(text)["grids"]
    keys = [slider["key"] for slider in grid["sliders"]]
    stops = itertools.product(*(slider["stops"] for slider in grid["sliders"]))
    return zip((dict(zip(keys, each, strict=True)) for each in stops), frames_in(grid), strict=True)


@pytest.mark.parametrize("path", pages())
def test_every_frame_of_an_effect_page_is_the_live_pages_reply(path):
    found = list(each_frame(exported(path, pages_first_sliders(path), 6).html()))
    assert len(found) >= 4
    for edits, frame in found:
        live = redraw(pages()[path], Request({"query": "", "edits": edits})).to_json()
        assert curves(frame) == live_curves(live)
        for part in ("readouts", "messages", "sketch", "problems"):
            assert frame[f"parts/{part}"] == live["parts"][part]


def pages_first_sliders(path):
    return subject_at(path, pages()).usual[:2]


def test_a_setting_that_follows_a_slider_is_in_each_stops_link():
    text = exported("/cavities", ["Pr"], 4).html()
    (grid,) = index_in(text)["grids"]
    followers = grid["sliders"][0]["followers"]
    assert len({each["beta"] for each in followers}) == len(followers) > 2
    for (edits, frame), followed in zip(each_frame(text), followers, strict=True):
        live = redraw(pages()["/cavities"], Request({"query": urlencode(edits | followed)}))
        assert curves(frame) == live_curves(live.to_json())
    assert ["beta", "follows Pr"] in [[key, words] for key, _, words in grid["fixed"]]


def test_a_follower_that_has_a_slider_of_its_own_stays_where_that_puts_it():
    for edits, frame in each_frame(exported("/cavities", ["Pr", "beta"], 4).html()):
        live = redraw(pages()["/cavities"], Request({"query": urlencode(edits)}))
        assert curves(frame) == live_curves(live.to_json())


def test_a_links_own_question_and_data_are_exported():
    question, data = (LINKS[name].partition("#")[2] for name in ("question", "data"))
    text = exported(f"/blowing?F=0&lesson=own#{question}&{data}", ["F"], 9).html()
    asked, *answered = (frames_in(grid)[0] for grid in index_in(text)["grids"])
    assert "What happens to" in asked["parts/lesson"]
    assert ["You were right" in frame["parts/lesson"] for frame in answered] == [False, True]
    for frame in (asked, *answered):
        assert curves(frame)[-1] == ("Lab", [4e5, 1e6], [0.002, 0.001])
        assert "rms from your data" in frame["parts/readouts"]


def test_a_designs_frames_are_the_live_pages_and_its_pins_come_along():
    opened = respond({"type": "open", "fragment": "#preset=cold-plate"}, {})
    packed = respond({"type": "pin", "packed": opened["packed"]}, {})["packed"]
    text = exported(f"/design#case={packed}", ["wall.power", "velocity"], 6).html()
    for edits, frame in each_frame(text):
        live = respond({"type": "edit", "packed": packed, "edits": edits}, {})
        assert curves(frame) == live_curves(live)
        assert frame["parts/readouts"] == live["parts"]["readouts"]
        assert "<table" in frame["tables/pinned"]
        assert "<button" not in frame["tables/pinned"]


def fixed_settings(link):
    (grid,) = index_in(exported(link, [], 1).html())["grids"]
    return {key: markup for key, _, markup in grid["fixed"]}


def test_a_reader_is_given_the_rows_of_each_table():
    drawn = fixed_settings("/wall-temperature?shape=points&dTpoints=0:5;0.3:25;1.5:12")
    assert "<tr><td>0.3</td><td>25</td></tr>" in drawn["dTpoints"]
    case = replace(preset("plate").case, velocity=Table([0, 0.3048], [3.048, 6.096]))
    packed = Document(CaseFile(case), Settings(units="US")).pack()
    speeds = fixed_settings(f"/design#case={packed}")["velocity"]
    assert "<th>x, ft</th><th>Speed, ft/s</th></tr><tr><td>0</td><td>10</td>" in speeds
    assert "<tr><td>1</td><td>20</td></tr>" in speeds


@pytest.mark.parametrize(("tab", "words"), [("target", "solved for"), ("sweep", "swept")])
def test_an_input_that_a_study_varies_has_no_slider(tab, words):
    design = preset("cold-plate")
    link = f"/design#case={replace(design, view=replace(design.view, tab=tab, steps=3)).pack()}"
    assert subject_at(link, {}).usual == ["wall.power", "length", "span"]
    assert fixed_settings(link)["velocity"] == words


def test_a_designs_file_explains_the_result_and_not_the_form():
    text = exported("/design#preset=nozzle", [], 1).html()
    assert re.findall("<h[12]>(.*?)</h", text.partition("<body")[2].partition("<footer")[0]) == [
        "Cooled nozzle",
        "Reading the result",
        "What is assumed",
    ]
    assert fixed_settings("/design#preset=nozzle")["shape.converging_angle"] == "30°"


def test_a_designs_range_may_have_units():
    subject = subject_at("/design#preset=nozzle", {})
    subject.set_range("shape.throat_diameter", "1in:0.1m")
    number = subject.sliders["shape.throat_diameter"].number
    assert (number.low, number.high, number.unit) == (25.4, 100, "mm")


def test_sliders_that_the_frames_leave_no_room_for_are_named():
    assert exported("/roughness", None, 4).remarks() == [
        "Left fixed, as it would take more frames: Speed, Blowing fraction."
    ]


def test_a_slider_that_the_design_refuses_loses_nothing_else():
    packed = subject_at("/design#preset=nozzle", {}).packed
    reply = respond({"type": "open", "fragment": f"#case={packed}&shape.throat_diameter=200"}, {})
    assert unpack(reply["packed"]) == unpack(packed)
    assert "That change was left out" in reply["parts"]["problems"]


def test_a_setting_that_a_design_refuses_has_no_curve():
    subject = subject_at("/design#preset=nozzle", {})
    subject.set_range("shape.throat_diameter", "50:200")  # its inlet is 120 mm across
    export = FileExport(subject, ["shape.throat_diameter"], 2)
    list(export.steps())
    (_, good), (_, refused) = each_frame(export.html())
    assert curves(good)
    assert (curves(refused), refused["parts/readouts"]) == ([], "")
    assert "Inlet diameter must be above Throat diameter" in refused["parts/problems"]
    assert export.remarks() == ["Frames that have no result, and say why: 1."]


def test_a_sweep_is_run_to_its_end_in_every_frame():
    edits = {"view.tab": "sweep", "view.steps": "150"}
    opened = respond({"type": "open", "fragment": "#preset=plate"}, {})
    packed = respond({"type": "edit", "packed": opened["packed"], "edits": edits}, {})["packed"]
    ((_, frame),) = each_frame(exported(f"/design#case={packed}", [], 1).html())
    assert len(frame["y/0"]) == 150
    assert None not in frame["y/0"]


def test_a_design_link_takes_an_exported_pages_sliders():
    subject = subject_at("/design#preset=plate", {})
    reply = respond({"type": "open", "fragment": f"#case={subject.packed}&velocity=31&from=x"}, {})
    assert unpack(reply["packed"]).case.velocity == 31


def test_the_file_asks_for_nothing_and_holds_its_link_and_licences():
    text = exported("https://example.org/stanton/high-speed?M=2&display=present", [], 1).html()
    markup = re.sub("<script.*?</script>", "", text, flags=re.DOTALL)
    assert re.findall(r'(?:href|src)="(?!#|data:|https://)[^"]*"', markup) == []
    assert "default-src 'none'" in unescape(markup)
    assert link_in(text) == "/high-speed?M=2"
    for words in ("Permission is hereby granted", "Michael Bostock", "Plotly, Inc."):
        assert words in markup
    assert "Mach number" in markup  # the explanation, which needs no script


def test_a_file_that_comes_out_too_large_loses_stops_but_not_its_own_value(monkeypatch):
    monkeypatch.setattr(one_file, "USUAL_FRAMES", 40)
    export = exported("/blowing?F=0.0023", ["F"])
    whole, count = len(export.html().encode()), export.total
    monkeypatch.setattr(one_file, "LARGEST_FILE", whole - 1)
    assert len(export.html().encode()) < whole
    assert export.total < count
    assert 0.0023 in export.grids[0].stops["F"]


def test_every_step_of_a_lesson_is_in_its_file():
    index = index_in(exported("/acceleration?K=0&lesson=faster", ["K"], 8).html())
    steps = [(g["settings"]["lesson"], g["settings"].get("guess")) for g in index["grids"]]
    assert steps == [("faster", guess) for guess in (None, "1", "2", "3")]


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["/blowing", "--frames", "3001"], "frames must be from 1 to 3,000"),
        (["/blowing", "--sliders", "F,Pr", "--frames", "3"], "must be at least 4 for these"),
        (["/acceleration", "--sliders", "K,F,Pr,end"], "sliders may be at most 3; got 4"),
        (["/blowing", "--sliders", "K"], "a slider must be one of F, Pr"),
        (["/blowing", "--sliders", "F,F"], "name F twice"),
        (["/blowing", "--sliders", "F=0:1"], "“1” is outside the range"),
        (["/blowing", "--sliders", "F=0:0.001"], "must include its value, 0.003"),
        (["/blowing?F=7"], "“7” is outside the range"),
        (["/blowing?f=0.002"], "Did you mean F?"),
        (["/validation"], "must be to one of /wall-temperature"),
        (["/design#case=abc"], "is damaged"),
        (["missing.html"], "missing.html cannot be used: No such file"),
        ([], "needs one link"),
    ],
)
def test_the_command_refuses_with_the_cause_and_writes_nothing(arguments, reason, tmp_path, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["export", *arguments, "--output", str(tmp_path / "page.html")])
    assert reason in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_the_command_takes_a_link_a_case_file_and_its_own_file(tmp_path):
    first, second, third = (tmp_path / f"{name}.html" for name in "abc")
    main(
        [
            "export",
            "/blowing?F=0.002",
            "--output",
            str(first),
            "--sliders",
            "F=0:0.004",
            "--frames",
            "5",
        ]
    )
    (grid,) = index_in(first.read_text("utf-8"))["grids"]
    assert grid["sliders"][0]["stops"] == ["0", "0.001", "0.002", "0.003", "0.004"]
    main(["export", str(first), "--output", str(second), "--sliders", "none"])
    assert link_in(second.read_text("utf-8")) == "/blowing?F=0.002"
    main(["export", str(PAGES / "design" / "plate.toml"), "--output", str(third), "--frames", "3"])
    assert len(list(each_frame(third.read_text("utf-8")))) == 3


def test_a_file_of_the_first_form_gives_its_link():
    text = (FOLDER / "exported-1.html").read_text("utf-8")
    assert link_in(text) == "/blowing?F=0.0042&tab=friction"


def test_the_command_takes_a_folder_of_lessons(tmp_path, monkeypatch):
    monkeypatch.setenv("STANTON_LESSONS", "")  # so that the command's own setting is undone
    shutil.copy(FOLDER / "lesson-1.toml", tmp_path)
    file = tmp_path / "lesson.html"
    options = ["--lessons", str(tmp_path), "--output", str(file), "--sliders", "none"]
    main(["export", "/blowing?F=0&lesson=gentle-suction", *options])
    assert "Gentle suction" in file.read_text("utf-8")


def test_a_file_that_is_not_ours_has_no_link():
    with pytest.raises(InputError, match="not a page that Stanton exported"):
        link_in("<html></html>")


def posted(**request):
    from app import server

    return [
        json.loads(line)
        for line in server.test_client().post("/_export", json=request).text.splitlines()
    ]


def test_the_route_reports_progress_and_then_sends_the_file():
    first, *_, last = posted(link="http://lab:8050/x/blowing?F=0", sliders="F", frames="3")
    assert first == {"done": 0, "total": 3}
    assert last["name"] == "stanton-blowing.html"
    assert index_in(last["download"])["live"] == "http://lab:8050/x/blowing"


def test_the_route_takes_a_designs_longest_link():
    (reply,) = posted(type="offer", link="/design#case=" + "A" * 1_899_000)
    assert reply["error"].startswith("The design cannot be opened")


def test_the_route_refuses_what_would_take_too_long_and_makes_others_wait(monkeypatch):
    monkeypatch.setattr(exporting, "LONGEST_EXPORT", 0)
    (refusal,) = posted(link="/blowing", sliders="F", frames="3")
    assert refusal["error"].startswith("These 3 frames would take about")
    with exporting._exporting:
        assert posted(link="/blowing") == [{"busy": True}]


@pytest.mark.parametrize("given", [{}, {"link": 7}, {"link": "/blowing", "frames": "²"}])
def test_the_route_names_a_malformed_request(given):
    (reply,) = posted(**given)
    assert "must be" in reply["error"]
