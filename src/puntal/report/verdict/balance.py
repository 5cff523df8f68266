"""The forces in a section at its strength, in rows that a checker can redo with a calculator."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from puntal.core.arrays import Array
from puntal.core.style import Style
from puntal.core.text import Amount, Text
from puntal.core.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, STRESS
from puntal.mechanics.materials import STEEL_MODULUS, ULTIMATE_STRAIN, block_depth_factor
from puntal.report.calculation import Step
from puntal.report.calculation.expressions import Branch, Symbol
from puntal.report.calculation.tracing import named, node_of, one
from puntal.report.document import Block, Paragraph, Span, Words
from puntal.report.verdict.words import figures, table_of
from puntal.section.model import Section
from puntal.section.shapes import Bar, BarLine, BarRing, Bars

_MOST_LAYERS = 5
_SEARCHED, _REFINEMENTS = 33, 3
_GAUSS = (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3))  # two points add up a linear stress and its moment
_STATE = Text(
    "Equilibrium for {symbol}: the forces add up to the axial load with c = {axis}{turn}. Block of 0.85 f′c over "
    "β₁ c = {block}; ε = 0.003 (c − d) / c; stress Es ε up to {most}, with Es = {modulus}; z from the centroid.",
    "Equilibrio para {symbol}: las fuerzas suman la carga axial con c = {axis}{turn}. Bloque de 0.85 f′c en "
    "β₁ c = {block}; ε = 0.003 (c − d) / c; esfuerzo Es ε hasta {most}, con Es = {modulus}; z desde el centroide.",
)
_RING = Text("The bars are spread around their circle.", "Las barras se reparten en su circunferencia.")
_TURNED = Text(", the neutral axis at {angle}° to axis {axis}", " y el eje neutro a {angle}° del eje {axis}")
_IN_SHORT = Text("{label}, with c = {axis} and N = {load}", "{label}, con c = {axis} y N = {load}")
_LOAD_IN_SHORT = Text("{label}: {parts}", "{label}: {parts}")
_ADDED = Text("concrete, compressed bars and stretched bars", "concreto, barras comprimidas y barras traccionadas")
_HEADERS = {"A": AREA, "d": LENGTH, "ε": NUMBER, "f": STRESS, "F": FORCE, "z": LENGTH, "F·z": MOMENT}
_CONCRETE, _DISPLACED = Text("concrete", "concreto"), Text("less the bars' place", "menos el lugar de las barras")
_BARS = {
    2: Text("bars yielded in compression", "barras en fluencia, compresión"),
    1: Text("elastic bars in compression", "barras elásticas, compresión"),
    -1: Text("elastic bars in tension", "barras elásticas, tracción"),
    -2: Text("bars yielded in tension", "barras en fluencia, tracción"),
}
_SUM = Text("sum: axial load and moment", "suma: carga axial y momento")


class _Part(NamedTuple):
    name: Text
    area: float
    depth: float
    """Of its centroid, from the compressed face; NaN for concrete."""
    force: float
    moment: float


@dataclass(frozen=True, eq=False)
class Balance:
    """One section at a strain of 0.003, under Whitney's block."""

    section: Section
    axis: float
    """The neutral axis's depth."""
    angle: float
    towards: tuple[float, float]
    """The direction of the moment that counts, as its mx and my."""

    @classmethod
    def along(cls, section: Section, load: float, towards: tuple[float, float], moment: float) -> "Balance | None":
        """With its moment in a given direction. None unless that is ``moment``."""
        found = section.check(load, *towards)
        return cls(section, one(found.neutral_axis), _angle(section, found), towards)._if_it_gives(moment)

    @classmethod
    def among(cls, section: Section, loads: Array, step: Step, between: bool = False) -> "Balance | None":
        """Bent about one axis under one of the ``loads``, or ``between`` them, to give a step's moment or depth."""
        loads, wanted = np.unique(loads[np.isfinite(loads)]), step.expression.value
        for _ in range(1 + _REFINEMENTS * (between and loads.size > 1) if loads.size else 0):
            angles = np.repeat([0.0, 180.0] if section.strips else [0.0, 180.0, 90.0, 270.0], loads.size)
            found = section.ultimate(np.resize(loads, angles.size), angle=angles, block=True)
            error = np.abs((found.moment if step.dimension == MOMENT else found.neutral_axis) / wanted - 1)
            best = int(np.argmin(np.nan_to_num(error, nan=np.inf).round(9)))
            if error[best] < 2e-5:
                turn = math.radians(angles[best])
                own = cls(section, found.neutral_axis[best], angles[best], (math.cos(turn), -math.sin(turn)))
                return own._if_it_gives(found.moment[best])
            at = best % loads.size
            loads = np.linspace(loads[max(at - 1, 0)], loads[min(at + 1, loads.size - 1)], _SEARCHED)
        return None

    @classmethod
    def balanced(cls, section: Section, load: float, towards: tuple[float, float], step: Step) -> "Balance | None":
        """As the extreme bar yields, with the neutral axis lying as it does under ``load``."""
        found = section.balanced(angle=(angle := _angle(section, section.check(load, *towards))))
        own = cls(section, one(found.neutral_axis), angle, towards)
        return own if math.isclose(_total(own._parts)[0], step.expression.value, rel_tol=1e-4) else None

    @property
    def key(self) -> tuple[float, ...]:
        """Alike for two balances with the same table."""
        return round(self.axis, 4), round(self.angle, 4), one(self.section.steel_factor)

    def table(self, step: Step, style: Style) -> list[Block]:
        rows: list[list[Words]] = []
        for name, area, depth, force, moment in self._parts:
            strain = round(ULTIMATE_STRAIN * (1 - depth / self.axis), 9)
            values = (area, depth, strain, force / area, force, round(moment / force, 3), round(moment))
            rows.append([style(name), *figures(values, _HEADERS, style)])
        force, moment = _total(self._parts)
        sums = (Span(style.value(round(v), size, 5), "strong") for v, size in ((force, FORCE), (moment, MOMENT)))
        rows.append([style(_SUM), "", "", "", "", next(sums), "", next(sums)])
        steel, slant = one(self.section.steel_factor), abs((self.angle + 90) % 180 - 90)
        is_turned = abs(math.sin(math.radians(2 * self.angle))) > 1e-3
        state = _STATE(
            symbol=step.symbol.replace("_", ""), axis=style.amount(self.axis, LENGTH, 5),
            modulus=Amount(STEEL_MODULUS, STRESS),
            turn=_TURNED(angle=round(slant, 2), axis=self._x_axis) if is_turned else "",
            block=style.amount(self.axis * one(block_depth_factor(one(self.section.fc))), LENGTH, 5),
            most="fy" if steel == 1 else f"{style.number(steel)} fy",
        )  # fmt: skip
        ring = any(isinstance(bars, BarRing) and one(bars.area) > 0 for bars in self.section.bars)
        return [
            Paragraph(" ".join(map(style, [state, *[_RING] * ring])), small=True),
            table_of(_HEADERS, rows, style),
        ]

    def summed(self, step: Step) -> Step:
        """The step as it reads under the ``table``."""
        name = {MOMENT: "ΣF·z", FORCE: "ΣF"}.get(step.dimension)
        return replace(step, expression=Symbol(step.expression.value, name, step.dimension)) if name else step

    def in_one_line(self, step: Step) -> list[Step]:
        """Where there is no room for the ``table``: the concrete, the compressed bars and the stretched bars."""
        concrete = [part for part in self._parts if math.isnan(part.depth)]
        pushed = [part for part in self._parts if part.depth < self.axis]
        pulled = [part for part in self._parts if part.depth >= self.axis]
        totals = {name: _total(own) for name, own in (("c", concrete), ("s′", pushed), ("s", pulled)) if own}
        forces = [named(force, f"F_{name}", FORCE) for name, (force, _) in totals.items()]
        if step.dimension == FORCE:
            label = _LOAD_IN_SHORT(label=step.label, parts=_ADDED)
            return [replace(step, label=label, expression=Branch(step.expression.value, node_of(sum(forces)), ()))]
        if step.dimension != MOMENT:
            return [step, Step("N", "", _ADDED, FORCE, node_of(sum(forces)))]
        arms = (named(round(moment / force, 6), f"z_{name}", LENGTH) for name, (force, moment) in totals.items())
        moment = node_of(sum(force * arm for force, arm in zip(forces, arms, strict=True)))
        load = Amount(round(_total(self._parts)[0]), FORCE)
        label = _IN_SHORT(label=step.label, axis=Amount(self.axis, LENGTH), load=load)
        return [replace(step, label=label, expression=Branch(step.expression.value, moment, ()))]

    def _if_it_gives(self, moment: float) -> "Balance | None":
        return self if 0 < self.axis < math.inf and math.isclose(_total(self._parts)[1], moment, rel_tol=1e-4) else None

    @property
    def _x_axis(self) -> int:
        """The member's axis that lies along x: 2 in a pier of several legs, whose outline is a polygon."""
        return 2 if any(hasattr(shape, "points") for shape in self.section.shapes) else 3

    def _resultant(self, **changes: Any) -> tuple[Any, Array]:
        state = replace(self.section, **changes).forces(self.axis, angle=self.angle, block=True)
        return state, np.array([one(state.axial_load), np.dot([one(state.mx), one(state.my)], self.towards)])

    @cached_property
    def _parts(self) -> list[_Part]:
        """The bars are worked out here, apart from the solver, so that the sum checks its moment."""
        stress, concrete = 0.85 * one(self.section.fc), self._resultant(bars=())[1]
        state, solid = self._resultant(displace=False)
        parts = [_Part(_CONCRETE, concrete[0] / stress, math.nan, *concrete)]
        if self.section.displace and (lost := self._resultant()[1] - solid)[0] < -1:
            parts.append(_Part(_DISPLACED, lost[0] / stress, math.nan, *lost))
        return parts + self._bars(state)

    def _bars(self, state: Any) -> list[_Part]:
        """Layer by layer or, if there are many, by how they work. Each row's stress follows from its depth."""
        section, turn = self.section, math.radians(self.angle)
        upward, lines = np.array([-math.sin(turn), math.cos(turn)]), list(_steel_lines(section))
        if not lines:
            return []
        top = one(state.bar_depth) + min(end @ upward for line in lines for end in line[:2])
        centre, pieces = _centroid(section), []
        for start, end, area, fy in lines:
            first, last = top - start @ upward, top - end @ upward
            reach = self.axis * fy / (STEEL_MODULUS * ULTIMATE_STRAIN)
            spread = abs(last - first) > 1e-3
            cuts = ((self.axis + way * reach - first) / (last - first) for way in (-1, 0, 1) if spread)
            for low, high in pairwise(sorted({0.0, 1.0, *(cut for cut in cuts if 0 < cut < 1)})):
                for share in (low + point * (high - low) for point in _GAUSS):
                    depth, own = first + share * (last - first), area * (high - low) / 2
                    elastic = STEEL_MODULUS * ULTIMATE_STRAIN * (1 - depth / self.axis)
                    force, (x, y) = own * min(max(elastic, -fy), fy), start + share * (end - start) - centre
                    work = (2 if abs(elastic) >= fy else 1) * (1 if elastic > 0 else -1)
                    key = work, round(fy * (abs(work) - 1), 3), -1 if spread else round(depth, 1)
                    pieces.append((key, [own, own * depth, force, force * (y * self.towards[0] + x * self.towards[1])]))
        kept = 3 if len({key for key, _ in pieces}) <= _MOST_LAYERS else 2
        groups: dict[tuple[Any, ...], Array] = {}
        for key, sums in pieces:
            groups[key[:kept]] = groups.get(key[:kept], 0) + np.array(sums)
        parts = (_Part(_BARS[key[0]], area, depth / area, *rest) for key, (area, depth, *rest) in groups.items())
        return sorted((part for part in parts if part.force), key=lambda part: part.depth)


