"""Cells as a drawing has them: bars, sections, grades, and lengths in feet and inches."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np
import polars as pl

from puntal.core.arrays import Array, Mask
from puntal.core.numbers import feet_and_inches
from puntal.core.text import PuntalError, Text
from puntal.core.units import AREA, LENGTH, RATIO, STRESS, SYSTEMS, unit_size
from puntal.members import Member
from puntal.members.fields import Spec
from puntal.members.notation.bars import COUNTED
from puntal.members.notation.coded import Coded
from puntal.members.notation.reading import Notation
from puntal.tables.headers import Doubt, Match
from puntal.tables.layout import DASHES, Cells
from puntal.tables.names import key

_INCH = 25.4
_THICKEST_BAR = 120.0
_CLOSEST_BARS = 36.0
_LAYERS_OR_LEGS = r"(?i)\b(capas?|caras?|cortinas?|curtains?|layers?|faces?|ramas?|legs?|e\.?f|d\.?m|doble|double)\b"
_HARMLESS = r"(?i)-?|[^\w]*|(c/|cada|por|en cada|each|per|one|un) ?(borde|extremo|end|castillo)|typ\.?|tip\.?"
_CURTAINS = {"doble": 2, "double": 2, "dm": 2, "doblemalla": 2, "ef": 2, "simple": 1, "single": 1, "sm": 1, "ms": 1}
# What practice uses, in mm and MPa.
_USUAL = {
    "concrete": ((12.0, 90.0), ("MPa", "kgf/cm2", "psi")),
    "steel": ((200.0, 720.0), ("MPa", "kgf/cm2", "psi")),
    "diameter": ((6.0, 58.0), ("mm", "cm", "in")),
    "spacing": ((50.0, 610.0), ("mm", "cm", "m", "in")),
}

_REMARK = Text(
    "column '{header}' says '{remark}', which is not a unit of length and may change what its cells mean. Take that "
    'out of the header or, if the cells say it all, give --map "{header}={field} [-]"',
    "la columna '{header}' dice '{remark}', que no es una unidad de longitud y puede cambiar lo que significan sus "
    'celdas. Quítelo del encabezado o, si las celdas lo dicen todo, indique --map "{header}={field} [-]"',
)


def coded(text: pl.Series, unit: str = "") -> Coded:
    """A column as codes into its distinct texts."""
    distinct = text.head(5000).drop_nulls().unique(maintain_order=True)
    codes = text.cast(pl.Enum(distinct), strict=False)
    if codes.null_count() > text.null_count():  # the first rows did not show them all
        distinct = text.drop_nulls().unique(maintain_order=True)
        codes = text.cast(pl.Enum(distinct))
    texts = ["" if typed in DASHES else " ".join(typed.split()) for typed in distinct]
    places = codes.to_physical().cast(pl.Int64).fill_null(len(texts)).to_numpy()
    return Coded(places, (*texts, "") if text.null_count() or not texts else tuple(texts), unit)


def drawn_texts(match: Match, notation: Notation) -> Coded:
    """Bars or sections, with what their header adds: the unit of a spacing, or the curtains."""
    column, unit = coded(match.cells.text), match.unit.rpartition("@")[2].strip()
    if unit and unit_size(unit, LENGTH):
        # Over Ø10@20, mm is the diameter's unit.
        spacings = (_outcome(notation, text, unit, "spacing") for text in column.texts)
        return column if any(spacing < _CLOSEST_BARS for spacing in spacings) else replace(column, unit=unit)
    if re.search(_LAYERS_OR_LEGS, match.unit):
        return replace(column, texts=tuple(text and f"{text} {match.unit}" for text in column.texts))
    if re.fullmatch(_HARMLESS, match.unit) or "@" in match.unit or re.fullmatch(r"(?i)b ?x ?h", match.unit):
        return column
    doubt = Doubt(_REMARK(header=match.cells.header, remark=match.unit, field=match.field))
    doubt.units = doubt.believable = ("-",)
    raise doubt.settled_by(match.cells, match.field)


def bars_for(kind: type[Member]) -> dict[str, str]:
    """Each ratio or area of steel, and the field that gives it as bars."""
    specs = kind.specs()
    amounts = (name for name, spec in specs.items() if spec.dimension in (RATIO, AREA))
    typed = {
        name: kind.alternatives.get(name, (name.replace("steel", "bars").replace("rho_top", "top_bars"),))[0]
        for name in amounts
    }
    return {name: bars for name, bars in typed.items() if bars in specs and specs[bars].notation}


def only(cells: Cells, rows: Mask) -> Cells:
    """A column with its other cells blank."""
    keep = pl.Series(rows)
    text, stored = (
        None if c is None else pl.select(pl.when(keep).then(c)).to_series() for c in (cells.text, cells.stored)
    )
    assert text is not None
    return replace(cells, text=text, stored=stored)


def readable(notation: Notation, cells: Cells, among: Mask) -> Mask:
    """The cells, ``among`` some, that are in this notation in any system of units."""
    column = coded(only(cells, among).text)
    reads = [bool(text) and any(notation.reads(text, "", units) for units in SYSTEMS) for text in column.texts]
    return np.array(column.spread(reads), dtype=bool)


def spelt_value(field: str, spec: Spec, text: str) -> float:
    """The value of a text that is no plain number, such as 10'-6", a diameter #4 or 'doble'; otherwise NaN."""
    if spec.dimension == LENGTH:
        return _diameter(text) if is_bar_diameter(field, spec) else _feet(text)
    return _CURTAINS.get(key(text), math.nan) if field.startswith("curtains") else math.nan


