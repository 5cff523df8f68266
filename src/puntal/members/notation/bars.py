"""Bars as drawn: counted (6Ø22), in curtains (2Ø8@20) and as ties (3Ø10@20 cm)."""

import math
import re
from typing import NamedTuple

from puntal.core.numbers import plain_value
from puntal.core.text import Amount, PuntalError, Text
from puntal.core.units import AREA, LENGTH
from puntal.members.notation.reading import MILLIMETRES, NUMBER, Hints, Notation, Reading, length, settle

# ASTM A615's diameters and areas in inches, with the sizes 2, 2.5 and 12 of Latin America.
_NUMBERED = {
    2: (0.25, 0.05), 2.5: (0.3125, 0.076), 3: (0.375, 0.11), 4: (0.5, 0.20), 5: (0.625, 0.31), 6: (0.75, 0.44),
    7: (0.875, 0.60), 8: (1.0, 0.79), 9: (1.128, 1.0), 10: (1.27, 1.27), 11: (1.41, 1.56), 12: (1.5, 1.767),
    14: (1.693, 2.25), 18: (2.257, 4.0),
}  # fmt: skip
_SOFT_METRIC: dict[float, float] = {13: 4, 16: 5, 19: 6, 22: 7, 25: 8, 29: 9, 32: 10, 36: 11, 43: 14, 57: 18}
_CANADIAN = {10: (11.3, 100), 15: (16.0, 200), 20: (19.5, 300), 25: (25.2, 500), 30: (29.9, 700), 35: (35.7, 1000)}
_DIAMETERS = (3.0, 60.0)
_WEB_SPACINGS, _TIE_SPACINGS = (50.0, 610.0), (36.0, 610.0)
_MOST_BARS = 500

_FRACTION = r"(?:1[ -])?(?:1/2|[13]/4|[1357]/8|[3579]/16)(?!\d)"
_INCH = r'(?:"|in\b\.?|pulg\b\.?|plg\b)'
_SIZE = rf"(?:{_FRACTION} ?{_INCH}?|{NUMBER} ?(?:mm|cm|{_INCH})?)"
_BARS = re.compile(
    rf"(?:(?P<count>\d+)(?: ?[-x] ?| ?(?=[^\d\s.,/])| (?=\d\dm\b)))?"
    rf"(?:(?:ø ?)?(?:#|no\.?|n ?°|n\.o|nro\.?|num\.?) ?(?P<number>\d+(?:[.,]5)?)"
    rf"|ø ?(?P<size>{_SIZE})"
    rf"|(?P<letter>db|hd|[ntyhrbd]) ?(?P<metric>\d\d?)"
    rf"|(?P<canadian>[123][05])m\b"
    rf"|(?P<bare>{_FRACTION} ?{_INCH}?|{NUMBER} ?(?:mm|{_INCH}|(?=ø)))(?: ?ø)?)"
    r"(?: ?(?:@|a cada|cada|c ?/|c\.?|at|a|-|/|x) ?(?P<spacing>[\d.,].*))?"
)


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])(?:{pattern})(?![a-z])\.?")


_NOTHING = re.compile(r"0|none|no|ninguno|ninguna|sin(?: [a-z]+)?")
_DIAMETER_SIGN = _words("fi|phi|diam|dia")
_NOISE = _words(
    r"c/c|c\.a\.c|o\.?c|crs|cts|ctrs|centres|centers|typ|tip|mallas?|mesh|bars?|barras?|varillas?|vars?|vs|de|en|con|"
    r"with|vert|vertical(?:es)?|horiz|horizontal(?:es)?"
)
_LAYERS = re.compile(
    r"(?: in )?(?<![a-z\d#ø.,@/])(\d|una?|one|dos|two|tres|three) ?"
    r"(?:capas?|mallas?|cortinas?|caras?|lechos?|parrillas?|layers?|curtains?|faces?)\b"
)
_LEGS = re.compile(
    r"(?<![a-z\d#ø.,@/])(\d\d?|dos|two|tres|three|cuatro|four)[ -]?(?:ramas?|patas?|legs?|legged|r(?! ?\d))\b"
)
_SPELT = {"un": 1, "una": 1, "one": 1, "dos": 2, "two": 2, "tres": 3, "three": 3, "cuatro": 4, "four": 4}
_EACH_FACE = _words(r"e\.?f|b\.?f|[eb]/f|a/c|c/ ?cara|(?:each|both|per) faces?|(?:ambas|cada|por) caras?")
_DOUBLE = _words(r"d\.?m[vh]?|m\.?d|2 ?m(?= ?[ø#])|doble(?: capa| cortina| parrilla)?|double(?: layer| curtain)?")
_SINGLE = _words(r"s\.?m|m\.?s|simple|sencilla|single(?: layer| curtain)?|central|centrada")
_EACH_WAY = _words(r"e\.?w|b\.?w|e/w|a/s|(?:each|both) ways?|ambos sentidos|ambas direcciones")
_SPIRAL = _words("espiral(?:es)?|zunchos?|spirals?|helix|helice|esp")
_HOOPS = re.compile(
    r"(?:(?<![\d#ø.,@/])(?<![a-z])(\d\d?) ?|(?<![a-z]))(ed|estribos? dobles?|estribos?|estr?|e|c(?=ø)|"
    r"cercos?|flejes?|aros?|ties?|hoops?|stirrups?|links?|ligs?)(?![a-z])\.?"
)

