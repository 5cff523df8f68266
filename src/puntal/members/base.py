"""What every member shares: immutable fields that hold one value or an array, and their checks."""

import dataclasses
from collections.abc import Mapping
from functools import cache
from typing import Any, ClassVar, Self, TypeVar, cast, dataclass_transform

import numpy as np

from puntal.core.arrays import Indices, Mask, Operand, QuantityLike, Values, WordsLike
from puntal.core.display import as_html
from puntal.core.notes import Code, Notes, Status
from puntal.core.text import Amount, PuntalError, Text, as_text
from puntal.core.units import FORCE, Dimension, System, magnitude
from puntal.members.fields import Spec
from puntal.members.filling import Filling, compact, first_of, is_absent, reading_of
from puntal.members.notation.coded import Coded

_NOT_A_NUMBER = Text(
    "{name} is {value}; expected a number, an array or a quantity for {label}",
    "{name} es {value}; se espera un número, un arreglo o una cantidad para {label}",
)
_SHAPES = Text("the fields' shapes don't match: {shapes}", "las formas de los campos no coinciden: {shapes}")
_NO_YIELD = Text(
    "{steel} is {value} but {stress} is blank or 0; expected the yield stress of that steel",
    "{steel} es {value} pero {stress} está vacío o es 0; se espera el esfuerzo de fluencia de ese acero",
    code=Code.MISSING,
)
_TOO_LARGE = Text(
    "{name} is {value}; expected at most {what}, {limit}", "{name} es {value}; no debe superar {what}, {limit}"
)
_NOT_WHOLE = Text("{name} is {value}; expected a whole number", "{name} es {value}; se espera un número entero")
TENTH_OF_SECTION = Text("10 % of the section", "10 % de la sección")


Class = TypeVar("Class", bound=type)


# Not declared frozen to type checkers, because mypy would then give inherited fields the type that they are set with.
@dataclass_transform(kw_only_default=True, eq_default=False)
def member_class(cls: Class) -> Class:
    """Make a class's fields immutable keyword arguments."""
    return cast(Class, dataclasses.dataclass(frozen=True, kw_only=True, repr=False, eq=False)(cls))


