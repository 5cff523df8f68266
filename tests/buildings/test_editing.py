"""A changed sheet must read as one that was typed that way by hand."""

import io
from pathlib import Path

import pytest
import xlsxwriter
from polars.testing import assert_frame_equal

from puntal.buildings import check_building
from puntal.buildings.editing import Change, EditableSheet
from puntal.buildings.rechecking import Rechecker
from puntal.members import Column, Wall

EXPORT = Path(__file__).parents[2] / "examples" / "etabs.xlsx"
HEADER = [
    "story",
    "pier",
    "fc [MPa]",
    "fy [MPa]",
    "rho_v [%]",
    "rho_h [%]",
    "boundary_steel [mm2]",
    "boundary_length [cm]",
]
ROWS = [["Tower A"], HEADER, ["*", "*", 25, 420, 0.3, 0.3, 800, 30], ["story 1", "P3", 27.5, "", 0.4, 0.5, 400, ""]]
BY_HAND = """story,pier,column,fc [MPa],fy [MPa],rho_v [%],rho_h [%],boundary_steel [mm2],bars_h,boundary_bars,bars,\
boundary_length [m],corner_bars,bars_at,tie_legs_3
*,*,,25,420,0.3,0.3,800,,,,0.3,,,
Story1,P3,,27.5,,0.4,,,2Ø10@20 cm,6Ø16,,0.4,,,
Story2,P1,,,,,,,2Ø12@20 cm,,,0.455,,,
Story1,P6,,,,,,,,,,,4Ø20,1: 8Ø20,
Story1,,C1,,,,,,,,8Ø20,,,,3"""
CHANGES = [
    Change(Wall, "Story1", "P3", {"bars_h": "2Ø10@20 cm", "boundary_bars": "6Ø16", "boundary_length": 400.0}),
    Change(Wall, "Story2", "P1", {"bars_h": "2Ø12@20 cm", "boundary_length": 455.0}),
    Change(Wall, "Story1", "P6", {"corner_bars": "4Ø20", "bars_at": "1: 8Ø20"}),
    Change(Column, "Story1", "C1", {"bars": "8Ø20", "tie_legs_3": 3.0}),
]


def sheet(suffix):
    if suffix == "csv":
        return "\n".join(";".join(str(cell).replace(".", ",") for cell in row) for row in ROWS).encode()
    with xlsxwriter.Workbook(contents := io.BytesIO(), {"in_memory": True}) as book:
        page = book.add_worksheet("steel")
        for index, row in enumerate(ROWS):
            page.write_row(index + 2, 1, row)
    return contents.getvalue()


@pytest.fixture(scope="module")
def by_hand():
    return check_building(EXPORT, BY_HAND.encode())


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_bars_replace_a_rows_ratios_or_get_a_row(suffix, by_hand):
    contents, written = EditableSheet(sheet(suffix), by_hand.read.choices).with_bars(CHANGES)
    assert written == suffix
    assert_frame_equal(check_building(EXPORT, contents).frame().drop("notes"), by_hand.frame().drop("notes"))


def test_an_edit_keeps_its_meaning_under_a_header_with_a_unit_and_keeps_the_other_way(by_hand):
    typed = "story,pier,fc [MPa],bars_v [mm]\nStory1,P1,25,2Ø8@250 EW".encode()
    contents, _ = EditableSheet(typed, by_hand.read.choices).with_bars(
        [Change(Wall, "Story1", "P1", {"bars_v": "2Ø10@20"})]
    )
    assert contents.decode("utf-8-sig").splitlines()[1] == "Story1,P1,25,2Ø10@200 mm,2Ø8@250 mm"


def test_checking_only_what_changed_is_checking_it_all():
    before = check_building(EXPORT, EXPORT.with_name("reinforcement.csv"))
    changes = [*CHANGES, Change(Wall, "Story2", "P6", {"boundary_bars": "4Ø10"})]
    editor = Rechecker(before)
    editor.checked([*CHANGES[1:], Change(Wall, "Story1", "P4", {"bars_h": "2Ø6@40 cm"})])  # which is then taken back
    contents, _ = editor.sheet.with_bars(changes)
    quick, whole = (
        each.frame().sort("id", "check") for each in (editor.checked(changes), check_building(EXPORT, contents))
    )
    assert_frame_equal(quick, whole)
    assert not whole.equals(before.frame().sort("id", "check"))
