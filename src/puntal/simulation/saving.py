"""Writing a simulation's whole folder: its tables, its plots and its ParaView series."""

import os
from collections.abc import Sequence
from pathlib import Path

from puntal.core.folders import replacing
from puntal.core.style import Style
from puntal.core.text import Language
from puntal.core.units import System
from puntal.fem.results import Simulation
from puntal.simulation import paraview, runs
from puntal.simulation.gallery import sheets
from puntal.simulation.plots import mesh_study_sheet


def save_run(
    run: Simulation,
    folder: str | os.PathLike[str],
    lang: Language = "en",
    units: System = "si",
    *,
    pictures: bool = True,
) -> None:
    """Write the folder that ``puntal simulate`` does, in place of an earlier run's. ``read_run`` opens it again.

    Without ``pictures`` it has no plots and no ParaView series.
    """
    save_runs([run], Path(folder), lang, units, pictures)


def save_runs(
    study: Sequence[Simulation], folder: Path, lang: Language, units: System, pictures: bool, compared: bool = False
) -> None:
    """The first run's files, with the mesh study's if the runs are to be ``compared``: all of them, or none."""
    runs.prepare_run(folder)
    with replacing(folder, runs.files_in) as scratch:
        runs.write_run(study[0], scratch, lang, units)
        if pictures:
            for name, sheet in sheets(study[0], lang, units):
                sheet.save_png(scratch / f"{name}.png", Style(lang, units))
            paraview.write_series(study[0], scratch)
        if compared:
            save_study(study, scratch, lang, units, pictures)


def save_study(study: Sequence[Simulation], folder: Path, lang: Language, units: System, pictures: bool) -> None:
    runs.write_study(study, folder / runs.STUDY[0], units)
    if pictures:
        mesh_study_sheet(study, lang, units).save_png(folder / runs.STUDY[1], Style(lang, units))