@member_class
class Member:
    """One member, or an array of them. Numbers are N, mm, MPa and fractions, or Pint quantities.

    One impossible member raises ``PuntalError``. In an array it becomes an ``invalid`` row, and NaN marks a blank.
    """

    kind: ClassVar[str]
    label: ClassVar[Text]
    aliases: ClassVar[tuple[str, ...]] = ()
    """Other words for this kind in a table's ``member`` column."""
    strength_dimension: ClassVar[Dimension] = FORCE
    test_field: ClassVar[str] = "v_test"
    """The column that holds a laboratory test's measured strength."""
    steel: ClassVar[Mapping[str, str]] = {}
    """Each amount of steel, and the field that holds its yield stress."""
    alternatives: ClassVar[Mapping[str, tuple[str, ...]]] = {}
    """Fields that may be left out, and the others that can each give them, such as a column's ``section``."""
    derived: ClassVar[Mapping[str, Spec]] = {}
    """Properties that ranges and trends may name like fields."""
    trends: ClassVar[tuple[str, ...]] = ()
    """The fields and properties against which validation plots the error."""
    occasional: ClassVar[tuple[str, ...]] = ()
    """Fields that few jobs need, which templates and forms leave out at first."""
    example: ClassVar[Mapping[str, Any]] = {}
    """The fields of a typical member, for templates."""

    def __post_init__(self) -> None:
        grades = self.__dict__["_grades"] = {}
        for name, value in self.given().items():
            spec = self.specs()[name]
            if spec.grades and (graded := _graded(value, spec)):
                self.__dict__[name], grades[name] = graded
            else:
                self.__dict__[name] = _normalised(name, value, spec)
        if self.shape == ():
            raise_if_invalid(self.rows()[1])

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in self.given().items())})"

    def _repr_html_(self) -> str:
        return as_html("member", self)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    @classmethod
    def specs(cls) -> dict[str, Spec]:
        """The fields, in the order of a template."""
        return _specs(cast(Any, cls))

    @classmethod
    def spec(cls, name: str) -> Spec:
        """A field or a derived property."""
        return cls.specs().get(name) or cls.derived[name]

    @property
    def shape(self) -> tuple[int, ...]:
        shapes = {name: np.shape(value) for name, value in self.given().items()}
        try:
            return np.broadcast_shapes(*set(shapes.values()))
        except ValueError:
            raise PuntalError(_SHAPES(shapes=str({name: shape for name, shape in shapes.items() if shape}))) from None

    def given(self) -> dict[str, Any]:
        """The fields that were not left out: numbers or words, as each field holds."""
        return {name: value for name in self.specs() if (value := getattr(self, name)) is not None}

    def replace(self, **changes: QuantityLike | WordsLike | None) -> Self:
        """A copy with some fields changed; None leaves one out."""
        grades = {name: _with_grades(getattr(self, name), texts) for name, texts in self._typed_grades().items()}
        return dataclasses.replace(self, **grades | changes)

    def rows(self, units: System | None = None, grades: Mapping[str, Coded] | None = None) -> tuple[Self, Notes]:
        """These members as methods see them, and what is wrong with them or was assumed.

        Every field becomes a flat array with NaN, or an empty word, where nothing was given. Typed bars and sections
        fill the numbers that they stand for. A table may pass its system of ``units``, which settles a text that
        could be in two, and the ``grades`` typed in a stress's blank cells.
        """
        shape, given, specs = self.shape, self.given(), self.specs()
        count = int(np.prod(shape))
        notes, blanks = Notes(count), (np.broadcast_to(np.nan, count), np.broadcast_to("", count))
        columns: dict[str, Any] = {name: blanks[spec.is_text] for name, spec in specs.items()}
        for name, value in given.items():
            if specs[name].notation:
                columns[name] = Coded.of(value).flattened(shape)
            else:
                columns[name] = np.broadcast_to(value, shape if np.ndim(value) else count).reshape(count)
        with np.errstate(all="ignore"):
            filling = Filling(specs, columns, set(given), notes, units)
            for name, texts in {**self._typed_grades(), **(grades or {})}.items():
                filling.grade(name, texts.flattened(shape))
            self._fill(filling)
            for name, spec in specs.items():
                if filling.has(name):
                    spec.check(name, columns[name], notes, filling.refused.get(name, False))
            rows = self.unchecked(columns)
            rows = rows.unchecked(columns | rows._yield_stresses(notes, filling.refused))
            # Relations between fields would only repeat the fault of a field that is wrong by itself.
            relations, sound = Notes(count), notes.status() < Status.INVALID
            rows = rows.unchecked(rows.given() | rows._complete(relations))
        for note in relations:
            notes.add(note.rows & sound, note.text, note.status, note.field)
        return rows, notes

    def take(self, which: Mask | Indices) -> Self:
        """Some of the members of ``rows``."""
        count = int(which.sum()) if which.dtype == bool else len(which)
        return self.unchecked(
            {
                name: _repeated(column, count) if column.strides == (0,) else column[which]
                for name, column in self.given().items()
            }
        )

    @classmethod
    def unchecked(cls, columns: Mapping[str, Any]) -> Self:
        """Members from fields that ``rows`` has prepared, without copying or checking them again."""
        member = object.__new__(cls)
        member.__dict__.update(columns, _unchecked=True)
        return member

    def _identity(self) -> tuple[Any, ...]:
        arrays = {name: np.asarray(value) for name, value in self.given().items()}
        return tuple(
            (name, array.shape, tuple(array.flat) if self.specs()[name].notation else array.tobytes())
            for name, array in arrays.items()
        )

    def _typed_grades(self) -> dict[str, Coded]:
        return cast(dict[str, Coded], self.__dict__.get("_grades", {}))

    @property
    def is_prepared(self) -> bool:
        return "_unchecked" in self.__dict__

    def prepared(self) -> Self:
        """These members with their texts read and NaN for blanks, in their own shape. Those of ``rows`` are already.

        Every number of an invalid member is NaN.
        """
        if self.is_prepared:
            return self
        rows, notes = self.rows()
        columns, invalid = rows.given(), notes.status() == Status.INVALID
        if invalid.any():
            numbers = (name for name, spec in self.specs().items() if not spec.is_text)
            columns |= {name: np.where(invalid, np.nan, columns[name]) for name in numbers}
        shape = self.shape
        return self.unchecked({name: column.reshape(shape) for name, column in columns.items()})

    @classmethod
    def _fill(cls, filling: Filling) -> None:
        """Fill the numbers that typed bars and sections stand for."""

    def _complete(self, notes: Notes) -> dict[str, Values]:
        """Check the relations between the fields of ``rows``, and return those that follow from others."""
        return {}

    def _yield_stresses(self, notes: Notes, refused: Mapping[str, Mask]) -> dict[str, Values]:
        """Steel needs its yield stress; absent steel needs none."""
        stresses: dict[str, Values] = {}
        for steel, stress in self.steel.items():
            amount, fy = getattr(self, steel), stresses.get(stress, getattr(self, stress))
            if is_absent(amount) and is_absent(fy):
                stresses[stress] = np.broadcast_to(0.0, notes.size)
                continue
            text = _NO_YIELD(steel=steel, value=Amount(amount, self.spec(steel).dimension), stress=stress)
            if (lacking := ~(compact(fy) > 0) & ~refused.get(stress, np.False_)).any():
                notes.invalid((amount > 0) & lacking, text, stress)
            stresses[stress] = first_of(fy, 0.0)
        return stresses

    def _whole_number(self, name: str, notes: Notes) -> None:
        value = getattr(self, name)
        if not is_absent(value):
            notes.invalid(np.floor(compact(value)) < compact(value), _NOT_WHOLE(name=name, value=value), name)

    def _at_most(self, name: str, limit: Operand, what: Text | str, notes: Notes) -> None:
        value, dimension = getattr(self, name), self.spec(name).dimension
        if is_absent(value):
            return
        text = _TOO_LARGE(name=name, value=Amount(value, dimension), what=as_text(what), limit=Amount(limit, dimension))
        notes.invalid(value > limit, text, name)


