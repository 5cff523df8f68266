"""``puntal validate``."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import polars as pl
import typer

from puntal.cli import options as o
from puntal.cli.calibrated import CalibrationFile, calibrated
from puntal.cli.console import WROTE
from puntal.cli.groups import Estimate, Reading, Writing, grouped
from puntal.cli.output import emit, print_lines, with_three_decimals
from puntal.cli.reading import input_files
from puntal.cli.screen import ROUTINE, screen_lines
from puntal.cli.validate_drifts import show_drifts
from puntal.core.files import IMAGE_SUFFIXES, check_output
from puntal.core.notes import Code
from puntal.core.style import Style
from puntal.core.text import Language, PuntalError, Text
from puntal.evidence.validated import validate_drifts, validate_tests
from puntal.evidence.validation.drift_table import has_drift_tests
from puntal.tables.wording import HEADERS, Wording
from puntal.tables.writing import SUFFIXES

ShearOnly = Annotated[bool, typer.Option("--shear-only", help="Compare the shear strength, leaving flexure out.")]
By = Annotated[str | None, typer.Option("--by", metavar="COLUMN", help="Give the figures for each value of a column.")]
Trends = Annotated[bool, typer.Option("--trends", help="List the ratio's variation over each parameter's range.")]
Tests = Annotated[bool, typer.Option("--tests", help="List every test's ratio.")]
Plots = Annotated[Path | None, typer.Option("--plots", metavar="DIR", help="A folder for each method's plots.")]
Drifts = Annotated[
    bool, typer.Option("--drifts", help="Score failure modes and drifts instead, by observed_failure and drift_test.")
]

_MOST_REMARKS = 5
_FLAGGED = Text(
    "Tests outside a method's range or its code's limits, which are counted; --notes says why. {counts}",
    "Ensayos fuera del rango de un método o de los límites de su reglamento, que sí cuentan; --notes dice por qué. "
    "{counts}",
)
_NOT_WITH_DRIFTS = Text(
    "--drifts gives tables only, and takes no --trends, --plots, --shear-only or --calibration",
    "--drifts solo da tablas, y no admite --trends, --plots, --shear-only ni --calibration",
)
_HAS_DRIFTS = Text(
    "These tests have failure modes or drifts too; --drifts scores them.",
    "Estos ensayos tienen también modos de falla o derivas; --drifts los evalúa.",
)
_LEGEND = Text(
    "Mean and COV are of predicted / measured strength. Published figures (pub.) are on each source's own tests.",
    "La media y el CV son de resistencia calculada / medida. Lo publicado (pub.) usa los ensayos de cada fuente.",
)
_ON_SCREEN = {
    "member": Text("member", "elemento"),
    "method": Text("method", "método"),
    "n": Text("n", "n"),
    "mean": Text("mean", "media"),
    "cov": Text("COV", "CV"),
    "n_shear": Text("in shear", "por corte"),
    "left_out": Text("left out", "omitidos"),
    "published_n": Text("pub. n", "n pub."),
    "published_mean": Text("pub. mean", "media pub."),
    "published_cov": Text("pub. COV", "CV pub."),
    "published_n_shear": Text("pub. in shear", "por corte pub."),
    "modes": HEADERS["notes"],
}
_MODES = Text("predicted failures: ", "fallas calculadas: ")


@grouped
def run(
    source: o.Input,
    estimate: Estimate,
    writing: Writing,
    reading: Reading,
    calibration: CalibrationFile = None,
    shear_only: ShearOnly = False,
    by: By = None,
    trends: Trends = False,
    tests: Tests = False,
    plots: Plots = None,
    drifts: Drifts = False,
    all_notes: o.AllNotes = False,
) -> None:
    """Predicted over measured strength by every method, or those named, beside the published figures.

    -o takes a table, or a plot: PNG and SVG show one method in full or several side by side, and PDF shows all.
    """
    inputs, output, form, lang = input_files(source), writing.output, writing.form, writing.language
    if output:
        check_output(output, SUFFIXES if drifts else (*SUFFIXES, *IMAGE_SUFFIXES), inputs)
    if drifts and (trends or plots or shear_only or calibration):
        raise PuntalError(_NOT_WITH_DRIFTS)
    methods = () if estimate.all_methods else estimate.methods or ()
    with reading.remarked(source) as table:
        if drifts:
            scored = validate_drifts(table, methods)
            if tests or not writing.on_screen:
                emit(scored.tests() if tests else scored.summary(by), output, form, lang, inputs)
            else:
                show_drifts(scored, by, lang)
            writing.say(*scored.remarks)
            raise typer.Exit(1 if scored.remarks else 0)
        fitted = calibrated(calibration, lang).calibration if calibration else None
        found = validate_tests(
            table, methods, code_limits=estimate.code_limits, shear_only=shear_only, calibration=fitted
        )

        image = output if writing.suffix in IMAGE_SUFFIXES else None
        on_screen = bool(image or not output) and form == o.Format.table
        words: Language = lang if on_screen else "en"
        if tests or trends:
            frame = (found.tests if tests else found.trends)(lang=words, units=writing.system)
            emit(frame, None if image else output, form, lang, inputs)
        elif not on_screen:
            emit(found.summary(by, lang=words), None if image else output, form, lang, inputs)
        else:
            frame = _for_screen(found.summary(by, lang=lang), lang)
            print_lines(screen_lines(frame, Wording(lang=lang, translated=True), all_notes=True))
            writing.say(_LEGEND, *([_HAS_DRIFTS] if has_drift_tests(table) else ()))
    writing.say(*(WROTE(path=str(path)) for path in found.save_plots(image, plots, lang=lang, units=writing.system)))
    writing.say(*(_few(found.remarks, lang) if on_screen and not all_notes else found.remarks))
    raise typer.Exit(1 if found.invalid else 0)


def _few(remarks: Sequence[Text], lang: Language) -> Sequence[Text]:
    """Of many remarks, the defaults are only counted, and the tests outside each method's range get one line."""
    if len(remarks) <= _MOST_REMARKS:
        return remarks
    flagged = [remark.values for remark in remarks if remark.code == Code.OUTSIDE_TESTS]
    counts = ", ".join(
        f"{Style(lang).method(v['method']) if lang == 'es' else v['method']}: {v['count']}" for v in flagged
    )
    kept = [remark for remark in remarks if remark.code not in (Code.OUTSIDE_TESTS, Code.ASSUMED)]
    hidden = len(remarks) - len(kept) - len(flagged)
    return [*kept, *([_FLAGGED(counts=counts)] if flagged else ()), *([ROUTINE(count=hidden)] if hidden else ())]


def _for_screen(frame: pl.DataFrame, lang: Language) -> pl.DataFrame:
    shown = frame.select(pl.col(name) for name in frame.columns if name in _ON_SCREEN or name.startswith("by "))
    shown = shown.with_columns(modes=_MODES.render(lang) + pl.col("modes").replace("", None))
    return with_three_decimals(shown).rename(
        {name: title.render(lang) for name, title in _ON_SCREEN.items() if name in shown.columns}
    )
