"""A table of members and some methods in, one row per member and method out."""

from collections.abc import Iterable, Sequence

import numpy as np
import polars as pl

from puntal.assessment.demand import Action, axial_usage, is_loaded, judge, lateral_demand
from puntal.assessment.evaluation import evaluate
from puntal.assessment.outcome import SIDED_MOMENTS
from puntal.assessment.result import Outcome
from puntal.core.arrays import Array, Indices
from puntal.core.notes import Notes, Status
from puntal.core.text import PuntalError, Text
from puntal.core.units import MOMENT, NUMBER, Dimension
from puntal.members import Member
from puntal.methods.registry import Method, drift_models_for, find_method, methods_for
from puntal.methods.shared.reduction import REDUCED_PARTS
from puntal.methods.sheet import Fact, Options
from puntal.tables.drifts import drift_columns, drift_headers
from puntal.tables.member_table import Group, MemberTable
from puntal.tables.nearest import nearest_names
from puntal.tables.sentences import joined_notes
from puntal.tables.sheets import distinct
from puntal.tables.wording import DEMAND_RATIOS, Wording

MAX_RESULTS = 10_000_000
_FORCES = ("strength", "shear", "flexure")
_TOO_MANY = Text(
    "that makes {count} rows of results, and the limit is {limit}; name fewer methods or split the table",
    "serían {count} filas de resultados, y el límite es {limit}; indique menos métodos o divida la tabla",
)
_OTHER_KIND = Text("{method} is not a method for a {kind}", "{method} no es un método para {kind}")


def evaluate_table(
    table: MemberTable,
    methods: str | Sequence[str] = (),
    all_methods: bool = False,
    options: Options | None = None,
    *,
    drift_models: bool = False,
) -> list[tuple[Group, Outcome]]:
    """Every group by every method. A method of another kind is not applicable; one that no kind has is an error.

    With ``drift_models``, a model that gives drifts alone has an outcome too, which ``table_drifts`` fills.
    """
    names = list(dict.fromkeys([methods] if isinstance(methods, str) else methods))
    known: dict[type[Member], dict[str, Method | None]] = {}
    for kind in (group.kind for group in table.groups):
        known[kind] = {method.name: method for method in methods_for(kind)}
        known[kind] |= {m.name: None for m in drift_models_for(kind) if drift_models and m.name not in known[kind]}
    for name in names:
        if not any(name in own for own in known.values()):
            drifting = (kind for kind in known if name in (model.name for model in drift_models_for(kind)))
            find_method(next(drifting, table.groups[0].kind), name)
    jobs = [
        (group, name, own.get(name))
        for group, own in zip(table.groups, known.values(), strict=True)
        for name in (dict.fromkeys([*names, *own]) if all_methods else names or list(own)[:1] or [""])
    ]
    if (count := sum(len(group.positions) for group, _, _ in jobs)) > MAX_RESULTS:
        raise PuntalError(_TOO_MANY(count=count, limit=MAX_RESULTS))
    return [
        (
            group,
            evaluate(group.members, group.notes, method, options, demand=group.demand)
            if method
            else _lacking(group, name),
        )
        for group, name, method in jobs
    ]


def results_frame(
    table: MemberTable,
    outcomes: Sequence[tuple[Group, Outcome]],
    wording: Wording,
    parts: bool = False,
    nearest: bool = False,
    moment: str = "moment_strength",
) -> pl.DataFrame:
    """The rows in input order, each followed by its methods' ``parts`` if asked, and by the table's extra columns.

    ``moment`` names the flexural strength's column, since a building's ``moment`` is its demand.
    """
    bent = any(use.field == "moment_demand" for use in table.columns)
    frames = [
        pl.DataFrame(
            _rows(outcome, wording, parts)
            | _moments(outcome, wording, moment, bent)
            | _demands(outcome, wording, group.demand, bent)
            | drift_columns(outcome.drifts, wording)
        )
        for group, outcome in outcomes
    ]
    if nearest:
        names = {group: nearest_names(group).alias(wording.header("nearest_tests")) for group in table.groups}
        frames = [frame.with_columns(names[group]) for frame, (group, _) in zip(frames, outcomes, strict=True)]
    positions = [group.positions for group, _ in outcomes]
    if len(strays := np.flatnonzero(table.unknown.status())):
        frames.append(pl.DataFrame(status_columns(table.unknown, table.unknown.status(), wording))[strays])
        positions.append(strays)
    frame, rows = pl.concat(frames, how="diagonal"), np.concatenate(positions)
    if len(frames) > 1:
        order = np.argsort(rows, kind="stable")
        frame, rows = frame[order], rows[order]
    dimensions = dict.fromkeys(group.kind.strength_dimension for group in table.groups)
    leading = [name for name in _layout(dimensions, wording) if name in frame.columns]
    # So that every column of earlier versions keeps its place, the newer ones come after them.
    newer = [*_newer_columns(wording, moment), *drift_headers((outcome for _, outcome in outcomes), wording)]
    newer = [name for name in newer if name in frame.columns]
    frame = frame.select(*leading, *(name for name in frame.columns if name not in (*leading, *newer)), *newer)
    return with_input_columns(frame, table, rows, wording)


