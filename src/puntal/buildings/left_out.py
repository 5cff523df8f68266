"""The members of an export that no check covers."""

from typing import NamedTuple

import polars as pl

from puntal.buildings.columns import column_places
from puntal.buildings.inputs import Inputs
from puntal.buildings.places import listed
from puntal.buildings.schemas import BEAM_FORCES, FRAME_SECTIONS, SPANDREL_FORCES, SPANDRELS
from puntal.core.text import Text

_COUNTED = Text(
    "Not checked, {count} {kind} by storey: {names}", "Sin revisar, {kind}: {names} ({count}, contando cada piso)"
)


class LeftOut(NamedTuple):
    kind: Text
    members: pl.DataFrame
    """Each one's ``story`` and ``name``."""

    def sentence(self, most: int = 8) -> Text:
        return _COUNTED(count=self.members.height, kind=self.kind, names=listed(self.members["name"], most))


def left_out(inputs: Inputs) -> list[LeftOut]:
    tables = {schema: table.frame for schema, table in inputs.tables.tables.items()}
    frames, name = tables[FRAME_SECTIONS].rename({"column": "name"}), pl.col("name")
    steel = column_places(inputs.tables, inputs.places).filter("steel").rename({"column": "name"})
    kinds = (
        (Text("spandrels", "dinteles"), [tables[SPANDREL_FORCES], tables[SPANDRELS]]),
        (Text("beams", "vigas"), [tables[BEAM_FORCES], frames.filter(name.str.contains(r"^B\d+$"))]),
        (Text("braces", "diagonales"), [frames.filter(name.str.contains(r"^D\d+$"))]),
        (Text("steel columns", "columnas de acero"), [steel]),
    )
    found = [
        LeftOut(kind, pl.concat(each.select("story", "name") for each in own).drop_nulls().unique(maintain_order=True))
        for kind, own in kinds
    ]
    return [each for each in found if each.members.height]
