"""The strength that a given share of comparable tests exceeded. It is not a code's design strength."""

from dataclasses import dataclass
from functools import cache
from numbers import Real
from typing import Any

import numpy as np

from puntal.assessment.size_effect import at_size, note_size
from puntal.core.arrays import Array, Mask
from puntal.core.notes import Notes, Status
from puntal.core.text import Amount, PuntalError, Text
from puntal.data.stored import read_fitted
from puntal.members import Member
from puntal.methods.recommended.coverage import TESTED_SPAN, coverage_of

LEVEL = 0.95
"""The share at which the tails are calibrated."""
LEAST_TESTS, LEAST_GROUPS = 20, 4
FIELD = "design"
"""What the notes on design values have as their ``field``."""

MEANING = Text(
    "The design value is what {percent} % of comparable laboratory tests exceed. It is no code's design strength: "
    "it holds no resistance factor and no allowance for materials, workmanship or loads.",
    "El {percent} % de los ensayos comparables supera el valor de diseño. No es la resistencia de diseño de ningún "
    "reglamento: no incluye factor de resistencia ni margen por materiales, ejecución o cargas.",
)
_BAD_LEVEL = Text(
    "{name} is {value}; expected a fraction from 0.5 to 0.999, such as 0.95",
    "{name} es {value}; se espera una fracción de 0.5 a 0.999, como 0.95",
)
_NONE = Text("no design value: {why}", "sin valor de diseño: {why}")
_UNCALIBRATED = Text("this method has no calibration", "este método no tiene calibración")
_OTHER_CONSTANTS = Text(
    "it was calibrated with the method's own constants", "se calibró con las constantes propias del método"
)
_FEW = Text(
    "it needs {tests} comparable tests from {groups} research groups, and there are {have} from {of}",
    "requiere {tests} ensayos comparables de {groups} grupos de investigación, y hay {have} de {of}",
)
_OUTSIDE = Text("the member is outside the validated range", "el elemento está fuera del rango validado")
_UNTESTED_DETAIL = Text("the tests don't cover {name} = {word}", "los ensayos no cubren este caso ({name}: {word})")
_DETAILS = (
    ("lightweight", "yes"), ("interface", "roughened"), ("interface", "smooth"), ("transverse_beams", "yes"),
    ("column_continuous", "no"), ("welded_wire", "yes"), ("lap_in_hinge", "yes"),
)  # fmt: skip
_OPTIONAL_RANGES = {"beam_offset": (0.0, 0.0), "ductility": (0.0, 2.0)}
_LIMITED = Text(
    "a code limit changed the strength, and it was calibrated without those limits",
    "un límite del reglamento cambió la resistencia, y se calibró sin esos límites",
)
_NO_FLEXURE = Text("flexure was not checked, and may govern", "no se revisó la flexión, que podría regir")
_UNTESTED_FLEXURE = Text(
    "flexure governs, and too few of the tests can tell how far to trust that check",
    "rige la flexión, y muy pocos ensayos permiten saber cuánto confiar en esa revisión",
)
_CAPPED = Text(
    "design is held at the strength: this method is so conservative that the tests would allow more",
    "el valor de diseño se limita a la resistencia: el método es tan conservador que los ensayos permitirían más",
)


@dataclass(frozen=True)
class Spread:
    """Measured over predicted strength: 5 % of a new group's tests fall below ``low``, and 5 % above ``high``."""

    tests: int
    groups: int
    low: float = np.nan
    median: float = np.nan
    high: float = np.nan

    def ratio(self, share: float) -> float:
        """The ratio that ``share`` of the tests exceed; NaN if they are too few to tell.

        Each side of the median is a log-Student tail through its calibrated point, the heavier the fewer the groups.
        """
        if self.tests < LEAST_TESTS or self.groups < LEAST_GROUPS:
            return np.nan
        edge, tail = (self.low, share) if share >= 0.5 else (self.high, 1 - share)
        if abs(tail - LEVEL) < 1e-12:
            return edge
        from scipy.special import stdtrit

        stretch = stdtrit(self.groups - 1, tail) / stdtrit(self.groups - 1, LEVEL)
        return float(self.median * (edge / self.median) ** stretch)


