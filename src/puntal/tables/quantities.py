"""A matched column as N, mm, MPa and fractions, with the cells that could not be read."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

import numpy as np

from puntal.core.arrays import Array, Indices, Mask, Values
from puntal.core.notes import Note, Status
from puntal.core.text import PuntalError, Text
from puntal.core.units import (
    FORCE,
    LENGTH,
    NUMBER,
    RATIO,
    SYSTEMS,
    Dimension,
    System,
    is_unit,
    unit_size,
    with_metric_tons,
)
from puntal.members.fields import Spec
from puntal.members.notation.coded import Coded
from puntal.tables.drawn import coded, drawn_texts, evident_unit, only, spelt_values, without_sign
from puntal.tables.grid import UNCALCULATED
from puntal.tables.headers import Doubt, Match
from puntal.tables.layout import Cells
from puntal.tables.names import key
from puntal.tables.numbers import Convention, parse_numbers
from puntal.tables.phrases import words_of

Ratios: TypeAlias = Literal["percent", "fraction"]

_NO_UNIT = Text(
    "column '{header}' has no unit. Write one in its header, as in '{header} [{unit}]', or give --units si, mks or us",
    "la columna '{header}' no tiene unidad. Escríbala en el encabezado, como '{header} [{unit}]', "
    "o indique --units si, mks o us",
)
_BAD_UNIT = Text(
    "column '{header}': '{unit}' is not a unit for {label}; use one such as {known}. "
    'If the column is something else, give --map "{header}=ignore"',
    "columna '{header}': '{unit}' no es una unidad para {label}; use una como {known}. "
    'Si la columna es otra cosa, indique --map "{header}=ignore"',
)
_TON = Text(
    "column '{header}': a ton is ambiguous, 1000 kgf or 2000 lbf. Write tonf or kip, or give --units mks for 1000 kgf",
    "columna '{header}': ton es ambiguo, 1000 kgf o 2000 lbf. Escriba tonf o kip, o indique --units mks para 1000 kgf",
)
_PERCENT_OR_FRACTION = Text(
    "column '{header}' has no unit, and {value} could be a percent or a fraction. Write '{header} [%]' for percent or "
    "'{header} [-]' for fractions, or give --ratios percent or --ratios fraction",
    "la columna '{header}' no tiene unidad, y {value} puede ser un porcentaje o una fracción. Escriba '{header} [%]' "
    "para porcentaje o '{header} [-]' para fracción, o indique --ratios percent o --ratios fraction",
)
_MAYBE_PERCENT = Text(
    "column '{header}' has no unit, and {value} could be a percent or a fraction. "
    "Write '{header} [%]' or '{header} [-]'",
    "la columna '{header}' no tiene unidad, y {value} puede ser porcentaje o fracción. Escriba '{header} [%]' o "
    "'{header} [-]'",
)
_AS_RATIO = {
    "%": Text(
        "column '{header}' has no unit: read as percent, since its values are impossible as fractions",
        "la columna '{header}' no tiene unidad: se lee como porcentaje, pues sus valores son imposibles como fracción",
        code="assumed-unit",
    ),
    "-": Text(
        "column '{header}' has no unit: read as fractions, since its values are impossible as percent",
        "la columna '{header}' no tiene unidad: se lee como fracción, pues sus valores son imposibles como porcentaje",
        code="assumed-unit",
    ),
}
_GROUPED = Text(
    "'{cell}' in column '{header}' was read as thousands, going by the other cells' decimal mark; --decimal overrides",
    "'{cell}' en la columna '{header}' se leyó como miles, según el separador decimal de las demás celdas; "
    "--decimal lo cambia",
)
_NOT_A_NUMBER = Text(
    "{name} is '{value}'; expected a number for {label}", "{name} es '{value}'; se espera un número para {label}"
)
_HEADED = Text("{header} ({key})", "'{header}' ({key})", plain=Text("{header}", "{header}"))
_UNCALCULATED = Text(
    "{name} is a formula with no saved result; open the workbook in a spreadsheet and save it",
    "{name} es una fórmula sin resultado guardado; abra el libro en una hoja de cálculo y guárdelo",
)
_ONLY_BELIEVABLE = Text(
    "column '{header}' has no unit: its numbers are read as {label} in {unit}, the only unit in which they are usual",
    "la columna '{header}' no tiene unidad: sus números se leen como {label} en {unit}, la única unidad en que son "
    "usuales",
    code="assumed-unit",
)
_CUBE_OR_CYLINDER = Text(
    "column '{header}' gives the grade {value}, which is a cube's strength in some countries; if these are cylinder "
    "strengths, write their unit in the header",
    "la columna '{header}' da el grado {value}, que en algunos países es una resistencia cúbica; si son resistencias "
    "cilíndricas, escriba su unidad en el encabezado",
)
_GRADE_WORDS = {"grade", "grado", "class", "clase"}
_MATERIALS = {"hormigon", "concreto", "concrete", "acero", "steel"}
TENSION_OR_COMPRESSION = Text(
    "{name} is '{value}', whose letter may mean tension or compression, or a unit; write tension as a negative number "
    "and compression as a positive one, and tonnes as tonf",
    "{name} es '{value}', cuya letra puede indicar tracción o compresión, o una unidad; escriba la tracción con signo "
    "negativo y la compresión con positivo, y las toneladas como tonf",
)
SENSE = r"\d\s*\(?(?:T|(?i:c|comp\w*|tens?|tensi\w+|trac\w*))\.?\)?$|\d\s*\(t\)$"
"""After an axial load, a word or letter for its sense."""


@dataclass(frozen=True)
class Habits:
    """How to read numbers that don't say it themselves."""

    convention: Convention
    units: System | None = None
    ratios: Ratios | None = None


