"""The sheet that gives each pier and column its concrete and steel."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import polars as pl

from puntal.buildings.cover import Cover
from puntal.buildings.export import quoted
from puntal.buildings.overrides import standing, standing_in_columns
from puntal.buildings.places import carry, gathered, listed
from puntal.buildings.sheet_layout import cells_of, find_blocks, is_unread
from puntal.core.arrays import Array, Mask
from puntal.core.notes import Notes
from puntal.core.text import PuntalError, Text
from puntal.core.units import System
from puntal.members import Member, Wall
from puntal.members.filling import reading_of
from puntal.members.notation.coded import Coded
from puntal.members.notation.reading import Notation, Reading
from puntal.tables.fields import absent_fields, match_fields, read_fields
from puntal.tables.headers import Doubt, Match, refuse_misspelt
from puntal.tables.layout import Block, Cells
from puntal.tables.names import readings
from puntal.tables.numbers import Convention
from puntal.tables.quantities import Habits, Quantity, in_own_words
from puntal.tables.remarks import assumed_units, rows_left_out, unread_columns
from puntal.tables.sheets import LONG_ROW, Choices
from puntal.tables.sources import Opened, errors_at

FROM_FORCES = (
    "axial_load",
    "axial_ratio",
    "shear_span",
    "shear_demand",
    "moment_demand",
    "shear_demand_3",
    "moment_demand_2",
)
_GRADE = r"(?i)\b(grad[eo]|class|clase)\b"

_FORCES_GIVEN = Text(
    "column '{header}' gives {field}, which comes from each row of ETABS's forces; "
    'delete it, or set it aside with --map "{header}=ignore"',
    "la columna '{header}' da {field}, que sale de cada fila de fuerzas de ETABS; "
    'bórrela, o descártela con --map "{header}=ignore"',
)
_STRAY = Text(
    "warning: the reinforcement sheet names piers or storeys that the export lacks, and their values were not used; "
    "check the spelling of: {names}",
    "advertencia: la hoja de refuerzo nombra muros o pisos que no están en la exportación, y sus valores no se usaron; "
    "revise cómo están escritos: {names}",
)
_STRAY_COLUMNS = Text(
    "warning: the reinforcement sheet names columns, sections or storeys that the export lacks, and their values were "
    "not used; check the spelling of: {names}",
    "advertencia: la hoja de refuerzo nombra columnas, secciones o pisos que no están en la exportación, y sus valores "
    "no se usaron; revise cómo están escritos: {names}",
)
_UNUSED = Text(
    "columns of the reinforcement sheet that are not used: {headers}",
    "columnas de la hoja de refuerzo que no se usan: {headers}",
)
_OTHER_SHEETS = Text(
    "the reinforcement was read from sheet '{sheet}', and these were left out: {names}",
    "el refuerzo se leyó de la hoja '{sheet}', y se omitieron estas: {names}",
)
_EACH_WAY = Text(
    "bars that run each way give both bars_v and bars_h: {names}",
    "las barras en ambos sentidos se toman como bars_v y como bars_h: {names}",
)
_NOT_READ = Text("warning: fc was not read: {why}", "advertencia: no se leyó fc: {why}")
_CONFLICT = Text(
    "rows {rows} of the reinforcement sheet give this member different values of {field}; keep one",
    "las filas {rows} de la hoja de refuerzo dan a este elemento valores distintos de {field}; deje uno",
)


@dataclass(frozen=True, eq=False)
class Reinforcement:
    """A member's fields for each place, blank where no row gives them."""

    fields: Mapping[str, Any]
    notes: Notes
    remarks: Sequence[Text] = ()
    grades: Mapping[str, Coded] = field(default_factory=dict)
    """The stresses that are typed as grades."""
    drawn: Mapping[str, Coded] = field(default_factory=dict)
    """What a pier of several legs has beyond a wall's fields, as typed."""


