"""Run this clone with nothing but Python: `python run.py analyze ...` or `python run.py test`.

The first call makes the folder .venv and installs the dependencies there. `test` runs the tests,
`lint` runs ruff, mypy and import-linter, and anything else is passed to the `kinship` command.
`--fits` only tells the launchers, by its exit status, whether this Python will do.
"""

import hashlib
import os
import platform
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
SECONDS_BETWEEN_LINES = 10


def misfit() -> str:
    """Why the dependencies have no wheels for this Python, if that is known."""
    if sys.version_info < (3, 11):  # noqa: UP036
        return "kinship-junctions needs Python 3.11 or later; get it from python.org."
    if sysconfig.get_platform() in ("win32", "win-arm64"):
        return 'On any Windows computer, use the "64-bit" Python of python.org, not ARM or 32-bit.'
    if (sys.platform, platform.machine()) == ("darwin", "x86_64") and sys.version_info >= (3, 14):
        return "On a Mac with an Intel processor, use Python 3.11 to 3.13, from python.org."
    return ""


def set_up(extra: str) -> None:
    """Install the clone, unless that was already done from this very pyproject.toml."""
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = HOME / f"installed-{extra or 'base'}"
    made_by = venv_version()
    if made_by and stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Installing into {HOME}. This happens once, and takes a few minutes.", file=sys.stderr)
    # Our .venv follows the Python that runs this. One that the user made is kept while it works.
    ours = HOME / "made-by-run"
    if made_by == platform.python_version_tuple()[:2] or (made_by and not ours.exists()):
        run_aloud("Preparing", [PYTHON, "-m", "ensurepip"])
    else:
        clear = ["--clear"] if (HOME / "pyvenv.cfg").exists() else []
        run_aloud("Preparing", [sys.executable, "-m", "venv", *clear, HOME])
        ours.touch()
    target = f".[{extra}]" if extra else "."
    # With wheels alone, pip takes an older release where the newest would need a compiler.
    install = ["install", "--only-binary=:all:", "--disable-pip-version-check", "--no-input"]
    run_aloud("Installing", [PYTHON, "-m", "pip", *install, "--editable", target])
    shorten_links()
    stamp.write_text(digest)


def shorten_links() -> None:
    """Have .venv find this folder by dots, if its name has letters such as the Á of a user's name.

    pip writes the name in UTF-8. Before 3.12.4, Python reads it in Windows' own encoding, and then
    misses the folder or does not start at all.
    """
    for pattern in ("Lib/site-packages/*.pth", "lib/python*/site-packages/*.pth"):
        for link in HOME.glob(pattern):
            if not bytes(ROOT).isascii() and link.read_bytes().strip() == bytes(ROOT):
                link.write_text(os.path.relpath(ROOT, link.parent), "ascii")


def venv_version() -> tuple:
    """That of the Python behind .venv, such as ("3", "12"); empty if either is gone."""
    try:
        lines = (HOME / "pyvenv.cfg").read_text("utf-8").splitlines()
        settings = dict(line.split(" = ", 1) for line in lines if " = " in line)
        version = settings.get("version") or settings["version_info"]
        present = PYTHON.exists() and Path(settings["home"]).is_dir()
    except (OSError, KeyError, ValueError):
        return ()
    return tuple(version.split(".")[:2]) if present else ()


def run_aloud(label: str, command: list) -> None:
    """Run a step, showing the time and its latest line. If it fails, say why and stop."""
    started, in_place = time.monotonic(), sys.stderr.isatty()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        log = Path(scratch, "log")
        with log.open("wb") as stream:
            process = subprocess.Popen(command, cwd=ROOT, stdout=stream, stderr=stream)
        while True:
            with suppress(subprocess.TimeoutExpired):
                process.wait(1 if in_place else SECONDS_BETWEEN_LINES)
            said = log.read_text("ascii", "ignore").strip().splitlines()
            if process.returncode is not None:
                break
            minutes, seconds = divmod(round(time.monotonic() - started), 60)
            width = shutil.get_terminal_size().columns - 1
            line = f"{label}, {minutes}:{seconds:02}  {''.join(said[-1:]).strip()}"[:width]
            print(line.ljust(width), end="\r" if in_place else "\n", file=sys.stderr, flush=True)
    if in_place:
        print(f"{label}: ended.".ljust(shutil.get_terminal_size().columns - 1), file=sys.stderr)
    if process.returncode:
        advice = misfit() or (
            "It needs the internet, 1 GB of disk, a folder that you may write in, and Python's "
            "venv module (on Debian and Ubuntu: sudo apt install python3-venv).\n"
            "The page docs/install.md says more."
        )
        sys.exit("\n".join([*said[-12:], "", f"The installation failed. {advice}"]))


def main(words: list) -> int:
    if words == ["--fits"]:
        return int(bool(misfit()))
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(misfit())
    if words[:1] == ["test"]:
        set_up("test")
        cores = ["--numprocesses=auto", "--maxprocesses=8", "--dist=worksteal"]
        return subprocess.call([PYTHON, "-m", "pytest", *cores, *words[1:]], cwd=ROOT)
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
