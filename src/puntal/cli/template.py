"""``puntal template``."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from puntal.cli import options as o
from puntal.cli.groups import Words, Writing
from puntal.cli.output import emit
from puntal.cli.reading import input_files, open_input
from puntal.core.files import check_output
from puntal.core.text import Text
from puntal.members import KINDS
from puntal.tables.kinds import find_kind
from puntal.tables.names import kind_named
from puntal.tables.templates import (
    advice_in,
    refuse_filled,
    retitled_guide,
    template_frame,
    template_guide,
    titles_of,
    write_template,
)
from puntal.tables.writing import SUFFIXES

Kind = Annotated[
    str,
    typer.Argument(
        metavar="KIND", help=f"The kind of member ({', '.join(KINDS)}), an ETABS export, or wall-file for simulate."
    ),
]
Exports = Annotated[
    list[str] | None,
    typer.Option("--from", metavar="EXPORT", help="List the piers of an ETABS export; repeat it for a second file."),
]
Overwrite = Annotated[bool, typer.Option("--overwrite", help="Replace the file even if it has been filled in.")]
Drawn = Annotated[
    bool, typer.Option("--drawn", help="Ask for what a drawing and an analysis give, with headers in the --lang.")
]
Form = Annotated[o.Format, typer.Option("--format", help="The format of standard output; table explains each column.")]

_NEXT = Text(
    "Wrote {path}. Fill it in, one member to a row, then run: {command}",
    "Se escribió {path}. Llénelo, un elemento por fila, y luego ejecute: {command}",
)
_NEXT_FOR_PIERS = Text(
    "Wrote {path}, with {piers} {piers:pier|piers} by storey and {sections} {sections:section|sections} of columns. "
    "Fill it in, then run: {command}",
    "Se escribió {path}, con {piers} muro{piers:|s}, contando cada piso, y {sections} {sections:sección|secciones} de "
    "columnas. Llénelo y ejecute: {command}",
)
_IN_SPANISH = Text(
    "With --drawn, the headers are in Spanish and the bars are typed as on a drawing.",
    "Con --drawn, los encabezados van en español y las barras se escriben como en el plano.",
)
_SKETCHED = Text("An .xlsx also has a sketch of each such pier.", "Un .xlsx trae además un croquis de cada uno.")


def run(
    kind: Kind,
    output: o.Output = None,
    form: Form = o.Format.csv,
    units: o.UnitsOption = None,
    lang: o.LangOption = o.Lang.en,
    exports: Exports = None,
    decimal: o.DecimalOption = None,
    overwrite: Overwrite = False,
    drawn: Drawn = False,
) -> None:
    """A sheet to fill in, with an example row or an ETABS export's piers. An xlsx also explains each column."""
    if kind == "wall-file" or (output and output.suffix.lower() == ".toml"):
        from puntal.cli.simulate import template

        template(kind, output, (units or o.Units.si).value, lang.value, overwrite)
        return
    if not kind_named(kind) and Path(kind).suffix:
        kind, exports = "wall", [kind, *(exports or ())]
    member, shown = find_kind(kind), units or o.Units.si
    writing = Writing(units, lang, output, form)
    if exports:
        _reinforcement(member.kind, exports, writing, decimal, overwrite, drawn)
    elif output:
        if not overwrite:
            refuse_filled(output)
        write_template(member, output, shown.value, lang.value, drawn)
        command = f"puntal {'check' if drawn else 'assess'} {_quoted(output)}{_same_words(writing)}"
        writing.say(_NEXT(path=str(output), command=command), *([_IN_SPANISH] if lang == "es" and not drawn else ()))
    elif form == o.Format.table:
        guide = template_guide(member, shown.value, lang.value)
        emit(retitled_guide(guide, titles_of(member, lang.value, drawn)), None, form, lang.value)
    else:
        emit(template_frame(member, shown.value, lang.value, drawn), None, form, lang.value)


def _reinforcement(
    kind: str, exports: Sequence[str], writing: Writing, decimal: o.Decimal | None, overwrite: bool, drawn: bool
) -> None:
    from puntal.buildings.piers import check_kind
    from puntal.buildings.template import ADVICE, LEGS_ADVICE, read_template, write_reinforcement

    check_kind(kind)
    output, units, lang = writing.output, writing.system, writing.language
    if output:
        check_output(output, SUFFIXES, [path for name in exports for path in input_files(name)])
    sheet = read_template(
        [open_input(name) for name in exports], units, lang, decimal.value if decimal else None, drawn
    )
    frame = sheet.sheet
    if output is None:
        emit(frame, None, writing.form, lang)
        return
    if not overwrite:
        refuse_filled(output, frame)
    write_reinforcement(sheet, output, units, lang)
    piers = sheet.frame["pier"].count()
    advice = [*ADVICE[1:3], *([LEGS_ADVICE] if sheet.sketches else ())]
    command = f"puntal check {_quoted(exports[0])} --reinforcement {_quoted(output)} --summary{_same_words(writing)}"
    command += "".join(f" --sections {_quoted(name)}" for name in exports[1:2])
    writing.say(
        _NEXT_FOR_PIERS(path=str(output), piers=piers, sections=frame.height - piers, command=command),
        *(advice_in(line, sheet.titles) for line in advice),
        *([_SKETCHED] if sheet.sketches and writing.suffix != ".xlsx" else ()),
        *([_IN_SPANISH] if lang == "es" and not drawn else ()),
    )


def _same_words(words: Words) -> str:
    """The options that keep the next command in the user's language and units."""
    return (" --lang es" if words.language == "es" else "") + (f" --units {words.system}" if words.units else "")


def _quoted(path: str | Path) -> str:
    return f'"{path}"' if " " in str(path) else str(path)
