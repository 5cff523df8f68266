"""How a reader wants words, numbers and units written."""

import math
import re
from dataclasses import dataclass, replace
from typing import Any

from puntal.core.names.fields import CHOICES, field_name
from puntal.core.names.methods import method_title
from puntal.core.names.sentences import Naming
from puntal.core.names.symbols import spanish_symbol
from puntal.core.text import MISSING, Amount, Language, Text, as_text, figure
from puntal.core.units import ANGLE, Dimension, System

BLANK = "—"
_POWERS = str.maketrans({"2": "²", "3": "³", "4": "⁴", "*": "·"})
# A clause's number keeps its point: the first alternative matches it, so that the second can't. In our
# sentences a number with two digits before its point, such as 18.10, is a clause unless a unit follows.
_DECIMAL = re.compile(
    r"(?i:\b(?:eqs?\.|ecs?\.|table|tabla|section|sección|figure|figura|clause)|§)"
    r"\s?[\d.]+(?:(?:,| y| and| a| to) [\d.]+)*"
    r"|(?<![\w.])(\d|\d+(?=\.\d+ ?(?:%|[kMG]?Pa|[mc]?m|kN)(?!\w)))\.(\d+)(?!\.?\d)"
)
# The blanks that may be filled with a number already written to so many decimals. Any other string is someone's text.
_WRITTEN_NUMBERS = frozenset({"ratio", "percent", "error", "mean", "cov", "nsem", "seconds", "factor"})


def print_unit(unit: str) -> str:
    """kgf/cm² for kgf/cm2, and kN·m for kN*m."""
    return unit.translate(_POWERS)


@dataclass(frozen=True)
class Style:
    """A language, units and a decimal mark. It returns plain text, which the caller escapes."""

    lang: Language = "en"
    units: System = "si"
    decimal_comma: bool = False
    plain: bool = False
    """For reports and the page: messages advise no flag, and English too gives things their proper names."""
    kind: str = ""
    """The kind of member that messages are about, since a deep beam's ``height`` is not called as a wall's is."""
    keyed: bool = False
    """For errors in the terminal and in files: in Spanish, a field's name is followed by its column's."""

    def about(self, kind: str) -> "Style":
        return replace(self, kind=kind)

    def field(self, name: str) -> str:
        """A field's short name, in lower case and without an article, for a label or a table."""
        found = field_name(name, self.kind)
        return re.sub(r"^(el|la|los|las) ", "", found.render(self.lang)) if found else name

    def choice(self, word: str) -> str:
        return CHOICES[word].render(self.lang) if word in CHOICES else word

    def symbol(self, symbol: str) -> str:
        return spanish_symbol(symbol) if self.lang == "es" else symbol

    def method(self, name: str) -> str:
        """A method's or a code's proper name."""
        title = method_title(name)
        return title.render(self.lang) if title else name

    def __call__(self, text: Text) -> str:
        if text.code == MISSING and not (self.plain or self.keyed):
            return replace(self, keyed=True)(text)
        template = self.marked(text.template(self._naming))
        if not text.values:
            return template
        return template.format(**{name: self._filled(name, value) for name, value in text.values.items()})

    def name(self, label: Text) -> str:
        """A label without its leading article, for a table."""
        return re.sub(r"^(the|el|la|los|las) ", "", self(label))

    def reference(self, clause: Text | str) -> str:
        """An equation's or a table's number, which keeps its point whatever the decimal mark."""
        return as_text(clause).render(self.lang)

    def marked(self, words: str) -> str:
        """Our own words, with the reader's decimal mark in their numbers."""
        if not self.decimal_comma:
            return words
        return _DECIMAL.sub(lambda match: f"{match[1]},{match[2]}" if match[1] else match[0], words)

    def number(self, value: float, digits: int = 4) -> str:
        return self._written(value, figure(value + 0.0, digits))

    def fixed(self, value: float, decimals: int = 2) -> str:
        return self._written(value, f"{value:.{decimals}f}")

    def ratio(self, value: float) -> str:
        """A demand over its capacity, to two decimals with halves rounded up. One over 1 never reads as 1.00."""
        return self.fixed(max(value + 1e-9, 1.01) if value > 1 + 1e-9 else value + 1e-9)

    def message(self, text: Text) -> str:
        """As ``Text.render`` gives it, but for the decimal mark."""
        return self(text) if self.decimal_comma or self.plain else text.written(self._naming, self.units)

    def value(self, value: float, dimension: Dimension, digits: int = 4) -> str:
        """A value in N and mm, as a bare number in the reader's units."""
        return self.number(value / dimension.scale(self.units), digits)

    def unit(self, dimension: Dimension) -> str:
        return print_unit(dimension.unit(self.units))

    def amount(self, value: float, dimension: Dimension, digits: int = 4) -> str:
        if math.isnan(value):
            return BLANK
        space = "" if dimension == ANGLE else " "
        return f"{self.value(value, dimension, digits)}{space}{self.unit(dimension)}".strip()

    def header(self, name: Text | str, dimension: Dimension) -> str:
        words, unit = self(name) if isinstance(name, Text) else name, self.unit(dimension)
        return f"{words} [{unit}]" if unit else words

    @property
    def _naming(self) -> Naming:
        return Naming(self.lang, self.kind, self.plain, self.keyed and not self.plain)

    def _written(self, value: float, digits: str) -> str:
        if math.isnan(value):
            return BLANK
        digits = "−" + digits[1:] if digits.startswith("-") else digits.replace("inf", "∞")
        return digits.replace(".", ",") if self.decimal_comma else digits

    def _filled(self, name: str, value: Any) -> str:
        if isinstance(value, Text):
            return self(value)
        if isinstance(value, Amount):
            return self.amount(float(value.value), value.dimension)
        if isinstance(value, str) and name in _WRITTEN_NUMBERS and self.decimal_comma:
            return re.sub(r"^(-?\d+)\.(\d+)$", r"\1,\2", value)
        return self.number(value) if isinstance(value, float) else str(value)
