"""``puntal check`` on an export. Expected numbers are worked out by hand or by structuralcodes."""

import math
import runpy
from pathlib import Path

import numpy as np
import openpyxl
import polars as pl
import pytest
from support.folders import EXAMPLES
from support.peer_bending import reduced_moment

from puntal import PuntalError
from puntal.buildings import building_results, check_building, families

EXPORT, SHEET, CASES = EXAMPLES / "etabs.xlsx", EXAMPLES / "reinforcement.csv", Path(__file__).parent / "cases"
C_PIER, STEEL = ((CASES / name).read_text(encoding="utf-8") for name in ("c-pier.csv", "steel.csv"))
C_LEGS = '"(0, 2250) (0, 0) (3000, 0) (3000, 2250)"'
TONF = 9806.65


def lines(checked, id=None):
    frame = checked.frame()
    return {row["check"]: row for row in (frame.filter(id=id) if id else frame).rows(named=True)}


def c_pier(export=C_PIER, **columns):
    header, row = STEEL.splitlines()
    steel = f"{','.join([header, *columns])}\n{','.join([row, *columns.values()])}\n"
    return check_building(export.encode(), steel.encode())


def check(model, code=None, **options):
    return check_building([table.encode() for table in model.tables()], model.steel.encode(), code, **options)


@pytest.fixture(scope="module")
def example():
    return check_building(EXPORT, SHEET, "aci318-19")


def test_a_c_without_its_legs_gets_a_reason_and_no_number():
    (row,) = lines(c_pier()).values()
    assert (row["verdict"], row["ratio"]) == ("not-checked", None)
    assert "several legs" in row["notes"] and "give its legs" in row["notes"]


def test_a_c_takes_each_shear_on_the_legs_that_carry_it():
    found, stress = lines(c_pier(legs=C_LEGS)), 0.25 * math.sqrt(25) + 0.0025 * 420
    assert found["shear"]["ratio"] == pytest.approx(1300 / (0.6 * stress * 3 * 200)) == pytest.approx(1.57, abs=0.005)
    # The flanges are 4/3 as high as long, for which Ωv is 7/6.
    assert found["shear-3"]["ratio"] == pytest.approx(7 / 6 * 2500 / (0.6 * stress * 2 * 2.25 * 200))
    assert found["flexure"]["demand"] == pytest.approx(math.hypot(7500, 1950)) and "section" not in found


def test_a_web_alone_leaves_the_rest_unchecked_and_the_sheets_flanges_do_not():
    web = {"thickness [mm]": "200"}
    found = lines(c_pier(**web))
    assert found["shear"]["ratio"] == pytest.approx(1.57, abs=0.005)
    assert found["section"]["verdict"] == "not-checked" and "shear-3" not in found
    found = lines(c_pier(**web, section_shape="C", **{"boundary_length [mm]": "200", "boundary_width [mm]": "2350"}))
    assert found["shear-3"]["verdict"] == "fails" and "section" not in found


def test_the_same_bars_serve_thick_and_thin_legs():
    header = "story,pier,fc [MPa],fy [MPa],bars_v,bars_h,boundary_bars,legs"
    legs = '"(0, 0) (3000, 0) x 200 / (0, 0) (0, 1500) x 300 / (3000, 0) (3000, 1500) x 300"'
    steel = f"{header}\n*,*,25,420,2Ø10@20 cm,2Ø10@20 cm,12Ø25,{legs}"
    found, bars = lines(check_building(C_PIER.encode(), steel.encode(), seismic_share=0)), 50 * math.pi / 200
    assert found["shear"]["capacity"] == pytest.approx(0.6 * 3 * (0.25 * 5 * 200 + bars * 420))
    # The flanges are twice as high as long, which lowers the concrete's share and keeps φ at 0.75.
    assert found["shear-3"]["capacity"] == pytest.approx(0.75 * 3 * (0.17 * 5 * 300 + bars * 420))
    assert found["horizontal-steel"]["capacity"] == pytest.approx(100 * bars / 300)


def test_legs_of_unknown_thickness_are_a_warning():
    found = lines(c_pier(C_PIER.replace(",500", ",561"), legs=C_LEGS))
    assert found["section"]["verdict"] == "warning" and "their mean" in found["section"]["notes"]


