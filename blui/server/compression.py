"""Compressed replies, with the large scripts compressed only once."""

import flask
from dash.fingerprint import check_fingerprint
from flask_compress import Compress

from blui.server.sharing import PLOTLY_ENDPOINT


class _ScriptCache:
    """Flask-Compress passes it every reply, under the key "encoding;name"."""

    def __init__(self) -> None:
        self._held: dict[str, bytes] = {}

    def get(self, key: str) -> bytes | None:
        return self._held.get(key)

    def set(self, key: str, value: bytes) -> None:
        if not key.endswith(";"):
            self._held[key] = value


def _script_name(request: flask.Request) -> str:
    """Empty for any other reply. Dash serves only its own scripts, which bounds the cache."""
    given = request.view_args or {}
    if request.method != "GET":
        return ""
    if request.endpoint == PLOTLY_ENDPOINT:
        return PLOTLY_ENDPOINT
    if "fingerprinted_path" not in given:
        return ""
    return f"{given['package_name']}/{check_fingerprint(given['fingerprinted_path'])[0]}"


def add_compression(server: flask.Flask) -> None:
    server.config.update(
        COMPRESS_CACHE_BACKEND=_ScriptCache, COMPRESS_CACHE_KEY=_script_name, COMPRESS_LEVEL=5
    )
    Compress(server)
