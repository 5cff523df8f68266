"""Joints of special moment frames (18.8.4)."""

import numpy as np

from puntal.core import clauses
from puntal.core.arrays import Values, Where
from puntal.core.text import Text
from puntal.core.units import FORCE, LENGTH, MOMENT, NUMBER
from puntal.mechanics.materials import STEEL_MODULUS
from puntal.members import Joint
from puntal.methods.codes.aci318.common import (
    MOST_FY,
    both_editions,
    flag_special_concrete,
    flexure_factor,
    lightweight_factor,
)
from puntal.methods.shared import reduction as r
from puntal.methods.shared.flexure import frame_yield, joint_beam
from puntal.methods.shared.geometry import JOINT_WIDTH
from puntal.methods.sheet import SHEAR_STRENGTH, Fact, Sheet

_GAMMA = np.array([0.7, 1.0, 1.25, 1.7])  # the code's 8, 12, 15 and 20 in psi
_ROW = Text("coefficient for {column}, {beam} and {confined}", "coeficiente con {column} y {beam}, {confined}")
_ROWS = (
    (Text("a continuous column", "columna continua"), Text("a column that ends here", "columna no continua")),
    (Text("a continuous beam", "viga continua"), Text("a beam that ends here", "viga no continua")),
    (
        Text("confining transverse beams", "con vigas transversales que confinan"),
        Text("no confining transverse beams", "sin vigas transversales que confinen"),
    ),
)
_BY_POSITION = Text("yes if interior, no if exterior", "sí en un nudo interior, no en uno exterior")
_DEMAND = Text(
    "as a joint of a special moment frame: its reduced shear strength must carry the beam bars at 1.25 fy (18.8.2.1); "
    "a demand that is given replaces their force here, while the code's check takes the greater",
    "como nudo de pórtico especial: su resistencia reducida al corte debe soportar las barras de la viga a 1.25 fy "
    "(18.8.2.1); una demanda indicada reemplaza aquí esa fuerza, mientras que la revisión toma la mayor",
)
_NO_COLUMN_SHEAR = Text(
    "the joint shear from the beam bars is not lowered by the column's shear, which needs beam_effective_depth, "
    "beam_shear_span and storey_height",
    "al cortante del nudo por las barras de la viga no se le resta el de la columna, que requiere "
    "beam_effective_depth, beam_shear_span y storey_height",
)


@both_editions(
    Joint,
    Text(
        "Special moment frames: 0.7 to 1.7 √fc by continuity and confinement; φ = 0.85.",
        "Pórticos especiales: 0.7 a 1.7 √fc según continuidad y confinamiento; φ = 0.85.",
    ),
    needs=("position", "beam_width"),
    valid={"fy_beam": (0, MOST_FY)},
)
def strength(j: Joint, show: Sheet, edition: int) -> Values:
    """The two editions agree."""
    flag_special_concrete(j, show)
    v_n = nominal_shear(j, continuity_factor(j, show), lightweight_factor(j, show), show)
    phi_v = show("φ_v", "21.2.4.4", 0.85, NUMBER, r.SHEAR_FACTOR)
    reduced_shear = show("V_d,v", "", phi_v * v_n, FORCE, r.REDUCED_SHEAR, "reduced_shear")
    show.note(True, _DEMAND)
    show.facts[Fact.SHEAR_DEMAND] = np.asarray(probable_shear(j, show))

    v_f, columns_first = frame_yield(j, show)
    r.keep_flexure(show, v_f)
    phi_f = show(
        "φ_f", "21.2.2", _frame_factor(j, columns_first) if np.isfinite(v_f).any() else np.nan, NUMBER, r.FLEXURE_FACTOR
    )
    r.show_reduced(show, phi_v, reduced_shear, phi_f, show("V_d,f", "", phi_f * v_f, FORCE, r.REDUCED_FLEXURE))
    compression, tension = (show.facts.get(fact, np.nan) for fact in (Fact.COMPRESSION, Fact.TENSION))
    r.keep_reduced(show, np.nan, 0.65 * 0.8 * compression, 0.9 * tension)
    return v_n


