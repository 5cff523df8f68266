"""Reading a wall file's checked tables, and recording each default that is used."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from puntal.core.notes import Code
from puntal.core.text import Amount, PuntalError, Text
from puntal.fem.keys import TABLES, missing_key

_DEFAULT = Text("{key} not given: {value}", "{key}, por defecto: {value}", code=Code.ASSUMED)
_ESTIMATE = Text("{key} not given: {value} ({why})", "{key}, por defecto: {value} ({why})", code=Code.ASSUMED)
_FAULT = Text("{key}: {why}", "{key}: {why}")
_ONE_OF = Text("give exactly one of {keys}", "indique exactamente una de {keys}")
_UNUSED = Text("it has no effect {when}; leave it out", "no tiene efecto {when}; omítala")


class Ledger:
    """The defaults taken, and the notes that say so."""

    def __init__(self) -> None:
        self.defaults: dict[str, Any] = {}
        self.notes: list[Text] = []


class Table:
    """One table of a wall file."""

    def __init__(self, name: str, values: Mapping[str, Any], ledger: Ledger) -> None:
        self.name, self.values, self.ledger = name, values, ledger

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def __getitem__(self, key: str) -> Any:
        if key not in self.values:
            raise missing_key(f"{self.name}.{key}")
        return self.values[key]

    def get(self, key: str, default: Any) -> Any:
        """The key's value, or a default that needs no note."""
        return self.values.get(key, default)

    def assume(self, key: str, default: Any, why: Text | str | None = None) -> Any:
        """The key's value, or a default that affects the result and so gets a note."""
        name = f"{self.name}.{key}"
        if key in self.values:
            return self.values[key]
        if name not in self.ledger.defaults:
            self.ledger.defaults[name] = default
            spec = TABLES[self.name.partition(".")[0]][key]
            one = default[0] if isinstance(default, tuple) else default
            value = Amount(one, spec.dimension) if spec.kind == "number" else str(one).lower()
            self.ledger.notes.append((_DEFAULT if why is None else _ESTIMATE)(key=name, value=value, why=why))
        return default

    def one_of(self, *keys: str) -> str:
        given = [key for key in keys if key in self.values]
        if len(given) != 1:
            raise self.fault(given[-1] if given else keys[0], _ONE_OF(keys=", ".join(keys)))
        return given[0]

    def refuse(self, when: Text, *keys: str) -> None:
        """Raise an error if any of ``keys`` is given, since it would be ignored."""
        for key in keys:
            if key in self.values:
                raise self.fault(key, _UNUSED(when=when))

    def fault(self, key: str, why: Text) -> PuntalError:
        name = f"{self.name}.{key}" if key else self.name
        return PuntalError(replace(_FAULT, code=why.code)(key=name, why=why), name)
