"""Shear, bending and sliding, against the codes' worked examples and hand calculations."""

from dataclasses import replace
from math import sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from support.wall_fibres import forces, grid, spread

from puntal import Wall, check
from puntal.checks.cases import Cases, Leg, TrueSection
from puntal.checks.codes import find_code
from puntal.checks.verdicts import Verdict
from puntal.section import BarLine, Box, Section

WALL = Wall(
    height=3000, total_height=30_000, length=5000, thickness=300, fc=30, rho_v=0.0035, fy_v=420, rho_h=0.0035, fy_h=420,
    boundary_steel=4110, fy_boundary=420, boundary_length=700, axial_load=4500e3, shear_demand=1200e3,
    moment_demand=20_000e6,
)  # fmt: skip
SLENDER = 1.5e6 * (0.17 * sqrt(30) + 0.0035 * 420)
SQUAT = WALL.replace(total_height=3000, moment_demand=3600e6)


def run(wall, code="aci318-25", **changes):
    found = find_code(code).run(replace(Cases.of(*wall.rows()), **changes))
    return {finding.key: finding for finding in found}


@pytest.mark.parametrize(
    ("code", "changes", "demand"),
    [
        ("aci318-25", {}, 2188e3),
        ("aci318-19", {}, 2940e3),
        ("nsr-10", {}, 1200e3),
        ("aci318-25", {"seismic_share": 0.5}, 600e3 + 2188e3 / 2),
        ("aci318-19", {"seismic_share": 0.5}, 2940e3),
        ("aci318-19", {"seismic_share": 0}, 1200e3),
        ("aci318-19", {"moment_demand": 9000e6}, 3600e3),  # Mpr / Mu is near 2.7, and the product stops at 3
        ("aci318-25", {"total_height": 7500}, 1.25 * 1200e3),
        ("aci318-25", {"wall_class": "ordinary"}, 1200e3),
        ("aci318-25", {"wall_class": "DMO", "shear_demand": -1200e3}, 2188e3),
    ],
)
def test_the_design_shear(code, changes, demand):
    assert check(WALL.replace(**changes), code=code)["shear"].demand == approx(demand, 2e-4)


@pytest.mark.parametrize(
    ("code", "wall", "capacity"),
    [
        ("aci318-25", WALL, 0.75 * SLENDER),
        ("nsr-10", WALL, 0.75 * SLENDER),
        ("aci318-25", SQUAT, 0.6 * 1.5e6 * (0.25 * sqrt(30) + 1.47)),
        ("aci318-19", WALL.replace(moment_demand=3600e6), 0.6 * SLENDER),
        ("aci318-19", WALL.replace(moment_demand=3600e6, design_drift=0.01), 0.75 * SLENDER),
        ("nsr-10", WALL.replace(fy_h=550), 0.75 * SLENDER),
        ("nsr-10", WALL.replace(wall_class="DMI"), 0.75 * 0.8 * SLENDER),
        ("nsr-10", WALL.replace(wall_class="DMI", axial_load=-1500e3), 0.9e6 * (0.17 * 0.71 * sqrt(30) + 1.47)),
        ("aci318-25", SQUAT.replace(wall_class="ordinary", rho_h=0.01), 0.75 * 0.66 * sqrt(30) * 1.5e6),
    ],
)
def test_the_reduced_shear_strength(code, wall, capacity):
    assert check(wall, code=code)["shear"].capacity == approx(capacity)


def test_a_wall_over_the_shared_ceiling_gets_a_warning():
    strong = WALL.replace(rho_h=0.01, shear_demand=[4000e3, 4500e3, 5200e3], moment_demand=200e9)
    # 0.75 × 0.66 √fc Acv is 4067 kN, and with 0.83 it is 5114 kN.
    assert check(strong, code="nsr-10")["shear"].verdict.tolist() == ["passes", "warning", "fails"]


def test_phi_is_decided_for_the_whole_pier():
    """Over a span of 4 m, Vn = 3602 kN is 14 400 kN m: more than Mn without load, and less than Mn under 4500 kN."""
    pier = WALL.replace(axial_load=[0, 4500e3], moment_demand=4800e6)
    assert run(pier, "nsr-10")["shear"].capacity == approx([0.75 * SLENDER, 0.6 * SLENDER])
    assert run(pier, "nsr-10", owner=np.zeros(2, int))["shear"].capacity == approx([0.6 * SLENDER] * 2)


