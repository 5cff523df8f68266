"""The one verdict and finding, and their table."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from support.folders import EXAMPLES

import puntal
from puntal.checks import Finding, Verdict, check_table
from puntal.checks.layout import Lines, findings_frame
from puntal.core.text import Text
from puntal.core.units import FORCE
from puntal.tables import read_members
from puntal.tables.wording import Wording

SHEAR = Text("shear", "cortante")


def test_a_comparison_passes_up_to_one_and_never_on_a_blank():
    demand, capacity = np.array([50, 100, 101, np.nan, 50, 0]), np.array([100, 100, 100, 100, np.nan, 0])
    keys = [Verdict(each).key for each in Finding.comparing(SHEAR, demand, capacity, FORCE).verdict]
    assert keys == ["passes", "passes", "fails", "not-checked", "not-checked", "fails"]


@given(st.lists(st.sampled_from(Verdict), min_size=1))
def test_the_worst_verdict_passes_only_if_all_do(verdicts):
    assert (max(verdicts) == Verdict.PASSES) == (set(verdicts) == {Verdict.PASSES})
    assert (max(verdicts) == Verdict.FAILS) == (Verdict.FAILS in verdicts)


def test_findings_are_laid_out_by_member_in_the_readers_units():
    table = read_members(b"id,height [m],length [m],thickness [m],fc [MPa]\nA,2,3,0.2,25\nB,2,3,0.2,25\n")
    first = Finding.comparing(SHEAR, np.array([300e3, 100e3]), 200e3, FORCE, clause="18.10.4")
    second = Finding.comparing(Text("sliding", "deslizamiento"), np.array([np.nan]), 50e3, FORCE)
    lines = [Lines(np.array([1, 0]), first), Lines(np.array([0]), second)]
    frame = findings_frame(table, lines, ("check", "clause", "demand", "unit", "ratio", "verdict"), Wording())
    assert frame.rows() == [
        ("A", "shear", "18.10.4", 100, "kN", 0.5, "passes"),
        ("A", "sliding", None, None, "kN", None, "not-checked"),
        ("B", "shear", "18.10.4", 300, "kN", 1.5, "fails"),
    ]


def test_each_walls_lines_are_its_own_items_in_order():
    checks = check_table(EXAMPLES / "masonry.csv", 3e-3)
    expected = [(w.id, str(i.element), str(i.action), str(i.verdict)) for w in checks.walls for i in w.check.items]
    assert checks.frame().select("id", "element", "check", "verdict").rows() == expected


def test_a_member_without_ties_is_asked_for_them_as_drawn():
    wall = puntal.Wall(**puntal.Wall.example).replace(shear_demand=2e5, moment_demand=3e9, confined_boundary="yes")
    column = puntal.Column(section="40x40 cm", shear_span=1200, fc=28, bars="8Ø20", fy_l=420, axial_load=5e5, cover=40)
    for member, check in ((wall, "boundary-hoops"), (column, "hoop-spacing")):
        asked = [note for note in puntal.check(member)[check].notes if note.startswith("needs tie")]
        assert asked == ["needs ties"]
    assert "needs tie_spacing" in puntal.check(wall.replace(tie_diameter=10))["boundary-hoops"].notes
