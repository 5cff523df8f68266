"""What a study starts from: a member, a table's row, a kind's example or a wall file."""

import math
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from puntal.assessment.demand import demand_field
from puntal.assessment.design_values import check_level
from puntal.core.notes import Code, Status
from puntal.core.text import PuntalError, Text
from puntal.data import bundled_sets
from puntal.evidence.calibration import Calibration
from puntal.fem.model import WallModel
from puntal.members import Member, Wall
from puntal.members.axial import AXIAL_FIELDS
from puntal.methods.registry import find_method
from puntal.methods.sheet import Options
from puntal.simulation.wall_file import bundled_walls, read_wall
from puntal.studies.drawn import without_implied
from puntal.studies.subjects import Assessed, Simulated, Subject
from puntal.tables.member_table import MemberTable
from puntal.tables.names import kind_named

_WHICH = Text(
    "a study starts from one member, and the table has {count}; choose one with --id, such as --id {example}",
    "un estudio parte de un elemento, y la tabla tiene {count}; elija uno con --id, por ejemplo --id {example}",
)
_NOT_ONE = Text("{count} rows have the id '{id}'; expected one", "{count} filas tienen el id '{id}'; se espera una")
_INVALID = Text("id {id}: {why}", "id {id}: {why}")
_NO_ROWS = Text(
    "--id picks a row of a table, and {base} is not one", "--id elige una fila de una tabla, y {base} no lo es"
)
_BASE = Text(
    "a study starts from one member, or from one wall for finite elements, not {what}",
    "un estudio parte de un elemento, o de un muro en elementos finitos, no de {what}",
)
_ARRAY = Text("an array", "un arreglo")
_NO_METHODS = Text(
    "a finite-element study takes no other method, calibration or code limits",
    "un estudio por elementos finitos no admite otros métodos, calibración ni límites de reglamento",
)


def names_table(name: str) -> bool:
    """Whether a base's name means a table. A file comes first, then a bundled set, a bundled wall and a kind."""
    path = Path(name).expanduser()
    if name in bundled_sets() or (os.path.isfile(path) and path.suffix.lower() != ".toml"):  # noqa: PTH113
        return True
    return not (_names_wall(name) or kind_named(name))


def find_base(source: Member | WallModel | MemberTable | str, row: str | None) -> Member | WallModel:
    """A table's ``row``, or else what a name that is not a table's stands for: a wall file or a kind's example."""
    if isinstance(source, MemberTable):
        return base_member(source, row)
    if row:
        raise PuntalError(_NO_ROWS(base=source if isinstance(source, str) else type(source).__name__))
    if not isinstance(source, str):
        return source
    kind = None if _names_wall(source) else kind_named(source)
    return kind(**kind.example) if kind else read_wall(source)


def _names_wall(name: str) -> bool:
    return Path(name).suffix.lower() == ".toml" or name.lower() in bundled_walls()


def base_member(table: MemberTable, name: str | None) -> Member:
    """The row as it was typed. Defaults are left blank, so that they follow the fields that vary."""
    positions = np.flatnonzero((table.ids == name).to_numpy()) if name else np.arange(len(table))
    if len(positions) != 1:
        count = len(positions)
        raise PuntalError(_NOT_ONE(count=count, id=name) if name else _WHICH(count=count, example=table.ids[0]))
    position = int(positions[0])
    group = next((group for group in table.groups if position in group.positions), None)
    row = int(np.flatnonzero(group.positions == position)[0]) if group else position
    notes = (group.notes if group else table.unknown).of_row(row)
    if group is None or notes.status()[0] == Status.INVALID:
        raise PuntalError(_INVALID(id=table.ids[position], why=notes.shown()[0].text))

    typed = {use.field for use in table.columns if use.member in ("", group.kind.kind)}
    fields: dict[str, Any] = {key: values[row].item() for key, values in group.members.given().items() if key in typed}
    fields = {key: value for key, value in fields.items() if value == value and value != ""}
    assumed = {note.field for note in notes if note.code in (Code.ASSUMED, Code.MISSING)}
    axial = [key for key in AXIAL_FIELDS if key in fields]
    assumed |= set(axial if assumed.intersection(AXIAL_FIELDS) else axial[1:])
    if fields.get("right_column_depth", np.nan) == fields.get("column_depth"):
        assumed.add("right_column_depth")
    given = {key: value for key, value in fields.items() if key not in assumed}
    return group.kind(**without_implied(group.kind, given))


def row_demand(source: object, name: str | None) -> float | None:
    """The demand in a table's row, unless it is one of the member's fields."""
    if not isinstance(source, MemberTable):
        return None
    for group in source.groups:
        if group.demand is not None and demand_field(group.kind)[0] not in group.kind.specs():
            for demand in group.demand[source.rows_with(name or ())[group.positions]].tolist():
                return None if math.isnan(demand) else demand
    return None


def subject_of(
    base: Member | WallModel,
    methods: str | Sequence[str],
    calibration: Calibration | None,
    options: Options,
    reduced: bool,
    demand: float | None = None,
) -> Subject:
    """What the study computes: a wall by finite elements, or a member by the methods named."""
    names = [methods] if isinstance(methods, str) else list(methods)
    if not isinstance(base, Member) or Simulated.methods[0] in names:
        base = WallModel.from_wall(base) if isinstance(base, Wall) else base
        if not isinstance(base, WallModel):
            raise PuntalError(_BASE(what=type(base).__name__))
        if set(names) - set(Simulated.methods) or calibration or options.code_limits:
            raise PuntalError(_NO_METHODS)
        return Simulated(base.to_dict())
    if base.shape:
        raise PuntalError(_BASE(what=_ARRAY))
    check_level(options.confidence)
    if calibration:
        names = [calibration.as_method(type(base)).name, *(name for name in names if name != calibration.method)]
    subject = Assessed(
        type(base),
        base.given(),
        tuple(dict.fromkeys(names or [find_method(type(base)).name])),
        options,
        calibration,
        reduced,
        demand,
    )
    subject.record()  # refuses an unknown method
    return subject
