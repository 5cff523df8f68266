"""The shipped coefficients against the methods as they are now. After changing a method, run ``puntal refit``.

A new method has no stored figures, and needs none: it gives no design value until the next refit.
"""

import subprocess
import sys
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from puntal import Column, Corbel, DeepBeam, Joint, PuntalError, Wall
from puntal.assessment.design_values import scatter_of
from puntal.assessment.evaluation import evaluate
from puntal.assessment.result import Result
from puntal.assessment.specimens import bundled_specimens
from puntal.data.stored import read_fitted
from puntal.evidence.refitting.constants import fit, left_out_constants, left_out_strengths
from puntal.evidence.refitting.every_method import refit_member, write_fitted
from puntal.evidence.refitting.pool import pool, read_outside, research_group
from puntal.evidence.refitting.scatter import fingerprint
from puntal.members import KINDS
from puntal.methods.recommended.common import PRIORS
from puntal.methods.registry import find_method, methods_for

bundled = cache(pool)
STALE = "the stored calibration is out of date: run puntal refit FOLDER --install"


@cache
def joint_refit():
    return refit_member(bundled(Joint))


def stale(kind, methods):
    """The names of the stored methods that are gone, or no longer predict what they were calibrated on."""
    now = {method.name: method for method in methods}
    return [
        name
        for name, stored in read_fitted("design")[kind.kind]["methods"].items()
        if name not in now
        or fingerprint(bundled(kind).predict(now[name], {}).strength) != pytest.approx(stored["bundled"], abs=1e-4)
    ]


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_every_refitted_method_still_predicts_what_it_was_calibrated_on(kind):
    assert read_fitted("recommended")[kind.kind].keys() == {*PRIORS[kind.kind], "left_out"}, STALE
    assert scatter_of(kind, "recommended") is not None, STALE
    assert stale(kind, methods_for(kind)) == [], STALE


def test_a_changed_or_removed_method_is_stale():
    method, others = find_method(Column, "recommended"), [m for m in methods_for(Column) if m.name != "recommended"]
    changed = replace(method, constants={**method.constants, "ties": 1.01 * method.constants["ties"]})
    assert stale(Column, [changed, *others]) == stale(Column, others) == ["recommended"]


def test_a_new_method_has_a_strength_and_says_that_it_has_no_design_value():
    new = replace(find_method(Column, "asce41-17"), name="not-yet-refitted")
    result = Result(evaluate(*Column(**Column.example).rows(), new), ())
    assert (result.status, result.strength > 0) == ("ok", True)
    assert np.isnan([result.design, *result.interval()]).all()
    assert any(note.startswith("no design value") for note in result.notes)
    assert stale(Column, [new, *methods_for(Column)]) == []


def test_the_priors_can_be_read_before_any_method_is_used():
    script = "from puntal.methods.recommended.common import PRIORS; assert 'ties' in dict(PRIORS)['column']"
    subprocess.run([sys.executable, "-c", script], check=True)


def left_out(tests, method, priors):
    return left_out_strengths(tests, method, left_out_constants(tests, method, priors))


def test_a_groups_measurements_do_not_reach_its_own_predictions():
    tests, method = bundled(Joint), find_method(Joint, "recommended")
    own = tests.groups == "Kyoto"
    doubled = replace(tests, measured=np.where(own, 2, 1) * tests.measured)
    before, after = (left_out(each, method, PRIORS["joint"])[0] for each in (tests, doubled))
    assert np.array_equal(before[own], after[own])
    assert np.mean(after[~own] / before[~own]) > 1.05


def test_the_fit_finds_the_constants_behind_exact_tests():
    tests, method = bundled(Column), find_method(Column, "recommended")
    true = {"concrete": 0.2, "axial": 0.9, "arching": 0.3, "bars": 0.1, "size": 0.2, "ties": 0.6}
    exact = replace(tests, measured=tests.predict(method, true).strength)
    vague = {name: (start, 30 * width) for name, (start, width) in PRIORS["column"].items() if name in true}
    assert fit(exact, method, vague, tests.bundled).constants == pytest.approx(true, rel=0.02)


