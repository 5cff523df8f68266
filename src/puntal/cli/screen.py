"""Strengths or checks on the screen: a table that fits, and the notes that matter most."""

import re
import shutil
import sys
import textwrap
from collections.abc import Iterator, Sequence

import polars as pl

from puntal.cli.output import MAX_SHOWN, MORE_ROWS, cells_of, footnote, named, references
from puntal.core.notes import Status, Weight
from puntal.core.text import Text, Verbatim
from puntal.tables.rounding import decimals
from puntal.tables.sentences import NOTE_SEPARATOR
from puntal.tables.wording import HEADERS, Wording, spellings

WIDTH = 120
_GAP = 2
# What a table that is too wide gives up, first things first. It never gives up a ratio over 1.
_SPARE = (
    ("moment_left", "moment_right"), ("moment", "moment_strength", "moment_demand"), ("demand/axial",), ("member",),
    ("ratio_governs",), ("shear", "flexure"),
)  # fmt: skip
_CLOSERS = spellings(*(HEADERS[name] for name in ("ratio", "verdict", "status", "notes")))
# These go to a second table before any number does.
_REFERENCES = spellings(*(HEADERS[name] for name in ("clause", "combination", "step", "location")))
ROUTINE = Text(
    "Assumptions and readings not shown: {count}. --notes shows them.",
    "Supuestos y lecturas que no se muestran: {count}. --notes los muestra.",
)
_LEFT_OUT = Text(
    "Columns not shown: {names}. -o FILE or --format csv gives them.",
    "Columnas que no se muestran: {names}. -o ARCHIVO o --format csv las incluye.",
)


def screen_lines(frame: pl.DataFrame, wording: Wording, all_notes: bool = False) -> Iterator[str]:
    """Only a ``frame`` made with ``Wording.weighed`` has notes to hide. A failed check keeps all of its own."""
    width = max(shutil.get_terminal_size().columns - 1, WIDTH) if sys.stdout.isatty() else WIDTH
    shown, notes, method = frame.head(MAX_SHOWN), wording.header("notes"), wording.header("method")
    written = shown[notes].to_list() if notes in shown.columns else []
    marked = dict.fromkeys(note for own in written if own for note in own.split(NOTE_SEPARATOR))
    every: dict[str, Weight] = {}
    for note in sorted(marked, key=_weight):
        every.setdefault(_bare(note), _weight(note))
    failing = _notes_of_failures(shown, wording)
    listed = [note for note, weight in every.items() if all_notes or weight != Weight.ROUTINE or note in failing]
    numbers = {note: number for number, note in enumerate(listed, 1)}

    places = decimals(shown)
    columns = {c.name: _Column(named(c, wording.lang), places.get(c.name)) for c in shown}
    if written:
        columns[notes].cells = [_cited(own, numbers) for own in written]
    left_out = []
    if _width(list(columns.values())) > width:
        if method in columns and len(names := set(columns[method].cells)) == 1:
            yield f"{columns.pop(method).header}: {names.pop()}"
        for column in columns.values():
            column.fold()
        left_out = _drop_spare(columns, shown, wording, width)
    keys = [column for name, column in columns.items() if name in _key_names(shown, wording)]
    closers = [column for name, column in columns.items() if name in _CLOSERS]
    for number, block in enumerate(_blocks(list(columns.values()), keys, closers, width)):
        yield from [""] * bool(number)
        depth = max(len(column.lines) for column in block)
        yield from ((" " * _GAP).join(row).rstrip() for row in zip(*(c.padded(depth) for c in block), strict=True))

    if frame.height > MAX_SHOWN:
        yield MORE_ROWS(count=frame.height - MAX_SHOWN).render(wording.lang)
    closing = [ROUTINE(count=len(every) - len(listed))] if len(every) > len(listed) else []
    closing += [_LEFT_OUT(names=Verbatim(", ".join(left_out)))] if left_out else []
    yield from [""] * bool(listed or closing)
    yield from (footnote(number, note) for note, number in numbers.items())
    yield from (textwrap.fill(text.render(wording.lang), width, break_on_hyphens=False) for text in closing)


