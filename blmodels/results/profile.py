"""The layer across one station."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from blmodels.arrays import Array

if TYPE_CHECKING:
    import pandas as pd


class Columns:
    def to_frame(self) -> "pd.DataFrame":
        """Gather the arrays in a table.

        Returns
        -------
        pandas.DataFrame
            A column for each array, with its name and units.
        """
        import pandas as pd  # slow to import, and the dashboard does without it

        return pd.DataFrame(self._columns())

    def to_dict(self) -> dict[str, Array]:
        """Gather the arrays without loading pandas.

        Returns
        -------
        dict
            The columns of `to_frame`, by name.
        """
        return self._columns()

    def _columns(self) -> dict[str, Array]:
        fields = ((name, getattr(self, name)) for name in type(self).__annotations__)
        return {name: value for name, value in fields if isinstance(value, np.ndarray)}


@dataclass(frozen=True, eq=False)
class Profile(Columns):
    """The layer across one station, from the wall outwards, as `Solution.profile` gives it.

    Attributes
    ----------
    x : float
        The station, in m.
    y, velocity, temperature : ndarray
        Height in m, speed in m/s and static temperature in K.
    y_plus, u_plus, t_plus : ndarray
        The same in wall units, on the wall's properties. `t_plus` is NaN where the wall passes no
        heat.
    eddy_viscosity : ndarray
        ε_M over the stream's ν.
    mixing_length : ndarray
        In m, with its damping but without the intermittency. It is 0 if the closure has none.
    wall_unit : float
        ν_w/u_τ, in m.
    sublayer : float
        The closure's sublayer thickness, in wall units; NaN where the layer is laminar.
    """

    x: float
    y: Array
    velocity: Array
    temperature: Array
    y_plus: Array
    u_plus: Array
    t_plus: Array
    eddy_viscosity: Array
    mixing_length: Array
    wall_unit: float
    sublayer: float
