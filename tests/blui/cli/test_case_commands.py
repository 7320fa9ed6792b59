import io
import os
import subprocess
import sys

import pandas as pd
import pytest

import blmodels
from blui.cli.command import main
from blui.paths import PAGES
from tests.conftest import ROOT

PLATE = str(PAGES / "design" / "plate.toml")


@pytest.mark.parametrize("name", ["plate", "wing", "heated-wing", "cold-plate", "nozzle"])
def test_solve_prints_what_pandas_would(name, capsys):
    file = str(PAGES / "design" / f"{name}.toml")
    main(["solve", file])
    expected = blmodels.solve(blmodels.case_files.load(file).case).to_frame()
    assert capsys.readouterr().out == expected.to_csv(index=False, lineterminator="\n")


def test_solve_loads_pint_only_for_a_new_unit_and_never_pandas(tmp_path, capsys, monkeypatch):
    case = tmp_path / "air.toml"
    case.write_text(
        'length = "3 ft"\nvelocity = "45 mph"\nfluid = "air"\n'
        'free_stream_temperature = "68 degF"\nwall_temperature = "140 degF"\n',
        "utf-8",
    )
    monkeypatch.setitem(os.environ, "STANTON_CACHE_DIR", str(tmp_path / "new" / "cache"))
    main(["solve", str(case)])
    script = (
        "import sys; from blui.cli.command import main; main(sys.argv[1:])\n"
        "assert not {'pint', 'pandas', 'tqdm', 'dash', 'scipy.optimize'} & set(sys.modules)"
    )
    command = [sys.executable, "-c", script, "solve", case]
    assert subprocess.check_output(command, cwd=ROOT, encoding="utf-8") == capsys.readouterr().out


def test_sweep_takes_units_and_keeps_the_cases_that_work(capsys):
    main(["sweep", PLATE, "--vary", "roughness=0:2mm:3", "--vary", "blowing=0,0.05"])
    printed = capsys.readouterr()
    frame = pd.read_csv(io.StringIO(printed.out))
    assert list(frame.roughness) == [0, 0, 0.001, 0.001, 0.002, 0.002]
    assert frame.total_heat[::2].is_monotonic_increasing
    assert "3 of 6 cases gave no result" in printed.err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve", "missing.toml"], "'missing.toml' cannot be read"),
        (["sweep", PLATE, "--vary", "length=1ft,2,3m"], "2 needs its own unit"),
        (["solve", __file__], "not valid TOML"),
        (["sweep", PLATE, "--vary", "colour=1,2"], "must be one of 'velocity'"),
        (["sweep", PLATE, "--vary", "velocity=1:2:99999"], "COUNT from 2 to 10,000"),
        (["sweep", PLATE, "--vary", "velocity=1,fast"], "velocity must be"),
    ],
)
def test_bad_input_is_one_line_and_a_failing_status(arguments, words, capsys):
    with pytest.raises(SystemExit) as stopped:
        main(arguments)
    printed = capsys.readouterr()
    assert (stopped.value.code, printed.out, printed.err.count("\n")) == (2, "", 1)
    assert words in printed.err


@pytest.mark.parametrize(
    ("axis", "expected"),
    [
        ("roughness=0.1:2mm:2", [1e-4, 2e-3]),
        ("wall_temperature=30degC:40:2", [303.15, 313.15]),
        ("turbulence=1,2,3%", [0.01, 0.02, 0.03]),
        ("length=1ft,2m", [0.3048, 2]),
    ],
)
def test_a_unit_on_one_value_holds_for_the_bare_ones(axis, expected, capsys):
    main(["sweep", PLATE, "--vary", axis])
    frame = pd.read_csv(io.StringIO(capsys.readouterr().out))
    assert list(frame.iloc[:, 0]) == pytest.approx(expected)


def test_a_sweep_tells_of_its_warnings(capsys):
    main(["sweep", PLATE, "--vary", "wall_temperature=333,900"])
    printed = capsys.readouterr()
    assert "1 of 2 cases have warnings" in printed.err
    assert "outside the validated range" in pd.read_csv(io.StringIO(printed.out)).warning[1]
