"""A sheet to fill in, with one example row."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, product
from pathlib import Path
from typing import TypeAlias, get_args

import polars as pl

from puntal.assessment.demand import demand_field
from puntal.core.files import atomic, check_output
from puntal.core.style import Style
from puntal.core.text import Language, PuntalError, Text
from puntal.core.units import FORCE, STRESS, SYSTEMS, Dimension, System
from puntal.members import Member
from puntal.tables.as_drawn import AS_DRAWN, IN_INCHES
from puntal.tables.drawn import bars_for
from puntal.tables.grid import Grid
from puntal.tables.names import kind_named, vocabulary
from puntal.tables.sources import read_grids
from puntal.tables.wording import HEADERS
from puntal.tables.writing import SUFFIXES, write_frame

_GUIDE = (
    Text("column", "columna"),
    Text("required", "obligatoria"),
    Text("meaning", "significado"),
    Text("other names", "otros nombres"),
)
_EXISTS = Text(
    "{path} already exists and may hold your work; choose another name, or give --overwrite to replace it",
    "{path} ya existe y puede contener su trabajo; elija otro nombre, o indique --overwrite para reemplazarlo",
)
_MORE = Text(
    "Add any column below that the sheet lacks.", "Agregue cualquier columna de esta lista que falte en la hoja."
)
_ADVICE = Text(
    "One member to a row. Replace the example; leave blank what you don't know. You may change a unit in its header.",
    "Un elemento por fila. Reemplace el ejemplo; deje vacío lo que no sepa. Puede cambiar la unidad en el encabezado.",
)
_BARS_OR_RATIOS = Text(
    "Give the steel as ratios and areas, or as bars typed from the drawing, and leave the other columns blank.",
    "Dé el acero en cuantías y áreas, o en barras escritas como en el plano, y deje vacías las otras columnas.",
)
# Scripts fill templates by their headers and their order, so those of the release stay.
_RELEASED_HEADERS = {("column", "shear_demand"): "v_demand"}

Titles: TypeAlias = Mapping[str, str]
"""What a sheet calls its columns, by their keys. It may leave any out."""


def titles_of(kind: type[Member], lang: Language, as_drawn: bool) -> Titles:
    """Scripts fill the released templates by their headers, so only the drawn ones have theirs in Spanish."""
    if lang != "es" or not as_drawn:
        return {}
    style = Style(lang).about(kind.kind)
    return {"member": HEADERS["member"].es} | {name: style.field(name) for name in vocabulary(kind).specs}


def retitled(header: str, titles: Titles) -> str:
    name, bracket, unit = header.partition(" [")
    return titles.get(name, name) + bracket + unit


def template_frame(
    kind: type[Member], units: System = "si", lang: Language = "en", as_drawn: bool = False
) -> pl.DataFrame:
    """The example's steel is in ratios, with blank columns for bars last. Fields that few jobs need are in the guide.

    ``as_drawn``, it asks for what the code's check needs, as a drawing and an analysis give it.
    """
    titles, specs = titles_of(kind, lang, as_drawn), vocabulary(kind).specs
    word = Style(lang).choice if titles else str
    columns = [pl.Series("id", [Text("example", "ejemplo").render(lang)]), pl.Series("member", [word(kind.kind)])]
    values = AS_DRAWN[kind.kind].example if as_drawn else kind.example
    for name in AS_DRAWN[kind.kind].fields if as_drawn else _released_fields(kind):
        spec, value = specs[name], values.get(name)
        if spec.is_text:
            typed = value and (word(str(value)) if spec.choices else IN_INCHES[str(value)] if units == "us" else value)
            columns.append(pl.Series(name, [typed], pl.String))
        else:
            number = None if value is None else _example_number(float(value), spec.dimension, units, as_drawn)
            title = name if as_drawn else _RELEASED_HEADERS.get((kind.kind, name), name)
            columns.append(pl.Series(spec.dimension.header(title, units), [number], pl.Float64))
    return pl.DataFrame(columns).rename(lambda header: retitled(header, titles))


def template_guide(
    kind: type[Member], units: System = "si", lang: Language = "en", needed: Sequence[str] = ()
) -> pl.DataFrame:
    """What each column means, and what else it may be called."""
    rows = [
        (
            spec.dimension.header(name, units),
            Text("yes", "sí").render(lang) if spec.required or name in needed else "",
            spec.label.render(lang),
            ", ".join(alias for alias in spec.aliases if name in vocabulary(kind).fields(alias)),
        )
        for name, spec in vocabulary(kind).specs.items()
    ]
    return pl.DataFrame(rows, schema=[title.render(lang) for title in _GUIDE], orient="row")


def retitled_guide(guide: pl.DataFrame, titles: Titles) -> pl.DataFrame:
    """A column's key, which errors and ``--map`` use, becomes the first of its other names."""
    rows = [
        (retitled(header, titles), *rest, ", ".join(filter(None, (header.partition(" [")[0], others))))
        for header, *rest, others in guide.rows()
    ]
    return pl.DataFrame(rows, schema=guide.columns, orient="row") if titles else guide


