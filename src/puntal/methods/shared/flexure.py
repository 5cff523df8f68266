"""The load at which walls, deep beams, corbels and joints reach their flexural strength."""

import numpy as np

from puntal.core.arrays import Operand, Values, Where
from puntal.core.text import Text
from puntal.core.units import FORCE, LENGTH
from puntal.mechanics.materials import ULTIMATE_STRAIN, steel
from puntal.members import Corbel, DeepBeam, Joint, Wall
from puntal.methods.registry import flexure_check
from puntal.methods.shapes import is_shaped
from puntal.methods.shared.geometry import wall_boundary_length, wall_shear_span
from puntal.methods.shared.moments import (
    LOAD_AT_FLEXURE,
    NEUTRAL_AXIS,
    NO_FLEXURAL_STRENGTH,
    checkable,
    keep_strengths,
    shown_moment,
)
from puntal.methods.shared.wall_bending import WallBending, effective_overhang
from puntal.methods.sheet import Sheet
from puntal.section.strips import Bars, Section

_FLANGES_LEFT_OUT = Text(
    "flexure counts the web's rectangle alone, without the flanges' concrete",
    "la flexión cuenta solo el rectángulo del alma, sin el concreto de las alas",
)
_COLUMN_FIRST = Text("the column yields before the beam", "la columna fluye antes que la viga")
_JOINT_DATA = (
    "beam_top_steel", "beam_bottom_steel", "beam_effective_depth", "beam_shear_span", "storey_height",
    "beam_width", "position", "effective_depth", "rho_face", "rho_v",
)  # fmt: skip


@flexure_check(Wall)
def wall_flexure(w: Wall, show: Sheet) -> Operand:
    """The web's rectangle, which is the layout that reproduces the theses' results. Shaped walls follow ACI 318."""
    checked = checkable(w, show, "boundary_steel", "rho_v")
    if not checked.any():
        return np.nan
    shaped = checked & is_shaped(w)
    plain = checked & ~shaped
    show.note(plain & (w.boundary_width > w.thickness * (1 + 1e-9)), _FLANGES_LEFT_OUT)
    end, span = wall_boundary_length(w, show, checked), wall_shear_span(w, show, checked)
    moment: Operand = np.nan
    if plain.any():
        moment = shown_moment(w.cross_section(web_only=True, end_length=end).ultimate(w.axial_load), show, plain)
    if shaped.any():
        by_code = WallBending(w, effective_overhang(w, show, shaped), shaped).shown(show)
        moment = np.where(shaped, by_code, moment) if plain.any() else by_code
    keep_strengths(show, checked, moment, w.axial_strength())
    return show("V_f", "", moment / span, FORCE, LOAD_AT_FLEXURE)


@flexure_check(DeepBeam)
def deep_beam_flexure(b: DeepBeam, show: Sheet) -> Values:
    """Whitney's block; the compression steel has the same cover as the main steel."""
    checked = checkable(b, show, "rho_main")
    area, cover = b.width * b.effective_depth, top_cover(b)
    bars = [
        Bars(b.rho_main * area, b.fy_main, b.effective_depth),
        Bars(show.assume(b, "rho_top", 0.0, "0") * area, b.fy_top, cover),
        Bars(show.assume(b, "rho_h", 0.0, "0") * area, b.fy_h, cover, b.effective_depth),
    ]
    section = Section.rectangle(b.height, b.width, b.fc, bars)
    moment = shown_moment(section.ultimate(block=True), show, checked)
    keep_strengths(show, checked, moment, (np.nan, np.nan))
    return show("V_f", "", moment / b.shear_span, FORCE, LOAD_AT_FLEXURE)


@flexure_check(Corbel)
def corbel_flexure(c: Corbel, show: Sheet) -> Values:
    """Whitney's block, with half the stirrups added to the tie."""
    checked = checkable(c, show, "rho_main")
    area = c.width * c.effective_depth
    bars = [
        Bars(c.rho_main * area, c.fy_main, c.effective_depth),
        Bars(show.assume(c, "rho_h", 0.0, "0") * area / 2, c.fy_h, c.effective_depth),
    ]
    state = Section.rectangle(c.height, c.width, c.fc, bars).ultimate(c.axial_load, block=True)
    moment = shown_moment(state, show, checked)
    load = corbel_load(c, moment)
    show.not_applicable((moment > 0) & (load <= 0), NO_FLEXURAL_STRENGTH)
    # A pull at the top face turns the corbel, so it breaks before its bars' whole yield force.
    pull = greatest_pull(c, np.asarray(state.section.tension_load()))
    keep_strengths(show, checked, load * c.shear_span, (state.section.squash_load(), pull))
    return show("V_f", "", load, FORCE, LOAD_AT_FLEXURE)


