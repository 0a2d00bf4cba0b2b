"""Small networks never wait for the compiler, and get the very answers that it would give."""

import os
import subprocess
import sys

import pandas as pd
import pytest

import kinship
from core_algos.runtime.jit import WAY, Kernel
from kinship.analyses import warming
from kinship.options.catalog import ANALYSES
from tests.shared import shared


def both_ways(monkeypatch, work):
    """Interpreted in this way, a kernel that would have to be compiled raises instead."""
    found = []
    for way in ("compiled", "interpreted"):
        monkeypatch.setattr(Kernel, "way", way)
        found.append(work())
    return found


def assert_same(one, other):
    assert one.summary == other.summary
    assert list(one.tables) == list(other.tables)
    for name in one.tables:
        pd.testing.assert_frame_equal(one.tables[name], other.tables[name], check_exact=True)


def test_the_suite_runs_compiled_kernels():
    assert Kernel.way == os.environ[WAY] != ""


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_every_analysis_agrees(monkeypatch):
    compiled, interpreted = both_ways(monkeypatch, warming.rehearse)
    assert list(compiled) == list(ANALYSES)
    for name in ANALYSES:
        assert_same(compiled[name], interpreted[name])


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize(
    ("name", "options"),
    [
        *[(name, {}) for name in ("analyze", "critical", "relinking", "people", "relatedness")],
        ("sides", {"simulations": 2}),
        ("census", {"depth": "2,1,1", "siblings": "merged"}),
        ("census", {"depth": "2", "siblings": "all", "simulations": 3}),
        ("cross", {"relations": ("agnatic", "uterine")}),
    ],
)
def test_a_real_network_agrees(monkeypatch, name, options):
    file = shared("data/kinsources/arara.paj")

    def work():
        return getattr(kinship, name)(kinship.read(file), **options)

    assert_same(*both_ways(monkeypatch, work))


def test_the_first_run_ever_does_without_numba(tmp_path):
    script = (
        "import sys, kinship.analyses.warming as w; w.rehearse(); print('numba' in sys.modules)"
    )
    settings = os.environ | {WAY: "", "NUMBA_CACHE_DIR": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", script], env=settings, capture_output=True)
    assert (done.stdout.strip(), done.stderr) == (b"False", b"")


def test_compiling_in_the_background_happens_once_and_succeeds():
    process = warming.compile_in_background()
    assert warming.compile_in_background() is process
    assert process.wait() == 0
