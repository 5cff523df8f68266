"""Blocks of cases, on this machine's cores or on a Dask cluster."""

import multiprocessing
import os
import queue
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, ThreadPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack, contextmanager
from typing import Any, NamedTuple, TypeAlias

from puntal.core.text import PuntalError, Text
from puntal.mechanics.jit import cores
from puntal.studies.blocks import Job
from puntal.studies.store import Store

Progress: TypeAlias = Callable[[int, int], None]
"""Told the number of cases that are safe on disk, and the total."""

_CONNECT_SECONDS = 10
_KILLER = Text(
    "the process that computed it died, repeatedly", "el proceso que lo calculaba se interrumpió repetidamente"
)
_WORKERS = Text(
    "workers must be a positive whole number; with a scheduler, the cluster decides",
    "`workers` debe ser un entero positivo; con un planificador, lo decide el clúster",
)
_NO_DASK = Text(
    '--scheduler needs Dask: pip install "dask[distributed]"',
    '--scheduler requiere Dask: pip install "dask[distributed]"',
)
_NO_SCHEDULER = Text(
    "can't reach a Dask scheduler at {address}: {why}",
    "no se puede contactar un planificador de Dask en {address}: {why}",
)
_NO_WORKERS = Text(
    "the cluster at {address} has no workers; start some and run the study again",
    "el clúster en {address} no tiene nodos de cálculo; inicie alguno y repita el estudio",
)
_STOPPED = Text(
    "the study stopped: {why}. Finished cases are kept; with an output file, the same command resumes it",
    "el estudio se detuvo: {why}. Los casos terminados se conservan; con un archivo de salida, el "
    "mismo comando lo reanuda",
)
_LOST = Text("the scheduler was lost", "se perdió el planificador")
_NO_PROCESS = Text(
    "can't start worker processes; in a script, call sweep under if __name__ == '__main__', or use one worker",
    "no se pueden iniciar procesos; en un script, llame a sweep bajo if __name__ == '__main__', o use un solo proceso",
)


class Crew(NamedTuple):
    submit: Callable[[int, int], "Future[bytes]"]
    width: Callable[[], int]
    """How many blocks to run at once."""
    died: type[BaseException] = BrokenProcessPool
    """What a block raises when it keeps killing its worker."""


def run(store: Store, restart: bool, workers: int | None, scheduler: str | None, progress: Progress | None) -> None:
    """Compute the cases that the store lacks. Only this thread writes."""
    if workers is not None and (scheduler or not isinstance(workers, int) or workers < 1):
        raise PuntalError(_WORKERS)
    job, report = store.job, progress or (lambda done, total: None)
    size, block = job.study.size, job.study.block
    if (gaps := store.open(restart)) is None:
        report(size, size)
        return
    done = size - sum(stop - start for start, stop in gaps)
    report(done, size)
    waiting = deque((at, min(at + block, stop)) for start, stop in gaps for at in range(start, stop, block))
    if waiting:
        with _cluster(job, scheduler) if scheduler else _local(job, min(workers or cores(), len(waiting))) as crew:
            for start, stop, packed in _finished(job, crew, waiting):
                store.save(start, stop, packed)
                report(done := done + stop - start, size)
    store.finish()


def _finished(job: Job, crew: Crew, waiting: deque[tuple[int, int]]) -> Iterator[tuple[int, int, bytes]]:
    """A block whose worker dies is halved. A case is blamed only if its worker dies again with nothing else running."""
    running: dict[Future[bytes], tuple[int, int]] = {}
    suspects = []
    while waiting or running:
        for _ in range(min(len(waiting), crew.width() - len(running))):
            block = waiting.popleft()
            running[crew.submit(*block)] = block
        for future in wait(running, 1, FIRST_COMPLETED).done:
            start, stop = running.pop(future)
            if not isinstance(future.exception(), crew.died):
                yield start, stop, future.result()
            elif stop - start > 1:
                waiting.extendleft([((start + stop) // 2, stop), (start, (start + stop) // 2)])
            else:
                suspects.append(start)
    for case in suspects:
        alone = crew.submit(case, case + 1)
        yield (
            case,
            case + 1,
            job.given_up(case, _KILLER) if isinstance(alone.exception(), crew.died) else alone.result(),
        )


@contextmanager
def _local(job: Job, workers: int) -> Iterator[Crew]:
    """Threads suffice for members, since NumPy, Polars and the kernels release the GIL. Simulations use processes."""
    if workers == 1:
        yield Crew(lambda start, stop: _ready(job.packed(start, stop)), lambda: 1)
        return
    with ExitStack() as stack:
        threads = stack.enter_context(ThreadPoolExecutor(workers))
        compute = stack.enter_context(_processes(job)) if job.study.subject.slow else job.packed
        yield Crew(lambda start, stop: threads.submit(compute, start, stop), lambda: workers)


@contextmanager
def _processes(job: Job) -> Iterator[Callable[[int, int], bytes]]:
    """Each process has a pool to itself, so that its death costs no other case."""
    idle: queue.SimpleQueue[ProcessPoolExecutor] = queue.SimpleQueue()
    context = multiprocessing.get_context("spawn")
    listen, alive = context.Pipe(duplex=False)

    def started() -> ProcessPoolExecutor:
        pool = ProcessPoolExecutor(1, context, _end_with, (listen,))
        try:
            pool.submit(os.getpid).result()
        except (BrokenProcessPool, OSError):
            raise PuntalError(_NO_PROCESS) from None
        return pool

    def compute(start: int, stop: int) -> bytes:
        try:
            pool = idle.get_nowait()
        except queue.Empty:
            pool = started()
        packed = pool.submit(job.packed, start, stop).result()
        idle.put(pool)
        return packed

    try:
        yield compute
    finally:
        while not idle.empty():
            idle.get().shutdown()
        alive.close()


def _end_with(pipe: Any) -> None:
    """In a worker process: end as soon as the study does, even if it was killed."""

    def watch() -> None:
        try:
            pipe.recv()
        finally:
            os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(job: Job, address: str) -> Iterator[Crew]:
    """Dask itself gives the blocks of a lost worker to the others."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise PuntalError(_NO_DASK) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise PuntalError(_NO_SCHEDULER(address=address, why=str(error))) from error
    with client:
        try:
            client.wait_for_workers(1, timeout=6 * _CONNECT_SECONDS)
        except TimeoutError:
            raise PuntalError(_NO_WORKERS(address=address)) from None
        executor = client.get_executor(pure=False)
        try:
            yield Crew(
                lambda start, stop: executor.submit(job.packed, start, stop),
                lambda: max(2 * sum(client.nthreads().values()), 2),
                KilledWorker,
            )
        except PuntalError:
            raise
        except Exception as error:  # the cluster's own faults are of many kinds
            why = f"{type(error).__name__}: {error}"[:300] if client.status == "running" else _LOST
            raise PuntalError(_STOPPED(why=why)) from error


def _ready(packed: bytes) -> "Future[bytes]":
    future: Future[bytes] = Future()
    future.set_result(packed)
    return future
