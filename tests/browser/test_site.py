"""The exported site, under a sub-path on a plain file server."""

import re
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

from playwright.sync_api import expect

from tests.blui.offline.reading import pages
from tests.conftest import ROOT


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


# One test, since each of pytest's workers would otherwise export a site of its own.
def test_the_site(visit, tmp_path):
    folder = tmp_path / "courses" / "me 340"
    arguments = ["export", "--site", folder, "--frames", "40", "/blowing?F=0.0023&Pr=3"]
    subprocess.run([sys.executable, "app.py", *arguments], cwd=ROOT, check=True)
    check_that_every_link_leads_to_a_file(folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        site = f"http://127.0.0.1:{server.server_port}/courses/me%20340"
        try:
            visitor = visit(f"{site}/", under_policy=True)
            check_a_students_way_through(visitor, visit("/blowing"))
            check_links(visitor, site, visit("/blowing?F=0.0023&Pr=3"))
            check_every_page_and_preset(visitor, site)
        finally:
            server.shutdown()
    from_disk = visit(
        (folder / "roughness" / "index.html").as_uri(), offline=True, under_policy=True
    )
    assert len(from_disk.sliders()) == 3


def check_that_every_link_leads_to_a_file(folder):
    files = list(folder.rglob("*.html"))
    assert len(files) == len(pages()) + 3  # with home, Validation, and a note on Design
    for file in files:
        for link in re.findall(r'(?:href|src)="([^"]*)"', file.read_text("utf-8")):
            parts = urlsplit(link)
            assert not parts.path.startswith("/") or parts.scheme, (file, link)
            assert parts.scheme or (file.parent / unquote(parts.path or file.name)).is_file(), link


def opened(visitor, address):
    visitor.page.goto(address)
    visitor.settle()
    return visitor.page.inner_text("#problems")


def check_a_students_way_through(visitor, live):
    page = visitor.page
    page.locator(".card", has_text="Blowing").first.click()
    page.wait_for_selector(".scatterlayer .trace", state="attached")
    assert visitor.curves() == live.curves()
    visitor.drag(visitor.sliders()[0], 0.2)
    visitor.press("Friction")
    visitor.settle()
    query = urlsplit(visitor.copy_link()).query
    assert re.fullmatch(r"(F=-[\d.]+&tab=friction|tab=friction&F=-[\d.]+)", query)
    assert page.inner_text("#problems") == ""  # the change of chart kept the slider's value
    live.follow(f"/blowing?{query}")
    assert visitor.curves() == live.curves()
    page.go_back()
    expect(page.get_by_role("button", name="Stanton number")).to_have_attribute(
        "aria-pressed", "true"
    )
    page.locator(".lessons a").first.click()
    page.locator(".guesses a").first.click()
    expect(page.locator("#lesson")).to_contain_text(re.compile("You were right|Not quite"))
    visitor.settle()
    live.follow(f"/blowing?{urlsplit(page.url).query}")
    assert visitor.curves() == live.curves()
    page.get_by_role("link", name="Validation").click()
    page.get_by_role("link", name="Open the curvature page").last.click()
    expect(page.locator("#readouts strong").first).to_be_visible()
    assert page.inner_text("#problems") == ""


def check_links(visitor, site, live):
    assert opened(visitor, f"{site}/blowing?Pr=3.0&F=2,3e-3") == ""
    assert visitor.curves() == live.curves()
    said = opened(visitor, f"{site}/acceleration/?K=1.01e-6&F=0.0031")
    assert "Acceleration was rounded from 1.01e-6 to 1e-6." in said
    assert "Blowing fraction is 0, not 0.0031." in said
    assert visitor.page.url.endswith("?K=1.01e-6&F=0.0031")
    live.follow("/acceleration?K=1e-6")
    assert visitor.curves() == live.curves()
    said = opened(visitor, f"{site}/acceleration/?K=<b>1</b>&<i>=1&pins=F=0.001")
    assert "“<b>1</b>” cannot be read" in said
    assert "no setting “<i>”" in said
    assert "Pinned curves: left out." in said
    assert opened(visitor, f"{site}/acceleration/?beta=1.5") == ""  # which implies deceleration
    expect(visitor.page.get_by_role("combobox", name="The stream")).to_have_value("decelerate")


def check_every_page_and_preset(visitor, site):
    for path in pages():
        assert opened(visitor, f"{site}{path}/") == ""
        for link in visitor.page.locator(".presets a, .lessons a").all():
            link.click()
            visitor.page.evaluate("stanton.settled()")
            assert visitor.page.inner_text("#problems") == "", link.inner_text()
            assert visitor.page.locator("#readouts strong").count() > 0
