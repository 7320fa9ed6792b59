"""Between a page's values and the query part of its link."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple, cast
from urllib.parse import parse_qsl, urlencode

from blui.kit.packed_parameters import FRAGMENT_KEYS, Packed
from blui.kit.page import Page
from blui.kit.parameters import Choice, Parameter, Points, Values
from blui.numbers import Unreadable, quoted

LONGEST_QUERY = 20_000
MOST_PROBLEMS = 8


class Problem(NamedTuple):
    key: str
    text: str

    @property
    def cause(self) -> str:
        """Without what the page does about it, for a caller that refuses the link instead."""
        return self.text.partition(" Using ")[0].replace(", so it was ignored", "")


class Reading(NamedTuple):
    values: Values
    problems: list[Problem]


def read_link(page: Page, query: str, fallback: Values | None = None) -> Reading:
    """Read every value that can be read. A bad one is reported and keeps its `fallback`."""
    values = dict(fallback or page.defaults)
    if len(query) > LONGEST_QUERY:
        too_long = f"The settings are longer than {LONGEST_QUERY:,} characters, and were not read."
        return Reading(values, [Problem("", too_long)])
    given: dict[str, list[str]] = defaultdict(list)
    for key, text in parse_qsl(query.removeprefix("?"), keep_blank_values=True):
        given[key].append(text)
    problems, accepted = [], []
    for key, texts in given.items():
        parameter = page.parameters.get(key)
        if parameter is None:
            problems.append(Problem(key, _unknown(page, key)))
            continue
        try:
            values[key] = parameter.parse(texts[0])
            accepted.append(parameter)
            reason = f"the link repeats it, as {quoted(texts[1])}" if len(texts) > 1 else ""
        except Unreadable as error:
            reason = str(error)
        if reason:
            kept = parameter.format(values[key])
            kept = "the last good points" if isinstance(parameter, Points) else kept
            if isinstance(parameter, Packed) and values[key] is not None:
                kept = "the one before"
            problems.append(Problem(key, f"{parameter.name} ({key}): {reason}. Using {kept}."))
    for parameter in accepted:
        _imply_choices(page, parameter, values, given)
    if len(problems) > MOST_PROBLEMS:
        more = Problem("", f"And {len(problems) - MOST_PROBLEMS} more problems.")
        problems[MOST_PROBLEMS:] = [more]
    return Reading(values, problems)


def joined_query(query: str, fragment: str) -> str:
    """An address's query, with the keys that the browser keeps in its fragment.

    >>> joined_query("?F=0.002", "#data=1.eNo"), joined_query("", "#explanation")
    ('F=0.002&data=1.eNo', '')
    """
    pairs = fragment.removeprefix("#").split("&")
    kept = [pair for pair in pairs if "=" in pair and pair.partition("=")[0] in FRAGMENT_KEYS]
    return "&".join(filter(None, [query.removeprefix("?"), *kept]))


def read_edits(page: Page, values: Values, edits: Mapping[str, str]) -> Reading:
    """New text for some controls, on top of `values`. Unlike a link's, it implies no choice."""
    choices = {key: values[key] for key, p in page.parameters.items() if isinstance(p, Choice)}
    return read_link(page, urlencode({**choices, **edits}), values)


def write_link(page: Page, values: Values) -> str:
    """The query for these values, without the defaults."""
    values = page.defaults | values
    keys = {key for key, default in page.defaults.items() if values[key] != default}
    # A value that does not apply is kept, so write the choices that it would otherwise change.
    for parameter in [page.parameters[key] for key in keys]:
        if not parameter.applies(values):
            keys.update(*parameter.when)
    pairs = [(key, p.format(values[key])) for key, p in page.parameters.items() if key in keys]
    return urlencode(pairs, safe=":;,=")


def _imply_choices(page: Page, parameter: Parameter, values: Values, given: Values) -> None:
    """Make the choices under which a given value applies, as ?beta=2 means deceleration."""
    if parameter.applies(values):
        return
    for condition in parameter.when:
        unmet = {
            key: options[0] for key, options in condition.items() if values[key] not in options
        }
        # A shared parameter may name a tab that this page lacks.
        exists = all(o in cast(Choice, page.parameters[k]).options for k, o in unmet.items())
        if exists and not unmet.keys() & given.keys():
            values.update(unmet)
            return


def _unknown(page: Page, key: str) -> str:
    close = [known for known in page.parameters if known.lower() == key.strip().lower()]
    own = ", ".join(parameter.key for parameter in page.inputs)
    hint = f"Did you mean {close[0]}?" if close else f"It knows {own}."
    return f"This page has no setting {quoted(key)}, so it was ignored. {hint}"
