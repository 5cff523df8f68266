import math
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from puntal import PuntalError
from puntal.core.numbers import read_number
from puntal.members.notation.bars import COUNTED, MESH, TIES, WEB
from puntal.members.notation.coded import Coded
from puntal.members.notation.grades import CONCRETE_GRADES, STEEL_GRADES
from puntal.members.notation.sizes import COLUMN_SECTION, WALL_SECTION

QUICK = settings(max_examples=150, deadline=None, derandomize=True)
UNSAID = math.nan


@pytest.mark.parametrize(
    ("notation", "text", "count", "diameter", "spacing"),
    [
        (MESH, "2Ø8@20", 2, 8, 200),
        (MESH, "Ø10 c/15 cm", UNSAID, 10, 150),
        (MESH, "DM φ8a20", 2, 8, 200),
        (MESH, "#4 @ 12 in", UNSAID, 12.7, 304.8),
        (MESH, 'Ø3/8"@.25', UNSAID, 9.525, 250),
        (MESH, "N12-200 EF", 2, 12, 200),
        (MESH, "doble malla fi 8 c/20", 2, 8, 200),
        (MESH, "⌀10@0,15 2 capas", 2, 10, 150),
        (MESH, 'No. 4 @ 12" o.c. each face', 2, 12.7, 304.8),
        (MESH, "Ø8@20 in two layers", 2, 8, 200),
        (MESH, "malla simple Ø8/200", 1, 8, 200),
        (MESH, "#5@1'-0\"", UNSAID, 15.875, 304.8),
        (MESH, "15M@300 EF", 2, 16, 300),
        (TIES, "3Ø10@20 cm", 3, 10, 200),
        (TIES, "Ø10@100 mm", UNSAID, 10, 100),
        (TIES, "E Ø8 @ 10", UNSAID, 8, 100),
        (TIES, "2EØ8@10", 4, 8, 100),
        (TIES, "Ø10@10 4 ramas", 4, 10, 100),
        (TIES, "espiral Ø10 paso 5 cm", 2, 10, 50),
        (TIES, "spiral #3 @ 2 in pitch", 2, 9.525, 50.8),
        (WEB, "EØ8@20", 2, 8, 200),
        (WEB, "3EØ10", 6, 10, UNSAID),
        (COUNTED, "2Ø16+2Ø12", 4, 16, UNSAID),
        (COUNTED, '4 Ø 1 3/8"', 4, 34.925, UNSAID),
        (COUNTED, "4 barras de 16 mm", 4, 16, UNSAID),
    ],
)
def test_bars_as_engineers_type_them(notation, text, count, diameter, spacing):
    reading = notation.read(text)
    assert (reading.count, reading.diameter, reading.spacing) == pytest.approx((count, diameter, spacing), nan_ok=True)
    assert notation.read(reading.explicit)[2:6] == pytest.approx(reading[2:6], nan_ok=True)


@pytest.mark.parametrize(("text", "area"), [("6Ø22", 2280.8), ("2Ø16+2Ø12", 628.3), ("4#5", 800), ("4N20", 1256.6)])
def test_counted_bars_add_up(text, area):
    assert COUNTED.read(text).area == pytest.approx(area, abs=0.1)


@pytest.mark.parametrize(
    ("notation", "text", "words"),
    [
        (MESH, "2#4@12", "cm or in"),
        (TIES, "Ø10@50", "mm or cm"),
        (MESH, "2Ø8@2000", "not believable"),
        (MESH, "2Ø25@20 mm", "overlap"),
        (MESH, "1Ø8@20 DM", "two different"),
        (MESH, "2Ø8", "expected bars"),
        (TIES, "Ø8@10/20", "one spacing"),
        (TIES, "1@.05, 10@.10, rto@.25", "one spacing"),
        (COUNTED, "Ø16", "expected bars"),
        (COUNTED, "4#15", "no bar"),
        (COUNTED, "4N5", "#5"),
        (COLUMN_SECTION, "24x24", "cm or in"),
        (WALL_SECTION, "10'x8", "expected a section"),
        *((CONCRETE_GRADES, grade, "cube") for grade in ("H30", "C30", "M25", "H-25")),
        (STEEL_GRADES, "Grade 61", "expected"),
    ],
)
def test_what_is_in_doubt_is_refused(notation, text, words):
    with pytest.raises(PuntalError, match=words):
        notation.read(text)


def test_a_table_settles_only_what_is_in_doubt():
    assert [MESH.read("2#4@12", units=system).spacing for system in ("us", "mks", "si")] == [304.8, 120, 120]
    assert MESH.read("2Ø8@20", units="si").spacing == 200
    assert COLUMN_SECTION.read("24x24", unit="cm").depth == 240


