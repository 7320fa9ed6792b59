import gc
import os
from pathlib import Path

import pandas as pd
import pytest

ROOT = Path(__file__).parent.parent
LONGEST_FIRST = (
    "tests/browser/test_install.py",
    "tests/browser/test_site.py",
    "tests/browser/",
    "tests/test_any_setting.py",
)


def pytest_collection_modifyitems(items):
    """Long tests go first, so that the workers finish together."""
    items.sort(key=lambda item: [not item.nodeid.startswith(path) for path in LONGEST_FIRST])


def pytest_collection_finish():
    gc.freeze()  # the libraries loaded by now need not be searched for garbage again and again


@pytest.fixture(scope="session", autouse=True)
def _own_cache_folder(tmp_path_factory):
    """So that the commands neither read nor write the user's."""
    os.environ["STANTON_CACHE_DIR"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="session")
def shared_file():
    """Find a file that may not ship with the project, or skip where it is absent."""
    folder = Path(os.environ.get("STANTON_TEST_DATA", ROOT.parent / "shared" / "data"))

    def find(name):
        if not (folder / name).exists():
            pytest.skip("the outside data are absent; set STANTON_TEST_DATA to their folder")
        return folder / name

    return find


@pytest.fixture(scope="session")
def outside(shared_file):
    shared_file("outside")
    return lambda name: pd.read_csv(shared_file(f"outside/{name}.csv"))


@pytest.fixture
def report(request):
    """Print a measured error, which `pytest -rP` shows. The docs quote these."""
    return lambda label, value: print(f"{request.node.name}: {label} = {value:.4g}") or value
