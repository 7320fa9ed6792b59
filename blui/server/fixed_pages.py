"""The pages that have no controls. Each takes hundreds of solves, so is made when first wanted."""

from collections.abc import Sequence
from functools import cache

from blui.kit.layout import VALIDATION
from blui.kit.page import Page
from blui.markup import tag
from blui.offline.site import FixedPage
from blui.paths import PAGES
from blui.server.home import home_html
from blui.server.sharing import ABOUT
from blui.server.validation import validation_html

VALIDATION_SUMMARY = "How far to trust each curve, misses included."


def fixed_pages(pages: Sequence[Page]) -> dict[str, FixedPage]:
    """By route. Their links are relative to the home page."""

    def validation() -> str:
        return tag("div", validation_html(pages), id="fixed", class_="validation")

    return {
        "/": FixedPage("", ABOUT, cache(lambda: home_html(pages, PAGES / "home.md"))),
        VALIDATION: FixedPage("Validation", VALIDATION_SUMMARY, cache(validation)),
    }
