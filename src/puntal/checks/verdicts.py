"""The verdict and the finding that every check gives, whatever its code or member."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any, cast

import numpy as np

from puntal.assessment.demand import NO_CAPACITY
from puntal.core.arrays import Array, Indices, Mask, Operand, Values, Where
from puntal.core.notes import Code, Notes
from puntal.core.text import Text
from puntal.core.units import NUMBER, Dimension
from puntal.methods.sheet import Sheet, is_blank

SLACK = 1 + 1e-9
"""A change of units must not turn a value at its limit into a failure."""

SHEAR, SHEAR_3 = Text("shear", "corte"), Text("shear-3", "corte-3")
FLEXURE, AXIAL, SLIDING = Text("flexure", "flexión"), Text("axial", "axial"), Text("sliding", "deslizamiento")
STRENGTH_CHECKS = (SHEAR, SHEAR_3, FLEXURE, AXIAL, SLIDING)
WHOLE_MEMBER = Text("", "")
"""The name of the one finding of a member that can't be checked at all."""

NEEDS = Text("needs {names}", "requiere {names}", code=Code.MISSING)
_OF_TIES = ("rho_t", "tie_diameter", "tie_spacing", "tie_legs")


class Verdict(IntEnum):
    """From best to worst. A member takes the highest among its checks, so one that is partly checked never passes."""

    PASSES = 0
    WARNING = 1
    NOT_CHECKED = 2
    FAILS = 3

    @property
    def key(self) -> str:
        return self.name.lower().replace("_", "-")

    @property
    def label(self) -> Text:
        return Text(self.key, ("cumple", "advertencia", "sin revisar", "no cumple")[self])


@dataclass(frozen=True, eq=False)
class Finding:
    """One check of an array of members, in N and mm. A number that is unknown is NaN.

    ``demand`` and ``capacity`` hold one number for each member, or one for all.
    """

    check: Text
    verdict: Indices
    """Each member's ``Verdict``."""
    notes: Notes
    demand: Operand = np.nan
    capacity: Operand = np.nan
    dimension: Dimension = NUMBER
    clause: Text | str = ""
    element: Text | None = None
    """The part of the member that is checked, if it has several."""
    is_minimum: bool = False
    """The rule sets a minimum: ``demand`` is what it asks, and ``capacity`` is what the member has."""
    applies: Where = True
    """The members that the rule is for. The others get no line, and their verdicts and numbers mean nothing.

    Where the clause differs between members, each clause has a finding of its own with the same ``check``.
    """
    own_ratio: Array | None = None
    """Where the ratio is not the demand over the capacity, as on a section that its axial load breaks."""
    bent: Any = None
    """In the flexure check of one case alone, the ``Bent`` that it was given, to draw and explain."""

    @classmethod
    def comparing(
        cls,
        check: Text,
        demand: Operand,
        capacity: Operand,
        dimension: Dimension,
        *,
        clause: Text | str = "",
        element: Text | None = None,
        notes: Notes | None = None,
        is_minimum: bool = False,
        applies: Where = True,
    ) -> "Finding":
        """A check that passes up to a ratio of 1, and is not checked where either number is unknown."""
        ratio = np.atleast_1d(np.asarray(demand_over(demand, capacity)))
        notes = Notes(ratio.size) if notes is None else notes
        verdict = np.where(
            np.isnan(ratio), Verdict.NOT_CHECKED, np.where(ratio <= SLACK, Verdict.PASSES, Verdict.FAILS)
        )
        verdicts = np.broadcast_to(verdict, notes.size)
        return cls(check, verdicts, notes, demand, capacity, dimension, clause, element, is_minimum, applies)

    def spread(self, among: Mask) -> "Finding":
        """This finding, which was made on the members ``among`` a longer array, for that array."""

        def placed(values: Operand | Where, blank: float) -> Values:
            whole = np.full(among.size, blank)
            whole[among] = values
            return whole

        notes = Notes(among.size)
        notes.extend(self.notes, among)
        return replace(
            self,
            verdict=placed(self.verdict, Verdict.NOT_CHECKED.value),
            notes=notes,
            demand=placed(self.demand, np.nan),
            capacity=placed(self.capacity, np.nan),
            applies=placed(self.applies, False),
            own_ratio=None if self.own_ratio is None else placed(self.own_ratio, np.nan),
        )

    @property
    def key(self) -> str:
        """The check's name in files and scripts."""
        return self.check.render("en")

    @property
    def ratio(self) -> Array:
        ratio = demand_over(self.demand, self.capacity) if self.own_ratio is None else self.own_ratio
        return np.broadcast_to(ratio, self.notes.size)

    @property
    def value(self) -> Array:
        """What the member has, when the check is read as a value and its limit."""
        return np.broadcast_to(self.capacity if self.is_minimum else self.demand, self.notes.size)

    @property
    def limit(self) -> Array:
        return np.broadcast_to(self.demand if self.is_minimum else self.capacity, self.notes.size)


