"""Members and a method in, results out."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeAlias

import numpy as np

from puntal.assessment.demand import given_demand, has_demand, note_demands
from puntal.assessment.design_values import LEVEL, check_level, comparable, design_strength, scatter_of
from puntal.assessment.outcome import Outcome
from puntal.assessment.released_curves import released_defaults
from puntal.assessment.result import Result
from puntal.core.arrays import Array, Mask, Operand, QuantityLike, Values
from puntal.core.notes import Code, Notes, Status, Weight
from puntal.core.text import PuntalError, Text
from puntal.members import Member, Wall
from puntal.methods.curves import Curve
from puntal.methods.registry import REFIT, Method, find_curve, find_method, flag_ranges, flexure_for, methods_for
from puntal.methods.shapes import refuse_pulled_columns
from puntal.methods.shared.scope import flag_long_span
from puntal.methods.sheet import FLEXURE, Capacity, Options, Sheet

SheetMaker: TypeAlias = Callable[[Member, int, Options], tuple[Member, Sheet]]
"""Given the members that a method will see and their count, returns them with the sheet to write on."""

_NO_MODE = Text("", "")
_NO_STRENGTH = Text(
    "the method gives no strength for this member", "el método no da una resistencia para este elemento"
)
ONE_MEMBER = Text("a curve is for one member, not an array", "una curva es de un solo elemento, no de un arreglo")
_INSTEAD = Text(
    "this is the published curve of {method}, since recommended gives none: {why}",
    "esta es la curva publicada del método {method}, pues la mejor estimación no da ninguna: {why}",
)
_UNKNOWN_CONSTANT = Text("{method} has no constant named {names}", "{method} no tiene la constante {names}")
_NOT_A_MEMBER = Text("expected a member, such as a Wall, not {what}", "se espera un elemento, como Wall, no {what}")


@dataclass(frozen=True, eq=False, kw_only=True)
class _PublishedCurve(Curve):
    """One that leaves out a code's limit, and can be traced again with it."""

    retrace: Callable[[], Curve] = field(repr=False)


def assess(
    member: Member,
    method: str | None = None,
    *,
    code_limits: bool = False,
    constants: Mapping[str, float] | None = None,
    confidence: float = LEVEL,
    demand: QuantityLike | None = None,
) -> Result:
    """The strength of one member or of an array of them, by ``method`` or by the member's default.

    ``code_limits`` applies the rules of a code that the method's source leaves out. ``constants`` replaces the
    method's fitted constants. ``confidence`` is the share of comparable tests that exceed the design value.
    ``demand`` is the shear, or a masonry wall's pressure, for ``Result.ratios``. A member with a demand always gets
    the code's limits.
    """
    require_member(member)
    check_level(confidence)
    chosen = find_method(type(member), method)
    if constants and _with_constants(Options(constants=constants), chosen).constants != dict(chosen.constants):
        chosen = replace(chosen, name=chosen.name + REFIT)
    options = Options(code_limits, constants or {}, confidence)
    member, demands = (member, None) if demand is None else given_demand(member, demand)
    return Result(evaluate(*member.rows(), chosen, options, demand=demands), member.shape)


def curve(member: Member, method: str | None = None, *, code_limits: bool = False) -> Curve:
    """One member's load against displacement. Raises ``PuntalError`` if the model does not apply."""
    require_member(member)
    if member.shape:
        raise PuntalError(ONE_MEMBER)
    return trace_curve(*member.rows(), method, Options(code_limits))


