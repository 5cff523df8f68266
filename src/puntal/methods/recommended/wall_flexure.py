"""A wall's flexure in each direction, with its effective flanges and hardened bars."""

import numpy as np

from puntal.core.arrays import Mask, Values
from puntal.core.notes import Status
from puntal.core.text import Amount, Text
from puntal.core.units import AREA, FORCE, MOMENT, NUMBER, STRESS
from puntal.members import Wall, wall_section
from puntal.members.filling import is_absent
from puntal.members.wall_section import End
from puntal.methods.recommended import common as r
from puntal.methods.shapes import is_one_sided, is_shaped
from puntal.methods.shared import labels
from puntal.methods.shared.geometry import is_flanged, wall_boundary_length, wall_shear_span
from puntal.methods.shared.moments import LOAD_AT_FLEXURE, NO_FLEXURAL_STRENGTH, SECTION_MOMENT, shown_moment
from puntal.methods.shared.wall_bending import WallBending, effective_overhang
from puntal.methods.sheet import Fact, Sheet

_WIRE = Text(
    "welded wire can break early, and the tests don't cover it; no hardening is counted",
    "la malla electrosoldada puede romperse pronto y los ensayos no la cubren; no se cuenta endurecimiento",
)
_DIRECTIONS = Text(
    "the flexural strength is {left} with the left end compressed and {right} with the right; the lesser governs",
    "la resistencia a flexión es {left} con el extremo izquierdo comprimido y {right} con el derecho; rige la menor",
)
_HARDENING_SPAN = 2.0  # lengths
_HINGE = Text(
    "share of the hardening that counts; a squat wall forms no full hinge",
    "fracción del endurecimiento que cuenta; un muro bajo no forma una rótula completa",
)
_BREAKING = Text("that gain, up to the bars' tensile strength", "esa ganancia, hasta la resistencia a tracción")
_SWAY = Text(
    "share that is left with no moment across the web, since the flanges reach to one side",
    "fracción que queda sin momento fuera del alma, pues las alas salen hacia un lado",
)


def flexure(w: Wall, show: Sheet) -> Values:
    """The load at the flexural strength in the weaker direction."""
    compression, tension = w.axial_strength()
    r.check_axial(w.axial_load, compression, tension, show)
    wire, lapped = np.asarray(w.welded_wire == "yes"), np.asarray(w.lap_in_hinge == "yes")
    show.outside_range(wire, _WIRE, "welded_wire")
    show.outside_range(lapped, r.LAPPED, "lap_in_hinge")
    span = wall_shear_span(w, show)
    hardens = show("k_h", "", np.clip(span / (_HARDENING_SPAN * w.length), 0.25, 1), NUMBER, _HINGE)
    if (brittle := wire | lapped).any():
        hardens = np.where(brittle, 0.0, hardens)
    hardens = r.unless_pulled(hardens, w.axial_load, tension, show)
    left, right = effective_ends(w, show)
    if (shaped := is_shaped(w)).any():
        ends = _with_web_bars(w, left, show, ",l"), _with_web_bars(w, right, show, ",r")
        moment = _weaker_direction(w, ends, hardens, shaped, show)
    else:
        end = _with_web_bars(w, left, show, "")
        moment = _moment(w, end, end, hardens, show, "")
    show.facts[Fact.MOMENT] = moment
    return show("V_f", "", moment / span, FORCE, LOAD_AT_FLEXURE)


def effective_ends(w: Wall, show: Sheet) -> tuple[End, End]:
    """The left end and the right one. They are one object if no wall gives its right end.

    The fit took the tests' boundary elements whole, so the code's effective width is for flanges described as such.
    """
    is_flanged(w, show)  # for its notes
    left, right = w.ends(wall_boundary_length(w, show))
    drawn = np.asarray((left.flange_steel > 0) | (right.flange_steel > 0))
    if left is not right:
        drawn = drawn | np.asarray(left.width != right.width)
    if wall_section.names_shape(w):
        drawn = drawn | np.isin(w.section_shape, ("T", "L", "C", "I"))
    if not drawn.any():
        return left, right
    reach = np.asarray(effective_overhang(w, Sheet(show.size), drawn))

    def effective(end: End) -> End:
        whole = end.width - w.thickness
        part = np.where(drawn, np.minimum(whole, end.sides * reach), whole)
        return end._replace(width=w.thickness + part, flange_steel=end.flange_steel * part / np.maximum(whole, 1e-9))

    first = effective(left)
    return first, first if right is left else effective(right)


