"""``puntal check`` on an ETABS export, in one call."""

import math
import os
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Unpack

import numpy as np
import polars as pl

from puntal.buildings import verdict_tables as tables
from puntal.buildings.deciding import Decided, decide
from puntal.buildings.families import Family, columns_of, piers_of
from puntal.buildings.inputs import Inputs, read_inputs
from puntal.buildings.left_out import LeftOut, left_out
from puntal.buildings.one_member import MemberCheck, check_member
from puntal.buildings.piers import NO_REINFORCEMENT
from puntal.buildings.places import listed
from puntal.buildings.plan import PLAN_UNITS, Placed, footprint, plan_charts, plan_figure
from puntal.checks.codes import DesignCode, find_code
from puntal.checks.layout import COLUMNS
from puntal.checks.summary import Governing, outside_range, unchecked_sentence
from puntal.checks.verdicts import Verdict
from puntal.core.arrays import Array
from puntal.core.files import IMAGE_SUFFIXES, check_output
from puntal.core.notes import Status
from puntal.core.text import Language, PuntalError, Text
from puntal.core.units import System
from puntal.drawing.chart import Chart
from puntal.members import Wall
from puntal.tables.output import Results
from puntal.tables.reading import CellOptions
from puntal.tables.sentences import NOTE_SEPARATOR
from puntal.tables.sources import Source
from puntal.tables.wording import Wording

_MOST_PLANS = 6  # in one image

_COUNTS = Text(
    "{code}: {piers} {piers:pier|piers} and {columns} {columns:column|columns} by storey; {fails} fail{fails:s|}, "
    "{unchecked} not checked in full, {warned} with a warning, {passes} pass{passes:es|}",
    "{code}: {piers} muro{piers:|s} y {columns} columna{columns:|s}, contando cada piso; {fails} no cumple{fails:|n}, "
    "{unchecked} sin revisar del todo, {warned} con advertencia, {passes} cumple{passes:|n}",
)
_NO_ID = Text("no member has the id '{id}'; they are: {known}", "ningún elemento tiene el id '{id}'; hay: {known}")
_ESTIMATE = Text(
    "The estimate is no verdict: it is the demand over our own best estimate of the strength under P, V2 and M3, "
    "without any factor, and the failure mode that we expect. A * marks a member outside the tests, or estimated "
    "in part.",
    "La estimación no es un veredicto: es la demanda sobre nuestra mejor estimación de la resistencia con P, V2 y M3, "
    "sin factores, y el modo de falla esperado. Un * marca un elemento fuera de los ensayos, o estimado en parte.",
)
_NOTHING = Text(
    "the export has no piers and no concrete columns", "la exportación no tiene muros ni columnas de concreto"
)
_PLAN_NOTE = Text(
    "Each member's governing ratio of demand to factored capacity",
    "Razón que rige en cada elemento, de demanda sobre capacidad reducida",
)
_NO_PLAN = Text(
    "the export doesn't say where its members stand; export Pier Section Properties with its CG columns, or the "
    "connectivity tables",
    "la exportación no dice dónde están sus elementos; exporte Pier Section Properties con sus columnas CG, o las "
    "tablas de conectividad",
)
_UNPLACED = Text(
    "{count} {count:member is|members are} not drawn, and {fails} of them fail{fails:s|}: {names}. To place them, "
    "also export Column Object Connectivity and Point Object Connectivity",
    "no se {count:dibuja 1 elemento, y|dibujan {count} elementos, de los que} {fails} no cumple{fails:|n}: {names}. "
    "Para ubicarlos, exporte también Column Object Connectivity y Point Object Connectivity",
)
_SOME_STOREYS = Text(
    "the image has the {most} storeys with the worst members, of {count}; a PDF has them all",
    "la imagen trae los {most} pisos con los peores elementos, de {count}; un PDF los trae todos",
)


