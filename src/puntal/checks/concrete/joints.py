"""A beam-column joint's checks, under any code's ``JointRules``."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from puntal.checks.cases import Cases
from puntal.checks.codes import DesignCode
from puntal.checks.concrete.blanks import at_best, at_worst, unless_broken, withheld
from puntal.checks.concrete.flexure import check_axial
from puntal.checks.concrete.frame_rules import Materials, by_class, check_materials, note_class
from puntal.checks.concrete.hoops import GRADE_420, HoopRules, Hoops, check_hoops
from puntal.checks.concrete.sections import Sections
from puntal.checks.verdicts import SHEAR, SLACK, Finding, Verdict, lacks, needs
from puntal.core.arrays import Operand, Values
from puntal.core.text import Text
from puntal.core.units import FORCE, LENGTH, MOMENT, NUMBER, STRESS
from puntal.members import Joint
from puntal.members.filling import first_of
from puntal.methods.codes.aci318.common import lightweight_factor
from puntal.methods.codes.aci318.joints import column_continues, nominal_shear, probable_shear
from puntal.methods.shared.flexure import joint_beam, joint_column
from puntal.methods.shared.limits import plain
from puntal.methods.shared.reduction import REDUCED_SHEAR, SHEAR_FACTOR
from puntal.methods.shared.section_steps import keep_section
from puntal.methods.sheet import Sheet, is_blank
from puntal.section.model import Section

_COLUMN_BARS = ("effective_depth", "rho_face", "rho_v")
_BEAM_BARS = ("beam_top_steel", "beam_bottom_steel")
_FRAME = ("beam_effective_depth", "beam_shear_span", "storey_height")
_NAMES = {"rho_t": "rho_h", "bar_diameter": "column_bar_diameter", "bar_count": "column_bar_count"}
_NOT_SPECIAL = Text(
    "only the joints of special frames are checked for shear and detailing",
    "solo se revisan el corte y el detallado de los nudos de pórticos especiales",
)
_GIVEN = Text(
    "the demand that was given is over the one from the beam bars, so it governs",
    "la demanda indicada supera la de las barras de la viga, así que rige",
)
_ALIKE = Text(
    "the columns above and below are taken as alike, and the top steel as including the slab's",
    "las columnas superior e inferior se toman iguales, y el acero superior como si incluyera el de la losa",
)


class JointRules(NamedTuple):
    strength_factor: Callable[[Joint, Sheet], Values]
    strength_clause: str
    bars_clause: str
    demand_clause: str
    factor_clause: str
    lightweight_clause: str
    depth_clause: str
    bar_diameters: tuple[float, float, float]
    """The least depth, in beam bars: as usual, in lightweight concrete, and above grade 420."""
    materials: Materials
    hoops: HoopRules
    strong_column: Mapping[str, str]
    """The clause of each class of frame that asks for it."""
    half_beam: bool = False
    """Whether the joint is at least half as deep as the beam."""
    lightweight_steel_clause: str = ""
    """Where lightweight concrete may hold no bars above grade 420."""


def check_joints(cases: Cases[Joint], code: DesignCode, rules: JointRules) -> Iterator[Finding]:
    def of_class(own: Cases[Joint], name: str, rules: JointRules) -> Iterator[Finding]:
        yield _shear(own, rules) if name == "special" else _left_out(own)
        yield (axial := _axial(own, code))
        if name in rules.strong_column:
            yield unless_broken(_strong_column(own, code, rules.strong_column[name]), axial)
        if name == "special":
            yield from _detailing(own, rules)

    return by_class(cases, dict.fromkeys(("special", "intermediate", "ordinary"), rules), of_class)


def _left_out(cases: Cases[Joint]) -> Finding:
    show = cases.sheet()
    show.note(True, _NOT_SPECIAL, "frame_class")
    return Finding(SHEAR, np.full(cases.size, Verdict.NOT_CHECKED), show, dimension=FORCE)


def _shear(cases: Cases[Joint], rules: JointRules) -> Finding:
    j, show = cases.members, cases.sheet()
    note_class(j, show)
    lacks(j, show, "position", "beam_width")
    by_bars, given = probable_shear(j, show, rules.bars_clause, rules.demand_clause), np.abs(cases.actions.shear)
    show.note(given > by_bars, _GIVEN)
    demand = show(
        "V_u,j", rules.demand_clause, np.fmax(by_bars, given), FORCE, Text("joint shear", "cortante en el nudo")
    )
    gamma, light = rules.strength_factor(j, show), lightweight_factor(j, show, rules.lightweight_clause)
    nominal = nominal_shear(j, gamma, light, show, rules.strength_clause)
    phi = show("φ_v", rules.factor_clause, 0.85, NUMBER, SHEAR_FACTOR)
    held = show("φV_n", rules.strength_clause, phi * nominal, FORCE, REDUCED_SHEAR)
    clause = f"{rules.bars_clause}, {rules.strength_clause}"
    found = Finding.comparing(SHEAR, demand, held, FORCE, clause=clause, notes=show)
    found, failing = withheld(found, is_blank(j.position) | is_blank(j.beam_width)), found
    for name in _FRAME:  # the column's shear lowers the demand
        unsure = at_worst(failing, name, is_blank(getattr(j, name)), given / held)
        found = withheld(found, (unsure.verdict == Verdict.NOT_CHECKED) & (failing.verdict == Verdict.FAILS))
    for name in _BEAM_BARS:
        found = at_best(found, name, is_blank(getattr(j, name)))
    if (unsaid := is_blank(j.column_continuous) & (found.verdict == Verdict.PASSES)).any():
        roof = j.unchecked(plain(j).given() | {"column_continuous": np.full(cases.size, "no")})
        at_roof = found.ratio * np.asarray(gamma) / rules.strength_factor(roof, Sheet(cases.size))
        found = at_best(found, "column_continuous", unsaid & (at_roof > SLACK))
    return found


def _axial(cases: Cases[Joint], code: DesignCode) -> Finding:
    """The column's load passes through the joint. Bars that are not given count as none."""
    j, load, show = cases.members, cases.actions.axial, cases.sheet()
    fields = plain(j).given()
    least = {"effective_depth": 0.85 * fields["column_depth"], "rho_face": 0.0, "rho_v": 0.0}
    bare = j.unchecked(fields | {name: first_of(fields[name], value) for name, value in least.items()})
    found = check_axial(Sections.of(cases.size, joint_column(bare), code.flexure), j.fc, load, show)
    # With the 8 % of steel that is the most in any column.
    with_steel = np.abs(load) / (j.column_depth * j.column_width * (0.08 * 550 + 0.65 * j.fc * (load > 0)))
    for name in _COLUMN_BARS:
        found = at_worst(found, name, is_blank(getattr(j, name)), with_steel)
    return replace(found, applies=~np.isnan(np.asarray(load)))