_EXPECTED = Text("expected bars such as {example}", "se esperan barras como {example}")
_ONE_SPACING = Text(
    "expected one bar size and one spacing, those at the critical section, such as {example}",
    "se espera un diámetro y una separación, los de la sección crítica, como {example}",
)
_NO_SUCH_BAR = Text("there is no bar {bar}", "no existe la barra {bar}")
_WHICH_BAR = Text(
    "write #{size} for a numbered bar, or Ø{size} for mm", "escriba #{size} para el número, o Ø{size} para mm"
)
_OVERLAP = Text(
    "the bars overlap: their spacing is {spacing} and their diameter {diameter}",
    "las barras se superponen: su separación es {spacing} y su diámetro {diameter}",
)
_TWO_COUNTS = Text("it gives two different numbers of curtains or legs", "da dos números distintos de capas o ramas")
_NONE = Text("no steel", "sin acero")
_GROUP = Text("{count} {count:bar|bars} of {diameter}", "{count} barra{count:|s} de {diameter}")
_PLUS = Text("{first} + {second}", "{first} + {second}")
_IN_ALL = Text("{bars}, {area} in all", "{bars}, {area} en total")
_SPACED = Text("{diameter} bars at {spacing}", "barras de {diameter} a {spacing}")
_ONE_CURTAIN = Text("{bars}, in one curtain", "{bars}, en una capa")
_CURTAINS = Text("{bars}, in {count} curtains", "{bars}, en {count} capas")
_WITH_LEGS = Text("{bars}, with {count} {count:leg|legs}", "{bars}, con {count} rama{count:|s}")
_AS_SPIRAL = Text("a spiral of {bars}", "una espiral de {bars}")
_BOTH_WAYS = Text("{bars}, each way", "{bars}, en ambos sentidos")
_STIRRUPS = Text("{count} legs of {diameter}, {area} in all", "{count} ramas de {diameter}, {area} en total")


class _Term(NamedTuple):
    count: int | None  # type: ignore[assignment]
    diameter: float
    area: float
    spacing: float
    explicit: str
    """The bar and its spacing, with their units."""


def _counted(text: str, hints: Hints, example: str = "6Ø22, 2Ø16+2Ø12, 4#5") -> Reading:
    if _NOTHING.fullmatch(text):
        return Reading(_NONE, count=0, area=0.0)
    terms = [_term(part, hints, _WEB_SPACINGS, example) for part in re.split(r"\+|&|;| y | and |, ", text)]
    counts = [term.count or 0 for term in terms]
    if min(counts) < 1 or sum(counts) > _MOST_BARS or any(term.spacing > 0 for term in terms):
        raise PuntalError(_EXPECTED(example=example))
    bars = sorted(((term.diameter, term.area) for term in terms for _ in range(term.count or 0)), reverse=True)
    groups = [_GROUP(count=term.count, diameter=Amount(term.diameter, LENGTH)) for term in terms]
    words, area = groups[0], math.fsum(area for _, area in bars)
    for group in groups[1:]:
        words = _PLUS(first=words, second=group)
    explicit = "+".join(f"{term.count}{term.explicit}" for term in terms)
    return Reading(
        _IN_ALL(bars=words, area=Amount(area, AREA)), explicit, len(bars), bars[0][0], area, bars=tuple(bars)
    )


