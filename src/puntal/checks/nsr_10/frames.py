"""Columns, joints, corbels and deep beams. DES is a special frame, DMO an intermediate one and DMI an ordinary one."""

from functools import partial

import numpy as np

from puntal.checks.concrete import frames_left_out as left_out
from puntal.checks.concrete.column_shear import DesignShear, OneWayShear
from puntal.checks.concrete.columns import check_columns
from puntal.checks.concrete.frame_rules import ColumnClass, ColumnRules, Limit, Materials, MiddleSpacing
from puntal.checks.concrete.hoops import HoopArea, HoopRules, HoopSpacing
from puntal.checks.concrete.joints import JointRules, check_joints
from puntal.checks.concrete.short_spans import check_corbels, check_deep_beams
from puntal.checks.nsr_10 import CODE
from puntal.core.text import Amount, Text
from puntal.core.units import LENGTH
from puntal.members import Column, Corbel, DeepBeam, Joint
from puntal.methods.codes.aci318.column_shear import concrete_share_2008
from puntal.methods.codes.aci318.edition_2008 import confinement_factor

SHEAR = OneWayShear(concrete_share_2008, "C.11.1.1", "C.11.4.7", "C.11.4.6", "C.11.4.5", "C.9.3.2.3", "C.9.3.4")
SPECIAL_SHEAR = DesignShear("C.21.6.5", probable=True, may_be_brittle=True)
SPECIAL_HOOPS = HoopRules(
    HoopSpacing("C.21.6.4.3", 1 / 4, (6, 6), by_legs=True), HoopArea("C.21.6.4.4", "C.21.6.4.2", 700.0)
)
_INTERMEDIATE_HOOPS = HoopRules(
    HoopSpacing("C.21.3.5.6", 1 / 3, (8, 8), of_tie=16),
    HoopArea("C.21.3.5.5, C.21.3.5.7", "C.21.3.5.8", 700.0, (0.2, 0.06), (0.45, 0.08), recipe_clause="C.21.3.5.9"),
)
# 210 kgf/cm² stands for 21 MPa on drawings.
SEISMIC_MATERIALS = Materials(Limit("C.21.1.4.2", 20.5), Limit("C.21.1.4.3", 35.0))
_THIN_TIES = Text(
    "ties of {size} are allowed only in a column that carries one or two floors",
    "los estribos de {size} solo se admiten en una columna que soporta uno o dos pisos",
)(size=Amount(6.0, LENGTH))

COLUMNS = ColumnRules(
    SHEAR,
    {
        "special": ColumnClass(
            SPECIAL_SHEAR,
            SEISMIC_MATERIALS,
            Limit("C.21.6.3.1", 0.04),
            SPECIAL_HOOPS,
            middle=MiddleSpacing("C.21.6.4.5", (6, 6)),
            least_side=Limit("C.21.6.1.1", 300.0),
            side_ratio=("C.21.6.1.2", lambda side: np.where(side <= 300, 0.35, np.where(side <= 500, 0.25, 0.2))),
            round_bars_clause="C.21.6.3.2",
            lap_clause="C.21.6.3.3",
        ),
        "intermediate": ColumnClass(
            DesignShear("C.21.3.3", may_be_brittle=True, least_overstrength=2),
            SEISMIC_MATERIALS,
            Limit("C.21.3.5.2", 0.04),
            _INTERMEDIATE_HOOPS,
            end_zone=500.0,
            middle=MiddleSpacing("C.21.3.5.11"),
            least_side=Limit("C.21.3.5.1", 250.0),
            lap_clause="C.21.3.5.3",
        ),
        "ordinary": ColumnClass(
            DesignShear("C.21.2.3", most_depths=5, least_overstrength=2),
            Materials(Limit("C.1.1.1", 17.0)),
            Limit("C.10.9.1", 0.04),
            thin_ties=_THIN_TIES,
        ),
    },
    lightweight_clause="C.8.6.1",
    tie_spacing_clause="C.7.10.5.2",
    tie_diameter=Limit("C.7.10.5.1", 12.0),
)
JOINTS = JointRules(
    partial(confinement_factor, reference="C.21.7.4.1"),
    strength_clause="C.21.7.4.1",
    bars_clause="C.21.7.2.1",
    demand_clause="C.21.7.2.1",
    factor_clause="C.9.3.4",
    lightweight_clause="C.21.7.4.2",
    depth_clause="C.21.7.2.3",
    bar_diameters=(20, 26, 20),
    materials=SEISMIC_MATERIALS,
    hoops=SPECIAL_HOOPS,
    strong_column={"special": "C.21.6.2.2", "intermediate": "C.21.3.6.2"},
)

# Its numbers for the clauses of ACI 318-25 that say the same.
_SHARED_CLAUSES = {"19.2.1.1": "C.1.1.1", "19.2.4": "C.8.6.1"}
_CORBEL_CLAUSES = _SHARED_CLAUSES | {
    "16.5.1.1": "C.11.8.1", "16.5.2": "C.11.8.3.2", "16.5.2, 16.5.4": "C.11.8.3",
    "16.5.2, 22.9.4.4": "C.11.8.3.2, C.11.6.5", "16.5.3": "C.11.8.3.4", "16.5.4": "C.11.8.3", "16.5.4.3": "C.11.8.3.4",
    "16.5.4.4, 16.5.5.1": "C.11.8.3.2, C.11.8.3.5", "16.5.4.5": "C.11.8.3.3", "16.5.5.1": "C.11.8.3.5",
    "16.5.5.1(c)": "C.11.8.5", "16.5.5.2": "C.11.8.4", "20.2.2.4": "C.11.6.6", "21.2.1": "C.11.8.3.1",
    "21.2.1(d)": "C.9.3.2.4", "22.2": "C.10.2", "22.8.3.2": "C.10.14.1", "22.9.4.2": "C.11.6.4.3",
}  # fmt: skip
_DEEP_BEAM_CLAUSES = _SHARED_CLAUSES | {
    "9.9.1": "C.11.7.1", "9.9.2.1, 23.4, 23.9": "C.11.7.3, C-A.3, C-A.5", "9.9.3.1": "C.11.7.4", "9.9.3.2": "C.10.7.3",
    "9.9.4.3": "C.11.7.4", "20.2.2.4": "C.9.4", "21.2.1": "C.9.3.2.6", "23.2.7": "C-A.2.5", "23.4.1": "C-A.3.1",
    "23.4.3": "C-A.3.2", "23.7.2": "C-A.4.1", "23.9.2": "C-A.5.2",
}  # fmt: skip

CODE.checks(Column, left_out.COLUMNS)(partial(check_columns, rules=COLUMNS))
CODE.checks(Joint, left_out.JOINTS)(partial(check_joints, rules=JOINTS))
CODE.checks(Corbel, left_out.CORBELS)(partial(check_corbels, cite=_CORBEL_CLAUSES.__getitem__))
CODE.checks(DeepBeam, left_out.DEEP_BEAMS)(partial(check_deep_beams, cite=_DEEP_BEAM_CLAUSES.__getitem__))
