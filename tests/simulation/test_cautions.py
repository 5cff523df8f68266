"""Walls whose figures would mislead without a finer mesh or a word of warning."""

from dataclasses import replace

import numpy as np
import pytest

from puntal import WallModel, simulate
from puntal.fem.reliability import scope_warnings
from puntal.simulation.outcome import WallOutcome, drift_remarks
from puntal.simulation.plots import hysteresis_sheet

WEB = {"steel": "b", "diameter": 10, "spacing": 200}
ENDS = {"steel": "b", "diameter": 16, "at": [50, 150], "mirror": True}
WALL = WallModel(
    wall={"height": 3000, "length": 1500, "thickness": 150},
    concrete={"fc": 28},
    steel={"b": {"fy": 420}},
    bars={"web": WEB, "across": WEB | {"direction": "horizontal"}, "ends": ENDS},
    loading={"axial_load": 300e3},
    protocol={"kind": "pushover", "drifts": 0.01, "step": 2},
    analysis={"mesh": 250},
)
ELL = WALL.replace(
    {
        "wall.length": None,
        "bars.ends": None,
        "segments.web": {"start": [0, 0], "end": [1500, 0]},
        "segments.flange": {"start": [0, 0], "end": [0, 1000]},
        "analysis.mesh": 375,
    }
)


def said(notes):
    return " ".join(map(str, notes))


@pytest.mark.parametrize("gap", [{"bars.ends.bottom": 50}, {"bars.ends.bottom": 160, "bars.stub": ENDS | {"top": 100}}])
def test_bars_carry_nothing_across_a_gap_thinner_than_an_element(gap):
    run = simulate(WALL.replace(gap))
    assert run.strength == pytest.approx(simulate(WALL.replace({"bars.ends": None})).strength, rel=0.12)
    assert "some vertical bars are missing" in said(run.notes)


def test_a_lap_from_the_base_leaves_no_gap():
    assert "missing" not in said(WALL.replace({"bars.starters": ENDS | {"top": 60}}).notes)


def test_an_elastic_run_says_that_it_found_no_strength():
    assert "not its strength" in said(simulate(WALL.replace({"protocol.drifts": 0.0005})).warnings)
    assert "not its strength" not in said(simulate(WALL).warnings)


def test_long_steps_are_named():
    assert "a drift of up to 1 %" in said(WALL.replace({"protocol.step": 30}).notes)
    assert "found late" not in said(WALL.notes)


def test_forces_across_the_first_direction_are_given():
    both = {"protocol.kind": "cyclic", "protocol.cycles": 1, "protocol.angles": ["0 deg", "90 deg"]}
    run = simulate(ELL.replace(both))
    assert f"reached {run.response.force_xy[:, 1].max() / 1e3:.4g} kN" in said(run.warnings)
    assert "the top is held at right angles" in said(simulate(ELL).warnings)
    assert "right angles" not in said(simulate(WALL).warnings)


def test_a_squat_wall_is_warned_of_with_the_figures_of_its_own_laws():
    squat = WALL.replace({"wall.height": 1000, "protocol.drifts": 0.001})
    assert "5 to 8 % weaker" in said(simulate(squat).warnings)
    assert "23 % too strong" in said(simulate(squat.replace({"analysis.unloading": "secant"})).warnings)


def test_a_wall_unlike_the_tests_is_told_so_beside_its_range():
    storey = WALL.replace({"loading.shear_span": 9000, "steel.b.kind": "wire"})
    assert "lowest 3000 mm, under a load that acts at 9000 mm" in said(scope_warnings(storey, False))
    assert "no wall with welded wire or its load" in said(scope_warnings(storey, True))
    assert "no wall with flanges" in said(scope_warnings(ELL, True))
    assert scope_warnings(ELL, False) == scope_warnings(WALL, True) == []


@pytest.mark.parametrize(
    ("tips", "drift", "why"),
    [
        # From 100 at 1 % to 60 at 2 %, the envelope passes 80 at 1.5 %.
        ([(15, 90), (30, 100), (0, 0), (33, 50), (60, 60)], 0.015, "already 20 % down at 1.1 %"),
        ([(15, 90), (30, 100), (0, 0), (10, 90), (15, 40)], 0.01, "down at 0.5 %, after the wall had reached 1 %"),
    ],
)
def test_a_drift_at_failure_that_is_no_events_is_explained_and_marked(tips, drift, why):
    run = simulate(WALL.replace({"protocol.step": 6}))
    moved, force = (np.outer(values, [1.0, 0]) for values in zip(*tips, strict=True))
    response = run.response._replace(displacement_xy=moved, force_xy=force)
    run = replace(run, response=response, planned=moved, firsts={"crushing": (2, None)})
    assert run.failure_drift == pytest.approx(drift)
    assert why in said(drift_remarks(run))
    line = next(mark for mark in hysteresis_sheet(run).panels[0].marks if mark.label == "drift at failure")
    assert line.x == pytest.approx([3000 * drift] * 2)


def test_a_finer_mesh_that_did_not_converge_says_so():
    run = simulate(WALL.replace({"protocol.step": 6}))
    finer = replace(run, response=run.response._replace(converged=np.arange(5) != 2))
    assert "with the mesh of 250 mm, 1 step did not converge" in said(WallOutcome((run, finer)).warnings)
