"""Sheets to fill in as drawn, and their Spanish."""

import re

import openpyxl
import polars as pl
import pytest
from support.folders import EXAMPLES

from puntal.buildings.sheet_layout import cells_of, find_blocks
from puntal.buildings.template import read_template
from puntal.checks.table import check_table
from puntal.members import KINDS, Column, Wall
from puntal.tables import read_members
from puntal.tables.as_drawn import AS_DRAWN
from puntal.tables.fields import match_fields
from puntal.tables.headers import Renames
from puntal.tables.names import vocabulary
from puntal.tables.sources import read_grids
from puntal.tables.templates import template_frame, titles_of, write_template


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("units", "lang"), [("mks", "es"), ("us", "en")])
def test_a_drawn_template_holds_all_that_a_verdict_needs(kind, units, lang):
    table = read_members(template_frame(KINDS[kind], units, lang, as_drawn=True))
    assert not table.remarks and not table.extras.width
    assert set(AS_DRAWN[kind].fields) - {"v_demand"} <= {use.field for use in table.columns}
    assert check_table(table, summary=True).frame()["verdict"].to_list() == ["passes"]


@pytest.mark.parametrize("kind", KINDS.values())
def test_every_spanish_header_is_read_as_its_own_field(kind):
    titles, words = titles_of(kind, "es", as_drawn=True), vocabulary(kind)
    assert {name: words.fields(titles[name]) for name in words.specs} == {name: [name] for name in words.specs}


def test_a_spanish_workbook_has_spanish_headers_lists_and_round_numbers(tmp_path):
    write_template(Wall, path := tmp_path / "muros.xlsx", "mks", "es", as_drawn=True)
    sheet, guide = openpyxl.load_workbook(path).worksheets
    row = dict(zip(*sheet.values, strict=True))
    assert not any("_" in header for header in row)
    assert (row["elemento"], row["clase del muro"]) == ("muro", "especial")
    assert (row["resistencia del concreto [kgf/cm2]"], row["carga axial [tonf]"]) == (280, 120)
    assert [each.formula1 for each in sheet.data_validations.dataValidation] == ['"especial,intermedio,ordinario"']
    assert next(line[3] for line in guide.values if line[0] == "espesor [cm]").startswith("thickness, ")
    assert read_members(path).groups[0].members.wall_class[0] == "special"


@pytest.mark.parametrize("kind", KINDS.values())
def test_the_released_template_keeps_its_headers_in_spanish(kind):
    assert template_frame(kind, "mks", "es").columns == template_frame(kind, "mks", "en").columns


@pytest.mark.parametrize("kind", [Wall, Column])
def test_a_spanish_reinforcement_sheet_reads_as_the_english_one(kind):
    """Even in a row for every pier and every column, where a pier's header might be taken for a column's field."""

    def fields(frame):
        row = {header: ["*" if at < 3 else "2Ø8@20" if dtype == pl.String else "1"] for at, (header, dtype) in
               enumerate(frame.schema.items())}  # fmt: skip
        labels, cells, drawn = cells_of(kind, find_blocks(read_grids(pl.DataFrame(row)), Renames())[kind], Renames())
        matched = {name: match.cells for name, match in match_fields(kind, cells, Renames())[0].items()}
        return {name: each.index for name, each in (labels | drawn | matched).items()}

    template = read_template(EXAMPLES / "etabs.xlsx", "mks", "es", drawn=True)
    assert not re.search("_|story|pier", " ".join(template.sheet.columns))
    assert fields(template.sheet) == fields(template.frame)
