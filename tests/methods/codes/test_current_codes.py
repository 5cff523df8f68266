"""Hand calculations, and the worked example of the SASSI-EDU manual."""

from math import atan, cos, sin, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support.helpers import has

from puntal import Column, Corbel, DeepBeam, Joint, Wall, assess

EDITIONS = ["aci318-19", "aci318-25"]
WALL = Wall(**Wall.example, shear_span=1500, boundary_width=150)
JOINT, CORBEL = Joint(**Joint.example), Corbel(**Corbel.example)
BEAM, COLUMN = DeepBeam(**DeepBeam.example), Column(**Column.example)
SASSI = Wall(
    height=6096, length=9144, thickness=609.6, fc=34.474, rho_v=0.005, fy_v=413.69, rho_h=0.005, fy_h=413.69,
    axial_load=4448.2e3, boundary_steel=0,
)  # fmt: skip
SLENDER = WALL.replace(rho_v=0, total_height=12_000, shear_span=8000)


def reduced(result):
    return result.parts["phi"], result.parts["reduced_strength"]


@pytest.mark.parametrize(
    ("method", "kn"),
    [("barda-1977", 17_912), ("wood-1990", 16_306), ("gulec-whittaker-2011", 10_702), *((e, 19_712) for e in EDITIONS)],
)
def test_the_worked_squat_wall(method, kn):
    assert assess(SASSI, method).shear == approx(kn * 1e3, rel=3e-4)


def test_gulec_and_whittaker_with_boundary_bars():
    """0.1 ft2 in all, at 60 ksi, gives 2617.54 kips."""
    wall = SASSI.replace(boundary_steel=0.05 * 304.8**2, fy_boundary=413.69)
    assert assess(wall, "gulec-whittaker-2011").shear == approx(2617.54 * 4448.22, rel=3e-4)


def test_the_classics_say_where_they_are_doubtful():
    flanged = WALL.replace(boundary_width=500)
    assert assess(flanged, "gulec-whittaker-2011").status == "not-applicable"
    assert has(assess(WALL.replace(height=600, axial_load=2e6), "gulec-whittaker-2011"), "may cap")
    assert [assess(wall, "barda-1977").status for wall in (WALL, flanged)] == ["outside-range", "ok"]
    assert has(assess(WALL.replace(boundary_steel=5000), "wood-1990"), "boundary bars are left out")
    assert assess(WALL.replace(rho_v=0.03), "wood-1990").shear == approx(0.03 * 420 * 3e5 / 4)
    assert assess(WALL.replace(rho_v=0.05), "wood-1990").shear == approx(0.8303 * 5 * 3e5)


@pytest.mark.parametrize("method", EDITIONS)
@pytest.mark.parametrize(
    ("changes", "stress", "phi"),
    [
        ({}, 1.25 + 1.05, 0.6),
        ({"total_height": 3500}, 0.21 * 5 + 1.05, 0.6),
        ({"total_height": 30_000}, 0.85 + 1.05, 0.6),
        ({"lightweight": True}, 0.75 * 1.25 + 1.05, 0.6),
        ({"fy_h": 800}, 1.25 + 0.0025 * 690, 0.6),
        ({"rho_h": 0.01}, 0.83 * 5, 0.6),
        ({"wall_class": "ordinario", "fy_h": 500}, 1.25 + 1.05, 0.75),
        ({"wall_class": "ordinary", "rho_h": 0.01}, 0.66 * 5, 0.75),
        ({"wall_class": "ordinary", "axial_load": -517.5e3}, 0.085 * 5 + 1.05, 0.75),
    ],
)
def test_a_wall_in_shear(method, changes, stress, phi):
    result = assess(WALL.replace(boundary_steel=4000, **changes), method)
    assert result.shear == approx(stress * 3e5)
    assert reduced(result) == approx((phi, phi * stress * 3e5))


def test_what_2025_changed_in_a_wall_s_shear():
    strong, heavy = WALL.replace(fc=100), WALL.replace(rho_h=0.02, boundary_width=400)
    assert [assess(strong, e).shear / 3e5 for e in EDITIONS] == approx([2.5 + 1.05, 0.25 * sqrt(82.7) + 1.05])
    flange = 0.7 * (1 + 400 * 200 / 3e5) ** 2
    assert [assess(heavy, e).shear / 3e5 for e in EDITIONS] == approx([4.15, 4.15 * flange])
    assert assess(heavy.replace(boundary_width=900), "aci318-25").shear == approx(1.2 * 4.15 * 3e5)


DISPLACED = 0.85 * 25 * 1200


def moment(load):
    """SLENDER's, while both ends' bars yield. The compressed ones take the place of concrete."""
    block = load + DISPLACED
    return 1200 * 420 * 1800 - DISPLACED * 900 + block * (1000 - block / (0.85 * 25 * 150) / 2)


