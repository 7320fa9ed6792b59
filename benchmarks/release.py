"""This checkout's solver against release 0.1.0's, which is taken from git."""

import atexit
import io
import json
import subprocess
import sys
import tarfile
import tempfile
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from shutil import copytree, ignore_patterns, rmtree
from statistics import median

ROOT = Path(__file__).parent.parent
RELEASE = "e92165a2348377d7194ad19943b1114e28f35a43"
ROUNDS = 200

AIR = {"density": 1.2, "viscosity": 1.815e-5, "specific_heat": 1005, "prandtl": 0.7}
PLATE = {
    "length": 3.0,
    "velocity": 15.125,
    "fluid": AIR,
    "free_stream_temperature": 293.15,
    "wall_temperature": 303.15,
}
CASES = {
    "The plate (at most 1.1)": PLATE,
    "The same in air by name, whose properties the release held constant": PLATE | {"fluid": "air"},
    "The same, laminar": PLATE | {"regime": "laminar"},
    "Acceleration with blowing": PLATE
    | {"velocity": {"x": [0, 1, 3], "value": [15, 16, 40]}, "blowing": 2e-3},
}

# For each line, a case and a count, it prints the processor time of one whole `solve`.
TIMER = """
import json, os, sys, time, timeit, blmodels
if hasattr(os, "sched_setaffinity"):  # cores can differ in speed, so both use the same one
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
for line in sys.stdin:
    given, calls = json.loads(line)
    case = blmodels.Case.from_dict(given)
    solving = timeit.Timer(lambda: blmodels.solve(case).notices, timer=time.process_time)
    print(solving.timeit(calls) / calls, flush=True)
"""


def seconds(timer: subprocess.Popen[str], case: object, calls: int) -> float:
    assert timer.stdin
    assert timer.stdout
    print(json.dumps([case, calls]), file=timer.stdin, flush=True)
    return float(timer.stdout.readline())


def compare(release: Path, checkout: Path) -> None:
    """Each folder holds a `blmodels`. They take turns, so that a slow spell falls on both."""
    with ExitStack() as stack:
        command, pipe = [sys.executable, "-c", TIMER], subprocess.PIPE
        timers = [
            stack.enter_context(
                subprocess.Popen(command, cwd=folder, stdin=pipe, stdout=pipe, encoding="utf-8")
            )
            for folder in (release, checkout)
        ]
        then, now = (seconds(timer, PLATE, calls=1) for timer in timers)
        print(f"The first solve, which compiles: {now:.1f} s over {then:.1f} s = {now / then:.2f}")
        for name, case in CASES.items():
            rounds = [[seconds(timer, case, calls=10) for timer in timers] for _ in range(ROUNDS)]
            ratio = median(now / then for then, now in rounds)
            then, now = (1e3 * min(times) for times in zip(*rounds, strict=True))
            print(f"{name}: {ratio:.2f} in the median; at best {now:.3f} ms over {then:.3f} ms")


def unpack_release(folder: Path, *paths: str) -> bool:
    """These of its paths, or all. False if this clone cannot give them."""
    archive = subprocess.run(
        ["git", "archive", RELEASE, *paths], cwd=ROOT, stdout=subprocess.PIPE, check=False
    )
    if archive.returncode:
        print("The release is skipped: that needs a clone that has its commit.")
        return False
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return True


@cache
def shared_release() -> Path | None:
    """One copy for all the benchmarks of a run, so that it compiles once. None if git lacks it."""
    folder = Path(tempfile.mkdtemp())
    atexit.register(rmtree, folder)
    return folder if unpack_release(folder) else None


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        release, checkout = Path(folder, "release"), Path(folder, "checkout")
        if not unpack_release(release, "blmodels"):
            return
        copytree(ROOT / "blmodels", checkout / "blmodels", ignore=ignore_patterns("__pycache__"))
        compare(release, checkout)


if __name__ == "__main__":
    main()
