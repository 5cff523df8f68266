"""Headers made of a quantity and a part, in any order and often shortened: ``Sep. vert``, ``Borde: fy``."""

import re
from collections.abc import Collection

from puntal.core.units import unaccented


def _meanings(table: dict[str, str]) -> dict[str, str]:
    return {word: meaning for meaning, words in table.items() for word in words.split()}


_QUANTITIES = _meanings({
    "ratio": "ρ rho cuantia cuant ratio",
    "yield": "fy fluencia yield",
    "area": "as area",
    "diameter": "ø φ ϕ ⌀ phi fi db diam dia diametro diameter",
    "spacing": "s sep separacion esp espac espaciamiento spacing spac spc paso",
    "curtains": "capas cortinas curtains layers",
    "legs": "ramas legs",
    "count": "n no nro num numero cant cantidad count number qty",
    "length": "l length longitud largo",
    "width": "b ancho width",
    "thickness": "t e espesor thickness thk",
})  # fmt: skip
_PARTS = _meanings({
    "vertical": "v vert vertical verticales",
    "horizontal": "h hor horiz horz horizontal horizontales",
    "longitudinal": "long longit longitudinal longitudinales principal main",
    "ties": "estribo estribos estr cerco cercos zuncho tie ties stirrup stirrups hoop hoops links flejes",
    "transverse": "transversal transversales transv trans transverse",
    "boundary": "borde bordes boundary end ends extremo extremos punta puntas cabezal cabezales",
    "flange": "ala alas flange flanges",
})  # fmt: skip
_STEEL = {
    "refuerzo", "ref", "armadura", "arm", "armado", "acero", "malla", "mallas", "barra", "barras", "varilla",
    "varillas", "fierro", "fierros", "enfierradura", "reinforcement", "reinforcing", "reinf", "reinft", "rebar", "reo",
    "steel", "bar", "bars", "mesh",
}  # fmt: skip
_PLAIN = {
    "de", "del", "la", "las", "el", "los", "en", "of", "the", "alma", "web", "muro", "wall", "zona", "zone", "elemento",
    "element", "distribuido", "distributed",
    "left", "izquierdo", "izquierda", "izq",
}  # fmt: skip
_RIGHT = {"right", "derecho", "derecha", "der"}
_ELSEWHERE = {
    "opening", "abertura", "vano", "door", "puerta", "window", "ventana", "slab", "losa", "footing", "zapata",
    "foundation", "fundacion", "cimentacion", "lap", "splice", "traslapo", "traslape", "empalme", "hinge", "rotula",
    "anchorage", "anclaje", "development", "desarrollo", "hook", "gancho", "plate", "placa", "beam", "viga", "crack",
    "grieta", "core", "nucleo", "confined", "confinada", "confinado", "zone", "zona", "bar", "barra",
}  # fmt: skip

# The fields that each pair may mean. A kind of member has at most one of them.
_FIELDS = {
    ("ratio", "vertical"): "rho_v",
    ("ratio", "horizontal"): "rho_h",
    ("ratio", "longitudinal"): "rho_l rho_main",
    ("ratio", "ties"): "rho_t",
    ("yield", "vertical"): "fy_v",
    ("yield", "horizontal"): "fy_h",
    ("yield", "longitudinal"): "fy_l fy_main",
    ("yield", "ties"): "fy_t",
    ("yield", "boundary"): "fy_boundary",
    ("area", "boundary"): "boundary_steel",
    ("diameter", "vertical"): "bar_diameter_v",
    ("diameter", "horizontal"): "bar_diameter_h",
    ("diameter", "longitudinal"): "bar_diameter",
    ("diameter", "ties"): "tie_diameter",
    ("diameter", "boundary"): "boundary_bar_diameter",
    ("spacing", "vertical"): "spacing_v",
    ("spacing", "horizontal"): "spacing_h",
    ("spacing", "ties"): "tie_spacing",
    ("count", "boundary"): "boundary_bar_count",
    ("legs", "ties"): "tie_legs",
    ("length", "boundary"): "boundary_length",
    ("width", "boundary"): "boundary_width",
    ("thickness", "boundary"): "boundary_width",
    ("thickness", "flange"): "boundary_length",
    ("width", "flange"): "boundary_width",
    ("steel", "vertical"): "bars_v",
    ("steel", "horizontal"): "bars_h",
    ("steel", "longitudinal"): "bars",
    ("steel", "ties"): "ties",
    ("steel", "boundary"): "boundary_bars",
    ("steel", "flange"): "flange_bars",
    ("area", "flange"): "flange_steel",
    ("curtains", "vertical"): "curtains_v",
    ("curtains", "horizontal"): "curtains_h",
}


def words_of(name: str) -> list[str]:
    plain = unaccented(name).casefold()
    return re.findall(r"[^\W_]+|[⌀/#]", re.sub("['’]", "", plain))


def phrase_fields(name: str, known: Collection[str]) -> list[str]:
    """The ``known`` fields that a quantity and a part name. One unknown word makes it name none."""
    words = [word for word in words_of(name) if word not in _PLAIN | _RIGHT]
    side = "" if _RIGHT.isdisjoint(words_of(name)) else "right_"
    if any(word not in _QUANTITIES and word not in _PARTS and word not in _STEEL for word in words):
        return []
    quantities = {_QUANTITIES[word] for word in words if word in _QUANTITIES}
    parts = {_PARTS[word] for word in words if word in _PARTS}
    of_steel = not _STEEL.isdisjoint(words)
    if parts == {"ties", "boundary"}:  # a wall has ties only there
        parts = {"ties"}
    if parts == {"transverse"} and "rho_t" in known:  # only a column's transverse steel is its ties
        parts = {"ties"}
    if len(parts) != 1 or len(quantities) > 1 or not (quantities or of_steel) or max(map(len, words)) < 2:
        return []
    quantity = next(iter(quantities), "steel")
    if quantity == "count" and not of_steel:  # N borde may be a force
        return []
    if of_steel and quantity in ("length", "width", "thickness"):  # a bar's length is not the concrete's
        return []
    return [side + field for field in _FIELDS.get((quantity, parts.pop()), "").split() if side + field in known]


def parts_named(name: str) -> set[str]:
    """The parts of a member, or the things beside it, that a header speaks of."""
    words = [word for word in words_of(name) if len(word) > 2]
    return {_PARTS.get(word, word) for word in words if word in _PARTS or word in _ELSEWHERE}


def is_quantity(name: str) -> bool:
    """Whether a header is a bare quantity, such as a length, which could belong to any part."""
    words = words_of(name)
    return len(words) == 1 and words[0] in (*_QUANTITIES, "h", "altura", "alto", "height", "depth")
