"""Which piers are checked on their true section, and that section."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import polars as pl

from puntal.buildings.inputs import Inputs
from puntal.buildings.leg_steel import Group, LegLayout, Steel, groups_at, lay_out
from puntal.buildings.legs import Leg, Plan
from puntal.buildings.places import flags, is_given
from puntal.buildings.shapes import MEAN_THICKNESS, MOST_SKEW, is_odd
from puntal.checks import cases
from puntal.core.arrays import Indices
from puntal.core.notes import Notes, Status
from puntal.core.text import Amount, PuntalError, Text
from puntal.core.units import LENGTH
from puntal.members import Wall
from puntal.members.steel import bar_area

OWN_SHAPE = (
    "length", "thickness", "section", "section_shape", "boundary_width", "right_boundary_width", "flange_steel",
    "flange_bars", "right_flange_steel", "right_flange_bars", "right_boundary_length", "effective_length",
)  # fmt: skip
"""A wall's fields that its legs replace."""
TRUE_SECTION = "true-section"
_ALONG = 45.0  # degrees from axis 2, within which a leg is a web
_THINNEST = 75.0

_TRUE = Text(
    "its true section has {count} legs, {sizes}", "su sección real tiene {count} alas, {sizes}", code=TRUE_SECTION
)
_ALIKE, _UNLIKE = (
    Text("{least} thick", "de {least} de espesor"),
    Text("{least} to {most} thick", "de {least} a {most} de espesor"),
)
_STEPPED = Text("its true section is {sizes}", "su sección real es {sizes}")
_MEAN = Text(
    "its legs seem to differ in thickness, and were given their mean. Export Area Assignments - Section Properties "
    "and Wall Property Definitions too, or give legs in the reinforcement sheet",
    "sus alas parecen tener espesores distintos, y se les dio el promedio. Exporte también Area Assignments - Section "
    "Properties y Wall Property Definitions, o indique legs en la hoja de refuerzo",
    code=MEAN_THICKNESS,
)
_TOO_THICK = Text(
    "thickness is that of the legs along axis 2, and leaves too little of ETABS's area for the others; check it, or "
    "leave it blank",
    "thickness es el de las alas según el eje 2, y deja muy poco del área de ETABS para las demás; revíselo, o "
    "déjelo vacío",
)
_NOT_USED = Text(
    "the pier's legs give its shape and its flanges' steel, so these were not used: {names}",
    "las alas del muro dan su forma y su acero, así que no se usaron: {names}",
)
_LESSER_END = Text(
    "the two ends have different bars, and the lesser are taken at every point; bars_at gives each point its own",
    "los dos bordes tienen barras distintas, y se toman las menores en todos; bars_at da a cada punto las suyas",
)
_OTHER_TOP = Text(
    "the pier's section at the top differs from that at the bottom, and the same legs were taken for both",
    "la sección superior del muro difiere de la inferior, y se tomaron las mismas alas para ambas",
    code=MEAN_THICKNESS,
)
_NO_YIELD = Text(
    "fy_boundary is blank, but the pier has boundary bars", "fy_boundary está vacío, pero hay barras de borde"
)
_NO_LEGS = Text(
    "{name} is only for a pier of several legs, and was not used",
    "{name} es solo para un muro de varias alas, y no se usó",
)


def true_legs(inputs: Inputs, notes: Notes) -> dict[int, tuple[Leg, ...]]:
    """The legs of each place that is not one rectangle, and has them all. ``notes`` are the places'."""
    places, fields, size = inputs.places, inputs.steel.fields, inputs.places.height
    webs, found = fields.get("thickness", np.full(size, np.nan)), {}
    guessed, too_thick = np.zeros((2, size), bool)
    least, most, count = np.full((3, size), np.nan)
    framed = flags(places["lines"] > 0)
    for place, plan in inputs.plans.items():
        straight = len(plan.legs) == 1
        if plan.is_plain or not plan.complete or (straight and (webs[place] > 0 or plan.legs[0].skew > MOST_SKEW)):
            continue
        legs = _with_web(plan, webs[place])
        sizes = np.array([step.thickness for leg in legs for step in leg.stretches])
        if np.isfinite(sizes).all():
            found[place], least[place], most[place], count[place] = legs, sizes.min(), sizes.max(), len(legs)
            too_thick[place] = webs[place] > 0 and least[place] < min(_THINNEST, webs[place])
            unstated = sizes[sizes != webs[place]]
            guessed[place] = not plan.measured and (framed[place] or is_odd(unstated, inputs.wall_thicknesses).any())
    true, amounts = count > 0, {"least": Amount(least, LENGTH), "most": Amount(most, LENGTH)}
    notes.invalid(too_thick, _TOO_THICK, "thickness")
    notes.note(count == 1, _STEPPED(sizes=_UNLIKE(**amounts)))
    for where, text in ((most - least < 1, _ALIKE), (most - least >= 1, _UNLIKE)):
        notes.note((count > 1) & where, _TRUE(count=count, sizes=text(**amounts)))
    notes.note(guessed, _MEAN)
    change = pl.col("width_top") * pl.col("thickness_top") / (pl.col("width_bottom") * pl.col("thickness_bottom"))
    notes.note(true & flags(places.select((change - 1).abs() > 0.02).to_series()), _OTHER_TOP)
    for name in (name for name in OWN_SHAPE if name in fields and name not in ("thickness", "section")):
        notes.note(true & is_given(fields[name]), _NOT_USED(names=name), name)
    for name in inputs.steel.drawn.keys() - {"legs"}:
        notes.note(~true & (inputs.steel.drawn[name] != ""), _NO_LEGS(name=name), name)
    return found


