"""Every message in the source, read as a Spanish report or the page would print it."""

import ast
import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import puntal
from puntal.assessment.evaluation import evaluate
from puntal.core.names.fields import CHOICES, FIELDS, field_name
from puntal.core.names.flags import COMMAND_LINE
from puntal.core.names.methods import method_title
from puntal.core.notes import Code, Status
from puntal.core.style import Style
from puntal.core.text import Text, Verbatim
from puntal.members import KINDS
from puntal.methods.registry import curves_for, drift_models_for, methods_for
from puntal.tables.names import kind_named, vocabulary

SOURCE = Path(puntal.__file__).parent
SPANISH, ENGLISH = Style("es", plain=True), Style("en", plain=True)
# Only the terminal prints these, so they may advise flags.
TERMINAL = ("cli/", "studies/", "evidence/calibration/", "report/reference.py", "simulation/wall_file.py")
# The keys of a wall file and the arguments of a sweep are typed in English, so their errors quote them.
TYPED = ("fem/", "studies/typed.py", "studies/running.py", "simulation/wall_file.py")
TO_BE_TYPED = re.compile(r"""\{\w+\}|'[^']*'|"[^"]*"|`[^`]*`|--?[a-z][\w-]*( [a-z]+)?|puntal [a-z]+( wall)?""")
IDENTIFIER = re.compile(r"\b[a-z]{2,}_[a-z\d_]+\b|\b[a-z]+_[a-z]{3,}\b")
ENGLISH_WORD = re.compile(
    r"\b(the|and|of|with|is|are|not|for|from|yes|true|false|wall|column|beam|joint|shear|flexure|strength|steel|load|"
    r"drift|single|double|special|ordinary|intermediate|recommended|length|height|width|depth|thickness|section|bars|"
    r"ties|cover|member|method|code|check|demand|pressure|story)\b"
)
CITED = re.compile(r"(?<=\. )(Building code|Seismic evaluation|Assessment and|Prestressed)[^.,]*")


@cache
def messages():
    """The file, and each ``Text`` written out in it with its plain wording if it has one."""

    def text_of(call):
        plain = next((text_of(word.value) for word in call.keywords if word.arg == "plain"), None)
        return Text(call.args[0].value, call.args[1].value, plain=plain)

    return [
        (path.relative_to(SOURCE).as_posix(), text_of(node))
        for path in sorted(SOURCE.rglob("*.py"))
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") == "Text"
        and len(node.args) > 1
        and all(isinstance(words, ast.Constant) for words in node.args[:2])
    ]


def labels():
    specs = (spec for kind in KINDS.values() for spec in (kind.specs() | kind.derived).values())
    return [("members/", spec.label) for spec in specs]


def test_no_spanish_message_has_an_identifier_or_an_english_word():
    assert len(messages()) > 2000
    faults = []
    for file, text in messages() + labels():
        words = TO_BE_TYPED.sub("", CITED.sub("", SPANISH(text)))
        if not file.startswith(TYPED) and (found := IDENTIFIER.search(words) or ENGLISH_WORD.search(words)):
            faults.append(f"{file}: '{found[0]}' in: {SPANISH(text)}")
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("kind", KINDS.values())
def test_no_note_on_a_bare_or_an_odd_member_is_filled_with_an_identifier(kind):
    """The notes of every method, on the example with each number in turn left blank or scaled."""
    numbers = {name: value for name, value in kind.example.items() if not isinstance(value, str)}
    rows = [{name: factor} for name in numbers for factor in (np.nan, 0.4, 2.5, 40.0)]
    fields = {name: [value * row.get(name, 1.0) for row in rows] for name, value in numbers.items()}
    members, style = kind(**kind.example | fields), SPANISH.about(kind.kind)
    outcomes = [evaluate(*members.rows(), method, None) for method in methods_for(kind) if method.name != "mcft"]
    notes = {
        style(note.text_at(int(note.rows.argmax()))) for each in outcomes for note in each.notes if note.rows.any()
    }
    assert len(notes) > 10
    assert not [words for words in notes if IDENTIFIER.search(words) or ENGLISH_WORD.search(words)]


def test_no_name_lands_where_spanish_has_no_room_for_its_article():
    clash = re.compile(r"\b(un|una|el|la|los|las|su|cada|cualquier|ningún|de(?= el)|a(?= el)) (el|la|los|las) [a-z]")
    assert not [SPANISH(text) for _, text in messages() + labels() if clash.search(SPANISH(text))]