@dataclass(frozen=True, eq=False, repr=False)
class BuildingCheck(Results):
    """Each check of every pier and concrete column under its governing combination, or each member's verdict."""

    code: DesignCode
    read: Inputs
    families: Sequence[Family]
    decided: Sequence[Decided]
    left_out: Sequence[LeftOut]
    """Spandrels, beams, braces and steel columns."""
    seismic_share: float | None = None
    summarised: bool = False
    with_estimate: bool = False
    ids: Sequence[str] = ()
    """The only members to show, if any."""

    def __repr__(self) -> str:
        return f"<BuildingCheck. {self.summary}>"

    @cached_property
    def members(self) -> pl.DataFrame:
        """Worst first: each one's id, kind, story and name, its ``Verdict``, and its governing ratio and check."""
        found, order = self.governing, self.governing.order()
        checks = pl.Series([each.lines.finding.key for each in self.decided]).gather(found.place)
        ratio = pl.Series(found.ratio, nan_to_null=True)
        members = tables.names_of(self.families).with_columns(verdict=found.verdict, ratio=ratio, check=checks)[order]
        return members.filter(pl.col("id").is_in(self.ids)) if self.ids else members

    @property
    def summary(self) -> Text:
        kinds, verdicts = Counter(self.members["kind"]), Counter(self.members["verdict"])
        counts = dict(
            zip(("passes", "warned", "unchecked", "fails"), (verdicts[each] for each in Verdict), strict=True)
        )
        return _COUNTS(code=self.code.title, piers=kinds["wall"], columns=kinds["column"], **counts)

    @property
    def remarks(self) -> list[Text]:
        """How the tables were read."""
        return list(dict.fromkeys([*self.read.remarks, *(remark for each in self.families for remark in each.remarks)]))

    @property
    def cautions(self) -> list[Text]:
        """What is not checked."""
        return self._cautions()

    @property
    def warnings(self) -> Sequence[Text]:
        return [*self.remarks, *self._cautions()]

    @property
    def invalid(self) -> bool:
        return any((each.lines.statuses == Status.INVALID).any() for each in self.decided)

    @property
    def inputs(self) -> Sequence[Path]:
        return self.read.files

    def member(self, id: str) -> MemberCheck:
        """One member's section, bars, demands and findings, by its id: ``NAME / STOREY``."""
        found = self.members.filter(pl.col("id") == id)
        if found.is_empty():
            raise PuntalError(_NO_ID(id=id, known=listed(self.members["id"])))
        family, place = found.select("family", "place").row(0)
        return check_member(id, self.families[family], place, self.code, self.seismic_share)

    def tabulate(self, wording: Wording) -> pl.DataFrame:
        """A file for programs has what is not checked in its first line's notes. A workbook has it on a sheet."""
        frame, notes = self._frame(wording), pl.col(wording.key(COLUMNS["notes"]))
        if wording.translated:
            return frame
        cautions = map(wording.style.message, self.cautions)
        longer = pl.concat_str(notes, *map(pl.lit, cautions), separator=NOTE_SEPARATOR, ignore_nulls=True)
        return frame.with_columns(pl.when(pl.int_range(pl.len()) == 0).then(longer).otherwise(notes))

    def brief(self, wording: Wording) -> pl.DataFrame:
        return tables.for_screen(self._frame(wording), wording, self.summarised)

    def about(self, wording: Wording) -> list[list[str]]:
        lines = (self.summary, *self.remarks, *self._cautions(most_names=10_000))
        names = ", ".join(path.name for path in self.inputs)
        return [[names], *([line.render(wording.lang, wording.units)] for line in lines)]

    def plans(self, units: System = "si", lang: Language = "en", inches: float | None = None) -> dict[str, Chart]:
        """Each storey's plan, beginning with the storey of the worst member."""
        return plan_charts(self._placed, units, lang, inches)

    def plan(
        self, story: str, units: System = "si", lang: Language = "en", inches: float | None = None
    ) -> tuple[Chart | None, dict[str, list[Array]]]:
        """One storey's plan, and its members' outlines by id, in the plan's units."""
        own = {id: each for id, each in zip(self.members["id"], self._placed, strict=True) if each.story == story}
        scale = PLAN_UNITS[units][1]
        outlines = {id: [np.array(ring) / scale for ring in each.outlines] for id, each in own.items()}
        return plan_charts(list(own.values()), units, lang, inches).get(story), outlines

    def undrawn(self, story: str | None = None) -> list[Text]:
        """A note on the members that a storey's plan lacks, or all the plans, if there are any."""
        unplaced = [each for each in self._placed if not each.outlines and story in (None, each.story)]
        fails, names = sum(each.verdict == Verdict.FAILS for each in unplaced), [each.name for each in unplaced]
        return [_UNPLACED(count=len(unplaced), fails=fails, names=listed(pl.Series(names), 4))] if unplaced else []

    def draw(self, path: str | os.PathLike[str], units: System = "si", lang: Language = "en") -> list[Text]:
        """The plans as PNG or SVG, or as a PDF with a page for each storey. Returns the notes that belong with them."""
        from puntal.drawing.plotting import save_figures

        check_output(path := Path(path), IMAGE_SUFFIXES, self.inputs)
        if not (charts := self.plans(units, lang)):
            raise PuntalError(_NO_PLAN)
        paged, notes = path.suffix.lower() == ".pdf", self.undrawn()
        shown = list(charts)[: None if paged else _MOST_PLANS]
        upward = self.members.sort("level", nulls_last=True)["story"].unique(maintain_order=True)
        ordered = [charts[story] for story in upward if story in shown]
        notes += [_SOME_STOREYS(most=_MOST_PLANS, count=len(charts))] if len(shown) < len(charts) else []
        title = f"{self.code.title}. {_PLAN_NOTE.render(lang)}"
        under = [note.render(lang, units) for note in (*notes, *self._cautions())]
        pages = [[chart] for chart in ordered] if paged else [ordered]
        save_figures([plan_figure(page, title, under) for page in pages], path)
        return notes

    def _frame(self, wording: Wording) -> pl.DataFrame:
        governing = self.governing if self.summarised else None
        frame = tables.verdicts_frame(tables.names_of(self.families), self.decided, governing, wording)
        frame = self.members.select("member").join(frame, on="member", maintain_order="left_right")
        ours = tables.estimate_columns(self._estimates[frame["member"]], wording) if self.with_estimate else []
        return frame.drop("member").hstack(ours)

    @cached_property
    def governing(self) -> Governing:
        return Governing.of(sum(each.places.height for each in self.families), [each.lines for each in self.decided])

    @cached_property
    def _placed(self) -> list[Placed]:
        places = [each.places.rows(named=True) for each in self.families]
        columns = ("family", "place", "kind", "story", "name", "verdict", "ratio", "member")
        outside = outside_range([each.lines for each in self.decided], len(self.governing.place))
        return [
            Placed(
                story,
                name,
                footprint(places[family][place], self.read.plans.get(place) if kind == Wall.kind else None),
                Verdict(verdict),
                math.nan if ratio is None else ratio,
                bool(outside[at]),
            )
            for family, place, kind, story, name, verdict, ratio, at in self.members.select(columns).rows()
        ]

    @cached_property
    def _estimates(self) -> pl.DataFrame:
        from puntal.buildings.estimates import column_estimates, pier_estimates

        return pl.concat(
            pier_estimates(self.read) if isinstance(each.members, Wall) else column_estimates(each)
            for each in self.families
        )

    def _cautions(self, most_names: int = 8) -> list[Text]:
        lines = [each.sentence(most_names) for each in self.left_out]
        if unchecked := self.code.unchecked(type(each.members) for each in self.families):
            lines.append(unchecked_sentence(self.code.title, unchecked))
        if self.read.sheet is None:
            lines.append(NO_REINFORCEMENT(export=str(self.read.paths[0] or "EXPORT")))
        return [*lines, *([_ESTIMATE] if self.with_estimate else ())]


