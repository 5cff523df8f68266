"""A table of tests in; the scores of each model's failure modes and drifts out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl

from puntal.assessment.drifts import DriftOutcome, evaluate_drifts
from puntal.core.arrays import Array, Indices, Mask
from puntal.core.notes import Notes, Status
from puntal.core.text import Language, PuntalError, Text
from puntal.evidence.validation.drift_scores import MODES, DriftScore, ModeScore
from puntal.evidence.validation.measured_drifts import HEADERS, MODE, measured_drifts
from puntal.evidence.validation.table import subsets
from puntal.members import Column
from puntal.methods.deformation import FailureMode
from puntal.methods.registry import drift_models_for, find_drift_model
from puntal.tables.member_table import Group, MemberTable
from puntal.tables.names import key
from puntal.tables.results import Wording, status_columns

_NOTHING = Text(
    "there are no tests of walls, columns or joints with observed_failure or 'drift_test [%]'",
    "no hay ensayos de muros, columnas o nudos con observed_failure o 'drift_test [%]'",
)
_NOT_SCORED = Text("not scored, id {id}: {why}", "sin evaluar, id {id}: {why}")
_MOST_LISTED = 20


@dataclass(frozen=True, eq=False)
class _Tests:
    """One kind's tests, and each model's results for them."""

    group: Group
    observed: Indices
    measured: Mapping[str, Array]
    bound: Mask
    faults: Notes
    outcomes: Sequence[DriftOutcome]


@dataclass(frozen=True, eq=False)
class ValidatedDrifts:
    """Each figure is on the same tests for every model that gives it: those to which all of them apply."""

    table: MemberTable
    kinds: Sequence[_Tests]

    @property
    def remarks(self) -> list[Text]:
        """The cells that could not be read."""
        found = [
            _NOT_SCORED(id=self.table.ids[int(tests.group.positions[row])], why=note.text_at(int(row)))
            for tests in self.kinds
            for note in (*tests.faults, *(note for note in tests.group.notes if note.status == Status.INVALID))
            for row in np.flatnonzero(note.rows)[:_MOST_LISTED]
        ]
        return found[:_MOST_LISTED]

    @property
    def warnings(self) -> list[Text]:
        return [*self.table.remarks, *self.remarks]

    def summary(self, by: str | None = None, *, lang: Language = "en") -> pl.DataFrame:
        """A row for each model: its modes, then predicted over measured drift, then its confusion table."""
        rows = []
        for names, tests, outcome, among in self._rows(by, lang):
            modes = _mode_score(tests, outcome, among)
            row = names | {
                "n_modes": modes.n,
                "mode_right": modes.right,
                "shear_told_flexure": modes.shear_told_flexure,
            }
            drift = _drift_score(tests, outcome, among, "capacity")
            row |= drift._asdict() | {"left_out": int((among & (tests.measured["capacity"] > 0)).sum()) - drift.n}
            for name in ("yield_drift", "axial"):
                score, prefix = _drift_score(tests, outcome, among, name), name.removesuffix("_drift")
                row |= {f"{prefix}_{figure}": getattr(score, figure) for figure in ("n", "median", "sd_log")}
            for (seen, told), count in np.ndenumerate(modes.confusion):
                row[f"{MODES[seen].key} as {MODES[told].key}"] = int(count) if modes.n else None
            rows.append(row)
        return pl.DataFrame(rows, infer_schema_length=None).fill_nan(None)

    def confusion(self, by: str | None = None, *, lang: Language = "en") -> pl.DataFrame:
        """For each model, a row for each observed mode and a column for each predicted one."""
        rows, words = [], [mode.label.render(lang) for mode in MODES]
        for names, tests, outcome, among in self._rows(by, lang):
            if (score := _mode_score(tests, outcome, among)).n:
                for seen, counts in zip(words, score.confusion.tolist(), strict=True):
                    rows.append(names | {"observed": seen} | dict(zip(words, counts, strict=True)))
        return pl.DataFrame(rows)

    def tests(self, *, lang: Language = "en") -> pl.DataFrame:
        """Every test by every model."""
        wording, frames = Wording(lang=lang, translated=True), []
        modes = np.array([wording.key(mode.label) for mode in FailureMode])
        for tests, outcome in ((kind, each) for kind in self.kinds for each in kind.outcomes):
            columns: dict[str, Any] = {"id": self.table.ids.gather(tests.group.positions)}
            columns |= {"member": tests.group.kind.kind, "method": outcome.method}
            columns |= {"failure_mode": modes[outcome.mode], "observed_failure": modes[tests.observed]}
            measured = tests.measured["capacity"]
            for name, values in (("capacity", outcome.capacity), ("lower", outcome.lower), ("test", measured)):
                columns[f"drift_{name} [%]"] = 100 * values
            columns |= {"lower_bound": tests.bound, "ratio": outcome.capacity / measured}
            frames.append(pl.DataFrame(columns | status_columns(outcome.notes, outcome.status, wording)))
        return pl.concat(frames).fill_nan(None)

    def _rows(self, by: str | None, lang: Language) -> Iterator[tuple[dict[str, Any], _Tests, DriftOutcome, Mask]]:
        for tests in self.kinds:
            for kind, shaped in _shapes(tests.group):
                for label, among in subsets(self.table, tests.group, by):
                    for outcome in tests.outcomes:
                        if (shaped & among & (outcome.status < Status.NOT_APPLICABLE)).any():
                            names = {"member": kind.render(lang), "method": outcome.method}
                            yield names | ({f"by {by}": label} if by else {}), tests, outcome, shaped & among


def validate_drift_table(table: MemberTable, methods: Sequence[str] = ()) -> ValidatedDrifts:
    """By ``methods``, or by every drift model."""
    groups = [group for group in table.groups if drift_models_for(group.kind)]
    for name in methods if groups else ():
        if all(model.name != name for group in groups for model in drift_models_for(group.kind)):
            find_drift_model(groups[0].kind, name)
    found = ValidatedDrifts(table, [tests for group in groups if (tests := _tests(table, group, methods))])
    if not any(True for _ in found._rows(None, "en")):
        raise PuntalError(_NOTHING)
    return found


def has_drift_tests(table: MemberTable) -> bool:
    return any(key(name).startswith((key(MODE), key(HEADERS["capacity"]))) for name in table.extras.columns)


def _tests(table: MemberTable, group: Group, methods: Sequence[str]) -> _Tests | None:
    observed, measured, bound, faults = measured_drifts(table, group)
    if not (observed.any() or np.isfinite(list(measured.values())).any()):
        return None
    models = [model for model in drift_models_for(group.kind) if not methods or model.name in methods]
    outcomes = [evaluate_drifts(group.members, group.notes, model) for model in models]
    return _Tests(group, observed, measured, bound, faults, outcomes)


def _shapes(group: Group) -> Iterator[tuple[Text, Mask]]:
    """Circular columns are scored apart, since few models take them."""
    circular = group.members.is_circular if isinstance(group.members, Column) else np.zeros(len(group.positions), bool)
    yield Text(group.kind.kind, group.kind.label.es), ~circular
    yield Text("circular column", "columna circular"), circular


def _common(given: Sequence[Mask], among: Mask) -> Mask:
    """The tests that have a result by every model that has any among them."""
    return np.all([among, *(each for each in given if (each & among).any())], axis=0)


def _mode_score(tests: _Tests, outcome: DriftOutcome, among: Mask) -> ModeScore:
    same = _common([each.mode > 0 for each in tests.outcomes], among)
    return ModeScore.of(outcome.mode[same], tests.observed[same])


def _drift_score(tests: _Tests, outcome: DriftOutcome, among: Mask, name: str) -> DriftScore:
    same = _common([getattr(each, name) > 0 for each in tests.outcomes], among)
    predicted, measured = getattr(outcome, name)[same], tests.measured[name][same]
    if name != "capacity":
        return DriftScore.of(predicted, measured)
    return DriftScore.of(predicted, measured, tests.bound[same], outcome.lower[same])
