"""A member's axial load: given as a force or as a ratio, and set against what the section can take."""

from typing import NamedTuple

import numpy as np

from puntal.core.arrays import Operand, Values
from puntal.core.notes import Code, Notes
from puntal.core.text import Amount, Text
from puntal.core.units import FORCE
from puntal.members.fields import AXIAL_RATIOS
from puntal.members.filling import first_of, is_absent

AXIAL_FIELDS = ("axial_load", "axial_ratio", "axial_stress")
"""Each of them gives a member's axial load."""

TWO_AXIAL = Text(
    "axial_load is {load} but {other} means {implied}; give only one of them",
    "axial_load es {load} pero {other} implica {implied}; indique solo uno de los dos",
)
NO_AXIAL = Text("axial load not given: taken as 0", "no se indicó la carga axial: se toma 0", code=Code.ASSUMED)
_UNBELIEVABLE = Text(
    "{name} is {value}, which is {ratio} times fc Ag; expected {low} to {high} times (check its unit)",
    "{name} es {value}, que es {ratio} veces fc Ag; se espera de {low} a {high} veces (revise su unidad)",
)
CRUSHED = Text(
    "the axial load, {load}, crushes the section: with the steel given it takes {limit}",
    "la carga axial, {load}, aplasta la sección: con el acero indicado resiste {limit}",
    code=Code.BROKEN,
)
PULLED_APART = Text(
    "the axial load, {load}, pulls the section apart: its steel yields at {limit}",
    "la carga axial, {load}, rompe la sección a tracción: su acero fluye con {limit}",
    code=Code.BROKEN,
)


class AxialStrength(NamedTuple):
    """Nominal strengths, both positive: 0.85 fc (Ag - Ast) + fy Ast, and fy Ast. No code's cap or φ is in them."""

    compression: Values
    tension: Values


def axial_fields(load: Values, ratio: Values, crushing_load: Values, notes: Notes) -> dict[str, Values]:
    """``axial_load`` and ``axial_ratio`` from whichever was given; ``crushing_load`` is fc times the ratio's area."""
    if is_absent(ratio):
        notes.note(np.isnan(load), NO_AXIAL, "axial_load")
        load = first_of(load, 0.0)
        return {"axial_load": load, "axial_ratio": load / crushing_load}
    implied = ratio * crushing_load
    text = TWO_AXIAL(other="axial_ratio", load=Amount(load, FORCE), implied=Amount(implied, FORCE))
    notes.invalid(np.abs(load - implied) > 0.005 * crushing_load, text, "axial_load")
    neither = np.isnan(load) & np.isnan(ratio)
    notes.note(neither, NO_AXIAL, "axial_load")
    load = np.where(neither, 0.0, np.where(np.isnan(load), implied, load))
    return {"axial_load": load, "axial_ratio": np.where(np.isnan(ratio), load / crushing_load, ratio)}


def refuse_unbelievable(load: Values, crushing_load: Values, notes: Notes, carried: Operand = np.nan) -> Values:
    """Hold a force to the bounds of ``axial_ratio``, unless it is no more than the section has ``carried``.

    Returns the members refused.
    """
    low, high = AXIAL_RATIOS
    ratio = load / crushing_load
    wrong = ((ratio < low * (1 + 1e-9)) | (ratio > high * (1 + 1e-9))) & ~(np.abs(load) <= carried)
    text = _UNBELIEVABLE(name="axial_load", value=Amount(load, FORCE), ratio=ratio, low=low, high=high)
    notes.invalid(wrong, text, "axial_load")
    return wrong
