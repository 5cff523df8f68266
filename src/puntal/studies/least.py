"""The least value of one field that meets a demand.

Methods jump and are not monotonic, so nothing is bisected: every candidate is computed, and so is the answer.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, Self, TypeAlias

import numpy as np

from puntal.core.arrays import Array, Mask, Values
from puntal.core.text import Amount, PuntalError, Text
from puntal.core.units import AREA, RATIO, Dimension
from puntal.members.fields import Spec
from puntal.studies.subjects import Findings, ratio_of
from puntal.studies.variables import LARGEST, Scalar, number, plain

SAFE_FROM = "safe_from"
Capacity: TypeAlias = Literal["strength", "design", "reduced"]
CAPACITIES = {
    "strength": Text("strength", "resistencia"),
    "design": Text("design value", "valor de diseño"),
    "reduced": Text("reduced strength", "resistencia reducida"),
}
_FINE, _MOST_CANDIDATES = 100, 20_000
_USUAL: dict[Dimension | str, tuple[float, float]] = {
    RATIO: (0.0, 0.04), AREA: (0.0, 20_000.0), "thickness": (50.0, 1000.0), "width": (100.0, 2000.0),
    "fc": (10.0, 100.0),
}  # fmt: skip

_RANGE = Text(
    "give the range in which to seek {name}, from low to high, and a positive step if any",
    "indique el rango en que se busca {name}, de menor a mayor, y un paso positivo si lo hay",
)
_STEP = Text(
    "give a range and a step for {name}: each value is a whole analysis",
    "indique un rango y un paso para {name}: cada valor es un análisis",
)
_TOO_FINE = Text("that step gives over {most} values of {name}", "ese paso da más de {most} valores de {name}")
_AGAINST = Text(
    "the demand is met by one of {known}, not '{name}'", "la demanda se compara con {known}, no con '{name}'"
)
_UNMET = Text(
    "no {name} from {low} to {high} meets the demand; the greatest {capacity} is {best}, at {at}, where {mode} governs",
    "ningún valor de {name} entre {low} y {high} cumple la demanda; se alcanza a lo sumo {best} de {capacity}, con "
    "{at}, donde rige {mode}",
)
_NONE = Text(
    "the method gives no {capacity} for any {name} from {low} to {high}",
    "el método no da {capacity} con ningún valor de {name} entre {low} y {high}",
)
_GAPS = Text(
    "some values of {name} give no number, such as {at}; assess the member with it to see why",
    "algunos valores de {name} no dan un número, como {at}; evalúe el elemento con él para ver la causa",
)
_FAILS_AGAIN = Text(
    "a larger {name} does not always meet the demand: {at} does not; don't round up without checking",
    "aumentar {name} no siempre cumple la demanda: {at} no la cumple; no redondee hacia arriba sin revisar",
)
_AT_BOTTOM = Text(
    "the lowest {name} tried already meets the demand", "el menor valor probado de {name} ya cumple la demanda"
)
_MEAN = Text(
    "the demand is met by the strength without reduction factors",
    "la demanda se cumple con la resistencia sin factores de reducción",
)
_MINIMUMS = Text(
    "a code's minimums and detailing are not checked", "no se revisan los mínimos ni el detallado del reglamento"
)


@dataclass(frozen=True)
class Least:
    """Seek the least ``field``, from ``low`` to ``high``, whose capacity ``against`` reaches the demand.

    With a ``step``, only ``low``, ``low + step`` and so on are tried. ``against`` is ``strength``, ``design`` or a
    code's ``reduced`` strength.
    """

    field: str
    low: Scalar | None = None
    high: Scalar | None = None
    step: Scalar | None = None
    against: Capacity = "strength"

    def checked(self, spec: Spec, outputs: list[str], slow: bool) -> Self:
        if self.against not in (known := [name for name in CAPACITIES if name in outputs]):
            raise PuntalError(_AGAINST(known=", ".join(known), name=self.against))
        if slow and any(value is None for value in (self.low, self.high, self.step)):
            raise PuntalError(_STEP(name=self.field))
        usual = _USUAL.get(self.field) or _USUAL.get(spec.dimension) or (math.nan,) * 2
        low, high, step = (
            default if value is None else number(self.field, value, spec.dimension)
            for value, default in zip((self.low, self.high, self.step), (*usual, math.inf), strict=True)
        )
        if spec.is_text or not (high - low > 1 / LARGEST and step > 0):
            raise PuntalError(_RANGE(name=self.field), self.field)
        if (high - low) / step > _MOST_CANDIDATES:
            raise PuntalError(_TOO_FINE(most=_MOST_CANDIDATES, name=self.field), self.field)
        return replace(self, low=low, high=high, step=None if self.step is None else step)

    @property
    def candidates(self) -> Array:
        """Without a step, 100 to 1,000 round values."""
        low, high = plain(self.low), plain(self.high)
        if self.step is not None:
            return steps(low, high, plain(self.step))
        return np.union1d(steps(low, high, 10.0 ** math.floor(math.log10((high - low) / 100))), high)

    @property
    def evaluations(self) -> int:
        return len(self.candidates) + (_FINE if self.step is None else 0)

    def solve(self, at: Callable[[Array], Findings], demand: Array, spec: Spec, capacity: Dimension) -> Findings:
        """``at`` takes a row of values for each case, and gives flat results. Their ratios, if any, decide."""
        candidates, cases = self.candidates, np.arange(len(demand))

        def tried(values: Array) -> tuple[Array, Mask]:
            """The capacities, and where they meet every demand."""
            numbers = at(values).numbers
            held, ratio = numbers[self.against].reshape(values.shape), numbers.get(ratio_of(self.against))
            enough = held >= demand[:, None] if ratio is None else ratio.reshape(values.shape) <= 1
            return held, enough & np.isfinite(held)

        capacities, meets = tried(np.tile(candidates, (len(demand), 1)))
        met, first, safe = np.asarray(meets.any(axis=1)), meets.argmax(axis=1), _after_last_failure(meets)
        value = candidates[first]
        if self.step is None:
            fine = rounded(np.linspace(candidates[np.maximum(first - 1, 0)], value, _FINE + 1, axis=1)[:, 1:])
            holds = tried(fine)[1]
            value = fine[cases, np.minimum(_after_last_failure(holds), _FINE - 1)]
        computed = np.isfinite(capacities).any(axis=1)
        best = np.where(computed, np.nan_to_num(capacities, nan=-np.inf).argmax(axis=1), len(candidates) // 2)
        found = at(np.where(met, value, candidates[best])[:, None])

        def amount(values: Values | float) -> Amount:
            return Amount(values, spec.dimension)

        notes, words = found.notes, {"name": self.field, "capacity": CAPACITIES[self.against]}
        words |= {"low": amount(plain(self.low)), "high": amount(plain(self.high))}
        reached = {"best": Amount(capacities[cases, best], capacity), "at": amount(candidates[best])}
        for index, mode in enumerate(found.modes):
            notes.not_applicable(~met & computed & (found.mode == index), _UNMET(**words, **reached, mode=mode))
        blank = np.isnan(capacities) & (~met[:, None] | (np.arange(len(candidates)) == first[:, None] - 1))
        gaps = _GAPS(name=self.field, at=amount(candidates[len(candidates) - 1 - blank[:, ::-1].argmax(axis=1)]))
        notes.not_applicable(~met & computed & blank.any(axis=1), gaps)
        notes.note(met & blank.any(axis=1), gaps)
        notes.not_applicable(~computed, _NONE(**words))
        again = (~meets & (candidates > value[:, None])).argmax(axis=1)
        notes.note(met & (safe > first), _FAILS_AGAIN(name=self.field, at=amount(candidates[again])))
        notes.note(met & (first == 0), _AT_BOTTOM(name=self.field))
        notes.note(self.against == "strength", _MEAN)
        notes.note(True, _MINIMUMS)
        answers = {self.field: value, SAFE_FROM: np.where(safe == first, value, np.append(candidates, np.nan)[safe])}
        numbers = {name: np.where(met, values, np.nan) for name, values in (answers | found.numbers).items()}
        return Findings(numbers, found.modes, np.where(met, found.mode, 0), notes)


def steps(low: float, high: float, step: float) -> Array:
    return rounded(low + step * np.arange(math.floor((high - low) / step + 1e-9) + 1))


def rounded(values: np.ndarray) -> Array:
    """Round to twelve figures of the largest value, so that 0.1 + 0.2 is 0.3."""
    return np.round(values, 11 - math.floor(math.log10(np.abs(values).max() or 1)))


def _after_last_failure(meets: np.ndarray) -> np.ndarray:
    """For each row, the index from which every value meets the demand; its length if the last does not."""
    return np.where(meets.all(axis=1), 0, meets.shape[1] - meets[:, ::-1].argmin(axis=1))
