"""Each member's demands over its capacities. Every output takes its ratios from here."""

from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cache, lru_cache

import numpy as np

from puntal.assessment.axial import nominal_axial
from puntal.assessment.outcome import Outcome
from puntal.core.arrays import Array, Indices, Mask, QuantityLike, Values, Where
from puntal.core.notes import Code, Notes, Status
from puntal.core.text import Amount, PuntalError, Text
from puntal.core.units import FORCE, PRESSURE, magnitude
from puntal.members import KINDS, Joint, Member
from puntal.members.axial import AXIAL_FIELDS
from puntal.members.fields import Spec
from puntal.methods.sheet import Fact

NO_CAPACITY = 999.0
"""The ratio of a demand on a capacity of 0, and the most that any ratio reads: files can't hold infinity."""
NAMES = ("v_demand", "w_demand")
REDUCED = "reduced_strength"
"""The part in which a code's method gives its strength times the code's reduction factor."""


class _EitherSign(Spec):
    """Its bounds are those of its size: suction counts as much as pressure."""

    def check(self, name: str, values: Array, notes: Notes, excused: Where = False) -> None:
        super().check(name, np.abs(values), notes, excused)


DESIGN_PRESSURE = _EitherSign(
    Text("the design pressure", "la presión de diseño"),
    "W_u",
    PRESSURE,
    (1e-5, 0.2),
    ("design_pressure", "wu", "presión de diseño", "presión última"),
)
_ANY = ("demand", "demanda", "solicitación")
_SHEAR = Spec(
    Text("the shear demand", "la demanda de cortante"),
    "V_u",
    FORCE,
    (-5e9, 5e9),
    (
        "v_demand", "shear_demand", "V demanda", "V_Ed", "factored shear", "demanda de corte", "demanda de cortante",
        "corte último", "cortante último", "corte mayorado", "cortante mayorado", "cortante actuante",
    ),
)  # fmt: skip


_FACTS = {
    "strength": (Fact.MOMENT, Fact.COMPRESSION, Fact.TENSION),
    "reduced": (Fact.REDUCED_MOMENT, Fact.REDUCED_COMPRESSION, Fact.REDUCED_TENSION),
}

_BAD_DEMAND = Text(
    "demand is {value}; expected {label}: one number or quantity, or one for each member",
    "demand es {value}; se espera {label}: un número o una cantidad, o uno por elemento",
)
_AXIAL_FAILURE = Text(
    "fails: the axial load, {load}, is over the axial strength, {strength}",
    "no cumple: la carga axial, {load}, supera la resistencia axial, {strength}",
    code=Code.FAILS,
)
_REDUCED_AXIAL_FAILURE = Text(
    "fails: the axial load, {load}, is over the reduced axial strength, {strength}",
    "no cumple: la carga axial, {load}, supera la resistencia axial reducida, {strength}",
    code=Code.FAILS,
)
NOTHING_LEFT = Text(
    "fails: there is next to no capacity for the demand, so its ratio is written as {ratio}",
    "no cumple: casi no hay capacidad para la demanda, así que su razón se escribe como {ratio}",
    code=Code.FAILS,
)(ratio=NO_CAPACITY)
_MOMENT_UNCHECKED = Text(
    "moment_demand is not checked, as there is no flexural strength to compare it with; the ratios leave it out",
    "moment_demand no se revisa, pues no hay una resistencia a flexión con que compararlo; las razones lo omiten",
    code="moment-unchecked",
)
_TENSION_UNCHECKED = Text(
    "the net tension is not checked, as some of the steel that carries it is not given",
    "la tracción neta no se revisa, pues falta parte del acero que la resiste",
    code="tension-unchecked",
)
_BEYOND_DESIGN = Text(
    "the demand is under the unreduced strength, but over the design value that a member within the tests would get",
    "la demanda no llega a la resistencia sin reducir, pero supera el valor de diseño de un elemento cubierto por los "
    "ensayos",
    code="beyond-design",
)


class Action(IntEnum):
    """What a ratio measures."""

    NONE = 0
    SHEAR = 1
    FLEXURE = 2
    COMPRESSION = 3
    TENSION = 4
    PRESSURE = 5

    @property
    def label(self) -> Text:
        spanish = ("", "corte", "flexión", "compresión", "tracción", "presión")[self]
        return Text(self.name.lower() if self else "", spanish)


@dataclass(frozen=True, eq=False)
class Ratio:
    """The greatest of each member's demands over its capacity for it: finite, or NaN if there is nothing to judge."""

    value: Array
    governs: Indices
    """Each member's ``Action``."""


def demand_field(kind: type[Member]) -> tuple[str, Spec]:
    """The name and definition of a kind's demand. Where the codes read it as a field, that field is the demand."""
    return _demand_field(kind.kind)


