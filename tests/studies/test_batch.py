import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
from urllib.parse import unquote

import pandas as pd
import pytest

import kinship
from kinship.options.analyze import AnalyzeOptions
from kinship.options.reading import ReadOptions
from kinship.studies.study import read_study, study_text
from tests.families import run
from tests.shared import CASES, ROOT, shared
from tests.studies.folders import contents, societies, study, wait_for


def test_the_least_study_gives_the_known_totals(tmp_path):
    shutil.copytree(
        shared("data/kinsources"), tmp_path / "data", ignore=lambda *_: ["dogon_boni.paj"]
    )
    out = tmp_path / "out"
    assert run("batch", study(tmp_path, 'networks = ["data/*.paj"]'), "-o", out).status == 0
    found = pd.read_csv(out / "comparison.csv", index_col="network")
    expected = pd.read_csv(shared("expected/totals.csv"), index_col="network").iloc[:, :5]
    assert len(found) == 7
    pd.testing.assert_frame_equal(found[expected.columns], expected.loc[found.index])
    book = pd.read_excel(out / "comparison.xlsx", "comparison", engine="openpyxl")
    assert book.junctions.tolist() == found.junctions.tolist()

    index = (out / "index.html").read_text("utf-8")
    links = re.findall(r'<a href="([^#"]+)"', index)
    assert "arara/analyze/report.html" in links
    assert all((out / unquote(link)).is_file() for link in links)
    assert index.count("<svg") == 3
    made_from = json.loads((out / "manifest.json").read_text())["networks"][1]["reports"]["analyze"]
    digest = hashlib.sha256((tmp_path / "data/arara.paj").read_bytes()).hexdigest()
    assert made_from["inputs"] == [{"file": "arara.paj", "sha256": digest}]
    assert (made_from["version"], made_from["options"]["relation"]) == (
        kinship.__version__,
        "birth",
    )


def test_a_second_run_redoes_only_what_changed_and_results_are_identical(tmp_path):
    path, out = societies(tmp_path, 3), tmp_path / "out"
    assert kinship.batch(path, out).summary["unchanged"] == 0
    first = contents(out)
    assert kinship.batch(path, out).summary["unchanged"] == 3
    assert contents(out) == first

    (out / "s0/analyze/my notes.txt").write_text("mine")
    (out / "s0/analyze/couples.csv").unlink()
    assert kinship.batch(path, out).summary["unchanged"] == 2
    assert contents(out) == first
    assert (out / "s0/analyze/my notes.txt").read_text() == "mine"

    with (tmp_path / "data/s1.csv").open("a") as stream:
        stream.write("999,Late,F" + "," * 10 + "\n")
    study(tmp_path, 'networks = ["data/*.csv"]\nanalyses = ["analyze", "critical"]')
    report = kinship.batch(path, out)
    assert (report.summary["unchanged"], report.summary["reports"]) == (2, 6)
    assert report.comparison.people.tolist() == [120, 121, 120]
    kinship.batch(path, tmp_path / "fresh")
    assert contents(tmp_path / "fresh") == contents(out)


def test_options_are_the_command_lines_own(tmp_path):
    for name in ("cycle.csv", "two-lcas.csv"):
        shutil.copy(CASES / name, tmp_path)
    path = study(
        tmp_path,
        """
        formats = ["csv"]
        networks = [
            { path = "cycle.csv", skip-errors = true },
            { name = "x", files = ["two-lcas.csv"] },
        ]
        [analyses.close]
        command = "analyze"
        max-degree = 3
        kin-type = "MBD"
        """,
    )
    assert kinship.batch(path, tmp_path / "out").comparison.couples.tolist() == [1, 1]
    words = ("--max-degree", 3, "--kin-type", "MBD", "-o", tmp_path / "single")
    run("analyze", tmp_path / "two-lcas.csv", *words)
    assert contents(tmp_path / "out/x/close") == contents(tmp_path / "single")


