"""`python -m benchmarks` runs them all; name some, such as `solver`, to run only those."""

import importlib
import sys

NAMES = (
    "solver",
    "release",
    "command",
    "random_cases",
    "cavities",
    "tables",
    "worker",
    "classroom",
    "first_visit",
    "drag",
    "exports",
)

if unknown := set(sys.argv[1:]) - set(NAMES):
    sys.exit(f"There is no benchmark {min(unknown)!r}. Choose from {', '.join(NAMES)}.")
for name in sys.argv[1:] or NAMES:
    print(f"\n== {name}", flush=True)
    importlib.import_module(f"benchmarks.{name}").main()
