"""A report can run one case again on a recording sheet, and gets the same numbers with their formulas."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from puntal import Wall
from puntal.checks.cases import Actions, Cases
from puntal.checks.codes import NAMES, find_code
from puntal.methods.sheet import Options
from puntal.report.calculation.expressions import Operation, Symbol
from puntal.report.calculation.recording import RecordingSheet
from puntal.report.calculation.tracing import traced

PIER = Wall(
    height=3000, total_height=9000, length=5000, thickness=300, fc=30, rho_v=0.0035, fy_v=420, rho_h=0.0035, fy_h=420,
    boundary_bars="10Ø25", fy_boundary=420, boundary_length=700, axial_load=[0, 4500e3], shear_demand=1200e3,
    moment_demand=4800e6, ties="5Ø12@100 mm", cover=30, curtains=2, spacing_v=200, spacing_h=200, shear_demand_3=1e4,
)  # fmt: skip


@pytest.mark.parametrize("code", NAMES)
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"wall_class": "ordinary"},
        {"length": 1500},
        {"section_shape": "L", "boundary_width": 2000},
        {"total_height": 30e3, "design_drift": 0.01},
    ],
)
def test_one_case_alone_keeps_its_piers_numbers_and_shows_its_steps(code, changes):
    cases = replace(Cases.of(*PIER.replace(**changes).rows()), owner=np.zeros(2, int))
    whole, one = find_code(code).run(cases), cases.alone(0)
    columns, specs = one.members.given(), Wall.specs()
    fields = {name: Symbol(columns[name].item(), s.symbol, s.dimension) for name, s in specs.items() if not s.is_text}
    member = Wall.unchecked(columns | {name: traced(columns[name], symbol) for name, symbol in fields.items()})
    recorded = replace(
        one,
        members=member,
        actions=Actions.of(member, one.notes),
        make_sheet=lambda size: RecordingSheet(size, Options(), [], fields.values()),
    )
    alone = {finding.key: finding for finding in find_code(code).run(recorded)}
    for finding in (each for each in whole if np.ravel(each.applies)[0]):
        assert alone[finding.key].ratio[0] == approx(finding.ratio[0], nan_ok=True), finding.key
    for name in ("shear", "flexure", "axial", "sliding"):
        last = alone[name].notes.steps[-1]
        assert isinstance(last.expression, Operation), name
        assert last.expression.value == approx(np.ravel(alone[name].capacity)[0]), name
