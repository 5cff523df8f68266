"""Two-way arching of a cracked masonry panel against its frame.

Cracks at 45° split the panel into four plates, which turn about their supports by θ = deflection / m, where m is
half the shorter side. A vertical or horizontal strip has two turning segments of length a (its distance from the
nearer corner, at most m) and a hinge at each end of each. With e the shortening of the face at each of the four:

    compatibility   2 t θ - a θ² = 4 e + (the strip's own shortening) + (the frame's opening and twist)
    hinge           strain = (e - θ y) / hinge length, at depth y; stress is linear up to fm and nil beyond
    virtual work    w S = Σ 2 F b z,   z = both ends' eccentricities - a θ,   S = volume swept per radian

A hinge's thrust F stops growing when its face crushes; the contact then retreats inwards and the lever arm z
shrinks. Crushing thus spreads without jumps, so the result converges with the strips.
"""

import math
from typing import NamedTuple

import numpy as np

from puntal.core.arrays import Array, KernelValue
from puntal.mechanics.arching_frame import Frame, Thrust, flexibility
from puntal.mechanics.cholesky import add_scaled, factorise, solve
from puntal.mechanics.jit import kernel, law, map_rows
from puntal.mechanics.search import climbed, narrowed, peak_guess, root_guess

STRIPS = 40
"""In each direction."""

# A wall's row holds a Panel, then a Frame.
_THICKNESS, _SHELL, _FM, _STRAIN, _AXIAL, _HINGE, _CORNER, _OPENING, _FRAME = 0, 1, 2, 3, 4, 5, 6, 7, 11
# Rows of the table of strips: what is fixed, then the state. _LOAD is the force that the frame is taken to carry,
# and _OFFSET is the thrust's eccentricity where it meets a member that twists.
_WIDTH, _ARM, _SAG, _LOAD, _SHORTENING, _THRUST, _SLOPE, _ECCENTRICITY, _OFFSET, _STEP, _STEP_OPENING = range(11)
_TOLERANCE = 5e-5
_SCAN_START, _SCAN_GROWTH = 5e-4, 1.6  # deflections as shares of the thickness


class Panel(NamedTuple):
    thickness: KernelValue
    shell: KernelValue
    """Half the thickness, for solid units."""
    fm: KernelValue
    crushing_strain: KernelValue
    axial_stress: KernelValue
    hinge_length: KernelValue
    corner_zone: KernelValue
    """Strips nearer than this to a corner carry nothing."""
    opening_left: KernelValue = 0.0
    opening_right: KernelValue = 0.0
    opening_bottom: KernelValue = 0.0
    opening_top: KernelValue = 0.0


class Arch(NamedTuple):
    """A state of equilibrium; NaN if none was found. Thrusts are totals, and levers their weighted means."""

    pressure: KernelValue
    deflection: KernelValue
    vertical_thrust: KernelValue
    vertical_lever: KernelValue
    horizontal_thrust: KernelValue
    horizontal_lever: KernelValue
    crushed: KernelValue
    """The share of the arching strips whose face has crushed."""
    strain: KernelValue
    """The greatest strain of a face, over the crushing strain."""


class Strips(NamedTuple):
    """One wall's state: two numbers, and then one for each strip, the vertical ones first."""

    rotation: float
    crushing: float
    """The shortening at which a hinge's face crushes."""
    width: Array
    arm: Array
    gap: Array
    shortening: Array
    thrust: Array
    """Per unit of width."""
    lever: Array


_RESULTS = len(Arch._fields)


@law
def swept_volume(short: KernelValue, long: KernelValue) -> KernelValue:
    """The volume that the four plates sweep per radian."""
    return short**2 * (3 * long - short) / 12


def peak(panel: Panel, frame: Frame, strips: int = STRIPS) -> Arch:
    """The state at the greatest pressure, for each wall. One whose ``fm`` is NaN is skipped."""
    return Arch(*map_rows(_peak_rows, [*panel, *frame], _RESULTS, strips, chunk=64))


def path(panel: Panel, frame: Frame, deflections: Array, strips: int = STRIPS) -> Arch:
    """One wall's states at positive, ascending central deflections."""
    return Arch(*_follow(_row(panel, frame), deflections, strips)[0].T)