def check_building(
    export: Source | Sequence[Source],
    reinforcement: Source | None = None,
    code: str | None = None,
    *,
    summary: bool = False,
    estimate: bool = False,
    seismic_share: float | None = None,
    ids: str | Sequence[str] = (),
    combinations: str | Sequence[str] = (),
    units: System | None = None,
    **reading: Unpack[CellOptions],
) -> BuildingCheck:
    """What ``puntal check`` does with an ETABS export. It reads as ``read_building`` does, with the columns too.

    ``summary`` gives one row for each member, and ``estimate`` adds our own estimate to that summary.
    ``seismic_share`` is for the members that the reinforcement sheet gives none; by default all the shear is seismic.
    """
    chosen = find_code(code)
    inputs = read_inputs(export, reinforcement, combinations, {"units": units, **reading}, frames=True)
    families = [*([piers_of(inputs)] if inputs.places.height else ()), *filter(None, [columns_of(inputs)])]
    if not families:
        raise PuntalError(_NOTHING)
    known, wanted = tables.names_of(families)["id"], [ids] if isinstance(ids, str) else list(ids)
    for name in (name for name in wanted if name not in known):
        raise PuntalError(_NO_ID(id=name, known=listed(known)))
    decided, offset = list[Decided](), 0
    for family in families:
        decided += decide(family, chosen, seismic_share, offset)
        offset += family.places.height
    shown = summary or estimate, estimate, wanted
    return BuildingCheck(chosen, inputs, families, decided, left_out(inputs), seismic_share, *shown)
