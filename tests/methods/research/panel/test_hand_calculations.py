import numpy as np
import pytest

from puntal import Corbel, DeepBeam, Joint, Wall, assess

WALL = Wall(**Wall.example)  # 1500 x 2000 x 150, fc 25, 0.25 % of 420 MPa steel each way, 300 kN
BEAM = DeepBeam(
    shear_span=600, height=660, width=150, effective_depth=600, fc=25, rho_main=0.01, fy_main=400,
    rho_h=0.002, fy_h=400, rho_v=0.003, fy_v=400,
)  # fmt: skip


@pytest.mark.parametrize(
    ("member", "method", "kilonewtons"),
    [
        (WALL, "aci318-08", (0.25 * 5 + 1.05) * 300),
        (WALL.replace(height=3500), "aci318-08", (0.21 * 5 + 1.05) * 300),
        (WALL.replace(rho_h=0.02), "aci318-08", 0.83 * 5 * 300),
        (WALL, "mcbc-04", (0.27 * 4.6098 + 1.05) * 300),
        (WALL.replace(height=4000), "mcbc-04", 0.3 * 0.25 * 4.6098 * 240 + 1.05 * 300),
        (WALL, "nzs-06", (0.27 * 5 + 0.25) * 240 + 1.05 * 300),
        (WALL.replace(height=4000), "nzs-06", (0.25 + 2 * 0.7 / 3) * 240 + 1.05 * 300),
        (WALL, "ec8-1988", 1.05 * 240),
        (WALL.replace(axial_load=1500e3), "ec8-1988", (1.05 + 0.75) * 240),
        (BEAM, "aci318-89", (2.5 + (1.2 * 3 + 0.8 * 9) / 12) * 90 - 0.04 * 90),  # held to 0.056 x 12 x 5 = 3.36 MPa
        (BEAM.replace(rho_h=0), "aci318-89", (2.5 + 0.3) * 90),
        (BEAM, "bs8110-97", (2 * 0.79 * 0.90360 * 1.07722 + 0.87 * 0.8) * 90),
        # K4 = 1.29 - 0.62 - 0.054 - 0.048 + 0.075 - 0.66 < 0, which leaves the square root of the indices' product.
        (BEAM, "kassem-2015", np.sqrt(0.184 * 0.097) * 25 * 90),
        (Corbel(**Corbel.example | {"rho_main": 0.004}), "aci318-08", 1.4 * 0.008 * 420 * 120),
        (Corbel(**Corbel.example | {"rho_main": 0.004, "axial_load": -50e3}), "aci318-08", 1.4 * (403.2 - 50)),
        (Joint(**Joint.example | {"fc": 25}), "aci318-08", 5 * 160),
        (Joint(**Joint.example | {"fc": 25, "position": "interior"}), "aci318-08", 1.2 * 5 * 160),
    ],
)
def test_shear(member, method, kilonewtons):
    assert assess(member, method).shear == pytest.approx(kilonewtons * 1e3, rel=1e-4)


def test_plain_web_fails_when_it_cracks():
    """Without steel or axial load, equilibrium leaves τ = fct tan α."""
    wall = WALL.replace(rho_v=0, rho_h=0, axial_load=0, boundary_steel=4000)
    result = assess(wall, "ulloa-fct")
    assert result.shear == pytest.approx(2 * np.tan(np.radians(175.2 * 5.75**-0.605)) * 1600 * 150)
    assert result.governs == "diagonal-tension"


def test_yielded_web_carries_its_steel_times_tan_alpha():
    result = assess(WALL.replace(fc=40, rho_v=0.008, axial_load=0, boundary_steel=6000), "ulloa-fut")
    assert result.shear == pytest.approx(0.008 * 420 * np.tan(np.radians(136.3 * 5.75**-0.53)) * 1600 * 150)
    assert result.governs == "web-yield"


def test_corbel_flexure_takes_half_the_stirrups_and_the_pull():
    corbel, tie = Corbel(**Corbel.example), (0.008 + 0.002) * 120_000 * 420
    assert assess(corbel, "panel-iterative").flexure == pytest.approx(tie * (400 - tie / (1.7 * 28 * 300)) / 200)
    left = tie - 100e3  # ACI 318, 16.5: the pull takes its own steel and adds N (h - d)
    expected = (left * (400 - left / (1.7 * 28 * 300)) - 100e3 * 50) / 200
    assert assess(corbel.replace(axial_load=-100e3), "panel-iterative").flexure == pytest.approx(expected)


def test_deep_beam_flexure():
    assert assess(BEAM.replace(rho_h=0), "panel-iterative").flexure == pytest.approx(
        360e3 * (600 - 360e3 / (1.7 * 25 * 150)) / 600
    )


def test_joint_flexure_is_the_bar_force_less_the_column_shear():
    joint, pull = Joint(**Joint.example | {"beam_top_steel": 1000, "beam_bottom_steel": 0}), 420e3
    moment = pull * (440 - pull / (1.7 * 28 * 300))
    result = assess(joint)
    assert result.flexure == pytest.approx(pull - moment * 2500 / 2300 / 3000)
    assert result.governs == "flexure"


def test_a_weak_column_limits_the_joint_and_missing_data_is_named():
    weak = assess(Joint(**Joint.example | {"position": "interior", "rho_face": 0.003, "rho_v": 0, "axial_load": 0}))
    assert "the column yields before the beam" in weak.notes
    unchecked = assess(Joint(**Joint.example).replace(storey_height=None))
    assert np.isnan(unchecked.flexure) and unchecked.strength == unchecked.shear
    assert "flexure was not checked: it needs storey_height" in unchecked.notes
