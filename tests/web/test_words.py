"""What the page shows has no field names, method ids, flags or, in Spanish, English values."""

import html
import re
import time
from pathlib import Path

import pytest
from web.samples import EXAMPLES, HEADER, building, cells

from puntal import web
from puntal.checks.codes import NAMES
from puntal.core.names.flags import COMMAND_LINE
from puntal.members import KINDS
from puntal.methods.registry import methods_for

SHOWN = {
    "label", "hint", "summary", "message", "notes", "reasons", "remarks", "unchecked", "captions", "basis", "no_curve",
    "design_meaning", "governs_label", "ratio_governs_label", "failure_mode_label", "combination", "svg", "html",
    "rows", "warnings",
}  # fmt: skip
METHODS = {method.name for kind in KINDS.values() for method in methods_for(kind)} | set(NAMES)
IDENTIFIER = re.compile(r"\b[a-z]+_[a-z\d_]+\b|" + "|".join(rf"\b{name}\b" for name in METHODS - {"recommended"}))
ENGLISH = re.compile(
    r"\b(recommended|height|length|thickness|depth|width|bars|ties|cover|shear|flexure|single|double|special|ordinary"
    r"|yes|passes|fails|warning|wall|column|beam|story|pier|top|bottom|cyclic|the|and|of|is|not)\b"
)


def shown(answer, key=""):
    """Each text that the page puts on screen, without markup, symbols, citations or the user's own words."""
    if isinstance(answer, dict):
        for name, value in answer.items():
            yield from shown(value, key if key == "svg" else name)
    elif isinstance(answer, list):
        for value in answer:
            yield from shown(value, key)
    elif isinstance(answer, str) and key in SHOWN:
        for part in (
            re.split(r"(?s)<math.*?</math>|<(?:sub|tspan).*?</(?:sub|tspan)>|<[^>]+>", answer)
            if key in ("svg", "html")
            else [answer]
        ):
            yield re.sub(r"(?<!\w)'[^']+'|(Fuente|Los encabezados son): .*", "", html.unescape(part))


def leaks(answers, lang):
    patterns = [COMMAND_LINE, *([IDENTIFIER, ENGLISH] if lang == "es" else [])]
    texts = set(shown(answers))
    assert len(texts) > 20
    return sorted(text for text in texts if any(pattern.search(text) for pattern in patterns))


def test_the_scan_finds_each_kind_of_leak():
    bad = ["falta shear_span", "según aci318-19a", "se toma single", "use --map"]
    assert leaks([{"notes": [*bad, "'fy_h' se leyó", *map(str, range(20))]}], "es") == sorted(bad)


def test_subscripts_are_spanish(api):
    members = api("members", lang="es").json["members"]
    joint = {"member": "joint", "fields": next(each for each in members if each["name"] == "joint")["drawn"]["fields"]}
    markup = api("assess", joint, lang="es").json["svg"]["member"] + api("calculation", joint, lang="es").json["html"]
    subscripts = re.findall(r"<(?:sub|tspan)[^>]*>([^<]+)", markup)
    subscripts += [field["symbol"].partition("_")[2] for each in members for field in each["fields"]]
    assert "y,viga" in subscripts
    assert [each for each in subscripts if re.search("beam|top|bot|tie|legs|bars|strut|truss|node", each)] == []


def test_the_pages_own_words():
    script = (Path(web.__file__).parent / "static" / "words.js").read_text(encoding="utf-8")
    pairs = re.findall(r""": \[\s*["'](.+?)["'],\s+["'](.+)["'],?\s*\],$""", script, re.M)
    for lang, words in zip(("en", "es"), zip(*pairs, strict=True), strict=True):
        assert leaks([{"notes": [re.sub(r"\{\w+\}", "", each) for each in words]}], lang) == []


@pytest.mark.parametrize("kind", KINDS)
def test_a_member(api, kind):
    query = {"lang": "es", "units": "mks", "plain": "true"}
    (described,) = (each for each in api("members", **query).json["members"] if each["name"] == kind)
    drawn = described["drawn"]["fields"]
    needed = {field["name"] for field in described["fields"] if field["required"]}
    bare = {name: value for name, value in described["examples"][0]["fields"].items() if name in needed}
    odd = drawn | {"fc": 1200} | {name: 30 * drawn[name] for name in drawn.keys() & {"moment_demand", "shear_span"}}
    answers = [described | {"examples": None}]
    for fields in (drawn, bare, odd, described["examples"][0]["fields"] | drawn, {}):
        case = {"member": kind, "fields": fields}
        answers += [api("assess", case, **query).json, api("check", case, **query).json]
    case = {"member": kind, "fields": drawn}
    answers += [api("check", case, code="nsr-10", **query).json, api("calculation", case, **query).json]
    assert leaks(answers, "es") == []


@pytest.mark.parametrize("lang", ["en", "es"])
def test_tables_and_buildings(api, lang):
    query = {"lang": lang, "plain": "true"}
    tables = [(EXAMPLES / name).read_bytes() for name in ("muros.csv", "detailing.csv", "masonry.csv")]
    headers = (HEADER.replace(" [mm]", ""), HEADER.replace(" [%]", ""), HEADER.replace("thickness", "z"))
    tables += [cells(header, A=25).encode() for header in headers] + [cells(A="1.500", B="2,5").encode()]
    answers = [api(route, table, **query).json for table in tables for route in ("table", "table/check")]
    answers += [api("building/check", building(), id=name, **query).json for name in ("P5 / Story1", "P6 / Story1")]
    files = building()
    answers += [api("building", files, **query).json, api("building/check", files, combination="x", **query).json]
    answers += [api("building/check", files | {"reinforcement": files["export"]}, **query).json]
    assert leaks(answers, lang) == []


def test_validation_and_simulation(api):
    query = {"lang": "es", "plain": "true"}
    paths = ("validation", "validation/walls/methods/aci318-08", "validation/walls/tests/2")
    answers = [api(path, **query).json for path in paths]
    (wall,) = (each for each in api("members").json["members"] if each["name"] == "wall")
    text = api("walls/from-member", {"member": "wall", "fields": wall["drawn"]["fields"]}).json["wall"]
    run = f"simulations/{api('simulations', {'wall': text}).json['id']}"
    while not ((state := api(run, **query).json)["over"] or state["summary"]):
        time.sleep(0.05)
    api(f"{run}/cancel", {})
    assert leaks([*answers, state | {"summary": None}, {"notes": [state["labels"]["status"]]}], "es") == []
