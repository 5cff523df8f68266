"""A model written against the first release's script never takes another member's spring.

The tags expected from 1 belong to the members that the release gives them to for these same tables.
"""

import csv
import io
import json
import re

import pytest
from support.columns import UNIT_1_1

from puntal import Column, PuntalError, assess, curve
from puntal.export import table_curves

UNITS = {"axial": "N", "rho": "-", "fc": "MPa", "fy": "MPa", "boundary_steel": "mm2"}
WALL = {"height": 1500, "length": 2000, "thickness": 150, "fc": 25, "rho_h": 0.0025, "rho_v": 0.0025}
WALL |= {"fy_h": 420, "fy_v": 420, "boundary_steel": 800, "fy_boundary": 420}
NO_BARS = {name: value for name, value in UNIT_1_1.items() if name != "rho_l"}


@pytest.fixture
def table(tmp_path):
    def header(name):
        return f"{name} [{next((unit for start, unit in UNITS.items() if name.startswith(start)), 'mm')}]"

    def write(**members):
        rows = [
            {"id": id, "member": "wall" if "length" in fields else "column"} | {header(k): v for k, v in fields.items()}
            for id, fields in members.items()
        ]
        (path := tmp_path / "members.json").write_text(json.dumps(rows), encoding="utf-8")
        return path

    return write


def materials(script):
    """By the tag that OpenSees gets: the id and the method in the comment above it."""
    found = re.findall(r"# Material (\d+): \w+ (\w+), by ([\w-]+)\..*?\"MinMax\", FIRST_TAG \+ (\d+)", script, re.S)
    assert all(int(said) == int(offset) + 1 for said, _, _, offset in found)
    return {int(tag): f"{id} {method}" for tag, id, method, _ in found}


def test_columns_keep_two_tags_each_and_leave_the_following_ones_free(puntal, table):
    source = table(A=UNIT_1_1, W=WALL, B=UNIT_1_1)
    run = puntal("curve", source, "--format", "py")
    assert materials(run.out) == {
        1: "A recommended", 2: "A asce41-17", 3: "W recommended", 4: "B recommended", 5: "B asce41-17",
    }  # fmt: skip
    taken = sorted(int(each) + 1 for each in re.findall(r'"\w+", FIRST_TAG \+ (\d+)', run.out))
    assert taken == list(range(1, 11))
    assert "two materials" in run.err and run.out == table_curves(source).script()
    alone = puntal("curve", source, "-m", "recommended", "--format", "py")
    assert materials(alone.out) == {1: "A recommended", 2: "W recommended", 3: "B recommended"}
    assert "two materials" not in alone.err + alone.out


def test_a_circular_column_had_no_curve_and_gets_the_recommended_one_alone(table):
    round_one = {name: value for name, value in UNIT_1_1.items() if name not in ("depth", "width")} | {"diameter": 400}
    assert materials(table_curves(table(A=round_one)).script()) == {1: "A recommended"}


def test_newer_curves_take_no_released_tag(table):
    source = table(W=WALL, A=UNIT_1_1)
    assert materials(table_curves(source, "asce41-17").script()) == {1: "A asce41-17", 100_001: "W asce41-17"}
    assert materials(table_curves(source, "asce41-17", ids="W").script()) == {1: "W asce41-17"}
    every = materials(table_curves(source, all_methods=True).script())
    assert [every[tag] for tag in (1, 8, 9, 11)] == ["W panel-iterative", "W kassem-2010", "A olaya-2023", "A mcft"]


def test_a_curve_that_a_limit_now_refuses_leaves_its_tag_undefined(puntal, table):
    source = table(A=UNIT_1_1 | {"rho_t": 0.0004}, B=UNIT_1_1)
    usual, asked = (puntal("curve", source, "-m", "asce41-17", "--format", "py", *f) for f in ((), ["--code-limits"]))
    assert materials(usual.out) == {2: "B asce41-17"} and "Material 1 is not defined" in usual.out
    assert materials(asked.out) == {1: "B asce41-17"}


def test_a_wall_that_had_no_curve_takes_no_other_walls_tag(table):
    script = table_curves(table(A=WALL | {"axial_load": -4e5}, B=WALL)).script()
    assert materials(script) == {1: "B recommended", 100_001: "A recommended"}


def test_the_published_curve_stands_in_where_recommended_lacks_a_field(table):
    assert materials(table_curves(table(A=NO_BARS)).script()) == {1: "A olaya-2023"}
    found = curve(Column(**NO_BARS))
    assert found.method == "olaya-2023" and any("rho_l is not given" in note for note in found.notes)
    with pytest.raises(PuntalError, match="rho_l"):
        curve(Column(**NO_BARS), "recommended")
    assert curve(column := Column(**UNIT_1_1)).force.max() == pytest.approx(assess(column).strength)


@pytest.mark.parametrize("flags", [(), ("--hinges",)])
def test_a_table_has_one_curve_for_a_column(puntal, table, flags):
    source = table(A=UNIT_1_1)
    rows = csv.DictReader(io.StringIO(puntal("curve", source, *flags, "--format", "csv").out))
    assert list(dict.fromkeys(row["method"] for row in rows)) == ["recommended"]
    screen = puntal("curve", source, *flags).out
    assert "recommended" in screen and "olaya" not in screen
