"""Run jobs in processes on this machine.

These are plain subprocesses and not a multiprocessing pool, which would import the user's own
script again, fail as a whole when one process is killed, and outlive a parent that is.
"""

from __future__ import annotations

import gc
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from core_algos.runtime.threads import PerThread, core_count

from ..base.problems import DataError
from .job import Job, Outcome, run_job
from .settings import in_keys

_SERVE = "from kinship.studies.processes import serve; serve()"


def run_here(jobs: Sequence[tuple[Job, Path]]) -> Generator[tuple[int, Outcome]]:
    """Yield each job's position and outcome, as they finish."""
    if len(jobs) < 2:
        yield from enumerate(in_keys(run_job)(*job) for job in jobs)
        return
    size = min(core_count(), len(jobs))
    started: list[subprocess.Popen[bytes]] = []
    own = PerThread(list[subprocess.Popen[bytes]])

    def run(job: tuple[Job, Path]) -> Outcome:
        if not (mine := own.get()):
            mine.append(_start(core_count() // size))
            started.extend(mine)
        try:
            return _ask(mine[0], job)
        except (OSError, EOFError, pickle.UnpicklingError):
            mine.clear()
            message = "Its process was stopped, perhaps for lack of memory. Run the study again."
            return Outcome.failed(DataError.one("stopped", message))

    pool = ThreadPoolExecutor(size)
    try:
        positions = {pool.submit(run, job): position for position, job in enumerate(jobs)}
        for future in as_completed(positions):
            yield positions[future], future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for process in started:
            process.kill()
        pool.shutdown()
        for process in started:
            with suppress(OSError), process:
                process.kill()


def serve() -> None:
    """Answer jobs from standard input, and stop at once when the parent is gone."""
    gc.freeze()  # The modules just imported need never be searched for garbage.
    gc.set_threshold(50_000)
    jobs: queue.SimpleQueue[tuple[Job, Path]] = queue.SimpleQueue()
    questions, answers = _private_pipes()

    def listen() -> None:
        try:
            while True:
                jobs.put(pickle.load(questions))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    while True:
        pickle.dump(in_keys(run_job)(*jobs.get()), answers)
        answers.flush()


def _private_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Take standard input and output for ourselves, and leave the null device in their place.

    On Windows, a library that looks at standard input as it loads, as SciPy's OpenBLAS does, would
    wait for ever behind the thread that reads it. One that prints would spoil an answer.
    """
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    null = os.open(os.devnull, os.O_RDWR)
    os.dup2(null, 0)
    os.dup2(null, 1)
    return pipes


def _start(threads: int) -> subprocess.Popen[bytes]:
    settings = {"NUMBA_NUM_THREADS": str(threads), "PYTHONPATH": os.pathsep.join(sys.path)}
    return subprocess.Popen(
        [sys.executable, "-P", "-c", _SERVE],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | settings,
        # Ctrl-C is for the parent alone. The second way to say so is Windows'.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def _ask(process: subprocess.Popen[bytes], job: tuple[Job, Path]) -> Outcome:
    assert process.stdin and process.stdout
    pickle.dump(job, process.stdin)
    process.stdin.flush()
    return pickle.load(process.stdout)
