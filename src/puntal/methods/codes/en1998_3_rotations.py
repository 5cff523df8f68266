"""EN 1998-3:2005, A.3.2: the chord rotations of a rectangular column, at yield and at its ultimate."""

import numpy as np

from puntal.core.arrays import Operand, Values
from puntal.core.text import Text
from puntal.members import Column
from puntal.members.column_section import bar_inset
from puntal.members.steel import bar_area
from puntal.methods.codes import en1998_3
from puntal.methods.deformation import Deformation, FailureMode
from puntal.methods.registry import Source, drift_model
from puntal.methods.shared import columns as col
from puntal.methods.shared.standard_drifts import SECOND_HAND, keep_refusals, mode_by_strengths
from puntal.methods.sheet import Fact, Sheet

_SOURCE = Source("EN 1998-3", "EN 1998-3:2005. Assessment and retrofitting of buildings, A.3.2")
_PRIMARY = 1.5
_LIMITS = Text(
    "the limits are those of a primary member (γel = 1.5); no confidence factor is applied",
    "los límites son los de un elemento primario (γel = 1.5); no se aplica factor de confianza",
)
_NO_DETAILING = Text("no, which divides the ultimate rotation by 1.2", "no, lo que divide la rotación última por 1.2")
_SHEAR_FIRST = Text(
    "the standard's shear strength is reached before this ultimate rotation, which holds only for flexure",
    "la resistencia al corte del reglamento se alcanza antes de esta rotación última, que solo vale para flexión",
)
_LAPPED = Text(
    "the standard's rules for laps in the hinge are not included, so the rotations may be too high",
    "no se incluyen las reglas del reglamento para traslapos en la rótula, y las rotaciones pueden ser excesivas",
)


@drift_model(
    "en1998-3",
    Column,
    source=_SOURCE,
    summary=Text(
        "Chord rotations and the limits DL, SD and NC. Second hand.",
        "Rotaciones de cuerda y límites DL, SD y NC. Según fuentes secundarias.",
    ),
    needs=("rho_t", *col.SECTION),
)
def drifts(c: Column, show: Sheet) -> Deformation:
    show.need(c, "tie_spacing", where=c.rho_t > 0)
    show.note(True, SECOND_HAND(source=_SOURCE.short))
    show.note(True, _LIMITS)
    show.outside_range(c.lap_in_hinge == "yes", _LAPPED, "lap_in_hinge")
    en1998_3.strength(c.unchecked(c.given() | {"ductility": np.ones(show.size)}), apart := Sheet(show.size))
    keep_refusals(apart, show)
    strut, concrete, ties = (apart.parts[name][0] for name in ("axial", "concrete", "steel"))
    flexure = apart.facts[Fact.MOMENT] / c.shear_span

    counts, d = col.layout(c, show), col.outer_bar_depth(c)
    curvature = c.cross_section().milestones(c.axial_load).first_yield.curvature
    at_yield = yield_rotation(c, curvature, np.where(flexure > strut + concrete, 2 * d - c.depth, 0))
    steel = c.rho_l * c.depth * c.fy_l / (d * c.fc)
    compressed = steel * counts.face_bars / counts.bars
    detailed = show.assume(c, "seismic_hooks", "no", _NO_DETAILING) == "yes"
    ultimate = ultimate_rotation(
        c, np.maximum(compressed, 0.01) / np.maximum(steel - compressed, 0.01), _confinement(c)
    )
    ultimate = ultimate / np.where(detailed, 1, 1.2)

    worn = 1 - 0.05 * np.clip(ultimate / at_yield - 1, 0, 5)
    mode = mode_by_strengths(flexure, strut + concrete + ties, strut + worn * (concrete + ties))
    show.outside_range(mode != FailureMode.FLEXURE, _SHEAR_FIRST)
    limits = {"DL": at_yield, "SD": 0.75 * ultimate / _PRIMARY, "NC": ultimate / _PRIMARY}
    return Deformation(mode, yield_drift=at_yield, capacity=ultimate, limits=limits)


def yield_rotation(c: Column, curvature: Operand, shift: Operand) -> Values:
    """Eq. A.10b. ``shift`` is the lever arm if shear cracks come before yield, or else 0."""
    slip = curvature * c.bar_diameter * c.fy_l / (8 * np.sqrt(c.fc))
    return curvature * (c.shear_span + shift) / 3 + 0.0014 * (1 + 1.5 * c.depth / c.shear_span) + slip


def ultimate_rotation(c: Column, steel_balance: Operand, confinement: Operand) -> Values:
    """Eq. A.1 with γel = 1. ``steel_balance`` is ω′ / ω, and ``confinement`` is α."""
    hoops = 25 ** (confinement * c.rho_t * c.fy_t / c.fc)
    return 0.016 * 0.3**c.axial_ratio * (steel_balance * c.fc) ** 0.225 * np.minimum(c.aspect_ratio, 9) ** 0.35 * hoops


def effectiveness(spacing: Operand, core_width: Operand, core_depth: Operand, squared_gaps: Operand) -> Values:
    """α, from the sum of the squared gaps between held bars."""
    shares = spacing / (2 * core_width), spacing / (2 * core_depth), squared_gaps / (6 * core_width * core_depth)
    return np.prod([np.maximum(1 - share, 0) for share in shares], axis=0)


def _confinement(c: Column) -> Values:
    """Each leg holds one bar on a face, and as many legs are taken to run the other way."""
    counts = c.bar_counts(rounded=True)
    from_ratio = np.round(c.rho_t * c.width * c.tie_spacing / bar_area(c.tie_diameter))
    legs = np.maximum(np.where(np.isnan(c.tie_legs), from_ratio, c.tie_legs), 2)
    faces = ((c.width, counts.face_bars), (c.depth, counts.inner_layers + 2))
    gaps = sum(2 * (side - 2 * bar_inset(c)) ** 2 / (np.minimum(legs, bars) - 1) for side, bars in faces)
    core = (side - 2 * c.cover - c.tie_diameter for side in (c.width, c.depth))
    return np.where(c.rho_t > 0, effectiveness(c.tie_spacing, next(core), next(core), gaps), 0)
