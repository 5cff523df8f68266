"""Each row of Pier Forces as a wall."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, cast

import numpy as np
import polars as pl

from puntal.buildings.actions import note_loads
from puntal.buildings.held import Held
from puntal.buildings.inputs import Inputs, read_inputs
from puntal.buildings.legs import Plan
from puntal.buildings.out_of_plane import flag_out_of_plane
from puntal.buildings.places import carry, flags, indices
from puntal.buildings.schemas import FORCES, PLACE
from puntal.buildings.shapes import judge_shapes
from puntal.core.arrays import Array
from puntal.core.notes import Notes, Status
from puntal.core.text import PuntalError, Text
from puntal.core.units import System
from puntal.members import Wall
from puntal.members.filling import READ_AS
from puntal.members.notation.coded import Coded
from puntal.tables.kinds import find_kind
from puntal.tables.numbers import Mark
from puntal.tables.quantities import Ratios
from puntal.tables.sources import Source

SLENDER = 2.0
_STEEL = {"rho_v": "bars_v", "rho_h": "bars_h", "boundary_steel": "boundary_bars"}
"""Without any of these, as an amount or as bars, shear or flexure would go unchecked."""
_DOUBLE_BELOW = 0.75  # M / (V h) is 1 in a cantilever and 0.5 between fixed ends

NO_REINFORCEMENT = Text(
    "An ETABS export has no reinforcement, so nothing was checked. Write a sheet with: puntal template {export} "
    "-o reinforcement.xlsx; fill it in, and add --reinforcement reinforcement.xlsx",
    "Una exportación de ETABS no trae el refuerzo, así que no se revisó nada. Cree la hoja con: puntal template "
    "{export} -o refuerzo.xlsx; llénela y agregue --reinforcement refuerzo.xlsx",
)
_ONLY_WALLS = Text("an ETABS export's piers are walls, not {kind}", "los 'piers' de ETABS son muros, no {kind}")
NO_FORCES = Text(
    "no forces: Pier Forces has no row for this pier and storey under the combinations checked",
    "sin fuerzas: Pier Forces no tiene filas de este muro y piso en las combinaciones revisadas",
)
_NO_SECTION = Text(
    "no section: neither Pier Section Properties nor the reinforcement sheet gives this pier's length, thickness "
    "and height in this storey",
    "sin sección: ni Pier Section Properties ni la hoja de refuerzo dan la longitud, el espesor y la altura "
    "de este muro en este piso",
)
_TWO_SECTIONS = Text(
    "Pier Section Properties gives this pier and storey several different sections",
    "Pier Section Properties da varias secciones distintas para este muro y piso",
)
_NO_STEEL = Text(
    "no reinforcement data for this pier and storey", "no hay datos de refuerzo para este muro y este piso"
)
_LACKS = Text(
    "the reinforcement sheet gives no {name} for this pier and storey; a blank is not zero",
    "la hoja de refuerzo no da {name} para este muro y este piso; una celda vacía no es cero",
)
_EITHER = Text("{first} or {second}", "{first} ni {second}")
_BAD_LOCATION = Text("Location is '{value}'; expected Top or Bottom", "Location es '{value}'; se espera Top o Bottom")
_OVERRIDDEN = Text(
    "{name} is the reinforcement sheet's, which differs from ETABS's",
    "se toma {name} de la hoja de refuerzo, que difiere de ETABS",
)


@dataclass(frozen=True, eq=False)
class Building:
    """A wall for every pier, storey, combination and location; a pier without forces has one too."""

    rows: pl.DataFrame
    """Each wall's ``place``, its labels in ETABS, its ``moment``, and whether it is of an ``envelope``.

    ``P``, ``V2``, ``V3``, ``T``, ``M2`` and ``M3`` have ETABS's signs, in N and mm; null where they are not given.
    """
    walls: Wall
    notes: Notes
    remarks: Sequence[Text] = ()
    """What the user should know about how the tables were read."""
    path: Path | None = None
    reinforced: bool = True
    """Whether a reinforcement sheet was given."""
    files: Sequence[Path] = ()
    """Those of its sources that are files, with the reinforcement sheet last."""
    source_count: int = 0
    digest: str = ""
    """The SHA-256 of all its sources, end to end, when they were read."""
    reading: Mapping[str, object] = field(default_factory=dict)
    """The options that it was read with."""
    plans: Mapping[int, Plan] = field(default_factory=dict)
    """The legs of each ``place`` that the connectivity tables describe."""
    height: float = np.nan
    """From the lowest pier's base to the highest one's top."""
    sources: Sequence[Held] = ()
    """The export and the reinforcement sheet as they were read, for a report to check."""

    def __repr__(self) -> str:
        return f"<Building: {self.rows['place'].n_unique()} piers by storey, {self.rows.height} rows of forces>"


def read_building(
    export: Source | Sequence[Source],
    reinforcement: Source | None = None,
    *,
    combinations: str | Sequence[str] = (),
    units: System | None = None,
    rename: Mapping[str, str] | Iterable[str] | None = None,
    sheets: str | Sequence[str] | None = None,
    decimal: Mark | None = None,
    ratios: Ratios | None = None,
) -> Building:
    """Join ETABS's pier tables, in one file or in a list of files or frames, with a reinforcement sheet.

    ``combinations`` are names, in which ``*`` stands for any text. The other options are those of ``read_members``.
    """
    options = {"units": units, "rename": rename, "sheets": sheets, "decimal": decimal, "ratios": ratios}
    building = building_of(read_inputs(export, reinforcement, combinations, options))
    return replace(building, sources=(Held.of(export), Held.of(reinforcement)))


def building_of(inputs: Inputs) -> Building:
    rows, tables = inputs.pier_rows, inputs.tables
    shapes = Notes(inputs.places.height)
    warnings = judge_shapes(inputs.places, rows, inputs.plans, inputs.wall_thicknesses, inputs.steel.fields, shapes)
    notes = Notes(rows.height)
    carry(tables.forces.notes, indices(rows["force"]), notes)
    walls = walls_of(rows, inputs, shapes, notes)
    flag_out_of_plane(rows, walls, notes)
    labels = rows.select(
        "place", *PLACE, "combination", "step", "location", "envelope", *FORCES.numbers, moment="size_M3"
    )
    return Building(
        labels,
        walls,
        notes,
        [*inputs.remarks, *warnings, *inputs.steel.remarks],
        inputs.paths[0],
        reinforced=inputs.sheet is not None,
        files=inputs.files,
        source_count=len(inputs.paths),
        digest=inputs.digest,
        reading=inputs.reading,
        plans=inputs.plans,
        height=inputs.height,
    )


def walls_of(rows: pl.DataFrame, inputs: Inputs, shapes: Notes, notes: Notes, loaded: bool = True) -> Wall:
    """Some rows of forces as walls, with their actions if ``loaded``. What they lack goes to their ``notes``.

    ``shapes`` are the places' notes. Where ``rows`` has a ``web_length`` or ``web_thickness``, it replaces ETABS's.
    """
    place, steel = indices(rows["place"]), inputs.steel
    carry(inputs.tables.sections.notes, indices(rows["section"]), notes)
    carry(steel.notes, place, notes)
    carry(shapes, place, notes)
    given = {name: values[place] for name, values in steel.fields.items()}
    fields = given | _section(rows, given, notes)
    fields |= _actions(rows, fields, notes) if loaded else {}
    grades = {name: texts[place] for name, texts in steel.grades.items()}
    walls, checks = Wall.unchecked(dict.fromkeys(Wall.specs()) | fields).rows(inputs.choices.units, grades)
    notes.not_applicable(rows["force"].is_null().to_numpy() & loaded, NO_FORCES)
    _add_checks(rows, walls, checks, grades, notes)
    return walls


def check_kind(member: str | None) -> None:
    """Refuse a ``--member`` that is not a wall."""
    if member and (kind := find_kind(member)) is not Wall:
        raise PuntalError(_ONLY_WALLS(kind=kind.kind))


def _section(rows: pl.DataFrame, given: Mapping[str, Array], notes: Notes) -> dict[str, Array]:
    """The section at the row's own end of the storey, unless the sheet gives a size."""
    strange = flags(rows["end"].is_null() & rows["location"].is_not_null())
    if strange.any():
        notes.invalid(strange, _BAD_LOCATION(value=rows["location"].str.slice(0, 40).to_numpy()))
    notes.invalid(flags(rows["rivals"] > 1), _TWO_SECTIONS)
    at_top = pl.when(pl.col("end") == "top")
    modelled = rows.select(
        "height",
        "total_height",
        length=pl.coalesce("web_length", at_top.then("width_top"), "width_bottom"),
        thickness=pl.coalesce("web_thickness", at_top.then("thickness_top"), "thickness_bottom"),
    )
    sizes = {}
    for name in modelled.columns:
        etabs, stated = modelled[name].to_numpy(), given.get(name, np.nan)
        notes.note(np.abs(stated - etabs) > 0.005 * np.abs(etabs), _OVERRIDDEN(name=name), name)
        sizes[name] = np.where(np.isnan(stated), etabs, stated)
    if "total_height" not in given:
        sizes["total_height"] = np.maximum(sizes["total_height"], sizes["height"])
    return sizes


