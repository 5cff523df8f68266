"""Formulas for the numbers that a check takes from its solver. Each is kept only if it gives that same number."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from puntal.checks.cases import Actions, Leg
from puntal.checks.concrete.flexure import Bent
from puntal.checks.concrete.walls.shapes import ELASTIC
from puntal.core.text import Text
from puntal.core.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, STRESS, System
from puntal.mechanics.materials import STEEL_MODULUS, ULTIMATE_STRAIN
from puntal.members import Member, Wall
from puntal.methods.codes.aci318.common import MOST_FY_SQUASHED
from puntal.methods.codes.aci318.interaction import TENSION_FACTOR
from puntal.report.calculation import Step
from puntal.report.calculation.conversion import tidied
from puntal.report.calculation.expressions import Symbol, symbols_in
from puntal.report.calculation.recording import RecordingSheet
from puntal.report.calculation.tracing import constant, named, node_of, one, traced
from puntal.report.verdict import properties
from puntal.report.verdict.bending import direction
from puntal.report.verdict.properties import Candidate, step_of

_DEPTH = Text("depth of the extreme bar in tension", "profundidad de la barra extrema en tracción")
_YIELD = Text("its yield strain, fy / Es", "su deformación de fluencia, fy / Es")
_START, _BALANCED = Text("0.1 f′c Ag", "0.1 f′c Ag"), Text("balanced axial load", "carga axial balanceada")
_NOMINAL = Text("trial nominal load, which the next lines confirm", "carga nominal de tanteo, que se comprueba abajo")
_BALANCED_AXIS = Text("balanced neutral axis", "eje neutro balanceado")
_BLOCK = Text("depth of the block", "profundidad del bloque")


@dataclass(frozen=True)
class Solved:
    """What is known of the case that a sheet is about."""

    member: Member
    """With traced fields."""
    fields: Mapping[str, Symbol]
    """The member's, and its forces under their symbols."""
    actions: Actions
    """Of all the member's cases."""
    legs: Sequence[Leg]
    """Of a pier that has several."""
    bent: Bent | None
    units: System

    def steps(self, sheet: RecordingSheet) -> list[Step]:
        known = {name: named(each.value, each.name, each.dimension) for name, each in self.fields.items()}
        found: list[Step] = []
        for step in sheet.steps:
            value, count = step.expression.value, len(found)
            with np.errstate(all="ignore"):
                for before, formula in () if symbols_in(step.expression) else self._candidates(step, known, sheet):
                    if math.isclose(one(formula), value, rel_tol=1e-6):
                        found += before
                        step = replace(step, expression=replace(node_of(formula), value=value))
                        break
            found.append(step)
            known |= {each.symbol: named(each.expression.value, each.symbol, each.dimension) for each in found[count:]}
        return found

    def _candidates(self, step: Step, known: Mapping[str, Any], sheet: RecordingSheet) -> Iterator[Candidate]:
        symbol, value = step.symbol, step.expression.value
        if symbol == "ε_t" and "c" in known:
            before, depth = step_of("d_t", one(known["c"]) * (1 + value / ULTIMATE_STRAIN), LENGTH, _DEPTH)
            yield [before], ULTIMATE_STRAIN * (depth - known["c"]) / known["c"]
        elif symbol == "φ" and "d_t" in known and self.bent and self.bent.sections.parts:
            yield from self._factors(value, known, self.bent)
        elif symbol == "σ_M" and ELASTIC in sheet.parts:
            yield from properties.edge_stresses(sheet.parts[ELASTIC][0], known, self.units)
        elif symbol == "M_n" and "A_f" in known:  # a corbel whose steel yields
            force = known["A_f"] * known["fy_main"]
            before, block = step_of("a_n", force / (0.85 * known["fc"] * known["width"]), LENGTH, _BLOCK)
            yield [before], force * (known["effective_depth"] - block / 2)
        else:
            formulas = self._formulas(step, known, sheet)
            yield from (
                ([], traced(each, tidied(node_of(each)))) for each in formulas
            )  # without reasons for their cases

    def _formulas(self, step: Step, known: Mapping[str, Any], sheet: RecordingSheet) -> Iterator[Any]:
        symbol, section = step.symbol, sheet.sections[0][0] if sheet.sections else None
        if symbol == "M_u":
            yield from (np.abs(known["V_2"]) * known[arm] for arm in ("shear_span", "height") if arm in known)
        elif symbol == "a" and isinstance(self.member, Wall):
            yield from (known["shear_span"], known["height"], known["height"] / 2, *self._spans())
        elif symbol == "h_w":
            yield from (np.maximum(known["height"], span) for span in (known["shear_span"], *self._spans()))
        elif symbol == "b" and isinstance(self.member, Wall):
            yield from (known["thickness"], known["boundary_width"], known["right_boundary_width"])
        elif symbol == "l_be":
            yield from (known[name] for name in ("confined_length", "boundary_length", "right_boundary_length"))
        elif symbol in ("d_b,min", "d_b,max"):
            yield known["boundary_bar_diameter"]
        elif symbol == "A_g":
            yield from properties.gross_areas(self.member, section, self.units)
            if ELASTIC in sheet.parts:
                yield properties.elastic_area(sheet.parts[ELASTIC][0], self.units)
        elif symbol == "A_st":
            yield from properties.steel_areas(self.member, section, self.units)
        elif symbol in ("F_sc", "P_nt") and "A_st" in known and section:
            yield from (known["A_st"] * fy for name, fy in known.items() if name.startswith("fy_"))
            yield from (properties.steel_force(section, most, self.units) for most in (math.inf, MOST_FY_SQUASHED))
        elif symbol in ("A_cv", "A_c"):
            yield from properties.shear_areas(self.member, self.legs, self.units)

    def _spans(self) -> Iterator[Any]:
        """The member's greatest moment over its greatest shear, among its seismic cases or among all."""
        a = self.actions
        for rows in (np.asarray(a.seismic_share) != 0, slice(None)):
            for axis, forces in ((3, (a.moment, a.shear)), (2, (a.moment_2, a.shear_3))):
                moment, shear = (np.fmax.reduce(np.abs(np.asarray(each))[rows], initial=0) for each in forces)
                yield named(moment, f"M_{axis},max", MOMENT) / named(shear, f"V_{5 - axis},max", FORCE)

    def _factors(self, phi: float, known: Mapping[str, Any], bent: Bent) -> Iterator[Candidate]:
        """By the extreme bar's strain or, where the code also limits it so, by the axial load."""
        section, rules, load, strain = (
            bent.sections.parts[0][1],
            bent.sections.rules,
            one(bent.load) / phi,
            known["ε_t"],
        )
        state, least = section.check(load, *direction(bent)), one(rules.least_factor(bent.spiral))
        fy, modulus = (constant(each * STEEL_MODULUS, STRESS, self.units) for each in (one(state.yield_strain), 1))
        before, yielding = step_of("ε_ty", fy / modulus, NUMBER, _YIELD)
        ductile = yielding + 0.003 if rules.ductile_strain is None else rules.ductile_strain
        reach = 0.003 if rules.ductile_strain is None else rules.ductile_strain - yielding
        between = least + (TENSION_FACTOR - least) * (strain - yielding) / reach
        yield [before], np.where(strain >= ductile, TENSION_FACTOR, np.where(strain <= yielding, least, between))
        if rules.limited_by_load:
            balanced = one(section.balanced(angle=np.round(state.angle, 4)).axial_load)
            start = 0.1 * known["fc"] * constant(section.gross_area, AREA, self.units)
            depth = ULTIMATE_STRAIN * known["d_t"] / (ULTIMATE_STRAIN + yielding)
            axis, _ = step_of("c_b", depth, LENGTH, _BALANCED_AXIS)
            loads = (("P_b", balanced, _BALANCED), ("P_1", start, _START), ("P_φ", load, _NOMINAL))
            steps, (high, low, own) = zip(*(step_of(s, v, FORCE, t) for s, v, t in loads), strict=True)
            line = TENSION_FACTOR - (TENSION_FACTOR - least) * (own - low) / (high - low)
            yield [before, axis, *steps], np.maximum(line, least)
