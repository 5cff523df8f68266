"""Telling a reader what a code's limits would give, where a method follows a source that leaves them out."""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np

from puntal.core.arrays import Operand, Values, Where
from puntal.core.notes import Code, Status
from puntal.core.text import Amount, Text
from puntal.core.units import FORCE, STRESS
from puntal.members import Member, Wall
from puntal.methods.shared.geometry import plain_shear_span, whole_height
from puntal.methods.sheet import Capacity, Sheet, is_blank

Strength = TypeVar("Strength", bound=Callable[[Any, Sheet], Any])
Kind = TypeVar("Kind", bound=Member)

_LIMITED = Text(
    "with the code's limits the shear strength is {value}",
    "con los límites del reglamento la resistencia al corte es {value}",
    code=Code.LIMIT_LEFT_OUT,
)
_UNCONFIRMED = Text(
    "the code may also have {limit}, which would give a shear strength of {value}; it could not be confirmed, so it is "
    "not applied",
    "el reglamento podría establecer además {limit}, que daría una resistencia al corte de {value}; no se pudo "
    "confirmar, así que no se aplica",
    code="limit-unconfirmed",
)
_STRESS_LIMIT = Text("a limit of {limit} on {name}{clause}", "un límite de {limit} para {name}{clause}")
_WHOLE = Text(
    "a concrete term by the whole wall's height, which is total_height or else at least the shear span",
    "un aporte del concreto según la altura del muro completo, que es total_height o al menos la luz de corte",
)
_CONVERSION = 1.002
"""A grade converted from other units may pass a round limit by this much."""


def states_limited_shear(strength: Strength) -> Strength:
    """Tell each member that lost one of ``Sheet.code_limit``'s limits its shear strength with all of them."""

    @wraps(strength)
    def stating(members: Member, show: Sheet) -> Any:
        result = strength(members, show)
        flagged = show.having(Code.LIMIT_LEFT_OUT)
        if flagged.any():
            scratch = Sheet(int(flagged.sum()), replace(show.options, code_limits=True))
            found = strength(plain(members).take(flagged), scratch)
            value = np.full(show.size, np.nan)
            value[flagged] = Capacity.of(found).value
            value[flagged] *= np.where(scratch.status() < Status.NOT_APPLICABLE, 1, np.nan)
            status, text = show.status(), _LIMITED(value=Amount(value, FORCE))
            for level in (Status.OUTSIDE_RANGE, Status.NOT_APPLICABLE):  # a note shows only at the member's own level
                show.add((value >= 0) & (status == level), text, level)
        return result

    return cast(Strength, stating)


def plain(members: Kind) -> Kind:
    """The same members, for arithmetic that a report should not follow."""
    return members.unchecked({name: np.asarray(column) for name, column in members.given().items()})


def stress_limit(name: str, limit: float, clause: str = "") -> Text:
    return _STRESS_LIMIT(name=name, limit=Amount(limit, STRESS), clause=f" ({clause})" if clause else "")


def limited_stress(member: Member, name: str, limit: float, clause: str, show: Sheet, where: Where = True) -> Values:
    """A field that the code caps ``where`` its rule holds, and the source does not."""
    given = getattr(member, name)
    over = np.asarray(given > limit * _CONVERSION) & where
    if not over.any():
        return given
    return show.code_limit(given, np.where(over, limit, given), stress_limit(name, limit, clause))


def whole_aspect_ratio(w: Wall, show: Sheet) -> Values:
    """For a concrete term that falls from 1.5 to 2. The theses take one storey's, the codes the wall's."""
    whole = whole_height(w, plain_shear_span(w)) / w.length
    storeys = ~is_blank(w.total_height) | (np.asarray(whole) > 1.25 * w.aspect_ratio)
    lower = np.asarray(storeys & (whole > 1.5) & (w.aspect_ratio < 2))
    return (
        show.code_limit(w.aspect_ratio, np.where(lower, whole, w.aspect_ratio), _WHOLE)
        if lower.any()
        else w.aspect_ratio
    )


def flag_unconfirmed(show: Sheet, strength: Operand, limited: Operand, limit: Text) -> None:
    """A limit that no source confirms changes no number, but a member that it would lower is flagged."""
    limited = np.asarray(limited)
    show.outside_range(limited * _CONVERSION < strength, _UNCONFIRMED(limit=limit, value=Amount(limited, FORCE)))
