"""Validate a table of tests in one call, by the published methods and by a calibration."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from puntal.assessment.evaluation import evaluate
from puntal.core.files import IMAGE_SUFFIXES, check_output
from puntal.core.folders import replacing
from puntal.core.text import Language, Text
from puntal.core.units import System
from puntal.evidence.calibration import Calibration
from puntal.evidence.calibration.calibrated import calibrated_group
from puntal.evidence.validation.drift_table import ValidatedDrifts, validate_drift_table
from puntal.evidence.validation.statistics import Validation
from puntal.evidence.validation.table import (
    Checked,
    InvalidRows,
    doubtful_tests,
    input_remarks,
    summary_frame,
    tests_frame,
    trends_frame,
    validate_table,
)
from puntal.methods.sheet import Options
from puntal.tables.member_table import MemberTable
from puntal.tables.reading import as_table
from puntal.tables.results import Wording

_DOUBTFUL = Text(
    "warning: some tests are over five times above or below every prediction ({count}), such as id {id}. "
    "They are counted; check their units",
    "advertencia: hay ensayos más de cinco veces por encima o por debajo de todo cálculo ({count}), como el id {id}. "
    "Se cuentan; revise sus unidades",
)


@dataclass(frozen=True, eq=False)
class ValidatedTests:
    """Predicted over measured strength for a table of tests, by each method."""

    table: MemberTable
    checked: Checked
    invalid: InvalidRows

    @property
    def validations(self) -> list[Validation]:
        """One for each kind of member and method."""
        return [validation for _, validation in self.checked]

    @property
    def warnings(self) -> tuple[Text, ...]:
        """How the table was read, and the ``remarks`` on its tests."""
        return (*self.table.remarks, *self.remarks)

    @property
    def remarks(self) -> tuple[Text, ...]:
        """The defaults taken, and the tests that are flagged, look wrong or were left out."""
        doubtful = doubtful_tests(self.table, self.checked)
        units = [_DOUBTFUL(count=len(doubtful), id=doubtful[0])] if doubtful else []
        return (*input_remarks(self.table, self.checked), *units, *self.invalid.listed, *self.invalid.counted)

    def summary(self, by: str | None = None, *, lang: Language = "en") -> pl.DataFrame:
        """A row for each method, and for each value of the column ``by``, beside the published figures."""
        return summary_frame(self.table, self.checked, Wording(lang=lang, translated=True), by)

    def trends(self, *, lang: Language = "en", units: System = "si") -> pl.DataFrame:
        """How the ratio varies over the range of each parameter."""
        return trends_frame(self.checked, Wording(units, lang, translated=True))

    def tests(self, *, lang: Language = "en", units: System = "si") -> pl.DataFrame:
        """Every test by every method."""
        return tests_frame(self.table, self.checked, Wording(units, lang, translated=True))

    def save_plots(
        self,
        image: str | os.PathLike[str] | None = None,
        folder: str | os.PathLike[str] | None = None,
        *,
        lang: Language = "en",
        units: System = "si",
    ) -> list[Path]:
        """Draw the plots, and return the paths written.

        A PNG or SVG ``image`` shows one method in full, or several side by side. A PDF holds every plot, and
        ``folder`` gets a PNG of each.
        """
        validations = self.validations
        if not (validations and (image or folder)):
            return []
        from puntal.drawing.plotting import save_figures
        from puntal.evidence.validation.plots import comparison_figure, method_figure

        if image:
            check_output(Path(image), IMAGE_SUFFIXES)
        figures = {"comparison": comparison_figure(validations, lang, units)} if len(validations) > 1 else {}
        if folder or not figures or (image and Path(image).suffix.lower() == ".pdf"):
            figures |= {f"{v.members.kind}-{v.method}": method_figure(v, lang, units) for v in validations}
        if image:
            save_figures(list(figures.values()), Path(image))
        if folder:
            with replacing(Path(folder)) as scratch:
                for name, figure in figures.items():
                    save_figures([figure], scratch / f"{name}.png")
        return [Path(path) for path in (image, folder) if path]


def validate_tests(
    source: MemberTable | str | os.PathLike[str],
    methods: str | Sequence[str] = (),
    *,
    code_limits: bool = False,
    shear_only: bool = False,
    calibration: Calibration | None = None,
) -> ValidatedTests:
    """Compare ``methods``, or every method, with the measured strengths in a table.

    ``source`` is a file, a bundled set's name, or what ``read_members`` returns. A ``calibration`` comes first in
    the results, and the published methods follow it for comparison.
    """
    table, options = as_table(source), Options(code_limits)
    group = calibrated_group(table, calibration) if calibration else None
    checked = validate_table(table, methods, options, shear_only)
    if calibration and group and group.measured:
        outcome = evaluate(group.members, group.notes, calibration.as_method(group.kind), options, demand=group.demand)
        checked.insert(0, (group, Validation(group.members, outcome, group.measured[0], shear_only)))
    return ValidatedTests(table, checked, InvalidRows.of(table))


def validate_drifts(source: MemberTable | str | os.PathLike[str], methods: str | Sequence[str] = ()) -> ValidatedDrifts:
    """Compare the failure modes and drifts of ``methods``, or of every drift model, with those in a table of tests.

    It reads ``observed_failure``, ``drift_test``, ``drift_kind``, ``yield_drift_test`` and ``axial_drift_test``.
    """
    table = as_table(source)
    return validate_drift_table(table, [methods] if isinstance(methods, str) else methods)
