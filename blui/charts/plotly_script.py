"""The installed plotly.js, without the kinds of trace that Stanton never draws.

Plotly's own partial bundles are published only for npm. The full one is a list of modules, each of
which runs when it is first called, and then one call that registers every kind of trace. So the
unused kinds can be taken out of that call, together with the modules that nothing then calls.
"""

import logging
import re
from collections.abc import Iterable
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

TRACES = ("bar", "contour")  # scatter is part of Plotly's core
log = logging.getLogger(__name__)

_NAME = r"[\w$]+"
_ENDING = re.compile(
    rf"var {_NAME}=(?P<wrapper>{_NAME})\(\([\w$,]+\)=>{{[^{{}}]*?"
    rf"\.register\(\[(?P<kinds>(?:{_NAME}\(\),?)+)\]\)"
)
_CALL = re.compile(rf"(?<![\w$.])({_NAME})\(\)")
_LONGEST_ENDING = 30_000  # characters: the last module, and the licence notes after it


class UnknownLayout(Exception):
    pass


@cache
def plotly_script() -> str:
    """About a quarter of the whole. If a new Plotly is laid out in another way, the whole."""
    file = distribution("plotly").locate_file("plotly/package_data/plotly.min.js")
    whole = Path(str(file)).read_text(encoding="utf-8")
    try:
        return with_only(whole, TRACES)
    except UnknownLayout as reason:
        log.warning("Using the whole of plotly.js, so pages load more slowly: %s", reason)
        return whole


def with_only(script: str, traces: Iterable[str]) -> str:
    found = _ENDING.search(script, max(len(script) - _LONGEST_ENDING, 0))
    if not found:
        raise UnknownLayout("it does not end by registering its traces")
    starts = re.compile(rf"(?=var {_NAME}={re.escape(found['wrapper'])}\()")
    opening, *modules = starts.split(script[: found.start()])
    places = _places(modules)
    kinds = _CALL.findall(found["kinds"])
    wanted = ",".join(f"{_registering(trace, kinds, modules, places)}()" for trace in traces)
    ending = script[found.start() : found.start("kinds")] + wanted + script[found.end("kinds") :]
    kept: set[int] = set()
    unread = [opening, ending]
    while unread:
        called = {places[name] for name in _CALL.findall(unread.pop()) if name in places} - kept
        kept |= called
        unread += [modules[place] for place in called]
    return "".join([opening, *(modules[place] for place in sorted(kept)), ending])


def _places(modules: list[str]) -> dict[str, int]:
    """Where each module is, by name. An ES module goes with the CommonJS one before it."""
    places = {}
    for place, module in enumerate(modules):
        places[module[len("var ") : module.index("=")]] = place
        for wrapped in re.finditer(rf"={_NAME}\(\(\)=>{{", module):
            before = module[max(wrapped.start() - 12, 0) : wrapped.start()]
            places.setdefault(re.split(r"[^\w$]", before)[-1], place)
    return places


def _registering(trace: str, kinds: list[str], modules: list[str], places: dict[str, int]) -> str:
    """Each kind is a short module that passes on the one which declares the trace."""
    declaration = f'moduleType:"trace",name:"{trace}"'
    for kind in kinds:
        passed_on = _CALL.findall(modules[places[kind]])[:1] if kind in places else []
        if any(declaration in modules[places[name]] for name in passed_on if name in places):
            return kind
    raise UnknownLayout(f"it does not register the {trace} trace")
