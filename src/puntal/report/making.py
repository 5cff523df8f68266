"""Whole reports as bytes or files, and one member's calculation for another page."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, Unpack

import numpy as np
import polars as pl

from puntal.assessment.design_values import LEVEL
from puntal.assessment.evaluation import evaluate
from puntal.buildings import Building, BuildingCheck, building_results, check_building
from puntal.buildings.governing import Checked
from puntal.buildings.piers import NO_REINFORCEMENT, building_of, check_kind
from puntal.core.files import atomic, check_output
from puntal.core.notes import Notes, Status
from puntal.core.style import Style
from puntal.core.text import Language, PuntalError, Text, as_text
from puntal.core.units import System
from puntal.core.warning import warn
from puntal.evidence.validation.table import faulty_tests
from puntal.members import Member, Wall
from puntal.methods.registry import find_method
from puntal.methods.sheet import Options
from puntal.report.contents import batch, validation
from puntal.report.contents.cases import Case, cases_of, table_of, wanted_rows
from puntal.report.contents.front import Origin, TitleBlock, document
from puntal.report.contents.member import calculation_blocks
from puntal.report.contents.typed import Typing
from puntal.report.document import Block, Document
from puntal.report.rendering import as_fragment, as_html, as_pdf
from puntal.report.request import Request as Request
from puntal.report.verdict import whole as verdict
from puntal.report.verdict.words import with_named_load
from puntal.tables import MemberTable, read_members
from puntal.tables.reading import TableOptions, refuse_reading
from puntal.tables.sources import Source, locate

if TYPE_CHECKING:
    from puntal.simulation import Simulation

Subject: TypeAlias = "Member | MemberTable | Building | Simulation | Source | Sequence[Source]"
Form: TypeAlias = Literal["html", "pdf", "docx"]
SUFFIXES = (".html", ".htm", ".pdf", ".docx")
_FORMS: dict[str, Form] = {".pdf": "pdf", ".docx": "docx"}

_PASTED = Text("pasted or uploaded table", "tabla pegada o cargada")
_FRAME = Text("data frame, hashed as CSV", "tabla de Python, con la huella de su CSV")
_MEMBERS = Text("members given in Python", "elementos definidos en Python")
_RUN = Text("the wall file, model.toml", "el archivo del muro, model.toml")
_JOINED = Text("{export} and {sheet}, hashed end to end", "{export} y {sheet}, con el SHA-256 de ambos concatenados")
_NOT_WITH = Text("{option} does not apply to {what}; leave it out", "{option} no se aplica a {what}; omítalo")
_INVALID = Text(
    "invalid rows: {count}; the report gives the reasons", "filas inválidas: {count}; la memoria da los motivos"
)
_A_BUILDING = Text("a building", "un edificio")
_A_RUN, _A_VALIDATION = Text("a simulation", "una simulación"), Text("a validation", "una validación")


@dataclass(frozen=True, repr=False)
class Report:
    document: Document
    invalid: int = 0
    """How many of its rows are invalid."""
    warnings: Sequence[Text] = ()
    """What was assumed or left out in reading the input."""

    def __repr__(self) -> str:
        return f"<Report '{self.document.title}': {self.invalid} invalid rows, {len(self.warnings)} warnings>"

    @property
    def messages(self) -> list[Text]:
        """The ``warnings``, and the count of invalid rows if there are any."""
        return [*self.warnings, *([_INVALID(count=self.invalid)] if self.invalid else [])]

    def render(self, form: Form) -> bytes:
        if form == "docx":
            from puntal.report.rendering.to_word import as_word

            return as_word(self.document)
        return as_pdf(self.document) if form == "pdf" else as_html(self.document)

    def save(self, path: Path) -> None:
        contents = self.render(_FORMS.get(path.suffix.lower(), "html"))
        with atomic(path) as scratch:
            scratch.write_bytes(contents)


def write_report(
    source: Subject,
    path: str | os.PathLike[str],
    methods: str | Sequence[str] = (),
    *,
    code: str | None = None,
    annex: bool = False,
    seismic_share: float | None = None,
    phi: float = 1.0,
    project: str = "",
    author: str = "",
    checker: str = "",
    date: str = "",
    revision: str = "",
    ids: str | Sequence[str] = (),
    top: int | None = None,
    all_methods: bool = False,
    validation: bool = False,
    code_limits: bool = False,
    confidence: float = LEVEL,
    title: str = "",
    lang: Language = "en",
    units: System | None = None,
    decimal_comma: bool = False,
    reinforcement: Source | None = None,
    combinations: str | Sequence[str] = (),
    **reading: Unpack[TableOptions],
) -> Report:
    """Write what ``puntal report`` does, as HTML, PDF or Word by the suffix of ``path``.

    With a ``code``, or wherever the input has demands, the report gives that code's verdict, and the estimates are an
    ``annex`` on request. Naming ``methods`` requests it too.

    ``source`` is one of these:

    - a member, or an array of them;
    - anything that ``read_members`` takes, with its options, or what it returns;
    - an ETABS export, in one file or a list of them, with its ``reinforcement`` sheet; or a ``Building``;
    - a ``Simulation``, or its folder.

    What was assumed or left out in reading the input is raised as a ``PuntalWarning`` each, as are invalid rows. The
    report that is returned has those ``warnings``, and the number of ``invalid`` rows.
    """
    request = Request(
        methods=_listed(methods), ids=_listed(ids), top=top, all_methods=all_methods, validation=validation,
        code_limits=code_limits, confidence=confidence, title=title, lang=lang, units=units,
        decimal_comma=decimal_comma, reading=reading, reinforcement=reinforcement, combinations=_listed(combinations),
        code=code, annex=annex, seismic_share=seismic_share, phi=phi,
        title_block=TitleBlock(*(str(each or "") for each in (project, author, checker, date, revision))),
    )  # fmt: skip
    report = save_report(source, Path(path), request)
    warn(report.messages, lang, units or "si")
    return report


def save_report(source: Subject, path: Path, request: Request) -> Report:
    """``write_report`` for a caller that shows the report's ``messages`` itself."""
    check_output(path, SUFFIXES, _files(source) + _files(request.reinforcement))
    report = make_report(source, request)
    report.save(path)
    return report


