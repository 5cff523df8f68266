"""What must hold for any member, inside the tests' range and well beyond it."""

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from puntal import Column, Corbel, DeepBeam, Joint, MasonryWall, Wall, assess
from puntal.methods.registry import find_method

_WEB = {"fc": (10, 130), "rho_h": (1e-4, 0.03), "rho_v": (1e-4, 0.03), "fy_h": (250, 800), "fy_v": (250, 800)}
_SPAN = _WEB | {"rho_main": (0.002, 0.05), "fy_main": (250, 800), "width": (80, 1500)}
SPACE = {
    Wall: _WEB
    | {"height": (400, 12000), "shear_span": (400, 15000), "thickness": (80, 300), "boundary_width": (80, 1200)}
    | {
        "boundary_steel": (20, 8000),
        "fy_boundary": (250, 800),
        "axial_load": (1e3, 8e5),
        "boundary_length": (100, 900),
    },
    DeepBeam: _SPAN | {"shear_span": (100, 5000), "load_plate": (50, 600), "support_plate": (50, 600)},
    Corbel: _SPAN | {"shear_span": (40, 1200)},
    Joint: _WEB | {"column_width": (250, 900), "beam_depth": (300, 1400), "axial_load": (1e3, 6e5)},
    Column: {"fc": (10, 130), "rho_l": (0.008, 0.06), "rho_t": (2e-4, 0.01), "fy_l": (250, 800), "fy_t": (250, 800)}
    | {"width": (250, 900), "shear_span": (200, 2500), "axial_load": (1e3, 4e5), "tie_spacing": (60, 450)},
    MasonryWall: {"fm": (2, 10), "thickness": (100, 200), "length": (1900, 4400)},
}
HELPS = ("fc", "fm", "rho_", "fy_", "boundary_steel", "thickness", "width", "column_width")
# A joint's flexure is the demand that its beams can deliver.
SHEAR_ALONE = (Joint,)
SOLVER_NOISE = 1e-5


def members(kind):
    return st.fixed_dictionaries({name: st.floats(*span) for name, span in SPACE[kind].items()})


def may_weaken(kind, fields, name, values):
    """The values of one field at which the model lets more of it cost a little flexure."""
    m = kind(**kind.example | fields | {name: values})
    if kind is Column and name in ("rho_l", "width"):  # see the test of bars at mid-depth
        return np.r_[False, np.diff(m.bar_counts().inner_layers) > 1e-12]
    if kind is not Wall or name not in ("rho_v", "fy_v", "boundary_steel", "thickness"):
        return np.zeros(m.shape, bool)
    # A deeper compression unloads bars that don't yield. Bars weaker than the web's add no force, and harden less.
    force = m.boundary_steel * m.fy_boundary
    elastic = (m.boundary_length > 240) & (force + m.axial_load > 3e4 * m.fc)
    idle = (name == "boundary_steel") & (force < m.rho_fy_v * m.thickness * m.boundary_length)
    return np.broadcast_to(elastic | idle, m.shape)


def largest_fall(steps):
    climb = np.cumsum(np.r_[0, steps])
    return (np.maximum.accumulate(climb) - climb).max()


def walk(kind, fields, name, values):
    """The steps in log strength as one field takes these values, along their last axis."""
    unchecked = {"beam_effective_depth": None} if kind is Joint else {}
    result = assess(kind(**kind.example | fields | unchecked | {name: values}), "recommended")
    strength = result.shear if kind in SHEAR_ALONE else result.strength
    assert np.isfinite(strength).all(), (name, result.notes[~np.isfinite(strength)][0])
    return np.diff(np.log(strength))


def largest_jump(kind, fields, name, values, steps):
    """A step unlike its neighbour is a jump or a kink. Only a jump is still there when it is cut in a hundred."""
    odd = np.flatnonzero(np.abs(np.diff(steps)) > 0.002)
    closer = np.geomspace(values[odd], values[odd + 2], 201, axis=-1)
    return np.abs(walk(kind, fields, name, closer)).max() if odd.size else 0.0


