"""What a plan says beyond the verdict."""

from puntal.buildings import check_building
from puntal.drawing.chart import Label


def test_a_pier_outside_its_methods_range_is_marked_on_the_plan(model):
    model.section(pier="P2")
    model.force("1.2D+E", -900, 200, 300)
    model.force("1.2D+E", -900, 200, 300, pier="P2", step="Max")  # without its Min
    forces, sections = model.tables()
    title, names, units, first, second = sections.splitlines()
    sections = "\n".join([title, f"{names},CG Bottom X,CG Bottom Y", f"{units},m,m", f"{first},0,0", f"{second},9,9"])
    chart = check_building([forces.encode(), sections.encode()], model.steel.encode()).plans()["S1"]
    marked = {mark.words[:2]: mark.words.endswith("*") for mark in chart.marks if isinstance(mark, Label)}
    assert marked == {"P1": False, "P2": True} and "* outside" in chart.legend_title
