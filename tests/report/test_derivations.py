"""No governing value appears without its derivation."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest
from support.folders import EXAMPLES
from support.reports import blocks_of

from puntal import Column, Joint, MasonryWall, Wall
from puntal.checks.cases import Cases
from puntal.checks.codes import find_code
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.drawing.palette import GREEN
from puntal.report.calculation import Plain, typeset
from puntal.report.document import Equations, Paragraph, Picture, Table
from puntal.report.making import Request, make_report
from puntal.report.verdict.judged import Detail, Judged, Line
from puntal.report.verdict.member import working_blocks

WALL = Wall(
    height=3000, total_height=9000, length=4000, thickness=200, fc=28, rho_v=0.0025, fy_v=420, rho_h=0.0025, fy_h=420,
    boundary_steel=2000, fy_boundary=420, boundary_length=400, axial_load=3e6, shear_demand=5e5, moment_demand=5e9,
    confined_boundary="no",
)  # fmt: skip
COLUMN = Column(
    section="40x60 cm", bars="10Ø20", ties="3Ø12@6 cm", tie_legs_3=3, cover=40, shear_span=1200, fc=30, fy_l=420,
    fy_t=420, axial_load=9e5, shear_demand=2e5, moment_demand=2.5e8, moment_demand_2=1e8,
)  # fmt: skip
JOINT = Joint(
    position="interior", beam_depth=500, beam_width=400, column_depth=450, column_width=450, effective_depth=390, fc=28,
    rho_v=0.002, fy_v=420, rho_h=0.006, fy_h=420, rho_face=0.004, fy_face=420, axial_load=4.5e5, beam_top_steel=2700,
    beam_bottom_steel=1800, fy_beam=420, beam_effective_depth=440, beam_shear_span=2300, storey_height=3000,
)  # fmt: skip


FRAME_STEEL = {
    "beam_steel": 284,
    "column_steel": 284,
    "fy": 420,
    "stirrup_area": 63,
    "stirrup_spacing": 75,
    "fy_stirrup": 420,
}
HOOPS = {"ties": "3Ø10@60 mm", "cover": 25, "boundary_bar_diameter": 20}


def report(source, code="nsr-10", **options):
    return make_report(source, Request(code=code, **options)).document.blocks


def lines(blocks):
    steps = [step for each in blocks_of(blocks, Equations) for step in each.steps]
    return {step.symbol: typeset(step, Plain()) for step in reversed(steps)}


def numbers(table):
    return [[float(getattr(cell, "text", cell).replace("−", "-") or "nan") for cell in row[1:]] for row in table.rows]


def tables(blocks, symbol):
    found = blocks_of(blocks, Table)
    return [numbers(each) for each in found if any(str(name).startswith(symbol) for name in each.header)]


def balances(blocks):
    return tables(blocks, "F·z")


@pytest.mark.parametrize(("member", "least"), [(WALL, 2), (COLUMN, 2), (JOINT, 3)])
def test_each_row_of_a_balance_follows_on_a_calculator(member, least):
    found = balances(report(member))
    assert len(found) >= least
    for *parts, total in found:
        bars = [row for row in parts if not math.isnan(row[1])]
        axis = bars[-1][1] / (1 - bars[-1][2] / 0.003)
        for area, depth, strain, stress, force, arm, moment in parts:
            assert [force, moment] == pytest.approx([area * stress / 1e3, force * arm / 1e3], rel=3e-4)
            if math.isnan(depth):
                assert stress == pytest.approx(0.85 * member.fc)
            else:
                assert strain == pytest.approx(0.003 * (axis - depth) / axis, rel=1e-3, abs=1e-6)
                assert stress == pytest.approx(2e5 * strain, rel=2e-4) or 2e5 * abs(strain) > abs(stress) in (420, 525)
        assert [sum(row[k] for row in parts) for k in (4, 6)] == pytest.approx([total[4], total[6]], rel=3e-4, abs=0.1)


def test_a_walls_moment_edge_stress_and_areas_by_hand():
    found, (*parts, total) = lines(blocks := report(WALL)), balances(blocks)[0]
    assert total[4] == pytest.approx(3000 / 0.9, rel=1e-4) and float(found["M_n"].result) == total[6]
    assert parts[-1][:2] + parts[-1][3:] == [2000, 3800, -420, -840, -1800, 1512]
    # 3000 kN / 0.8 m² + 5000 kN·m · 2 m / (0.2 · 4³ / 12 m⁴) = 3.75 + 9.375 MPa
    assert (found["σ"].formula, found["σ"].result) == ("N / A_g + σ_M", "13.125")
    assert (found["D"].formula, found["D"].result) == ("σ / f′_c", "0.46875")
    assert found["σ_M"].formula == "M_3 · x_2 / I_3" and found["I_3"].substituted == "200 · 4000^(3) / 12"
    assert found["A_g"].formula == "L_w · t_w" and found["A_st"].result == "5600" and found["A_st"].formula


def test_the_edge_stress_of_an_l_takes_its_product_of_inertia():
    # A web of 4000 × 200 and an overhang of 400 × 600, whose centres lie 1800 and 400 apart:
    # I₂₃ = 800000 · 240000 / 1040000 · 1800 · 400.
    found = lines(report(WALL.replace(section_shape="L", boundary_width=800, moment_demand=8e9)))
    assert abs(float(found["I_23"].result)) == pytest.approx(1.3292e11, rel=1e-4) and "I_23" in found["σ_M"].formula


def test_a_masonry_frame_is_in_equilibrium():
    (table,) = (
        each for each in blocks_of(report(EXAMPLES / "masonry.csv", ids=["M2"]), Table) if len(each.columns) == 10
    )
    beam, left, _ = rows = numbers(table)
    for span, thrust, at, first, second, shear, last_shear, *_ in rows:
        assert shear == pytest.approx((1e3 * (second - first) - thrust * (span - at)) / span, rel=1e-3)
        assert last_shear == pytest.approx(shear + thrust, rel=1e-3)
    assert (beam[-1], left[-1]) == pytest.approx((left[6], beam[6]), rel=1e-3)


def test_a_masonry_frames_moments_follow_from_its_rotations():
    wall = MasonryWall(**MasonryWall.example).replace(opening_width=900, opening_height=900, opening_left=300, fc=20)
    blocks = report(wall.replace(**FRAME_STEEL))
    (slopes,), (forces,) = tables(blocks, "θ₁"), tables(blocks, "V₁")
    modulus = 3445 * math.sqrt(20)
    for (inertia, *fixed, start, end, sway), (span, _, _, *moments) in zip(slopes, forces, strict=True):
        stiffness = 2 * modulus * inertia / span / 1e6
        first, second = (3 * sway / span - a * start - b * end for a, b in ((2, 1), (1, 2)))
        assert moments[:2] == pytest.approx([fixed[0] + stiffness * first, fixed[1] - stiffness * second], rel=1e-3)
    beam, left, right = forces
    assert beam[3] != beam[4] and beam[3:5] == pytest.approx([left[4], right[4]], rel=1e-4)


def test_masonry_strips_follow_on_a_calculator_and_add_up_to_the_thrusts():
    blocks = report(EXAMPLES / "masonry.csv", ids=["M2"])
    found, (rows,) = lines(blocks), tables(blocks, "δ")
    said = next(each.words for each in blocks_of(blocks, Paragraph) if "e₀" in each.words)
    turn, limit = (float(re.search(rf"{name} = ([\d.]+\d)", said)[1]) for name in ("θ", "e₀"))
    assert limit == pytest.approx(0.003 * 0.054 * 2500)
    bands = []
    ways = iter("VH")
    for width, arm, gap, shortening, thrust, force, lever in rows:
        if math.isnan(width):
            way = next(ways)
            printed = [float(found[f"{symbol}_{way}"].result) for symbol in "Pz"]
            total = sum(each for each, _ in bands)
            assert [force, lever] == pytest.approx(printed, rel=1e-3)
            assert [total, sum(p * z for p, z in bands) / total] == pytest.approx(printed, rel=1e-3)
            bands = []
        else:
            assert shortening == pytest.approx((2 * 120 * turn - arm * turn**2 - gap) / 4, abs=2e-4)
            assert thrust == pytest.approx(3 * min(max(shortening, 0), limit) ** 2 / (2 * turn * limit), rel=1e-3)
            bands += [(force, lever)] * (force > 0)
    assert next(ways, None) is None


def test_the_balanced_load_by_hand():
    # c = 3800 · 0.003 / 0.0051 = 2235.3, so the block is 1900 deep: 0.85 · 28 · 200 · 1900 = 9044 kN. The end bars
    # cancel. The web's, 0.5 mm² per mm from 400 to 3600, give 56.8 + 164.3 - 125.0 kN; 2750 mm² displace 65.45 kN.
    found = lines(report(WALL, code="aci318-25"))
    assert (found["c_b"].formula, found["c_b"].result) == ("0.003 · d_t / (0.003 + ε_ty)", "2235.3")
    assert found["P_b"].formula and float(found["P_b"].result) == pytest.approx(9044 + 96.1 - 65.45, rel=1e-4)


def test_a_narrow_piers_moment_is_the_mean_of_its_two_ways():
    pier = WALL.replace(
        length=700, thickness=300, boundary_length=200, right_boundary_steel=600, axial_load=5e5, moment_demand=1e8,
        shear_demand=1e5, confined_boundary="yes",
    )  # fmt: skip
    found = lines(report(pier, code="aci318-25"))
    assert found["M_pr1"].formula and found["M_pr2"].formula and found["M_pr1"].result != found["M_pr2"].result
    assert found["M_pr"].formula == "(M_pr1 + M_pr2) / 2"


def test_a_failing_leg_spacing_has_its_limit_worked_out():
    found = lines(report(WALL.replace(confined_boundary="yes", **HOOPS), code="aci318-25"))
    assert (found["h_x,max"].substituted, found["b_c1"].formula) == ("2 / 3 · 200", "t_f − c_c")


def test_a_section_is_drawn_with_its_hoop_and_each_leg():
    section = next(blocks_of(report(COLUMN), Picture)).svg
    (ties,) = (path for path in section.split("<path") if GREEN in path)
    assert ties.count("M") == 3


def steps_named(blocks, symbol):
    return [step for each in blocks_of(blocks, Equations) for step in each.steps if step.symbol == symbol]


def test_the_least_strength_of_sliding_names_the_shear_check():
    (least,) = steps_named(report(WALL.replace(shear_demand=1.5e6, total_height=3000, moment_demand=2e9)), "V_n,min")
    assert least.expression.value == pytest.approx((0.25 * 28**0.5 + 0.0025 * 420) * 4000 * 200)
    assert str(least.label).endswith("the check of shear")


def test_a_least_strength_under_another_combination_is_named_and_worked_out():
    column = COLUMN.replace(axial_load=[1.5e6, 5e5], shear_demand=[9e5, 1e4], ties="3Ø10@15 cm", shear_span=800)
    rows, notes = column.rows()
    cases, code = replace(Cases.of(rows, notes), owner=np.zeros(2, int)), find_code("aci318-25")
    loads = [("1.2D+E", None, None), ("0.9D-E", None, "Top")]
    line = Line(next(each for each in code.run(cases) if each.key == "shear"), 0, loads[0])
    detail = Detail([line], cases, loads=loads)
    member = Judged("C1", Column, Text("", ""), line.verdict, line, 0, lambda: detail)
    found = lines(blocks := working_blocks(member, detail, code, Style(), brief=False, room=1000))
    (least,), (load,) = steps_named(blocks, "V_n,min"), steps_named(blocks, "N*")
    assert str(least.label).endswith("under 0.9D-E, top") and load.expression.value == 5e5
    assert found["V_n,min"].formula == "V*_c + V_s" and found["v*_N"].formula == "N* / (6 · A_g)"
    # Only N / (6 Ag) on b d differs.
    lost = float(found["V_n"].result) - float(found["V_n,min"].result)
    assert lost == pytest.approx(1000 / (6 * 400 * 600) * 400 * 540, rel=1e-3)
    (brief,) = steps_named(working_blocks(member, detail, code, Style(), brief=True, room=0), "V_n,min")
    assert brief.label == least.label and not typeset(brief, Plain()).formula


@pytest.mark.parametrize(
    ("code", "changes", "gamma", "row"),
    [
        ("aci318-25", {}, 1.25, "a continuous column, a continuous beam and no confining"),
        ("aci318-25", {"position": "exterior", "column_continuous": "no"}, 0.7, "column that ends here, a beam that"),
        ("nsr-10", {"transverse_beams": "yes"}, 1.7, "all four faces"),
        ("nsr-10", {}, 1.2, "two opposite ones"),
        ("nsr-10", {"position": "exterior"}, 1.0, "no two opposite faces"),
    ],
)
def test_a_joints_coefficient_names_its_row(code, changes, gamma, row):
    (step,) = steps_named(report(JOINT.replace(**changes), code), "γ")
    assert step.expression.value == gamma and row in str(step.label)
