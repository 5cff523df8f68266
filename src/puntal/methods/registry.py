"""Every method, with its source and range. Commands, reports and the page all find their methods here."""

import importlib
import pkgutil
import sys
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, wraps
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import numpy as np

from puntal.core.arrays import Values
from puntal.core.hints import did_you_mean
from puntal.core.names.methods import REFIT as REFIT
from puntal.core.notes import Code, Status
from puntal.core.text import Amount, PuntalError, Text
from puntal.members import Column, Member
from puntal.methods.curves import Curve
from puntal.methods.deformation import Deformation
from puntal.methods.shapes import Shape, refuse_other_shapes
from puntal.methods.sheet import Capacity, Sheet
from puntal.methods.untested import flag_lightweight, flag_middle_ties, flag_wide_ties

Strength: TypeAlias = Callable[[Any, Sheet], Values | Capacity]
Ranges: TypeAlias = Mapping[str, tuple[float, float]]
Function = TypeVar("Function", bound=Callable[..., Any])

_UNKNOWN = Text(
    "there is no method '{name}' for a {kind}{hint}. Its methods are: {known}",
    "no existe el método '{name}' para {kind}{hint}. Sus métodos son: {known}",
)
_NO_CURVE = Text(
    "'{name}' gives no curve for a {kind}{hint}. These do: {known}",
    "'{name}' no da una curva para {kind}{hint}. Estos sí: {known}",
)
_METHOD_TAKEN = Text(
    "a {kind} already has a method named '{name}'; choose another name",
    "ya existe un método llamado '{name}' para {kind}; elija otro nombre",
)
_CURVE_TAKEN = Text(
    "a {kind} already has a curve named '{name}'; choose another name",
    "ya existe una curva llamada '{name}' para {kind}; elija otro nombre",
)
_NO_DRIFTS = Text(
    "'{name}' gives no drifts for a {kind}{hint}. These do: {known}",
    "'{name}' no da derivas para {kind}{hint}. Estos sí: {known}",
)
NO_DRIFT_MODELS = Text("no method gives drifts for a {kind}", "ningún método da derivas para {kind}")
_ONLY_DRIFTS = Text(
    "there is no method '{name}' for the strength of a {kind}; it gives drifts (--drifts). Its methods are: {known}",
    "no existe el método '{name}' para la resistencia de {kind}; da derivas (--drifts). Sus métodos son: {known}",
)
_DRIFTS_TAKEN = Text(
    "a {kind} already has a drift model named '{name}'; choose another name",
    "ya existe un modelo de derivas llamado '{name}' para {kind}; elija otro nombre",
)
_OUTSIDE = Text(
    "{name} is outside the validated range, {low} to {high}",
    "{name} está fuera del rango validado, {low} a {high}",
    code=Code.OUTSIDE_TESTS,
)


@dataclass(frozen=True)
class Source:
    """A publication: how a step cites it, and its full reference. A plain string serves both languages."""

    short: Text | str
    citation: Text | str


@dataclass(frozen=True)
class Method:
    """A way to compute one kind of member's strength."""

    name: str
    member: type[Member]
    shear: Strength
    source: Source
    summary: Text
    needs: tuple[str, ...] = ()
    """Fields, beyond the member's required ones, without which it does not apply."""
    valid: Ranges = field(default_factory=dict)
    """The range that it was validated on, by field or derived property."""
    flexure: Strength | None = None
    """Its own flexure check, in place of the member's."""
    constants: Mapping[str, float] = field(default_factory=dict)
    """Fitted constants; the method reads them from ``show.options.constants``."""
    default_rank: int = 0
    """A member's default method is the one that ranks highest."""
    scope: Callable[[Any, Sheet, Values], None] | None = None
    """Given the shear strengths, flags the members that are beyond the method in ways that ``valid`` can't state."""
    shapes: Collection[Shape] = ()
    """The further shapes that it takes. Members of any other are ``not-applicable``."""
    lightweight: bool = False
    """Whether it allows for lightweight concrete. If not, such members are ``outside-range``."""


