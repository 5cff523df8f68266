"""Members that no test is like are flagged, and mechanisms that no test supports are not counted."""

import numpy as np
import pytest
from support.helpers import example

from puntal import Column, Corbel, DeepBeam, Joint, Wall, assess
from puntal.assessment.evaluation import evaluate
from puntal.core.notes import Notes
from puntal.evidence.refitting.coverage import fit_coverage
from puntal.evidence.refitting.pool import Pool, pool, read_outside
from puntal.members import KINDS
from puntal.methods.recommended.coverage import Coverage, coverage_of
from puntal.methods.registry import find_method

WEB = {"fc": 30, "rho_v": 0.0025, "fy_v": 420, "rho_h": 0.0025, "fy_h": 420, "fy_boundary": 420}
STOREY = WEB | {"height": 2700, "length": 3000, "thickness": 200, "boundary_steel": 3000, "axial_ratio": 0.1}
BEAM = {
    "height": 850, "effective_depth": 760, "width": 400, "shear_span": 520, "fc": 22, "rho_main": 0.019, "fy_main": 420,
    "rho_h": 0.003, "fy_h": 420, "rho_v": 0.003, "fy_v": 420,
}  # fmt: skip


def without(member, constant):
    return assess(member, "recommended", constants={constant: 0})


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_the_examples_are_covered(kind):
    assert assess(example(kind), "recommended").status == "ok"


def test_ordinary_walls_are_covered():
    rng = np.random.default_rng(3)
    spans = {"length": (1500, 7000), "thickness": (150, 300), "fc": (20, 45), "axial_ratio": (0, 0.2)}
    fields = {name: rng.uniform(*span, 500) for name, span in (spans | {"rho_h": (0.002, 0.006)}).items()}
    fields["height"] = fields["length"] * rng.uniform(0.4, 2.3, 500)
    assert np.isfinite(assess(Wall(**STOREY | fields)).design).mean() > 0.97


@pytest.mark.parametrize(("span", "status"), [(30_000, "ok"), (8_000, "ok"), (2_700, "ok")])
def test_a_storey_and_its_whole_wall_have_one_status(span, status):
    heights = np.array([2700, 30_000])
    result = assess(Wall(**STOREY | {"height": heights, "shear_span": span}))
    assert result.status.tolist() == [status] * 2
    assert result.strength[0] == pytest.approx(result.strength[1])


def test_a_storey_that_gives_the_total_height_is_its_whole_wall():
    spans = np.linspace(1000, 9000, 9)
    storey, whole = (
        assess(Wall(**STOREY | {"height": height, "total_height": 30_000, "shear_span": spans}))
        for height in (2700, 30_000)
    )
    assert storey.shear == pytest.approx(whole.shear)


@pytest.mark.parametrize("method", ["recommended", "aci318-25", "panel-closed", "wood-1990"])
@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"length": 9000, "thickness": 120, "fc": 55, "axial_ratio": 0.33, "shear_span": 3600}, "no test combines"),
        ({"length": 8000, "axial_ratio": 0.25, "shear_span": 4000}, "no test combines shear_span/length under"),
        ({"length": 12_000, "height": 12_000, "thickness": 8, "boundary_steel": 200}, "thickness under 10 mm"),
    ],
)
def test_a_wall_unlike_any_test_has_no_design_value_by_any_method(method, fields, words):
    result = assess(Wall(**STOREY | fields), method)
    assert (result.status, np.isnan(result.design)) == ("outside-range", True)
    assert words in " ".join(result.notes)


@pytest.mark.parametrize(
    ("kind", "first", "second"),
    [
        (DeepBeam, {"fc": 80}, {"rho_main": 0.003}),
        (Joint, {"fc": 85}, {"axial_load": None, "axial_ratio": 0.4}),
        (Column, {"fc": 100, "axial_load": None, "axial_ratio": 0.15}, {"rho_l": 0.009}),
    ],
)
def test_two_tested_values_may_be_an_untested_pair(kind, first, second):
    statuses = [assess(example(kind, **fields)).status for fields in (first, second, first | second)]
    assert statuses == ["ok", "ok", "outside-range"]