def _angle(section: Section, state: Any) -> float:
    return 180 * round(one(state.angle) / 180) if section.strips else one(state.angle)


def _total(parts: Sequence[_Part]) -> tuple[float, float]:
    return sum(part.force for part in parts), sum(part.moment for part in parts)


def _steel_lines(section: Section) -> Iterator[tuple[Array, Array, float, float]]:
    """The ends, area and yield stress of each spread of steel. A bar's two ends are alike."""
    for bars in section.bars:
        area, fy = one(bars.area), one(section.fy if bars.fy is None else bars.fy) * one(section.steel_factor)
        if not area > 0:
            continue
        if isinstance(bars, Bars):
            start = one(bars.start)
            end = start if bars.end is None else max(one(bars.end), start)
            yield np.array([0.0, -start]), np.array([0.0, -end]), area, fy
        elif isinstance(bars, BarLine) and not one(bars.number):
            first, last = np.reshape([one(each) for each in bars[:4]], (2, 2))
            yield first, last, area, fy
        else:
            places = _places(bars)
            yield from ((place, place, area / len(places), fy) for place in places)


def _places(bars: Bar | BarLine | BarRing) -> Array:
    if isinstance(bars, Bar):
        return np.array([[one(bars.x), one(bars.y)]])
    count = int(one(bars.number))
    if isinstance(bars, BarRing):
        turns = np.linspace(0, 2 * np.pi, count, endpoint=False)
        return one(bars.diameter) / 2 * np.column_stack([np.sin(turns), -np.cos(turns)]) + (one(bars.x), one(bars.y))
    first, last = np.reshape([one(each) for each in bars[:4]], (2, 2))
    return np.linspace(first, last, count) if count > 1 else np.array([(first + last) / 2])


def _centroid(section: Section) -> Array:
    """Of the concrete. Squashed, it has no moment, so that of one bar at the origin tells where it lies."""
    probe = Bars(1e4, 100.0, 0.0) if section.strips else Bar(0.0, 0.0, 1e4, 100.0)
    state = replace(section, bars=(probe,), displace=False, steel_factor=1.0).forces(np.inf, block=True)
    return np.array([one(state.my), one(state.mx)]) / -1e6
