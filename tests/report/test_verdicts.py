"""The report that an engineer signs."""

import io
import re

import polars as pl
import pytest
from support.calculator import CALCULATOR, KEYS, rounding_error
from support.folders import EXAMPLES
from support.reports import blocks_of, page, pdf_text, text_of

from puntal import Joint, Wall, write_report
from puntal.core.style import Style
from puntal.report.calculation import Plain, typeset
from puntal.report.contents.front import TitleBlock
from puntal.report.document import Banner, Equations, Heading, Picture, Table
from puntal.report.making import Request, make_report

# Vn = (0.17 √28 + 0.0025 · 420) · 6000 · 250 = 2924 kN, and Ve = 1.5 · (0.8 + 0.01337 · 30000^(1/3)) · 1500 = 2735 kN.
SLENDER = Wall(
    height=3000, total_height=30000, length=6000, thickness=250, fc=28, rho_v=0.0025, fy_v=420, rho_h=0.0025, fy_h=420,
    boundary_steel=6000, fy_boundary=420, boundary_length=600, axial_load=3e6, shear_demand=1.5e6, moment_demand=15e9,
)  # fmt: skip
BUILDING = {"source": EXAMPLES / "etabs.xlsx", "reinforcement": EXAMPLES / "reinforcement.csv"}
JOINTS = EXAMPLES.parent / "tests" / "assessment" / "cases" / "joints.csv"


def blocks(source, kind, **options):
    return list(blocks_of(make_report(source, Request(**options)).document.blocks, kind))


def lines(source, units, **options):
    found = blocks(source, Equations, units=units, **options)
    return [typeset(step, Plain(), units) for each in found for step in each.steps]


def pages(pdf):
    return len(re.findall(rb"/Type\s*/Page\b", pdf))


def test_the_verdict_comes_first_under_a_title_block(puntal, tmp_path):
    boxes = ("--project", "Los Robles", "--author", "A. Pérez", "--checker", "B. Ruiz", "--date", "2 de mayo")
    pl.DataFrame(
        {Wall.spec(k).dimension.header(k): v / Wall.spec(k).dimension.scale() for k, v in SLENDER.given().items()}
    ).write_csv(source := tmp_path / "w.csv")
    assert puntal("report", source, "--lang", "es", *boxes, "--revision", "B", "-o", tmp_path / "r.pdf").code == 0
    text = pdf_text(pdf := (tmp_path / "r.pdf").read_bytes())
    assert all(words in text.partition("NO CUMPLE")[0] for words in (*boxes[1::2], "Firma"))
    assert all(words in text for words in ("2735 kN", "2193 kN", "1.25")) and text.count("empalmes") == 1
    assert pages(pdf) <= 3 and "Anexo" not in text and "Barda" not in text


def test_the_template_of_a_joint_gets_a_verdict_though_it_gives_no_shear(puntal, tmp_path):
    puntal("template", "joint", "--drawn", "-o", source := tmp_path / "j.csv")
    assert blocks(source, Banner) and not blocks(Joint(**Joint.example), Banner)


def test_a_wall_that_passes_outside_its_method_s_range_says_so_beside_its_verdict(puntal):
    source = EXAMPLES / "masonry.csv"  # M3 has an opening, and M2 is unlike the tests
    whole, _, pierced, plain = blocks(source, Banner)
    assert "range: 2." in whole.detail and (plain.tone, pierced.tone) == ("good", "warn")
    assert "Outside the range" in pierced.detail and "Outside" not in plain.detail
    screen = puntal("check", source, "--summary").out
    assert re.search(r"M3 .* passes +\[2]", screen) and "[2] outside the range" in screen


def test_a_note_s_own_numbers_take_the_decimal_comma():
    assert "mínimo de 0,5 %" in text_of(page(SLENDER.replace(design_drift=0.01), lang="es", decimal_comma=True))


def test_estimates_are_an_annex_or_else_for_members_without_demands():
    verdict, _, annex = text_of(page(SLENDER, annex=True)).partition("Annex")
    assert "FAILS" in verdict and "nearest tests" not in verdict
    assert "nearest tests" in annex and "drift at yield" in annex and "FAILS" not in annex
    unloaded = Wall(**Wall.example)
    assert not blocks(unloaded, Banner)
    assert [each.verdict for each in blocks(unloaded, Banner, code="nsr-10")] == ["NOT CHECKED IN FULL"]


