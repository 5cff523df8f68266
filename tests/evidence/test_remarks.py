"""``validate`` and ``calibrate`` say what their figures rest on."""

from pathlib import Path

import numpy as np
import pytest

from puntal import PuntalError, Wall, calibrate, calibrate_tests, validate, validate_tests
from puntal.evidence.calibration import Calibration

HERE = Path(__file__).parent
WALLS = Wall(height=1500, length=2000, thickness=150, fc=np.linspace(20, 40, 8), rho_h=0.0025, fy_h=420)
MEASURED = np.linspace(600e3, 800e3, 8)


def said(texts):
    return "\n".join(map(str, texts))


def test_unread_columns_and_defaults_are_named(puntal, tmp_path):
    text = (HERE / "validate-hidden-defaults.csv").read_text("utf-8").replace("wtp,wbp", "zq1,zq2")
    (tmp_path / "t.csv").write_text(text, "utf-8")
    err = puntal("validate", tmp_path / "t.csv", "--member", "deep-beam", "--units", "si", "-m", "recommended").err
    assert "zq1, zq2" in err and "Vexp" not in err
    assert "load_plate not given" in err and "(3 of 3 tests)" in err


def test_the_reason_for_no_tests_is_given(puntal):
    path = HERE / "validate-no-reason.csv"
    for command in ("validate", "calibrate"):
        err = puntal(command, path, "-m", "recommended").err
        assert "boundary_steel is not given" in err
        assert err.count("the only yield stress") == 1
    told = said(validate_tests(path, "recommended").warnings)
    assert "boundary_steel is not given" in told and "the only yield stress" in told


def test_flagged_tests_are_told_and_still_counted():
    # The first has too weak a concrete for the code, and the last two too strong a steel.
    found = validate(WALLS.replace(fy_h=[420] * 6 + [800] * 2), [0, *MEASURED[1:]], "aci318-08")
    assert found.statistics.n == 7
    for words in ("3 of 8 tests are outside", "axial load not given", "1 of 8 tests has no positive"):
        assert words in said(found.warnings)


def test_a_calibration_tells_its_defaults(tmp_path):
    assert "axial load not given" in said(calibrate(WALLS, MEASURED, "aci318-08").warnings)
    rows = "".join(f"1500,2000,150,{20 + n},0.25,420,{600 + 9 * n},{n % 2},7\n" for n in range(8))
    head = "height [mm],length [mm],thickness [mm],fc [MPa],rho_h [%],fy_h [MPa],v_test [kN],lab,zq\n"
    (tmp_path / "t.csv").write_text(head + rows, "utf-8")
    told = said(calibrate_tests(tmp_path / "t.csv", "aci318-08", group_by="lab").warnings)
    assert "axial load not given" in told and "zq" in told


@pytest.mark.parametrize("factor", ["0", "0.0", "-1.2", "nan", "inf", "1e-320", "1e300", "9" * 400])
def test_an_impossible_factor_is_refused(tmp_path, factor):
    calibration = calibrate(WALLS, MEASURED, "aci318-08").calibration
    text = calibration.text().replace(f"factor = {calibration.constants['factor']}", f"factor = {factor}")
    (tmp_path / "c.toml").write_text(text, "utf-8")
    with pytest.raises(PuntalError, match="factor" if len(factor) < 400 else "can't read"):
        Calibration.load(tmp_path / "c.toml")
