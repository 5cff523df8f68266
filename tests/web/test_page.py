"""The page's flows in real Chromium. The ``page`` fixture fails a test on any script error or breach of the policy."""

import re
import threading
import zipfile
from pathlib import Path
from urllib.parse import urlencode

import openpyxl
import pytest
from web.samples import EXAMPLES, HEADER, MARKUP, cells, long_wall, short_wall

from puntal import web
from puntal.members import KINDS
from puntal.web import members

# Users store addresses like this one: it must mean this wall for ever.
STORED = (
    "#v=1&view=member&lang=en&units=si&decimal=point&member=wall&method=aci318-08"
    "&f.height=1500&f.length=2000&f.thickness=150&f.fc=25&f.rho_h=0%2C25&f.fy_h=420"
)
TAB, ENTER, DOWN, LEFT = "\ue004", "\ue007", "\ue015", "\ue012"


def enter(page, selector, text):
    """All at once, and without waiting for the answer."""
    script = "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'))"
    page.script(script, page.find(selector), text)


def paste(page, text):
    enter(page, "#cells", text)
    page.find("#table .panel")


def drop(page, **contents):
    """Files by their names, from their bytes."""
    script = """const dataTransfer = new DataTransfer();
        for (const [name, bytes] of Object.entries(arguments[1]))
            dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
        arguments[0].dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}))"""
    page.script(script, page.find(".drop"), {name: list(data) for name, data in contents.items()})


def report(page):
    page.choose("#report-format", "html")
    return page.download("#report", "report.html").read_text(encoding="utf-8")


def ids(page):
    return page.texts("#rows td:first-child")


def test_every_word_of_the_page_has_both_languages():
    scripts = {path.name: path.read_text(encoding="utf-8") for path in Path(web.__file__).parent.glob("static/*.js")}
    pairs = re.findall(r"""^  "?([\w -]+)"?: \[\s*(["'].+?["']),\s+(["'].+["']),?\s*\],$""", scripts["words.js"], re.M)
    used = {key for script in scripts.values() for key in re.findall(r'\bt\("([^"]+)"', script)}
    assert len(used) > 80
    assert len({key for key, _, _ in pairs}) == len(pairs)
    assert used - {key for key, _, _ in pairs} == set()
    assert [key for key, *both in pairs if len({tuple(sorted(re.findall(r"\{\w+\}", one))) for one in both}) > 1] == []


def test_results_follow_typing_and_the_address_holds_the_case(page):
    page.open(STORED)
    assert page.text("#strength") == "690.0"
    page.type("#field-fc", "36,0")
    page.type("#field-length", "2 m")
    assert page.text("#strength") == "765.0"
    assert "765" in page.text("#comparison")
    page.type("#field-height", "1400")
    assert "1400" in page.text("#drawing")
    page.click("#working summary")
    assert "765" in page.text("#calculation .puntal-report")
    page.until(lambda: "f.height=1400" in page.driver.current_url)
    page.open("#" + page.driver.current_url.partition("#")[2])
    assert (page.value("#field-fc"), page.text("#strength")) == ("36,0", "765.0")
    assert "765 kN" in report(page)


def test_an_error_shows_at_its_field_and_takes_the_number_down(page):
    page.open(STORED)
    page.type("#field-height", "1,500")
    assert "write 1,5000 or 1500" in page.text("#error-height")
    assert (page.count("[aria-invalid=true]"), page.text("#strength")) == (1, "—")
    page.choose("#units", "us")
    assert page.value("#field-height") == "1,500 mm"
    page.type("#field-height", "1500 mm")
    assert (page.text("#error-height"), page.text("#strength")) == ("", "155.1")