def test_a_slender_wall_is_reduced_along_its_design_curve():
    result = assess(SLENDER.replace(axial_load=1080e3), "aci318-19")
    assert (result.governs, result.strength) == ("flexure", approx(moment(1080e3) / 8000))
    assert reduced(result) == approx((0.9, 0.9 * moment(1200e3) / 8000))
    assert result.parts["reduced_shear"] == approx(0.75 * 1.9 * 3e5)


def test_phi_in_the_transition():
    """With the neutral axis at 900 mm."""
    phi, load = 0.65 + 0.25 * (0.003 * 1000 / 900 - 0.0021) / 0.003, 0.85 * 25 * 150 * 765 - DISPLACED
    result = assess(SLENDER.replace(axial_load=phi * load), "aci318-19")
    assert reduced(result) == approx((phi, phi * moment(load) / 8000), rel=1e-4)


def test_2025_lowers_phi_from_a_tenth_of_fc_ag():
    slope = 0.25 / (0.85 * 25 * 150 * 950 - DISPLACED - 750e3)
    phi = max(np.roots([1, -0.9 - slope * 750e3, slope * 1080e3]))
    result = assess(SLENDER.replace(axial_load=1080e3), "aci318-25")
    assert reduced(result) == approx((phi, phi * moment(1080e3 / phi) / 8000), rel=1e-4)


def test_an_overloaded_wall_has_no_reduced_strength():
    result = assess(SLENDER.replace(axial_load=4e6), "aci318-25")
    assert result.strength > 0
    assert result.parts["reduced_strength"] == 0
    assert has(result, "axial strength")


def test_a_wall_without_a_flexure_check_takes_the_lower_factor():
    assert reduced(assess(WALL.replace(boundary_steel=None), "aci318-25")) == approx((0.6, 0.6 * 690e3))


@pytest.mark.parametrize("method", EDITIONS)
@pytest.mark.parametrize(
    ("changes", "gamma", "width"),
    [
        ({}, 1.0, 400),
        ({"column_continuous": "no"}, 0.7, 400),
        ({"column_continuous": False, "transverse_beams": "sí"}, 1.0, 400),
        ({"beam_continuous": "yes"}, 1.25, 400),
        ({"position": "interior"}, 1.25, 400),
        ({"position": "interior", "transverse_beams": True}, 1.7, 400),
        ({"lightweight": "yes"}, 0.75, 400),
        ({"column_width": 900}, 1.0, 700),
        ({"beam_offset": 50}, 1.0, 300),
        ({"beam_offset": 50, "beam_width": 600}, 1.0, 400),
    ],
)
def test_a_joint(method, changes, gamma, width):
    result = assess(JOINT.replace(storey_height=None, **changes), method)
    assert result.shear == approx(gamma * sqrt(28) * width * 400)
    assert reduced(result) == approx((0.85, 0.85 * result.shear))


def test_a_joint_whose_beam_yields_first():
    result = assess(JOINT.replace(beam_top_steel=1000, beam_bottom_steel=800), "aci318-25")
    assert reduced(result) == approx((0.9, 0.9 * result.flexure))
    weak = assess(JOINT.replace(rho_face=0.002, rho_v=0, axial_load=0), "aci318-25")
    assert reduced(weak) == approx((0.65, 0.65 * weak.flexure))


@pytest.mark.parametrize(
    ("position", "across", "gamma"), [("interior", "yes", 1.7), ("exterior", "yes", 1.2), ("exterior", "no", 1.0)]
)
def test_2008_counts_transverse_beams(position, across, gamma):
    joint = JOINT.replace(position=position, transverse_beams=across)
    assert assess(joint, "aci318-08").shear == approx(gamma * sqrt(28) * 160_000)


@pytest.mark.parametrize("method", EDITIONS)
@pytest.mark.parametrize(
    ("changes", "stress"),
    [
        ({}, 3.3 + 0.08 * 28),
        ({"fc": 20}, 4),
        ({"fc": 100, "rho_main": 0.02}, 11),
        ({"rho_main": 0.005, "rho_h": 0.002, "fy_main": 500}, 1.4 * 0.007 * 420),
        ({"rho_main": 0.004}, 1.4 * 1.5 * 0.004 * 420),
        ({"interface": "rugosa"}, 0.012 * 420),
        ({"interface": "smooth"}, 0.6 * 0.012 * 420),
        ({"lightweight": "yes"}, 5.5 - 1.9 * 0.5),
    ],
)
def test_a_corbel_in_shear(method, changes, stress):
    assert assess(CORBEL.replace(**changes), method).shear == approx(stress * 120_000)


def test_a_corbel_with_a_factored_pull():
    def flexure(pull):
        tie = 960 * 420 - pull
        return (tie * (400 - tie / (1.7 * 28 * 300)) - pull * 50) / 300

    result = assess(CORBEL.replace(shear_span=300, axial_load=-90e3), "aci318-25")
    assert (result.shear, result.strength) == approx((1.4 * 1.5 * (403_200 - 90e3), flexure(90e3)))
    assert reduced(result) == approx((0.75, 0.75 * flexure(120e3)))


