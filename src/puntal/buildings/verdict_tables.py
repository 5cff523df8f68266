"""A checked building as tables: a line for each member and check, or one for each member."""

from collections.abc import Sequence
from typing import cast

import numpy as np
import polars as pl

from puntal.buildings.deciding import Decided
from puntal.buildings.families import LOAD, Family
from puntal.buildings.results import LABELS
from puntal.checks import estimates
from puntal.checks.layout import COLUMNS, findings_frame
from puntal.checks.summary import Governing, summary_lines
from puntal.checks.table import SCREEN_WIDTH, four_figures, shortened
from puntal.core.names.loads import spanish_load
from puntal.core.notes import Notes
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.members import KINDS
from puntal.methods.deformation import FailureMode
from puntal.tables.member_table import MemberTable
from puntal.tables.sentences import NOTE_SEPARATOR
from puntal.tables.wording import Wording

_COLUMNS = ("method", "element", "check", "clause", "demand", "capacity", "unit", "ratio", "verdict", "status", "notes")
_KIND = Text("kind", "tipo")
_ESTIMATE, _MODE = Text("estimate", "estimada"), Text("mode", "modo")


def names_of(families: Sequence[Family]) -> pl.DataFrame:
    """Every member, in the order of the families and their places. A column named like a pier says what it is."""
    members = pl.concat(
        each.places.select("place", "story", "name", "level", family=number, kind=pl.lit(each.members.kind))
        for number, each in enumerate(families)
    )
    id = pl.col("name") + " / " + pl.col("story")
    id = pl.when(id.is_first_distinct()).then(id).otherwise("column " + id)
    return members.with_row_index("member").with_columns(id=id)


def verdicts_frame(
    names: pl.DataFrame, decided: Sequence[Decided], governing: Governing | None, wording: Wording
) -> pl.DataFrame:
    """In the order of ``names``, with each line's ``member`` last. With ``governing``, only those findings."""
    lines, loads = [each.lines for each in decided], [each.loads for each in decided]
    if governing:
        lines, loads = list(summary_lines(lines, governing)), [loads[n] for n in np.unique(governing.place) if n >= 0]
    table = MemberTable(names["id"], [], pl.DataFrame(), [], Notes(names.height))
    frame = findings_frame(table, lines, _COLUMNS, wording)
    member = np.concatenate([each.positions[each.rows] for each in lines])
    order = np.argsort(member, kind="stable")
    under = pl.concat(own[each.rows] for own, each in zip(loads, lines, strict=True))[order]
    kinds = {name: wording.key(KINDS[name].label) for name in names["kind"].unique()}
    return frame.with_columns(
        pl.col(wording.key(COLUMNS["notes"])).replace("", None),
        *(under[name].alias(wording.key(LABELS[name])) for name in LOAD),
        names["story"].gather(member[order]).alias(wording.key(LABELS["story"])),
        names["kind"].gather(member[order]).replace(kinds).alias(wording.key(_KIND)),
        pl.Series("member", member[order], pl.UInt32),
    )


def estimate_columns(found: pl.DataFrame, wording: Wording) -> list[pl.Series]:
    words = [f"{wording.key(mode.label)}{mark}".strip() or None for mark in ("", " *") for mode in FailureMode]
    index = found["mode"] + len(FailureMode) * (found["doubtful"] & found["ratio"].is_not_null()).cast(pl.Int64)
    modes = pl.Series(wording.key(estimates.MODE), words, pl.String).gather(index)
    return [found["ratio"].alias(wording.key(estimates.RATIO)), modes]


def for_screen(frame: pl.DataFrame, wording: Wording, summarised: bool) -> pl.DataFrame:
    """The load is one column. A summary fits the screen, with one footnote a member and the estimate behind a bar."""
    key = {name: wording.key(text) for name, text in (COLUMNS | LABELS).items()}
    load = pl.concat_str([key[name] for name in LOAD], separator=" ", ignore_nulls=True).replace("", None)
    load = load.map_elements(spanish_load, pl.String) if wording.lang == "es" else load
    check = pl.concat_str(key["element"], key["check"], separator=", ", ignore_nulls=True).replace("", None)
    frame = frame.with_columns(check.alias(key["check"]))
    if not summarised:
        shown = ("check", "clause", "demand", "capacity", "unit", "ratio", "verdict", "combination", "notes")
        numbers = (four_figures(frame[key[name]]) for name in ("demand", "capacity"))
        return frame.with_columns(load, *numbers).select("id", *(key[name] for name in shown))
    brief = ("verdict", "ratio", "check", "combination")
    columns = [
        pl.col("id", *(key[name] for name in brief)),
        pl.col(key["notes"]).str.replace_all(NOTE_SEPARATOR, "; ", literal=True),
    ]
    if (ratio := wording.key(estimates.RATIO)) in frame:
        figures = pl.Series(
            [None if value is None else Style().ratio(value) for value in frame[ratio]], dtype=pl.String
        )
        columns.append(pl.lit("| " + figures.fill_null("-").str.pad_start(8)).alias(f"| {wording.key(_ESTIMATE)}"))
        columns.append(pl.col(wording.key(estimates.MODE)).alias(wording.key(_MODE)))
    whole = frame.with_columns(load).select(columns)
    if _excess(whole, key["notes"]) <= 0:
        return whole
    # The step and location go first, and then the middles of long names.
    frame = frame.select(columns)
    for name, least in ((key["combination"], 16), (key["check"], 14), ("id", 24), (key["combination"], 11), ("id", 14)):
        frame = shortened(frame, name, max(_width(frame[name]) - max(_excess(frame, key["notes"]), 0), least))
    return frame


def _excess(frame: pl.DataFrame, notes: str) -> int:
    """How much wider than the screen the table is. The notes are only a footnote's mark."""
    marks = max(len(notes), len(f"[{frame[notes].n_unique()}]"))
    return sum(2 + (marks if column.name == notes else _width(column)) for column in frame) - 2 - SCREEN_WIDTH


def _width(column: pl.Series) -> int:
    longest = column.str.len_chars().max() if column.dtype == pl.String else len(f"{max(column.fill_null(0)):.3f}")
    return max(len(column.name), cast(int, longest or 1))
