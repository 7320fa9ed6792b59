"""The steps of a lesson, each of which an exported page must have computed."""

import re
from html import unescape

from blui.kit.lesson_card import lesson_html
from blui.kit.links import read_link
from blui.offline.subjects import EffectSubject, Subject


def steps_of(subject: Subject) -> list[EffectSubject]:
    """Where the links on its lesson's card lead, short of the next lesson."""
    if not isinstance(subject, EffectSubject):
        return []
    page, values = subject.page, subject.values
    queries = re.findall(r'<a [^>]*href="\?([^"]*)"', lesson_html(page, values))
    steps = (EffectSubject(page, read_link(page, unescape(query)).values) for query in queries)
    return [step for step in steps if step.values["lesson"] == values["lesson"]]