def test_the_fit_finds_the_corner_that_the_tests_leave_empty():
    rng = np.random.default_rng(0)
    fc, axial = rng.uniform(20, 80, 600), rng.uniform(0, 0.4, 600)
    kept = (fc < 40) | (axial < 0.1)
    rows, checks = example(Column, fc=fc[kept], axial_load=None, axial_ratio=axial[kept]).rows()
    groups = (np.arange(kept.sum()) % 30).astype(str)
    coverage = fit_coverage(Pool(rows, checks, np.ones(kept.sum()), groups, np.ones(kept.sum(), bool)))
    assert list(coverage.gaps(rows)) == []
    others = example(Column, fc=[70, 70, 30, 41], axial_load=None, axial_ratio=[0.3, 0.05, 0.3, 0.105]).rows()[0]
    assert [gap.rows.tolist() for gap in coverage.gaps(others)] == [[True, False, False, False]]
    assert Coverage.from_table(coverage.as_table()).corners == coverage.corners


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_the_shipped_coverage_is_that_of_the_tests(shared, kind):
    found = fit_coverage(pool(kind, list(read_outside(shared / "data" / "outside"))))
    assert (found.spans, found.corners) == (coverage_of(kind).spans, coverage_of(kind).corners)


def test_sizes_in_notes_follow_the_readers_units():
    rows, _ = example(Wall, length=6000, height=4500).rows()
    notes = evaluate(rows, Notes(1), find_method(Wall)).notes
    assert any("length is over the tests' 400 cm" in note.text.render("en", "mks") for note in notes)


def test_a_wall_in_net_tension_does_not_harden():
    # All the steel yields at 537.6 kN. The 67.6 kN left over are held 40 kN m about the centre, by hand.
    pulled = Wall(**WEB | {"fc": 25}, height=3300, length=1200, thickness=200, boundary_steel=400, axial_load=-470e3)
    assert 85e6 / assess(pulled).moment == pytest.approx(2.12, abs=0.005)


@pytest.mark.parametrize("member", [example(Wall, axial_load=-100e3), example(Corbel, axial_load=-30e3)])
def test_a_pull_of_a_twentieth_of_the_steel_ends_hardening(member):
    assert assess(member).flexure == pytest.approx(without(member, "hardening").flexure)


def test_a_pulled_wall_slides_without_cohesion():
    wall = example(Wall, axial_load=-100e3)
    assert assess(wall, constants={"friction": 0.5}).parts["sliding"] == pytest.approx(0.5 * (315e3 + 1008e3 - 100e3))


@pytest.mark.parametrize("member", [example(DeepBeam, shear_span=4000), example(Wall, lap_in_hinge="yes")])
def test_slender_beams_and_lapped_bars_do_not_harden(member):
    result = assess(member)
    assert (result.flexure, result.status) == (pytest.approx(without(member, "hardening").flexure), "outside-range")


def test_a_joint_feels_a_pull_in_full():
    # Mohr's circle, with f_t = 0.5 √25 = 2.5 MPa and a pull of 1.25 MPa: half the square of the strength is left.
    joints = example(Joint, fc=25, rho_v=0, axial_load=np.array([0, -200e3]))
    unloaded, pulled = assess(joints, constants={"concrete": 0.5}).shear
    assert (pulled / unloaded) ** 2 == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("member", "limit"),
    [
        (DeepBeam(**BEAM, load_plate=10, support_plate=10), 2.25 * 22 * 400 * 10),
        (DeepBeam(**BEAM, load_plate=300, support_plate=60), 2.25 * 22 * 400 * 60),
        (example(Corbel, load_plate=15), 2.25 * 28 * 300 * 15),
    ],
)
def test_a_small_plate_limits_the_strength(member, limit):
    result = assess(member)
    assert (result.strength, result.governs, result.status) == (pytest.approx(limit), "bearing", "outside-range")
