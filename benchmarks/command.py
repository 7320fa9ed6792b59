"""`stanton solve` for air with units, from start to exit, over importing numpy and numba."""

import io
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import pandas as pd

from benchmarks.release import ROOT, shared_release

ROUNDS = 7
CASE = """
length = "3 ft"
velocity = "45 mph"
fluid = "air"
pressure = "14.7 psi"
free_stream_temperature = "68 degF"
wall_temperature = "140 degF"
"""


def run(arguments: list[str], folder: Path, cache: Path) -> tuple[float, str]:
    """Its wall time, and what it printed. Python keeps its bytecode, as once installed."""
    environment = os.environ | {"STANTON_CACHE_DIR": str(cache), "PYTHONDONTWRITEBYTECODE": ""}
    start = time.perf_counter()
    printed = subprocess.check_output(
        [sys.executable, *arguments], cwd=folder, env=environment, encoding="utf-8"
    )
    return time.perf_counter() - start, printed


def compare(release: Path | None, scratch: Path) -> None:
    (scratch / "air.toml").write_text(CASE, "utf-8")
    solving = ["app.py", "solve", str(scratch / "air.toml")]
    ratios: dict[str, list[float]] = {}
    for turn in range(ROUNDS + 1):
        cache = scratch / f"cache-{turn}"
        yardstick, _ = run(["-c", "import numpy, numba"], ROOT, cache)
        runs = {"With units that are new to it (at most 5)": run(solving, ROOT, cache)}
        runs["With units that it has met before (at most 5)"] = run(solving, ROOT, cache)
        if release:
            runs["The release"] = run(solving, release, cache)
        cold, warm, *_ = (printed for _, printed in runs.values())
        assert cold == warm
        assert len(pd.read_csv(io.StringIO(cold))) > 10
        if turn:  # the first compiles
            for name, (seconds, _) in runs.items():
                ratios.setdefault(name, []).append(seconds / yardstick)
    print(f"Over importing numpy and numba, which last took {yardstick:.2f} s; {ROUNDS} turns")
    for name, found in ratios.items():
        spread = f"from {min(found):.1f} to {max(found):.1f}"
        print(f"{name}: {median(found):.1f} in the median, {spread}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        compare(shared_release(), Path(folder))