@dataclass(frozen=True)
class Scatter:
    """One method on the tests inside its range."""

    tests: int
    groups: int
    checked: bool
    """Whether those tests had their flexure checked."""
    shear: Spread
    flexure: Spread | None = None
    """None if flexure governs too few of them."""
    below: float = np.nan
    """The share of tests below their design value when their group is left out of the calibration."""
    bundled: tuple[float, ...] = ()
    """A summary of the method's predictions for the bundled tests, which tells when this record is out of date."""
    covered: bool | None = None
    """True if the method itself flags every member that the tests don't cover."""

    def strength(self, shear: Array, flexure: Array, share: float) -> Array:
        """What ``share`` of comparable tests exceed. Each failure has its own ratio, and the lesser product governs."""
        if self.tests < tests_needed(share):
            return np.full(np.shape(shear), np.nan)
        by_shear = self.shear.ratio(share) * shear
        return np.minimum(by_shear, self.flexure.ratio(share) * flexure) if self.flexure else by_shear


def tests_needed(share: float) -> int:
    """The number of tests among which one is expected to fall beyond the value."""
    return max(LEAST_TESTS, int(np.ceil(1 / min(share, 1 - share) - 1e-6)))


def check_level(value: Any, name: str = "confidence") -> None:
    if not (isinstance(value, Real) and 0.5 <= float(value) <= 0.999):
        raise PuntalError(_BAD_LEVEL(name=name, value=value))


def scatter_of(kind: type[Member], method: str) -> Scatter | None:
    record = _stored().get(kind.kind, {}).get("methods", {}).get(method)
    if record is None:
        return None
    spreads = {name: Spread(**record[name]) for name in ("shear", "flexure") if name in record}
    return Scatter(**record | spreads | {"bundled": tuple(record["bundled"])})


def comparable(
    rows: Member, scatter: Scatter | None, shear: Array, flexure: Array, limited: Mask, refitted: bool, notes: Notes
) -> Mask:
    """The members whose calculation the calibration describes. Any other that has a strength is told why not.

    One that is unlike any test, in a way that a method's own range can't tell, becomes outside that range.
    """
    status = notes.status()
    left = status < Status.NOT_APPLICABLE

    def refuse(where: Mask | bool, why: Text) -> None:
        notes.note(left & where, _NONE(why=why), FIELD)
        np.logical_and(left, np.logical_not(where), out=left)

    if scatter is None or refitted:
        refuse(True, _OTHER_CONSTANTS if refitted else _UNCALIBRATED)
        return left
    outside = status == Status.OUTSIDE_RANGE
    gaps = [] if scatter.covered or not left.any() else list(coverage_of(type(rows)).gaps(rows))
    for gap in gaps:
        if gap.by_any_method:
            notes.outside_range(left & gap.rows, gap.why, gap.field)
            outside |= gap.rows
    refuse(outside, _OUTSIDE)
    refuse(limited, _LIMITED)
    if scatter.checked:
        refuse(np.isnan(flexure), _NO_FLEXURE)
    if not scatter.flexure:
        refuse(flexure < shear, _UNTESTED_FLEXURE)
    specs = rows.specs()
    for name, word in _DETAILS:
        if name in specs:
            refuse(getattr(rows, name) == word, _UNTESTED_DETAIL(name=name, word=word))
    optional = {name: span for name, span in _OPTIONAL_RANGES.items() if name in specs}
    for name, (low, high) in optional.items():
        with np.errstate(all="ignore"):
            values, dimension = getattr(rows, name), rows.spec(name).dimension
        why = TESTED_SPAN(name=name, low=Amount(float(low), dimension), high=Amount(float(high), dimension))
        refuse((values < low - 1e-9) | (values > high + 1e-9), why)
    for gap in gaps:
        refuse(gap.rows, gap.why)
    return left


def design_strength(
    members: Member, shear: Array, flexure: Array, scatter: Scatter | None, rows: Mask, confidence: float, notes: Notes
) -> Array:
    """For the comparable ``rows``. It is never above the strength."""
    if scatter is None:
        return np.full(notes.size, np.nan)
    design, strength = scatter.strength(*at_size(members, shear, flexure), confidence), np.fmin(shear, flexure)
    note_size(members, rows & (design > 0), notes, FIELD)
    why = _FEW(tests=tests_needed(confidence), groups=LEAST_GROUPS, have=scatter.tests, of=scatter.groups)
    notes.note(rows & np.isnan(design), _NONE(why=why), FIELD)
    notes.note(rows & (design > strength), _CAPPED, FIELD)
    return np.where(rows, np.minimum(design, strength), np.nan)


@cache
def _stored() -> dict[str, Any]:
    return read_fitted("design")
