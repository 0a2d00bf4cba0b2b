import os
import subprocess
import sys

import pandas as pd
import pytest

import kinship
from kinship.base.progress import watching
from kinship.formats.samples import SAMPLES, sample_paths
from kinship.options.analyze import AnalyzeOptions
from kinship.simulate import simulate_society
from tests.families import run
from tests.shared import CASES, ROOT, shared


def python(*words, **environment):
    command = [sys.executable, *map(str, words)]
    return subprocess.run(command, cwd=ROOT, env=os.environ | environment, capture_output=True)


def test_the_main_job(tmp_path):
    status, out, _ = run("analyze", shared("data/tables/arara.xlsx"), "-o", tmp_path / "a.xlsx")
    assert status == 0
    assert "Couples 48 Related couples 38 Junctions 97 LCAs 80" in " ".join(out.split())
    assert len(pd.read_excel(tmp_path / "a.xlsx", "junctions", engine="openpyxl")) == 97


def test_help_imports_nothing_heavy():
    result = python("-X", "importtime", "-m", "kinship", "--help")
    imported = {line.split("|")[-1].strip() for line in result.stderr.decode().splitlines()}
    assert b"analyze" in result.stdout
    assert "typer" in imported
    assert not imported & {"pandas", "numba", "numpy"}


def test_an_error_names_the_people_and_rows_and_writes_nothing(tmp_path):
    status, out, err = run("analyze", CASES / "cycle.csv", "-o", tmp_path / "out")
    assert (status, out, list(tmp_path.iterdir())) == (1, "", [])
    assert all(
        words in err for words in ("cycle.csv", "rows 2, 3, 4", "a > b > c", "--skip-errors")
    )
    assert run("analyze", CASES / "cycle.csv", "-o", tmp_path / "out", "--skip-errors").status == 0
    assert "cycle" in pd.read_csv(tmp_path / "out/problems.csv").kind.tolist()


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("analyze missing.xlsx", 1),
        ("analyze sample:nobody", 2),
        ("analyze sample:darwins --couples some", 2),
        ("analyze sample:darwins --where family", 2),
        ("analyze sample:darwins -o out.csv", 2),
        ("relate sample:darwins --between 1 nobody", 2),
        ("relate sample:darwins", 2),
    ],
)
def test_exit_status(words, status):
    outcome = run(*words.split())
    assert (outcome.status, outcome.out) == (status, "")
    assert "Error" in outcome.err


def test_names_show_as_typed_but_cannot_steer_the_terminal(tmp_path):
    out = run("analyze", CASES / "text-stays-text.csv").out
    assert all(name in out for name in ("=1+1", "<b>Bold</b> & *star* [x](y)", '"Nina" {a|b}\\'))
    (tmp_path / "a.csv").write_text("id,name,father\n1,[red]\x1b[2J李,\n2,b,1\n", "utf-8")
    result = python(
        "-m", "kinship", "person", tmp_path / "a.csv", "--of", 1, PYTHONIOENCODING="ascii"
    )
    assert b"[red]\\x1b[2J\\u674e (1)" in result.stdout


def test_options_give_back_the_command_line_that_makes_them():
    options = AnalyzeOptions(max_degree=4, kin_types=("MBD", "FZD"), where={"family": "Darwin"})
    out = run("analyze", "sample:darwins", *options.arguments()).out
    assert "Options: --max-degree 4 --kin-type MBD --kin-type FZD --where family=Darwin." in out


def test_progress_reaches_the_end():
    seen = {}
    with watching(lambda label, done, total: seen.update({label: (done, total)})):
        report = kinship.analyze(kinship.read("sample:society"))
    assert seen["Finding junctions"] == (len(report.couples),) * 2
    assert seen["Computing kinship"] == (report.summary["related_couples"],) * 2


def test_compiling_is_announced(capsys):
    from core_algos.runtime.jit import kernel
    from kinship.cli.terminal import showing_progress

    with showing_progress():
        assert kernel(eval("lambda x: x + 1"))(1) == 2  # With no file, it is never kept.
    assert "Compiling" in capsys.readouterr().err


