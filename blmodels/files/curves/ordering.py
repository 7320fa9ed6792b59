"""From two columns to points that a `Table` takes."""

import numpy as np

from blmodels.arrays import Array
from blmodels.files.sheet import Part, counted, quoted
from blmodels.inputs.checks import InputError, brief

ZIGZAG = (
    "Sorted, the values zigzag: the table may hold two curves, such as both sides of an aerofoil. "
    "Keep one."
)


def points(
    part: Part, x: int, value: int, scattered: bool = False
) -> tuple[Array, Array, tuple[str, ...]]:
    """Take two columns as a curve: sorted by position, without empty or repeated rows.

    Parameters
    ----------
    part : Part
        The table.
    x, value : int
        The indices of the position and value columns.
    scattered : bool
        Whether they are measurements, of which any number may share a position.

    Returns
    -------
    x, value : ndarray
        In the file's own units. A position given twice is a step.
    notes : tuple of str
        What was dropped or reordered.

    Raises
    ------
    InputError
        If there are fewer than two positions, or, unless `scattered`, over two values at one.
    """
    for field, index in (("x", x), ("value", value)):
        if not isinstance(index, int | np.integer) or not 0 <= index < len(part.columns):
            raise InputError(
                field, f"must be a column from 0 to {len(part.columns) - 1}; got {brief(index)}"
            )
    name = f"Column {quoted(part.columns[x].name)}"
    if x == value:
        raise InputError(name, "cannot be both the position and the value; choose another")
    rows = np.column_stack([part.columns[x].values, part.columns[value].values])
    notes = []

    empty = np.isnan(rows).any(axis=1)
    if empty.any():
        rows = rows[~empty]
        notes.append(f"Dropped {counted(int(empty.sum()), 'row')} with an empty cell.")
    if not rows.size or rows[:, 0].min() == rows[:, 0].max():
        raise InputError(name, "needs at least two different positions, each with a value")

    rising, falling = (rows[1:, 0] > rows[:-1, 0]).sum(), (rows[1:, 0] < rows[:-1, 0]).sum()
    if falling > rising:
        rows = rows[::-1]
    if falling and rising:
        unsorted = rows
        rows = rows[np.argsort(rows[:, 0], kind="stable")]
        notes.append("Sorted the rows by position.")
        if _variation(rows) > 3 * _variation(unsorted):
            notes.append(ZIGZAG)
    elif falling:
        notes.append("Reversed the rows, as the position falls.")

    copies = np.append(False, (rows[1:] == rows[:-1]).all(axis=1))
    if copies.any():
        rows = rows[~copies]
        notes.append(f"Dropped {counted(int(copies.sum()), 'repeated row')}.")
    positions, values = rows.T.copy()
    if scattered:
        return positions, values, tuple(notes)
    crowded = positions[2:][positions[2:] == positions[:-2]]
    if crowded.size:
        raise InputError(
            name,
            f"has {(positions == crowded[0]).sum()} values at {crowded[0]:g}; keep one, or two for "
            "a step, or write the positions with more digits",
        )
    steps = positions[1:][positions[1:] == positions[:-1]]
    if steps.size:
        notes.append(
            f"Kept {counted(steps.size, 'repeated position')} as a step, first at {steps[0]:g}."
        )
    return positions, values, tuple(notes)


def _variation(rows: Array) -> float:
    with np.errstate(over="ignore"):
        return float(np.abs(np.diff(rows[:, 1])).sum())
