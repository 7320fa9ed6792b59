"""A question or a set of data as one value of a link.

The form is "1." and then JSON, compressed with zlib, in URL-safe base64. Links outlive releases,
so a later form takes another number, and this one must go on being read.
"""

import base64
import binascii
import re
import zlib
from collections.abc import Mapping
from typing import Any

import orjson

from blui.numbers import Unreadable

FORM = "1"
LARGEST_UNPACKED = 100_000  # bytes
_DAMAGED = "it is damaged; perhaps the link's end was cut off"


def pack(keys: Mapping[str, Any]) -> str:
    squeezed = zlib.compress(orjson.dumps(keys), 9)
    # Mail programs leave a last "-" or "_" out of a link. With a spare byte, it ends in neither.
    squeezed += b"\0" * (len(squeezed) % 3 == 0)
    return f"{FORM}.{base64.urlsafe_b64encode(squeezed).decode().rstrip('=')}"


def unpack(text: str) -> dict[str, Any]:
    """
    >>> unpack(pack({"title": "A trickle of air"}))
    {'title': 'A trickle of air'}
    """
    form, dot, body = text.strip().partition(".")
    if form != FORM:
        is_later = dot and re.fullmatch("[1-9][0-9]?", form)
        raise Unreadable("it was made by a later version of Stanton" if is_later else _DAMAGED)
    inflater = zlib.decompressobj()
    try:
        plain = inflater.decompress(base64.urlsafe_b64decode(body + "=="), LARGEST_UNPACKED)
        keys = orjson.loads(plain) if inflater.eof else None
    except (binascii.Error, zlib.error, ValueError):
        raise Unreadable(_DAMAGED) from None
    if not isinstance(keys, dict):
        raise Unreadable("it is too large" if inflater.unconsumed_tail else _DAMAGED)
    return keys
