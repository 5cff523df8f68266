"""Any frame of results, to a file or to standard output."""

import errno
import os
import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby
from pathlib import Path

import polars as pl

from puntal.cli import options as o
from puntal.cli.console import WROTE, say
from puntal.core.files import cause_of
from puntal.core.names.loads import step_name
from puntal.core.style import Style
from puntal.core.text import Language, PuntalError, Text
from puntal.tables.rounding import RATIO_HEADERS, decimals
from puntal.tables.sentences import NOTE_SEPARATOR
from puntal.tables.wording import HEADERS, spellings
from puntal.tables.writing import encoded, write_frame

MAX_SHOWN = 20_000
_NOTES = spellings(HEADERS["notes"])
_SPANISH_HEADERS = {
    "parameter": "parámetro", "low": "desde", "high": "hasta", "ratio_at_low": "razón inicial",
    "ratio_at_high": "razón final", "variation": "variación", "predicted": "calculada", "measured": "medida",
    "phi": "φ",
}  # fmt: skip
MORE_ROWS = Text(
    "... and {count} more {count:row|rows}; use -o FILE or --format csv for them all",
    "... y {count} fila{count:|s} más; use -o ARCHIVO o --format csv para verlas todas",
)
_NO_OUTPUT = Text("can't write to standard output: {cause}", "no se puede escribir en la salida estándar: {cause}")


def emit(
    frame: pl.DataFrame,
    output: Path | None = None,
    form: o.Format = o.Format.table,
    lang: Language = "en",
    inputs: Iterable[Path] = (),
    about: Sequence[Sequence[str]] = (),
) -> None:
    """Write ``frame`` to ``output`` or, without one, print it as ``form``."""
    if output:
        write_frame(frame, output, lang=lang, inputs=inputs, about=about)
        say(WROTE(path=str(output)), lang)
    elif form == o.Format.table:
        print_lines(table_lines(frame, lang))
    else:
        print_bytes(encoded(frame, form.value))


def table_lines(frame: pl.DataFrame, lang: Language = "en") -> Iterator[str]:
    """Aligned columns. A column of notes becomes numbered footnotes, each given once."""
    footnotes: dict[str, int] = {}
    shown = frame.head(MAX_SHOWN)
    places = decimals(shown)
    columns = [_column(named(column, lang), places.get(column.name), footnotes) for column in shown.get_columns()]
    yield from ("  ".join(cells).rstrip() for cells in zip(*columns, strict=True))
    if frame.height > MAX_SHOWN:
        yield MORE_ROWS(count=frame.height - MAX_SHOWN).render(lang)
    if footnotes:
        yield ""
    yield from (footnote(number, note) for note, number in footnotes.items())


def named(column: pl.Series, lang: Language) -> pl.Series:
    """A Spanish screen has proper names for the keys that a file keeps, in the header and in the cells."""
    if lang != "es":
        return column
    style, (key, bracket, unit) = Style(lang), column.name.partition(" [")
    header = HEADERS[key].es if key in HEADERS else _SPANISH_HEADERS.get(key) or style.field(key)
    namers: dict[str, Callable[[str], str]] = {"elemento": style.choice, "método": style.method}
    namers |= dict.fromkeys(("parámetro", "campo"), partial(_with_unit, style))
    namers |= dict.fromkeys(("paso", "ubicación", "regla"), partial(step_name, lang=lang))
    if (name := namers.get(header)) and column.dtype == pl.String:
        column = column.replace({cell: name(cell) for cell in column.drop_nulls().unique()})
    return column.alias(header + bracket + unit)


def _with_unit(style: Style, header: str) -> str:
    field, bracket, unit = header.partition(" [")
    return style.field(field) + bracket + unit


def with_three_decimals(frame: pl.DataFrame) -> pl.DataFrame:
    """As statistics are published."""
    return frame.with_columns(pl.col(pl.Float64).map_elements("{:.3f}".format, pl.String))


def footnote(number: int, note: str) -> str:
    line = f"[{number}] {_printable(note)}"
    if not sys.stdout.isatty():
        return line
    return textwrap.fill(line, max(shutil.get_terminal_size().columns - 1, 40), subsequent_indent="    ")


def cells_of(column: pl.Series, places: int | None) -> list[str]:
    if places is not None and column.name in RATIO_HEADERS:
        return ["-" if value is None else Style().ratio(value) for value in column.fill_nan(None)]
    if places is not None:
        return ["-" if value is None else f"{value:.{places}f}" for value in column.fill_nan(None)]
    return ["-" if value is None else _printable(str(value)) for value in column]


def references(numbers: Iterable[int], runs: bool = False) -> str:
    """[1,2,3,7], or with ``runs`` [1-3,7]."""
    parts = []
    for _, pairs in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in pairs]
        parts += [f"{run[0]}-{run[-1]}"] if runs and len(run) > 2 else run
    return f"[{','.join(parts)}]" if parts else ""


def _column(column: pl.Series, places: int | None, footnotes: dict[str, int]) -> list[str]:
    cells = [_cited(notes, footnotes) for notes in column] if column.name in _NOTES else cells_of(column, places)
    header = _printable(column.name)
    width = max(map(len, [header, *cells]))
    align = str.rjust if column.dtype.is_numeric() else str.ljust
    return [align(cell, width) for cell in (header, "-" * width, *cells)]


def _cited(notes: str | None, footnotes: dict[str, int]) -> str:
    own = filter(None, (notes or "").split(NOTE_SEPARATOR))
    return references([footnotes.setdefault(note, len(footnotes) + 1) for note in own])


def _printable(text: str) -> str:
    return text if text.isprintable() else re.sub(r"[\x00-\x1f\x7f-\x9f]+", " ", text)


def print_lines(lines: Iterable[str]) -> None:
    print_bytes(f"{line}\n".encode() for line in lines)


def print_bytes(pieces: Iterable[bytes]) -> None:
    try:
        sys.stdout.flush()
        if hasattr(sys.stdout, "buffer"):
            sys.stdout.buffer.writelines(pieces)
        else:  # a notebook's stream takes only text
            sys.stdout.writelines(piece.decode() for piece in pieces)
        sys.stdout.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python's own last flush fails again
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # a reader such as head has seen enough
            raise PuntalError(_NO_OUTPUT(cause=cause_of(error))) from None
