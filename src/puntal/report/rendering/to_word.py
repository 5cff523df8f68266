"""A Word file, with real headings, tables and equations, so that it can join a project's other calculations.

python-docx makes the package and its styles. The body is written as text and parsed once, which is far quicker.
"""

import html
import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from docx import Document as new_file
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.parts.image import ImagePart
from docx.shared import Mm, Pt, RGBColor

from puntal.drawing.svg import printable
from puntal.drawing.typesetting import as_png
from puntal.report.document import Document
from puntal.report.rendering.data import Node, nodes
from puntal.report.rendering.word_math import WordMath, WordText, half_points

_COLOURS = {"good": "00704F", "warn": "9A5200", "bad": "B3261E", "muted": "5B6673"}
_INK, _FAINT, _NAVY = "1F2933", "C9D0D7", "0B4F79"
_SIDE, _TOP = 17, 14  # margins, in mm
_USUAL, _SMALL = 9.0, 8.0  # points
_LETTER, _PADDING = 1.55, 2.4  # mm of a small letter, and of a cell's two margins
_HEADINGS = {1: (15, _INK, 0), 2: (10.5, _NAVY, 6), 3: (9, _INK, 5)}  # size, colour and space above
_FRAME = ("top", "left", "bottom", "right")
_KEEP = "<w:keepNext/>"


def as_word(document: Document) -> bytes:
    style, file = document.style, new_file()
    paper = (215.9, 279.4) if style.units == "us" else (210, 297)
    _set_up(file, document, paper)
    math, text = (writer(style.decimal_comma, style.symbol) for writer in (WordMath, WordText))
    blocks = nodes(document.blocks, style, math, text)
    images = (_added(file, number, png) for number, png in zip(count(1), as_png(list(_pictures(blocks)))))
    body = _Writer(images, paper[0] - 2 * _SIDE).stack(blocks).replace("<w:pageBreakBefore/>", "", 1)
    file.element.body[:0] = parse_xml(f"<w:body {nsdecls('w', 'm', 'r', 'wp', 'a', 'pic')}>{body}</w:body>")[:]
    file.save(contents := io.BytesIO())
    return contents.getvalue()


def _set_up(file: Any, document: Document, paper: tuple[float, float]) -> None:
    page, normal, about = file.sections[0], file.styles["Normal"], file.core_properties
    page.page_width, page.page_height = map(Mm, paper)
    page.left_margin = page.right_margin = Mm(_SIDE)
    page.top_margin, page.bottom_margin, page.footer_distance = Mm(_TOP), Mm(_TOP), Mm(_TOP / 2)
    normal.font.name, normal.font.size = "Calibri", Pt(_USUAL)
    normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(0), 1.0
    normal.element.get_or_add_rPr().append(parse_xml(f'<w:lang {nsdecls("w")} w:val="{document.style.lang}"/>'))
    for level, (size, colour, above) in _HEADINGS.items():
        heading = file.styles[f"Heading {level}"]
        heading.font.size, heading.font.color.rgb = Pt(size), RGBColor.from_string(colour)
        heading.paragraph_format.space_before, heading.paragraph_format.space_after = Pt(above), Pt(2)
    about.title, about.author, about.comments = printable(document.title)[:255], "", ""
    words = _run(f"{printable(document.footer)} · ", _SMALL, "muted")
    number = f'<w:fldSimple w:instr="PAGE">{_run("1", _SMALL, "muted")}</w:fldSimple>'
    page.footer.paragraphs[0]._p.extend(parse_xml(f"<w:p {nsdecls('w')}>{words}{number}</w:p>")[:])


def _pictures(blocks: Sequence[Node]) -> Iterator[str]:
    for block in blocks:
        if block["kind"] == "picture":
            yield block["svg"]
        for stack in block.get("stacks", ()):
            yield from _pictures(stack)


def _added(file: Any, number: int, png: bytes) -> tuple[int, str]:
    """An image's number, and the name by which the body refers to it."""
    part = ImagePart(PackURI(f"/word/media/image{number}.png"), CONTENT_TYPE.PNG, png)
    return number, file.part.relate_to(part, RELATIONSHIP_TYPE.IMAGE)