def test_units_and_language_change_the_words_and_not_the_member(page):
    page.open(STORED.replace("f.height=1500", "f.height=1.500+m"))
    for name, value in (("#lang", "es"), ("#units", "mks"), ("#decimal", "comma")):
        page.choose(name, value)
    assert (page.value("#field-height"), page.value("#field-fc"), page.text("#strength")) == (
        "150",
        "254,9291",
        "70,36",
    )
    assert page.text("#readout .name") == "Resistencia"
    page.click("#tab-table")
    page.choose("#units", "us")
    page.driver.back()  # to the address in tonf
    assert (page.value("#field-length"), page.value("#units"), page.text("#strength")) == ("200", "mks", "70,36")
    page.choose("#units", "us")
    page.choose("#units", "si")
    assert page.value("#field-length") == "2000"


def test_a_late_answer_is_never_shown(page, monkeypatch):
    page.open(STORED)
    asked, release, read = threading.Event(), threading.Event(), members.read_case
    monkeypatch.setattr(members, "read_case", lambda call: (asked.set(), release.wait(30), read(call))[-1])
    page.script("""window.seen = [];
        new MutationObserver(() => seen.push(strength.textContent)).observe(readout, {childList: true})""")
    enter(page, "#field-fc", "16")
    assert asked.wait(30)
    enter(page, "#field-fc", "36")
    release.set()
    page.settle()
    assert page.script("return seen") == ["765.0"]


@pytest.mark.parametrize(
    "address", [STORED.replace("v=1", "v=2"), STORED.replace("units=si", "units=cgs"), STORED + "&f.new_field=1"]
)
def test_an_address_that_is_not_understood_gives_no_number(page, address):
    page.open(address)
    assert re.search("newer puntal|new_field", page.text("main"))
    assert "690" not in page.text("main")


def test_a_stored_column_keeps_its_shear(page):
    page.open("#v=1&member=column&f.depth=400&f.width=400&f.shear_span=600&f.fc=28&f.rho_t=0&f.v_demand=75")
    assert page.value("#field-shear_demand") == "75"


def test_every_kind_opens_by_keyboard(page):
    page.open()
    page.press(TAB * 8)
    for kind in KINDS:
        assert (page.script("return document.activeElement.id"), page.value("#kind")) == ("kind", kind)
        assert float(page.text("#strength")) > 0
        assert page.count("#drawing svg, #comparison svg, #curve svg") == 3
        page.press(DOWN)
    before = page.text("#strength")
    page.press(TAB * 2, "3000")
    assert page.text("#strength") not in (before, "—")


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


def test_the_verdict_leads_and_goes_into_the_report(page):
    page.open(width=1366, height=720)
    assert page.text("#verdict-word") == "PASSES"
    assert page.script("return document.getElementById('field-moment_demand').getBoundingClientRect().bottom") < 720
    enter(page, "#field-moment_demand", "6000")
    enter(page, "#field-cover", "")
    assert (page.text("#verdict-word"), page.text("#checks tbody tr .status")) == ("FAILS", "fails")
    assert "not checked" in page.text('#checks [data-check="boundary-hoops"]')
    assert page.text("#mode") == "flexure"
    assert "the analysis gives 400 kN" in page.text('#checks [data-check="shear"] + .why')
    page.click("#other-checks summary")
    page.find('[data-check="curtains"]')
    assert page.texts('[data-check="curtains"] td')[1:3] == ["2", "2"]
    page.choose("#code", "nsr-10")
    page.click("#title-block summary")
    enter(page, "#title-project", "Torre Sur")
    written = report(page)
    assert all(words in written for words in ("Torre Sur", "NSR-10", "FAILS", page.text("#check-ratio")))


def test_a_flange_is_typed_in_the_main_form(page):
    page.open("#v=1&member=wall&f.section=300x20+cm&f.height=2700&f.fc=28&f.section_shape=T&f.boundary_length=200")
    assert "flange" in page.text(".group #error-boundary_width")
    page.type("#field-boundary_width", "1500")
    assert (page.count("[aria-invalid=true], #more[open]"), "1500" in page.text("#drawing")) == (0, True)


def test_without_loads_the_unmade_checks_are_named(page):
    page.open(STORED)
    assert all(name in page.text("#unmade") for name in ("Shear", "Flexure"))
    assert "not checked" not in "".join(page.texts("#other-checks summary"))


