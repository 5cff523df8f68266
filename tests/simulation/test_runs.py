import json
from xml.etree import ElementTree

import meshio
import numpy as np
import polars as pl
import pytest

from puntal import PuntalError, read_wall, simulate
from puntal.fem import analysis, stepper
from puntal.simulation import figures, read_run, save_run, summary
from puntal.simulation.records import read_record

QUICK = ("--set", "protocol.displacements=['10 mm', '30 mm']", "--set", "protocol.cycles=1", "--no-pictures")
WALL = read_wall("rw2").replace({"protocol.displacements": [10, 30], "protocol.cycles": 1})
RECORD = "displacement [mm],force [kN]\n0,0\n10,100\n20,130\n0,-20\n-20,-130\n0,20\n"


def test_the_folder_of_a_run(puntal, tmp_path):
    done = puntal("simulate", "rw2", "-o", tmp_path / "run", *QUICK[:-1])
    folder = tmp_path / "run"
    response, found = pl.read_csv(folder / "response.csv"), json.loads((folder / "summary.json").read_text("utf-8"))
    assert done.code == 0
    assert "first yield" in done.out
    assert "not checked against the original source" in done.err
    assert response.columns[:3] == ["displacement [mm]", "force [kN]", "converged"]
    assert (found["steps"], found["unconverged_steps"], found["failure"]) == (160, 0, None)
    assert response["force [kN]"].max() == pytest.approx(found["peak_positive"], rel=1e-5)
    assert (response["residual [kN]"] <= 0.002 * found["peak_positive"] * 1.05).all()
    assert len(pl.read_csv(folder / "cycles.csv")) == 2
    assert {"hysteresis.png", "cycles.png", "cracks.png", "bars.png"} <= {path.name for path in folder.iterdir()}
    assert read_wall(folder / "model.toml") == WALL

    listed = [entry.attrib for entry in ElementTree.parse(folder / "wall.pvd").iter("DataSet")]
    at_tip = meshio.read(folder / next(e["file"] for e in listed if (e["timestep"], e["name"]) == ("70", "concrete")))
    assert at_tip.point_data["displacement"][at_tip.points[:, 2] == 3658, 0] == pytest.approx(30)
    last, bars = read_run(folder).frames[-1], meshio.read(folder / listed[-1]["file"])
    assert bars.cell_data["peak_strain"][0].tolist() == last.bar_peak_strain.tolist()
    assert (bars.cells[0].type, len(bars.points)) == ("line", 2 * len(last.bar_strain))

    assert puntal("simulate", "rw2", "-o", folder, *QUICK).code == 0
    assert not [*folder.glob("*.png"), *folder.glob("**/*.vtu")]  # they were the earlier run's


def test_a_record_is_followed_and_compared(puntal, tmp_path):
    (tmp_path / "test.csv").write_text(RECORD, encoding="utf-8")
    done = puntal(
        "simulate", "rw2", "--test", tmp_path / "test.csv", "--format", "json", "--units", "mks", "--lang", "es"
    )
    found = json.loads(done.out)
    assert (found["steps"], found["units"]["force"]) == (80, "tonf")
    assert found["peak_ratio"] == pytest.approx(
        (found["peak_positive"] - found["peak_negative"]) * 9.80665 / 260, rel=1e-4
    )
    assert 0.8 < found["nse"] < 1
    assert found["nsem"] <= found["nse"]


def test_a_record_as_excel_saves_it_in_spanish():
    text = "Ensayo M1;;\nTiempo (s);Fuerza (tonf);Desplazamiento (cm)\n0;0;0\n1;1,5;0,25\n"
    displacement, force = read_record(text.encode("cp1252"))
    assert (displacement[1], force[1]) == pytest.approx((2.5, 14_710), rel=1e-4)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (RECORD.replace(" [kN]", ""), "no known unit"),
        (RECORD.replace("10,100", "10,"), "row 3"),
        (RECORD.replace("force", "time"), "one of force"),
        ("displacement [mm],force [kN]\n0,0\n10,-100\n", "opposes"),
        (RECORD.replace("[mm]", "[m]"), "drift"),
    ],
)
def test_a_doubtful_record_is_refused(text, words):
    with pytest.raises(PuntalError, match=words):
        simulate("rw2", text.encode())


def test_no_file_of_the_users_is_replaced(puntal, tmp_path):
    (tmp_path / "response.csv").write_text(RECORD, encoding="utf-8")
    assert puntal("simulate", "rw2", "-o", tmp_path, *QUICK).code == 2
    assert puntal("simulate", "rw2", "-o", tmp_path / "response.csv", *QUICK).code == 2
    assert (tmp_path / "response.csv").read_text(encoding="utf-8") == RECORD
    assert puntal("template", "wall", "-o", tmp_path / "m.toml").code == 0
    assert puntal("template", "wall-file", "-o", tmp_path / "m.toml").code == 2
    assert read_wall(tmp_path / "m.toml").name == "M1"


