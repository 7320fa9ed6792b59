"""Where to find what a release offered under another name. Old imports keep working through it.

To move or rename anything public, add a line to `MOVED`. The product's own code uses the new names.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

# The old name, and the new. A colon parts a module from a name in it.
MOVED = {
    "blmodels.acceleration": "blmodels.correlations.acceleration",
    "blmodels.blowing_ratios": "blmodels.correlations.blowing_ratios",
    "blmodels.case": "blmodels.inputs.case",
    "blmodels.case_files": "blmodels.files.case_files",
    "blmodels.checks": "blmodels.inputs.checks",
    "blmodels.closure": "blmodels.inputs.closure",
    "blmodels.curvature": "blmodels.correlations.curvature",
    "blmodels.diagnostics": "blmodels.results.diagnostics",
    "blmodels.file_tables": "blmodels.files.columns.conversion",
    "blmodels.files.aerofoil": "blmodels.files.curves.aerofoil",
    "blmodels.files.cells": "blmodels.files.text.cells",
    "blmodels.files.decoding": "blmodels.files.text.decoding",
    "blmodels.files.fluent": "blmodels.files.formats.fluent",
    "blmodels.files.grid": "blmodels.files.text.grid",
    "blmodels.files.headers": "blmodels.files.text.headers",
    "blmodels.files.ordering": "blmodels.files.curves.ordering",
    "blmodels.files.package": "blmodels.files.workbooks.package",
    "blmodels.files.records": "blmodels.files.text.records",
    "blmodels.files.splitting": "blmodels.files.text.splitting",
    "blmodels.files.workbook": "blmodels.files.workbooks.workbook",
    "blmodels.files.xfoil": "blmodels.files.formats.xfoil",
    "blmodels.film": "blmodels.inputs.film_cooling",
    "blmodels.film_cooling": "blmodels.correlations.film_cooling",
    "blmodels.fluids": "blmodels.inputs.fluids",
    "blmodels.measurements": "blmodels.validation.measurements",
    "blmodels.mixed_convection": "blmodels.correlations.mixed_convection",
    "blmodels.notices": "blmodels.results.notices",
    "blmodels.parallel": "blmodels.studies.parallel",
    "blmodels.plate_estimates": "blmodels.correlations.plate_estimates",
    "blmodels.ranges": "blmodels.results.ranges",
    "blmodels.rig": "blmodels.correlations.wind_tunnel",
    "blmodels.roughness": "blmodels.correlations.roughness",
    "blmodels.similarity": "blmodels.correlations.similarity",
    "blmodels.smoothing": "blmodels.inputs.smoothing",
    "blmodels.solution": "blmodels.results.solution",
    "blmodels.summary": "blmodels.results.totals",
    "blmodels.table": "blmodels.inputs.table",
    "blmodels.transpiration": "blmodels.correlations.transpiration",
    "blmodels.turbulence": "blmodels.correlations.turbulence",
    "blmodels.units": "blmodels.inputs.units",
    "blmodels.variations": "blmodels.studies.variations",
    "blmodels.wall_laws": "blmodels.correlations.wall_laws",
    "blmodels.wall_temperature": "blmodels.correlations.wall_temperature",
    "blui.callbacks": "blui.server.callbacks",
    "blui.case_commands": "blui.cli.case_commands",
    "blui.cavity_sketch": "blui.sketches.cavities",
    "blui.cavity_view": "blui.views.cavities",
    "blui.command": "blui.cli.command",
    "blui.common": "blui.kit.shared_parameters",
    "blui.comparison": "blui.kit.comparison",
    "blui.compiling": "blui.server.compiling",
    "blui.compression": "blui.server.compression",
    "blui.controls": "blui.kit.controls",
    "blui.export": "blui.charts.csv_export",
    "blui.figures": "blui.charts.figures",
    "blui.glossary": "blui.teaching.glossary",
    "blui.guards": "blui.server.guards",
    "blui.home": "blui.server.home",
    "blui.kit_parameters": "blui.kit.kit_parameters",
    "blui.large_type": "blui.charts.large_type",
    "blui.layer_view": "blui.views.layer",
    "blui.layout": "blui.kit.layout",
    "blui.lesson_card": "blui.kit.lesson_card",
    "blui.lessons": "blui.teaching.lessons",
    "blui.links": "blui.kit.links",
    "blui.pacing": "blui.kit.pacing",
    "blui.page": "blui.kit.page",
    "blui.parameters": "blui.kit.parameters",
    "blui.plume_sketch": "blui.sketches.plume",
    "blui.replies": "blui.kit.replies",
    "blui.routes": "blui.kit.routes",
    "blui.sharing": "blui.server.sharing",
    "blui.site": "blui.kit.site",
    "blui.sketch": "blui.sketches.layer",
    "blui.starting": "blui.server.starting",
    "blui.static_chart": "blui.charts.static_chart",
    "blui.station_view": "blui.views.station",
    "blui.svg": "blui.sketches.svg",
    "blui.validation": "blui.server.validation",
    "blui.view": "blui.charts.view",
    "blui.windows": "blui.charts.windows",
    "blmodels.checks:Mask": "blmodels.arrays:Mask",
    "blmodels.checks:Indices": "blmodels.arrays:Indices",
    "blmodels.files.worksheets": "blmodels.files.workbooks.xlsx",
    "blmodels.files.worksheets:Display": "blmodels.files.workbooks.number_formats:Display",
    "blmodels.ranges:LARGEST_MACH": "blmodels.results.fluid_notices:LARGEST_MACH",
    "blmodels.ranges:LARGEST_LIQUID_DIFFERENCE": (
        "blmodels.results.fluid_notices:LARGEST_LIQUID_DIFFERENCE"
    ),
    "blmodels.ranges:LARGEST_STIRRING": (
        "blmodels.results.turbulence_notices:LARGEST_STAGNATION_EDDY_VISCOSITY"
    ),
    "blmodels.ranges:LARGEST_TURBULENCE": "blmodels.results.turbulence_notices:LARGEST_TURBULENCE",
    "blmodels.ranges:LARGEST_HANCOCK": "blmodels.results.turbulence_notices:LARGEST_HANCOCK",
    "blmodels.ranges:TRIPPING_ROUGHNESS": "blmodels.results.turbulence_notices:TRIPPING_ROUGHNESS",
    "blmodels.cavities.grid:reach": "blmodels.cavities.grid:outer_stream_function",
    "blmodels.parallel:spread": "blmodels.studies.parallel:map_in_parallel",
    "blmodels.rig:LEAST_GAIN": "blmodels.correlations.wind_tunnel:LEAST_SPEED_RATIO",
    "blmodels.rig:LARGEST_GAIN": "blmodels.correlations.wind_tunnel:LARGEST_SPEED_RATIO",
    "blmodels.studies:NUDGE": "blmodels.studies.sensitivity:PERTURBATION",
    "blmodels.studies:comparable_reach": "blmodels.studies.sensitivity:comparable_fraction",
    "blmodels.studies:supervised": "blmodels.studies:before_each_case",
    "blmodels.validation.films": "blmodels.validation.film_cooling",
    "blmodels.validation.stirred": "blmodels.validation.free_stream_turbulence",
    "blmodels.variations:datum": "blmodels.studies.variations:reference_value",
    "blmodels.variations:level": "blmodels.studies.variations:peak_value",
    "blui.command:DEFAULT_PORT": "blui.cli.serving:DEFAULT_PORT",
    "blui.command:serve": "blui.cli.serving:serve",
    "blui.site:ASSETS": "blui.paths:ASSETS",
    "blui.site:ROOT": "blui.paths:ROOT",
    "blui.server:create_app": "blui.server.app:create_app",
}


class _Forwarder(MetaPathFinder, Loader):
    """Makes an old module's name a second name of the new module."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])
        forward_names(module.__name__)


def forward_names(old_module: str) -> None:
    """Have an imported module find the names and submodules that have left it."""

    def find(name: str) -> Any:
        if f"{old_module}:{name}" in MOVED:
            return resolve_name(MOVED[f"{old_module}:{name}"])
        if f"{old_module}.{name}" in MOVED:
            return import_module(f"{old_module}.{name}")
        raise AttributeError(f"module {old_module!r} has no attribute {name!r}")

    vars(sys.modules[old_module])["__getattr__"] = find


def install(package: str) -> None:
    """Forward the old names under a package. Its `__init__` calls this last."""
    # First, so that a file left behind by an upgrade is not found instead.
    sys.meta_path.insert(0, _Forwarder())
    homes = {old.partition(":")[0] if ":" in old else old.rpartition(".")[0] for old in MOVED}
    for home in homes:
        # A moved module that is already loaded can be reached without its old path, as an
        # attribute of the package, so its old names must be forwarded now.
        is_needed = home not in MOVED or MOVED[home] in sys.modules
        if home.partition(".")[0] == package and is_needed:
            import_module(home)
            forward_names(home)
