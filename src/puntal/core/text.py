"""Everything that a user reads, in English and Spanish, written side by side where it is used."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from puntal.core.names.name import Language as Language
from puntal.core.names.name import Name
from puntal.core.names.sentences import NAMING_BLANKS, Naming, spelt_out, worded
from puntal.core.units import Dimension, System

MISSING = "missing"
"""The code of a message that asks for a field, and so names its column."""
# A constant on √fc holds only in its own units. A report converts it, and any other message says which they are.
_ROOT_OF_FC = re.compile(r"(\d\.\d+ (?:λ )?)√fc")
_IN_MPA = Name(r"\1√(fc in MPa)", r"\1√(fc en MPa)")
_FORM = r"((?:[^{}|]|\{\w+\})*)"
_BY_NUMBER = re.compile(rf"\{{(\w+):{_FORM}\|{_FORM}\}}")


def figure(value: float, digits: int = 4) -> str:
    """A number to ``digits`` significant figures, without an exponent at everyday sizes."""
    return f"{value:.0f}" if 10**digits - 0.5 <= abs(value) < 1e9 else f"{value:.{digits}g}"


@dataclass(frozen=True)
class Amount:
    """A value in N and mm that a message shows in the reader's units."""

    value: Any
    dimension: Dimension

    def render(self, units: System = "si") -> str:
        return f"{figure(self.value / self.dimension.scale(units) + 0.0)} {self.dimension.unit(units)}".strip()


class Verbatim(str):
    """A user's own text, such as a list of ids, in a blank that might otherwise be taken for our identifiers."""


@dataclass(frozen=True)
class Text:
    """A message in both languages. Calling it fills its ``{blanks}`` with words, numbers, amounts or other texts.

    A blank filled with an array differs from member to member: ``at`` picks one. The words are only for people:
    logic reads ``code``.

    Words that agree with a count give their singular and plural: ``{count} {count:row|rows}``. Either may be empty
    or hold blanks, as in ``{count:It fails|{count} of them fail}``.
    """

    en: str
    es: str
    values: Mapping[str, Any] = field(default_factory=dict, hash=False)
    code: str = ""
    plain: "Text | None" = None
    """For reports and the page, where dropping the advice on flags would spoil the message. It has the same blanks."""

    def __call__(self, **values: Any) -> "Text":
        return Text(self.en, self.es, values, self.code, self.plain)

    def __str__(self) -> str:
        return self.render()

    @property
    def varies(self) -> bool:
        return any(_varies(value) for value in self.values.values())

    def at(self, row: int) -> "Text":
        return self(**{name: _pick(value, row) for name, value in self.values.items()})

    def render(self, lang: Language = "en", units: System = "si") -> str:
        """In Spanish, fields and methods have their proper names. ``Style`` has further ways to word a message."""
        return self.written(Naming(lang), units)

    def written(self, naming: Naming, units: System = "si") -> str:
        naming = naming._replace(keyed=True) if self.code == MISSING and not naming.plain else naming
        template = self.template(naming)
        values = {name: _render(value, naming, units) for name, value in self.values.items()}
        words = template.format(**values) if values else template
        return _ROOT_OF_FC.sub(_IN_MPA.render(naming.lang), words) if units != "si" and "√" in words else words

    def template(self, naming: Naming) -> str:
        """The words, with proper names in place of our identifiers, and the other blanks still to be filled."""
        own = self.plain if naming.plain and self.plain else self
        words = own.es if naming.lang == "es" else own.en
        if self.values and "|" in words:
            words = _BY_NUMBER.sub(lambda found: found[2 if _is_one(self.values[found[1]]) else 3], words)
        if (naming.lang != "es" and not naming.plain) or self._is_literal:
            return words
        words = spelt_out(words, own.en, naming)
        names = ((blank, _identifiers(value)) for blank, value in self.values.items() if blank in NAMING_BLANKS)
        return worded(words, tuple((blank, value) for blank, value in names if value), naming)

    def agrees_with(self, blank: str) -> bool:
        """Whether some words depend on the count in ``blank``."""
        return any(found[1] == blank for found in _BY_NUMBER.finditer(self.en + self.es))

    @property
    def _is_literal(self) -> bool:
        return self.en == self.es and not self.values


def as_text(words: Text | str | Amount) -> Text:
    """A plain string, such as a formula or a title, reads the same in both languages. So does an amount."""
    if isinstance(words, Amount):
        return Text("{size}", "{size}")(size=words)
    return words if isinstance(words, Text) else Text(words, words)


class PuntalError(ValueError):
    """Input that can't be used. ``text`` names the place and the cause, and ``field`` the field, if one is to blame."""

    def __init__(self, text: Text, field: str | None = None) -> None:
        super().__init__(text, field)
        self.text, self.field = text, field

    def __str__(self) -> str:
        return self.text.render()


_BAD_CHOICE = Text("{name} is '{value}'; expected {known}", "{name} es '{value}'; se espera {known}")


def check_choice(name: str, value: object, known: Sequence[str]) -> None:
    if value not in known:
        raise PuntalError(_BAD_CHOICE(name=name, value=value, known=" | ".join(known)))


def _is_one(count: Any) -> bool:
    return bool(count == ("1" if isinstance(count, str) else 1))


def _varies(value: Any) -> bool:
    if isinstance(value, Text):
        return value.varies
    return np.ndim(value.value if isinstance(value, Amount) else value) > 0


def _pick(value: Any, row: int) -> Any:
    if not _varies(value):
        return value
    if isinstance(value, Text):
        return value.at(row)
    return Amount(value.value[row], value.dimension) if isinstance(value, Amount) else value[row]


def _identifiers(value: Any) -> str:
    """A blank's string, if it may be made of our identifiers."""
    if isinstance(value, Text):
        return value.en if value._is_literal else ""
    return str(value) if isinstance(value, str) and not isinstance(value, Verbatim) else ""


def _render(value: Any, naming: Naming, units: System) -> str:
    if isinstance(value, Text):
        return value.written(naming, units)
    if isinstance(value, Amount):
        return value.render(units)
    return figure(value) if isinstance(value, float) else str(value)
