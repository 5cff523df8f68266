"""Which plots a finite-element run gets."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from puntal.core.text import Language
from puntal.core.units import System
from puntal.drawing.sheets import ChartSheet
from puntal.fem.model import layout_of
from puntal.fem.results import Simulation
from puntal.simulation import plots, wall_drawings

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def figures(run: Simulation, lang: Language = "en", units: System = "si") -> Iterator[tuple[str, "Figure"]]:
    """The name and the Matplotlib figure of each plot that suits this run, made one at a time."""
    for name, sheet in sheets(run, lang, units):
        yield name, sheet.figure()


def sheets(run: Simulation, lang: Language, units: System) -> Iterator[tuple[str, ChartSheet]]:
    yield "hysteresis", plots.hysteresis_sheet(run, lang, units)
    if run.cycles:
        yield "cycles", plots.cycles_sheet(run, lang, units)
    yield "cracks", wall_drawings.cracks_sheet(run, lang, units)
    yield "bars", wall_drawings.bars_sheet(run, lang, units)
    if layout_of(run.model).settings.layers > 1:
        yield "out-of-plane", plots.out_of_plane_sheet(run, lang, units)
        yield "deformed", wall_drawings.deformed_sheet(run, lang, units)
