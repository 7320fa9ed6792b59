import gzip
import json
import re
import socket
import subprocess
import sys

import pytest

from blui.cli.command import main
from blui.design.document import unpack
from blui.kit import pacing
from blui.server import guards
from tests.conftest import ROOT


@pytest.fixture(scope="module")
def client():
    from app import server

    return server.test_client()


def test_the_wsgi_app_serves_any_route(client):
    assert b"kit.js" in client.get("/blowing?F=0.001").data


def test_only_an_embedded_page_may_be_framed_by_another_site(client):
    plain, embedded = (
        client.get(link).headers["Content-Security-Policy"]
        for link in ("/blowing", "/blowing?display=embed")
    )
    assert plain == f"{embedded}; frame-ancestors 'self'"
    assert "unsafe" not in plain.partition("script-src")[2]


def test_the_health_route(client):
    assert client.get("/health").text == "ok"


def test_a_links_preview_names_the_effect(client):
    page = client.get("/blowing?F=0.001").text
    assert "<title>Blowing · Stanton</title>" in page
    assert 'property="og:description" content="Blowing through a porous wall' in page


@pytest.mark.parametrize("route", ["/_redraw", "/_csv"])
@pytest.mark.parametrize(
    "body",
    [b"", b"7", b"{", b"[" * 5000, b'{"path": 7}', b'{"path": "/nowhere"}', b'{"path": "\xff"}'],
)
def test_a_malformed_request_is_refused(client, route, body):
    assert client.post(route, data=body).status_code == 400


def open_page(client, address):
    body = {
        "output": "..content.children...state.data..",
        "outputs": [{"id": "content", "property": "children"}, {"id": "state", "property": "data"}],
        "inputs": [{"id": "address", "property": "data", "value": address}],
    }
    return client.post("/_dash-update-component", json=body)


@pytest.mark.parametrize("address", [None, 7, {"path": 7}, {"path": "/blowing", "query": 7}])
def test_a_malformed_address_opens_nothing(client, address):
    assert open_page(client, address).status_code == 204


@pytest.mark.parametrize("path", ["/blowing", "/design"])
def test_opening_a_page_goes_ahead_of_studies(client, monkeypatch, path):
    monkeypatch.setattr(pacing, "_busy_until", 0.0)
    assert open_page(client, {"path": path}).status_code == 200
    assert pacing._busy_until > 0


def test_the_server_loads_coolprop_silently_and_can_still_print():
    script = (
        "from blmodels.inputs.fluids import library\n"
        "library.load_without_superancillaries(); library.coolprop(); print('after')"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("after\n", "")


@pytest.mark.parametrize("hold", [7, [[1]], [[2, 1], [0, 1]], [[0, 1e300]] * 2, [["a", None]]])
def test_axes_that_cannot_be_held_are_fitted(client, hold):
    assert client.post("/_redraw", json={"path": "/blowing", "hold": hold}).json["fitted"]


def test_the_server_checks_a_value_that_no_slider_could_send(client):
    reply = client.post("/_redraw", json={"path": "/cavities", "query": "count=1000000"}).json
    assert "outside the range 1 to 12" in reply["parts"]["problems"]


@pytest.mark.parametrize(
    "route", ["/_redraw", "/_csv", "/_qr", "/_dash-update-component", "/_design"]
)
def test_a_request_has_a_largest_size_and_may_not_unpack_to_more(client, route):
    largest = guards.LARGEST_DESIGN_REQUEST if route == "/_design" else guards.LARGEST_REQUEST
    headers = {"Content-Type": "application/json"}
    assert client.post(route, data=b" " * (largest + 1), headers=headers).status_code == 413
    headers["Content-Encoding"] = "gzip"
    assert client.post(route, data=gzip.compress(b"{}"), headers=headers).status_code == 415


def test_a_flood_of_empty_lists_is_not_parsed(client):
    assert client.post("/_design", json={"done": [[]] * 300_000}).status_code == 413


def test_a_design_request_cannot_list_its_way_to_more_work(client):
    opened = client.post("/_design", json={"type": "open", "fragment": "a=1&" * 100}).json
    assert "too many parts" in opened["parts"]["problems"]
    request = {"type": "edit", "packed": opened["packed"], "field": "view.tab", "text": "sweep"}
    packed = client.post("/_design", json=request).json["packed"]
    done = [[7.0, [f"out_of_range: {case} {n}" for n in range(20)]] for case in range(21)]
    reply = client.post("/_design", json={"type": "continue", "packed": packed, "done": done}).json
    assert [value for value, _ in reply["sweep"]["done"]].count(7.0) == 2


def test_no_traceback_reaches_the_browser(client, monkeypatch):
    def broken(*_):
        raise RuntimeError("a secret")

    assert not client.application.debug
    monkeypatch.setattr("blui.kit.replies.compare", broken)
    drawn, saved = (
        client.post(route, json={"path": "/blowing"}) for route in ("/_redraw", "/_csv")
    )
    assert "The calculation failed" in drawn.json["parts"]["problems"]
    assert drawn.json["figure"]["data"] == []
    assert "No CSV was made. The calculation failed" in saved.json["parts"]["problems"]
    assert "download" not in saved.json
    for word in ("secret", "Traceback", ".py"):
        assert word not in drawn.text + saved.text


def test_replies_are_compressed_and_only_scripts_are_remembered(client):
    def packed(method, address, **options):
        reply = client.open(address, method=method, headers={"Accept-Encoding": "gzip"}, **options)
        assert reply.headers["Content-Encoding"] == "gzip"
        return gzip.decompress(reply.data)

    for query in ("F=0.001", "F=0.002"):
        reply = packed("POST", "/_redraw", json={"path": "/blowing", "query": query})
        assert json.loads(reply)["query"] == query
    scripts = re.findall(r'"(/(?:_dash-component-suites|_scripts)/.*?)"', client.get("/").text)
    assert any("plotly" in script for script in scripts)
    for script in scripts * 2:
        assert packed("GET", script) == client.get(script).data


def test_a_study_that_would_take_too_long_is_refused_and_the_case_kept(client, monkeypatch):
    monkeypatch.setattr("blui.kit.pacing.SECONDS_ALLOWED", -1)
    packed = client.post("/_design", json={"type": "open"}).json["packed"]
    request = {"type": "edit", "packed": packed, "field": "view.tab", "text": "matters"}
    reply = client.post("/_design", json=request).json
    assert "would take the server more than" in reply["parts"]["problems"]
    assert reply["figure"]["data"] == []
    assert unpack(reply["packed"]).case == unpack(packed).case


def test_a_curve_that_a_log_axis_cannot_show_is_explained(client):
    reply = client.post("/_redraw", json={"path": "/blowing", "query": "F=0.01&Pr=50"}).json
    assert "too small for this log axis" in reply["parts"]["messages"]


def test_a_port_in_use_is_a_one_line_error():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(SystemExit, match=f"cannot listen on 127.0.0.1, port {port}"):
            main(["--port", str(port)])


def test_a_bad_port_is_named(capsys):
    with pytest.raises(SystemExit):
        main(["serve", "--port", "99999"])
    assert "--port: must be a whole number from 0 to 65535" in capsys.readouterr().err
