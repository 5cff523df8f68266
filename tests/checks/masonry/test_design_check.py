"""The design check, its command and its drawings, and the original program's input."""

from dataclasses import replace

import numpy as np
import pytest
from support.folders import EXAMPLES
from support.helpers import rows

from puntal import DesignCheck, MasonryWall, PuntalError, assess, check
from puntal.checks.masonry.drawings import crack_figure, frame_figure
from puntal.tables import read_members

FIGURE_3_3 = (EXAMPLES / "mpb.txt").read_text(encoding="utf-8")
WALL = MasonryWall(**MasonryWall.example)


def item(found, element, action):
    return next(each for each in found.items if (each.element.en, each.action.en) == (element, action))


def test_the_panel_ratio_is_demand_over_reduced_strength():
    strength = assess(WALL).strength
    assert check(WALL, 3e-3).ratio == pytest.approx(3e-3 / strength)
    assert check(WALL, 3e-3, phi=0.6).ratio == pytest.approx(3e-3 / (0.6 * strength))
    assert (check(WALL, 2e-3).verdict, check(WALL, 2 * strength).verdict) == ("passes", "fails")


def test_a_program_may_build_a_check_from_its_own_items():
    found = check(WALL, 2e-3)
    panel = replace(found.items[0], demand=3e-3, capacity=2e-3)
    rest = "frame_pressure", "thrusts", "diagrams", "opening", "status", "messages"
    own = DesignCheck(
        WALL, found.method, found.governs, items=(panel,), **{name: getattr(found, name) for name in rest}
    )
    assert (own.ratio, own.verdict) == (pytest.approx(1.5), "fails")
    assert replace(own, items=found.items[1:]).verdict == "passes"


def test_the_frame_takes_the_forces_of_the_design_pressure_or_of_the_peak():
    result, light, peak = assess(WALL), check(WALL, 3e-3), check(WALL, 3e-3, at_peak=True)
    assert (light.frame_pressure, peak.frame_pressure) == pytest.approx((3e-3, result.strength))
    pull = sum(peak.diagrams[name].axial[0] for name in ("left column", "right column"))
    assert pull == pytest.approx((result.parts["in_plane_force"] - 0.08 * 140) * 2900, rel=2e-3)
    assert item(light, "top beam", "bending").demand < item(peak, "top beam", "bending").demand / 3


def test_the_design_equations_load_the_frame_uniformly_at_the_face():
    force = assess(WALL, "freyre-2019").parts["in_plane_force"]
    found = check(WALL, 3e-3, "freyre-2019", at_peak=True)
    assert item(found, "top beam", "shear").demand == pytest.approx(force * 2900 / 2)
    assert item(found, "top beam", "torsion").demand == pytest.approx(force * 2900 / 2 * 70)
    assert item(found, "left column", "torsion").demand == pytest.approx(force * 2300 / 2 * 70)


def test_member_strengths_by_hand():
    """200 x 140, 284 mm² at 420 MPa 30 mm from the faces, 63 mm² stirrups of 250 MPa at 150 mm, fc 20 MPa."""
    found = check(WALL.replace(axial_stress=0), 1e-5)  # next to no axial force or torsion
    shear = 0.17 * 20**0.5 * 140 * 170 + 63 * 250 * 170 / 150
    assert item(found, "top beam", "shear").capacity == pytest.approx(shear, rel=2e-3)
    assert item(found, "top beam", "torsion").capacity == pytest.approx(2 * 0.85 * 156 * 96 * 31.5 * 250 / 150)
    assert item(found, "top beam", "axial force").capacity == pytest.approx(284 * 420)
    # The neutral axis falls at 29.8 mm, on the upper bars, so the lower ones act alone.
    moment = 142 * 420 * (170 - 142 * 420 / (0.85 * 20 * 140) / 2)
    assert item(found, "top beam", "bending").capacity == pytest.approx(moment, rel=0.01)


def test_missing_data_is_never_a_pass():
    bare = check(WALL.replace(beam_steel=None, stirrup_area=None, stirrup_spacing=None), 2e-3)
    assert bare.verdict == "not-checked"
    assert item(bare, "top beam", "bending").demand > 0 and np.isnan(item(bare, "top beam", "bending").ratio)
    assert any("give beam_steel, stirrup_area" in note for note in bare.notes)
    no_frame = check(WALL.replace(fm=None), 2e-3, "yield-line")
    assert no_frame.verdict == "not-checked" and not no_frame.diagrams
    assert np.isnan(check(WALL).ratio)


def test_bars_that_the_tension_alone_exhausts_fail():
    found = check(WALL.replace(column_steel=20, axial_stress=0), 3e-3, at_peak=True)
    assert item(found, "left column", "axial force").ratio > 1
    assert item(found, "left column", "bending").verdict.en == "fails"


