"""Which settings of an effect page a site has computed."""

from collections.abc import Iterator, Sequence

from blui.kit.lesson_card import opening_query
from blui.kit.links import read_link
from blui.kit.page import Page
from blui.kit.parameters import Choice
from blui.kit.shared_parameters import MODEL
from blui.offline.grids import Grid, grid_of
from blui.offline.lesson_steps import steps_of
from blui.offline.subjects import EffectSubject, belongs_to_a_chart

_MOST_STOPS = 13  # of the one slider that a preset or a lesson's step has
_STATIONS = 5  # stops of a slider that only one chart has
_NOT_COMPUTED = {(MODEL.key, "kinetic-energy")}  # it would first take a minute to compile


def grids_of(
    page: Page, frames: int, asked: Sequence[EffectSubject], linked: Sequence[EffectSubject]
) -> list[Grid]:
    """The page's defaults, with its main sliders; then, with fewer, all that it links to."""
    first = EffectSubject(page, page.defaults)
    main = grid_of(first, first.usual, frames)
    stops = min(_MOST_STOPS, max(frames // 20, 1))
    presets = [EffectSubject(page, page.defaults | dict(p.values)) for p in page.presets]
    presets += [subject for subject in asked if subject.page is page]
    openings = (read_link(page, opening_query(page, name)) for name in page.lessons)
    lessons = [EffectSubject(page, opening.values) for opening in openings]
    grids = [main, *(_beside(main, other, stops) for other in _one_choice_away(first, "main"))]
    others = [*presets, *lessons, *(step for s in (*lessons, *presets) for step in steps_of(s))]
    others += [subject for subject in linked if subject.page is page]
    grids += [grid_of(subject, subject.usual[:1], stops) for subject in others]
    grids += [Grid(other, {}) for preset in presets for other in _one_choice_away(preset)]
    distinct: dict[str, Grid] = {}
    for grid in grids:
        distinct.setdefault(grid.subject.link, grid)
    return list(distinct.values())


def _one_choice_away(subject: EffectSubject, *places: str) -> Iterator[EffectSubject]:
    """With another chart, or another option of a choice above the chart or in these places."""
    for key, choice in subject.page.parameters.items():
        is_offered = key == "tab" or choice.place in ("chart", *places)
        if isinstance(choice, Choice) and is_offered and choice.applies(subject.values):
            for option in choice.options:
                if option != subject.values[key] and (key, option) not in _NOT_COMPUTED:
                    yield EffectSubject(subject.page, subject.values | {key: option})


def _beside(main: Grid, subject: EffectSubject, stops: int) -> Grid:
    """Its first slider stops where the main grid's does, so that a change of chart keeps it."""
    grid = grid_of(subject, subject.usual[:1], stops)
    grid.stops |= {key: main.stops[key] for key in grid.stops.keys() & main.stops.keys()}
    second = [k for k in subject.usual[1:2] if belongs_to_a_chart(subject.sliders[k].number)]
    grid.stops |= grid_of(subject, second, min(stops, _STATIONS)).stops
    return grid