def evaluate(
    rows: Member,
    checks: Notes,
    method: Method,
    options: Options | None = None,
    make_sheet: SheetMaker | None = None,
    *,
    demand: Array | None = None,
) -> Outcome:
    """Run a method on what ``Member.rows`` returns. Members that it can't take get a reason and no number.

    ``demand`` is the shear or the pressure on a kind that has no field for it. A member with a demand always gets
    the code's limits.
    """
    asked = _with_constants(options or Options(), method)
    options = limited_by_demand(asked, rows, demand)
    outcome = replace(_strengths(rows, checks, method, options, make_sheet), demand=demand)
    if options.confidence is not None:
        # Running the method twice is slow, so a demand alone calls for it only where a limit binds.
        suspect = np.asarray(asked.code_limits) | outcome.notes.having(Code.LIMIT_APPLIED)
        outcome = _with_design(outcome, rows, checks, method, options, suspect)
    note_demands(outcome, outcome.notes)
    return replace(outcome, status=outcome.notes.status())


def limited_by_demand(options: Options, rows: Member, demand: Array | None = None) -> Options:
    """``options``, with the code's limits for each member that has a demand."""
    limited = np.asarray(options.code_limits) | has_demand(rows, demand)
    return replace(
        options, code_limits=limited if limited.any() != limited.all() and limited.size else bool(limited.any())
    )


def _with_design(
    outcome: Outcome, rows: Member, checks: Notes, method: Method, options: Options, suspect: Mask
) -> Outcome:
    """The design value holds for the method as published, so not for a ``suspect`` member that a limit changed."""
    assert options.confidence is not None
    check_level(options.confidence)
    limited = suspect
    if suspect.any():
        published = _strengths(rows, checks, method, replace(options, code_limits=False))
        changed = ~np.isclose(outcome.strength, published.strength, rtol=1e-9, atol=0)
        limited = suspect & (changed | (published.status > Status.OK))
    scatter = scatter_of(type(rows), method.name)
    refitted = options.constants != dict(method.constants) or method.name.endswith(REFIT)
    alike = comparable(rows, scatter, outcome.shear, outcome.flexure, limited, refitted, outcome.notes)
    design = design_strength(rows, outcome.shear, outcome.flexure, scatter, alike, options.confidence, outcome.notes)
    return replace(outcome, design=design, confidence=options.confidence, scatter=scatter, comparable=alike)


def _strengths(
    rows: Member, checks: Notes, method: Method, options: Options, make_sheet: SheetMaker | None = None
) -> Outcome:
    notes = screened(rows, checks, method.needs)
    usable = notes.status() < Status.NOT_APPLICABLE
    count = int(usable.sum())
    among = None if count == notes.size else usable
    members = rows if among is None else rows.take(among)
    options = options.among(among)
    members, show = make_sheet(members, count, options) if make_sheet else (members, Sheet(count, options))
    shear, flexure = _capacities(members, method, show) if count else (Capacity(np.nan), Capacity(np.nan))
    notes.extend(show, among)

    status = notes.status()
    computed = status < Status.NOT_APPLICABLE

    def column(values: Operand, blank: float = np.nan) -> Values:
        return np.where(computed, _spread(np.asarray(values), among, blank), blank)

    by_shear, by_flexure = column(shear.value), column(flexure.value)
    first_flexure = 1 + len(shear.modes)
    mode = np.where(by_flexure < by_shear, column(first_flexure + flexure.mode, 0), column(1 + shear.mode, 0))
    return Outcome(
        member=type(rows),
        method=method.name,
        strength=np.fmin(by_shear, by_flexure),
        shear=by_shear,
        flexure=by_flexure,
        design=np.full(notes.size, np.nan),
        modes=(_NO_MODE, *shear.modes, *flexure.modes),
        mode=np.asarray(mode, dtype=np.intp),
        status=status,
        notes=notes,
        parts={name: (column(values), dimension) for name, (values, dimension) in show.parts.items()},
        rows=rows,
        facts={
            fact: np.broadcast_to(_spread(np.asarray(values, dtype=float), among, np.nan), notes.size)
            for fact, values in show.facts.items()
        },
    )


