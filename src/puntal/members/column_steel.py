"""A column's typed section, bars and ties, as the sizes and ratios that its methods read."""

import numpy as np

from puntal.core.notes import Code
from puntal.core.text import Text
from puntal.members import steel
from puntal.members.filling import Filling, first_of

_FROM_FIELDS = Text("{ratio} worked out from {fields}", "{ratio} se calculó con {fields}", code=Code.READ_AS)
_TOO_FEW = Text(
    "{name} has {count} {count:bar|bars}; expected at least 4, all the longitudinal bars of the section",
    "{name} tiene {count} barra{count:|s}; se esperan al menos 4, todas las barras longitudinales de la sección",
)
_ROUND_OR_NOT = Text(
    "section is a rectangle, but diameter is given; a column is one or the other",
    "section es un rectángulo, pero se indicó diameter; una columna es una cosa o la otra",
)
_NOT_SPIRAL = Text(
    "spiral is no, but ties is a spiral", "se respondió que no en spiral, pero ties se escribieron como una espiral"
)
_OF_A_BAR = Text(
    "diameter is too small for a circular column and was not read; the bars' is bar_diameter",
    "diameter es muy pequeño para una columna circular y no se leyó; quizá sea bar_diameter",
    code="not-read",
)
_SPAN_OF_HEIGHT = Text(
    "shear_span not given: taken as half of clear_height, or all of it in single curvature",
    "shear_span no indicado: se toma la mitad de clear_height, o toda en curvatura simple",
    code=Code.ASSUMED,
)
_LARGEST_BAR = 60.0
_SECTION = Text("the section's perimeter", "el perímetro de la sección")
_FACE = Text("one face", "una cara")


def fill_column(f: Filling) -> None:
    if f.has("diameter", "depth", "width"):  # beside both sides, a small diameter is some bar's
        of_a_bar = (f["diameter"] <= _LARGEST_BAR) & (f["depth"] > 0) & (f["width"] > 0)
        f.notes.note(of_a_bar & (f["diameter"] > 0), _OF_A_BAR, "diameter")
        f.columns["diameter"] = np.where(of_a_bar, np.nan, f["diameter"])
    if read := steel.fill_section(f, "section", "depth", "width"):
        f.notes.invalid((read["depth"] > 0) & (f["diameter"] > 0), _ROUND_OR_NOT, "diameter")
        f.fill("diameter", read["diameter"], "section")
    if f.has("diameter"):
        f.fill("depth", f["diameter"], "diameter")
        f.fill("width", f["diameter"], "diameter")
    if f.has("clear_height"):
        f.notes.note(np.isnan(f["shear_span"]) & (f["clear_height"] > 0), _SPAN_OF_HEIGHT, "shear_span")
        f.default("shear_span", np.where(f["curvature"] == "single", 1.0, 0.5) * f["clear_height"])
    _fill_ties(f)
    _fill_bars(f)


def _fill_ties(f: Filling) -> None:
    legs = first_of(f["tie_legs"], np.where(f["diameter"] > 0, 2.0, np.nan)) if f.has("diameter") else f["tie_legs"]
    if read := steel.fill_ties(f, "ties", "rho_t", f["width"], legs):
        for name, part in (("tie_diameter", "diameter"), ("tie_spacing", "spacing"), ("tie_legs", "count")):
            f.fill(name, read[part], "ties")
        f.choose("spiral", "yes", read["spiral"] > 0)
        if f.has("spiral"):
            f.notes.invalid((read["spiral"] > 0) & (f["spiral"] == "no"), _NOT_SPIRAL, "spiral")
    if {"tie_diameter", "tie_spacing"} <= f.given and ("tie_legs" in f.given or f.has("diameter")):
        fields, blank = "tie_legs, tie_diameter, tie_spacing", np.isnan(f["rho_t"])
        ratio = legs * steel.bar_area(f["tie_diameter"]) / (f["width"] * f["tie_spacing"])
        ratio = np.where((f["ties"] == "") & (blank | (f["tie_legs"] > 0)), ratio, np.nan)
        f.notes.note(blank & (ratio > 0), _FROM_FIELDS(ratio="rho_t", fields=fields), "rho_t")
        f.fill("rho_t", ratio, fields)


def _fill_bars(f: Filling) -> None:
    if not (f.has("bars") or f.has("bar_count")):
        return
    circular = f["diameter"] > 0
    area = np.where(circular, np.pi / 4, 1.0) * f["depth"] * f["width"]
    if read := f.read("bars", "rho_l"):
        f.notes.invalid(read["count"] < 4, _TOO_FEW(name="bars", count=read["count"]), "bars")
        f.fill("rho_l", read["area"] / area, "bars")
        f.fill("bar_count", np.where(read["count"] < 4, np.nan, read["count"]), "bars")
        f.fill("bar_diameter", read["diameter"], "bars")
    count, diameter = f["bar_count"], f["bar_diameter"]
    if {"bar_count", "bar_diameter"} <= f.given:
        ratio = np.where(f["bars"] == "", count * steel.bar_area(diameter) / area, np.nan)
        text = _FROM_FIELDS(ratio="rho_l", fields="bar_count, bar_diameter")
        f.notes.note(np.isnan(f["rho_l"]) & (ratio > 0), text, "rho_l")
        f.fill("rho_l", ratio, "bar_count, bar_diameter")

    name, cover = (
        "bars" if read else "bar_count",
        first_of(f["cover"], steel.LEAST_COVER) + first_of(f["tie_diameter"], 0.0),
    )
    room = steel.room_around(f["depth"], f["width"], diameter, cover)
    if circular.any():
        ring = np.maximum(f["diameter"] - 2 * cover - diameter, diameter)
        room = np.where(circular, np.pi / np.arcsin(diameter / ring), room)
    steel.check_crowding(f, name, count, diameter, room, _SECTION)
    if f.has("face_bars"):
        across, along = ((f[side] - 2 * cover) / diameter + 1e-9 for side in ("width", "depth"))
        steel.check_crowding(f, "face_bars", np.where(count > 0, f["face_bars"], np.nan), diameter, across, _FACE)
        steel.check_crowding(f, name, count / 2 - f["face_bars"] + 2, diameter, along, _FACE)
