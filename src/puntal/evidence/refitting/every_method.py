"""Refit all that ships with puntal: the constants of ``recommended`` and every method's design values."""

import inspect
import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from puntal.assessment.design_values import LEVEL, Scatter
from puntal.core.arrays import Array, Mask
from puntal.core.files import make_folder
from puntal.core.folders import replacing
from puntal.core.notes import Code, Notes, Status
from puntal.core.text import Text
from puntal.core.toml import toml_text
from puntal.data.stored import FITTED, VERSION, read_fitted
from puntal.evidence.refitting.constants import fit, left_out_constants, left_out_strengths
from puntal.evidence.refitting.coverage import fit_coverage
from puntal.evidence.refitting.deformation import ABOUT, DeformationRefit, refit_deformation
from puntal.evidence.refitting.pool import Pool, pool, read_outside
from puntal.evidence.refitting.scatter import calibrate_scatter
from puntal.evidence.validation.statistics import Statistics
from puntal.members import KINDS
from puntal.methods import codes
from puntal.methods.recommended.common import NAME, PRIORS
from puntal.methods.recommended.coverage import Coverage
from puntal.methods.recommended.deformation.model import FILE
from puntal.methods.registry import Method, find_method, methods_for

_RECOMMENDED = """Written by `puntal refit`. The constants of the method `recommended`, for N and mm.
`left_out` is predicted over measured strength, each test by constants fitted without its research group."""
_DESIGN = """Written by `puntal refit`.
For each method, `shear` and `flexure` give measured over predicted strength on the tests inside its range:
5 % of a new research group's tests fall below `low`, and 5 % above `high`. `below` is the share that fell below the
design value with their group left out. `bundled` sums up the bundled tests' predictions, to tell if it is stale."""
_COVERAGE = """Written by `puntal refit`. Where the tests lie, in N and mm. A member is like them if it is inside
each `span` and meets no line of `empty`. `largest` holds the tests' greatest sizes, which a member may exceed."""

_SMALL_TABLE = re.compile(r"\n\[.+\.(shear|flexure|left_out)\]\n((?:.+\n)+)")

_FITTING = Text("{kind}: {tests} tests from {groups} groups", "{kind}: {tests} ensayos de {groups} grupos")
_UNUSABLE = Text(
    "{kind}: {count} {count:test is invalid or has|tests are invalid or have} no measured strength, and "
    "{count:doesn't|don't} count; see puntal validate",
    "{kind}: {count} {count:ensayo es inválido o no tiene|ensayos son inválidos o no tienen} resistencia medida, y no "
    "cuenta{count:|n}; vea puntal validate",
)


@dataclass(frozen=True)
class MemberRefit:
    """The refit for one kind of member."""

    tests: Pool
    constants: Mapping[str, float]
    """The constants of ``recommended``."""
    accuracy: Mapping[str, Statistics]
    """Each method's accuracy on all the tests. That of ``recommended`` is on groups left out of its fit."""
    scatter: Mapping[str, Scatter]
    """What each method's design values come from."""
    coverage: Coverage
    """Where the tests lie."""
    left_out: tuple[Array, Array]
    """Each test's strength by ``recommended`` in shear and in flexure, with its group left out of the fit."""
    drifts: DeformationRefit | None = None
    """None without enough tests of them, and then the stored constants stay."""


@dataclass(frozen=True)
class Refit:
    """The refit for every kind of member."""

    members: Mapping[str, MemberRefit]
    """By kind, such as ``wall``."""
    warnings: tuple[Text, ...]
    written: tuple[Path, ...]

    def figures(self) -> pl.DataFrame:
        """A row for each method: its accuracy, its design ratios, and the share of tests below their design value."""
        rows = []
        for kind, each in self.members.items():
            for name, (n, mean, _, cov) in each.accuracy.items():
                scatter = each.scatter[name]
                rows.append(
                    {"member": kind, "method": name, "n": n, "mean": mean, "cov": cov}
                    | {"in_range": scatter.tests, "groups": scatter.groups, "low_shear": scatter.shear.ratio(LEVEL)}
                    | {"low_flexure": scatter.flexure.ratio(LEVEL) if scatter.flexure else np.nan}
                    | {"below [%]": 100 * scatter.below}
                )
        return pl.DataFrame(rows).fill_nan(None)


