"""Reading TOML as people save it, at a bounded cost."""

import re
import tomllib
from itertools import islice
from typing import Any

from blmodels.files.limits import LARGEST_FILE
from blmodels.inputs.checks import InputError

# tomllib's time or memory grows steeply with each of these, which no real file comes near.
_MOST_VALUES = 750_000  # seven full tables
_MOST_KEYS = 20_000
_KEY_OR_BRACKET = re.compile(r"=+|[\[{]")
_EXCESSES = {
    "a number or word of 1,000 characters or more": re.compile(r"(?<!\w)\w{1000}"),
    "a key of more than 10 parts": re.compile(
        r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){10}"""
    ),
}


def parse_toml(data: bytes | str, name: str, hint: str, is_prose: bool = False) -> dict[str, Any]:
    """Errors begin with `name`, and `hint` follows one of syntax.

    Bytes that are not Unicode are read as Windows-1252, unless the file `is_prose`, whose letters
    another code page would garble.
    """
    if len(data) > LARGEST_FILE:
        raise InputError(name, f"must be at most {LARGEST_FILE / 1e6:.0f} MB")
    try:
        text = _text(data, is_prose)
    except UnicodeDecodeError:
        raise InputError(name, f"is not {'UTF-8 ' * is_prose}text; save it as UTF-8") from None
    _check_cost(text, name)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(name, f"is not valid TOML: {str(error)[:200]} ({hint})") from None


def _check_cost(text: str, name: str) -> None:
    if text.count(",") > _MOST_VALUES:
        raise InputError(name, f"must hold at most {_MOST_VALUES:,} values")
    if next(islice(_KEY_OR_BRACKET.finditer(text), _MOST_KEYS, None), None):
        raise InputError(name, f"must hold at most {_MOST_KEYS:,} keys and lists")
    for description, pattern in _EXCESSES.items():
        if found := pattern.search(text):
            line = text.count("\n", 0, found.start()) + 1
            raise InputError(name, f"has {description}, on line {line}")


def _text(data: bytes | str, is_prose: bool) -> str:
    if isinstance(data, bytes):
        raw = data
        if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
            data = data.decode("utf-16")
        elif b"\x00" in data[:4]:
            data = data.decode("utf-16-be" if data[:1] == b"\x00" else "utf-16-le")
        else:
            try:
                data = data.decode()
            except UnicodeDecodeError:
                if is_prose:
                    raise
                data = raw.decode("cp1252", errors="replace")  # only the likes of ° are at stake
    text = data.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    # Text copied from a web page may bring no-break spaces, and the fence of its code block.
    return re.sub(r"(?m)^```\w* *$", "", re.sub("[\u00a0\u202f]", " ", text))
