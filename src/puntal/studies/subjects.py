"""What a study computes: a member by some methods, or a wall by finite elements."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar, NamedTuple, Self, TypeAlias

import numpy as np

from puntal.assessment.demand import NO_CAPACITY, REDUCED, demand_field, demand_ratios
from puntal.assessment.evaluation import evaluate
from puntal.core.arrays import Array, Indices
from puntal.core.hints import did_you_mean
from puntal.core.notes import Code, Notes
from puntal.core.text import PuntalError, Text
from puntal.core.units import FORCE, LENGTH, NUMBER, RATIO, Dimension
from puntal.evidence.calibration import Calibration
from puntal.fem.model import WallModel
from puntal.members import MasonryWall, Member
from puntal.members.axial import AXIAL_FIELDS
from puntal.members.fields import Spec
from puntal.methods.registry import Method, find_method
from puntal.methods.sheet import Options
from puntal.studies.drawn import making_room

Columns: TypeAlias = dict[str, np.ndarray]

DEMAND = "demand"
_UNKNOWN = Text(
    "a {kind} has no field '{name}'{hint}. Its fields are: {known}",
    "{kind} no tiene el campo '{name}'{hint}. Sus campos son: {known}",
)
_TWO_DEMANDS = Text(
    "{name} is the demand; give only one of the two", "{name} es la demanda; indique solo una de las dos"
)
_STOOD = "no failure"
"""The key in the ``governs`` column for a wall that did not fail."""
_NO_FAILURE = Text("no failure", "sin falla")
_STILL_RISING = Text(
    "the force was still rising at the end of the protocol, so the strength is a lower bound",
    "la fuerza aún crecía al final del protocolo, por lo que la resistencia es una cota inferior",
)
_UNCONVERGED = Text(
    "no equilibrium was found before the wall failed, so its strength is unknown",
    "no se halló equilibrio antes de la falla del muro, por lo que se desconoce su resistencia",
)


def ratio_of(capacity: str) -> str:
    """The name of the result that holds the demands over a capacity."""
    return f"{DEMAND}/{capacity}"


class Findings(NamedTuple):
    """One method's results for some cases, in N and mm."""

    numbers: dict[str, Array]
    modes: tuple[Text, ...]
    mode: Indices
    notes: Notes


@dataclass(frozen=True)
class Assessed:
    """A member's fields, and the methods to apply. It holds only plain data, so that it can travel to a worker."""

    kind: type[Member]
    fields: Mapping[str, Any]
    methods: tuple[str, ...]
    options: Options
    calibration: Calibration | None = None
    reduced: bool = False
    """Whether to report a code's reduced strength."""
    demand: float | None = None
    """The demand in the table's row, for a kind that has no field for it."""
    varied: tuple[str, ...] = ()

    slow: ClassVar[bool] = False

    @property
    def outputs(self) -> dict[str, Dimension]:
        names = ("strength", "shear", "flexure", "design", *(["reduced"] if self.reduced else []))
        ratios = map(ratio_of, ("strength", "design", "reduced") if self.has_demand else ())
        return dict.fromkeys(names, self.kind.strength_dimension) | dict.fromkeys(ratios, NUMBER)

    @property
    def has_demand(self) -> bool:
        named = {*self.fields, *self.varied}
        return self.demand is not None or bool(named & {DEMAND, "shear_demand", "moment_demand"})

    @property
    def batch(self) -> int:
        """How many evaluations to do at once, so that a block takes a few seconds at most."""
        return 2_000 if self.kind is MasonryWall and "bidirectional-strut" in " ".join(self.methods) else 25_000

    def spec(self, name: str) -> Spec:
        if name not in (specs := self.kind.specs()):
            hint = did_you_mean(str(name).lower(), specs)
            raise PuntalError(_UNKNOWN(kind=self.kind.label, name=name, hint=hint, known=", ".join(specs)), name)
        return specs[name]

    def making_room(self, changes: Mapping[str, Any]) -> Self:
        return replace(self, fields=making_room(self.kind, dict(self.fields), changes))

    def changed(self, fixed: Mapping[str, Any], varied: tuple[str, ...]) -> Self:
        named = {*varied, *(name for name, value in fixed.items() if value is not None)}
        gone = {*varied, *(AXIAL_FIELDS if named.intersection(AXIAL_FIELDS) else ())}
        if DEMAND in varied:
            if (own := demand_field(self.kind)[0]) in named:
                raise PuntalError(_TWO_DEMANDS(name=own), own)
            gone.add(own)
        fields = {**{name: value for name, value in self.fields.items() if name not in gone}, **fixed}
        fields = {name: value for name, value in fields.items() if value is not None}
        return replace(self, fields=fields, varied=varied, demand=None if DEMAND in varied else self.demand)

    def method(self, name: str) -> Method:
        refitted = self.calibration and self.calibration.name == name
        return self.calibration.as_method(self.kind) if self.calibration and refitted else find_method(self.kind, name)

    def record(self) -> dict[str, Any]:
        return {
            "member": self.kind.kind,
            "base": dict(self.fields),
            "methods": {name: dict(self.method(name).constants) for name in self.methods},
            "code_limits": self.options.code_limits,
            "confidence": self.options.confidence,
            "calibration": self.calibration.text() if self.calibration else None,
            DEMAND: self.demand,
        }

    def evaluate(self, method: str, columns: Columns) -> Findings:
        fields, name = {**self.fields, **columns}, demand_field(self.kind)[0]
        demand = fields.pop(DEMAND, self.demand)
        if demand is not None and name in self.kind.specs():
            fields[name], demand = demand, None
        rows, checks = self.kind(**fields).rows()
        demands = None if demand is None else np.broadcast_to(demand, checks.size)
        outcome = evaluate(rows, checks, self.method(method), self.options, demand=demands)
        found = {name: getattr(outcome, name) for name in ("strength", "shear", "flexure", "design")}
        if self.reduced:
            found["reduced"] = outcome.parts.get(REDUCED, [np.full(outcome.notes.size, np.nan)])[0]
        if self.has_demand:
            ratios, blank = demand_ratios(outcome), np.full(checks.size, np.nan)
            found |= {ratio_of(basis): ratios.get(basis, blank) for basis in ("strength", "design", "reduced")}
        return Findings(found, tuple(outcome.modes), outcome.mode, outcome.notes)


