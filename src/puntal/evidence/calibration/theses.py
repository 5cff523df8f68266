"""The theses' own fits, made again: Olaya's K-fold fit, the strut angle's laws and the closed panel's strains."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from puntal.assessment.outcome import Outcome
from puntal.core.arrays import Array, Indices, Mask, Values
from puntal.core.notes import Status
from puntal.core.text import Text
from puntal.evidence.calibration.problem import Problem, averaged, olaya_scale
from puntal.evidence.fitting import Constants, Sample, cross_validate
from puntal.evidence.validation.statistics import Statistics
from puntal.mechanics.panel import State, four_peaks
from puntal.members import Wall
from puntal.methods.registry import find_method
from puntal.methods.research.panel import analogy, closed, ulloa
from puntal.methods.research.panel.general import general_panel
from puntal.methods.sheet import Sheet

_ON_TESTS = Text("{what} / measured", "{what} / medido")
_ON_ITERATIVE = Text("{what} / panel-iterative, shear", "{what} / panel-iterative, corte")
_OLAYA_SHEAR = Text("shear / measured, q = {q}", "corte / medido, q = {q}")
_OLAYA_UNSEEN = Text("shear / measured, q = {q}, folds left out", "corte / medido, q = {q}, particiones excluidas")
# Table 5.5: the power of fc, then m, b1 and θ0.
_OLAYA = {"1/2": (1 / 2, 1.29, 0.44, 40.0), "2/3": (2 / 3, 0.87, 0.22, 42.0), "1": (1.0, 0.21, 0.05, 29.0)}
# The share of the cracking stress that is left when the angle is fixed, and the published R² by curvature.
_ULLOA = {"ulloa-fct": (1.0, 0.98, 0.99), "ulloa-half-fct": (0.5, 0.94, 0.99), "ulloa-fut": (0.0, 0.93, 0.95)}


@dataclass(frozen=True)
class Law:
    """One fitted expression."""

    name: str
    n: int
    published: Mapping[str, float]
    refitted: Mapping[str, float]
    r2: float = np.nan
    published_r2: float = np.nan


class Comparison(NamedTuple):
    """A ratio of strengths, with the published constants and with the refitted ones."""

    ratio: Text
    published: Statistics
    refitted: Statistics


class Redone(NamedTuple):
    laws: Sequence[Law]
    comparisons: Sequence[Comparison]


def olaya(columns: Sample, fold: Indices) -> Redone:
    """Section 5.3.5 and Appendix C: for each power q of fc, the average of the fits that leave one fold out."""
    laws, comparisons = [], []
    for name, (q, *start) in _OLAYA.items():
        published, predict = dict(zip(("m", "b1", "theta0"), start, strict=True)), partial(_olaya_shear, columns, q)
        problem = Problem(predict, published, columns.measured, olaya_scale(columns.members))
        by_fold, left_out, _ = cross_validate(problem.solve, predict, fold)
        laws.append(Law(f"q = {name}", int(np.count_nonzero(fold)), published, averaged(by_fold)))
        before, after, unseen = (
            Statistics.of((values / columns.measured)[fold > 0])
            for values in (predict(published), predict(averaged(by_fold)), left_out)
        )
        comparisons += [
            Comparison(_OLAYA_SHEAR(q=name), before, after),
            Comparison(_OLAYA_UNSEEN(q=name), before, unseen),
        ]
    return Redone(laws, comparisons)


def strut_angle(walls: Sample) -> Redone:
    """Ulloa's section 3.4: a power law through the angles at which the expanding walls crack.

    The closed-panel thesis's Table 2.3 is the same fit at first cracking, with other offsets.
    """
    w: Wall = walls.members  # type: ignore[assignment]
    double = w.curvature == "double"
    forms = [(name, left, (5, 1), r2) for name, (left, *r2) in _ULLOA.items()]
    laws, comparisons = [], []
    for name, left, offsets, r2 in [*forms, ("panel-iterative", 1.0, (0.5, 0.1), [np.nan] * 2)]:
        angle = ulloa.angle_when_cracked(w, left) / analogy.DEGREE
        variables = {"aspect": w.aspect_ratio + offsets[0], "axial": w.axial_ratio + offsets[1]}
        published = find_method(Wall, name).constants
        own = [
            _power_law(name, law, np.where(among, angle, np.nan), variables, published, r2[index])
            for index, (law, among) in enumerate((("single", ~double), ("double", double)))
        ]
        laws += own
        comparisons.append(_compared(_ON_TESTS(what=name), own, partial(_over_measured, [walls], name)))
    return Redone(laws, comparisons)


def panel_strains(sets: Sequence[Sample]) -> Redone:
    """Sections 3.7 and 3.9 of the closed-panel thesis: power laws through the iterative panel's strains."""
    states = [_peak_strains(specimens) for specimens in sets]
    pooled = {name: np.concatenate([state[name] for state in states]) for name in states[0]}
    iterative = np.concatenate([_outcome(specimens, "panel-iterative", {}).shear for specimens in sets])
    laws, comparisons = [], []
    for name, fits in closed.FITS.items():
        own = []
        for law, targets in (("tension", ["tension"]), ("crushing", ["crushing"]), ("yielding", ["web", "boundary"])):
            variables = {term: np.tile(pooled[term], len(targets)) for term in list(getattr(fits, law))[1:]}
            strain = np.concatenate([pooled[f"at {target}"] for target in targets])
            own.append(_power_law(name, law, strain, variables, fits.constants()))

        def over_iterative(constants: Constants, name: str = name) -> Array:
            return np.concatenate([_outcome(specimens, name, constants).shear for specimens in sets]) / iterative

        laws += own
        comparisons += [
            _compared(_ON_ITERATIVE(what=name), own, over_iterative),
            _compared(_ON_TESTS(what=name), own, partial(_over_measured, sets, name)),
        ]
    return Redone(laws, comparisons)


