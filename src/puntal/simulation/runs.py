"""A simulation's folder: tables, a summary, and what is needed to open it again."""

import json
import math
import os
import zipfile
import zlib
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from puntal.core.files import atomic, cause_of
from puntal.core.folders import finish_replacing
from puntal.core.text import Language, PuntalError, Text
from puntal.core.units import FORCE, LENGTH, MOMENT, NUMBER, RATIO, STIFFNESS, Dimension, System
from puntal.fem.diagnosis import Signs
from puntal.fem.model import layout_of, with_first_laws
from puntal.fem.reliability import compare_failures
from puntal.fem.response import Frame, Geometry, Response
from puntal.fem.results import Estimate, Simulation
from puntal.simulation import paraview
from puntal.simulation.wall_file import parse_wall
from puntal.version import __version__

if TYPE_CHECKING:
    import polars as pl

FORMAT = 1
STATE_FILE = "run.npz"
FILES = ("response.csv", "cycles.csv", "summary.json", "model.toml", STATE_FILE)
PICTURES = tuple(f"{name}.png" for name in ("hysteresis", "cycles", "cracks", "bars", "out-of-plane", "deformed"))
STUDY = ("mesh-study.csv", "mesh-study.png")

_NO_FOLDER = Text("can't make the folder {path}: {cause}", "no se puede crear la carpeta {path}: {cause}")
_OVER_INPUT = Text(
    "{path} is an input, and the results would replace it; choose another folder",
    "{path} es una entrada y los resultados la reemplazarían; elija otra carpeta",
)
_FOREIGN = Text(
    "{path} exists and is not from a simulation; choose another folder",
    "{path} existe y no proviene de una simulación; elija otra carpeta",
)
_NOT_A_RUN = Text(
    "{path} is not the folder of a simulation: its {file} is missing or damaged",
    "{path} no es la carpeta de una simulación: su {file} falta o está dañado",
)
_NEWER = Text(
    "{path} was written in format {found}; this puntal reads up to {known}, so update it",
    "{path} se escribió en el formato {found}; este puntal lee hasta el {known}, así que actualícelo",
)


def files_in(folder: Path) -> list[Path]:
    """The files whose names are those of a run's results."""
    named = (folder / name for name in (*FILES, *PICTURES, *STUDY, paraview.SERIES))
    return [*(path for path in named if path.exists()), *paraview.frames_in(folder)]


