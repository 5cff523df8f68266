"""The routes that give a code's verdict."""

import base64

import pytest
from web.samples import EXAMPLES, HEADER, WALL, building

from puntal.buildings import check_building

# By hand, an ordinary wall has φVn = 0.75 (0.25 √25 + 0.0025 × 420) × 2000 × 150 = 517.5 kN.
LOADED = WALL | {"wall_class": "ordinary", "shear_demand": 621, "axial_load": 0}


def shear_of(verdict):
    (found,) = (each for each in verdict["checks"] if each["check"] == "shear")
    return found["capacity"], found["ratio"], found["verdict"]


def test_a_member_and_a_table_get_the_same_verdict(api):
    found = api("check", {"member": "wall", "fields": LOADED}, code="aci318-19").json["check"]
    assert (found["verdict"], found["basis"]) == ("fails", "ACI 318-19")
    assert shear_of(found) == (pytest.approx(517.5), pytest.approx(1.2), "fails")
    assert any("rho_v" in each["needs"] for each in found["checks"] if each["verdict"] == "not-checked")
    rows = (f"W{shear}\t1500\t2000\t150\t25\t0.25\t420\tordinary\t0\t{shear}" for shear in (10, 621))
    table = "\n".join([f"{HEADER}\twall_class\taxial_load [kN]\tshear_demand [kN]", *rows]).encode()
    assert api("table", table).json["has_demands"]
    listed = api("table/check", table, code="aci318-19", index=1).json
    assert [(each["id"], each["verdict"]) for each in listed["members"]] == [("W621", "fails"), ("W10", "not-checked")]
    assert shear_of(listed["member"]) == shear_of(found)


@pytest.mark.parametrize("fault", [{"fc": "x"}, {"axial_load": "x"}, {"shear_demand": "1,500"}])
def test_a_faulty_member_has_no_verdict(api, fault):
    answer = api("check", {"member": "wall", "fields": LOADED | fault}).json
    assert (answer["check"], [error["field"] for error in answer["errors"]]) == (None, list(fault))


def test_bars_and_sections_without_a_unit_keep_their_size_in_other_units(api):
    fields = {"section": "450x25", "bars_v": "2Ø12@20", "bars_h": "2Ø10@20 cm"}
    moved = {
        to: api("convert", {"member": "wall", "fields": fields, "to": to}, units="mks").json for to in ("si", "us")
    }
    assert moved["si"]["fields"] == fields
    assert moved["us"]["fields"] == fields | {"section": "4500x250 mm", "bars_v": "2Ø12@200 mm"}


def test_inches_typed_without_their_unit_reach_a_simulation_and_a_sheet(api):
    fields = {"section": "200x20", "height": 120, "fc": 4000, "rho_v": 0.3, "rho_h": 0.3, "boundary_steel": 0}
    body = {"member": "wall", "fields": fields | {"fy_v": 60000, "fy_h": 60000}}
    assert 'length = "5080 mm"' in api("walls/from-member", body, units="us").json["wall"]
    edited = building(edits={"P3 / Story1": {"bars_v": "2Ø12@12"}})
    assert "2Ø12@304.8 mm" in api("building/reinforcement", edited, units="us").body.decode()
    edited = building(edits={"P3 / Story1": {"bars_v": "2Ø12@20"}})
    assert "2Ø12@200 mm" in api("building/reinforcement", edited, units="mks", input_units="us").body.decode()


def test_no_note_asks_for_a_drift_that_the_form_lacks(api):
    fields = api("members").json["members"][0]["drawn"]["fields"]
    drifts = api("assess", {"member": "wall", "fields": fields}, few="true").json["drifts"]
    assert (fields["design_drift"], drifts["failure_mode"]) == (0.7, "flexure")
    assert "drift_demand" not in str(drifts["notes"])


def test_few_methods_are_run_on_request(api):
    results = api("assess", {"member": "wall", "fields": WALL, "method": "wood-1990"}, few="true").json["results"]
    assert (results[0]["method"], len(results)) == ("wood-1990", 5)


def test_changed_bars_reach_the_verdict_the_sheet_and_the_report(api):
    body = building(edits={"P3 / Story1": {"boundary_bars": "6Ø16"}})
    answer = api("building/check", body, id="P3 / Story1").json
    assert answer["counts"]["fails"] == api("building/check", building()).json["counts"]["fails"] - 1
    again = check_building(EXAMPLES / "etabs.xlsx", api("building/reinforcement", body).body)
    assert [each["ratio"] for each in answer["members"]] == pytest.approx(again.members["ratio"].to_list())
    assert "6Ø16" in api("building/report", body, id="P3 / Story1").body.decode()
    assert api("building/check", building(edits={"P9 / Story1": {}})).status == 422
    garbled = api("building/check", building(edits={"P1 / Story1": {"bars_h": "2Ø"}}), id="P1 / Story1").json
    assert garbled["member"]["verdict"] == "not-checked"
    refused = api("building/member", building(edits={"P1 / Story1": {"boundary_length": "x"}}), id="P2 / Story1")
    assert (refused.status, refused.json["id"]) == (422, "P1 / Story1")  # whose boxes the page then opens


@pytest.mark.parametrize(
    ("name", "role"),
    [("etabs.xlsx", "export"), ("reinforcement.csv", "reinforcement"), ("muros.csv", "table"), ("drawn.csv", "table")],
)
def test_a_file_is_told_by_its_columns(api, name, role):
    assert api("building/role", (EXAMPLES / name).read_bytes()).json == {"role": role}


@pytest.mark.parametrize(("lang", "drawn"), [("es", "true"), ("en", "false")])
def test_our_own_template_is_reinforcement(api, lang, drawn):
    sheet = api("building/template", building(), lang=lang, drawn=drawn).body
    assert api("building/role", sheet).json == {"role": "reinforcement"}


def test_a_table_of_piers_with_their_forces_is_no_reinforcement(api):
    assert api("building/role", b"story,pier,fc [MPa],axial_load [kN]\n1,P1,25,900").json == {"role": "table"}


def test_the_plan_names_the_members_that_it_lacks(api, shared):
    export = (shared / "data" / "outside" / "etabs-building.xlsx").read_bytes()
    files = {"export": export, "reinforcement": b"story,pier,column,fc [MPa]\n*,*,*,25"}
    body = {role: base64.b64encode(contents).decode() for role, contents in files.items()}
    plan = api("building/check", body, story="Cielo P2").json["plan"]
    lacking = [each["id"] for each in plan["outlines"] if not each["rings"]]
    assert "C21 / Cielo P2" in lacking
    assert plan["notes"][0].startswith(f"{len(lacking)} members are not drawn")


def test_a_walls_and_a_columns_hoops_keep_their_own_names(api):
    edits = {"P1 / Story1": {"ties": "2Ø8@20 cm"}, "C1 / Story1": {"ties": "2Ø8@20 cm"}}
    members = api("building/check", building(edits=edits), lang="es", plain="true").json["members"]
    (column,) = (" ".join([each["governs_label"], *each["notes"]]) for each in members if each["id"] == "C1 / Story1")
    assert ("estribos de confinamiento" in column, "de borde" in column) == (True, False)


def test_the_copy_of_a_workbook_comes_with_a_warning(api):
    workbook = base64.b64encode(api("building/template", building()).body).decode()
    assert "formulas" in api("building/check", building(reinforcement=workbook)).json["sheet_warning"]
    assert api("building/check", building()).json["sheet_warning"] is None
