"""Walls. DES is a special wall, DMO an intermediate one and DMI an ordinary one."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from puntal.checks.concrete.frame_rules import Limit, Materials
from puntal.checks.concrete.walls.every import UNCHECKED, by_class, check_walls
from puntal.checks.concrete.walls.loaded import LoadedWalls
from puntal.checks.concrete.walls.materials import as_advice
from puntal.checks.concrete.walls.rules import BoundaryRules, WallClass
from puntal.checks.nsr_10 import CODE
from puntal.checks.nsr_10.frames import SEISMIC_MATERIALS, SHEAR
from puntal.checks.nsr_10.thin_walls import check_thin_walls
from puntal.checks.verdicts import Finding
from puntal.core.arrays import Values
from puntal.core.text import Text
from puntal.core.units import FORCE
from puntal.members import Wall
from puntal.methods.codes.aci318.column_shear import MOST_ROOT
from puntal.methods.codes.aci318.common import lightweight_factor
from puntal.methods.codes.aci318.wall_shear import WallShear, horizontal_stress
from puntal.methods.sheet import CONCRETE_SHARE, SHEAR_STRENGTH, STEEL_SHARE, UPPER_LIMIT, Sheet

# Its numbers for the clauses of ACI 318-25 that say the same.
_cite = {
    "11.5.4, 18.10.4.1": "C.21.9.4.1", "11.5.4.2, 18.10.4.4": "C.21.9.4.4", "18.10.4.1": "C.21.9.4.1",
    "18.10.4.3": "C.21.9.4.3", "18.10.4.4": "C.21.9.4.4", "18.10.5.2": "C.21.9.5.2", "18.10.6.2": "C.21.9.6.2",
    "18.10.6.3": "C.21.9.6.3", "19.2.4": "C.8.6.1", "20.2.2.4": "C.11.4.2", "21.2.1": "C.9.3.2.3",
    "21.2.4.1": "C.9.3.4", "22.9.4": "C.11.6.4", "22.9.4.2": "C.11.6.4", "22.9.4.4": "C.11.6.5",
}.__getitem__  # fmt: skip
_DMI = {
    "shear": "C.11.9", "shear-3": "C.11.9.1, C.11.2", "sliding": "C.11.6", "vertical-steel": "C.14.3.2, C.11.9.9.4",
    "horizontal-steel": "C.14.3.3, C.11.9.9.2", "curtains": "C.14.3.4", "vertical-bar-spacing": "C.14.3.5, C.11.9.9.5",
    "horizontal-bar-spacing": "C.14.3.5, C.11.9.9.3", "web-ties": "C.14.3.6", "thickness": "C.14.5.3.1",
}  # fmt: skip
_SEISMIC = _DMI | {
    "shear": "C.21.9.4", "vertical-steel": "C.14.3.2, C.21.9.2.1", "horizontal-steel": "C.14.3.3, C.21.9.2.1",
    "curtains": "C.14.3.4, C.21.9.2.3", "vertical-bar-spacing": "C.14.3.5, C.21.9.2.1",
    "horizontal-bar-spacing": "C.14.3.5, C.21.9.2.1", "boundary-length": "C.21.9.6.4", "boundary-ties": "C.21.9.6.5",
    "wall-pier": "C.21.9.8",
}  # fmt: skip
_HOOPS = ("boundary-hoops", "hoop-spacing", "hoop-leg-spacing")
_DES = _SEISMIC | dict.fromkeys(_HOOPS, "C.21.9.6.4")
_DES |= {"boundary-elements": "C.21.9.6.2, C.21.9.6.3", "joint-surface": "C.21.9.9"}
_DMO = _SEISMIC | dict.fromkeys(_HOOPS, "C.21.4.4.3") | {"boundary-elements": "C.21.4.4.1, C.21.4.4.2"}
_SYSTEM = Text("the systems and heights that Title A allows", "los sistemas y alturas que permite el Título A")


def _ordinary_shear(w: Wall, show: Sheet, area: Values, gross_area: Values, load: Values) -> WallShear:
    """C.11.9, with d = 0.8 lw and the simpler Vc."""
    root, effective = np.minimum(np.sqrt(w.fc), MOST_ROOT), 0.8 * area
    stress = 0.17 * lightweight_factor(w, show, "C.8.6.1") * root
    if np.any(load < 0):
        stress = stress * np.clip(1 + 0.29 * load / gross_area, 0, 1)
    v_c = show("V_c", "C.11.9.5", stress * effective, FORCE, CONCRETE_SHARE)
    fy = horizontal_stress(w, show, 8, False, "C.11.4.2")
    v_s = show("V_s", "C.11.9.9.1", w.rho_h * fy * effective, FORCE, STEEL_SHARE)
    limit = show("V_max", "C.11.9.3", 0.83 * root * effective, FORCE, UPPER_LIMIT)
    return WallShear(v_c, v_s, limit, show("V_n", "C.11.9.2", np.minimum(v_c + v_s, limit), FORCE, SHEAR_STRENGTH))


def _check(walls: LoadedWalls) -> Iterator[Finding]:
    yield from check_walls(walls)
    if walls.rules is CLASSES["special"]:
        yield from map(as_advice, check_thin_walls(walls))


CLASSES = {
    "special": WallClass(_DES, SEISMIC_MATERIALS, SHEAR, _cite, BoundaryRules(0.007, 1.0, (0.2, 0.15), 0.09, 700.0)),
    "intermediate": WallClass(
        _DMO,
        SEISMIC_MATERIALS,
        SHEAR,
        _cite,
        BoundaryRules(0.0035, 1.0, (0.3, 0.22), 0.06, 700.0, intermediate_spacing=True),
    ),
    "ordinary": WallClass(_DMI, Materials(Limit("C.1.1.1", 17.0)), SHEAR, _cite, own_shear=_ordinary_shear),
}
CODE.checks(Wall, (*UNCHECKED, _SYSTEM))(partial(by_class, classes=CLASSES, check=_check))
