"""The stream in which a user's measurements were made, which makes them dimensionless."""

from dataclasses import dataclass

from blmodels.arrays import Array
from blmodels.inputs.checks import Limits, check_fields
from blmodels.inputs.fluids.constant import LIMITS

SPEED = Limits(1e-6, 1e6, "m/s")


@dataclass(frozen=True)
class Rig:
    """In SI units, at the leading edge. `prandtl` is None if it is not known."""

    speed: float
    density: float
    viscosity: float
    specific_heat: float
    prandtl: float | None = None

    def __post_init__(self) -> None:
        given = {n: LIMITS[n] for n in LIMITS if n != "prandtl" or self.prandtl is not None}
        check_fields(self, "rig.", speed=SPEED, **given)

    @property
    def re_per_metre(self) -> float:
        return self.density * self.speed / self.viscosity

    def stanton(self, h: Array) -> Array:
        return h / (self.density * self.speed * self.specific_heat)
