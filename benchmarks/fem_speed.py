"""Processor time and memory of the finite elements, beside OpenSees on the same wall, record and mesh size.

    python benchmarks/fem_speed.py [--no-peer]

The peer takes about three minutes. Each run has its own process, on one thread. As with the peer, the time is that of
building the model and running it, without Python's start; the whole command includes that, its pictures and its files.
Ours on RW2 are the median of five runs.
"""

import json
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from timing import print_figure, print_machine

SHARED = Path(__file__).parents[2] / "shared"
RECORD, PEER = SHARED / "data" / "outside" / "records" / "RW2.csv", SHARED / "peers" / "opensees_rw2.py"
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
REPEATS = 5


def measure(name: str, changes: dict[str, Any]) -> dict[str, float]:
    from puntal import read_wall, simulate
    from puntal.simulation.records import read_record

    wall, record = read_wall(name).replace(changes), read_record(RECORD) if name == "rw2" and RECORD.exists() else None
    start = time.process_time()
    simulate(read_wall("rw2").replace({"protocol": {"kind": "pushover", "displacements": 1}}))
    loaded = time.process_time()
    run = simulate(wall, record)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    counts = {"steps": run.steps, "elements": len(run.geometry.quads), "unconverged": run.unconverged_before_failure}
    return {"cpu_s": time.process_time() - loaded, "loading_s": loaded - start, "mb": peak, **counts}


def apart(*arguments: Any, **environment: str) -> dict[str, Any]:
    command, environment = [sys.executable, *map(str, arguments)], os.environ | ONE_THREAD | environment
    done = subprocess.run(command, capture_output=True, text=True, check=True, env=environment)
    return json.loads(next(line for line in done.stdout.splitlines() if line.startswith("{")))


def ours(what: str, name: str, changes: dict[str, Any], repeats: int = 1) -> float:
    runs = [apart(__file__, "--measure", name, json.dumps(changes)) for _ in range(repeats)]
    found = sorted(runs, key=lambda run: run["cpu_s"])[repeats // 2]
    counts = f"{found['elements']} elements, {found['steps']} steps, {found['unconverged']} unconverged"
    print_figure(f"{what}: {counts}", found["cpu_s"], "s")
    print_figure("    peak memory of the process", found["mb"], "MB")
    return float(found["cpu_s"])


def whole_command() -> float:
    """The longer of its processor time and its time on the clock."""
    processor, clock = [], []
    for _ in range(REPEATS):
        with tempfile.TemporaryDirectory() as folder:
            test = ["--test", str(RECORD)] if RECORD.exists() else []
            command = [sys.executable, "-m", "puntal", "simulate", "rw2", *test, "-o", folder]
            before, start = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]), time.perf_counter()
            subprocess.run(command, capture_output=True, check=True, env=os.environ | ONE_THREAD)
            clock.append(time.perf_counter() - start)
            processor.append(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before)
    print_figure("RW2, the whole command with its pictures", statistics.median(processor), "s")
    print_figure("    on the clock", statistics.median(clock), "s")
    return max(statistics.median(processor), statistics.median(clock))


def beside_peer(arguments: list[str], *rivals: tuple[str, float, str]) -> None:
    """Each of ``rivals`` is a name, our seconds and the target."""
    if "--no-peer" in sys.argv or not PEER.exists():
        print("    OpenSees skipped: its model is not distributed with the project, or --no-peer was given")
        return
    found = apart(PEER, *arguments)
    print_figure(
        f"OpenSees {arguments[0]}: {found['steps']} steps, {found['unconverged']} unconverged", found["cpu_s"], "s"
    )
    for what, seconds, target in rivals:
        print_figure(f"    times {what}", found["cpu_s"] / seconds, "", target)


def main() -> None:
    print_machine()
    with tempfile.TemporaryDirectory() as cache:
        for what in ("compiling, once", "loading the compiled kernels"):
            print_figure(what, apart(__file__, "--measure", "inme-m2", "{}", NUMBA_CACHE_DIR=cache)["loading_s"], "s")
    solver, command = ("our solver", ours("RW2", "rw2", {}, REPEATS), "100"), ("our command", whole_command(), "50")
    beside_peer(["quad-asd", "force", "KrylovNewton"], solver, command)
    for mesh in (95, 47.5):
        ours(f"RW2 at {mesh} mm", "rw2", {"analysis.mesh": mesh})
    beside_peer(["asd-implex"], ("our solver", ours("RW2, shells", "rw2", {"analysis.out_of_plane": True}), "2"))
    ours("TW2", "tw2", {})
    ours("TUB", "tub", {})


if __name__ == "__main__":
    print(json.dumps(measure(sys.argv[2], json.loads(sys.argv[3])))) if "--measure" in sys.argv else main()
