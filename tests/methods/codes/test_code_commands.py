import pytest
from support.helpers import rows

SHEET = """id;elemento;altura [m];longitud [m];espesor [cm];f'c [kgf/cm2];cuantía vertical [%];fy vertical [kgf/cm2];\
Vu [tonf];capas;malla electrosoldada;piso
M1;muro;2,4;3;10;250;0,20;4200;45;1;sí;1
M2;muro;2,4;3;15;2;0,25;4200;10;2;no;1
M3;viga;2,4;3;15;250;0,25;4200;10;2;no;1
M4;muro;2,4;3;15;250;0,25;4200;10;2;no;2
"""


@pytest.fixture
def sheet(tmp_path):
    (tmp_path / "muros.csv").write_text(SHEET, encoding="utf-8")
    return tmp_path / "muros.csv"


@pytest.mark.parametrize("flag", [["--detailing"], ["-m", "nsr-10"]])
def test_a_spanish_sheet_with_bad_rows(puntal, sheet, flag):
    run = puntal("assess", sheet, *flag, "--format", "csv", "--units", "mks")
    found = {(row["id"], row["check"]): row for row in rows(run)}
    assert run.code == 1
    assert [row["id"] for row in rows(run)] == ["M1"] * 12 + ["M2", "M3"] + ["M4"] * 12
    verdicts = [found["M1", name]["verdict"] for name in ("vertical-steel", "curtains", "thickness", "welded-wire")]
    assert verdicts == ["fails", "fails", "passes", "warning"]
    assert (float(found["M4", "thickness"]["limit"]), found["M4", "thickness"]["unit"]) == (10, "cm")
    assert found["M2", ""]["status"] == found["M3", ""]["status"] == "invalid"
    assert found["M4", "curtains"]["piso"] == "2"


@pytest.mark.parametrize(
    ("arguments", "why"),
    [(["joints", "--detailing"], "has none"), (["walls", "-m", "nsr-10", "-m", "aci318-25"], "table of their own")],
)
def test_refusals(puntal, arguments, why):
    run = puntal("assess", *arguments)
    assert run.code == 2
    assert why in run.err


def test_a_code_shows_its_reduced_strength_unasked(puntal):
    code, other = rows(puntal("assess", "joints", "-m", "aci318-25", "-m", "panel-closed", "--format", "csv"))[:2]
    assert float(code["phi"]) == 0.85
    assert float(code["reduced_strength [kN]"]) == pytest.approx(0.85 * float(code["strength [kN]"]), rel=1e-4)
    assert other["phi"] == ""
    assert "phi" not in rows(puntal("assess", "joints", "--format", "csv"))[0]
