"""Timing that a busy machine cannot bias."""

import timeit
from collections.abc import Callable, Mapping

Work = Callable[[], object]


def best_seconds(works: Mapping[str, Work], rounds: int = 60, calls: int = 10) -> dict[str, float]:
    """The least time of each. They take turns, so that a slow spell falls on all alike."""
    times: dict[str, list[float]] = {name: [] for name in works}
    for _ in range(rounds):
        for name, work in works.items():
            times[name].append(timeit.timeit(work, number=calls) / calls)
    return {name: min(found) for name, found in times.items()}
