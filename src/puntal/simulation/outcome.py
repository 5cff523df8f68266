"""All that ``puntal simulate`` does, in one call, and what it has to say afterwards."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from puntal.core.notes import Code, Status
from puntal.core.text import Amount, Language, Text, Verbatim
from puntal.core.units import FORCE, LENGTH, NUMBER, RATIO, System
from puntal.fem.analysis import Progress
from puntal.fem.fit import RATINGS
from puntal.fem.omissions import CAUTION
from puntal.fem.reliability import as_drift
from puntal.fem.results import STATUSES, Simulation
from puntal.methods.deformation import FailureMode
from puntal.simulation.analyses import AnyWall, Record, as_curve, as_model, mesh_study, simulate
from puntal.simulation.runs import prepare_run
from puntal.simulation.saving import save_runs
from puntal.simulation.table_walls import read_row
from puntal.simulation.wall_file import parse_changes

if TYPE_CHECKING:
    import polars as pl

_RAN = Text(
    "{name}: {steps} steps, {elements} elements, {seconds} s; {unconverged} not converged",
    "{name}: {steps} pasos, {elements} elementos, {seconds} s; {unconverged} sin convergencia",
)
_PEAKS = Text("Peaks: {positive} and {negative}", "Máximos: {positive} y {negative}")
_FAILED = Text("Failure: {mode}, after a drift of {drift}", "Falla: {mode}, tras una deriva de {drift}")
_BETWEEN = Text(
    "The force was already 20 % down at {loss}; the envelope between two amplitudes loses that much at {drift}",
    "La fuerza ya había caído un 20 % al {loss}; la envolvente entre dos amplitudes pierde ese tanto al {drift}",
)
_EARLIER = Text(
    "The force was 20 % down at {loss}, after the wall had reached {drift} in an earlier cycle",
    "La fuerza había caído un 20 % al {loss}, después de que el muro alcanzara {drift} en un ciclo anterior",
)
_FINER_UNCONVERGED = Text(
    "with the mesh of {size}, {count} {count:step|steps} did not converge",
    "con la malla de {size}, {count} {count:paso no convergió|pasos no convergieron}",
)
_RANGE = Text(
    "By tested walls, the real drift at failure is likely between {low} and {high}",
    "Según los muros ensayados, la deriva de falla real estaría entre {low} y {high}",
)
_ESTIMATE = Text(
    "assess --drifts ({method}, {status}): {mode} at {drift}; 95 % of tests exceed {lower}",
    "assess --drifts ({method}, {status}): {mode} al {drift}; el 95 % de los ensayos supera {lower}",
    plain=Text(
        "{method} ({status}): {mode} at {drift}; 95 % of tests exceed {lower}",
        "{method} ({status}): {mode} al {drift}; el 95 % de los ensayos supera {lower}",
    ),
)
_IN_RANGE = Text("ok", "ok", plain=Text("in range", "en rango"))
_TEST_FAILED = Text("The test failed after a drift of {drift}", "El ensayo falló tras una deriva de {drift}")
_TEST_STOOD = Text("The test's record shows no 20 % loss", "El registro del ensayo no muestra una pérdida del 20 %")
_DEFAULTS = Text(
    "{count} keys took their defaults; summary.json (-o, or --format json) lists them",
    "{count} claves tomaron su valor por defecto; summary.json (-o, o --format json) las enumera",
)
_STOOD = Text("Failure: none in the steps run", "Falla: ninguna en los pasos calculados")
_FIT = Text(
    "Against the test: peak ratio {ratio}, NSE {nse}, energy error {error}, NSEm {nsem} ({rating})",
    "Frente al ensayo: razón de máximos {ratio}, NSE {nse}, error de energía {error}, NSEm {nsem} ({rating})",
)
_MESH = Text(
    "Mesh of {size}: {elements} elements, peak {peak} ({change} %). {failure}",
    "Malla de {size}: {elements} elementos, máximo {peak} ({change} %). {failure}",
)
_SAME_DRIFT = 1e-4  # drifts are shown to this
_TABLES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".parquet", ".json")
_HEADERS = (
    (Text("event", "evento"), NUMBER),
    (Text("step", "paso"), NUMBER),
    (Text("drift", "deriva"), RATIO),
    (Text("force", "fuerza"), FORCE),
    (Text("height", "altura"), LENGTH),
)


@dataclass(frozen=True, eq=False)
class WallOutcome:
    """The analysis of a wall, followed in ``runs`` by those with finer meshes if there was a mesh study."""

    runs: tuple[Simulation, ...]
    remarks: tuple[Text, ...] = ()
    """How the test's record was read."""

    @property
    def run(self) -> Simulation:
        """The analysis with the wall's own mesh."""
        return self.runs[0]

    @property
    def notes(self) -> tuple[Text, ...]:
        """Every input that was assumed, is unverified or took a default."""
        return (*self.remarks, *(note for note in self.run.model.notes if note.code != CAUTION))

    @property
    def brief_notes(self) -> tuple[Text, ...]:
        """The notes, with the defaults only counted. A missing axial load matters too much for that."""
        keys = set(self.run.model.defaults) - {"loading.axial_load"}
        kept = [note for note in self.notes if not (note.code == Code.ASSUMED and note.values.get("key") in keys)]
        hidden = len(self.notes) - len(kept)
        return (*kept, *([_DEFAULTS(count=hidden)] if hidden else []))

    @property
    def warnings(self) -> tuple[Text, ...]:
        finer = (
            _FINER_UNCONVERGED(size=Amount(run.model["analysis.mesh"], LENGTH), count=run.unconverged_steps)
            for run in self.runs[1:]
            if run.unconverged_steps
        )
        return (*self.run.warnings, *finer)

    @property
    def interrupted(self) -> bool:
        return self.runs[-1].status == "interrupted"

    @property
    def inconclusive(self) -> bool:
        """Whether the analysis stopped for lack of equilibrium before the wall failed."""
        return self.run.status == "unconverged" and self.run.failure is None

    @property
    def conclusions(self) -> tuple[Text, ...]:
        """Sentences on the run, its peaks, its failure, its fit to the test and each finer mesh."""
        run = self.run
        counts = {"steps": run.steps, "elements": len(run.geometry.quads), "unconverged": run.unconverged_steps}
        found = [
            _RAN(name=Verbatim(run.model.name), seconds=f"{run.seconds:.1f}", **counts),
            _PEAKS(positive=Amount(run.peaks[0], FORCE), negative=Amount(run.peaks[1], FORCE)),
            self._failure(run),
            *drift_remarks(run),
        ]
        if fit := run.fit:
            figures = {"ratio": fit.peak_ratio, "nse": fit.nse, "error": fit.energy_error, "nsem": fit.nsem}
            found.append(_FIT(rating=RATINGS[fit.rating], **{name: f"{value:.3f}" for name, value in figures.items()}))
        return (*found, *map(self._compared, self.runs[1:]))

    def events(self, lang: Language = "en", units: System = "si") -> "pl.DataFrame":
        """The first crack, first yield, peak and so on, as a table for people to read."""
        import polars as pl

        names = [dimension.header(text.render(lang), units) for text, dimension in _HEADERS]
        rows = [
            (
                event.label.render(lang),
                event.step,
                100 * event.drift,
                event.force / FORCE.scale(units),
                event.place and event.place[2] / LENGTH.scale(units),
            )
            for event in self.run.events
        ]
        return pl.DataFrame(rows, schema=names, orient="row")

    def _failure(self, run: Simulation) -> Text:
        if run.failure:
            return _FAILED(mode=run.failure_label, drift=as_drift(run.failure_drift or 0))
        return _STOOD if run.status == "complete" or run is self.run else STATUSES[run.status]

    def _compared(self, finer: Simulation) -> Text:
        size, change = Amount(finer.model["analysis.mesh"], LENGTH), 100 * (finer.strength / self.run.strength - 1)
        peak, count = Amount(finer.strength, FORCE), len(finer.geometry.quads)
        return _MESH(size=size, elements=count, peak=peak, change=f"{change:+.1f}", failure=self._failure(finer))


