"""Run this clone with nothing but Python: `python run.py analyze ...` or `python run.py test`.

The first call makes the folder .venv and installs the dependencies there. `test` runs the tests,
`lint` runs ruff, mypy and import-linter, and anything else is passed to the `kinship` command.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def set_up(extra: str) -> None:
    """Install the clone, unless that was already done from this very pyproject.toml."""
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = HOME / f"installed-{extra or 'base'}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Installing into {HOME}. This happens once, and takes a few minutes.", file=sys.stderr)
    try:
        venv.create(HOME, with_pip=True, symlinks=os.name != "nt")
        target = f".[{extra}]" if extra else "."
        install = [PYTHON, "-m", "pip", "install", "--quiet", "--editable", target]
        subprocess.run(install, cwd=ROOT, check=True, stdout=sys.stderr)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(
            f"The installation failed: {error}\nIt needs the internet, and Python's venv module "
            "(on Debian and Ubuntu: sudo apt install python3-venv)."
        )
    stamp.write_text(digest)


def main(words: list) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("kinship-junctions needs Python 3.11 or later; get it from python.org.")
    if words[:1] == ["test"]:
        set_up("test")
        return subprocess.call([PYTHON, "-m", "pytest", *words[1:]], cwd=ROOT)
    if words[:1] == ["lint"]:
        set_up("lint")
        checks = (
            ["ruff", "check", "."],
            ["ruff", "format", "--check", "."],
            ["mypy"],
            ["lint-imports", "--no-logo"],
        )
        return max(
            subprocess.call([PYTHON.parent / tool, *rest], cwd=ROOT) for tool, *rest in checks
        )
    set_up("")
    return subprocess.call([PYTHON, "-m", "kinship", *words])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