def test_bad_networks_are_reported_and_the_others_finish(tmp_path):
    societies(tmp_path, 1)
    shutil.copy(CASES / "cycle.csv", tmp_path / "data")
    path = study(
        tmp_path,
        'networks = ["data/*", "nothing/*.ged"]\n[analyses.analyze]\n[analyses.person]\nof = "x"',
    )
    status, _, err = run("batch", path, "-o", tmp_path / "out")
    assert status == 1
    assert all(words in err for words in ("cycle.csv, rows 2, 3, 4", "*.ged", "s0, person"))
    assert pd.read_csv(tmp_path / "out/comparison.csv").network.tolist() == ["s0"]
    assert "own ancestor" in (tmp_path / "out/index.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('netwroks = ["a"]', "nearest is `networks`"),
        ('networks = ["a"]\nmax_degree = 3', "[analyses.analyze]"),
        ('networks = [{ path = "a", encodng = "x" }]', "nearest is `encoding`"),
        ('networks = ["a"]\n[analyses.analyze]\nmax_degre = 3', "nearest is `max-degree`"),
        ('networks = ["a"]\n[analyses.analyze]\nmax-degree = "few"', "a whole number"),
        ('networks = ["a"]\nanalyses = ["analyse"]', "nearest is `analyze`"),
        ('networks = ["a"]\nanalyses = ["descent"]', "Give the option of"),
        ('networks = ["a"]\n[analyses."../up"]\ncommand = "check"', "only letters"),
        ('networks = ["a"]\nformats = ["xls"]', "nearest is `xlsx`"),
        (r'networks = ["data\tupi.csv"]', r"Use / in 'data\tupi.csv'"),
        (r'networks = ["C:\Users\ana.csv"]', "paths use /"),
        ("networks = [3]", "item 1"),
        ("networks = [a]", "line 2"),
    ],
)
def test_a_faulty_study_is_refused_before_any_work(text, words, tmp_path):
    status, _, err = run("batch", study(tmp_path, text), "-o", tmp_path / "out")
    assert (status, (tmp_path / "out").exists()) == (1, False)
    assert words in err


def test_check_lists_a_bad_networks_errors_and_one_bad_analysis_stops_no_other(tmp_path):
    for name in ("cycle.csv", "two-lcas.csv"):
        shutil.copy(CASES / name, tmp_path)
    text = 'networks = ["*.csv"]\n[analyses.analyze]\nrelation = "adoptiv"\n[analyses.check]'
    for _ in range(2):
        report = kinship.batch(study(tmp_path, text), tmp_path / "out")
        assert (report.summary["reports"], report.summary["failed"]) == (2, 2)
    assert "cycle" in pd.read_csv(tmp_path / "out/cycle/check/problems.csv").kind.tolist()
    assert "analyze" in report.problems.analysis.tolist()
    assert "--relation adoptiv" in report.notes[0]


def test_a_study_can_write_into_its_own_folder_but_over_nobodys_files(tmp_path):
    (tmp_path / "village").mkdir()
    shutil.copy(CASES / "two-lcas.csv", tmp_path / "village")
    path = study(tmp_path, 'networks = ["vill*"]')
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(kinship.DataError, match="may hold your work"):
        kinship.batch(path, tmp_path)
    (tmp_path / "index.html").unlink()
    for _ in range(2):
        assert kinship.batch(path, tmp_path).comparison.people.tolist() == [6]


def test_a_later_version_is_refused(tmp_path):
    (tmp_path / "s.toml").write_text('version = 2\nnetworks = ["a"]')
    with pytest.raises(kinship.DataError, match="update kinship-junctions"):
        kinship.batch(tmp_path / "s.toml", tmp_path / "out")


def test_a_written_study_reads_back(tmp_path):
    reading = ReadOptions(columns={"father": 'Pai "x"'}, sheet=("Censo",), skip_errors=True)
    options = AnalyzeOptions(kin_types=("MBD",), where={"clã": "a|b"}, degree="2..4")
    (path := tmp_path / "s.toml").write_text(
        study_text(["a.xlsx"], reading, {"analyze": options}), "utf-8"
    )
    read = read_study(path)
    assert (read.entries[0].reading, read.tasks[0].options) == (reading, options)


def test_files_of_one_name_keep_apart_and_results_are_not_read_as_inputs(tmp_path):
    for place, case in (
        ("a/x.csv", "two-lcas"),
        ("b/X.csv", "lineal"),
        ("a-x.csv", "inbred-siblings"),
    ):
        (tmp_path / place).parent.mkdir(exist_ok=True)
        shutil.copy(CASES / f"{case}.csv", tmp_path / place)
    path = study(tmp_path, 'networks = ["**/*.csv"]\nformats = "csv"')
    for _ in range(2):
        table = kinship.batch(path, tmp_path / "out").comparison
        assert dict(zip(table.network, table.people, strict=True)) == {"a-x": 8, "a/x": 6, "b/X": 3}
    assert len(set(contents(tmp_path / "out", "*/analyze/couples.csv").values())) == 3


