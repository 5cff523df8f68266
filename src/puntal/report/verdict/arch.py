"""What a masonry wall's solvers found, with the equations that it satisfies: its strips, and its frame's moments."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from puntal.checks.masonry import confining
from puntal.checks.masonry.design_check import DesignCheck
from puntal.core.arrays import Array
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.core.units import FORCE, INERTIA, LENGTH, LINE_LOAD, MOMENT, NUMBER, PRESSURE, STRESS
from puntal.mechanics.arching import STRIPS
from puntal.methods.research.masonry import strut
from puntal.methods.shared.masonry import frame_of
from puntal.methods.sheet import Sheet
from puntal.report.calculation.tracing import one
from puntal.report.document import Block, Paragraph, Span, Words
from puntal.report.verdict.words import figures, table_of

FRAME = (confining.BEAM, confining.LEFT, confining.RIGHT)

_IN_A_BAND = 5
_STRIPS = Text(
    "The pressure is greatest at a central deflection of {deflection}, where the plates turn by θ = {rotation}. Each "
    "row is a band, B wide, of {count} strips. Its middle one has arms of length r and a gap δ, which is what the "
    "frame opens and the strip shortens under all the thrusts. Each hinge shortens by e = (2 t θ − r θ² − δ) / 4 and "
    "pushes with q = ∫ fm (e − θ y) / e₀ dy over the masonry in contact, which in solid units is fm e² / (2 θ e₀). "
    "Crushing holds e at e₀ = {limit} there. P adds up the band's strips, and z is their mean lever arm.",
    "La presión es máxima con un desplazamiento central de {deflection}, con las placas giradas θ = {rotation}. Cada "
    "fila es una banda de {count} franjas, de ancho B. La central tiene brazos de largo r y una holgura δ, que es lo "
    "que el marco se abre y la franja se acorta con todos los empujes. Cada rótula se acorta entonces e = (2 t θ − "
    "r θ² − δ) / 4 y empuja con q = ∫ fm (e − θ y) / e₀ dy en la mampostería en contacto, que en piezas macizas es "
    "fm e² / (2 θ e₀). Al aplastarse, ahí e vale e₀ = {limit}. P suma las franjas de la banda, y z es su brazo medio.",
)
_WAYS = Text("vertical strips", "franjas verticales"), Text("horizontal strips", "franjas horizontales")
_BANDS, _ALL = Text("{way}, {first} to {last}", "{way}, {first} a {last}"), Text("all", "todas")
_TWINS = Text("{band}, and their mirror image", "{band}, y sus simétricas")
_OF_STRIPS = {"B": LENGTH, "r": LENGTH, "δ": LENGTH, "e": LENGTH, "q": LINE_LOAD, "P": FORCE, "z": LENGTH}
_FORCES = Text(
    "The elastic frame at {pressure}, with E = {modulus}: the panel's net thrust Q acts at y from each member's left "
    "or lower end 1. M° are its moments with both ends fixed, θ the ends' rotations and Δ their relative sway. "
    "M₁ = M₁° + 2 E I (3 Δ / L − 2 θ₁ − θ₂) / L and M₂ = M₂° − 2 E I (3 Δ / L − θ₁ − 2 θ₂) / L, and the rotations are "
    "those that make the moments at each joint equal. V₁ = (M₂ − M₁ − Q (L − y)) / L and V₂ = V₁ + Q. Each N balances "
    "the shear of the member that it meets. T₁ is end 1's share of the thrust's torque. This check is worst at "
    "x = {place}.",
    "El marco elástico con {pressure} y E = {modulus}: el empuje neto Q del panel está a la distancia y del extremo 1, "
    "izquierdo o inferior. M° son sus momentos de empotramiento, θ los giros de los extremos y Δ su desplazamiento "
    "relativo. M₁ = M₁° + 2 E I (3 Δ / L − 2 θ₁ − θ₂) / L y M₂ = M₂° − 2 E I (3 Δ / L − θ₁ − 2 θ₂) / L, con los giros "
    "que igualan los momentos en cada nudo. V₁ = (M₂ − M₁ − Q (L − y)) / L y V₂ = V₁ + Q. Cada N equilibra el cortante "
    "del elemento al que llega. T₁ es la parte del extremo 1 en la torsión del empuje. Esta revisión rige en "
    "x = {place}.",
)
_OF_SLOPES = {"I": INERTIA, "M₁°": MOMENT, "M₂°": MOMENT, "θ₁": NUMBER, "θ₂": NUMBER, "Δ": LENGTH}
_OF_FORCES = {
    "L": LENGTH, "Q": FORCE, "y": LENGTH, "M₁": MOMENT, "M₂": MOMENT, "V₁": FORCE, "V₂": FORCE, "T₁": MOMENT, "N": FORCE
}  # fmt: skip


def strip_blocks(check: DesignCheck, style: Style) -> list[Block]:
    """Bands of strips, which add up to each way's thrust and lever arm. One half stands for a symmetric other."""
    deflection, strips = strut.strips_at_peak(check.wall)
    rows: list[list[Words]] = []
    for way, part in zip(_WAYS, (slice(STRIPS), slice(STRIPS, None)), strict=True):
        width, arm, gap, shortening, thrust, lever = (each[part].reshape(-1, _IN_A_BAND) for each in strips[2:])
        force, middle = width * thrust, _IN_A_BAND // 2
        twins = 1 + bool(np.allclose(force, force[::-1, ::-1], rtol=1e-3))
        for k in np.flatnonzero(width[: len(width) // twins].any(axis=1)).tolist():
            band = _BANDS(way=way, first=k * _IN_A_BAND + 1, last=(k + 1) * _IN_A_BAND)
            own = (each[k, middle] if width[k, middle] else math.nan for each in (arm, gap, shortening, thrust))
            values = twins * width[k].sum(), *own, twins * force[k].sum(), _mean(lever[k], force[k])
            rows.append([style(_TWINS(band=band) if twins > 1 else band), *figures(values, _OF_STRIPS, style)])
        sums = figures((*[math.nan] * 5, force.sum(), _mean(lever, force)), _OF_STRIPS, style)
        rows.append([f"{style(way)}, {style(_ALL)}", *(Span(cell, "strong") for cell in sums)])
    sizes = {"deflection": deflection, "limit": strips.crushing}
    said = {name: style.amount(size, LENGTH, 5) for name, size in sizes.items()}
    words = _STRIPS(count=_IN_A_BAND, rotation=style.number(strips.rotation, 5), **said)
    return [Paragraph(style(words), small=True), table_of(_OF_STRIPS, rows, style)]


def frame_blocks(check: DesignCheck, place: float, style: Style) -> list[Block]:
    modulus = one(frame_of(check.wall, Sheet(1)).modulus)
    pressure = style.amount(check.frame_pressure, PRESSURE)
    words = _FORCES(pressure=pressure, modulus=style.amount(modulus, STRESS, 5), place=style.amount(place, LENGTH))
    blocks: list[Block] = [Paragraph(style(words), small=True)]
    for headers, found in ((_OF_SLOPES, _slopes(check)), (_OF_FORCES, _end_forces(check))):
        rows: list[list[Words]] = [
            [style(name), *figures(values, headers, style)] for name, values in zip(FRAME, found, strict=True)
        ]
        blocks.append(table_of(headers, rows, style))
    return blocks


def thrust_up_to(check: DesignCheck, number: int, at: int) -> tuple[float, float, float]:
    """On one of the three members: the force, its distance back from the section ``at``, and its torque."""
    thrust, edges = check.thrusts[number > 0], list(check.diagrams.values())[number].position
    force, arms = thrust.force[:at], edges[at] - (edges[:at] + edges[1 : at + 1]) / 2
    return force.sum(), force @ arms / force.sum() if force.sum() else 0.0, thrust.torque[:at].sum()


def _end_forces(check: DesignCheck) -> Iterator[Sequence[float]]:
    for number, each in enumerate(check.diagrams.values()):
        span, (force, back, _) = each.position[-1], thrust_up_to(check, number, len(each.position) - 1)
        yield span, force, span - back, *each.bending[[0, -1]], *each.shear[[0, -1]], each.torsion[0], each.axial[0]


def _slopes(check: DesignCheck) -> list[Sequence[float]]:
    """The columns' follow from their moments. The beam's follow from the columns', so its moments check them all."""
    _, height, modulus, *sizes = map(one, frame_of(check.wall, Sheet(1)))
    depths, widths = np.reshape(sizes, (3, 2)).T
    inertias, diagrams, fixed = widths * depths**3 / 12, list(check.diagrams.values()), []
    for number, each in enumerate(diagrams):
        span, near = each.position[-1], (each.position[1:] + each.position[:-1]) / 2
        loads = check.thrusts[number > 0].force * near * (span - near) / span**2
        fixed.append((loads @ (span - near), loads @ near))
    columns = []
    for k in (1, 2):
        first, second = (diagrams[k].bending[[0, -1]] - fixed[k]) * height / (2 * modulus * inertias[k])
        columns.append((0.0, first + second, (2 * first + second) * height / 3))
    left, right = (diagrams[k].axial[0] * height / (modulus * depths[k] * widths[k]) for k in (1, 2))
    moves = [(columns[0][1], -columns[1][1], round(right - left, 9)), *columns]
    return [(inertias[k], *fixed[k], *moves[k]) for k in range(3)]


def _mean(values: Array, weights: Array) -> float:
    return float((values * weights).sum() / weights.sum()) if weights.sum() else math.nan
