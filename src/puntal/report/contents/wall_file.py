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
    r"\b(?:(?:wall|segments|concrete|steel|bars|ties|loading|protocol|analysis)(?:\.\w+)*|true|false|offsets|secant"
    r"|cyclic|pushover|path)\b"
)


def note_in_spanish(note: str) -> str:
    """A Spanish note, with the keys and words that it quotes."""
    return _IN_A_NOTE.sub(lambda found: f"«{in_spanish(found[0])}»" if "." in found[0] else in_spanish(found[0]), note)


def in_spanish(dotted: str) -> str:
    """A key such as ``bars.web.spacing``, or a word that one holds."""
    parts = dotted.split(".")
    return ", ".join(_SPANISH.get(part, part) for part in parts) if parts[0] in _SPANISH else dotted
