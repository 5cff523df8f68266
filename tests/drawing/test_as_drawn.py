"""Real bars, the echo of what was typed, and the P-M diagram."""

import math
import re
import warnings
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from puntal import Column, Corbel, DeepBeam, Joint, MasonryWall, PuntalError, Wall, assess, write_report
from puntal.assessment.evaluation import evaluate
from puntal.assessment.interaction import trace_interaction
from puntal.core.style import Style
from puntal.drawing import Demands, interaction_svg, member_svg
from puntal.drawing.chart import Axis, Chart, Line
from puntal.drawing.interaction import interaction_chart
from puntal.drawing.plotting import save_figures, sheet
from puntal.methods.registry import find_method

T_WALL = Wall(
    height=3000, section="4000x250", section_shape="T", fc="G30", bars_v="2Ø10@20", bars_h="2Ø10@15", fy_v=420,
    fy_h=420, boundary_bars="8Ø22", fy_boundary=420, boundary_length=300, boundary_width=1250, flange_bars="10Ø12",
    axial_load=3000e3, moment_demand=5e9,
)  # fmt: skip
ROUND = Column(
    diameter=600, shear_span=1500, fc=28, bars="12Ø22", ties="Ø10@15 cm", cover=40, fy_l=420, fy_t=420, axial_load=2e6
)


def typed(kind, **texts):
    """The example, without the numbers that the texts give."""
    given = {name for name, sources in kind.alternatives.items() if texts.keys() & set(sources)} | {"rho_top"}
    return kind(**{name: value for name, value in kind.example.items() if name not in given} | texts)


def solid_bars(svg):
    paths = ElementTree.fromstring(svg).iterfind(".//{*}path")
    return sum(len(re.findall(r"M[\d. ]+a", path.get("d"))) for path in paths if not path.get("stroke"))


def diagram_of(member, name):
    method = find_method(type(member), name)
    return trace_interaction(evaluate(*member.rows(), method), method)


@pytest.mark.parametrize(
    ("member", "count"),
    [
        (T_WALL, 8 + 8 + 10 + 2 * 3400 // 200),
        (ROUND, 12),
        (typed(DeepBeam, bars="4Ø22", top_bars="2Ø12"), 6),
        (typed(Corbel, bars="2Ø20+2Ø16"), 4),
        (typed(Joint, column_face_bars="3Ø20", intermediate_bars="2Ø20", beam_top_bars="4Ø16"), 3 + 3 + 2 + 4),
        (typed(MasonryWall, column_bars="6Ø10", beam_bars="4Ø10"), 10),
        (Wall(**Wall.example), 0),
        (Column(**Column.example), 0),
    ],
    ids=lambda value: getattr(value, "kind", value),
)
def test_typed_bars_are_drawn_in_their_number_and_no_others_are_solid(member, count):
    assert solid_bars(member_svg(member.rows()[0])) == count


def test_readings_are_echoed_in_the_readers_language_and_units():
    row, checks = T_WALL.rows()
    svg = member_svg(row, None, "es", "mks", True, checks=checks)
    assert "barras verticales 2Ø10@20: barras de 1 cm a 20 cm, en 2 capas" in svg
    assert "G30: una resistencia cilíndrica de 305,9 kgf/cm²" in svg
    assert "400 cm de largo" in svg
    assert "es esquemático" not in svg


@pytest.mark.parametrize(
    ("member", "method"),
    [(T_WALL, "recommended"), (T_WALL, "aci318-25"), (Wall(**Wall.example), "wood-1990"), (ROUND, "aci318-19a")],
    ids=lambda value: getattr(value, "kind", value),
)
def test_the_diagram_is_what_the_method_gives_at_each_load(member, method):
    loads, left, right = diagram_of(member, method).nominal
    for at in (*np.flatnonzero(loads == member.axial_load), len(loads) // 2):
        result = assess(member.replace(axial_load=loads[at]), method)
        assert (left[at], right[at]) == pytest.approx((result.moment_left, result.moment_right))
    assert member.axial_load in loads


def test_the_reduced_curve_ends_at_the_codes_cap_and_takes_any_number_of_demands():
    diagram, steel = diagram_of(ROUND, "aci318-19a"), 12 * math.pi * 11**2
    squash = 0.85 * 28 * (math.pi * 300**2 - steel) + 420 * steel
    assert diagram.reduced.axial_load[-1] == pytest.approx(0.65 * 0.8 * squash, rel=1e-4)
    chart = interaction_chart(diagram, Style(), [Demands(np.linspace(0, 1e6, 500), -2e8)])
    assert (chart.marks[-1].label, set(chart.marks[-1].x), chart.marks[-1].y[-1]) == ("demands (500)", {-200}, 1000)


def test_a_crushed_wall_lies_above_its_diagram_and_a_beam_has_none():
    diagram = diagram_of(T_WALL.replace(axial_load=40e6), "recommended")
    assert diagram.nominal.axial_load[-1] < diagram.axial_load
    with pytest.raises(PuntalError, match="one wall or column"):
        interaction_svg(DeepBeam(**DeepBeam.example))


def test_a_character_that_the_font_lacks_gives_no_warning(tmp_path):
    chart = Chart([Line([0, 1], [0, 1], label="墙 1")], Axis.of_names(["壁", "ρ\t2"], "柱"), title="🧱")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        figure = sheet([chart], (3, 2), "墙 Ø", "墙")
        save_figures([figure], tmp_path / "figure.png")
    assert figure.get_suptitle() == "□ Ø"


@pytest.mark.filterwarnings("ignore::puntal.PuntalWarning")
def test_a_piers_report_shows_its_combinations(tmp_path):
    examples = Path(__file__).parents[2] / "examples"
    write_report(
        examples / "etabs.xlsx",
        path := tmp_path / "r.html",
        reinforcement=examples / "reinforcement.csv",
        top=1,
        annex=True,
    )
    assert "10 rows of forces" in path.read_text(encoding="utf-8")  # 160 rows, shared equally by 16 piers and storeys
