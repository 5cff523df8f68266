"""The closed-form methods against Olaya (2023) and against hand calculations."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.columns import UNIT_1_1, laboratory, published, response_runs, unit_1_1
from support.helpers import has

from puntal import Column, PuntalError, assess, curve
from puntal.methods.registry import methods_for
from puntal.methods.shared.columns import MODES, with_mode
from puntal.methods.sheet import Sheet

METHODS = [
    "recommended",
    "olaya-2023",
    "aci318-19a",
    "aci318-19b",
    "asce41-13",
    "asce41-17",
    "en1998-3",
    "hua-2019",
    "mcft",
    "ntc-2017",
    "olaya-2023-q23",
    "pan-li-2013",
    "priestley-1994",
    "priestley-2007",
    "pujol-2016",
]

# Each method's tolerance, and the specimens that the printed, rounded inputs put outside it.
TOLERANCES = {
    "olaya-2023": (0.015, {}),
    "asce41-13": (0.02, {}),
    "asce41-17": (0.02, {}),
    "pujol-2016": (0.02, {}),
    "aci318-19a": (0.02, {}),
    "aci318-19b": (0.02, {}),
    "hua-2019": (0.02, {"34": 0.11}),
    "ntc-2017": (0.03, {"1": 0.07, "19": 0.12}),
    "pan-li-2013": (0.03, {"35": 0.06}),
    "priestley-1994": (0.05, {}),
    "priestley-2007": (0.05, {}),
}


def error(method, columns=None):
    tests, table = laboratory()
    ratio = 1e3 * table["v_test"] / assess(columns or tests, method).shear
    return dict(zip(table["id"], np.abs(ratio / published("ratios")[method] - 1), strict=True))


@pytest.mark.parametrize("method", TOLERANCES)
def test_every_specimen_agrees_with_table_5_7(method):
    tolerance, exceptions = TOLERANCES[method]
    errors = {name: value for name, value in error(method).items() if not np.isnan(value)}
    assert len(errors) == {"olaya-2023": 43, "aci318-19a": 36, "aci318-19b": 36}.get(method, 38)
    assert {name for name, value in errors.items() if value > exceptions.get(name, tolerance)} == set()


def test_the_exceptions_agree_once_their_inputs_are_unrounded():
    columns, table = laboratory()
    oblong = columns.replace(face_bars=np.where(np.isin(table["id"], ["1", "19"]), 5, np.nan))
    assert np.nanmax(list(error("ntc-2017", oblong).values())) < 0.03
    two_legs = columns.replace(rho_t=np.where(table["id"] == "34", 0.000945, columns.rho_t))
    assert np.nanmax(list(error("hua-2019", two_legs).values())) < 0.02


def test_worked_example():
    result = assess(unit_1_1(), "olaya-2023")
    assert (result.method, result.governs, result.status) == ("olaya-2023", "brittle-shear", "ok")
    assert result.strength == pytest.approx(225e3, abs=500)
    assert result.parts == pytest.approx({"concrete": 188.3e3, "steel": 36.7e3, "axial": 0}, abs=100)


def test_two_thirds_form_has_the_statistics_of_table_5_5():
    columns, table = laboratory()
    ratio = (1e3 * table["v_test"] / assess(columns, "olaya-2023-q23").shear)[table["set"] == "calibration"]
    assert (ratio.mean(), ratio.std(ddof=1)) == pytest.approx((1.00, 0.09), abs=0.012)


def test_constants_can_be_refitted():
    changed = assess(unit_1_1(), "olaya-2023", constants={"theta0": 45}).parts["steel"]
    assert changed == pytest.approx(36.7e3 * np.tan(np.radians(40)), abs=100)


def test_flexure_by_hand():
    # Four bars, and the load that makes both layers yield, so that the block balances the load alone.
    column = Column(depth=500, width=400, shear_span=2000, fc=25, rho_l=0.01, fy_l=300, rho_t=0.005, fy_t=420,
                    axial_load=1360e3, bar_diameter=25.2, tie_diameter=10, tie_spacing=80, cover=27.4)  # fmt: skip
    block = 1360e3 / (0.85 * 25 * 400)
    result = assess(column, "olaya-2023")
    assert result.flexure == pytest.approx((1360e3 * (250 - block / 2) + 1000 * 300 * 400) / 2000, rel=1e-6)
    assert (result.governs, result.strength) == ("flexure", result.flexure)


def test_failure_mode_passes_from_brittle_to_flexure_as_the_span_grows():
    modes = assess(unit_1_1(shear_span=np.array([457, 560, 900])), "olaya-2023").governs
    assert modes.tolist() == ["brittle-shear", "flexure-shear", "flexure"]


def brittle_share(columns, strength):
    rows = columns.rows()[0]
    modes = with_mode(rows, Sheet(len(strength)), strength).mode
    return np.mean([MODES[mode].en == "brittle-shear" for mode in modes])


def test_columns_that_olaya_calls_brittle_mostly_are():
    columns, table = laboratory()
    assert brittle_share(columns, 1e3 * table["v_test"]) >= 0.9
    columns, table = response_runs()
    assert brittle_share(columns, 1e3 * table["v_n"]) >= 0.98


def test_without_the_section_the_mode_is_plain_shear_and_the_notes_say_so():
    result = assess(unit_1_1(cover=None, bar_diameter=None), "asce41-17")
    assert result.governs == "shear"
    assert np.isnan(result.flexure)
    assert has(result, "flexure and the failure mode are not checked")


@pytest.mark.parametrize("method", [name for name in METHODS if name != "recommended"])
def test_every_published_method_flags_a_slender_column(method):
    result = assess(unit_1_1(shear_span=1200), method)
    assert result.status == "outside-range"
    assert has(result, "aspect_ratio")
    assert has(result, "30 % too high") == method.startswith("olaya")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"cover": 140}, "ties don't fit the section"),
        ({"rho_t": 0.04}, "legs"),
        ({"tie_spacing": 16, "tie_diameter": 20}, "at least tie_diameter"),
        ({"axial_load": -2000e3}, "pulls the section apart"),
        ({"axial_load": 3400e3}, "squash load.*3363 kN"),
        ({"face_bars": 7}, "half the bars"),
        ({"face_bars": 2.5}, "whole number"),
        ({"fy_t": None}, "fy_t"),
    ],
)
def test_bad_input_names_its_cause(changes, cause):
    with pytest.raises(PuntalError, match=cause):
        unit_1_1(**changes)


def test_a_bad_row_loses_no_other():
    result = assess(unit_1_1(axial_load=np.array([288e3, -5e3, 9e6])), "olaya-2023")
    assert result.status.tolist() == ["ok", "not-applicable", "invalid"]
    assert result.strength[0] == pytest.approx(225e3, abs=500)


def test_no_estimate_covers_net_tension_but_a_column_pulled_apart_has_a_ratio():
    column = Column(**Column.example)
    pull = 0.0245 * 400 * 400 * 420
    for entry in methods_for(Column):
        result = assess(column.replace(axial_load=np.array([-0.5, -1.5]) * pull), entry.name)
        assert result.status.tolist() == ["not-applicable", "invalid"], entry.name
        assert result.ratios["strength"] == pytest.approx([np.nan, 1.5], nan_ok=True)
    with pytest.raises(PuntalError, match="net tension"):
        curve(column.replace(axial_load=-1e3))


def test_blank_ties_are_not_zero_ties():
    assert assess(unit_1_1(rho_t=None)).status == "not-applicable"
    assert assess(unit_1_1(rho_t=0, fy_t=None), "olaya-2023").shear == pytest.approx(188.3e3, abs=100)


@pytest.mark.parametrize("method", METHODS)
@given(
    aspect=st.floats(0.6, 6), fc=st.floats(12, 120), rho_t=st.sampled_from([0, 0.0003, 0.002, 0.008]),
    axial=st.floats(0, 0.8), limits=st.booleans(),
)  # fmt: skip
def test_parts_add_up_and_arrays_equal_scalars(method, aspect, fc, rho_t, axial, limits):
    fields = {"shear_span": 305 * aspect, "fc": fc, "rho_t": rho_t, "axial_load": axial * fc * 305**2}
    one = assess(unit_1_1(**fields), method, code_limits=limits)
    both = {name: [UNIT_1_1[name], value] for name, value in fields.items()}
    many = assess(unit_1_1(**both), method, code_limits=limits)
    assert many.strength[1] == pytest.approx(one.strength, nan_ok=True)
    assert (many.governs[1], set(many.notes[1])) == (one.governs, set(one.notes))
    if one.status != "not-applicable":
        parts = [one.parts[name] for name in ("concrete", "steel", "axial")]
        assert sum(parts) == pytest.approx(one.shear)
        assert one.strength > 0
        assert min(parts) >= 0 or method == "mcft"  # ties that a flat strut shortens push instead
