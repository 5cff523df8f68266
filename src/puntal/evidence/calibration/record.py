"""A refitted method, and the plain-text file that keeps it."""

import hashlib
import math
import os
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from puntal.assessment.evaluation import ONE_MEMBER, evaluate, trace_curve
from puntal.assessment.result import Result
from puntal.core.arrays import Values
from puntal.core.files import atomic
from puntal.core.notes import Notes, Status
from puntal.core.text import PuntalError, Text
from puntal.core.toml import parse_toml, toml_text
from puntal.evidence.validation.statistics import Statistics, Validation, validate
from puntal.members import KINDS, Member
from puntal.methods.curves import Curve
from puntal.methods.registry import REFIT, Method, Ranges, find_method
from puntal.methods.shared.reduction import REDUCED_PARTS
from puntal.methods.sheet import Capacity, Options, Sheet
from puntal.version import __version__

FORMAT, VERSION = "puntal-calibration", 1
FACTOR = "factor"
"""A constant that every method accepts: it multiplies the shear strength."""
SCHEMES = {
    "groups": Text("groups of tests left out of the fit", "grupos de ensayos excluidos del ajuste"),
    "tests": Text("single tests left out of the fit", "ensayos sueltos excluidos del ajuste"),
}
BY_PUBLISHED = Text("published constants", "constantes publicadas")
BY_FIT = Text("refitted, on the tests of the fit", "reajustadas, en los ensayos del ajuste")
_ACCURACIES = ("published", "fitted", "left_out")
_MOST_BYTES = 1_000_000
_MULTIPLIERS, _LARGEST = (1e-6, 1e6), 1e15
_ABOUT = """Constants refitted by puntal calibrate. This is not the published method.
`range` is that of the tests, in N, mm, MPa and fractions. `accuracy` is of predicted / measured strength."""

_REFITTED = Text(
    "not the published {method}: refitted on {n} tests{source}; {accuracy}",
    "no es el {method} publicado: reajustado con {n} ensayos{source}; {accuracy}",
)
_ACCURACY = Text(
    "on {scheme}, predicted / measured has mean {mean} and COV {cov}",
    "en {scheme}, calculado / medido tiene media {mean} y CV {cov}",
)
_EDITED = Text(
    "its constants were edited afterwards, so its accuracy is unknown",
    "sus constantes se editaron después, por lo que se desconoce su precisión",
)
_OTHER_LIMITS = Text(
    "the calibration was made with --code-limits set the other way, so its accuracy does not hold",
    "la calibración se hizo con --code-limits al contrario, por lo que su precisión no es válida",
)
_OTHER_KIND = Text("this calibration is for a {own}, not a {kind}", "esta calibración es para {own}, no para {kind}")
_NO_CURVE = Text(
    "a calibrated factor changes only the strength, so it gives no curve",
    "un factor calibrado solo cambia la resistencia, por lo que no da una curva",
)
_UNREADABLE = Text("can't read the calibration {path}: {why}", "no se puede leer la calibración {path}: {why}")
_FOREIGN = Text("it was not written by puntal calibrate", "no fue escrita por puntal calibrate")
_NEWER = Text(
    "its format is version {found}, and this puntal knows up to {known}; upgrade puntal",
    "su formato es la versión {found}, y este puntal conoce hasta la {known}; actualice puntal",
)
_BAD_KEY = Text("'{key}' is missing or has a wrong value", "'{key}' falta o tiene un valor incorrecto")
_OTHER_CONSTANTS = Text(
    "its constants are not those of {method}, which are: {known}", "sus constantes no son las de {method}: {known}"
)
_IMPOSSIBLE = Text(
    "the constant {name} is {value}; expected a number from {low} to {high}",
    "la constante {name} es {value}; se espera un número entre {low} y {high}",
)
_SCALED = Text("strength times the calibrated factor", "resistencia por el factor calibrado")