@dataclass(frozen=True)
class Simulated:
    """A wall file's tables. Its fields are the file's dotted keys."""

    tables: Mapping[str, Any]
    varied: tuple[str, ...] = ()

    methods: ClassVar[tuple[str, ...]] = ("finite-elements",)
    measures: ClassVar[dict[str, Dimension]] = {"strength": FORCE, "peak_displacement": LENGTH, "failure_drift": RATIO}
    batch: ClassVar[int] = 1
    slow: ClassVar[bool] = True

    @property
    def outputs(self) -> dict[str, Dimension]:
        return self.measures | ({ratio_of("strength"): NUMBER} if self.has_demand else {})

    @property
    def has_demand(self) -> bool:
        return DEMAND in self.varied

    @property
    def model(self) -> WallModel:
        return WallModel.from_dict(self.tables)

    @property
    def fields(self) -> dict[str, Any]:
        return {name: value for name, value in self.model.given().items() if name not in self.varied}

    def spec(self, name: str) -> Spec:
        key = self.model.key(name)
        words = {"switch": ("true", "false"), "word": key.choices}.get(key.kind)
        return replace(key.spec, label=Text(name, name), choices=None if words is None else dict.fromkeys(words, ()))

    def changed(self, fixed: Mapping[str, Any], varied: tuple[str, ...]) -> Self:
        return type(self)(self._with(fixed).to_dict(), varied)

    def record(self) -> dict[str, Any]:
        return {"wall": self.tables}

    def evaluate(self, method: str, columns: Columns) -> Findings:
        from puntal.fem.analysis import analyse
        from puntal.fem.diagnosis import FAILURES

        count, modes = len(next(iter(columns.values()))), {"": Text("", ""), _STOOD: _NO_FAILURE, **FAILURES}
        found, mode, notes = np.full((len(self.measures), count), np.nan), np.zeros(count, np.intp), Notes(count)
        for row in range(count):
            own, model = np.arange(count) == row, None
            try:
                model = self._with({name: values[row].item() for name, values in columns.items() if name != DEMAND})
                run = analyse(model)
            except PuntalError as error:
                (notes.invalid if model is None else notes.not_applicable)(own, error.text)
                continue
            if run.status == "interrupted":
                raise KeyboardInterrupt
            if (peak := run.event("peak")) is None or (run.status == "unconverged" and run.failure is None):
                notes.not_applicable(own, _UNCONVERGED)
                continue
            found[:, row] = run.strength, abs(peak.displacement), run.failure_drift or np.nan
            mode[row] = list(modes).index(run.failure or _STOOD)
            rising = run.failure is None and abs(peak.displacement) > 0.99 * np.abs(run.displacement).max()
            for text in (*run.notes, *([_STILL_RISING] if rising else [])):
                notes.note(own, text)
        keyed = tuple(Text(key, label.es) for key, label in modes.items())
        numbers = dict(zip(self.measures, found, strict=True))
        if self.has_demand:
            ratio = np.minimum(np.abs(columns[DEMAND]) / numbers["strength"], NO_CAPACITY)
            numbers[ratio_of("strength")] = np.where(notes.having(Code.BROKEN), NO_CAPACITY, ratio)
        return Findings(numbers, keyed, mode, notes)

    def _with(self, changes: Mapping[str, Any]) -> WallModel:
        model = self.model
        switches = {
            name: value == "true" for name, value in changes.items() if value and model.key(name).kind == "switch"
        }
        angles = {
            name: f"{value!r} rad"
            for name, value in changes.items()
            if value and model.key(name).dimension.name == "angle"
        }
        return model.replace({**changes, **switches, **angles})


Subject: TypeAlias = Assessed | Simulated
