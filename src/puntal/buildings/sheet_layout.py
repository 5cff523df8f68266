"""Where a reinforcement sheet describes piers, and where columns. One table may hold both, a row for each."""

from collections.abc import Sequence
from functools import cache, partial

import numpy as np

from puntal.buildings.schemas import PLACE
from puntal.core.text import PuntalError, Text, Verbatim
from puntal.members import Column, Member, Wall
from puntal.tables.drawn import only
from puntal.tables.exports import is_export, is_named
from puntal.tables.grid import Grid
from puntal.tables.headers import Renames, candidates, meaning_of
from puntal.tables.layout import Block, Cells, find_block, find_header
from puntal.tables.names import key, vocabulary

REMINDER = "ETABS"
"""The column in which the template repeats each member's sizes."""
DRAWN = {
    "legs": ("legs", "tramos"),
    "corner_bars": ("corner_bars", "barras de esquina"),
    "bars_at": ("bars_at", "barras por punto"),
}
"""The columns that only a pier of several legs has, and their headers."""
_LABELS = {
    "story": PLACE["story"],
    "pier": (*PLACE["pier"], "id", "wall"),
    "column": ("column", "columna", "column label", "pilar"),
}
LABEL_OF: dict[type[Member], str] = {Wall: "pier", Column: "column"}
_OF_THE_MODEL = ("axial_load", "shear_demand", "moment_demand", "length")

_NO_TABLE = Text(
    "no sheet has a column 'pier' beside fields such as 'fc [MPa]' or 'rho_h [%]'; "
    "puntal template EXPORT -o reinforcement.xlsx writes one to fill in",
    "ninguna hoja tiene una columna 'pier' junto a campos como 'fc [MPa]' o 'rho_h [%]'; "
    "puntal template ARCHIVO -o refuerzo.xlsx escribe una para llenar",
)
_SEVERAL = Text(
    "several sheets give reinforcement ({names}); keep it all in one",
    "varias hojas dan el refuerzo ({names}); déjelo todo en una",
)


def find_blocks(grids: Sequence[Grid], renames: Renames) -> dict[type[Member], Block]:
    """The table of each kind of member that has one."""
    meaning = cache(partial(meaning_of, renames=renames))
    found: dict[type[Member], list[Block]] = {}
    for grid in grids:
        header, score = find_header(grid, meaning) if grid.text and not is_export([grid]) else (0, 0)
        labels = set(map(_label, grid.row(header))) if score else set()
        if kinds := [kind for kind, label in LABEL_OF.items() if label in labels]:
            block = find_block(grid, header, meaning)
            for kind in kinds:
                found.setdefault(kind, []).append(block)
    if not found:
        raise PuntalError(_NO_TABLE)
    for blocks in (blocks for blocks in found.values() if len(blocks) > 1):
        raise PuntalError(_SEVERAL(names=Verbatim(", ".join(block.sheet for block in blocks))))
    return {kind: blocks[0] for kind, blocks in found.items()}


def is_reinforcement(grids: Sequence[Grid]) -> bool:
    """Whether a table names storeys, piers or columns, and leaves their forces and lengths to the export."""
    renames = Renames(())
    try:
        titles = [cells.title for block in find_blocks(grids, renames).values() for cells in block.columns]
    except PuntalError as error:
        return error.text is not _NO_TABLE
    is_labelled = any(is_named(title, (*PLACE["story"], *PLACE["pier"], *_LABELS["column"])) for title in titles)
    return is_labelled and not any(meaning_of(title, renames) in _OF_THE_MODEL for title in titles)


def cells_of(
    kind: type[Member], block: Block, renames: Renames
) -> tuple[dict[str, Cells | None], list[Cells], dict[str, Cells]]:
    """The columns that name a kind's storeys and members, those that may be its fields, and those of ``DRAWN``."""
    labels = {name: next((c for c in block.columns if _label(c.title) == name), None) for name in _LABELS}
    cells = [each for each in block.columns if each not in labels.values() and each.title != REMINDER]
    other = Column if kind is Wall else Wall
    own, theirs = labels[LABEL_OF[kind]], labels[LABEL_OF[other]]
    if own and theirs:
        rows = np.asarray(own.filled | ~theirs.filled)
        cells = [only(each, rows) for each in cells]
        cells = [c for c in cells if not _is_theirs(c, kind, other, renames)]
    named = {name: each for name, headers in DRAWN.items() for each in cells if is_named(each.title, headers)}
    drawn = (
        {name: each for name, each in named.items() if name != "legs" or not _are_counts(each)} if kind is Wall else {}
    )
    return {"story": labels["story"], LABEL_OF[kind]: own}, [c for c in cells if c not in drawn.values()], drawn


def is_unread(grid: Grid, read: Sequence[str]) -> bool:
    """The guide that puntal's own workbooks carry doesn't count."""
    return grid.name not in read and grid.height > 0 and not grid.is_guide


def _is_theirs(cells: Cells, kind: type[Member], other: type[Member], renames: Renames) -> bool:
    """Whether a column names a field that only the other kind has."""
    if kind is Column and any(is_named(cells.title, headers) for headers in DRAWN.values()):
        return True
    if is_named(cells.title, (*kind.specs(), "fy")):
        return False
    only_theirs = candidates(cells, vocabulary(other), renames) and not candidates(cells, vocabulary(kind), renames)
    return is_named(cells.title, list(other.specs())) or bool(only_theirs)


def _are_counts(cells: Cells) -> bool:
    """A column 'legs' of bare numbers counts the legs of ties."""
    return bool(cells.filled.any() and cells.text.filter(cells.filled).str.contains(r"^[\d.,]+$").all())


def _label(title: str) -> str | None:
    return next((name for name, headers in _LABELS.items() if key(title) in map(key, headers)), None)
