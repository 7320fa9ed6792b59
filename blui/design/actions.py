"""The server's answer to one action on the design page."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, get_args
from urllib.parse import parse_qsl

from blmodels import Case, InputError, Table, case_files, studies, variations
from blmodels.inputs.case import DISTRIBUTIONS
from blmodels.inputs.checks import check_choice
from blmodels.results.notices import NoticeKind
from blui.charts import figures
from blui.charts.windows import kept_in_view
from blui.design import (
    comparing,
    exports,
    pin_results,
    pins,
    results,
    study_views,
    table_dialog,
    target_view,
    tripping,
)
from blui.design.display import displayed
from blui.design.document import Document, Settings, recalled, unpack
from blui.design.edits import edited, with_section
from blui.design.fields import FIELDS, edge_column
from blui.design.form import fluid_options, form_state
from blui.design.presets import AS_NEW, preset
from blui.design.readouts import readouts
from blui.design.report import report
from blui.design.sketch import sketch
from blui.design.sliders import can_be_dragged
from blui.design.wording import error_text
from blui.kit.data_placing import for_design
from blui.kit.links import read_link
from blui.kit.pacing import paced
from blui.kit.page import Page
from blui.kit.preparing import waiting
from blui.kit.protocol import Json, Reply, Request, catching, download, drawn
from blui.kit.uploads import table_source, uploaded
from blui.markup import folded_messages_html, messages_html, reading_notes_html, readouts_html

_KINDS = get_args(NoticeKind)
# More than the page ever sends.
MOST_TOPICS, MOST_LINK_PARTS, LONGEST_ADDRESS = 40, 40, 2000

QUERY_IGNORED = "The address's part after “?” was ignored: a design's case comes after “#”."
DEFAULT_OPENED = "This is the default case."

_PRESET_KEYS = {"closure": "closure.model", "band": "view.band"}


def respond(request: object, pages: Mapping[str, Page]) -> Json:
    """A refused action leaves the document as it was, and says why."""
    with paced():
        reply = displayed(partial(_respond, pages=pages), Request(request)).to_json()
    # Release 0.1.0 gave the controls' states under this name.
    return reply | {"fields": reply["controls"]} if "controls" in reply else reply


def _respond(request: Request, pages: Mapping[str, Page]) -> Reply:
    action, bad = request.given.get("type"), set()
    document = before = _preset_with("plate", tuple(parse_qsl(AS_NEW)))
    problems: list[str] = []

    def describe(error: InputError) -> str:
        outcome = DEFAULT_OPENED if action == "open" else "The case is as it was."
        return f"{error_text(error, document.view.units)} {outcome}"

    attempt = partial(catching, problems, describe, "A design's action")
    with attempt():
        if action == "open":
            document = before = _opened(request, pages, problems)
            problems += [QUERY_IGNORED] * (len(request.text("query")) > 1)
        else:
            document = before = recalled(request.text("packed"))
            if reply := _export_or_preview(action, document, request):
                return reply
            document = _changed(action, document, request)
            for key, text in request.edits.items():
                check_choice("the field", key, FIELDS)
                bad.add(key)
                with attempt():
                    document = _packable(edited(document, FIELDS[key], text))
                    bad.remove(key)
    is_refused = bool(problems)
    figure, state = _shown(document, request, problems)
    state["refused"] = is_refused
    state["history"] = "replace" if before.file == document.file else "push"
    for key in bad:
        state["controls"][key]["bad"] = True
    if action == "open":
        state["parts"]["fluids"] = fluid_options()
        state["history"] = "keep" if is_refused else "replace"
    return Reply(figure, state).reporting(problems)


def _packable(document: Document) -> Document:
    document.pack()  # raises if it is too large for a link
    return document


def _done(request: Request) -> list[study_views.Done]:
    """The sweep's cases so far, as the browser sends them back; a malformed one ends the list."""
    done, cases = request.given.get("done"), []
    seen: set[str] = set()
    for entry in done[: studies.MOST_CASES] if isinstance(done, list) else []:
        match entry:
            case [int() | float() | None as value, list(topics)]:
                known = [t for t in topics[:20] if isinstance(t, str) and t.startswith(_KINDS)]
                seen.update(known)
                if len(seen) > MOST_TOPICS:  # each costs a solve, to find its wording
                    break
                is_number = value is not None and abs(value) < 1e300
                cases.append(study_views.Done(float(value or 0) if is_number else math.nan, known))
            case _:
                break
    return cases


