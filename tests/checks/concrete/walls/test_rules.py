"""Boundary elements, least steel and materials, against the codes' worked examples and hand calculations."""

from math import pi, sqrt

import pytest
from pytest import approx
from support.wall_fibres import forces, grid, spread

from puntal import Wall, check, check_detailing

BARS = [*spread((700, 0), (4300, 0), 3780), (350, 0, 4909), (4650, 0, 4909)]
LOAD = forces(grid([(0, -150, 5000, 150)]), BARS, 30, 420, 1199.7)[0]  # the example's c is 1200
WALL = Wall(
    height=3000, total_height=30_000, length=5000, thickness=300, fc=30, rho_v=0.0035, fy_v=420, rho_h=0.0035, fy_h=420,
    boundary_bars="10Ø25", fy_boundary=420, boundary_length=700, axial_load=LOAD, shear_demand=1200e3,
    moment_demand=20_000e6, design_drift=0.01, ties="5Ø12@100 mm", cover=30, curtains=2, spacing_v=200, spacing_h=200,
)  # fmt: skip
BY_STRESS = WALL.replace(design_drift=None, axial_load=4500e3)
LIGHT = WALL.replace(axial_load=500e3, design_drift=0.004, moment_demand=9e9)
ORDINARY = WALL.replace(wall_class="ordinary", total_height=5000, moment_demand=4e9)
HOOPS = 5 * pi * 36 / (100 * 670)
ACI, NSR = "aci318-25", "nsr-10"


@pytest.mark.parametrize("code", [ACI, NSR])
def test_a_sound_wall_passes(code):
    found = check(WALL, code=code)
    assert (found.verdict, found.governs) == ("passes", "flexure")
    assert all(each.clause for each in found.checks.values())


@pytest.mark.parametrize(
    ("code", "wall", "name", "demand", "capacity", "verdict"),
    [
        (ACI, WALL, "boundary-elements", 1200 / 5000, 556 / 5000, "passes"),
        ("aci318-19", WALL, "boundary-elements", 1200 / 5000, 556 / 5000, "passes"),
        (ACI, WALL.replace(confined_boundary="no"), "boundary-elements", 0.24, 556 / 5000, "fails"),
        (ACI, WALL.replace(design_drift=0.001), "boundary-elements", 0.24, 1 / 4.5, "passes"),
        (NSR, WALL, "boundary-elements", 0.24, 833 / 5000, "passes"),
        (NSR, WALL.replace(wall_class="DMO"), "boundary-elements", 0.24, 833 / 5000, "passes"),
        (NSR, WALL.replace(wall_class="DMO", design_drift=0.001), "boundary-elements", 0.24, 1 / 2.1, "passes"),
        (ACI, BY_STRESS, "boundary-elements", 19 / 30, 6 / 30, "passes"),
        (ACI, BY_STRESS.replace(ties=None), "boundary-elements", 19 / 30, 0.2, "not-checked"),
        (ACI, BY_STRESS.replace(design_drift=0.01, total_height=9000), "boundary-elements", 19 / 30, 0.2, "passes"),
        (NSR, BY_STRESS.replace(wall_class="DMO"), "boundary-elements", 19 / 30, 0.3, "passes"),
        (ACI, WALL, "boundary-length", 700, 700, "passes"),
        (NSR, WALL.replace(confined_length=650), "boundary-length", 700, 650, "fails"),
        (ACI, WALL, "boundary-width", 3000 / 16, 300, "passes"),
        (ACI, WALL.replace(thickness=280, axial_load=12e6), "boundary-width", 300, 280, "fails"),
        (ACI, WALL, "drift-capacity", 0.015, 0.0226, "passes"),
        (ACI, WALL.replace(design_drift=0.016), "drift-capacity", 0.024, 0.0226, "fails"),
        (ACI, WALL, "boundary-hoops", 0.00656, HOOPS, "passes"),
        (NSR, WALL, "boundary-hoops", 0.00643, HOOPS, "passes"),
        (NSR, WALL.replace(wall_class="DMO"), "boundary-hoops", 0.00429, HOOPS, "passes"),
        (ACI, WALL.replace(ties="8Ø10@100 mm"), "boundary-hoops", 0.00656, 2 * pi * 25 / 24e3, "fails"),
        (ACI, WALL.replace(seismic_hooks="no"), "boundary-hoops", 0.00656, HOOPS, "fails"),
        (ACI, WALL.replace(ties="5Ø12@110 mm"), "hoop-spacing", 110, 100, "fails"),
        (ACI, WALL.replace(boundary_bars="8Ø25+6Ø16"), "hoop-spacing", 100, 96, "fails"),
        (NSR, WALL.replace(wall_class="DMO", ties="5Ø8@130 mm"), "hoop-spacing", 130, 128, "fails"),
        (ACI, WALL.replace(ties="4Ø12@100 mm"), "hoop-leg-spacing", 621 / 3, 200, "fails"),
        (NSR, WALL.replace(ties="3Ø12@100 mm"), "hoop-leg-spacing", 621 / 2, 350, "passes"),
        (ACI, WALL, "end-steel", 0.00652, (4909 + 52.5) / 225e3, "passes"),
        (ACI, WALL.replace(boundary_bars="4Ø16"), "end-steel", 0.00652, (804.2 + 52.5) / 225e3, "fails"),
        (ACI, LIGHT.replace(ties="Ø10@180 mm"), "boundary-ties", 180, 150, "fails"),
        (ACI, LIGHT.replace(ties="Ø10@180 mm", critical_section="no"), "boundary-ties", 180, 200, "passes"),
        (NSR, LIGHT.replace(ties="Ø10@180 mm"), "boundary-ties", 180, 200, "passes"),
        (ACI, WALL.replace(rho_v=0.002, shear_demand=10e3), "vertical-steel", 0.0025, 0.002, "fails"),
        (NSR, WALL.replace(rho_v=0.002, shear_demand=10e3), "vertical-steel", 0.0015, 0.002, "passes"),
        (ACI, WALL.replace(total_height=9000, rho_h=0.004), "vertical-steel", 0.004, 0.0035, "fails"),
        (ACI, WALL.replace(thickness=200, curtains=1, shear_demand=1e3), "curtains", 2, 1, "fails"),
        (NSR, WALL.replace(thickness=200, curtains=1, shear_demand=1e3), "curtains", 1, 1, "passes"),
        # Vc is 2054 kN. Under 3400 kN the shear needs a ratio of 0.003936, which is less than the formula's 0.004375.
        (ACI, ORDINARY.replace(rho_h=0.005, shear_demand=3400e3), "vertical-steel", 0.003936, 0.0035, "fails"),
        (ACI, ORDINARY.replace(shear_demand=3400e3), "vertical-steel", 0.00325, 0.0035, "passes"),
        (ACI, ORDINARY.replace(rho_v=0.0016, shear_demand=760e3), "vertical-steel", 0.0015, 0.0016, "passes"),
        (ACI, ORDINARY.replace(rho_v=0.0016, shear_demand=780e3), "vertical-steel", 0.0025, 0.0016, "fails"),
        (ACI, ORDINARY.replace(length=1800, spacing_h=400), "horizontal-bar-spacing", 400, 360, "fails"),
        (ACI, WALL.replace(fc=17.5), "concrete-strength", 20.5, 17.5, "fails"),
        (ACI, WALL.replace(fy_boundary=690), "concrete-strength", 34.3, 30, "fails"),
        (ACI, ORDINARY.replace(fc=17.5), "concrete-strength", 17, 17.5, "passes"),
        (ACI, WALL.replace(fy_boundary=1000), "steel-grade", 1000, 690, "fails"),
        (NSR, WALL.replace(fc=40, lightweight="yes"), "lightweight-strength", 40, 35, "fails"),
    ],
)
def test_each_rule(code, wall, name, demand, capacity, verdict):
    found = check(wall, code=code)[name]
    assert (found.demand, found.capacity, found.verdict) == (approx(demand, 3e-3), approx(capacity, 3e-3), verdict)