def judge(outcome: Outcome, demand: Array | None = None) -> dict[str, Ratio]:
    """The ratios by ``strength``, by ``design`` value and, for a code, by ``reduced`` strength.

    ``demand`` is the shear or the pressure, if it is not the one that the outcome was evaluated with. The moment and
    the axial load are those of ``outcome.rows``. The other strengths already allow for the axial load, so it has a
    ratio of its own only where that is over 1, and then also for a member that has no other number.
    """
    loads = _Loads.of(outcome, demand)
    with np.errstate(all="ignore"):
        strength = _ratio(outcome, loads, "strength")
        ratios = {"strength": strength, "design": _by_design(outcome, loads, strength)}
        if REDUCED in outcome.parts:
            ratios["reduced"] = _ratio(outcome, loads, "reduced")
    return ratios


def demand_ratios(outcome: Outcome, demand: Array | None = None) -> dict[str, Array]:
    """The values of ``judge``."""
    return {name: ratio.value for name, ratio in judge(outcome, demand).items()}


def usage(outcome: Outcome, demand: Array | None = None) -> Ratio:
    """The ratio that ranks members and counts them as over capacity: by a code the reduced one, or else by strength."""
    with np.errstate(all="ignore"):
        return _ratio(outcome, _Loads.of(outcome, demand), "reduced" if REDUCED in outcome.parts else "strength")


def axial_usage(outcome: Outcome) -> Array:
    """The axial load over the axial strength in its direction, a code's reduced one if there is one."""
    loads = _Loads.of(outcome)
    with np.errstate(all="ignore"):
        held = _axial_strength(outcome, loads, "reduced" if REDUCED in outcome.parts else "strength")
        return np.minimum(_over(np.abs(loads.axial), held), NO_CAPACITY)


def lateral_demand(outcome: Outcome, demand: Array | None = None) -> Array:
    """The size of the shear or the pressure: as given, or else as a code derives it from the member."""
    sources = demand, outcome.demand, _field(outcome.rows, "shear_demand"), np.full(outcome.notes.size, np.nan)
    given = np.abs(next(values for values in sources if values is not None))
    return _filled(given, _fact(outcome, Fact.SHEAR_DEMAND)) if Fact.SHEAR_DEMAND in outcome.facts else given


def given_demand(member: Member, demand: QuantityLike) -> tuple[Member, Array | None]:
    """The member with ``demand`` in its field or, if its kind has none, beside it as a flat array."""
    name, spec = demand_field(type(member))
    if name in member.specs():
        return member.replace(**{name: demand}), None
    return member, checked_demand("demand", demand, spec, member.shape, _BAD_DEMAND)


def checked_demand(name: str, demand: QuantityLike, spec: Spec, shape: tuple[int, ...], unusable: Text) -> Array:
    """A user's argument as a flat array, with one value for each member."""
    try:
        values = np.broadcast_to(np.asarray(magnitude(demand, spec.dimension), dtype=float), shape).ravel()
    except (TypeError, ValueError):
        raise PuntalError(unusable(value=repr(demand)[:60], label=spec.label), name) from None
    spec.check(name, values, faults := Notes(values.size))
    for note in faults:
        raise PuntalError(note.text_at(int(note.rows.argmax())), name)
    return values


def has_demand(rows: Member, demand: Array | None = None) -> Mask | bool:
    """The members of ``Member.rows`` that were given a shear, a pressure or a moment, even of 0."""
    given: Mask | bool = False
    for values in (_field(rows, "shear_demand") if demand is None else demand, _field(rows, "moment_demand")):
        given = given if values is None else given | ~np.isnan(values)
    return given


def is_loaded(outcome: Outcome) -> bool:
    """Whether any member has a demand, or fails under its axial load alone."""
    if outcome.rows is not None and np.any(has_demand(outcome.rows, lateral_demand(outcome))):
        return True
    suspect = any(note.code in (Code.FAILS, Code.BROKEN) or note.status == Status.INVALID for note in outcome.notes)
    return suspect and bool((usage(outcome).value > 1).any())