@dataclass(frozen=True, eq=False)
class _Column:
    """One field, by row of the sheet."""

    values: Any
    filled: Mask
    faults: Notes
    grades: Coded | None = None

    @property
    def compared(self) -> np.ndarray:
        """Two rows disagree if these differ."""
        values = np.asarray(self.values)
        return values if self.grades is None else np.where(self.grades == "", values.astype(str), self.grades)


def read_reinforcement(
    source: Opened, places: pl.DataFrame, choices: Choices, name_others: bool, kind: type[Member] = Wall
) -> Reinforcement:
    """A row may cover many piers, or columns, and storeys. A narrower row overrides a wider one, cell by cell.

    ``name_others`` adds a remark on the workbook's other sheets.
    """
    with errors_at(source.name):
        blocks = find_blocks(source.grids, choices.renames)
        if kind not in blocks:
            return Reinforcement({}, Notes(places.height))
        block = blocks[kind]
        labels, cells, texts = cells_of(kind, block, choices.renames)
        columns, remarks = _columns(kind, block, cells, choices)
        drawn = {name: _as_typed(each) for name, each in texts.items()}
        filled = (column.filled for column in (*columns.values(), *drawn.values()))
        cover = Cover(labels, np.any([np.zeros(len(block.rows), bool), *filled], axis=0), block.rows, places)
    remarks += _spread_each_way(columns, choices.units) if kind is Wall else []
    stated = _stated_numbers(kind, columns, choices.units)
    if kind is Wall:
        _sizes_from_section(columns, stated)
    numbers = stated | {name: column.values for name, column in columns.items()}
    columns |= drawn
    found = {name: cover.winners(column.filled, column.compared) for name, column in columns.items()}
    winners = {name: rows for name, (rows, _) in found.items()}
    fields, grades, notes = {}, {}, Notes(places.height)
    for name, rows in (standing if kind is Wall else standing_in_columns)(winners, cover, numbers).items():
        column, rivals = columns[name], found[name][1]
        fields[name] = gathered(column.values, rows)
        if column.grades is not None:
            grades[name] = gathered(column.grades, rows)
        carry(column.faults, rows, notes)
        notes.invalid((rivals != "") & (rows >= 0), _CONFLICT(rows=rivals, field=name), name)
    read = [each.sheet for each in blocks.values()]
    if name_others and (others := [grid.name for grid in source.grids if is_unread(grid, read)]):
        remarks.append(_OTHER_SHEETS(sheet=block.sheet, names=quoted(others)))
    if cover.strays:
        remarks.append((_STRAY if kind is Wall else _STRAY_COLUMNS)(names=listed(pl.Series(cover.strays))))
    return Reinforcement(fields, notes, remarks, grades, {name: fields.pop(name) for name in drawn})


def _as_typed(cells: Cells) -> _Column:
    unit = cells.unit or next((unit for _, unit, _ in readings(cells.title) if unit), "")
    texts = Coded.of(np.where(cells.filled, cells.text.fill_null("").to_numpy(), "").tolist(), unit)
    return _Column(texts, cells.filled, Notes(len(cells.filled)))


def _columns(
    kind: type[Member], block: Block, cells: Sequence[Cells], choices: Choices
) -> tuple[dict[str, _Column], list[Text]]:
    matches, remarks = match_fields(kind, cells, choices.renames)
    taken = {match.cells.index for match in matches.values()}
    spare = [each for each in cells if each.index not in taken]
    absent = {name: spec for name, spec in absent_fields(kind, matches).items() if name not in FROM_FORCES}
    refuse_misspelt([each for each in spare if not choices.renames.of(each)], absent)
    matches = {name: match for name, match in matches.items() if match.cells.filled.any()}
    for name in matches.keys() & FROM_FORCES:
        raise PuntalError(_FORCES_GIVEN(header=matches[name].cells.title, field=name))
    numeric = [match.cells for name, match in matches.items() if not kind.spec(name).notation]
    habits = Habits(Convention(numeric, choices.decimal, block.implies_point), choices.units, choices.ratios)
    try:
        matches, read = read_fields(kind, matches, habits)
    except Doubt as doubt:
        if doubt.targets != ("fc",) or not re.search(_GRADE, doubt.header):
            raise
        # A schedule's bare grade may be a cube's. The piers then lack fc, and the rest is still read.
        remarks.append(_NOT_READ(why=doubt.text))
        matches, read = read_fields(kind, {name: match for name, match in matches.items() if name != "fc"}, habits)
    remarks += [remark for quantity in read.values() for remark in quantity.remarks]
    remarks += [*assumed_units(matches, read), *rows_left_out(block)]
    remarks += [_UNUSED(headers=text.values["headers"]) for text in unread_columns(kind, spare, choices.renames)]
    return {name: _column(kind, matches[name], quantity, block) for name, quantity in read.items()}, remarks


