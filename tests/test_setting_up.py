"""run.py and the launchers, around a stand-in project that installs without the internet."""

import os
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.shared import ROOT

LAUNCHER = "Start on Windows.bat" if os.name == "nt" else "Start on macOS.command"
PROJECT = '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n'
BACKEND = """
import os, zipfile

def build_editable(folder, *_, **__):
    with zipfile.ZipFile(f"{folder}/k-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr("k.pth", os.getcwd())
        wheel.writestr("k-1.dist-info/METADATA", "Metadata-Version: 2.1\\nName: k\\nVersion: 1")
        wheel.writestr("k-1.dist-info/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true")
        wheel.writestr("k-1.dist-info/RECORD", "")
    return "k-1-py3-none-any.whl"
"""


@pytest.fixture
def clone(tmp_path):
    (folder := tmp_path / "Álvaro's copy (1)").mkdir()
    for name in (LAUNCHER, "run.py"):
        shutil.copy(ROOT / name, folder)
    (folder / "pyproject.toml").write_text(PROJECT)
    (folder / "backend.py").write_text(BACKEND)
    (folder / "kinship.py").write_text("import sys; print('started', sys.argv[1:])")
    return folder


def double_click(clone, *files):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    shell = ["cmd", "/c", "call"] if os.name == "nt" else []
    done = subprocess.run(
        [*shell, clone / LAUNCHER, *files],
        cwd=clone.parent,
        env=os.environ | {"PATH": path, "PYTHONPATH": "", "LC_ALL": "C"},
        input=b"\n",
        capture_output=True,
    )
    return done.returncode, (done.stdout + done.stderr).decode("ascii", "ignore")


def test_a_launcher_sets_up_once_and_replaces_what_a_vanished_python_left(clone):
    (clone / ".venv").mkdir()
    (clone / ".venv/pyvenv.cfg").write_text(f"home = {clone.parent / 'gone'}\nversion = 3.11.0\n")
    (clone / ".venv/left over").touch()
    status, said = double_click(clone)
    assert (status, "Installing into" in said, "started ['app']" in said) == (0, True, True), said
    assert not (clone / ".venv/left over").exists()
    said = double_click(clone, "my file.xlsx")[1]
    assert "Installing" not in said
    assert "started ['app', 'my file.xlsx']" in said


def test_with_no_python_that_fits_a_launcher_says_where_to_get_one(clone):
    (clone / "run.py").write_text("raise SystemExit(1)")
    status, said = double_click(clone)
    assert status == 1
    assert "https://www.python.org/downloads/" in said


def test_a_launcher_that_was_taken_from_its_folder_says_so(clone):
    (clone / "run.py").unlink()
    assert "must stay in its folder" in double_click(clone)[1]


@pytest.fixture
def run_py():
    return runpy.run_path(str(ROOT / "run.py"))["main"].__globals__


@pytest.mark.parametrize("ours", [True, False])
def test_another_pythons_venv_is_cleared_only_if_we_made_it(run_py, tmp_path, ours):
    (tmp_path / "pyvenv.cfg").write_text(f"home = {tmp_path}\nversion = 3.99.0\n")
    (tmp_path / ("made-by-run" if ours else "the user's own")).touch()
    steps = []
    run_py.update(HOME=tmp_path, PYTHON=tmp_path, run_aloud=lambda _, words: steps.extend(words))
    run_py["set_up"]("")
    assert ("--clear" in steps, "--editable" in steps) == (ours, True)


def test_a_slow_step_shows_that_it_is_alive_and_a_failed_one_why(run_py, capsys):
    run_py["SECONDS_BETWEEN_LINES"] = 0.1
    step = "import time; print('Fetching', flush=True); time.sleep(1); raise SystemExit('No line')"
    with pytest.raises(SystemExit, match=r"No line\s+The installation failed"):
        run_py["run_aloud"]("Installing", [sys.executable, "-c", step])
    lines = capsys.readouterr().err.splitlines()
    assert any(line.startswith("Installing, 0:") and "Fetching" in line for line in lines)


@pytest.mark.parametrize(
    ("system", "machine", "build", "minor", "fits"),
    [
        ("darwin", "x86_64", "macosx-10.13-universal2", 13, True),
        ("darwin", "x86_64", "macosx-10.15-universal2", 14, False),
        ("darwin", "arm64", "macosx-10.15-universal2", 14, True),
        ("darwin", "arm64", "macosx-10.9-universal2", 9, False),
        ("win32", "ARM64", "win-amd64", 14, True),
        ("win32", "ARM64", "win-arm64", 14, False),
        ("win32", "AMD64", "win32", 12, False),
    ],
)
def test_which_pythons_fit(run_py, monkeypatch, system, machine, build, minor, fits):
    with monkeypatch.context() as patch:
        patch.setattr("platform.machine", lambda: machine)
        patch.setattr("sysconfig.get_platform", lambda: build)
        patch.setattr(sys, "platform", system)
        patch.setattr(sys, "version_info", (3, minor))
        status = run_py["main"](["--fits"])
    assert status == (0 if fits else 1)
