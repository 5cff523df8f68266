"""A table of tests in, a calibration out."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import polars as pl

from puntal.core.files import IMAGE_SUFFIXES, check_output, readable
from puntal.core.notes import Status
from puntal.core.text import Language, PuntalError, Text
from puntal.core.units import System
from puntal.evidence.calibration import Calibration, Fit
from puntal.evidence.calibration.fitting import Procedure, calibrate_sample
from puntal.evidence.calibration.record import BY_FIT, BY_PUBLISHED, SCHEMES
from puntal.evidence.fitting import Sample
from puntal.evidence.validation.statistics import Statistics
from puntal.evidence.validation.table import InvalidRows, input_remarks, validate_table
from puntal.methods.registry import find_method
from puntal.methods.sheet import Options
from puntal.tables.member_table import Group, MemberTable
from puntal.tables.names import key
from puntal.tables.reading import as_table
from puntal.tables.results import Wording

_CAMPAIGNS = ("source", "fuente", "author", "authors", "autor", "autores", "reference", "referencia")
_FEWEST_CAMPAIGNS = 3
_MIXED = Text(
    "a calibration is for one kind of member, and this table has {kinds}; keep one kind in it",
    "una calibración es de un solo tipo de elemento, y esta tabla tiene {kinds}; deje un solo tipo",
)
_NO_COLUMN = Text("there is no column '{name}'; there are: {known}", "no hay columna '{name}'; hay: {known}")
_GROUPED = Text(
    "Validation leaves out whole groups of the column '{name}'.",
    "La validación excluye grupos enteros de la columna '{name}'.",
)
_BLANK_FOLD = Text(
    "{count} {count:test has|tests have} no '{name}' and take{count:s|} no part.",
    "{count} {count:ensayo no tiene|ensayos no tienen} '{name}' y no participa{count:|n}.",
)
_UNUSED = Text("{method} does not apply to id {id}: {why}", "{method} no aplica al id {id}: {why}")
_MOST_SHOWN = 10
_CONSTANTS = (
    Text("constant", "constante"),
    Text("published", "publicada"),
    Text("refitted", "reajustada"),
    Text("least of the folds", "menor de las particiones"),
    Text("greatest of the folds", "mayor de las particiones"),
)
_STATISTICS = {"n": Text("n", "n"), "mean": Text("mean", "media"), "cov": Text("cov", "CV")}
_RATIO = Text("predicted / measured", "calculado / medido")
_BY_FOLDS = Text("refitted, on {scheme}", "reajustadas, en {scheme}")


@dataclass(frozen=True, eq=False)
class CalibratedTests:
    """A calibration on a table of tests, with what the user should know of it."""

    table: MemberTable
    fit: Fit
    remarks: tuple[Text, ...]
    """The defaults taken, how the tests were grouped, and which are flagged or left out."""
    invalid: InvalidRows

    @property
    def calibration(self) -> Calibration:
        return self.fit.calibration

    @property
    def warnings(self) -> tuple[Text, ...]:
        return (*self.table.remarks, *self.remarks, *self.fit.warnings, *self.invalid.listed, *self.invalid.counted)

    def constants(self, *, lang: Language = "en") -> pl.DataFrame:
        """Each fitted constant. Its spread over the folds shows how firmly the tests fix it."""
        rows = []
        for name, published in self.fit.start.items():
            by_fold = [constants[name] for constants in self.fit.by_fold]
            rows.append((name, published, self.calibration.constants[name], min(by_fold), max(by_fold)))
        return pl.DataFrame(rows, schema=[title.render(lang) for title in _CONSTANTS], orient="row")

    def accuracy(self, *, lang: Language = "en") -> pl.DataFrame:
        """Predicted over measured strength: as published, as fitted, and on the tests left out."""
        calibration, wording = self.calibration, Wording(lang=lang, translated=True)
        cases = (
            (BY_PUBLISHED, calibration.published),
            (BY_FIT, calibration.fitted),
            (_BY_FOLDS(scheme=SCHEMES[calibration.scheme]), calibration.left_out),
        )
        return pl.DataFrame([{_RATIO.render(lang): case.render(lang), **figures(of, wording)} for case, of in cases])

    def tests(self, *, units: System = "si") -> pl.DataFrame:
        """Every test, with its fold and its three predictions."""
        group = self.table.groups[0]
        dimension = group.kind.strength_dimension
        columns = {"id": self.table.ids.gather(group.positions), "fold": self.fit.fold}
        for name in ("measured", "published", "fitted", "left_out"):
            columns[dimension.header(name, units)] = getattr(self.fit, name) / dimension.scale(units)
        return pl.DataFrame(columns).fill_nan(None).with_columns(pl.col("fold").replace(0, None))

    def save_plot(self, path: str | os.PathLike[str], *, lang: Language = "en", units: System = "si") -> None:
        """Draw the ratios, as PNG, SVG or PDF."""
        from puntal.drawing.plotting import save_figures
        from puntal.evidence.calibration.plot import calibration_figure

        check_output(Path(path), IMAGE_SUFFIXES)
        save_figures([calibration_figure(self.fit, lang, units)], Path(path))


def calibrate_tests(
    source: MemberTable | str | os.PathLike[str],
    method: str | None = None,
    *,
    fit: Sequence[str] = (),
    folds: int | str | None = None,
    group_by: str | None = None,
    seed: int = 0,
    procedure: Procedure = "log",
    code_limits: bool = False,
) -> CalibratedTests:
    """Refit a method on a table of tests: a file, a bundled set's name, or what ``read_members`` returns.

    ``folds`` is their number, or the column that holds each test's fold. Tests that share a value in the column
    ``group_by`` are left out together; by default that is the column of sources. The rest is as in ``calibrate``.
    """
    table = as_table(source)
    if len(table.groups) != 1:
        raise PuntalError(_MIXED(kinds=", ".join(group.kind.kind for group in table.groups) or "0"))
    group, remarks = table.groups[0], []
    chosen = find_method(group.kind, method)
    before = validate_table(table, [chosen.name], Options(code_limits))[0][1]
    dealt = labels(table, group, folds) if isinstance(folds, str) else folds
    if isinstance(dealt, np.ndarray) and (blanks := int(np.sum(dealt == ""))):
        remarks.append(_BLANK_FOLD(count=blanks, name=folds))
    if folds is None and group_by is None:
        group_by = _campaign_column(table, group)
    if group_by is not None:
        remarks.append(_GROUPED(name=group_by))
    groups = None if group_by is None else labels(table, group, group_by)
    for row in np.flatnonzero(before.outcome.status == Status.NOT_APPLICABLE)[:_MOST_SHOWN]:
        why = before.outcome.notes.of_row(int(row)).shown()[0].text
        remarks.append(_UNUSED(method=chosen.name, id=table.ids[int(group.positions[row])], why=why))
    inputs = input_remarks(table, [(group, before)])
    tests = Sample(group.members, group.notes, before.measured)
    found = calibrate_sample(tests, chosen, fit, dealt, groups, seed, procedure, code_limits)
    name = "".join(filter(str.isprintable, readable(table.path.name))) if table.path else ""
    found = replace(found, calibration=replace(found.calibration, source=name))
    return CalibratedTests(table, found, (*inputs, *remarks), InvalidRows.of(table))


def labels(table: MemberTable, group: Group, name: str) -> np.ndarray:
    if name not in table.extras.columns:
        raise PuntalError(_NO_COLUMN(name=name, known=", ".join(table.extras.columns) or "-"))
    words = table.extras[name].gather(group.positions).cast(pl.String).fill_null("").str.strip_chars()
    return words.to_numpy().astype(str)


def figures(statistics: Statistics, wording: Wording, prefix: str = "") -> Mapping[str, float]:
    return {prefix + wording.key(title): getattr(statistics, name) for name, title in _STATISTICS.items()}


def _campaign_column(table: MemberTable, group: Group) -> str | None:
    named = (name for name in table.extras.columns if key(name) in _CAMPAIGNS)
    return next((name for name in named if len(set(labels(table, group, name))) >= _FEWEST_CAMPAIGNS), None)
