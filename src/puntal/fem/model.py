"""A wall as its file describes it."""

import copy
import dataclasses
import difflib
import json
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Self

from puntal.core.notes import Notes
from puntal.core.text import PuntalError, Text
from puntal.core.toml import toml_text
from puntal.fem.keys import HEAD, NAMED, TABLES, Key, missing_key
from puntal.fem.layout import Layout, lay_out
from puntal.members import Wall

VERSION = 1

_UNKNOWN = Text("unknown key {key}; {hint}", "clave desconocida {key}; {hint}")
_CLOSE = Text("did you mean {known}?", "¿quiso decir {known}?")
_KNOWN = Text("expected one of {known}", "se espera una de {known}")
_NOT_A_TABLE = Text("{key} must be a table, such as [{example}]", "{key} debe ser una tabla, como [{example}]")
_NAME = Text(
    "the name {key} may hold only letters, digits, - and _", "el nombre {key} solo admite letras, dígitos, - y _"
)
_NEWER = Text(
    "version is {version}, but this puntal reads wall files of version {known}; a higher one needs a newer puntal",
    "version es {version}, pero este puntal lee archivos de muro de versión {known}; una mayor requiere actualizarlo",
)
_NO_SUCH_INPUT = Text("{list} names {key}, which is not given", "{list} nombra {key}, que no está indicado")
# The keys of each group exclude each other, so ``replace`` removes the others when it is given one.
_ALTERNATIVES = (("axial_load", "axial_ratio"), ("drifts", "displacements"), ("at", "spacing", "ratio", "count"))


class WallModel:
    """A wall to simulate: its section, materials, bars, ties, loads and protocol. It can't be changed once made.

    Each keyword is a table of the wall file, as a dictionary. A size is text with its unit, a Pint quantity, or a plain
    number in N, mm and MPa. Mistakes raise ``PuntalError``, whose ``field`` is the dotted key.
    """

    def __init__(self, **tables: Any) -> None:
        self._data = _checked(tables, plain=True)
        self._layout = lay_out(self._data)
        self._source: tuple[Wall, Notes] | None = None
        self._remarks: tuple[Text, ...] = ()
        given = [name for name, _, _ in _entries(self._data)]
        for marks in ("assumed", "unverified"):
            for name in self._data.get(marks, ()):
                if not any(f"{key}.".startswith(f"{name}.") for key in given):
                    raise PuntalError(_NO_SUCH_INPUT(list=marks, key=name), marks)

    @classmethod
    def from_dict(cls, tables: Mapping[str, Any]) -> Self:
        """From a parsed wall file, which must give its version and the unit of every size."""
        if "version" not in tables:
            raise PuntalError(missing_key(f"version = {VERSION}").text, "version")
        return cls(**_written(_checked(tables, plain=False)))

    @classmethod
    def from_wall(cls, wall: Wall) -> Self:
        """From one ``puntal.Wall``. Whatever it lacks is assumed, and listed in ``notes``."""
        from puntal.fem.from_wall import one_row

        return cls.from_row(*one_row(wall))

    @classmethod
    def from_row(cls, row: Wall, notes: Notes, name: str | None = None, remarks: Iterable[Text] = ()) -> Self:
        """From one wall as ``Wall.rows`` gives it, with the ``remarks`` on its table."""
        from puntal.fem.from_wall import notes_of, tables_of

        model = cls(**tables_of(row, notes), **({"name": name} if name else {}))
        model._source = row, notes
        return model._remarked((*remarks, *notes_of(notes)))

    def _remarked(self, remarks: tuple[Text, ...]) -> Self:
        """With the notes on how its row was read, which its changed copies keep."""
        self._remarks, self._layout = remarks, dataclasses.replace(self._layout, notes=(*self.notes, *remarks))
        return self

    def __repr__(self) -> str:
        return f"<WallModel {self.name}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, WallModel) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash(json.dumps(self.to_dict(), sort_keys=True))

    def __getitem__(self, key: str) -> Any:
        """The value of a dotted key in N, mm and MPa, given or by default; None if it has neither."""
        self.key(key)
        given = {name: value for name, _, value in _entries(self._data)}
        return given.get(key, self._layout.defaults.get(key))

    @property
    def name(self) -> str:
        return str(self._data.get("name", "wall"))

    @property
    def notes(self) -> tuple[Text, ...]:
        """Every input that was assumed, is unverified or took a default."""
        return self._layout.notes

    @property
    def defaults(self) -> dict[str, Any]:
        """The values used for the keys that were left out."""
        return dict(self._layout.defaults)

    def given(self) -> dict[str, Any]:
        """The values that were given, by dotted key, in N, mm and MPa."""
        return {name: value for name, _, value in _entries(self._data)}

    def key(self, name: str) -> Key:
        """What a dotted key holds: its ``kind``, ``dimension``, ``bounds`` and ``choices``, and ``many``."""
        known = dict(HEAD)
        for table, keys in TABLES.items():
            for prefix in [f"{table}.{group}" for group in self._data.get(table, {})] if table in NAMED else [table]:
                known |= {f"{prefix}.{short}": key for short, key in keys.items()}
        if name not in known:
            raise _unknown("", name, known)
        return known[name]

    def replace(self, changes: Mapping[str, Any], *, require_units: bool = False) -> Self:
        """A copy with some dotted keys, or whole tables, changed; None leaves one out.

        ``require_units`` refuses a size that has none, as a file does.
        """
        tables = self.to_dict()
        if self._source and changes.get("protocol.kind", "cyclic") != "cyclic":  # the cycles were ours, not the user's
            del tables["protocol"]["drifts"], tables["protocol"]["cycles"]
        for name, value in changes.items():
            *path, last = name.split(".")
            table = tables
            for part in path:
                table = table.setdefault(part, {})
                if not isinstance(table, dict) or len(path) > 2:
                    raise _unknown("", name[:60], self.given())
            gone = [last] if value is None else [key for group in _ALTERNATIVES if last in group for key in group]
            for key in gone:
                table.pop(key, None)
            if value is not None:
                table[last] = copy.deepcopy(value) if isinstance(value, dict) else value
        for marks in ("assumed", "unverified"):
            if marks in tables and marks not in changes:
                tables[marks] = [name for name in tables[marks] if _holds(tables, name)]
        return (self.from_dict(tables) if require_units else type(self)(**tables))._remarked(self._remarks)

    def to_dict(self) -> dict[str, Any]:
        """The tables of its wall file, with units; ``from_dict`` takes them back."""
        return {"version": VERSION} | _written(self._data)

    def to_toml(self) -> str:
        """The text of its wall file."""
        return toml_text(self.to_dict(), inline_lists=True)


