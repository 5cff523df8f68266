"""What weakens a strut, and the zones that keep it from depending on the mesh."""

import numba
import numpy as np
import pytest
from support.fem_rigs import plain_wall

from puntal import read_wall
from puntal.fem import constants
from puntal.fem.history import envelope_sway
from puntal.fem.model import layout_of
from puntal.fem.structure import build
from puntal.mechanics import cyclic_damage


@numba.njit
def slip_strength(elements, index, opening, cos2, sin2):
    return cyclic_damage.slip_strength(elements[index].zone, opening, cos2, sin2)


def test_a_crack_slips_at_its_interlock_and_dowels():
    mesh = {"steel": "bar", "ratio": 0.004, "diameter": 8, "curtains": 1}
    bars = {"bars.trace": mesh, "bars.across": mesh | {"direction": "horizontal"}}
    elements = build(layout_of(plain_wall(1000, 1000, 120, 200, bars))).body.elements
    elements["zone"]["x"] = 0.01
    # Cracks are 0.15 × 8 / 0.004 = 300 mm apart each way, so 212 mm at 45°, and 2.12 mm wide. The aggregate is 20 mm.
    interlock = constants.INTERLOCK * 30**0.5 / (0.31 + 24 * 2.12 / 36)
    shear = interlock + constants.WEB_DOWELS * 2 * 0.004 * 420
    assert 30 * slip_strength(elements, 12, 0.01, 0.0, 1.0) == pytest.approx(2 * shear, rel=2e-3)
    assert slip_strength(elements, 12, 0.01, 1.0, 0.0) > 1  # an upright strut puts no shear on the wall


@pytest.mark.parametrize("size", [100, 50, 25])
def test_one_crack_gives_its_zone_the_same_strain_with_any_mesh(size):
    body = build(layout_of(plain_wall(1000, 1000, 100, size))).body
    count = round(len(body.elements) ** 0.5)
    strains = np.repeat(np.arange(count) == count // 2, count) / body.elements["height"]  # one row opens by 1 mm
    element = body.elements[count * (count // 2) + 3]
    near = body.near[element["first_near"] : element["end_near"]]
    assert near["weight"] @ strains[near["element"]] == pytest.approx(1 / (constants.ZONE * 100))


def test_a_zone_stays_in_its_web_or_flange():
    body = build(layout_of(read_wall("tw1"))).body
    owners = np.repeat(np.arange(len(body.elements)), body.elements["end_near"] - body.elements["first_near"])
    assert np.bincount(owners, body.near["weight"]) == pytest.approx(1)
    assert (body.elements["normal_x"][owners] == body.elements["normal_x"][body.near["element"]]).all()


def test_a_top_that_cant_rotate_is_held_as_the_base_is():
    held = {"analysis.foundation": True, "analysis.sliding": True, "loading.curvature": "double"}
    body = build(layout_of(plain_wall(400, 1000, 100, 100, held))).body
    for rows in (body.plies["fc"].reshape(-1, 4), body.plies["friction"].reshape(-1, 4)):
        assert rows[0, 0] > rows[len(rows) // 2, 0]
        assert rows == pytest.approx(rows[::-1])
    assert (body.bars["gearing"] < 1).sum() == 2 * 4 * 2  # two rows of four elements, each with two lengths of bar


def test_a_confined_core_peaks_at_manders_strain():
    ties = {"steel": "bar", "diameter": 6, "spacing": 50, "end": 200, "fcc": 39}
    plies = build(layout_of(plain_wall(400, 400, 100, 200, {"ties.end": ties}))).body.plies
    assert np.unique(plies["peak"]) == pytest.approx([0.002, 0.002 * (1 + 5 * 0.3)])


@pytest.mark.parametrize(("last", "sway"), [([50, 60], 15), ([90, 70], 0)])
def test_the_envelope_runs_straight_from_one_tip_to_the_next(last, sway):
    moved = np.array([5, 10, 0, -10, 0, 10, 15, 20.0])
    force = np.array([80, 100, 0, -100, 0, 40, *last])
    assert envelope_sway(np.outer(moved, [1, 0]), np.outer(force, [1, 0]), 6) == pytest.approx(sway)