def thrusts(panel: Panel, frame: Frame, deflections: Array, cells: int) -> tuple[Thrust, Thrust]:
    """What one wall's strips do to the top beam and to the columns at the last of ``deflections``."""
    wall = _row(panel, frame)
    states, table = _follow(wall, deflections, STRIPS)
    force = table[_WIDTH] * np.where(np.isnan(states[-1, 0]), np.nan, table[_THRUST])
    found = []
    for span, group in ((wall[_FRAME], slice(STRIPS)), (wall[_FRAME + 1], slice(STRIPS, None))):
        corner = min(wall[_CORNER], span / 2)
        edges, stations = np.linspace(corner, span - corner, STRIPS + 1), np.linspace(0, span, cells + 1)
        totals = (np.cumsum([0, *each[group]]) for each in (force, force * table[_OFFSET]))
        found.append(Thrust(*(np.diff(np.interp(stations, edges, total)) for total in totals)))
    return found[0], found[1]


def strips_of(panel: Panel, frame: Frame, deflections: Array) -> Strips:
    """One wall's strips at the last of ``deflections``."""
    wall = _row(panel, frame)
    table, rotation = _follow(wall, deflections, STRIPS)[1], 2 * deflections[-1] / wall[_FRAME : _FRAME + 2].min()
    arm, shortening, eccentricity = table[[_ARM, _SHORTENING, _ECCENTRICITY]]
    gap = rotation * (2 * wall[_THICKNESS] - arm * rotation) - 4 * shortening
    at_frame = np.where(np.arange(2 * STRIPS) < STRIPS, (table[_OFFSET] + eccentricity) / 2, table[_OFFSET])
    lever = at_frame + eccentricity - arm * rotation
    return Strips(rotation, wall[_HINGE] * wall[_STRAIN], table[_WIDTH], arm, gap, shortening, table[_THRUST], lever)


def _row(panel: Panel, frame: Frame) -> Array:
    return np.array([np.asarray(value, dtype=float).item() for value in (*panel, *frame)])


def _follow(wall: Array, deflections: Array, strips: int) -> tuple[Array, Array]:
    table, opening, twist = _lay_strips(wall, strips)
    states = np.empty((len(deflections), _RESULTS))
    for deflection, state in zip(deflections, states, strict=True):
        _state(wall, table, opening, twist, float(deflection), state)
    return states, table


