"""Computing a block of a study's cases as rows. Workers run only this module."""

import io
from dataclasses import dataclass

import numpy as np
import polars as pl

from puntal.core.notes import Notes, Status
from puntal.core.text import PuntalError, Text
from puntal.studies.least import SAFE_FROM
from puntal.studies.study import Study
from puntal.studies.subjects import Findings
from puntal.tables.results import Wording
from puntal.tables.sentences import NOTE_SEPARATOR, joined_notes
from puntal.tables.writing import rounded
from puntal.version import __version__

FAILED = Text("failed", "falló")
_TITLES = {
    "case": Text("case", "caso"),
    "reduced": Text("reduced", "reducida"),
    "peak_displacement": Text("peak_displacement", "desplazamiento en el máximo"),
    "failure_drift": Text("failure_drift", "deriva de falla"),
    SAFE_FROM: Text(SAFE_FROM, "cumple desde"),
}
_FAILURE = Text("the calculation failed: {why}", "el cálculo falló: {why}")
_INHERITED = Text("computed by another puntal, {version}", "calculado por otro puntal, {version}")
_OTHER_VERSION = Text(
    "a worker has puntal {own}, and the study needs {needed}",
    "un nodo del clúster tiene puntal {own}, y el estudio requiere {needed}",
)


@dataclass(frozen=True, eq=False)
class Job:
    """A study, and how its rows are written: one for each case and method."""

    study: Study
    wording: Wording
    version: str

    def header(self, name: str) -> str:
        spec = self.study.specs.get(name)
        dimension = spec.dimension if spec else self.study.outputs.get(name)
        return self.wording.header(self.wording.key(_TITLES[name]) if name in _TITLES else name, dimension)

    def packed(self, start: int, stop: int) -> bytes:
        """The rows as Parquet, so that a worker needs no shared disk."""
        if self.version != __version__:
            raise PuntalError(_OTHER_VERSION(own=__version__, needed=self.version))
        return as_parquet(self._sorted([self._rows(method, start, stop) for method in self.study.subject.methods]))

    def given_up(self, case: int, why: Text) -> bytes:
        return as_parquet(pl.concat(self._failed(method, case, why) for method in self.study.subject.methods))

    def schema(self) -> pl.Schema:
        return self._failed("", 0, FAILED).schema

    def selected(self, stored: pl.LazyFrame, columns: list[str]) -> pl.DataFrame:
        """Stored rows, with blanks in the columns that their version of puntal did not write."""
        schema, written = self.schema(), stored.collect_schema()
        return stored.select(
            (pl.col(name) if name in written else pl.repeat(None, pl.len())).cast(schema[name]).alias(name)
            for name in columns
        ).collect()

    def marked(self, rows: pl.DataFrame, version: str) -> pl.DataFrame:
        """With a note of the version that computed them, unless they came from a still earlier one."""
        notes = pl.col(self.header("notes")).fill_null("")
        mark, unnumbered = (_INHERITED(version=number).render(self.wording.lang) for number in (version, ""))
        joined = pl.when(notes == "").then(pl.lit(mark)).otherwise(mark + NOTE_SEPARATOR + notes)
        once = pl.when(notes.str.starts_with(unnumbered)).then(notes).otherwise(joined)
        return rows.with_columns(once.alias(self.header("notes")))

    def _rows(self, method: str, start: int, stop: int) -> pl.DataFrame:
        try:
            return self._frame(method, start, self.study.evaluate(method, start, stop))
        except MemoryError:
            raise
        except Exception as error:  # halve the block until the case that fails is alone, and keep the others
            why = getattr(error, "text", None) or " ".join(f"{type(error).__name__}: {error}".split())[:300]
        if stop - start == 1:
            return self._failed(method, start, why)
        middle = (start + stop) // 2
        return pl.concat([self._rows(method, start, middle), self._rows(method, middle, stop)])

    def _failed(self, method: str, case: int, why: Text | str) -> pl.DataFrame:
        notes = Notes(1)
        notes.not_applicable(True, _FAILURE(why=why))
        nothing = Findings(
            dict.fromkeys(self.study.outputs, np.full(1, np.nan)), (Text("", ""),), np.zeros(1, np.intp), notes
        )
        return self._frame(method, case, nothing).with_columns(
            pl.lit(self.wording.key(FAILED)).alias(self.header("status"))
        )

    def _frame(self, method: str, start: int, found: Findings) -> pl.DataFrame:
        study, wording, count = self.study, self.wording, found.notes.size
        columns = {"case": pl.Series(np.arange(start + 1, start + count + 1, dtype=np.int64))}
        for name, values in study.cases(start, start + count).items():
            scale = study.specs[name].dimension.scale(wording.units)
            columns[name] = pl.Series(values if values.dtype.kind == "U" else values / scale)
        columns["method"] = pl.repeat(method, count, eager=True)
        for name, dimension in study.outputs.items():
            if name == "design":
                columns["governs"] = pl.Series()  # reserves the column's position, to match an assessment
            columns[name] = pl.Series(found.numbers[name] / dimension.scale(wording.units), nan_to_null=True)
        columns["governs"] = pl.Series([wording.key(mode) or None for mode in found.modes], dtype=pl.String).gather(
            found.mode
        )
        columns["status"] = pl.Series([wording.key(level.label) for level in Status]).gather(found.notes.status())
        columns["notes"] = joined_notes(found.notes, wording.lang, wording.units, weighed=wording.weighed)
        return rounded(pl.DataFrame({self.header(name): column for name, column in columns.items()}))

    def _sorted(self, frames: list[pl.DataFrame]) -> pl.DataFrame:
        return frames[0] if len(frames) == 1 else pl.concat(frames).sort(self.header("case"), maintain_order=True)


def as_parquet(frame: pl.DataFrame) -> bytes:
    stream = io.BytesIO()
    frame.write_parquet(stream, compression_level=1, statistics=False)
    return stream.getvalue()
