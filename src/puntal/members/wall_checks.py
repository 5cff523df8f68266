"""What a wall's shape and axial load must satisfy, beyond the bounds of each field."""

import numpy as np

from puntal.core.arrays import Values
from puntal.core.notes import Code, Notes
from puntal.core.text import Amount, Text
from puntal.core.units import FORCE, LENGTH
from puntal.members import axial
from puntal.members.filling import first_of, is_absent
from puntal.members.wall_section import Walls, axial_strength, ends, names_shape

_THIN_ENDS = Text(
    "{name} is less than thickness, so the ends are taken as thick as the web; check its unit",
    "{name} es menor que thickness, así que los bordes se toman del espesor del alma; revise su unidad",
)
_SHEET = Text(
    "thickness is {thickness} in a wall {height} high and {length} long; no real wall is so thin, and it would buckle",
    "thickness es {thickness} en un muro de {height} de alto y {length} de largo; ningún muro real es tan delgado, y "
    "se pandearía",
    code=Code.OUTSIDE_TESTS,
)
_NO_FLANGE = Text(
    "section_shape is {shape}, which needs a flange: {length}, and {width} over thickness",
    "section_shape es {shape}, que requiere un ala: {length}, y {width} mayor que thickness",
    code=Code.MISSING,
)
_STRAY_FLANGE = Text(
    "section_shape is {shape}, but {name} is more than thickness",
    "section_shape es {shape}, pero {name} supera thickness",
)
_NO_OVERHANG = Text(
    "{steel} or {bars} is given, but that end has no flange; give {width} and {length}",
    "se indicó {steel} o {bars}, pero ese extremo no tiene ala; indique {width} y {length}",
)
_HALF_FLANGE = Text(
    "right_boundary_width is more than thickness, but neither right_boundary_length nor boundary_length is given",
    "right_boundary_width supera thickness, pero no se indicó right_boundary_length ni boundary_length",
    code=Code.MISSING,
)
_BARE_FLANGE = Text(
    "flange_steel not given: the flanges are taken to have no steel but the boundary bars",
    "flange_steel no indicado: se toman las alas sin más acero que las barras de borde",
    code=Code.ASSUMED,
)
_OVER_WEB = Text(
    "axial_ratio is taken over the web's area, length × thickness, without the flanges; give axial_load to be sure",
    "axial_ratio se toma sobre el área del alma, longitud × espesor, sin las alas; ante la duda, use axial_load",
    code="ratio-over-web",
)
_WEAK = Text(
    "fu_boundary is less than fy_boundary; expected the tensile strength",
    "fu_boundary es menor que fy_boundary; se espera la resistencia a tracción",
)
_MOST_SLENDER, _THINNEST_BUILT = 100, 50.0


def check_shape(w: Walls, notes: Notes) -> None:
    for name in ("boundary_width", "right_boundary_width"):
        if not is_absent(width := getattr(w, name)):
            notes.note((width > 0) & (width < 0.99 * w.thickness), _THIN_ENDS(name=name))
    # Floors brace a long or a tall wall, so its shorter side counts, unless it is as thin as a laboratory's model.
    side = np.minimum(w.height, w.length)
    if (model := w.thickness < _THINNEST_BUILT).any():
        side = np.where(model, np.maximum(w.height, w.length), side)
    sizes = {name: Amount(getattr(w, name), LENGTH) for name in ("thickness", "height", "length")}
    notes.outside_range(side > _MOST_SLENDER * w.thickness, _SHEET(**sizes), "thickness")
    if not is_absent(w.fu_boundary):
        notes.invalid(w.fu_boundary < w.fy_boundary, _WEAK, "fu_boundary")
    described = (w.right_boundary_width, w.flange_steel, w.right_flange_steel)
    if names_shape(w) or not all(map(is_absent, described)):
        _check_flanges(w, notes)


def _check_flanges(w: Walls, notes: Notes) -> None:
    shape, (left, right) = w.section_shape, (end.width > w.thickness for end in ends(w))
    two, one, none = np.isin(shape, ("I", "C")), np.isin(shape, ("T", "L")), shape == "rectangular"
    notes.invalid((one | two) & ~left, _NO_FLANGE(shape=shape, **_end("")), "boundary_width")
    notes.invalid(two & left & ~right, _NO_FLANGE(shape=shape, **_end("right_")), "right_boundary_width")
    notes.invalid(none & left, _STRAY_FLANGE(shape=shape, name="boundary_width"), "section_shape")
    notes.invalid(
        (one | none & ~left) & right, _STRAY_FLANGE(shape=shape, name="right_boundary_width"), "section_shape"
    )
    lengthless = np.isnan(first_of(w.right_boundary_length, w.boundary_length))
    notes.invalid((w.right_boundary_width > w.thickness) & lengthless, _HALF_FLANGE, "right_boundary_length")
    for side, flanged in (("", left), ("right_", right)):
        steel, typed = getattr(w, f"{side}flange_steel"), getattr(w, f"{side}flange_bars") != ""
        notes.invalid(~flanged & ((steel > 0) | typed), _NO_OVERHANG(**_end(side)), f"{side}flange_steel")
    notes.note((one | two) & np.isnan(w.flange_steel), _BARE_FLANGE, "flange_steel")


def _end(side: str) -> dict[str, str]:
    """The names of one end's fields."""
    fields = {"length": "boundary_length", "width": "boundary_width", "steel": "flange_steel", "bars": "flange_bars"}
    return {blank: side + name for blank, name in fields.items()}


def axial_load(w: Walls, gross_area: Values, notes: Notes) -> dict[str, Values]:
    """The load and its ratio, which is over the web's area. A load that breaks the section by itself is flagged."""
    web = w.length * w.thickness
    fields = axial.axial_fields(w.axial_load, w.axial_ratio, w.fc * web, notes)
    if not is_absent(w.axial_ratio):
        notes.note((gross_area > web) & (np.abs(w.axial_ratio) > 0) & np.isnan(w.axial_load), _OVER_WEB, "axial_ratio")
    load, ratio = fields["axial_load"], fields["axial_ratio"]
    if not (doubtful := (ratio < 0) | (ratio > 0.8)).any():
        return fields
    compression, tension = np.full(notes.size, np.nan), np.full(notes.size, np.nan)
    compression[doubtful], tension[doubtful] = axial_strength(w.take(doubtful))
    carried: Values = np.where(load > 0, compression, tension)
    believable = ~axial.refuse_unbelievable(w.axial_load, w.fc * gross_area, notes, carried)
    amounts = {"load": Amount(load, FORCE), "limit": Amount(carried, FORCE)}
    notes.outside_range(believable & (load > compression), axial.CRUSHED(**amounts), "axial_load")
    known = ~np.isnan(w.rho_v + w.boundary_steel)
    notes.outside_range(believable & known & (-load > tension), axial.PULLED_APART(**amounts), "axial_load")
    return fields