def _strong_column(cases: Cases[Joint], code: DesignCode, clause: str) -> Finding:
    j, load, show = cases.members, cases.actions.axial, cases.sheet()
    lacks(j, show, "position", "beam_width", "beam_effective_depth", *_BEAM_BARS, *_COLUMN_BARS)
    needs(show, "axial_load", np.isnan(np.asarray(load)))
    show.note(True, _ALIKE)
    numbers = plain(j)

    def strength(section: Section, load: Operand) -> Values:
        sections = Sections.of(cases.size, section, code.flexure)
        keep_section(show, sections.parts[0][1], load)
        return sections.nominal(load, 1.0).strength

    def beam(pulled: Values, pushed: Values, symbol: str, label: Text) -> Values:
        moment = np.where(pulled == 0, 0.0, strength(joint_beam(numbers, pulled, pushed), 0.0))
        return show(symbol, clause, moment, MOMENT, label)

    top, bottom = numbers.beam_top_steel, numbers.beam_bottom_steel
    negative = beam(top, bottom, "M_nb1", Text("the beam's negative moment", "momento negativo de la viga"))
    positive = beam(bottom, top, "M_nb2", Text("the beam's positive moment", "momento positivo de la viga"))
    beams = np.where(j.position == "interior", negative + positive, np.maximum(negative, positive))
    label = Text("what the beams' nominal moments ask", "lo que exigen los momentos nominales de las vigas")
    demand = show("M_req", clause, np.where(is_blank(j.position), np.nan, 1.2 * beams), MOMENT, label)
    column = strength(joint_column(numbers), load)
    column = show("M_nc", clause, column, MOMENT, Text("one column's nominal moment", "momento nominal de una columna"))
    above = column_continues(j, show)
    label = Text("the columns' nominal moments", "momentos nominales de las columnas")
    held = show("ΣM_nc", clause, np.where(above, 2.0, 1.0) * column, MOMENT, label)
    exempt = ~above & np.asarray(load < 0.1 * j.fc * j.column_depth * j.column_width)
    name = Text("strong-column", "columna fuerte")
    return Finding.comparing(name, demand, held, MOMENT, clause=clause, notes=show, is_minimum=True, applies=~exempt)


