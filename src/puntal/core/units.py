"""Units at the edges. Inside, everything is N, mm, MPa, radians and fractions."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeAlias

System: TypeAlias = Literal["si", "mks", "us"]
SYSTEMS: tuple[System, ...] = ("si", "mks", "us")

_KGF, _LBF, _INCH = 9.80665, 4.4482216152605, 25.4

# name: (size in N and mm, power of force, power of length). Engineers write kg and t for the forces.
# "ton" is left out: it is 1000 kgf in Latin America and 2000 lbf in the United States.
_UNITS: dict[str, tuple[float, int, int]] = {
    name: unit
    for names, unit in {
        "mm milimetro milimetros millimeter millimeters millimetre millimetres": (1.0, 0, 1),
        "cm centimetro centimetros centimeter centimeters centimetre centimetres": (10.0, 0, 1),
        "m metro metros meter meters metre metres": (1e3, 0, 1),
        "km": (1e6, 0, 1),
        'in inch inches pulg plg pulgada pulgadas "': (_INCH, 0, 1),
        "ft foot feet pie pies": (12 * _INCH, 0, 1),
        "n newton newtons": (1.0, 1, 0),
        "kn": (1e3, 1, 0),
        "mn": (1e6, 1, 0),
        "kgf kg kp": (_KGF, 1, 0),
        "tonf tf t tnf tn tonne tonnes tonelada toneladas": (1e3 * _KGF, 1, 0),
        "lbf lb lbs": (_LBF, 1, 0),
        "kip kips klb": (1e3 * _LBF, 1, 0),
        "pa": (1e-6, 1, -2),
        "kpa": (1e-3, 1, -2),
        "mpa": (1.0, 1, -2),
        "gpa": (1e3, 1, -2),
        "ksc": (_KGF / 100, 1, -2),
        "psi": (_LBF / _INCH**2, 1, -2),
        "ksi": (1e3 * _LBF / _INCH**2, 1, -2),
        "psf": (_LBF / (12 * _INCH) ** 2, 1, -2),
        "ksf": (1e3 * _LBF / (12 * _INCH) ** 2, 1, -2),
        "rad 1": (1.0, 0, 0),
    }.items()
    for name in names.split()
}
_PLAIN = dict.fromkeys(["", "-", "–", "—", "1", "fraction", "fraccion", "adim", "adim.", "adimensional", "mm/mm"], 1.0)
_RATIOS = _PLAIN | dict.fromkeys(["%", "pct", "percent", "porcentaje"], 0.01) | {"‰": 1e-3, "mm/m": 1e-3}
_ANGLES = dict.fromkeys(["deg", "°", "o", "degree", "degrees", "grados"], math.pi / 180) | {"rad": 1.0}


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity, with the unit in which each system shows it."""

    name: str
    force_power: int
    length_power: int
    si: str
    mks: str
    us: str

    def unit(self, system: System = "si") -> str:
        return str(getattr(self, system))

    def scale(self, system: System = "si") -> float:
        """Size of the system's unit in N and mm: divide by it to show a value."""
        return self._scales[system]

    def header(self, name: str, system: System = "si") -> str:
        """A column's header, such as ``strength [kN]``."""
        return f"{name} [{self.unit(system)}]" if self.unit(system) else name

    @cached_property
    def _scales(self) -> dict[System, float]:
        return {system: size for system in SYSTEMS if (size := unit_size(self.unit(system), self))}