def test_a_mesh_study(puntal, tmp_path):
    assert puntal("simulate", "rw2", "-o", tmp_path, "--mesh-study", *QUICK).out.count("Mesh of") == 2
    study = pl.read_csv(tmp_path / "mesh-study.csv")
    assert study["mesh [mm]"].to_list() == pytest.approx([190, 134.3, 95], abs=0.1)
    assert study["change [%]"].abs().max() < 5


@pytest.mark.parametrize("by_key", [False, True])
def test_an_interrupted_run_keeps_its_steps(monkeypatch, tmp_path, by_key):
    def watch(so_far):
        assert (so_far.status, so_far.frames[-1].step) == ("running", so_far.steps)
        if so_far.steps == 25 and by_key:
            raise KeyboardInterrupt
        return so_far.steps < 25

    monkeypatch.setattr(analysis, "_REPORT_EVERY", -1)
    run = simulate(WALL, progress=watch)
    assert (run.status, run.steps, run.planned_steps) == ("interrupted", 25, 160)
    assert run.force == pytest.approx(simulate(WALL).force[:25])
    save_run(run, tmp_path, pictures=False)
    assert summary(read_run(tmp_path)) == summary(run)
    assert "interrupted" in summary(run)["notes"][0]


def test_steps_that_do_not_converge_are_flagged(monkeypatch, puntal, tmp_path):
    monkeypatch.setattr(stepper, "ATTEMPTS", ((2, 0.0),))
    done = puntal(
        "simulate", "rw2", "-o", tmp_path, *QUICK, "--set", "analysis.tolerance=1e-5", "--set", "loading.axial_load=0"
    )
    run = read_run(tmp_path)
    assert (done.code, run.status) == (1, "unconverged")
    assert "did not converge" in done.err
    assert run.unconverged_steps == (~pl.read_csv(tmp_path / "response.csv")["converged"]).sum() > 0


def test_a_wall_that_crushes_under_its_load_stops_there():
    run = simulate(read_wall("alarcon-w1").replace({"loading.axial_ratio": 0.5}))
    assert (run.status, run.failure) == ("collapsed", "crushing")
    assert run.failure_drift < 0.02


def test_a_folder_that_is_not_a_run_is_refused(tmp_path):
    (tmp_path / "run.npz").write_bytes(b"PK\x03\x04 broken")
    with pytest.raises(PuntalError, match="missing or damaged"):
        read_run(tmp_path)
    np.savez(tmp_path / "run.npz", about=json.dumps({"format": 2}))
    with pytest.raises(PuntalError, match="update"):
        read_run(tmp_path)


def test_a_path_in_plan_is_reported_along_both_axes(tmp_path):
    protocol = {"displacements": 4, "cycles": 1, "angles": ["0 deg", "90 deg"], "step": 2}
    run = simulate(read_wall("tub").replace({"protocol": protocol, "analysis.mesh": 300}))
    save_run(run, tmp_path, pictures=False)
    assert pl.read_csv(tmp_path / "response.csv")["displacement_y [mm]"].to_list()[8:] == [2, 4, 2, 0, -2, -4, -2, 0]
    assert len(run.cycles) == 2
    drawn = dict(figures(run, "es", "us"))
    assert [axes.get_ylabel() for axes in drawn["hysteresis"].axes] == ["fuerza lateral [kip]"] * 2
    assert len(drawn["cracks"].axes) == 3 + 1
    drawn["deformed"].savefig(tmp_path / "deformed.png")


def test_a_run_that_stops_while_saving_leaves_the_earlier_one_whole(tmp_path, monkeypatch):
    save_run(simulate(WALL.replace({"protocol.displacements": 2})), tmp_path, pictures=False)
    (tmp_path / "mine.txt").write_text("mine", encoding="utf-8")
    before = {path.name: path.read_bytes() for path in tmp_path.iterdir()}

    def stop(*_):
        assert before == {path.name: path.read_bytes() for path in tmp_path.iterdir() if path.is_file()}
        raise KeyboardInterrupt

    monkeypatch.setattr("puntal.simulation.saving.sheets", stop)
    with pytest.raises(KeyboardInterrupt):
        save_run(simulate(WALL.replace({"protocol.displacements": 3})), tmp_path)
    assert before == {path.name: path.read_bytes() for path in tmp_path.iterdir()}
