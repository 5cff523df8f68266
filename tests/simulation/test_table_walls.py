"""A row of a table, simulated."""

import json

import pytest

from puntal import PuntalError, Wall, WallModel
from puntal.assessment.drifts import evaluate_drifts
from puntal.methods.registry import drift_models_for
from puntal.simulation import read_row, read_run, run_wall

TABLE = """id,height [cm],length [cm],thickness [cm],fc [MPa],bars_v,bars_h,boundary_bars,ties,fy_v [MPa],fy_h [MPa],\
fy_boundary [MPa],axial_load [kN]
M1,120,120,15,20,2Ø8@25 cm,2Ø6@25 cm,4Ø22,Ø8@10 cm,420,420,420,100
M2,120,120,15,-20,2Ø8@25 cm,2Ø6@25 cm,4Ø22,Ø8@10 cm,420,420,420,100
"""
M1 = Wall(
    height=1200, length=1200, thickness=150, fc=20, bars_v="2Ø8@25 cm", bars_h="2Ø6@25 cm", boundary_bars="4Ø22",
    ties="Ø8@10 cm", fy_v=420, fy_h=420, fy_boundary=420, axial_load=100e3,
)  # fmt: skip


@pytest.fixture
def table(tmp_path):
    (path := tmp_path / "walls.csv").write_text(TABLE, "utf-8")
    return path


def test_a_row_is_the_same_model_as_its_wall(table):
    assert read_row(table, "M1") == WallModel.from_wall(M1).replace({"name": "M1"})


@pytest.mark.parametrize(("row", "said"), [(None, "--id M1"), ("M2", "row 'M2': fc"), ("M9", "no row")])
def test_a_row_that_cant_be_simulated_says_why(table, row, said):
    with pytest.raises(PuntalError, match=said):
        run_wall(table, row=row)


def test_the_failure_stands_beside_its_range_and_the_estimate_and_opens_again(table, tmp_path):
    outcome = run_wall(table, row="M1", output=tmp_path / "run", pictures=False)
    written, again = json.loads((tmp_path / "run" / "summary.json").read_text("utf-8")), read_run(tmp_path / "run")
    estimate = evaluate_drifts(*M1.rows(), drift_models_for(Wall)[0]).capacity[0]
    assert written["estimate"]["drift_capacity"] == pytest.approx(estimate, rel=1e-5)
    assert written["failure"] == again.failure == "diagonal-tension"
    assert (again.failure_drift_range, again.estimate) == (outcome.run.failure_drift_range, outcome.run.estimate)
    assert "concrete.ft" in written["defaults"]
    assert not any("concrete.ft" in str(note) for note in outcome.brief_notes)


def test_a_record_needs_no_protocol_and_a_missed_failure_is_said(table):
    outcome = run_wall(table, ([0, 0.6, 1.2, 1.8, 2.4], [0, 2e5, 3e5, 2e5, 1e5]), row="M1")
    assert outcome.run.test_failure_drift == pytest.approx(1.8 / 1200)
    assert "missed the failure" in str(outcome.warnings[0])


def test_a_row_can_be_pushed_over_and_keeps_the_notes_on_its_reading(table):
    outcome = run_wall(table, row="M1", changes=["protocol.kind=pushover", "analysis.mesh=200 mm"])
    assert outcome.run.failure and (outcome.run.displacement > 0).all()
    assert "soon after the wall failed" in str(outcome.run.status_label)
    assert any("read as 4 bars of 22 mm" in str(note) for note in outcome.notes)


def test_a_yield_stress_taken_from_another_is_stored_as_assumed(table):
    assert "steel.ties.fy" in read_row(table, "M1")["assumed"]


def test_a_moment_too_small_for_its_shear_is_refused_in_the_rows_own_words():
    with pytest.raises(PuntalError, match="is 500 mm, under half the height") as error:
        WallModel.from_wall(M1.replace(shear_demand=100e3, moment_demand=50e6))
    assert error.value.field == "moment_demand"