LENGTH = Dimension("length", 0, 1, "mm", "cm", "in")
AREA = Dimension("area", 0, 2, "mm2", "cm2", "in2")
INERTIA = Dimension("inertia", 0, 4, "mm4", "cm4", "in4")
CURVATURE = Dimension("curvature", 0, -1, "1/m", "1/m", "1/in")
FORCE = Dimension("force", 1, 0, "kN", "tonf", "kip")
MOMENT = Dimension("moment", 1, 1, "kN*m", "tonf*m", "kip*ft")
MOMENT_PER_LENGTH = Dimension("moment per length", 1, 0, "kN*m/m", "kgf*m/m", "lbf*ft/ft")
STRESS = Dimension("stress", 1, -2, "MPa", "kgf/cm2", "psi")
PRESSURE = Dimension("pressure", 1, -2, "kPa", "kgf/m2", "psf")
LINE_LOAD = Dimension("line load", 1, -1, "kN/m", "kgf/cm", "lbf/in")
STIFFNESS = Dimension("stiffness", 1, -1, "kN/mm", "tonf/cm", "kip/in")
RATIO = Dimension("ratio", 0, 0, "%", "%", "%")
NUMBER = Dimension("number", 0, 0, "", "", "")
ANGLE = Dimension("angle", 0, 0, "°", "°", "°")


def unit_size(unit: str, dimension: Dimension) -> float | None:
    """Size of ``unit`` in N and mm, or None if it is unknown or measures something else."""
    spelt = _plain(unit)
    if dimension == ANGLE:
        return _ANGLES.get(spelt)
    if dimension.force_power == dimension.length_power == 0:
        return _RATIOS.get(spelt)
    size, *powers = _compound(spelt) or _compound(spelt.replace(" ", "")) or (None,)
    return size if powers == [dimension.force_power, dimension.length_power] else None


def is_unit(text: str) -> bool:
    """Whether ``text`` is a unit of anything, counting the ambiguous ton but not a dash or a bare 1."""
    spelt = with_metric_tons(_plain(text))
    return bool(re.search(r"[a-z%‰°\"]", spelt)) and (spelt in _RATIOS or spelt in _ANGLES or bool(_compound(spelt)))


def with_metric_tons(unit: str) -> str:
    """With the ambiguous ton taken as 1000 kgf."""
    return re.sub(r"(?i)\btons?\b", "tonf", unit)


def unaccented(words: str) -> str:
    """And with plain digits for superscripts."""
    return "".join(c for c in unicodedata.normalize("NFKD", words) if not unicodedata.combining(c))


def _plain(unit: str) -> str:
    return unaccented(unit).lower().strip()


def _compound(spelt: str) -> tuple[float, int, int] | None:
    """Size and powers of force and length of a product of units, over at most one other."""
    spelt = re.sub(r"\b(kg|ton|t|lb)-f\b", r"\1f", re.sub(r"\s*(\^|\*\*)\s*", "", spelt))
    above, _, below = re.sub(r"^(kn|n|kgf?|tonf|tf)(m|cm|mm)$", r"\1*\2", spelt).partition("/")
    size, force, length = 1.0, 0, 0
    for part, sign in ((above, 1), (below, -1)):
        for token in filter(None, re.split(r"[\s*·⋅.-]+", part)):
            name, power = (token[:-1], int(token[-1])) if token[-1] in "234" else (token, 1)
            if name not in _UNITS:
                return None
            factor, forces, lengths = _UNITS[name]
            size *= factor ** (sign * power)
            force += sign * power * forces
            length += sign * power * lengths
    return size, force, length


def magnitude(value: Any, dimension: Dimension) -> Any:
    """Pint quantities, from any registry, in N and mm; anything else as it is. TypeError on a wrong dimension.

    They may stand in a list, or inside a column of pandas or xarray, whose conversion to an array would drop the unit.
    """
    if isinstance(value, list | tuple):
        plain = set(map(type, value)) <= {float, int, type(None)}
        return value if plain else [magnitude(each, dimension) for each in value]
    if _is_quantity(value):
        return value.to(f"newton**{dimension.force_power} * millimeter**{dimension.length_power}").magnitude
    if hasattr(value, "unit") and hasattr(value, "to_value"):
        raise TypeError("only Pint's quantities are converted")
    held = getattr(value, "data", None) if hasattr(value, "dims") else None
    held = getattr(getattr(value, "array", None), "quantity", held)
    return magnitude(held, dimension) if _is_quantity(held) else value


def _is_quantity(value: Any) -> bool:
    return hasattr(value, "magnitude") and hasattr(value, "to")
