"""Run jobs on a Dask cluster that shares no disk with us: files go out and come back as bytes."""

from __future__ import annotations

import tempfile
from collections import deque
from collections.abc import Generator, Sequence
from operator import methodcaller
from pathlib import Path
from typing import Any

from ..base.cluster import Box, connect, result_of, room_on
from ..base.problems import DataError
from ..base.whole_files import write_files
from ..formats.inputs import open_input
from .job import Job, Outcome, run_job
from .settings import in_keys
from .study import located

_Files = dict[str, bytes]


def run_on(scheduler: str, jobs: Sequence[tuple[Job, Path]]) -> Generator[tuple[int, Outcome]]:
    """Yield each job's position and outcome, with its reports in its folder here."""
    with connect(scheduler) as client:

        def collect(position: int, future: Any) -> tuple[int, Outcome]:
            try:
                outcome, files = result_of(client, future)
                folder = jobs[position][1]
                write_files({folder / name: methodcaller("write", files[name]) for name in files})
            except DataError as error:
                if error.problems[0].kind == "cluster":
                    raise
                outcome = Outcome.failed(error)
            return position, outcome

        running: deque[tuple[int, Any]] = deque()
        for position, (job, _) in enumerate(jobs):
            try:
                parcel = Box(_packed(job))
            except DataError as error:
                yield position, Outcome.failed(error)
                continue
            running.append((position, client.submit(_run_packed, parcel, pure=False)))
            if len(running) > room_on(client):
                yield collect(*running.popleft())
        while running:
            yield collect(*running.popleft())


def _packed(job: Job) -> tuple[Job, _Files]:
    """The job with paths that are relative to a folder of the files returned."""
    files: _Files = {}

    def pack(file: str) -> str:
        if file.startswith("sample:"):
            return file
        place = (
            f"{len(files)}/{Path(file).resolve().name if Path(file).is_dir() else Path(file).name}"
        )
        for part in open_input(file, 1):
            assert isinstance(part.content, bytes)
            files[f"{place}/{part.file}" if Path(file).is_dir() else place] = part.content
        return place

    return job.with_files(pack), files


@in_keys
def _run_packed(parcel: Box) -> tuple[Outcome, _Files]:
    job, files = parcel.value
    with tempfile.TemporaryDirectory() as scratch:
        inputs, reports = Path(scratch, "in"), Path(scratch, "out")
        write_files({inputs / name: methodcaller("write", files[name]) for name in files})
        outcome = run_job(job.with_files(lambda file: located(file, inputs)), reports)
        made = (path for label in outcome.done for path in (reports / label).iterdir())
        return outcome, {path.relative_to(reports).as_posix(): path.read_bytes() for path in made}
