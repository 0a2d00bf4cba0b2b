"""When a kernel is interpreted, and that giving up leaves no trace."""

import pickle
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np
import pytest

from core_algos.runtime import jit, trial
from core_algos.runtime.jit import Kernel, kernel
from core_algos.runtime.threads import map_ranges


class Room(NamedTuple):
    counts: np.ndarray


@kernel
def step(counts, at):
    counts[at] += 1


def count(room, lo, hi, times):
    for _ in range(times):
        for at in range(lo, hi):
            step(room.counts, at)
    return room.counts[lo:hi]


def narrow(target, value):
    target[0] += 1
    target[1] = value


def carry(source, target):
    for i in range(len(target)):
        target[i] = source[i]


@pytest.fixture(autouse=True)
def first_run(monkeypatch, tmp_path):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(Kernel, "way", "")
    monkeypatch.setattr(Kernel, "_spent_by_all", 0.0)
    monkeypatch.setattr(Kernel, "_numba_is_loaded", False)


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(jit, "_BEFORE_COMPILING", 0.03)
    monkeypatch.setattr(jit, "_TRIFLE", 0.03)


def is_compiled(made):
    return "compiled" in vars(made)


def test_small_work_is_interpreted_and_gives_views_of_the_real_arrays():
    made, room = kernel(count), Room(np.zeros(5, np.int32))
    part = made(room, 1, 3, times=2)
    part[0] = 9
    assert room.counts.tolist() == [0, 9, 2, 0, 0]
    assert not is_compiled(made)


def test_one_long_call_is_abandoned_without_a_trace(impatient):
    made, room = kernel(count), Room(np.zeros(2, np.int32))
    made(room, 0, 2, 10**8)
    assert room.counts.tolist() == [10**8] * 2


def test_many_short_calls_on_threads_that_share_an_array(impatient, monkeypatch):
    monkeypatch.setenv("NUMBA_NUM_THREADS", "4")
    made, room = kernel(count), Room(np.zeros(4000, np.int32))
    map_ranges(lambda lo, hi: made(room, lo, hi, 50), 4000, smallest=8)
    assert set(room.counts) == {50}
    assert is_compiled(made)


def test_large_work_is_never_interpreted(monkeypatch):
    monkeypatch.setattr(Kernel, "interpreted", lambda *_: pytest.fail("interpreted"))
    assert kernel(count)(Room(np.zeros(2 * 10**6, np.int32)), 0, 1, 1).tolist() == [1]


def test_what_python_would_do_otherwise_is_left_to_the_compiler():
    target = np.zeros(2, np.int8)
    kernel(narrow)(target, 300)
    assert target.tolist() == [1, 44]
    row = np.arange(4)
    kernel(carry)(row[:-1], row[1:])
    assert row.tolist() == [0, 0, 0, 0]


def test_only_what_the_kernel_changed_is_written_back():
    shared = np.full(2, np.nan)

    def work(own):
        shared[1] = 2  # As another thread might.
        own[0] = 1

    trial.all_or_nothing(work, (shared,), {})
    assert shared.tolist() == [1, 2]


def test_a_kernel_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(step)) is step


def test_a_windows_that_cannot_load_numba_is_told_what_to_install(monkeypatch):
    def lacking(name):
        raise FileNotFoundError(name)

    assert not jit.missing_library()
    monkeypatch.setattr(jit, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(jit, "ctypes", SimpleNamespace(WinDLL=lacking))
    assert kernel(count)(Room(np.zeros(2, np.int32)), 0, 2, 1).tolist() == [1, 1]
    with pytest.raises(OSError, match="Redistributable"):
        kernel(count)(Room(np.zeros(10**6, np.int32)), 0, 2, 1)
