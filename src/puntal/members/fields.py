"""What a member's field is: its meaning, its unit, the names it goes by and the values it can take."""

from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from puntal.core.arrays import Array, Numbers, NumbersLike, QuantityLike, Where, Words, WordsLike
from puntal.core.notes import Code, Notes
from puntal.core.text import Amount, Text
from puntal.core.units import FORCE, LENGTH, MOMENT, NUMBER, RATIO, STRESS, Dimension
from puntal.members.notation.grades import CONCRETE_GRADES, STEEL_GRADES
from puntal.members.notation.reading import Notation

AXIAL_RATIOS = (-1.0, 1.5)
"""The axial loads that are believable, over fc times the area."""
GRADE_HEADERS = ("concrete grade", "concrete class", "hormigón", "concreto", "grado del hormigón", "clase de hormigón")
"""They give fc only where no column states the strength itself."""

_OUT_OF_BOUNDS = Text(
    "{name} is {value}; expected {zero}{low} to {high}{hint}",
    "{name} es {value}; se espera {zero}de {low} a {high}{hint}",
)
_OR_ZERO = Text("0, or ", "0, o ")
_BLANK = Text("{name} is blank; expected {label}", "{name} no tiene valor; se espera {label}", code=Code.MISSING)
_UNKNOWN_CHOICE = Text("{name} is '{value}'; expected {choices}", "{name} es '{value}'; se espera {choices}")
_SLIP = Text(" (is it in {unit}?)", " (¿está en {unit}?)")
_PERCENT = Text("percent", "porcentaje")
_KSI_OR_MPA = Text("ksi, or in MPa but labelled kgf/cm2", "ksi, o en MPa pero rotulado kgf/cm2")
# Units that a value out of bounds was probably meant in, by the factor that would bring it back.
_SLIPS: dict[str, tuple[tuple[Any, float], ...]] = {
    "length": ((Text("metres", "metros"), 1e3), ("cm", 10.0), ("mm", 1e-3)),
    "stress": (("kgf/cm2", 0.0980665), ("psi", 0.00689476), (_KSI_OR_MPA, 6.89476), ("MPa", 10.1972)),
    "ratio": ((_PERCENT, 0.01), (Text("fractions", "fracción"), 100.0)),
    "number": ((_PERCENT, 0.01),),
}


class Number(Protocol):
    """Tells a type checker what a numeric field takes and gives. A field that was left out is None."""

    def __get__(self, member: object, kind: object = None) -> Numbers: ...

    def __set__(self, member: object, value: QuantityLike | None) -> None: ...


class Choice(Protocol):
    """The same for a field that holds a word. Some words may be given as a truth value or a count."""

    def __get__(self, member: object, kind: object = None) -> Words: ...

    def __set__(self, member: object, value: WordsLike | NumbersLike | None) -> None: ...


class Strength(Protocol):
    """The same for a stress that may be given as a grade. It then holds the grade's stress."""

    def __get__(self, member: object, kind: object = None) -> Numbers: ...

    def __set__(self, member: object, value: QuantityLike | WordsLike | None) -> None: ...


class Drawn(Protocol):
    """The same for a field that holds bars or a section as typed."""

    def __get__(self, member: object, kind: object = None) -> Words: ...

    def __set__(self, member: object, value: WordsLike | None) -> None: ...


@dataclass(frozen=True)
class Spec:
    """One field. Bounds mark what is physically believable; each method has its own, narrower, range."""

    label: Text
    symbol: str
    """As in a calculation sheet; an underscore starts the subscript."""
    dimension: Dimension = NUMBER
    bounds: tuple[float, float] = (-np.inf, np.inf)
    aliases: tuple[str, ...] = ()
    """Other headers that mean this field: Spanish names and usual symbols."""
    required: bool = False
    """A blank here makes the member invalid."""
    may_be_zero: bool = False
    choices: dict[str, tuple[str, ...]] | None = None
    """For a field that holds a word: each word, and its other spellings in lower case."""
    notation: Notation | None = None
    """For a field that holds bars or a section as typed: how to read it. ``Member.rows`` does, and checks it."""
    grades: Notation | None = None
    """For a stress that may be typed as a grade: how to read that."""

    @property
    def is_text(self) -> bool:
        """Whether the field holds words, with an empty one for a blank, rather than numbers."""
        return self.choices is not None or self.notation is not None

    @property
    def spellings(self) -> dict[str, str]:
        """The word among the ``choices`` that each spelling stands for."""
        return {spelt: word for word, others in (self.choices or {}).items() for spelt in (word, *others)}

    def check(self, name: str, values: Array, notes: Notes, excused: Where = False) -> None:
        """Mark the given values that this field can't take. A blank is no fault in the ``excused`` rows."""
        if self.notation:
            return
        if len(values) > 1 and values.strides == (0,):  # one value for all the members is tried once
            trial = Notes(1)
            self.check(name, values[:1], trial)
            if not list(trial):
                return
        if self.choices:
            text = _UNKNOWN_CHOICE(name=name, value=values, choices=" | ".join(self.choices))
            notes.invalid(~np.isin(values, [*self.choices, ""]), text, name)
            return
        if self.required:
            notes.invalid(np.isnan(values) & ~np.asarray(excused), _BLANK(name=name, label=self.label), name)
        low, high = self.bounds
        wrong = (values < low) | (values > high)
        if self.may_be_zero:
            wrong &= values != 0
        if not wrong.any():
            return
        for unit, factor in (*_SLIPS.get(self.dimension.name, ()), (None, 0.0)):
            rows = wrong & (values * factor >= low) & (values * factor <= high) if unit else wrong
            text = _OUT_OF_BOUNDS(
                name=name,
                value=Amount(values, self.dimension),
                zero=_OR_ZERO if self.may_be_zero else "",
                low=Amount(low, self.dimension),
                high=Amount(high, self.dimension),
                hint=_SLIP(unit=unit) if unit else "",
            )
            notes.invalid(rows, text, name)
            wrong = wrong & ~rows


