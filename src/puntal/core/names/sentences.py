"""A message's template, with proper names in place of the identifiers in it and in its blanks."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from puntal.core.names.fields import CHOICES, field_name
from puntal.core.names.flags import without_flags
from puntal.core.names.grammar import END, START, agreed, joined
from puntal.core.names.methods import method_title
from puntal.core.names.name import Language

NAMING_BLANKS = frozenset({
    "name", "names", "field", "fields", "first", "second", "other", "others", "given", "known", "method", "methods",
    "codes", "what", "steel", "stress", "side", "source", "target", "ratio", "spacing", "diameter", "whole", "word",
    "choices", "depth", "width", "length", "bars", "kind", "rest",
})  # fmt: skip
"""The blanks that may hold identifiers. Any other string, one in quotes and a ``Verbatim`` are someone's text."""
_METHOD_BLANKS = {"method", "methods", "codes", "known", "what"}
_SYMBOLS = {"fy", "fm", "ec"}
_TOKEN = re.compile(
    r"""(?<!\w)'[^']*'(?!\w)|"[^"]*"|`[^`]*`|-m \S+"""  # what is to be typed
    r"|(?<![=*])\{(\w+)\}(?!=)"
    r"|(?<![\w.=*{-])([a-z][a-z\d_]*(?:-[a-z\d]+)*)(?![\w=-]|\.[\w{]| = )"
)
_SEPARATOR = re.compile(r", | \| ")
_KEY = re.compile(r"[a-z]+(?:[-_][a-z\d]+)+")
_HYPHENATED = {"flexure-shear", "snap-through"}


class Naming(NamedTuple):
    """How a message names things."""

    lang: Language
    kind: str = ""
    plain: bool = False
    """For reports and the page: no flags, and proper names in English too."""
    keyed: bool = False
    """For a reader who must mend a sheet or a command: a field's name is followed by its column's, and methods
    keep the names that are typed."""


@lru_cache(maxsize=8192)
def worded(template: str, names: tuple[tuple[str, str], ...], naming: Naming) -> str:
    """The template with ``names`` in their blanks, if they are identifiers. The other blanks are still to be filled."""
    values = dict(names)

    def named(token: re.Match[str]) -> str:
        blank, word = token.groups()
        if blank in values:
            return _listed(blank, values[blank], naming) or token[0]
        return (word and _word(word, naming)) or token[0]

    sentence = _TOKEN.sub(named, without_flags(template, naming.lang) if naming.plain else template)
    return (agreed(sentence) if naming.lang == "es" else sentence).replace(START, "").replace(END, "")


def spelt_out(label: str, key: str, naming: Naming) -> str:
    """The label of a check, a mode or a status, whose English is the ``key`` in files, such as ``tie-spacing``."""
    if not _KEY.fullmatch(key) or key in _HYPHENATED:
        return label
    axis = "eje 3" if naming.lang == "es" else "axis 3"
    label = re.sub(r"-3$", f" ({axis})", label)  # no comma, as checks are listed with commas
    return label if naming.lang == "es" else re.sub(r"[-_]", " ", label)


def _word(word: str, naming: Naming) -> str | None:
    """In a template ``fc`` is a symbol, and in English a field of one word, such as height, is its own name."""
    if word == "fc":
        return "f′c" if naming.plain else None
    if "-" in word or word == "mcft":
        return _method(word, naming)
    return _field(word, naming) if "_" in word or (naming.lang == "es" and word not in _SYMBOLS) else None


def _field(key: str, naming: Naming) -> str | None:
    if not (name := field_name(key, naming.kind)):
        return _derived(key, naming)
    return f"{START}{name.render(naming.lang)}{f' ({key})' if naming.keyed else ''}{END}"


def _derived(key: str, naming: Naming) -> str | None:
    """A quotient of two fields, such as ``length/thickness``, or a share of one, such as ``0.2 effective_depth``."""
    spanish, naming = naming.lang == "es", naming._replace(keyed=False)
    if found := re.fullmatch(r"(\w+) ?/ ?(\w+)", key):
        over, under = (_field(part, naming) for part in found.groups())
        return over and under and f"{over[:-1]} {'sobre' if spanish else 'over'} {under[1:]}"
    if found := re.fullmatch(r"(\d\.\d+) (\w+)", key):
        whole = _field(found[2], naming)
        return whole and f"{found[1]} {'de' if spanish else 'of the'} {whole}"
    return None


def _choice(key: str, naming: Naming) -> str | None:
    return CHOICES[key].render(naming.lang) if key in CHOICES else None


def _method(key: str, naming: Naming) -> str | None:
    title = None if naming.keyed else method_title(key)
    return title.render(naming.lang) if title else None


def _listed(blank: str, value: str, naming: Naming) -> str | None:
    """The names, if the value is a list of nothing but fields, or choices, or methods."""
    keys = _SEPARATOR.split(value)
    finders: list[Callable[[str, Naming], str | None]] = [_choice]
    if blank == "method":  # the reader has already chosen it
        naming = naming._replace(keyed=False)
    if naming.plain or blank != "known":  # in the terminal, that is a list of what may be typed
        finders += [_field, _method] if blank in _METHOD_BLANKS else [_field]
    for find in finders:
        names = [name for key in keys if (name := find(key, naming))]
        if len(names) == len(keys):
            return joined(names, naming.lang, either=" | " in value)
    return None
