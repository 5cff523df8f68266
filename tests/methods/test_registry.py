"""Adding a method: its name, and its source and clauses in both languages."""

import sys

import pytest

from puntal import PuntalError, Wall, assess
from puntal.core import clauses
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.core.units import FORCE
from puntal.methods import registry
from puntal.methods.registry import Source, curve_model, find_curve, find_method, method, methods_for
from puntal.report.calculation.recording import calculate
from puntal.report.citations import citation, short_citation

DETAILS = {"source": Source("Own 1999", "Own, A. (1999). Thesis, {draft}"), "summary": Text("Own.", "Propio.")}
WALL = Wall(height=1500, length=2000, thickness=150, fc=25)


@pytest.fixture(autouse=True)
def own_registry(monkeypatch):
    methods_for(Wall)
    monkeypatch.setattr(registry, "_methods", dict(registry._methods))
    monkeypatch.setattr(registry, "_curves", dict(registry._curves))


def strength(w, show):
    area = show("A", "eq. 1", w.length * w.thickness)
    return show("V_n", clauses.eq("2.5"), 0.1 * w.fc * area, FORCE)


def test_a_method_name_that_is_taken_is_refused():
    before = find_method(Wall, "aci318-08")
    with pytest.raises(PuntalError, match="wall already has a method named 'aci318-08'"):
        method("aci318-08", Wall, **DETAILS)(strength)
    assert find_method(Wall, "aci318-08") is before


def test_a_curve_name_that_is_taken_is_refused():
    before = find_curve(Wall, "panel-iterative")
    with pytest.raises(PuntalError, match="wall already has a curve named 'panel-iterative'"):
        curve_model("panel-iterative", Wall)(strength)
    assert find_curve(Wall, "panel-iterative") is before


def test_a_curve_may_be_declared_a_default_one():
    curve_model("own", Wall, default=True)(strength)
    curve_model("other", Wall)(strength)
    assert (find_curve(Wall, "own").default, find_curve(Wall, "other").default) == (True, False)


def test_only_a_notebook_may_run_its_own_definition_again(monkeypatch):
    def run_cell(force):
        cell = {"__name__": "__main__"}
        exec(f"def own(w, show): return {force} + 0 * w.fc", cell)
        method("own", Wall, **DETAILS)(cell["own"])

    run_cell(1e3)
    with pytest.raises(PuntalError, match="'own'"):
        run_cell(2e3)
    monkeypatch.setattr(sys.modules["__main__"], "get_ipython", None, raising=False)
    run_cell(3e3)
    assert assess(WALL, "own").shear == 3e3


def test_a_new_method_has_a_strength_and_no_design_value():
    method("own", Wall, **DETAILS)(strength)
    result = assess(WALL, "own")
    assert result.strength == pytest.approx(0.1 * 25 * 2000 * 150)
    assert result.design != result.design and "no design value: this method has no calibration" in result.notes


def test_a_text_is_translated_and_a_plain_string_is_shown_as_written():
    method("own", Wall, **DETAILS)(strength)
    steps = calculate(*WALL.rows(), find_method(Wall, "own")).steps
    assert [Style("es", decimal_comma=True).reference(step.reference) for step in steps] == ["eq. 1", "ec. 2.5"]
    assert citation(DETAILS["source"], "es") == "Own, A. (1999). Thesis, {draft}"
    assert short_citation(find_method(Wall, "panel-closed").source, "es") == "Tesis del panel cerrado"
