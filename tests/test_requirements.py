"""requirements.txt names all that the product imports. `make test-oldest` tries its floors."""

import ast
import re
import sys
from importlib.metadata import packages_distributions

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.conftest import ROOT

LINES = (ROOT / "requirements.txt").read_text("utf-8").splitlines()
REQUIREMENTS = [Requirement(text) for line in LINES if (text := line.partition("#")[0].strip())]
FOLDERS = ("blmodels", "blui", "pages")


def packages_used(file):
    text = file.read_text("utf-8")
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            yield node.module.partition(".")[0]
    # Such as Plotly, whose script is served without an import.
    yield from re.findall(r'\b(?:version|distribution|import_module)\("(\w+)', text)


def test_every_package_that_is_used_is_declared():
    files = [*ROOT.glob("*.py"), *(f for name in FOLDERS for f in (ROOT / name).rglob("*.py"))]
    used = {name for file in files for name in packages_used(file)}
    used -= {*FOLDERS, *sys.stdlib_module_names}
    assert {"numba", "plotly", "CoolProp"} <= used
    declared = {canonicalize_name(requirement.name) for requirement in REQUIREMENTS}
    providers = packages_distributions()
    undeclared = {
        name for name in used if declared.isdisjoint(map(canonicalize_name, providers[name]))
    }
    assert undeclared == set()


def test_every_requirement_has_a_floor_for_test_oldest_to_try():
    without = [r.name for r in REQUIREMENTS if ">=" not in {s.operator for s in r.specifier}]
    assert without == []
