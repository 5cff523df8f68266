"""Refit a method's constants on a user's tests, and measure the accuracy on the tests that each fit leaves out."""

import hashlib
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from puntal.assessment.outcome import Outcome
from puntal.core.arrays import Array, Indices, Mask
from puntal.core.text import PuntalError, Text
from puntal.evidence.calibration.problem import Problem, averaged, olaya_scale
from puntal.evidence.calibration.record import FACTOR, Calibration, with_factor
from puntal.evidence.fitting import Constants, Sample, cross_validate
from puntal.evidence.validation.remarks import left_out_remarks
from puntal.evidence.validation.statistics import Statistics, validate
from puntal.members import Column, Member
from puntal.methods.registry import Method, Ranges, find_method

Procedure: TypeAlias = Literal["log", "olaya"]
Labels: TypeAlias = Collection[object]
"""A word or number for each test, in a list, an array or a data frame's column."""

_TESTS_PER_CONSTANT = 3
_RANDOM_FOLDS, _GROUP_FOLDS = 5, 10

_UNKNOWN = Text(
    "{method} has no constant '{name}'; it has: {known}", "{method} no tiene la constante '{name}'; tiene: {known}"
)
_TOO_FEW = Text(
    "{method} can use {n} of the tests, and {count} {count:constant needs|constants need} at least {least}; add tests "
    "or choose fewer with --fit",
    "{method} puede usar {n} de los ensayos, y {count} {count:constante requiere|constantes requieren} al menos "
    "{least}; añada ensayos o elija menos con --fit",
)
_BECAUSE = Text("{what}. {why}", "{what}. {why}")
_NO_EFFECT = Text(
    "none of these constants changes the strength of these tests: {names}",
    "ninguna de estas constantes cambia la resistencia de estos ensayos: {names}",
)
_FOLDS = Text(
    "validation needs from 2 to {most} folds here, not {folds}",
    "la validación requiere aquí de 2 a {most} particiones, no {folds}",
)
_ONE_GROUP = Text(
    "all the usable tests are in one group, so none can be left out",
    "todos los ensayos utilizables están en un solo grupo, por lo que no puede excluirse ninguno",
)
_FOLD_TOO_LARGE = Text(
    "leaving one fold out leaves only {n} tests to fit {count} constants; use smaller groups or fewer constants",
    "al excluir una partición quedan solo {n} ensayos para {count} constantes; use grupos menores o menos constantes",
)
_LABELS = Text(
    "expected one label for each of the {count} tests", "se espera una etiqueta para cada uno de los {count} ensayos"
)
_BOTH = Text("give the folds or the groups, not both", "indique las particiones o los grupos, no ambos")
_PROCEDURE = Text(
    "the procedure is log, or olaya for columns; not '{name}' for a {kind}",
    "el procedimiento es log, u olaya para columnas; no '{name}' para {kind}",
)
_NO_FIT = Text(
    "the refitted constants give no strength for most of the tests; choose fewer with --fit",
    "las constantes reajustadas no dan resistencia en la mayoría de los ensayos; elija menos con --fit",
)
_KEPT = Text(
    "these tests don't depend on {names}, which keep their published values",
    "estos ensayos no dependen de {names}, que conservan sus valores publicados",
)
_UNCONVERGED = Text(
    "the search stopped before it converged; the figures are those of the best constants found",
    "la búsqueda se detuvo antes de converger; las cifras son las de las mejores constantes halladas",
)
_NO_GAIN = Text(
    "on the tests left out, the refit is no more accurate than the published constants; prefer those",
    "en los ensayos excluidos, el reajuste no es más preciso que las constantes publicadas; prefiera estas",
)
_UNSAFE = Text(
    "on the tests left out, the refit is {percent} % too high on average",
    "en los ensayos excluidos, el reajuste sobrestima {percent} % en promedio",
)
_SOME_LOST = Text(
    "refitted constants gave no strength for {count} {count:test|tests}, which the figures omit",
    "las constantes reajustadas no dieron resistencia en {count} ensayo{count:|s}, que las cifras omiten",
)
_NO_GROUPS = Text(
    "specimens of one campaign are near copies, so leaving out single tests flatters the fit; "
    "--group leaves out campaigns",
    "los especímenes de una campaña son casi copias, y excluir ensayos sueltos favorece al ajuste; "
    "--group excluye campañas",
)


