"""How the published and the refitted constants predict the tests."""

from typing import TYPE_CHECKING

from puntal.core.style import Style
from puntal.core.text import Language, Text
from puntal.core.units import System
from puntal.drawing.chart import Axis, Chart, Points, Rule
from puntal.drawing.palette import nth_colour
from puntal.drawing.plotting import sheet
from puntal.evidence.calibration import Fit
from puntal.evidence.calibration.record import BY_FIT, BY_PUBLISHED
from puntal.evidence.validation.plots import MEASURED, RATIO, summary
from puntal.members import KINDS

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TITLES = {
    "published": BY_PUBLISHED,
    "fitted": BY_FIT,
    "left_out": Text("refitted, on the tests left out", "reajustadas, en los ensayos excluidos"),
}


def calibration_figure(fit: Fit, lang: Language = "en", units: System = "si") -> "Figure":
    style, kind, used = Style(lang, units), KINDS[fit.calibration.member], fit.fold > 0
    x = fit.measured[used] / kind.strength_dimension.scale(units)
    label, wide = style.header(MEASURED, kind.strength_dimension), x.max() >= 30 * x.min()
    across = Axis(label, start=x.min() / 1.25, end=x.max() * 1.25, log=True) if wide else Axis(label)
    panels = []
    for index, (name, what) in enumerate(_TITLES.items()):
        tests = Points(x, getattr(fit, name)[used] / fit.measured[used], nth_colour(index), fill="faint")
        title = f"{style(what)}\n{summary(getattr(fit.calibration, name), style)}"
        panels.append(Chart([tests, Rule(1)], across, Axis("" if index else style(RATIO), shared=True), title))
    return sheet(panels, (11, 4), f"{fit.calibration.name} · {style(kind.label)}")