@dataclass(frozen=True, eq=False)
class Quantity:
    """A column's values, NaN where blank or faulty. Bars and sections stay as typed, for ``Member.rows`` to read."""

    values: Any
    unit: str
    """The unit in which its bare numbers were read."""
    faults: list[Note]
    remarks: list[Text]
    assumed: bool = False
    """Whether that unit came from ``--units`` or ``--ratios``."""
    grades: Coded | None = None
    """The cells of a stress that hold a grade and no number. ``Member.rows`` takes these too."""

    @property
    def unreadable(self) -> Mask:
        return np.any([np.zeros(len(self.values), bool), *(fault.rows for fault in self.faults)], axis=0)


@np.errstate(over="ignore")  # an infinite value is out of bounds like any other
def read_quantity(match: Match, spec: Spec, habits: Habits) -> Quantity:
    if spec.choices:
        return Quantity(_words(match, spec.choices), "", [], [])
    if spec.notation:
        texts = drawn_texts(match, spec.notation)
        return Quantity(texts, texts.unit, [], [])
    if spec.grades and (grades := _only_grades(match.cells)):
        return Quantity(np.full(len(grades), np.nan), "", [], [], grades=grades)
    numbers = parse_numbers(without_sign(match.field, match.cells), habits.convention)
    values, unreadable = numbers.values, numbers.unreadable
    bare = ~np.isnan(values)
    for suffix, at in numbers.suffixes.items():
        size = _size(suffix, spec.dimension, habits.units) if suffix != "-" else None
        values[at] *= np.nan if size is None else size
        unreadable[at] |= size is None
        bare[at] = False
    grades = None
    if unreadable.any():
        worded = unreadable & (match.cells.text != UNCALCULATED).fill_null(False).to_numpy()
        values[worded] = spelt_values(match.field, spec, match.cells, worded)[worded]
        grades = coded(only(match.cells, worded).text) if spec.grades and worded.any() else None
        unreadable = unreadable & (~worded if grades else np.isnan(values))
    remarks = [_GROUPED(cell=numbers.grouped, header=match.cells.title)] if numbers.grouped else []
    unit, assumed = match.unit if match.unit != "-" or not _has_unit(spec.dimension) else "", False
    if (bare & (values != 0)).any():  # zero is zero in any unit
        try:
            if not unit:
                unit, remark = _unstated_unit(match, spec, values[bare], habits, grades)
                remarks += [remark] if remark else []
                assumed = not remark and spec.dimension != NUMBER
            size = _column_size(unit, spec, habits.units, match.cells.title)
            np.multiply(values, size, out=values, where=bare)
        except PuntalError as error:
            raise _unit_in_doubt(error, match, spec, values[bare], stated=bool(unit)) from None
    faults = []
    if match.field.startswith("axial") and (numbers.suffixes or unreadable.any()):
        sensed = _with_sense(match, unit, numbers.suffixes, habits)
        values[sensed], unreadable = np.nan, unreadable & ~sensed
        if sensed.any():
            text = TENSION_OR_COMPRESSION(name=_name(match), value=_as_typed(match, sensed))
            faults.append(Note(sensed, text, Status.INVALID, match.field))
    return Quantity(values, unit, faults + _faults(match, spec, unreadable), remarks, assumed, grades)


