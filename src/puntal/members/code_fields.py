"""Fields that only the codes read, shared by several members."""

from puntal.core.arrays import Values
from puntal.core.notes import Notes
from puntal.core.text import Text
from puntal.core.units import FORCE, MOMENT, NUMBER
from puntal.members import fields as f

_YES_NO: dict[str, tuple[str, ...]] = {
    "yes": ("y", "sí", "si", "s", "true", "verdadero", "1", "1.0"),
    "no": ("n", "false", "falso", "0", "0.0"),
}
_LIGHTWEIGHT = Text(
    "lightweight concrete: only aci318-19, aci318-25, and aci318-08 with its limits allow for it; other methods take "
    "it as of normal weight",
    "concreto liviano: solo lo consideran aci318-19, aci318-25 y aci318-08 con sus límites; los demás métodos lo "
    "toman como de peso normal",
)


def yes_or_no(en: str, es: str, aliases: str = "") -> f.Choice:
    return f.choice(f"yes if {en}", f"sí cuando {es}", _YES_NO, aliases)


def lightweight() -> f.Choice:
    aliases = "liviano, ligero, concreto liviano, concreto ligero, hormigón liviano, lightweight concrete"
    return yes_or_no("the concrete is lightweight", "el concreto es liviano", aliases)


def seismic_hooks() -> f.Choice:
    aliases = "ganchos sísmicos, gancho sísmico, ganchos a 135"
    return yes_or_no("the ties end in 135° hooks", "los estribos terminan en ganchos a 135°", aliases)


def lap_in_hinge(en: str, es: str) -> f.Choice:
    aliases = "traslapo en rótula, traslape en rótula, empalme en rótula, traslapo en la base, traslape en la base"
    return yes_or_no(en, es, aliases)


def interface(en: str, es: str) -> f.Choice:
    surfaces: dict[str, tuple[str, ...]] = {
        "monolithic": ("monolítica", "monolitica", "monolítico", "monolitico"),
        "roughened": ("rough", "rugosa", "rugoso"),
        "smooth": ("lisa", "liso"),
    }
    return f.choice(en, es, surfaces, "interfaz, superficie de contacto")


def shear_demand_3() -> f.Number:
    en, es = "the factored shear across the section, along its axis 3", "el cortante mayorado transversal, en el eje 3"
    return f.number(en, es, "V_u3", FORCE, "Vu3, cortante transversal, corte transversal", bounds=(-5e9, 5e9))


def moment_demand_2() -> f.Number:
    en, es = "the factored moment across the section, about its axis 2", "el momento mayorado transversal, en el eje 2"
    return f.number(en, es, "M_u2", MOMENT, "Mu2, momento transversal", bounds=(-5e14, 5e14))


def seismic_share() -> f.Number:
    en = "the part of the shear that the earthquake causes, from 0 to 1; all of it if blank"
    es = "la parte del cortante que causa el sismo, de 0 a 1; todo si está vacío"
    return f.number(en, es, "k_E", NUMBER, "fracción sísmica, parte sísmica", bounds=(0.0, 1.0))


def note_lightweight(given: Values, notes: Notes) -> None:
    notes.note(given == "yes", _LIGHTWEIGHT, "lightweight")
