import csv
import io
import json
import subprocess
import sys

import numpy as np
import openpyxl
import polars as pl
import pytest
from support.folders import EXAMPLES

from puntal import Wall, assess
from puntal.data import bundled_sets
from puntal.members import KINDS
from puntal.tables import assess_table, read_members, write_frame

LAYOUT = "id, member, method, strength [kN], shear [kN], flexure [kN], governs, design [kN], status, notes".split(", ")  # noqa: SIM905
MIXED = """id,member,height [mm],length [mm],thickness [mm],shear_span [mm],width [mm],d [mm],fc [MPa],notes
A,Muro,1500,2000,150,,,,25,first
B,ménsula,450,,,200,300,400,28,second
C,slab,200,,,,,,28,third
D,wall,1500,2000,150,,,,250,fourth
"""


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.fixture
def sheet(tmp_path):
    def save(text):
        (tmp_path / "in.csv").write_text(text, encoding="utf-8")
        return tmp_path / "in.csv"

    return save


def test_layout_and_a_hand_calculation(puntal, sheet, walls):
    run = puntal("assess", sheet(walls.text()), "-m", "aci318-08", "-m", "panel-closed", "--format", "csv")
    found = rows(run.out)
    assert run.code == 0 and list(found[0]) == LAYOUT
    assert [(row["id"], row["method"]) for row in found] == [
        (name, method) for name in ("007", "Añil") for method in ("aci318-08", "panel-closed")
    ]
    # ACI 318-08 eq. 21-7: (0.25 sqrt(25.5) + 0.0025 x 420) x 2000 x 150
    assert float(found[0]["shear [kN]"]) == pytest.approx(693.731, rel=1e-6)


@pytest.mark.parametrize(("units", "unit", "size"), [("mks", "tonf", 9.80665), ("us", "kip", 4.4482216)])
def test_json_keeps_its_keys_in_any_language_and_units(puntal, sheet, walls, units, unit, size):
    path = sheet(walls.put("fc", cells=[25.5, 250]).text())
    run = puntal("assess", path, "-m", "aci318-08", "--format", "json", "--units", units, "--lang", "es")
    good, bad = json.loads(run.out)
    assert run.code == 1 and list(good) == [name.replace("kN", unit) for name in LAYOUT]
    assert good[f"shear [{unit}]"] == pytest.approx(693.731 / size, rel=1e-6)
    assert (bad["status"], bad[f"strength [{unit}]"]) == ("invalid", None) and "se espera" in bad["notes"]


def test_a_mixed_table(puntal, sheet):
    run = puntal("assess", sheet(MIXED), "-m", "mcbc-04", "--format", "csv")
    found = rows(run.out)
    assert run.code == 1 and [row["member"] for row in found] == ["wall", "corbel", "", "wall"]
    assert [row["status"] for row in found[1:]] == ["not-applicable", "invalid", "invalid"]
    assert "not a method for a corbel" in found[1]["notes"] and "'slab'" in found[2]["notes"]
    assert [row["notes (input)"] for row in found] == ["first", "second", "third", "fourth"]
    run = puntal("assess", sheet(MIXED), "-m", "mcbc-05")
    assert run.code == 2 and "did you mean mcbc-04" in run.err
    run = puntal("assess", sheet(MIXED), "--member", "corbel", "--format", "csv")
    assert [row["id"] for row in rows(run.out)] == ["B", "C"] and "left out (2)" in run.err


def test_forces_and_pressures_keep_their_own_columns():
    frames = [pl.read_csv(bundled_sets()[name], infer_schema=False).head(1) for name in ("masonry", "walls")]
    results = assess_table(read_members(pl.concat(frames, how="diagonal")))
    assert results["strength [kN]"].is_null().to_list() == [True, False]
    assert results["strength [kPa]"][1] is None


def test_notes_are_those_of_the_library():
    fields = {"height": 1500.0, "length": 2000.0, "thickness": np.array([150, 2500, 2600.0]), "fc": 25.0}
    table = read_members(
        pl.DataFrame(
            {f"{name} [{'MPa' if name == 'fc' else 'mm'}]": np.resize(value, 3) for name, value in fields.items()}
        )
    )
    expected = [" // ".join(notes) for notes in assess(Wall(**fields), "aci318-08").notes]
    assert assess_table(table, "aci318-08")["notes"].to_list() == expected and "2600 mm" in expected[2]


def test_parts_follow_the_fixed_columns(puntal, sheet, walls):
    first = rows(puntal("assess", sheet(walls.text()), "-m", "aci318-08", "--parts", "--format", "csv").out)[0]
    assert list(first)[: len(LAYOUT)] == LAYOUT and float(first["steel [kN]"]) == pytest.approx(315)


