"""The page's flows in real Chromium. The ``page`` fixture fails a test on any script error or breach of the policy."""

import re
import threading
from pathlib import Path
from urllib.parse import urlencode

import pytest
from web.actions import DOWN, LEFT, TAB, enter, paste, report
from web.samples import MARKUP, cells, long_wall, short_wall

from puntal import web
from puntal.members import KINDS
from puntal.web import members

# Users store addresses like this one: it must mean this wall for ever.
STORED = (
    "#v=1&view=member&lang=en&units=si&decimal=point&member=wall&method=aci318-08"
    "&f.height=1500&f.length=2000&f.thickness=150&f.fc=25&f.rho_h=0%2C25&f.fy_h=420"
)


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
