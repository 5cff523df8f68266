"""Eight sections, at 104 loads and angles, as concreteproperties 0.8.0 solves them."""

import json

import numpy as np
import pytest
from support.folders import REFERENCE

from puntal.section import BarRing, Section

SECTIONS = json.loads((REFERENCE / "section-reference.json").read_text())["sections"]


def built(data):
    return Section.polygon(data["rings"][0], data["bars"], fc=data["fc"], fy=data["fy"], holes=data["rings"][1:])


def columns(data):
    return (np.array([point[key] for point in data["points"]]) for key in ("N", "theta", "c", "Mx", "My"))


@pytest.mark.parametrize("name", SECTIONS)
def test_every_point(name):
    data = SECTIONS[name]
    section, (load, angle, axis, mx, my) = built(data), columns(data)
    state = section.ultimate(load, angle=angle, block=True)
    assert (np.hypot(state.mx - mx, state.my - my) / np.hypot(mx, my)).max() < 0.001
    assert state.neutral_axis == pytest.approx(axis, rel=0.001)
    assert state.axial_load == pytest.approx(load, abs=0.1)
    assert (section.gross_area, section.squash_load()) == pytest.approx((data["Ag"], data["squash"]), rel=1e-5)


@pytest.mark.parametrize("name", SECTIONS)
def test_every_point_has_a_ratio_of_one(name):
    load, _, _, mx, my = columns(SECTIONS[name])
    assert built(SECTIONS[name]).ratio(load, mx, my) == pytest.approx(np.ones(13), abs=0.002)


def test_a_true_circle_is_close_to_the_polygon_of_64_sides():
    load, angle, _, mx, my = columns(SECTIONS["circular-column"])
    state = Section.circle(600, [BarRing(480, 12, 12 * 380.13)], 35, 420).ultimate(load, angle=angle, block=True)
    assert (np.hypot(state.mx - mx, state.my - my) / np.hypot(mx, my)).max() < 0.005
