"""A squat wall's expansion and cracking angle, against Ulloa's expressions."""

import numpy as np
import pytest

from puntal import PuntalError, Wall, expansion

WALL = Wall(**Wall.example)  # 1500 x 2000 x 150


def test_expansion_expressions():
    wall = WALL.replace(rho_h=0.0075, height=1000, axial_load=0)  # the steel and shape terms are both 1
    assert expansion.horizontal_strain(wall, 0.01, level=0.38) == pytest.approx(0.0055)
    assert expansion.vertical_strain(wall, 0.01) == pytest.approx(0.0089 * 5**-0.34)
    assert expansion.horizontal_strain(wall.replace(curvature="double"), 0.01, 0.5) == pytest.approx(0.0033 * 5**0.25)
    mean = expansion.horizontal_strain(wall, 0.005, np.linspace(0, 1, 2001)).mean()
    assert mean == pytest.approx(expansion.horizontal_strain(wall, 0.005), rel=0.015)
    slope = (0.69 * 0.0055 - 0.0089 * 5**-0.34) / 0.01
    assert expansion.strut_angle(wall, 0.01) == pytest.approx(np.degrees(np.arctan(np.hypot(slope, 1) - slope)))
    with pytest.raises(PuntalError, match="drift"):
        expansion.vertical_strain(wall, 1.5)


def test_expansion_takes_a_wall_as_drawn():
    drawn = WALL.replace(rho_h=None, bars_h="2Ø10@20 cm")
    by_ratio = WALL.replace(rho_h=2 * np.pi * 5**2 / (200 * 150))
    assert expansion.strut_angle(drawn, 0.01) == pytest.approx(expansion.strut_angle(by_ratio, 0.01))
    with pytest.raises(PuntalError, match="needs rho_h"):
        expansion.strut_angle(WALL.replace(rho_h=None), 0.01)


@pytest.mark.parametrize(("left", "scale", "power"), [(1, 175.2, -0.605), (0.5, 143.4, -0.54), (0, 136.3, -0.53)])
def test_the_crack_angle_search_is_near_the_power_law_that_ulloa_fitted_to_it(left, scale, power):
    aspect = np.array([0.4, 0.7, 1.0])
    found = expansion.crack_angle(WALL.replace(height=2000 * aspect, rho_h=0.005, axial_load=0), left)
    np.testing.assert_allclose(found, scale * (aspect + 5) ** power, rtol=0.05)
