"""A wall file's keys and words in Spanish. A name that the user chose stays as it is."""

import re

_WORDS = """
name nombre | source fuente | assumed supuesto | unverified sin verificar | not_modelled no modelado | wall muro
segments tramo | concrete concreto | steel acero | bars barras | ties estribos | loading carga | protocol protocolo
analysis análisis | height altura | length longitud | thickness espesor | cover recubrimiento | floors losas
start inicio | end fin | fc f′c | modulus módulo de elasticidad | ft resistencia a tracción | poisson módulo de Poisson
gf energía de fractura en tracción | gc energía de fractura en compresión | kind tipo | fy fluencia
fu resistencia a tracción | hardening_strain fin de la meseta de fluencia | ultimate_strain deformación última
exponent exponente | direction dirección | diameter diámetro | at posiciones | spacing separación | ratio cuantía
curtains capas | offset excentricidad | segment tramo | mirror simétricas | bottom cota inferior | top cota superior
legs_across ramas a través del espesor | legs_along ramas a lo largo | fcc resistencia confinada
gcc energía de fractura confinada | axial_load carga axial | axial_ratio relación de carga axial | curvature curvatura
shear_span luz de corte | measured_at altura de medición | shear_span_y luz de corte en y | p_delta efecto P-Δ
measured_at_y altura de medición en y | drifts derivas | displacements desplazamientos | cycles ciclos | step paso
displacements_y desplazamientos en y | angles ángulos | mesh tamaño de malla | unloading descarga | layers capas
tolerance tolerancia | foundation cimentación | bar_buckling pandeo de las barras | imperfection imperfección
out_of_plane pandeo fuera del plano | bar barra | wire malla electrosoldada | single simple | double doble
cyclic cíclico | pushover monotónico | path trayectoria | offsets con deformación residual | secant secante
count cantidad | until_failure hasta la falla | sliding deslizamiento | cyclic_damage daño cíclico
true sí | false no | web alma | ends extremos | boundary borde | left izquierda | right derecha | flange ala
"""
_SPANISH = dict(pair.split(" ", 1) for line in _WORDS.strip().splitlines() for pair in line.split(" | "))
_IN_A_NOTE = re.compile(
    r"\b(?:(?:wall|segments|concrete|steel|bars|ties|loading|protocol|analysis)(?:\.[\w-]+)*|true|false|offsets|secant"
    r"|cyclic|pushover|path|single|double)\b"
)
_OWNERS = {
    "wall": "el muro", "concrete": "el concreto", "steel": "el acero", "bars": "las barras", "ties": "los estribos",
    "protocol": "el protocolo", "segments": "el tramo",
}  # fmt: skip
_PLACES = {
    "left": "de la izquierda", "right": "de la derecha", "ends": "de los extremos", "web": "del alma",
    "boundary": "de borde", "flange": "del ala", "ties": "de los estribos", "left-flange": "del ala izquierda",
    "right-flange": "del ala derecha",
}  # fmt: skip


def note_in_spanish(note: str) -> str:
    """A Spanish note, with the keys and words that it quotes. A key inside a sentence stands in quotation marks."""

    def worded(found: re.Match[str]) -> str:
        if "." not in found[0]:
            return in_spanish(found[0])
        return f"«{_as_phrase(found[0])}»" if note[found.end() :].startswith(" ") else _as_phrase(found[0])

    return _IN_A_NOTE.sub(worded, note)


def _as_phrase(dotted: str) -> str:
    """``bars.left.at`` is "posiciones de las barras de la izquierda"."""
    table, *names = dotted.split(".")
    owner = _OWNERS.get(table, "")
    if table in ("steel", "bars", "ties", "segments"):
        if table == "bars" and names[0].endswith("-lap") and len(names) == 1:
            return f"traslapo de las {_as_phrase(dotted.removesuffix('-lap'))}"
        name, *number = re.split(r"-(?=\d+$)", names.pop(0))
        plural = "es" * (table != "steel" and name in ("vertical", "horizontal"))
        owner = " ".join([owner, _PLACES.get(name, name + plural), *number])
    if not names:
        return owner.partition(" ")[2]
    key = ", ".join(_SPANISH.get(name, name) for name in names)
    return f"{key} de {owner}".replace(" de el ", " del ") if owner else key


def in_spanish(dotted: str) -> str:
    """A key such as ``bars.web.spacing``, or a word that one holds."""
    parts = dotted.split(".")
    return ", ".join(_SPANISH.get(part, part) for part in parts) if parts[0] in _SPANISH else dotted