def test_code_limits_pass_through(puntal):
    assert "code limit applied" in puntal("assess", "deep-beams", "-m", "bs8110-97", "--code-limits").out
    assert "code limit applied" not in puntal("assess", "deep-beams", "-m", "bs8110-97").out


def test_the_terminal_gives_each_note_once(puntal, sheet, walls):
    walls.put("axial_load", cells=["", ""]).rows *= 20
    run = puntal("assess", sheet(walls.text()), "-m", "aci318-08", "--notes")
    assert run.out.count("axial load not given") == 1 and run.out.count("\n007 ") == 20
    assert "ids are repeated" in run.err


def test_names_stay_text_in_a_spreadsheet(tmp_path):
    names = ["=SUM(A1)", "@x", "+A1", "-1+2", "-3.5", "-", "007", "http://a.b"]
    frame = pl.DataFrame({"=id": names, "x [kN]": [1 / 3, float("nan"), float("inf"), None] * 2})
    for suffix in ("csv", "json", "xlsx"):
        write_frame(frame, tmp_path / f"out.{suffix}")
    written = rows((tmp_path / "out.csv").read_text(encoding="utf-8"))
    assert [row["'=id"] for row in written] == [f"'{name}" for name in names[:4]] + names[4:]
    assert [row["x [kN]"] for row in written[:4]] == ["0.3333333333", "", "", ""]
    assert [row["=id"] for row in json.loads((tmp_path / "out.json").read_bytes())] == names
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active["A"]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in ["=id", *names]]


def test_long_and_empty_frames(tmp_path):
    for count in (0, 120_001):
        frame = pl.DataFrame({"n": range(count)}, schema={"n": pl.Int64})
        write_frame(frame, tmp_path / "out.json")
        write_frame(frame, tmp_path / "out.tsv")
        assert [row["n"] for row in json.loads((tmp_path / "out.json").read_bytes())] == list(range(count))
        assert (tmp_path / "out.tsv").read_text(encoding="utf-8").split() == ["n", *map(str, range(count))]


def test_no_file_is_lost(puntal, sheet, walls, tmp_path):
    path, old = sheet(walls.text()), tmp_path / "old.csv"
    old.write_text("kept", encoding="utf-8")
    for arguments in (("-o", path), ("-o", tmp_path / "out.doc"), ("-o", old, "-m", "nothing")):
        assert puntal("assess", path, *arguments).code == 2
    assert (path.read_text(encoding="utf-8"), old.read_text(encoding="utf-8")) == (walls.text(), "kept")
    assert sorted(tmp_path.iterdir()) == [path, old]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("suffix", ["csv", "tsv", "json", "xlsx"])
def test_templates_come_back_as_their_example(puntal, tmp_path, kind, suffix):
    path = tmp_path / f"form.{suffix}"
    for units, lang in (("si", "en"), ("mks", "es"), ("us", "en")):
        assert puntal("template", kind, "-o", path, "--units", units, "--lang", lang).code == 0
        table = read_members(path)
        (group,) = table.groups
        assert not table.remarks and not table.extras.width and not group.notes.status().any()
        for name, value in KINDS[kind].example.items():
            assert getattr(group.members, name)[0] == (
                value if isinstance(value, str) else pytest.approx(value, rel=1e-5)
            )


@pytest.mark.parametrize("name", bundled_sets())
def test_bundled_sets_read_without_complaint(name):
    table = read_members(name)
    (group,) = table.groups
    assert not table.remarks and not group.notes.status().any() and (group.measured[0] > 0).all()


def test_outside_sets_read_without_complaint(shared):
    paths = sorted((shared / "data" / "outside").glob("*.csv"))
    assert paths and not any(read_members(path).remarks for path in paths)


@pytest.mark.parametrize("name", ["walls.csv", "muros.csv"])
def test_examples(puntal, tmp_path, name):
    assert (
        puntal("assess", EXAMPLES / name, "-m", "panel-closed", "-o", tmp_path / "out.xlsx", "--lang", "es").code == 0
    )
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert sheet["D1"].value == "resistencia [kN]" and sheet.max_row == 6 and sheet["D2"].value > 0


def test_standard_input_and_a_closed_pipe(walls):
    walls.rows *= 5000
    command = [sys.executable, "-m", "puntal", "assess", "-", "-m", "aci318-08", "--format", "csv"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdin.write(walls.text().encode())
        process.stdin.close()
        assert process.stdout.readline().startswith(b"id,member")
        process.stdout.close()
        assert b"Error" not in process.stderr.read()
    assert process.returncode == 0
