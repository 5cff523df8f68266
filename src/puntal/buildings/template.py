"""The reinforcement sheet of an export, ready to fill in."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import polars as pl

from puntal.buildings.columns import column_places
from puntal.buildings.export import Export
from puntal.buildings.inputs import open_export
from puntal.buildings.legs import Leg, read_plans
from puntal.buildings.outline import nodes_of
from puntal.buildings.places import listed, places_of
from puntal.buildings.reinforcement import FROM_FORCES
from puntal.buildings.sheet_layout import DRAWN, REMINDER
from puntal.buildings.sketches import Sketch, sketch_images
from puntal.core.text import Language, Text, Verbatim, figure
from puntal.core.units import LENGTH, System
from puntal.members import Column, Member, Wall
from puntal.tables.numbers import Mark
from puntal.tables.reading import stated_choices
from puntal.tables.sources import Source
from puntal.tables.templates import Titles, retitled, template_guide, titles_of, write_form

SHEET = Text("reinforcement", "refuerzo")
# Scripts fill a template by position, so new columns go last.
FIELDS = (
    "fc", "rho_v", "fy_v", "rho_h", "fy_h", "boundary_steel", "fy_boundary", "boundary_length", "boundary_width",
    "bars_v", "bars_h", "boundary_bars", "ties", "thickness", "cover", "design_drift",
)  # fmt: skip
_DRAWN_FIRST = (
    "fc", "bars_v", "bars_h", "boundary_bars", "ties", "fy_v", "fy_h", "fy_boundary", "boundary_length",
    "boundary_width", "cover", "design_drift", "thickness",
)  # fmt: skip
_OF_COLUMNS = ("bars", "tie_legs_3", "fy_l", "fy_t", "clear_height", "face_bars")
_NEEDED = ("fc", "bars_v", "bars_h", "boundary_bars", "fy_v", "fy_h", "fy_boundary")
_IN_SPANISH = {
    "story": "piso", "pier": "muro", "column": "columna", "ties": "estribos",
    "clear_height": "altura libre de la columna",  # a bare altura libre is a pier's height too
}  # fmt: skip
ADVICE = (
    Text(
        "Type each pier's bars as drawn (2Ø8@20 cm in the web, 6Ø16 at one end), or else their ratios and area. "
        "Write 0 for steel that is absent: a blank is not zero.",
        "Escriba las barras de cada muro como en el plano (2Ø8@20 cm en el alma, 6Ø16 en un borde), o sus cuantías y "
        "su área. Escriba 0 si no hay acero: una celda vacía no es cero.",
    ),
    Text(
        "A row may cover many: story can be *, a range (Story1..Story5) or a list, and pier * or a list (P1, P2).",
        "Una fila puede cubrir varios: 'story' admite *, un rango (Piso1..Piso5) o una lista, y 'pier', * o una lista "
        "(M1, M2).",
    ),
    Text(
        "A blank cell takes its value from a wider row, so a row of * and * can give fc and fy to every pier.",
        "Una celda vacía toma el valor de una fila más amplia: una fila con * y * da fc y fy a todo el edificio.",
    ),
    Text(
        "The ETABS column is only a reminder: the sizes are read from the export. Give thickness, that of the web, "
        "only for a pier of several legs.",
        "La columna ETABS es solo un recordatorio: las dimensiones se leen de la exportación. Indique 'thickness', el "
        "espesor del alma, solo en un muro de varias alas.",
    ),
)
_COLUMN_ADVICE = (
    Text(
        "A row with a name under column describes the columns of that section: fc, bars (all of them, 8Ø20), ties "
        "(3Ø10@10 cm, with the legs along axis 2), tie_legs_3 (the legs along axis 3), face_bars (the bars on a face "
        "as long as the width), fy_l, fy_t and cover.",
        "Una fila con un nombre bajo 'column' describe las columnas de esa sección: 'fc', 'bars' (todas, 8Ø20), 'ties' "
        "(3Ø10@10 cm, con las ramas según el eje 2), 'tie_legs_3' (las ramas según el eje 3), "
        "'face_bars' (las barras de una cara tan larga como el ancho), 'fy_l', 'fy_t' y 'cover'.",
    ),
    Text(
        "For one column, add a row with its storey and label (C12). That is how a captive column gets its "
        "clear_height. A * under column covers them all.",
        "Para una sola columna, agregue una fila con su piso y etiqueta (C12). Así recibe una "
        "columna cautiva su altura "
        "libre, en 'clear_height'. Un * bajo 'column' las cubre todas.",
    ),
)
LEGS_ADVICE = Text(
    "In a pier of several legs, the web's bars run through every leg, and boundary_bars stand at each free end and "
    "corner. corner_bars gives the corners others, and bars_at any numbered point its own (1: 8Ø20 / 3: 0).",
    "En un muro de varias alas, las barras del alma recorren todas, y las de 'boundary_bars' van en cada extremo y "
    "esquina. 'corner_bars' da otras a las esquinas, y 'bars_at' las suyas a cualquier punto numerado (1: 8Ø20 / 3: "
    "0).",
)
_LEGS = Text("legs of {lengths} {unit}, with points {points}", "alas de {lengths} {unit}, con puntos {points}")
_NO_SECTION = Text("no section", "sin sección")
_IN_COLUMNS = Text("columns {name}: {sizes}, in {count}: {names}", "columnas {name}: {sizes}, en {count}: {names}")
_SKETCHES = Text("sketches", "croquis")


class Template(NamedTuple):
    frame: pl.DataFrame
    """A row for each pier and storey, and then for each section of concrete columns."""
    sketches: Sequence[Sketch]
    titles: Titles

    @property
    def sheet(self) -> pl.DataFrame:
        """The frame under the headers that its user reads."""
        return self.frame.rename(lambda header: retitled(header, self.titles))

    @property
    def advice(self) -> list[Text]:
        return [*ADVICE, *([LEGS_ADVICE] if self.sketches else ()), *(_COLUMN_ADVICE if "column" in self.frame else ())]


def read_template(
    export: Source | Sequence[Source],
    units: System = "si",
    lang: Language = "en",
    decimal: Mark | None = None,
    drawn: bool = False,
) -> Template:
    """``drawn`` puts the bars before the ratios. A material's name is never taken for its strength."""
    tables = open_export(export, stated_choices(None, units, None, decimal, None), frames=True)
    places = places_of(tables)
    flanged = {place: plan.legs for place, plan in read_plans(tables, places).items() if len(plan.legs) > 1}
    reminders = [
        f"{_legs(flanged[place], units, lang) if place in flanged else _sizes(sizes, units, lang)}  {material or ''}"
        for place, material, *sizes in places["place", "material", "width_bottom", "thickness_bottom"].rows()
    ]
    frame = places.select("story", "pier", pl.Series(REMINDER, reminders, pl.String).str.strip_chars())
    fields = [*_DRAWN_FIRST, *FIELDS] if drawn else FIELDS
    frame = frame.with_columns(_blank(Wall, name, units) for name in dict.fromkeys(fields))
    if flanged:
        frame = frame.with_columns(pl.lit(None, pl.String).alias(name) for name in ("corner_bars", "bars_at"))
    if (sections := _column_sections(tables, places, units, lang)).height:
        frame = pl.concat(
            [frame, sections.with_columns(_blank(Column, name, units) for name in _OF_COLUMNS)], how="diagonal"
        )
        frame = frame.select("story", "pier", "column", pl.exclude("story", "pier", "column")) if drawn else frame
    return Template(frame, _sketches(places, flanged), _titles(lang, drawn))