@dataclass(frozen=True, eq=False)
class Fit:
    """A calibration, and how it was reached. Arrays have a value for each test, NaN for one that took no part."""

    calibration: Calibration
    start: Mapping[str, float]
    """The published values of the constants that were fitted."""
    by_fold: Sequence[Mapping[str, float]]
    """The constants found with each fold left out."""
    fold: Indices
    """Each test's fold, from 1; 0 if it took no part."""
    measured: Array
    published: Array
    fitted: Array
    left_out: Array
    warnings: tuple[Text, ...]


def calibrate(
    member: Member,
    measured: ArrayLike,
    method: str | None = None,
    *,
    fit: Iterable[str] = (),
    folds: int | Labels | None = None,
    groups: Labels | None = None,
    seed: int = 0,
    procedure: Procedure = "log",
    code_limits: bool = False,
) -> Fit:
    """Refit a method on the ``measured`` strengths of an array of members.

    ``fit`` names the constants to change: by default all, or ``factor`` if the method has none. ``groups`` labels
    each test's campaign, which is then left out whole. ``folds`` is their number, or each test's own fold.
    """
    before = validate(member, measured, method, code_limits=code_limits)
    tests, chosen = Sample(*member.rows(), before.measured), find_method(type(member), method)
    found = calibrate_sample(tests, chosen, fit, folds, groups, seed, procedure, code_limits)
    return replace(found, warnings=(*found.warnings, *before.warnings))


def calibrate_sample(
    tests: Sample,
    method: Method,
    fit: Iterable[str] = (),
    folds: int | Labels | None = None,
    groups: Labels | None = None,
    seed: int = 0,
    procedure: Procedure = "log",
    code_limits: bool = False,
) -> Fit:
    """As ``calibrate``, on tests that are already checked."""
    rows, measured = tests.members, tests.measured
    if procedure != "log" and not (procedure == "olaya" and isinstance(rows, Column)):
        raise PuntalError(_PROCEDURE(name=procedure, kind=rows.label))
    trial = with_factor(method)

    def outcome(constants: Constants) -> Outcome:
        return tests.predict(trial, constants, code_limits)

    def predict(constants: Constants) -> Array:
        return outcome(constants).strength

    as_published = outcome({})
    published = as_published.strength
    usable = (published > 0) & (measured > 0) & np.isfinite(measured)
    if not (folds is None or isinstance(folds, int | np.integer)):
        usable &= _labels(folds, len(usable)) != ""
    asked = Problem(predict, _chosen(method, [fit] if isinstance(fit, str) else list(fit)), measured)
    problem = _without_idle_constants(asked, usable, as_published)
    if procedure == "olaya":
        problem = replace(problem, predict=lambda constants: outcome(constants).shear, scale=olaya_scale(rows))
    fold = _folds(usable, folds, groups, seed)
    if (fewest := int(usable.sum() - np.bincount(fold)[1:].max())) <= len(problem.start):
        raise PuntalError(_FOLD_TOO_LARGE(n=fewest, count=len(problem.start)))

    by_fold, left_out, converged = cross_validate(problem.solve, problem.predict, fold)
    if procedure == "olaya":  # it fits the shear alone, so the check on flexure is added for the accuracy
        constants, all_converged = averaged(by_fold), True
        left_out = np.minimum(left_out, np.nan_to_num(outcome({}).flexure, nan=np.inf))
    else:
        constants, all_converged = problem.solve(usable)
    constants = {name: float(f"{value:.6g}") for name, value in constants.items()}
    predictions = [np.where(usable, values, np.nan) for values in (published, predict(constants), left_out)]
    before, fitted, validated = (Statistics.of(values / np.where(usable, measured, np.nan)) for values in predictions)
    if 2 * (counted := min(fitted.n, validated.n)) <= before.n:
        raise PuntalError(_NO_FIT)

    calibration = Calibration(
        rows.kind, method.name, {**method.constants, **constants}, before, fitted, validated,
        "tests" if groups is None else "groups", _ranges(rows, usable, method), code_limits=code_limits,
    )  # fmt: skip
    warnings = (
        (
            _KEPT(names=", ".join(name for name in asked.start if name not in constants)),
            len(constants) < len(asked.start),
        ),
        (_UNCONVERGED, not (converged and all_converged)),
        (_SOME_LOST(count=before.n - counted), counted < before.n),
        (_UNSAFE(percent=round(100 * (validated.mean - 1))), validated.mean > 1.05),
        (_NO_GROUPS, groups is None),
        (_NO_GAIN, _error(predictions[2], measured) >= _error(predictions[0], measured)),
    )
    raised = tuple(text for text, holds in warnings if holds)
    return Fit(
        calibration, problem.start, by_fold, fold, measured, predictions[0], predictions[1], predictions[2], raised
    )


