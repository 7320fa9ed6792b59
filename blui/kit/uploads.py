"""Files that the browser sends, in base64, within a request."""

import base64
import binascii

from blmodels import InputError, files
from blui.kit.protocol import Request

LARGEST_UPLOAD_REQUEST = 2 * files.LARGEST_FILE  # bytes; room for base64, and for the link


def uploaded(text: str) -> bytes:
    try:
        return base64.b64decode(text, validate=True)
    except (binascii.Error, ValueError):
        raise InputError("the upload", "did not arrive whole") from None


def table_source(request: Request) -> tuple[bytes | str, str]:
    """The uploaded file and its name, or else the pasted text."""
    if request.given.get("file") is None:
        return request.text("text"), ""
    return uploaded(request.text("file")), request.text("name")[:60]
