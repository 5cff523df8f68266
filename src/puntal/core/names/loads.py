"""The step and the location that ETABS writes after a combination's name."""

import re

from puntal.core.names.name import Language, Name

_NAMES = {
    "top": Name("top", "arriba"),
    "bottom": Name("bottom", "abajo"),
    "max": Name("max", "máx."),
    "min": Name("min", "mín."),
}
_ENDING = re.compile(r"( (?:max|min))?( (?:top|bottom))?$", re.IGNORECASE)


def step_name(word: str, lang: Language) -> str:
    """A step or a location as it is printed. Any other word is the user's, and stays."""
    return _NAMES[word.lower()].render(lang) if word.lower() in _NAMES else word


def spanish_load(load: str) -> str:
    """0.9D+E, máx., abajo for 0.9D+E Max Bottom."""
    return _ENDING.sub(lambda found: "".join(f", {step_name(word, 'es')}" for word in found[0].split()), load)
