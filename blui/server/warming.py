"""A first visit to each page, so that a class does not wait for what is loaded on first use."""

import re
from collections.abc import Iterator

from dash import Dash

from blui import design
from blui.kit.layout import DESIGN
from blui.kit.site import load_pages

_SCRIPT = re.compile(r'(?:_dash-component-suites|_scripts)/[^"\\]+')  # each is compressed once
# The Dash callback that opens a page, in callbacks.py.
_OPENING = {
    "output": "..content.children...state.data..",
    "outputs": [{"id": "content", "property": "children"}, {"id": "state", "property": "data"}],
}


def first_visits(app: Dash) -> Iterator[int]:
    """Make each request within this process, and give its status."""
    client, root = app.server.test_client(), app.config.routes_pathname_prefix
    index = client.get(root)
    yield index.status_code
    for script in _SCRIPT.findall(index.text):
        yield client.get(root + script, headers={"Accept-Encoding": "gzip"}).status_code
    for path in ("/", DESIGN, *(page.path for page in load_pages())):
        address = {"id": "address", "property": "data", "value": {"path": path}}
        request = _OPENING | {"inputs": [address]}
        yield client.post(f"{root}_dash-update-component", json=request).status_code
    yield client.post(root + design.ROUTE, json={"type": "open"}).status_code
