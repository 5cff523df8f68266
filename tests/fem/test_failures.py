"""The mechanics that decide when and how a wall fails."""

import numpy as np
import pytest
from support.fem_rigs import Rig, X, Z, plain_wall

from puntal import Wall, WallModel, read_wall, simulate
from puntal.fem import constants
from puntal.fem.diagnosis import Signs, diagnose
from puntal.fem.fit import Fit
from puntal.fem.history import strength_loss
from puntal.fem.mesh import mesh_of
from puntal.fem.model import layout_of
from puntal.fem.reliability import compare_failures
from puntal.fem.structure import build

STEEL = {"fy_v": 420, "fy_h": 420, "fy_boundary": 420}


@pytest.mark.parametrize("size", [100, 70, 50, 35])
def test_the_mesh_has_a_line_where_the_foundation_stops_confining(size):
    layout = layout_of(read_wall("alarcon-w1").replace({"analysis.mesh": size}))
    assert np.isclose(mesh_of(layout).levels, constants.HINGE * 100).any()
    assert np.unique(build(layout).body.plies["fc"]) == pytest.approx([27.4, constants.HELD_STRENGTH * 27.4])


def joint(changes=()):
    """One element with 0.5 % of vertical steel that doesn't harden, whose top is pushed sideways."""
    steel = {"steel.bar": {"fy": 400, "fu": 400, "ultimate_strain": 0.3}, "bars.trace.ratio": 0.005}
    rig = Rig(plain_wall(100, 100, 100, 100, steel | {"analysis.sliding": True, "analysis.bar_buckling": False}))
    rig.elements["dowel_share"], rig.plies["grinding"] = 0.0, 1e9
    for name, value in dict(changes).items():
        (rig.elements if name == "dowel_share" else rig.plies)[name] = value
    return rig.hold(rig.bottom, X, Z).tie(rig.top, X).tie(rig.top, Z).start((rig.top, X))


def pushed(rig, *turns):
    legs = [np.linspace(a, b, 41)[1:] for a, b in zip([0, *turns], turns, strict=False)]
    return np.array([rig.go(at, 1.0) for at in np.concatenate(legs)])


def test_a_cracked_joint_carries_its_shear_friction():
    assert pushed(joint(), 2)[-1] == pytest.approx(constants.FRICTION * 0.005 * 400 * 1e4, rel=0.03)


def test_an_open_joint_slides_back_on_its_dowels_alone():
    assert pushed(joint(), 2, -1)[-1] == pytest.approx(0, abs=50)
    # At -1 mm, the bars of 2 mm have slipped five times the 0.2 mm that gives half of their dowel strength.
    assert pushed(joint({"dowel_share": 0.15}), 2, -1)[-1] == pytest.approx(-0.15 * 2e4 * 5 / 6, rel=0.03)


def test_cycles_grind_a_joint_smooth():
    tips = pushed(joint({"grinding": 5.0}), 2, -2, 2, -2, 4)
    assert constants.WORN_FRICTION * 2e4 < tips[-1] < 0.75 * tips[39]


