"""A Word file, with real headings, tables and equations, so that it can join a project's other calculations."""

import io
from collections.abc import Iterator, Sequence
from copy import deepcopy
from functools import cache
from typing import Any, cast

from docx import Document as new_file
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt, RGBColor
from docx.table import _Cell
from docx.text.run import Run

from puntal.drawing.svg import printable
from puntal.drawing.typesetting import as_png
from puntal.report.calculation.word_math import WordMath
from puntal.report.document import Document
from puntal.report.rendering.data import Node, nodes

_COLOURS = {"good": "00704F", "warn": "9A5200", "bad": "B3261E", "muted": "5B6673"}
_MARGIN, _SMALL = 18, Pt(8)


def as_word(document: Document) -> bytes:
    style, file = document.style, new_file()
    page, size = file.sections[0], (215.9, 279.4) if style.units == "us" else (210, 297)
    page.page_width, page.page_height = map(Mm, size)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(_MARGIN)
    normal = file.styles["Normal"]
    normal.font.name, normal.font.size = "Calibri", Pt(9)
    normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(3), 1.0
    normal.element.get_or_add_rPr().append(parse_xml(f'<w:lang {nsdecls("w")} w:val="{style.lang}"/>'))
    about = file.core_properties
    about.title, about.author, about.comments = printable(document.title)[:255], "", ""
    footer = page.footer.paragraphs[0]
    footer.add_run(f"{printable(document.footer)} · ").font.size = _SMALL
    footer._p.append(parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))
    math = WordMath(style.decimal_comma, style.symbol)
    blocks = nodes(document.blocks, style, math)
    _Writer(math, iter(as_png(list(_pictures(blocks))))).stack(file, blocks, size[0] - 2 * _MARGIN)
    file.save(contents := io.BytesIO())
    return contents.getvalue()


def _pictures(blocks: Sequence[Node]) -> Iterator[str]:
    for block in blocks:
        if block["kind"] == "picture":
            yield block["svg"]
        for stack in block.get("stacks", ()):
            yield from _pictures(stack)


class _Writer:
    """Each kind of block has a method, which adds it to the file or to a cell that is ``width`` mm wide."""

    def __init__(self, math: WordMath, pictures: Iterator[bytes]) -> None:
        self._math, self._pictures, self._started = math, pictures, False

    def stack(self, into: Any, blocks: Sequence[Node], width: float) -> None:
        for block in blocks:
            getattr(self, block["kind"])(into, block, width)

    def heading(self, into: Any, b: Node, width: float) -> None:
        line = into.add_paragraph(b["text"], f"Heading {b['level']}")
        line.paragraph_format.page_break_before = b["level"] == 1 and self._started
        _run(line, f"   {b['aside']}" if b["aside"] else "", "muted", _SMALL, bold=False)
        self._started = True

    def paragraph(self, into: Any, b: Node, width: float) -> None:
        line = into.add_paragraph()
        line.paragraph_format.space_before = Pt(3)
        _words(line, b["words"], _SMALL if b["small"] else None)

    def bullets(self, into: Any, b: Node, width: float) -> None:
        for entry in b["entries"]:
            _words(into.add_paragraph(style="List Bullet"), entry)

    def table(self, into: Any, b: Node, width: float) -> None:
        rows = [*([b["header"]] if b["header"] else []), *b["rows"]]
        if not rows:
            return
        letters = [
            min(max(sum(len(piece) for span in cell for piece in span["pieces"]) for cell in column), 36) + 3
            for column in zip(*rows, strict=True)
        ]
        for number, cells in enumerate(_grid(into, len(rows), [width * each / sum(letters) for each in letters])):
            is_header = bool(b["header"]) and not number
            for cell, spans, kind in zip(cells, rows[number], b["columns"], strict=True):
                line = cell.paragraphs[0]
                if kind == "r":
                    line.alignment = WD_ALIGN_PARAGRAPH.RIGHT
                _words(line, [span | {"tone": "strong"} for span in spans] if is_header else spans, _SMALL)
            if is_header:
                cells[0]._tc.getparent().get_or_add_trPr().append(parse_xml(f"<w:tblHeader {nsdecls('w')}/>"))

    def figures(self, into: Any, b: Node, width: float) -> None:
        count = len(b["entries"])
        labels, values = _grid(into, 2, [width / count] * count, ())
        for (label, spans), above, below in zip(b["entries"], labels, values, strict=True):
            _run(above.paragraphs[0], label, "muted", _SMALL)
            _words(below.paragraphs[0], spans, Pt(11))
        into.add_paragraph()

    def boxes(self, into: Any, b: Node, width: float) -> None:
        sides = ("top", "left", "bottom", "right", "insideH", "insideV")
        for row, cells in zip(b["rows"], _grid(into, len(b["rows"]), [width / 6] * 6, sides, "1F2933"), strict=True):
            start = 0
            for label, text, span in row:
                cell = cells[start].merge(cells[start + span - 1])
                _run(cell.paragraphs[0], label, "muted", _SMALL)
                cell.add_paragraph(text).paragraph_format.space_after = Pt(6)
                start += span
        into.add_paragraph()

    def banner(self, into: Any, b: Node, width: float) -> None:
        line = into.add_paragraph()
        _run(line, b["verdict"], b["tone"], Pt(15), bold=True)
        line.add_run(f"   {b['detail']}")

    def picture(self, into: Any, b: Node, width: float) -> None:
        shown = Mm(min(width - 4, b["widest"] or 160))
        into.add_paragraph().add_run().add_picture(io.BytesIO(next(self._pictures)), width=shown)
        if b["caption"]:
            _run(into.add_paragraph(), b["caption"], "muted", _SMALL)

    def equations(self, into: Any, b: Node, width: float) -> None:
        math, widths = self._math, [0.22 * width, 0.66 * width, 0.12 * width]
        for step, (label, formula, source) in zip(b["lines"], _grid(into, len(b["lines"]), widths), strict=True):
            _words(label.paragraphs[0], [span | {"tone": "muted"} for span in step["label"]], _SMALL)
            _run(source.paragraphs[0], step["reference"], "muted", _SMALL)
            line = formula.paragraphs[0]
            line._p.append(parse_xml(math.equation([*step["sides"], step["result"]])))
            line.add_run(step["unit"] or " ")  # with words beside it, an equation stays inline and can break
            for condition in step["conditions"]:
                line = formula.add_paragraph()
                _run(line, f"{b['since']} ", "muted", _SMALL)
                line._p.append(parse_xml(math.equation([condition])))

    def onepage(self, into: Any, b: Node, width: float) -> None:
        self.stack(into, b["stacks"][0], width)

    def columns(self, into: Any, b: Node, width: float) -> None:
        share = width / len(b["stacks"])
        (cells,) = _grid(into, 1, [share] * len(b["stacks"]), ())
        for cell, blocks in zip(cells, b["stacks"], strict=True):
            self.stack(cell, blocks, share - 4)