def _olaya_shear(columns: Sample, q: float, constants: Constants) -> Array:
    """The concrete's share is proportional to fc to the power q, so one method serves for any q."""
    parts = _outcome(columns, "olaya-2023-q23", constants).parts
    return parts["concrete"][0] * columns.members.given()["fc"] ** (q - 2 / 3) + parts["steel"][0]


def _peak_strains(specimens: Sample) -> dict[str, Array]:
    """The regressions' variables, and the unknown strain at each peak: NaN where section 3.7.1 filters it out."""
    members = specimens.members.take(specimens.checks.status() < Status.NOT_APPLICABLE)
    a, p = general_panel(members, Sheet(len(members.given()["fc"])))
    tension, web, boundary, crushing = four_peaks(p)

    def drift(state: State) -> Array:  # proportional to the drift, because the angle is fixed
        return state.opening + state.shortening

    after_yield: Mask = drift(crushing) > np.fmax(drift(web), drift(boundary))
    return closed.fit_variables(a, p) | {
        "at tension": tension.shortening,
        "at crushing": np.where(after_yield, np.nan, crushing.opening),
        "at web": web.shortening,
        "at boundary": np.where(p.rho_web > 0, boundary.shortening, np.nan),
    }


def _power_law(
    method: str,
    law: str,
    target: Array,
    variables: Mapping[str, Values],
    published: Mapping[str, float],
    r2: float = np.nan,
) -> Law:
    """A linear regression between logarithms, on the positive targets."""
    known = target > 0
    logs = np.column_stack([np.ones(known.sum()), *(np.log(values[known]) for values in variables.values())])
    y = np.log(target[known])
    found = np.linalg.lstsq(logs, y)[0]
    names = [f"{law}_{term}" for term in ("scale", *variables)]
    refitted = dict(zip(names, map(float, [np.exp(found[0]), *found[1:]]), strict=True))
    explained = float(1 - np.var(y - logs @ found) / np.var(y)) if variables else 0.0
    return Law(f"{method}, {law}", len(y), {name: published[name] for name in names}, refitted, explained, r2)


def _compared(title: Text, laws: Sequence[Law], ratio: Callable[[Constants], Array]) -> Comparison:
    refitted = {name: value for law in laws for name, value in law.refitted.items()}
    return Comparison(title, Statistics.of(ratio({})), Statistics.of(ratio(refitted)))


def _outcome(tests: Sample, method: str, constants: Constants) -> Outcome:
    return tests.predict(find_method(tests.kind, method), constants)


def _over_measured(sets: Sequence[Sample], method: str, constants: Constants) -> Array:
    return np.concatenate([_outcome(tests, method, constants).strength / tests.measured for tests in sets])
