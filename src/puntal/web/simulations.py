"""The routes that start, watch and cancel finite-element analyses."""

import secrets
import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Any

from puntal import simulation
from puntal.core.names.wall_file import note_in_spanish
from puntal.core.style import Style
from puntal.core.text import PuntalError, Text
from puntal.members import Wall
from puntal.simulation import Simulation, WallModel
from puntal.simulation.background import BackgroundRun
from puntal.simulation.outcome import drift_remarks
from puntal.simulation.plots import hysteresis_svg
from puntal.simulation.runs import response_frame
from puntal.simulation.wall_drawings import cracks_svg
from puntal.tables.writing import encoded
from puntal.web.calls import FAULT, Call, Download, Json, Refusal, one_of
from puntal.web.cases import read_case

MAX_RUNNING, MAX_KEPT = 2, 8
_TYPING = 1.0  # seconds after an edit on the page, during which another is likely
_LONGEST_WAIT = 600

_DRAWN: deque[WallModel] = deque(maxlen=MAX_KEPT)
"""The last walls made from members. One whose text comes back unchanged keeps its member's notes and estimate."""

_BUSY = Text(
    "{count} analyses are already running; wait for one or cancel it",
    "ya hay {count} análisis en curso; espere a que termine uno o cancélelo",
)
_GONE = Text("there is no such analysis, or it is no longer kept", "no existe ese análisis, o ya no se conserva")
_NO_RESULT = Text("that analysis has no results yet", "ese análisis aún no tiene resultados")


def walls(call: Call) -> Json:
    texts = {name: path.read_text(encoding="utf-8") for name, path in simulation.bundled_walls().items()}
    return {
        "walls": [{"name": name, "wall": text} for name, text in texts.items()],
        "template": simulation.wall_template(call.style.lang, call.style.units),
    }


def from_member(call: Call) -> Json:
    case = read_case(call).sound()
    one_of("member", case.kind.kind, [Wall.kind])
    model = WallModel.from_wall(Wall(**dict[str, Any](case.values)))
    _DRAWN.append(model)
    return {"wall": model.to_toml()}


class Runs:
    """The analyses that are running, and the last few that ended."""

    def __init__(self) -> None:
        self._runs: dict[str, BackgroundRun] = {}
        self._leaving: dict[BackgroundRun, threading.Timer] = {}
        self._lock, self._edited = threading.Lock(), -_TYPING

    def giving_way_to(self, handle: Callable[[Call], Json]) -> Callable[[Call], Json]:
        """Analyses pause while someone types on the page, whose edits ``handle`` answers."""

        def answer(call: Call) -> Json:
            if call.style.plain:
                self._edited = time.monotonic()
            return handle(call)

        return answer

    def start(self, call: Call) -> Json:
        # Only the text is parsed: ``simulate`` would take a string for the name of a file.
        text = call.json(wall=str).get("wall", "")
        drawn = next((model for model in reversed(list(_DRAWN)) if model.to_toml() == text), None)
        run = BackgroundRun(drawn or simulation.parse_wall(text.encode(errors="replace")), self._give_way)
        with self._lock:
            ended = [name for name, other in self._runs.items() if other.over.is_set()]
            if len(self._runs) - len(ended) >= MAX_RUNNING:
                raise Refusal(429, _BUSY(count=MAX_RUNNING))
            for name in ended[:-MAX_KEPT]:
                del self._runs[name]
            self._runs[name := secrets.token_hex(8)] = run
        run.start()
        return {"id": name}

    def watch(self, call: Call) -> Json:
        run = self._named(call)
        self._stay(run)
        over = run.over.is_set()  # read first, so that an analysis that is over is seen with its last step
        error = _error(run)
        # A fault in a file that the user wrote must name its keys.
        failed = error and (
            _worded(error, call.style) if any(run.model is each for each in list(_DRAWN)) else call.style(error)
        )
        state: Json = {"over": over, "cancelled": run.cancelled, "failed": failed}
        if error or (latest := run.latest) is None:
            return state | {"summary": None}
        last = len(latest.frames) - 1
        telling = next(index for index, frame in enumerate(latest.frames) if frame is latest.telling_frame)
        index = call.whole("frame", telling, last)
        frame = latest.frames[index]
        return state | {
            "summary": simulation.summary(latest, call.style.lang, call.style.units),
            "labels": _labels(latest, call.style),
            "warnings": [_worded(warning, call.style) for warning in latest.warnings],
            "notes": [_worded(note, call.style) for note in latest.notes],
            "frame": {"index": index, "last": last, "step": frame.step},
            "svg": {
                "hysteresis": hysteresis_svg(latest, frame, call.style),
                "cracks": cracks_svg(latest, frame, call.style),
            },
        }

    def cancel(self, call: Call) -> Json:
        """At once, or ``after`` some seconds unless it is watched meanwhile, as it is when its page is reloaded."""
        run, after = self._named(call), call.whole("after", 0, _LONGEST_WAIT)
        self._stay(run)
        if after:
            self._leaving[run] = timer = threading.Timer(after, self._abandon, [run])
            timer.daemon = True
            timer.start()
        else:
            run.cancelled = True
        return {"cancelled": run.cancelled}

    def cancel_all(self) -> None:
        for run in list(self._runs.values()):
            run.cancelled = True

    def response(self, call: Call) -> Download:
        return Download(b"".join(encoded(response_frame(self.result(call), call.style.units), "csv")), "response.csv")

    def result(self, call: Call) -> Simulation:
        run = self._named(call)
        if not run.over.is_set() or run.error or run.latest is None:
            raise Refusal(409, _error(run) or _NO_RESULT)
        return run.latest

    def _give_way(self) -> None:
        while (left := self._edited + _TYPING - time.monotonic()) > 0:
            time.sleep(left)

    def _stay(self, run: BackgroundRun) -> None:
        if timer := self._leaving.pop(run, None):
            timer.cancel()

    def _abandon(self, run: BackgroundRun) -> None:
        if self._leaving.pop(run, None) and not run.over.is_set():
            run.cancelled = True

    def _named(self, call: Call) -> BackgroundRun:
        if (run := self._runs.get(call.path["id"])) is None:
            raise Refusal(404, _GONE)
        return run


def _worded(note: Text, style: Style) -> str:
    return note_in_spanish(style(note)) if style.plain and style.lang == "es" else style(note)


def _error(run: BackgroundRun) -> Text | None:
    if run.error is None:
        return None
    return run.error.text if isinstance(run.error, PuntalError) else FAULT(why=type(run.error).__name__)


def _labels(run: Simulation, style: Style) -> Json:
    return {
        "status": style(run.status_label),
        "failure": style(run.failure_label) if run.failure_label else None,
        "remarks": [style(remark) for remark in drift_remarks(run)],
        "events": {event.kind: style(event.label) for event in run.events},
    }
