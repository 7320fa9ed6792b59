"""Loading CoolProp, and the lists of what it holds."""

import os
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from functools import cache
from typing import Any

_SETTINGS: dict[str, str] = {}  # that CoolProp reads from the environment as it loads
_LOADING = threading.Lock()


def load_without_superancillaries() -> None:
    """Have CoolProp, when it is first needed, load in an eighth of the time.

    It then iterates for saturation states, to the same values.
    This affects all of a process's use of CoolProp, so it is for a program, not for a library.
    """
    _SETTINGS["COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"] = "1"


@contextmanager
def _stdout_discarded() -> Iterator[None]:
    """CoolProp announces its settings from C++, which bypasses `sys.stdout`."""
    with ExitStack() as undo:
        with suppress(OSError), open(os.devnull, "wb") as null:  # there may be no standard output
            original = os.dup(1)
            undo.callback(os.close, original)
            undo.callback(os.dup2, original, 1)
            os.dup2(null.fileno(), 1)
        yield


@cache
def coolprop() -> Any:
    with _LOADING:
        added = _SETTINGS.keys() - os.environ.keys()
        os.environ.update({name: _SETTINGS[name] for name in added})
        try:
            with _stdout_discarded() if added else nullcontext():
                from CoolProp import CoolProp  # takes seconds, during which no other thread runs
        finally:
            for name in added:
                del os.environ[name]
    return CoolProp


@cache
def pure_fluids() -> dict[str, str]:
    """CoolProp's name for each name or alias, in lower case, of a fluid that it treats as pure."""
    library = coolprop()
    names = {"steam": "Water", "co₂": "CarbonDioxide", "carbon dioxide": "CarbonDioxide"}
    for name in library.FluidsList():
        aliases = [name, *library.get_aliases(name)]
        names |= {alias.lower(): name for alias in aliases if alias}
    return names


@cache
def listed(list_name: str) -> dict[str, str]:
    """The names in one of CoolProp's lists, each under its lower case."""
    names = coolprop().get_global_param_string(list_name).split(",")
    return {name.lower(): name for name in sorted(names)}
