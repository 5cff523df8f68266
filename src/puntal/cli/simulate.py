"""``puntal simulate``."""

import json
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from puntal.cli import options as o
from puntal.cli.console import WROTE, say
from puntal.core.interrupts import EXIT_CODE
from puntal.core.text import Language, PuntalError, Text
from puntal.core.units import System

if TYPE_CHECKING:
    from puntal.simulation import Progress, Simulation, WallOutcome

WallFile = Annotated[
    str, typer.Argument(metavar="WALL", help="A table of walls, a wall file (TOML), or a bundled wall such as rw2.")
]
Row = Annotated[str | None, typer.Option("--id", help="The row of the table to simulate.")]
Folder = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="DIR", help="A folder for tables, plots and the ParaView series."),
]
Test = Annotated[
    Path | None,
    typer.Option("--test", metavar="RECORD", help="A table of displacement and force, to follow and to compare with."),
]
Changes = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Change a key, as in --set 'concrete.fc=28 MPa'."),
]
Study = Annotated[bool, typer.Option("--mesh-study", help="Repeat with two and four times as many elements.")]
Pictures = Annotated[bool, typer.Option("--pictures/--no-pictures", help="Write the plots and the ParaView series.")]
Form = Annotated[o.Format, typer.Option("--format", help="Print the events, the response (csv) or the summary (json).")]

_LOG_EVERY = 10.0  # seconds between lines of progress, when there is no terminal for a bar

_STEP = Text("step {step} of {steps}", "paso {step} de {steps}")
_OPEN_STEP = Text("step {step}, until the wall fails", "paso {step}, hasta que el muro falle")
_NOTE, _WARNING = Text("note: {note}", "nota: {note}"), Text("warning: {note}", "advertencia: {note}")
_ONLY_WALLS = Text(
    "a .toml file describes a wall to simulate, not '{kind}'",
    "un archivo .toml describe un muro para simular, no '{kind}'",
)
_NEXT = Text(
    "Wrote {path}. Edit it, then run: puntal simulate {path} -o results",
    "Se escribió {path}. Edítelo y luego ejecute: puntal simulate {path} -o resultados",
)


def run(
    wall: WallFile,
    output: Folder = None,
    test: Test = None,
    changes: Changes = None,
    study: Study = False,
    pictures: Pictures = True,
    form: Form = o.Format.table,
    units: o.UnitsOption = None,
    lang: o.LangOption = o.Lang.en,
    row: Row = None,
    renames: o.Renames = None,
    sheets: o.Sheets = None,
    decimal: o.DecimalOption = None,
    ratios: o.RatiosOption = None,
) -> None:
    """Finite-element analysis of a concrete wall: hysteresis, cracks and failure."""
    from puntal.simulation import run_wall

    shown: System = (units or o.Units.si).value
    reading = {
        "rename": renames,
        "sheets": sheets,
        "decimal": decimal and decimal.value,
        "ratios": ratios and ratios.value,
    }
    with _progress(lang.value) as progress:
        outcome = run_wall(
            wall, test, changes=changes or (), study_mesh=study, output=output, pictures=pictures,
            units=units.value if units else None, lang=lang.value, progress=progress, row=row, reading=reading,
        )  # fmt: skip
    for note in outcome.warnings:
        say(_WARNING(note=note), lang.value, shown)
    for note in outcome.brief_notes:
        say(_NOTE(note=note), lang.value, shown)
    _show(outcome, form, lang.value, shown)
    if output:
        say(WROTE(path=str(output)), lang.value)
    if outcome.interrupted:
        raise typer.Exit(EXIT_CODE)
    if outcome.inconclusive:
        raise typer.Exit(1)


def template(kind: str, output: Path | None, units: System, lang: Language, overwrite: bool) -> None:
    """The part of ``puntal template`` that writes a wall file."""
    from puntal.simulation.wall_file import wall_template, write_wall_template
    from puntal.tables.names import kind_named

    if kind != "wall-file" and getattr(kind_named(kind), "kind", None) != "wall":
        raise PuntalError(_ONLY_WALLS(kind=kind))
    if output is None:
        print(wall_template(lang, units), end="")
        return
    write_wall_template(output, lang, units, overwrite=overwrite)
    say(_NEXT(path=str(output)), lang)


def _reached(run: "Simulation") -> Text:
    return _OPEN_STEP(step=run.steps) if run.has_no_set_end else _STEP(step=run.steps, steps=run.planned_steps)


@contextmanager
def _progress(lang: Language) -> Iterator["Progress"]:
    """A bar on a terminal; elsewhere, a line now and then."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress as Bar

        with Bar(console=Console(stderr=True), transient=True) as bar:
            task = bar.add_task("", total=None)

            def draw(run: "Simulation") -> None:
                total = None if run.has_no_set_end else run.planned_steps
                bar.update(task, description=_reached(run).render(lang), completed=run.steps, total=total)

            yield draw
        return
    last = -_LOG_EVERY

    def log(run: "Simulation") -> None:
        nonlocal last
        if time.monotonic() - last >= _LOG_EVERY:
            last = time.monotonic()
            say(_reached(run), lang)

    yield log


def _show(outcome: "WallOutcome", form: o.Format, lang: Language, units: System) -> None:
    from puntal.cli.output import emit
    from puntal.simulation.runs import response_frame, summary

    if form == o.Format.json:
        print(json.dumps(summary(outcome.run, lang, units), indent=2, ensure_ascii=False))
    elif form == o.Format.csv:
        emit(response_frame(outcome.run, units), None, form, lang)
    else:
        emit(outcome.events(lang, units), None, form, lang)
        print()
    for line in outcome.conclusions:
        print(line.render(lang, units), file=sys.stdout if form == o.Format.table else sys.stderr)
