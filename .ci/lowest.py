"""Run the main job, and the tests of writers, commands and compiling, on the lowest versions.

Any arguments go to pytest in place of those tests: `python .ci/lowest.py tests` runs them all.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TESTS = ["tests/sheets", "tests/reports", "tests/drawing", "tests/formats/test_convert.py"]
TESTS += ["tests/core_algos/runtime", "tests/cli/test_commands.py"]

with tempfile.TemporaryDirectory() as scratch:
    home = Path(scratch)
    python = home / "venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    # An older numba must not replace the kernels that the clone has compiled.
    settings = os.environ | {"NUMBA_CACHE_DIR": str(home / "kernels")}

    def run(*words: object) -> str:
        command = list(map(str, words))
        return subprocess.check_output(command, cwd=ROOT, env=settings, encoding="utf-8")

    run("uv", "venv", "--quiet", "--python", sys.executable, home / "venv")
    lowest = ["--resolution=lowest-direct", "--only-binary=:all:", "-r", "pyproject.toml"]
    run("uv", "pip", "install", "--quiet", "--python", python, *lowest, "--extra=test")
    for output in ("report.xlsx", "report.html", "figure.png", "tables"):
        summary = run(python, "-m", "kinship", "analyze", "sample:darwins", "-o", home / output)
        assert "Related couples 4" in " ".join(summary.split()), summary
    print("On the lowest versions, the main job runs.", flush=True)
    tests = [python, "-m", "pytest", "-q", "-p", "no:cacheprovider", *(sys.argv[1:] or TESTS)]
    sys.exit(subprocess.call(tests, cwd=ROOT, env=settings))
