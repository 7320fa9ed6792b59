"""From a link to the page that it asks to export."""

import re
from collections.abc import Mapping
from urllib.parse import urlsplit

from blmodels import InputError
from blui.kit.layout import DESIGN
from blui.kit.links import joined_query, read_link
from blui.kit.page import Page
from blui.numbers import quoted
from blui.offline.designs import DesignSubject
from blui.offline.subjects import EffectSubject, Subject


def server_of(link: str) -> str:
    """
    >>> [server_of(link) for link in ("https://example.org/me340/blowing?F=0", "/blowing")]
    ['https://example.org/me340', '']
    """
    found = re.match(
        r"(https?://[^/?#\s]+(?:/[^?#\s]*?)??)/[\w-]+/?(?:[?#]|$)", link.strip()[:4000]
    )
    return found[1] if found else ""


def subject_at(link: str, pages: Mapping[str, Page]) -> Subject:
    """`link` is a whole address, or only its part from the page's name on."""
    try:
        parts = urlsplit(link.strip())
    except ValueError:
        raise InputError("the link", f"is not an address: {quoted(link)}") from None
    path = "/" + parts.path.rstrip("/").removesuffix("/index.html").rpartition("/")[2]
    if path == DESIGN:
        return DesignSubject(f"#{parts.fragment}" * bool(parts.fragment), pages)
    if path not in pages:
        known = ", ".join([*pages, DESIGN])
        raise InputError("the link", f"must be to one of {known}; got {quoted(link)}")
    values, problems = read_link(pages[path], joined_query(parts.query, parts.fragment))
    if problems:
        raise InputError("the link", f"is not right. {' '.join(p.cause for p in problems)}")
    return EffectSubject(pages[path], values)
