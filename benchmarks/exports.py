"""Each page exported as a file: the command's time, the file's size, and its frames in a drag."""

import asyncio
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from playwright.async_api import Page as Tab

from benchmarks.frames import (
    COUNT,
    DESIGNS,
    DRAG_SECONDS,
    NAMED,
    NEAR_THE_DISPLAY,
    ROUNDS,
    chromium,
    display_rate,
    opened,
)
from benchmarks.release import ROOT
from blui.kit.site import load_pages

# A slider has few stops, and a hand would stay on each for several frames. This never does.
_KEEP_MOVING = """slider => {
  let [step, last] = [Number(slider.value), Number(slider.max)];
  requestAnimationFrame(function move() {
    slider.value = last - Math.abs(last - (++step % (2 * last)));
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    requestAnimationFrame(move);
  });
}"""


def seconds_to_export(*arguments: str | Path) -> float:
    start = time.monotonic()
    command = [sys.executable, "app.py", "export", *arguments]
    subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
    return time.monotonic() - start


async def painted_frames(tab: Tab, name: str | None) -> float:
    """A second, while a slider is held and goes to a new stop in every frame."""
    slider = tab.get_by_role("slider", name=name).first
    await slider.hover()
    await tab.mouse.down()
    await slider.evaluate(_KEEP_MOVING)
    return float(median([(await tab.evaluate(COUNT, DRAG_SECONDS))[1] for _ in range(ROUNDS)]))


async def measure(folder: Path) -> None:
    async with chromium() as browser:
        display, file = await display_rate(browser), folder / "page.html"
        print(f"The display: {display:.0f} frames a second. Targets: that, 4 MB and about 15 s.")
        for link in [*(page.path for page in load_pages()), *DESIGNS]:
            seconds = seconds_to_export(link, "--output", file)
            tab = await opened(browser, file.as_uri())
            share = await painted_frames(tab, NAMED.get(link)) / display
            await tab.context.close()
            line = f"{link}: {file.stat().st_size / 1e6:.1f} MB in {seconds:.0f} s; "
            line += f"{share:.2f} of the display's rate"
            print(line + " (a miss)" * (share < NEAR_THE_DISPLAY), flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        asyncio.run(measure(Path(folder)))
        site = Path(folder, "site")
        seconds = seconds_to_export("--site", site)
        size = sum(file.stat().st_size for file in site.rglob("*") if file.is_file())
        print(f"The site: {size / 1e6:.0f} MB in {seconds:.0f} s")
