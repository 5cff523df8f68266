import base64
import io
import re
import time

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from web.samples import EXAMPLES, HEADER, MARKUP, WALL, case, cells, long_wall, short_wall

from puntal.members import KINDS
from puntal.web.app import routes
from puntal.web.simulations import MAX_RUNNING, Runs


def strength(answer):
    assert answer.json["errors"] == []
    return answer.json["results"][0]["strength"]


def column(answer, name):
    index = [header["name"] for header in answer.json["headers"]].index(name)
    return [row[index] for row in answer.json["rows"]]


def finished(api, run):
    while not (state := api(f"simulations/{run}").json)["over"]:
        time.sleep(0.05)
    return state


def test_a_columns_shear_keeps_its_first_name(api):
    fields = {"depth": 400, "width": 400, "shear_span": 600, "fc": 28, "rho_l": 2, "fy_l": 420, "rho_t": 0.2}
    body = {"member": "column", "fields": fields | {"fy_t": 420, "v_demand": 98.0665}}
    result = api("assess", body).json["results"][0]
    assert result["demand_over"]["strength"] == pytest.approx(98.0665 / result["strength"])
    assert api("convert", body | {"to": "mks"}).json["fields"]["v_demand"] == pytest.approx(10)


def test_the_manual_lists_exactly_the_routes():
    manual = (EXAMPLES.parent / "docs" / "api.md").read_text(encoding="utf-8")
    served = {(min(route.methods), route.path) for route in routes(lambda: True, Runs()) if "/api/" in route.path}
    assert set(re.findall(r"`(GET|POST) (/api/v1/[^`]+)`", manual)) == served


@pytest.mark.parametrize(("units", "newtons"), [("si", 1e3), ("mks", 9806.65), ("us", 4448.2216)])
def test_a_wall_has_its_hand_calculated_strength_in_every_system(api, units, newtons):
    fields = api("convert", {"member": "wall", "fields": WALL, "to": units}).json["fields"]
    assert fields["length"] == pytest.approx({"si": 2000, "mks": 200, "us": 2000 / 25.4}[units])
    assert strength(api("assess", case(**fields), units=units)) == pytest.approx(690e3 / newtons)


@pytest.mark.parametrize("typed", ["2000", " 2 000 ", "2000,0", "2.000,0", "2,000.0", "2e3", "2 m", "2,0m", "200 cm"])
def test_numbers_are_read_as_people_type_them(api, typed):
    assert strength(api("assess", case(length=typed, rho_h="0,25"))) == pytest.approx(690)


@pytest.mark.parametrize(
    ("typed", "query"),
    [("2,000", {}), ("2,000", {"lang": "es"}), ("2.000", {"lang": "es"}), ("2.000", {"decimal_comma": "true"})],
)
def test_a_mark_that_could_group_thousands_is_never_guessed(api, typed, query):
    answer = api("assess", case(length=typed), **query).json
    [error] = answer["errors"]
    assert (error["field"], answer["results"]) == ("length", [])
    assert f"{typed}0" in error["message"]
    assert "2000" in error["message"]


def test_every_faulty_field_is_named_at_once(api):
    errors = api("assess", case(height="", length="2 kN", thickness=0.15, fc="x", fy_h=True, curvature="both")).json[
        "errors"
    ]
    messages = {error["field"]: error["message"] for error in errors}
    assert messages.keys() == {"height", "length", "thickness", "fc", "fy_h", "curvature"}
    assert "metres" in messages["thickness"]
    assert messages["fc"] == "'x' is not a number"


def test_demand_is_divided_by_the_strength(api):
    result = api("assess", case(shear_demand=-345)).json["results"][0]
    assert result["demand_over"]["strength"] == pytest.approx(0.5)


@pytest.fixture(scope="module")
def kinds(api):
    return {member["name"]: member for member in api("members").json["members"]}


@settings(max_examples=25)
@given(st.sampled_from(list(KINDS)), st.data())
def test_no_typed_value_breaks_the_server(api, kinds, kind, data):
    described = kinds[kind]
    names = st.sampled_from([field["name"] for field in described["fields"]])
    values = (
        st.floats()
        | st.integers(0, 3000)
        | st.text("0123456789.,- e%m", max_size=6)
        | st.text(max_size=3)
        | st.just([1])
    )
    fields = described["examples"][0]["fields"] | data.draw(st.dictionaries(names, values, min_size=1, max_size=2))
    answer = api("assess", {"member": kind, "fields": fields})
    assert answer.status == 200, answer.body
    assert bool(answer.json["errors"]) != bool(answer.json["results"])


