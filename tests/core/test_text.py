import errno
import os

import numpy as np
import pytest

from puntal.core.files import cause_of
from puntal.core.notes import Notes
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.tables.sentences import joined_notes

FAILING = Text("{n} {n:wall fails|walls fail}", "{n:Un muro|{n} muros} no cumple{n:|n}")


@pytest.mark.parametrize(
    ("count", "english", "spanish"),
    [
        (0, "0 walls fail", "0 muros no cumplen"),
        (1, "1 wall fails", "Un muro no cumple"),
        (1.0, "1 wall fails", "Un muro no cumple"),
        ("1", "1 wall fails", "Un muro no cumple"),
        (21, "21 walls fail", "21 muros no cumplen"),
    ],
)
def test_words_agree_with_a_count(count, english, spanish):
    text = FAILING(n=count)
    assert (text.render("en"), text.render("es")) == (english, spanish)
    assert (Style("en", plain=True)(text), Style("es", decimal_comma=True)(text)) == (english, spanish)


def test_words_agree_with_each_members_own_count():
    notes = Notes(2)
    notes.note(True, Text("{n} {n:bar|bars} at {s}", "")(n=np.array([1, 2]), s=np.array([0.5, 1.5])))
    assert joined_notes(notes, "en", "si").to_list() == ["1 bar at 0.5", "2 bars at 1.5"]


def test_the_systems_errors_are_told_in_spanish_too():
    cause = cause_of(PermissionError(errno.EACCES, "whatever"))
    assert cause.render("en") == os.strerror(errno.EACCES) and "abierto en otro programa" in cause.render("es")
    assert cause_of(OSError("odd {fault}")).render("es") == "odd {fault}"


def test_a_constant_on_the_root_of_fc_says_its_units_to_a_reader_of_others():
    text = Text("above {limit}", "supera {limit}")(limit="0.17 λ √fc Acv")
    assert text.render("es", "mks") == "supera 0.17 λ √(fc en MPa) Acv"
    assert text.render("en") == "above 0.17 λ √fc Acv"
