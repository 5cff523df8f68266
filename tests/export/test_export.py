"""Hinge points, and the OpenSees scripts run by the real interpreters."""

import ast
import csv
import io
import json
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from support.columns import UNIT_1_1, unit_1_1

from puntal import Curve, Joint, PuntalError, Wall, curve
from puntal.export import hinge_points, opensees_script, table_curves
from puntal.methods.deformation import FailureMode
from puntal.tables import read_members

CURVES = {
    "olaya-2023": lambda: curve(unit_1_1(), "olaya-2023"),
    "asce41-17": lambda: curve(unit_1_1(), "asce41-17", code_limits=True),
    "sudden asce41-17": lambda: curve(unit_1_1(rho_l=0.06, axial_load=1500e3), "asce41-17", code_limits=True),
    "mcft": lambda: curve(unit_1_1(), "mcft"),
    "wall": lambda: curve(Wall(**Wall.example), "panel-iterative"),
    "asce41-17 wall": lambda: curve(Wall(**Wall.example), "asce41-17"),
    "asce41-17 joint": lambda: curve(Joint(**Joint.example), "asce41-17"),
    "default wall": lambda: curve(Wall(**Wall.example)),
    "default column": lambda: curve(unit_1_1()),
}
PUBLISHED = ("-m", "olaya-2023", "-m", "asce41-17")
NAMES = ["C1\nopen('x','w')", 'a"""\r[exit] $x \\', "{ coding: rot13", "=ñ\u2028exit\x00\x1a"]

# A spring between two nodes, whose free end is taken through the given displacements.
PUSH = """
import json, runpy, sys
import openseespy.opensees as ops
ops.model("basic", "-ndm", 1, "-ndf", 1)
runpy.run_path(sys.argv[1])
ops.node(1, 0.0); ops.node(2, 0.0); ops.fix(1, 1)
ops.element("zeroLength", 1, 1, 2, "-mat", int(sys.argv[2]), "-dir", 1)
path = json.load(sys.stdin)
ops.timeSeries("Path", 1, "-dt", 1.0, "-values", 0.0, *path, path[-1]); ops.pattern("Plain", 1, 1); ops.sp(2, 1, 1.0)
ops.constraints("Penalty", 1e16, 1e16); ops.numberer("Plain"); ops.system("FullGeneral")
ops.test("NormDispIncr", 1e-9, 20); ops.algorithm("Newton"); ops.integrator("LoadControl", 1.0); ops.analysis("Static")
forces = []
for _ in path:
    assert ops.analyze(1) == 0
    forces.append(ops.eleForce(1, 2))
print(json.dumps(forces))
"""


@pytest.fixture(scope="module")
def push():
    # OpenSees keeps global state and ends its process on an error, so it gets one of its own.
    if subprocess.run([sys.executable, "-c", "import openseespy.opensees"], capture_output=True).returncode:
        pytest.skip("OpenSeesPy can't be imported here")

    def run(script, displacements, tag=1):
        command, path = [sys.executable, "-c", PUSH, str(script), str(tag)], json.dumps(list(displacements))
        done = subprocess.run(command, input=path, capture_output=True, text=True, cwd=script.parent)
        assert done.returncode == 0, done.stderr
        return np.array(json.loads(done.stdout))

    return run


def table(folder, ids):
    path = folder / "columns.json"
    units = {"axial_load": "N", "rho_l": "-", "rho_t": "-", "fc": "MPa", "fy_l": "MPa", "fy_t": "MPa"}
    fields = {f"{name} [{units.get(name, 'mm')}]": value for name, value in UNIT_1_1.items()}
    path.write_text(json.dumps([{"id": name, "member": "column", **fields} for name in ids]), encoding="utf-8")
    return path


@pytest.mark.parametrize("name", CURVES)
def test_opensees_gives_our_curve_back(name, push, tmp_path):
    ours, script = CURVES[name](), tmp_path / "material.py"
    script.write_text(opensees_script(ours), encoding="utf-8")
    x, force = (np.delete(values, ours.skipped or []) for values in (ours.displacement, ours.force))
    peak = force.argmax()
    drops = x[1:][np.diff(x) == 0]
    path = np.union1d(np.linspace(0, x[-1], 300)[1:], x[peak])
    path = path[[not ((drops <= at) & (at < 1.03 * drops)).any() or at == x[peak] for at in path]]
    forces = 1e3 * push(script, [*path, 1.1 * x[-1]])
    expected = np.where(path == x[peak], force[peak], np.interp(path, x, force))
    tolerance = 1e-6 if len(x) <= 7 else 0.03
    assert forces[:-1] == pytest.approx(expected, abs=tolerance * force[peak])
    assert forces.max() == pytest.approx(ours.force.max(), rel=1e-6)
    assert forces[-1] == pytest.approx(0, abs=1)


def test_the_other_direction_other_units_and_the_whole_height(push, puntal, tmp_path):
    script = tmp_path / "materials.py"
    assert puntal("curve", table(tmp_path, ["A", "B"]), *PUBLISHED, "-o", script, "--units", "mks").code == 0
    script.write_text(script.read_text(encoding="utf-8").replace("SPANS = 1", "SPANS = 2"), encoding="utf-8")
    forces = push(script, [-0.272, -0.544, -1.506, -1.6, -1], tag=3)
    assert forces == pytest.approx(np.array([-112.5, -225, -180, 0, 0]) / 9.80665, rel=0.005, abs=1e-3)


@pytest.mark.parametrize("lang", ["en", "es"])
def test_names_stay_inert_in_python(lang):
    plain = ast.dump(ast.parse(opensees_script(CURVES["olaya-2023"]())))
    for name in NAMES:
        assert ast.dump(ast.parse(opensees_script(CURVES["olaya-2023"](), name=name, lang=lang).encode())) == plain


