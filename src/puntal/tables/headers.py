"""Which column holds which field. An ambiguous header is an error that says how to fix it."""

import difflib
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import polars as pl

from puntal.assessment import demand
from puntal.core.arrays import Array
from puntal.core.hints import did_you_mean
from puntal.core.text import PuntalError, Text
from puntal.core.units import LENGTH, NUMBER, RATIO, is_unit, unit_size, with_metric_tons
from puntal.members import KINDS
from puntal.members.fields import GRADE_HEADERS, Spec
from puntal.tables.layout import DASHES, Cells
from puntal.tables.names import Vocabulary, key, readings, spellings, vocabulary, written_unit
from puntal.tables.phrases import parts_named, words_of

IGNORE = "ignore"
_WHOLE = {
    "total", "overall", "clear", "libre", "full", "gross", "nominal", "wall", "muro", "web", "alma", "column",
    "columna", "section", "seccion", "member", "elemento", "of", "the", "de", "del", "la", "concrete", "concreto",
    "hormigon",
}  # fmt: skip

_TWO_COLUMNS = Text(
    "two columns give {field}: '{first}' and '{second}'. Delete one, or set it aside with --map \"{second}=ignore\"",
    "dos columnas dan {field}: '{first}' y '{second}'. Borre una, o descártela con --map \"{second}=ignore\"",
)
_TWO_FIELDS = Text(
    "column '{header}' could be {fields}. Rename it, or say which with --map \"{header}={field}\" "
    '(or --map "{header}=ignore")',
    "la columna '{header}' puede ser {fields}. Cámbiele el nombre, o indique cuál con --map \"{header}={field}\" "
    '(o --map "{header}=ignore")',
)
_TWO_UNITS = Text(
    "column '{header}' has one unit in its header and another, {unit}, in the units row; keep one",
    "la columna '{header}' tiene una unidad en el encabezado y otra, {unit}, en la fila de unidades; deje una",
)
_MISSPELT = Text(
    "column '{header}' is not a field but looks like {field} ({label}), which no column gives. "
    'Rename it, or use --map "{header}={field}"; if it is something else, --map "{header}=ignore"',
    "la columna '{header}' no es un campo pero se parece a {field} ({label}), que ninguna columna da. "
    'Cámbiele el nombre, o use --map "{header}={field}"; si es otra cosa, --map "{header}=ignore"',
)
_BAD_MAP = Text(
    '--map takes HEADER=FIELD, such as --map "Esp=thickness" or --map "Esp=thickness [cm]", not \'{given}\'',
    '--map espera ENCABEZADO=CAMPO, como --map "Esp=thickness" o --map "Esp=thickness [cm]", no \'{given}\'',
    plain=Text("'{given}' does not pair a header with a field", "'{given}' no asocia un encabezado con un campo"),
)
_NO_FIELD = Text(
    "--map: there is no field '{name}'{hint}; puntal template KIND lists the fields",
    "--map: no existe el campo '{name}'{hint}; puntal template TIPO muestra los campos",
)


class Doubt(PuntalError):
    """A column that can't be read as it stands, and the ``--map`` that would settle it."""

    header: str = ""
    targets: tuple[str, ...] = ()
    units: tuple[str, ...] = ()
    """If its unit is in doubt, the usual ones; each system's come first."""
    believable: tuple[str, ...] = ()
    unitless: bool = False
    """Whether ``--units`` would settle it too."""
    says_no_unit: bool = False
    """Its header has no unit, or only a remark in brackets."""

    def settled_by(self, cells: Cells, *targets: str) -> "Doubt":
        self.header, self.targets = cells.header, targets
        return self


@dataclass(frozen=True, eq=False)
class Match:
    """A column, the field that it holds, and its unit as written."""

    cells: Cells
    field: str
    name: str
    unit: str


class Renames:
    """What the user says some headers mean, with ``--map``. One header may fill several fields."""

    def __init__(self, given: Mapping[str, str] | Iterable[str] = ()) -> None:
        self._roles = {"id", "member", IGNORE, *demand.NAMES, *(kind.test_field for kind in KINDS.values())}
        self._roles |= {"drift_demand", "drift_test", "yield_drift_test", "axial_drift_test"}
        self.pairs: list[tuple[str, str, str]] = []
        """Header, field and unit."""
        for entry in (f"{a}={b}" for a, b in given.items()) if isinstance(given, Mapping) else given:
            header, equals, target = (part.strip() for part in entry.rpartition("="))
            if not (header and equals):
                raise PuntalError(_BAD_MAP(given=entry))
            if not self._is_field(target) and self._is_field(header):  # accept FIELD=HEADER too
                header, target = target, header
            name, unit = self._split(target)
            if not self._is_field(target):
                known = [*self._roles, *(field for kind in KINDS.values() for field in kind.specs())]
                raise PuntalError(_NO_FIELD(name=name, hint=did_you_mean(name, known)))
            self.pairs = [pair for pair in self.pairs if pair[:2] != (header, name)]  # the later one wins
            self.pairs.append((header, name, unit))

    def replacing(self, header: str, fields: Iterable[str], unit: str) -> "Renames":
        """A copy in which ``header`` means ``fields``."""
        other, names = Renames(), _names(header)
        other.pairs = [pair for pair in self.pairs if " ".join(pair[0].split()).casefold() not in names]
        other.pairs += [(header, field, unit) for field in fields]
        return other

    def targets(self, header: str) -> list[tuple[str, str]]:
        """The fields and units given for a header, which may be named with or without its own unit."""
        if not self.pairs:
            return []
        names = _names(header)
        found = {field: unit for named, field, unit in self.pairs if " ".join(named.split()).casefold() in names}
        return list(found.items())

    def of(self, cells: Cells) -> list[tuple[str, str]]:
        return self.targets(cells.header) or self.targets(cells.title)

    @staticmethod
    def _split(target: str) -> tuple[str, str]:
        name, unit, _ = next(readings(target), (target, "", False))
        return (IGNORE if name.lower() in ("", "-", IGNORE, "ignorar") else name), unit

    def _is_field(self, target: str) -> bool:
        name = self._split(target)[0]
        return name in self._roles or any(name in kind.specs() for kind in KINDS.values())


