"""The result of a march."""

import dataclasses
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from blmodels.arrays import Array, Mask
from blmodels.inputs.case import Case
from blmodels.inputs.checks import FINITE, NOT_NEGATIVE, InputError, Limits
from blmodels.inputs.fluids.isentrope import Edge
from blmodels.inputs.shapes.shape import Side
from blmodels.inputs.table import value_at
from blmodels.marching.problem import Marched
from blmodels.quadrature import running_integral
from blmodels.results.notices import Notice
from blmodels.results.profile import Columns, Profile
from blmodels.results.uncertainty import h_uncertainty
from blmodels.results.wall_state import LocalSensitivity, Sensitivity, WallState, face_names

if TYPE_CHECKING:
    import pandas as pd

LEAST_DIFFERENCE = 1e-100  # kelvin; to divide by less could overflow
# Worked out when first asked for, as most callers need none of them.
_LATER_COLUMNS = (
    "recovery_temperature",
    "peak_temperature",
    "mach",
    "edge_temperature",
    "edge_pressure",
    "edge_density",
    "radius",
    "h_uncertainty",
)


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Columns):
    """The layer along the wall, as `solve` gives it. Each array has an entry for each station.

    Attributes
    ----------
    case : Case
        What was marched. In place of a shape it has tables; `given` has the shape.
    x, velocity : ndarray
        The station in m, and the stream's speed U in m/s.
    re_x, re_run : ndarray
        Ux/ν, and ξ = ∫U dx/ν from the layer's origin. ν, ρ and c_p are always the stream's at x.
    re_momentum, re_enthalpy : ndarray
        Reynolds numbers of the momentum and enthalpy thicknesses.
    cf, wall_shear : ndarray
        The full friction coefficient, and τ_w in Pa.
    stanton, h, heat_flux, wall_temperature : ndarray
        St and h, in W/(m²·K), both on T_w − `recovery_temperature`; the flux from wall to fluid in
        W/m²; T_w in K.
    shape_factor, blowing, acceleration, clauser : ndarray
        H, F = ρ_w v_w/ρU, K = (ν/U²) dU/dx, and Clauser's β.
    thickness, thermal_thickness : ndarray
        In m, to 99 % of the speed and to 1 % of the largest excess temperature.
    displacement_thickness, momentum_thickness, enthalpy_thickness : ndarray
        In m.
    carried_heat : ndarray
        The total enthalpy that the layer carries beyond the stream's, in W per metre of span or of
        circumference.
    sublayer : ndarray
        The effective A⁺, B⁺ or y⁺_crit; NaN where the layer is laminar.
    re_roughness, rough_share : ndarray
        u_τ k_s/ν, and the regime, from 0 for smooth to 1 for fully rough.
    curvature, felt_curvature, gortler : ndarray
        1/R and its lagged value, in 1/m; and 43 √(θ/R) on a concave wall.
    turbulence, hancock_parameter, intermittency : ndarray
        The local u′/U, the damped (u′/U)/(L/δ + 2), and γ.
    coolant : ndarray
        The film coolant that enters there, as an F.
    notices : tuple of Notice
        Where the march stopped, what left the validated range, and what was assumed.

    Notes
    -----
    Where the wall is at the recovery temperature, `stanton`, `h`, `re_enthalpy` and
    `enthalpy_thickness` divide by zero and are NaN. They may also be negative, which is physical.
    `solve` gives the validated ranges and the sources.
    """

    case: Case
    x: Array
    re_x: Array
    re_run: Array
    re_momentum: Array
    re_enthalpy: Array
    cf: Array
    stanton: Array
    h: Array
    heat_flux: Array
    wall_temperature: Array
    shape_factor: Array
    velocity: Array
    blowing: Array
    acceleration: Array
    clauser: Array
    wall_shear: Array
    thickness: Array
    thermal_thickness: Array
    displacement_thickness: Array
    momentum_thickness: Array
    enthalpy_thickness: Array
    carried_heat: Array
    sublayer: Array
    re_roughness: Array
    rough_share: Array
    curvature: Array
    felt_curvature: Array
    gortler: Array
    turbulence: Array
    hancock_parameter: Array
    intermittency: Array
    coolant: Array
    _marched: Marched
    notices: tuple[Notice, ...] = field(default=())
    _given: Case | None = None
    _side: Side | None = None
    _sides: tuple["Solution", ...] = ()
    _wall: WallState | None = None

    @classmethod
    def from_march(cls, case: Case, marched: Marched) -> "Solution":
        """Put a march's dimensionless results in SI units.

        Parameters
        ----------
        case : Case
            The case that was marched.
        marched : Marched
            What `blmodels.marching.driver.run_march` gave for it.

        Returns
        -------
        Solution
            As yet without notices; `solve` adds them.
        """
        raw, fluid, stream = marched.stations, case.properties, case.stream
        speed, difference, temperature = raw["velocity"], raw["excess"], stream.temperature
        per_metre = speed / raw["viscosity"]
        flux, carried = raw["flux"] * raw["temperature_ratio_factor"], raw["carried_heat"]
        if marched.gas_temperature and speed.size:  # the factor changes the heat carried too
            carried = carried + running_integral(flux - raw["flux"], raw["xi"])
        # What is left of a difference after rounding the two temperatures is not a difference.
        least = 1e-13 * temperature if case.wall_heat_flux is None else LEAST_DIFFERENCE
        density: Array | float = fluid.density
        viscosity: Array | float = fluid.viscosity
        if case.has_variable_properties:
            edge = stream.at(speed)
            density, viscosity, least = edge.density, edge.viscosity, 1e-11 * temperature
            wall_temperature = edge.temperature + difference
            difference = (difference - raw["recovery_excess"]) * edge.specific_heat
            difference /= fluid.specific_heat
            capacity = density * edge.specific_heat * speed
        else:
            wall_temperature = temperature + difference
            capacity = density * fluid.specific_heat * speed
        defined = np.where(np.abs(difference) > least, difference, np.nan)
        stanton, re_enthalpy = flux / defined, carried / defined
        curvature, gortler = np.zeros((2, speed.size))
        if case.curvature != 0:
            curvature = value_at(case.curvature, raw["x"])
            # Tani's turbulent Görtler number, as Mayle quotes it.
            gortler = 43 * np.sqrt(np.maximum(-curvature * raw["re_momentum"], 0) / per_metre)
        return cls(
            case=case,
            x=raw["x"],
            re_x=raw["x"] * per_metre,
            re_run=raw["xi"],
            re_momentum=raw["re_momentum"],
            re_enthalpy=re_enthalpy,
            cf=2 * raw["half_cf"],
            stanton=stanton,
            h=stanton * capacity,
            heat_flux=flux * speed * (density * fluid.specific_heat),
            wall_temperature=wall_temperature,
            shape_factor=raw["re_displacement"] / raw["re_momentum"],
            velocity=speed,
            blowing=raw["blowing"],
            acceleration=raw["acceleration"],
            clauser=-raw["acceleration"] * raw["re_displacement"] / raw["half_cf"],
            wall_shear=raw["half_cf"] * density * speed**2,
            thickness=raw["re_thickness"] / per_metre,
            thermal_thickness=raw["re_thermal_thickness"] / per_metre,
            displacement_thickness=raw["re_displacement"] / per_metre,
            momentum_thickness=raw["re_momentum"] / per_metre,
            enthalpy_thickness=re_enthalpy / per_metre,
            carried_heat=carried * (viscosity * fluid.specific_heat),
            sublayer=np.where(raw["intermittency"] > 0, raw["sublayer"], np.nan),
            re_roughness=raw["re_roughness"],
            rough_share=raw["rough_share"],
            turbulence=raw["turbulence"],
            hancock_parameter=raw["hancock_parameter"],
            intermittency=raw["intermittency"],
            coolant=raw["coolant"],
            curvature=curvature,
            felt_curvature=raw["felt_curvature"],
            gortler=gortler,
            _marched=marched,
        )

    @property
    def complete(self) -> bool:
        """Whether the march reached the end of the wall, or a shape's wake, on every side."""
        if self._sides:
            return all(side.complete for side in self._sides)
        at_wake = any(notice.kind == "wake" for notice in self.notices)
        return at_wake or bool(self.x.size and self.x[-1] == self.case.length)

    @property
    def given(self) -> Case:
        """The case as it was given to `solve`, with any shape."""
        return self._given or self.case

    @property
    def sides(self) -> tuple["Solution", ...]:
        """The upper and lower sides, each with its own notices and totals; or else itself alone."""
        return self._sides or (self,)

    @property
    def side(self) -> str:
        """The side that the arrays are for, "upper" or "lower"; "" if the wall has no sides."""
        return "" if self._side is None else self._side.name

    @cached_property
    def body_x(self) -> Array:
        """Each station's place along the chord or axis of `Case.outline`, in m; else NaN."""
        side = self._side
        return self.x * np.nan if side is None else np.interp(self.x, side.x, side.body_x)

    @cached_property
    def body_y(self) -> Array:
        """Each station's place across the chord or axis of `Case.outline`, in m; else NaN."""
        side = self._side
        return self.x * np.nan if side is None else np.interp(self.x, side.x, side.body_y)

    def to_frame(self) -> "pd.DataFrame":
        """Gather the arrays in a table.

        Returns
        -------
        pandas.DataFrame
            A row for each station. With both sides of a shape, the upper's rows come first, and
            the column `side` tells them apart.
        """
        if not self._sides:
            return super().to_frame()
        import pandas as pd

        frames = [side.to_frame().assign(side=side.side) for side in self._sides]
        return pd.concat(frames, ignore_index=True)

    def to_dict(self) -> dict[str, Array]:
        """Gather the arrays without loading pandas.

        Returns
        -------
        dict
            The columns of `to_frame`, by name.
        """
        if not self._sides:
            return super().to_dict()
        parts = [side.to_dict() | {"side": np.full(side.x.size, side.side)} for side in self._sides]
        return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}

    @cached_property
    def recovery_temperature(self) -> Array:
        """That of an insulated wall under this flow, in K. Without friction heating it is T∞."""
        return np.asarray(self.edge_temperature + self._marched.stations["recovery_excess"])

    @property
    def peak_temperature(self) -> Array:
        """The highest temperature across the layer, in K."""
        return np.asarray(self.edge_temperature + self._marched.stations["peak_excess"])

    @cached_property
    def mach(self) -> Array:
        """The stream's Mach number; NaN if the fluid's speed of sound is not known."""
        return self.velocity / self._edge.speed_of_sound

    @cached_property
    def edge_temperature(self) -> Array:
        """The stream's static temperature, in K."""
        if self.case.stream.changes_state:
            return self._edge.temperature
        return np.full(self.x.size, self.case.stream.temperature)

    @property
    def edge_pressure(self) -> Array:
        """The static pressure, in Pa."""
        return self._edge.pressure

    @property
    def edge_density(self) -> Array:
        """The stream's density, in kg/m³."""
        return self._edge.density

    @property
    def specific_heat(self) -> Array:
        """The stream's c_p, in J/(kg·K)."""
        return self._edge.specific_heat

    @property
    def kinematic_viscosity(self) -> Array:
        """The stream's ν, in m²/s."""
        return self._marched.stations["viscosity"]

    @property
    def wall_density_ratio(self) -> Array:
        """The density at the wall over the stream's."""
        return self._marched.stations["wall_density"]

    @property
    def wall_viscosity_ratio(self) -> Array:
        """The dynamic viscosity at the wall over the stream's."""
        return self._marched.stations["wall_viscosity"]

    @cached_property
    def radius(self) -> Array:
        """The wall's distance from the axis, in m; NaN for a plane wall."""
        return value_at(np.nan if self.case.radius is None else self.case.radius, self.x)

    @cached_property
    def h_uncertainty(self) -> Array:
        """The half-width of the error band, as a fraction of h, St or the heat flux.

        It is two standard deviations of our measured errors for the effects that act there, and
        wider where nothing was measured. It takes the case's own inputs as exact.
        """
        return h_uncertainty(self)

    @property
    def interface_temperatures(self) -> Array:
        """In K, with a row for each face of a `wall`'s layers, from the wetted one to the back."""
        return self.wall_temperature[None] if self._wall is None else self._wall.temperatures

    @property
    def back_heat_flux(self) -> Array:
        """What leaves through a `wall`'s back face, in W/m²."""
        return np.zeros(self.x.size) if self._wall is None else self._wall.back_flux

    @property
    def radiated_heat_flux(self) -> Array:
        """What a `wall`'s wetted face radiates, less what it absorbs, in W/m²."""
        return np.zeros(self.x.size) if self._wall is None else self._wall.radiated_flux

    @property
    def coolant_heat_flux(self) -> Array:
        """What warms the blown fluid from `plenum_temperature` to the wall's, in W/m²."""
        stations, fluid = self._marched.stations, self.case.properties
        if self.case.plenum_temperature is None:
            return np.zeros(self.x.size)
        density = self.edge_density if self.case.has_variable_properties else fluid.density
        return np.asarray(stations["plenum_flux"] * self.velocity * density * fluid.specific_heat)

    @property
    def sensitivity(self) -> Sensitivity:
        """How the wall passes an error in h on to its temperature and its heat flux."""
        if self._wall is not None:
            return self._wall.sensitivity
        flux_given = (self.x > self.case.wall_end) | (self.case.wall_temperature is None)
        return LocalSensitivity(flux_given.astype(np.float64))

    @cached_property
    def _edge(self) -> Edge:
        return self.case.stream.at(self.velocity)

    def _columns(self) -> dict[str, Array]:
        later = {name: getattr(self, name) for name in _LATER_COLUMNS}
        if self.case.radius is None:
            del later["radius"]
        if self.case.fluid_state is None or np.isnan(self.case.fluid_state.speed_of_sound):
            del later["mach"]
        if self._side is not None:
            later |= {"body_x": self.body_x, "body_y": self.body_y}
        return super()._columns() | later | self._wall_columns()

    def _wall_columns(self) -> dict[str, Array]:
        if self._wall is None:
            return {}
        inner = self._wall.temperatures[1:]
        columns = dict(zip(face_names(len(inner)), inner, strict=True))
        fluxes = ["back_heat_flux", "radiated_heat_flux"]
        fluxes += ["coolant_heat_flux"] * (self.case.plenum_temperature is not None)
        return columns | {name: getattr(self, name) for name in fluxes}

    @property
    def sublayer_ratio(self) -> Array:
        """The sublayer's thickness in wall units over a plain plate's."""
        return self.sublayer / self._marched.plain_sublayer

    @property
    def forced_transition(self) -> Mask:
        """The stations past a laminar separation that brought transition on."""
        return self._marched.stations["forced_transition"] > 0

    @property
    def free_stream_eddy_viscosity(self) -> Array:
        """(ε/ν)/η that free-stream turbulence adds to an accelerating laminar layer."""
        return self._marched.stations["free_stream_eddy_viscosity"]

    stirring = free_stream_eddy_viscosity  # its name in release 0.1.0

    @property
    def turbulence_length(self) -> Array:
        """The stream's length scale L, in m; 0 where it is taken as twice the layer's thickness."""
        stations = self._marched.stations
        unit: Array = stations["viscosity"] / stations["velocity"]
        return np.asarray(stations["re_turbulence_length"] * unit)

    @property
    def grain_reynolds(self) -> Array:
        """The largest u_k k_s/ν before onset so far; 0 unless roughness can move onset."""
        return self._marched.stations["grain_reynolds"]

    @property
    def kappa(self) -> float:
        """The slope of the mixing length that the closure used; NaN if it has none."""
        return self._marched.kappa

    def with_notices(self, notices: list[Notice]) -> "Solution":
        """Copy the solution with other notices.

        Parameters
        ----------
        notices : list of Notice
            They replace the present ones.

        Returns
        -------
        Solution
            It shares this one's arrays.
        """
        return dataclasses.replace(self, notices=tuple(notices))

    def with_wall(self, wall: WallState) -> "Solution":
        """Copy the solution with what was solved inside its wall.

        Parameters
        ----------
        wall : WallState
            As `blmodels.walls` gives it.

        Returns
        -------
        Solution
            It shares this one's arrays.
        """
        return dataclasses.replace(self, _wall=wall)

    def profile(self, x: float) -> Profile:
        """Give the profiles across the layer at one station.

        Parameters
        ----------
        x : float
            A place on the part of the wall that was solved, in m.

        Returns
        -------
        Profile
            That of the nearest station. Past its first 1,000 stations, a march keeps profiles only
            at every thousandth of the wall.
        """
        kept = self._kept_stations()
        x = Limits(self.case.first_x, float(self.x[-1]), "m").number("x", x)
        return self._profile_at(int(kept[np.argmin(np.abs(self.x[kept] - x))]))

    def temperature_field(self, x: ArrayLike, y: ArrayLike) -> Array:
        """Give the static temperature on a rectangular grid.

        Parameters
        ----------
        x : array_like
            Places along the wall, in m.
        y : array_like
            Heights above it, in m, not below 0.

        Returns
        -------
        ndarray
            In K, with a row for each y and a column for each x. It is linear between stations, and
            NaN before the first and past the last.
        """
        x, y = np.ravel(FINITE.array("x", x)), np.ravel(NOT_NEGATIVE.array("y", y))
        kept = self._kept_stations()
        place = np.interp(x, self.x[kept], np.arange(kept.size))
        before, after = np.floor(place).astype(int), np.ceil(place).astype(int)
        known = np.empty((y.size, kept.size))
        for index in np.union1d(before, after):
            station = int(kept[index])
            excess = self._marched.profiles(station)["excess"]
            heights = self._marched.true_heights(station)[:-1] * self._grid_unit(station)
            known[:, index] = np.interp(y, heights, excess, right=0.0)
            known[:, index] += self.edge_temperature[station]
        between = known[:, before] + (place - before) * (known[:, after] - known[:, before])
        return np.where((x >= self.x[0]) & (x <= self.x[-1]), between, np.nan)

    def _kept_stations(self) -> NDArray[np.intp]:
        stations = self._marched.stations
        kept = np.flatnonzero(stations["end_node"] > stations["first_node"])
        if kept.size == 0:
            raise InputError("x", "has no profile: the march stopped before its first station")
        return kept

    def _grid_unit(self, station: int) -> float:
        """The metres in a unit of the grid's η."""
        viscous_length = self.kinematic_viscosity[station] / self.velocity[station]
        return float(np.sqrt(self.re_run[station]) * viscous_length)

    def _profile_at(self, station: int) -> Profile:
        nodes, row = self._marched.profiles(station), self._marched.stations[station]
        u, excess, heights = nodes["u"], nodes["excess"], self._marched.true_heights(station)
        node, face = heights[:-1], np.append(0.0, 0.5 * (heights[:-1] + heights[1:]))
        friction = np.sqrt(row["half_cf"] / row["wall_density"])
        per_eta = np.sqrt(row["xi"]) * friction * row["wall_density"] / row["wall_viscosity"]
        capacity = friction * row["wall_density"] * row["wall_specific_heat"]
        metres = self._grid_unit(station)
        return Profile(
            x=float(self.x[station]),
            y=node * metres,
            velocity=u * self.velocity[station],
            temperature=self.edge_temperature[station] + excess,
            y_plus=node * per_eta,
            u_plus=u / friction,
            t_plus=(excess[0] - excess) * capacity / (row["flux"] or np.nan),
            eddy_viscosity=np.interp(node, face, np.append(0.0, nodes["eddy_viscosity"])),
            mixing_length=np.interp(node, face, np.append(0.0, nodes["mixing_length"])) * metres,
            wall_unit=float(metres / per_eta),
            sublayer=float(self.sublayer[station]),
        )

    def __repr__(self) -> str:
        return f"<Solution: {self.x.size} stations, notices {[n.kind for n in self.notices]}>"