def test_the_confined_height_is_stated():
    assert "they run 5000 mm from the critical section" in check(WALL)["boundary-elements"].notes


def test_a_wide_edge_stands_for_the_drift_capacity():
    wide = check(WALL.replace(thickness=450, design_drift=0.03))
    depth = 5000 * wide["boundary-elements"].demand
    found = wide["drift-capacity"]
    assert (found.demand, found.capacity, found.verdict) == (approx(sqrt(depth * 5000 / 40)), 450, "passes")


@pytest.mark.parametrize(("field", "name"), [("welded_wire", "welded-wire"), ("interface", "joint-surface")])
def test_what_a_special_wall_may_not_have(field, name):
    wall = WALL.replace(**{field: ["smooth", "roughened"] if field == "interface" else ["yes", "no"]})
    assert check(wall)[name].verdict.tolist() == ["fails", "passes"]


def test_the_edge_stress_of_a_t_by_hand():
    """A flange of 2000 × 300 on a web of 4700 × 300: the centroid lies 3096 mm from the web's tip."""
    tee = BY_STRESS.replace(section_shape="T", boundary_width=2000, boundary_length=300, flange_steel=1800)
    area, tip = 600e3 + 1410e3, (600e3 * 4850 + 1410e3 * 2350) / 2010e3
    inertia = 2000 * 300**3 / 12 + 600e3 * (4850 - tip) ** 2 + 300 * 4700**3 / 12 + 1410e3 * (tip - 2350) ** 2
    assert check(tee)["boundary-elements"].demand == approx((4500e3 / area + 20e9 * tip / inertia) / 30)
    assert check_detailing(tee)["boundary-elements"].value == approx((4500e3 / area + 20e9 * tip / inertia) / 30)


@pytest.mark.parametrize("shape", ["T", "L", "C", "I"])
def test_the_detailing_view_takes_every_shape(shape):
    wall = WALL.replace(section_shape=shape, boundary_width=1500, boundary_length=300, flange_steel=1200)
    view, full = check_detailing(wall), check(wall, code=NSR)
    assert view["critical-thickness"].verdict == "passes"
    assert all(view[name].verdict == full[name].verdict for name in view.keys() & full.checks.keys())


def test_what_is_no_rule_of_the_code_only_warns():
    thin = WALL.replace(
        thickness=110, design_drift=0.03, total_height=60_000, curtains=1, boundary_bars="4Ø16", axial_load=500e3
    )
    view, full = check_detailing(thin), check(thin, code=NSR)
    for name in ("thickness", "total-height", "critical-thickness"):
        assert (view[name].verdict, full[name].verdict) == ("fails", "warning")


def test_no_check_passes_on_steel_that_the_bars_can_not_supply():
    doubtful = WALL.replace(web_bar_diameter=8)  # two curtains at 200 mm give 0.17 %
    found = check(doubtful)
    assert {found[name].verdict for name in ("shear", "flexure", "sliding", "vertical-steel")} == {"not-checked"}
    assert check(doubtful.replace(shear_demand=3000e3))["shear"].verdict == "fails"
    assert check_detailing(doubtful)["vertical-steel"].verdict == "not-checked"
