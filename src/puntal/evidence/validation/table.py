"""A table of tests in, validation statistics out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl

from puntal.core.arrays import Mask
from puntal.core.notes import Status
from puntal.core.text import PuntalError, Text
from puntal.evidence.validation.published import published
from puntal.evidence.validation.remarks import outcome_remarks
from puntal.evidence.validation.statistics import Statistics, Validation
from puntal.methods.sheet import Options
from puntal.tables.member_table import Group, MemberTable
from puntal.tables.results import Wording, evaluate_table
from puntal.tables.sentences import joined_notes

Checked = Sequence[tuple[Group, Validation]]

_NO_MEASUREMENT = Text(
    "there is no column of measured strengths for the {kind}; add '{header}' or name yours with --map HEADER={name}",
    "no hay columna de resistencias medidas para {kind}; añada '{header}' o indíquela con --map ENCABEZADO={name}",
)
_NOT_POSITIVE = Text("{name} must be a positive number", "{name} debe ser un número positivo")
_LEFT_OUT = Text("left out, id {id}: {why}", "se omite, id {id}: {why}")
_LEFT_OUT_COUNT = Text(
    "{count} invalid {count:row was|rows were} left out",
    "se {count:omitió 1 fila inválida|omitieron {count} filas inválidas}",
)
_MOST_LISTED = 20
_NO_COLUMN = Text(
    "--by: there is no column '{name}'; there are: {known}", "--by: no hay columna '{name}'; hay: {known}"
)


@dataclass(frozen=True)
class InvalidRows:
    """The rows of a table of tests that no method can count."""

    reasons: Sequence[tuple[str, Text]]
    """Each row's id, and what is wrong with it."""

    @classmethod
    def of(cls, table: MemberTable) -> "InvalidRows":
        return cls(tuple(faulty_tests(table)))

    def __len__(self) -> int:
        return len(self.reasons)

    @property
    def listed(self) -> list[Text]:
        """A message for each of the first rows."""
        return [_LEFT_OUT(id=name, why=why) for name, why in self.reasons[:_MOST_LISTED]]

    @property
    def counted(self) -> list[Text]:
        """A message that counts them, if there are any."""
        return [_LEFT_OUT_COUNT(count=len(self))] if self.reasons else []


def validate_table(
    table: MemberTable, methods: Sequence[str] = (), options: Options | None = None, shear_only: bool = False
) -> list[tuple[Group, Validation]]:
    """Validate each kind of member by ``methods``, or by all of its methods if none is named."""
    for group in table.groups:
        if group.measured is None:
            name = group.kind.test_field
            header = group.kind.strength_dimension.header(name)
            raise PuntalError(_NO_MEASUREMENT(kind=group.kind.label, header=header, name=name))
    return [
        (group, Validation(group.members, outcome, group.measured[0], shear_only))
        for group, outcome in evaluate_table(table, methods, not methods, options)
        if group.measured
    ]


def faulty_tests(table: MemberTable) -> Iterator[tuple[str, Text]]:
    """The id of each row that no method can count, and why."""
    for note in table.unknown.shown():
        yield from ((table.ids[int(row)], note.text_at(int(row))) for row in np.flatnonzero(note.rows))
    for group in table.groups:
        assert group.measured is not None
        values, faults = group.measured
        reasons = {
            int(row): _NOT_POSITIVE(name=group.kind.test_field)
            for row in np.flatnonzero(~((values > 0) & (values < np.inf)))
        }
        for note in (*faults, *group.notes):
            if note.status == Status.INVALID:
                reasons |= {int(row): note.text_at(int(row)) for row in np.flatnonzero(note.rows)}
        yield from ((table.ids[int(group.positions[row])], reasons[row]) for row in sorted(reasons))


def input_remarks(table: MemberTable, checked: Checked) -> list[Text]:
    """What ``assess`` would tell of these rows, beyond the table's own remarks."""
    by_kind = ([v.outcome for own, v in checked if own is group] for group in table.groups)
    return [remark for outcomes in by_kind for remark in outcome_remarks(outcomes)]


def doubtful_tests(table: MemberTable, checked: Checked) -> list[str]:
    """The ids of the tests that every method misses more than fivefold, as when a unit is wrong."""
    closest = np.full(len(table), np.nan)
    for group, v in checked:
        with np.errstate(all="ignore"):
            miss = np.where(v.ratio > 0, np.maximum(v.ratio, 1 / v.ratio), np.nan)
        closest[group.positions] = np.fmin(closest[group.positions], miss)
    return table.ids.gather(np.flatnonzero(closest > 5)).to_list()