def note_demands(outcome: Outcome, notes: Notes) -> None:
    """Say why a member fails without a strength, and flag one whose ratios leave out a demand or look too safe."""
    loads = _Loads.of(outcome)
    computed = outcome.status < Status.NOT_APPLICABLE

    def tell(where: Mask, text: Text) -> None:  # a member without a number shows only the notes of its own status
        notes.note(where & computed, text)
        for level in (Status.NOT_APPLICABLE, Status.INVALID):
            notes.add(where & (outcome.status == level), text, level)

    with np.errstate(all="ignore"):
        told = outcome.status == Status.INVALID
        for basis, text in (("strength", _AXIAL_FAILURE), ("reduced", _REDUCED_AXIAL_FAILURE)):
            if basis == "strength" or REDUCED in outcome.parts:
                held = _axial_strength(outcome, loads, basis)
                over = (np.abs(loads.axial) > held) & ~told
                tell(over, text(load=Amount(loads.axial, FORCE), strength=Amount(held, FORCE)))
                told = told | over
        given = ~(np.isnan(loads.shear) & np.isnan(loads.moment))
        if not (given.any() or outcome.notes.having(Code.BROKEN).any() or (outcome.strength == 0).any()):
            return
        ratios = judge(outcome)
        tell(np.any([ratio.value == NO_CAPACITY for ratio in ratios.values()], axis=0), NOTHING_LEFT)
        unchecked = (loads.moment > 0) & np.isnan(_moment_strength(outcome, loads, "strength"))
        notes.outside_range(computed & unchecked, _MOMENT_UNCHECKED, "moment_demand")
        if (pulled := given & computed & (loads.axial < 0)).any():
            unknown = np.isnan(_axial_strength(outcome, loads, "strength"))
            notes.outside_range(pulled & unknown, _TENSION_UNCHECKED, "axial_load")
        if outcome.scatter and outcome.confidence and "reduced" not in ratios:
            uncovered = np.isnan(ratios["design"].value) & ~np.asarray(outcome.comparable) & computed
            uncovered &= ~outcome.notes.having(Code.LIMIT_APPLIED)
            by_shear, by_flexure = _design_factors(outcome)
            shear, flexure = _lateral(outcome, loads, "strength")
            notes.outside_range(uncovered & (np.fmax(shear / by_shear, flexure / by_flexure) > 1), _BEYOND_DESIGN)


@dataclass(frozen=True, eq=False)
class _Loads:
    """NaN where not given. Only the axial load keeps its sign."""

    shear: Array
    moment: Array
    axial: Array

    @classmethod
    def of(cls, outcome: Outcome, demand: Array | None = None) -> "_Loads":
        columns = (
            lateral_demand(outcome, demand),
            _field(outcome.rows, "moment_demand"),
            _field(outcome.rows, "axial_load"),
        )
        size, faulty = outcome.notes.size, outcome.status == Status.INVALID
        shear, moment, axial = (_sized(values, size) for values in columns)
        if faulty.any():  # of an invalid member, only an axial load that is its one fault means anything
            for note in outcome.notes:
                if note.status == Status.INVALID and note.field not in AXIAL_FIELDS and note.code != Code.BROKEN:
                    axial = np.where(note.rows, np.nan, axial)
            shear, moment = np.where(faulty, np.nan, shear), np.where(faulty, np.nan, moment)
        return cls(np.abs(shear), np.abs(moment), axial)


def _field(rows: Member | None, name: str) -> Array | None:
    return getattr(rows, name) if rows is not None and name in rows.specs() else None


def _fact(outcome: Outcome, fact: Fact) -> Array:
    return _sized(outcome.facts.get(fact), outcome.notes.size)


def _sized(values: Values | None, size: int) -> Array:
    """One value for each member, NaN for None. Broadcasting is slow enough to avoid for the page's one member."""
    if values is None:
        return _blanks(size)
    return values if np.shape(values) == (size,) else np.broadcast_to(values, size)


@lru_cache(maxsize=8)
def _blanks(size: int) -> Array:
    return np.broadcast_to(np.nan, size)


def _filled(values: Array, others: Array) -> Array:
    return np.where(np.isnan(values), others, values)


def _axial_strength(outcome: Outcome, loads: _Loads, basis: str) -> Array:
    """In the direction of the load: the method's, or else the member's own nominal one."""
    pulled, (_, compression, tension) = loads.axial < 0, _FACTS[basis]
    held = np.where(pulled, _fact(outcome, tension), _fact(outcome, compression))
    if not (np.isnan(held) & (np.abs(loads.axial) > 0)).any():
        return held
    if basis == "reduced":
        return _filled(held, _axial_strength(outcome, loads, "strength"))
    squash, pull = nominal_axial(outcome.rows)
    return _filled(held, np.where(pulled, pull, squash))


def _moment_strength(outcome: Outcome, loads: _Loads, basis: str) -> Array:
    """The method's or, if it names none, its load at flexure times the shear span."""
    held = np.where(outcome.status < Status.NOT_APPLICABLE, _fact(outcome, _FACTS[basis][0]), np.nan)
    if (span := _field(outcome.rows, "shear_span")) is None or not (np.isnan(held) & (loads.moment > 0)).any():
        return held
    load = outcome.flexure if basis == "strength" else outcome.parts[REDUCED][0] + 0 * outcome.flexure
    return _filled(held, load * _filled(span, np.where(loads.shear > 0, loads.moment / loads.shear, np.nan)))


