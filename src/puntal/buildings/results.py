"""A building's checks as a table, and in a few sentences."""

from collections.abc import Iterator, Sequence

import numpy as np
import polars as pl

from puntal.buildings.governing import Checked, is_slender, worst_first
from puntal.buildings.out_of_plane import OUT_OF_PLANE
from puntal.buildings.places import listed
from puntal.buildings.shapes import SEVERAL_LEGS
from puntal.core.arrays import Indices, Mask
from puntal.core.notes import Status
from puntal.core.style import Style
from puntal.core.text import Text, as_text
from puntal.core.units import FORCE, LENGTH, MOMENT
from puntal.tables.results import results_frame
from puntal.tables.wording import Wording

LABELS = {
    "story": Text("story", "piso"),
    "pier": Text("pier", "muro"),
    "combination": Text("combination", "combinación"),
    "step": Text("step", "paso"),
    "location": Text("location", "ubicación"),
}
UNCHECKED = Text("unchecked_rows", "filas sin revisar")
ACTIONS = {
    "axial_load": (Text("axial_load", "carga axial"), FORCE),
    "moment_demand": (Text("moment", "momento"), MOMENT),
}
SHAPE = {
    "shear_span": (Text("shear_span", "luz de corte"), LENGTH),
    "length": (Text("length", "longitud"), LENGTH),
    "thickness": (Text("thickness", "espesor"), LENGTH),
    "height": (Text("height", "altura"), LENGTH),
}
CURVATURE = Text("curvature", "curvatura")
NOT_CHECKED = {"V3": FORCE, "M2": MOMENT, "T": MOMENT}

_COUNTS = Text(
    "{method}: {places} {places:pier|piers} by storey, {rows} {rows:row|rows} of forces; {over} over {basis}, "
    "{unchecked} not checked in full",
    "{method}: {places} muro{places:|s}, contando cada piso, y {rows} fila{rows:|s} de fuerzas; {over} "
    "supera{over:|n} {basis}, {unchecked} sin revisar del todo",
)
_BASES = {
    "strength": Text("their unreduced strength", "su resistencia sin reducir"),
    "reduced": Text("their reduced strength", "su resistencia reducida"),
}
_ANY_STRENGTH = Text("their strength", "su resistencia")
_WORST = Text("  highest ratio: {ratio}, {place} under {load}", "  razón máxima: {ratio}, {place} con {load}")
_FAULT = Text("  invalid, as in {place}: {why}", "  inválido, como en {place}: {why}")
_NAMED = Text("  {what}: {names}", "  {what}: {names}")
_OVER_DESIGN = Text("over their design value", "superan su valor de diseño")
_NOT_CHECKED = Text("not checked in full", "sin revisar del todo")
_SLENDER, _TENSION = Text("slender", "esbeltos"), Text("in net tension", "en tracción neta")
_OUT_OF_PLANE = Text("with V3, M2 or T too large to neglect", "con V3, M2 o T demasiado grandes para despreciarlos")
_SEVERAL_LEGS = Text("of several legs", "de varias alas")
SCOPE = Text(
    "Only P, V2 and M3 are checked: not V3, M2 or T. The shear is amplified only where a row's notes say so. "
    "puntal check gives the code's verdict.",
    "Solo se revisan P, V2 y M3: no V3, M2 ni T. El cortante solo se amplifica donde lo indican las notas de la "
    "fila. puntal check da el veredicto del reglamento.",
    plain=Text(
        "These estimates take only P, V2 and M3: not V3, M2 or T. The shear is amplified only where a row's notes say "
        "so. They are not the code's verdict.",
        "Estas estimaciones toman solo P, V2 y M3: no V3, M2 ni T. El cortante solo se amplifica donde lo indican las "
        "notas de la fila. No son el veredicto del reglamento.",
    ),
)


def shown_rows(checked: Sequence[Checked], all_rows: bool) -> list[Indices]:
    """For each method, all the rows, or the one that governs each pier and storey, worst first."""
    order = worst_first(checked)
    return [np.arange(len(each.place)) if all_rows else each.governing[order] for each in checked]


