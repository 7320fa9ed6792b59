"""Building the Dash app."""

import dash

from blmodels import Table, cavities, solve
from blmodels.correlations import wind_tunnel
from blui import design
from blui.design.actions import respond
from blui.design.page import SUMMARY
from blui.kit.layout import DESIGN, VALIDATION, shell
from blui.kit.routes import add_json_route, add_page_routes
from blui.kit.site import load_pages
from blui.paths import ASSETS
from blui.server.callbacks import connect
from blui.server.compiling import announced
from blui.server.compression import add_compression
from blui.server.exporting import add_export_route
from blui.server.fixed_pages import VALIDATION_SUMMARY
from blui.server.guards import add_guards
from blui.server.sharing import PreviewedDash, qr_reply


def create_app(prefix: str | None = None) -> dash.Dash:
    """The app, with the solvers compiled, so that no request waits for them.

    `prefix` is a path to serve under, such as /stanton.
    """
    dash._dash_renderer._set_react_version("19.2.4")  # what Mantine's components need
    folder = (prefix or "").strip("/")
    app = PreviewedDash(
        "stanton",
        title="Stanton",
        update_title="",
        assets_folder=str(ASSETS),
        assets_path_ignore=["exported"],
        url_base_pathname=f"/{folder}/" if folder else None,
        compress=False,
        suppress_callback_exceptions=True,
    )
    with announced():
        solve(wind_tunnel.tunnel_case(0.7, 1.0, velocity=Table([0, 1], [15, 16])))
        cavities.solve(1)
    pages = load_pages()
    app.layout = shell(pages)
    by_path = {page.path: page for page in pages}
    connect(app, by_path)
    add_page_routes(app, by_path)
    add_json_route(app, design.ROUTE, lambda request: respond(request, by_path))
    add_json_route(app, "_qr", qr_reply)
    add_export_route(app, by_path)
    add_compression(app.server)
    add_guards(app)
    app.previews = {page.path: (page.name, page.summary) for page in pages} | {
        DESIGN: ("Design", SUMMARY),
        VALIDATION: ("Validation", VALIDATION_SUMMARY),
    }
    return app
