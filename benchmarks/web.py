"""How soon the page answers a keystroke, in Chromium, and how soon the server is ready.

Run: python benchmarks/web.py [--screenshot docs/images/page.png]
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from timing import print_figure, print_machine

from puntal.members import KINDS
from puntal.simulation import read_wall

sys.path.append(str(Path(__file__).parents[1] / "tests" / "web"))
from chromium import Page, programs

EDITS = 30
EXAMPLES = Path(__file__).parents[1] / "examples"
T_WALL = {
    "section": "4000x250", "section_shape": "T", "height": 3000, "total_height": 18000, "shear_span": 9000, "fc": 30,
    "bars_v": "2Ø10@20", "bars_h": "2Ø10@15", "boundary_bars": "8Ø22", "right_boundary_bars": "10Ø25",
    "ties": "3Ø10@10 cm", "boundary_length": 300, "boundary_width": 1600, "right_boundary_length": 600,
    "flange_bars": "2Ø10@20", "fy_v": 420, "fy_h": 420, "fy_boundary": 420, "axial_load": 3000, "shear_demand": 900,
    "moment_demand": 8100,
}  # fmt: skip
# Each edit is a new value, timed from its input event until the frame after the results are replaced has been painted.
TYPE = """const [id, texts, shown, done] = arguments;
const [field, results] = [id, shown].map((each) => document.getElementById(each));
const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
const replaced = () => new Promise((resolve) => new MutationObserver(resolve).observe(results, { childList: true }));
(async () => {
  const times = [];
  for (const text of texts) {
    const [answer, began] = [replaced(), performance.now()];
    field.value = text;
    field.dispatchEvent(new Event("input"));
    await answer.then(painted);
    times.push(document.getElementById("check-ratio") && performance.now() - began);
  }
  done(times);
})();"""


def address_of(wall: dict[str, Any]) -> str:
    return "#" + urlencode({"v": 1, "member": "wall"} | {f"f.{name}": value for name, value in wall.items()})


def print_typing(page: Page, what: str) -> None:
    texts = [f"{float(page.value('#field-fc')) + edit / 10:.1f}" for edit in range(EDITS)]
    print_times(page.driver.execute_async_script(TYPE, "field-fc", texts, "verdict"), what)


def print_times(times: list[float], what: str, limit: str = "200") -> None:
    assert None not in times, f"{what}: an edit gave no verdict"
    print_figure(f"{what}: median of {EDITS} edits", statistics.median(times), "ms")
    print_figure(f"{what}: slowest", max(times), "ms", limit)


def print_changing_bars(page: Page) -> None:
    page.open("#v=1&view=table")
    page.find("#file").send_keys(str(EXAMPLES / "etabs.xlsx"))
    page.find("#file-reinforcement").send_keys(str(EXAMPLES / "reinforcement.csv"))
    page.click('#plan [data-id="P3 / Story1"]')
    texts = [f"2Ø8@{150 + edit} mm" for edit in range(EDITS)]
    run = partial(page.driver.execute_async_script, TYPE, "bars-bars_h", texts)
    print_times(run("verdict"), "a pier of the example building")
    page.settle()
    print_times(run("building"), "its plan and table, which wait for a pause in typing", "")


def measure(page: Page) -> None:
    for kind in KINDS:
        page.open(f"#v=1&member={kind}")
        print_typing(page, kind)
    page.open(address_of(T_WALL))
    print_typing(page, "T wall, with typed bars")
    page.open("#v=1&member=column&method=mcft")
    print_typing(page, "column, with mcft's curve")
    print_changing_bars(page)

    changes: dict[str, Any] = {"protocol.displacements": [20], "protocol.cycles": 100, "protocol.step": 0.1}
    page.open("#" + urlencode({"v": 1, "view": "simulation", "toml": read_wall("rw2").replace(changes).to_toml()}))
    page.click("#run")
    page.until(lambda: page.count("#cracks svg"), 600)
    page.click("#tab-member")
    print_typing(page, "wall, during an analysis")
    page.click("#tab-simulation")
    page.find("[data-status=running]")
    start = time.perf_counter()
    page.click("#cancel")
    page.find("[data-status=interrupted]")
    print_figure("cancelling it", time.perf_counter() - start, "s")


def photograph(page: Page, path: Path) -> None:
    page.driver.execute_cdp_cmd("Emulation.setScrollbarsHidden", {"hidden": True})
    page.open(width=1400, height=900)
    page.type("#field-moment_demand", "4200")
    page.script("document.activeElement.blur()")
    page.driver.save_screenshot(str(path))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--screenshot", type=Path, help="only take the manual's picture")
    picture = parser.parse_args().screenshot
    if not programs():
        print("skipped: this needs chromium and chromedriver on PATH")
        return
    print_machine()
    command, start = [sys.executable, "-m", "puntal", "serve", "--port", "0", "--no-browser"], time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8") as server:
        try:
            address = server.stdout.readline().strip()
            print_figure("start-up: listening", time.perf_counter() - start, "s")
            assert any("Ready" in line for line in server.stderr)
            print_figure("start-up: solvers ready", time.perf_counter() - start, "s")
            page = Page(address, tempfile.gettempdir())
            with page.driver:
                photograph(page, picture) if picture else measure(page)
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