def _names(header: str) -> set[str]:
    return {header.casefold(), *(name.casefold() for name, _, _ in readings(header))}


def meaning_of(header: str, renames: Renames) -> str | None:
    """Some field that a header may name, for any kind of member: enough to tell the header row from others."""
    if mapped := [field for field, _ in renames.targets(header) if field in _all_fields()]:
        return mapped[0]
    found = (vocabulary(kind).fields(name) for name, _, _ in readings(header) for kind in KINDS.values())
    return next((fields[0] for fields in found if fields), None)


def candidates(cells: Cells, words: Vocabulary, renames: Renames) -> list[Match]:
    """The fields that a column may hold; several if its header is ambiguous or was mapped to several."""
    if targets := renames.of(cells):
        name, written, _ = next(
            (reading for reading in readings(cells.title) if is_unit(reading[1]) or reading[1] in DASHES or reading[2]),
            (cells.title, "", False),
        )
        own = [(next(iter(words.fields(f)), f) if f.endswith("_demand") else f, unit) for f, unit in targets]
        return [
            Match(cells, f, name, unit or _stated(written, words.specs[f]) or _column_unit(cells, words.specs[f]))
            for f, unit in own
            if f in words.specs
        ]
    for name, written, marked in readings(cells.title):
        unit = written or cells.unit
        fields = words.fields(name)
        fitting = [field for field in fields if _fits(unit, words.specs[field])]
        if written and not marked and len(written) == 1:  # the t of fy_t is not a unit
            fields = fitting
        if unit and len(fitting) > 1:
            exact = [field for field in fitting if name in spellings(field, words.specs[field])]
            fitting = exact or fitting
        elif len(fitting) > 1:
            fitting = _by_case_and_size(name, cells, {field: words.specs[field] for field in fitting}) or fitting
        if fields:
            return [Match(cells, f, name, unit or _column_unit(cells, words.specs[f])) for f in fitting or fields[:1]]
    return []


def _stated(written: str, spec: Spec) -> str:
    """What brackets hold, unless it is a remark on a ratio, as in 'pL (longi. reinf.)'."""
    plain = spec.dimension in (RATIO, NUMBER) and not spec.notation
    return "" if plain and len(written) > 4 and not _is_ratio_unit(written) else written


def _is_ratio_unit(written: str) -> bool:
    return is_unit(written) or bool(re.search(r"(?i)[%‰\d]|cent|cien|mil", written))


def _column_unit(cells: Cells, spec: Spec) -> str:
    """The unit under the header or, if it suits the field, the one over its group of columns."""
    return cells.unit or (cells.group_unit if _fits(cells.group_unit, spec) and spec.dimension != NUMBER else "")


def match_columns(columns: Sequence[Cells], words: Vocabulary, renames: Renames) -> dict[str, Match]:
    """Each field's column. A filled column wins over an empty one, so kinds of member can share a table."""
    claims: dict[str, list[Match]] = {}
    for cells in columns:
        found = candidates(cells, words, renames)
        if len(found) > 1 and not renames.of(cells) and cells.filled.any():
            fields = " | ".join(match.field for match in found)
            doubt = Doubt(_TWO_FIELDS(header=cells.title, fields=fields, field=found[0].field))
            raise doubt.settled_by(cells, IGNORE if _counts_rows(_sample(cells)) else found[0].field)
        for match in found:
            claims.setdefault(match.field, []).append(match)
    return {field: _only(rivals, words.specs[field], renames) for field, rivals in claims.items()}


def refuse_misspelt(unused: Iterable[Cells], absent: Mapping[str, Spec]) -> None:
    """Catch a header that nearly names an absent field. Otherwise the field would silently take its default."""
    for cells in unused:
        scores = {field: _likeness(cells, field, spec) for field, spec in absent.items()} if cells.filled.any() else {}
        if scores and max(scores.values()) >= 0.8:
            field = max(scores, key=lambda name: scores[name])
            text = _MISSPELT(header=cells.title, field=field, label=absent[field].label)
            raise Doubt(text, field).settled_by(cells, field)


