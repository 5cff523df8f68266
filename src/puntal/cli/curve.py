"""``puntal curve``."""

from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from puntal.cli import options as o
from puntal.cli.calibrated import CalibrationFile, calibrated
from puntal.cli.console import WROTE
from puntal.cli.groups import Estimate, Reading, Words, Writing, grouped
from puntal.cli.output import print_bytes
from puntal.cli.reading import input_files
from puntal.core.files import IMAGE_SUFFIXES, atomic, check_output
from puntal.core.text import PuntalError, Text
from puntal.export.opensees import DIALECTS, tag_notes
from puntal.export.table import NO_CURVES, TableCurves, table_curves
from puntal.tables.wording import Wording
from puntal.tables.writing import SUFFIXES


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"
    py = "py"
    tcl = "tcl"


FormatOption = Annotated[
    Format, typer.Option("--format", help="The format of standard output; py and tcl are OpenSees materials.")
]
Hinges = Annotated[bool, typer.Option("--hinges", help="A table of each curve's hinge points, A to E.")]

_EVENTS_ONLY = Text(
    "These are the marked points; --format csv or -o FILE gives the whole curve.",
    "Estos son los puntos marcados; --format csv u -o ARCHIVO dan la curva completa.",
)
_HINGES_ARE_A_TABLE = Text(
    "--hinges gives a table; leave it out for a plot or an OpenSees script",
    "--hinges da una tabla; omítalo para un gráfico o un script de OpenSees",
)


@grouped
def run(
    source: o.Input,
    estimate: Estimate,
    reading: Reading,
    ids: o.Ids = None,
    output: o.Output = None,
    form: FormatOption = Format.table,
    hinges: Hinges = False,
    calibration: CalibrationFile = None,
    all_notes: o.AllNotes = False,
) -> None:
    """Load against displacement, as a table, a plot (-o curve.png) or OpenSees materials (-o curve.py, curve.tcl)."""
    inputs = input_files(source)
    if output:
        check_output(output, (*SUFFIXES, *IMAGE_SUFFIXES, *(f".{dialect}" for dialect in DIALECTS)), inputs)
    kind = output.suffix.lower()[1:] if output else form.value
    if hinges and (kind in DIALECTS or f".{kind}" in IMAGE_SUFFIXES):
        raise PuntalError(_HINGES_ARE_A_TABLE)
    with reading.remarked(source) as table:
        fitted = calibrated(calibration, reading.language) if calibration else None
        limited = replace(estimate, code_limits=estimate.code_limits or kind in DIALECTS)
        results = table_curves(table, **limited.keywords, ids=ids or (), calibration=fitted, hinges=hinges)
        results = replace(results, limits_asked=estimate.code_limits)
        if results.curves:
            _write(results, kind, output, reading, all_notes)
        if kind in DIALECTS:
            reading.say(*tag_notes(results.traced))
        reading.say(*results.reasons, *([] if results.curves else [NO_CURVES]))
    raise typer.Exit(int(results.invalid))


def _write(results: TableCurves, kind: str, output: Path | None, words: Words, all_notes: bool) -> None:
    """``kind`` is the output's suffix, or else the format."""
    units, lang = words.system, words.language
    if output and output.suffix.lower() in IMAGE_SUFFIXES:
        words.say(*results.draw(output, units, lang), WROTE(path=str(output)))
    elif kind in DIALECTS and output:
        with atomic(output) as scratch:
            scratch.write_text(results.script(kind, units, lang), encoding="utf-8")
        words.say(WROTE(path=str(output)))
    elif kind in DIALECTS:
        print_bytes([results.script(kind, units, lang).encode()])
    else:
        writing = Writing(words.units, words.lang, output, o.Format.table if output else o.Format(kind))
        writing.show(results, all_notes, Wording(units, lang, translated=writing.on_screen))
        if writing.on_screen and not results.hinges:
            writing.say(_EVENTS_ONLY)
