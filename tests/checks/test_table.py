"""``puntal check`` on tables of concrete members, alone or with masonry."""

import io
import json
import zipfile
from pathlib import Path

import polars as pl
import pytest
from pytest import approx
from support.folders import EXAMPLES

import puntal as library
from puntal.checks import check_table

CASES = Path(__file__).parent / "concrete" / "walls"
COLUMNS = "id method element check clause demand capacity unit ratio verdict status notes".split()  # noqa: SIM905
LISTED = "which are not checked"


@pytest.fixture
def mixed(tmp_path):
    parts = [pl.read_csv(path, infer_schema=False) for path in (EXAMPLES / "masonry.csv", CASES / "special-wall.csv")]
    stray = pl.DataFrame({"id": ["what", "bad"], "member": ["slab", "wall"], "height [mm]": ["3000", "-1"]})
    pl.concat([*parts, stray], how="diagonal").write_csv(path := tmp_path / "mixed.csv")
    return path


def frame_of(run):
    return pl.read_csv(io.StringIO(run.out))


def test_the_special_wall_fails_in_shear(puntal):
    run = puntal("check", CASES / "special-wall.csv", "--format", "csv")
    frame = frame_of(run)
    assert (run.code, frame.columns) == (0, COLUMNS)
    shear = frame.row(0, named=True)
    assert (shear["method"], shear["check"], shear["verdict"], shear["unit"]) == ("aci318-25", "shear", "fails", "kN")
    assert (shear["demand"], shear["capacity"], shear["ratio"]) == approx((1500 * 1.5 * 1.216, 2193, 1.25), 3e-3)


def test_the_seismic_share_is_an_option(puntal):
    assert (
        frame_of(puntal("check", CASES / "special-wall.csv", "--seismic-share", 0, "--format", "csv"))["demand"][0]
        == 1500
    )
    assert puntal("check", CASES / "special-wall.csv", "--seismic-share", 50).code == 2


def test_a_crushed_wall_fails_by_its_axial_load():
    (row,) = check_table(CASES / "crushed-wall.csv", summary=True).frame().rows(named=True)
    assert (row["check"], row["verdict"]) == ("axial", "fails")
    assert row["ratio"] == approx(5500e3 / (0.52 * (0.85 * 25 * 397_600 + 420 * 2400)))


def test_the_summary_is_worst_first_and_no_sign_or_blank_shear_hides_a_moment():
    frame = check_table(CASES / "signs-and-zeros.csv", summary=True).frame()
    assert frame["id"].to_list() == ["pp", "np", "pn", "V0", "Vblank", "Vtiny", "M0", "00"]
    assert frame["ratio"][:6].to_list() == approx([1.41] * 6, abs=0.01)
    assert frame["verdict"].to_list() == ["fails"] * 6 + ["not-checked"] * 2
    assert "needs curtains" in frame["notes"][-1]


@pytest.mark.parametrize("summary", [(), ("--summary",)])
def test_what_is_not_checked_is_listed_once_in_every_output(puntal, mixed, tmp_path, summary):
    for form in ("table", "csv", "json"):
        run = puntal("check", mixed, "--format", form, *summary)
        assert " ".join((run.out + run.err).split()).count(LISTED) == 1, form
    assert all(list(row) == COLUMNS for row in json.loads(run.out))
    puntal("check", mixed, "-o", book := tmp_path / "checks.xlsx", *summary)
    with zipfile.ZipFile(book) as parts:
        assert sum(parts.read(name).count(LISTED.encode()) for name in parts.namelist()) == 1
    assert LISTED not in puntal("check", EXAMPLES / "masonry.csv", *summary).out


def test_a_mixed_table_checks_each_kind_and_loses_no_row(puntal, mixed):
    run = puntal("check", mixed, "--code", "nsr-10", "--phi", 0.6, "--format", "csv")
    frame, alone = frame_of(run), check_table(EXAMPLES / "masonry.csv", phi=0.6).frame()
    assert run.code == 1
    assert frame["ratio"][: alone.height].to_list() == approx(alone["ratio"].to_list())
    assert alone["clause"].null_count() == 0
    assert frame.filter(id="S1")["method"].unique().to_list() == ["nsr-10"]
    assert frame.tail(2).select("id", "verdict", "status").rows() == [
        (id, "not-checked", "invalid") for id in ("what", "bad")
    ]
    assert check_table(mixed, ids="S1", summary=True).frame()["id"].to_list() == ["S1"]
    assert check_table(mixed, summary=True).frame().height == 6


@pytest.mark.parametrize("lang", ["en", "es"])
def test_the_summary_fits_120_columns_with_the_estimate_apart(puntal, mixed, lang):
    mixed.write_text(mixed.read_text("utf-8").replace("S1", "S" * 90), "utf-8")
    run = puntal("check", mixed, "--estimate", "--lang", lang)
    assert max(map(len, run.out.splitlines())) <= 120
    assert check_table(mixed, estimate=True).frame().columns == [*COLUMNS, "estimate_ratio", "estimate_mode"]


def test_bad_arguments_are_named(puntal):
    run = puntal("check", CASES / "special-wall.csv", "--code", "aci318-99")
    assert (run.code, "aci318-25 | aci318-19 | nsr-10" in run.err) == (2, True)
    wall = library.Wall(**library.Wall.example)
    with pytest.raises(library.PuntalError, match="code="):
        library.check(wall, 3e-3)
    with pytest.raises(library.PuntalError, match="takes a member"):
        library.check("wall")
    assert library.check(wall, demand=100e3, code="nsr-10")["shear"].demand == 100e3
