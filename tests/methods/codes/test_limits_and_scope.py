"""A code's name comes with the code's limits: applied, or else flagged with the value that they give. By hand."""

from math import sqrt

import numpy as np
import pytest
from pytest import approx
from support.helpers import has

from puntal import Column, Corbel, DeepBeam, Joint, Wall, assess
from puntal.assessment.demand import demand_ratios
from puntal.assessment.evaluation import evaluate
from puntal.methods.codes.aci318.amplification import amplification_2019, amplification_2025
from puntal.methods.registry import find_method, methods_for
from puntal.methods.sheet import Fact, Options

EDITIONS = ["aci318-19", "aci318-25"]
WALL, JOINT, CORBEL = Wall(**Wall.example), Joint(**Joint.example), Corbel(**Corbel.example)
BEAM, COLUMN = DeepBeam(**DeepBeam.example), Column(**Column.example | {"tie_spacing": 150, "rho_t": 0.0026})
STOREY = Wall(
    height=3000, total_height=30_000, length=6000, thickness=250, fc=28, rho_v=0.0025, fy_v=420, rho_h=0.0025,
    fy_h=420, boundary_steel=6000, fy_boundary=420, boundary_length=600, axial_load=3000e3, shear_span=10_000,
)  # fmt: skip
LOADED = STOREY.replace(shear_span=None, shear_demand=1500e3, moment_demand=15_000e6)
FRAME = JOINT.replace(
    position="interior", beam_width=400, column_depth=550, column_width=550, effective_depth=490,
    beam_top_steel=2700, beam_bottom_steel=1800,
)  # fmt: skip


def outcome(member, method, **options):
    return evaluate(*member.rows(), find_method(type(member), method), Options(**options))


@pytest.mark.parametrize(
    ("member", "method", "limited"),
    [
        (STOREY, "aci318-08", (0.17 * sqrt(28) + 1.05) * 1.5e6),
        (STOREY.replace(total_height=None, shear_span=12_000), "aci318-08", (0.17 * sqrt(28) + 1.05) * 1.5e6),
        (STOREY, "mcbc-04", 0.3 * 0.25 * 250 * 4800 * sqrt(0.85 * 28) + 1.05 * 1.5e6),
        (WALL.replace(fy_h=600), "aci318-08", (1.25 + 1.05) * 3e5),
        (WALL.replace(fy_h=600, welded_wire="yes"), "aci318-08", (1.25 + 0.0025 * 550) * 3e5),
        (WALL.replace(lightweight="yes"), "aci318-08", (0.75 * 1.25 + 1.05) * 3e5),
        (JOINT.replace(lightweight="yes"), "aci318-08", 0.75 * sqrt(28) * 400 * 400),
        (JOINT.replace(beam_offset=50), "aci318-08", sqrt(28) * 300 * 400),
        (CORBEL.replace(rho_main=0.004, rho_h=0.001, fy_main=550), "aci318-08", 1.4 * 2.1 / 1.28 * 120e3),
        (CORBEL.replace(rho_main=0.003, rho_h=0.004), "aci318-08", 2.1 * 1.26 / 1.42 * 120e3),
        (CORBEL.replace(interface="smooth", rho_h=0.002), "aci318-08", 0.6 * 4.2 / 1.12 * 120e3),
        (CORBEL.replace(lightweight="yes", rho_main=0.012), "aci318-08", (5.5 - 0.95) * 120e3),
        (
            BEAM.replace(fc=60, rho_h=0),
            "bs8110-97",
            2 * 820 / 800 * 0.79 * (1.5 * 40 / 25) ** (1 / 3) * (400 / 820) ** 0.25 * 150 * 820,
        ),
        (COLUMN.replace(fy_t=700, axial_load=0), "aci318-19a", (0.85 + 0.0026 * 420) * 400 * 0.682 * 400),
    ],
)
def test_a_limit_is_applied_or_flagged_with_its_value(member, method, limited):
    assert assess(member, method, code_limits=True).shear == approx(limited)
    plain = assess(member, method)
    assert plain.shear > limited
    assert plain.status == "outside-range"
    assert has(plain, f"with the code's limits the shear strength is {limited / 1e3:.4g} kN")


def test_each_member_may_have_its_own_limits():
    walls = WALL.replace(fy_h=600, rho_h=[0.0025, np.nan, 0.0025])
    found = outcome(walls, "aci318-08", code_limits=np.array([False, True, True]), confidence=None)
    assert found.shear == approx([2.75 * 3e5, np.nan, 2.3 * 3e5], nan_ok=True)
    assert found.status.tolist() == [1, 2, 0]


@pytest.mark.parametrize(
    ("member", "method", "value"),
    [
        (WALL.replace(rho_v=0.01, rho_h=0.01), "mcbc-04", 0.63 * sqrt(0.85 * 25) * 3e5),
        (WALL.replace(rho_v=0.01, rho_h=0.01), "aci318-25", 0.66 * 5 * 3e5),
        (WALL.replace(rho_h=0.004), "aci318-19", (1.25 + 1.05) * 3e5),
        (BEAM.replace(load_plate=100), "aci318-89", 0.85 * 28 * 150 * 100),
        (CORBEL.replace(load_plate=40), "aci318-25", 0.85 * 28 * 300 * 40),
    ],
)
def test_a_limit_that_the_row_cannot_settle_is_flagged_with_its_value(member, method, value):
    result = assess(member, method, code_limits=True)
    assert result.status == "outside-range"
    assert has(result, f"{value / 1e3:.4g} kN")


