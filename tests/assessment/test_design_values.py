import numpy as np
import pytest
from scipy import stats
from support.helpers import example

from puntal import Column, Corbel, DeepBeam, Joint, MasonryWall, PuntalError, Wall, assess
from puntal.assessment.design_values import Scatter, Spread
from puntal.evidence.refitting.scatter import lower_tail, new_laboratory_limit, safe_tail


def refusal(result):
    assert np.isfinite(result.strength)
    assert np.isnan([result.design, *result.interval()]).all()
    (note,) = (note for note in result.notes if note.startswith("no design value"))
    return note


@pytest.mark.parametrize("kind", [Wall, DeepBeam, Corbel, Joint, Column, MasonryWall])
def test_design_is_the_foot_of_the_90_percent_interval(kind):
    result = assess(example(kind, beam_top_steel=3000) if kind is Joint else example(kind))
    low, high = result.interval(0.9)
    assert 0.6 * result.strength < result.design < 0.9 * result.strength < result.strength < high
    assert result.design == pytest.approx(low)


def test_more_confidence_lowers_the_design_value_and_not_the_strength():
    results = [assess(example(Wall), confidence=level) for level in (0.75, 0.9, 0.95, 0.99)]
    assert np.all(np.diff([result.design for result in results]) < 0)
    assert len({result.strength for result in results}) == 1


@pytest.mark.parametrize("level", [95, 0.3, 1, float("nan"), "0.95", None, True])
def test_a_confidence_that_is_no_fraction_is_refused(level):
    with pytest.raises(PuntalError, match=r"expected a fraction from 0\.5 to 0\.999"):
        assess(example(Wall), confidence=level)


def test_other_levels_follow_students_tails():
    spread = Spread(200, 11, low=0.8, median=1.0, high=1.3)
    assert spread.ratio(0.99) == pytest.approx(0.8 ** (2.764 / 1.812), rel=1e-3)  # t for 10 degrees of freedom
    assert spread.ratio(0.10) == pytest.approx(1.3 ** (1.372 / 1.812), rel=1e-3)


def test_each_failure_has_its_own_ratio_and_the_lesser_product_governs():
    scatter = Scatter(200, 10, True, Spread(150, 10, 0.7, 1, 1.4), Spread(50, 6, 0.9, 1, 1.1))
    assert scatter.strength(np.array([100.0, 100, 100]), np.array([200.0, 90, 50]), 0.95) == pytest.approx([70, 70, 45])


@pytest.mark.parametrize(("groups", "size"), [(5, 6), (12, 8), (40, 10)])
def test_five_percent_of_a_new_group_fall_below(groups, size):
    """On simulated campaigns, each with its own bias, where the true share is known."""
    rng, labels = np.random.default_rng(1), np.repeat(np.arange(groups), size)
    samples = (rng.normal(0, 0.12, groups)[labels] + rng.normal(0, 0.16, len(labels)) for _ in range(400))
    share = np.mean([stats.norm.cdf(lower_tail(errors, labels), 0, 0.2) for errors in samples])
    assert 0.04 < share < 0.06


def test_laboratories_that_agree_by_chance_do_not_narrow_the_margin():
    # Four laboratories with errors of ±0.1 about no bias: the variance within is 0.02, and between them it is the usual
    # 0.12² with 6 of 9 shares, 0.0096. The mean's is (0.0096 + 0.01) / 4, and t is 2.353 for 3 degrees of freedom.
    errors, groups = np.tile([-0.1, 0.1], 4), np.repeat(list("abcd"), 2)
    assert new_laboratory_limit(errors, groups) == pytest.approx(-2.353 * np.sqrt(0.0345), rel=1e-3)
    assert safe_tail(errors, groups) == pytest.approx(new_laboratory_limit(errors, groups))


def test_groups_of_unknown_authors_do_not_count_as_laboratories():
    errors, numbers = np.random.default_rng(0).normal(0, 0.15, 120), np.arange(120) % 12
    named, anonymous = (np.char.add(word, numbers.astype(str)) for word in ("lab ", "height "))
    assert safe_tail(errors, anonymous) < safe_tail(errors, named) - 0.05


