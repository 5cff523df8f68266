import io
import re
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import polars as pl
import pytest

from puntal.cli import main
from puntal.cli.screen import WIDTH, screen_lines
from puntal.core.notes import Weight
from puntal.tables.wording import Wording

EXAMPLES = Path(__file__).parents[2] / "examples"
DRAWN = EXAMPLES / "drawn.csv"
VALIDATION = ("validate", "corbels", "-m", "russo-2006", "-m", "panel-closed")
BUILDING = (EXAMPLES / "etabs.xlsx", "--reinforcement", EXAMPLES / "reinforcement.csv")


def footnotes(out):
    return re.findall(r"^\[\d+] (.*)", out, re.M)


@pytest.mark.parametrize(
    "arguments",
    [("assess", DRAWN), ("assess", DRAWN, "--drifts", "--parts"), ("assess", *BUILDING), ("check", DRAWN), VALIDATION],
    ids=["members", "parts", "building", "checks", "validation"],
)
def test_the_spanish_screen_fits_and_has_no_identifier_but_beside_its_name(puntal, arguments):
    run = puntal(*arguments, "--lang", "es")
    assert run.code == 0 and max(len(line) for line in run.out.splitlines() if not line.startswith("[")) <= WIDTH
    words = re.sub(r" \(\w+\)", "", "\n".join([*footnotes(run.out), run.err]))
    assert not re.findall(r"\b[a-z]{2,}_\w+|recommended", words)


def test_notes_that_set_a_status_come_first_and_routine_ones_are_counted(puntal):
    brief, full = puntal("assess", DRAWN), puntal("assess", DRAWN, "--notes")
    few, every = footnotes(brief.out), footnotes(full.out)
    in_file = pl.read_csv(puntal("assess", DRAWN, "--format", "csv").out.encode())["notes"].str.split(" // ")
    assert set(every) == {note for own in in_file for note in own}
    assert few == every[: len(few)] and len(few) < 10 and not any("read as" in note for note in few)
    assert f"not shown: {len(every) - len(few)}. --notes" in brief.out and "--notes" not in full.out
    assert brief.err.strip().endswith("run puntal check on the same input.")


def test_nearest_tests_come_when_asked_for(puntal):
    assert "Nearest tests" not in puntal("assess", DRAWN).err
    assert "Nearest tests to 'W1'" in puntal("assess", DRAWN, "--nearest").err


def test_without_demands_there_is_no_pointer_to_a_verdict(puntal):
    assert "puntal check" not in puntal("assess", "corbels").err


def test_a_grave_note_leads_and_a_failed_check_keeps_its_assumptions():
    notes = [f"{Weight.ROUTINE}hidden // {Weight.CAUTION}mind", f"{Weight.ROUTINE}why", f"{Weight.GRAVE}grave"]
    frame = pl.DataFrame({"id": ["a", "b", "c"], "verdict": ["passes", "fails", "not-checked"], "notes": notes})
    assert footnotes("\n".join(screen_lines(frame, Wording()))) == ["grave", "mind", "why"]


@pytest.mark.parametrize(("ratio", "shown"), [(0.5, False), (1.25, True)])
def test_a_ratio_over_one_is_never_given_up_for_room(ratio, shown):
    frame = pl.DataFrame({"id": ["a"], "governs": ["x" * 112], "demand/axial": [ratio]})
    assert (f"{ratio:.2f}" in "\n".join(screen_lines(frame, Wording()))) == shown


def test_a_check_keeps_its_numbers_unit_and_ratio_together_and_names_its_load_in_spanish(puntal):
    run = puntal("check", *BUILDING, "--id", "P3 / Story1", "--lang", "es")
    assert run.out.splitlines()[0].split()[2:7] == ["demanda", "capacidad", "unidad", "razón", "resultado"]
    assert "0.9D+E, máx., abajo" in run.out and "corte (eje 3)" in run.out and "; 1 no cumple, " in run.err
    assessed = puntal("assess", *BUILDING, "--lang", "es")
    assert not re.findall("Top|Bottom|Max", run.out + assessed.out + assessed.err)


@pytest.mark.parametrize(
    "arguments",
    [("curve", EXAMPLES / "muros.csv"), ("curve", DRAWN, "--hinges"), ("sweep", "wall", "--vary", "fc=25,120")],
    ids=["curve", "hinges", "sweep"],
)
def test_curves_and_sweeps_count_their_defaults_and_keep_their_cautions(puntal, arguments):
    brief, full, in_file = (puntal(*arguments, *more).out for more in ((), ("--notes",), ("--format", "csv")))
    every = {note for own in pl.read_csv(in_file.encode())["notes"].drop_nulls() for note in own.split(" // ")}
    hidden = every - set(footnotes(brief))
    assert set(footnotes(full)) == every and f"not shown: {len(hidden)}. --notes" in brief and footnotes(brief)
    assert all(re.search("not given|read as|computed from|assumed|taken", note) for note in hidden)


def test_a_blank_axial_load_is_always_told(puntal):
    assert "axial load not given: taken as 0" in footnotes(puntal("curve", EXAMPLES / "muros.csv", "--id", "M5").out)


def test_many_methods_remarks_on_their_tests_are_summed_up(puntal):
    methods = ("corbels", "-m", "aci318-08", "-m", "aci318-19", "-m", "aci318-25")
    brief, full = puntal("validate", *methods).err, puntal("validate", *methods, "--notes").err
    flagged = re.findall(r"^(\S+): (\d+) of 109 tests are outside", full, re.M)
    assert len(flagged) == 3 and ", ".join(map(": ".join, flagged)) in brief and len(brief) < len(full)
    assert brief.count("are left out") == full.count("are left out") == 2


@pytest.mark.parametrize(
    "arguments",
    [("curve", DRAWN), ("assess", DRAWN, "--detailing"), ("sweep", DRAWN, "--id", "W1", "--vary", "fc=25,30"),
     ("check", *BUILDING, "--summary")],
    ids=lambda arguments: arguments[0],
)  # fmt: skip
def test_the_result_comes_before_any_remark(arguments):
    both = io.StringIO()
    with redirect_stdout(both), redirect_stderr(both), pytest.raises(SystemExit):
        main([str(each) for each in arguments])
    assert 0 < both.getvalue().index("--  --") < both.getvalue().index("is the only yield stress")
