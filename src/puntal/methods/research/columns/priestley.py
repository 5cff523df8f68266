"""Priestley and co-workers: concrete, a truss at 30 degrees, and the axial load along a diagonal strut."""

import numpy as np

from puntal.core import clauses
from puntal.core.arrays import Values
from puntal.core.text import Text
from puntal.core.units import ANGLE, FORCE, LENGTH, NUMBER
from puntal.members import Column
from puntal.methods.registry import Source, method
from puntal.methods.shapes import Shape
from puntal.methods.shared import columns as col
from puntal.methods.shared import labels
from puntal.methods.shared.sources import AS_IN_OLAYA
from puntal.methods.sheet import Capacity, Sheet

_NEUTRAL_AXIS = Text(
    "the compression zone is estimated as (0.20 + 0.65 axial_ratio) depth",
    "la zona comprimida se estima como (0.20 + 0.65 N / (fc Ag)) h",
)
_HOOPS = Text("the hoops count π/4 of two straight legs", "los aros cuentan π/4 de dos ramas rectas")
_TRUSS_DEPTH = Text("the truss's depth", "peralte de la celosía")


@method(
    "priestley-1994",
    Column,
    source=Source(
        "Priestley et al. (1994)",
        AS_IN_OLAYA(work="Priestley, Verma and Xiao (1994). Seismic shear strength of reinforced concrete columns"),
    ),
    summary=Text("Concrete, a 30° truss and a diagonal strut", "Concreto, celosía a 30° y puntal diagonal"),
    needs=("rho_t", "cover", "tie_diameter"),
    valid=col.TESTED,
    shapes=(Shape.CIRCULAR,),
)
def strength_1994(c: Column, show: Sheet) -> Capacity:
    a_g, mu = col.gross_area(c, show), col.ductility(c, show)
    k_d = show("k_d", clauses.eq("2.2"), np.clip(0.29 - 0.095 * (mu - 2), 0.1, 0.29), NUMBER, labels.DUCTILITY_FACTOR)
    v_c = show("V_c", clauses.eq("2.2"), k_d * np.sqrt(c.fc) * 0.8 * a_g, FORCE, col.CONCRETE, part="concrete")
    core = show("h′", clauses.eq("2.3"), c.depth - 2 * c.cover - c.tie_diameter, LENGTH, _TRUSS_DEPTH)
    return _with_truss_and_strut(c, show, v_c, core, _compression_depth(c, show))


@method(
    "priestley-2007",
    Column,
    source=Source(
        "Priestley et al. (2007)",
        AS_IN_OLAYA(work="Priestley, Calvi and Kowalsky (2007). Displacement-based seismic design of structures"),
    ),
    summary=Text(
        "priestley-1994 with the aspect ratio, the longitudinal steel and a shorter truss",
        "priestley-1994 con la esbeltez, el acero longitudinal y una celosía más corta",
    ),
    needs=("rho_t", "rho_l", "cover", "tie_diameter"),
    valid=col.TESTED_BRITTLE,
    shapes=(Shape.CIRCULAR,),
)
def strength_2007(c: Column, show: Sheet) -> Capacity:
    a_g, zone = col.gross_area(c, show), _compression_depth(c, show)
    label = Text("factor for the aspect ratio", "factor por esbeltez")
    alpha = show("α", clauses.eq("2.14"), np.clip(3 - c.shear_span / c.depth, 1, 1.5), NUMBER, label)
    label = Text("factor for the longitudinal steel", "factor por acero longitudinal")
    beta = show("β", clauses.eq("2.14"), np.minimum(0.5 + 20 * c.rho_l, 1), NUMBER, label)
    v_c = show(
        "V_c", clauses.eq("2.14"), alpha * beta * 0.29 * np.sqrt(c.fc) * 0.8 * a_g, FORCE, col.CONCRETE, part="concrete"
    )
    cracked = show(
        "h′", clauses.eq("2.15"), np.maximum(c.depth - zone - c.cover - c.tie_diameter / 2, 0), LENGTH, _TRUSS_DEPTH
    )
    return _with_truss_and_strut(c, show, v_c, cracked, zone)


def _compression_depth(c: Column, show: Sheet) -> Values:
    show.note(True, _NEUTRAL_AXIS)
    return show("c", "", np.minimum(0.2 + 0.65 * c.axial_ratio, 1) * c.depth, LENGTH, col.COMPRESSION_DEPTH)


def _with_truss_and_strut(c: Column, show: Sheet, v_c: Values, truss_depth: Values, zone: Values) -> Capacity:
    theta = show("θ", "", np.pi / 6, ANGLE, col.CRACK_ANGLE)
    col.flag_round(c, show, _HOOPS)
    if c.is_circular.any():
        label = Text("a hoop pulls along the shear with π/4 of its force", "un aro aporta al corte π/4 de su fuerza")
        truss_depth = show("h′_e", "", np.where(c.is_circular, np.pi / 4, 1.0) * truss_depth, LENGTH, label)
    v_s = show(
        "V_s",
        clauses.eq("2.3"),
        c.rho_t * c.width * c.fy_t * truss_depth / np.tan(theta),
        FORCE,
        col.TIES,
        part="steel",
    )
    v_a = show(
        "V_N", clauses.eq("2.4"), c.axial_load * (c.depth - zone) / (2 * c.shear_span), FORCE, col.STRUT, part="axial"
    )
    return col.with_mode(c, show, show("V_n", clauses.eq("2.1"), v_c + v_s + v_a, FORCE, col.NOMINAL))
