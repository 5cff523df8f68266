"""The English words in symbols' subscripts, in Spanish."""

import re

_SPANISH = {
    "bars": "barras", "beam": "viga", "beams": "vigas", "bot": "inf", "end": "borde", "lap": "traslapo",
    "legs": "ramas", "node": "nodo", "str": "puntal", "strut": "puntal", "tie": "estr", "top": "sup",
    "truss": "celosía",
}  # fmt: skip
_WORD = re.compile(rf"(?<=[_,])(?:{'|'.join(_SPANISH)})(?![a-z])")


def spanish_symbol(symbol: str) -> str:
    return _WORD.sub(lambda found: _SPANISH[found[0]], symbol)