def test_masonry_takes_a_reduction_factor(page):
    page.open("#v=1&member=masonry-wall")
    nominal = float(page.text("#check-ratio"))
    enter(page, "#field-phi", "7")
    assert ("0.01 to 1" in page.text("#error-phi"), page.count("#verdict-word")) == (True, 0)
    enter(page, "#field-phi", "0,5")
    assert float(page.text("#check-ratio")) == pytest.approx(2 * nominal, abs=0.015)
    assert "φ = 0.5" in report(page)


def test_a_large_file_outlasts_a_reload(page, tmp_path):
    (large := tmp_path / "large.xlsx").write_bytes((EXAMPLES / "etabs.xlsx").read_bytes())
    with zipfile.ZipFile(large, "a") as book:
        book.writestr("xl/media/image1.png", bytes(6_000_000))
    page.open("#v=1&view=table")
    page.find("#file").send_keys(str(large))
    page.find("#file-reinforcement")
    page.driver.refresh()
    assert page.text("#table h2:not(:empty)") == "large.xlsx: an ETABS export"


def test_nothing_typed_is_lost(page):
    page.open()
    enter(page, "#field-fc", "31")
    page.choose("#kind", "column")
    enter(page, "#field-fc", "32")
    page.click("#tab-table")
    paste(page, cells(A=25))
    page.driver.refresh()
    assert page.value("#cells") == cells(A=25)
    page.click("#tab-member")
    assert page.value("#field-fc") == "32"
    enter(page, "#field-fc", "33")
    page.choose("#example", "1")
    for _ in range(3):  # to the address that had 32
        page.driver.back()
    assert (page.value("#kind"), page.value("#field-fc")) == ("column", "33")
    page.choose("#kind", "wall")
    assert page.value("#field-fc") == "31"


def test_validation_is_browsed_down_to_a_test_and_into_the_form(page):
    page.open("#v=1&view=validation")
    page.click("#use-aci318-08")
    assert (page.text("#n"), page.count("#parity circle")) == ("252", 252)
    page.choose("#test", "2")
    assert page.text("#measured") == "559.0"
    furthest = page.script("""const marks = [...document.querySelectorAll("#parity circle")];
        return marks.sort((a, b) => b.cx.baseVal.value - a.cx.baseVal.value)[0].dataset.test""")
    page.click(f'#parity [data-test="{furthest}"]')
    assert page.value("#test") == furthest
    predicted = page.text("#predicted")
    page.click("#open-test")
    assert (page.text("#strength"), page.value("#method")) == (predicted, "aci318-08")


def test_an_analysis_is_watched_and_cancelled(page):
    page.open("#" + urlencode({"v": 1, "view": "simulation", "toml": long_wall()}))
    page.click("#run")
    page.until(lambda: page.count("#cracks svg"), 600)
    first = page.text("#hysteresis"), int(page.text("#steps"))
    page.until(lambda: int(page.text("#steps")) > first[1] and page.text("#hysteresis") != first[0])
    assert page.script("return document.activeElement.id") == "cancel"
    page.driver.refresh()
    steps = int(page.text("#steps"))
    page.until(lambda: int(page.text("#steps")) > steps)
    page.click("#cancel")
    page.until(lambda: page.count("[data-status=interrupted]") and page.count("#run:enabled"))
    page.choose("#wall", "wsh3")
    assert page.find("#stale").is_displayed()


def test_a_wall_is_defined_run_and_replayed(page):
    page.open()
    enter(page, "#field-section", "250x20 cm")
    page.click("#simulate")
    page.until(lambda: page.count("#cracks svg"), 600)
    assert 'length = "2500 mm"' in page.value("#wall-file")
    assert not page.find("#wall-file").is_displayed()
    page.click("#cancel")
    page.find("#run:enabled")
    page.click("#file-fold summary")
    page.type("#wall-file", "version = 1\n[wal]")
    page.click("#run")
    assert "did you mean wall" in page.text(".fault")
    enter(page, "#wall-file", short_wall(MARKUP))
    page.click("#run")
    page.until(lambda: page.count("[data-status=complete]") and page.count("#run:enabled"), 600)
    assert (page.text("#steps"), page.count("#x")) == ("80", 0)
    shown = page.text("#cracks")
    page.find("#frame").send_keys(LEFT)
    page.until(lambda: page.text("#cracks") != shown)


