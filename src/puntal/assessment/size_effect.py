"""How much wider the margin is for a wall or a column that is larger than any test.

The powers are our own judgement, and no test can confirm them. Shear takes half the power of fracture mechanics' limit,
-1/2, since web steel holds the cracks. Flexure, which the steel governs, takes a third of that.
"""

import numpy as np

from puntal.core.arrays import Array, Mask
from puntal.core.notes import Notes
from puntal.core.text import Amount, Text
from puntal.core.units import LENGTH
from puntal.members import Column, Member, Wall
from puntal.methods.recommended.coverage import coverage_of

SHEAR_POWER, FLEXURE_POWER = -1 / 4, -1 / 12

_LARGER = Text(
    "{name} is over the tests' {largest}, so the design value falls with size: by its 4th root in shear, and its 12th "
    "in flexure",
    "{name} supera los {largest} de los ensayos, así que el valor de diseño baja con el tamaño: según su raíz cuarta "
    "en corte y su raíz duodécima en flexión",
)
_SLACK = 1 + 1e-9


def at_size(rows: Member | None, shear: Array, flexure: Array) -> tuple[Array, Array]:
    """The strengths that a design ratio applies to. The size that is furthest past the tests' counts."""
    excesses = [excess for _, _, excess in _excesses(rows)]
    if not excesses:
        return shear, flexure
    excess = np.fmax.reduce(excesses, initial=1.0)
    return shear * excess**SHEAR_POWER, flexure * excess**FLEXURE_POWER


def note_size(rows: Member, designed: Mask, notes: Notes, field: str) -> None:
    for name, largest, excess in _excesses(rows):
        notes.note(designed & (excess > _SLACK), _LARGER(name=name, largest=Amount(largest, LENGTH)), field)


def _excesses(rows: Member | None) -> list[tuple[str, float, Array]]:
    if not isinstance(rows, Wall | Column):
        return []
    sizes = ((name, most, np.asarray(getattr(rows, name))) for name, most in coverage_of(type(rows)).largest.items())
    return [(name, most, size / most) for name, most, size in sizes if (size > most).any()]
