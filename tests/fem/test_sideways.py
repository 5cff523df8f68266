"""Whole walls that buckle out of their plane."""

import numpy as np
import pytest
from support.fem_rigs import Rig, plain_wall

from puntal import WallModel, simulate
from puntal.fem.structure import Structure

THIN = WallModel(
    wall={"length": 1600, "thickness": 80, "height": 2000, "cover": 12},
    concrete={"fc": 30},
    steel={"bar": {"fy": 500}},
    bars={
        "ends": {"steel": "bar", "diameter": 16, "at": [50, 150], "mirror": True, "curtains": 1},
        "web": {"steel": "bar", "ratio": 0.003, "curtains": 1},
        "horizontal": {"steel": "bar", "ratio": 0.003, "curtains": 1, "direction": "horizontal"},
    },
    loading={"axial_ratio": 0.01, "shear_span": 6000},
    protocol={"drifts": [0.01, 0.015], "cycles": 1, "step": 1},
    analysis={"out_of_plane": True, "mesh": 270},
)


@pytest.fixture(scope="module")
def thin():
    return simulate(THIN)


def test_a_thin_end_bows_along_its_yielded_length_and_does_not_slip_in_one_row(thin):
    assert thin.failure == "out-of-plane-buckling"
    x, _, z = thin.event("instability").place
    assert x in (0, 1600)
    assert 400 < z < 1400
    frame = next(frame for frame in thin.frames if frame.step >= thin.event("instability").step)
    edge = thin.geometry.points[:, 0] == x
    slopes = np.sort(np.abs(np.diff(frame.out_of_plane[edge]) / np.diff(thin.geometry.points[edge, 2])))
    assert slopes[-1] < 2 * slopes[-2]  # a slip would be far steeper than any other row


def test_the_run_goes_on_smoothly_to_the_loss_of_strength(thin):
    assert thin.event("instability").step < thin.failure_step == thin.event("strength-loss").step
    assert thin.converged[: thin.failure_step].all()
    assert thin.failure_drift == np.abs(thin.drift[: thin.failure_step]).max()
    assert any("half its thickness" in warning.en for warning in thin.warnings)


def test_a_wall_that_is_stopped_with_half_its_thickness_of_bow_has_failed(thin):
    legs = np.flatnonzero(np.diff(np.sign(np.diff(thin.displacement)))) + 1
    step = thin.event("instability").step
    path = [*thin.displacement[legs[legs < step]], thin.displacement[step + 1]]
    run = simulate(THIN.replace({"protocol": {"kind": "path", "displacements": path, "step": 1}}))
    assert (run.failure, run.failure_step) == ("out-of-plane-buckling", run.event("instability").step)


def test_a_wall_twice_as_thick_with_two_curtains_stays_straight():
    two = {f"bars.{name}.curtains": 2 for name in ("ends", "web", "horizontal")}
    run = simulate(THIN.replace({"wall.thickness": 160, "protocol.step": 2} | two))
    assert np.abs(run.response.out_of_plane).max() < 10


def test_a_force_that_saws_is_not_marked_converged(monkeypatch, thin):
    real, steps, start = Structure.lateral_force, iter(range(10_000)), thin.event("instability").step + 2

    def sawing(structure, q):
        step = next(steps)
        return [real(structure, q)[0] + (step >= start) * (-1) ** step * 0.05 * thin.strength, 0.0]

    monkeypatch.setattr(Structure, "lateral_force", sawing)
    run = simulate(THIN)
    assert run.status == "unstable"
    assert run.steps < start + 5
    assert run.converged[: start - 1].all()
    assert not run.converged[start:].any()


def test_bars_across_open_cracks_have_the_stiffness_of_dowels():
    """Soroushian et al. (1987): 0.166 k^0.75 d^1.75 Es^0.25 for each bar, where k = 127 √fc / d^(2/3)."""
    bars = {"steel": "bar", "diameter": 10, "spacing": 200, "curtains": 2}
    rig = Rig(plain_wall(600, 600, 120, 200, {"bars.trace": bars, "analysis.out_of_plane": True}))
    each = 0.166 * (127 * 30**0.5 / 10 ** (2 / 3)) ** 0.75 * 10**1.75 * 200_000**0.25
    assert rig.elements["bar_grip_y"] * 25_000 / 2.4 == pytest.approx(each * 2 / 200, rel=0.01)