def with_input_columns(
    frame: pl.DataFrame, table: MemberTable, rows: Indices, wording: Wording, extras: bool = True
) -> pl.DataFrame:
    """``frame`` between the ids and the extra columns of the table's ``rows``."""
    columns = [table.ids.gather(rows), *frame.get_columns()]
    for extra in table.extras.get_columns() if extras else ():
        name = distinct(extra.name, (column.name for column in columns), wording.key(Text("input", "entrada")))
        columns.append(extra.gather(rows).alias(name))
    return pl.DataFrame(columns)


def _layout(dimensions: Iterable[Dimension], wording: Wording) -> Iterable[str]:
    """Forces and pressures, in a table that mixes them, each have their own columns."""
    for name in (
        "member",
        "method",
        *_FORCES,
        "governs",
        *REDUCED_PARTS,
        "design",
        "demand",
        *DEMAND_RATIOS,
        "status",
        "notes",
    ):
        if name in (*_FORCES, "reduced_strength", "design", "demand"):
            yield from (wording.header(name, dimension) for dimension in dimensions)
        else:
            yield wording.header(name)


def _newer_columns(wording: Wording, moment: str) -> list[str]:
    moments = (wording.header(name, MOMENT) for name in (moment, *SIDED_MOMENTS, "moment_demand"))
    return [*moments, wording.header("demand/axial"), wording.header("ratio_governs")]


def _moments(outcome: Outcome, wording: Wording, name: str, with_demand: bool) -> dict[str, pl.Series]:
    """A kind that has no flexural strength, such as a masonry wall, gets no column."""
    moments = {name: outcome.moment} | outcome.sided_moments if Fact.MOMENT in outcome.facts else {}
    if with_demand and (demand := getattr(outcome.rows, "moment_demand", None)) is not None:
        moments["moment_demand"] = np.abs(demand)
    return {wording.header(name, MOMENT): _numbers(values, MOMENT, wording) for name, values in moments.items()}


def _demands(outcome: Outcome, wording: Wording, demand: Array | None, bent: bool) -> dict[str, pl.Series]:
    """Without a column of demands, there are ratios only if some member has one all the same."""
    if demand is None and not (bent or is_loaded(outcome)):
        return {}
    ratios, dimension = judge(outcome, demand), outcome.member.strength_dimension
    columns = {wording.header("demand", dimension): _numbers(lateral_demand(outcome, demand), dimension, wording)}
    columns |= {
        wording.header(f"demand/{name}"): _numbers(ratio.value, NUMBER, wording) for name, ratio in ratios.items()
    }
    if "axial_load" in outcome.member.specs():
        columns[wording.header("demand/axial")] = _numbers(axial_usage(outcome), NUMBER, wording)
    actions = [wording.key(action.label) or None for action in Action]
    return columns | {
        wording.header("ratio_governs"): _picked(actions, ratios.get("reduced", ratios["strength"]).governs)
    }


def _numbers(values: Array, dimension: Dimension, wording: Wording) -> pl.Series:
    return pl.Series(values / dimension.scale(wording.units), nan_to_null=True)


def _rows(outcome: Outcome, wording: Wording, parts: bool) -> dict[str, pl.Series]:
    kind, first = outcome.member, np.zeros(outcome.notes.size, np.uint32)
    columns = {
        wording.header("member"): _picked([wording.key(Text(kind.kind, kind.label.es))], first),
        wording.header("method"): _picked([outcome.method], first),
        wording.header("governs"): _picked([wording.key(mode) or None for mode in outcome.modes], outcome.mode),
        **status_columns(outcome.notes, outcome.status, wording, kind.kind),
    }
    for name in (*_FORCES, "design"):
        header = wording.header(name, kind.strength_dimension)
        columns[header] = _numbers(getattr(outcome, name), kind.strength_dimension, wording)
    for name, (values, dimension) in outcome.parts.items():
        if name in REDUCED_PARTS:
            header = wording.header(name, dimension)
        elif parts and name not in SIDED_MOMENTS:
            header = distinct(
                dimension.header(name, wording.units), [*columns, *_newer_columns(wording, "moment")], "part"
            )
        else:
            continue
        columns[header] = _numbers(values, dimension, wording)
    for name, (values, dimension) in outcome.drifts.parts.items() if outcome.drifts and parts else ():
        if name not in outcome.parts:
            taken = [*columns, *drift_headers([outcome], wording)]
            columns[distinct(dimension.header(name, wording.units), taken, "part")] = _numbers(
                values, dimension, wording
            )
    return columns


def status_columns(notes: Notes, status: Indices, wording: Wording, kind: str = "") -> dict[str, pl.Series]:
    return {
        wording.header("status"): _picked([wording.key(level.label) for level in Status], status),
        wording.header("notes"): joined_notes(
            notes, wording.lang, wording.units, wording.decimal_comma, kind, wording.weighed, wording.plain
        ),
    }


def _picked(words: Sequence[str | None], index: Indices) -> pl.Series:
    return pl.Series(words, dtype=pl.String).gather(index.astype(np.uint32))


def _lacking(group: Group, name: str) -> Outcome:
    notes, nothing = Notes(group.notes.size), np.full(group.notes.size, np.nan)
    notes.extend(group.notes)
    notes.not_applicable(True, _OTHER_KIND(method=name, kind=group.kind.label))
    mode = np.zeros(notes.size, np.intp)
    return Outcome(group.kind, name, nothing, nothing, nothing, nothing, [Text("", "")], mode, notes.status(), notes)
