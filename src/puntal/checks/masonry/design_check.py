"""The design check of a confined masonry wall: its panel, its frame under the arch's thrust, and its layout."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from puntal.assessment.demand import DESIGN_PRESSURE, NO_CAPACITY, NOTHING_LEFT, axial_usage
from puntal.assessment.evaluation import evaluate
from puntal.assessment.result import Outcome
from puntal.checks.masonry import confining
from puntal.checks.verdicts import Finding, Verdict
from puntal.core.arrays import Quantity
from puntal.core.notes import Notes, Status
from puntal.core.style import Style
from puntal.core.text import Amount, PuntalError, Text
from puntal.core.units import FORCE, MOMENT, PRESSURE, Dimension, magnitude
from puntal.mechanics.arching_frame import Diagram, Frame, Thrust, diagrams
from puntal.members import MasonryWall
from puntal.methods.registry import find_method
from puntal.methods.research.masonry import strut
from puntal.methods.shared.masonry import frame_of
from puntal.methods.sheet import Options, Sheet

_CELLS = 120
_PANEL, _PRESSURE = Text("panel", "panel"), Text("pressure", "presión")

_ONE_WALL = Text("a design check is for one MasonryWall", "una revisión de diseño es de un solo MasonryWall")
_BAD_DEMAND = Text(
    "the design pressure is {value}; expected its magnitude, {low} to {high} (in Python, plain numbers are MPa)",
    "la presión de diseño es {value}; se espera su magnitud, de {low} a {high} (en Python, los números son MPa)",
)
_BAD_PHI = Text("phi is {phi}; expected 0.01 to 1", "φ es {phi}; se espera de 0.01 a 1")
_NOMINAL = Text(
    "capacities are nominal: no reduction factor (phi) was given",
    "las resistencias son nominales: no se indicó un factor de reducción φ",
)
_REDUCED = Text("capacities are multiplied by phi = {phi}", "las resistencias se multiplican por φ = {phi}")
_NO_DEMAND = Text("no design pressure (w_demand) was given", "no se indicó w_demand")
_FORCES_AT = Text(
    "the frame's forces are those at {pressure}, by {method}; its members are taken as held out of the plane",
    "las fuerzas del marco son las de {pressure}, según {method}; se supone apoyado fuera del plano",
)
_FITTED_FORCE = Text(
    "the equations' in-plane force is a fit, often below what equilibrium needs; compare with bidirectional-strut",
    "la fuerza en el plano de las ecuaciones es un ajuste, a menudo menor que la de equilibrio; compare con el "
    "método bidirectional-strut",
)
_MEMBERS = {"top beam": confining.BEAM, "left column": confining.LEFT, "right column": confining.RIGHT}
_NO_FRAME = Text("the frame is not checked: {why}", "no se revisa el marco: {why}")


@dataclass(frozen=True)
class Item:
    """One wall's ``Finding`` in plain numbers, in N and mm. ``capacity`` is NaN where it could not be found.

    For a least size or strength, ``demand`` is what the rule asks and ``capacity`` what the wall has.
    An axial compression and its capacity are negative.
    """

    element: Text
    action: Text
    demand: float
    capacity: float
    dimension: Dimension
    clause: Text | str = ""
    is_minimum: bool = False

    @classmethod
    def of(cls, f: Finding) -> "Item":
        return cls(
            f.element or _PANEL, f.check, float(f.demand), float(f.capacity), f.dimension, f.clause, f.is_minimum
        )

    @property
    def ratio(self) -> float:
        return float(self._finding().ratio[0])

    @property
    def verdict(self) -> Text:
        return Verdict(self._finding().verdict[0]).label

    def _finding(self) -> Finding:
        numbers = self.demand, self.capacity, self.dimension
        return Finding.comparing(
            self.action, *numbers, clause=self.clause, element=self.element, is_minimum=self.is_minimum
        )


@dataclass(frozen=True, eq=False)
class DesignCheck:
    """One wall's check, in N, mm and MPa."""

    wall: MasonryWall
    """As ``Member.rows`` prepares it."""
    method: str
    governs: Text
    items: tuple[Item, ...]
    """The panel first, then the frame's members, then the NTC limits."""
    frame_pressure: float
    """The pressure at which the frame's forces are taken; NaN without them."""
    thrusts: tuple[Thrust, ...]
    """The net loads on the top beam and on each column."""
    diagrams: Mapping[str, Diagram]
    """For ``top beam``, ``left column`` and ``right column``."""
    opening: tuple[float, ...]
    """The left, right, bottom and top edges, from the panel's lower left corner; empty if there is none."""
    status: Status
    messages: tuple[Text, ...]

    def __repr__(self) -> str:
        return f"<DesignCheck by {self.method}: panel at {Style().ratio(self.ratio)}, {self.verdict}>"

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """The ``items``, in the form that every check shares."""
        return tuple(item._finding() for item in self.items)

    @property
    def worst(self) -> Verdict:
        return Verdict(max(finding.verdict[0] for finding in self.findings))

    @property
    def ratio(self) -> float:
        """The panel's demand over capacity."""
        return self.items[0].ratio

    @property
    def verdict(self) -> str:
        """``fails`` if any item does, ``passes`` if all do, and otherwise ``not-checked``."""
        return self.worst.key

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(message.render() for message in self.messages)


