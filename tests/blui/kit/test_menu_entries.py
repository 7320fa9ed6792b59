from dataclasses import replace

from dash import html

from blui.kit.menu import UNGROUPED, grouped, menu
from blui.kit.site import load_pages

PAGES = load_pages()


def components(current=""):
    def link(label, path, **attributes):
        return html.A(label, href=f"..{path}", **attributes)

    nav = html.Nav(menu(PAGES, link, current))
    return [part for part in nav._traverse() if not isinstance(part, str)]


def test_every_page_has_one_entry_in_plain_html():
    parts = components()
    assert {part._namespace for part in parts} == {"dash_html_components"}
    paths = ["/", "/design", "/validation", *(page.path for page in PAGES)]
    found = [part.href for part in parts if isinstance(part, html.A)]
    assert sorted(found) == sorted(f"..{path}" for path in paths)


def test_the_current_page_can_be_marked_without_a_script():
    marked = [part.children for part in components("/blowing") if hasattr(part, "aria-current")]
    assert marked == ["Blowing"]


def test_a_page_that_declares_no_group_is_listed_last():
    new = replace(PAGES[0], path="/new", order=0, group="")
    assert UNGROUPED not in grouped(PAGES)
    assert list(grouped([new, *PAGES]).items())[-1] == (UNGROUPED, [new])
