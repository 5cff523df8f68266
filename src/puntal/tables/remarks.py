"""What a sheet's reader tells the user: what it left out, what it did not read, and what it assumed."""

import re
from collections.abc import Iterator, Mapping, Sequence

from puntal.assessment.drifts import DRIFT_DEMAND
from puntal.core.text import Text
from puntal.members import Member
from puntal.tables.headers import IGNORE, Match, Renames, candidates
from puntal.tables.layout import Block, Cells
from puntal.tables.member_table import Remark, measured_symbols
from puntal.tables.names import Vocabulary, key, written_unit
from puntal.tables.phrases import words_of
from puntal.tables.quantities import Quantity

_MOST_NAMED = 12
_LABELS = {
    "story", "storey", "floor", "level", "piso", "nivel", "year", "ano", "date", "fecha", "eje", "axis", "grid", "id",
    "no", "nro", "item", "source", "fuente", "reference", "referencia", "specimen", "especimen", "probeta", "campaign",
    "fold", "group", "grupo", "series", "serie", "format", "notes", "notas", "author", "autor",
}  # fmt: skip
_STEEL_OR_GRADE = r"(?i)[Øøφϕ⌀∅@]|#\d|c/\s?\d|^[A-Z]{1,2}-?\d{2,3}(?:[-/]\d+)?$|^\d+\s?[x×]\s?\d+"

_CAPTIONS = Text(
    "rows of captions, notes or totals were left out ({count}): {rows}",
    "se omitieron filas de rótulos, notas o totales ({count}): {rows}",
    code=Remark.LEFT_OUT,
)
_ABOVE = Text(
    "rows above the headers hold numbers that were not read ({count}): {rows}. "
    "Give a value a column, and another table a sheet of its own",
    "hay filas sobre los encabezados con números que no se leyeron ({count}): {rows}. "
    "Dé a cada valor una columna, y a otra tabla una hoja aparte",
    code=Remark.LEFT_OUT,
)
_DOUBTFUL = Text(
    "warning: rows named like a total or an average, but with other numbers, are read as members: {rows}",
    "advertencia: se leen como elementos unas filas con nombre de total o promedio, pero con otros números: {rows}",
)
_ROW = Text("{before}row {row}: '{text}'", "{before}fila {row}: '{text}'")
_THEN = Text("{rows}, ", "{rows}, ")
_MORE = Text("{rows}, …", "{rows}, …")
_UNUSED = Text(
    "not used in the calculation, only carried through: {headers}",
    "no se usan en el cálculo, solo se copian al resultado: {headers}",
    code=Remark.UNREAD,
)
_ASSUMED = Text(
    "columns that state no unit were read as the options say: {headers}",
    "las columnas sin unidad se leyeron como indican las opciones: {headers}",
    code=Remark.ASSUMED_UNIT,
)


def rows_left_out(block: Block) -> Iterator[Text]:
    for text, rows in ((_CAPTIONS, block.captions), (_ABOVE, block.above), (_DOUBTFUL, block.doubtful)):
        listed: Text | str = ""
        for row, phrase in rows[:_MOST_NAMED]:
            listed = _ROW(before=_THEN(rows=listed) if listed else "", row=row, text=phrase[:40])
        if rows:
            yield text(count=len(rows), rows=_MORE(rows=listed) if len(rows) > _MOST_NAMED else listed)


def assumed_units(matches: Mapping[str, Match], read: Mapping[str, Quantity]) -> list[Text]:
    headers = [f"{matches[name].cells.title} [{quantity.unit}]" for name, quantity in read.items() if quantity.assumed]
    return [_ASSUMED(headers=", ".join(dict.fromkeys(headers)))] if headers else []


def unread_columns(kind: type[Member], spare: Sequence[Cells], renames: Renames) -> list[Text]:
    """The unused columns to warn about: those that may describe the member, unlike a storey or a test's result."""
    headers = [
        header_of(cells)
        for cells in spare
        if not ({IGNORE, kind.test_field} & dict(renames.of(cells)).keys())
        and (renames.of(cells) or (not _is_measured(cells, kind) and _may_be_input(cells)))
        and not _is_drift_demand(cells, renames)
        and cells.filled.any()
    ]
    return [_UNUSED(headers=", ".join(headers))] if headers else []


def header_of(cells: Cells) -> str:
    return cells.header or f"column {cells.number or cells.index + 1}"


def _is_measured(cells: Cells, kind: type[Member]) -> bool:
    names = (kind.test_field, *measured_symbols(kind))
    return key(cells.title).startswith(tuple(map(key, names))) or bool(re.match(r"\w*drift_test\b", cells.title))


def _is_drift_demand(cells: Cells, renames: Renames) -> bool:
    """It is read later, with the drifts."""
    return bool(candidates(cells, Vocabulary({"drift_demand": DRIFT_DEMAND}), renames))


def _may_be_input(cells: Cells) -> bool:
    if written_unit(cells.header):
        return True
    if not _LABELS.isdisjoint(words_of(cells.title)) or not (cells.title or cells.index):
        return False
    sample = cells.text.head(5000).drop_nulls().head(200)
    return bool(
        sample.str.contains(rf"^[-+−]?[.,]?\d[\d.,]*\s*[^\d\s]{{0,7}}\d?$|{_STEEL_OR_GRADE}").sum() > len(sample) / 2
    )
