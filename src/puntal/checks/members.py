"""``puntal.check``: one member or an array of them, of any kind."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, overload

import numpy as np

from puntal.assessment.demand import given_demand
from puntal.assessment.result import note_sentences
from puntal.checks.cases import Cases
from puntal.checks.codes import NAMES, DesignCode, find_code
from puntal.checks.layout import Lines
from puntal.checks.masonry import design_check as masonry
from puntal.checks.summary import Governing
from puntal.checks.verdicts import Finding, Verdict, with_member_notes, worst_of
from puntal.core.arrays import Numbers, Quantity, QuantityLike, Values, Words
from puntal.core.style import Style
from puntal.core.text import PuntalError, Text
from puntal.members import Column, Corbel, DeepBeam, Joint, MasonryWall, Member, Wall

_KEYS = np.array([*(each.key for each in Verdict), ""])
_NOT_A_MEMBER = Text(
    "check takes a member, such as a Wall, not {what}", "`check` admite un elemento, como `Wall`, no {what}"
)
_MASONRY_ONLY = Text(
    "pressure, method, phi and at_peak are for a MasonryWall; concrete takes code={codes}",
    "`pressure`, `method`, `phi` y `at_peak` son para `MasonryWall`; el concreto usa `code={codes}`",
)
_CONCRETE_ONLY = Text(
    "demand is a concrete member's shear; a MasonryWall takes pressure",
    "`demand` es el cortante de un elemento de concreto; `MasonryWall` usa `pressure`",
)


@dataclass(frozen=True, eq=False)
class RuleCheck:
    """One check, shaped like the member: numbers and words for one, arrays for many. In N, mm and MPa; NaN is unknown.

    For a minimum, ``demand`` is what the rule asks and ``capacity`` what the member has. In an array, a member that
    the rule is not for has an empty ``verdict``.
    """

    clause: Words
    demand: Numbers
    capacity: Numbers
    ratio: Numbers
    verdict: Words
    notes: tuple[str, ...] | Values


@dataclass(frozen=True, eq=False)
class CodeCheck:
    """A concrete member's checks by one code. ``check["shear"]`` is ``check.checks["shear"]``."""

    code: DesignCode
    member: Member
    findings: Sequence[Finding]

    def __repr__(self) -> str:
        if self.member.shape:
            return f"<CodeCheck by {self.code.name} of {self.member.shape} members>"
        return f"<CodeCheck by {self.code.name}: {self.verdict}, {self.governs} at {Style().ratio(float(self.ratio))}>"

    def __getitem__(self, name: str) -> RuleCheck:
        return self.checks[name]

    @cached_property
    def checks(self) -> Mapping[str, RuleCheck]:
        """By name. A member that can't be checked at all has the reason under an empty name."""
        alike: dict[str, list[Finding]] = {}
        for finding in self.findings:
            alike.setdefault(finding.key, []).append(finding)
        return {name: self._rule(findings) for name, findings in alike.items()}

    @property
    def verdict(self) -> Words:
        """The worst among the checks, so ``passes`` only if all were made and pass."""
        return self._shaped(_KEYS[self._governing.verdict])

    @property
    def governs(self) -> Words:
        """The worst failure, or else the strength with the greatest ratio."""
        return self._shaped(np.array([*(finding.key for finding in self.findings), ""])[self._governing.place])

    @property
    def ratio(self) -> Numbers:
        """That check's."""
        return self._shaped(self._governing.ratio)

    @property
    def unchecked(self) -> tuple[str, ...]:
        """What the code requires that no check covers."""
        return tuple(map(str, self.code.unchecked([type(self.member)])))

    @cached_property
    def _governing(self) -> Governing:
        size = int(np.prod(self.member.shape))
        return Governing.of(size, [Lines(np.arange(size), finding) for finding in self.findings])

    def _rule(self, findings: Sequence[Finding]) -> RuleCheck:
        found = worst_of(findings)
        applies = np.broadcast_to(found.applies, found.notes.size)
        clause = np.select([applies & each.applies for each in findings], [str(each.clause) for each in findings], "")
        numbers = (np.where(applies, values, np.nan) for values in (found.demand, found.capacity, found.ratio))
        columns = (clause, *numbers, _KEYS[np.where(applies, found.verdict, -1)], note_sentences(found.notes))
        return RuleCheck(*map(self._shaped, columns))

    def _shaped(self, values: Values) -> Any:
        return values.reshape(self.member.shape) if self.member.shape else values.item()


@overload
def check(
    wall: MasonryWall, pressure: float | Quantity | None = None, method: str | None = None, *, phi: float = 1.0,
    at_peak: bool = False, code: str | None = None,
) -> masonry.DesignCheck: ...  # fmt: skip
@overload
def check(
    wall: Wall | Column | Joint | Corbel | DeepBeam, *, code: str | None = None, demand: QuantityLike | None = None
) -> CodeCheck: ...
def check(
    wall: Member, pressure: float | Quantity | None = None, method: str | None = None, *, phi: float = 1.0,
    at_peak: bool = False, code: str | None = None, demand: QuantityLike | None = None,
) -> masonry.DesignCheck | CodeCheck:  # fmt: skip
    """Check concrete members by a ``code`` (default ``aci318-25``), or one masonry wall under a design ``pressure``.

    ``demand`` is a concrete member's factored shear, as in ``assess``. For masonry, ``pressure`` is in MPa or a Pint
    quantity and ``phi`` reduces the capacities; the frame's forces are those at that pressure, or at the panel's
    strength if ``at_peak`` or if that is lower.
    """
    if not isinstance(wall, Member):
        raise PuntalError(_NOT_A_MEMBER(what=type(wall).__name__))
    chosen = find_code(code)
    if isinstance(wall, MasonryWall):
        if demand is not None:
            raise PuntalError(_CONCRETE_ONLY, "demand")
        return masonry.check(wall, pressure, method, phi=phi, at_peak=at_peak)
    if pressure is not None or method is not None or phi != 1 or at_peak:
        raise PuntalError(_MASONRY_ONLY(codes=" | ".join(NAMES)))
    member, shear = (wall, None) if demand is None else given_demand(wall, demand)
    cases = Cases.of(*member.rows(), shear)
    return CodeCheck(chosen, member, list(with_member_notes(chosen.run(cases), cases.notes)))
