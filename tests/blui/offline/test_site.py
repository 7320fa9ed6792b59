import pytest

from blmodels import InputError
from blui.offline.site import SiteExport
from tests.blui.offline.reading import index_in, pages

PAGE = "/mixed-convection"  # the quickest to compute


def site(*links, frames=4):
    export = SiteExport([pages()[PAGE]], {}, links, frames)
    list(export.steps())
    return export


def test_a_second_export_replaces_its_own_frames_and_leaves_other_files(tmp_path):
    site(f"{PAGE}?U=1.25").write(tmp_path)
    folder = tmp_path / PAGE[1:]
    assert {"U": "1.25"} in [
        grid["settings"] for grid in index_in((folder / "index.html").read_text("utf-8"))["grids"]
    ]
    (folder / "notes.pdf").write_text("mine")
    site().write(tmp_path)
    listed = {
        grid["file"] for grid in index_in((folder / "index.html").read_text("utf-8"))["grids"]
    }
    assert {file.name for file in folder.iterdir()} == listed | {"index.html", "notes.pdf"}


def test_a_folder_of_other_files_is_not_written_to(tmp_path):
    (tmp_path / "index.html").write_text("my course")
    with pytest.raises(InputError, match="holds other files"):
        site().write(tmp_path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["my course"]


def test_a_design_is_refused_with_the_way_to_export_it():
    with pytest.raises(InputError, match="export that as a file"):
        site("/design#preset=plate")
