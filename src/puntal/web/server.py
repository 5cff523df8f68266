"""The local server. It listens on loopback only, and loads the kernels as it starts."""

import gc
import logging
import socket
import threading
from collections.abc import Callable

import uvicorn

from puntal.core.files import cause_of
from puntal.core.text import PuntalError, Text
from puntal.web import members
from puntal.web.app import build_app
from puntal.web.simulations import Runs

USUAL_PORT = 8765
"""Addresses that users have saved include this port, so it must not change."""

_NO_PORT = Text(
    "can't listen on port {port}: {cause}. Choose another with --port",
    "no se puede usar el puerto {port}: {cause}. Elija otro con --port",
)


class Server:
    """Takes its port at once: ``port``, or else the usual one, or any if that is taken. 0 means any."""

    def __init__(self, port: int | None = None) -> None:
        try:
            self._socket = _listen(USUAL_PORT if port is None else port)
        except PuntalError:
            if port is not None:
                raise
            self._socket = _listen(0)
        self.port: int = self._socket.getsockname()[1]
        self.address = f"http://127.0.0.1:{self.port}/"
        self.ready, self._runs = threading.Event(), Runs()
        config = uvicorn.Config(
            build_app(self.port, self.ready.is_set, self._runs),
            lifespan="off",
            ws="none",
            log_level="error",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=2,
        )
        self._uvicorn = uvicorn.Server(config)

    def run(self, on_ready: Callable[[], None] = lambda: None) -> None:
        """Serve until Ctrl-C or ``stop``."""
        threading.Thread(target=self._warm, args=[on_ready], daemon=True).start()
        try:
            self._uvicorn.run([self._socket])
        finally:
            self._runs.cancel_all()
            self._socket.close()

    def stop(self) -> None:
        self._uvicorn.should_exit = True

    def _warm(self, on_ready: Callable[[], None]) -> None:
        try:
            members.warm()
        except Exception as error:  # the request that meets the same fault will report it
            logging.getLogger(__name__).error("%r", error)
        gc.freeze()  # what is loaded by now stays, and searching it for garbage would hold up an edit
        self.ready.set()
        on_ready()


def _listen(port: int) -> socket.socket:
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        raise PuntalError(_NO_PORT(port=port, cause=cause_of(error))) from None
    # Connections inherit this. Without it each answer's body waits 40 ms for the headers to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