def building_frame(
    checked: Sequence[Checked], wording: Wording, all_rows: bool = False, parts: bool = False
) -> pl.DataFrame:
    """With several methods, the lines of one pier (or of one row of forces) are next to each other."""
    shown = zip(checked, shown_rows(checked, all_rows), strict=True)
    frames = [_frame(each, rows, wording, parts, all_rows) for each, rows in shown]
    if len(frames) == 1:
        return frames[0]
    frame = pl.concat(frames, how="diagonal")
    fullest = max(frames, key=lambda each: wording.header("demand/reduced") in each.columns).columns
    frame = frame.select(*fullest, *(name for name in frame.columns if name not in fullest))
    return frame[np.arange(frame.height).reshape(len(frames), -1).T.ravel()]


def summary(checked: Checked, names: bool = True) -> Iterator[Text]:
    """The counts, the worst pier, and the ``names`` of those that need a second look."""
    rows, walls, ratio = checked.building.rows, checked.building.walls, checked.ratios[checked.basis]
    over, unchecked = (int((checked.count(where) > 0).sum()) for where in (ratio > 1, checked.unchecked))
    yield _COUNTS(
        method=checked.outcome.method,
        places=len(checked.governing),
        rows=rows["combination"].count(),
        over=over,
        basis=_ANY_STRENGTH if checked.unchecked.all() else _BASES[checked.basis],
        unchecked=unchecked,
    )
    if not checked.unchecked.all():
        worst = int(np.nanargmax(ratio))
        place = f"{rows['pier'][worst]} / {rows['story'][worst]}"
        yield _WORST(ratio=_written(ratio[worst]), place=place, load=checked.named_loads(np.array([worst])).at(0))
    for fault in [note for note in checked.checks if note.status == Status.INVALID][: 3 * names]:
        first = int(np.argmax(fault.rows))
        yield _FAULT(place=f"{rows['pier'][first]} / {rows['story'][first]}", why=fault.text_at(first))
    named: tuple[tuple[Text, Mask], ...] = (
        (_OVER_DESIGN, (checked.ratios["design"] > 1) & (checked.basis == "strength")),
        (_NOT_CHECKED, checked.unchecked),
        (_OUT_OF_PLANE, checked.checks.having(OUT_OF_PLANE)),
        (_SEVERAL_LEGS, checked.checks.having(SEVERAL_LEGS)),
        (_SLENDER, is_slender(walls) & np.isin(np.arange(rows.height), checked.governing)),
        (_TENSION, walls.axial_load < 0),
    )
    for what, where in named if names else named[:2]:
        if where.any():
            yield _NAMED(what=what, names=listed(rows["pier"].filter(where), 12))


def _written(ratio: float) -> Text | float:
    """Two decimals, in a form that takes the reader's decimal mark."""
    return as_text(Style().ratio(ratio)) if ratio < 9.995 else round(float(ratio), 2)


def _frame(checked: Checked, rows: Indices, wording: Wording, parts: bool, all_rows: bool) -> pl.DataFrame:
    table, outcome = checked.taken(rows, summary=not all_rows)
    (group,) = table.groups
    results = results_frame(table, [(group, outcome)], wording, parts).get_columns()
    labels = [checked.building.rows[name].gather(rows).alias(wording.key(label)) for name, label in LABELS.items()]
    if not all_rows:
        place = checked.place[rows]
        highest = checked.ratios[checked.basis][checked.highest[place]]
        labels.insert(2, pl.Series(wording.header("highest_ratio"), highest, nan_to_null=True))
        labels.insert(3, pl.Series(wording.key(UNCHECKED), checked.count(checked.unchecked)[place]))
    sizes = [
        pl.Series(
            dimension.header(wording.key(header), wording.units),
            getattr(group.members, name) / dimension.scale(wording.units),
            nan_to_null=True,
        )
        for name, (header, dimension) in (ACTIONS | SHAPE).items()
    ]
    words = {"single": wording.key(Text("single", "simple")), "double": wording.key(Text("double", "doble"))}
    bent = pl.Series(wording.key(CURVATURE), checked.building.walls.curvature[rows].tolist(), pl.String)
    others = [
        pl.Series(
            unit.header(name, wording.units),
            checked.building.rows[name].to_numpy()[rows] / unit.scale(wording.units) + 0.0,
            nan_to_null=True,
        )
        for name, unit in NOT_CHECKED.items()
    ]
    return pl.DataFrame([results[0], *labels, *results[1:], *sizes, bent.replace_strict(words, default=None), *others])