def test_after_a_kill_every_report_is_whole_and_the_next_run_resumes(tmp_path):
    path, out = societies(tmp_path, 16), tmp_path / "out"
    process = subprocess.Popen(
        [sys.executable, "-m", "kinship", "batch", path, "-o", out], cwd=ROOT
    )
    wait_for(lambda: any(out.glob("s*/analyze")))
    process.kill()
    process.wait()
    survivors, done = contents(out, "s*/analyze/*.csv"), list(out.glob("s*/analyze"))
    assert 0 < len(done) < 16
    assert all(len(list(report.iterdir())) == 10 for report in done)

    assert kinship.batch(path, out).summary["unchanged"] == len(done)
    kinship.batch(path, tmp_path / "fresh")
    assert contents(out) == contents(tmp_path / "fresh")
    assert survivors.items() <= contents(out).items()
    assert not list(out.glob(".*"))


def test_a_killed_process_fails_one_network_alone(tmp_path, monkeypatch):
    from kinship.studies import processes

    start, started = processes._start, []

    def first_one_dies(threads):
        started.append(process := start(threads))
        if process is started[0]:
            process.kill()
        return process

    monkeypatch.setattr(processes, "_start", first_one_dies)
    report = kinship.batch(societies(tmp_path, 3), tmp_path / "out")
    assert (len(report.comparison), report.problems.kind.tolist()) == (2, ["stopped"])


@pytest.fixture
def small_disk(tmp_path):
    (disk := tmp_path / "disk").mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=2m", "tmpfs", disk]
    if sys.platform != "linux" or os.geteuid() or subprocess.run(mount).returncode:
        pytest.skip("filling a small disk needs the right to mount one, on Linux")
    yield disk
    subprocess.run(["umount", disk], check=True)


def test_a_full_disk_leaves_earlier_reports_intact_and_the_next_run_resumes(tmp_path, small_disk):
    path, out = societies(tmp_path, 2), small_disk / "out"
    kinship.batch(path, out)
    before = contents(out, "s*/**/*")
    filler = small_disk / "filler"
    filler.write_bytes(bytes(shutil.disk_usage(small_disk).free - 30_000))
    study(tmp_path, 'networks = ["data/*.csv"]\n[analyses.analyze]\nmax-degree = 5')
    status, _, err = run("batch", path, "-o", out)
    assert status == 1
    assert "Free some disk space" in err
    assert contents(out, "s*/**/*") == before
    assert not list(out.glob(".*"))

    filler.unlink()
    assert run("batch", path, "-o", out).status == 0
    assert contents(out, "s*/**/*") != before


def test_what_an_older_release_computed_is_redone(tmp_path, monkeypatch):
    path, out = societies(tmp_path, 1), tmp_path / "out"
    with monkeypatch.context() as older:
        older.setattr("kinship.studies.batch.__version__", "0.1.0")
        older.setattr("kinship.studies.job.read_with", lambda *_: kinship.read("sample:darwins"))
        assert kinship.batch(path, out).comparison.people.tolist() == [35]
    report = kinship.batch(path, out)
    assert (report.summary["unchanged"], report.comparison.people.tolist()) == (0, [120])
    kinship.batch(path, tmp_path / "fresh")
    assert contents(out) == contents(tmp_path / "fresh")


@pytest.mark.parametrize("others", ["", ', "sample:darwins"'], ids=["here", "in processes"])
def test_an_option_is_spelled_as_a_key_of_the_study(tmp_path, others):
    (tmp_path / "a.csv").write_text("id,father\n1,2\n")
    path = study(tmp_path, f'networks = [{{ path = "a.csv", separator = "abc" }}{others}]')
    err = run("batch", path, "-o", tmp_path / "out").err
    for said in (" ".join(err.split()), (tmp_path / "out/problems.csv").read_text("utf-8")):
        assert "`separator` must be one character" in said


def test_a_library_that_uses_the_standard_streams_does_not_disturb_a_process(tmp_path, monkeypatch):
    from kinship.studies import processes

    meddling = (
        "import os; from kinship.studies import processes as p; run = p.run_job\n"
        "def meddle(*job): os.write(1, b'noise'); assert not os.read(0, 1); return run(*job)\n"
        "p.run_job = meddle; p.serve()"
    )
    monkeypatch.setattr(processes, "_SERVE", meddling)
    assert kinship.batch(societies(tmp_path, 2), tmp_path / "out").summary["failed"] == 0
