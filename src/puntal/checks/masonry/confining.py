"""Checks of one wall's confining members: their strength by ACI 318-14, and the Mexico City limits on their layout."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from puntal.checks.verdicts import Finding, demand_over
from puntal.core.arrays import Array, Operand
from puntal.core.text import Amount, Text
from puntal.core.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension
from puntal.mechanics.arching_frame import Diagram, Frame
from puntal.members import MasonryWall
from puntal.methods.shared.section_steps import keep_section
from puntal.methods.sheet import CONCRETE_SHARE, Sheet
from puntal.section.strips import Bars, Section

FRAME_CODE = "ACI 318-14"
BEAM = Text("top beam", "dala superior")
LEFT, RIGHT = Text("left column", "castillo izquierdo"), Text("right column", "castillo derecho")
BENDING, TORSION = Text("bending", "flexión"), Text("torsion", "torsión")
SHEAR, AXIAL = Text("shear", "corte"), Text("axial force", "fuerza axial")

_NTC = Text("NTC limits", "límites NTC")
_STIRRUPS = Text("stirrups for shear and torsion", "estribos por corte y torsión")
_WEB = Text("concrete under shear and torsion", "concreto por corte y torsión")
_UNCHECKED = Text("the frame is not checked in full: give {names}", "el marco no se revisa del todo: indique {names}")
_WIDE_SPACING = Text(
    "stirrups are more than half the effective depth apart, so their strength in shear and torsion is overrated",
    "los estribos están a más de medio peralte efectivo, por lo que se sobrestima su aporte en corte y torsión",
)
_COVER = Text("min({size}, b/4)", "min({size}, b/4)")(size=Amount(30.0, LENGTH))
_STIRRUP_OFFSET = 8.0  # from the bars' centre out to the stirrup's
_DEPTH, _SIDE = Text("effective depth", "peralte efectivo"), Text("side of the stirrup", "lado del estribo")
_PULL = Text("tension, with torsion's", "tracción, con la de la torsión")
_AT_PULL = Text("nominal moment under it", "momento nominal con ella")
_SIZES = (  # of a ``_Member``, in its order
    ("h_m", LENGTH, Text("depth in the wall's plane", "peralte en el plano del muro")),
    ("b_m", LENGTH, Text("width", "ancho")),
    ("A_s", AREA, Text("longitudinal steel", "acero longitudinal")),
    ("r", LENGTH, Text("cover to the bars' centre", "recubrimiento al centro de las barras")),
    ("f′_c", STRESS, Text("concrete strength", "resistencia del concreto")),
    ("f_y", STRESS, Text("the bars' yield stress", "fluencia de las barras")),
    ("A_v", AREA, Text("a stirrup's legs", "ramas de un estribo")),
    ("s", LENGTH, Text("their spacing", "su separación")),
    ("f_yt", STRESS, Text("their yield stress", "su fluencia")),
)
SIZE_SYMBOLS = tuple(symbol for symbol, _, _ in _SIZES)
_FORCES = {
    "axial": ("N_u", FORCE, Text("axial force, tension +", "fuerza axial, tracción +")),
    "shear": ("V_u", FORCE, SHEAR),
    "bending": ("M_u", MOMENT, BENDING),
    "torsion": ("T_u", MOMENT, TORSION),
}


class _Member(NamedTuple):
    """A rectangle with half its bars at each face, and closed stirrups."""

    depth: Operand
    width: Operand
    steel: Operand
    cover: Operand
    fc: Operand
    fy: Operand
    stirrup_area: Operand
    spacing: Operand
    fy_stirrup: Operand


def member_findings(
    w: MasonryWall, frame: Frame, diagrams: tuple[Diagram, ...], phi: float, show: Sheet
) -> Iterator[Finding]:
    """Each action of each member, at the section where it uses most of the strength."""
    members = _members(w, frame, show)
    for (name, member), forces in zip(members.items(), diagrams, strict=True):
        for action, asked, held, dimension in _strengths(member, forces, phi, Sheet(1)):
            demand, capacity = np.broadcast_arrays(asked, held)
            at = _worst(demand, capacity)
            yield Finding.comparing(
                action, float(demand[at]), float(capacity[at]), dimension, clause=FRAME_CODE, element=name
            )


def show_check(
    w: MasonryWall, frame: Frame, diagrams: Sequence[Diagram], phi: float, finding: Finding, show: Sheet
) -> int:
    """Write the steps of one of the ``member_findings`` on a report's sheet. Returns its section's place."""
    member, forces = next(
        (member, forces)
        for (name, member), forces in zip(_members(w, frame, Sheet(1)).items(), diagrams, strict=True)
        if name == finding.element
    )
    found = next(each for each in _strengths(member, forces, phi, Sheet(1)) if each[0] == finding.check)
    at = _worst(*np.broadcast_arrays(found[1], found[2]))
    sizes = (show(s, "", np.array([value]), *rest) for value, (s, *rest) in zip(member, _SIZES, strict=True))  # type: ignore[arg-type]
    there = {name: show(s, "", getattr(forces, name)[[at]], *rest) for name, (s, *rest) in _FORCES.items()}  # type: ignore[arg-type]
    factor = show("φ", "", np.array([phi]), NUMBER, Text("reduction factor", "factor de reducción"))
    for action, asked, held, dimension in _strengths(_Member(*sizes), forces._replace(**there), factor, show):
        if action == finding.check:
            show("D", "", asked, dimension, Text("demand", "demanda"))
            show("C", "", held, dimension, Text("capacity", "capacidad"))
    return at


def _members(w: MasonryWall, frame: Frame, show: Sheet) -> dict[Text, _Member]:
    wanted = ("fc", "beam_steel", "column_steel", "stirrup_area")
    lacking = [name for name in wanted if np.isnan(getattr(w, name)[0])]
    show.note(bool(lacking), _UNCHECKED(names=", ".join(lacking)))
    sizes = np.array(frame[3:], dtype=float).reshape(3, 2)
    cover = show.assume(w, "bar_cover", min(30.0, sizes.min() / 4), _COVER, len(lacking) < len(wanted))
    shared = [float(value[0]) for value in (cover, w.fc, w.fy, w.stirrup_area, w.stirrup_spacing, w.fy_stirrup)]
    show.note(w.stirrup_spacing > (sizes[:, 0].min() - cover) / 2, _WIDE_SPACING)
    steel = (w.beam_steel[0], w.column_steel[0], w.column_steel[0])
    parts = zip((BEAM, LEFT, RIGHT), sizes, steel, strict=True)
    return {name: _Member(depth, width, area, *shared) for name, (depth, width), area in parts}


def _worst(demand: Array, capacity: Array) -> int:
    ratio = demand_over(demand, capacity)
    return int(np.argmax(np.abs(demand) if np.isnan(ratio).all() else ratio))


def _strengths(
    m: _Member, forces: Diagram, phi: Operand, show: Sheet
) -> Iterator[tuple[Text, Operand, Operand, Dimension]]:
    """ACI 318-14, 22.4, 22.5 and 22.7, with 45° struts. Torsion is never neglected: the arch depends on it."""
    shear, torsion, tension = np.abs(forces.shear), np.abs(forces.torsion), forces.axial
    d, gross = show("d", "", m.depth - m.cover, LENGTH, _DEPTH), m.depth * m.width
    deep, wide = (
        show(symbol, "", side - 2 * (m.cover - _STIRRUP_OFFSET), LENGTH, _SIDE)
        for symbol, side in (("x_o", m.depth), ("y_o", m.width))
    )
    core, perimeter = deep * wide, 2 * (deep + wide)
    concrete = 0.17 * np.sqrt(m.fc) * m.width * d * np.clip(1 - tension / (3.5 * gross), 0, 1)
    concrete = show("V_c", "22.5", concrete, FORCE, CONCRETE_SHARE)
    stirrup_yield = np.minimum(m.fy_stirrup, 420.0) / m.spacing
    per_area_shear, per_area_torsion = stirrup_yield * d, stirrup_yield * 0.85 * core
    chords = torsion * perimeter / (2 * 0.85 * core)  # torsion pulls on the longitudinal bars too
    pull = show("N_n", "22.7", (tension + chords) / phi, FORCE, _PULL)

    yield BENDING, np.abs(forces.bending), phi * show("M_n", "22.2", _moment(m, pull, show), MOMENT, _AT_PULL), MOMENT
    yield TORSION, torsion, phi * m.stirrup_area * per_area_torsion, MOMENT
    yield SHEAR, shear, phi * (concrete + m.stirrup_area * per_area_shear), FORCE
    squash = 0.8 * (0.85 * m.fc * (gross - m.steel) + m.steel * m.fy)
    yield AXIAL, tension, phi * np.where(tension >= 0, m.steel * m.fy, -squash), FORCE
    if m.stirrup_area > 0 and m.fc > 0:
        needed = np.maximum(shear / phi - concrete, 0) / per_area_shear + torsion / phi / per_area_torsion
        yield _STIRRUPS, needed, m.stirrup_area, AREA
        stress = np.hypot(shear / (m.width * d), torsion * perimeter / (1.7 * core**2))
        yield _WEB, stress, phi * (concrete / (m.width * d) + 0.66 * np.sqrt(m.fc)), STRESS


def _moment(m: _Member, tension: Array, show: Sheet) -> Operand:
    """The flexural strength; 0 where the axial force alone exhausts the section."""
    if not (m.steel > 0 and m.fc > 0):
        return np.nan
    m, tension = _Member(*(np.asarray(each).item() for each in m)), np.asarray(tension)
    bars = [Bars(m.steel / 2, m.fy, m.cover), Bars(m.steel / 2, m.fy, m.depth - m.cover)]
    keep_section(show, section := Section.rectangle(m.depth, m.width, m.fc, bars), -tension)
    return np.fmax(section.ultimate(-tension, block=True).moment, 0)


def ntc_findings(w: MasonryWall, frame: Frame) -> Iterator[Finding]:
    """The limits of the NTC for masonry (2017) that Freyre lists in section 3.2. Spacings are between centres."""
    length, height, _, *sizes = np.array(frame, dtype=float).ravel().tolist()
    t = float(w.thickness[0])
    nominal = t if np.isnan(w.nominal_thickness[0]) else float(w.nominal_thickness[0])
    bottom = w.bottom_beam_depth[0] or np.nan  # without one, the wall stands on a slab of unknown size
    maxima = (
        ("column spacing", "separación de castillos", (w.length[0] + length) / 2, min(1.5 * height, 4000), LENGTH),
        ("beam spacing", "separación de dalas", (w.height[0] + height) / 2, 3000, LENGTH),
    )
    minima = (
        ("least size of the top beam", "dimensión mínima de la dala superior", t, min(sizes[:2]), LENGTH),
        ("least size of the bottom beam", "dimensión mínima de la dala inferior", t, bottom, LENGTH),
        ("least size of the columns", "dimensión mínima de los castillos", t, min(sizes[2:]), LENGTH),
        ("least thickness", "espesor mínimo", 100, nominal, LENGTH),
        ("least fc", "fc mínimo", 150 * 0.0980665, w.fc[0], STRESS),  # "15 MPa (150 kg/cm²)": either complies
    )
    for rules, is_minimum in ((maxima, False), (minima, True)):
        for en, es, demand, capacity, dimension in rules:
            yield Finding.comparing(
                Text(en, es),
                float(demand),
                float(capacity),
                dimension,
                clause="NTC 2017",
                element=_NTC,
                is_minimum=is_minimum,
            )
