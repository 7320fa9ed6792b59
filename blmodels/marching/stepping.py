"""The choice of the next station, and the backward differences that reach it."""

import math

from blmodels.compiled import kernel
from blmodels.marching.injection import jet_at
from blmodels.marching.state import Station
from blmodels.marching.surface import Surface, linear_at
from blmodels.marching.velocity import velocity_at

FEWEST_STEPS = 60
GROWTH = 0.2  # of a step over the one before
TARGET_CHANGE = 0.05  # of wall shear and thicknesses, in one step


@kernel
def make_station(
    surface: Surface, x: float, last_root: float, before_root: float, per_clauser: float
) -> Station:
    """The station at x. A root of 0 stands for a station that does not exist.

    The differences are second order in √ξ, in which the first terms of the layer's growth from
    a leading edge are polynomials. With no station upstream they vanish: the flow is similar.
    `per_clauser` is the expected (cf/2)/Re_δ*, which turns a held β into K.
    """
    speed, slope, area = velocity_at(surface.velocity, x)
    run = surface.first_run + area / surface.viscosity
    root = math.sqrt(run)
    new = last = before = advance = ratio = 0.0
    if last_root > 0:
        step = root - last_root
        ratio = step / (last_root - before_root) if before_root > 0 else 0.0
        scale = 0.5 * root / step
        last, before = -scale * (1 + ratio), scale * ratio**2 / (1 + ratio)
        new, advance = -last - before, step * (root + last_root)
    acceleration = surface.viscosity * slope / speed**2
    clauser, held_from, held_to = surface.clauser
    if held_from < x <= held_to:
        acceleration = -clauser * per_clauser
    blowing = linear_at(surface.blowing, x)
    roughness = linear_at(surface.roughness, x) * speed / surface.viscosity
    curvature = linear_at(surface.curvature, x) * surface.viscosity
    turbulence = linear_at(surface.turbulence, x)
    jet = jet_at(surface.injector, x, speed / (surface.viscosity * root))
    return Station(
        x,
        speed,
        run,
        root,
        advance,
        acceleration,
        blowing,
        roughness,
        curvature,
        turbulence,
        jet,
        new,
        last,
        before,
        ratio,
    )


@kernel
def reach(surface: Surface, station: Station) -> float:
    """The distance over which the layer at a station has grown, had its speed been constant."""
    return station.run * surface.viscosity / station.speed


@kernel
def longest_step(surface: Surface, station: Station, final_run: float, resolution: float) -> float:
    by_run = (final_run - surface.first_run) * surface.viscosity / station.speed
    return min(surface.last_x - surface.first_x, by_run) / (FEWEST_STEPS * resolution)


@kernel
def next_step(step: float, change: float, resolution: float) -> float:
    """The step to try after one that changed the layer by the fraction `change`."""
    wanted = TARGET_CHANGE / (resolution * change + 1e-12)
    return step * max(min(1 + GROWTH / resolution, wanted), 0.5)


@kernel
def step_towards(x: float, step: float, landmark: float) -> float:
    """The next x: one step on, shortened to land on the landmark without a sliver left over."""
    steps_left = (landmark - x) / step
    if steps_left <= 1.001:
        return landmark
    return x + (step if steps_left > 4 else (landmark - x) / math.ceil(steps_left))
