"""A user's type checker accepts right use and rejects wrong use."""

import re
import subprocess
import sys

import pytest
from support.folders import ROOT

SCRIPT = ROOT / "tests" / "support" / "typed_use.py"


def test_mypy_finds_the_wrong_lines_and_no_others():
    pytest.importorskip("mypy")
    pytest.importorskip("pint")
    command = [sys.executable, "-m", "mypy", "--no-pretty", str(SCRIPT)]
    output = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False).stdout
    found = {
        (int(line), code) for line, code in re.findall(r"typed_use\.py:(\d+): error: .*\[([\w-]+)\]$", output, re.M)
    }
    lines = enumerate(SCRIPT.read_text(encoding="utf-8").splitlines(), 1)
    expected = {(number, line.split("# wrong: ")[1]) for number, line in lines if "# wrong: " in line}
    assert expected and found == expected, output
