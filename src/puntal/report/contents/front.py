"""What every report starts and ends with: where it came from, and its sources."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass

from puntal.core.style import Style
from puntal.core.text import Text
from puntal.core.units import FORCE, LENGTH, STRESS
from puntal.methods.registry import Method
from puntal.report.citations import citation
from puntal.report.contents.words import bullets, method_name
from puntal.report.document import Block, Boxes, Document, Heading, Paragraph, Span, Table
from puntal.version import __version__

_CAUTION = Text(
    "These results support an engineer's judgement; they don't replace the governing code.",
    "Estos resultados apoyan el criterio del ingeniero; no sustituyen al reglamento vigente.",
)
_INPUT, _PROGRAM, _UNITS = Text("input", "entrada"), Text("program", "programa"), Text("units", "unidades")
_OPTIONS = Text("options", "opciones")
_BOXES = (
    Text("Project", "Proyecto"),
    Text("Date", "Fecha"),
    Text("Revision", "Revisión"),
    Text("Author", "Calculó"),
    Text("Checker", "Revisó"),
    Text("Signature", "Firma"),
)
_REFERENCES = Text("References", "Referencias")


@dataclass(frozen=True)
class Origin:
    """An input's name and its SHA-256."""

    name: Text | str
    digest: str

    @classmethod
    def of(cls, name: Text | str, contents: bytes) -> "Origin":
        return cls(name, hashlib.sha256(contents).hexdigest())


@dataclass(frozen=True)
class TitleBlock:
    """What is blank is left to fill in by hand."""

    project: str = ""
    author: str = ""
    checker: str = ""
    date: str = ""
    revision: str = ""

    def boxes(self, style: Style) -> Boxes:
        project, date, revision, author, checker, signature = map(style, _BOXES)
        return Boxes([
            [(project, self.project, 4), (date, self.date, 1), (revision, self.revision, 1)],
            [(author, self.author, 3), (checker, self.checker, 3)],
            [(signature, "", 3), (signature, "", 3)],
        ])  # fmt: skip


def document(
    title: str, origin: Origin, options: str, blocks: Iterable[Block], style: Style, signed: TitleBlock | None = None
) -> Document:
    """Under a title block, the input's record takes one line, so that the verdict comes first."""
    name = style(origin.name) if isinstance(origin.name, Text) else origin.name
    record = {style(_INPUT): name, "SHA-256": origin.digest, style(_PROGRAM): f"puntal {__version__}"}
    record[style(_UNITS)] = ", ".join(map(style.unit, (FORCE, LENGTH, STRESS)))
    record |= {style(_OPTIONS): options} if options else {}
    front: list[Block] = [
        Table("lw", [], [[_key(key), words] for key, words in record.items()]),
        Paragraph(style(_CAUTION)),
    ]
    if signed:
        line = " · ".join(f"{key}: {words}" for key, words in record.items())
        front = [signed.boxes(style), Paragraph(f"{line[0].upper()}{line[1:]}. {style(_CAUTION)}", small=True)]
    named = " · ".join(filter(None, (title[:70], signed.project[:50] if signed else "")))
    footer = f"puntal {__version__} · SHA-256 {origin.digest[:16]}… · {named}"
    return Document(title, footer, [Heading(title, 1), *front, *blocks], style)


def references(methods: Iterable[Method], style: Style) -> list[Block]:
    cited: dict[str, dict[str, None]] = {}
    for method in methods:
        cited.setdefault(citation(method.source, style.lang), {})[method_name(method.name, style)] = None
    entries = ((f"{work.rstrip('.')}. ", Span(", ".join(names), "muted")) for work, names in cited.items())
    return [Heading(style(_REFERENCES), 1), *bullets(entries)] if cited else []


def _key(words: str) -> Span:
    return Span(words, "muted")