@pytest.mark.parametrize("kind", [Wall, DeepBeam, Corbel, Joint, Column])
@settings(max_examples=25, phases=[Phase.generate])
@given(data=st.data())
def test_it_is_continuous_and_more_material_never_weakens(kind, data):
    fields = data.draw(members(kind))
    for name in SPACE[kind]:
        values = np.geomspace(*SPACE[kind][name], 1600)
        steps = walk(kind, fields, name, values)
        assert largest_jump(kind, fields, name, values, steps) < 0.002, name
        if name.startswith(HELPS):
            excused = may_weaken(kind, fields, name, values)
            assert largest_fall(steps[~(excused[1:] | excused[:-1])]) < SOLVER_NOISE, name
            assert largest_fall(steps) < (0.04 if kind is Column else 0.02), name
        if kind in (Wall, Joint) and name in ("shear_span", "height", "beam_depth"):
            assert largest_fall(-steps) < SOLVER_NOISE, name


def test_bars_at_mid_depth_can_cost_a_weak_column_a_little_moment():
    """They have no arm, and their pull deepens the compression, which unloads face bars that have not yielded.

    By hand, the parabola gives 0.75 fc b c at 5 c / 12, and a bar of 800 MPa stays elastic at 600 (1 - y / c).
    """
    bar = np.pi / 4 * 25**2

    def by_hand(middle):
        c = np.linspace(100, 200, 100_001)
        bars = [(3 * bar * 600 * (1 - y / c), y) for y in (52.5, 347.5)] + [(middle * 600 * (1 - 200 / c), 200)]
        forces = [(0.75 * 10 * 250 * c, 5 * c / 12), *bars]
        return sum(force * (200 - y) for force, y in forces)[np.abs(sum(force for force, _ in forces)).argmin()]

    bare = {"width": 250, "fc": 10, "fy_l": 800, "axial_load": 0, "shear_span": 2500, "face_bars": 3}
    columns = Column(**Column.example | bare | {"rho_l": None, "bar_count": [6, 8]})
    moments = assess(columns, "recommended", constants={"restraint": 0.0}).moment
    assert moments == pytest.approx([by_hand(0), by_hand(2 * bar)], rel=1e-4)
    assert moments[1] < moments[0]


@settings(max_examples=3, phases=[Phase.generate])
@given(members(MasonryWall))
def test_masonry_is_continuous_and_stronger_with_fm_and_thickness(fields):
    for name in ("fm", "thickness"):
        steps = walk(MasonryWall, fields, name, np.geomspace(*SPACE[MasonryWall][name], 30))
        assert 0 < steps.min() <= steps.max() < 0.08


@pytest.mark.parametrize(
    ("kind", "near", "far"),
    [
        (DeepBeam, {}, {"shear_span": 7000, "width": 4500}),
        (Corbel, {}, {"shear_span": 2100, "width": 25}),
        (Joint, {"beam_depth": 620}, {"beam_depth": 2000, "beam_effective_depth": 1900, "storey_height": 5000}),
        (MasonryWall, {"length": 2000}, {"length": 12500}),
    ],
)
def test_far_from_the_tests_only_the_mechanics_is_left(kind, near, far):
    uncorrected = {name: 0.0 for name in find_method(kind, "recommended").constants if name.startswith("by_")}

    def correction(fields):
        member = kind(**kind.example | fields)
        return assess(member, "recommended").shear / assess(member, "recommended", constants=uncorrected).shear

    assert 1e-3 < abs(correction(near) - 1) < 0.15
    assert correction(far) == pytest.approx(1, abs=1e-12)
    assert assess(kind(**kind.example | far), "recommended").status == "outside-range"


def test_end_bars_begin_to_count_without_a_jump_once_they_outpull_the_webs():
    """The web's bars in the end zone pull 0.025 × 200 × 900 × 500 N, as much as 5625 mm² at 400 MPa."""
    wall = {"thickness": 200, "boundary_length": 900, "rho_v": 0.025, "fy_v": 500, "fy_boundary": 400}
    wall |= {"rho_h": 0.02, "fy_h": 750, "fc": 18, "height": 4200, "shear_span": 4200, "boundary_width": 340}
    before, after = (walk(Wall, wall, "boundary_steel", np.linspace(start, start + 1, 3)) for start in (5624, 5625))
    assert np.abs(before).max() < 1e-5 < after.min() <= after.max() < 0.5 / 5625