def _only_grades(cells: Cells) -> Coded | None:
    """A column in which no cell is a number, which need not be searched for any."""
    if cells.looks_numeric or not cells.text.count():
        return None
    grades = coded(cells.text)
    return grades if all(not text or text[0].isalpha() for text in grades.texts) else None


def _unstated_unit(
    match: Match, spec: Spec, values: Array, habits: Habits, grades: Coded | None
) -> tuple[str, Text | None]:
    """The unit of bare numbers under a header without one and, if it was inferred from them, a remark."""
    header, words = match.cells.title, set(words_of(match.name))
    if spec.dimension == RATIO and not habits.ratios:
        unit = _evident_ratio(values, spec, header)
        return unit, _AS_RATIO[unit](header=header)
    if spec.dimension == NUMBER:
        _refuse_percents(values, spec, header)
    if match.field == "fc" and words & _GRADE_WORDS and not habits.units:
        raise PuntalError(_CUBE_OR_CYLINDER(header=header, value=float(values[0])))
    # What the user states wins, unless it makes every value impossible.
    scaled = values * spec.dimension.scale(habits.units) if habits.units else np.zeros(0)
    if not ((scaled >= spec.bounds[0]) & (scaled <= spec.bounds[1])).any() and habits.units != "us":
        beside_grades = bool(grades) or words <= _MATERIALS
        if unit := evident_unit(match.field, spec, values, beside_grades):
            return unit, _ONLY_BELIEVABLE(header=header, unit=unit, label=spec.label)
    return _assumed_unit(spec.dimension, habits, header), None


def in_own_words(note: Note, match: Match, unit: str) -> Note:
    """A check's complaint about a field, reworded with the user's header and the cell as typed."""
    if note.status != Status.INVALID or note.text.values.get("name") != match.field:
        return note
    changes: dict[str, object] = {"name": _name(match)}
    if "value" in note.text.values and match.cells.filled[note.rows].all():  # otherwise bars gave the value
        changes["value"] = _as_typed(match, note.rows, "" if unit == "-" else unit)
    return replace(note, text=note.text(**{**note.text.values, **changes}))


def _with_sense(match: Match, unit: str, suffixes: Mapping[str, Indices], habits: Habits) -> Mask:
    """The cells such as 500 T or 500 C. A small t is tonnes, unless the column has another unit or some cell a c."""
    sensed = match.cells.text.str.contains(SENSE).fill_null(False).to_numpy(writable=True)
    in_other_unit = bool(unit) and _size(unit, FORCE, habits.units) != unit_size("t", FORCE)
    if "t" in suffixes and (in_other_unit or sensed.any()):
        sensed[suffixes["t"]] = True
    return sensed


def _unit_in_doubt(error: PuntalError, match: Match, spec: Spec, values: Array, stated: bool) -> Doubt:
    doubt = Doubt(error.text, error.field).settled_by(match.cells, match.field)
    dimension, (low, high), values = spec.dimension, spec.bounds, values[values != 0]
    if _has_unit(dimension):
        doubt.units = (*map(dimension.unit, SYSTEMS), *(("m",) if dimension == LENGTH else ()))
        words = re.findall(r"[^\W\d]+", match.unit)
        doubt.unitless, doubt.says_no_unit = not stated, not stated or (len(words) > 1 and not any(map(is_unit, words)))
    else:
        doubt.units = ("-", "%")
        if dimension == RATIO and match.field.startswith("rho"):  # steel outside this range is possible, but rare
            low, high = max(low, 5e-4), min(high, 0.06)
    sizes = {unit: unit_size(unit, dimension) or np.nan for unit in doubt.units}
    doubt.believable = tuple(u for u, size in sizes.items() if ((values * size >= low) & (values * size <= high)).all())
    return doubt