def test_phi_sees_a_peak_of_the_moment_below_the_greatest_load():
    """Near the squash load there is little moment left, but at 15 000 kN there is about 30 000 kN m."""
    pier = WALL.replace(axial_load=[15_000e3, 40_000e3], moment_demand=7200e6)
    assert run(pier, "nsr-10")["shear"].capacity == approx([0.6 * SLENDER, 0.75 * SLENDER])
    assert run(pier, "nsr-10", owner=np.zeros(2, int))["shear"].capacity == approx([0.6 * SLENDER] * 2)


@pytest.mark.parametrize(
    ("changes", "nominal"),
    [
        ({"axial_load": 3000e3}, 8040e3),  # Avf is 12 000
        ({"axial_load": 3000e3, "fy_v": 550, "fy_boundary": 550}, 8040e3),
        ({}, 8550e3),
        ({"axial_load": -1000e3}, 4040e3),
        ({"axial_load": 3000e3, "interface": "smooth"}, 0.6 * 8040e3),
        ({"axial_load": 3000e3, "lightweight": "yes"}, 0.75 * 8040e3),
    ],
)
def test_sliding(changes, nominal):
    sliding = check(WALL.replace(**changes))["sliding"]
    assert (sliding.demand, sliding.capacity) == approx((2188e3, 0.75 * nominal), 2e-4)


def test_an_ordinary_walls_joint_is_not_assumed_rough():
    wall = WALL.replace(wall_class="ordinary", axial_load=3000e3, shear_demand=[3600e3, 3700e3, 6100e3])
    sliding = check(wall)["sliding"]  # 3618 kN if smooth, and 6030 kN if roughened
    assert sliding.verdict.tolist() == ["passes", "not-checked", "fails"]
    assert "needs interface" in sliding.notes[1]


@pytest.mark.parametrize(("code", "cap"), [("aci318-25", 0.8), ("aci318-19", 0.8), ("nsr-10", 0.75)])
def test_the_axial_cap_and_tension(code, cap):
    squash = 0.85 * 30 * (1.5e6 - 12_000) + 420 * 12_000
    found = check(WALL.replace(axial_load=[30_000e3, -6000e3]), code=code)
    assert found["axial"].capacity == approx([0.65 * cap * squash, 0.9 * 420 * 12_000])
    assert found["flexure"].ratio == approx(found["axial"].ratio)
    assert found.verdict.tolist() == ["fails", "fails"]


def test_a_load_beyond_belief_fails_with_a_finite_ratio():
    found = check(WALL.replace(axial_load=[4 * 30 * 1.5e6, 1e6]))
    assert (found.verdict[0], found.governs[0]) == ("fails", "axial")
    assert found.ratio[0] == approx(180e6 / (0.52 * 42.984e6))


def factor(code, stretch):
    return np.interp(stretch, [0.0021, 0.005 if code == "nsr-10" else 0.0051], [0.65, 0.9])


@pytest.mark.parametrize("code", ["aci318-19", "nsr-10"])
@pytest.mark.parametrize(("depth", "towards"), [(1000, 0), (2200, 0), (3500, 0), (260, 1.45), (420, 1.5)])
def test_flexure_is_one_on_the_design_surface(code, depth, towards):
    lines = [spread((700, y), (4300, y), 1890) for y in (-100, 100)]
    bars = [*lines[0], *lines[1], *((x, y, 2055) for x in (350, 4650) for y in (-100, 100))]
    load, m3, m2, stretch = forces(grid([(0, -150, 5000, 150)]), bars, 30, 420, depth, towards)
    phi = factor(code, stretch)
    wall = WALL.replace(curtains=2, axial_load=phi * load, moment_demand=phi * m3, moment_demand_2=round(phi * m2, -3))
    assert check(wall, code=code)["flexure"].ratio == approx(1, abs=0.005)


L_BOXES = [(0, 0, 3000, 200), (0, 200, 200, 1500)]
L_LINES = [((100, 100), (3000, 100), 3000), ((100, 200), (100, 1500), 2000)]
L_PIER = TrueSection(
    Section.of([Box(*box) for box in L_BOXES], [BarLine(*a, *b, area) for a, b, area in L_LINES], 30, 420),
    [Leg(0, 100, 3000, 100, 200), Leg(100, 200, 100, 1500, 200)],
)


def l_pier(code="aci318-19", **fields):
    wall = WALL.replace(length=3000, thickness=200, boundary_length=200, boundary_steel=0, **fields)
    return run(wall, code, true_sections=[L_PIER], section_of=np.zeros(wall.shape or 1, int))