def _detailing(cases: Cases[Joint], rules: JointRules) -> Iterator[Finding]:
    j, show, clause = cases.members, cases.sheet(), rules.depth_clause
    light, fy_column = j.lightweight == "yes", np.maximum(j.fy_face, j.fy_v)
    lacks(j, show, "position", "beam_bar_diameter")
    usual, in_lightweight, high_grade = rules.bar_diameters
    bars: Operand = np.maximum(np.where(light, in_lightweight, usual), np.where(j.fy_beam > GRADE_420, high_grade, 0))
    label = Text("least depth for the bars that pass through", "peralte mínimo por las barras que lo atraviesan")
    least = show("h_min", clause, bars * j.beam_bar_diameter, LENGTH, label)
    found = Finding.comparing(
        Text("joint-depth", "peralte del nudo"), least, j.column_depth, LENGTH, clause=clause, notes=show,
        is_minimum=True, applies=(j.position != "exterior") | (j.beam_continuous == "yes"),
    )  # fmt: skip
    yield withheld(found, is_blank(j.position))
    if rules.half_beam:
        yield Finding.comparing(
            Text("joint-proportion", "proporción del nudo"), j.beam_depth / 2, j.column_depth, LENGTH, clause=clause,
            notes=cases.sheet(), is_minimum=True,
        )  # fmt: skip
    fy = np.maximum(fy_column, j.fy_beam)
    yield from check_materials(rules.materials, j.fc, light, fy, cases.sheet)
    if rules.lightweight_steel_clause and light.any():
        yield Finding.comparing(
            Text("steel-in-lightweight", "acero en concreto liviano"), fy, GRADE_420, STRESS,
            clause=rules.lightweight_steel_clause, notes=cases.sheet(), applies=light,
        )  # fmt: skip
    surrounded = (j.position == "interior") & (j.transverse_beams == "yes")
    hoops = Hoops(
        depth=j.column_depth, width=j.column_width, fc=j.fc, axial_load=cases.actions.axial, cover=j.cover,
        rho_t=j.rho_h, fy_t=j.fy_h, tie_diameter=j.tie_diameter, tie_spacing=j.tie_spacing,
        bar_diameter=j.column_bar_diameter, fy_l=fy_column, tie_legs_3=j.tie_legs_3, bar_count=j.column_bar_count,
        relieved=surrounded & np.asarray(j.beam_width >= 0.75 * j.column_width), names=_NAMES,
    )  # fmt: skip
    yield from check_hoops(hoops, rules.hoops, cases.sheet)