def _has_unit(dimension: Dimension) -> bool:
    return dimension not in (RATIO, NUMBER)


def _size(unit: str, dimension: Dimension, system: System | None) -> float | None:
    return unit_size(with_metric_tons(unit) if system == "mks" else unit, dimension)


def _column_size(unit: str, spec: Spec, system: System | None, header: str) -> float:
    if size := _size(unit, spec.dimension, system):
        return size
    if _size(unit, spec.dimension, "mks"):
        raise PuntalError(_TON(header=header))
    known = ", ".join(dict.fromkeys(map(spec.dimension.unit, SYSTEMS))) if _has_unit(spec.dimension) else "[%], [-]"
    raise PuntalError(_BAD_UNIT(header=header, unit=unit, label=spec.label, known=known))


def _assumed_unit(dimension: Dimension, habits: Habits, header: str) -> str:
    if not _has_unit(dimension):
        return "%" if dimension == RATIO and habits.ratios == "percent" else "-"
    if habits.units is None:
        raise PuntalError(_NO_UNIT(header=header, unit=dimension.si))
    return dimension.unit(habits.units)


def _evident_ratio(values: Array, spec: Spec, header: str) -> str:
    """A reading that most values force and none contradicts; one slip must not decide for a whole column."""
    low, high = spec.bounds
    values = np.abs(values[values != 0])
    as_fraction, as_percent = ((values * size >= low) & (values * size <= high) for size in (1.0, 0.01))
    for unit, this, other in (("%", as_percent, as_fraction), ("-", as_fraction, as_percent)):
        forced = (this & ~other).sum()
        if forced > (this & other).sum() and not (other & ~this).any():
            return unit
    raise PuntalError(_PERCENT_OR_FRACTION(header=header, value=float(values[np.argmax(as_fraction & as_percent)])))


def _refuse_percents(values: Array, spec: Spec, header: str) -> None:
    """Among axial ratios of 5, 10 and 15, a 1 is not the whole squash load."""
    high, values = spec.bounds[1], values[values != 0]
    if high < 2 and 0 < (values <= high).sum() < ((values > high) & (values <= 100 * high)).sum():
        raise PuntalError(_MAYBE_PERCENT(header=header, value=float(values.min())))


def _words(match: Match, choices: dict[str, tuple[str, ...]]) -> Values:
    known = {key(spelt): word for word, others in choices.items() for spelt in (word, *others)}
    cells = match.cells.text.fill_null("")
    typed = cells.unique().to_list()
    index = cells.replace_strict(typed, list(range(len(typed))), default=0).to_numpy()
    words = np.array([known.get(key(word), word[:24]) for word in typed], dtype=str)
    return np.where(match.cells.filled, words[index], "")


def _name(match: Match) -> Text | str:
    return match.name if key(match.name) == key(match.field) else _HEADED(header=match.name, key=match.field)


def _as_typed(match: Match, rows: Mask, unit: str = "") -> Values:
    cells = match.cells.text.filter(rows).fill_null("").str.slice(0, 60)
    cells = cells.str.replace(r"([0-9])$", "${1} " + unit.replace("$", "$$")) if unit else cells
    if cells.n_unique() == 1:  # one message for all the rows is far quicker than one each
        return cells[0]
    typed = np.full(len(rows), "", dtype=object)
    typed[rows] = cells.to_numpy()
    return typed


def _faults(match: Match, spec: Spec, unreadable: Mask) -> list[Note]:
    if not unreadable.any():
        return []
    formulas = unreadable & (match.cells.text == UNCALCULATED).fill_null(False).to_numpy()
    others = unreadable & ~formulas
    text = _NOT_A_NUMBER(name=_name(match), value=_as_typed(match, others), label=spec.label)
    found = ((formulas, _UNCALCULATED(name=_name(match))), (others, text))
    return [Note(rows, text, Status.INVALID, match.field) for rows, text in found if rows.any()]