def test_the_refit_writes_what_is_shipped(tmp_path):
    write_fitted([joint_refit()], tmp_path)
    constants, shipped = (read_fitted("recommended", *where)["joint"] for where in ([tmp_path], []))
    assert constants.pop("left_out") == pytest.approx(shipped.pop("left_out"), rel=0.01)
    assert constants == pytest.approx(shipped, rel=0.02)
    written = read_fitted("design", tmp_path)["joint"]["methods"]["wang-2012"]["shear"]
    assert written["low"] == pytest.approx(scatter_of(Joint, "wang-2012").shear.low, rel=1e-3)


@pytest.mark.parametrize(("kind", "count", "cov"), [(DeepBeam, 502, 0.19), (Corbel, 235, 0.17)])
def test_accuracy_on_left_out_groups(shared, kind, count, cov):
    result = refit_member(pool(kind, list(read_outside(shared / "data" / "outside"))))
    accuracy = result.accuracy["recommended"]
    assert (accuracy.n, accuracy.cov < cov, 0.97 < accuracy.mean < 1.03) == (count, True, True)
    assert 0 < result.scatter["recommended"].below < 0.07


def test_columns_on_left_out_groups(shared):
    tests = pool(Column, list(read_outside(shared / "data" / "outside")))
    ratio = np.fmin(*left_out(tests, find_method(Column, "recommended"), PRIORS["column"])) / tests.measured
    circular = tests.members.is_circular
    for among, count, cov in (
        (tests.bundled, 43, 0.083),
        (~tests.bundled & ~circular, 160, 0.11),
        (circular, 87, 0.14),
    ):
        own = ratio[among]
        assert (len(own), 0.95 < own.mean() < 1.05, own.std(ddof=1) / own.mean() < cov) == (count, True, True)


def test_a_specimen_in_two_tables_counts_once():
    first = bundled_specimens(Wall)
    again = replace(first, measured=1.001 * first.measured)
    elsewhere = replace(first, labels=[(*label[:2], "another laboratory", "") for label in first.labels])
    assert [len(pool(Wall, [tests]).measured) for tests in (again, elsewhere)] == [263, 526]


def test_a_refit_that_cannot_write_one_file_leaves_the_others(tmp_path):
    (tmp_path / "recommended.toml").write_text("old", encoding="utf-8")
    (tmp_path / "design.toml").mkdir()
    with pytest.raises(PuntalError):
        write_fitted([joint_refit()], tmp_path)
    assert (tmp_path / "recommended.toml").read_text(encoding="utf-8") == "old"
    assert not (tmp_path / "coverage.toml").exists()


def test_one_campaign_is_one_group_under_any_name():
    assert research_group(Wall, "Terzioğlu") == research_group(Wall, "Terzioglu et al. (2018)")
    assert research_group(DeepBeam, "Kong", "92") == research_group(DeepBeam, "Oh J-K", "119")
    assert research_group(DeepBeam, "Kong", "87") == "Kong"


def test_a_newer_file_is_refused(tmp_path):
    (tmp_path / "design.toml").write_text("version = 2\n", encoding="utf-8")
    with pytest.raises(PuntalError, match="upgrade puntal"):
        read_fitted("design", tmp_path)


def test_the_command_names_what_its_folder_lacks(puntal, tmp_path):
    assert "no CSV tables" in puntal("refit", tmp_path).err
    table = "member,height [mm],length [mm],thickness [mm],fc [MPa],v_test [kN]\nwall,1000,1000,100,25,300\n"
    (tmp_path / "walls.csv").write_text(table, encoding="utf-8")
    run = puntal("refit", tmp_path)
    assert (run.code, "needs a column named source" in run.err) == (2, True)
