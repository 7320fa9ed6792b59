"""Conversions that pint has worked out, kept on disk so that a short program need not load it."""

import hashlib
import json
import os
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

Conversions = dict[tuple[str, str], tuple[float, float]]  # factor and offset, by unit and target
MOST_KEPT = 500


def file_in(folder: Path) -> Path:
    """Its name changes with pint's version, and with our own rules for reading a unit."""
    digest = hashlib.sha256(version("pint").encode())
    for name in ("units.py", "unit_spellings.py", "unit_cache.py"):
        digest.update(Path(__file__).with_name(name).read_bytes())
    return folder / f"units-{digest.hexdigest()[:12]}.txt"


def read(file: Path) -> Conversions:
    """Empty if the file is missing, or is not exactly what was written."""
    with suppress(OSError):
        checksum, _, rows = file.read_bytes().partition(b"\n")
        if checksum == _checksum(rows):
            return {(unit, to): (factor, offset) for unit, to, factor, offset in json.loads(rows)}
    return {}


def write(file: Path, conversions: Conversions) -> None:
    """It appears whole or not at all. Where it cannot be written, pint is asked again next time."""
    rows = json.dumps([(*key, *scale) for key, scale in conversions.items()][-MOST_KEPT:]).encode()
    draft = file.with_suffix(f".{os.getpid()}")
    with suppress(OSError):
        file.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(_checksum(rows) + b"\n" + rows)
            draft.replace(file)
        finally:
            draft.unlink(missing_ok=True)


def _checksum(rows: bytes) -> bytes:
    return hashlib.sha256(rows).hexdigest().encode()
