"""``puntal check``."""

import textwrap
from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING, Annotated, Any

import typer

from puntal.checks.codes import DEFAULT, NAMES
from puntal.checks.masonry.design_check import design_pressure
from puntal.checks.masonry.table import NOTHING_DRAWN
from puntal.checks.table import SCREEN_WIDTH, TableChecks, check_table
from puntal.cli import options as o
from puntal.cli.groups import Etabs, Reading, Writing, grouped
from puntal.cli.output import print_lines, table_lines
from puntal.cli.reading import input_files, open_input
from puntal.cli.screen import screen_lines
from puntal.core.files import IMAGE_SUFFIXES, check_output
from puntal.core.text import PuntalError, Text
from puntal.core.units import PRESSURE
from puntal.tables.sources import Opened
from puntal.tables.writing import SUFFIXES

if TYPE_CHECKING:
    from puntal.buildings import BuildingCheck

_MASONRY = "Confined masonry"

Code = Annotated[str | None, typer.Option("--code", help=f"For concrete: {', '.join(NAMES)}. By default {DEFAULT}.")]
Summary = Annotated[bool, typer.Option("--summary", help="One row for each member, worst first.")]
WithEstimate = Annotated[
    bool, typer.Option("--estimate", help="The summary, with our own estimate and failure mode beside it.")
]
SeismicShare = Annotated[
    float | None,
    typer.Option(
        "--seismic-share", help="The seismic part of the shear, 0 to 1, where a row gives none. By default all of it."
    ),
]
Pressure = Annotated[
    float | None,
    typer.Option(
        "--pressure", "-w", help="The design pressure for rows without w_demand: kPa, or kgf/m2 or psf with --units.",
        rich_help_panel=_MASONRY,
    ),
]  # fmt: skip
Method = Annotated[
    str | None, typer.Option("--method", "-m", help="The method for the panel's strength.", rich_help_panel=_MASONRY)
]
Phi = Annotated[float, typer.Option("--phi", help="A reduction factor for every capacity.", rich_help_panel=_MASONRY)]
AtPeak = Annotated[
    bool,
    typer.Option(
        "--at-peak",
        help="Check the frame at the panel's strength, not at the design pressure.",
        rich_help_panel=_MASONRY,
    ),
]

_NOT_FOR_EXPORTS = Text(
    "--member, --method, --pressure, --phi and --at-peak are for tables of members; an ETABS export takes --code",
    "--member, --method, --pressure, --phi y --at-peak son para tablas de elementos; con ETABS se usa --code",
)
_ONLY_MASONRY_DRAWN = Text(
    "only masonry walls are drawn; write a table for the concrete members' checks",
    "solo se dibujan los muros de mampostería; escriba una tabla para las revisiones del concreto",
)


@dataclass(frozen=True)
class Checking:
    """The code, and what the table of checks shows."""

    code: Code = None
    summary: Summary = False
    estimate: WithEstimate = False
    seismic_share: SeismicShare = None
    ids: o.Ids = None
    all_notes: o.AllNotes = False


@dataclass(frozen=True)
class Masonry:
    pressure: Pressure = None
    method: Method = None
    phi: Phi = 1.0
    at_peak: AtPeak = False


@grouped
def run(
    source: o.Input, checking: Checking, writing: Writing, reading: Reading, etabs: Etabs, masonry: Masonry
) -> None:
    """Does it meet the code? Demand over factored capacity, clause by clause, for concrete and confined masonry.

    An ETABS export gives every pier and concrete column, under the combination that governs each check.
    -o check.png or check.pdf draws its plans, or a masonry wall's cracks and frame. A failure still exits with 0.
    """
    inputs = [*input_files(source), *etabs.files]
    if writing.output:
        check_output(writing.output, (*SUFFIXES, *IMAGE_SUFFIXES), inputs)
    opened = open_input(source)
    if etabs.given or reading.is_export(opened):
        raise typer.Exit(int(_building(opened, checking, writing, reading, etabs, masonry)))
    pressure = None if masonry.pressure is None else design_pressure(masonry.pressure * PRESSURE.scale(writing.system))
    table = reading.table(opened)
    results = check_table(
        table,
        pressure,
        masonry.method,
        code=checking.code,
        summary=checking.summary,
        estimate=checking.estimate,
        seismic_share=checking.seismic_share,
        ids=checking.ids or (),
        phi=masonry.phi,
        at_peak=masonry.at_peak,
    )
    if writing.output and writing.suffix in IMAGE_SUFFIXES:
        _draw(results, writing)
    elif writing.on_screen:
        _print(results, writing, checking.all_notes)
    else:
        writing.show(results)
        writing.say(*results.remarks)
    writing.say(*table.remarks, results.summary)
    raise typer.Exit(int(results.invalid))


def _building(
    export: Opened, checking: Checking, writing: Writing, reading: Reading, etabs: Etabs, masonry: Masonry
) -> bool:
    """Returns whether any member is invalid."""
    from puntal.buildings import check_building

    options: dict[str, Any] = asdict(checking) | {"ids": checking.ids or ()}
    del options["all_notes"]
    if checking.code is None and masonry.method in NAMES:
        options["code"], masonry = masonry.method, replace(masonry, method=None)
    if masonry != Masonry() or reading.member:
        raise PuntalError(_NOT_FOR_EXPORTS)
    files, sheet = etabs.opened(export)
    results = check_building(
        files, sheet, combinations=etabs.combinations or (), units=reading.stated_units, **reading.cells, **options
    )
    if writing.output and writing.suffix in IMAGE_SUFFIXES:
        writing.say(*results.draw(writing.output, writing.system, writing.language))
        writing.wrote()
    elif writing.on_screen:
        _print(results, writing, checking.all_notes)
    else:
        writing.show(results)
    writing.say(*results.remarks, *(() if writing.on_screen else results.cautions), results.summary)
    return results.invalid


def _print(results: "TableChecks | BuildingCheck", writing: Writing, all_notes: bool) -> None:
    """The cautions are part of the result, so they go to standard output too."""
    if results.summarised:
        lines = list(table_lines(results.brief(writing.wording), writing.language))
    else:
        wording = replace(writing.wording, weighed=True)
        lines = list(screen_lines(results.brief(wording), wording, all_notes))
    table = lines.index("") if "" in lines else len(lines)
    cautions = [line for text in results.cautions for line in ("", text.render(writing.language, writing.system))]
    start = table if results.summarised else len(lines)
    wrapped = (
        textwrap.fill(line, SCREEN_WIDTH, subsequent_indent="    ", break_on_hyphens=False)
        for line in (*lines[start:], *cautions)
    )
    print_lines((*lines[:start], *wrapped))


def _draw(results: TableChecks, writing: Writing) -> None:
    writing.say(*results.masonry.reasons, *([_ONLY_MASONRY_DRAWN] if results.kinds else ()))
    if writing.output and any(wall.check for wall in results.walls):
        writing.say(*results.draw(writing.output, writing.system, writing.language))
        writing.wrote()
    elif results.walls:
        writing.say(NOTHING_DRAWN)
    else:
        raise PuntalError(NOTHING_DRAWN)
