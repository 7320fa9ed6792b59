"""Cases as TOML files, and as Python scripts."""

import pprint
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import tomli_w

from blmodels import files
from blmodels.case import DISTRIBUTIONS, Case
from blmodels.checks import FINITE, MODERATE, InputError, brief, build, check_choice
from blmodels.file_tables import choose_columns
from blmodels.solution import Solution

FORMAT = 1
MEASURABLE = ("h", "heat_flux", "wall_temperature", "cf")
# tomllib's time or memory grows steeply with each of these, which no case comes near.
_MOST_VALUES = 750_000  # seven full tables
_MOST_KEYS = 20_000
_KEY_OR_BRACKET = re.compile(r"=+|[\[{]")
_EXCESSES = {
    "a number or word of 1,000 characters or more": re.compile(r"(?<!\w)\w{1000}"),
    "a key of more than 10 parts": re.compile(
        r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){10}"""
    ),
}


@dataclass(frozen=True)
class Measurements:
    """A user's own data, in SI units, to lay over one of a solution's columns."""

    quantity: str
    x: tuple[float, ...]
    value: tuple[float, ...]
    name: str = "Your measurements"

    def __post_init__(self) -> None:
        check_choice("measurements.quantity", self.quantity, MEASURABLE)
        x, value = (
            FINITE.array(f"measurements.{key}", getattr(self, key)) for key in ("x", "value")
        )
        if x.ndim != 1 or x.shape != value.shape or not 0 < x.size <= files.MOST_ROWS:
            raise InputError("measurements", f"needs 1 to {files.MOST_ROWS:,} x, each with a value")
        MODERATE.array("measurements.x", x)
        MODERATE.array("measurements.value", value)
        if not isinstance(self.name, str):
            raise InputError("measurements.name", f"must be text; got {brief(self.name)}")
        name = "".join(filter(str.isprintable, self.name[:60]))
        for key, checked in (
            ("x", tuple(x.tolist())),
            ("value", tuple(value.tolist())),
            ("name", name),
        ):
            object.__setattr__(self, key, checked)

    def rms_difference(self, solution: Solution) -> tuple[float, int]:
        """The rms of solver minus measurement, and how many points lie where there is a result."""
        if solution.x.size == 0:
            return np.nan, 0
        column = getattr(solution, self.quantity)
        error = np.interp(self.x, solution.x, column, left=np.nan, right=np.nan) - self.value
        error = error[np.isfinite(error)]
        return float(np.sqrt(np.mean(error**2))) if error.size else np.nan, error.size


@dataclass(frozen=True)
class CaseFile:
    case: Case
    measurements: Measurements | None = None

    @classmethod
    def from_dict(cls, given: Mapping[str, Any], folder: Path | None = None) -> "CaseFile":
        """Tables may name files in `folder`. With no folder, as for an upload, none may."""
        if not isinstance(given, Mapping):
            raise InputError("the case", f"must be a mapping; got {brief(given)}")
        keys = dict(given)
        version = keys.pop("format", FORMAT)
        if type(version) is not int:
            raise InputError("format", f"must be {FORMAT}, with no quotes; got {brief(version)}")
        if version != FORMAT:
            raise InputError(
                "format", f"must be {FORMAT}; got {brief(version)}. A later Stanton may read it"
            )
        measured = keys.pop("measurements", None)
        for name in DISTRIBUTIONS:
            if isinstance(keys.get(name), Mapping) and "file" in keys[name]:
                keys[name] = _table_from_file(name, keys[name], folder)
        measurements = None if measured is None else build(Measurements, "measurements", measured)
        return cls(Case.from_dict(keys), measurements)

    def to_dict(self) -> dict[str, Any]:
        measured = {"measurements": vars(self.measurements)} if self.measurements else {}
        return {"format": FORMAT, **self.case.to_dict(), **measured}

    def to_toml(self) -> str:
        return (
            "# A Stanton case. Bare numbers are SI, with temperatures in kelvin.\n"
            + tomli_w.dumps(self.to_dict())
        )

    def to_python(self) -> str:
        keys = pprint.pformat(self.case.to_dict(), sort_dicts=False, compact=True, width=96)
        return (
            f"import blmodels\n\ncase = blmodels.Case.from_dict(\n{keys}\n)\n"
            "solution = blmodels.solve(case)\nprint(solution.to_frame())\n"
            "print(blmodels.totals(solution))\nfor notice in solution.notices:\n    print(notice)\n"
        )


def load(path: str | Path) -> CaseFile:
    """Read a case file from disk. Its tables may be `{file = "u.csv"}`, beside it."""
    return CaseFile.from_dict(_parse(_read("the case file", Path(path))), Path(path).parent)


def loads(data: bytes | str) -> CaseFile:
    """Read a case file's contents. It cannot name other files."""
    return CaseFile.from_dict(_parse(data))


def _read(field: str, path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(files.LARGEST_FILE + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(field, f"{str(path)!r} cannot be read: {reason}") from None


def _parse(data: bytes | str) -> dict[str, Any]:
    if len(data) > files.LARGEST_FILE:
        raise InputError("the case file", f"must be at most {files.LARGEST_FILE / 1e6:.0f} MB")
    try:
        text = _text(data)
    except UnicodeDecodeError:
        raise InputError("the case file", "is not text; save it as UTF-8") from None
    _check_cost(text)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        hint = ' (a quantity needs quotes, as in "40 ft/s", and a decimal point)'
        raise InputError("the case file", f"is not valid TOML: {str(error)[:200]}{hint}") from None


def _check_cost(text: str) -> None:
    if text.count(",") > _MOST_VALUES:
        raise InputError("the case file", f"must hold at most {_MOST_VALUES:,} values")
    if next(islice(_KEY_OR_BRACKET.finditer(text), _MOST_KEYS, None), None):
        raise InputError("the case file", f"must hold at most {_MOST_KEYS:,} keys and lists")
    for description, pattern in _EXCESSES.items():
        if found := pattern.search(text):
            line = text.count("\n", 0, found.start()) + 1
            raise InputError("the case file", f"has {description}, on line {line}")


def _text(data: bytes | str) -> str:
    if isinstance(data, bytes):
        raw = data
        if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
            data = data.decode("utf-16")
        elif b"\x00" in data[:4]:
            data = data.decode("utf-16-be" if data[:1] == b"\x00" else "utf-16-le")
        else:
            try:
                data = data.decode()
            except UnicodeDecodeError:  # in a case, only the likes of ° and ² can be at stake
                data = raw.decode("cp1252", errors="replace")
    text = data.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    # Text copied from a web page may bring no-break spaces, and the fence of its code block.
    return re.sub(r"(?m)^```\w* *$", "", re.sub("[\u00a0\u202f]", " ", text))


@dataclass(frozen=True)
class _FileTable:
    file: str
    part: str | None = None
    x: str | None = None
    value: str | None = None
    x_unit: str | None = None
    unit: str | None = None
    chord: float | None = None
    approach_speed: float | None = None
    decimal: str = "auto"
    encoding: str = "auto"


def _table_from_file(name: str, given: Mapping[str, Any], folder: Path | None) -> dict[str, Any]:
    if folder is None:
        raise InputError(name, "cannot name a file here; upload the file as a table instead")
    wanted = build(_FileTable, name, given)
    path = folder / str(wanted.file)
    data = _read(f"{name}.file", path)
    try:
        settings: dict[str, Any] = {"decimal": wanted.decimal, "encoding": wanted.encoding}
        sheet = files.read(data, path.name, files.Options(**settings))
        chosen = choose_columns(sheet, wanted.part, wanted.x, wanted.value)
        x, value, _ = chosen.in_si(
            DISTRIBUTIONS[name].unit,
            wanted.x_unit,
            wanted.unit,
            wanted.chord,
            wanted.approach_speed,
        )
    except InputError as error:
        raise InputError(f"{name}.file", f"{path.name!r}: {error}") from None
    return {"x": x, "value": value}
