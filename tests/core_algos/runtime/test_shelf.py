"""Upgrade a small package of kernels, spoil its cache, and run it again as a new process would."""

import importlib
import os
import subprocess
import sys

import pytest

from core_algos.runtime.jit import Kernel, on_compile

HEAD = "from core_algos.runtime.jit import kernel\n"
PAIR = "from typing import NamedTuple\nclass Pair(NamedTuple):\n    {}: int\n    {}: int\n"
FILES = {
    "constants": "FACTOR = 2\nSTEP = 0\n",
    "records": PAIR.format("first", "second"),
    "inner": f"{HEAD}from .constants import FACTOR\n@kernel\ndef f(x):\n    return FACTOR * x\n",
    "middle": f"{HEAD}from . import constants, inner\n"
    "@kernel\ndef g(x):\n    return inner.f(x) + constants.STEP\n",
    "outer": f"{HEAD}from .middle import g\n@kernel\ndef h(pair):\n    return g(pair.first)\n",
    "__init__": "from .outer import h\nfrom .records import Pair\n"
    "def main():\n    return h(Pair(first=10, second=0))\n",
}


class Package:
    def __init__(self, folder):
        self.folder, self.cache = folder, folder / "__pycache__"
        folder.mkdir()
        for name, text in FILES.items():
            (folder / f"{name}.py").write_text(text)

    def edit(self, name, old, new):
        file = self.folder / f"{name}.py"
        assert old in file.read_text()
        file.write_text(file.read_text().replace(old, new))

    def imported(self):
        return importlib.import_module("upgraded")

    def forget(self):
        for name in [name for name in sys.modules if name.startswith("upgraded")]:
            del sys.modules[name]

    def run(self):
        """The answer, and how many kernels were compiled for it."""
        compiled = []
        with on_compile(lambda: compiled.append(1)):
            answer = self.imported().main()
        self.forget()
        return answer, len(compiled)

    def stored(self):
        return sorted(file.name.split(".")[1] for file in self.cache.iterdir())


@pytest.fixture
def package(tmp_path, monkeypatch):
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    for name in ("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"):
        monkeypatch.setenv(name, str(tmp_path / "user"))
    monkeypatch.setattr(Kernel, "way", "compiled")
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.syspath_prepend(tmp_path)
    made = Package(tmp_path / "upgraded")
    yield made
    made.forget()


def test_every_change_reaches_the_callers_and_nothing_piles_up(package):
    assert package.run() == (20, 3)
    assert package.run() == (20, 0)
    package.edit("inner", "@kernel", "# A comment.\n@kernel")
    assert package.run() == (20, 0)
    package.edit("inner", "FACTOR * x", "FACTOR + x")
    assert package.run() == (12, 3)
    package.edit("constants", "FACTOR = 2", "FACTOR = 3")
    assert package.run() == (13, 3)
    package.edit("constants", "STEP = 0", "STEP = 5")
    assert package.run() == (18, 2)
    (package.cache / "outer.h-3.py311.nbi").touch()
    package.edit("outer", "def h(", "def k(")
    package.edit("__init__", "import h", "import k as h")
    assert package.run() == (18, 1)
    assert package.stored() == ["f", "g", "k"]
    package.edit("records", FILES["records"], PAIR.format("second", "first"))
    assert package.run() == (18, 1)


@pytest.mark.parametrize(
    "spoil",
    [lambda _: b"", lambda data: data[: len(data) // 2], lambda data: data[:999] + data[:-999]],
    ids=["empty", "cut", "garbled"],
)
def test_a_spoiled_file_is_compiled_again(package, spoil):
    package.run()
    for file in package.cache.iterdir():
        file.write_bytes(spoil(file.read_bytes()))
    assert package.run() == (20, 3)
    assert package.run() == (20, 0)


def test_another_numba_compiles_again(package, monkeypatch):
    package.run()
    monkeypatch.setattr("core_algos.runtime.compiler._MAKER", "a later one")
    assert package.run() == (20, 3)
    assert package.stored() == ["f", "g", "h"]


@pytest.mark.parametrize("way", ["compiled", ""])
def test_an_upgrade_under_a_running_program_spoils_neither(package, way, monkeypatch):
    monkeypatch.setattr(Kernel, "way", way)
    running = package.imported()
    package.edit("inner", "FACTOR * x", "FACTOR + x + 0")
    assert running.main() == 20
    package.forget()
    assert package.run()[0] == 12


def test_where_nothing_can_be_written(package, tmp_path):
    package.cache.touch()
    assert [package.run(), package.run()] == [(20, 3), (20, 0)]  # It is kept with the user.
    (tmp_path / "user").rename(tmp_path / "gone")
    (tmp_path / "user").touch()
    assert package.run() == (20, 3)


def test_another_process_finds_what_this_one_compiled(package):
    package.run()
    script = (
        "import upgraded; from core_algos.runtime.jit import on_compile\n"
        "with on_compile(lambda: print('compiling')): print(upgraded.main())"
    )
    paths = os.pathsep.join(sys.path)
    settings = os.environ | {"PYTHONPATH": paths, "CORE_ALGOS_KERNELS": "compiled"}
    said = subprocess.check_output([sys.executable, "-c", script], env=settings, text=True)
    assert said.split() == ["20"]
