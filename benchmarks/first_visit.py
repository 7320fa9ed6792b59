"""The bytes that a browser with empty caches receives for an effect page, against the release's."""

import asyncio

from playwright.async_api import Browser

from benchmarks.frames import chromium, opened, stanton_in
from benchmarks.release import ROOT, shared_release
from blui.kit.site import load_pages

# As sent, so compressed, and with 300 bytes for each reply's headers.
_RECEIVED = """() => ["navigation", "resource"]
  .flatMap((type) => performance.getEntriesByType(type))
  .map(({ name, transferSize }) => [name, transferSize])"""


async def megabytes(browser: Browser, address: str) -> tuple[float, float]:
    """In all, and of Plotly."""
    tab = await opened(browser, address)
    await tab.wait_for_load_state("networkidle")
    received = await tab.evaluate(_RECEIVED)
    await tab.context.close()
    plotly = sum(size for name, size in received if "plotly" in name)
    return sum(size for _, size in received) / 1e6, plotly / 1e6


async def compare(now: str, then: str) -> None:
    async with chromium() as browser:
        released, plotly = await megabytes(browser, f"{then}/blowing")
        print(f"The release's /blowing: {released:.2f} MB, of which Plotly {plotly:.2f}")
        for page in load_pages():
            total, plotly = await megabytes(browser, now + page.path)
            print(
                f"{page.path}: {total:.2f} MB (at most 1.1), of which Plotly {plotly:.2f}; "
                f"{total / released:.2f} of the release's"
            )


def main() -> None:
    if release := shared_release():
        with stanton_in(ROOT) as now, stanton_in(release) as then:
            asyncio.run(compare(now, then))
