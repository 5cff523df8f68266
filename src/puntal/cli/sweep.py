"""``puntal sweep``."""

import logging
import sys
import time
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import polars as pl
import typer

from puntal.assessment.design_values import LEVEL
from puntal.cli import options as o
from puntal.cli.calibrated import CalibrationFile
from puntal.cli.console import WROTE, say
from puntal.cli.groups import Reading, grouped
from puntal.cli.output import emit, print_lines
from puntal.cli.reading import input_files
from puntal.cli.screen import screen_lines
from puntal.cli.standard_input import spare_redirected
from puntal.core.files import IMAGE_SUFFIXES, check_output
from puntal.core.interrupts import EXIT_CODE
from puntal.core.text import Language, PuntalError, Text, figure
from puntal.evidence.calibration import Calibration
from puntal.studies import Sweep, plan_sweep
from puntal.studies.base import names_table
from puntal.studies.remarks import summary_warnings
from puntal.studies.study import Study
from puntal.studies.subjects import Assessed
from puntal.studies.summary import FRACTILES, check_fractiles, checked_result
from puntal.studies.sweeping import OUTPUT_SUFFIXES, is_resumable


class Show(StrEnum):
    cases = "cases"
    fractiles = "fractiles"
    sensitivities = "sensitivities"
    trends = "trends"


class Against(StrEnum):
    strength = "strength"
    design = "design"
    reduced = "reduced"


def _option(name: str, text: str, metavar: str | None = None) -> Any:
    return typer.Option(name, help=text, metavar=metavar)


Base = Annotated[
    str,
    typer.Argument(
        metavar="BASE", help="A table (with --id), a kind such as wall for its example, or a wall file to simulate."
    ),
]
Vary = Annotated[
    list[str] | None,
    _option(
        "--vary",
        "fc=20,25,30; fc=20:40:5 (from:to:step); fc=normal(25,4); a unit may follow. Repeat it.",
        "FIELD=VALUES",
    ),
]
Set = Annotated[
    list[str] | None,
    _option("--set", "Change the base: fc=30, shear_span=0.8*height, or FIELD= to leave it out.", "FIELD=VALUE"),
]
Id = Annotated[str | None, _option("--id", "The table's row to start from.")]
Samples = Annotated[int | None, _option("--samples", "Random cases, at each point of any grid; 10000 by default.")]
Seed = Annotated[int, _option("--seed", "The same seed gives the same cases.")]
Least = Annotated[str | None, _option("--least", "Seek the least value that meets --demand.", "FIELD[=FROM:TO[:STEP]]")]
Demand = Annotated[str | None, _option("--demand", "The load to meet, such as '800 kN'; it may vary like a field.")]
AgainstOption = Annotated[Against, _option("--against", "What must reach the demand in --least; reduced is a code's.")]
Shown = Annotated[list[Show] | None, _option("--show", "The tables to print; repeat it for several.")]
Of = Annotated[str | None, _option("--of", "The result to summarise, such as shear or design.", "RESULT")]
Fractiles = Annotated[list[float] | None, _option("--fractile", "A share such as 0.05; repeat it for several.")]
Plot = Annotated[Path | None, _option("--plot", "Draw the trends and sensitivities, as PNG, SVG or PDF.", "FILE")]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output",
        "-o",
        help="The cases. CSV and Parquet take any number, and resume if stopped.",
        callback=spare_redirected,
    ),
]
Workers = Annotated[
    int | None, _option("--workers", "Blocks of cases to compute at once; by default, one for each core.")
]
Scheduler = Annotated[str | None, _option("--scheduler", "Run on the Dask cluster at this address.", "ADDRESS")]
Restart = Annotated[bool, _option("--restart", "Discard what an earlier study left for this output.")]
Confidence = Annotated[float, _option("--confidence", "The share of comparable tests that exceed the design value.")]

_MOST_LISTED, _MOST_QUICK = 200, 100_000
_ONE_TABLE = Text(
    "CSV and JSON take one table; give --show once", "CSV y JSON admiten una tabla; indique --show una vez"
)
_RESUMING = Text("{done} of {total} cases were already done.", "{done} de {total} casos ya estaban calculados.")
_PROGRESS = Text("{done} of {total} cases", "{done} de {total} casos")
_INTERRUPTED = Text(
    "Interrupted. The same command resumes the study.", "Interrumpido. El mismo comando reanuda el estudio."
)


