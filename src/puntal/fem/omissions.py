"""What it means for a simulation that a wall's field is listed as ``not_modelled``."""

from collections.abc import Sequence

from puntal.core.text import Text

CAUTION = "caution"
"""The code of a note on the input that is also shown as a warning with the results."""

_UNSAFE = Text("{name} is not modelled: {why}", "{name} no se modela: {why}", code=CAUTION)
_HARMLESS = Text("not used in the simulation: {names}", "no se usan en la simulación: {names}")
_NO_FIELD = {"lap_slip": Text("slip of the laps (lap_slip)", "el deslizamiento de los traslapos (lap_slip)")}
_CONSEQUENCES = {
    "lap_in_hinge": Text(
        "the bars are continuous, and a real lap may slip, or gather the damage and fail sooner",
        "las barras son continuas, y un traslapo real puede deslizar, o concentrar el daño y fallar antes",
    ),
    "lap_slip": Text(
        "the laps have an assumed length and never slip, and a short or unconfined one may fail much sooner",
        "los traslapos tienen una longitud supuesta y no deslizan, y uno corto o sin confinar puede fallar mucho antes",
    ),
    "lightweight": Text(
        "the concrete is of normal weight, so it is stiffer and tougher than the real one",
        "el concreto es de peso normal, así que es más rígido y tenaz que el real",
    ),
    "total_height": Text(
        "the wall ends at its height, and the storeys above count only through the axial load and the shear span",
        "el modelo solo abarca height, y los pisos superiores solo cuentan por la carga axial y la luz de corte",
    ),
    "confined_boundary": Text(
        "the ends are unconfined; give their ties", "los bordes quedan sin confinar; indique sus estribos"
    ),
    "ties": Text(
        "they need a diameter, a spacing, two legs or more, and boundary bars to go around",
        "requieren diámetro, separación, dos ramas o más y barras de borde que rodear",
    ),
}


def omission_notes(names: Sequence[str]) -> list[Text]:
    notes = [
        _UNSAFE(name=_NO_FIELD.get(name, name), why=_CONSEQUENCES[name]) for name in names if name in _CONSEQUENCES
    ]
    others = [name for name in names if name not in _CONSEQUENCES]
    return notes + ([_HARMLESS(names=", ".join(others))] if others else [])