@pytest.mark.parametrize("method", ["recommended", "wood-1990"])
def test_the_margin_widens_for_walls_larger_than_the_tests(method):
    """The tests reach 4 m by 200 mm. Heavy end steel makes shear govern."""
    length, thickness = np.array([3000, 4000, 8000, 4000]), np.array([200, 200, 200, 400])
    sizes = {"length": length, "thickness": thickness, "height": length, "boundary_steel": 0.012 * length * thickness}
    result = assess(example(Wall, **sizes, boundary_length=0.2 * length), method)
    ratio = result.design / result.shear
    assert ratio / ratio[0] == pytest.approx([1, 1, 0.8409, 0.8409], rel=1e-4)
    assert ["falls with size" in " ".join(notes) for notes in result.notes] == [False, False, True, True]
    assert result.interval(0.9)[0] == pytest.approx(result.design)


def test_the_margin_in_flexure_widens_less_for_a_column_twice_as_deep_as_any_test():
    depth = np.array([1000, 3200])
    sizes = {"depth": depth, "width": depth, "shear_span": 6 * depth, "bar_diameter": 32, "tie_diameter": 16}
    result = assess(example(Column, **sizes, rho_l=0.012, rho_t=0.005))
    ratio = result.design / result.flexure
    assert ratio[1] / ratio[0] == pytest.approx(0.9439, rel=1e-4)


@pytest.mark.parametrize(
    ("member", "method", "options", "why"),
    [
        (example(Wall, fc=130), None, {}, "outside the validated range"),
        (example(Wall, fc=150), "wood-1990", {}, "the tests have fc from 12 MPa to 120 MPa"),
        (example(Wall), None, {"constants": {"friction": 0.7}}, "own constants"),
        (example(DeepBeam, rho_main=None), "panel-closed", {}, "flexure was not checked"),
        (example(Joint, beam_top_steel=900, beam_bottom_steel=900), None, {}, "flexure governs"),
        (example(Column, fy_t=700, tie_spacing=150), "aci318-19a", {"code_limits": True}, "code limit changed"),
        (example(Column, ductility=5), "asce41-17", {}, "ductility"),
        (example(Corbel, lightweight="yes"), "aci318-25", {}, "lightweight"),
        (example(MasonryWall), "rodriguez-2018", {}, "it needs 20 comparable tests from 4 research groups"),
    ],
)
def test_no_design_value_where_the_calibration_does_not_describe_the_calculation(member, method, options, why):
    assert why in refusal(assess(member, method, **options))


def test_99_percent_takes_a_hundred_tests():
    result = assess(example(Column), "olaya-2023", confidence=0.99)
    assert np.isnan(result.design)
    assert "it needs 100 comparable tests" in result.notes[-1]


def test_limits_that_do_not_bind_and_constants_that_do_not_differ_keep_the_design_value():
    column = example(Column, tie_spacing=150)
    assert assess(column, "aci318-19a", code_limits=True).design == assess(column, "aci318-19a").design > 0
    assert assess(column, "olaya-2023", constants={"m": 1.29}).design == assess(column, "olaya-2023").design > 0


def test_design_never_exceeds_the_strength():
    result = assess(example(DeepBeam), "aci318-19")
    assert result.design == result.strength
    assert any("held at the strength" in note for note in result.notes)


def test_each_row_of_an_array_is_judged_alone():
    result = assess(example(Wall, fc=np.array([[25, 130], [400, 30]])))
    assert np.isfinite(result.design).tolist() == [[True, False], [False, True]]
    assert result.design[0, 0] == pytest.approx(assess(example(Wall)).design)
    assert [len(tests) for tests in result.nearest(2).ravel()] == [2, 2, 0, 2]


def test_a_bundled_test_is_its_own_nearest():
    barda = Wall(
        height=476.25, length=1906, thickness=101.6, fc=25.72, rho_v=0.005, fy_v=531, rho_h=0.005, fy_h=501,
        boundary_steel=2588, fy_boundary=539, axial_ratio=0.003,
    )  # fmt: skip
    first, *others = assess(barda).nearest()
    assert (first.set, first.source, first.name) == ("walls", "Barda", "B7-5")
    assert (first.measured, first.member.boundary_width, len(others)) == (pytest.approx(1139.67e3), 609.6, 2)


def test_the_command_takes_a_confidence_and_names_the_nearest_tests(puntal):
    def first_row(*options):
        header, row = puntal("assess", "corbels", "--format", "csv", *options).out.splitlines()[:2]
        return float(row.split(",")[header.split(",").index("design [kN]")]), row

    (usual, _), (stricter, row) = first_row(), first_row("--confidence", "0.99", "--nearest")
    assert stricter < usual
    assert "corbels 1 (Hermansen HC-H1); " in row
    assert "no code's design strength" in puntal("assess", "corbels").err
    assert puntal("assess", "corbels", "--confidence", "95").code == 2
