"""A numbered list of cases. Any stretch of it can be computed alone, anywhere, with the same results."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from puntal.core.arrays import Array
from puntal.core.text import PuntalError, Text
from puntal.core.units import NUMBER, Dimension
from puntal.members.fields import Spec
from puntal.studies.drawn import settled
from puntal.studies.least import SAFE_FROM, Least
from puntal.studies.subjects import DEMAND, Assessed, Columns, Findings, Subject
from puntal.studies.variables import LARGEST, Distribution, Tied, number, numbers, shares

MOST_CASES = 1_000_000_000
DEFAULT_SAMPLES = 10_000
_FEWEST_BLOCKS, _SMALLEST_BLOCK = 64, 500

_NOTHING = Text(
    "nothing varies; name a field with --vary or --least", "nada varía; indique un campo con --vary o --least"
)
_NO_VALUES = Text("{name}: expected a flat list of values", "{name}: se espera una lista simple de valores")
_WORDS = Text("{name}: expected words among {known}", "{name}: se esperan palabras entre {known}")
_TOO_MANY = Text("that makes {count} cases, and the limit is {most}", "serían {count} casos, y el límite es {most}")
_NOT_RANDOM = Text(
    "samples are for random fields, and none has a distribution",
    "las muestras son para campos aleatorios, y ninguno tiene distribución",
)
_SAMPLES = Text(
    "give the number of samples, a positive whole number", "indique el número de muestras, un entero positivo"
)
_SEED = Text("the seed must be a whole number", "la semilla debe ser un entero")
_NO_DEMAND = Text(
    "the least {name} for which demand? Give --demand",
    "¿para qué demanda se busca el menor valor de {name}? Indique --demand",
)
_NEGATIVE_DEMAND = Text("the demand must be positive", "la demanda debe ser positiva")
_TWICE = Text(
    "{name} is sought, so it can't also be varied or set",
    "{name} es la incógnita, y no puede además variarse ni fijarse",
)
_BAD_TIE = Text(
    "{name} can follow only a numeric field of the same dimension that has a value of its own, not {other}",
    "{name} solo puede seguir a un campo numérico de la misma dimensión que tenga valor propio, no a {other}",
)


@dataclass(frozen=True, eq=False)
class Study:
    """Every combination of the axes, the last changing fastest, each with the same ``samples`` of the random fields."""

    subject: Subject
    axes: Mapping[str, np.ndarray]
    random: Mapping[str, Distribution]
    ties: Mapping[str, Tied]
    specs: Mapping[str, Spec]
    samples: int = 1
    seed: int = 0
    least: Least | None = None

    @property
    def size(self) -> int:
        return self.samples * math.prod(len(values) for values in self.axes.values())

    @property
    def rows(self) -> int:
        """One for each case and method."""
        return self.size * len(self.subject.methods)

    @property
    def block(self) -> int:
        """Cases computed and saved together. It follows from the study alone, not from the machine."""
        each = len(self.subject.methods) * (self.least.evaluations if self.least else 1)
        return max(1, min(max(self.size // _FEWEST_BLOCKS * each, _SMALLEST_BLOCK), self.subject.batch) // each)

    @property
    def variables(self) -> list[str]:
        """The fields that vary independently, which leaves out tied ones."""
        return [*(name for name, values in self.axes.items() if len(set(values)) > 1), *self.random]

    @property
    def outputs(self) -> dict[str, Dimension]:
        sought = (
            dict.fromkeys([self.least.field, SAFE_FROM], self.specs[self.least.field].dimension) if self.least else {}
        )
        return sought | self.subject.outputs

    def cases(self, start: int, stop: int) -> Columns:
        point, sample = np.divmod(np.arange(start, stop), self.samples)
        index = np.unravel_index(point, [len(values) for values in self.axes.values()]) if self.axes else ()
        columns = {name: values[at] for (name, values), at in zip(self.axes.items(), index, strict=True)}
        columns |= {name: law.quantile(shares(self.seed, name, sample)) for name, law in self.random.items()}
        return columns | self._following(columns)

    def evaluate(self, method: str, start: int, stop: int) -> Findings:
        columns = self.cases(start, stop)
        if self.least is None:
            return self.subject.evaluate(method, columns)
        field = self.least.field

        def at(values: Array) -> Findings:
            repeated = {name: np.repeat(column, values.shape[1]) for name, column in columns.items()}
            sought = {field: values.ravel()}
            return self.subject.evaluate(method, repeated | sought | self._following(sought))

        demand = columns.get(DEMAND, np.full(stop - start, np.nan))
        return self.least.solve(at, demand, self.specs[field], self.subject.outputs["strength"])

    def record(self) -> dict[str, Any]:
        """All that the results depend on, in N, mm and MPa."""
        return self.subject.record() | {
            "grid": [[name, values.tolist()] for name, values in self.axes.items()],
            "random": [[name, type(law).__name__.lower(), vars(law)] for name, law in self.random.items()],
            "ties": [[name, asdict(tie)] for name, tie in self.ties.items()],
            "samples": self.samples,
            "seed": self.seed,
            "least": asdict(self.least) if self.least else None,
        }

    def _following(self, columns: Columns) -> Columns:
        return {name: tie.factor * columns[tie.field] for name, tie in self.ties.items() if tie.field in columns}


def plan(subject: Subject, vary: Mapping[str, Any], samples: int | None, seed: int, least: Least | None) -> Study:
    """Check a study. Each field takes a list of values, a distribution, a tie, one value, or None to leave it out."""
    demand = Spec(Text("the demand", "la demanda"), "", subject.outputs["strength"])
    specs = {
        name: demand if name == DEMAND else subject.spec(name) for name in [*vary, *([least.field] if least else [])]
    }
    axes, random, ties, fixed = _sorted(vary, specs)
    if least:
        if least.field in vary or least.field == DEMAND:
            raise PuntalError(_TWICE(name=least.field), least.field)
        least = least.checked(specs[least.field], list(subject.outputs), subject.slow)
    if DEMAND in axes and (axes[DEMAND] <= 0).any():
        raise PuntalError(_NEGATIVE_DEMAND, DEMAND)

    varied = [name for name in (*axes, *random, *([least.field] if least else [])) if name != DEMAND]
    if not varied:
        raise PuntalError(_NOTHING)
    if isinstance(subject, Assessed):
        firsts = {name: values[0].item() for name, values in axes.items()}
        given = {name: value for name, value in fixed.items() if value is not None}
        subject = subject.making_room(dict.fromkeys([*varied, *ties]) | firsts | given)
    loads = [DEMAND] if DEMAND in {*axes, *random} else []
    changed = subject.changed(fixed, (*varied, *ties, *loads))
    if least and not changed.has_demand:
        raise PuntalError(_NO_DEMAND(name=least.field))
    held = changed.fields
    for name, tie in list(ties.items()):
        other = subject.spec(tie.field)
        known = tie.field in varied or isinstance(held.get(tie.field), float | int)
        if name == DEMAND or not known or other.is_text or other.dimension != specs[name].dimension:
            raise PuntalError(_BAD_TIE(name=name, other=tie.field), name)
        if tie.field not in varied:
            fixed[name] = ties.pop(name).factor * held[tie.field]
    if not isinstance(seed, int | np.integer):
        raise PuntalError(_SEED)
    count = _samples(samples, bool(random), subject.slow)
    study = Study(subject.changed(fixed, (*varied, *ties, *loads)), axes, random, ties, specs, count, int(seed), least)
    if study.size > MOST_CASES:
        raise PuntalError(_TOO_MANY(count=study.size if study.size < LARGEST else f"> {LARGEST}", most=MOST_CASES))
    return study


def _sorted(
    vary: Mapping[str, Any], specs: Mapping[str, Spec]
) -> tuple[Columns, dict[str, Distribution], dict[str, Tied], dict[str, Any]]:
    axes, random, ties, fixed = {}, {}, {}, dict[str, Any]()
    for name, given in vary.items():
        spec = specs[name]
        if given is None:
            fixed |= {} if name == DEMAND else {name: None}
        elif isinstance(given, Distribution) and not spec.is_text:
            random[name] = given.checked(name, spec.dimension)
        elif isinstance(given, Tied) and not spec.is_text:
            ties[name] = Tied(given.field, number(name, given.factor, NUMBER))
        else:
            values = (
                _words(name, given, spec)
                if spec.is_text
                else numbers(name, _stresses(name, given, spec), spec.dimension)
            )
            if values.ndim > 1 or not values.size:
                raise PuntalError(_NO_VALUES(name=name), name)
            if values.ndim or name == DEMAND:
                axes[name] = np.atleast_1d(values)
            else:
                fixed[name] = values.item()
    return axes, random, ties, fixed


def _stresses(name: str, given: Any, spec: Spec) -> Any:
    """With each grade, such as G25, as its stress."""
    if isinstance(given, list | tuple):
        return [_stresses(name, each, spec) for each in given]
    if spec.grades and isinstance(given, str):
        return spec.grades.read(settled(name, given, spec.grades), "", None).stress
    return given


def _words(name: str, given: Any, spec: Spec) -> np.ndarray:
    words, choices = np.asarray(given, dtype=str), spec.choices
    if spec.notation:
        for text in dict.fromkeys(words.ravel().tolist()):
            settled(name, text, spec.notation)
    if not choices:
        return words
    known = [spec.spellings.get(word.strip().lower()) for word in words.ravel().tolist()]
    if None in known:
        raise PuntalError(_WORDS(name=name, known=" | ".join(choices)), name)
    return np.array(known, dtype=str).reshape(words.shape)


def _samples(samples: int | None, random: bool, slow: bool) -> int:
    if samples is None and not (random and slow):
        return DEFAULT_SAMPLES if random else 1
    if not random:
        raise PuntalError(_NOT_RANDOM)
    if not isinstance(samples, int | np.integer) or samples < 1:
        raise PuntalError(_SAMPLES)
    return int(samples)
