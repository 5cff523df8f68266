"""``puntal curve`` on a table of members, in one call."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Protocol, Unpack

import polars as pl

from puntal.core.files import IMAGE_SUFFIXES, check_output
from puntal.core.text import Language, PuntalError, Text, check_choice
from puntal.core.units import System
from puntal.core.warning import warn
from puntal.export.curves import Tag, Traced, curves_frame, trace_table
from puntal.export.hinges import hinges_frame
from puntal.export.opensees import DIALECTS, materials_script
from puntal.methods.curves import Curve
from puntal.methods.sheet import Options
from puntal.tables.member_table import MemberTable
from puntal.tables.output import Results
from puntal.tables.reading import ReadingOptions, as_table
from puntal.tables.sources import Source
from puntal.tables.wording import Wording

_PER_PAGE, _PER_IMAGE, _MOST_PAGES = 6, 12, 50
_NO_CURVE = Text("no curve for id {id}: {why}", "sin curva para el id {id}: {why}")
_NOTE = Text("id {id}, {method}: {note}", "id {id}, {method}: {note}")
NO_CURVES = Text("no member has a curve; nothing was written", "ningún elemento tiene curva; no se escribió nada")
_CROWDED = Text(
    "only the first {most} of {count} members are drawn; pick others with --id, or write a PDF",
    "solo se dibujan los primeros {most} de {count} elementos; elija otros con --id o escriba un PDF",
)


class Tracer(Protocol):
    """A calibration, which traces a table's curves with its own constants."""

    def trace_table(
        self, table: MemberTable, methods: Sequence[str], ids: Sequence[str], all_methods: bool, options: Options
    ) -> list[Traced]: ...


@dataclass(frozen=True, eq=False, repr=False)
class TableCurves(Results):
    """The frame has a row for each point of each curve or, with ``hinges``, for each hinge point."""

    table: MemberTable
    traced: Sequence[Traced]
    hinges: bool = False
    with_limits: Callable[[], Sequence[Traced]] | None = None
    """Traces the curves again with the code's limits, if they were traced without."""
    limits_asked: bool = False

    def __repr__(self) -> str:
        return f"<TableCurves: {len(self.curves)} curves, {len(self.warnings)} warnings>"

    @property
    def curves(self) -> list[Curve]:
        return [entry.curve for entry in self._asked if entry.curve]

    @property
    def _asked(self) -> list[Traced]:
        return [entry for entry in self.traced if not entry.only_in_script]

    @property
    def reasons(self) -> list[Text]:
        """Why each missing curve is missing."""
        found = (_NO_CURVE(id=entry.id, why=entry.reason) for entry in self._asked if entry.reason)
        return list({str(reason): reason for reason in found}.values())

    @property
    def warnings(self) -> Sequence[Text]:
        return [*self.table.remarks, *self.reasons]

    @property
    def invalid(self) -> bool:
        return any(entry.invalid for entry in self.traced)

    @property
    def inputs(self) -> Sequence[Path]:
        return self.table.files

    def tabulate(self, wording: Wording) -> pl.DataFrame:
        self._require_curves()
        return hinges_frame(self._asked, wording) if self.hinges else curves_frame(self._asked, wording)

    def brief(self, wording: Wording) -> pl.DataFrame:
        """Only the marked points."""
        self._require_curves()
        return self.tabulate(wording) if self.hinges else curves_frame(self._asked, wording, events_only=True)

    def script(self, dialect: str = "py", units: System = "si", lang: Language = "en") -> str:
        """An OpenSees material for each curve, in ``py`` or ``tcl``, always with the code's limits."""
        check_choice("dialect", dialect, list(DIALECTS))
        limited = replace(self, traced=self.with_limits()) if self.with_limits else self
        limited._require_curves()
        warn((reason for reason in limited.reasons if str(reason) not in set(map(str, self.reasons))), lang, units)
        traced = [entry for entry in limited.traced if not (self.limits_asked and entry.tag == Tag.LIMITED)]
        return materials_script(traced, dialect, units, lang)

    def draw(self, path: str | os.PathLike[str], units: System = "si", lang: Language = "en") -> list[Text]:
        """Plot the curves as PNG, SVG or PDF. Returns the notes that belong with them."""
        from puntal.drawing.plotting import save_figures
        from puntal.export.plot import curve_figure

        check_output(path := Path(path), IMAGE_SUFFIXES, self.inputs)
        self._require_curves()
        members = self._by_member()
        each, pages = (_PER_PAGE, _MOST_PAGES) if path.suffix.lower() == ".pdf" else (_PER_IMAGE, 1)
        drawn = list(members.items())[: each * pages]
        sheets = [dict(drawn[start : start + each]) for start in range(0, len(drawn), each)]
        save_figures([curve_figure(sheet, lang, units) for sheet in sheets], path)
        notes = [_CROWDED(most=len(drawn), count=len(members))] if len(drawn) < len(members) else []
        for name, curves in drawn:
            notes += [_NOTE(id=name, method=curve.method, note=note) for curve in curves for note in curve.messages]
        return notes

    def _by_member(self) -> dict[str, list[Curve]]:
        """By id. A repeated id is followed by its row's number."""
        members: dict[str, list[Curve]] = {}
        first_with_id: dict[str, int] = {}
        for entry in self._asked:
            if entry.curve:
                repeated = first_with_id.setdefault(entry.id, entry.position) != entry.position
                name = f"{entry.id} ({entry.position + 1})" if repeated else entry.id
                members.setdefault(name, []).append(entry.curve)
        return members

    def _require_curves(self) -> None:
        if not self.curves:
            raise PuntalError(NO_CURVES)


def table_curves(
    table: MemberTable | Source,
    methods: str | Sequence[str] = (),
    *,
    ids: str | Sequence[str] = (),
    all_methods: bool = False,
    code_limits: bool = False,
    calibration: Tracer | None = None,
    hinges: bool = False,
    **reading: Unpack[ReadingOptions],
) -> TableCurves:
    """What ``puntal curve`` does: the curves of every member, or of those with one of ``ids``.

    Hinges, scripts and the curve of a member with a demand always get the code's limits.
    """
    table, trace = as_table(table, **reading), calibration.trace_table if calibration else trace_table
    methods, ids = ([names] if isinstance(names, str) else names for names in (methods, ids))
    traced = partial(trace, table, methods, ids, all_methods)
    if code_limits or hinges:
        return TableCurves(table, traced(Options(code_limits=True)), hinges, limits_asked=code_limits)
    return TableCurves(table, traced(Options()), with_limits=partial(traced, Options(code_limits=True)))