def write_template(
    kind: type[Member], path: Path, units: System = "si", lang: Language = "en", as_drawn: bool = False
) -> None:
    frame, titles = template_frame(kind, units, lang, as_drawn), titles_of(kind, lang, as_drawn)
    advice = [_ADVICE, _MORE] if as_drawn else [_ADVICE, _BARS_OR_RATIOS, _MORE]
    write_form(frame, kind, path, kind.label, advice, template_guide(kind, units, lang), lang, titles)


def write_form(
    frame: pl.DataFrame,
    kind: type[Member],
    path: Path,
    name: Text,
    advice: Sequence[Text],
    guide: pl.DataFrame,
    lang: Language,
    titles: Titles,
    pictures: Mapping[str, Sequence[bytes]] | None = None,
) -> None:
    """A sheet of ``kind``'s fields, headed by ``titles``. A workbook also has drop-down lists, advice and a guide."""
    check_output(path, SUFFIXES)
    if path.suffix.lower() != ".xlsx":
        write_frame(frame, path, lang=lang)
        return
    from puntal.tables.excel import write_workbook

    word, guide = Style(lang).choice if titles else str, retitled_guide(guide, titles)
    choices = {
        retitled(key, titles): list(map(word, spec.choices)) for key, spec in kind.specs().items() if spec.choices
    }
    choices = {header: words for header, words in choices.items() if header in frame.columns}
    with atomic(path) as scratch:
        about = [*([advice_in(line, titles).render(lang)] for line in advice), [], guide.columns, *guide.rows()]
        write_workbook(frame, scratch, name.render(lang), about, lang, choices, pictures)


def advice_in(advice: Text, titles: Titles) -> Text:
    """With the sheet's own headers in place of the keys that its Spanish quotes."""
    return replace(advice, es=re.sub(r"'(\w+)'", lambda key: f"'{titles.get(key[1], key[1])}'", advice.es))


def refuse_filled(path: Path, *forms: pl.DataFrame) -> None:
    """Refuse to replace a file, unless it is empty, an unedited template, or an unedited one of ``forms``."""
    if not path.is_file() or not path.stat().st_size:
        return
    try:
        there = [grid for grid in read_grids(path) if grid.text and not grid.is_guide]
    except PuntalError:
        there = []
    if len(there) != 1 or not any(_cells(there[0]) == _cells(read_grids(f)[0]) for f in chain(forms, _usual(there[0]))):
        raise PuntalError(_EXISTS(path=str(path)))


def _usual(grid: Grid) -> Iterator[pl.DataFrame]:
    """The templates of the kind that a sheet's first row names."""
    if grid.height == 2 and (kind := kind_named("".join(grid.row(1)[1:2]))):
        yield from (template_frame(kind, *each) for each in product(SYSTEMS, get_args(Language), (False, True)))


def _cells(grid: Grid) -> list[list[str]]:
    return [[(cell or "").removeprefix("'").removesuffix(".0") for cell in column] for column in grid.text]


def _released_fields(kind: type[Member]) -> list[str]:
    """The usual fields, and then the bars that may stand for their ratios."""
    bars = {name: others[0] for name, others in kind.alternatives.items()} | bars_for(kind)
    typed = {name for name, spec in kind.specs().items() if spec.notation and "section" not in name}
    rare = set(kind.occasional) - {demand_field(kind)[0]}
    usual = [name for name in vocabulary(kind).specs if name not in rare]
    return list(dict.fromkeys([*usual, *(bars[name] for name in usual if bars.get(name) in typed)]))


def _example_number(value: float, dimension: Dimension, units: System, round_off: bool) -> float:
    """Rounded off, 28 MPa is 280 kgf/cm2 or 4000 psi, as its readers would write it."""
    shown = value / dimension.scale(units)
    if round_off and units == "mks" and dimension.force_power:
        shown *= FORCE.scale("mks") / 1e4  # as if a tonne were 10 kN
    digits = (1 if dimension == STRESS else 2) if round_off and units == "us" else 6
    return float(f"{shown:.{digits}g}")