def write_reinforcement(template: Template, path: Path, units: System = "si", lang: Language = "en") -> None:
    """A workbook also has the sketches."""
    name = pl.first().str.split(" ").list.first()
    guide = template_guide(Wall, units, lang, _NEEDED)
    if "column" in template.frame:
        own = template_guide(Column, units, lang, ("bars", "fy_l", "cover"))
        guide = pl.concat([guide, own.filter(~name.is_in([*Wall.specs(), "depth", "width"]))])
    guide = guide.filter(~name.is_in(FROM_FORCES))
    sizes = name.is_in(["height", "length", "thickness"])  # the export gives them
    guide = guide.with_columns(pl.when(~sizes).then(pl.nth(1)).otherwise(pl.lit("")))
    images = sketch_images(template.sketches, units, lang) if path.suffix.lower() == ".xlsx" else []
    pictures = {_SKETCHES.render(lang): images} if images else None
    write_form(template.sheet, Wall, path, SHEET, template.advice, guide, lang, template.titles, pictures)


def _titles(lang: Language, drawn: bool) -> Titles:
    """A pier's fields have a wall's names. Piers and columns share one column of ties."""
    titles = {**titles_of(Column, lang, drawn), **titles_of(Wall, lang, drawn)}
    return titles and titles | _IN_SPANISH | {name: headers[1] for name, headers in DRAWN.items()}