@pytest.mark.parametrize("kind", KINDS)
def test_every_example_is_computed_and_drawn(api, kind):
    query = {"lang": "es", "units": "mks"}
    described = next(member for member in api("members", **query).json["members"] if member["name"] == kind)
    answers = [
        api("assess", {"member": kind, "fields": example["fields"]}, **query) for example in described["examples"]
    ]
    assert all(strength(answer) > 0 for answer in answers)
    assert all(svg.startswith("<svg") for svg in answers[0].json["svg"].values())
    assert api("report", {"member": kind, "fields": described["examples"][0]["fields"]}, **query).status == 200


@pytest.mark.parametrize(
    ("body", "query", "status", "named"),
    [
        (case(), {"unit": "us"}, 422, "unit"),
        (case(), {"units": "metric"}, 422, "metric"),
        (case(axial=300), {}, 422, "axial"),
        (case() | {"metod": "x"}, {}, 422, "metod"),
        (case() | {"method": "aci318-8"}, {}, 422, "aci318-08"),
        (case() | {"code_limits": "false"}, {}, 422, "code_limits"),
        (case() | {"member": "slab"}, {}, 422, "slab"),
        (b"[1", {}, 400, "JSON"),
    ],
)
def test_a_mistaken_request_is_refused_and_not_defaulted(api, body, query, status, named):
    answer = api("assess", body, **query)
    assert answer.status == status
    assert named in answer.message


def test_a_table_sorts_all_its_rows_before_paging(api):
    table = cells(W10=25, W9=36, W2="?", W1=16).encode()
    assert column(api("table", table, sort=0), "id") == ["W1", "W2", "W9", "W10"]
    answer = api("table", table, method="aci318-08", sort=3, descending="true", offset=1, limit=3)
    assert column(answer, "strength [kN]") == [690, 615, None]
    assert (answer.json["total"], answer.json["counts"]["invalid"], answer.json["statuses"][-1]) == (4, 1, "invalid")


def test_a_refused_table_still_lists_its_columns_to_mend(api):
    table = cells(HEADER.replace("thickness [mm]", "zz"), A=25).encode()
    refused = api("table", table, member="wall")
    assert refused.status == 422
    assert refused.json["columns"][3] == {"sheet": "", "header": "zz", "fields": [], "unit": "", "samples": ["150"]}
    mended = api("table", table, map="zz=thickness [mm]", method="aci318-08")
    assert (mended.json["columns"][3]["fields"], column(mended, "strength [kN]")) == (["thickness"], [690])


def test_downloads_are_what_the_command_line_writes(api, puntal):
    table = (EXAMPLES / "muros.csv").read_bytes()
    written = puntal("assess", EXAMPLES / "muros.csv", "--format", "csv", "--units", "mks").out
    assert api("table/results", table, format="csv", units="mks").body.decode() == written
    assert api("table", api("templates/corbel", units="us").body).json["members"] == {"corbel": 1}


def test_a_report_never_takes_bare_columns_to_be_in_the_units_on_show(api):
    table = cells(HEADER.replace("fc [MPa]", "fc"), A="254,93").encode()
    assert "has no unit" in api("table/report", table, units="mks").message
    report = api("table/report", table, units="us", input_units="mks", method="aci318-08").body.decode()
    assert "70.36 tonf" in report  # 690 kN


def test_users_text_stays_text_in_reports_and_workbooks(api):
    table = cells(**{MARKUP: 25, "=1+1": 25}).encode()
    report = api("table/report", table, name=MARKUP).body.decode()
    assert "&lt;b id=x&gt;A&amp;B" in report
    assert MARKUP not in report
    sheet = openpyxl.load_workbook(io.BytesIO(api("table/results", table).body)).active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [(MARKUP, "s"), ("=1+1", "s")]


def test_validation_leads_from_the_published_figures_to_one_test(api):
    figures = {row["method"]: row for row in api("validation/walls").json["methods"]}["aci318-08"]
    assert (figures["n"], figures["mean"]) == (252, pytest.approx(0.808, abs=0.005))
    plots = api("validation/walls/methods/aci318-08").json
    assert len(plots["tests"]) == len(plots["plots"][0]["points"]) == 252
    test = api("validation/walls/tests/2").json
    assert (test["source"], test["measured"], test["fields"]["fc"]) == ("Endo", 558.98, 24.6)