def _mesh(text: str, hints: Hints) -> Reading:
    if _NOTHING.fullmatch(text):
        return Reading(_NONE, area=0.0)
    stated = {_whole(word) for word in _LAYERS.findall(text)}
    text = _LAYERS.sub(" ", re.sub(r"(?<![a-z])(ef|ew)(ef|ew)\b", r"\1 \2", text))
    text, each_way = _EACH_WAY.subn(" ", text)
    text, each_face = _EACH_FACE.subn(" ", text)
    for words, count in ((_DOUBLE, 2), (_SINGLE, 1)):
        text, found = words.subn(" ", text)
        stated |= {count} if found else set()
    term = _spaced(text, hints, _WEB_SPACINGS, "2Ø8@20 cm, #4 @ 12 in EF")
    stated |= set() if term.count is None else {term.count}
    curtains = _only(stated - {1} | {2} if each_face else stated)
    echo = _in_words(term)
    if curtains > 0:
        echo = _ONE_CURTAIN(bars=echo) if curtains == 1 else _CURTAINS(bars=echo, count=int(curtains))
    reading = _reading(_BOTH_WAYS(bars=echo) if each_way else echo, term, curtains)
    return reading._replace(explicit=reading.explicit + " EW" * bool(each_way), each_way=bool(each_way))


def _ties(text: str, hints: Hints) -> Reading:
    """A leading number counts legs, as in 3Ø10, unless it counts closed ties, as in 2EØ10 and 1Ø10."""
    if _NOTHING.fullmatch(text):
        return Reading(_NONE, diameter=0.0, area=0.0)
    text, spiral = _SPIRAL.subn(" ", re.sub(r"\b(?:paso|pitch)\b", "" if "@" in text else "@", text))
    stated, closed = {_whole(word) for word in _LEGS.findall(text)}, _closed_legs(text)
    term = _spaced(_HOOPS.sub(" ", _LEGS.sub(" ", text)), hints, _TIE_SPACINGS, "3Ø10@20 cm, #3 @ 4 in")
    stated |= set() if term.count in (None, 1) else {term.count or 0}
    legs = _only(stated | {2} if spiral else stated or closed)
    if spiral:
        reading = _reading(_AS_SPIRAL(bars=_in_words(term)), term, legs)
        return reading._replace(explicit=f"spiral {term.explicit}", spiral=True)
    return _reading(_WITH_LEGS(bars=_in_words(term), count=int(legs)) if legs > 0 else _in_words(term), term, legs)


def _web(text: str, hints: Hints) -> Reading:
    """A beam's web steel: curtains, stirrups at a spacing, or a number of closed stirrups, as in a corbel."""
    if not (_HOOPS.search(_EACH_WAY.sub(" ", _EACH_FACE.sub(" ", text))) or _LEGS.search(text)):
        return _mesh(text, hints)
    term = _term(_HOOPS.sub(" ", _LEGS.sub(" ", text)), hints, _TIE_SPACINGS, "2Ø10@20 cm, 3EØ10")
    if math.isnan(term.spacing) and term.count is None and not _LEGS.search(text) and _closed_legs(text):
        legs = int(_only(_closed_legs(text)))
        echo = _STIRRUPS(count=legs, diameter=Amount(term.diameter, LENGTH), area=Amount(legs * term.area, AREA))
        return Reading(echo, f"{legs // 2}E{term.explicit}", legs, term.diameter, legs * term.area)
    reading = _ties(text, hints)
    return reading if reading.count > 0 else _ties(f"2 legs {text}", hints)


def _closed_legs(text: str) -> set[int]:
    """The legs of the closed ties that the text counts, two for each."""
    doubled = ((count, word == "ed" or "doble" in word) for count, word in _HOOPS.findall(text))
    return {2 * int(count or 1) * (1 + double) for count, double in doubled if count or double}


def _whole(word: str) -> int:
    return _SPELT.get(word) or int(word)


def _only(stated: set[int]) -> float:
    if len(stated) > 1 or 0 in stated:
        raise PuntalError(_TWO_COUNTS)
    return float(next(iter(stated), math.nan))


def _in_words(term: _Term) -> Text:
    return _SPACED(diameter=Amount(term.diameter, LENGTH), spacing=Amount(term.spacing, LENGTH))


def _reading(echo: Text, term: _Term, count: float) -> Reading:
    explicit = f"{count:.0f}{term.explicit}" if count > 0 else term.explicit
    return Reading(echo, explicit, count, term.diameter, term.area, term.spacing)