def refit(
    folder: str | os.PathLike[str] | None = None,
    *,
    output: str | os.PathLike[str] | None = None,
    install: bool = False,
    progress: Callable[[Text], None] = lambda message: None,
) -> Refit:
    """Refit ``recommended`` and every method's design values, on the bundled tests and the CSV tables in ``folder``.

    ``output`` is a folder to write the coefficient files in. ``install`` replaces puntal's own, which takes effect
    when Python is next started. ``progress`` is told of each kind of member, and of each warning, as the fit goes.
    """
    outside = list(read_outside(Path(folder))) if folder else []
    if output:
        make_folder(Path(output))  # before the fit, so that a bad path fails at once
    members, warnings = {}, []
    for name, kind in KINDS.items():
        tests = pool(kind, outside)
        progress(_FITTING(kind=kind.label, tests=len(tests.measured), groups=len(set(tests.groups))))
        if count := int(((tests.checks.status() > 0) | np.isnan(tests.measured)).sum()):
            warnings.append(_UNUSABLE(kind=kind.label, count=count))
            progress(warnings[-1])
        members[name] = refit_member(tests, Path(folder) if folder else None)
    targets = filter(None, (output, FITTED if install else None))
    written = [path for target in targets for path in write_fitted(list(members.values()), Path(target))]
    return Refit(members, tuple(warnings), tuple(written))


def refit_member(tests: Pool, folder: Path | None = None) -> MemberRefit:
    """``folder`` may hold tests with failure modes and drifts."""
    recommended, priors = find_method(tests.kind, NAME), PRIORS[tests.kind.kind]
    constants = fit(tests, recommended, priors, np.ones(len(tests.measured), bool)).constants
    coverage, covered = fit_coverage(tests), np.ones(len(tests.measured), bool)
    for gap in coverage.gaps(tests.members):
        covered &= ~gap.rows
    without = left_out_constants(tests, recommended, priors)
    left_out, accuracy, scatter = left_out_strengths(tests, recommended, without), {}, {}
    for method in methods_for(tests.kind):
        ours = method.name == NAME
        outcome = tests.predict(method, constants if ours else {})
        shear, flexure = left_out if ours else (outcome.shear, outcome.flexure)
        accuracy[method.name] = Statistics.of(np.fmin(shear, flexure) / tests.measured)
        found = calibrate_scatter(tests, outcome, covered & _in_range(method, outcome.notes), shear, flexure)
        scatter[method.name] = replace(found, covered=True) if ours else found
    drifts = refit_deformation(tests.kind.kind, folder, constants, without) if folder else None
    return MemberRefit(tests, constants, accuracy, scatter, coverage, left_out, drifts)


def _in_range(method: Method, notes: Notes) -> Mask:
    """The tests that show a method's error.

    The stored range of ``recommended`` doesn't count, since it is being replaced. Nor do a code's scope and limits:
    few specimens are as thick or as reinforced as a code asks, and without the rest its scatter would be unknown.
    """
    function = inspect.unwrap(method.shear)
    is_code = getattr(function, "func", function).__module__.startswith(codes.__name__)  # it may be a partial
    inside = notes.status() < Status.NOT_APPLICABLE
    for note in notes:
        beyond_tests = note.code == Code.OUTSIDE_TESTS
        if note.status and (method.name != NAME if beyond_tests else not is_code):
            inside &= ~note.rows
    return inside


def write_fitted(refits: Sequence[MemberRefit], folder: Path) -> list[Path]:
    recommended, design = {}, {}
    for each in refits:
        kind, (count, mean, _, cov) = each.tests.kind.kind, each.accuracy[NAME]
        left_out = {"tests": count, "groups": len(set(each.tests.groups)), "mean": mean, "cov": cov}
        recommended[kind] = {**each.constants, "left_out": left_out}
        methods = {name: asdict(each.scatter[name]) for name in sorted(each.scatter)}
        design[kind] = {"methods": methods}
    coverage = {each.tests.kind.kind: each.coverage.as_table() for each in refits}
    texts = {
        f"{NAME}.toml": _text(_RECOMMENDED, recommended),
        "design.toml": _text(_DESIGN, design),
        "coverage.toml": _text(_COVERAGE, coverage),
    }
    if drifts := {each.tests.kind.kind: each.drifts.as_table() for each in refits if each.drifts}:
        texts[f"{FILE}.toml"] = _text(ABOUT, read_fitted(FILE) | drifts)
    with replacing(folder) as scratch:  # constants are of no use with another fit's design values
        for name, text in texts.items():
            (scratch / name).write_text(text, encoding="utf-8", newline="\n")
    return [folder / name for name in texts]


def _text(about: str, tables: Mapping[str, object]) -> str:
    text = toml_text({"version": VERSION, **_rounded(tables)}, about, inline_lists=True)
    text = _SMALL_TABLE.sub(lambda found: f"{found[1]} = {{ {', '.join(found[2].splitlines())} }}\n", text)
    return text.replace('["', '[\n    "').replace('", "', '",\n    "').replace('"]\n', '",\n]\n')  # a rule a line


def _rounded(value: Any, digits: int = 4) -> Any:
    """Round to four figures, or seven inside a list, which a fingerprint needs. TOML has no None, so it is dropped."""
    if isinstance(value, Mapping):
        return {name: _rounded(inner) for name, inner in value.items() if inner is not None}
    if isinstance(value, tuple):
        return [_rounded(inner, 7) for inner in value]
    return float(f"{value:.{digits}g}") if isinstance(value, float) else value