@kernel
def _lay_strips(wall: Array, strips: int) -> tuple[Array, Array, Array]:
    """The table of strips, vertical ones first, and the flexibilities of the frame and the strips together."""
    frame = wall[_FRAME:]
    table, position = np.zeros((11, 2 * strips)), np.empty(2 * strips)
    for i in range(2 * strips):
        way = i // strips
        side = frame[way]
        corner = min(wall[_CORNER], side / 2)
        width = (side - 2 * corner) / strips
        start = corner + (i - way * strips) * width
        cut = min(start + width, wall[_OPENING + 2 * way + 1]) - max(start, wall[_OPENING + 2 * way])
        position[i] = start + width / 2
        table[_WIDTH, i] = width - max(cut, 0.0) if cut < (1 - 1e-9) * width else 0.0
        table[_ARM, i] = min(min(position[i], side - position[i]), min(frame[0], frame[1]) / 2)
    opening, twist, sag = flexibility(frame, position, strips, wall[_AXIAL] * wall[_THICKNESS])
    rigidity = 2 * wall[_SHELL] * wall[_FM] / wall[_STRAIN]
    for i in range(2 * strips):
        table[_SAG, i] = sag[i]
        if table[_WIDTH, i] > 0:
            opening[i, i] += max(frame[1 - i // strips] - 4 * wall[_HINGE], 0.0) / (rigidity * table[_WIDTH, i])
    return table, opening, twist


@kernel
def _contact(wall: Array, rotation: float, shortening: float) -> tuple[float, float, float]:
    """The force of the uncrushed fibres, its rate with the shortening, and its moment about mid-thickness."""
    t, limit = wall[_THICKNESS], wall[_HINGE] * wall[_STRAIN]
    crushed, contact = (shortening - limit) / rotation, shortening / rotation
    gradient = wall[_FM] * rotation / limit
    force = slope = moment = 0.0
    for shell in range(2):
        start = shell * (t - wall[_SHELL])
        near, far = max(start, crushed), min(start + wall[_SHELL], contact)
        if far > near:
            depth, middle = far - near, (near + far) / 2
            block = gradient * (contact - middle) * depth
            force += block
            slope += wall[_FM] / limit * depth
            moment += block * (t / 2 - middle) + gradient * depth**3 / 12
    return force, slope, moment


@kernel
def _hinge(wall: Array, rotation: float, shortening: float) -> tuple[float, float, float]:
    """The thrust per unit width, its rate and its eccentricity.

    Past crushing the thrust is held; what a hollow unit's shells no longer carry passes through mid-thickness.
    """
    if shortening <= 1e-12:
        return 0.0, 0.0, wall[_THICKNESS] / 2
    force, slope, moment = _contact(wall, rotation, shortening)
    limit = wall[_HINGE] * wall[_STRAIN]
    if shortening > limit:
        force, slope = _contact(wall, rotation, limit)[0], 0.0
    return force, slope, moment / force


@kernel
def _newton_step(table: Array, opening: Array, twist: Array, matrix: Array) -> None:
    """The change of the frame's loads that removes their difference from the thrusts, and the opening it causes."""
    count = table.shape[1]
    step, moved, eccentricity = table[_STEP], table[_STEP_OPENING], table[_OFFSET]
    for i in range(count):
        step[i] = table[_WIDTH, i] * table[_THRUST, i] - table[_LOAD, i]
    _open(opening, twist, eccentricity, step, moved)
    # Slack and crushed strips have no stiffness, so only the others enter the system.
    stiff, relief, size = np.empty(count, np.int64), np.empty(count), 0
    for i in range(count):
        if table[_WIDTH, i] * table[_SLOPE, i] > 0:
            stiff[size], relief[size] = i, moved[i]
            size += 1
    for row in range(size):
        i = stiff[row]
        for column in range(row, size):
            j = stiff[column]
            matrix[row, column] = opening[i, j] + eccentricity[i] * twist[i, j] * eccentricity[j]
        matrix[row, row] += 4 / (table[_WIDTH, i] * table[_SLOPE, i])
    factorise(matrix, size)
    solve(matrix, size, relief)
    for row in range(size):
        step[stiff[row]] -= relief[row]
    _open(opening, twist, eccentricity, step, moved)


@kernel
def _open(opening: Array, twist: Array, eccentricity: Array, loads: Array, gap: Array) -> None:
    """The gap that ``loads`` open along each strip's line of thrust."""
    for i in range(len(gap)):
        gap[i] = 0.0
    for j in range(len(gap)):
        if loads[j] != 0:
            add_scaled(gap, loads[j] * eccentricity[j], twist[j])
    for i in range(len(gap)):
        gap[i] *= eccentricity[i]
    for j in range(len(gap)):
        if loads[j] != 0:
            add_scaled(gap, loads[j], opening[j])


@kernel
def _energy_rate(wall: Array, table: Array, rotation: float, share: float) -> float:
    """The slope of the total energy at a share of the Newton step. The energy is convex, so it only rises."""
    rate = 0.0
    for i in range(table.shape[1]):
        moved = table[_STEP_OPENING, i]
        thrust = _hinge(wall, rotation, table[_SHORTENING, i] - share * moved / 4)[0]
        rate += moved * (table[_LOAD, i] + share * table[_STEP, i] - table[_WIDTH, i] * thrust)
    return rate


@kernel
def _step_share(wall: Array, table: Array, rotation: float) -> float:
    """A line search, since full steps can cycle between slack and crushed."""
    first, rate, share = _energy_rate(wall, table, rotation, 0.0), _energy_rate(wall, table, rotation, 1.0), 1.0
    if first >= 0 or rate <= -0.1 * first:
        return share
    bracket = (0.0, first, share, rate)
    for _ in range(30):
        share = root_guess(bracket)
        rate = _energy_rate(wall, table, rotation, share)
        if abs(rate) <= -0.1 * first:
            break
        bracket = narrowed(bracket, share, rate)
    return share


@kernel
def _respond(wall: Array, table: Array, opening: Array, twist: Array, rotation: float) -> None:
    """Each strip's state in the gap that the frame leaves it."""
    gap = table[_STEP_OPENING]
    _open(opening, twist, table[_OFFSET], table[_LOAD], gap)
    for i in range(len(gap)):
        wedge = rotation * (2 * wall[_THICKNESS] - table[_ARM, i] * rotation)
        table[_SHORTENING, i] = (wedge + table[_SAG, i] - gap[i]) / 4
        table[_THRUST, i], table[_SLOPE, i], table[_ECCENTRICITY, i] = _hinge(wall, rotation, table[_SHORTENING, i])


@kernel
def _move_offsets(table: Array, twist: Array, rotation: float, relaxation: float) -> float:
    """A member can't twist further than the plate that drags it turns: where it would, the thrust moves towards
    its axis. Returns the torque that was out of place."""
    count = table.shape[1]
    turn, error = np.zeros(count), 0.0
    for j in range(count):
        if table[_LOAD, j] != 0:
            add_scaled(turn, table[_LOAD, j] * table[_ECCENTRICITY, j], twist[j])
    for i in range(count):
        room = rotation * (1 + i // (count // 2))  # the two columns' twists are summed
        shift = table[_ECCENTRICITY, i] * room / max(abs(turn[i]), room) - table[_OFFSET, i]
        table[_OFFSET, i] += relaxation * shift
        error += abs(shift) * table[_WIDTH, i] * table[_THRUST, i]
    return error


@kernel
def _equilibrate(wall: Array, table: Array, opening: Array, twist: Array, rotation: float) -> bool:
    """Find the loads that the frame and the strips agree on, starting from the last ones."""
    count = table.shape[1]
    matrix = np.empty((count, count))
    scale = 1e-4 * wall[_FM] * wall[_THICKNESS] * (wall[_FRAME] + wall[_FRAME + 1]) * rotation
    for iteration in range(600):
        _respond(wall, table, opening, twist, rotation)
        error, total = 0.0, scale
        for i in range(count):
            force = table[_WIDTH, i] * table[_THRUST, i]
            error, total = error + abs(force - table[_LOAD, i]), total + force
        relaxation = 1.0 if iteration < 15 else 0.4 if iteration < 100 else 0.1
        if error + _move_offsets(table, twist, rotation, relaxation) / wall[_THICKNESS] <= _TOLERANCE * total:
            return True
        _respond(wall, table, opening, twist, rotation)
        _newton_step(table, opening, twist, matrix)
        add_scaled(table[_LOAD], _step_share(wall, table, rotation), table[_STEP])
    return False


@kernel
def _state(wall: Array, table: Array, opening: Array, twist: Array, deflection: float, found: Array) -> float:
    """Fill ``found`` as an ``Arch``, and return the pressure."""
    short, long = min(wall[_FRAME], wall[_FRAME + 1]), max(wall[_FRAME], wall[_FRAME + 1])
    rotation, strips = 2 * deflection / short, table.shape[1] // 2
    if not _equilibrate(wall, table, opening, twist, rotation):
        for k in range(_RESULTS):
            found[k] = math.nan
        return math.nan
    work = crushed = width = greatest = 0.0
    for way in range(2):
        thrust = moment = 0.0
        for i in range(way * strips, (way + 1) * strips):
            force = table[_WIDTH, i] * table[_THRUST, i]
            thrust += force
            at_frame = table[_OFFSET, i] if way else (table[_OFFSET, i] + table[_ECCENTRICITY, i]) / 2  # a fixed base
            moment += force * (at_frame + table[_ECCENTRICITY, i] - table[_ARM, i] * rotation)
            width += table[_WIDTH, i]
            strain = table[_SHORTENING, i] / (wall[_HINGE] * wall[_STRAIN]) if force > 0 else 0.0
            crushed, greatest = crushed + table[_WIDTH, i] * (strain > 1), max(greatest, strain)
        found[2 + 2 * way], found[3 + 2 * way] = thrust, moment / thrust if thrust > 0 else 0.0
        work += 2 * moment
    found[0], found[1] = work / swept_volume(short, long), deflection
    found[6], found[7] = crushed / width if width > 0 else 0.0, greatest
    return float(found[0])


@kernel
def _copy(source: Array, target: Array) -> None:
    for i in range(len(source)):
        target[i] = source[i]


@kernel
def _peak_rows(given: Array, found: Array, strips: int) -> None:
    """Scan for the peak, then close in on it. Each trial of the second stage starts from the best state so far,
    so that a collapse beyond the peak is not carried back."""
    state = np.empty(_RESULTS)
    for i in range(len(given)):
        wall = given[i]
        if math.isnan(wall[_FM]):
            continue
        table, opening, twist = _lay_strips(wall, strips)
        kept = np.empty(table.size)
        deflection, previous = _SCAN_START * wall[_THICKNESS], 0.1 * _SCAN_START * wall[_THICKNESS]
        hill, scanning = (deflection, deflection, deflection, -math.inf), True
        while scanning or hill[2] - hill[0] > 0.005 * hill[1]:
            pressure = _state(wall, table, opening, twist, deflection, state)
            if pressure > hill[3] or math.isnan(pressure):
                _copy(state, found[i])
                _copy(table.reshape(table.size), kept)
            if math.isnan(pressure):
                break
            far_from_peak = state[-1] < 0.25 and deflection < 0.03 * wall[_THICKNESS]
            following = deflection * (3.0 if far_from_peak else _SCAN_GROWTH)
            if not scanning:
                hill = climbed(hill, deflection, pressure)
            elif pressure > hill[3]:
                hill = (previous, deflection, following, pressure)
            scanning = scanning and pressure >= 0.7 * hill[3] and deflection < wall[_THICKNESS]
            if scanning:
                previous, deflection = deflection, following
            else:
                deflection = peak_guess(hill)
                _copy(kept, table.reshape(table.size))
