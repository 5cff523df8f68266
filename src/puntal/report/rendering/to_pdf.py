"""PDF by Typst. The document reaches the template as JSON, so a user's words are never read as markup."""

import json
from typing import cast

from puntal.drawing.svg import printable
from puntal.drawing.typesetting import typeset
from puntal.report.calculation import Typst
from puntal.report.document import Document
from puntal.report.rendering.data import FOLDER, nodes


def as_pdf(document: Document) -> bytes:
    style = document.style
    content = {
        "title": printable(document.title),
        "footer": printable(document.footer),
        "lang": style.lang,
        "paper": "us-letter" if style.units == "us" else "a4",
        "blocks": nodes(document.blocks, style, Typst(style.decimal_comma, style.symbol)),
    }
    data = json.dumps(content, ensure_ascii=False)
    files = {"main.typ": (FOLDER / "report.typ").read_bytes(), "document.json": data.encode()}
    # Tagging every symbol of every formula would take longer than typesetting it.
    return cast(bytes, typeset(files, data, pdf_tags=False))
