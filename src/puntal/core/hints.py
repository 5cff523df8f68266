"""The hint that follows a misspelt name."""

import difflib
from collections.abc import Iterable

from puntal.core.text import Text, Verbatim

_HINT = Text(" (did you mean {name}?)", " (¿quiso decir {name}?)")


def did_you_mean(typed: str, known: Iterable[str]) -> Text | str:
    """Empty if no known name is close."""
    close = difflib.get_close_matches(typed, list(known), 1)
    return _HINT(name=Verbatim(close[0])) if close else ""