def drift_remarks(run: Simulation) -> list[Text]:
    """What to set beside the drift at failure: its origin and range, the estimate of ``assess``, and the test's own."""
    found = []
    loss, failed = run.event("strength-loss"), run.failure_drift or 0
    if loss and loss.step == run.failure_step and failed > abs(loss.drift) + _SAME_DRIFT:
        reached = np.hypot(*run.drift_xy[: loss.step].T).max() >= failed - 1e-9
        found.append((_EARLIER if reached else _BETWEEN)(loss=as_drift(abs(loss.drift)), drift=as_drift(failed)))
    if drifts := run.failure_drift_range:
        found.append(_RANGE(low=as_drift(drifts[0]), high=as_drift(drifts[1])))
    if estimate := run.estimate:
        mode = next(mode.label for mode in FailureMode if mode.key == estimate.failure_mode)
        status = next(each.label if each else _IN_RANGE for each in Status if each.key == estimate.status)
        drift, lower = as_drift(estimate.drift_capacity), as_drift(estimate.drift_lower)
        found.append(_ESTIMATE(method=estimate.method, status=status, mode=mode, drift=drift, lower=lower))
    if run.measured is not None:
        found.append(_TEST_FAILED(drift=as_drift(run.test_failure_drift)) if run.test_failure_drift else _TEST_STOOD)
    return found


def run_wall(
    wall: AnyWall,
    test: Record | None = None,
    *,
    changes: Mapping[str, object] | Sequence[str] = (),
    study_mesh: bool = False,
    output: str | os.PathLike[str] | None = None,
    pictures: bool = True,
    units: System | None = None,
    lang: Language = "en",
    progress: Progress | None = None,
    row: str | None = None,
    reading: Mapping[str, Any] | None = None,
) -> WallOutcome:
    """Change a wall, ``simulate`` it or run its ``mesh_study``, and write the folder ``output``.

    ``changes`` are as in ``WallModel.replace``, or text such as ``["concrete.fc=28 MPa"]``. ``units`` are those of the
    output, and of a test's columns that state none. A folder that can't be used is refused before the analysis.
    ``wall`` may also be a table, with the id of its ``row`` and the options for ``reading`` it.
    """
    is_table = row is not None or (isinstance(wall, str | os.PathLike) and Path(wall).suffix.lower() in _TABLES)
    model = read_row(wall, row, units=units, **reading or {}) if is_table else as_model(wall)
    if changes and isinstance(changes, Mapping):
        model = model.replace(changes)
    elif changes:
        model = model.replace(parse_changes(changes), require_units=True)
    record, remarks = as_curve(test, model, units)
    if output is not None:
        prepare_run(Path(output), [Path(given) for given in (wall, test) if isinstance(given, str | os.PathLike)])
    runs = mesh_study(model, record, progress=progress) if study_mesh else (simulate(model, record, progress=progress),)
    if output is not None:
        save_runs(runs, Path(output), lang, units or "si", pictures, compared=study_mesh)
    return WallOutcome(runs, remarks)
