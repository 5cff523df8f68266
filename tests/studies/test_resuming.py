"""Workers, kills and resumption never change a result."""

import json
import os
import signal
import subprocess
import sys
import time
from collections import deque
from concurrent.futures import Future
from concurrent.futures.process import BrokenProcessPool

import polars as pl
import pytest

from puntal import PuntalError, Wall
from puntal.studies import Lognormal, Uniform, running, sweep
from puntal.studies.study import Study
from puntal.studies.subjects import Assessed

VARY = {"fc": Lognormal(25, cov=0.15), "rho_h": Uniform(0.002, 0.01)}


def study(output=None, samples=4000, **options):
    return sweep(Wall(**Wall.example), VARY, "panel-closed", samples=samples, output=output, **options)


def stopped(output, at=2000):
    def stop(done, total):
        if done >= at:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        study(output, workers=1, progress=stop)
    return sorted(output.with_name(f"{output.name}.parts").iterdir())


@pytest.fixture(scope="module")
def serial():
    return study(workers=1).cases()


def test_workers_and_blocks_change_nothing(serial, monkeypatch):
    assert study(workers=3).cases().equals(serial)
    monkeypatch.setattr(Study, "block", 777)
    assert study().cases().equals(serial)
    assert not study(seed=1).cases().equals(serial)


@pytest.mark.parametrize("name", ["a.csv", "a[1].parquet"])
def test_a_stopped_study_redoes_only_what_is_missing_or_damaged(serial, computed, tmp_path, name):
    parts = stopped(tmp_path / name)
    assert not (tmp_path / name).exists()
    parts[0].write_bytes(parts[0].read_bytes()[:500])
    computed.clear()
    found = study(tmp_path / name, workers=1).cases()
    assert computed == [(0, 500), (2000, 2500), (2500, 3000), (3000, 3500), (3500, 4000)]
    assert found.equals(serial.with_columns(pl.col("notes").replace("", None)) if name == "a.csv" else serial)
    assert sorted(path.name for path in tmp_path.iterdir()) == [name, f"{name}.study.json"]


def test_a_finished_study_is_reused_until_its_output_is_touched(computed, tmp_path):
    path = tmp_path / "a.csv"
    study(path, 600)
    written = path.read_bytes()
    study(path, 600)
    assert len(computed) == 2
    path.write_bytes(written[:-200])
    study(path, 600)
    assert path.read_bytes() == written


@pytest.mark.parametrize("change", [{"seed": 1}, {"units": "mks"}, {"samples": 4001}, {"code_limits": True}])
def test_a_changed_study_is_never_mixed_into_an_old_one(tmp_path, change):
    parts = stopped(tmp_path / "a.parquet", 500)
    with pytest.raises(PuntalError, match=f"differs in: {next(iter(change))}"):
        study(tmp_path / "a.parquet", **change)
    assert parts[0].exists()
    assert study(tmp_path / "a.parquet", restart=True, **change).cases().equals(study(**change).cases())


def test_a_newer_or_foreign_record_is_refused(tmp_path):
    record = tmp_path / "a.csv.study.json"
    for text, message in ((json.dumps({"format": "puntal-study", "version": 2}), "upgrade"), ("[]", "not the record")):
        record.write_text(text, "utf-8")
        with pytest.raises(PuntalError, match=message):
            study(tmp_path / "a.csv")
        assert record.read_text("utf-8") == text


