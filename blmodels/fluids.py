"""Fluids: constant properties, given outright or looked up by name in CoolProp."""

import difflib
import math
import os
import threading
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from blmodels.checks import PRANDTL, InputError, Limits, brief, check_fields

COMMON = ("air", "water", "steam", "CO2", "helium", "nitrogen", "hydrogen", "argon", "oxygen")
_SETTINGS: dict[str, str] = {}  # that CoolProp reads from the environment as it loads
_LOADING = threading.Lock()


@dataclass(frozen=True)
class Fluid:
    """Constant properties."""

    density: float
    viscosity: float
    specific_heat: float
    prandtl: float

    def __post_init__(self) -> None:
        check_fields(
            self,
            "fluid.",
            density=Limits(1e-9, 1e9, "kg/m³"),
            viscosity=Limits(1e-12, 1e6, "Pa·s"),
            specific_heat=Limits(1e-6, 1e9, "J/(kg·K)"),
            prandtl=PRANDTL,
        )

    @property
    def kinematic_viscosity(self) -> float:
        return self.viscosity / self.density


@dataclass(frozen=True)
class FluidState:
    """A named fluid at the free stream's temperature and pressure."""

    properties: Fluid
    is_gas: bool
    is_liquid: bool  # neither, for a dense fluid above its critical pressure
    speed_of_sound: float
    saturation_temperature: float  # NaN where there is none at this pressure
    freezing_temperature: float


def load_without_superancillaries() -> None:
    """Have CoolProp, when it is first needed, load in an eighth of the time.

    It then iterates for saturation states, to the same values, and says so on standard output.
    This affects all of a process's use of CoolProp, so it is for a server, not for a library.
    """
    _SETTINGS["COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"] = "1"


@cache
def _coolprop() -> Any:
    with _LOADING:
        added = _SETTINGS.keys() - os.environ.keys()
        os.environ.update({name: _SETTINGS[name] for name in added})
        try:
            from CoolProp import CoolProp  # takes seconds, during which no other thread runs
        finally:
            for name in added:
                del os.environ[name]
    return CoolProp


@cache
def _names() -> dict[str, str]:
    """Only these reach CoolProp, so that no input can name a back end, a mixture or a file."""
    library = _coolprop()
    names = {"steam": "Water", "co₂": "CarbonDioxide", "carbon dioxide": "CarbonDioxide"}
    for name in library.FluidsList():
        aliases = [name, *library.get_aliases(name)]
        names |= {alias.lower(): name for alias in aliases if alias}
    return names


def fluid_names() -> list[str]:
    return sorted(set(_names().values()), key=str.lower)


@lru_cache(maxsize=1024)
def look_up(name: str, temperature: float, pressure: float) -> FluidState:
    known = _names().get(name.strip().lower())
    if known is None:
        close = difflib.get_close_matches(name[:40].lower(), _names(), n=1)
        hint = f"did you mean {close[0]!r}? " if close else ""
        raise InputError(
            "fluid",
            f"{brief(name)} is not known; {hint}give one of CoolProp's pure fluids, such as "
            f"{', '.join(COMMON[:5])}, or {{density, viscosity, specific_heat, prandtl}}",
        )
    library = _coolprop()
    state = library.AbstractState("HEOS", known)
    where = f"{name!r} has no properties at {temperature:g} K and {pressure:g} Pa"
    if not (state.Tmin() <= temperature <= state.Tmax() and pressure <= state.pmax()):
        span = f"{state.Tmin():g} to {state.Tmax():g} K, up to {state.pmax():g} Pa"
        raise InputError("fluid", f"{where}; they cover {span}")
    try:
        state.update(library.PT_INPUTS, pressure, temperature)
        values = state.rhomass(), state.viscosity(), state.cpmass(), state.Prandtl()
        sound, dilute = state.speed_sound(), state.rhomass() < 0.5 * state.rhomass_critical()
        saturation = math.nan
        if state.trivial_keyed_output(library.iP_triple) < pressure < state.p_critical():
            state.update(library.PQ_INPUTS, pressure, 0.0)
            saturation = state.T()
    except ValueError as error:
        raise InputError("fluid", f"{where}: {str(error).splitlines()[0][:120]}") from None
    liquid = not dilute and temperature < state.T_critical()
    gas = dilute or temperature > saturation
    return FluidState(Fluid(*values), gas, liquid and not gas, sound, saturation, state.Ttriple())