@dataclass(frozen=True)
class CurveModel:
    """A way to compute one member's load against displacement."""

    name: str
    member: type[Member]
    trace: Callable[[Any, Sheet], Curve | None]
    needs: tuple[str, ...] = ()
    default_rank: int = 0
    """Those above 0 are drawn when the user names no method; ``curve`` gives the highest."""
    shapes: Collection[Shape] = ()

    @property
    def default(self) -> bool:
        return self.default_rank > 0


@dataclass(frozen=True)
class DriftModel:
    """A way to compute one kind of member's failure mode and drifts. The other fields are as in ``Method``."""

    name: str
    """With the name of a strength method, it gives that method's drifts."""
    member: type[Member]
    deform: Callable[[Any, Sheet], Deformation]
    source: Source
    summary: Text
    needs: tuple[str, ...] = ()
    valid: Ranges = field(default_factory=dict)
    constants: Mapping[str, float] = field(default_factory=dict)
    default_rank: int = 0
    shapes: Collection[Shape] = ()


_drifts: dict[tuple[str, str], DriftModel] = {}
_methods: dict[tuple[str, str], Method] = {}
_curves: dict[tuple[str, str], CurveModel] = {}
_flexure: dict[str, Strength] = {}


def method(name: str, member: type[Member], **details: Any) -> Callable[[Function], Function]:
    """Register ``shear(members, show)``, which sees valid members only, as flat arrays. See ``Method`` for details."""

    def register(shear: Function) -> Function:
        _load_built_in(shear)
        entry = Method(name, member, shear, **details)
        _register(_methods, replace(entry, shear=_within_scope(entry)), _METHOD_TAKEN)
        return shear

    return register


def curve_model(
    name: str, member: type[Member], *, default: bool = False, **details: Any
) -> Callable[[Function], Function]:
    """Register ``trace(member, show)``, which sees one valid member, as arrays of one value.

    It returns None after telling ``show`` why the model does not apply. ``default`` is a ``default_rank`` of 1.
    """

    def register(trace: Function) -> Function:
        _load_built_in(trace)
        entry = CurveModel(name, member, trace, **{"default_rank": int(default), **details})
        _register(_curves, replace(entry, trace=_within_shapes(entry)), _CURVE_TAKEN)
        return trace

    return register


def drift_model(name: str, member: type[Member], **details: Any) -> Callable[[Function], Function]:
    """Register ``deform(members, show)``, which sees valid members only, as flat arrays. See ``DriftModel``."""

    def register(deform: Function) -> Function:
        _load_built_in(deform)
        entry = DriftModel(name, member, deform, **details)

        @wraps(deform)
        def within_shapes(members: Member, show: Sheet) -> Deformation:
            refuse_other_shapes(members, entry.shapes, show)
            found = deform(members, show)
            flag_middle_ties(members, show)
            return found

        _register(_drifts, replace(entry, deform=within_shapes), _DRIFTS_TAKEN)
        return deform

    return register


def flexure_check(member: type[Member]) -> Callable[[Function], Function]:
    """Register the load at which a kind of member fails in flexure: NaN, with a note, where it can't be checked."""

    def register(check: Function) -> Function:
        _flexure[member.kind] = check
        return check

    return register


def methods_for(member: type[Member]) -> list[Method]:
    """A kind's methods, the default first."""
    _discover()
    found = [entry for entry in _methods.values() if entry.member.kind == member.kind]
    return sorted(found, key=lambda entry: (-entry.default_rank, entry.name))


def find_method(member: type[Member], name: str | None = None) -> Method:
    known = {entry.name: entry for entry in methods_for(member)}
    if any(entry.name == name for entry in drift_models_for(member)) and name not in known:
        raise PuntalError(_ONLY_DRIFTS(name=name, kind=member.label, known=", ".join(known)))
    return next(iter(known.values())) if name is None else _find(known, name, member, _UNKNOWN)


def curves_for(member: type[Member]) -> list[CurveModel]:
    """A kind's curve models, the default ones first."""
    _discover()
    return sorted(
        (entry for entry in _curves.values() if entry.member.kind == member.kind), key=lambda c: -c.default_rank
    )