@pytest.mark.parametrize("changes", [{"shear_span": 420}, {"axial_load": -250e3}, {"axial_load": -900e3}])
def test_a_corbel_beyond_the_scope(changes):
    result = assess(CORBEL.replace(**changes), "aci318-25")
    assert result.status == "not-applicable"
    assert has(result, "16.5.1.1")


@pytest.mark.parametrize("method", EDITIONS)
def test_a_deep_beam(method):
    tie = 0.015 * 150 * 820 * 420
    top = tie / (23.8 * 150)
    theta = atan((820 - top / 2) / 800)
    strut = 23.8 * 150 * (150 * sin(theta) + 160 * cos(theta)) * sin(theta)
    beam = BEAM.replace(point_loads="two")
    result = assess(beam, method)
    assert (result.strength, result.flexure) == approx((0.75 * strut, tie * (820 - top / 2) / 800))
    assert reduced(result) == approx((0.75, 0.75 * 0.75 * strut))
    assert assess(BEAM, method).strength == approx(23.8 * 150 * 75)
    assert assess(beam.replace(support_plate=60), method).strength == approx(0.8 * 23.8 * 150 * 60)
    assert assess(beam.replace(rho_h=0, rho_v=0), method).strength == approx(0.4 * strut)
    assert assess(beam.replace(rho_h=0, rho_v=0.005), method).strength == approx(0.75 * strut)


def test_a_steep_strut_without_web_steel_is_held_by_diagonal_tension():
    beam = BEAM.replace(point_loads=2, rho_h=0, rho_v=0, shear_span=400)
    slope = (820 - 0.015 * 820 * 420 / 23.8 / 2) / 400
    assert assess(beam, "aci318-25").strength == approx(0.42 * slope * sqrt(2 / 4.28) * sqrt(28) * 150 * 820)


def test_2025_lifts_the_ceiling_of_a_steep_strut():
    beam = BEAM.replace(point_loads=2, shear_span=250, load_plate=500, support_plate=500)
    slope, unit = (820 - 0.015 * 820 * 420 / 23.8 / 2) / 250, sqrt(28) * 150 * 820
    assert [assess(beam, e).shear for e in EDITIONS] == approx([0.83 * unit, 0.42 * slope * unit])


@pytest.mark.parametrize(("span", "why"), [(1700, "25°"), (2200, "not a deep beam")])
def test_a_long_span_gets_no_strut(span, why):
    result = assess(BEAM.replace(shear_span=span), "aci318-25")
    assert result.status == "not-applicable"
    assert has(result, why)


@pytest.mark.parametrize(("ductility", "k"), [(None, 1), (3, 0.9), (9, 0.75)])
def test_en1998_3(ductility, k):
    def by_hand(fc, fy):
        """d = 347.5, z = 295 and x = 151."""
        truss = 0.16 * 2.45 * (1 - 0.16 * 2.25) * sqrt(fc) * 400 * 347.5 + 0.0016 * 400 * 295 * fy
        return 600e3 * (400 - 151) / 1800 + k * truss

    result = assess(COLUMN.replace(shear_span=900, ductility=ductility), "en1998-3")
    assert result.shear == approx(by_hand(25, 420))
    design = by_hand(25 / 1.5, 420 / 1.15) / 1.15
    assert reduced(result) == approx((design / result.shear, design))


def test_en1998_3_withholds_a_short_column_that_may_crush():
    assert has(assess(COLUMN, "en1998-3"), "web-crushing limit also applies")
    assert assess(COLUMN.replace(rho_t=0.012, tie_spacing=60), "en1998-3").status == "not-applicable"


@pytest.mark.parametrize("method", EDITIONS)
@given(load=st.floats(-0.05, 0.6), span=st.floats(800, 20_000), width=st.floats(150, 1500), rho=st.floats(0.001, 0.02))
def test_reduced_walls_are_weaker_and_arrays_equal_scalars(method, load, span, width, rho):
    fields = {"axial_load": load * 7.5e6, "shear_span": span, "boundary_width": width, "rho_h": rho}
    one = assess(WALL.replace(**fields), method)
    many = assess(WALL.replace(**{name: [getattr(WALL, name), value] for name, value in fields.items()}), method)
    assert 0 <= one.parts["reduced_strength"] < one.strength
    assert (many.parts["phi"][1], many.parts["reduced_strength"][1]) == approx(reduced(one))


def test_other_methods_say_what_they_ignore():
    assert has(assess(WALL.replace(lightweight="yes"), "panel-closed"), "lightweight")
    assert has(assess(JOINT.replace(beam_offset=50), "panel-closed"), "eccentric")
    assert has(assess(CORBEL.replace(interface="smooth"), "aci318-08"), "cold joint")
