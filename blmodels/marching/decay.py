"""An exponential for the loops across the layer, which the library's would keep scalar."""

from blmodels.compiled import inlined

GONE = 40.0  # e^−40 is lost in the rounding of 1


@inlined
def decay(x: float) -> float:
    """e^−x for x ≥ −1, within 1e-13: the series for e^(−x/128), squared seven times."""
    s = -min(x, GONE) / 128
    y = 1 + s * (1 + s * (1 / 2 + s * (1 / 6 + s * (1 / 24 + s * (1 / 120 + s * (1 / 720))))))
    for _ in range(7):
        y *= y
    return y if x < GONE else 0.0
