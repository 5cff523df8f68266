"""``puntal assess``."""

from dataclasses import dataclass
from typing import Annotated

import typer

from puntal.assessment.design_values import LEVEL, check_level
from puntal.cli import options as o
from puntal.cli.calibrated import CalibrationFile, calibrated
from puntal.cli.drifts import DriftDemand, Drifts, drift_ratio
from puntal.cli.groups import Estimate, Etabs, Reading, Writing, grouped
from puntal.cli.reading import input_files, open_input
from puntal.core.files import check_output
from puntal.core.text import PuntalError, Text
from puntal.tables import MemberTable, table_results
from puntal.tables.about import design_meaning
from puntal.tables.assessing import Evaluator
from puntal.tables.output import Results
from puntal.tables.sources import Opened
from puntal.tables.writing import SUFFIXES

Parts = Annotated[bool, typer.Option("--parts", help="Add each method's intermediate results as columns.")]
Nearest = Annotated[bool, typer.Option("--nearest", help="Name the three bundled tests most like each row.")]
Detailing = Annotated[
    bool,
    typer.Option(
        "--detailing", help="Check each wall's NSR-10 detailing and critical thickness instead; also -m nsr-10."
    ),
]

_DETAILING_NAMES = ("nsr-10", "nsr10")
_NEAREST = Text("Nearest tests to {id}: {names}", "Ensayos más cercanos a {id}: {names}")
_NOT_FOR_EXPORTS = Text(
    "--nearest is for tables of members, not for ETABS exports",
    "--nearest es para tablas de elementos, no para exportaciones de ETABS",
)
_TO_CHECK = Text(
    "These ratios are not a code's verdict. For that, run puntal check on the same input.",
    "Estas razones no son el veredicto de un reglamento. Para obtenerlo, ejecute puntal check con esta entrada.",
)
_SUMMARY = Text("Results: {counts}", "Resultados: {counts}")
_ALONE = Text(
    "the NSR-10 checks give a table of their own; run --detailing (or -m nsr-10) apart from the strength methods",
    "la revisión NSR-10 da una tabla propia; ejecute --detailing (o -m nsr-10) aparte de los métodos de resistencia",
)
_EXPORT = Text(
    "the NSR-10 checks take a sheet with one wall to a row, not an ETABS export; puntal template wall writes one",
    "la revisión NSR-10 usa una hoja con un muro por fila, no una exportación de ETABS; puntal template wall la crea",
)


@dataclass(frozen=True)
class Contents:
    """What the table of strengths shows."""

    confidence: o.Confidence = LEVEL
    nearest: Nearest = False
    parts: Parts = False
    all_notes: o.AllNotes = False
    all_rows: o.AllRows = False
    drifts: Drifts = False
    drift_demand: DriftDemand = None


@grouped
def run(
    source: o.Input,
    estimate: Estimate,
    contents: Contents,
    writing: Writing,
    reading: Reading,
    etabs: Etabs,
    calibration: CalibrationFile = None,
    detailing: Detailing = False,
) -> None:
    """The strength of every row, what governs it, and whether the method applies.

    An ETABS export of piers gives the combination that governs each pier and storey, worst first.
    Exits with 1 if some rows are invalid (the others are still written), and with 2 if the file can't be used.
    """
    inputs = [*input_files(source), *etabs.files]
    if writing.output:
        check_output(writing.output, SUFFIXES, inputs)
    check_level(contents.confidence, "--confidence")
    opened = open_input(source)
    export = etabs.given or contents.all_rows or reading.is_export(opened)
    fitted = calibrated(calibration, writing.language, export) if calibration else None

    if _wants_detailing(detailing, estimate):
        if export:
            raise PuntalError(_EXPORT)
        results = _detailing(opened, reading, writing, contents.all_notes)
    elif export:
        results = _building(opened, estimate, contents, writing, reading, etabs)
    else:
        results = _table(reading.table(opened), estimate, contents, writing, fitted)
    raise typer.Exit(int(results.invalid))


def _table(
    table: MemberTable, estimate: Estimate, contents: Contents, writing: Writing, calibration: Evaluator | None
) -> Results:
    results = table_results(
        table,
        **estimate.keywords,
        confidence=contents.confidence,
        calibration=calibration,
        parts=contents.parts,
        nearest=contents.nearest and not writing.on_screen,
        drifts=contents.drifts,
        drift_demand=drift_ratio(contents.drift_demand),
    )
    writing.show(results, contents.all_notes)
    writing.say(*table.remarks)
    piped = not (writing.output or writing.on_screen)
    if results.invalid or not piped:
        counts = (f"{count} {level.label.render(writing.language)}" for level, count in results.counts.items() if count)
        writing.say(_SUMMARY(counts=", ".join(counts)))
    writing.say(*results.summary[: None if not piped else bool(results.over_capacity)])
    writing.say(*results.drift_summary)
    if writing.on_screen and contents.nearest:
        writing.say(*(_NEAREST(id=repr(name), names=tests) for name, tests in results.nearest_tests()))
    if results.has_design_values and not piped:
        writing.say(design_meaning(contents.confidence))
    if results.has_demands and not piped:
        writing.say(_TO_CHECK)
    return results


def _building(
    export: Opened, estimate: Estimate, contents: Contents, writing: Writing, reading: Reading, etabs: Etabs
) -> Results:
    from puntal.buildings import building_results
    from puntal.buildings.drifts import building_drifts
    from puntal.buildings.piers import check_kind

    check_kind(reading.member)
    if contents.nearest:
        raise PuntalError(_NOT_FOR_EXPORTS)
    files, sheet = etabs.opened(export)
    results = building_results(
        files,
        sheet,
        **estimate.keywords,
        confidence=contents.confidence,
        all_rows=contents.all_rows,
        parts=contents.parts,
        combinations=etabs.combinations or (),
        units=reading.stated_units,
        **reading.cells,
    )
    if contents.drifts or contents.drift_demand:
        results = building_drifts(results, drift_ratio(contents.drift_demand))
    writing.show(results, contents.all_notes)
    writing.say(*results.building.remarks, *results.conclusion)
    return results


def _detailing(opened: Opened, reading: Reading, writing: Writing, all_notes: bool) -> Results:
    from puntal.checks import check_detailing_table

    with reading.remarked(opened) as table:
        results = check_detailing_table(table)
        writing.show(results, all_notes)
    writing.say(results.summary)
    return results


def _wants_detailing(flag: bool, estimate: Estimate) -> bool:
    """``-m nsr-10`` means the same as ``--detailing``. Neither can be mixed with strength methods."""
    named = [name.lower() in _DETAILING_NAMES for name in estimate.methods or ()]
    wanted = flag or any(named)
    if wanted and (estimate.all_methods or not all(named)):
        raise PuntalError(_ALONE)
    return wanted