def _chosen(method: Method, names: list[str]) -> Constants:
    known = with_factor(method).constants
    for name in names:
        if name not in known:
            raise PuntalError(_UNKNOWN(method=method.name, name=name, known=", ".join(known)))
    return {name: float(known[name]) for name in names or method.constants or [FACTOR]}


def _without_idle_constants(problem: Problem, usable: Mask, published: Outcome) -> Problem:
    """Drop the constants that change no test's strength, and check that there are enough tests for the rest."""
    count = len(problem.start)
    at_start = problem.residuals(np.zeros(count))[usable]
    active = {
        name: value
        for (name, value), change in zip(problem.start.items(), 0.1 * np.eye(count), strict=True)
        if any(np.abs(problem.residuals(sign * change)[usable] - at_start).max(initial=0) > 1e-7 for sign in (1, -1))
    }
    if usable.sum() < (least := max(_TESTS_PER_CONSTANT * len(active or problem.start), _RANDOM_FOLDS)):
        why = _TOO_FEW(method=published.method, n=int(usable.sum()), count=len(active or problem.start), least=least)
        for reason in left_out_remarks(published, invalid=True):
            why = _BECAUSE(what=why, why=reason)
        raise PuntalError(why)
    if not active:
        raise PuntalError(_NO_EFFECT(names=", ".join(problem.start)))
    return replace(problem, start=active)


def _folds(usable: Mask, folds: int | Labels | None, groups: Labels | None, seed: int) -> Indices:
    """Each test's fold. Groups are placed from the largest down, each in the fold that has the fewest tests so far."""
    fold, prescribed = np.zeros(len(usable), np.intp), not (folds is None or isinstance(folds, int | np.integer))
    if prescribed and groups is not None:
        raise PuntalError(_BOTH)
    given: Any = folds if prescribed else np.arange(len(usable)) if groups is None else groups
    names, index, sizes = np.unique(_labels(given, len(usable))[usable], return_inverse=True, return_counts=True)
    if len(names) < 2:
        raise PuntalError(_ONE_GROUP)
    if prescribed:
        fold[usable] = 1 + index
        return fold
    count: Any = min(len(names), _RANDOM_FOLDS if groups is None else _GROUP_FOLDS) if folds is None else folds
    if not 2 <= count <= len(names):
        raise PuntalError(_FOLDS(most=len(names), folds=count))
    shuffled = [hashlib.sha256(f"{seed} {name}".encode()).digest() for name in names]
    filled, dealt = np.zeros(count, np.intp), np.zeros(len(names), np.intp)
    for group in sorted(range(len(names)), key=lambda group: (-sizes[group], shuffled[group])):
        dealt[group] = np.argmin(filled)
        filled[dealt[group]] += sizes[group]
    fold[usable] = 1 + dealt[index]
    return fold


def _labels(labels: Any, count: int) -> np.ndarray:
    if np.shape(labels) != (count,):
        raise PuntalError(_LABELS(count=count))
    return np.array(["" if label is None or label != label else str(label).strip() for label in labels])


def _ranges(rows: Member, usable: Mask, method: Method) -> Ranges:
    ranges = {}
    for name in dict.fromkeys([*method.valid, *rows.trends]):
        with np.errstate(all="ignore"):
            values = np.asarray(getattr(rows, name), dtype=float)[usable]
        if len(values := values[np.isfinite(values)]):
            ranges[name] = (float(f"{values.min():.12g}"), float(f"{values.max():.12g}"))
    return ranges


def _error(predicted: Array, measured: Array) -> float:
    """The mean squared logarithm of the ratio, which counts both bias and scatter."""
    counted = predicted > 0
    return float(np.mean(np.log(predicted[counted] / measured[counted]) ** 2))