def trace_curve(row: Member, checks: Notes, name: str | None, options: Options | None = None) -> Curve:
    """The curve of one member of ``Member.rows``. If the default one lacks a field, a published one stands in."""
    try:
        return _trace(row, checks, name, options)
    except PuntalError as error:
        for former in released_defaults(type(row)) if name is None and error.text.code == Code.MISSING else ():
            with suppress(PuntalError):
                return _trace(row, checks, former, options, _INSTEAD(method=former, why=error.text))
        raise


def _trace(row: Member, checks: Notes, name: str | None, options: Options | None, remark: Text | None = None) -> Curve:
    model = find_curve(type(row), name)
    twin = next((entry for entry in methods_for(type(row)) if entry.name == model.name), None)
    options = limited_by_demand(options or Options(), row)
    show = Sheet(1, _with_constants(options, twin) if twin else options)
    show.extend(screened(row, checks, model.needs))
    traced = None
    if show.status()[0] < Status.NOT_APPLICABLE:
        with np.errstate(all="ignore"):
            traced = model.trace(row, show)
            if twin:
                flag_ranges(row, twin.valid, show)
    show.not_applicable(traced is None and show.status()[0] < Status.NOT_APPLICABLE, _NO_STRENGTH)
    if remark:
        show.note(True, remark)
    notes = show.shown()
    if traced is None or show.status()[0] >= Status.NOT_APPLICABLE:
        raise PuntalError(notes[0].text_at(0), notes[0].field)
    traced = replace(traced, method=model.name, messages=tuple(note.text_at(0) for note in notes))
    traced = replace(traced, routine=tuple(note.text_at(0) for note in notes if note.weight == Weight.ROUTINE))
    if not show.having(Code.LIMIT_LEFT_OUT).any():
        return traced
    retrace = partial(_trace, row, checks, model.name, replace(options, code_limits=True), remark)
    return _PublishedCurve(**vars(traced), retrace=retrace)


def within_code_limits(traced: Curve) -> Curve:
    """The curve as a spring or a hinge must have it: traced again if it left out a code's limit that binds."""
    return replace(traced.retrace(), method=traced.method) if isinstance(traced, _PublishedCurve) else traced


def require_member(member: object) -> None:
    if not isinstance(member, Member):
        raise PuntalError(_NOT_A_MEMBER(what=type(member).__name__))


def screened(rows: Member, checks: Notes, needs: Iterable[str]) -> Sheet:
    notes = Sheet(checks.size)
    notes.extend(checks)
    notes.need(rows, *(name for name, spec in rows.specs().items() if spec.required or name in needs))
    refuse_pulled_columns(rows, notes)
    return notes


def _with_constants(options: Options, method: Method) -> Options:
    if unknown := options.constants.keys() - method.constants.keys():
        raise PuntalError(_UNKNOWN_CONSTANT(method=method.name, names=", ".join(sorted(unknown))))
    return replace(options, constants={**method.constants, **options.constants})


def _capacities(members: Member, method: Method, show: Sheet) -> tuple[Capacity, Capacity]:
    check = flexure_for(method)
    # Branches that do not apply are computed too, so their warnings mean nothing; the results are checked below.
    with np.errstate(all="ignore"):
        shear = method.shear(members, show)
        flexure = check(members, show) if check else np.nan
        flag_ranges(members, method.valid, show)
        if isinstance(members, Wall) and "aspect_ratio" in method.valid and not method.scope:
            flag_long_span(members, show, method.valid["aspect_ratio"][1])
    shear, flexure = Capacity.of(shear), Capacity.of(flexure, FLEXURE)
    by_shear, by_flexure = np.asarray(shear.value), np.asarray(flexure.value)
    senseless = ~np.isfinite(by_shear) | (by_shear < 0) | (by_flexure <= 0)
    show.not_applicable(senseless & (show.status() < Status.NOT_APPLICABLE), _NO_STRENGTH)
    return shear, flexure


def _spread(values: np.ndarray, among: Mask | None, blank: float) -> np.ndarray:
    if among is None:
        return values
    spread = np.full(among.size, blank)
    spread[among] = values
    return spread