def _declared(en: str, es: str, symbol: str, dimension: Dimension, aliases: str, **spec: Any) -> Any:
    """Declare a field; ``aliases`` are separated by commas."""
    names = tuple(alias.strip() for alias in aliases.split(",") if alias.strip())
    return field(default=None, metadata={"spec": Spec(Text(en, es), symbol, dimension, aliases=names, **spec)})


def number(en: str, es: str, symbol: str, dimension: Dimension, aliases: str = "", **spec: Any) -> Number:
    return _declared(en, es, symbol, dimension, aliases, **spec)


def size(en: str, es: str, symbol: str, aliases: str = "", **spec: Any) -> Number:
    return number(en, es, symbol, LENGTH, aliases, **{"bounds": (50.0, 3e5), **spec})


def steel_ratio(en: str, es: str, symbol: str, aliases: str = "", **spec: Any) -> Number:
    return number(en, es, symbol, RATIO, aliases, **{"bounds": (5e-5, 0.12), "may_be_zero": True, **spec})


def yield_stress(en: str, es: str, symbol: str, aliases: str = "", **spec: Any) -> Strength:
    usual = {"bounds": (140.0, 2000.0), "may_be_zero": True, "grades": STEEL_GRADES}
    return _declared(en, es, symbol, STRESS, aliases, **usual | spec)


def count(en: str, es: str, symbol: str, aliases: str, low: float, high: float) -> Number:
    return number(en, es, symbol, NUMBER, aliases, bounds=(low, high))


def drawn(en: str, es: str, notation: Notation, aliases: str = "") -> Drawn:
    example = notation.example
    return _declared(f"{en}, as in {example}", f"{es}, como {example}", "", NUMBER, aliases, notation=notation)


def choice(en: str, es: str, choices: dict[str, tuple[str, ...]], aliases: str = "", **spec: Any) -> Choice:
    return _declared(en, es, "", NUMBER, aliases, choices=choices, **spec)


def concrete_strength(required: bool = True) -> Strength:
    aliases = "f'c, fpc, concrete strength, resistencia del concreto, resistencia del hormigón, resistencia concreto"
    aliases += ", " + ", ".join(GRADE_HEADERS)
    en, es = "the concrete's cylinder strength", "la resistencia cilíndrica del concreto"
    return _declared(en, es, "f′_c", STRESS, aliases, bounds=(5.0, 160.0), required=required, grades=CONCRETE_GRADES)


def axial_load() -> Number:
    en, es = "the axial load, compression positive", "la carga axial, positiva en compresión"
    aliases = "N, P, Nu, Pu, axial, axial force, carga axial, fuerza axial, axil, esfuerzo axil"
    return number(en, es, "N", FORCE, aliases, bounds=(-5e9, 5e9))


def axial_ratio(area_en: str = "the gross area", area_es: str = "el área bruta") -> Number:
    en, es = f"the axial load over fc times {area_en}", f"la carga axial sobre fc por {area_es}"
    aliases = "ALR, axial load ratio, razón de carga axial, relación de carga axial, razón axial, relación axial"
    aliases += ", P/(Ag f'c), P/(f'c Ag), N/(Ag f'c), N/(f'c Ag), P/Agfc, P/fcAg, N/Agfc, N/fcAg"
    return number(en, es, "n", NUMBER, aliases, bounds=AXIAL_RATIOS)


def shear_demand() -> Number:
    aliases = "cortante último, corte último, cortante mayorado, corte mayorado, factored shear"
    return number("the factored shear", "el cortante mayorado", "V_u", FORCE, aliases, bounds=(-5e9, 5e9))


def moment_demand(symbol: str) -> Number:
    aliases = "Mu, M_Ed, momento último, momento mayorado, momento actuante, factored moment"
    return number("the factored moment", "el momento mayorado", symbol, MOMENT, aliases, bounds=(-5e14, 5e14))