def summary_frame(table: MemberTable, checked: Checked, wording: Wording, by: str | None = None) -> pl.DataFrame:
    """One row per method, and per value of the column ``by``, beside what its source published."""
    rows = []
    for group, v in checked:
        figures = None if v.shear_only else published(group.kind.kind, v.method, table.path.stem if table.path else "")
        for label, tests in subsets(table, group, by):
            every, shear, flexure = (
                Statistics.of(v.ratio[tests & some]) for some in (True, ~v.in_flexure, v.in_flexure)
            )
            modes = {wording.key(mode): int((rows_of & tests).sum()) for mode, rows_of in v.modes().items()}
            rows.append(
                _names(group, v, wording)
                | ({f"by {by}": label} if by else {})
                | {"n": every.n, "mean": every.mean, "cov": every.cov, "n_shear": shear.n, "n_flexure": flexure.n}
                | {"left_out": int(tests.sum()) - every.n}
                | {f"published_{name}": getattr(figures, name, None) for name in ("n", "mean", "cov", "n_shear")}
                | {"sd": every.sd, "mean_shear": shear.mean, "cov_shear": shear.cov}
                | {"mean_flexure": flexure.mean, "cov_flexure": flexure.cov}
                | {"modes": ", ".join(f"{count} {mode}" for mode, count in modes.items() if count)}
                | {"published_in": figures.source if figures else None}
            )
    return _frame(rows)


def trends_frame(checked: Checked, wording: Wording) -> pl.DataFrame:
    """The straight line of the ratio against each parameter, and its variation over the range."""
    rows = []
    for group, v in checked:
        for trend in v.trends():
            dimension = group.kind.spec(trend.parameter).dimension
            scale = dimension.scale(wording.units)
            rows.append(
                _names(group, v, wording)
                | {"parameter": dimension.header(trend.parameter, wording.units)}
                | {"low": trend.low / scale, "high": trend.high / scale}
                | {"ratio_at_low": trend.at_low, "ratio_at_high": trend.at_high, "variation [%]": 100 * trend.variation}
            )
    return _frame(rows) if rows else pl.DataFrame(schema=dict.fromkeys(["member", "method", "parameter"], pl.String))


def tests_frame(table: MemberTable, checked: Checked, wording: Wording) -> pl.DataFrame:
    """Every test by every method."""
    frames = []
    for group, v in checked:
        dimension = group.kind.strength_dimension
        columns = {"id": table.ids.gather(group.positions), **_names(group, v, wording)}
        for name, values in (("predicted", v.predicted), ("measured", v.measured)):
            columns[dimension.header(name, wording.units)] = values / dimension.scale(wording.units)
        columns["ratio"] = v.ratio
        columns["governs"] = np.array([wording.key(mode) for mode in v.outcome.modes])[v.outcome.mode]
        columns["status"] = np.array([wording.key(status.label) for status in Status])[v.outcome.status]
        columns["notes"] = joined_notes(v.outcome.notes, wording.lang, wording.units)
        frames.append(pl.DataFrame(columns).fill_nan(None))
    return pl.concat(frames, how="diagonal")


def _names(group: Group, v: Validation, wording: Wording) -> dict[str, Any]:
    return {"member": wording.key(Text(group.kind.kind, group.kind.label.es)), "method": v.method}


def _frame(rows: list[dict[str, Any]]) -> pl.DataFrame:
    return pl.DataFrame(rows, infer_schema_length=None).fill_nan(None)


def subsets(table: MemberTable, group: Group, by: str | None) -> list[tuple[str, Mask]]:
    if by is None:
        return [("", np.ones(len(group.positions), bool))]
    words = [name for name, spec in group.kind.specs().items() if spec.choices]
    if by in table.extras.columns:
        labels = table.extras[by].gather(group.positions).cast(pl.String).fill_null("").to_numpy()
    elif by in words:
        labels = getattr(group.members, by)
    else:
        raise PuntalError(_NO_COLUMN(name=by, known=", ".join([*table.extras.columns, *words])))
    return [(str(label), labels == label) for label in dict.fromkeys(labels)]
