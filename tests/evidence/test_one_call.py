"""What the commands validate, calibrate and refit do, from Python."""

import tomllib
from dataclasses import replace
from pathlib import Path

import numpy as np
import polars as pl
import pytest

from puntal import Calibration, Column, PuntalError
from puntal.data import bundled_sets
from puntal.data.stored import read_fitted
from puntal.evidence.calibration.table import calibrate_tests
from puntal.evidence.fitting import Solution, cross_validate, minimise
from puntal.evidence.refitting import every_method, refit
from puntal.evidence.validated import validate_tests

RELEASED = Path(__file__).parents[1] / "stored" / "format-1" / "calibration.toml"


@pytest.fixture
def lab(tmp_path):
    """The 43 bundled columns, with an unreadable cell in id 3 and the strength of id 5 in N."""
    tests = pl.read_csv(bundled_sets()["columns"], infer_schema=False)
    tests[2, "fc [MPa]"], tests[4, "v_test [kN]"] = "abc", "9000"
    tests.write_csv(tmp_path / "lab.csv")
    return tmp_path / "lab.csv"


def test_a_validation_carries_its_warnings(lab, tmp_path):
    found = validate_tests(lab, "olaya-2023")
    *_, units, listed, counted = map(str, found.warnings)
    assert "such as id 5" in units
    assert listed.startswith("left out, id 3:")
    assert counted == "1 invalid row was left out"
    assert found.summary().select("method", "n", "left_out").rows() == [("olaya-2023", 42, 1)]
    assert found.save_plots(tmp_path / "plot.svg") == [tmp_path / "plot.svg"]
    assert (tmp_path / "plot.svg").stat().st_size > 0
    assert "face_bars not given" in str(*validate_tests("columns", "olaya-2023").warnings)


def test_a_calibration_on_a_table_is_validated_beside_its_method(lab):
    found = calibrate_tests(lab, "olaya-2023", fit=["factor"], folds=3)
    assert [name for name, _ in found.invalid.reasons] == ["3"]
    assert str(found.warnings[-1]) == "1 invalid row was left out"
    assert set(found.tests()["fold"]) == {None, 1, 2, 3}
    refitted, published = validate_tests(lab, "olaya-2023", shear_only=True, calibration=found.calibration).validations
    assert (refitted.method, published.method) == ("olaya-2023+refit", "olaya-2023")
    assert refitted.predicted == pytest.approx(found.calibration.constants["factor"] * published.predicted, nan_ok=True)


def test_a_refit_counts_the_folders_tests_and_writes_the_files(lab, tmp_path, monkeypatch):
    monkeypatch.setattr(every_method, "KINDS", {"column": Column})  # the other kinds would take half a minute
    # Under the bundled sources, the tests would be recognised and counted once.
    pl.read_csv(lab, infer_schema=False).with_columns(pl.col("source") + " again").write_csv(lab)
    said = []
    found = refit(lab.parent, output=tmp_path / "fitted", progress=said.append)
    assert str(said[0]).startswith("column: 86 tests")
    assert list(found.warnings) == said[1:]
    assert "1 test is invalid" in str(found.warnings[0])
    assert [path.name for path in found.written] == ["recommended.toml", "design.toml", "coverage.toml"]
    assert read_fitted("recommended", tmp_path / "fitted")["column"]["left_out"]["tests"] == 85
    assert found.figures().filter(method="recommended")["n"].to_list() == [85]
    with pytest.raises(PuntalError, match="no CSV tables"):
        refit(tmp_path / "fitted")


def test_a_released_calibration_is_written_back_with_the_same_values_and_checksum():
    calibration = Calibration.load(RELEASED)
    written, released = tomllib.loads(calibration.text()), tomllib.loads(RELEASED.read_text("utf-8"))
    assert not calibration.edited
    assert written | {"puntal": ""} == released | {"puntal": ""}
    name = 'Peña "2024" \\ lab.csv'
    assert tomllib.loads(replace(calibration, source=name).text())["source"] == name


def test_the_restraint_and_the_bound_act_as_in_closed_form():
    # (x - 3)² + (r x)² is least at x = 3 / (1 + r²).
    search = {"tolerance": 1e-12, "most_steps": 50}
    assert minimise(lambda x: x - 3, np.zeros(1), 2.0, **search)[0] == pytest.approx([0.6])
    assert minimise(lambda x: x + 3, np.zeros(1), 0.0, lowest=np.array([-1.0]), **search)[0] == pytest.approx([-1])


def test_each_fold_is_predicted_from_the_other_folds_only():
    measured = np.array([1.0, 3, 10, 1000])
    found = cross_validate(
        lambda among: Solution({"mean": measured[among].mean()}, True),
        lambda constants: np.full(4, constants["mean"]),
        np.array([1, 1, 2, 0]),
    )
    assert found.left_out == pytest.approx([10, 10, 2, np.nan], nan_ok=True)