def check(
    wall: MasonryWall,
    pressure: float | Quantity | None = None,
    method: str | None = None,
    *,
    phi: float = 1.0,
    at_peak: bool = False,
) -> DesignCheck:
    """Check one wall under a design ``pressure`` (MPa, or a Pint quantity), with capacities reduced by ``phi``.

    The frame's forces are those at that pressure, or at the panel's strength if ``at_peak`` or if that is lower.
    Raises ``PuntalError`` if the method gives no strength.
    """
    if not isinstance(wall, MasonryWall) or wall.shape:
        raise PuntalError(_ONE_WALL)
    demand = np.nan if pressure is None else design_pressure(pressure)
    return check_row(*wall.rows(), demand, method, phi, at_peak)


def design_pressure(pressure: float | Quantity) -> float:
    """The design pressure in MPa. One outside the plausible range is an error."""
    low, high = DESIGN_PRESSURE.bounds
    try:
        value = float(magnitude(pressure, PRESSURE))
        shown: Amount | str = Amount(value, PRESSURE)
    except (TypeError, ValueError):
        value, shown = np.nan, repr(pressure)[:60]
    if not low <= value <= high:
        raise PuntalError(_BAD_DEMAND(value=shown, low=Amount(low, PRESSURE), high=Amount(high, PRESSURE)), "w_demand")
    return value


def check_phi(phi: float) -> None:
    if not (isinstance(phi, int | float) and 0.01 <= phi <= 1):
        raise PuntalError(_BAD_PHI(phi=phi))


def check_row(
    row: MasonryWall, checks: Notes, demand: float, method: str | None, phi: float = 1.0, at_peak: bool = False
) -> DesignCheck:
    """The check of one wall of ``Member.rows``; ``demand`` is NaN if there is none."""
    check_phi(phi)
    demand = abs(demand)
    outcome = evaluate(row, checks, find_method(MasonryWall, method), demand=np.array([demand]))
    if outcome.status[0] >= Status.NOT_APPLICABLE:
        reason = outcome.notes.shown()[0]
        raise PuntalError(reason.text_at(0), reason.field)
    show = Sheet(1)
    show.extend(outcome.notes)
    show.note(True, _NOMINAL if phi == 1 else _REDUCED(phi=float(phi)))
    show.note(np.isnan(demand), _NO_DEMAND)
    frame = frame_of(row, Sheet(1))
    held, source = phi * float(outcome.strength[0]), find_method(MasonryWall, method).source.short
    findings = [Finding.comparing(_PRESSURE, demand, held, PRESSURE, clause=source, element=_PANEL)]
    pressure, thrusts = _frame_loads(row, frame, outcome, np.inf if at_peak or np.isnan(demand) else demand, show)
    forces = diagrams(Frame(*np.ravel(frame)), *thrusts) if thrusts else ()
    if forces:
        findings += confining.member_findings(row, frame, forces, phi, show)
    else:
        findings += [
            Finding.comparing(confining.BENDING, np.nan, np.nan, MOMENT, clause=confining.FRAME_CODE, element=name)
            for name in _MEMBERS.values()
        ]
    show.note(any(finding.ratio[0] == NO_CAPACITY for finding in findings), NOTHING_LEFT)
    messages = {str(note.text_at(0)): note.text_at(0) for note in show.shown()}
    return DesignCheck(
        wall=row,
        method=outcome.method,
        governs=outcome.modes[outcome.mode[0]],
        items=tuple(map(Item.of, (*findings, *confining.ntc_findings(row, frame)))),
        frame_pressure=pressure,
        thrusts=thrusts,
        diagrams=dict(zip(_MEMBERS, forces, strict=False)),
        opening=tuple(float(edge[0]) for edge in strut.opening_edges(row, frame, Sheet(1))),
        status=Status(outcome.status[0]),
        messages=tuple(messages.values()),
    )


def crushing_of(row: MasonryWall, checks: Notes, method: str | None) -> Finding | None:
    """For a wall that ``check_row`` refuses, the failure under its axial load, if that is why."""
    ratio = float(axial_usage(evaluate(row, checks, find_method(MasonryWall, method)))[0])
    load = -float(row.axial_load[0])
    return Finding.comparing(confining.AXIAL, load, load / ratio, FORCE, element=_PANEL) if ratio > 1 else None


def _frame_loads(
    row: MasonryWall, frame: Frame, outcome: Outcome, demand: float, show: Sheet
) -> tuple[float, tuple[Thrust, ...]]:
    """From the design equations' in-plane force where they give one, and otherwise from the strips."""
    force = outcome.parts["in_plane_force"][0][0] if "in_plane_force" in outcome.parts else np.nan
    if outcome.method != strut.NAME and force > 0:
        pressure = min(demand, float(outcome.strength[0]))
        show.note(True, _FORCES_AT(pressure=Amount(pressure, PRESSURE), method=outcome.method))
        show.note(True, _FITTED_FORCE)
        per_cell = (force * pressure / outcome.strength * np.full(_CELLS, span / _CELLS) for span in frame[:2])
        return pressure, tuple(Thrust(cells, cells * row.thickness / 2) for cells in per_cell)
    strips = Sheet(1, Options(constants=strut.CONSTANTS))
    strips.need(row, "fm")
    found = strut.frame_loads(row, demand, _CELLS, strips)
    if found is None:
        show.note(True, _NO_FRAME(why=strips.shown()[0].text_at(0)))
        return np.nan, ()
    show.extend(strips)
    show.note(True, _FORCES_AT(pressure=Amount(found[0], PRESSURE), method=strut.NAME))
    return found[0], found[1:]