def _column(kind: type[Member], match: Match, quantity: Quantity, block: Block) -> _Column:
    name, filled = match.field, match.cells.filled
    faults, checks = Notes(len(filled)), Notes(len(filled))
    kind.spec(name).check(name, quantity.values, checks, excused=True)
    for fault in quantity.faults:
        faults.invalid(fault.rows, fault.text, name)
    for check in checks:
        faults.invalid(check.rows & filled & ~quantity.unreadable, in_own_words(check, match, quantity.unit).text, name)
    faults.invalid(filled & (block.surplus > 0), LONG_ROW)
    return _Column(quantity.values, filled, faults, quantity.grades)


def _readings(notation: Notation | None, texts: Coded, units: System | None) -> list[Reading]:
    """Each row's. A text that can't be read says nothing here; the wall will name its fault."""
    assert notation is not None
    distinct = [reading_of(notation, text, texts.unit, units) for text in texts.texts]
    return [distinct[code] for code in texts.codes]


def _stated_numbers(kind: type[Member], columns: Mapping[str, _Column], units: System | None) -> dict[str, Array]:
    """What the typed cells say, under names such as ``bars_v.count``."""
    notations = {name: notation for name in columns if (notation := kind.spec(name).notation)}
    typed = {name: _readings(notation, columns[name].values, units) for name, notation in notations.items()}
    return {
        f"{name}.{part}": np.array([getattr(reading, part) for reading in own], dtype=float)
        for name, own in typed.items()
        for part in ("count", "diameter", "depth", "width")
    }


def _sizes_from_section(columns: dict[str, _Column], stated: Mapping[str, Array]) -> None:
    """So that a section overrides ETABS's sizes, and is overridden, one size at a time."""
    for name, part in (("length", "depth"), ("thickness", "width")) if "section" in columns else ():
        sizes = stated[f"section.{part}"]
        own = columns.get(name) or _Column(sizes, np.zeros(len(sizes), bool), Notes(len(sizes)))
        columns[name] = replace(own, values=np.where(own.filled, own.values, sizes), filled=own.filled | (sizes > 0))


def _spread_each_way(columns: dict[str, _Column], units: System | None) -> list[Text]:
    """Write bars that run each way into both directions, so that a narrower row can override just one."""
    remarks = []
    for name, other in (("bars_v", "bars_h"), ("bars_h", "bars_v")):
        typed = _readings(Wall.spec(name).notation, columns[name].values, units) if name in columns else []
        if not (both := np.array([reading.each_way for reading in typed], bool)).any():
            continue
        own, one_way = columns[name], np.array([reading.explicit.removesuffix(" EW") for reading in typed])
        remarks.append(_EACH_WAY(names=listed(pl.Series(np.asarray(own.values)[both]))))
        theirs = columns.get(other) or _Column(Coded.of([""] * len(both)), np.zeros(len(both), bool), Notes(len(both)))
        for target, column, where in ((name, own, both), (other, theirs, both & ~theirs.filled)):
            texts = Coded.of(np.where(where, one_way, column.values), column.values.unit)
            columns[target] = replace(column, values=texts, filled=column.filled | where)
    return remarks