def _opened(request: Request, pages: Mapping[str, Page], problems: list[str]) -> Document:
    """A setting of an effect page that cannot be read is added to `problems`."""
    fragment = request.text("fragment")
    try:
        keys = dict(parse_qsl(fragment.removeprefix("#"), True, max_num_fields=MOST_LINK_PARTS))
    except ValueError:
        raise InputError("the link", "has too many parts") from None
    if "case" in keys:
        document = unpack(keys["case"])
        for key in filter(can_be_dragged, keys):  # an exported page's sliders
            with catching(problems, partial(_left_as_it_was, document), "A design's link"):
                document = edited(document, FIELDS[key], keys[key])
        return document
    if "from" in keys:
        path, _, settings = keys["from"].partition("?")
        check_choice("the page to open", path, pages)
        reading = read_link(pages[path], settings)
        problems += [problem.text for problem in reading.problems]
        case = pages[path].view(reading.values).case
        if case is None:
            raise InputError("that page", "has no case for the marching solver")
        pinned = pins.carried_over(pages[path], reading.values, _without_flat_tables, problems)
        measured = for_design(pages[path], reading.values, case, problems)
        view = Settings(band=reading.values.get("band", Settings.band))
        if measured:
            view = replace(view, tab=measured.quantity, axis="Rex")
        return Document(case_files.CaseFile(_without_flat_tables(case), measured, pinned), view)
    keys = keys or dict(parse_qsl(f"preset=plate&{AS_NEW}"))
    if "preset" not in keys or keys.keys() - {"preset", *_PRESET_KEYS}:
        raise InputError("the link", "must go on with #case=, #preset= or #from=")
    opened = _preset_with(keys.pop("preset"), tuple(keys.items()))
    return _packable(pins.keeping_pins(opened, request)) if fragment else opened


def _left_as_it_was(document: Document, error: InputError) -> str:
    return f"{error_text(error, document.view.units)} That change was left out."


@lru_cache(maxsize=32)
def _preset_with(name: str, settings: tuple[tuple[str, str], ...]) -> Document:
    document = preset(name)
    for key, text in settings:
        document = edited(document, FIELDS[_PRESET_KEYS[key]], text)
    return document


def _without_flat_tables(case: Case) -> Case:
    tables = {name: getattr(case, name) for name in DISTRIBUTIONS}
    constants: Json = {
        name: table.value[0]
        for name, table in tables.items()
        if isinstance(table, Table) and len(set(table.value)) == 1
    }
    return replace(case, **constants)


def _changed(action: object, document: Document, request: Request) -> Document:
    if action == "load":
        file = case_files.loads(uploaded(request.text("file")))
        tab = file.measurements.quantity if file.measurements else document.view.tab
        view = replace(document.view, tab=tab, preset=None, sliders=None)
        return _packable(pins.keeping_pins(Document(file, view), request))
    if action == "load-section":
        return _packable(with_section(document, *table_source(request)))
    if action in pins.ACTIONS:
        return _packable(pins.changed(action, document, request))
    if action == "apply-table":
        return _packable(_reading(document, request).read(*table_source(request)))
    if action == "clear-measurements":
        return replace(document, file=replace(document.file, measurements=None))
    if action == "adopt":
        value: Any = request.given.get("value")
        case = variations.vary(document.case, request.text("name"), value)
        return _packable(replace(document, file=replace(document.file, case=case)))
    return document


def _reading(document: Document, request: Request) -> table_dialog.Reading:
    return table_dialog.Reading(document, request.text("target"), request.texts("choices"))


