"""A building's columns, storey by storey, each joined to its section and its reinforcement."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl

from puntal.buildings.export import Export, loose
from puntal.buildings.inputs import Inputs
from puntal.buildings.places import carry, flags, listed
from puntal.buildings.reinforcement import Reinforcement, read_reinforcement
from puntal.buildings.schemas import (
    CIRCLES,
    COLUMN_FORCES,
    COLUMN_OBJECTS,
    FRAME_AXES,
    FRAME_SECTIONS,
    POINTS,
    RECTANGLES,
)
from puntal.core.arrays import Mask
from puntal.core.notes import Notes, Status
from puntal.core.text import Text, Verbatim
from puntal.members import Column

WHERE = ("story", "column")
_SIZES = ("depth", "width", "diameter")
_STEEL = {"rho_l": "bars", "rho_t": "ties"}

_NO_FORCES = Text(
    "no forces: Element Forces - Columns has no row for this column and storey under the combinations checked",
    "sin fuerzas: Element Forces - Columns no tiene filas de esta columna y piso en las combinaciones revisadas",
)
_UNASSIGNED = Text(
    "no section: export Frame Assignments - Section Properties too, or give this column's section in the "
    "reinforcement sheet",
    "sin sección: exporte también Frame Assignments - Section Properties, o indique la sección de esta columna en la "
    "hoja de refuerzo",
)
_UNDEFINED = Text(
    "no sizes for section '{name}': export its table of Frame Section Property Definitions too, or give section or "
    "diameter in the reinforcement sheet",
    "faltan las dimensiones de la sección '{name}': exporte también su tabla de Frame Section Property Definitions, o "
    "indique section o diameter en la hoja de refuerzo",
)
_OTHER_SHAPE = Text(
    "its shape is {shape}; only rectangular and circular concrete columns are checked",
    "su forma es {shape}; solo se revisan columnas de concreto rectangulares y circulares",
)
_NO_STEEL = Text(
    "no reinforcement data for this column and storey", "no hay datos de refuerzo para esta columna y piso"
)
_LACKS = Text(
    "the reinforcement sheet gives no {name} for this column and storey; a blank is not zero",
    "la hoja de refuerzo no da {name} para esta columna y piso; una celda vacía no es cero",
)
_ONE_STATION = Text(
    "the forces are at one station only; export them all, or give clear_height in the reinforcement sheet",
    "hay fuerzas en una sola estación; expórtelas todas, o indique clear_height en la hoja de refuerzo",
)
_BY_STATIONS = Text(
    "the clear height is that between ETABS's first and last stations; give clear_height for a captive column",
    "la altura libre es la que hay entre la primera y la última estación de ETABS; en una columna cautiva indique "
    "clear_height",
)
_OVERRIDDEN = Text(
    "the section is the reinforcement sheet's, which differs from ETABS's",
    "la sección es la de la hoja de refuerzo, que difiere de la de ETABS",
)
_TURNED = Text(
    "the reinforcement sheet's section is ETABS's turned a quarter; write the width first, and then the depth along "
    "axis 2, or leave it blank",
    "la sección de la hoja de refuerzo es la de ETABS girada un cuarto; escriba primero el ancho y luego el peralte "
    "según el eje 2, o déjela vacía",
)
_SAME_NAME = Text(
    "these name both a column and a section, and in the reinforcement sheet they mean the section: {names}. "
    "For the column alone, write label {first}",
    "estos nombran a la vez una columna y una sección, y en la hoja de refuerzo indican la sección: {names}. Para la "
    "columna sola, escriba 'label {first}'",
)


@dataclass(frozen=True, eq=False)
class Columns:
    """One member for each of ``places``, without forces."""

    places: pl.DataFrame
    members: Column
    notes: Notes
    remarks: Sequence[Text]


def column_places(export: Export, piers: pl.DataFrame) -> pl.DataFrame:
    """Each column and storey, with its section's name (``property``) and sizes, and whether it is of ``steel``."""
    tables = {schema: table.frame for schema, table in export.tables.items()}
    loaded = (
        tables[COLUMN_FORCES]
        .group_by(WHERE, maintain_order=True)
        .agg(pl.col("object").first(), between_stations=pl.col("station").max() - pl.col("station").min())
    )
    assigned = tables[FRAME_SECTIONS].unique(list(WHERE), keep="first", maintain_order=True)
    # That table lists beams and braces too, whose labels ETABS begins with B and D.
    unloaded = assigned.filter(pl.col("column").str.contains(r"^C\d+$")).join(loaded, on=WHERE, how="anti")
    sizes = pl.concat([tables[RECTANGLES], tables[CIRCLES]], how="diagonal").unique("name")
    points = tables[COLUMN_OBJECTS].unique("object").join(tables[POINTS].unique("point"), on="point")
    places = pl.concat([loaded, unloaded.select(*WHERE, "object")], how="diagonal").drop_nulls(WHERE)
    for other, left, right in (
        (assigned.drop("object"), WHERE, WHERE),
        (sizes, "property", "name"),
        (points, "object", "object"),
        (tables[FRAME_AXES].unique("object"), "object", "object"),
        (piers.group_by("story").agg(pl.col("level").max()), "story", "story"),
    ):
        places = places.join(other, left_on=left, right_on=right, how="left", maintain_order="left")
    steel = pl.col("shape").str.contains("(?i)steel|acero|aluminum|cold").fill_null(False)
    return places.with_row_index("listed").with_columns(steel=steel)


