"""The cavity solver's cost, over a turbulent plate's in the same run."""

from functools import partial

from benchmarks.solver import solving
from benchmarks.timing import best_seconds
from blmodels import cavities


def main() -> None:
    rows = {f"{count} cavities": partial(cavities.solve, count) for count in (1, 4, 12)}
    times = best_seconds({"plate": solving(), **rows}, rounds=30)
    for name in rows:
        print(f"{name}, over the plate: {times[name] / times['plate']:.2f}")


if __name__ == "__main__":
    main()
