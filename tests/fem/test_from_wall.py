"""A ``Wall`` as a finite-element model: every field is used, or the model says that it is not."""

from math import pi

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from puntal import Wall, WallModel, assess, read_wall, simulate
from puntal.fem.model import layout_of
from puntal.simulation import bundled_walls, parse_wall

SIZES = {"height": 6000, "length": 2000, "thickness": 200, "fc": 25, "fy_v": 420, "fy_h": 420, "fy_boundary": 420}
RATIOS = Wall(**SIZES, rho_v=0.0025, rho_h=0.0025, boundary_steel=800, axial_load=300e3)
DRAWN = Wall(**SIZES, bars_v="2Ø8@20 cm", bars_h="2Ø8@20 cm", boundary_bars="4Ø16", axial_load=300e3)


def vertical_bars(model):
    """Each bar's x, y and area."""
    layout, found = layout_of(model), []
    for line in (line for line in layout.bars if line.vertical):
        segment = layout.segments[line.patch.segment]
        left = segment.tangent[::-1] * (-1, 1)
        found += [(*segment.point(line.patch.start) + at * left, line.area / len(line.depths)) for at in line.depths]
    return np.array(found)


def said(model):
    return "\n".join(map(str, model.notes))


@pytest.mark.parametrize(
    ("more", "curtains"),
    [({}, 1), ({"curtains": 2}, 2), ({"tie_diameter": 5, "tie_spacing": 50, "fy_t": 420}, 2), ({"curtains": 1}, 1)],
)
def test_a_thin_walls_end_bars_are_on_both_faces_if_ties_or_curtains_say_so(more, curtains):
    wall = Wall(**SIZES | {"thickness": 100}, rho_v=0.0025, rho_h=0.0025, boundary_steel=400, **more)
    assert WallModel.from_wall(wall)["bars.ends.curtains"] == curtains


def test_end_bars_that_fit_on_one_face_only_are_not_refused():
    """Inside the cover and the ties, 110 - 2 × 44 = 22 mm is too little for two bars of 110 / 9 mm."""
    ties = {"tie_diameter": 8, "tie_spacing": 100, "fy_t": 420, "cover": 36}
    wall = Wall(**SIZES | {"thickness": 110}, rho_v=0.0025, rho_h=0.0025, boundary_steel=400, **ties)
    assert WallModel.from_wall(wall)["bars.ends.curtains"] == 1


def test_ratios_stay_smeared():
    bars = WallModel.from_wall(RATIOS).to_dict()["bars"]
    assert (bars["ends"].pop("diameter"), bars["vertical"].pop("diameter")) == ("22.2 mm", "12 mm")  # 200 / 9; the most
    assert bars["ends"] == {"steel": "ends", "ratio": "2 %", "curtains": 2, "end": "200 mm", "mirror": True}
    assert bars["vertical"] == {
        "steel": "vertical",
        "ratio": "0.25 %",
        "curtains": 2,
        "start": "200 mm",
        "end": "1800 mm",
    }


@settings(max_examples=25, phases=[Phase.generate])
@given(
    shape=st.sampled_from([None, "T", "L", "C", "I"]),
    flange=st.sampled_from([(200, 1200), (150, 800), (400, 400)]),
    ends=st.sampled_from(["4Ø16", "6Ø22", "2Ø16+2Ø12", "3Ø12", "8Ø12"]),
    right=st.sampled_from([None, "4Ø25"]),
    mesh=st.sampled_from(["2Ø8@20 cm", "1Ø12@15 cm"]),
    ties=st.sampled_from([None, "Ø8@10 cm"]),
    flange_bars=st.sampled_from([None, "2Ø10@20 cm"]),
)
def test_the_model_has_the_members_own_bars(shape, flange, ends, right, mesh, ties, flange_bars):
    wall = DRAWN.replace(
        section_shape=shape, boundary_length=max(flange[0], 300 * (not shape)), boundary_width=shape and flange[1],
        boundary_bars=ends, right_boundary_bars=right, bars_v=mesh, ties=ties, flange_bars=shape and flange_bars,
        right_boundary_length=300 if shape in ("T", "L") else None,
    )  # fmt: skip
    model, bars = WallModel.from_wall(wall), np.array([bar[:3] for bar in wall.bar_layout().bars])
    found, layout = vertical_bars(model), layout_of(model)
    assert len(found) == len(bars)
    axes = slice(0, 1 if layout.planar else 2)
    assert found[:, 2].sum() == pytest.approx(bars[:, 2].sum(), rel=1e-4)
    for power in (1, 2):
        moments = [each[:, 2] @ each[:, axes] ** power / each[:, 2].sum() for each in (found, bars)]
        assert moments[0] == pytest.approx(moments[1], rel=2e-3, abs=0.5)
    assert layout.area == pytest.approx(wall.gross_area, rel=0.08)
    assert layout.planar == (shape is None or flange == (400, 400))
    assert len(layout.zones) == (2 if ties else 0)
    assert "outside the concrete" not in said(model)
    assert parse_wall(model.to_toml()).to_dict()["bars"] == model.to_dict()["bars"]


