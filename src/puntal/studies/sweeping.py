"""Planning a study and running it."""

import os
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeAlias

from puntal.assessment.design_values import LEVEL
from puntal.core.files import check_output
from puntal.core.text import Language, PuntalError, Text
from puntal.core.units import SYSTEMS, System
from puntal.evidence.calibration import Calibration
from puntal.fem.model import WallModel
from puntal.members import Member
from puntal.methods.sheet import Options
from puntal.studies import running, store, typed
from puntal.studies.base import find_base, names_table, row_demand, subject_of
from puntal.studies.blocks import Job
from puntal.studies.finished import Sweep
from puntal.studies.least import Capacity, Least
from puntal.studies.remarks import remarks
from puntal.studies.running import Progress
from puntal.studies.study import Study, plan
from puntal.tables import writing
from puntal.tables.member_table import MemberTable
from puntal.tables.reading import read_members
from puntal.tables.results import Wording
from puntal.tables.sources import locate
from puntal.version import __version__

Base: TypeAlias = Member | WallModel | MemberTable | str | os.PathLike[str]

OUTPUT_SUFFIXES = (".parquet", *writing.SUFFIXES)
_MOST_IN_MEMORY = 1_000_000

_WORDING = Text(
    "units are si, mks or us, and lang is en or es", "`units` es 'si', 'mks' o 'us', y `lang` es 'en' o 'es'"
)
_TOO_LONG = Text(
    "{count} rows are too many to print or to put in this format; use -o FILE.parquet or -o FILE.csv",
    "{count} filas son demasiadas para mostrarlas o para este formato; use -o ARCHIVO.parquet u -o ARCHIVO.csv",
)
_NEEDS_LEAST = Text("--against goes with --least", "--against acompaña a --least")


def sweep(
    base: Base,
    vary: Mapping[str, object] | Sequence[str] | None = None,
    methods: str | Sequence[str] = (),
    *,
    row: str | None = None,
    samples: int | None = None,
    seed: int = 0,
    least: Least | str | None = None,
    against: Capacity | None = None,
    calibration: Calibration | None = None,
    code_limits: bool = False,
    confidence: float = LEVEL,
    output: str | os.PathLike[str] | None = None,
    restart: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    units: System = "si",
    lang: Language = "en",
    progress: Progress | None = None,
) -> Sweep:
    """Compute a member, or simulate a ``WallModel``, for every case.

    ``base`` may also be a table with the id of a ``row``, a wall file, or the name of a kind for its example.
    ``vary`` gives each field a list of values, a distribution, a ``Tied``, one value, or None to leave it out; the
    key ``demand`` is the load to meet. ``vary`` and ``least`` also take the command line's text, such as
    ``["fc=20:40:5 MPa"]``, in which bare numbers are in ``units``. With a CSV or Parquet ``output``, the same call
    resumes a stopped study. ``progress`` is told the number of cases done and the total.
    """
    planned = plan_sweep(
        base, vary, methods, row=row, samples=samples, seed=seed, least=least, against=against,
        calibration=calibration, code_limits=code_limits, confidence=confidence, units=units, lang=lang,
    )  # fmt: skip
    return planned.run(output, restart=restart, workers=workers, scheduler=scheduler, progress=progress)


@dataclass(frozen=True, eq=False)
class SweepPlan:
    """A study that has been checked but not run, so that its size and ``remarks`` can be seen first."""

    study: Study
    wording: Wording
    remarks: tuple[Text, ...]
    inputs: tuple[Path, ...] = ()
    """The files that the output must not replace."""

    def check_fits_in_memory(self) -> None:
        if self.study.rows > _MOST_IN_MEMORY:
            raise PuntalError(_TOO_LONG(count=self.study.rows))

    def run(
        self,
        output: str | os.PathLike[str] | None = None,
        *,
        restart: bool = False,
        workers: int | None = None,
        scheduler: str | None = None,
        progress: Progress | None = None,
        translated: bool = False,
        weighed: bool = False,
    ) -> Sweep:
        """Compute the cases. Headers and statuses are the English keys, except in a workbook or if ``translated``.

        ``weighed`` is for the screen, as in ``Wording``; an ``output`` never is.
        """
        path = None if output is None else Path(output).expanduser()
        if path:
            check_output(path, OUTPUT_SUFFIXES, self.inputs)
        if path and is_resumable(path):
            scratch, cases = None, path
        else:
            if path:
                self.check_fits_in_memory()
                translated = translated or path.suffix.lower() == ".xlsx"
            scratch = tempfile.TemporaryDirectory(prefix="puntal-")
            cases = Path(scratch.name, "cases.parquet")
        wording = replace(self.wording, translated=translated, weighed=weighed and not path)
        stored = store.Store(Job(self.study, wording, __version__), cases)
        running.run(stored, restart, workers, scheduler, progress)
        found = Sweep(stored, scratch)
        found.remarks = self.remarks
        if path and scratch:
            writing.write_frame(found.cases(), path, lang=self.wording.lang)
        return found


def plan_sweep(
    base: Base,
    vary: Mapping[str, object] | Sequence[str] | None = None,
    methods: str | Sequence[str] = (),
    *,
    row: str | None = None,
    samples: int | None = None,
    seed: int = 0,
    least: Least | str | None = None,
    against: Capacity | None = None,
    calibration: Calibration | None = None,
    code_limits: bool = False,
    confidence: float = LEVEL,
    units: System = "si",
    lang: Language = "en",
) -> SweepPlan:
    """The first half of ``sweep``, with the same arguments: check the study, and compute nothing yet."""
    if units not in SYSTEMS or lang not in ("en", "es"):
        raise PuntalError(_WORDING)
    if not least and against not in (None, "strength"):
        raise PuntalError(_NEEDS_LEAST)
    capacity = against or (least.against if isinstance(least, Least) else "strength")

    source = os.fspath(base) if isinstance(base, os.PathLike) else base
    inputs: tuple[Path, ...] = ()
    on_reading: Sequence[Text] = ()
    if isinstance(source, str) and names_table(source):
        inputs, source = (locate(source),), read_members(source)
        on_reading = source.remarks
    options = Options(code_limits, confidence=confidence)
    start = find_base(source, row)
    subject = subject_of(start, methods, calibration, options, capacity == "reduced", row_demand(source, row))

    if not isinstance(vary, Mapping):
        vary = typed.variations([vary] if isinstance(vary, str) else vary or (), subject, units)
    if isinstance(least, str):
        least = typed.sought(least, capacity, subject, units) if least else None
    study = plan(subject, vary, samples, seed, replace(least, against=capacity) if least else None)
    return SweepPlan(study, Wording(units, lang), (*on_reading, *remarks(study)), inputs)


def is_resumable(output: Path) -> bool:
    """Whether this format is written block by block, so that it takes any number of cases and can be resumed."""
    return output.suffix.lower() in store.SUFFIXES
