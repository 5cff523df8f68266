"""Charts in a row under a title, as a Matplotlib figure or as an image."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from puntal.core.files import atomic
from puntal.core.style import Style
from puntal.drawing.chart import Chart, Solid
from puntal.drawing.plotting import save_figures, sheet
from puntal.drawing.svg import Point, Svg, text_width
from puntal.drawing.to_svg import ChartPage, Legend, colour_bar
from puntal.drawing.typesetting import as_png, in_bundled_fonts

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PIXELS, _DOTS = 96, 130  # to an inch: of SVG, and of the image
_MARGINS = 80  # pixels of a panel's width that are not between its axes
_LINE = 16


@dataclass(frozen=True)
class ChartSheet:
    panels: Sequence[Chart | Solid]
    inches: Point
    title: str = ""
    widths: Sequence[float] | None = None
    """The proportions of the panels' widths."""

    def figure(self) -> "Figure":
        return sheet(self.panels, self.inches, self.title, widths=self.widths)

    def save_png(self, path: Path, style: Style) -> None:
        """Flat charts go through SVG, in a tenth of the time that Matplotlib takes to load and draw them."""
        charts = [panel for panel in self.panels if isinstance(panel, Chart)]
        # In SVG, one letter that no font has would turn its whole line into boxes.
        if len(charts) < len(self.panels) or not in_bundled_fonts(self.title):
            save_figures([self.figure()], path)
            return
        with atomic(path) as scratch:
            scratch.write_bytes(as_png([self._svg(charts, style)], _DOTS)[0])

    def _svg(self, charts: Sequence[Chart], style: Style) -> str:
        """The charts share one colour bar and one legend, below them."""
        width, height = (_PIXELS * side for side in self.inches)
        pages = self._pages(charts, style, width, height)
        used = sum(page.width for page in pages)
        whole, top = Svg(max(width, used), self.title), 4.0
        for paragraph in self.title.splitlines():
            for line in textwrap.wrap(paragraph, int(whole.width / text_width("m") / 1.15)):
                top += _LINE
                whole.text((whole.width / 2, top), line, bold=True)
        left, top = (whole.width - used) / 2, top + 6
        for page in pages:
            whole.inset(page.finished(), (left, top))
            left += page.width
        bottom = top + max(page.height for page in pages)
        if scale := next((chart.colours for chart in charts if chart.colours), None):
            bottom = colour_bar(whole, scale, style, bottom)
        entries = [(words, chart.marks[index]) for chart in charts for index, words in chart.legend_entries().items()]
        if not entries:
            return whole.markup(bottom + 4)
        legend = Legend(whole, bottom + _LINE)
        for words, mark in entries:
            legend.add(words, mark)
        return legend.finished()

    def _pages(self, charts: Sequence[Chart], style: Style, width: float, height: float) -> list[ChartPage]:
        shares = self.widths or [1.0] * len(charts)
        room = max(width - _MARGINS * len(charts), width / 2) / sum(shares)
        bare = [replace(chart, colours=None, legend="none") for chart in charts]
        widths = [_MARGINS + room * share for share in shares]
        pages = [ChartPage(chart, style, (wide, height)) for chart, wide in zip(bare, widths, strict=True)]
        if not all(chart.to_scale for chart in charts):
            return pages
        # Charts drawn to scale all take the smallest scale, and only the width that it needs.
        least = min(pages, key=lambda page: page.height)
        scale = (least.right - least.left) / (least.x.end - least.x.start)
        sizes = [(_MARGINS + scale * (page.x.end - page.x.start), least.height) for page in pages]
        return [ChartPage(chart, style, size) for chart, size in zip(bare, sizes, strict=True)]