def _spaced(text: str, hints: Hints, spacings: tuple[float, float], example: str) -> _Term:
    if text.count("@") > 1 or "+" in text or re.search(r"@ ?[\d.,]+ ?[a-z]* ?/ ?[\d.,]", text):
        raise PuntalError(_ONE_SPACING(example=example))
    term = _term(text, hints, spacings, example)
    if math.isnan(term.spacing) or term.count == 0:
        raise PuntalError(_EXPECTED(example=example))
    if term.spacing <= term.diameter:
        raise PuntalError(_OVERLAP(spacing=Amount(term.spacing, LENGTH), diameter=Amount(term.diameter, LENGTH)))
    return term


def _term(text: str, hints: Hints, spacings: tuple[float, float], example: str) -> _Term:
    text = _DIAMETER_SIGN.sub("ø", text)
    text = re.sub(
        r"(\d) (?:barras?|varillas?|vars?|bars?)?\.? ?(?:de |of )?(?=\d+(?:/| ?mm))(?<=[a-z.] )", r"\1x", text
    )
    text = " ".join(re.sub(r"[()\[\]:]|,(?!\d)", " ", _NOISE.sub(" ", text)).split()).strip(" -/")
    found = _BARS.fullmatch(text)
    typed = length(found["spacing"]) if found and found["spacing"] else (math.nan, 1.0)
    if not found or typed is None:
        raise PuntalError(_EXPECTED(example=example))
    diameter, area, name, in_inches = _bar(found, hints)
    number, unit = typed
    if unit is None:
        # Bars in mm are never spaced in inches, but bars in inches are spaced in cm all over Latin America.
        units = ("mm", "cm", "m", *(["in"] if in_inches or hints.system == "us" else []))
        believable = [each for each in units if spacings[0] <= number * MILLIMETRES[each] <= spacings[1]]
        unit = settle(f"@{found['spacing']}", believable, hints)
    spacing = round(number * unit, 6)
    count = int(found["count"]) if found["count"] else None
    return _Term(count, diameter, area, spacing, f"{name}@{spacing:.10g} mm" if spacing > 0 else name)


def _bar(found: re.Match[str], hints: Hints) -> tuple[float, float, str, bool]:
    """The diameter, the area, a name that reads the same anywhere, and whether the bar is sized in inches."""
    if found["number"]:
        number = plain_value(found["number"])
        if (size := _NUMBERED.get(_SOFT_METRIC.get(number, number))) is None:
            raise PuntalError(_NO_SUCH_BAR(bar=f"#{number:g}"))
        return round(size[0] * 25.4, 6), size[1] * 25.4**2, f"#{number:g}", number not in _SOFT_METRIC
    if found["canadian"]:
        return *_CANADIAN[int(found["canadian"])], f" {found['canadian']}M", False
    if found["letter"] and int(found["metric"]) < (10 if found["letter"] == "n" else 6):
        raise PuntalError(_WHICH_BAR(size=found["metric"]))
    typed = (found["size"] or found["bare"] or found["metric"]).strip()
    number, unit = length(typed) or length(f'{typed}"') or (math.nan, 1.0)
    if unit is None:
        small = ["in"] if number == 1 else [u for u in ("cm", "in") if 6 <= number * MILLIMETRES[u] <= _DIAMETERS[1]]
        unit = 1.0 if number >= _DIAMETERS[0] else settle(f"Ø{typed}", small, Hints(system=hints.system))
    diameter = round(number * unit, 6)
    if not _DIAMETERS[0] <= diameter <= _DIAMETERS[1]:
        raise PuntalError(_NO_SUCH_BAR(bar=f"Ø{typed}"))
    return diameter, math.pi / 4 * diameter**2, f"Ø{diameter:.10g}", unit == MILLIMETRES["in"]


def _mesh_or_counted(text: str, hints: Hints) -> Reading:
    try:
        return _counted(text, hints)
    except PuntalError:
        return _mesh(text, hints)


COUNTED = Notation("bars", "6Ø22", _counted)
MESH = Notation("mesh", "2Ø8@20 cm", _mesh)
TIES = Notation("ties", "3Ø10@20 cm", _ties)
WEB = Notation("web", "2Ø10@20 cm", _web)
MESH_OR_COUNTED = Notation("mesh or bars", "2Ø10@20 cm", _mesh_or_counted)