def test_the_l_of_the_example_under_its_worst_signs_beside_structuralcodes(example):
    outline = [(-100, -100), (3000, -100), (3000, 100), (100, 100), (100, 2000), (-100, 2000)]
    bar, across = math.pi * 64, (-64, 64)  # 100 - 20 of cover - 8 of tie - 8
    bars = [(x, y, bar) for x in (-64, 64, 2736, 2964) for y in across] + [
        (x, y, bar) for x in across for y in (1736, 1964)
    ]
    # The web's bars of 8 mm at 200, between the corner and each end's 300.
    bars += [(x, y, math.pi * 16) for x in np.arange(200, 2700, 200) for y in (-68, 68)]
    bars += [(x, y, math.pi * 16) for y in np.arange(200, 1700, 200) for x in (-68, 68)]
    pier = example.member("P6 / Story1")
    finding, case = pier.governing("flexure")
    demand = pier.demands.row(case, named=True)
    assert pier.demands.filter(combination="0.9D+E", location="Bottom").select("M2", "M3").n_unique() == 4
    assert demand["N"] == pytest.approx(0.9 * 48 * TONF) and demand["M2"] * demand["M3"] > 0
    strength = reduced_moment(outline, bars, 25, 420, demand["N"], demand["M2"], demand["M3"])
    assert lines(example, pier.id)["flexure"]["capacity"] == pytest.approx(strength / 1e6, rel=0.005)
    assert finding.ratio[case] == lines(example, pier.id)["flexure"]["ratio"]


def test_a_short_pier_of_a_tall_building_is_amplified_by_the_buildings_height(model):
    model.sections.clear()
    for level in range(12):
        model.section(f"S{level}", "tall", level)
    for level in range(3):
        model.section(f"S{level}", "low", level)
    model.force("E", -300, 100, 200, "S0", "low")
    dynamic = 0.8 + 0.01337 * 30_000 ** (1 / 3)
    assert lines(check(model), "low / S0")["shear"]["demand"] == pytest.approx(100 * 1.5 * dynamic)
    assert lines(check(model, seismic_share=0.5), "low / S0")["shear"]["demand"] == pytest.approx(50 + 75 * dynamic)
    assert "by the building's height" in next(row for row in model.check("aci318-25") if row["combination"])["notes"]


def test_one_factor_for_the_pier_and_the_governing_combination_for_each_check(model):
    model.force("sheared", -300, 500, 600)
    model.force("bent", -300, 100, 1200)
    found = lines(check(model))
    assert (found["shear"]["combination"], found["flexure"]["combination"]) == ("sheared", "bent")
    assert found["vertical-steel"]["combination"] is None
    assert found["shear"]["capacity"] == pytest.approx(0.75 * 600 * (1.25 + 0.003 * 420))
    (row,) = model.check("aci318-25")
    assert row["demand/reduced"] != pytest.approx(found["shear"]["ratio"]) and "once for the pier" in row["notes"]


@pytest.mark.parametrize("code", ["aci318-25", "aci318-19"])
def test_assess_agrees_or_says_why(code, model):
    model.force("only", -300, 100, 1200)
    (row,) = model.check(code)
    assert row["demand/reduced"] == pytest.approx(lines(check(model, code))["flexure"]["ratio"], rel=1e-3)
    assert "puntal check" not in row["notes"]
    checked = check_building(EXPORT, SHEET, code).frame().filter(pl.col("check").is_in(["shear", "flexure"]))
    both = (
        building_results(EXPORT, SHEET, code).frame().join(checked.group_by("id").agg(pl.col("ratio").max()), on="id")
    )
    apart = both.filter((pl.col("demand/reduced") / pl.col("ratio") - 1).abs() > 0.01)
    assert apart.height < both.height and apart["notes"].str.contains("puntal check").all()


@pytest.mark.parametrize(
    ("extra", "name"), [({"step": "Max"}, "loads"), ({"kind": "LinStatic"}, "loads"), ({"t": 200}, "torsion")]
)
def test_a_doubt_in_the_export_withholds_a_pass(model, extra, name):
    model.force("C1", -300, 100, 200, **extra)
    assert lines(check(model))[name]["verdict"] == "not-checked"


def test_a_bad_cell_is_named_and_hides_no_failure(model, puntal, tmp_path):
    model.force("broken", -300, "x", 200)
    model.force("strong", -300, 9000, 200)
    found = lines(check(model))
    assert (found["shear"]["verdict"], found[None]["combination"]) == ("fails", "broken")
    assert puntal("check", *model.save(tmp_path), "--summary").code == 1


