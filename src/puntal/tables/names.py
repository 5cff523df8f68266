"""Headers as people write them, reduced to a name and a unit."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache, lru_cache

from puntal.assessment.demand import demand_field
from puntal.core.names.fields import field_name
from puntal.core.units import is_unit, unaccented
from puntal.members import KINDS, Member
from puntal.members.fields import Spec
from puntal.tables.phrases import phrase_fields

_FILLERS = {"de", "del", "la", "el", "of", "the"}
_STIRRUPS = ("estribos", "stirrups", "ties")
# What the headers of a drawing's schedule add to the fields' own names.
_ON_SCHEDULES: dict[str, dict[str, tuple[str, ...]]] = {
    "wall": {"thickness": ("thk",), "cover": ("rec", "recub")},
    "column": {
        "bar_count": ("n° barras", "n barras", "nro barras", "cant barras", "n° varillas", "no of bars"),
        "bar_diameter": ("Ø barra", "Ø barras", "φ barras", "diám barras", "bar dia", "bar size"),
        "cover": ("rec", "recub"),
    },
    "deep-beam": {"bars_v": _STIRRUPS},
    "corbel": {"bars_h": _STIRRUPS},
}


@lru_cache(maxsize=4096)
def key(name: str) -> str:
    """What is left of a name without case, accents, spaces and punctuation. A prime counts, wherever it stands."""
    primed = re.search("['′’‘´`ʹʼ]", name)
    plain = unaccented(name.replace("°", "o")).casefold()
    words = re.findall(r"[^\W_]+|[?#/]", "".join(c for c in plain if c not in "ʹʼ"))
    words = [word for word in words if word not in _FILLERS] or words
    return "".join(words).replace("rho", "ρ") + ("'" if primed else "")


def readings(header: str) -> Iterator[tuple[str, str, bool]]:
    """The ways to take a header as a name and a unit, likeliest first, and whether brackets mark that unit."""
    header = header.strip(" *:")
    if len(header) > 200:
        return
    if (
        (inner := re.fullmatch(r"(.+?)([\[(]([^\[\]()]+)[\])])(.+)", header))
        and is_unit(inner[3])
        and len(inner[3]) > 1
    ):
        header = f"{inner[1].strip()} {inner[4].strip()} {inner[2]}"  # a remark after the unit belongs to the name
    if bracketed := re.fullmatch(r"(.+?)[\s_,]*[\[({]\s*(?:(?:in|en) (?=\w))?([^\[\](){}]*?)\s*[\])}]", header):
        yield bracketed[1], bracketed[2], True
        if not is_unit(bracketed[2]):
            yield header, "", False
        return
    if signed := re.fullmatch(r"(.+?)[\s_,]*([%‰])|([%‰])[\s_]*(.+)", header):
        yield signed[1] or signed[4], signed[2] or signed[3], True
        return
    yield header, "", False
    for gap in re.finditer(r"[\s_,/]+(?:(?:in|en)[\s_]+(?=\w))?", header):
        name, rest = header[: gap.start()], re.sub(r"_per_|_por_", "/", header[gap.end() :])
        # P_n is a nominal load, not one in newtons.
        unit = next((unit for unit in (rest.replace("_", "/"), rest.replace("_", "*")) if is_unit(unit)), "n")
        if name and unit not in ("n", "o"):
            yield name, unit, False


def written_unit(header: str) -> str:
    """The unit that a header plainly gives, whatever its name."""
    return next((unit for _, unit, marked in readings(header) if is_unit(unit) and (marked or len(unit) > 1)), "")


def spellings(name: str, spec: Spec) -> list[str]:
    return [spelt for spelt in (name, *spec.aliases, spec.symbol) if spelt]


class Vocabulary:
    """Finds the fields that a name may mean."""

    def __init__(self, specs: Mapping[str, Spec], subjects: tuple[str, ...] = (), kind: str = "") -> None:
        self.specs = specs
        # A field is found under the name that messages call it by.
        names = ((name, field_name(name, kind) or ()) for name in specs if kind)
        self._proper = {key(re.sub(r"^l[oa]s ", "", proper)): [name] for name, both in names for proper in both}
        self._subjects = {key(subject) for subject in subjects}
        self._fields: dict[str, list[str]] = {}
        for name, spec in specs.items():
            for spelt in dict.fromkeys(map(key, spellings(name, spec))):
                self._fields.setdefault(spelt, []).append(name)
        self.fields = lru_cache(maxsize=4096)(self._fields_named)  # a table's headers are looked up many times

    def _fields_named(self, name: str) -> list[str]:
        """The fields that a name may mean. It may add the member ("espesor del muro") or a symbol ("Altura Hw")."""
        if found := self._fields.get(key(name)):
            named = [field for field in found if key(field) == key(name)]
            # A wall's fyt is its horizontal steel's, though fy_t is its ties'.
            spelt = [f for f in found if name.casefold() in (f, *map(str.casefold, self.specs[f].aliases))]
            return (spelt or named) if named else found
        words = [word for word in re.split(r"[\s_,()]+", name) if word]
        rest = " ".join(word for word in words if key(word) not in self._subjects)
        if len(key(rest)) > 3 and key(rest) in self._fields:
            return self._fields[key(rest)]
        for cut in range(1, min(len(words), 8)):
            first, second = (self._fields.get(key(" ".join(part)), []) for part in (words[:cut], words[cut:]))
            both = [field for field in first if field in second]
            if both and max(map(len, words)) > 2:
                return both
        return phrase_fields(rest, self.specs) or self._proper.get(key(name), [])


def vocabulary(kind: type[Member]) -> Vocabulary:
    return _vocabulary(kind.kind)


@cache
def _vocabulary(name: str) -> Vocabulary:
    kind = KINDS[name]
    specs = kind.specs() | dict([demand_field(kind)])
    for field, more in _ON_SCHEDULES.get(name, {}).items():
        specs[field] = replace(specs[field], aliases=(*specs[field].aliases, *more))
    return Vocabulary(specs, kind_names(kind), name)


def kind_names(kind: type[Member]) -> tuple[str, ...]:
    return (kind.kind, kind.label.en, kind.label.es, *kind.aliases)


def kind_named(word: str) -> type[Member] | None:
    return next((kind for kind in KINDS.values() if key(word) in map(key, kind_names(kind))), None)
