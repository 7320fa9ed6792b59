"""In Chromium: start-up and a slider's step against a bare Dash page, then frames.py's drags."""

import shutil
import tempfile
import time
from contextlib import AbstractContextManager, ExitStack
from pathlib import Path

import numpy as np
import orjson
from playwright.sync_api import Browser, sync_playwright
from playwright.sync_api import Page as Tab

from benchmarks import frames
from benchmarks.serving import Server, gunicorn, stanton_command
from blui.kit.links import Reading
from blui.kit.page import Page
from blui.kit.replies import answer
from blui.kit.site import load_pages

STARTS, STEPS = 5, 16
# Milliseconds from a slider's step to the first frame with the new chart.
_STEP = """key => new Promise((resolve) => {
  const start = performance.now();
  const plot = document.querySelector("#chart .js-plotly-plot");
  const drawn = () => requestAnimationFrame(() => resolve(performance.now() - start));
  const slider = document.querySelector(":is([role=slider], [type=range]):not([hidden] *)");
  slider.focus();
  if (slider.type !== "range") {
    plot.once("plotly_afterplot", drawn);
    return slider.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  }
  document.addEventListener("stanton:drawn", drawn, { once: true });
  slider.stepUp(key === "ArrowRight" ? 1 : -1); // a range input ignores a script's key press
  slider.dispatchEvent(new Event("input", { bubbles: true }));
})"""


def opened(browser: Browser, address: str) -> Tab:
    tab = browser.new_page(viewport={"width": 1366, "height": 768})
    tab.goto(address)
    tab.wait_for_selector(".scatterlayer .trace", state="attached")
    return tab


def step_milliseconds(*tabs: Tab) -> list[float]:
    """The median for each tab. They take turns, so that a slow spell falls on all alike."""
    times: list[list[float]] = [[] for _ in tabs]
    for step in range(STEPS):
        for tab, found in zip(tabs, times, strict=True):
            tab.wait_for_timeout(400)  # Plotly catches up with a moved chart within this
            found.append(tab.evaluate(_STEP, ("ArrowRight", "ArrowLeft")[step % 2]))
    return [float(np.median(found)) for found in times]


def start_seconds(browser: Browser, server: AbstractContextManager[Server], path: str) -> float:
    start = time.monotonic()
    with server as running, opened(browser, running.address + path):
        return time.monotonic() - start


def against_bare() -> None:
    with ExitStack() as stack:
        playwright = stack.enter_context(sync_playwright())
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        stored = Path(stack.enter_context(tempfile.TemporaryDirectory())) / "figure.json"

        def bare_copy(page: Page) -> AbstractContextManager[Server]:
            stored.write_bytes(orjson.dumps(answer(page, Reading(page.defaults, [])).figure))
            return gunicorn("benchmarks.bare", BARE_FIGURE=str(stored))

        pages = load_pages()
        first = pages[0]
        starts = [
            [
                start_seconds(browser, bare_copy(first), "/"),
                start_seconds(browser, gunicorn(), first.path),
                start_seconds(browser, stanton_command(), first.path),
            ]
            for _ in range(STARTS)
        ]
        bare_start, *own = np.median(starts, axis=0)
        print(f"A bare app's warm start to its first chart: {bare_start:.1f} s")
        for name, seconds in zip(("gunicorn app:server", "stanton"), own, strict=True):
            print(f"  `{name}`, over that (at most 2): {seconds / bare_start:.2f}")

        server = stack.enter_context(gunicorn())
        for page in pages:
            with (
                bare_copy(page) as bare,
                opened(browser, bare.address) as bare_tab,
                opened(browser, server.address + page.path) as tab,
            ):
                step, bare_step = step_milliseconds(tab, bare_tab)
            ratio = step / bare_step
            print(f"{page.path}: slider to paint {ratio:.2f} of bare (at most 1.5; {step:.0f} ms)")


def main() -> None:
    against_bare()
    frames.main()