@pytest.mark.parametrize(
    ("fields", "broken"),
    [
        ({}, set()),
        ({"length": 3700}, {"column spacing"}),  # 3500 between centres, over 1.5 x 2300
        ({"length": 4300, "height": 3300}, {"column spacing", "beam spacing"}),
        ({"right_column_depth": 120}, {"least size of the columns"}),
        ({"top_beam_width": 120}, {"least size of the top beam"}),
        ({"thickness": 90}, {"least thickness"}),
        ({"thickness": 95, "nominal_thickness": 100}, set()),
        ({"fc": 12}, {"least fc"}),
    ],
)
def test_ntc_limits(fields, broken):
    items = check(WALL.replace(**fields), 2e-3).items
    assert {
        each.action.en for each in items if each.element.en == "NTC limits" and each.verdict.en != "passes"
    } == broken


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        ((WALL, 3), {}, "plain numbers are MPa"),
        ((WALL, -1e-3), {}, "magnitude"),
        ((WALL, "high"), {}, "design pressure"),
        ((WALL, 3e-3), {"phi": 1.4}, "phi"),
        ((WALL.replace(fm=[4, 5]), 3e-3), {}, "one MasonryWall"),
        ((WALL.replace(fm=None), 3e-3), {}, "fm is not given"),
    ],
)
def test_bad_arguments(arguments, options, cause):
    with pytest.raises(PuntalError, match=cause):
        check(*arguments, **options)


def test_the_command_reads_each_row_s_demand_and_loses_no_row(puntal, tmp_path):
    sheet = tmp_path / "walls.csv"
    text = (EXAMPLES / "masonry.csv").read_text(encoding="utf-8").replace("w_demand", "design_pressure")
    sheet.write_text(text.replace(",2.5\n", ",strong\n").removesuffix("3.0\n"), encoding="utf-8")
    run = puntal("check", sheet, "--pressure", 200, "--units", "mks", "--format", "csv")
    first = {row["id"]: row for row in reversed(rows(run))}
    assert run.code == 1 and "not used" not in run.err
    assert float(first["M1"]["demand"]) == pytest.approx(3000 / 9.80665)
    assert first["M2"]["status"] == "invalid" and "strong" in first["M2"]["notes"]
    assert (float(first["M3"]["demand"]), first["M3"]["unit"]) == (200, "kgf/m2")


@pytest.mark.parametrize(
    "arguments", [("walls", "-m", "panel-closed"), ("masonry", "--id", "none"), ("masonry", "-m", "panel-closed")]
)
def test_the_command_refuses_what_it_can_not_check(puntal, arguments):
    assert puntal("check", *arguments).code == 2


def test_the_command_draws(puntal, tmp_path):
    run = puntal("check", EXAMPLES / "masonry.csv", "--id", "M3", "-o", tmp_path / "check.svg", "--lang", "es")
    assert run.code == 0 and "patrón de agrietamiento" in (tmp_path / "check.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(("length", "ridge"), [(3300, [[1150, 1150], [1750, 1150]]), (2000, [[800, 800], [800, 1500]])])
def test_both_crack_patterns(length, ridge):
    found = check(WALL.replace(length=length), 3e-3)
    central, *diagonals = (line.get_xydata() for line in crack_figure(found).axes[0].lines)
    assert central.tolist() == ridge
    assert [np.ptp(line[:, 0]) for line in diagonals] == [np.ptp(line[:, 1]) for line in diagonals] == [ridge[0][0]] * 4
    assert len(frame_figure(found).axes) == 4


def test_figure_3_3_gives_the_first_wall_of_figure_3_7(puntal):
    run = puntal("assess", EXAMPLES / "mpb.txt", "--units", "mks", "--format", "csv")
    assert float(rows(run)[0]["strength [kgf/m2]"]) == pytest.approx(761.032, rel=0.15)
    assert "clear sizes" in run.err
    assert puntal("curve", EXAMPLES / "mpb.txt").code == puntal("check", EXAMPLES / "mpb.txt", "-w", 3).code == 0


def test_several_walls_loads_and_openings_in_the_original_format():
    loaded = FIGURE_3_3.replace("P\t0.", "P 2.76D3").replace("hkd\t15", "hkd 20").replace("\n", "\r\n")
    stressed = FIGURE_3_3.replace("P\t0.", "P 0.8 kgf/cm2").replace("Aber\t0", "Aber 90\nopening_width 100")
    group = read_members((loaded + stressed + FIGURE_3_3.replace("Aber\t0", "Aber 90")).encode()).groups[0]
    walls = group.members
    assert walls.length.tolist() == [2350, 2300, 2300] and walls.clear_length.tolist() == [2000] * 3
    assert (walls.axial_load[0], walls.axial_stress[1]) == pytest.approx((2760 * 9.80665, 0.8 * 0.0980665))
    assert (walls.opening_width[1], walls.opening_height[1]) == (1000, 900)
    assert group.notes.status().tolist() == [0, 0, 3]  # the third opening has no width


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("tm\t12", "tm twelve", "line 5"),
        ("tm\t12", "tm 120 mm", "line 5"),
        ("DL", "XL", "unknown key 'XL'"),
        ("hm\t200\n", "", "lacks hm"),
        ("Fin", "fm 40", "repeats 'fm'"),
        ("P\t0.", "P 0.8", "unit of P is in doubt"),
    ],
)
def test_a_faulty_original_file_names_the_line(old, new, cause):
    with pytest.raises(PuntalError, match=cause):
        read_members(FIGURE_3_3.replace(old, new).encode())
