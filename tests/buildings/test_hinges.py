"""The storeys of one wall, judged together. It is 3 m by 0.2 m, with six storeys of 2.5 m."""

import polars as pl
import pytest

from puntal import Wall
from puntal.buildings import check_building
from puntal.buildings.editing import Change
from puntal.buildings.rechecking import Rechecker

HEADER = "story,pier,fc [MPa],fy [MPa],rho_v [%],rho_h [%],boundary_steel [mm2],design_drift [%],confined_boundary"
MOMENTS = (1500, 1000, 600, 300, 150, 50)


def tower(model, code, loads=(900,) * 6, moments=MOMENTS, drift="", more=""):
    model.sections.clear()
    model.forces.clear()
    for level, (load, moment) in enumerate(zip(loads, moments, strict=True)):
        model.section(f"S{level}", level=level)
        for at in ("Top", "Bottom"):
            model.force("E", -load, 200, moment * (0.8 if at == "Top" else 1), f"S{level}", at=at)
    model.section("S0", "P2")
    steel = f"{HEADER},critical_section\n*,*,25,420,0.3,0.3,1200,{drift},no,\n{more}"
    return check_building([table.encode() for table in model.tables()], steel.encode(), code)


def upward(checked, check, column):
    return checked.frame().filter(check=check).sort("story")[column].to_list()


def test_the_2019_overstrength_is_the_critical_sections_in_every_storey(model):
    """Mpr / Mu is under 1.5 at the base and far over it above. Six storeys make ωv 1.5."""
    checked = tower(model, "aci318-19", moments=(4000, *MOMENTS[1:]))
    assert upward(checked, "shear", "demand") == pytest.approx([200 * 1.5 * 1.5] * 6)
    edited = Rechecker(checked).checked([Change(Wall, "S0", "P2", {})])
    for each in (checked, edited):
        finding, case = each.member("P1 / S4").governing("shear")
        assert finding.demand[case] == pytest.approx(450e3)
    unknown = tower(model, "aci318-19", moments=(4000, *MOMENTS[1:]), more="*,P1,,,,,,,,no")
    assert upward(unknown, "shear", "demand") == pytest.approx([600] * 6)


@pytest.mark.parametrize(
    ("moments", "more", "hinged"),
    [
        (MOMENTS, "", [0, 1]),  # lw passes one storey
        ((3300, *MOMENTS[1:]), "", [0, 1, 2]),  # Mu / 3Vu is 5.5 m
        ((100, 200, 400, 1500, 600, 100), "", [0, 1, 2, 3, 4]),  # three basements
        (MOMENTS, "S4,P1,,,,,,,,yes", [2, 3, 4, 5]),
    ],
)
def test_the_hinge_zones_rules_stop_where_it_does(model, moments, more, hinged):
    checked = tower(model, "aci318-25", moments=moments, more=more)
    assert upward(checked, "end-steel", "story") == [f"S{level}" for level in hinged]


def test_the_elements_that_the_base_needs_run_through_its_hinge_zone(model):
    """The limit on c is lw / 4.5, or 667. 3000 kN alone need 830, and 300 kN with all the bars under 450."""
    checked = tower(model, "aci318-25", loads=(3000, 300, 300, 300, 300, 300), drift=0.5)
    assert upward(checked, "boundary-elements", "verdict") == ["fails"] * 2 + ["passes"] * 4


@pytest.mark.parametrize(("base", "failing"), [(1200, 3), (1000, 0)])
def test_confinement_by_stress_goes_on_down_to_the_lower_limit(model, base, failing):
    """The stress is 1.5 MPa plus M / 300, against 5 MPa to begin and 3.75 to stop."""
    checked = tower(model, "nsr-10", moments=(base, 900, 700, 600, 800, 50))
    assert upward(checked, "boundary-elements", "verdict") == ["fails"] * failing + ["passes"] * (6 - failing)
    assert checked.frame().filter(pl.col("check") == "loads").is_empty()


def test_a_storey_with_forces_at_one_end_never_simply_passes(model):
    model.force("E", -300, 100, 200, at="Top")
    checked = check_building([table.encode() for table in model.tables()], model.steel.encode())
    assert upward(checked, "loads", "verdict") == ["not-checked"]


def test_each_points_own_bars_meet_the_rule_on_end_steel(model):
    model.sections.clear()
    for level in range(3):
        model.section(f"S{level}", level=level, bottom=(3, 0.3))
    model.force("E", -300, 100, 200, "S0")
    header, ratios = "story,pier,fc [MPa],fy [MPa],rho_v [%],rho_h [%],boundary_bars,legs,bars_at", []
    for bars_at in ("", "3: 0"):
        steel = f'{header}\n*,*,25,420,0.3,0.3,4Ø16,"(0, 1500) (0, 0) (3000, 0) x 200",{bars_at}'
        checked = check_building([table.encode() for table in model.tables()], steel.encode())
        ratios += upward(checked, "end-steel", "capacity")
    # Within 450 of the end: its bars, and the web's beyond the first 300.
    assert ratios == pytest.approx([100 * (804.25 + 90) / 90_000, 100 * 90 / 90_000], rel=1e-4)
