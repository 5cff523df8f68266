"""Refitting the modes and drifts of recommended."""

import numpy as np
import polars as pl
import pytest

from puntal import Column, Joint, drifts
from puntal.data.stored import read_fitted
from puntal.evidence.refitting.deformation import refit_deformation
from puntal.evidence.refitting.deformation_tests import read_drift_tests
from puntal.evidence.refitting.every_method import refit_member, write_fitted
from puntal.evidence.refitting.pool import pool


def invented_tests(folder, stop=np.inf, first_group=1.0):
    """Columns that drift as the stored model says, within 20 %. A test is ended at ``stop`` times that drift."""
    rng, count = np.random.default_rng(0), 120
    fields = {name: np.full(count, float(value)) for name, value in Column.example.items()}
    fields |= {"shear_span": rng.uniform(600, 2000, count), "rho_t": rng.uniform(0.001, 0.006, count)}
    median, group = drifts(Column(**fields)).drift_capacity, np.arange(count) % 5
    error = np.exp(rng.normal(0, 0.2, count)) * np.where(group == 0, first_group, 1)
    units = {name: Column.spec(name).dimension for name in fields}
    table = {unit.header(name, "si"): fields[name] / unit.scale("si") for name, unit in units.items()}
    table |= {"member": "column", "source": [f"group {each}" for each in group], "v_test [kN]": 300}
    table |= {"drift_test [%]": 100 * median * np.minimum(error, stop)}
    pl.DataFrame(table | {"drift_kind": np.where(error > stop, "lower-bound", "measured")}).write_csv(folder / "t.csv")
    return median, group


def test_tests_that_were_ended_early_do_not_lower_the_fit(tmp_path):
    median, _ = invented_tests(tmp_path, stop=0.95)
    found = refit_deformation("column", tmp_path)
    assert found.tests.bound.mean() > 0.5 and np.exp(np.mean(np.log(found.tests.drift / median))) < 0.92
    assert 0.97 < np.median(found.left_out.capacity / median) < 1.15


def test_a_lower_bound_may_be_named_in_spanish(tmp_path):
    invented_tests(tmp_path, stop=0.95)
    table = (tmp_path / "t.csv").read_text(encoding="utf-8")
    (tmp_path / "t.csv").write_text(table.replace("lower-bound", "cota inferior"), encoding="utf-8")
    assert read_drift_tests(Column, tmp_path).bound.sum() == table.count("lower-bound") > 0


def test_a_groups_drifts_do_not_reach_its_own_predictions(tmp_path):
    told = []
    for factor in (1, 2):
        _, group = invented_tests(tmp_path, first_group=factor)
        told.append(refit_deformation("column", tmp_path).left_out.capacity)
    assert (told[1] == told[0])[group == 0].all() and np.median((told[1] / told[0])[group > 0]) > 1.1


def test_without_drifts_nothing_is_refitted(tmp_path):
    invented_tests(tmp_path)
    assert refit_deformation("wall", tmp_path) is None and refit_deformation("joint", tmp_path) is None


def test_a_refit_without_drifts_keeps_the_stored_ones(tmp_path):
    (stored := tmp_path / "deformation.toml").write_text("kept", encoding="utf-8")
    written = write_fitted([refit_member(pool(Joint, []))], tmp_path)
    assert len(written) == 3 and stored.read_text(encoding="utf-8") == "kept"


@pytest.mark.parametrize(
    ("kind", "count", "right", "sd_log"), [("column", 255, 0.8, 0.4), ("wall", 243, 0.65, 0.35)]
)  # fmt: skip
def test_accuracy_on_groups_left_out(shared, kind, count, right, sd_log):
    found = refit_deformation(kind, shared / "data" / "outside")
    mode, drift = found.scores()
    assert len(found.tests.groups) == count
    assert mode.right >= right and mode.shear_told_flexure <= 0.15
    assert 0.9 <= drift.median <= 1.1 and drift.sd_log <= sd_log and drift.below_lower <= 0.07
    stored = read_fitted("deformation")[kind]
    assert found.constants == pytest.approx({name: stored[name] for name in found.constants}, rel=0.03)