@pytest.mark.parametrize("size", [150, 50])
def test_wire_breaks_at_the_same_opening_with_any_mesh(size):
    """The crack draws the wire from its free length and from both sides: 150 + 2 × 0.022 × 570 × 7 = 326 mm."""
    wire = {"steel.bar": {"kind": "wire", "fy": 570}, "bars.trace": {"steel": "bar", "diameter": 7, "at": 25}}
    rig = Rig(plain_wall(50, 600, 100, size, wire | {"concrete.ft": 0.1, "concrete.gf": 0.01}))
    rig.bars["fy"][len(rig.bars) // 2] *= 0.98
    rig.hold(rig.bottom, Z).hold(rig.left, X)
    for level in np.unique(rig.z)[1:]:
        rig.tie(rig.z == level, Z)
    rig.start((rig.top, Z))
    stretches = np.linspace(0, 8, 161)[1:]
    broke = stretches[20 + np.argmax(np.array([rig.go(at, 5.0) for at in stretches])[20:] < 1e3)]
    assert broke == pytest.approx(326 * 0.015 + (600 - 326) * 570 / 2e5, rel=0.05)


@pytest.mark.parametrize(
    ("fields", "failure"),
    [
        ({"height": 1500, "rho_v": 0.0025, "rho_h": 0.001, "boundary_steel": 1500}, "diagonal-tension"),
        ({"height": 1000, "rho_v": 0.02, "rho_h": 0.02, "boundary_steel": 1500}, "web-crushing"),
        ({"height": 400, "rho_v": 0.0025, "rho_h": 0.01, "boundary_steel": 0}, "sliding"),
    ],
)
def test_a_wall_fails_by_its_weakest_part_and_the_run_stops_soon_after(fields, failure):
    wall = Wall(length=1200, thickness=100, fc=25, axial_load=0, **STEEL, **fields)
    run = simulate(WallModel.from_wall(wall).replace({"analysis.mesh": 200}))
    assert (run.failure, run.status, run.planned_steps) == (failure, "complete", run.steps)
    assert np.abs(run.drift).max() < max(1.5 * run.failure_drift, 0.0151)
    assert run.failure_drift_range[0] < run.failure_drift < run.failure_drift_range[1]


@pytest.mark.parametrize(
    ("groups", "named"),
    [({}, ("crushing", None)), ({"end-buckling": (10, "ends")}, ("crushing", None)),
     ({"end-buckling": (8, "ends")}, ("bar-buckling", "ends"))],
)  # fmt: skip
def test_buckled_web_bars_are_not_blamed_for_a_crushed_end(groups, named):
    signs = Signs(*np.zeros((3, 11)), {"bar-buckling": (8, "web")} | groups)
    assert diagnose({"bar-buckling": 8, "crushing": 9}, 10, np.arange(11.0), signs) == named


def test_an_untied_end_buckles_at_its_own_bars():
    bars = {"bars_v": "2Ø8@20 cm", "bars_h": "2Ø8@20 cm", "boundary_bars": "4Ø10"}
    wall = Wall(height=3000, length=1200, thickness=150, fc=25, axial_load=700e3, **STEEL, **bars)
    run = simulate(WallModel.from_wall(wall).replace({"analysis.mesh": 200}))
    assert run.signs.bar_groups["end-buckling"][1] in ("left", "right")


def test_orduzs_settings_leave_every_addition_out():
    his = {"analysis.unloading": "secant", "analysis.foundation": False, "analysis.bar_buckling": False}
    model = read_wall("wsh6").replace(his)
    body = build(layout_of(model)).body
    assert model["concrete.gc"] == pytest.approx(8.8 * 45.6**0.5)
    assert not any(body.plies[name].any() for name in ("friction", "wear", "shear_wear", "skewed", "damages"))
    assert not (body.bars["gauge"].any() or body.elements["dowel_share"].any())


def test_a_record_that_ends_as_its_force_falls_has_failed():
    moved = np.array([5, 10, 0, -10, 0, 4, 8, 9.0])
    for last, lost in ((30, 7), (85, None)):
        force = np.array([80, 100, 0, -100, 0, 60, 90, last])
        assert strength_loss(np.outer(moved, [1, 0]), np.outer(force, [1, 0]), 1) == lost


def test_failures_are_compared_within_a_fifth():
    pairs = [(None, None), (None, 0.02), (0.02, None), (0.023, 0.02), (0.025, 0.02), (0.015, 0.02)]
    assert [compare_failures(*pair) for pair in pairs] == ["none", "missed", "early", "found", "late", "early"]


def test_a_wrong_peak_lowers_the_rating():
    ratings = [Fit(0.99, 0.0, peak).rating for peak in (1.05, 1.12, 0.8)]
    assert ratings == ["good", "satisfactory", "unsatisfactory"]