@dataclass(frozen=True)
class Calibration:
    """A method with refitted constants. Its results carry another name, and a note with the left-out accuracy."""

    member: str
    """The kind of member, such as ``wall``."""
    method: str
    constants: Mapping[str, float]
    published: Statistics
    """Predicted over measured with the published constants, on the same tests."""
    fitted: Statistics
    left_out: Statistics
    """The accuracy to expect: each test is predicted by constants that were fitted without it."""
    scheme: str
    """What each fit left out: whole ``groups``, or single ``tests``."""
    valid: Ranges
    """The range of the tests."""
    source: str = ""
    code_limits: bool = False
    edited: bool = False
    """Whether the file's constants were changed after it was written."""

    def __post_init__(self) -> None:
        for name, value in self.constants.items():
            low, high = _MULTIPLIERS if is_multiplier(name) else (-_LARGEST, _LARGEST)
            if not low <= value <= high:
                raise PuntalError(_IMPOSSIBLE(name=name, value=value, low=low, high=high), name)

    @property
    def name(self) -> str:
        return self.method + REFIT

    @property
    def note(self) -> Text:
        mean, cov = f"{self.left_out.mean:.2f}", f"{self.left_out.cov:.2f}"
        accuracy = _EDITED if self.edited else _ACCURACY(scheme=SCHEMES[self.scheme], mean=mean, cov=cov)
        source = f" ({self.source})" if self.source else ""
        return _REFITTED(method=self.method, n=self.fitted.n, source=source, accuracy=accuracy)

    def assess(self, member: Member, *, code_limits: bool = False) -> Result:
        """As ``puntal.assess``."""
        method = self.as_method(type(member))
        return Result(evaluate(*member.rows(), method, Options(code_limits)), member.shape)

    def validate(self, member: Member, measured: ArrayLike, *, code_limits: bool = False) -> Validation:
        """As ``puntal.validate``."""
        method = self.as_method(type(member))
        outcome = evaluate(*member.rows(), method, Options(code_limits))
        return replace(validate(member, measured, self.method), outcome=outcome)

    def curve(self, member: Member, *, code_limits: bool = False) -> Curve:
        """As ``puntal.curve``."""
        self.as_method(type(member))
        if member.shape:
            raise PuntalError(ONE_MEMBER)
        return self.trace(*member.rows(), Options(code_limits))

    def trace(self, row: Member, checks: Notes, options: Options) -> Curve:
        """The curve of one member of ``Member.rows``."""
        method, constants = self.as_method(type(row)), dict(self.constants)
        if constants.pop(FACTOR, 1) != 1:
            raise PuntalError(_NO_CURVE)
        curve = trace_curve(row, checks, self.method, replace(options, constants=constants))
        notes = evaluate(row, checks, method, options).notes.shown()
        beyond = [note.text_at(0) for note in notes if note.status == Status.OUTSIDE_RANGE]
        messages = {str(text): text for text in (self.note, *beyond, *curve.messages)}
        return replace(curve, method=self.name, messages=tuple(messages.values()))

    def as_method(self, kind: type[Member]) -> Method:
        if getattr(kind, "kind", None) != self.member:
            raise PuntalError(_OTHER_KIND(own=KINDS[self.member].label, kind=getattr(kind, "label", kind.__name__)))
        base = with_factor(find_method(kind, self.method))

        def shear(members: Member, show: Sheet) -> Values | Capacity:
            show.note(True, self.note)
            show.note(show.options.code_limits != self.code_limits, _OTHER_LIMITS)
            return base.shear(members, show)

        return replace(
            base, name=self.name, shear=shear, constants={**base.constants, **self.constants}, valid=self.valid
        )

    def save(self, path: str | os.PathLike[str]) -> None:
        with atomic(Path(path)) as scratch:
            scratch.write_text(self.text(), encoding="utf-8")

    def text(self) -> str:
        """The file's contents, in TOML."""
        head = {"format": FORMAT, "version": VERSION, "puntal": __version__}
        head |= {key: getattr(self, key) for key in ("member", "method", "source", "scheme", "code_limits")}
        head["checksum"] = "edited" if self.edited else _checksum(self.member, self.method, self.constants)
        tables = {
            "constants": {name: float(value) for name, value in self.constants.items()},
            "range": {name: [float(low), float(high)] for name, (low, high) in self.valid.items()},
            "accuracy": {key: getattr(self, key)._asdict() for key in _ACCURACIES},
        }
        return toml_text(head | tables, _ABOUT)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Calibration":
        try:
            with Path(path).expanduser().open("rb") as stream:
                return _parsed(parse_toml(stream.read(_MOST_BYTES).decode("utf-8-sig")))
        except PuntalError as error:
            why: Text | str = error.text
        except OSError as error:
            why = error.strerror or str(error)
        except tomllib.TOMLDecodeError as error:
            why = Text("{what} ({detail})", "{what} ({detail})")(what=_FOREIGN, detail=str(error))
        except (ValueError, OverflowError, RecursionError):
            why = _FOREIGN
        raise PuntalError(_UNREADABLE(path=str(path), why=why))