def _export_or_preview(action: object, document: Document, request: Request) -> Reply | None:
    """The reply to an action that changes nothing."""
    if action == "open-table":
        return Reply({}, {"dialog": table_dialog.opening(document, request.text("target"))})
    if action == "read-table":
        reading, problem = _reading(document, request), ""
        try:
            reading.read(*table_source(request)).pack()
        except InputError as error:
            problem = error_text(table_dialog.in_dialog_words(error), document.view.units)
        return Reply({}, {"reading": reading.html(problem), "refused": bool(problem)})
    if action == "python":
        return Reply({}, {"copy": document.file.to_python()})
    if action == "toml":
        return download("stanton-case.toml", document.file.to_toml())
    if action == "csv" and document.view.tab == "sweep":
        return download("stanton-sweep.csv", exports.sweep_csv(document, _done(request)))
    if action == "csv":
        table = exports.stations_csv(document, results.solved(document))
        return download("stanton-results.csv", table)
    if action == "pins-csv":
        return download("stanton-pins.csv", exports.pins_csv(document))
    if action == "measurements-csv":
        table = exports.measurements_csv(document, results.solved(document))
        return download("stanton-measurements.csv", table)
    if action == "report":
        page = request.text("address")[:LONGEST_ADDRESS].partition("#")[0]
        link = f"{page if page.startswith(('http://', 'https://')) else ''}#case={document.pack()}"
        return download("stanton-report.html", report(document, results.solved(document), link))
    return None


def _shown(document: Document, request: Request, problems: list[str]) -> Reply:
    """The form and the results. A failure is added to `problems`."""
    state = form_state(document)
    state["packed"], parts = document.pack(), state["parts"]
    parts |= {"readouts": "", "messages": "", "sketch": ""}
    figure, tab = figures.blank("No result"), document.view.tab
    describe = partial(error_text, system=document.view.units)
    with catching(problems, describe, f"/design#case={state['packed']}"), waiting(state):
        solution = comparing.solved_with_tables(document, state)
        parts["readouts"] = readouts_html(readouts(document, solution))
        # A drag does not wait for the second solve that this remark needs.
        is_deferred = request.held_windows is not None and tripping.is_in_doubt(document.case)
        messages = results.messages(document, solution)
        messages[:0] = [] if is_deferred else tripping.remarks(document, solution)
        parts["messages"] = folded_messages_html(messages)
        parts["messages"] += reading_notes_html(
            "How your tables were read", results.reading_notes(document)
        )
        if study := _study(document, request):
            shown = study.answered or document
            parts["sketch"] = sketch(shown, results.solved(shown) if study.answered else solution)
            parts["messages"] = messages_html(study.messages) + parts["messages"]
            parts |= target_view.answer_parts(study, parts)
            return Reply(study.figure, state | study.state)
        column = edge_column(document) if tab == "velocity" else tab
        chart_of = partial(results.column_chart, column=column)
        chart = chart_of(document, solution)
        chart, windows, left_out = pin_results.compared(document, chart, column, chart_of)
        parts["messages"] += messages_html(left_out)
        figure = drawn(chart, windows, kept_in_view(chart, request.held_windows, windows), state)
        # The axes' ends follow the case here, and a change of them would redraw the whole chart.
        figure["layout"]["uirevision"] = f"{chart.x.label} {chart.y.label} {document.view.preset}"
        state["fitted"] &= not is_deferred  # the browser then asks again once the drag ends
        parts["sketch"] = sketch(document, solution, state["windows"][1])
    return Reply(figures.blank("Preparing…") if state.get("preparing") else figure, state)


def _study(document: Document, request: Request) -> study_views.Study | None:
    if document.view.tab == "sweep":
        is_resumed = request.given.get("type") == "continue"
        return study_views.sweep(document, _done(request) if is_resumed else [])
    study = {"target": target_view.target, "matters": study_views.what_matters}
    return study[document.view.tab](document) if document.view.tab in study else None