def make_report(source: Any, request: Request) -> Report:
    """``source`` is as for ``write_report``. Bytes are a table's contents: they never name a file."""
    if isinstance(source, Building | list | tuple) or request.reinforcement is not None or request.combinations:
        return _of_building(source, request)
    if hasattr(source, "frames") and hasattr(source, "response"):
        return _of_run(source, request)
    if isinstance(source, str | os.PathLike) and (Path(source) / "run.npz").is_file():
        from puntal.simulation.runs import read_run

        return _of_run(read_run(source), request)
    if isinstance(source, Member):
        origin = Origin.of(request.name or _MEMBERS, _described(source).encode())
        return table_report(table_of(*source.rows()), None, origin, request)
    if isinstance(source, MemberTable):
        refuse_reading(request.reading)
        groups = (f"{_described(group.members)} {np.asarray(group.demand).tolist()}" for group in source.groups)
        return table_report(source, None, Origin.of(request.name or _MEMBERS, " ".join(groups).encode()), request)
    table = read_members(source, units=request.units, **request.reading)
    if table.path:
        source = locate(source).read_bytes()
        return table_report(table, source, Origin.of(table.path.name, source), request)
    if isinstance(source, bytes | bytearray):
        return table_report(table, source, Origin.of(request.name or _PASTED, bytes(source)), request)
    text = source.write_csv() if hasattr(source, "write_csv") else source.to_csv(lineterminator="\n")
    return table_report(table, source, Origin.of(request.name or _FRAME, text.encode()), request)


def calculation_html(
    row: Member,
    checks: Notes,
    method: str | None = None,
    lang: Language = "en",
    units: System = "si",
    decimal_comma: bool = False,
    *,
    options: Options | None = None,
    css: bool = True,
) -> str:
    """The inputs and equations of one member of ``Member.rows``. Without ``css`` the page serves ``stylesheet()``."""
    chosen, options, style = (
        find_method(type(row), method),
        options or Options(),
        Style(lang, units, decimal_comma, plain=True, kind=row.kind),
    )
    case = Case("", 0, row, checks, [evaluate(row, checks, chosen, options)], [chosen], options)
    return as_fragment(calculation_blocks(case, style), style, css)


def _listed(names: str | Sequence[str]) -> list[str]:
    return [str(name) for name in ([names] if isinstance(names, str | int) else names)]


def _files(source: object) -> list[Path]:
    """The files behind a source, which the report must not replace."""
    if isinstance(source, list | tuple):
        return [path for each in source for path in _files(each)]
    if isinstance(source, Building | MemberTable):
        return list(source.files)
    return [Path(source).expanduser()] if isinstance(source, str | os.PathLike) else []


def _described(member: Member) -> str:
    fields = {name: np.asarray(value).tolist() for name, value in member.given().items()}
    return f"{member.kind} {fields}"


def _refuse(what: Text, options: Mapping[str, Any]) -> None:
    for option in (name for name, given in options.items() if given):
        raise PuntalError(_NOT_WITH(option=option, what=what))


def table_report(table: MemberTable, source: Any, origin: Origin, r: Request) -> Report:
    if r.validation:
        _refuse(_A_VALIDATION, {"--id": r.ids, "--top": r.top is not None, "--code": r.asks_verdict})
        blocks = validation.validation_blocks(table, r.methods, r.all_methods, r.options, r.style)
        invalid = len(list(faulty_tests(table)))
        return Report(_document(validation.TITLE, origin, blocks, r), invalid, table.remarks)
    if not (r.asks_verdict or verdict.has_demands(table)):
        blocks, invalid = _estimates(table, source, r)
        return Report(_document(batch.TITLE, origin, blocks, r), invalid, table.remarks)
    blocks, invalid = verdict.of_table(table, r)
    blocks += _estimates(table, source, r, annex=True)[0] if r.asks_annex else []
    return Report(_document(batch.TITLE, origin, blocks, r, signed=True), invalid, table.remarks)


