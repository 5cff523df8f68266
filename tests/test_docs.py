"""The manual's examples run, its links lead somewhere, and its list of methods is true."""

import re
import shlex
import shutil

import pytest
from support.folders import ROOT

from puntal.members import KINDS
from puntal.report.reference import brief_page

PAGES = sorted([*ROOT.glob("README*.md"), *(ROOT / "docs").rglob("*.md")])


def blocks(page):
    return re.findall(r"^```(python|sh)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def name(page):
    return page.relative_to(ROOT).as_posix()


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=name)
def test_examples_run(page, puntal, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    namespace = {"__name__": "example"}
    for language, code in blocks(page):
        if language == "python":
            exec(compile(code, name(page), "exec"), namespace)
            continue
        for line in code.replace("\\\n", " ").splitlines():
            if line.startswith("puntal "):
                run = puntal(*shlex.split(line, comments=True)[1:])
                assert run.code == 0, f"{line}\n{run.err}"


def test_links_lead_somewhere():
    links = [(page, to) for page in PAGES for to in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8"))]
    assert links
    assert [(name(page), to) for page, to in links if not (page.parent / to).exists()] == []


def lines_by_heading(page):
    sections = [section.splitlines() for section in page.split("\n## ")]
    return {(lines[0], line) for lines in sections for line in lines if line}


def test_what_the_method_page_lists_is_true():
    """A new method may be absent from the page, but no line on it may be out of date."""
    written = lines_by_heading((ROOT / "docs" / "methods.md").read_text(encoding="utf-8"))
    assert {f"(`{kind}`)" for kind in KINDS} <= {heading.split()[-1] for heading, _ in written}
    stale = written - lines_by_heading(brief_page(list(KINDS.values())))
    assert not stale, "run: puntal methods --brief -o docs/methods.md"