@grouped
def run(
    base: Base,
    reading: Reading,
    vary: Vary = None,
    changes: Set = None,
    row: Id = None,
    methods: o.Methods = None,
    samples: Samples = None,
    seed: Seed = 0,
    least: Least = None,
    demand: Demand = None,
    against: AgainstOption = Against.strength,
    output: Output = None,
    shown: Shown = None,
    result: Of = None,
    fractiles: Fractiles = None,
    plot: Plot = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    restart: Restart = False,
    calibration: CalibrationFile = None,
    confidence: Confidence = LEVEL,
    code_limits: o.CodeLimits = False,
    form: o.FormatOption = o.Format.table,
    all_notes: o.AllNotes = False,
) -> None:
    """A grid or a Monte Carlo sample over any fields, or the least steel or thickness that meets a demand.

    Exits with 1 if some cases are invalid or failed; the others are still written.
    """
    is_table = names_table(base)
    start = reading.table(base) if is_table else base
    if output and output.suffix.lower() in IMAGE_SUFFIXES and not plot:
        output, plot = None, output
    for path, suffixes in ((output, OUTPUT_SUFFIXES), (plot, IMAGE_SUFFIXES)):
        if path:
            check_output(path, suffixes, input_files(base) if is_table else ())
    check_fractiles(fractiles or ())
    if form != o.Format.table and len(shown or ()) > 1:
        raise PuntalError(_ONE_TABLE)

    plan = plan_sweep(
        start, [*(changes or ()), *(vary or ()), *([f"demand={demand}"] if demand else ())], methods or (),
        row=row, samples=samples, seed=seed, least=least, against=against.value,
        calibration=Calibration.load(calibration) if calibration else None, code_limits=code_limits,
        confidence=confidence, units=reading.system, lang=reading.language,
    )  # fmt: skip
    result = checked_result(plan.study, result)
    tables = shown or _usual_tables(plan.study, output, form, bool(fractiles))
    if Show.cases in tables:
        plan.check_fits_in_memory()
    remarks = [*(() if isinstance(start, str) else start.remarks), *plan.remarks]
    # Before a long study, its user wants to see how it was understood.
    is_long = bool(output) or plan.study.rows > _MOST_QUICK or not isinstance(plan.study.subject, Assessed)
    reading.say(*(remarks if is_long else ()))
    on_screen = not output and form == o.Format.table

    if scheduler:  # the client's tracebacks would only repeat our own message
        logging.getLogger("distributed.client").addFilter(lambda _: False)
    try:
        found = plan.run(
            output, restart=restart, workers=workers, scheduler=scheduler, progress=_Counter(reading.language),
            translated=on_screen, weighed=on_screen,
        ).of(result)  # fmt: skip
    except KeyboardInterrupt:
        if output and is_resumable(output):
            reading.say(_INTERRUPTED)
        raise typer.Exit(EXIT_CODE) from None
    _print(found, tables, fractiles or list(FRACTILES), form, all_notes)
    reading.say(*(() if is_long else remarks), *([WROTE(path=str(output))] if output else ()))
    if plot:
        from puntal.drawing.plotting import save_figures

        save_figures([found.figure()], plot)
        reading.say(WROTE(path=str(plot)))
    reading.say(found.tally, *found.inherited, *(summary_warnings(found) if plot or tables != [Show.cases] else ()))
    raise typer.Exit(1 if found.has_faults else 0)


def _usual_tables(study: Study, output: Path | None, form: o.Format, fractiles: bool) -> list[Show]:
    if form != o.Format.table:
        return [Show.fractiles if output or fractiles else Show.cases]
    few = study.rows <= _MOST_LISTED
    if few and not (output or study.random or fractiles):
        return [Show.cases]
    return [Show.fractiles, *([Show.sensitivities] if study.variables else [])]


def _print(found: Sweep, tables: list[Show], levels: list[float], form: o.Format, all_notes: bool) -> None:
    for index, name in enumerate(dict.fromkeys(tables)):
        frame = found.fractiles(levels) if name == Show.fractiles else getattr(found, name.value)()
        if form == o.Format.table:
            frame = frame[[column.name for column in frame.get_columns() if column.null_count() < max(len(column), 1)]]
            if name != Show.cases:
                frame = frame.with_columns(pl.col(pl.Float64).map_elements(lambda x: figure(round(x, 6)), pl.String))
        if index:
            print()
        if name == Show.cases and form == o.Format.table:
            print_lines(screen_lines(frame, found.job.wording, all_notes))
        else:
            emit(frame, None, form, found.job.wording.lang)


class _Counter:
    """Progress on standard error: one line that changes on a terminal, and now and then a new one in a log."""

    def __init__(self, lang: Language) -> None:
        self.lang, self.last, self.started, self.open = lang, time.monotonic(), False, False

    def __call__(self, done: int, total: int) -> None:
        if done and not self.started:
            say(_RESUMING(done=done, total=total), self.lang)
        self.started, live = True, sys.stderr.isatty()
        if time.monotonic() - self.last > (0.5 if live else 30) or (self.open and done == total):
            self.last, self.open = time.monotonic(), live and done < total
            print(
                _PROGRESS(done=done, total=total).render(self.lang),
                end="\r" if self.open else "\n",
                file=sys.stderr,
                flush=True,
            )
