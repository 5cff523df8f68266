"""One verdict for each member, and the check that governs it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import cast

import numpy as np

from puntal.checks.layout import Lines
from puntal.checks.verdicts import AXIAL, NEEDS, STRENGTH_CHECKS, WHOLE_MEMBER, Verdict, one_each, severity
from puntal.core.arrays import Array, Indices, Mask
from puntal.core.notes import Code, Notes, Status
from puntal.core.text import Text
from puntal.core.units import LENGTH

_AND = Text("{first}; {rest}", "{first}; {rest}")
_COMMA = Text("{first}, {rest}", "{first}, {rest}")
_FIELDS = Text("{names}", "{names}")
_NAMED = Text("{check} ({element})", "{check} ({element})")
_LISTS = (
    Text("also fails: {names}", "tampoco cumple: {names}"),
    Text("warnings: {names}", "advertencias: {names}"),
    Text("not checked: {names}", "sin revisar: {names}"),
    NEEDS,
)
OUTSIDE = Text(
    "outside the range of its method: read the notes on its checks",
    "fuera del rango de su método: lea las notas de sus revisiones",
)
_LISTED = (Verdict.FAILS, Verdict.WARNING, Verdict.NOT_CHECKED)
_UNCHECKED = Text(
    "{code} also requires these, which are not checked: {names}", "{code} exige además, y no se revisa: {names}"
)


@dataclass(frozen=True, eq=False)
class Governing:
    """For each member. A failure governs, or else the greatest ratio among the strengths, whatever the verdict."""

    verdict: Indices
    ratio: Array
    place: Indices
    """Of the governing finding; -1 for a member that has none."""

    @classmethod
    def of(cls, size: int, lines: Sequence[Lines]) -> "Governing":
        """``lines`` are about some of ``size`` members."""
        verdict, ratio = np.zeros(size, int), np.full(size, np.nan)
        place, best = np.full(size, -1), np.full(size, -1.0)
        for number, each in enumerate(lines):
            rows, found = each.rows, each.finding
            at, own, ratios = each.positions[rows], np.asarray(found.verdict)[rows], found.ratio[rows]
            in_masonry = found.element is not None and not found.is_minimum and found.dimension != LENGTH
            is_strength = found.check in STRENGTH_CHECKS or in_masonry
            tier = np.where(own == Verdict.FAILS, 5, np.where(is_strength & ~np.isnan(ratios), 4, own))
            rank = severity(tier, ratios) + 1e-9 * (found.check == AXIAL)  # flexure repeats an overload's ratio
            better = rank > best[at]
            verdict[at] = np.maximum(verdict[at], own)
            at = at[better]
            best[at], place[at], ratio[at] = rank[better], number, ratios[better]
        return cls(verdict, ratio, place)

    def order(self) -> Indices:
        """The members that have a finding, worst first."""
        order = np.argsort(-severity(self.verdict, self.ratio), kind="stable")
        return order[self.place[order] >= 0]


def summary_lines(lines: Sequence[Lines], governing: Governing) -> Iterator[Lines]:
    """Each member's governing finding with the member's verdict. Its notes name what else failed or is lacking."""
    size = len(governing.place)
    others, status = _other_findings(lines, governing), np.zeros(size, np.int8)
    for each in lines:
        at = each.positions[each.rows]
        status[at] = np.maximum(status[at], each.statuses[each.rows])
    for number, each in enumerate(lines):
        if (shown := governing.place[each.positions] == number).any():
            notes, unmade = Notes(len(each.positions)), each.finding.check == WHOLE_MEMBER
            notes.extend(cast(Notes, [note for note in each.finding.notes if note.status or unmade]))
            notes.outside_range((status[each.positions] == Status.OUTSIDE_RANGE) & (notes.status() == 0), OUTSIDE)
            notes.extend(others.take(each.positions))
            finding = replace(each.finding, verdict=governing.verdict[each.positions], notes=notes)
            yield replace(each, finding=finding, shown=shown, status=status[each.positions])


def outside_range(lines: Sequence[Lines], size: int) -> Mask:
    """The members that have a check outside its method's range."""
    found = np.zeros(size, bool)
    for each in lines:
        found[each.positions[each.rows]] |= each.statuses[each.rows] == Status.OUTSIDE_RANGE
    return found


def unchecked_sentence(title: str, names: Sequence[Text]) -> Text:
    """What a code requires that no check covers."""
    return _UNCHECKED(code=title, names=_joined(names, _AND))


def _joined(names: Sequence[Text], link: Text) -> Text:
    return reduce(lambda first, rest: link(first=first, rest=rest), names)


def _other_findings(lines: Sequence[Lines], governing: Governing) -> Notes:
    """Four lists for each member: its other failures, its warnings, the checks not made, and what those need."""
    size = len(governing.place)
    lists: list[dict[tuple[str, str], tuple[Text, Mask]]] = [{} for _ in _LISTS]

    def add(which: int, name: Text, positions: Indices) -> None:
        if len(positions):  # a wall's check and a column's may differ only in Spanish
            lists[which].setdefault((str(name), name.render("es")), (name, np.zeros(size, bool)))[1][positions] = True

    for number, each in enumerate(lines):
        rows, finding = each.rows, each.finding
        at, verdict = each.positions[rows], np.asarray(finding.verdict)[rows]
        name = _NAMED(element=finding.element, check=finding.check) if finding.element else finding.check
        for which, level in enumerate(_LISTED if finding.check != WHOLE_MEMBER else ()):
            add(which, name, at[(verdict == level) & ((level != Verdict.FAILS) | (governing.place[at] != number))])
        for note in finding.notes:
            if note.code == Code.MISSING and "names" in note.text.values:
                add(
                    -1, _FIELDS(names=note.text.values["names"]), at[note.rows[rows] & (verdict == Verdict.NOT_CHECKED)]
                )
    notes = Notes(size)
    for text, found in zip(_LISTS, lists, strict=True):
        if found:
            names, masks = zip(*found.values(), strict=True)
            patterns, pattern = np.unique(np.packbits(masks, axis=0), axis=1, return_inverse=True)
            chosen = ([names[k] for k in np.flatnonzero(np.unpackbits(bits))] for bits in patterns.T)
            texts = [text(names=_joined(own, _COMMA)) if own else None for own in chosen]
            notes.note(np.any(masks, axis=0), one_each(np.array(texts, object)[pattern.ravel()]))
    return notes