def _lateral(outcome: Outcome, loads: _Loads, basis: str) -> tuple[Array, Array]:
    """The ratios in shear and in flexure. A shear bends the member too, over its shear span."""
    shear, least = outcome.shear, outcome.strength
    if basis == "reduced":
        least = outcome.parts[REDUCED][0]
        shear = _fact(outcome, Fact.REDUCED_SHEAR)
        shear = np.where(
            np.isnan(least), np.nan, _filled(shear, np.where(outcome.flexure < outcome.shear, np.nan, least))
        )
    by_shear = _over(loads.shear, shear)
    if issubclass(outcome.member, Joint):  # its flexure is the most that the frame delivers, not what the joint holds
        return by_shear, np.full(by_shear.size, np.nan)
    by_span = np.where(least >= shear, np.nan, _over(loads.shear, least))
    if not (loads.moment >= 0).any():
        return by_shear, by_span
    return by_shear, np.fmax(by_span, _over(loads.moment, _moment_strength(outcome, loads, basis)))


def _over(demand: Array, capacity: Array) -> Array:
    return np.where((demand == 0) & (capacity == 0), 0.0, demand / capacity)


def _ratio(outcome: Outcome, loads: _Loads, basis: str) -> Ratio:
    shear, flexure = _lateral(outcome, loads, basis)
    axial = np.abs(loads.axial) / _axial_strength(outcome, loads, basis)
    failed = axial > 1
    least = outcome.strength if basis == "strength" else outcome.parts[REDUCED][0]
    loaded = (loads.shear > 0) | (loads.moment > 0) | (np.abs(loads.axial) > 0)
    broken = outcome.notes.having(Code.BROKEN) & (outcome.status == Status.NOT_APPLICABLE)
    spent = loaded & (broken | ((least == 0) & (loads.shear == 0)))
    flexure = np.where(spent & ~np.isinf(shear), np.inf, flexure)
    # Where the axial load is what leaves no other capacity, its own ratio says more than an endless one.
    shear, flexure = (np.where(failed & np.isinf(ratio), np.nan, ratio) for ratio in (shear, flexure))
    axial = np.where(failed, axial, np.nan)
    value = np.fmax(np.fmax(shear, flexure), axial)
    lateral = Action.SHEAR if outcome.member.strength_dimension == FORCE else Action.PRESSURE
    governs = np.where((value == shear) | (lateral == Action.PRESSURE), lateral, Action.FLEXURE)
    if failed.any():
        governs = np.where(value == axial, np.where(loads.axial < 0, Action.TENSION, Action.COMPRESSION), governs)
    return Ratio(np.minimum(value, NO_CAPACITY), np.where(np.isnan(value), Action.NONE, governs))


def _design_factors(outcome: Outcome) -> tuple[float, float]:
    """The design value over the strength in shear and in flexure; NaN where too few tests tell."""
    if not (outcome.scatter and outcome.confidence):
        return np.nan, np.nan
    spreads = outcome.scatter.shear, outcome.scatter.flexure
    shear, flexure = (np.minimum(spread.ratio(outcome.confidence), 1) if spread else np.nan for spread in spreads)
    return shear, flexure


def _by_design(outcome: Outcome, loads: _Loads, strength: Ratio) -> Ratio:
    """A design value is never above the strength, so what fails by strength fails here too, even without one."""
    by_shear, by_flexure = _design_factors(outcome)
    shear, flexure = _lateral(outcome, loads, "strength")
    shear, flexure = shear / by_shear, flexure / by_flexure
    value = np.fmax(shear, flexure)
    if not issubclass(outcome.member, Joint):
        value = np.fmax(value, _over(loads.shear, outcome.design))
    unknown = np.isnan(outcome.design) | (np.isnan(by_flexure) & (strength.governs == Action.FLEXURE))
    value = np.fmax(np.where(unknown, np.nan, value), np.where(strength.value > 1, strength.value, np.nan))
    own = np.where(flexure > shear, Action.FLEXURE, np.where(shear > flexure, Action.SHEAR, strength.governs))
    governs = np.where(np.isnan(value), Action.NONE, np.where(value == strength.value, strength.governs, own))
    return Ratio(np.minimum(value, NO_CAPACITY), governs)


@cache
def _demand_field(name: str) -> tuple[str, Spec]:
    kind = KINDS[name]
    if kind.strength_dimension != FORCE:
        return "w_demand", replace(DESIGN_PRESSURE, aliases=(*DESIGN_PRESSURE.aliases, *_ANY), may_be_zero=True)
    field = "shear_demand" if "shear_demand" in kind.specs() else "v_demand"
    spec = kind.specs().get(field, _SHEAR)
    aliases = dict.fromkeys(alias for alias in (*_SHEAR.aliases, *_ANY, *spec.aliases) if alias != field)
    return field, replace(spec, aliases=tuple(aliases))