def raise_if_invalid(notes: Notes) -> None:
    """For a single member, whose fault is an error and not a row's status."""
    for note in notes:
        if note.status == Status.INVALID:
            raise PuntalError(note.text_at(0), note.field)


@cache
def _specs(cls: Any) -> dict[str, Spec]:
    return {field.name: field.metadata["spec"] for field in dataclasses.fields(cls)}


def _repeated(column: Values | Coded, count: int) -> Values | Coded:
    first = column[:1]
    return first.flattened((count,)) if isinstance(first, Coded) else np.broadcast_to(first, count)


def _graded(value: Any, spec: Spec) -> tuple[float | Values, Coded] | None:
    """The stresses and the grades of a value that has some grade in it, perhaps among numbers."""
    if isinstance(value, str):
        texts = Coded.of(value)
    elif getattr(getattr(value, "dtype", None), "kind", "O") in "OUT" and not hasattr(value, "magnitude"):
        try:
            np.asarray(value := magnitude(value, spec.dimension), dtype=float)
        except (TypeError, ValueError):
            texts = Coded.of(value)
        else:
            return None
    else:
        return None
    plain = [_plain_number(text) for text in texts.texts]
    if spec.grades is None or None not in plain or not any(isinstance(each, str) for each in _items(value)):
        return None
    pairs = list(zip(texts.texts, plain, strict=True))
    stresses = np.array(texts.spread([reading_of(spec.grades, text).stress if n is None else n for text, n in pairs]))
    stresses.flags.writeable = False
    grades = Coded(texts.codes, tuple(text if number is None else "" for text, number in pairs))
    return stresses if stresses.ndim else stresses.item(), grades


def _items(value: Any) -> Any:
    return (value if isinstance(value, np.ndarray) else np.asarray(value, dtype=object)).flat


def _plain_number(text: str) -> float | None:
    try:
        return float(text or "nan")
    except ValueError:
        return None


def _with_grades(stresses: Operand, grades: Coded) -> Any:
    """A field as it was given, with its grades in place of their stresses."""
    return (
        np.where(grades != "", np.asarray(grades), np.asarray(stresses).astype(str)) if grades.ndim else grades.item()
    )


def _normalised(name: str, value: Any, spec: Spec) -> float | str | Values | Coded:
    """A float, a word, or a read-only array of either."""
    if spec.notation:
        texts = Coded.of(value)
        return texts if texts.ndim else str(texts.item())
    if spec.choices:
        spellings = spec.spellings | {"none": "", "nan": ""}
        words, index = np.unique(np.asarray(value, dtype=str), return_inverse=True)
        known = [spellings.get(word.strip().lower(), word.strip()) for word in words.tolist()]
        array = np.array(known, dtype=str)[index].reshape(np.shape(value))
    else:
        try:
            array = np.array(magnitude(value, spec.dimension), dtype=float)
            if isinstance(value, np.ndarray) and hasattr(value, "mask"):  # what a mask hides is a blank
                array = np.where(value.mask, np.nan, array)
            usable = not isinstance(value, str | bool) and (array.ndim > 0 or not np.isnan(array))
        except (TypeError, ValueError):
            usable = False
        if not usable:
            raise PuntalError(_NOT_A_NUMBER(name=name, value=repr(value)[:60], label=spec.label), name)
    if array.ndim == 0:
        return array.item()
    array.flags.writeable = False
    return array
