"""The units, language and headers in which results are written."""

from dataclasses import dataclass
from typing import get_args

from puntal.core.style import Style
from puntal.core.text import Language, Text, check_choice
from puntal.core.units import SYSTEMS, Dimension, System

_DRIFT_LIMITS = ("IO", "LS", "CP", "DL", "SD", "NC")
_DRIFT_RATIOS = {"capacity": "capacidad", "lower": "inferior", "axial": "axial"} | {n: n for n in _DRIFT_LIMITS}
HEADERS = {
    "member": Text("member", "elemento"),
    "method": Text("method", "método"),
    "strength": Text("strength", "resistencia"),
    "shear": Text("shear", "corte"),
    "flexure": Text("flexure", "flexión"),
    "governs": Text("governs", "rige"),
    "design": Text("design", "diseño"),
    "reduced_strength": Text("reduced_strength", "resistencia reducida"),
    "demand": Text("demand", "demanda"),
    "demand/strength": Text("demand/strength", "demanda/resistencia"),
    "demand/design": Text("demand/design", "demanda/diseño"),
    "demand/reduced": Text("demand/reduced", "demanda/reducida"),
    "demand/axial": Text("demand/axial", "demanda/axial"),
    "ratio_governs": Text("ratio_governs", "rige la razón"),
    "moment": Text("moment", "momento"),
    "moment_strength": Text("moment_strength", "momento resistente"),
    "moment_left": Text("moment_left", "momento izquierdo"),
    "moment_right": Text("moment_right", "momento derecho"),
    "moment_demand": Text("moment_demand", "momento actuante"),
    "failure_mode": Text("failure_mode", "modo de falla"),
    "yield_drift": Text("yield_drift", "deriva de fluencia"),
    "drift_capacity": Text("drift_capacity", "capacidad de deriva"),
    "drift_lower": Text("drift_lower", "deriva inferior"),
    "axial_drift": Text("axial_drift", "deriva de falla axial"),
    "drift_demand": Text("drift_demand", "demanda de deriva"),
    **{f"drift_{name}": Text(f"drift_{name}", f"deriva {name}") for name in _DRIFT_LIMITS},
    **{f"drift/{name}": Text(f"drift/{name}", f"deriva/{spanish}") for name, spanish in _DRIFT_RATIOS.items()},
    "highest_ratio": Text("highest_ratio", "razón máxima"),
    "nearest_tests": Text("nearest_tests", "ensayos cercanos"),
    "check": Text("check", "revisión"),
    "clause": Text("clause", "artículo"),
    "combination": Text("combination", "combinación"),
    "step": Text("step", "paso"),
    "location": Text("location", "ubicación"),
    "ratio": Text("ratio", "razón"),
    "verdict": Text("verdict", "resultado"),
    "status": Text("status", "estado"),
    "notes": Text("notes", "notas"),
}
DEMAND_RATIOS = ("demand/strength", "demand/design", "demand/reduced")
RATIOS = (*DEMAND_RATIOS, "demand/axial", "highest_ratio", *(f"drift/{name}" for name in _DRIFT_RATIOS))
"""The columns in which a number over 1 means that the demand exceeds a capacity."""


@dataclass(frozen=True)
class Wording:
    """How results are written. Headers, ``status`` and ``governs`` stay the English keys unless ``translated``."""

    units: System = "si"
    lang: Language = "en"
    translated: bool = False
    decimal_comma: bool = False
    """For the numbers inside notes."""
    weighed: bool = False
    """For the screen, which sorts and hides notes: each starts with its ``Weight``."""
    plain: bool = False
    """As in ``Style``."""

    @classmethod
    def checked(cls, units: System, lang: Language, translated: bool = False) -> "Wording":
        """From a user's arguments."""
        check_choice("units", units, SYSTEMS)
        check_choice("lang", lang, get_args(Language))
        return cls(units, lang, translated)

    @property
    def style(self) -> Style:
        return Style(self.lang, self.units, self.decimal_comma, self.plain)

    def key(self, text: Text) -> str:
        return text.render(self.lang if self.translated else "en", self.units)

    def header(self, name: str, dimension: Dimension | None = None) -> str:
        """A name that is not in ``HEADERS`` is the same in both languages."""
        name = self.key(HEADERS[name]) if name in HEADERS else name
        return dimension.header(name, self.units) if dimension else name


def spellings(*texts: Text) -> tuple[str, ...]:
    """The texts in every language, to find a column in a frame that may be in any."""
    return tuple(text.render(lang) for text in texts for lang in get_args(Language))
