"""Finite-element analysis of a concrete wall under axial load and a lateral protocol."""

from puntal.fem.analysis import Progress
from puntal.fem.fit import Fit, fit
from puntal.fem.history import Cycle
from puntal.fem.model import WallModel
from puntal.fem.response import Frame
from puntal.fem.results import Event, Simulation
from puntal.simulation.analyses import AnyWall, Record, mesh_study, simulate
from puntal.simulation.gallery import figures
from puntal.simulation.outcome import WallOutcome, run_wall
from puntal.simulation.runs import PICTURES, STUDY, prepare_run, read_run, summary
from puntal.simulation.saving import save_run, save_study
from puntal.simulation.table_walls import read_row
from puntal.simulation.wall_file import bundled_walls, parse_wall, read_wall, wall_template, write_wall_template

__all__ = [
    "PICTURES",
    "STUDY",
    "AnyWall",
    "Cycle",
    "Event",
    "Fit",
    "Frame",
    "Progress",
    "Record",
    "Simulation",
    "WallModel",
    "WallOutcome",
    "bundled_walls",
    "figures",
    "fit",
    "mesh_study",
    "parse_wall",
    "prepare_run",
    "read_row",
    "read_run",
    "read_wall",
    "run_wall",
    "save_run",
    "save_study",
    "simulate",
    "summary",
    "wall_template",
    "write_wall_template",
]  # fmt: skip
