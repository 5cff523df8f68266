"""A wall's typed bars and separate diameters, as the ratios and areas that its methods read."""

import numpy as np

from puntal.core.arrays import Values
from puntal.core.notes import Code
from puntal.core.text import Amount, Text
from puntal.core.units import LENGTH, RATIO
from puntal.members import steel
from puntal.members.filling import Filling, Read, compact, first_of, is_absent
from puntal.members.notation.coded import Coded

_FROM_FIELDS = Text(
    "{ratio} worked out from {diameter}, {spacing} and the curtains",
    "{ratio} se calculó con {diameter}, {spacing} y las capas",
    code=Code.READ_AS,
)
DOUBTFUL_STEEL = "doubtful-steel"
"""The code of a note on a ratio that the wall's other fields can't supply."""
_FROM_COUNT = Text(
    "boundary_steel worked out from boundary_bar_count and boundary_bar_diameter",
    "boundary_steel se calculó con boundary_bar_count y boundary_bar_diameter",
    code=Code.READ_AS,
)
_BEYOND_LARGEST = Text(
    "{ratio} is {value}, but web_bar_diameter, {spacing} and curtains give {most} at most; correct one of them",
    "{ratio} es {value}, pero web_bar_diameter, {spacing} y curtains dan {most} como máximo; corrija alguno",
    code=DOUBTFUL_STEEL,
)
_OVERLAP = Text(
    "the bars overlap: {name} is {value}, and {diameter} is {size}",
    "las barras se superponen: {name} es {value}, y {diameter} es {size}",
)
_SAME_STEEL = Text("{name} not given: taken as {other}", "{name} no indicado: se toma {other}", code=Code.ASSUMED)
_NO_SPIRAL = Text(
    "ties is a spiral; expected ties such as Ø10@100 mm",
    "ties se escribieron como una espiral; se esperan estribos como Ø10@100 mm",
)
_ZONE = Text("the boundary zone", "la zona de borde")
_FLANGE = Text("the flange", "el ala")
MOST_STEEL = 0.16
"""Of a boundary zone: twice what codes allow in a column."""


def fill_wall(f: Filling) -> None:
    if read := f.read("section", "length", "thickness"):
        f.fill("length", read["depth"], "section")
        f.fill("thickness", read["width"], "section")
    _fill_web(f)
    if f.has("section_shape"):
        one_flange = (f["section_shape"] == "T") | (f["section_shape"] == "L")
        f.default("right_boundary_width", np.where(one_flange, f["thickness"], np.nan))
    _fill_ties(f)
    for side in ("", "right_"):
        _fill_end(f, side)
    if f.has("boundary_bar_count"):
        _fill_counted_end(f)


def _fill_web(f: Filling) -> None:
    reads = {way: f.read(f"bars_{way}", f"rho_{way}") for way in "vh"}
    described = {way: compact(f[f"spacing_{way}"]) > 0 for way in "vh"}
    described = {way: spaced & (f[f"rho_{way}"] > 0) if spaced.any() else spaced for way, spaced in described.items()}
    for way, other in ("vh", "hv"):
        if own := reads[way]:
            _fill_typed(f, way, own, f"bars_{way}")
        if (shared := reads[other]) and any(reading.each_way for reading in shared.readings):
            _fill_typed(f, way, _each_way(f, way, shared), f"bars_{other}")
        _fill_from_fields(f, way, described[other])
    if f.has("bar_diameter_v") or f.has("bar_diameter_h"):
        largest = np.fmax(f["bar_diameter_v"], f["bar_diameter_h"])
        if f.has("web_bar_diameter"):
            too_small = f["web_bar_diameter"] < largest - f.tolerance("web_bar_diameter")
            f.disagree(too_small, "web_bar_diameter", largest, "bars_v, bars_h")
        f.default("web_bar_diameter", np.maximum(f["bar_diameter_v"], f["bar_diameter_h"]))
        vertical, horizontal = compact(f["curtains_v"]), compact(f["curtains_h"])
        cover = 2 * first_of(f["cover"], 0.0)
        if (2 * np.fmax(vertical, horizontal) * largest + cover > f["thickness"]).any():
            taken = np.fmax(vertical * f["bar_diameter_v"], 0) + np.fmax(horizontal * f["bar_diameter_h"], 0)
            taken = np.where(taken > 0, taken + cover, 0)
            for way, rows in (("v", f["bar_diameter_v"] > 0), ("h", np.isnan(f["bar_diameter_v"]))):
                typed = f[f"bars_{way}"] != ""
                for name, own in ((f"bars_{way}", typed), (f"bar_diameter_{way}", ~typed)):
                    steel.check_across(f, name, np.where(rows & own, taken, 0), "thickness")
        f.default("curtains", np.where(np.abs(vertical - horizontal) > 0, np.nan, np.fmax(vertical, horizontal)))


