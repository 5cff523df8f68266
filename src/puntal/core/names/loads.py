"""The step and the location that ETABS writes after a combination's name."""

import re

from puntal.core.names.name import Name

STEPS_AND_LOCATIONS = {
    "top": Name("top", "arriba"),
    "bottom": Name("bottom", "abajo"),
    "max": Name("max", "máx."),
    "min": Name("min", "mín."),
}
_ENDING = re.compile(r"( (?:max|min))?( (?:top|bottom))?$", re.IGNORECASE)


def spanish_step(word: str) -> str:
    """Or location. Any other word is the user's, and stays."""
    return STEPS_AND_LOCATIONS[word.lower()].es if word.lower() in STEPS_AND_LOCATIONS else word


def spanish_load(load: str) -> str:
    """0.9D+E, máx., abajo for 0.9D+E Max Bottom."""
    return _ENDING.sub(lambda found: "".join(f", {spanish_step(word)}" for word in found[0].split()), load)