def test_ties_confine_the_ends_unless_their_hooks_open():
    tied = DRAWN.replace(ties="3Ø10@75 mm", boundary_length=400, boundary_bars="6Ø16")
    zones = layout_of(WallModel.from_wall(tied)).zones
    assert [(zone.patch.start, zone.patch.end, zone.spacing) for zone in zones] == [(0, 400, 75), (1600, 2000, 75)]
    assert zones[0].fcc > 30
    assert layout_of(WallModel.from_wall(tied.replace(seismic_hooks="no"))).zones[0].fcc == 25


def test_horizontal_bars_keep_their_size_and_the_readings_are_echoed():
    model = WallModel.from_wall(DRAWN)
    (line,) = (line for line in layout_of(model).bars if not line.vertical)
    assert (line.diameter, line.spacing, line.area) == pytest.approx((8, 200, 2 * pi * 16 / 200))
    assert "bars_v '2Ø8@20 cm' read as" in said(model)


CHANGES = {
    "height": 5000, "length": 2400, "thickness": 180, "fc": 30, "rho_v": 0.003, "rho_h": 0.003, "fy_v": 500,
    "fy_h": 500, "boundary_steel": 900, "fy_boundary": 500, "axial_load": 0, "boundary_length": 300,
    "boundary_width": 400, "shear_span": 7000, "effective_length": 1700, "curvature": "double",
    "total_height": 2e4, "wall_class": "special", "lightweight": "yes", "shear_demand": 1e5, "moment_demand": 1e8,
    "design_drift": 0.01, "curtains": 1, "spacing_v": 250, "spacing_h": 250, "web_bar_diameter": 8,
    "welded_wire": "yes", "lap_in_hinge": "yes", "confined_boundary": "yes", "ties": "Ø8@10 cm", "bar_diameter_v": 8,
    "bar_diameter_h": 8, "curtains_v": 1, "curtains_h": 1, "boundary_bar_diameter": 16, "fu_boundary": 650,
    "tie_diameter": 8, "tie_spacing": 100, "tie_legs": 3, "cover": 30, "right_boundary_length": 350,
    "right_boundary_steel": 1200,
}  # fmt: skip


@pytest.mark.parametrize("name", CHANGES)
def test_no_field_is_ignored_in_silence(name):
    changed = WallModel.from_wall(RATIOS.replace(**{name: CHANGES[name]}))
    assert changed != WallModel.from_wall(RATIOS)
    for field in changed["not_modelled"] or ():
        assert field in said(parse_wall(changed.to_toml()))


def test_welded_wire_breaks_early():
    """Orduz (2022) found this wall's wire to break at 1 % with ductile starter bars, and near 0.35 % without them."""
    wall = Wall(
        height=1850, length=900, thickness=150, fc=21, rho_v=0.0034, rho_h=0.0034, fy_v=570, fy_h=570,
        boundary_steel=0, axial_load=5e3, welded_wire="yes", lap_in_hinge="yes",
    )  # fmt: skip
    run = simulate(wall)
    assert run.failure == "fracture"
    assert 0.002 < run.failure_drift < 0.01
    assert "slip of the laps (lap_slip) is not modelled" in str(run.warnings[-1])


@pytest.mark.parametrize(
    "shape",
    [
        {"right_boundary_bars": "6Ø22", "right_boundary_length": 300},
        {"section_shape": "T", "boundary_length": 200, "boundary_width": 800, "flange_bars": "2Ø12@15 cm"},
    ],
)
def test_unequal_ends_give_the_sections_strength_each_way(shape):
    wall = DRAWN.replace(**shape)
    model = WallModel.from_wall(wall).replace({"analysis.mesh": 400})
    pushed = [
        simulate(model.replace({"protocol": {"kind": "pushover", "drifts": to, "step": 3}})) for to in (8e-3, -8e-3)
    ]
    # A push towards +x compresses the right end.
    moments = [wall.cross_section(reverse=reverse).ultimate(300e3).moment for reverse in (True, False)]
    assert [run.strength for run in pushed] == pytest.approx(np.ravel(moments) / 6000, rel=0.15)
    assert min(run.strength for run in pushed) == pytest.approx(assess(wall, "aci318-25").flexure, rel=0.15)


def test_a_bar_partly_outside_the_concrete_opens_with_a_warning():
    model = read_wall("inme-m3").replace({"bars.vertical.at": [2, 450, 825], "protocol": {"displacements": 1}})
    assert "bars.vertical: the bar of 7 mm at 2 mm is partly outside" in str(simulate(model).warnings[-1])
    assert not [name for name in bundled_walls() if "partly outside" in said(read_wall(name))]