def _grid(
    into: Any, rows: int, widths: Sequence[float], sides: Sequence[str] = ("bottom", "insideH"), colour: str = "C9D0D7"
) -> list[Sequence[Any]]:
    """A new table's cells, row by row, with lines on some ``sides``."""
    table = into.add_table(0, len(widths))
    if getattr(table._tbl.getprevious(), "tag", None) == table._tbl.tag:  # Word would join the two
        table._tbl.addprevious(parse_xml(f"<w:p {nsdecls('w')}/>"))
    lines = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="{colour}"/>' for side in sides)
    table.autofit = False
    borders = parse_xml(f"<w:tblBorders {nsdecls('w')}>{lines}</w:tblBorders>")
    table._tbl.tblPr.insert_element_before(borders, "w:shd", "w:tblLayout", "w:tblCellMar", "w:tblLook")
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Mm(width)
    table._tbl.remove(empty := table.add_row()._tr)
    table._tbl.extend(deepcopy(empty) for _ in range(rows))
    return [[_Cell(cell, table) for cell in row.tc_lst] for row in table._tbl.tr_lst]


def _words(line: Any, spans: Sequence[Node], size: Any = None) -> None:
    for span in spans:
        for index, piece in enumerate(span["pieces"]):
            _run(line, piece, span["tone"], size, lowered=index % 2 == 1)


def _run(line: Any, text: str, tone: str, size: Any, bold: bool | None = None, lowered: bool = False) -> None:
    if text:
        run = deepcopy(_styled(tone, size, True if tone in ("bad", "strong") else bold, lowered))
        run[-1].text = text
        line._p.append(run)


@cache
def _styled(tone: str, size: Any, bold: bool | None, lowered: bool) -> Any:
    """An empty run to copy, which is several times quicker than styling each."""
    run = Run(parse_xml(f'<w:r {nsdecls("w")}><w:t xml:space="preserve"/></w:r>'), cast(Any, None))
    run.font.size, run.bold, run.font.subscript = size, bold, lowered or None
    run.font.color.rgb = RGBColor.from_string(_COLOURS[tone]) if tone in _COLOURS else None
    return run.element
