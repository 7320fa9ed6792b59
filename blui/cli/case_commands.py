"""`stanton solve` and `stanton sweep`: case files in, CSV out, and all else on standard error."""

import csv
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from platformdirs import user_cache_dir

from blmodels import (
    Case,
    InputError,
    Solution,
    case_files,
    fluids,
    solve,
    studies,
    wall_totals,
    whole_totals,
)
from blmodels.files.pins import pins_in_words
from blmodels.inputs.checks import Limits, brief, check_choice
from blmodels.inputs.units import remembered_in, split_quantity
from blmodels.studies.variations import INPUTS
from blui.server.starting import loading


@contextmanager
def _starting_quickly() -> Iterator[None]:
    """Nearly all of a command's time goes on loading libraries."""
    fluids.load_without_superancillaries()
    cache = os.environ.get("STANTON_CACHE_DIR") or user_cache_dir("stanton", appauthor=False)
    with loading(), remembered_in(Path(cache)):
        yield


def _chosen_case(path: str, pin: str | None) -> Case:
    file = case_files.load(path)
    if pin is not None:
        return file.pinned(pin)
    if file.pins:
        print(
            f"stanton: The file also holds {pins_in_words(file.pins)}. This is its own case; "
            "for a pin, add --pin NAME.",
            file=sys.stderr,
        )
    return file.case


def solve_file(path: str, pin: str | None = None) -> int:
    with _starting_quickly():
        solution = solve(_chosen_case(path, pin))
    _print_stations(solution)
    for notice in solution.notices:
        print(f"stanton: {notice}", file=sys.stderr)
    if any(side.x.size == 0 for side in solution.sides):
        return 1
    if solution.case.span:
        heat, drag, _ = whole_totals(solution)
        whole = f"the wall gives the fluid {heat:.5g} W, and its friction drag is {drag:.5g} N"
        print(f"stanton: Over the span of {solution.case.span:g} m, {whole}.", file=sys.stderr)
    if solution.case.wall:
        print(f"stanton: {_heat_balance(solution)}", file=sys.stderr)
    return 0


def _print_stations(solution: Solution) -> None:
    """What `to_frame().to_csv()` gives, without the time that pandas takes to load."""
    columns, writer = solution.to_dict(), csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(columns)
    for row in zip(*(column.tolist() for column in columns.values()), strict=True):
        writer.writerow("" if cell != cell else cell for cell in row)  # NaN is left empty


def _heat_balance(solution: Solution) -> str:
    case, (supplied, *flows) = solution.case, wall_totals(solution)
    scale, unit = case.span or 1.0, "W" if case.span or case.is_round else "W/m"
    ways = ("to the fluid", "through its back", "by radiation", "to the blown coolant")
    parts = (
        f"{scale * flow:.5g} {unit} {way}"
        for flow, way in zip(flows, ways, strict=True)
        if flow or way == ways[0]
    )
    return f"The wall is supplied {scale * supplied:.5g} {unit}, and passes {', '.join(parts)}."


def sweep_file(
    path: str, varied: Sequence[str], workers: int | None, pin: str | None = None
) -> int:
    from tqdm import tqdm  # only a sweep needs it

    with _starting_quickly():
        case, axes = _chosen_case(path, pin), dict(map(_axis, varied))
    if len(axes) < len(varied):
        raise InputError("--vary", "names an input twice")
    count = len(studies.sweep_points(case, axes))
    tqdm.monitor_interval = 0  # its thread would keep the sweep from forking
    with tqdm(total=count, unit="case", disable=None) as bar:
        frame = studies.sweep(case, axes, workers, bar.update)
    frame.to_csv(sys.stdout, index=False, lineterminator="\n")
    for note in frame.attrs["notes"]:
        print(f"stanton: {note}", file=sys.stderr)
    failed, warned = (int((frame[column] != "").sum()) for column in ("error", "warning"))
    for number, what in (
        (failed, "gave no result; see the error column"),
        (warned, "have warnings; see the warning column"),
    ):
        if number:
            print(f"stanton: {number} of {count} cases {what}", file=sys.stderr)
    return int(failed == count)


def _axis(text: str) -> tuple[str, list[float]]:
    """NAME=FROM:TO:COUNT or NAME=A,B,C."""
    name, _, values = text.partition("=")
    check_choice("--vary's input", name, INPUTS)
    if ":" not in values:
        return name, _numbers(name, values.split(","))
    *ends, count = values.split(":")
    if len(ends) != 2 or not count.isdecimal() or not 1 < int(count[:9]) <= studies.MOST_CASES:
        form = f"NAME=FROM:TO:COUNT, with COUNT from 2 to {studies.MOST_CASES:,}"
        raise InputError("--vary", f"must be {form}, or NAME=A,B,C; got {brief(text)}")
    first, last = _numbers(name, ends)
    return name, np.linspace(first, last, int(count)).tolist()


def _numbers(name: str, cells: Sequence[str]) -> list[float]:
    """In SI. A unit written on one value holds for the bare ones too."""
    if INPUTS[name] == "°":
        cells = [re.sub("deg(rees)?", "°", cell) for cell in cells]
    units = sorted({parts[1] for parts in map(split_quantity, cells) if parts})

    def quantity(cell: str) -> float | str:
        try:
            bare = float(cell)
        except ValueError:
            return cell
        if len(units) > 1:
            raise InputError(
                name, f"has values in {' and '.join(units)}, so {cell.strip()} needs its own unit"
            )
        return f"{bare!r} {units[0]}" if units else bare

    return [Limits(unit=INPUTS[name]).number(name, quantity(cell)) for cell in cells]
