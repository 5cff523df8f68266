"""How verdicts, checks and combinations read in a report."""

import math
import re
from collections.abc import Iterable, Mapping

from puntal.checks.verdicts import WHOLE_MEMBER, Finding, Verdict
from puntal.core.names.fields import field_name
from puntal.core.names.loads import step_name
from puntal.core.style import BLANK, Style
from puntal.core.text import Text
from puntal.core.units import Dimension
from puntal.report.calculation.editions import ROOT_OF_STRESS, converted, printed
from puntal.report.document import Span, Table, Tone, Words
from puntal.report.verdict.judged import Line, Load

CHECK, CLAUSE = Text("check", "revisión"), Text("clause", "artículo")
DEMAND, CAPACITY = Text("demand", "demanda"), Text("capacity", "capacidad")
RATIO, RESULT = Text("ratio", "razón"), Text("verdict", "resultado")
COMBINATION = Text("combination", "combinación")
BANNERS = {
    Verdict.PASSES: Text("PASSES", "CUMPLE"),
    Verdict.WARNING: Text("PASSES, WITH WARNINGS", "CUMPLE, CON ADVERTENCIAS"),
    Verdict.NOT_CHECKED: Text("NOT CHECKED IN FULL", "SIN REVISAR DEL TODO"),
    Verdict.FAILS: Text("FAILS", "NO CUMPLE"),
}
TONES: dict[Verdict, Tone] = {
    Verdict.PASSES: "good",
    Verdict.WARNING: "warn",
    Verdict.NOT_CHECKED: "warn",
    Verdict.FAILS: "bad",
}
_INCOMPLETE = Text("incomplete", "incompleto")
_IN_MPA = Text("in MPa", "en MPa")
_ALL = Text("every check", "todas las revisiones")
_ALONG_3 = Text("{check} (axis 3)", "{check} (eje 3)")


def check_name(finding: Finding, style: Style) -> str:
    if finding.check == WHOLE_MEMBER:
        return style(_ALL)
    name, across = re.subn("-3$", "", style(finding.check))
    name = name.replace("-", " ")
    name = style(_ALONG_3(check=name)) if across else name
    return f"{style(finding.element)}: {name}" if finding.element else name


def verdict_cell(verdict: Verdict, style: Style, of_member: bool = False) -> Span:
    words = _INCOMPLETE if of_member and verdict == Verdict.NOT_CHECKED else verdict.label
    return Span(style(words).replace("-", " "), TONES[verdict])


def amounts(line: Line, style: Style) -> list[str]:
    """The demand and the capacity, with more figures if four would hide that one exceeds the other."""
    digits = 6 if 1 + 1e-9 < line.ratio < 1.001 else 4
    return [BLANK if math.isinf(each) else style.amount(each, line.finding.dimension, digits) for each in line.numbers]


def load_name(load: Load | None, style: Style) -> str:
    name, *rest = load or (None,)
    own = (step_name(each, style.lang) for each in rest if each)
    return ", ".join(filter(None, (name, *own)))


def with_named_load(words: str, style: Style) -> str:
    """With the step and the location that follow a combination's name in the reader's language."""

    def named(found: re.Match[str]) -> str:
        return f", {step_name(found[1], style.lang)}"

    return re.sub(r" (Max|Min|Top|Bottom)\b(?! ?/)", named, words) if style.lang == "es" else words


def note_text(text: Text, style: Style, by_code: bool = True) -> str:
    """Without the field that follows a column's header, and with a code's constants on √fc in the reader's units."""
    note = re.sub(r" \(([a-z_\d]+)\)", lambda found: "" if field_name(found[1]) else found[0], style(text))

    def constant(found: re.Match[str]) -> str:
        given = float(found[1].replace(",", ".")), ROOT_OF_STRESS, style.units
        if own := printed(*given):
            return f"{style.number(own)} {found[2]} ({found[1]} {style(_IN_MPA)})"
        return f"{style.number(converted(*given))} {found[2]}"

    return re.sub(r"\b(\d[.,]\d+) ((?:λ )?√[\w′]*(?: A\w+)?)", constant, note) if by_code else note


def capital(words: str) -> str:
    """Greek letters and symbols keep their case."""
    return words[0].upper() + words[1:] if re.match(r"[a-záéíóú]+ [^\d=]|[a-záéíóú]{4}", words) else words


def figures(values: Iterable[float], headers: Mapping[str, Dimension], style: Style) -> list[str]:
    """A row of a calculation's table. NaN leaves its cell empty."""
    pairs = zip(values, headers.values(), strict=True)
    return ["" if math.isnan(value) else style.value(value, size, 5) for value, size in pairs]


def table_of(headers: Mapping[str, Dimension], rows: list[list[Words]], style: Style) -> Table:
    """Each row has its name, and then its ``figures``."""
    units = [style.header(name, size).replace(" ", "\u00a0") for name, size in headers.items()]
    return Table("w" + "r" * len(units), ["", *units], rows)
