"""Bradshaw's curvature correction to the mixing length, as Mayle applied it, with a lag."""

from blmodels.compiled import inlined, kernel
from blmodels.marching.state import Model, Scales, Station
from blmodels.marching.sublayer import relax

LEAST_GRADIENT = 0.3  # in U/δ: Mayle's limit, which keeps the correction finite at the edge
# Convex curvature puts turbulence out sooner than it grows back. Fitted to Gillis's friction.
ONSET_SHARE = 0.2
# A concave layer would otherwise feed its own growth without end. Mayle's rig stays below this.
LARGEST_FACTOR = 4.0


@kernel
def felt_curvature(model: Model, last: Scales, station: Station, thickness: float) -> float:
    """The curvature that the turbulence has adjusted to, in the units of `station.curvature`."""
    if last.thickness == 0 or model.curvature_lag == 0:
        return station.curvature
    if station.curvature == last.wall_curvature == last.felt_curvature == 0:
        return 0.0
    thicknesses = station.advance / (0.5 * (thickness + last.thickness) * station.root)
    distance = max(thicknesses / model.curvature_lag, 1e-12)
    if station.curvature > max(last.felt_curvature, 0.0):
        distance /= ONSET_SHARE
    return relax(last.felt_curvature, last.wall_curvature, station.curvature, distance)


@inlined
def length_factor(
    bend: float, speed: float, gradient: float, thickness: float
) -> tuple[float, float]:
    """ℓ/ℓ₀ = 1 − β (2u/R)/u', and d(u' ℓ/ℓ₀)/du'. `bend` is 2β/R in η."""
    least = LEAST_GRADIENT / thickness
    factor = 1 - bend * speed / max(gradient, least)
    if factor <= 0:  # strong convex curvature has put out the turbulence here
        return 0.0, 0.0
    if factor > LARGEST_FACTOR:
        return LARGEST_FACTOR, LARGEST_FACTOR
    return factor, 1.0 if gradient > least else factor
