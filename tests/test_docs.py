import re

import pytest

from blmodels import case_files
from blui.kit.site import load_pages
from tests.conftest import ROOT


def test_the_readmes_example_runs():
    names = {}
    exec(re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)[1], names)
    assert names["solution"].complete


@pytest.mark.parametrize("page", load_pages(), ids=lambda page: page.path)
def test_the_manual_lists_every_link_key_with_its_default(page):
    # Links outlive releases, so this also guards against a default changing by accident.
    sections = (ROOT / "docs" / "dashboard.md").read_text("utf-8").split("### ")
    listed = "".join(s for s in sections if s.startswith(("Shared", f"`{page.path}`")))
    listed += (ROOT / "docs" / "teaching.md").read_text("utf-8").partition("## Link keys")[2]
    for key, parameter in page.parameters.items():
        default = re.escape(parameter.format(parameter.default))
        assert re.search(rf"^\| `{key}` \|.*\| `{default}` \|$", listed, re.M), key


def test_the_tutorial_prints_what_it_shows_and_draws_its_figure(tmp_path, monkeypatch, capsys):
    text = (ROOT / "docs" / "tutorial.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    names = {}
    for code in re.findall(r"```python\n(.*?)```", text, re.S):
        exec(code, names)
    assert capsys.readouterr().out == "".join(re.findall(r"```text\n(.*?)```", text, re.S))
    as_built, *remedies = (max(curve.y) for curve in names["figure"].data)
    assert as_built > 85
    assert remedies == pytest.approx([85, 85], abs=0.01)
    assert (tmp_path / "panel.html").exists()


def test_the_manuals_table_is_read():
    text, names = (ROOT / "docs" / "files.md").read_text("utf-8"), {}
    exec(re.search(r"```python\n(.*?)```", text, re.S)[1], names)
    assert names["velocity"].x == pytest.approx((0, 0.3048))


def test_the_manuals_case_file_opens():
    text = (ROOT / "docs" / "case-files.md").read_text("utf-8")
    assert case_files.loads(re.search(r"```toml\n(.*?)```", text, re.S)[1]).case.fluid == "air"


def test_the_manuals_wing_is_solved():
    text, names = (ROOT / "docs" / "shapes.md").read_text("utf-8"), {}
    exec(re.search(r"```python\n(.*?)```", text, re.S)[1], names)
    assert [side.complete for side in names["solution"].sides] == [True, True]
