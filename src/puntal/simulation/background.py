"""An analysis in a thread of its own, which can be watched and cancelled."""

import logging
import threading
from collections.abc import Callable

from puntal.core.text import PuntalError
from puntal.fem.model import WallModel
from puntal.fem.results import Simulation
from puntal.simulation.analyses import simulate


class BackgroundRun:
    def __init__(self, model: WallModel, give_way: Callable[[], None] = lambda: None) -> None:
        """``give_way`` is called a few times a second, and may hold the analysis up."""
        self.model, self._give_way = model, give_way
        self.latest: Simulation | None = None
        """The steps so far. Once ``over`` is set it is the result, unless there is an ``error``."""
        self.error: Exception | None = None
        self.cancelled = False
        """Set it to stop the analysis, which keeps the steps already run."""
        self.over = threading.Event()

    def start(self) -> None:
        threading.Thread(target=self._work, daemon=True).start()

    def _work(self) -> None:
        try:
            self.latest = simulate(self.model, progress=self._progress)
        except Exception as error:  # there is no caller to raise it to
            if not isinstance(error, PuntalError):
                logging.getLogger(__name__).error("%r", error)
            self.error = error
        finally:
            self.over.set()

    def _progress(self, so_far: Simulation) -> bool:
        self.latest = so_far
        self._give_way()
        return not self.cancelled