def top_cover(b: DeepBeam | Corbel) -> Values:
    """From the compressed face to the first steel."""
    return np.minimum(b.height - b.effective_depth, 0.25 * b.effective_depth)


def corbel_load(c: Corbel, moment: Values) -> Values:
    """The vertical load that goes with a moment about mid-depth. A pull acts at the top face, a push at mid-depth."""
    return np.where(c.axial_load < 0, moment + c.axial_load * c.height / 2, moment) / c.shear_span


def greatest_pull(c: Corbel, tie: Values) -> Values:
    """The pull at the top face that leaves no vertical strength, with bars of yield force ``tie``."""
    height, depth, block = np.asarray(c.height), np.asarray(c.effective_depth), np.asarray(1.7 * c.fc * c.width)
    # The concrete's force C solves C (d - C / block) = (tie - C) (h - d).
    root = np.sqrt(np.maximum(height**2 - 4 * tie * (height - depth) / block, 0))
    return tie - block * (height - root) / 2


@flexure_check(Joint)
def joint_flexure(j: Joint, show: Sheet) -> Operand:
    """The joint shear when the beams, or else the columns, reach their strength, in the direction that gives most."""
    return frame_yield(j, show)[0]


def frame_yield(j: Joint, show: Sheet) -> tuple[Operand, Where]:
    """The load of ``joint_flexure``, and whether the columns yield before the beams."""
    checked = checkable(j, show, *_JOINT_DATA)
    if not checked.any():
        return np.nan, False
    top, bottom = j.beam_top_steel, j.beam_bottom_steel
    strong, strong_pull = _beam(j, np.maximum(top, bottom), np.minimum(top, bottom), show, checked, ",b1")
    interior = np.asarray(j.position == "interior")
    moment, pull = strong, strong_pull
    if interior.any():
        weak, weak_pull = _beam(j, np.minimum(top, bottom), np.maximum(top, bottom), show, checked & interior, ",b2")
        moment, pull = np.where(interior, strong + weak, strong), np.where(interior, pull + weak_pull, pull)
    label = Text("column shear when the beams yield", "cortante en la columna cuando fluyen las vigas")
    demand = show("V_col", "", moment * (1 + j.column_depth / (2 * j.beam_shear_span)) / j.storey_height, FORCE, label)

    column = joint_column(j).ultimate(j.axial_load)
    keep_strengths(show, checked, np.nan, (column.section.squash_load(), column.section.tension_load()))
    label = Text("column shear when the columns yield", "cortante en la columna cuando fluyen las columnas")
    limit = 2 * shown_moment(column, show, checked, ",c") / (j.storey_height - j.beam_depth)
    limit = show("V_col,n", "", limit, FORCE, label)
    columns_first = np.asarray(limit < demand)
    show.note(columns_first & checked, _COLUMN_FIRST)
    return show("V_f", "", (pull - demand) * np.minimum(limit / demand, 1), FORCE, LOAD_AT_FLEXURE), columns_first


def joint_column(j: Joint) -> Section:
    area, cover = j.column_width * j.effective_depth, j.column_depth - j.effective_depth
    bars = [
        Bars(j.rho_face * area, j.fy_face, cover),
        Bars(j.rho_face * area, j.fy_face, j.effective_depth),
        Bars(j.rho_v * area, j.fy_v, np.minimum(cover, j.effective_depth), np.maximum(cover, j.effective_depth)),
    ]
    return Section.rectangle(j.column_depth, j.column_width, j.fc, bars)


def joint_beam(j: Joint, pulled: Values, pushed: Values) -> Section:
    depth = j.beam_effective_depth
    bars = [Bars(pulled, j.fy_beam, depth), Bars(pushed, j.fy_beam, j.beam_depth - depth)]
    return Section.rectangle(j.beam_depth, j.beam_width, j.fc, bars)


def _beam(j: Joint, pulled: Values, pushed: Values, show: Sheet, checked: Values, suffix: str) -> tuple[Values, Values]:
    """A beam's flexural strength, and the force in its tension bars."""
    depth = j.beam_effective_depth
    state = joint_beam(j, pulled, pushed).ultimate(block=True)
    moment = shown_moment(state, show, checked, suffix)
    axis = show(f"c_n{suffix}", "", state.neutral_axis, LENGTH, NEUTRAL_AXIS)
    force = pulled * steel(ULTIMATE_STRAIN * (depth / axis - 1), j.fy_beam)
    return moment, show(f"T_{suffix[1:]}", "", force, FORCE, Text("force in the beam's bars", "fuerza en las barras"))