def test_batches_change_nothing(example, monkeypatch):
    monkeypatch.setattr(families, "_BATCH", 25)
    in_batches = check_building(EXPORT, SHEET, "aci318-19")
    assert len(list(in_batches.families[0].batches())) > 3
    assert sorted(map(str, in_batches.frame().rows())) == sorted(map(str, example.frame().rows()))


def test_the_summary_leads_with_the_worst_and_names_what_is_left_out(puntal, tmp_path):
    job = ("check", EXPORT, "--reinforcement", SHEET)
    run = puntal(*job, "--estimate", "--lang", "es")
    assert run.code == 0 and max(map(len, run.out.splitlines())) <= 120
    assert [line.split()[0] for line in run.out.splitlines()[2:5]] == ["C3", "P3", "P5"]
    assert "columnas de acero: C5 (3, " in run.out and "vigas: B1, B2 (6, " in run.out and "| estimada" in run.out
    puntal(*job, "--summary", "--code", "nsr-10", "-o", tmp_path / "command.csv")
    check_building(EXPORT, SHEET, "nsr-10", summary=True).save(tmp_path / "call.csv")
    assert (tmp_path / "command.csv").read_bytes() == (tmp_path / "call.csv").read_bytes()
    frame = pl.read_csv(tmp_path / "call.csv")
    assert frame.height == frame["id"].n_unique() == 28 and frame["notes"].str.contains("steel columns").sum() == 1
    assert puntal(*job, "--phi", 0.6).code == puntal(*job, "--id", "P9 / Story1").code == 2
    assert "puntal template" in puntal("check", EXPORT, "--summary").out


def test_the_plan_shows_every_member_in_its_place(example, puntal, tmp_path):
    plans = example.plans()
    assert next(iter(plans)) == "Story1" and len(plans) == 3
    failing = next(mark for mark in plans["Story1"].marks if getattr(mark, "label", "") == "fails")
    assert [np.mean(ring, axis=0).tolist() for ring in failing.outlines][:2] == [[7.5, 0], [12.75, 0]]
    assert {"P5\n?", "P6\n0.81!*"} <= {getattr(mark, "words", "") for mark in plans["Story1"].marks}
    assert puntal("check", EXPORT, "--reinforcement", SHEET, "-o", tmp_path / "plan.pdf").code == 0
    assert b"/Count 3" in (tmp_path / "plan.pdf").read_bytes()
    with pytest.raises(PuntalError, match="where its members stand"):
        c_pier().draw(tmp_path / "plan.png")


def test_the_template_lists_sections_and_sketches_legs_and_can_be_filled(puntal, tmp_path):
    path = tmp_path / "sheet.xlsx"
    assert puntal("template", EXPORT, "-o", path, "--drawn").code == 0
    book = openpyxl.load_workbook(path)
    assert len(book["sketches"]._images) == 1
    sheet, header = book.worksheets[0], [cell.value.split()[0] for cell in book.worksheets[0][1]]
    assert [row[header.index("column")] for row in sheet.values][-2:] == ["C40x50", "D45"]
    walls = {"bars_v": "2Ø8@20 cm", "bars_h": "2Ø8@20 cm", "boundary_bars": "4Ø16", "fy_v": 420, "fy_h": 420}
    columns = {"bars": "8Ø20", "ties": "3Ø10@10 cm", "fy_l": 420, "fy_t": 420, "cover": 40}
    for number, row in enumerate(list(sheet.values)[1:], 2):
        own = {**walls, "fy_boundary": 420} if row[1] else columns | ({"ties": "Ø10@10 cm"} if "D45" in row else {})
        for name, value in {"fc": 25, **own}.items():
            sheet.cell(number, header.index(name) + 1, value)
    book.save(path)
    checked = check_building(EXPORT, path)
    assert checked.frame().filter(check="flexure")["ratio"].count() == 28 and "sketches" not in str(checked.warnings)


def test_the_example_is_what_its_script_writes(tmp_path):
    runpy.run_path(str(EXAMPLES / "make_etabs.py"))["write"](tmp_path / "etabs.xlsx")
    made, kept = ([list(s.values) for s in openpyxl.load_workbook(path)] for path in (tmp_path / "etabs.xlsx", EXPORT))
    assert made == kept
