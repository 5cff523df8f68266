"""A study's trends, its sensitivities and the distribution of its results."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
import polars as pl

from puntal.core.text import Text, figure
from puntal.drawing.chart import DASHED, Axis, Chart, Line, Mark, Points, Polygons, Rule, rectangles
from puntal.drawing.palette import COLOURS, nth_colour
from puntal.drawing.plotting import sheet
from puntal.studies.summary import Summary

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TITLE = Text("{count} cases · {methods}", "{count} casos · {methods}")
_MISSING = Text(
    " · {count} {count:row without a number is|rows without a number are} not drawn",
    " · no se dibuja{count:|n} {count} fila{count:|s} sin número",
)
_BAND = Text("mean, and 5 to 95 % of the cases", "media, y del 5 al 95 % de los casos")
_VARIANCE = Text("variance explained by each field alone [%]", "varianza que explica cada campo por sí solo [%]")
_BELOW = Text("cases below [%]", "casos por debajo [%]")
_STRENGTH = Text("strength", "resistencia")
_DASHES = ("", DASHED, "1 2", "6 2 1 2")  # to tell lines apart once the colours repeat


def sweep_figure(summary: Summary) -> "Figure":
    study, lang, samples = summary.job.study, summary.job.wording.lang, dict(summary.samples())
    response = summary.response.replace("strength", _STRENGTH.render(lang))
    panels = [_trend(summary, name, samples, response) for name in study.variables]
    if len(study.variables) > 1:
        panels.append(_sensitivities(summary))
    if study.random or not study.variables:
        panels.append(_distribution(summary, samples, response))
    if len(samples) > 1:
        panels[0] = replace(panels[0], legend="below")
    methods = next(iter(samples)) if len(samples) == 1 else Text("{n} methods", "{n} métodos")(n=len(samples))
    title = _TITLE(count=len(summary), methods=methods).render(lang)
    if missing := int(summary.fractiles([]).to_series(3).sum()):
        title += _MISSING(count=missing).render(lang)
    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    return sheet(panels, (max(7.5, 4 * columns), 0.8 + 3.4 * math.ceil(len(panels) / columns)), title, columns=columns)


def _trend(summary: Summary, name: str, samples: dict[str, pl.DataFrame], response: str) -> Chart:
    """A line for each method or, in a grid of two fields, for each value of the other field."""
    study, legend = summary.job.study, ""
    others = [other for other in study.variables if other != name]
    if len(samples) == len(others) == 1 and not study.random and len(study.axes[others[0]]) <= len(COLOURS):
        legend, sample = summary.job.header(others[0]), next(iter(samples.values()))
        parts = sample.sort(legend).partition_by(legend)
        samples = {figure(value) if isinstance(value := part[legend][0], float) else value: part for part in parts}
    banded, choices, marks = bool(others) and not legend, dict[str, int](), list[Mark]()
    for index, (label, sample) in enumerate(samples.items()):
        if not (levels := list(summary.levels(name, sample))):
            continue
        x = np.array([choices.setdefault(at, len(choices)) if isinstance(at, str) else at for at, _ in levels])
        colour, mean = nth_colour(index), [y.mean() for _, y in levels]
        if banded:
            low, high = np.transpose([np.quantile(y, [0.05, 0.95]) for _, y in levels])
            outline = np.column_stack([np.r_[x, x[::-1]], np.r_[low, high[::-1]]])
            band = rectangles(x - 0.06, x + 0.06, low, high) if choices else outline[None]
            marks.append(Polygons(band, colour, opacity=0.15))
        if not choices:
            marks.append(Line(x, mean, colour, 2, _DASHES[index // len(COLOURS) % len(_DASHES)], str(label)))
        if choices or len(x) < 30:
            marks.append(Points(x, mean, colour, 8 if choices else 6, label=str(label) if choices else ""))
    header = summary.job.header(name)
    return Chart(
        marks,
        Axis.of_names(list(choices), header) if choices else Axis(header),
        Axis(response, shared=True),
        _BAND.render(summary.job.wording.lang) if banded else "",
        legend="inside" if legend else "none",
        legend_title=legend,
    )


def _sensitivities(summary: Summary) -> Chart:
    names = summary.job.study.variables
    shares = summary.sensitivities().to_series(2).fill_null(0).to_numpy().reshape(-1, len(names))
    edges = np.arange(len(names)) + np.linspace(-0.4, 0.4, len(shares) + 1)[:, None]
    bars = [Polygons(rectangles(0, own, edges[k], edges[k + 1]), nth_colour(k)) for k, own in enumerate(shares)]
    return Chart(bars, Axis(_VARIANCE.render(summary.job.wording.lang), start=0), Axis.of_names(names, downwards=True))


def _distribution(summary: Summary, samples: dict[str, pl.DataFrame], response: str) -> Chart:
    shares = np.linspace(0.001, 0.999, 500)
    marks: list[Mark] = [Rule(share, width=0.8, dash=DASHED) for share in (5, 50, 95)]
    for index, (method, sample) in enumerate(samples.items()):
        if sample.height:
            x = np.quantile(sample[summary.response].to_numpy(), shares)
            marks.append(Line(x, 100 * shares, nth_colour(index), 2, label=method))
    below = Axis(_BELOW.render(summary.job.wording.lang), ticks={share: str(share) for share in (5, 25, 50, 75, 95)})
    return Chart(marks, Axis(response), below, legend="none")