def test_tcl_passes_the_same_arguments_whatever_the_name():
    tkinter = pytest.importorskip("tkinter", reason="this Python has no Tcl")
    ours, calls = replace(CURVES["asce41-17"](), mode=FailureMode.FLEXURE_SHEAR), []
    python = opensees_script(ours).replace("import openseespy.opensees as ops", "").replace("ops.", "")
    exec(python, {"uniaxialMaterial": lambda *arguments: calls.append(arguments)})
    for name in NAMES:
        tcl = tkinter.Tcl()
        tcl.eval("proc uniaxialMaterial args { lappend ::calls $args }")
        tcl.eval(f"proc define {{}} {{\n{opensees_script(ours, 'tcl', name=name)}}}; define")
        made = map(tcl.splitlist, tcl.splitlist(tcl.eval("set calls")))
        assert [tuple(word if word[1:2].isalpha() else float(word) for word in call) for call in made] == calls


def test_reduction_finds_the_corners_of_a_dense_polyline():
    x = np.linspace(0, 10, 51)
    hinge = hinge_points(Curve(x, np.interp(x, [0, 1, 4, 6, 10], [0, 60, 100, 30, 20]), 1000))
    assert (hinge.displacement, hinge.error) == (pytest.approx([0, 1, 4, 6, 10]), pytest.approx(0, abs=1e-12))


@pytest.mark.parametrize("most", [3, 5, 7])
def test_reduction_keeps_the_peak_and_reports_its_error(most):
    ours = CURVES["wall"]()
    hinge = hinge_points(ours, most)
    gap = np.abs(np.interp(ours.displacement, hinge.displacement, hinge.force) - ours.force).max()
    assert len(hinge.force) <= most < len(ours.force)
    assert (hinge.force.max(), hinge.displacement[-1]) == (ours.force.max(), ours.displacement[-1])
    assert most == 3 or ours.displacement[ours.events["peak"]] in hinge.displacement
    assert hinge.error == pytest.approx(gap / ours.force.max())


def test_hinge_table(puntal, tmp_path):
    run = puntal("curve", table(tmp_path, ["A"]), *PUBLISHED, "--hinges", "--format", "csv")
    rows = list(csv.DictReader(io.StringIO(run.out)))
    ours = [row for row in rows if row["method"] == "olaya-2023"]
    assert [float(row["past_B [mm]"]) for row in ours] == pytest.approx([0, 0, 1.36, 3.085, 4.81], abs=0.01)
    assert [float(row["over_peak"]) for row in ours] == [0, 1, 1, 0.9, 0.8]
    assert [row["point"] for row in rows if row["method"] == "asce41-17"] == list("ABCDE")


@pytest.mark.parametrize("tests", ["walls", "columns", "corbels", "deep-beams", "joints", "masonry"])
def test_every_curve_gets_exactly_five_points(tests):
    ids = read_members(tests).ids[::20].to_list()
    found = table_curves(tests, ids=ids, all_methods=True, hinges=True)
    frame = found.frame()
    assert frame["point"].to_list() == list("ABCDE") * len(found.curves)
    assert (np.diff(frame["displacement [mm]"].to_numpy().reshape(-1, 5)) >= 0).all()
    loads = frame.select("^(force|pressure) .*$").to_numpy().reshape(-1, 5)
    assert loads.max(axis=1) == pytest.approx([c.force.max() / c.dimension.scale("si") for c in found.curves])


@pytest.mark.parametrize(
    ("x", "force", "expected"),
    [([0, 1, 4], [0, 9, 6], [(0, 1, 2, 3, 4), (0, 9, 8, 7, 6)]), ([0, 1], [0, 9], [(0, 1, 1, 1, 1), (0, 9, 9, 9, 9)])],
)
def test_a_simple_curve_is_padded_without_changing_it(x, force, expected):
    ours = Curve(np.array(x, float), np.array(force, float), 1000)
    np.testing.assert_allclose(hinge_points(ours, exact=True)[:2], expected)
    assert len(hinge_points(ours).force) == len(x)


def test_loops_narrow_from_flexure_to_shear_unless_the_user_chooses(push, tmp_path):
    envelope = Curve(np.array([0.0, 5, 30, 60]), np.array([0, 90e3, 100e3, 80e3]), 1000)
    path, script = np.interp(np.arange(1, 201), [0, 40, 120, 200], [0, 20, -20, 20]), tmp_path / "spring.py"

    def energy(mode, pinching="PINCH_Y = 1.0"):
        written = opensees_script(replace(envelope, mode=mode))
        script.write_text(written.replace("\nPINCH_Y = 1.0", f"\n{pinching}"), encoding="utf-8")
        return np.trapezoid(push(script, path), path)

    plain, flexure, both, shear = map(energy, FailureMode)
    assert plain > flexure > both > shear > 0
    assert energy(FailureMode.SHEAR, "PINCH_Y = 0.5") == energy(FailureMode.UNKNOWN, "PINCH_Y = 0.5") != shear


def test_scripts_go_to_standard_output_too(puntal, tmp_path):
    run = puntal("curve", table(tmp_path, NAMES[:3]), "-m", "recommended", "--format", "tcl")
    assert run.out.count("\nuniaxialMaterial HystereticSM") == 3


def test_bad_requests(puntal, tmp_path):
    assert puntal("curve", "columns", "--hinges", "-o", tmp_path / "x.py").code == 2
    with pytest.raises(PuntalError, match="dialect"):
        opensees_script(CURVES["olaya-2023"](), "lua")
