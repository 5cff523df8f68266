"""The bundled walls against what was measured or seen in their tests."""

import numpy as np
import pytest

from puntal import read_wall, simulate

SHORT = {"protocol.drifts": [0.01, 0.02, 0.025], "protocol.cycles": [1, 1, 2], "protocol.step": 3}
FAILED_AT = {"RW1": 0.0235, "WSH6": 0.021, "Alarcon-W1": 0.027}


@pytest.mark.parametrize(
    ("name", "nsem", "peak"),
    [
        ("RW2", 0.96, 0.08), ("RW1", 0.94, 0.08), ("WSH3", 0.9, 0.08), ("WSH6", 0.9, 0.08), ("Alarcon-W1", 0.9, 0.08),
        ("Greifenhagen-M3", 0.75, 0.15),
    ],
)  # fmt: skip
def test_the_measured_hysteresis(shared, name, nsem, peak):
    run = simulate(name, shared / "data" / "outside" / "records" / f"{name}.csv")
    assert run.fit.nsem >= nsem
    assert run.fit.peak_ratio == pytest.approx(1, abs=peak)
    assert run.unconverged_before_failure <= 0.005 * run.steps
    if name in FAILED_AT:
        assert run.failure_drift == pytest.approx(FAILED_AT[name], rel=0.2)
        assert run.test_failure_drift == pytest.approx(FAILED_AT[name], rel=0.1)
    elif name in ("RW2", "WSH3"):
        assert run.failure is run.test_failure_drift is None


def test_rw2_reaches_its_tabulated_peak_as_membranes_as_shells_and_with_half_the_mesh():
    wall = read_wall("rw2").replace({"protocol.displacements": [32, 85], "protocol.cycles": 1, "protocol.step": 2})
    membranes = simulate(wall).strength
    assert membranes == pytest.approx(158.3e3, rel=0.08)
    assert simulate(wall.replace({"analysis.out_of_plane": True})).strength == pytest.approx(membranes, rel=0.03)
    assert simulate(wall.replace({"analysis.mesh": 95})).strength == pytest.approx(membranes, rel=0.05)


def heights(run, elements):
    return np.unique(run.geometry.points[run.geometry.quads[elements], 2].mean(axis=1).round())


@pytest.mark.parametrize(("name", "height"), [("inme-rw1", 600), ("inme-m2", 0)])
def test_welded_wire_breaks_along_one_crack(name, height):
    run = simulate(name)
    broken, frame = run.frames[-1].bar_broken, run.telling_frame
    (level,) = heights(run, run.geometry.bar_quads[broken])
    assert (run.failure, run.failure_bars) == ("fracture", "vertical")
    assert name != "inme-rw1" or run.failure_drift == pytest.approx(0.01, rel=0.3)
    assert broken.sum() >= 4  # of six pairs
    assert height < level < height + 90
    assert heights(run, frame.crack_width > 1).tolist() == [level]


def test_ductile_bars_spread_the_cracks_and_do_not_break():
    run = simulate("inme-m3")
    assert (run.failure, run.event("fracture")) == (None, None)
    assert len(heights(run, run.telling_frame.crack_width > 0.5)) >= 3


def test_minimum_steel_gives_a_few_wide_cracks_near_the_base():
    run = simulate(read_wall("c1").replace(SHORT))
    wide = heights(run, run.telling_frame.crack_width > 2)
    assert (run.status, run.failure) == ("complete", None)
    assert wide.max() < 0.3 * 2800
    assert heights(run, run.telling_frame.crack_width > 0.2).max() < 0.5 * 2800


@pytest.fixture(scope="module")
def tw1():
    """As built, and with closer ties but the same fcc and gcc."""
    wall = read_wall("tw1").replace({"protocol.drifts": [0.01, 0.015], "protocol.cycles": 1, "protocol.step": 2})
    return simulate(wall), simulate(wall.replace({"ties.tip.spacing": 38}))


def test_tw1_loses_its_strength_with_its_web_compressed_and_closer_ties_delay_that(tw1):
    assert -0.015 <= tw1[0].event("strength-loss").drift < 0
    assert tw1[1].failure is None or tw1[1].failure_drift > tw1[0].failure_drift


@pytest.mark.xfail(strict=True, reason="the model crushes a fifth earlier than the test's 1.25 %")
def test_tw1_keeps_its_strength_past_one_percent_and_with_closer_ties_to_the_end(tw1):
    assert tw1[0].event("strength-loss").drift <= -0.0105
    assert tw1[1].failure is None


@pytest.fixture(scope="module")
def tw2():
    return simulate(
        read_wall("tw2").replace({"protocol.drifts": [0.015, 0.025], "protocol.cycles": 1, "protocol.step": 4})
    )


@pytest.mark.xfail(strict=True, reason="the model misses the buckling of a spalled end in compression")
def test_tw2_buckles_at_its_web_tip(tw2):
    assert tw2.event("out-of-plane-buckling")


def test_tw2_reaches_its_drift_and_warns_that_its_buckling_is_missed(tw2):
    assert tw2.failure is None or tw2.failure_drift > 0.02
    assert any("TW2" in warning.en for warning in tw2.warnings)


def test_tub_does_not_buckle_sideways():
    path = {"displacements": [57, -57, 0, 0, 0, 40, -40, 0, 0], "displacements_y": [0, 0, 62, -51, 0, 44, -44, 91, -76]}
    run = simulate(read_wall("tub").replace({"protocol": {"kind": "path", "step": 5} | path}))
    assert run.event("out-of-plane-buckling") is None
    assert np.abs(run.drift_xy[:, 1]).max() > 0.025
