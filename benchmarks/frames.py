"""Painted frames in a drag, against release 0.1.0's, which is taken from git.

`python -m benchmarks.frames /blowing /design` runs only the links that begin so.
"""

import argparse
import asyncio
import shutil
import subprocess
import sys
import time
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import asynccontextmanager, contextmanager
from pathlib import Path
from statistics import median
from typing import NamedTuple

from playwright.async_api import Browser, async_playwright
from playwright.async_api import Page as Tab

from benchmarks.release import ROOT, shared_release
from blui.kit.site import load_pages

ROUNDS, WARMING_SECONDS, DRAG_SECONDS = 3, 1.0, 2.0
MOVES_A_SECOND = 80  # one in each frame; more would only take the processor from the page
CROSSING_SECONDS = 0.6  # so that even a slider of 75 notches is on a new one in every frame
NEAR_THE_DISPLAY = 0.95
# The first slider is dragged, unless one is named. Fine sand leaves Roughness's curve as it is.
NAMED = {"/roughness": "Speed"}
DESIGNS = {
    "/design": None,
    "/design#preset=heated-wing": "Incidence",
    "/design#preset=cold-plate": "Power",
}
# The browser's frames a second, and those of them in which the curves have changed.
COUNT = """seconds => new Promise((resolve) => {
  const paths = () => [...document.querySelectorAll("#chart .scatterlayer path")];
  const placed = (path) => path.getAttribute("d") + path.getAttribute("transform");
  const picture = () => paths().map(placed).join();
  let [last, frames, painted, start] = [picture(), 0, 0, performance.now()];
  requestAnimationFrame(function look() {
    frames++;
    if (last !== (last = picture())) painted++;
    const elapsed = (performance.now() - start) / 1000;
    if (elapsed < seconds) requestAnimationFrame(look);
    else resolve([frames / elapsed, painted / elapsed]);
  });
})"""
# The left, width and middle of the track, and where the thumb is. The release's is Mantine's.
_TRACK = """slider => {
  const own = slider.getBoundingClientRect();
  const { x, width } = slider.type ? own : slider.parentNode.getBoundingClientRect();
  const share = (slider.value - slider.min) / (slider.max - slider.min);
  const thumb = slider.type ? x + 9 + share * (width - 18) : own.x + own.width / 2;
  return [x, width, own.y + own.height / 2, thumb];
}"""


class Drag(NamedTuple):
    link: str
    slider: str | None
    in_release: bool


@contextmanager
def stanton_in(folder: Path) -> Iterator[str]:
    """The address of the `stanton` command, run from that folder's code."""
    command = [sys.executable, "app.py", "--no-browser", "--port=0"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            assert process.stdout is not None
            words = (word for line in process.stdout for word in line.split())
            yield next(word for word in words if "://" in word).rstrip("/")
        finally:
            process.terminate()


async def painted_frames(tab: Tab, name: str | None) -> float:
    """A second, while the slider of that name, or else the first, is dragged to and fro."""
    left, width, y, thumb = await tab.get_by_role("slider", name=name).first.evaluate(_TRACK)
    session = await tab.context.new_cdp_session(tab)

    async def mouse(event: str, x: float) -> None:
        held = {"button": "left", "buttons": int(event != "mouseReleased"), "clickCount": 1}
        await session.send("Input.dispatchMouseEvent", {"type": event, "x": x, "y": y, **held})

    async def count() -> float:
        await asyncio.sleep(WARMING_SECONDS)
        return float((await tab.evaluate(COUNT, DRAG_SECONDS))[1])

    await mouse("mousePressed", thumb)
    counting, moves, start = asyncio.create_task(count()), [], time.monotonic()
    while not counting.done():
        share = 0.1 + 0.8 * abs((time.monotonic() - start) / CROSSING_SECONDS % 2 - 1)
        # A hand does not wait for the page, as Playwright's own mouse would.
        moves.append(asyncio.create_task(mouse("mouseMoved", left + share * width)))
        await asyncio.sleep(1 / MOVES_A_SECOND)
    await asyncio.gather(*moves)
    await mouse("mouseReleased", thumb)
    await session.detach()
    await tab.wait_for_timeout(500)  # its last drawing must not fall in the other's turn
    return counting.result()


async def opened(browser: Browser, address: str) -> Tab:
    tab = await browser.new_page(viewport={"width": 1366, "height": 768})
    await tab.goto(address)
    await tab.wait_for_selector(".scatterlayer .trace", state="attached", timeout=120_000)
    await tab.evaluate("stanton.settled?.()")
    return tab


@asynccontextmanager
async def chromium() -> AsyncIterator[Browser]:
    async with async_playwright() as playwright:
        program = shutil.which("chromium-headless-shell") or shutil.which("chromium")
        # With no graphics card, emulating one would take most of the processor.
        sparing = ["--disable-gpu", "--disable-software-rasterizer"]
        yield await playwright.chromium.launch(executable_path=program, args=sparing)


async def display_rate(browser: Browser) -> float:
    return float((await (await browser.new_page()).evaluate(COUNT, 1))[0])


async def compare(drags: Sequence[Drag], now: str, then: str, rounds: int) -> None:
    """The two take turns, so that a slow spell falls on both."""
    async with chromium() as browser:
        display = await display_rate(browser)
        print(f"The display: {display:.0f} frames a second. Target: twice the release's, or that.")
        for link, slider, in_release in drags:
            servers = (now, then) if in_release else (now,)
            tabs = [await opened(browser, server + link) for server in servers]
            turns = [[await painted_frames(tab, slider) for tab in tabs] for _ in range(rounds)]
            rate = median(turn[0] for turn in turns)
            line = f"{link}: {rate:.0f} frames a second"
            if in_release:
                ratio = median(ours / theirs for ours, theirs in turns)
                is_met = ratio >= 2 or rate >= NEAR_THE_DISPLAY * display
                line += f", {ratio:.2f} of the release's {median(turn[1] for turn in turns):.0f}"
                line += "" if is_met else " (a miss)"
            print(line, flush=True)
            for tab in tabs:
                await tab.context.close()


def main(arguments: Sequence[str] = ()) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.frames", description=__doc__)
    parser.add_argument("links", nargs="*", default=["/"], help="how the links to drag begin")
    parser.add_argument("--rounds", type=int, default=ROUNDS)
    options = parser.parse_args(arguments)
    if not (release := shared_release()):
        return
    released = {f"/{page.stem.replace('_', '-')}" for page in release.glob("pages/*.py")}
    drags = [Drag(page.path, NAMED.get(page.path), page.path in released) for page in load_pages()]
    drags += [Drag(link, slider, False) for link, slider in DESIGNS.items()]  # it had no slider
    drags = [drag for drag in drags if drag.link.startswith(tuple(options.links))]
    if not drags:
        parser.error(f"no link begins with {' or '.join(options.links)}")
    with stanton_in(ROOT) as now, stanton_in(release) as then:
        asyncio.run(compare(drags, now, then, options.rounds))


if __name__ == "__main__":
    main(sys.argv[1:])
