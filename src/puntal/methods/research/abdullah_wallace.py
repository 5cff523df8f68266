"""Abdullah and Wallace (2019): the drift capacity of a wall with special boundary elements."""

import numpy as np

from puntal.core.arrays import Operand, Values
from puntal.core.text import Text
from puntal.core.units import RATIO
from puntal.members import Wall
from puntal.methods.deformation import Deformation
from puntal.methods.registry import Source, drift_model
from puntal.methods.shared.geometry import whole_height
from puntal.methods.shared.standard_drifts import SECOND_HAND, WALL_STEEL, wall_strengths
from puntal.methods.sheet import Sheet

_SOURCE = Source(
    "Abdullah-Wallace",
    "Abdullah, S. A., Wallace, J. W. (2019). Drift capacity of reinforced concrete structural walls with special "
    "boundary elements. ACI Structural Journal",
)
CROSSTIES, OVERLAPPING_HOOPS = 45.0, 60.0
_ONE_HOOP = Text(
    "the mean drift, for one hoop with crossties; that for overlapping hoops is among the parts",
    "deriva media, para un estribo con ganchos suplementarios; la de estribos traslapados está entre los resultados "
    "parciales",
)
_UNCONFINED = Text(
    "the model is for walls with special boundary elements, which this one lacks",
    "el modelo es para muros con elementos especiales de borde, que este no tiene",
)
_UNSTATED = Text(
    "confined_boundary is not given, and this drift holds only with special boundary elements",
    "no se indicó confined_boundary, y esta deriva solo vale con elementos especiales de borde",
)
_NOT_SLENDER = Text(
    "the model is for walls that yield in flexure, and this one is under twice as tall as long, or weaker in shear",
    "el modelo es para muros que fluyen en flexión, y este mide menos del doble de su longitud o es más débil en corte",
)
_BRITTLE_STEEL = Text(
    "the model makes no allowance for welded wire or for laps in the hinge",
    "el modelo no considera mallas electrosoldadas ni traslapos en la rótula",
)
_NO_DRIFT = Text(
    "the compression zone is too slender for the equation, which gives no drift",
    "la zona comprimida es demasiado esbelta para la ecuación, que no da una deriva",
)


@drift_model(
    "abdullah-wallace",
    Wall,
    source=_SOURCE,
    summary=Text(
        "Mean drift capacity with special boundary elements. Second hand.",
        "Capacidad media de deriva con elementos especiales de borde. Según fuentes secundarias.",
    ),
    needs=WALL_STEEL,
)
def drifts(w: Wall, show: Sheet) -> Deformation:
    show.note(True, SECOND_HAND(source=_SOURCE.short))
    show.note(True, _ONE_HOOP)
    untied = (w.confined_boundary == "") & (w.tie_diameter == 0)
    show.not_applicable((w.confined_boundary == "no") | untied, _UNCONFINED, "confined_boundary")
    show.outside_range(w.confined_boundary == "", _UNSTATED, "confined_boundary")
    show.outside_range((w.welded_wire == "yes") | (w.lap_in_hinge == "yes"), _BRITTLE_STEEL)
    s, end = wall_strengths(w, show), w.ends()[0]
    whole = whole_height(w, s.span)
    show.outside_range((whole < 2 * w.length) | (s.shear < s.flexure), _NOT_SLENDER)

    depth = s.bent[0].neutral_axis
    overhangs = np.minimum(end.width - w.thickness, whole / 2)
    width = w.thickness + overhangs * np.minimum(end.length / depth, 1)  # the mean over the compression zone
    slenderness, stress = w.length * depth / width**2, s.flexure / (w.length * w.thickness * np.sqrt(w.fc))
    show.parts["overlapping_hoops"] = mean_drift(slenderness, stress, OVERLAPPING_HOOPS), RATIO
    drift = mean_drift(slenderness, stress, CROSSTIES)
    show.not_applicable(drift <= 0, _NO_DRIFT)
    return Deformation(capacity=drift)


def mean_drift(slenderness: Values, stress: Operand, detailing: float) -> Values:
    """``slenderness`` is lw c / b², and ``stress`` is the greatest shear stress over √fc, in MPa."""
    return (3.85 - slenderness / detailing - stress / 0.83) / 100
