"""A curve as the few points that a hinge or a spring takes."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import polars as pl

from puntal.assessment.evaluation import within_code_limits
from puntal.core.arrays import Array, Indices
from puntal.core.text import Amount, PuntalError, Text
from puntal.core.units import LENGTH
from puntal.export.curves import Traced, notes_cell
from puntal.methods.curves import DISPLACEMENT, DRIFT, Curve
from puntal.tables.wording import Wording

_LETTERS = "ABCDE"
_CANDIDATES = 40
_TOO_FEW = Text("most is {most}; expected 3 or more points", "`most` es {most}; se esperan 3 puntos o más")
_REDUCED = Text(
    "reduced to {count} points, which keep the peak and stay within {error} % of it from the whole curve",
    "reducida a {count} puntos, que conservan el máximo y difieren de la curva completa hasta {error} % de este",
)
_CRACKED = Text(
    "the first line runs straight to yield, with the cracked stiffness, and so passes under the cracking point",
    "el primer tramo va recto a la fluencia, con la rigidez agrietada, así que pasa bajo el punto de agrietamiento",
)
_SHEAR_ALONE = Text(
    "these points describe shear alone; flexure needs its own hinge, which yields at {load}",
    "estos puntos describen solo el corte; la flexión requiere su propia rótula, que fluye con {load}",
)


class Hinge(NamedTuple):
    """Points of a curve, from the origin, in its units. Nothing is left past the last."""

    displacement: Array
    force: Array
    error: float
    """The greatest gap between the curve and the lines through these points, over the peak."""


def hinge_points(curve: Curve, most: int = 5, *, exact: bool = False) -> Hinge:
    """At most ``most`` of a curve's points, with the origin, the peak and the end, that keep the greatest gap least.

    With ``exact``, a curve that has fewer gets the rest on its last line. One that leaves out a code's limit is first
    traced again with it.
    """
    hinge = _reduced(curve, most)
    return _padded(hinge, most) if exact else hinge


def _reduced(curve: Curve, most: int) -> Hinge:
    if most < 3:
        raise PuntalError(_TOO_FEW(most=most))
    curve = within_code_limits(curve)
    if curve.skipped:
        return _past_skipped(curve, most)
    x, y = np.maximum.accumulate(curve.displacement), curve.force
    if y[-1] == 0 and x[-1] == x[-2]:  # a hinge already drops to zero after its last point
        x, y = x[:-1], y[:-1]
    if len(x) <= most:
        return Hinge(x, y, 0.0)
    # A lightly reinforced wall carries most as it cracks, and has a second peak that is its strength.
    peaks = [int(y.argmax()), min(curve.events.get("peak", 0), len(x) - 1)][: most - 2]
    kept, gap = _best_corners(x, y, peaks, most)
    return Hinge(x[kept], y[kept], gap / y.max())


def _past_skipped(curve: Curve, most: int) -> Hinge:
    x, y = (np.delete(values, curve.skipped) for values in (curve.displacement, curve.force))
    hinge = _reduced(Curve(x, y, curve.drift_length), most)
    gap = np.abs(np.interp(curve.displacement, hinge.displacement, hinge.force) - curve.force).max()
    return hinge._replace(error=float(gap / y.max()))


def hinge_notes(curve: Curve, hinge: Hinge) -> list[Text]:
    notes = list(curve.messages)
    if hinge.error > 1e-9:
        notes.append(_REDUCED(count=len(hinge.force), error=f"{np.ceil(1000 * hinge.error) / 10:.1f}"))
    if curve.events.get("cracking") in curve.skipped:
        notes.append(_CRACKED)
    if np.isfinite(curve.flexure):
        notes.append(_SHEAR_ALONE(load=Amount(curve.flexure, curve.dimension)))
    return notes


def hinges_frame(traced: Sequence[Traced], wording: Wording) -> pl.DataFrame:
    """Points A to E of each curve, as frame programs ask for them. A curve's notes stand on its first row."""
    frame = pl.concat([_rows(entry, entry.curve, wording) for entry in traced if entry.curve], how="diagonal")
    return frame.select(pl.exclude(wording.header("notes")), wording.header("notes"))


def _padded(hinge: Hinge, count: int) -> Hinge:
    """The second point stays where it is, since programs take it as yield."""
    last = len(hinge.force) - 1
    start = max(last - 1, 1)
    places = np.concatenate([np.arange(start), np.linspace(start, last, count - start)], dtype=float)
    x, y = (np.interp(places, np.arange(last + 1), values) for values in (hinge.displacement, hinge.force))
    return Hinge(x, y, hinge.error)


def _rows(entry: Traced, curve: Curve, wording: Wording) -> pl.DataFrame:
    hinge, units = hinge_points(curve, len(_LETTERS), exact=True), wording.units
    x, count = hinge.displacement / LENGTH.scale(units), len(hinge.force)
    load, length = wording.key(curve.load_label), wording.key(Text("drift_length", "longitud"))
    notes = notes_cell(curve, hinge_notes(curve, hinge), wording)
    return pl.DataFrame(
        {
            "id": entry.id,
            wording.header("member"): entry.member,
            wording.header("method"): curve.method,
            wording.key(Text("point", "punto")): list(_LETTERS[:count]),
            LENGTH.header(wording.key(DISPLACEMENT), units): x,
            curve.dimension.header(load, units): hinge.force / curve.dimension.scale(units),
            wording.key(DRIFT): 100 * hinge.displacement / curve.drift_length,
            wording.key(Text("over_peak", "sobre el máximo")): hinge.force / hinge.force.max(),
            LENGTH.header(wording.key(Text("past_B", "desde B")), units): np.maximum(x - x[1], 0),
            LENGTH.header(length, units): curve.drift_length / LENGTH.scale(units),
            wording.header("notes"): pl.Series([notes] + [None] * (count - 1), dtype=pl.String),
        }
    )


def _best_corners(x: Array, y: Array, peaks: Sequence[int], most: int) -> tuple[Indices, float]:
    """The points from the origin to the end, including all ``peaks``, that make the largest gap smallest."""
    nodes = _candidates(x, y, peaks)
    start, end, point = nodes[:, None, None], nodes[None, :, None], np.arange(len(x))
    run = x[end] - x[start]
    chord = y[start] + (y[end] - y[start]) * (x - x[start]) / np.where(run > 0, run, 1)
    gaps = np.where((point > start) & (point < end) & (run > 0), np.abs(chord - y), 0).max(axis=2)
    gaps[((end <= start) | ((start < peaks) & (end > peaks))).any(axis=2)] = np.inf

    worst, paths = gaps[0], [[0, node] for node in range(len(nodes))]
    for _ in range(most - 2):
        through = np.maximum(worst[:, None], gaps)
        before, better = through.argmin(axis=0), through.min(axis=0) < worst
        paths = [[*paths[before[node]], node] if better[node] else paths[node] for node in range(len(nodes))]
        worst = np.minimum(worst, through.min(axis=0))
    return nodes[paths[-1]], float(worst[-1])


def _candidates(x: Array, y: Array, peaks: Sequence[int]) -> Indices:
    """The points that matter most, each being the farthest from the lines through the earlier ones."""
    upright = np.flatnonzero(np.diff(x) == 0)[:_CANDIDATES]
    nodes = np.unique([0, *peaks, *upright, *(upright + 1), len(x) - 1])
    for _ in range(_CANDIDATES):
        gaps = np.abs(np.interp(x, x[nodes], y[nodes]) - y)
        gaps[nodes] = 0
        nodes = np.union1d(nodes, gaps.argmax())
    return nodes