@pytest.mark.parametrize("name", SAMPLES)
def test_samples_are_sound_and_can_be_copied_out(name, tmp_path):
    network = kinship.read(f"sample:{name}")
    assert [p for p in network.problems if p.severity != "note"] == []
    assert kinship.analyze(network).summary["related_couples"] > 3
    assert name in run("samples", name, "-o", tmp_path).out
    assert len(kinship.read(tmp_path / name)) == len(network)
    (tmp_path / name / "people.csv").write_text("edited")
    assert run("samples", "-o", tmp_path).status == 1
    assert (tmp_path / name / "people.csv").read_text() == "edited"


def test_the_society_is_its_generators_and_prefers_cross_cousins():
    tables = simulate_society()
    for path in sample_paths("society"):
        stored = pd.read_csv(path, dtype=str, keep_default_na=False)
        pd.testing.assert_frame_equal(stored, tables[path.stem])
    network = kinship.read("sample:society")
    assert kinship.analyze(network).kin_types.kin_type[0] == "MBD"
    assert {"adoptive"} < set(network.relations)
    assert len(simulate_society(1234, seed=2)["people"]) == 1234


def test_a_folder_loses_no_file_but_earlier_tables(tmp_path):
    (tmp_path / "people.csv").write_text("id,father\n1,\n")
    for _ in range(2):
        assert run("analyze", "sample:darwins", "-o", tmp_path).status == 0
        assert (
            "couples.csv"
            in run("relate", "sample:darwins", "--between", 19, 23, "-o", tmp_path).err
        )
        assert run("critical", "sample:darwins", "-o", tmp_path).status == 1
    assert (tmp_path / "people.csv").read_text() == "id,father\n1,\n"
    assert run("analyze", tmp_path, "-o", tmp_path).status == 2


def test_a_report_says_how_its_input_was_read():
    out = run("analyze", CASES / "cycle.csv", "--skip-errors", "--unknown", "x").out
    assert "Errors in the input were skipped: 1." in out
    assert "Options: --unknown x --skip-errors." in out


def test_a_relations_cycle_is_no_error(tmp_path):
    (tmp_path / "ties.csv").write_text("from,relation,to\n1,friend,2\n3,friend,1\n2,friend,1\n")
    status, out, _ = run("analyze", "sample:darwins", tmp_path / "ties.csv", "--relation", "friend")
    assert status == 0
    assert "In friend, links lead in a circle through 2 people" in out


def test_a_path_in_place_of_a_network():
    with pytest.raises(kinship.UsageError, match=r"kinship.analyze\(kinship.read"):
        kinship.analyze("sample:darwins")


def test_a_reader_that_leaves_early_is_no_fault():
    command = [sys.executable, "-m", "kinship", "samples"]
    process = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    with process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_output_that_is_sent_to_a_file_keeps_every_letter(tmp_path):
    narrow = "import sys, kinship.cli as c; sys.stderr.reconfigure(encoding='cp1252'); c.main()"
    command = [sys.executable, "-c", narrow, "samples", "łucja花"]
    with (tmp_path / "said.txt").open("wb") as stream:
        subprocess.run(command, cwd=ROOT, stderr=stream)
    assert "łucja花" in (tmp_path / "said.txt").read_text("utf-8")


@pytest.mark.parametrize("name", ["at 12:30.xlsx", "con.xlsx", 'my results"'])
def test_a_name_that_windows_forbids_is_refused_there(name, tmp_path, monkeypatch):
    monkeypatch.setattr("kinship.base.whole_files._ON_WINDOWS", True)
    for command in ("check", "convert"):
        status, _, err = run(command, "sample:darwins", "-o", tmp_path / name)
        assert (status, "Windows allows no" in err, list(tmp_path.iterdir())) == (2, True, [])


def test_the_options_of_a_report_can_be_pasted():
    assert (
        'Options: --unknown "not known".'
        in run("check", "sample:darwins", "--unknown", "not known").out
    )
