"""What a workbook of results says about where its numbers came from."""

from collections.abc import Sequence

from puntal.assessment.design_values import LEVEL, MEANING
from puntal.core.files import readable
from puntal.core.text import Text
from puntal.tables.member_table import MemberTable
from puntal.tables.wording import Wording

CAUTION = Text(
    "Only reduced_strength has reduction factors. Results support an engineer's judgement and don't replace the code.",
    "Solo la resistencia reducida lleva factores de reducción. Apoya el criterio del ingeniero; no sustituye al "
    "reglamento.",
)
_USES = (
    Text("input column", "columna de entrada"),
    Text("read as", "leída como"),
    Text("unit", "unidad"),
    Text("member", "elemento"),
    Text("sheet", "hoja"),
)


def design_meaning(confidence: float) -> Text:
    return MEANING(percent=f"{100 * confidence:g}")


def about_rows(
    table: MemberTable, wording: Wording, confidence: float = LEVEL, summary: Sequence[Text] = ()
) -> list[list[str]]:
    lang = wording.lang
    return [
        [readable(table.path.name) if table.path else "-"],
        [CAUTION.render(lang)],
        [design_meaning(confidence).render(lang)],
        *([wording.style.message(text)] for text in (*summary, *table.remarks)),
        [],
        [title.render(lang) for title in _USES],
        *([use.header, use.field or "-", use.unit, use.member, use.sheet] for use in table.columns),
    ]