def _blank(kind: type[Member], name: str, units: System) -> pl.Expr:
    spec = kind.spec(name)
    return pl.lit(None, pl.String if spec.is_text else pl.Float64).alias(spec.dimension.header(name, units))


def _sizes(sizes: Sequence[float | None], units: System, lang: Language) -> str:
    if None in sizes:
        return _NO_SECTION.render(lang)
    return " × ".join(figure((size or 0) / LENGTH.scale(units)) for size in sizes) + f" {LENGTH.unit(units)}"


def _legs(legs: Sequence[Leg], units: System, lang: Language) -> str:
    def shown(size: float) -> str:
        return figure(round(size) / LENGTH.scale(units) + 0.0)

    points = (f"{number} ({'; '.join(map(shown, node.at))})" for number, node in enumerate(nodes_of(legs), 1))
    lengths = " + ".join(shown(leg.length) for leg in legs)
    return _LEGS(lengths=lengths, unit=LENGTH.unit(units), points=", ".join(points)).render(lang)


def _column_sections(tables: Export, piers: pl.DataFrame, units: System, lang: Language) -> pl.DataFrame:
    """A column whose section is not named has a row of its own."""
    columns = column_places(tables, piers).filter(~pl.col("steel"))
    rows = []
    for (name,), own in columns.group_by(pl.coalesce("property", "column"), maintain_order=True):
        width, depth, diameter, material = own.select("width", "depth", "diameter", "material").row(0)
        sizes = f"Ø{_sizes([diameter], units, lang)}" if diameter else _sizes([width, depth], units, lang)
        sizes = f"{sizes}  {material}" if material else sizes
        rows.append(
            (
                "*",
                name,
                _IN_COLUMNS(name=Verbatim(name), sizes=sizes, count=own.height, names=listed(own["column"], 6)).render(
                    lang
                ),
            )
        )
    return pl.DataFrame(rows, dict.fromkeys(("story", "column", REMINDER), pl.String), orient="row")


def _sketches(places: pl.DataFrame, flanged: Mapping[int, Sequence[Leg]]) -> list[Sketch]:
    """The storeys in which a pier has the same legs share one."""
    alike: dict[tuple[str, str], list[int]] = {}
    for place, legs in sorted(flanged.items()):
        if all(leg.thickness > 0 for leg in legs):
            sizes = np.round([(*leg.start, *leg.end, leg.thickness) for leg in legs]) + 0.0
            alike.setdefault((places["pier"][place], str(sizes)), []).append(place)
    return [
        Sketch(f"{pier}\n{listed(places['story'].gather(own), 3)}", flanged[own[0]]) for (pier, _), own in alike.items()
    ]
