from math import sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from puntal import Corbel, PuntalError, Wall, check_detailing
from puntal.checks.nsr_10.thin_walls import critical_thickness

# 0.083 and 0.17 √fc Acv are 186.75 and 382.5 kN.
FIELDS = {
    "height": 2400, "length": 3000, "thickness": 150, "fc": 25, "rho_v": 0.0025, "fy_v": 420, "rho_h": 0.0025,
    "fy_h": 420, "boundary_steel": 900, "fy_boundary": 420, "boundary_length": 300, "axial_load": 600e3,
    "total_height": 12_000, "shear_demand": 300e3, "moment_demand": 150e6, "design_drift": 0.01, "curtains": 2,
    "spacing_v": 300, "spacing_h": 300, "web_bar_diameter": 16, "welded_wire": "no", "lap_in_hinge": "no",
    "confined_boundary": "no",
}  # fmt: skip
WALL = Wall(**FIELDS)


def test_a_sound_wall_passes_everything():
    assert {check.verdict for check in check_detailing(WALL).values()} == {"passes"}


@pytest.mark.parametrize(
    ("name", "changes", "verdict", "limit"),
    [
        ("vertical-steel", {"rho_v": 0.0024}, "fails", 0.0025),
        ("vertical-steel", {"rho_v": 0.0024, "shear_demand": -187e3}, "fails", 0.0025),
        ("vertical-steel", {"rho_v": 0.0012, "shear_demand": 186e3}, "passes", 0.0012),
        ("vertical-steel", {"rho_v": 0.0012, "shear_demand": 186e3, "lightweight": "yes"}, "fails", 0.0025),
        ("vertical-steel", {"rho_v": 0.0012, "shear_demand": 0, "web_bar_diameter": 19}, "fails", 0.0015),
        ("vertical-steel", {"rho_v": 0.0012, "shear_demand": 0, "fy_v": 280}, "fails", 0.0015),
        ("vertical-steel", {"rho_v": 0.0013, "shear_demand": 0, "web_bar_diameter": None}, "not-checked", 0.0015),
        ("vertical-steel", {"rho_v": 0.002, "shear_demand": None}, "not-checked", 0.0025),
        ("vertical-steel", {"rho_v": 0.001, "shear_demand": None}, "fails", 0.0012),
        ("horizontal-steel", {"rho_h": 0.002, "shear_demand": 0}, "passes", 0.002),
        ("horizontal-steel", {"rho_h": None, "spacing_h": None}, "not-checked", 0.0025),
        ("curtains", {"curtains": 1, "shear_demand": 382e3}, "passes", 1),
        ("curtains", {"curtains": 1, "shear_demand": 383e3}, "fails", 2),
        ("curtains", {"curtains": 1, "shear_demand": None}, "not-checked", 2),
        ("curtains", {"curtains": 1, "shear_demand": None, "thickness": 251}, "fails", 2),
        ("curtains", {"curtains": 1, "thickness": 250}, "passes", 1),
        ("vertical-steel", {"rho_h": 0.004, "total_height": 6000}, "fails", 0.004),
        ("vertical-steel", {"rho_h": 0.004, "total_height": None}, "fails", 0.004),
        ("vertical-steel", {"rho_h": 0.004, "total_height": 6100}, "passes", 0.0025),
        ("vertical-steel", {"rho_h": None, "spacing_h": None, "total_height": 6000}, "not-checked", np.nan),
        ("boundary-elements", {"right_boundary_steel": 4000}, "fails", 1 / 6),
        ("vertical-bar-spacing", {"thickness": 100, "spacing_v": 301}, "fails", 300),
        ("horizontal-bar-spacing", {"thickness": 200, "spacing_h": 450}, "passes", 450),
        ("web-ties", {"rho_v": 0.012, "spacing_v": 150}, "not-checked", 0.01),
        ("thickness", {"thickness": 99}, "fails", 100),
        ("thickness", {"thickness": 110, "height": 4000}, "fails", 120),
        ("total-height", {"total_height": 51_000}, "fails", 50_000),
        ("boundary-elements", {"axial_load": 1.5e6}, "fails", 1 / 6),
        ("boundary-elements", {"axial_load": 1.5e6, "design_drift": 0.002}, "passes", 1 / 4.2),
        ("boundary-elements", {"axial_load": 1.5e6, "confined_boundary": "yes"}, "passes", 1 / 6),
        ("boundary-elements", {"axial_load": 1.5e6, "confined_boundary": None}, "not-checked", 1 / 6),
        ("boundary-elements", {"axial_load": None}, "not-checked", np.nan),
        ("boundary-elements", {"design_drift": None, "moment_demand": 825e6}, "passes", 0.2),
        ("boundary-elements", {"design_drift": None, "moment_demand": -830e6}, "fails", 0.2),
        ("boundary-elements", {"design_drift": None, "moment_demand": None, "shear_span": 8000}, "fails", 0.2),
        ("boundary-elements", {"design_drift": None, "moment_demand": None}, "not-checked", np.nan),
        ("welded-wire", {"welded_wire": "sí"}, "warning", np.nan),
        ("lap-in-hinge", {"lap_in_hinge": True}, "warning", np.nan),
        ("lap-in-hinge", {"lap_in_hinge": None}, "not-checked", np.nan),
    ],
)
def test_each_rule(name, changes, verdict, limit):
    check = check_detailing(WALL.replace(**changes))[name]
    assert (check.verdict, check.limit) == (verdict, approx(limit, nan_ok=True))