class _Column:
    def __init__(self, column: pl.Series, places: int | None) -> None:
        self.header, self.cells, self.is_number = column.name, cells_of(column, places), column.dtype.is_numeric()
        self.lines = [" ".join(self.header.split())]

    @property
    def width(self) -> int:
        return max(map(len, [*self.lines, *self.cells]))

    def fold(self) -> None:
        """Break the header where it is wider than the cells."""
        room, self.lines = max(map(len, ["", *self.cells])), []
        for word in re.findall(r"\[[^]]*]|[^\s/_]+[/_ ]?", self.header):
            if self.lines and len((self.lines[-1] + word).strip()) <= max(room, *map(len, self.lines)):
                self.lines[-1] += word
            else:
                self.lines.append(word)
        self.lines = [line.strip() for line in self.lines]

    def padded(self, depth: int) -> list[str]:
        width, align = self.width, str.rjust if self.is_number else str.ljust
        above = [""] * (depth - len(self.lines))
        return [align(cell, width) for cell in (*self.lines, *above, "-" * width, *self.cells)]


def _weight(note: str) -> Weight:
    return next((weight for weight in Weight if note.startswith(weight)), Weight.CAUTION)


def _bare(note: str) -> str:
    return note.removeprefix(_weight(note))


def _notes_of_failures(frame: pl.DataFrame, wording: Wording) -> set[str]:
    """A default may be why a check fails."""
    verdict, notes = wording.header("verdict"), wording.header("notes")
    if verdict not in frame.columns or notes not in frame.columns:
        return set()
    from puntal.checks.verdicts import Verdict  # slow to load, and assess has no verdicts

    failing = frame[notes].filter(frame[verdict] == wording.key(Verdict.FAILS.label)).drop_nulls()
    return {_bare(note) for own in failing for note in own.split(NOTE_SEPARATOR)}


def _cited(notes: str | None, numbers: dict[str, int]) -> str:
    own = map(_bare, (notes or "").split(NOTE_SEPARATOR))
    return references({numbers[note] for note in own if note in numbers}, runs=True)


def _width(columns: Sequence[_Column]) -> int:
    return sum(column.width + _GAP for column in columns) - _GAP


def _drop_spare(columns: dict[str, _Column], frame: pl.DataFrame, wording: Wording, width: int) -> list[str]:
    dropped, status = [], wording.header("status")
    if wording.header("verdict") in columns and status in columns and set(columns[status].cells) == {Status.OK.key}:
        del columns[status]  # beside a verdict it says nothing
    for group in _SPARE:
        if _width(list(columns.values())) <= width:
            break
        spare = [name for name in columns if name.partition(" [")[0] in map(wording.header, group)]
        for name in spare:
            if not (name == wording.header("demand/axial") and (frame[name] > 1).any()):
                dropped.append(columns.pop(name).header.partition(" [")[0])
    return list(dict.fromkeys(dropped))


def _key_names(frame: pl.DataFrame, wording: Wording) -> set[str]:
    """The columns that tell one row from another: the id, or a building's storey and pier, the method and the check."""
    return {*frame.columns[: 1 if "id" in frame.columns else 2], wording.header("method"), wording.header("check")}


def _blocks(columns: list[_Column], keys: list[_Column], closers: list[_Column], width: int) -> list[list[_Column]]:
    """What still does not fit goes into further tables, each led by the ``keys``. The first ends with ``closers``."""
    if _width(columns) <= width:
        return [columns]
    blocks = [[*keys, *closers]]
    for column in sorted(columns, key=lambda column: column.header in _REFERENCES):
        if column not in (*keys, *closers):
            if _width([*blocks[-1], column]) > width and len(blocks[-1]) > len(keys):
                blocks.append(list(keys))
            blocks[-1].append(column)
    first = [*(column for column in columns if column in blocks[0] and column not in closers), *closers]
    return [first, *blocks[1:]]
