"""The calculation sheet that a method writes on, and what it hands back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import reduce
from typing import Any, cast

import numpy as np

from puntal.core.arrays import Mask, Operand, Values, Where
from puntal.core.notes import Code, Notes, Status
from puntal.core.text import Amount, Text, as_text
from puntal.core.units import NUMBER, Dimension
from puntal.members import Member

SHEAR = Text("shear", "corte")
FLEXURE = Text("flexure", "flexión")
SHEAR_STRENGTH = Text("shear strength", "resistencia al corte")
CONCRETE_SHARE = Text("concrete's share", "aporte del concreto")
STEEL_SHARE = Text("steel's share", "aporte del acero")
UPPER_LIMIT = Text("upper limit", "límite superior")

_MISSING = Text(
    "{name} is not given; this method needs {label}", "falta {name}; este método necesita {label}", code=Code.MISSING
)
_ASSUMED = Text("{name} not given: taken as {what}", "{name} no indicado: se toma {what}", code=Code.ASSUMED)
_ASSUMED_ANSWER = Text(_ASSUMED.en, "sin dato sobre {name}: se supone que {what}", code=Code.ASSUMED)
_LIMIT_APPLIED = Text("code limit applied: {limit}", "límite del reglamento aplicado: {limit}", code=Code.LIMIT_APPLIED)
_LIMIT_LEFT_OUT = Text(
    "the code also has {limit}, which binds here but is left out as in the source; use --code-limits",
    "el reglamento además establece {limit}, que rige aquí pero se omite como en la fuente; use --code-limits",
    code=Code.LIMIT_LEFT_OUT,
)
_GIVING = Text("{limit}, giving {value}", "{limit}, que da {value}")


class Fact(StrEnum):
    """A strength besides the lateral one, against which a demand is judged. Each is a positive magnitude."""

    MOMENT = "moment"
    """The flexural strength under the axial load, in the weaker direction."""
    COMPRESSION = "compression"
    TENSION = "tension"
    REDUCED_SHEAR = "reduced_shear"
    """This and the following come only from a code's method, with its factors and caps.

    Where the code amplifies the shear of the analysis, this one is already divided by the amplification.
    """
    REDUCED_MOMENT = "reduced_moment"
    REDUCED_COMPRESSION = "reduced_compression"
    REDUCED_TENSION = "reduced_tension"
    SHEAR_DEMAND = "shear_demand"
    """Not a strength: the shear that a code derives from the member itself. It is the demand where none is given."""


@dataclass(frozen=True)
class Capacity:
    """A strength and its cause, for a method that tells failure modes apart."""

    value: Operand
    modes: Sequence[Text] = (SHEAR,)
    """Each mode's English text is its key in the ``governs`` column."""
    mode: Operand = 0
    """Each member's index into ``modes``."""

    @classmethod
    def of(cls, found: "Operand | Capacity", mode: Text = SHEAR) -> "Capacity":
        """From what a method returns, which may be a bare strength."""
        return found if isinstance(found, Capacity) else cls(found, (mode,))


@dataclass(frozen=True)
class Options:
    """What the user may change in a calculation."""

    code_limits: Where = False
    """One truth value for all the members, or one each."""
    constants: Mapping[str, float] = field(default_factory=dict)
    confidence: float | None = 0.95
    """The share of comparable tests that exceed the design value; None skips design values and their notes."""

    def among(self, which: Mask | None) -> "Options":
        """The options of the members that a method will see; None stands for all of them."""
        if which is None or np.ndim(self.code_limits) == 0:
            return self
        return replace(self, code_limits=np.asarray(self.code_limits)[which])


class Sheet(Notes):
    """Takes a method's steps and notes. Write each step once, in NumPy: the report typesets that same expression."""

    def __init__(self, size: int, options: Options | None = None) -> None:
        super().__init__(size)
        self.options = options or Options()
        self.parts: dict[str, tuple[Any, Dimension]] = {}
        self.facts: dict[Fact, Operand] = {}

    def __call__(
        self,
        symbol: str,
        reference: Text | str,
        value: Operand,
        dimension: Dimension = NUMBER,
        label: Text | None = None,
        part: str | None = None,
    ) -> Values:
        """One step; go on with what it returns. ``part`` also publishes it in the result's ``parts``."""
        if part:
            self.parts[part] = (value, dimension)
        return value  # type: ignore[return-value]  # a single number broadcasts like an array

    @property
    def limited(self) -> Mask:
        """The members to which a code's limits are applied."""
        return np.broadcast_to(np.asarray(self.options.code_limits, dtype=bool), self.size)

    def once(self, where: Where, text: Text, field: str | None = None, status: Status = Status.OK) -> None:
        """A note for the members that don't have one with its code, field and status yet."""
        if np.any(where):
            told = (note.rows for note in self if (note.code, note.field, note.status) == (text.code, field, status))
            self.add(reduce(lambda rows, done: rows & ~done, told, np.asarray(where)), text, status, field)

    def need(self, member: Member, *names: str, where: Where = True) -> None:
        """The method does not apply to members that lack one of these fields."""
        for name in names:
            text = _MISSING(name=name, label=member.spec(name).label)
            self.not_applicable(is_blank(getattr(member, name)) & where, text, name)

    def assume(
        self, member: Member, name: str, default: Operand | str, what: Text | str | Amount, where: Where = True
    ) -> Values:
        """A field with its blanks filled by ``default``, which the notes describe as ``what`` ``where`` it matters."""
        given = getattr(member, name)
        blank = is_blank(given)
        if not blank.any():
            return given
        spec = member.spec(name)
        text = _ASSUMED_ANSWER if "yes" in (spec.choices or ()) else _ASSUMED
        self.once(blank & where, text(name=name, what=as_text(what)), name)
        filled: Any = default if np.shape(default) == blank.shape and blank.all() else np.where(blank, default, given)
        return filled if spec.choices else self(spec.symbol, "", filled, spec.dimension, spec.label)

    def below_minimum(self, where: Where, text: Text, field: str | None = None) -> None:
        """Less steel than the code allows. A member that gets the code's limits is then outside its scope."""
        self.outside_range(where & self.limited, text, field)
        self.note(where & ~self.limited, text, field)

    def code_limit(
        self, published: Operand, limited: Operand, limit: Text | str, dimension: Dimension | None = None
    ) -> Values:
        """A rule of the real code that the source leaves out: ``limited`` for the members that get the code's limits.

        The others are flagged where it binds. With a ``dimension``, their note gives the limited value.
        """
        binds = ~np.isclose(np.asarray(published), np.asarray(limited), rtol=1e-9, atol=0, equal_nan=True)
        self.note(binds & self.limited, _LIMIT_APPLIED(limit=limit))
        if dimension is not None:
            limit = _GIVING(limit=limit, value=Amount(np.asarray(limited), dimension))
        self.outside_range(binds & ~self.limited, _LIMIT_LEFT_OUT(limit=limit))
        return self.if_limited(limited, published)

    def if_limited(self, limited: Operand, published: Operand) -> Values:
        """Each member's choice between a code's own value and its source's, without a note."""
        if self.limited.all() or not self.limited.any():  # so that a report typesets the chosen one alone
            return cast(Values, limited if self.limited.all() else published)
        return np.where(self.limited, limited, published)


def is_blank(values: Values) -> Values:
    values = np.asarray(values)
    return values == "" if values.dtype.kind == "U" else np.isnan(values)