def layout_of(model: WallModel) -> Layout:
    return model._layout


def with_first_laws(model: WallModel) -> WallModel:
    """The same file with the defaults that it had before ``sliding`` and ``cyclic_damage``, for a run stored then."""
    earlier = copy.copy(model)
    earlier._layout = layout_of(model.replace({"analysis.sliding": False, "analysis.cyclic_damage": False}))
    return earlier


def drawn_from(model: WallModel) -> tuple[Wall, Notes] | None:
    """The row that a model was made from; None for a wall file or a changed copy."""
    return model._source


def _holds(tables: Any, name: str) -> bool:
    for part in name.split("."):
        if not isinstance(tables, Mapping) or part not in tables:
            return False
        tables = tables[part]
    return True


def _entries(data: Mapping[str, Any]) -> Iterator[tuple[str, Key, Any]]:
    yield from ((name, key, data[name]) for name, key in HEAD.items() if name in data)
    for table, keys in TABLES.items():
        found = data.get(table, {})
        groups = {f"{table}.{name}": group for name, group in found.items()} if table in NAMED else {table: found}
        for prefix, group in groups.items():
            yield from ((f"{prefix}.{name}", keys[name], value) for name, value in group.items())


def _written(data: Mapping[str, Any]) -> dict[str, Any]:
    tables: dict[str, Any] = {}
    for name, key, value in _entries(data):
        *path, last = name.split(".")
        table = tables
        for part in path:
            table = table.setdefault(part, {})
        table[last] = key.write(value)
    return tables


def _unknown(prefix: str, name: str, known: Iterable[str]) -> PuntalError:
    close = difflib.get_close_matches(str(name).lower(), list(known), 1)
    hint = _CLOSE(known=prefix + close[0]) if close else _KNOWN(known=", ".join(known))
    return PuntalError(_UNKNOWN(key=f"{prefix}{name}", hint=hint), f"{prefix}{name}")


def _table(prefix: str, given: Any, keys: Mapping[str, Key], plain: bool, example: str) -> dict[str, Any]:
    if not isinstance(given, Mapping):
        raise PuntalError(_NOT_A_TABLE(key=prefix, example=example), prefix)
    for name in given:
        if name not in keys:
            raise _unknown(f"{prefix}.", name, keys)
    for name, key in keys.items():
        if key.required and given.get(name) is None:
            raise missing_key(f"{prefix}.{name}")
    return {name: keys[name].read(f"{prefix}.{name}", v, plain) for name, v in given.items() if v is not None}


def _checked(tables: Mapping[str, Any], plain: bool) -> dict[str, Any]:
    version = tables.get("version", VERSION)
    if version != VERSION or isinstance(version, bool):
        raise PuntalError(_NEWER(version=repr(version)[:20], known=VERSION), "version")
    for name in tables:
        if name not in ("version", *HEAD, *TABLES):
            raise _unknown("", name, [*HEAD, *TABLES])
    data = {name: key.read(name, tables[name], plain) for name, key in HEAD.items() if name in tables}
    for table, keys in TABLES.items():
        given = tables.get(table, {})
        if table not in NAMED:
            data[table] = _table(table, given, keys, plain, table)
            continue
        if not isinstance(given, Mapping):
            raise PuntalError(_NOT_A_TABLE(key=table, example=f"{table}.web"), table)
        data[table] = {}
        for name, group in given.items():
            if not re.fullmatch(r"[\w-]+", str(name)):
                raise PuntalError(_NAME(key=f"{table}.{name}"), f"{table}.{name}")
            data[table][name] = _table(f"{table}.{name}", group, keys, plain, f"{table}.web")
    return data
