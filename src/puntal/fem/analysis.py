"""The analysis of a wall: the axial load is applied first, and then the lateral protocol."""

import math
import time
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np

from puntal.core.arrays import Array
from puntal.core.notes import Code
from puntal.core.text import Amount, PuntalError, Text
from puntal.core.units import FORCE
from puntal.fem.fit import MEASURED, as_curve, force_along, half_cycles
from puntal.fem.inputs import Ledger, Table
from puntal.fem.layout import Layout
from puntal.fem.model import WallModel, layout_of
from puntal.fem.protocol import check_count, check_reach, steps_through
from puntal.fem.recorder import Recorder
from puntal.fem.results import Simulation
from puntal.fem.stepper import Stepper
from puntal.fem.structure import Structure, build

Progress: TypeAlias = Callable[[Simulation], bool | None]

_REPORT_EVERY = 0.25  # seconds
_LEAST_REFERENCE = 0.005  # the tolerance refers to the lateral force, or to this share of fc × area if larger
_AXIAL_STEPS = 5
_PATIENCE = 5  # steps in a row that may fail to converge
_SAW, _SAW_STEPS = 0.02, 12  # a force saws if it falls, rises and falls by this share of its peak within these steps

_AXIAL = Text(
    "loading.axial_load: the wall can't carry {load}, even with no lateral load",
    "loading.axial_load: el muro no resiste {load}, ni siquiera sin carga lateral",
    code=Code.BROKEN,
)
_OPPOSED = Text(
    "the record's force opposes its displacement; change the sign of one of them",
    "la fuerza del registro se opone a su desplazamiento; cambie el signo de uno de los dos",
)


def analyse(model: WallModel, record: Sequence[Any] | None = None, progress: Progress | None = None) -> Simulation:
    layout = layout_of(model)
    planned, measured = (
        _follow(layout, record) if record is not None else (steps_through(layout.turns, layout.settings.step), None)
    )
    structure = build(layout)
    # The wall has collapsed if its top drops more than elastic shortening and sway can explain.
    sinking = int(structure.body.equations[-1, 2]), 0.008 * layout.height + 0.25 * layout.settings.mesh
    stepper = Stepper(structure.body, structure.system, 0.02 * layout.settings.mesh, sinking)
    recorder = Recorder(model, structure, stepper, planned, measured)
    try:
        status = _run(structure, stepper, recorder, progress)
    except KeyboardInterrupt:
        status = "interrupted"
    return recorder.result(status)


def _run(structure: Structure, stepper: Stepper, recorder: Recorder, progress: Progress | None) -> str:
    layout = structure.layout
    reference, share = _LEAST_REFERENCE * layout.concrete.fc * layout.area, layout.settings.tolerance
    loads = structure.system.loads.copy()
    for part in np.linspace(0, 1, _AXIAL_STEPS + 1)[1:]:
        structure.system.loads[:] = part * loads
        if not stepper.step(np.zeros(2), share * reference, cuts=0) <= share * reference:
            raise PuntalError(_AXIAL(load=Amount(layout.loading.axial_load, FORCE)), "loading.axial_load")
    recorder.record(0, 0.0, True)
    recorder.started = time.thread_time()  # so that the time spent compiling is not counted

    failures, reported = 0, -math.inf
    until_failure = layout.settings.until_failure and recorder.measured is None
    for step, target in enumerate(recorder.planned, 1):
        residual = stepper.step(target, share * reference)
        if stepper.collapsed:
            recorder.firsts["collapse"] = step - 1, None
            return "collapsed"
        if residual == math.inf:
            return "unconverged"
        converged = residual <= share * reference
        recorder.record(step, residual, converged)
        failures = 0 if converged else failures + 1
        if converged:
            reference = max(reference, math.hypot(*structure.system.forces))
        elif failures == _PATIENCE or recorder.result("running").failure:
            return "unconverged"
        if "out-of-plane-buckling" in recorder.firsts and (count := _sawing(recorder, _SAW * reference)):
            recorder.rows[step - count + 1 : step + 1, 2] = False
            return "unstable" if "instability" in recorder.firsts else "unconverged"
        if until_failure and recorder.is_spent():
            recorder.end_here()
            break
        if progress and time.monotonic() - reported > _REPORT_EVERY and step < len(recorder.planned):
            if progress(recorder.result("running")) is False:
                return "interrupted"
            reported = time.monotonic()
    return "complete"


def _sawing(recorder: Recorder, least: float) -> int:
    """How many of the last steps the force has spent sawing up and down, by more than ``least``; or 0.

    A buckled shell may snap between shapes. Each is in equilibrium, but they are no path that a wall could follow.
    """
    first = max(recorder.count - _SAW_STEPS, 1)
    moves = np.diff(recorder.planned[first - 1 : recorder.count], axis=0)
    if not len(moves) or (moves @ moves[-1] <= 0).any():
        return 0
    rises = np.diff(recorder.rows[first : recorder.count + 1, :2], axis=0) @ moves[-1] / math.hypot(*moves[-1])
    jumps = np.flatnonzero(np.abs(rises) > least)
    falls = jumps[rises[jumps] < 0]
    turns = np.count_nonzero(np.diff(np.sign(rises[jumps[jumps >= falls[0]]]))) if len(falls) else 0
    return len(rises) - int(falls[0]) + 1 if turns >= 2 else 0


def _follow(layout: Layout, record: Sequence[Any]) -> tuple[Array, Array]:
    """Steps through a record's reversals, along the protocol's first direction, and the record's force at each."""
    displacement, force = as_curve(record, MEASURED)
    if displacement @ force < 0:
        raise PuntalError(_OPPOSED)
    legs, axis = half_cycles(displacement), np.round([math.cos(layout.angle), math.sin(layout.angle)], 15)
    ends = np.array([displacement[leg][-1] for leg in legs])
    check_reach(Table("test", {}, Ledger()), "", ends[:, None] * axis, layout.loading.gauge_heights)
    check_count(Table("protocol", {}, Ledger()), ends[:, None] * axis, layout.settings.step)
    steps = [
        np.linspace(start, end, math.ceil(abs(end - start) / layout.settings.step) + 1)[1:]
        for start, end in zip([0.0, *ends], ends, strict=False)
    ]
    forces = [force_along(displacement[leg], force[leg], at) for leg, at in zip(legs, steps, strict=True)]
    return np.concatenate(steps)[:, None] * axis, np.concatenate(forces)