@dataclass(frozen=True)
class _Writer:
    """Each kind of block has a method, which gives its markup for a page or a cell that is ``width`` mm wide."""

    images: Iterator[tuple[int, str]]
    width: float
    share: float = 1.0
    """Of the usual size of type and pictures."""

    def stack(self, blocks: Sequence[Node]) -> str:
        return "".join(getattr(self, block["kind"])(block) for block in blocks)

    def heading(self, b: Node) -> str:
        aside = _run(f"   {b['aside']}" if b["aside"] else "", _SMALL * self.share, "muted", '<w:b w:val="0"/>')
        look = f'<w:pStyle w:val="Heading{b["level"]}"/>' + "<w:pageBreakBefore/>" * (b["level"] == 1)
        return _line(f'<w:r><w:t xml:space="preserve">{html.escape(b["text"])}</w:t></w:r>{aside}', look)

    def paragraph(self, b: Node) -> str:
        look = _KEEP * (b["small"] and b["leads"]) + '<w:spacing w:before="30" w:after="30"/>'
        return _line(self._words(b["words"], _SMALL if b["small"] else _USUAL), look)

    def bullets(self, b: Node) -> str:
        return "".join(_line(self._words(each, _USUAL), '<w:pStyle w:val="ListBullet"/>') for each in b["entries"])

    def table(self, b: Node) -> str:
        header = [[span | {"tone": "strong"} for span in cell] for cell in b["header"]]
        if not (rows := [*[header] * bool(header), *b["rows"]]):
            return ""
        sides = ['<w:jc w:val="right"/>' * (kind == "r") for kind in b["columns"]]
        cells = [
            [
                self._cell(cell, _KEEP * (b["whole"] and row is not rows[-1]) + side)
                for cell, side in zip(row, sides, strict=True)
            ]
            for row in rows
        ]
        return _grid(cells, self._widths(b), has_header=bool(header))

    def figures(self, b: Node) -> str:
        labels = [_line(_run(label, _SMALL, "muted")) for label, _ in b["entries"]]
        values = [_line(self._words(spans, 11)) for _, spans in b["entries"]]
        return _grid([labels, values], [self.width / len(labels)] * len(labels), ())

    def boxes(self, b: Node) -> str:
        room = '<w:spacing w:after="80"/>'
        cells = [
            [_line(_run(label, _SMALL, "muted")) + _line(_run(text, _USUAL), room) for label, text, _ in row]
            for row in b["rows"]
        ]
        spans = [[span for _, _, span in row] for row in b["rows"]]
        return _grid(cells, [self.width / 6] * 6, (*_FRAME, "insideH", "insideV"), _INK, spans=spans)

    def banner(self, b: Node) -> str:
        edge = f'w:val="single" w:sz="10" w:space="3" w:color="{_COLOURS[b["tone"]]}"'
        look = f"<w:pBdr>{''.join(f'<w:{side} {edge}/>' for side in _FRAME)}</w:pBdr>"
        words = _run(b["verdict"], 14 * self.share, b["tone"], "<w:b/>") + _run(
            f"   {b['detail']}", _USUAL * self.share
        )
        return _line(words, f'{look}<w:spacing w:before="60" w:after="80"/><w:ind w:left="80" w:right="80"/>')

    def picture(self, b: Node) -> str:
        (number, name), wide = next(self.images), min(self.width, self.share * (b["widest"] or 160))
        size, named = f'cx="{Mm(wide)}" cy="{Mm(wide / b["aspect"])}"', f'id="{number}" name="{number}.png"'
        drawing = (
            f"<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr {named}/><a:graphic><a:graphicData "
            f'uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic><pic:nvPicPr><pic:cNvPr {named}/>'
            f'<pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="{name}"/><a:stretch><a:fillRect/></a:stretch>'
            f'</pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"/>'
            "</pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )
        return _line(drawing) + (_line(_run(b["caption"], _SMALL * self.share, "muted")) if b["caption"] else "")

    def equations(self, b: Node) -> str:
        small, usual, rows = _SMALL * self.share, _USUAL * self.share, []
        for step in b["lines"]:
            math = WordText if step["compact"] else WordMath
            # Each side is an equation of its own with words beside it, so that they stay inline and the line can break.
            sides = _run(" = ", usual).join(math.equation(side, usual) for side in (*step["sides"], step["result"]))
            formula = _line(sides + _run(step["unit"] or " ", usual))
            if reasons := [math.equation(each, small) for each in step["conditions"]]:
                formula += _line(_run(f"{b['since']} ", small, "muted") + _run(";  ", small).join(reasons))
            label = self._cell([span | {"tone": "muted"} for span in step["label"]])
            rows.append([label, formula, _line(_run(step["reference"], small, "muted"), '<w:jc w:val="right"/>')])
        return _grid(rows, [share * self.width for share in (0.26, 0.63, 0.11)], middle=True) if rows else ""

    def onepage(self, b: Node) -> str:
        return replace(self, share=b["share"]).stack(b["stacks"][0])

    def columns(self, b: Node) -> str:
        each = self.width / len(b["stacks"])
        cells = [replace(self, width=each - 4).stack(blocks) or _line("") for blocks in b["stacks"]]
        return _grid([cells], [each] * len(cells), ())

    def _widths(self, b: Node) -> list[float]:
        """Short words and numbers get the room that they need, and what wraps shares the rest."""
        letters = [max(len(_plain(cell)) for cell in column) for column in zip(*b["rows"], strict=True)]
        letters = letters or [1] * len(b["columns"])
        for k, cell in enumerate(b["header"]):
            letters[k] = max([letters[k], *(len(word) + 1 for word in _plain(cell).split(" "))])
        needed = [each * _LETTER * self.share + _PADDING for each in letters]
        wraps = [kind == "w" for kind in b["columns"]] if "w" in b["columns"] else [True] * len(needed)
        fixed = sum(each for each, free in zip(needed, wraps, strict=True) if not free)
        if fixed > 0.8 * self.width:
            return [each * self.width / sum(needed) for each in needed]
        stretch = (self.width - fixed) / (sum(needed) - fixed)
        return [each * stretch if free else each for each, free in zip(needed, wraps, strict=True)]

    def _cell(self, spans: Sequence[Node], look: str = "") -> str:
        return _line(self._words(spans, _SMALL), f"{look}<w:rPr>{half_points(_SMALL * self.share)}</w:rPr>")

    def _words(self, spans: Sequence[Node], size: float) -> str:
        return "".join(
            _run(piece, size * self.share, span["tone"], lowered=index % 2 == 1)
            for span in spans
            for index, piece in enumerate(span["pieces"])
        )


def _plain(spans: Sequence[Node]) -> str:
    return "".join(piece for span in spans for piece in span["pieces"])


def _twips(mm: float) -> int:
    return round(mm * 1440 / 25.4)


def _run(text: str, size: float, tone: str = "", weight: str = "", lowered: bool = False) -> str:
    if not text:
        return ""
    look = weight or "<w:b/>" * (tone in ("bad", "strong"))
    look += f'<w:color w:val="{_COLOURS[tone]}"/>' if tone in _COLOURS else ""
    look += half_points(size) + '<w:vertAlign w:val="subscript"/>' * lowered
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{html.escape(text)}</w:t></w:r>'


def _line(runs: str, look: str = "") -> str:
    return f"<w:p><w:pPr>{look}</w:pPr>{runs}</w:p>"


def _grid(
    rows: Sequence[Sequence[str]], widths: Sequence[float], sides: Iterable[str] = ("bottom", "insideH"),
    colour: str = _FAINT, *, has_header: bool = False, middle: bool = False, spans: Sequence[Sequence[int]] = (),
) -> str:  # fmt: skip
    """A table with lines on some ``sides``. A thin paragraph follows, or Word would join it to the next."""
    lines = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="{colour}"/>' for side in sides)
    margins = "".join(f'<w:{side} w:w="{_twips(_PADDING / 2)}" w:type="dxa"/>' for side in ("left", "right"))
    parts = [
        f'<w:tbl><w:tblPr><w:tblW w:w="{_twips(sum(widths))}" w:type="dxa"/><w:jc w:val="center"/><w:tblBorders>{lines}'
        f'</w:tblBorders><w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>',
        *(f'<w:gridCol w:w="{_twips(width)}"/>' for width in widths),
        "</w:tblGrid>",
    ]
    for number, row in enumerate(rows):
        parts.append(f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * (has_header and not number)}</w:trPr>")
        for k, cell in enumerate(row):
            span = spans[number][k] if spans else 1
            look = f'<w:tcW w:w="{_twips(span * widths[k])}" w:type="dxa"/>'
            look += f'<w:gridSpan w:val="{span}"/>' * (span > 1) + '<w:vAlign w:val="center"/>' * middle
            parts.append(f"<w:tc><w:tcPr>{look}</w:tcPr>{cell}</w:tc>")
        parts.append("</w:tr>")
    return "".join(parts) + "</w:tbl>" + _line("", '<w:spacing w:line="40" w:lineRule="exact"/>')