def _each_way(f: Filling, way: str, shared: Read) -> Read:
    """The other direction's bars, for the walls where they run each way and this direction's are not typed."""
    applies = (shared["each_way"] > 0) & (f[f"bars_{way}"] == "")
    blank = shared.readings[0]._replace(count=np.nan, diameter=np.nan, area=np.nan, spacing=np.nan)
    codes = np.where(applies, shared.column.codes, len(shared.readings))
    return Read(Coded(codes, (*shared.column.texts, "")), [*shared.readings, blank])


def _fill_typed(f: Filling, way: str, read: Read, source: str) -> None:
    typed = read["count"]
    if f.has("curtains"):
        f.disagree(np.abs(f["curtains"] - typed) > 0, "curtains", typed, source)
    f.fill(f"curtains_{way}", typed, source)
    f.fill(f"bar_diameter_{way}", read["diameter"], source)
    f.fill(f"spacing_{way}", read["spacing"], source)
    curtains = first_of(f[f"curtains_{way}"], f["curtains"])
    steel.fill_curtains(f, source, f"rho_{way}", steel.per_length(read) / f["thickness"], curtains)


def _fill_from_fields(f: Filling, way: str, other_described: Values) -> None:
    """The ratio from a diameter, a spacing and the curtains, in the rows that have no typed bars."""
    ratio, diameter, spacing = f"rho_{way}", f"bar_diameter_{way}", f"spacing_{way}"
    if f.has(diameter, "curtains"):
        f.default(f"curtains_{way}", np.where(f[diameter] > 0, f["curtains"], np.nan))
    if not (spacing in f.given and {diameter, "web_bar_diameter"} & f.given):
        return
    curtains, untyped = first_of(f[f"curtains_{way}"], f["curtains"]), f[f"bars_{way}"] == ""
    blank, web = np.isnan(f[ratio]), f[spacing] * f["thickness"]
    if diameter in f.given:
        one_curtain = np.where(untyped, steel.bar_area(f[diameter]) / web, np.nan)
        steel.fill_curtains(f, diameter, ratio, one_curtain, curtains)
        text = _FROM_FIELDS(ratio=ratio, diameter=diameter, spacing=spacing)
        f.notes.note(blank & (one_curtain * curtains > 0), text, ratio)
        sizes = {"value": Amount(f[spacing], LENGTH), "size": Amount(f[diameter], LENGTH)}
        f.notes.invalid(f[spacing] <= f[diameter], _OVERLAP(name=spacing, diameter=diameter, **sizes), spacing)
    if "web_bar_diameter" in f.given:
        # That is the largest bar of either direction, so a smaller ratio contradicts nothing.
        most = np.where(np.isnan(f[diameter]), curtains * steel.bar_area(f["web_bar_diameter"]) / web, np.nan)
        text = _BEYOND_LARGEST(ratio=ratio, value=Amount(f[ratio], RATIO), spacing=spacing, most=Amount(most, RATIO))
        f.notes.outside_range(f[ratio] > 1.06 * most + f.tolerance(ratio), text, ratio)
        stress = first_of(f[f"fy_{way}"], f["fy_t"]) if way == "h" else f["fy_v"]
        # Where the other direction has its ratio and spacing, the largest bar may well be that one's.
        usable = np.isnan(f[ratio]) & (most > 0) & (stress > 0) & ~other_described
        f.default(ratio, np.where(usable, most, np.nan))
        f.notes.note(usable, _FROM_FIELDS(ratio=ratio, diameter="web_bar_diameter", spacing=spacing), ratio)