def spelt_values(field: str, spec: Spec, cells: Cells, among: Mask) -> Array:
    column = coded(only(cells, among).text)
    return np.array(column.spread([spelt_value(field, spec, text) for text in column.texts]), dtype=float)


def without_sign(field: str, cells: Cells) -> Cells:
    """A spacing's cells without the sign that a drawing puts before them, as in @20 or c/20."""
    if "spacing" not in field or not cells.text.head(5000).str.contains("^[@acAC]").any():
        return cells
    return replace(cells, text=cells.text.str.replace(r"^(?i:@|c ?/|a|cada)\s*([\d.,])", "${1}"))


def evident_unit(field: str, spec: Spec, values: Array, beside_grades: bool) -> str:
    """The only unit in which a bar's diameter or spacing, or a stress among grades, is usual; or nothing."""
    if spec.grades and beside_grades:
        what = "concrete" if field == "fc" else "steel"
    elif spec.dimension == LENGTH and (is_bar_diameter(field, spec) or "spacing" in field):
        what = "spacing" if "spacing" in field else "diameter"
    else:
        return ""
    (low, high), units = _USUAL[what]
    values, sizes = values[values != 0], _sizes(units, spec)
    usual = [unit for unit, size in sizes.items() if ((values * size >= low) & (values * size <= high)).all()]
    return usual[0] if len(usual) == 1 else ""


def is_bar_diameter(field: str, spec: Spec) -> bool:
    return "diameter" in field and spec.bounds[1] <= _THICKEST_BAR


def _sizes(units: tuple[str, ...], spec: Spec) -> Mapping[str, float]:
    return {unit: unit_size(unit, STRESS if spec.grades else LENGTH) or math.nan for unit in units}


def _outcome(notation: Notation, text: str, unit: str, part: str) -> float:
    with suppress(PuntalError):
        return float(getattr(notation.read(text, unit), part))
    return math.nan


def _feet(text: str) -> float:
    inches = feet_and_inches(text)
    return math.nan if inches is None else inches * _INCH


def _diameter(text: str) -> float:
    if not text or text[0].isdigit():
        return _feet(text if text.endswith(('"', "in")) or "/" not in text else f'{text}"')
    one_bar = _outcome(COUNTED, f"1{text}", "", "count") == 1
    return _outcome(COUNTED, f"1{text}", "", "diameter") if one_bar else math.nan