def _estimates(
    table: MemberTable, source: Any, r: Request, piers: Checked | None = None, annex: bool = False
) -> tuple[list[Block], int]:
    """The blocks, and the number of invalid rows."""
    wanted = wanted_rows(table, r.ids)
    typing = None if source is None else Typing(source, table, r.reading)
    cases = cases_of(table, wanted, r.methods, r.all_methods, r.options, typing)
    if piers:
        cases = [replace(c, combinations=piers.forces_beside(piers.reported[c.position])) for c in cases]
    invalid = sum(case.status == Status.INVALID for case in cases) + int((table.unknown.status()[wanted] > 0).sum())
    table = replace(table, remarks=()) if annex and not piers else table  # the verdict's pages have them
    return batch.batch_blocks(table, wanted, cases, r.top, r.style, annex), invalid


def _document(title: Text, origin: Origin, blocks: Iterable[Block], r: Request, signed: bool = False) -> Document:
    """A verdict always has a title block, and any other report if one of its boxes is filled."""
    boxes = r.title_block if signed or r.title_block != TitleBlock() else None
    return document(r.title or r.style(title), origin, r.stated(), blocks, r.style, boxes)


def _of_building(source: Building | Source | Sequence[Source], r: Request) -> Report:
    reading = dict(r.reading)
    check_kind(reading.pop("member", None))
    _refuse(_A_BUILDING, {"--validation": r.validation, "--phi": r.phi != 1})
    options: dict[str, Any] = {"code": r.code_name, "seismic_share": r.seismic_share}
    if isinstance(source, Building):
        refuse_reading(reading | {"reinforcement": r.reinforcement, "combinations": r.combinations})
        export, sheet = (each.opened() for each in source.sources)  # a Building holds no columns
        options |= source.reading
    elif r.reinforcement is None:
        raise PuntalError(NO_REINFORCEMENT(export=str(next(iter(_files(source)), "EXPORT"))))
    else:
        export, sheet = source, r.reinforcement
        options |= {"combinations": r.combinations, "units": r.units, **reading}
    return building_report(check_building(export, sheet, **options), r)


def building_report(checked: BuildingCheck, r: Request) -> Report:
    """A member may also be named as the annex names it, with its combination after its id."""
    read, known = checked.read, set(checked.members["id"]) if r.ids else set()
    ids = [
        name if name in known else next((own for own in known if name.startswith(f"{own} / ")), name) for name in r.ids
    ]
    for name in set(ids) - known:
        checked.member(name)  # raises, and lists the ids
    checked, r = replace(checked, ids=ids), replace(r, ids=ids, reading={**r.reading, **read.reading})
    blocks, invalid = verdict.of_building(checked, r)
    if r.asks_annex and read.places.height:
        blocks += _pier_estimates(building_of(read), r)
    names, origin = [path.name for path in read.files], Origin(r.name or "ETABS", read.digest)
    if read.sheet is not None and len(names) == len(read.paths):
        origin = replace(origin, name=_JOINED(export=", ".join(names[:-1]), sheet=names[-1]))
    return Report(_document(batch.TITLE, origin, blocks, r, signed=True), invalid, checked.remarks)


def _pier_estimates(building: Building, r: Request) -> list[Block]:
    """The calculation of the wall that governs each pier and storey, by the first method."""
    results = building_results(building, methods=r.methods[:1], options=r.options)
    overview = [as_text(with_named_load(r.style(line), r.style)) for line in results.overview]
    table = replace(results.checked[0].walls(), remarks=overview)
    table = replace(table, ids=pl.Series([with_named_load(each, r.style) for each in table.ids]))
    piers = [each for each in table.ids if each.startswith(tuple(f"{name} / " for name in r.ids)) or each in r.ids]
    if r.ids and not piers:
        return []
    return _estimates(table, None, replace(r, ids=piers), results.checked[0], annex=True)[0]


def _own_name(run: Any, style: Style) -> str:
    """A wall that was given no name is called by its kind."""
    return style(Wall.label) if run.model.name == Wall.kind else str(run.model.name)


def _of_run(run: Any, r: Request) -> Report:
    from puntal.report.contents import simulation

    others = {"--method": r.methods, "--all": r.all_methods, "--id": r.ids, "--top": r.top is not None}
    _refuse(_A_RUN, others | {"--validation": r.validation, "--code-limits": r.code_limits, "--code": r.asks_verdict})
    title, origin = (
        as_text(f"{r.style(simulation.TITLE)}: {_own_name(run, r.style)}"),
        Origin.of(_RUN, run.model.to_toml().encode()),
    )
    return Report(_document(title, origin, simulation.simulation_blocks(run, r.style), r))