def continuity_factor(j: Joint, show: Sheet) -> Values:
    restraints = (
        column_continues(j, show),
        show.assume(j, "beam_continuous", np.where(j.position == "interior", "yes", "no"), _BY_POSITION) == "yes",
        show.assume(j, "transverse_beams", "no", "no") == "yes",
    )
    label = None
    if show.size == 1:  # only a report, of one joint, reads it
        column, beam, confined = (words[not np.all(holds)] for words, holds in zip(_ROWS, restraints, strict=True))
        label = _ROW(column=column, beam=beam, confined=confined)
    return show("γ", clauses.table("18.8.4.3"), _GAMMA[sum(restraints)], NUMBER, label, "gamma")


def column_continues(j: Joint, show: Sheet) -> Values:
    what = Text("yes (not a roof joint)", "sí (no es un nudo de cubierta)")
    return show.assume(j, "column_continuous", "yes", what) == "yes"


def nominal_shear(j: Joint, gamma: Values, light: Values, show: Sheet, clause: str = "18.8.4.3") -> Values:
    narrower = j.beam_width < j.column_width
    offset = show.assume(j, "beam_offset", 0.0, "0", where=narrower)
    width = np.where(narrower, np.minimum(j.beam_width + j.column_depth, j.column_width - 2 * offset), j.column_width)
    width = show("b_j", clause, width, LENGTH, JOINT_WIDTH)
    return show("V_n", clause, gamma * light * np.sqrt(j.fc) * width * j.column_depth, FORCE, SHEAR_STRENGTH)


def probable_shear(j: Joint, show: Sheet, of_bars: str = "18.8.2.1", of_shear: str = "18.8.4.1") -> Values:
    """The beam bars' force at 1.25 fy, less the column shear that goes with the beams' probable moments (18.8.4.1)."""
    top, bottom = j.beam_top_steel, j.beam_bottom_steel
    label = Text("the stronger bars' force at 1.25 fy", "fuerza de las barras mayores a 1.25 fy")
    first = show("T_pr1", of_bars, 1.25 * j.fy_beam * np.maximum(top, bottom), FORCE, label)
    label = Text("the other beam's, in an interior joint", "la de la otra viga, en un nudo interior")
    second = np.where(j.position == "interior", 1.25 * j.fy_beam * np.minimum(top, bottom), 0 * first)
    second = show("T_pr2", of_bars, second, FORCE, label)
    # Without the compression bars the moments are a little low, which is on the safe side here.
    moments = (first + second) * j.beam_effective_depth - (first**2 + second**2) / (1.7 * j.fc * j.beam_width)
    label = Text("the beams' probable moments", "momentos probables de las vigas")
    moments = show("ΣM_pr", of_shear, np.maximum(moments, 0), MOMENT, label)
    column = moments * (1 + j.column_depth / (2 * j.beam_shear_span)) / j.storey_height
    show.note(np.isnan(column) & (first > 0), _NO_COLUMN_SHEAR)
    label = Text("the column's shear under them", "cortante de la columna con ellos")
    column = show("V_col,pr", of_shear, np.where(np.isnan(column), 0 * first, column), FORCE, label)
    label = Text("joint shear from the beams' bars", "cortante en el nudo por las barras de las vigas")
    return show("V_j,pr", of_shear, first + second - column, FORCE, label)


def _frame_factor(j: Joint, columns_first: Where) -> Values:
    """The beam's factor, or the least that a column can have where the columns yield first."""
    depth, top, bottom = j.beam_effective_depth, j.beam_top_steel, j.beam_bottom_steel
    axis = joint_beam(j, np.maximum(top, bottom), np.minimum(top, bottom)).ultimate(block=True).neutral_axis
    return np.where(columns_first, 0.65, np.asarray(flexure_factor(depth, axis, j.fy_beam / STEEL_MODULUS)))
