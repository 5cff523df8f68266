"""Options that commands take together, each group declared once.

A command decorated with ``@grouped`` names a group as one parameter, and gets all its flags.
"""

import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, is_dataclass, replace
from functools import wraps
from pathlib import Path
from typing import Any

from puntal.cli import options as o
from puntal.cli.console import WROTE, say
from puntal.cli.output import emit, print_lines
from puntal.cli.reading import input_files, open_input
from puntal.cli.screen import screen_lines
from puntal.cli.standard_input import spare_piped, spare_redirected
from puntal.core.text import Language, Text
from puntal.core.units import System
from puntal.tables import MemberTable, read_members
from puntal.tables.exports import is_export
from puntal.tables.grid import MAX_BYTES
from puntal.tables.output import Results
from puntal.tables.reading import chosen_sheets
from puntal.tables.sources import Opened, errors_at
from puntal.tables.wording import Wording


def grouped(command: Callable[..., None]) -> Callable[..., None]:
    """Show Typer each dataclass parameter as its fields. A field that several groups have is one flag."""
    own = inspect.signature(command).parameters
    groups: dict[str, Any] = {name: each.annotation for name, each in own.items() if is_dataclass(each.annotation)}
    fields = {name: inspect.signature(group).parameters for name, group in groups.items()}
    flags = {
        flag: parameter.replace(kind=inspect.Parameter.KEYWORD_ONLY)
        for name in own
        for flag, parameter in fields.get(name, {name: own[name]}).items()
    }

    @wraps(command)
    def run(**given: Any) -> None:
        if "-" in given.values():
            spare_piped(spare_redirected(given.get("output")), MAX_BYTES)
        built = {name: group(**{flag: given[flag] for flag in fields[name]}) for name, group in groups.items()}
        command(**{name: built[name] if name in built else given[name] for name in own})

    run.__signature__ = inspect.Signature(list(flags.values()))  # type: ignore[attr-defined]
    run.__annotations__ = {flag: parameter.annotation for flag, parameter in flags.items()}
    return run


@dataclass(frozen=True)
class Estimate:
    """Which methods to use, and how."""

    methods: o.Methods = None
    all_methods: o.AllMethods = False
    code_limits: o.CodeLimits = False

    @property
    def keywords(self) -> dict[str, Any]:
        return {"methods": self.methods or (), "all_methods": self.all_methods, "code_limits": self.code_limits}


@dataclass(frozen=True)
class Words:
    """The units and language of results and messages."""

    units: o.UnitsOption = None
    lang: o.LangOption = o.Lang.en

    @property
    def system(self) -> System:
        return (self.units or o.Units.si).value

    @property
    def language(self) -> Language:
        return self.lang.value

    def say(self, *messages: Text) -> None:
        for message in messages:
            say(message, self.language, self.system)


@dataclass(frozen=True)
class Writing(Words):
    """Where results go."""

    output: o.Output = None
    form: o.FormatOption = o.Format.table

    @property
    def on_screen(self) -> bool:
        return self.output is None and self.form == o.Format.table

    @property
    def suffix(self) -> str:
        return self.output.suffix.lower() if self.output else ""

    @property
    def wording(self) -> Wording:
        """Headers are translated where people read them: on the screen and in a workbook."""
        return Wording(self.system, self.language, translated=self.on_screen or self.suffix == ".xlsx")

    def show(self, results: Results, all_notes: bool = False, wording: Wording | None = None) -> None:
        """The screen gets a table that fits it, and routine notes only with ``all_notes``."""
        wording = wording or self.wording
        if self.on_screen:
            wording = replace(wording, weighed=True)
            print_lines(screen_lines(results.brief(wording), wording, all_notes))
            return
        about = results.about(wording) if self.suffix == ".xlsx" else []
        emit(results.tabulate(wording), self.output, self.form, wording.lang, results.inputs, about)

    def wrote(self) -> None:
        self.say(WROTE(path=str(self.output)))


@dataclass(frozen=True)
class Reading(Words):
    """How to read INPUT."""

    member: o.Kind = None
    renames: o.Renames = None
    sheets: o.Sheets = None
    decimal: o.DecimalOption = None
    ratios: o.RatiosOption = None

    @property
    def cells(self) -> dict[str, Any]:
        """The library's ``CellOptions``."""
        decimal, ratios = (choice.value if choice else None for choice in (self.decimal, self.ratios))
        return {"rename": self.renames, "sheets": self.sheets, "decimal": decimal, "ratios": ratios}

    @property
    def stated_units(self) -> System | None:
        return self.units.value if self.units else None

    def is_export(self, opened: Opened) -> bool:
        with errors_at(opened.name):
            return is_export(chosen_sheets(opened.grids, self.sheets))

    def table(self, source: str | Opened) -> MemberTable:
        """The caller prints the table's ``remarks``, after its result."""
        opened = open_input(source) if isinstance(source, str) else source
        return read_members(opened, member=self.member, units=self.stated_units, **self.cells)

    @contextmanager
    def remarked(self, source: str | Opened) -> Iterator[MemberTable]:
        """The table. What was assumed or left out in reading it is told after the result, or before an error."""
        table = self.table(source)
        try:
            yield table
        finally:
            self.say(*table.remarks)


@dataclass(frozen=True)
class Etabs:
    """The options that only an ETABS export has."""

    reinforcement: o.Reinforcement = None
    sections: o.Sections = None
    combinations: o.Combinations = None

    @property
    def given(self) -> bool:
        return bool(self.reinforcement or self.sections or self.combinations)

    @property
    def files(self) -> list[Path]:
        return [path for name in (self.reinforcement, self.sections) if name for path in input_files(name)]

    def opened(self, export: Opened) -> tuple[list[Opened], Opened | None]:
        """The files of the export, and the reinforcement sheet."""
        sections = [open_input(self.sections)] if self.sections else []
        return [export, *sections], open_input(self.reinforcement) if self.reinforcement else None