def find_curve(member: type[Member], name: str | None = None) -> CurveModel:
    known = {entry.name: entry for entry in curves_for(member)}
    return next(iter(known.values())) if name is None else _find(known, name, member, _NO_CURVE)


def drift_models_for(member: type[Member]) -> list[DriftModel]:
    """A kind's drift models, the default first."""
    _discover()
    found = [entry for entry in _drifts.values() if entry.member.kind == member.kind]
    usual = methods_for(member)[0].name if found else ""
    return sorted(found, key=lambda entry: (-entry.default_rank, entry.name != usual, entry.name))


def find_drift_model(member: type[Member], name: str | None = None) -> DriftModel:
    known = {entry.name: entry for entry in drift_models_for(member)}
    if not known:
        raise PuntalError(NO_DRIFT_MODELS(kind=member.label))
    return next(iter(known.values())) if name is None else _find(known, name, member, _NO_DRIFTS)


def flag_ranges(members: Member, valid: Ranges, show: Sheet) -> None:
    for name, (low, high) in valid.items():
        values, dimension = np.asarray(getattr(members, name)), members.spec(name).dimension
        slack = 1e-9 * max(abs(low), abs(high) if np.isfinite(high) else 0)
        text = _OUTSIDE(name=name, low=Amount(low, dimension), high=Amount(high, dimension))
        show.outside_range((values < low - slack) | (values > high + slack), text, name)


def flexure_for(entry: Method) -> Strength | None:
    return entry.flexure or _flexure.get(entry.member.kind)


def _within_scope(entry: Method) -> Strength:
    @wraps(entry.shear)
    def shear(members: Member, show: Sheet) -> Values | Capacity:
        refuse_other_shapes(members, entry.shapes, show)
        result = entry.shear(members, show)
        if not entry.lightweight:
            flag_lightweight(members, show)
        if isinstance(members, Column):
            flag_wide_ties(members, show)
        flag_middle_ties(members, show)
        if entry.scope:
            entry.scope(members, show, np.asarray(Capacity.of(result).value))
        return result

    return shear


def _within_shapes(entry: CurveModel) -> Callable[[Any, Sheet], Curve | None]:
    @wraps(entry.trace)
    def trace(member: Member, show: Sheet) -> Curve | None:
        refuse_other_shapes(member, entry.shapes, show)
        traced = entry.trace(member, show) if show.status()[0] < Status.NOT_APPLICABLE else None
        flag_middle_ties(member, show)
        return traced

    return trace


def _load_built_in(function: Callable[..., Any]) -> None:
    """Before a user's function registers, so that a name already taken fails there and not in a later call."""
    if not getattr(function, "func", function).__module__.startswith(f"{__package__}."):
        _discover()


def _register(known: dict[tuple[str, str], Any], entry: Method | CurveModel | DriftModel, taken: Text) -> None:
    key = entry.member.kind, entry.name
    if key in known and not _is_rerun(known[key], entry):
        raise PuntalError(taken(name=entry.name, kind=entry.member.label))
    known[key] = entry


def _is_rerun(old: object, new: object) -> bool:
    """Whether a notebook's cell, run again, is replacing its own function."""
    functions = [vars(entry)[key] for entry in (old, new) for key in ("shear", "trace", "deform") if key in vars(entry)]
    places = {(getattr(f, "__module__", None), getattr(f, "__qualname__", None)) for f in functions}
    return hasattr(sys.modules["__main__"], "get_ipython") and len(places) == 1 and places.pop()[0] == "__main__"


def _find(known: Mapping[str, Any], name: str, member: type[Member], error: Text) -> Any:
    name = str(name)
    if name in known:
        return known[name]
    hint = did_you_mean(name.lower(), known)
    raise PuntalError(error(name=name, kind=member.label, hint=hint, known=", ".join(known)))


@cache
def _discover() -> None:
    for module in pkgutil.walk_packages([str(Path(__file__).parent)], f"{__package__}."):
        importlib.import_module(module.name)
