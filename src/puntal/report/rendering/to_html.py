"""HTML with its style and pictures inside, and no script."""

from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING

from puntal.core.style import Style
from puntal.drawing.svg import printable
from puntal.report.calculation import Html
from puntal.report.document import Block, Document
from puntal.report.rendering.data import FOLDER, nodes

if TYPE_CHECKING:
    from jinja2 import Template


def as_html(document: Document) -> bytes:
    body = as_fragment(document.blocks, document.style, css=False)
    words = {"title": printable(document.title), "footer": printable(document.footer)}
    return _template("page").render(words, lang=document.style.lang, css=stylesheet(), body=body).encode()


def as_fragment(blocks: Iterable[Block], style: Style, css: bool = True) -> str:
    """One element of class ``puntal-report``, which holds its own ``stylesheet`` unless the page has it."""
    content = nodes(blocks, style, Html(style.decimal_comma, style.symbol))
    return _template("blocks").render(blocks=content, lang=style.lang, css=stylesheet() if css else "")


@cache
def stylesheet() -> str:
    """Every rule is confined to the class ``puntal-report``."""
    return (FOLDER / "report.css").read_text(encoding="utf-8")


@cache
def _template(name: str) -> "Template":
    from jinja2 import Environment, StrictUndefined

    environment = Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=StrictUndefined)
    return environment.from_string((FOLDER / f"{name}.html").read_text(encoding="utf-8"))
