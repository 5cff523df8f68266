"""Tables and buildings on the page, in real Chromium."""

import zipfile

import openpyxl
from web.actions import ENTER, drop, enter, paste
from web.samples import EXAMPLES, HEADER, MARKUP, cells


def ids(page):
    return page.texts("#rows td:first-child")


def test_pasted_cells_are_corrected_sorted_and_downloaded(page):
    page.open("#v=1&view=table")
    paste(page, cells(HEADER.replace("thickness [mm]", f"{MARKUP}z"), **{"B": 25, MARKUP: 36, "C": 16}))
    page.choose("#option-member", "wall")
    assert "thickness" in page.text(".fault")
    page.choose("#column-3", "thickness")
    assert "no unit" in page.text(".fault")
    page.type("#unit-3", "mm" + ENTER)
    page.choose("#option-method", "aci318-08")
    assert page.texts("#rows td:nth-child(4)") == ["690.0", "765.0", "615.0"]
    page.click("#sort-3")
    assert ids(page) == ["C", "B", MARKUP]
    page.press(ENTER)
    assert ids(page) == [MARKUP, "B", "C"]
    assert page.count("#x") == 0
    sheet = openpyxl.load_workbook(page.download("#workbook", "results.xlsx")).active
    assert [cell.value for cell in sheet["D"][1:]] == [690, 765, 615]
    assert page.download("#report", "report.pdf").read_bytes().startswith(b"%PDF")


def test_a_spanish_sheet_is_dropped_or_chosen(page):
    page.open("#v=1&view=table&lang=es&units=mks")
    drop(page, walls=cells(**{f"M{number}": 25 for number in range(1, 103)}).encode())
    page.click("#next")
    assert ids(page) == ["M101", "M102"]
    page.find("#file").send_keys(str(EXAMPLES / "muros.csv"))
    page.until(lambda: page.texts("#table h2")[:1] == ["muros.csv"])
    assert (page.value("#column-4"), page.value("#unit-4"), page.text("#sort-3")) == (
        "thickness",
        "cm",
        "resistencia [tonf]",
    )


def test_a_building_opens_on_its_plan_and_a_piers_bars_are_changed(page):
    page.open("#v=1&view=table", width=1366, height=720)
    page.find("#file").send_keys(str(EXAMPLES / "etabs.xlsx"))
    assert openpyxl.load_workbook(page.download("#reinforcement", "reinforcement.xlsx")).active.max_row > 5
    page.find("#file-reinforcement").send_keys(str(EXAMPLES / "reinforcement.csv"))
    page.click('#plan [data-id="P3 / Story1"]')
    assert (page.text("#overall"), page.text("#verdict-word"), page.count("#check-diagram svg")) == (
        "FAILS",
        "FAILS",
        1,
    )
    assert page.script("return [...document.querySelectorAll('.scroll')].every(e => e.scrollWidth <= e.clientWidth)")
    enter(page, "#bars-boundary_bars", "6Ø16")
    assert page.text("#verdict-word") == "PASSES"
    page.driver.refresh()
    assert (page.value("#bars-boundary_bars"), page.text("#verdict-word")) == ("6Ø16", "PASSES")
    assert "Story1,P3,,,,,,,6Ø16" in page.download("#changed-sheet", "reinforcement.csv").read_text(encoding="utf-8")
    page.click('#verdicts [data-id="P6 / Story1"]')
    before = page.text("#check-ratio")
    enter(page, "#bars-bars_at", "1: 0 / 3: 0")
    assert float(page.text("#check-ratio")) > float(before)
    enter(page, "#bars-boundary_length", "x")
    assert "'x' is not a number" in page.text("#opened .fault")
    enter(page, "#bars-boundary_length", "45 cm")
    assert "Story1,P6,,,,,,,,450," in page.download("#changed-sheet", "reinforcement.csv").read_text(encoding="utf-8")
    page.click("#estimates summary")
    page.find("#rows")
    assert "not V3" in page.text("#estimates")


def test_a_dropped_sheet_joins_its_building_and_changed_bars_are_not_lost_unasked(page):
    page.open("#v=1&view=table")
    steel = (EXAMPLES / "reinforcement.csv").read_bytes()
    drop(page, steel=steel, model=(EXAMPLES / "etabs.xlsx").read_bytes())
    page.click('#plan [data-id="P3 / Story1"]')
    enter(page, "#bars-boundary_bars", "6Ø16")
    page.find("#changed")
    page.script("window.asked = []; window.confirm = (words) => asked.push(words) > 1")  # no, and then yes
    enter(page, "#cells", "x")
    assert ("P3 / Story1" in page.script("return asked[0]"), page.text("#verdict-word")) == (True, "PASSES")
    drop(page, stronger=steel.replace("4Ø12".encode(), "8Ø16".encode()))
    page.until(lambda: not page.count("#changed"))
    page.click('#plan [data-id="P3 / Story1"]')
    assert page.value("#bars-boundary_bars") == "8Ø16"


def test_a_large_file_outlasts_a_reload(page, tmp_path):
    (large := tmp_path / "large.xlsx").write_bytes((EXAMPLES / "etabs.xlsx").read_bytes())
    with zipfile.ZipFile(large, "a") as book:
        book.writestr("xl/media/image1.png", bytes(6_000_000))
    page.open("#v=1&view=table")
    page.find("#file").send_keys(str(large))
    page.find("#file-reinforcement")
    page.driver.refresh()
    assert page.text("#table h2:not(:empty)") == "large.xlsx: an ETABS export"


def test_a_pass_outside_its_methods_range_says_so_beside_the_verdict(page):
    page.open("#v=1&view=table&lang=en")
    drop(page, **{"masonry.csv": (EXAMPLES / "masonry.csv").read_bytes()})  # M3 has an opening
    assert page.text(".banner .doubt").startswith("2 outside")
    assert page.count("#verdicts .status.outside-range") == 2
    page.click('#verdicts [data-id="M3"]')
    assert page.text(".banner.is-warning #verdict-word + .doubt") == "outside the range of its method"
    assert page.text("#verdict-word") == "PASSES" and "openings are not validated" in page.text("#check-notes")
