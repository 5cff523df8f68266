"""What a report says, apart from how it looks. Every string is plain text in the reader's language."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from puntal.core.style import Style
from puntal.report.calculation import Step

Tone: TypeAlias = Literal["", "good", "warn", "bad", "muted", "strong"]


@dataclass(frozen=True)
class Span:
    """Words with a tone, a link to a heading's anchor, or both."""

    text: str
    tone: Tone = ""
    link: str = ""
    symbols: bool = False
    """The words are symbols, in which an underscore starts a subscript."""


Words: TypeAlias = str | Span | tuple[str | Span, ...]


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2
    """A heading of level 1 starts a page."""
    aside: str = ""
    anchor: str = ""


@dataclass(frozen=True)
class Paragraph:
    words: Words
    small: bool = False
    leads: bool = True
    """Small print stays on the page of what follows it."""


@dataclass(frozen=True)
class Bullets:
    entries: Sequence[Words]


@dataclass(frozen=True)
class Table:
    """``columns`` has a letter for each: l for short words, r for numbers, and w for words that wrap."""

    columns: str
    header: Sequence[Words]
    rows: Sequence[Sequence[Words]]


@dataclass(frozen=True)
class Figures:
    """The few results that a reader looks for first, each under its label."""

    entries: Sequence[tuple[str, Words]]


@dataclass(frozen=True)
class Boxes:
    """A title block: rows of framed boxes, each a label, its words and its share of the width."""

    rows: Sequence[Sequence[tuple[str, str, int]]]


@dataclass(frozen=True)
class Banner:
    """A verdict in large letters, and what decides it."""

    verdict: str
    tone: Tone
    detail: str


@dataclass(frozen=True)
class Picture:
    svg: str
    """Markup that we made."""
    caption: str = ""
    tallest: float = 0
    """In mm on paper, if it must be kept small."""

    @property
    def aspect(self) -> float:
        """Its width over its height."""
        size = re.search(r'viewBox="0 0 ([\d.]+) ([\d.]+)"', self.svg)
        return float(size[1]) / float(size[2]) if size else 1.0


@dataclass(frozen=True)
class Equations:
    steps: Sequence[Step]


@dataclass(frozen=True)
class Columns:
    """Stacks of blocks, side by side and equally wide."""

    stacks: Sequence[Sequence["Block"]]


@dataclass(frozen=True)
class OnePage:
    """The rest of a page. On paper it shrinks to fit, by up to a quarter."""

    stack: Sequence["Block"]


Block: TypeAlias = (
    Heading | Paragraph | Bullets | Table | Figures | Boxes | Banner | Picture | Equations | Columns | OnePage
)


@dataclass(frozen=True)
class Document:
    title: str
    footer: str
    blocks: Sequence[Block]
    style: Style
