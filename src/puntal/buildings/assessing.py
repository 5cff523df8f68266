"""``puntal assess`` on an ETABS export, in one call."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias, Unpack, overload

import numpy as np
import polars as pl

from puntal.assessment.design_values import LEVEL
from puntal.buildings.governing import Checked, assess_rows
from puntal.buildings.piers import NO_REINFORCEMENT, Building, read_building
from puntal.buildings.results import (
    CURVATURE,
    NOT_CHECKED,
    SCOPE,
    SHAPE,
    UNCHECKED,
    building_frame,
    shown_rows,
    summary,
)
from puntal.core.arrays import Indices
from puntal.core.notes import Status
from puntal.core.text import Language, Text
from puntal.core.units import System
from puntal.core.warning import warn
from puntal.methods.sheet import Options
from puntal.tables.about import CAUTION, design_meaning
from puntal.tables.assessing import FrameOptions, stated_options
from puntal.tables.frames import Frame, Pandas, like
from puntal.tables.output import Results
from puntal.tables.reading import CellOptions, refuse_reading
from puntal.tables.sources import FileSource, Source
from puntal.tables.wording import Wording

_NotPandas: TypeAlias = FileSource | pl.DataFrame

_UNREDUCED = Text(
    "These strengths have no reduction factors, so a ratio under 1 is not a code check; -m aci318-25 gives one.",
    "Estas resistencias no llevan factores de reducción: una razón menor que 1 no es una revisión por reglamento; -m "
    "aci318-25 la da.",
)
_OTHER_METHOD = Text(
    "{method} gives no number for some piers in net tension; a code's method, such as -m aci318-25, may",
    "{method} no da un número para algunos muros en tracción neta; pruebe un reglamento, como -m aci318-25",
)


@dataclass(frozen=True, eq=False, repr=False)
class BuildingResults(Results):
    """The row that governs each pier and storey, worst first, or ``all_rows``."""

    building: Building
    checked: Sequence[Checked]
    """One for each method."""
    confidence: float = LEVEL
    all_rows: bool = False
    parts: bool = False

    def __repr__(self) -> str:
        return f"<BuildingResults. {self.summary[0]}>"

    @property
    def warnings(self) -> Sequence[Text]:
        """How the tables were read, and what the results don't cover."""
        return [*self.building.remarks, *self._cautions()]

    @property
    def invalid(self) -> bool:
        return any((each.outcome.status == Status.INVALID).any() for each in self.checked)

    @property
    def inputs(self) -> Sequence[Path]:
        return self.building.files

    @property
    def summary(self) -> list[Text]:
        """For each method: the counts, the worst pier, and those that need a second look."""
        return [line for each in self.checked for line in summary(each, names=each is self.checked[0])]

    @property
    def conclusion(self) -> list[Text]:
        """What the command prints under the table."""
        return [*(self.summary if self.building.reinforced else ()), *self._cautions()]

    @property
    def overview(self) -> list[Text]:
        """What the page and the report say."""
        return [*self.building.remarks, *self.summary, *(self._cautions() if self.building.reinforced else [SCOPE])]

    @property
    def statuses(self) -> Indices:
        """The ``Status`` of each row of the frame."""
        shown = zip(self.checked, shown_rows(self.checked, self.all_rows), strict=True)
        return np.column_stack([each.taken(rows, not self.all_rows)[1].status for each, rows in shown]).ravel()

    def tabulate(self, wording: Wording) -> pl.DataFrame:
        return building_frame(self.checked, wording, self.all_rows, self.parts)

    def brief(self, wording: Wording) -> pl.DataFrame:
        """Without the columns that repeat others or are empty."""
        details = [CURVATURE, UNCHECKED, *(header for header, _ in SHAPE.values())]
        hidden = {"id", *NOT_CHECKED, *map(wording.key, details), *map(wording.header, ("member", "shear", "flexure"))}
        if len(self.checked) == 1:
            hidden.add(wording.header("method"))
        frame = self.tabulate(wording)
        return frame[[c.name for c in frame if c.name.partition(" [")[0] not in hidden and c.null_count() < len(c)]]

    def about(self, wording: Wording) -> list[list[str]]:
        lines = (CAUTION, design_meaning(self.confidence), *self.building.remarks, *self.conclusion)
        names = ", ".join(path.name for path in self.inputs)
        return [[names], *([line.render(wording.lang, wording.units)] for line in lines)]

    def _cautions(self) -> list[Text]:
        if not self.building.reinforced:
            return [NO_REINFORCEMENT(export=str(self.building.path or "EXPORT")), SCOPE]
        if any(each.basis == "reduced" for each in self.checked) or not self.checked[0].complete.any():
            return [SCOPE]
        first, pulled = self.checked[0], self.building.walls.axial_load < 0
        if len(self.checked) == 1 and (first.unchecked & first.complete & pulled).any():
            return [_OTHER_METHOD(method=first.outcome.method), _UNREDUCED, SCOPE]
        return [_UNREDUCED, SCOPE]


def building_results(
    export: Building | Source | Sequence[Source],
    reinforcement: Source | None = None,
    methods: str | Sequence[str] = (),
    *,
    all_methods: bool = False,
    code_limits: bool = False,
    confidence: float | None = None,
    options: Options | None = None,
    all_rows: bool = False,
    parts: bool = False,
    combinations: str | Sequence[str] = (),
    units: System | None = None,
    **reading: Unpack[CellOptions],
) -> BuildingResults:
    """What ``puntal assess`` does with an ETABS export.

    Takes what ``read_building`` takes, with its options, or what it returns. ``confidence`` is 0.95 unless given.
    """
    options = stated_options(options, code_limits, confidence)
    if isinstance(export, Building):
        refuse_reading({"reinforcement": reinforcement, "combinations": combinations, "units": units, **reading})
        building = export
    else:
        building = read_building(export, reinforcement, combinations=combinations, units=units, **reading)
    checked = assess_rows(building, methods, all_methods, options)
    return BuildingResults(building, checked, options.confidence or LEVEL, all_rows, parts)


class _Keywords(FrameOptions, total=False):
    all_rows: bool
    combinations: str | Sequence[str]


@overload
def assess_building(
    export: Building | _NotPandas | Sequence[_NotPandas],
    reinforcement: _NotPandas | None = None,
    methods: str | Sequence[str] = (),
    **keywords: Unpack[_Keywords],
) -> pl.DataFrame: ...
@overload
def assess_building(
    export: Pandas | Sequence[Pandas],
    reinforcement: Source | None = None,
    methods: str | Sequence[str] = (),
    **keywords: Unpack[_Keywords],
) -> Pandas: ...
@overload
def assess_building(
    export: Building | Source | Sequence[Source],
    reinforcement: Source | None = None,
    methods: str | Sequence[str] = (),
    **keywords: Unpack[_Keywords],
) -> Frame: ...
def assess_building(
    export: Building | Source | Sequence[Source],
    reinforcement: Source | None = None,
    methods: str | Sequence[str] = (),
    *,
    units: System = "si",
    lang: Language = "en",
    **keywords: Any,
) -> Frame:
    """The frame of ``building_results``, whose keywords it takes: pandas's if any input is, or else Polars's.

    Its warnings are given as ``PuntalWarning``.
    ``units`` are those of the results only. A ``Building`` keeps the reinforcement that it was read with.
    """
    results = building_results(export, None if isinstance(export, Building) else reinforcement, methods, **keywords)
    warn((text for text in results.warnings if text is not SCOPE), lang, units)
    return like(results.frame(units, lang), reinforcement, *(export if isinstance(export, list | tuple) else [export]))