def test_every_view_fits_a_phone_and_names_its_controls(page):
    page.open("#v=1&lang=es&units=mks", width=360, height=740)
    unnamed = """return [...document.querySelectorAll("input:not([hidden]), select, textarea, button")]
        .filter(e => !(e.labels.length || e.ariaLabel || e.matches("button") && e.textContent)).map(e => e.id)"""
    for view in ("member", "table", "validation", "simulation"):
        page.click(f"#tab-{view}")
        if view == "table":
            paste(page, cells(A=25))
        if view == "validation":
            page.choose("#test", "2")
        page.script("document.querySelectorAll('details').forEach(e => e.open = true)")
        page.settle()
        assert page.script("return document.documentElement.scrollWidth") <= 360, view
        assert page.script(unnamed) == []
    assert page.script("return performance.getEntriesByType('resource').every(e => e.name.startsWith(location.origin))")


def test_typed_bars_set_the_examples_ratios_aside(page):
    page.open("#v=1&member=wall&method=aci318-08")
    page.choose("#example", "1")
    page.type("#field-bars_h", "Ø8@20")
    assert "how many curtains" in page.text("#error-bars_h")
    page.type("#field-bars_h", "2Ø8@20")
    page.type("#field-fc", "G25")
    assert (page.value("#field-rho_h"), page.count("[aria-invalid=true]")) == ("", 0)
    assert page.find("#field-rho_h").get_attribute("placeholder") == "= 0.3351"  # 2 × 50.27 / (150 × 200)
    assert "8 mm bars at 200 mm" in page.text("#drawing")
    assert f"nominal strength, {page.text('#moment')} kN·m" in page.text("#interaction")
    page.choose("#units", "mks")
    page.until(lambda: "units=mks" in page.driver.current_url)
    page.open("#" + page.driver.current_url.partition("#")[2])
    assert (page.value("#field-bars_h"), page.value("#field-fc")) == ("2Ø8@20", "G25")
    page.type("#field-bars_v", "2Ø10@20")
    page.click("#tab-table")
    page.driver.refresh()
    page.click("#tab-member")
    page.type("#field-bars_v", "")
    assert page.value("#field-rho_v") == "0.25"


def test_a_crushed_member_shows_its_ratio(page):
    page.open("#v=1&member=column")
    page.choose("#example", "1")
    page.type("#field-axial_load", "5500")  # over 0.85 × 25 × (160000 − 3920) + 420 × 3920 = 4963 kN
    assert (page.text("#strength"), page.text("#ratio .exceeded")) == ("—", "1.11")
    assert page.text("#verdict-word") == "FAILS"
    page.open("#v=1&member=wall")
    page.choose("#example", "1")
    enter(page, "#field-moment_demand", "3000")
    assert float(page.text("#ratio")) == pytest.approx(3000 / float(page.text("#moment")), abs=0.006)


def test_a_pass_outside_its_methods_range_says_so_beside_the_verdict(page):
    page.open("#v=1&view=table&lang=en")
    drop(page, **{"masonry.csv": (EXAMPLES / "masonry.csv").read_bytes()})  # M3 has an opening
    assert page.text(".banner .doubt").startswith("2 outside")
    assert page.count("#verdicts .status.outside-range") == 2
    page.click('#verdicts [data-id="M3"]')
    assert page.text(".banner.is-warning #verdict-word + .doubt") == "outside the range of its method"
    assert page.text("#verdict-word") == "PASSES" and "openings are not validated" in page.text("#check-notes")
