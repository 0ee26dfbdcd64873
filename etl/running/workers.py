"""Jobs shared between this process and helpers that never outlive the work."""

import gc
import multiprocessing
import os
import pickle
import shutil
import signal
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from functools import cache, partial
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, Protocol, TypeVar

from tripstern.errors import TripSternError

Result = TypeVar("Result")

# Fronts are millions of short-lived tuples with no cycles, which the collector would scan in vain.
COLLECTION_THRESHOLD = 1_000_000

# The pool's threads hand each job to a helper, and must wait so long for their turn while this process does a job.
SWITCH_SECONDS = 0.0002

_GUARD_ADVICE = (
    "Each worker imports the script that started it. Put the script's work in a file, "
    'under `if __name__ == "__main__":`, or use one worker.'
)


class Start(Protocol):
    """Begin a job. Calling what is returned waits for the job and gives its result."""

    def __call__(self, job: Callable[..., Result], *arguments: Any) -> Callable[[], Result]: ...


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_process(job: Callable[..., Result], *arguments: Any) -> Callable[[], Result]:
    """Do the job here, when its result is wanted."""
    return cache(partial(job, *arguments))


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """Collect garbage in this process as seldom as a worker does."""
    before = gc.get_threshold()
    gc.set_threshold(COLLECTION_THRESHOLD)
    try:
        yield
    finally:
        gc.set_threshold(*before)


def require_guarded_script() -> None:
    """Stop a worker that is importing the user's script, and so is about to do that script's work again."""
    is_starting = multiprocessing.current_process().name != "MainProcess" and multiprocessing.parent_process() is None
    if is_starting:
        raise TripSternError(f"A worker process is running the script again. {_GUARD_ADVICE}")


@contextmanager
def working(workers: int) -> Iterator[Start]:
    """A way to start jobs on so many processes. This one is among them: it does jobs while it waits for a result."""
    if workers <= 1:
        yield in_process
        return
    context = multiprocessing.get_context("spawn")  # forking would copy DuckDB's threads and the build's lock
    lifeline, held = context.Pipe(duplex=False)
    folder = Path(tempfile.mkdtemp(prefix="tripstern-"))
    pool = ProcessPoolExecutor(workers - 1, context, _serve, (lifeline, folder))
    jobs = _Jobs(pool, folder)
    usual_switch_seconds = sys.getswitchinterval()
    sys.setswitchinterval(SWITCH_SECONDS)
    try:
        yield jobs.start
        jobs.wait_for_helpers()
    except BrokenProcessPool as error:
        if not (folder / "started").exists():
            raise TripSternError(f"The worker processes ended before they could start. {_GUARD_ADVICE}") from error
        raise TripSternError("A worker process was killed, perhaps for lack of memory. Try --workers 1.") from error
    finally:
        sys.setswitchinterval(usual_switch_seconds)
        held.close()
        pool.shutdown()
        lifeline.close()
        shutil.rmtree(folder, ignore_errors=True)


class _Job:
    """A job is done by the process that creates its file, in which a helper then leaves the result.

    Through the pool's pipe, a result whose helper was killed halfway would be waited for for ever.
    """

    def __init__(self, pool: ProcessPoolExecutor, file: Path, work: Callable[[], Any]) -> None:
        self._file, self._work = file, work
        self._outcome: Future[Any] = Future()
        self.offer = pool.submit(_deliver, file, work)

    @property
    def is_ready(self) -> bool:
        return self._outcome.done() or self.offer.done()

    def do_unless_taken(self) -> None:
        if self.is_ready or not _take(self._file):
            return
        try:
            self._outcome.set_result(self._work())
        except Exception as error:  # it is raised where the result is wanted, as a helper's is
            self._outcome.set_exception(error)

    def result(self) -> Any:
        if not self._outcome.done():
            self.offer.result()
            self._outcome.set_result(pickle.loads(self._file.read_bytes()))
            self._file.unlink()
        return self._outcome.result()


class _Jobs:
    """Each job is offered to the helpers, who take them in order."""

    def __init__(self, pool: ProcessPoolExecutor, folder: Path) -> None:
        self._pool, self._folder = pool, folder
        self._offers: list[Future[None]] = []
        self._untried: deque[_Job] = deque()

    def start(self, job: Callable[..., Result], *arguments: Any) -> Callable[[], Result]:
        started = _Job(self._pool, self._folder / str(len(self._offers)), partial(job, *arguments))
        self._offers.append(started.offer)
        self._untried.append(started)
        return partial(self._work_until_ready, started)

    def wait_for_helpers(self) -> None:
        """A helper that was lost is reported even if this process has done its jobs."""
        for offer in self._offers:
            if isinstance(error := offer.exception(), BrokenProcessPool):
                raise error

    def _work_until_ready(self, wanted: _Job) -> Any:
        wanted.do_unless_taken()
        while self._untried and not wanted.is_ready:
            self._untried.popleft().do_unless_taken()
        return wanted.result()


def _take(file: Path) -> bool:
    """Whether this process has created the file, which only one can."""
    try:
        file.touch(exist_ok=False)
    except FileExistsError:
        return False
    return True


def _deliver(file: Path, work: Callable[[], object]) -> None:
    if _take(file):
        file.write_bytes(pickle.dumps(work()))


def _serve(lifeline: Connection, folder: Path) -> None:
    """Leave Ctrl-C to the parent, and exit as soon as it lets go of the lifeline or is killed."""

    def watch() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv()
        shutil.rmtree(folder, ignore_errors=True)  # a parent that was killed can't
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(FileNotFoundError):  # the work may have been given up already
        (folder / "started").touch()
    threading.Thread(target=watch, daemon=True).start()
    gc.set_threshold(COLLECTION_THRESHOLD)
