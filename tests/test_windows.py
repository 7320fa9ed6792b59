"""What differs on Windows, simulated: its registry's media types, code page and line endings."""

import csv
import io
import json
import os
import subprocess
import sys

import pytest

from blui.cli.command import main
from tests.conftest import ROOT

# The notice of its strong deceleration has a β, which cp1252 lacks.
CASE = """# Saved by Notepad: ΔT = 20 °C
length = 1
velocity = { x = [0, 1], value = [30, 16.5] }
fluid = { density = 1.2, viscosity = 1.8e-5, specific_heat = 1005, prandtl = 0.7 }
free_stream_temperature = "20 °C"
wall_temperature = "40 °C"
"""
EVERY_FILE_IS_PLAIN_TEXT = """
import json, mimetypes, re
mimetypes.init()
for extension in (".js", ".css", ".ico"):
    mimetypes.add_type("text/plain", extension)
from app import server
client = server.test_client()
files = re.findall(r'"(/[^"]*?\\.(js|css))(?:\\?[^"]*)?"', client.get("/").text)
print(json.dumps([[name, kind, client.get(name).mimetype] for name, kind in files]))
"""
READ_EVERY_FILE = """
import sys, warnings
warnings.filterwarnings("error", category=EncodingWarning, module="blmodels|blui|<run_path>")
from blmodels import case_files
from blui.teaching import glossary
from blui import markup
from blui.kit import site
from blui.server import validation
for page in site.load_pages():
    glossary.explained_text(markup.markdown_html(page.text), page.path)
    assert page.lessons
validation.validation_html()
from app import server
assert server.test_client().post("/_design", json={"type": "open"}).status_code == 200
print(case_files.load(sys.argv[1]).case.wall_temperature)
"""


@pytest.fixture
def case_file(tmp_path):
    file = tmp_path / "Prüfstand.toml"
    file.write_text(CASE, encoding="utf-8-sig", newline="\r\n")
    return str(file)


def python(*arguments, **environment):
    command = [sys.executable, *arguments]
    done = subprocess.run(command, cwd=ROOT, env=os.environ | environment, capture_output=True)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return done


def as_on_windows(monkeypatch, name, is_terminal=False):
    """Replace a standard stream; return a function that gives the bytes written to it."""
    written = io.BytesIO()
    written.isatty = lambda: is_terminal
    stream = io.TextIOWrapper(written, "cp1252", newline="\r\n", write_through=True)
    monkeypatch.setattr(sys, name, stream)
    return written.getvalue


def is_beyond_cp1252(text):
    return text.encode("cp1252", "ignore").decode("cp1252") != text


def test_scripts_and_styles_keep_their_types_whatever_the_registry_says():
    served = json.loads(python("-c", EVERY_FILE_IS_PLAIN_TEXT).stdout)
    for part in ("kit.js", "style.css", "plotly.min", "dash_renderer"):
        assert any(part in name for name, _, _ in served), part
    expected = {"js": "text/javascript", "css": "text/css"}
    assert [name for name, kind, found in served if found != expected[kind]] == []


def test_a_sweep_sent_to_a_file_is_utf8(case_file):
    arguments = ("app.py", "sweep", case_file, "--vary", "length=1,2")
    text = python(*arguments, PYTHONIOENCODING="cp1252").stdout.decode("utf-8")
    assert is_beyond_cp1252(text)
    assert len(list(csv.DictReader(io.StringIO(text)))) == 2


def test_solve_writes_whole_lines_and_its_notices_in_utf8(case_file, monkeypatch):
    output, errors = (as_on_windows(monkeypatch, name) for name in ("stdout", "stderr"))
    main(["solve", case_file])
    assert output().count(b"\r\n") == output().count(b"\r") == output().count(b"\n") > 10
    assert is_beyond_cp1252(errors().decode("utf-8"))


def test_a_terminal_keeps_its_encoding_and_shows_escapes(monkeypatch):
    errors = as_on_windows(monkeypatch, "stderr", is_terminal=True)
    with pytest.raises(SystemExit):
        main(["serve", "--port", "Δ°"])
    assert "\\u0394°" in errors().decode("cp1252")


def test_no_file_is_read_in_the_default_encoding(case_file):
    done = python("-X", "warn_default_encoding", "-c", READ_EVERY_FILE, case_file)
    assert float(done.stdout.split()[-1]) == pytest.approx(313.15)