@pytest.mark.parametrize("method", EDITIONS)
@pytest.mark.parametrize(
    "changes", [{"fc": 17.5}, {"welded_wire": "yes"}, {"fy_boundary": 690}, {"lightweight": "yes", "fc": 40}]
)
def test_materials_that_only_an_ordinary_wall_may_have(method, changes):
    walls = WALL.replace(wall_class=["special", "ordinary"], **changes)
    assert assess(walls, method).status.tolist() == ["outside-range", "ok"]


def test_210_kgf_is_enough_for_a_special_wall():
    assert assess(WALL.replace(fc=210 * 0.0980665), "aci318-25").status == "ok"


def test_the_worked_amplifications():
    assert amplification_2025(30_000, 5000, 30_000).factor * 1200 == approx(2188, abs=1)
    assert amplification_2019(30_000, 5000, 10, 1.2).factor * 1200 == approx(2940)
    assert amplification_2025(np.array([4000, 7500]), 5000, 30_000).factor == approx([1, 1.25])
    assert amplification_2019(np.array([7500, 8000, 30_000]), 5000, 3, 2.5).factor == approx([1, 2.5, 3])


def test_a_special_wall_s_shear_is_amplified():
    walls = LOADED.replace(wall_class=["special", "ordinary"], moment_demand=[15_000e6, 9000e6])
    assert demand_ratios(outcome(walls, "aci318-25"))["reduced"] == approx([1.25, 1500 / 2193], abs=0.005)


def test_2019_amplifies_by_the_probable_moment():
    factor = 0.75 * 2924.3e3 / outcome(LOADED, "aci318-19").facts[Fact.REDUCED_SHEAR][0]
    probable = assess(LOADED.replace(fy_v=525, fy_boundary=525), "aci318-19").flexure * 10_000
    assert factor == approx(min(probable / 15_000e6 * (1.3 + 10 / 30), 3), rel=1e-4)


def test_a_moment_from_above_shows_that_the_wall_is_taller():
    result = assess(LOADED.replace(total_height=None), "aci318-25")
    assert result.status == "outside-range"
    assert result.shear == approx(((0.25 - 0.16 / 6) * sqrt(28) + 1.05) * 1.5e6)


def test_a_joint_s_shear_from_its_beam_bars():
    moments = sum(force * (440 - force / (1.7 * 28 * 400)) for force in (2700 * 525, 1800 * 525))
    facts = outcome(FRAME, "aci318-25").facts
    assert facts[Fact.SHEAR_DEMAND] == approx(4500 * 525 - moments * (1 + 275 / 2300) / 3000)
    assert facts[Fact.SHEAR_DEMAND] / facts[Fact.REDUCED_SHEAR] == approx(1.19, abs=0.005)


@pytest.mark.parametrize("method", [entry.name for entry in methods_for(Wall) if entry.name != "recommended"])
def test_a_storey_and_its_whole_wall_have_one_status(method):
    walls = WALL.replace(height=[2700, 30_000], length=3000, thickness=200, shear_span=30_000, fc=30)
    storey, whole = assess(walls, method).status
    assert (storey == "ok") == (whole == "ok")


@pytest.mark.parametrize("method", [entry.name for entry in methods_for(DeepBeam) if entry.name != "recommended"])
def test_a_tiny_plate_limits_or_flags_a_deep_beam(method):
    result = assess(BEAM.replace(load_plate=10, support_plate=10), method)
    assert result.status != "ok" or result.strength <= 0.85 * 28 * 150 * 10


def test_a_sheet_of_concrete_is_beyond_the_tests():
    assert has(assess(WALL.replace(thickness=8, boundary_steel=50, axial_load=0), "panel-closed"), "thickness")


@pytest.mark.parametrize("method", [*EDITIONS, "aci318-08", "panel-closed"])
def test_an_unchecked_wall_is_the_same_beside_a_checked_one(method):
    tall = WALL.replace(total_height=2500, boundary_length=None)
    alone = assess(tall.replace(boundary_steel=None), method)
    beside = assess(tall.replace(boundary_steel=[np.nan, 1200]), method)
    assert (beside.status[0], tuple(beside.notes[0])) == (alone.status, tuple(alone.notes))


@pytest.mark.parametrize("method", ["asce41-17", "ntc-2017"])
@pytest.mark.parametrize("axial_ratio", [0, 0.3, 0.6])
def test_a_column_gains_steadily_with_its_steel(method, axial_ratio):
    columns = COLUMN.replace(rho_l=np.linspace(0.01, 0.05, 400), axial_load=None, axial_ratio=axial_ratio)
    result = assess(columns, method)
    flexure, shear = (strength[1:] / strength[:-1] - 1 for strength in (result.flexure, result.shear))
    assert min(flexure.min(), shear.min()) > -1e-9
    assert flexure.max() < 0.012
    assert (shear > 0.005).sum() == (method == "ntc-2017")  # that code's own step, at p = 1.5 %
