"""QR codes, and the titles and previews that a link shows before any script has run."""

from collections.abc import Mapping
from html import escape
from importlib.metadata import version
from typing import Any

import flask
import segno
from dash import Dash

from blui.charts.plotly_script import TRACES, plotly_script
from blui.kit.protocol import Json, Request

ABOUT = "See what changes heat transfer through a boundary layer."
_INDEX = """<!DOCTYPE html>
<html lang="en"><head>{%metas%}<title>{%title%}</title>{%favicon%}{%css%}</head>
<body>{%app_entry%}<footer>{%config%}{%scripts%}{%renderer%}</footer></body></html>"""
# For assets/chart.js. A new Plotly gets a new name, so browsers may keep it.
_PLOTLY = f"_scripts/{'-'.join([version('plotly'), *TRACES])}/plotly.min.js"
PLOTLY_ENDPOINT = "plotly"


class PreviewedDash(Dash):
    previews: Mapping[str, tuple[str, str]]  # name and summary, by route

    def __init__(self, name: str, **settings: Any) -> None:
        super().__init__(name, index_string=_INDEX, **settings)
        self.previews = {}
        route = self.config.routes_pathname_prefix + _PLOTLY
        self.server.add_url_rule(route, PLOTLY_ENDPOINT, _plotly_reply)

    def interpolate_index(self, *_: Any, **parts: Any) -> Any:
        route = flask.request.path.removeprefix(self.config.routes_pathname_prefix).strip("/")
        name, summary = self.previews.get(f"/{route}", ("", ABOUT))
        title, summary = escape(f"{name} · Stanton" if name else "Stanton"), escape(summary)
        plotly = escape(self.config.requests_pathname_prefix + _PLOTLY)
        parts["metas"] += (
            f'<meta name="description" content="{summary}">'
            f'<meta property="og:title" content="{title}">'
            f'<meta property="og:description" content="{summary}">'
            '<meta property="og:type" content="website">'
            f'<meta name="plotly" content="{plotly}">'
        )
        if origin := self.server.config.get("SHARED_ORIGIN"):  # for assets/share.js
            parts["metas"] += f'<meta name="shared-origin" content="{escape(origin)}">'
        parts["title"] = title
        return super().interpolate_index(**parts)  # type: ignore[no-untyped-call]


def _plotly_reply() -> flask.Response:
    kept = {"Cache-Control": "public, max-age=31536000, immutable"}
    return flask.Response(plotly_script(), mimetype="text/javascript", headers=kept)


def qr_html(address: bytes) -> str:
    try:
        code = segno.make_qr(address[:3000])  # no code holds more than 2953 bytes
    except segno.DataOverflowError:
        return '<p class="message warning">This link is too long for a QR code.</p>'
    picture = code.svg_data_uri(light="#fff", omitsize=True)
    return f'<img src="{escape(picture)}" alt="QR code of the link">'


def qr_reply(request: Json) -> Json:
    return {"qr": qr_html(Request(request).text("address").encode())}
