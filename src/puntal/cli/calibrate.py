"""``puntal calibrate``."""

from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import polars as pl
import typer

from puntal.cli import options as o
from puntal.cli.console import WROTE, say
from puntal.cli.groups import Reading, grouped
from puntal.cli.output import emit, with_three_decimals
from puntal.cli.reading import input_files
from puntal.cli.standard_input import spare_redirected
from puntal.core.files import IMAGE_SUFFIXES, check_output
from puntal.core.text import PuntalError, Text, figure
from puntal.evidence.calibration.table import calibrate_tests
from puntal.tables.wording import Wording
from puntal.tables.writing import SUFFIXES


class Thesis(StrEnum):
    olaya = "olaya"
    strut_angle = "strut-angle"
    panel_strains = "panel-strains"
    freyre = "freyre"


class Procedure(StrEnum):
    log = "log"
    olaya = "olaya"


Input = Annotated[
    str | None, typer.Argument(metavar="INPUT", help="A table of tests with their measured strength, or a bundled set.")
]
Method = Annotated[str | None, typer.Option("--method", "-m", help="The method to refit; else the member's default.")]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output",
        "-o",
        help="The calibration to save (.toml), for --calibration; or a table.",
        callback=spare_redirected,
    ),
]
Constants = Annotated[
    list[str] | None,
    typer.Option("--fit", metavar="CONSTANT", help="Fit only this constant; repeat it. Any method accepts factor."),
]
Folds = Annotated[
    str | None,
    typer.Option("--folds", metavar="K|COLUMN", help="The number of folds, or the column that holds each test's."),
]
Group = Annotated[
    str | None,
    typer.Option(
        "--group", metavar="COLUMN", help="Leave out together the tests that share a value; by default, source."
    ),
]
Seed = Annotated[int, typer.Option("--seed", help="Deals the tests or groups into folds.")]
ProcedureOption = Annotated[
    Procedure,
    typer.Option(
        "--procedure", help="log fits the ratio's logarithm; olaya, for columns, averages the folds' stress fits."
    ),
]
ThesisOption = Annotated[Thesis | None, typer.Option("--thesis", help="Redo a thesis's own fit, in place of INPUT.")]
Tests = Annotated[bool, typer.Option("--tests", help="List every test's fold and predictions.")]
Plot = Annotated[Path | None, typer.Option("--plot", metavar="FILE", help="Draw the ratios, as PNG, SVG or PDF.")]

_NOTHING = Text("give a table of tests, or --thesis", "indique una tabla de ensayos, o --thesis")
_THESIS_ALONE = Text(
    "--thesis redoes a fit on the bundled tests, and takes no input or other options of the fit",
    "--thesis repite un ajuste con los ensayos incluidos, y no admite una entrada ni otras opciones del ajuste",
)
_WORKING = Text("Fitting...", "Ajustando...")
_WARNING = Text("warning: {what}", "advertencia: {what}")
_EXPECT = Text(
    "Expect the last line's accuracy on new members.", "En elementos nuevos, espere la precisión de la última línea."
)
_USE = Text(
    "Use it with: puntal assess INPUT --calibration {path}", "Úsela con: puntal assess ENTRADA --calibration {path}"
)
_NOT_SAVED = Text("Nothing was saved; -o FILE.toml saves it.", "No se guardó nada; -o ARCHIVO.toml la guarda.")


@grouped
def run(
    *,
    source: Input = None,
    reading: Reading,
    method: Method = None,
    output: Output = None,
    constants: Constants = None,
    folds: Folds = None,
    group: Group = None,
    seed: Seed = 0,
    procedure: ProcedureOption = Procedure.log,
    thesis: ThesisOption = None,
    tests: Tests = False,
    plot: Plot = None,
    form: o.FormatOption = o.Format.table,
    code_limits: o.CodeLimits = False,
) -> None:
    """Refit a method's constants on your tests, and judge the result on the tests that each fit leaves out."""
    saved = output if output and output.suffix.lower() == ".toml" else None
    sheet = None if saved else output
    wording = Wording(reading.system, reading.language, translated=not sheet and form == o.Format.table)
    if thesis:
        if any((source, method, constants, folds, group, seed, tests, plot, code_limits, procedure != Procedure.log)):
            raise PuntalError(_THESIS_ALONE)
        _redo(thesis, output, form, wording)
        return
    if source is None:
        raise PuntalError(_NOTHING)
    inputs = input_files(source)
    for path, suffixes in ((output, (".toml", *SUFFIXES)), (plot, IMAGE_SUFFIXES)):
        if path:
            check_output(path, suffixes, inputs)
    with reading.remarked(source) as table:
        found = calibrate_tests(
            table, method, fit=constants or (), folds=_count_or_column(folds), group_by=group, seed=seed,
            procedure=procedure.value, code_limits=code_limits,
        )  # fmt: skip
        headers = wording.lang if wording.translated else "en"
        first = found.tests(units=wording.units) if tests else _figured(found.constants(lang=headers), wording)
        _show([first, found.accuracy(lang=headers)], sheet, form, wording)
        reading.say(_EXPECT if wording.translated else found.calibration.note)
    reading.say(*found.remarks, *found.invalid.listed, *(_WARNING(what=warning) for warning in found.fit.warnings))
    if saved:
        found.calibration.save(saved)
        say(WROTE(path=str(saved)), wording.lang)
    say(_USE(path=str(saved)) if saved else _NOT_SAVED, wording.lang)
    if plot:
        found.save_plot(plot, lang=wording.lang, units=wording.units)
        say(WROTE(path=str(plot)), wording.lang)
    reading.say(*found.invalid.counted)
    raise typer.Exit(1 if found.invalid else 0)


def _count_or_column(folds: str | None) -> int | str | None:
    return int(folds) if folds and folds.isdecimal() and len(folds) < 10 else folds


def _redo(thesis: Thesis, output: Path | None, form: o.Format, wording: Wording) -> None:
    from puntal.evidence.calibration.theses_tables import comparisons_frame, laws_frame, redo

    if output:
        check_output(output, SUFFIXES)
    say(_WORKING, wording.lang)
    redone = redo(thesis.value)
    _show([_figured(laws_frame(redone, wording), wording), comparisons_frame(redone, wording)], output, form, wording)


def _show(frames: Sequence[pl.DataFrame], output: Path | None, form: o.Format, wording: Wording) -> None:
    """Show every table on the screen, but write only the first to a file or a pipe."""
    emit(frames[0], output, form, wording.lang)
    for frame in frames[1:] if form == o.Format.table else ():
        print()
        emit(with_three_decimals(frame), lang=wording.lang)


def _figured(frame: pl.DataFrame, wording: Wording) -> pl.DataFrame:
    """On the screen, constants of very different sizes each get four figures."""
    if not wording.translated:
        return frame
    return frame.with_columns(pl.col(pl.Float64).map_elements(figure, pl.String))
