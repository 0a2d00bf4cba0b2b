import ctypes

import pytest

from core_algos.runtime import memory as _memory
from core_algos.runtime.memory import TooLargeError, available_memory, require_memory

MEMINFO = {"proc/meminfo": "MemTotal:  9000 kB\nMemAvailable:    8000 kB\n"}


def test_refusal_states_the_size_and_the_alternative():
    assert available_memory() > 20e6
    require_memory(20e6, "The table", "Ask for less.")
    with pytest.raises(TooLargeError, match=r"The table would need 900\.0 TB.*Ask for less\."):
        require_memory(9e14, "The table", "Ask for less.")


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({}, 8000 * 1024),
        (
            {
                "proc/self/cgroup": "0::/a/b\n",
                "sys/fs/cgroup/a/b/memory.max": "max\n",
                "sys/fs/cgroup/a/memory.max": "5000\n",
                "sys/fs/cgroup/a/memory.current": "3000\n",
                "sys/fs/cgroup/a/memory.stat": "anon 7\ninactive_file 100\n",
            },
            2100,
        ),
        (
            {
                "proc/self/cgroup": "3:cpu:/\n2:memory:/docker/1f\n",
                "sys/fs/cgroup/memory/memory.limit_in_bytes": "900\n",
                "sys/fs/cgroup/memory/memory.usage_in_bytes": "200\n",
            },
            700,
        ),
    ],
)
def test_linux_takes_the_tightest_limit(tmp_path, files, expected):
    for name, text in (MEMINFO | files).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert _memory._linux_available(tmp_path) == expected


def test_macos_counts_the_pages_that_can_be_reclaimed():
    listing = (
        "Mach Virtual Memory Statistics: (page size of 16384 bytes)\n"
        "Pages free:     10.\nPages active:   500.\nPages inactive:  20.\nPages speculative: 3.\n"
    )
    assert _memory._macos_available(listing) == 33 * 16384


def test_the_windows_record_has_the_size_that_the_system_checks():
    assert ctypes.sizeof(_memory._MemoryStatus) == 64
