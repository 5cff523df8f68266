"""Sweeps as the first release left them, one finished and one interrupted. They are never edited."""

import json
import os
import shutil
from pathlib import Path

import numpy as np
import polars as pl
import pytest

from puntal import Wall
from puntal.studies import Uniform, blocks, sweep, sweeping
from puntal.studies.study import Study

WALL = Wall(height=1500, length=2000, thickness=150, fc=25, rho_h=0.0025, fy_h=420)


@pytest.fixture(autouse=True, params=["0.1.0", "7.3.0"])
def version(request, monkeypatch):
    for module in (blocks, sweeping):
        monkeypatch.setattr(module, "__version__", request.param)


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(Path(__file__).parent / "format-1" / "sweeps", tmp_path / "sweeps")


def test_a_finished_sweep_opens_without_computing(folder, computed):
    # The record holds the output's time of modification, which a checkout does not keep.
    modified = json.loads((folder / "finished.csv.study.json").read_text("utf-8"))["output"]["modified"]
    os.utime(folder / "finished.csv", ns=(modified, modified))
    if (folder / "finished.csv").stat().st_mtime_ns != modified:
        pytest.skip("this file system does not keep times to the nanosecond")
    found = sweep(WALL, {"fc": [16, 25, 36]}, "aci318-08", output=folder / "finished.csv")
    assert not computed
    assert "another puntal, 0.1.0" in str(found.warnings[0])
    assert found.cases()["shear [kN]"].to_list() == pytest.approx([615, 690, 765])  # (0.25 √fc + 1.05) × 300
    assert found.of("shear").fractiles([0.5])["50 %"][0] == pytest.approx(690)


def test_an_interrupted_sweep_computes_only_the_rest(folder, computed):
    stored = pl.read_parquet(next(folder.glob("*.parts/*.parquet")))
    output = folder / "interrupted.csv"
    for _ in range(2):  # the second time it is finished, and still says whose cases it holds
        found = sweep(WALL, {"fc": Uniform(20, 40)}, "aci318-08", samples=600, seed=7, output=output)
        assert "another puntal, 0.1.0" in str(found.warnings[0])
    cases = found.cases()
    assert cases["notes"].str.count_matches("another puntal, 0.1.0").to_list() == [1] * 500 + [0] * 100
    assert computed == [(500, 600)]
    assert cases["case"].to_list() == list(range(1, 601))
    assert cases.head(500).drop("notes").equals(stored.drop("notes"))
    by_hand = (0.25 * np.sqrt(cases["fc [MPa]"].to_numpy()) + 1.05) * 300
    assert cases["shear [kN]"].to_numpy() == pytest.approx(by_hand, rel=1e-5)


def test_restarting_leaves_only_this_versions_cases(folder):
    output = folder / "interrupted.csv"
    found = sweep(WALL, {"fc": Uniform(20, 40)}, "aci318-08", samples=600, seed=7, output=output, restart=True)
    assert not found.inherited
    assert "another puntal" not in output.read_text("utf-8")


def test_new_blank_fields_and_refitted_constants_are_the_same_study(folder, computed, monkeypatch):
    record = Study.record

    def later(study):
        found = record(study)
        return found | {"base": found["base"] | {"new": "", "newer": None}, "methods": {"aci318-08": {"k": 1.1}}}

    monkeypatch.setattr(Study, "record", later)
    sweep(WALL, {"fc": Uniform(20, 40)}, "aci318-08", samples=600, seed=7, output=folder / "interrupted.csv")
    assert computed == [(500, 600)]
