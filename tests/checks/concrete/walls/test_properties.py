"""What must hold for any wall."""

import numpy as np
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from pytest import approx

from puntal import Wall, assess, check
from puntal.assessment.demand import usage
from puntal.assessment.evaluation import evaluate
from puntal.checks.codes import NAMES
from puntal.core.notes import Status
from puntal.methods.codes.aci318.walls import LEFT_TO_CHECK
from puntal.methods.registry import find_method

FEW = settings(max_examples=15, phases=[Phase.generate])
CODES = st.sampled_from(NAMES)


@st.composite
def walls(draw):
    def pick(*values):
        return draw(st.sampled_from(values))

    length, thickness, fc = pick(600, 1100, 2000, 4000, 7000), pick(150, 200, 300), pick(21, 30, 50)
    area, shape = length * thickness, pick("rectangular", "rectangular", "T", "L", "C", "I")
    flange = {} if shape == "rectangular" else {"boundary_width": pick(400, 2500), "flange_steel": 600}
    shear = draw(st.floats(0.05, 3)) * area
    return flange | {
        "height": 3000, "total_height": pick(3000, 9000, 40_000), "length": length, "thickness": thickness, "fc": fc,
        "rho_v": pick(0.0015, 0.003, 0.012), "rho_h": pick(0.002, 0.003, 0.008), "fy_v": 420, "fy_h": pick(420, 550),
        "boundary_steel": pick(0.001, 0.006) * area, "fy_boundary": pick(420, 550), "boundary_length": 200,
        "section_shape": shape, "wall_class": pick("special", "special", "intermediate", "ordinary"),
        "axial_load": draw(st.floats(-0.06, 0.7)) * fc * area, "shear_demand": shear, "design_drift": pick(0.002, 0.02),
        "moment_demand": shear * pick(-1500, 3000, 15_000), "seismic_share": pick(1, 0.6, 0), "curtains": pick(1, 2),
        "spacing_v": 200, "spacing_h": pick(150, 420), "tie_diameter": 10, "tie_spacing": pick(60, 140), "tie_legs": 2,
        "cover": 25, "boundary_bar_diameter": 16, "interface": pick("roughened", "smooth"),
        "shear_demand_3": pick(0, 0, 0, 20e3), "moment_demand_2": pick(0, 0, 0, 30e6),
    }  # fmt: skip


@FEW
@given(st.lists(walls(), min_size=2, max_size=4), CODES)
def test_an_array_gives_what_its_walls_give_alone(fields, code):
    names = {name for each in fields for name in each}
    together = check(Wall(**{name: [each.get(name, np.nan) for each in fields] for name in names}), code=code)
    for row, each in enumerate(fields):
        alone = check(Wall(**each), code=code)
        assert alone.verdict == together.verdict[row]
        assert {name for name, found in together.checks.items() if found.verdict[row]} == set(alone.checks)
        for name, found in alone.checks.items():
            own = together[name]
            assert (found.verdict, found.clause) == (own.verdict[row], own.clause[row]), name
            assert found.ratio == approx(own.ratio[row], 1e-5, nan_ok=True), name
            assert set(found.notes) == set(own.notes[row]), name


@FEW
@given(st.lists(walls(), min_size=8, max_size=8), st.sampled_from(NAMES[:2]))
def test_the_estimates_reduced_ratio_agrees_or_its_row_says_why(fields, code):
    wall = Wall(**{name: [each.get(name, np.nan) for each in fields] for name in set().union(*fields)})
    outcome, found = evaluate(*wall.rows(), find_method(Wall, code)), check(wall, code=code)
    shear, flexure, axial, sliding = (found[name].ratio for name in ("shear", "flexure", "axial", "sliding"))
    strongest = np.fmax.reduce([shear, flexure, sliding, np.where(axial > 1, axial, 0)])
    explained = outcome.notes.having(LEFT_TO_CHECK) | (outcome.status >= Status.NOT_APPLICABLE)
    assert usage(outcome).value[~explained] == approx(strongest[~explained], 5e-3)


BLANKS = (
    "axial_load", "shear_demand", "moment_demand", "rho_v", "rho_h", "boundary_steel", "curtains", "spacing_h",
    "tie_spacing", "tie_legs", "cover", "boundary_bar_diameter",
)  # fmt: skip


@FEW
@given(walls(), st.sets(st.sampled_from(BLANKS), min_size=1, max_size=3), CODES)
def test_a_blank_is_named_and_never_makes_a_wall_pass(fields, blank, code):
    full, partial = check(Wall(**fields), code=code), check(Wall(**fields).replace(**dict.fromkeys(blank)), code=code)
    assert partial.verdict != "passes" or full.verdict == "passes"
    for name, found in partial.checks.items():
        if found.verdict == "not-checked" and (name not in full.checks or full[name].verdict != "not-checked"):
            assert any(note.startswith("needs") or "can't carry" in note for note in found.notes), name
    if "axial_load" in blank:
        assert {partial[name].verdict for name in ("axial", "flexure", "sliding")} == {"not-checked"}


@FEW
@given(walls(), CODES)
def test_every_strength_of_a_described_wall_has_a_finite_ratio(fields, code):
    found = check(Wall(**fields), code=code)
    for name in ("flexure", "axial", "sliding"):
        assert np.isfinite(found[name].ratio), name
        assert (found[name].verdict == "fails") == (found[name].ratio > 1 + 1e-9), name


def test_the_seismic_share_reaches_the_estimate_too():
    wall = Wall(**Wall.example).replace(total_height=12_000, shear_demand=100e3, moment_demand=1e8, seismic_share=0.5)
    assert any("amplifies the shear by 1.33" in note for note in assess(wall, "aci318-25").notes)
