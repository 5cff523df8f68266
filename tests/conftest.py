from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

settings.register_profile(
    "puntal", derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("puntal")
# Hypothesis also draws numbers from whatever source is loaded, so a seeded test would depend on those run before it.
if hasattr(providers, "is_local_module_file"):
    providers.is_local_module_file = lambda _: False


class Run(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def shared():
    """The folder of outside tests and peers beside the project, which a user's clone lacks."""
    folder = Path(__file__).parents[2] / "shared"
    if not (folder / "data" / "outside").is_dir():
        pytest.skip("the outside tests are not distributed with the project")
    return folder


@pytest.fixture
def puntal(capsys):
    """Run the command line in this process."""
    from puntal.cli import main

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Run(stop.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture
def computed(monkeypatch):
    """The stretches of a study's cases that are computed from here on."""
    from puntal.studies.blocks import Job

    calls, packed = [], Job.packed
    monkeypatch.setattr(Job, "packed", lambda job, *ends: calls.append(ends) or packed(job, *ends))
    return calls