def test_every_set_can_be_browsed(api):
    for name in (entry["name"] for entry in api("validation").json["sets"]):
        method = api(f"validation/{name}").json["methods"][0]["method"]
        last = api(f"validation/{name}/methods/{method}", units="us").json["tests"][-1]
        test = api(f"validation/{name}/tests/{last['id']}", units="us").json
        assert test["results"][0]["ratio"] == pytest.approx(last["ratio"])


def test_an_analysis_runs_to_its_end(api):
    run = api("simulations", {"wall": short_wall(MARKUP)}).json["id"]
    summary = finished(api, run)["summary"]
    assert (summary["status"], summary["steps"]) == ("complete", 80)  # 0, 20, -20, 0 in steps of 1 mm
    assert len(api(f"simulations/{run}/response").body.splitlines()) == 81
    assert api(f"simulations/{run}", frame=0).json["frame"]["step"] == 0
    report = api(f"simulations/{run}/report").body.decode()
    assert "&lt;b id=x&gt;A&amp;B" in report
    assert MARKUP not in report


def test_only_a_few_analyses_run_at_once_and_cancelling_frees_a_place(api):
    runs = [api("simulations", {"wall": long_wall()}).json["id"] for _ in range(MAX_RUNNING)]
    try:
        assert api("simulations", {"wall": short_wall()}).status == 429
        assert api(f"simulations/{runs[0]}/response").status == 409
    finally:
        for run in runs:
            api(f"simulations/{run}/cancel", {})
    assert [finished(api, run)["summary"]["status"] for run in runs] == ["interrupted"] * MAX_RUNNING
    assert finished(api, api("simulations", {"wall": short_wall()}).json["id"])["summary"]["status"] == "complete"


def test_an_analysis_whose_page_has_left_is_cancelled_unless_it_is_watched_again(api):
    left, reloaded = (f"simulations/{api('simulations', {'wall': long_wall()}).json['id']}" for _ in range(2))
    assert not api(f"{reloaded}/cancel", {}, after=1).json["cancelled"]
    api(reloaded)
    api(f"{left}/cancel", {}, after=1)
    while api(f"{left}/response").status == 409:  # which is not watching it
        time.sleep(0.05)
    cancelled = [api(run).json["cancelled"] for run in (left, reloaded)]
    api(f"{reloaded}/cancel", {})
    finished(api, reloaded.partition("/")[2])
    assert cancelled == [True, False]


def test_an_analysis_that_cannot_start_says_why(api):
    crushed = short_wall().replace('"378 kN"', '"37800 kN"')
    answer = api("simulations", {"wall": crushed})
    assert "axial_load" in (finished(api, answer.json["id"])["failed"] if answer.status == 200 else answer.message)


def test_a_building_gives_what_the_command_line_does(api, puntal):
    paths = {"export": EXAMPLES / "etabs.xlsx", "reinforcement": EXAMPLES / "reinforcement.csv"}
    files = {name: base64.b64encode(path.read_bytes()).decode() for name, path in paths.items()}
    for method in ("aci318-25", "panel-closed"):
        run = puntal(
            "assess", paths["export"], "--reinforcement", paths["reinforcement"], "-m", method, "--format", "csv"
        )
        assert api("building/results", files, method=method, format="csv").body.decode() == run.out


def test_the_typical_wall_follows_its_height_and_thickness(api):
    typical = next(member for member in api("members").json["members"] if member["name"] == "wall")["examples"][0]
    edited = typical["fields"] | {"height": 4000, "thickness": 250}
    stated = edited | {"shear_span": 4000, "boundary_width": 250}
    found, expected = (strength(api("assess", {"member": "wall", "fields": fields})) for fields in (edited, stated))
    assert found == expected


def test_the_methods_sources_are_named_in_spanish(api):
    sources = {method["source"] for member in api("members", lang="es").json["members"] for method in member["methods"]}
    assert "Tesis del panel cerrado" in sources


def test_a_program_still_gets_a_columns_published_curves_and_the_page_only_one(api):
    (fields,) = (each["drawn"]["fields"] for each in api("members").json["members"] if each["name"] == "column")
    every, few = (api("assess", {"member": "column", "fields": fields}, few=few).json for few in ("false", "true"))
    assert [curve["method"] for curve in every["curves"]] == ["recommended", "olaya-2023", "asce41-17"]
    assert [curve["method"] for curve in few["curves"]] == ["recommended"]
