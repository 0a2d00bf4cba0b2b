"""Against a real `dask scheduler` and real `dask worker`s, all on 127.0.0.1."""

import json
import socket
import subprocess
import sys
from contextlib import closing

import pytest
from distributed import Client

import kinship
from kinship.base.progress import watching
from kinship.simulate import simulate_society
from tests.families import run
from tests.shared import ROOT
from tests.studies.folders import contents, societies, wait_for


class Cluster:
    def __init__(self, folder, prelude="pass"):
        self.folder, self.prelude, self.processes = folder, prelude, []
        file = folder / "scheduler.json"
        self._start("scheduler", "--port=0", f"--scheduler-file={file}")
        wait_for(lambda: file.exists() and file.read_text().strip().endswith("}"))
        self.address = json.loads(file.read_text())["address"]

    def _start(self, *words):
        local = ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
        program = f"import sys; {self.prelude}; from dask.__main__ import main; main()"
        command = [sys.executable, "-c", program, *words, *local]
        self.processes.append(subprocess.Popen(command, cwd=ROOT, stderr=subprocess.DEVNULL))

    def close(self):
        for process in self.processes:
            process.kill()
            process.wait()

    def losing_a_worker(self, during):
        """Have two workers, and kill one as soon as that step is partly done."""
        while sum(process.poll() is None for process in self.processes) < 3:
            scratch = f"--local-directory={self.folder}"
            self._start("worker", self.address, "--nthreads=1", "--no-nanny", scratch)
        with Client(self.address) as client:
            client.wait_for_workers(2, timeout=120)
        self.victim = next(process for process in self.processes[1:] if process.poll() is None)

        def watch(label, done, total):
            if label.startswith(during) and 0 < done < total:
                self.victim.kill()
                self.victim.wait()

        return watching(watch)


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with closing(Cluster(tmp_path_factory.mktemp("cluster"))) as cluster:
        yield cluster


def test_one_networks_couples(cluster, tmp_path, monkeypatch):
    network = kinship.read(simulate_society(3000, seed=3, generations=8))
    kinship.analyze(network).write(tmp_path / "local")
    monkeypatch.setattr("kinship.analyses.common.junction_counts._COUPLES_A_PIECE", 40)
    monkeypatch.setattr("kinship.analyses.common.junction_counts._LINKS_A_PIECE", 9000)
    with cluster.losing_a_worker("Finding junctions"):
        kinship.analyze(network, scheduler=cluster.address).write(tmp_path / "remote")
    assert cluster.victim.poll() is not None
    assert contents(tmp_path / "remote") == contents(tmp_path / "local")


def test_a_batch(cluster, tmp_path):
    path = societies(tmp_path, 10)
    (tmp_path / "data/bad.csv").write_text("id,father\n1,1\n")
    kinship.batch(path, tmp_path / "local")
    with cluster.losing_a_worker("Analysing networks"):
        report = kinship.batch(path, tmp_path / "remote", scheduler=cluster.address)
    assert cluster.victim.poll() is not None
    assert (report.summary["reports"], report.summary["failed"]) == (10, 1)
    for pattern in ("**/*.csv", "**/*.html", "**/*.xlsx", "manifest.json"):
        assert contents(tmp_path / "remote", pattern) == contents(tmp_path / "local", pattern)


def test_a_job_travels_with_its_files(tmp_path):
    from kinship.base.cluster import Box
    from kinship.options.analyze import AnalyzeOptions
    from kinship.options.reading import ReadOptions
    from kinship.studies import remote
    from kinship.studies.job import Job
    from kinship.studies.study import Task

    societies(tmp_path, 1)
    tasks = (Task("analyze", "analyze", AnalyzeOptions()),)
    job = Job((str(tmp_path / "data"),), ReadOptions(), tasks, AnalyzeOptions(), ("csv",))
    parcel = remote._packed(job)
    (tmp_path / "data/s0.csv").unlink()
    assert remote._run_packed(Box(parcel))[0].row["people"] == 120


def test_no_scheduler_gives_a_plain_error(monkeypatch):
    monkeypatch.setattr("kinship.base.cluster._SECONDS_TO_CONNECT", 0.5)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        status, _, err = run("analyze", "sample:darwins", "--scheduler", address)
    assert status == 1
    assert "No scheduler answers" in err


def test_the_simulations_of_a_census(cluster, monkeypatch):
    network = kinship.read("sample:society")
    local = kinship.census(network, simulations=60, seed=2)
    monkeypatch.setattr("kinship.analyses.census.chance._STEPS_A_BLOCK", 1)
    with cluster.losing_a_worker("Simulating"):
        remote = kinship.census(network, simulations=60, seed=2, scheduler=cluster.address)
    assert cluster.victim.poll() is not None
    assert remote.chance.equals(local.chance) and remote.notes == local.notes


@pytest.mark.parametrize(
    ("prelude", "has"),
    [
        ("sys.modules['kinship'] = None", "none"),
        ("import kinship; kinship.__version__ = '0.1.0'", "0.1.0"),
    ],
)
def test_a_scheduler_without_this_release_gives_a_plain_error(tmp_path, prelude, has):
    with closing(Cluster(tmp_path, prelude)) as cluster:
        status, _, err = run("analyze", "sample:darwins", "--scheduler", cluster.address)
    assert status == 1
    expected = f"The scheduler needs kinship-junctions {kinship.__version__}, and has {has}."
    assert expected in " ".join(err.split())