@pytest.mark.parametrize(
    ("notation", "text", "depth", "width"),
    [
        (COLUMN_SECTION, "30x60", 600, 300),
        (COLUMN_SECTION, "0,60 × 0,30", 300, 600),
        (COLUMN_SECTION, '12"x24"', 609.6, 304.8),
        (WALL_SECTION, "3000x200", 3000, 200),
        (WALL_SECTION, "20x300", 3000, 200),
        (WALL_SECTION, '10\'-6" x 8"', 3200.4, 203.2),
    ],
)
def test_sections(notation, text, depth, width):
    reading = notation.read(text)
    assert (reading.depth, reading.width) == (depth, width)


@pytest.mark.parametrize(
    ("grades", "text", "stress"),
    [
        (CONCRETE_GRADES, "G25", 25),
        (CONCRETE_GRADES, "C25/30", 25),
        (CONCRETE_GRADES, "HA-30/B/20/IIa", 30),
        (CONCRETE_GRADES, "f'c = 210 kg/cm2", 20.594),
        (STEEL_GRADES, "Grado 60", 413.685),
        (STEEL_GRADES, "A630-420H", 420),
        (STEEL_GRADES, "B500S", 500),
    ],
)
def test_grades(grades, text, stress):
    assert grades.read(text).stress == pytest.approx(stress, abs=1e-3)


@pytest.mark.parametrize(("text", "inches"), [("10'-6\"", 126), ("10 ft 6 in", 126), ("8'", 96), ("2' 6 1/2\"", 30.5)])
def test_feet_and_inches_are_a_length(text, inches):
    assert read_number(text) == read_number(text, grouped=True) == (inches, "in")


def test_an_apostrophe_may_still_group_thousands():
    assert [read_number(text, grouped=True).number for text in ("1'500", "1'005")] == [1500, 1005]


@QUICK
@given(
    st.integers(1, 3),
    st.sampled_from([6, 8, 10, 12, 16, 4.2]),
    st.integers(7, 45),
    st.sampled_from(["Ø", "ø", "⌀", "Φ", " fi "]),
    st.sampled_from(["@", " @ ", " c/", " a ", "a", " cada ", "-"]),
    st.sampled_from([(1, ""), (1, " cm"), (10, ""), (10, "mm"), (0.01, ""), (0.01, " m")]),
    st.sampled_from(".,"),
)
def test_a_mesh_reads_as_it_was_written(curtains, diameter, centimetres, sign, at, unit, mark):
    text = f"{curtains}{sign}{diameter}{at}{centimetres * unit[0]:g}{unit[1]}".replace(".", mark)
    reading = MESH.read(text)
    assert (reading.count, reading.diameter, reading.spacing) == pytest.approx((curtains, diameter, 10 * centimetres))


@QUICK
@given(st.text("0123456789Ø#@/.,-+x\"' acmEDNfi", max_size=14))
def test_any_text_is_read_or_refused_with_a_reason(text):
    for notation in (COUNTED, MESH, TIES, WEB, COLUMN_SECTION, WALL_SECTION, CONCRETE_GRADES, STEEL_GRADES):
        try:
            words = notation.read(text).echo
        except PuntalError as error:
            words = error.text
        assert words.render("en") != "" != words.render("es")


def test_coded_texts_give_back_their_array_even_those_that_a_sample_misses():
    texts = np.array(["2Ø8@20", "2Ø10@15", ""])[np.arange(20_000) % 3]
    texts[[1, 19_999]] = "2Ø6@10", "1Ø8@25"
    coded = pickle.loads(pickle.dumps(Coded.of(texts)))
    assert len(coded.texts) == 5 and (np.asarray(coded) == texts).all()


@pytest.mark.parametrize("text", ["3 m x 20", "3.000x200 mm"])
def test_a_section_with_half_its_units_or_with_thousands_is_refused(text):
    assert not WALL_SECTION.reads(text)


@pytest.mark.parametrize("text", ["2M Ø8@20", "Ø8@20 c/cara", "Ø8@20 en dos lechos", "H8@200 B/F"])
def test_more_ways_to_say_two_curtains(text):
    assert MESH.read(text)[2:6] == MESH.read("2Ø8@200 mm")[2:6]


def test_counted_bars_are_echoed_as_one_says_them():
    echo = COUNTED.read("2Ø20+1Ø10").echo  # 2 × 3.142 + 0.785 cm²
    assert echo.render("es", "mks").startswith("2 barras de 2 cm + 1 barra de 1 cm, 7.069 cm")
