"""Models of the turbulent Prandtl number."""

import math

from blmodels.compiled import inlined, kernel
from blmodels.marching.decay import decay
from blmodels.marching.state import (
    KAYS,
    KAYS_COSINE,
    MOFFAT,
    MOFFAT_COSINE,
    Model,
)

FAR_FROM_WALL = 0.85


@inlined
def kays_crawford_inverse(peclet: float) -> float:
    """1/Pr_t at the turbulent Péclet number ε Pr."""
    scaled = 0.3 * max(peclet, 1e-30) * math.sqrt(FAR_FROM_WALL)
    z = 1 / scaled
    closed = 0.5 + (z - 1 + decay(z)) * scaled**2
    series = 1 - z * (1 / 6 - z * (1 / 24 - z * (1 / 120 - z / 720)))  # where that cancels badly
    return (series if z < 0.1 else closed) / FAR_FROM_WALL


@kernel
def fitted_inverse(model: Model, y_plus: float, blowing_plus: float, outer_part: float) -> float:
    """1/Pr_t by the other models, in a cell with `outer_part` of it at the outer mixing length."""
    kind = model.turbulent_prandtl
    if kind in (KAYS, MOFFAT):
        fit = 1.43 - 0.17 * math.sqrt(math.sqrt(y_plus))
        return 1 / (max(fit * (1 + blowing_plus), 0.85) if kind == KAYS else max(fit, 0.86))
    if kind in (KAYS_COSINE, MOFFAT_COSINE):
        inner = 1.0 if kind == KAYS_COSINE else 0.9
        if y_plus < 37:
            return 1 / (inner + 0.35 * (1 + math.cos(math.pi * y_plus / 37)))
        return 1 / (inner + (0.6 - inner) * outer_part)
    return 1 / model.constant_prandtl