@pytest.mark.parametrize("index", [0.05, 0.3, 0.8])
def test_the_critical_thickness_is_where_the_edge_loses_equilibrium(index):
    """A bar at mid-depth and Whitney's block hold a force at ξ b if (1 - 2 γ)(γ - ξ) = m ξ / 0.85 for some γ."""
    strain, length = 0.02, 1000
    thickness = critical_thickness(strain, length, index, 1)
    xi = strain / (0.5 * thickness) * length**2 / 8 / thickness
    gamma = np.linspace(0, 0.5, 2001)
    assert ((1 - 2 * gamma) * (gamma - xi)).max() == approx(index * xi / 0.85, rel=0.01)


def test_the_critical_thickness_by_hand():
    """Without web steel both ends yield, so the block carries the axial load alone."""
    wall = WALL.replace(rho_v=0, axial_load=1.5e6, design_drift=0.02)
    axis, hinge = 1.5e6 / (0.85 * 25 * 150) / 0.85, 600 + 528
    curvature = 1.4e-6 + (0.02 - 0.0056) / (hinge * (1 - hinge / 24_000))
    xi = 0.5 * (1 + 2.35 * 0.336 - sqrt(5.53 * 0.336**2 + 4.7 * 0.336))
    two = hinge * sqrt(curvature * (2850 - axis) / (6.4 * xi))
    check = check_detailing(wall.replace(curtains=[2, 1]))["critical-thickness"]
    assert check.limit == approx([two, two * sqrt(1.6)])
    assert check.verdict.tolist() == ["fails", "fails"]
    assert check_detailing(wall.replace(boundary_width=400))["critical-thickness"].verdict == "passes"
    assert check_detailing(wall.replace(curtains=1, design_drift=None))["critical-thickness"].verdict == "warning"


OPTIONAL = ["rho_v", "shear_demand", "curtains", "spacing_v", "web_bar_diameter", "welded_wire", "axial_load"]


@given(
    st.sets(st.sampled_from([*OPTIONAL, "confined_boundary"])), st.floats(0.001, 0.003), st.floats(0, 6e5),
    st.integers(1, 2), st.floats(90, 300), st.floats(0, 2e6),
)  # fmt: skip
def test_a_blank_never_turns_a_verdict_and_is_explained(blank, rho, demand, curtains, thickness, load):
    close = WALL.replace(spacing_v=200, spacing_h=200)  # so that one curtain can hold these ratios
    wall = close.replace(rho_v=rho, shear_demand=demand, curtains=curtains, thickness=thickness, axial_load=load)
    full, partial = check_detailing(wall), check_detailing(wall.replace(**dict.fromkeys(blank)))
    for name, check in partial.items():
        if name == "boundary-elements" and "rho_v" in blank:  # the code's other criterion takes over
            continue
        assert check.verdict in (full[name].verdict, "not-checked"), name
        assert check.verdict != "not-checked" or any("needs" in note for note in check.notes), name


def test_an_invalid_wall_among_others():
    check = check_detailing(WALL.replace(curtains=[2, 1.5]))["thickness"]
    assert check.verdict.tolist() == ["passes", "not-checked"]
    assert check.notes[1] == ("curtains is 1.5; expected a whole number",)
    with pytest.raises(PuntalError, match="for a Wall"):
        check_detailing(Corbel(**Corbel.example))
