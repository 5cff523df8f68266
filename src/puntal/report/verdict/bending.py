"""A checked section's P-M diagram."""

import math
from typing import Any

import numpy as np

from puntal.checks.cases import Cases
from puntal.checks.concrete.flexure import Bent
from puntal.checks.concrete.sections import Sections
from puntal.checks.verdicts import SLACK
from puntal.core.arrays import Array
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.core.units import FORCE, MOMENT
from puntal.drawing.chart import Axis, Chart, Line, Mark, Points
from puntal.drawing.palette import BLUE, GREY, INK, ORANGE
from puntal.drawing.to_svg import to_svg
from puntal.methods.codes.aci318.interaction import TENSION_FACTOR
from puntal.report.calculation.tracing import one
from puntal.report.document import Picture
from puntal.report.verdict import judged

_LOADS = 25
_AXIAL = Text("N, compression +", "N, compresión +")
_ALONG = Text("moment, in the governing direction", "momento, en la dirección que rige")
_MOMENT = Text("moment", "momento")
_NOMINAL, _REDUCED = Text("nominal", "nominal"), Text("reduced", "reducida")
_CASES, _GOVERNS = Text("all {count} cases", "los {count} casos"), Text("governing", "caso que rige")
_EQUIVALENT = Text(
    "Cases in other directions: at the moment of equal ratio.",
    "Casos en otra dirección: con el momento de igual razón.",
)
_EITHER_WAY = Text("The moment is drawn both ways.", "El momento se dibuja en ambos sentidos.")


def diagram(bent: Bent, line: judged.Line, cases: Cases[Any], style: Style, size: tuple[int, int]) -> Picture | None:
    """In the direction of ``line``'s moment, with all the member's ``cases`` on it."""
    rules, (x, y) = bent.sections.rules, direction(bent)
    if not (bent.sections.parts and math.isfinite(x + y)):
        return None
    section, spiral = bent.sections.parts[0][1], bool(np.any(bent.spiral))
    squash, pull = one(section.squash_load(rules.most_fy_squashed)), one(section.tension_load())
    if not math.isfinite(squash + pull):
        return None
    rows = slice(None) if cases.size > 1 else [line.row]
    moments, ratios = np.broadcast_to(line.finding.demand, line.finding.notes.size)[rows], line.finding.ratio[rows]
    loads, at = np.asarray(cases.actions.axial), line.row if cases.size > 1 else 0
    cap = one(rules.cap(spiral)) * one(rules.least_factor(spiral)) * squash

    def curve(low: float, high: float, reduced: bool) -> tuple[Array, Array]:
        levels = low + (high - low) * (0.5 - 0.499 * np.cos(np.linspace(0, np.pi, _LOADS)))
        levels = np.sort(np.append(levels, loads[at])) if low < loads[at] < high else levels
        both, signs = np.tile(levels, 2), np.repeat([1.0, -1.0], levels.size)
        many = Sections.of(both.size, section, rules)
        found = (
            many.reduced(both, signs * x, signs * y, spiral) if reduced else many.nominal(both, signs * x, signs * y)
        )
        sides = found.strength.reshape(2, -1)
        held = np.isfinite(sides).all(axis=0)
        return levels[held], sides[:, held]

    nominal, reduced = curve(-pull, squash, False), curve(-TENSION_FACTOR * pull, cap, True)
    if min(nominal[0].size, reduced[0].size) < 2:
        return None
    own = np.nan_to_num(np.array([cases.actions.moment, cases.actions.moment_2], float))
    towards, across = own[:, at] @ own, np.abs(own[0, at] * own[1] - own[1, at] * own[0])
    sign, other = np.where(towards < 0, -1, 1), across > 1e-3 * np.abs(towards)
    strength = np.where(sign > 0, *(np.interp(loads, reduced[0], side) for side in reduced[1]))
    within = (loads > reduced[0][0]) & (loads < reduced[0][-1]) & (ratios < 99)
    shown = sign * np.where(other & within, ratios * strength, moments)
    mirrored = bool(np.any(bent.either_sign) and np.isfinite(shown).any())
    force, moment = FORCE.scale(style.units), MOMENT.scale(style.units)

    def outline(found: tuple[Array, Array], colour: str, dash: str, words: Text) -> Line:
        levels, (right, left) = found
        xs, ys = np.r_[right, -left[::-1], right[0]], np.r_[levels, levels[::-1], levels[0]]
        return Line(xs / moment, ys / force, colour, 1.2 if dash else 2, dash, style(words))

    def points(rows: Any) -> tuple[Array, Array]:
        xs, ys = shown[rows] / moment, loads[rows] / force
        return (np.r_[xs, -xs], np.r_[ys, ys]) if mirrored else (xs, ys)

    marks: list[Mark] = [outline(nominal, GREY, "5 3", _NOMINAL), outline(reduced, BLUE, "", _REDUCED)]
    if cases.size > 1:
        marks.append(Points(*points(slice(None)), INK, 4.5, "o", "faint", style(_CASES(count=cases.size))))
    if np.isfinite(shown[at] + loads[at]):
        marks.append(Points(*points([at]), ORANGE, 8.5, "D", label=style(_GOVERNS)))
    named = _ALONG if own[:, at].all() else "M2" if own[1, at] else "M3" if own[0, at] else _MOMENT
    chart = Chart(marks, Axis(style.header(named, MOMENT)), Axis(style.header(_AXIAL, FORCE)), legend="below")
    captions = [_EQUIVALENT] * bool(other.any()) + [_EITHER_WAY] * mirrored
    return Picture(to_svg(chart, style, size), " ".join(map(style, captions)))


def direction(bent: Bent) -> tuple[float, float]:
    """Of the moment, with the worst signs where the check takes those. With no moment, it is about x."""
    x, y = one(bent.mx), one(bent.my)
    if not math.hypot(x, y) > 0:
        return 1.0, 0.0
    if np.any(bent.either_sign):
        signs = np.array([[1, -1, 1, -1], [1, 1, -1, -1]], float)
        many = Sections.of(4, bent.sections.parts[0][1], bent.sections.rules)
        ratios = many.reduced(bent.load, signs[0] * x, signs[1] * y, bent.spiral).ratio
        x, y = signs[:, np.argmax(np.nan_to_num(ratios) * SLACK ** -np.arange(4))] * (x, y)
    return x / math.hypot(x, y), y / math.hypot(x, y)