def _all_fields() -> set[str]:
    return {field for kind in KINDS.values() for field in vocabulary(kind).specs}


def _fits(unit: str, spec: Spec) -> bool:
    if spec.notation:
        return not is_unit(unit) or unit_size(unit, LENGTH) is not None
    return not unit or unit_size(with_metric_tons(unit), spec.dimension) is not None


def _sample(cells: Cells) -> Array:
    return cells.text.head(1000).str.replace(",", ".").cast(pl.Float64, strict=False).drop_nulls().to_numpy()


def _counts_rows(values: Array) -> bool:
    return bool(len(values) and values[0] in (0, 1) and values[-1] and (np.diff(values) == 1).all())


def _by_case_and_size(name: str, cells: Cells, rivals: Mapping[str, Spec]) -> list[str]:
    """Read N as a load and n as a ratio, if the values fit that reading and are not just row numbers."""
    values = _sample(cells)
    plain = [field for field, spec in rivals.items() if spec.dimension == NUMBER]
    if len(plain) != 1 or not len(values) or _counts_rows(values):
        return []
    low, high = rivals[plain[0]].bounds
    small = bool(((values >= low) & (values <= high)).all())
    exact = [field for field, spec in rivals.items() if name in spellings(field, spec)]
    return [field for field in exact if (field in plain) == small or not values.any()]


def _only(rivals: list[Match], spec: Spec, renames: Renames) -> Match:
    """Rule out a column by its unit: E [GPa] is not a second thickness, although e is the thickness's symbol."""
    rivals = [match for match in rivals if renames.of(match.cells)] or rivals
    rivals = [match for match in rivals if match.cells.filled.any()] or rivals[:1]
    rivals = [match for match in rivals if _fits(match.unit, spec) or len(key(match.name)) > 2] or rivals
    rivals = [match for match in rivals if key(match.name) not in map(key, GRADE_HEADERS)] or rivals
    first = rivals[0]
    if len(rivals) > 1:
        second = rivals[1].cells
        text = _TWO_COLUMNS(field=first.field, first=first.cells.title, second=second.title)
        # A map can't tell two columns of one name apart.
        alike = second.header.casefold() in _names(first.cells.header)
        raise PuntalError(text) if alike else Doubt(text).settled_by(second, IGNORE)
    below, dimension = first.cells.unit, spec.dimension
    overruled = any(unit for _, unit in renames.of(first.cells))
    if is_unit(below) and unit_size(below, dimension) != unit_size(first.unit, dimension) and not overruled:
        raise PuntalError(_TWO_UNITS(header=first.cells.title, unit=below))
    return first


def _likeness(cells: Cells, field: str, spec: Spec) -> float:
    unit = written_unit(cells.header)
    if not _looks_drawn(cells) if spec.notation else cells.looks_numeric == bool(spec.choices):
        return 0.0
    # The length of an end zone, or the height of an opening, is not the member's.
    if not parts_named(cells.title) <= parts_named(" ".join((*spellings(field, spec), spec.label.en, spec.label.es))):
        return 0.0
    best = 0.0
    for name, _, _ in readings(cells.title):
        typed, greek = key(name), key(re.sub("^ñ", "?", name))
        for known in map(key, spellings(field, spec)):
            if known.startswith("ρ") and re.sub(r"^(ro|r|p|\?|\ufffd)", "ρ", greek) == known and len(typed) > 1:
                best = max(best, 0.9 * _fits(unit, spec))  # ρ typed as p, or made ? or ñ by a code page
            # Beside a word that we don't know, a length or a height may be anything's.
            qualified = not spec.required or sum(word not in _WHOLE for word in words_of(name)) <= 1
            if qualified and unit and _fits(unit, spec) and key(re.split(r"[\s_(]", name)[0]) == known:
                best = max(best, 0.8)  # a symbol with a qualifier, as in N_Ed
            long_typed, long_known = typed.replace("ρ", "rho"), known.replace("ρ", "rho")
            if len(name) < 4 or len(long_known) < 3:
                continue
            ratio = _closeness(long_typed, long_known)
            if _one_slip_apart(long_typed, long_known) or (qualified and len(known) > 4 and known in typed):
                ratio = max(ratio, 0.8)
            best = max(best, ratio if _fits(unit, spec) or ratio >= 0.9 else 0.0)
    return best


@lru_cache(maxsize=4096)
def _closeness(typed: str, known: str) -> float:
    return difflib.SequenceMatcher(None, typed, known).ratio()


def _looks_drawn(cells: Cells) -> bool:
    return bool(cells.text.head(1000).str.contains(r"(?i)[Øøφϕ⌀∅@#]\s?[\d.]|^\d*[a-z]\d+-\d{2,3}\b").any())


def _one_slip_apart(typed: str, known: str) -> bool:
    """Two letters swapped, or one mistyped after the first."""
    if len(typed) != len(known):
        return False
    return sorted(typed) == sorted(known) or (typed[0] == known[0] and sum(map(str.__ne__, typed, known)) == 1)
