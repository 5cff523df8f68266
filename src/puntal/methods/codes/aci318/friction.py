"""Shear friction (22.9), as corbels and a wall's construction joints share it."""

import numpy as np

from puntal.core.arrays import Operand, Values, Where


def friction_coefficient(interface: Values | str, light: Operand, edition: int) -> Values:
    """Table 22.9.4.2. ``light`` is the factor λ."""
    smooth = 0.6 * light if edition < 25 else 0.6
    return np.where(interface == "monolithic", 1.4 * light, np.where(interface == "roughened", light, smooth))


def friction_ceiling(fc: Values, lower: Where = False) -> Values:
    """The greatest shear stress, which is ``lower`` on a smooth surface or in lightweight concrete."""
    return np.minimum(0.2 * fc, np.where(lower, 5.5, np.minimum(3.3 + 0.08 * fc, 11)))


def corbel_ceiling(fc: Values, span_ratio: Values, light: Where, smooth: Where) -> Values:
    """The same in a corbel (16.5.2), where that of ``light`` concrete falls with the span."""
    stress = np.where(light, np.minimum((0.2 - 0.07 * span_ratio) * fc, 5.5 - 1.9 * span_ratio), friction_ceiling(fc))
    return np.where(smooth, np.minimum(stress, 5.5), stress)