def is_multiplier(constant: str) -> bool:
    """Such a constant must be positive."""
    return constant.endswith(("scale", FACTOR))


def with_factor(method: Method) -> Method:
    """The method with ``FACTOR`` among its constants."""
    if FACTOR in method.constants:
        return method
    return replace(method, shear=partial(_scaled, method), constants={**method.constants, FACTOR: 1.0})


def _scaled(method: Method, members: Member, show: Sheet) -> Values | Capacity:
    found, factor = method.shear(members, show), show.options.constants[FACTOR]
    if factor == 1:
        return found
    for name in REDUCED_PARTS:  # a code's reduction factor does not apply to a rescaled strength
        show.parts.pop(name, None)
    found = Capacity.of(found)
    return replace(found, value=show("R_cal", "", factor * found.value, members.strength_dimension, _SCALED))


def _checksum(member: str, method: str, constants: Mapping[str, float]) -> str:
    numbers = sorted((name, float(value)) for name, value in constants.items())
    return hashlib.sha256(repr((member, method, numbers)).encode()).hexdigest()[:12]


def _parsed(data: Mapping[str, Any]) -> Calibration:
    if data.get("format") != FORMAT:
        raise PuntalError(_FOREIGN)
    if (version := _get(data, "version", int)) > VERSION:
        raise PuntalError(_NEWER(found=version, known=VERSION))
    member, scheme = _get(data, "member", str), _get(data, "scheme", str)
    for key, value, known in (("member", member, KINDS), ("scheme", scheme, SCHEMES)):
        if value not in known:
            raise PuntalError(_BAD_KEY(key=key))
    method, written = find_method(KINDS[member], _get(data, "method", str)), _get(data, "constants", dict)
    if written.keys() | {FACTOR} != method.constants.keys() | {FACTOR}:
        raise PuntalError(_OTHER_CONSTANTS(method=method.name, known=", ".join([*method.constants, FACTOR])))
    constants = {name: _number(value, name) for name, value in written.items()}
    accuracy = _get(data, "accuracy", dict)
    published, fitted, left_out = (_statistics(_get(accuracy, key, dict)) for key in _ACCURACIES)
    valid = {name: _range(KINDS[member], name, ends) for name, ends in _get(data, "range", dict).items()}
    edited = data.get("checksum") != _checksum(member, method.name, constants)
    source, code_limits = _get(data, "source", str), _get(data, "code_limits", bool)
    return Calibration(
        member, method.name, constants, published, fitted, left_out, scheme, valid, source, code_limits, edited
    )


def _get(table: Mapping[str, Any], key: str, kind: type) -> Any:
    if type(table.get(key)) is not kind:
        raise PuntalError(_BAD_KEY(key=key))
    return table[key]


def _number(value: Any, key: str) -> float:
    if type(value) not in (int, float) or not math.isfinite(value):
        raise PuntalError(_BAD_KEY(key=key))
    return float(value)


def _statistics(table: Mapping[str, Any]) -> Statistics:
    figures = {"n": _get(table, "n", int)} | {key: _number(table.get(key), key) for key in ("mean", "sd", "cov")}
    for key in (key for key, value in figures.items() if value < 0):
        raise PuntalError(_BAD_KEY(key=key))
    return Statistics._make(figures.values())


def _range(kind: type[Member], name: str, ends: Any) -> tuple[float, float]:
    spec = kind.specs().get(name) or kind.derived.get(name)
    if spec is None or spec.choices or not isinstance(ends, list) or len(ends) != 2:
        raise PuntalError(_BAD_KEY(key=f"range.{name}"))
    low, high = _number(ends[0], name), _number(ends[1], name)
    if low > high:
        raise PuntalError(_BAD_KEY(key=f"range.{name}"))
    return low, high