def layouts_of(
    legs: Mapping[int, tuple[Leg, ...]], walls: Wall, place: Indices, inputs: Inputs, notes: Notes
) -> dict[int, LegLayout]:
    """Of the places whose ``walls`` are sound. ``place`` and ``notes`` are the walls'. Like piers share one layout."""
    layouts, made = {}, dict[tuple[tuple[Leg, ...], str], LegLayout]()
    sound, first = notes.status() < Status.NOT_APPLICABLE, dict[int, int]()
    for row in np.flatnonzero(sound & np.isin(place, list(legs))).tolist():
        first.setdefault(int(place[row]), row)
    for at, row in first.items():
        try:
            typed = {name: str(texts[at]) for name, texts in inputs.steel.drawn.items()}
            steel = _steel(legs[at], _Row(walls, row), typed, inputs)
            key = legs[at], repr(steel)  # NaN is not equal to itself
            layouts[at] = made[key] = made.get(key) or lay_out(legs[at], steel)
        except PuntalError as error:
            notes.invalid(place == at, error.text, error.field)
    notes.note(
        np.isin(place, list(layouts)) & (np.abs(walls.right_boundary_steel - walls.boundary_steel) > 1), _LESSER_END
    )
    return layouts


def with_least_ratios(walls: Wall, place: Indices, layouts: Mapping[int, LegLayout]) -> Wall:
    """The web's ratios were worked out on the thinnest leg. The same bars make the least ratio in the thickest."""
    thickest = np.array([max(leg.thickness for leg in layouts[at].legs) if at in layouts else np.nan for at in place])
    share = np.nan_to_num(walls.thickness / thickest, nan=1.0)
    spaced = {way: getattr(walls, f"spacing_{way}") > 0 for way in "vh"}
    ratios = {f"rho_{way}": getattr(walls, f"rho_{way}") * np.where(spaced[way], share, 1.0) for way in "vh"}
    return Wall.unchecked(walls.given() | ratios)


def true_section(layout: LegLayout) -> cases.TrueSection:
    legs, groups = [cases.Leg(*leg.start, *leg.end, leg.thickness) for leg in layout.legs], layout.steel.groups
    steel = [sum(group.areas) for group in groups]
    smallest = min((area for group in groups if not group.schematic for area in group.areas), default=math.nan)
    return cases.TrueSection(layout.section, legs, (min(steel), max(steel)), math.sqrt(smallest / bar_area(1.0)))


class _Row:
    """One wall's fields, as plain numbers and words."""

    def __init__(self, walls: Wall, row: int) -> None:
        self._walls, self._row = walls, row

    def __getattr__(self, name: str) -> Any:
        return getattr(self._walls, name)[self._row].item()


def _steel(legs: tuple[Leg, ...], w: _Row, typed: Mapping[str, str], inputs: Inputs) -> Steel:
    lesser = "right_" if w.right_boundary_steel < w.boundary_steel else ""
    units = inputs.choices.units
    usual = Group.of(getattr(w, f"{lesser}boundary_bars"), getattr(w, f"{lesser}boundary_steel"), units)
    groups = groups_at(legs, usual, typed, units)
    if any(group.areas for group in groups) and not w.fy_boundary > 0:
        raise PuntalError(_NO_YIELD, "fy_boundary")
    # The same bars make a lower ratio in a thicker leg.
    ratios = tuple(w.rho_v * (w.thickness / leg.thickness if w.spacing_v > 0 else 1.0) for leg in legs)
    outside = (w.cover if w.cover > 0 else 20.0) + float(np.nan_to_num(np.fmax(w.tie_diameter, w.bar_diameter_h)))
    curtains = w.curtains_v if w.curtains_v > 0 else w.curtains if w.curtains > 0 else 2 if w.thickness >= 120 else 1
    return Steel(w.fc, w.fy_v, w.fy_boundary, ratios, int(curtains), w.spacing_v, w.boundary_length, outside, groups)


def _with_web(plan: Plan, web: float) -> tuple[Leg, ...]:
    """The sheet's thickness is that of the legs along axis 2. Unless the others have their own, they share the rest."""
    if math.isnan(web):
        return plan.legs
    webs, others = ([leg for leg in plan.legs if (leg.skew < _ALONG) == kind] for kind in (True, False))
    rest = sum(leg.length * leg.thickness for leg in plan.legs) - web * sum(leg.length for leg in webs)
    shared = rest / sum(leg.length for leg in others) if others else web
    return tuple(
        replace(leg, thickness=web, steps=())
        if leg in webs
        else leg
        if plan.measured
        else replace(leg, thickness=shared if np.isfinite(shared) else web)
        for leg in plan.legs
    )