def _actions(rows: pl.DataFrame, fields: Mapping[str, Array], notes: Notes) -> dict[str, Array]:
    shortest, longest = Wall.spec("shear_span").bounds
    moment, shear, height = rows["size_M3"].to_numpy(), rows["size_V2"].to_numpy(), fields["height"]
    note_loads(rows, notes)
    with np.errstate(all="ignore"):
        span = np.where(shear + moment == 0, height, np.clip(moment / shear, shortest, longest))
    bent = np.where(rows["storey_moment"].to_numpy() < _DOUBLE_BELOW * shear * height, "double", "single")
    stated = cast(Any, fields.get("curvature", ""))
    return {
        "axial_load": 0.0 - rows["P"].to_numpy(),
        "shear_demand": shear,
        "moment_demand": moment,
        "shear_span": span,
        "curvature": np.where(stated != "", stated, np.where(np.isnan(shear + moment + height), "", bent)),
    }


def _add_checks(rows: pl.DataFrame, walls: Wall, checks: Notes, grades: Mapping[str, Coded], notes: Notes) -> None:
    """Name what each row lacks, and add the walls' own ``checks`` where they don't just repeat that."""
    notes.not_applicable(np.isnan(walls.height + walls.length + walls.thickness), _NO_SECTION)
    sound, everyone = notes.status() < Status.NOT_APPLICABLE, np.arange(rows.height)
    blank = {name: np.isnan(getattr(walls, name)) for name in ("fc", *_STEEL)}
    blank["fc"] &= grades["fc"] == "" if "fc" in grades else True
    for amount, bars in _STEEL.items():  # bars that can't be read have a fault of their own
        blank[amount] &= getattr(walls, bars) == ""
    none, lacking = np.all([blank[name] for name in _STEEL], axis=0), np.any(list(blank.values()), axis=0)
    notes.not_applicable(none, _NO_STEEL)
    for name, where in blank.items():
        either = _EITHER(first=name, second=_STEEL[name]) if name in _STEEL else name
        notes.not_applicable(where & ~none, _LACKS(name=either), name)
    carry(checks, everyone, notes, where=sound & ~lacking)
    # A pier that is partly described still says how it was read, and all else that it needs.
    for note in carry(checks, everyone, Notes(rows.height), where=sound & lacking):
        if note.status == Status.INVALID and note.field and note.field in grades:
            notes.invalid(note.rows & (grades[note.field] != ""), note.text, note.field)
        if note.code == READ_AS or (note.status == Status.INVALID and note.field != "fc"):
            notes.not_applicable(note.rows & ~none, note.text, note.field)