@pytest.mark.parametrize(("depth", "towards"), [(600, 0.3), (90, 3.1), (500, 1.7), (250, 4.5)])
def test_a_true_section_keeps_the_signs_of_its_moments(depth, towards):
    """Away from the fold that a compressed flange makes under more load, where the weakest state is taken."""
    bars = [bar for line in L_LINES for bar in spread(*line)]
    load, m3, m2, stretch = forces(grid(L_BOXES), bars, 30, 420, depth, towards)
    phi = factor("aci318-19", stretch)
    found = l_pier(axial_load=phi * load, moment_demand=phi * m3, moment_demand_2=phi * m2)
    assert found["flexure"].ratio == approx([1], abs=0.01)


def test_an_ls_neutral_axis_is_taken_square_to_its_web():
    """The shorter leg's tip governs, with the whole of the other in tension."""
    cells, bars = grid(L_BOXES), [bar for line in L_LINES for bar in spread(*line)]
    depth = brentq(lambda c: forces(cells, bars, 30, 420, c, np.pi / 2)[0] - 2e6, 10, 3000)
    found = l_pier(axial_load=2e6, design_drift=0.01)["boundary-elements"]
    assert np.asarray(found.demand) == approx([depth / 1400], rel=0.01)


def test_each_shear_of_a_true_section_goes_to_its_own_legs():
    found = l_pier("nsr-10", shear_demand=300e3, shear_demand_3=100e3, moment_demand=9e9, moment_demand_2=3e9)
    stress = 0.75 * SLENDER / 1.5e6
    assert [found[name].capacity[0] for name in ("shear", "shear-3")] == approx([stress * 6e5, stress * 2.6e5])


def test_a_flange_longer_than_its_effective_width_is_flagged():
    found = l_pier(total_height=[4000, 6000], axial_load=500e3, moment_demand=100e6, shear_demand=50e3)
    assert found["flexure"].verdict.tolist() == [Verdict.WARNING, Verdict.PASSES]


def test_a_table_wall_takes_the_worse_sign_of_its_moment():
    uneven = check(WALL.replace(right_boundary_steel=1000, moment_demand=[1e10, -1e10]))["flexure"].capacity
    assert uneven[0] == approx(uneven[1])
    assert uneven[0] < 0.8 * check(WALL)["flexure"].capacity


def test_shear_across_the_wall_by_hand():
    """Two curtains 50 mm from the faces: d = 250, with half the steel."""
    found = check(WALL.replace(curtains=2, shear_demand_3=-100e3))["shear-3"]
    stress = 0.66 * (6000 / (5000 * 250)) ** (1 / 3) * sqrt(30) + 3 / 6
    assert (found.demand, found.capacity) == approx((100e3, 0.75 * stress * 5000 * 250))
    assert "shear-3" not in check(WALL).checks


def probable_moment(length, thickness, steel, load):
    cells, bars = grid([(0, 0, length, thickness)]), [(x, 0, steel) for x in (50, length - 50)]
    depth = brentq(lambda c: forces(cells, bars, 30, 525, c)[0] - load, 10, length)
    return forces(cells, bars, 30, 525, depth)[1]


def test_a_short_pier_takes_the_shear_of_its_probable_moments():
    pier = WALL.replace(
        height=2400, length=1000, thickness=200, rho_v=0, boundary_steel=800, boundary_length=100, axial_load=600e3,
        shear_demand=50e3, moment_demand=60e6, spacing_h=200,
    )  # fmt: skip
    found = check(pier)
    assert found["shear"].demand == approx(2 * probable_moment(1000, 200, 800, 600e3) / 2400, 5e-3)
    assert (found["wall-pier"].verdict, found["wall-pier"].capacity) == ("fails", 150)
    assert check(pier.replace(overstrength=2.5))["shear"].demand == approx(125e3)
    assert check(pier, code="nsr-10")["wall-pier"].verdict == "not-checked"


def test_a_pier_as_narrow_as_a_column_loses_its_concrete_share():
    pier = WALL.replace(
        height=2400, length=600, rho_v=0, boundary_steel=1000, boundary_length=100, axial_load=200e3,
        shear_demand=50e3, moment_demand=60e6,
    )  # fmt: skip
    found = check(pier)
    assert found["shear"].demand == approx(2 * probable_moment(600, 300, 1000, 200e3) / 2400, 5e-3)
    assert found["shear"].capacity == approx(0.6 * 1.47 * 300 * 480)
    assert found["wall-pier"].verdict == "not-checked"