def read_columns(inputs: Inputs) -> Columns | None:
    """Those that are not of steel, if there are any."""
    places = column_places(inputs.tables, inputs.places).filter(~pl.col("steel")).with_row_index("place")
    if places.is_empty():
        return None
    steel, remarks = Reinforcement({}, Notes(places.height)), []
    if inputs.sheet is not None:
        clashes = pl.col("column").str.to_lowercase().is_in(list(map(loose, places["property"].drop_nulls().unique())))
        named = places.with_columns(column=pl.when(clashes).then("label " + pl.col("column")).otherwise("column"))
        steel = read_reinforcement(inputs.sheet, named, inputs.choices, False, Column)
        if len(names := places.filter(clashes)["column"]):
            remarks.append(_SAME_NAME(names=listed(names), first=Verbatim(names[0])))
    notes = carry(steel.notes, np.arange(places.height), Notes(places.height))
    fields = dict(steel.fields)
    typed = fields["section"] != "" if "section" in fields else np.zeros(places.height, bool)
    stated = {name: fields.get(name, np.full(places.height, np.nan)) for name in (*_SIZES, "clear_height")}
    own_shape = typed | (stated["diameter"] > 0) | (stated["depth"] + stated["width"] > 0)
    for name in _SIZES:
        fields[name] = np.where(own_shape | (stated[name] > 0), stated[name], places[name].to_numpy())
    between = places["between_stations"].to_numpy()
    height = np.where(np.isnan(stated["clear_height"]), np.where(between > 0, between, np.nan), stated["clear_height"])
    fields |= {"clear_height": height, "shear_span": height / 2}
    members, checks = Column.unchecked(dict.fromkeys(Column.specs()) | fields).rows(inputs.choices.units, steel.grades)

    loaded = inputs.column_forces.select(WHERE).unique().with_columns(loaded=True)
    loaded = places.join(loaded, on=WHERE, how="left", maintain_order="left")
    notes.not_applicable(~flags(loaded["loaded"]), _NO_FORCES)
    notes.not_applicable(flags(loaded["loaded"]) & np.isnan(height), _ONE_STATION, "clear_height")
    notes.note(np.isnan(stated["clear_height"]), _BY_STATIONS, "clear_height")
    _judge_sections(places, members, typed, notes)
    _add_checks(members, checks, steel, notes)
    return Columns(places, members, notes, [*remarks, *steel.remarks])


def column_rows(inputs: Inputs, places: pl.DataFrame) -> pl.DataFrame:
    """The rows of forces of these places, in their order. One without forces has a row too."""
    return places.select("place", *WHERE).join(inputs.column_forces, on=WHERE, how="left").sort("place", "force")


def _judge_sections(places: pl.DataFrame, members: Column, typed: Mask, notes: Notes) -> None:
    sizeless = np.isnan(members.depth + members.width) & ~typed
    shape, name = (places[column].fill_null("").to_numpy() for column in ("shape", "property"))
    other = (shape != "") & ~flags(places["shape"].str.contains("(?i)^concrete (rect|circ)"))
    notes.not_applicable(sizeless & (name == ""), _UNASSIGNED, "section")
    notes.not_applicable(sizeless & (name != "") & ~other, _UNDEFINED(name=name), "section")
    notes.not_applicable(sizeless & other, _OTHER_SHAPE(shape=shape), "section")
    depth, width = (places[side].fill_null(places["diameter"]).to_numpy() for side in ("depth", "width"))
    differs = np.abs(members.depth - depth) + np.abs(members.width - width) > 0.005 * depth
    turned = differs & (np.abs(members.depth - width) + np.abs(members.width - depth) < 0.005 * depth)
    notes.invalid(turned, _TURNED, "section")
    notes.note(differs, _OVERRIDDEN, "section")


def _add_checks(members: Column, checks: Notes, steel: Reinforcement, notes: Notes) -> None:
    """Name what each column lacks, and add its own ``checks`` where they don't just repeat that."""
    sound = notes.status() < Status.NOT_APPLICABLE
    blank = {bars: np.isnan(getattr(members, ratio)) & (getattr(members, bars) == "") for ratio, bars in _STEEL.items()}
    none = blank["bars"] & blank["ties"]
    weak = np.isnan(members.fc) & (steel.grades["fc"] == "" if "fc" in steel.grades else True)
    notes.not_applicable(none, _NO_STEEL)
    for name, where in (("fc", weak), ("bars", blank["bars"])):
        notes.not_applicable(where & ~none, _LACKS(name=name), name)
    carry(checks, np.arange(notes.size), notes, where=sound & ~weak & ~blank["bars"])