def demand_over(demand: Operand, capacity: Operand) -> Array:
    """With no capacity the ratio is ``NO_CAPACITY``, even under no demand."""
    demand, capacity = np.asarray(demand), np.asarray(capacity)  # a report need not record this arithmetic
    with np.errstate(all="ignore"):
        ratio = np.where(capacity == 0, np.where(np.isnan(demand), np.nan, NO_CAPACITY), np.divide(demand, capacity))
    return np.minimum(ratio, NO_CAPACITY)


def one_each(texts: Sequence[Text | None] | Values) -> Text:
    """A note that says something of its own to each member."""
    return Text("{message}", "{message}")(message=np.array(texts, object))


def lacks(member: Any, show: Notes, *names: str, where: Where = True, called: Mapping[str, str] = {}) -> None:
    """Name each of these fields for the members in which it is blank, as it is ``called`` if that differs.

    A member that says nothing of its ties is asked for ``ties``, the one cell that gives all their numbers.
    """
    for name in names:
        blank = is_blank(getattr(member, name)) & where
        if name in _OF_TIES and np.any(blank):
            untied = np.all([is_blank(getattr(member, each)) for each in _OF_TIES[:3] if hasattr(member, each)], axis=0)
            needs(show, "ties", blank & untied & ~show.having(Code.MISSING, "ties"))
            blank = blank & ~untied
        needs(show, called.get(name, name), blank)


def needs(show: Notes, name: str, where: Where) -> None:
    """Name an input that the members ``where`` lack."""
    show.note(where, NEEDS(names=name), name)


def reaches(value: Operand, lenient: Operand, strict: Operand) -> Indices:
    """A blank input leaves a minimum between two values. Only a value outside that range gets a verdict."""
    undecided = np.where(value * SLACK < lenient, Verdict.FAILS, Verdict.NOT_CHECKED)
    return np.where(value * SLACK >= strict, Verdict.PASSES, undecided)


def least_between(
    check: Text, value: Operand, lenient: Operand, strict: Operand, dimension: Dimension, clause: Text | str,
    show: Sheet, symbol: str = "", label: Text | None = None,
) -> Finding:  # fmt: skip
    """The finding of ``reaches``, with the limit that decides it. A ``symbol`` puts that limit on the sheet."""
    verdict = np.asarray(reaches(value, lenient, strict))
    least = np.where(verdict == Verdict.FAILS, lenient, strict)
    least = show(symbol, clause, least, dimension, label) if symbol else least
    return Finding(check, verdict, show, least, value, dimension, clause, is_minimum=True)


def worst_of(findings: Sequence[Finding]) -> Finding:
    """One rule's findings, as at the two ends of a wall, reduced to each member's worst: by verdict, then by ratio."""
    first, size = findings[0], findings[0].notes.size
    if len(findings) == 1:
        return first
    ranks = [np.where(each.applies, severity(each.verdict, each.ratio), -1) for each in findings]
    chosen, applies = np.argmax(ranks, axis=0), np.max(ranks, axis=0) >= 0
    if (chosen == chosen[0]).all():  # it keeps its own sheet, with the steps
        return replace(findings[chosen[0]], applies=applies)
    notes = Notes(size)
    for place, each in enumerate(findings):
        notes.extend(cast(Notes, [replace(note, rows=note.rows & (chosen == place)) for note in each.notes]))
    verdict, demand, capacity, ratio = (
        np.choose(chosen, [np.asarray(getattr(each, name)) for each in findings])
        for name in ("verdict", "demand", "capacity", "ratio")
    )
    return replace(
        first, verdict=verdict, notes=notes, demand=demand, capacity=capacity, applies=applies, own_ratio=ratio
    )


def severity(verdict: Indices, ratio: Array) -> Array:
    """A number that orders findings by verdict, and then by ratio, with none as the least."""
    return verdict * 2 * NO_CAPACITY + np.where(np.isnan(ratio), 0, 1 + np.abs(ratio))


def with_member_notes(findings: Sequence[Finding], own: Notes) -> Iterator[Finding]:
    """How a member was read stands on its first line, and what is doubtful in it on all of them."""
    told = np.zeros(own.size, bool)
    kept = [note for note in own if (note.code, note.field) != (Code.ASSUMED, "axial_load")]  # no check takes it as 0
    for finding in findings:
        notes, first = Notes(own.size), finding.applies & ~told
        if finding.check != WHOLE_MEMBER:
            notes.extend(cast(Notes, [replace(note, rows=note.rows & (first | bool(note.status))) for note in kept]))
        notes.extend(finding.notes)
        told |= finding.applies
        yield replace(finding, notes=notes)