@pytest.mark.parametrize("style", [SPANISH, ENGLISH])
def test_reports_and_the_page_are_never_advised_a_flag(style):
    shown = [(file, style(text)) for file, text in messages() if not file.startswith(TERMINAL)]
    assert not [(file, words) for file, words in shown if COMMAND_LINE.search(words)]


@pytest.mark.parametrize("kind", KINDS.values())
def test_every_field_choice_and_method_has_a_proper_name(kind):
    specs = kind.specs() | kind.derived
    assert not [name for name in specs if not field_name(name, kind.kind)], "add them to core/names/fields.py"
    names = [SPANISH.about(kind.kind).field(name) for name in specs]
    assert len(set(names)) == len(names)
    for spec in specs.values():
        for word, others in (spec.choices or {}).items():
            assert CHOICES[word].es in (word, *others)
    assert kind_named(CHOICES[kind.kind].es) is kind
    methods = (*methods_for(kind), *curves_for(kind), *drift_models_for(kind))
    assert not [method.name for method in methods if not method_title(method.name)], "add them to core/names/methods.py"


@pytest.mark.parametrize("lang", ["en", "es"])
@pytest.mark.parametrize("kind", KINDS.values())
def test_a_sheet_may_head_a_column_with_the_name_that_messages_give_it(kind, lang):
    style = Style(lang, kind=kind.kind)
    assert [vocabulary(kind).fields(style.field(name)) for name in kind.specs()] == [[name] for name in kind.specs()]


@pytest.mark.parametrize(
    ("template", "name", "expected"),
    [
        ("{name} no indicado: se toma 0", "shear_span", "no se indicó la luz de corte: se toma 0"),
        ("{name} no indicado: se toma 0", "ties", "no se indicaron los estribos: se toma 0"),
        ("{name} está vacío", "height", "la altura está vacía"),
        ("{name} está vacío", "bars_v", "las barras verticales están vacías"),
        ("{name} no se leyó", "stirrups", "los estribos no se leyeron"),
        ("la mitad de {name} es poco", "thickness", "la mitad del espesor es poco"),
        ("cada capa de {name} da más", "bars_h", "cada capa de las barras horizontales da más"),
        ("se toma {name}", "0.2 effective_depth", "se toma 0.2 del peralte efectivo"),
        ("{name} es 9", "length / thickness", "la longitud sobre el espesor es 9"),
        ("bars.{name} y bars = 2", "web", "bars.web y bars = 2"),
        ("falta {name}", "rho_v, cover", "faltan la cuantía vertical y el recubrimiento"),
        ("se espera {name}", "special | intermediate | ordinary", "se espera especial, intermedio u ordinario"),
    ],
)
def test_spanish_agrees_with_the_name(template, name, expected):
    assert Text("", template)(name=name).render("es") == expected


def test_each_reader_gets_their_own_wording():
    text = Text("{name} is too long for {method}; use --map", "{name} es mucho para {method}; use --map")
    text = text(name="height", method="pan-li-2013")
    assert text.render() == "height is too long for pan-li-2013; use --map"
    assert ENGLISH.about("corbel")(text) == "overall depth is too long for Pan and Li (2013)"
    assert SPANISH.about("corbel")(text) == "el peralte total es mucho para Pan y Li (2013)"
    assert Style("es", keyed=True)(text) == "la altura (height) es mucho para Pan y Li (2013); use --map"


def test_a_message_that_asks_for_a_field_names_its_column_except_in_a_report():
    text = Text("needs {names}", "requiere {names}", code=Code.MISSING)(names="tie_spacing")
    assert text.render("es") == Style("es")(text) == "requiere la separación de los estribos (tie_spacing)"
    assert SPANISH(text) == "requiere la separación de los estribos"


def test_keys_are_spelt_out():
    assert ENGLISH(Status.OUTSIDE_RANGE.label) == "outside range"
    assert SPANISH(Text("shear-3", "corte-3")) == "corte (eje 3)"
    assert SPANISH.method("barda-1977+refit") == "Barda (1977), reajustado"


@settings(derandomize=True, max_examples=60)
@given(st.sampled_from([*FIELDS, *CHOICES, "recommended", "--map", "{name}"]) | st.text(max_size=12))
def test_a_users_own_text_is_never_altered(own):
    text = Text("{id} '{name}' {path} {names}.", "{id} '{name}' {path} {names}")
    filled = text(id=own, name=own, path=own, names=Verbatim(own))
    assert SPANISH(filled) == filled.render("es") == f"{own} '{own}' {own} {own}"