def prepare_run(folder: Path, inputs: Iterable[Path] = ()) -> None:
    """Make the folder, and refuse one in which the results would replace anything but an earlier run's."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        finish_replacing(folder, files_in)
        present = files_in(folder)
    except OSError as error:
        raise PuntalError(_NO_FOLDER(path=str(folder), cause=cause_of(error))) from None
    if not os.access(folder, os.W_OK):
        raise PuntalError(_NO_FOLDER(path=str(folder), cause=Text("it is read-only", "es de solo lectura")))
    for source in inputs:
        if source.exists() and any(path.samefile(source) for path in present):
            raise PuntalError(_OVER_INPUT(path=str(source)))
    if present and folder / STATE_FILE not in present:
        raise PuntalError(_FOREIGN(path=str(present[0])))


def write_run(run: Simulation, folder: Path, lang: Language = "en", units: System = "si") -> None:
    _write_state(run, folder / STATE_FILE)
    _write_table(_response_columns(run), folder / "response.csv", units)
    _write_table(_cycle_columns(run), folder / "cycles.csv", units)
    texts = {"summary.json": json.dumps(summary(run, lang, units), indent=2, ensure_ascii=False) + "\n"}
    for name, text in (texts | {"model.toml": run.model.to_toml()}).items():
        with atomic(folder / name) as scratch:
            scratch.write_text(text, encoding="utf-8")


def summary(run: Simulation, lang: Language = "en", units: System = "si") -> dict[str, Any]:
    """What ``summary.json`` holds. Its ``units`` say what the numbers are in; drifts are fractions."""

    def shown(value: float | None, dimension: Dimension = NUMBER) -> float | None:
        return None if value is None or math.isnan(value) else float(f"{value / dimension.scale(units):.6g}")

    fit, model = run.fit, run.model
    dimensions = {"length": LENGTH, "force": FORCE, "energy": MOMENT, "stiffness": STIFFNESS}
    found = {
        "format": FORMAT,
        "puntal": __version__,
        "name": model.name,
        "status": run.status,
        "steps": run.steps,
        "planned_steps": run.planned_steps,
        "unconverged_steps": run.unconverged_steps,
        "unconverged_before_failure": run.unconverged_before_failure,
        "failure": run.failure,
        "failure_label": run.failure_label and run.failure_label.render(lang),
        "failure_bars": run.failure_bars,
        "failure_drift": shown(run.failure_drift),
        "failure_drift_range": run.failure_drift_range and list(map(shown, run.failure_drift_range)),
        "estimate": run.estimate
        and {k: v if isinstance(v, str) else shown(v) for k, v in run.estimate._asdict().items()},
        "warnings": [warning.render(lang, units) for warning in run.warnings],
        "units": {name: dimension.unit(units) for name, dimension in dimensions.items()},
        "peak_positive": shown(run.peaks[0], FORCE),
        "peak_negative": shown(run.peaks[1], FORCE),
        "largest_drift": shown(np.hypot(*run.drift_xy.T).max(initial=0)),
        "largest_crack_width": shown(run.response.crack_width.max(initial=0), LENGTH),
        "largest_out_of_plane": shown(np.abs(run.response.out_of_plane).max(initial=0), LENGTH)
        if _shells(run)
        else None,
    }
    if not layout_of(run.model).planar:
        forces = run.response.force_xy[run.converged]
        for name, along in zip("xy", forces.T, strict=True):
            found[f"peaks_{name}"] = [shown(along.max(initial=0), FORCE), shown(along.min(initial=0), FORCE)]
    if run.measured is not None:
        found |= {name: fit and shown(getattr(fit, name)) for name in ("peak_ratio", "nse", "energy_error", "nsem")}
        found["rating"] = fit and fit.rating
        found["test_failure_drift"] = shown(run.test_failure_drift)
        over = run.status not in ("running", "interrupted")
        found["failure_against_test"] = compare_failures(run.failure_drift, run.test_failure_drift) if over else None
    found["events"] = [
        {
            "kind": event.kind,
            "step": event.step,
            "displacement": shown(event.displacement, LENGTH),
            "drift": shown(event.drift),
            "force": shown(event.force, FORCE),
            "place": event.place and [shown(at, LENGTH) for at in event.place],
        }
        for event in run.events
    ]
    found["cycles"] = [
        {"step": cycle.step} | {name: shown(getattr(cycle, name), dimension) for name, dimension in _CYCLE.items()}
        for cycle in run.cycles
    ]
    return found | {
        "element": "shell" if _shells(run) else "membrane",
        "elements": len(run.geometry.quads),
        "iterations": run.iterations,
        "cpu_seconds": round(run.seconds, 3),
        "defaults": {name: model.key(name).write(value) for name, value in model.defaults.items()},
        "notes": [note.render(lang, units) for note in run.notes],
    }


_CYCLE = {"amplitude": LENGTH, "force": FORCE, "energy": MOMENT, "stiffness": STIFFNESS, "damping": NUMBER}

Columns = Mapping[str, tuple[Any, Dimension | None]]


def _shells(run: Simulation) -> bool:
    return layout_of(run.model).settings.layers > 1


def _response_columns(run: Simulation) -> Columns:
    response = run.response
    columns = {
        "displacement": (run.displacement, LENGTH),
        "force": (run.force, FORCE),
        "converged": (run.converged, None),
        "drift": (run.drift, RATIO),
        "crack_width": (response.crack_width, LENGTH),
        "residual": (response.residual, FORCE),
    }
    if run.measured is not None:
        columns["measured"] = run.measured[: run.steps], FORCE
    if _shells(run):
        columns["out_of_plane"] = response.out_of_plane, LENGTH
    if not layout_of(run.model).planar:
        for axis, name in enumerate("xy"):
            columns[f"displacement_{name}"] = response.displacement_xy[:, axis], LENGTH
            columns[f"force_{name}"] = response.force_xy[:, axis], FORCE
    return columns


def _cycle_columns(run: Simulation) -> Columns:
    columns: dict[str, Any] = {
        "cycle": (range(1, len(run.cycles) + 1), None),
        "step": ([c.step for c in run.cycles], None),
    }
    return columns | {name: ([getattr(c, name) for c in run.cycles], dimension) for name, dimension in _CYCLE.items()}


def response_frame(run: Simulation, units: System = "si") -> "pl.DataFrame":
    """What ``response.csv`` holds."""
    return _frame(_response_columns(run), units)


def write_study(runs: Sequence[Simulation], path: Path, units: System = "si") -> None:
    columns = {
        "mesh": ([run.model["analysis.mesh"] for run in runs], LENGTH),
        "elements": ([len(run.geometry.quads) for run in runs], None),
        "peak": ([run.strength for run in runs], FORCE),
        "change": ([run.strength / runs[0].strength - 1 if runs[0].strength else None for run in runs], RATIO),
        "failure_drift": ([run.failure_drift for run in runs], RATIO),
    }
    words = {name: ([getattr(run, name) for run in runs], None) for name in ("failure", "status", "unconverged_steps")}
    _write_table(columns | words, path, units)


def _frame(columns: Columns, units: System) -> "pl.DataFrame":
    import polars as pl

    return pl.DataFrame(
        [
            pl.Series(
                dimension.header(name, units), np.array(values, float) / dimension.scale(units) + 0.0, nan_to_null=True
            )
            if dimension
            else pl.Series(name, values)
            for name, (values, dimension) in columns.items()
        ]
    )


def _write_table(columns: Columns, path: Path, units: System) -> None:
    from puntal.tables.writing import write_frame

    write_frame(_frame(columns, units), path)


def _write_state(run: Simulation, path: Path) -> None:
    about = {"format": FORMAT, "wall": run.model.to_toml()}
    about |= {name: getattr(run, name) for name in ("status", "firsts", "iterations", "seconds", "estimate")}
    about["bar_groups"] = run.signs and run.signs.bar_groups
    arrays: dict[str, Any] = {"about": json.dumps(about), "planned": run.planned}
    if run.signs:
        arrays["signs"] = np.array(run.signs[:3])
    if run.measured is not None:
        arrays["measured"] = run.measured
    arrays |= {f"response_{name}": values for name, values in run.response._asdict().items()}
    arrays |= {f"geometry_{name}": values for name, values in run.geometry._asdict().items()}
    arrays |= {f"frames_{name}": np.array([getattr(frame, name) for frame in run.frames]) for name in Frame._fields}
    with atomic(path) as scratch:
        np.savez_compressed(scratch, **arrays)


def read_run(folder: str | os.PathLike[str]) -> Simulation:
    """Open the folder of an earlier run."""
    try:
        finish_replacing(Path(folder), files_in)
        with np.load(Path(folder) / STATE_FILE, allow_pickle=False) as stored:
            about = json.loads(str(stored["about"]))
            if about["format"] > FORMAT:
                raise PuntalError(_NEWER(path=str(folder), found=about["format"], known=FORMAT))
            response, geometry, frames = (
                [stored[f"{prefix}_{name}"] for name in kind._fields]
                for prefix, kind in (("response", Response), ("geometry", Geometry), ("frames", Frame))
            )
            model = parse_wall(about["wall"])
            return Simulation(
                model if "signs" in stored else with_first_laws(model),
                about["status"], Response(*response), Geometry(*geometry),
                tuple(Frame(int(step), *fields) for step, *fields in zip(*frames, strict=True)),
                stored["planned"], stored.get("measured"),
                {kind: (step, place) for kind, (step, place) in about["firsts"].items()},
                about["iterations"], about["seconds"],
                Signs(*stored["signs"], about["bar_groups"]) if "signs" in stored else None,  # type: ignore[call-arg]
                Estimate(*about["estimate"]) if about.get("estimate") else None,
            )  # fmt: skip
    except PuntalError:
        raise
    except (OSError, ValueError, KeyError, TypeError, EOFError, zipfile.BadZipFile, zlib.error):
        raise PuntalError(_NOT_A_RUN(path=str(folder), file=STATE_FILE)) from None