def _fill_ties(f: Filling) -> None:
    if read := f.read("ties", "tie_diameter", "tie_spacing"):
        f.notes.invalid(read["spiral"] > 0, _NO_SPIRAL, "ties")
        for name, part in (("tie_diameter", "diameter"), ("tie_spacing", "spacing"), ("tie_legs", "count")):
            f.fill(name, read[part], "ties")
        uncounted = np.isnan(f["tie_legs"]) & (read["diameter"] > 0)
        steel.note_two_legs(f, "ties", uncounted)
        f.default("tie_legs", np.where(uncounted, 2.0, np.nan))
    if f.has("tie_diameter", "tie_spacing"):
        sizes = {"value": Amount(f["tie_spacing"], LENGTH), "size": Amount(f["tie_diameter"], LENGTH)}
        text = _OVERLAP(name="tie_spacing", diameter="tie_diameter", **sizes)
        f.notes.invalid(f["tie_spacing"] < f["tie_diameter"], text, "tie_spacing")
    # In a wall without ties, fyt is the usual symbol of the horizontal web steel's yield stress.
    if f.has("fy_t"):
        f.notes.note(
            np.isnan(f["fy_h"]) & (f["fy_t"] > 0) & (f["tie_diameter"] > 0),
            _SAME_STEEL(name="fy_h", other="fy_t"),
            "fy_h",
        )
        f.default("fy_h", f["fy_t"])
    if f.has("tie_diameter"):
        lacking = (f["tie_diameter"] > 0) & ~(f["fy_t"] > 0) & (f["fy_h"] > 0)
        f.notes.note(lacking, _SAME_STEEL(name="fy_t", other="fy_h"), "fy_t")
        f.columns["fy_t"] = np.where(lacking, f["fy_h"], f["fy_t"])


def _fill_end(f: Filling, side: str) -> None:
    if not (f.has(f"{side}boundary_bars") or f.has(f"{side}flange_bars")):
        return
    length, width = (first_of(f[f"{side}boundary_{size}"], f[f"boundary_{size}"]) for size in ("length", "width"))
    width = f["thickness"] if is_absent(width) else np.fmax(width, f["thickness"])
    cover = first_of(f["cover"], steel.LEAST_COVER)
    if read := steel.fill_counted(f, f"{side}boundary_bars", f"{side}boundary_steel"):
        diameter, count = read["diameter"], read["count"]
        if not side:
            f.fill("boundary_bar_diameter", diameter, "boundary_bars")
        zone = 0.49 * f["length"] if is_absent(length) else np.where(length > 0, length, 0.49 * f["length"])
        outside = compact(cover) + compact(first_of(f["tie_diameter"], 0.0))
        most = MOST_STEEL * zone * width
        in_one_line = (count * diameter <= zone - 2 * outside) & (diameter <= width - 2 * outside)
        if not (in_one_line & (read["area"] <= most)).all():
            room = np.minimum(steel.room_around(zone, width, diameter, outside), most * count / read["area"])
            steel.check_crowding(f, f"{side}boundary_bars", count, diameter, room, _ZONE)
    if read := f.read(name := f"{side}flange_bars", f"{side}flange_steel"):
        _fill_flange(f, name, read, length, width, cover)


def _fill_counted_end(f: Filling) -> None:
    """The boundary steel from a count and a diameter in separate fields."""
    count, diameter = f["boundary_bar_count"], f["boundary_bar_diameter"]
    f.need("boundary_bar_diameter", count > 0, "boundary_bar_count", "boundary_steel")
    area, blank = count * steel.bar_area(diameter), np.isnan(f["boundary_steel"])
    f.notes.note(blank & (area > 0), _FROM_COUNT, "boundary_steel")
    # That is the largest bar, so a smaller area contradicts nothing.
    over = f["boundary_steel"] > area + f.tolerance("boundary_steel")
    f.disagree(over, "boundary_steel", area, "boundary_bar_count")
    f.default("boundary_steel", area)
    zone, width = first_of(f["boundary_length"], 0.49 * f["length"]), np.fmax(f["boundary_width"], f["thickness"])
    room = MOST_STEEL * zone * width / steel.bar_area(diameter)
    steel.check_crowding(f, "boundary_bar_count", np.where(blank, count, np.nan), diameter, room, _ZONE)


def _fill_flange(f: Filling, name: str, read: Read, length: Values, width: Values, cover: Values) -> None:
    target, overhang = name.replace("bars", "steel"), width - f["thickness"]
    spaced, count, diameter = read["spacing"] > 0, read["count"], read["diameter"]
    one_curtain = np.where(spaced, steel.per_length(read) * overhang, np.nan)
    curtains = first_of(count, f["curtains"])
    steel.refuse_uncounted(f, name, spaced & np.isnan(curtains) & np.isnan(f[target]))
    f.fill(target, np.where(spaced, one_curtain * curtains, read["area"]), name)
    room = np.where(
        spaced, np.floor((length - 2 * cover) / diameter), steel.room_around(length, overhang, diameter, cover)
    )
    steel.check_crowding(f, name, count, diameter, np.where(overhang > 0, room, np.nan), _FLANGE)