@pytest.mark.parametrize(
    ("units", "alpha", "ceiling", "exact"),
    # 1 MPa is 10.197 kgf/cm² and 145.04 psi, whose roots take the code's 0.17 to 0.54286 and 2.0473.
    [("si", "0.17", "0.83", "0.17"), ("mks", "0.53", "2.65", "0.53 · 1.0243"), ("us", "2", "10", "2 · 1.0237")],
)
def test_constants_read_as_the_code_prints_them_and_their_numbers_are_exact(units, alpha, ceiling, exact):
    heavy = SLENDER.replace(rho_h=0.01)
    found = {line.symbol: line for line in reversed(lines(heavy, units))}
    assert (found["α_c"].result, found["V_max"].formula) == (alpha, f"{ceiling} · √(f′_c) · A_cv")
    assert found["V_c"].substituted.startswith(f"{exact} · √") and found["V_s"].formula == "ρ_h · f_yh · A_cv"
    text = text_of(page(heavy, units=units))
    assert (f"{exact} is 0.17 in MPa" in text) == (f"{alpha} λ √fc Acv (0.17 in MPa)" in text) == (units != "si")
    assert not found["ω_v"].substituted.endswith("· 1")


def test_a_limit_is_shown_only_where_it_acts():
    found = {line.symbol: line for line in reversed(lines(SLENDER.replace(fy_h=750, rho_h=0.001), "si"))}
    assert found["V_s"].formula == "ρ_h · min(f_yh, 690) · A_cv"
    assert found["V_n"].formula == "V_c + V_s" and "√" not in found["V_max"].formula  # that of sliding acts


@pytest.mark.parametrize(("code", "units"), [("aci318-25", "mks"), ("aci318-19", "si"), ("nsr-10", "us")])
def test_every_line_checks_on_a_calculator(code, units):
    sources = (SLENDER, EXAMPLES / "drawn.csv", JOINTS, EXAMPLES / "masonry.csv")
    found = [line for source in sources for line in lines(source, units, code=code)]
    assert sum(bool(line.substituted) for line in found) > 100
    for line in found:
        if line.substituted:
            typed = line.substituted.translate(KEYS)
            slack = rounding_error(typed) + 1e-4 * abs(float(line.result))
            assert eval(typed, CALCULATOR) == pytest.approx(float(line.result), abs=slack), line
        assert not any(re.search(r"\b([\d.]+) [≤≥] (.* = )?\1$", condition) for condition in line.conditions), line


def test_a_ratio_just_over_one_reads_the_same_on_screen_and_on_paper(puntal, tmp_path):
    # The least strength of a special wall's concrete is 20.5 MPa, so this ratio is 1.0002.
    table = pl.read_csv(EXAMPLES / "drawn.csv")[:1].with_columns(fc=pl.lit("20.495 MPa"))
    table.write_csv(source := tmp_path / "w.csv")
    assert re.search(r"concrete-strength .* 1\.01 +fails", puntal("check", source).out)
    assert "20.5 MPa 20.495 MPa 1.01 fails" in text_of(page(source))


def test_a_half_is_rounded_up_as_excel_and_the_page_do():
    assert [Style().ratio(each) for each in (0.125, 15 / 24, 0.285, 1.0)] == ["0.13", "0.63", "0.29", "1.00"]


def test_a_building_has_plans_a_table_and_a_page_for_each_failure():
    report = make_report(BUILDING["source"], Request(reinforcement=BUILDING["reinforcement"], lang="es", units="mks"))
    summary = next(blocks_of(report.document.blocks, Table))
    failing = [row[0].text for row in summary.rows if row[-1].text == "no cumple"]
    assert "C3 / Story1" in failing and len(failing) < len(summary.rows)
    assert [each.text for each in blocks_of(report.document.blocks, Heading) if each.anchor] == failing
    assert len(list(blocks_of(report.document.blocks, Picture))) == 3 + 2 * len(failing)
    assert pages(report.render("pdf")) == 2 + len(failing)
    chosen = blocks(BUILDING["source"], Heading, reinforcement=BUILDING["reinforcement"], ids=["P6 / Story1"])
    assert [each.text for each in chosen if each.anchor] == ["P6 / Story1"]


def test_word_has_the_same_verdict_with_its_own_equations_and_pictures(tmp_path):
    import docx

    write_report(SLENDER, tmp_path / "r.docx", code="aci318-25", author="A. <Pérez> & Co.\x01")
    file = docx.Document(tmp_path / "r.docx")
    boxes, checks = ([[cell.text for cell in row.cells] for row in table.rows] for table in file.tables[:2])
    assert "A. <Pérez> & Co." in boxes[1][0] and checks[1][-4:] == ["2735 kN", "2193 kN", "1.25", "fails"]
    assert any(line.text.startswith("FAILS") for line in file.paragraphs)
    assert len(file.inline_shapes) == 2 and file.element.xml.count("<m:rad>") >= 2
    annexed = make_report(SLENDER, Request(annex=True, title_block=TitleBlock(project="P"))).render("docx")
    assert any(line.text.startswith("Annex") for line in docx.Document(io.BytesIO(annexed)).paragraphs)