def test_a_killed_command_resumes(puntal, computed, tmp_path):
    arguments = ["sweep", "wall", "-m", "panel-closed", "--vary", "fc=normal(25,3)", "--samples", "100000", "-o"]
    command = [sys.executable, "-m", "puntal", *arguments, tmp_path / "killed.csv"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None and len(list(tmp_path.glob("*.parts/*-*"))) < 3:
            time.sleep(0.005)
        process.kill()
    kept = sum(pl.read_parquet(part).height for part in tmp_path.glob("*.parts/*-*"))
    run = puntal(*arguments, tmp_path / "killed.csv")
    assert 0 < kept == 100_000 - sum(stop - start for start, stop in computed)
    assert f"{kept} of 100000 cases were already done" in run.err
    puntal(*arguments, tmp_path / "whole.csv", "--workers", 1)
    assert (tmp_path / "killed.csv").read_bytes() == (tmp_path / "whole.csv").read_bytes()


def test_a_case_that_kills_every_worker_is_given_up_alone():
    job = study(samples=20).job

    bystander = [(7, 8)]  # dies once, as if it had shared a worker with the culprit

    def submit(start, stop):
        future = Future()
        if start <= 6 < stop or (start == 7 and (stop > 8 or (bystander and bystander.pop()))):
            future.set_exception(BrokenProcessPool())
        else:
            future.set_result(job.packed(start, stop))
        return future

    blocks = running._finished(job, running.Crew(submit, lambda: 2), deque([(0, 20)]))
    rows = pl.concat(pl.read_parquet(packed) for _, _, packed in sorted(blocks))
    assert rows["case"].to_list() == list(range(1, 21)) and not bystander
    assert rows.filter(status="failed")["case"].to_list() == [7]


def test_a_cluster_that_loses_a_worker_gives_the_serial_results(tmp_path):
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(tmp_path), "silence_logs": 50}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        before, killed = set(client.run(os.getpid).values()), []

        def kill_one(done, total):
            if done > total / 4 and not killed:
                killed.append(min(before))
                os.kill(killed[0], getattr(signal, "SIGKILL", signal.SIGTERM))

        found = study(tmp_path / "a.parquet", 30_000, scheduler=cluster.scheduler_address, progress=kill_one)
        assert killed[0] not in client.run(os.getpid).values()
    assert found.cases().equals(study(samples=30_000, workers=1).cases())


@pytest.mark.parametrize("name", ["a.csv", "a.parquet"])
@pytest.mark.parametrize("finished", [True, False])
def test_failed_cases_are_tried_again(tmp_path, monkeypatch, computed, name, finished):
    evaluate = Study.evaluate

    def faulty(self, method, start, stop):
        if start <= 6 < stop or start <= 999 < stop:
            raise OSError("the cache is damaged")
        return evaluate(self, method, start, stop)

    with monkeypatch.context() as patch:
        patch.setattr(Study, "evaluate", faulty)
        if finished:
            assert study(tmp_path / name, workers=1).statuses["failed"] == 2
        else:
            stopped(tmp_path / name, 4000)
    computed.clear()
    found = study(tmp_path / name, workers=1)
    assert computed == [(6, 7), (999, 1000)]
    assert found.cases().equals(study(tmp_path / f"whole-{name}").cases())
    assert not found.inherited


@pytest.mark.parametrize("name", ["a.csv", "a.parquet"])
def test_a_sweep_never_gives_the_cases_of_a_later_one(tmp_path, name):
    first = study(tmp_path / name, 50)
    study(tmp_path / name, 50)  # the same study, which writes nothing
    assert len(first.cases()) == 50
    study(tmp_path / name, 50, seed=1)
    for ask in (first.cases, first.fractiles, first.of("shear").trends):
        with pytest.raises(PuntalError, match="changed or removed"):
            ask()


@pytest.mark.parametrize("name", ["a.csv", "a.parquet"])
def test_an_output_without_this_versions_ratios_opens(tmp_path, monkeypatch, computed, name):
    def run():
        return sweep(Wall(**Wall.example), {"fc": [20, 30], "demand": 9e6}, "aci318-19", output=tmp_path / name)

    with monkeypatch.context() as patch:
        patch.setattr(Assessed, "has_demand", False)
        run()
    found = run()
    assert len(computed) == 1
    assert found.cases()["demand/strength"].to_list() == [None, None]
    assert found.fractiles()["below demand [%]"][0] == 100