def has_flange_steel(end: End) -> bool:
    return bool(np.any(np.asarray(end.flange_steel)))


def _weaker_direction(w: Wall, ends: tuple[End, End], hardens: Values, shaped: Mask, show: Sheet) -> Values:
    left, right = ends
    moments = [_moment(w, left, right, hardens, show, ",l"), _moment(w, right, left, hardens, show, ",r")]
    reach = effective_overhang(w, show, shaped)
    if (one_sided := is_one_sided(w)).any():
        for direction, (tag, kept) in enumerate(zip("lr", _kept_in_sway(w, reach, one_sided), strict=True)):
            show.once(~(kept > 0), NO_FLEXURAL_STRENGTH, None, Status.NOT_APPLICABLE)
            moments[direction] = show(f"k_o,{tag}", "", kept, NUMBER, _SWAY) * moments[direction]
    by_left, by_right = map(np.asarray, moments)
    for name, values in (("moment_left", by_left), ("moment_right", by_right)):
        show.parts[name] = np.where(shaped, values, np.nan), MOMENT
    show.note(~w.is_symmetric, _DIRECTIONS(left=Amount(by_left, MOMENT), right=Amount(by_right, MOMENT)))
    return show("M_n", "", np.minimum(*moments), MOMENT, SECTION_MOMENT)


def _kept_in_sway(w: Wall, reach: Values, one_sided: Mask) -> list[Values]:
    """In each direction, an L's or a C's strength over that of the same section held in the web's plane."""
    bending, kept = WallBending(w, reach, one_sided), []
    load = np.where(one_sided, np.asarray(w.axial_load), np.nan)
    for direction, section in enumerate(bending.sections):
        share = bending.solve(direction, load).moment / section.ultimate(load, block=True).moment
        kept.append(np.where(one_sided, np.minimum(share, 1), 1.0))
    return [kept[0], kept[-1]]


def _with_web_bars(w: Wall, end: End, show: Sheet, suffix: str) -> End:
    """An end zone has at least the web's steel ratio."""
    web_bars = w.rho_v * w.thickness * end.length
    area = np.maximum(end.steel, web_bars)
    area = show(f"A_se{suffix}", "", area, AREA, Text("steel at one end", "acero en un borde"))
    force = np.maximum(end.steel * end.fy, web_bars * w.fy_v)
    force = show(f"T_e{suffix}", "", force, FORCE, Text("its yield force", "su fuerza de fluencia"))
    return end._replace(steel=area, fy=np.where(area > 0, force / area, 0))


def _moment(w: Wall, pushed: End, pulled: End, hardens: Values, show: Sheet, suffix: str) -> Values:
    """The bars harden as in a symmetric wall with the pulled end's steel and the pushed end's concrete."""
    a_g: Values = w.length * w.thickness + 2 * pushed.length * (pushed.width - w.thickness)
    a_g = show(f"A_g{suffix}", "", a_g, AREA, labels.GROSS_AREA)
    steel = pulled.steel + pulled.flange_steel if has_flange_steel(pulled) else pulled.steel
    steel = np.maximum(steel, w.rho_v * w.length * w.thickness / 2)  # or a heavy web would harden in full
    at_end = gain = hardens * r.hardening(steel / a_g, w.fc, show, w.axial_load / a_g, suffix)
    if not is_absent(w.fu_boundary):
        spare = np.where(np.isnan(w.fu_boundary), np.inf, np.maximum(w.fu_boundary - w.fy_boundary, 0))
        at_end = show(f"Δf_se{suffix}", "", np.minimum(gain, spare), STRESS, _BREAKING)
    label = Text("the end steel's strength", "resistencia del acero de borde")
    last = pulled._replace(fy=show(f"f_se{suffix}", "", pulled.fy + at_end, STRESS, label))
    first = last if pushed is pulled else pushed._replace(fy=pushed.fy + at_end)
    label = Text("the web steel's strength", "resistencia del acero del alma")
    section = w.cross_section(ends=(first, last), fy_v=show(f"f_sv{suffix}", "", w.fy_v + gain, STRESS, label))
    return shown_moment(section.ultimate(w.axial_load), show, True, suffix)
