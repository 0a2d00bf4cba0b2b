"""All files change or none does: through failures, kills, and runs side by side."""

import errno
import itertools
import os
import subprocess
import sys
import time

import pytest

from kinship.base import drafts
from kinship.base.problems import DataError
from kinship.base.swap import clear_dead_drafts
from kinship.base.whole_files import write_file, write_files, write_folder
from tests.shared import ROOT

OLD = {"key.csv": "old", "out/a.csv": "old", "out/gone.csv": "old", "out/mark.csv": "old"}
NEW = {"key.csv": "new", "out/a.csv": "new", "out/b.csv": "new", "out/mark.csv": "new"}
# It dies, with no chance to tidy up, just before its n-th change to the disk.
DYING = """
import os, sys
from pathlib import Path
from kinship.base.whole_files import write_files
top, left = Path(sys.argv[1]), int(sys.argv[2])
def count(change):
    def counted(*arguments, **options):
        global left
        if not (left := left - 1):
            os._exit(9)
        return change(*arguments, **options)
    return counted
os.replace, os.unlink, os.fsync = map(count, (os.replace, os.unlink, os.fsync))
names = "key.csv", "out/gone.csv", "out/a.csv", "out/b.csv", "out/mark.csv"
files = {top / name: None if "gone" in name else lambda s: s.write(b"new") for name in names}
write_files(files, ours=lambda path: True, folder=top / "out")
"""
WAITING = """
import sys
from pathlib import Path
from kinship.base.whole_files import write_folder
def fill(stream):
    stream.write(b"slow")
    print(flush=True)
    sys.stdin.readline()
write_folder(Path(sys.argv[1]), {"slow.csv": fill})
"""


def lay(top, files):
    top.mkdir(exist_ok=True)
    for name, text in files.items():
        (top / name).parent.mkdir(exist_ok=True)
        (top / name).write_text(text)
    return top


def seen(top):
    files = {path.relative_to(top).as_posix(): path for path in top.rglob("*") if path.is_file()}
    return {name: path.read_text() for name, path in files.items() if ".kinship-" not in name}


def hidden(top):
    return list(top.rglob(".kinship-*"))


def new(stream):
    stream.write(b"new")


def replace_all(top):
    files = {top / "out/gone.csv": None} | {top / name: new for name in NEW}
    write_files(files, ours=lambda path: True, folder=top / "out")


def die(top, step):
    return subprocess.run([sys.executable, "-c", DYING, top, str(step)], cwd=ROOT).returncode


@pytest.mark.parametrize("before", [OLD, {}])
@pytest.mark.parametrize("fault", [PermissionError(errno.EACCES, "In use"), KeyboardInterrupt()])
def test_whichever_move_fails_nothing_changes(before, fault, tmp_path, monkeypatch):
    monkeypatch.setattr("kinship.base.swap._PAUSES", ())
    lay(tmp_path, before)
    replace = os.replace
    for failing in range(8 if before else 2):
        calls = itertools.count()

        def move(source, target, calls=calls, failing=failing):
            if next(calls) == failing:
                raise fault
            replace(source, target)

        monkeypatch.setattr(os, "replace", move)
        with pytest.raises((DataError, KeyboardInterrupt)):
            replace_all(tmp_path)
        assert (seen(tmp_path), hidden(tmp_path)) == (before, [])
    monkeypatch.setattr(os, "replace", replace)
    replace_all(tmp_path)
    assert (seen(tmp_path), hidden(tmp_path)) == (NEW, [])


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows holds a file that is open")
@pytest.mark.parametrize("name", OLD)
def test_a_file_that_is_open_stops_them_all(name, tmp_path):
    with (lay(tmp_path, OLD) / name).open(), pytest.raises(DataError, match="Close it") as raised:
        replace_all(tmp_path)
    assert raised.value.problems[0].file == str((tmp_path / name).resolve())
    assert (seen(tmp_path), hidden(tmp_path)) == (OLD, [])


def test_what_cannot_go_back_at_once_is_kept_for_the_next_run(tmp_path, monkeypatch):
    lay(tmp_path, OLD)
    replace, calls = os.replace, itertools.count()

    def move(source, target):
        if next(calls) > 4:
            raise OSError(errno.EIO, "Input/output error")
        replace(source, target)

    with monkeypatch.context() as patch, pytest.raises(DataError, match="next run puts them back"):
        patch.setattr(os, "replace", move)
        replace_all(tmp_path)
    clear_dead_drafts(tmp_path / "out")
    assert (seen(tmp_path), hidden(tmp_path)) == (OLD, [])


def test_wherever_a_run_dies_the_next_finds_all_old_or_all_new(tmp_path):
    ends = []
    for step in itertools.count(1):
        top = lay(tmp_path / str(step), OLD)
        if not die(top, step):
            break
        assert len(set(seen(top).values())) <= 1
        clear_dead_drafts([top, top / "out"][step % 2])
        assert seen(top) in (OLD, NEW)
        ends.append(seen(top) == NEW)
        replace_all(top)
        assert (seen(top), hidden(top)) == (NEW, [])
    assert ends == sorted(ends) and ends.count(False) >= 14 and ends[-1]


def test_undoing_spares_what_the_user_has_done_since(tmp_path):
    assert die(lay(tmp_path, OLD), 13)
    assert seen(tmp_path) == {"key.csv": "new", "out/a.csv": "new"}
    (tmp_path / "out/a.csv").write_text("my own")
    clear_dead_drafts(tmp_path)
    assert seen(tmp_path) == OLD | {"out/a.csv": "my own", "out/a.csv.earlier": "old"}


@pytest.mark.parametrize("killed", [False, True])
def test_a_dead_runs_draft_is_cleared_and_a_live_ones_never(killed, tmp_path):
    command = [sys.executable, "-c", WAITING, tmp_path / "out"]
    with subprocess.Popen(command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as run:
        run.stdout.readline()
        [draft] = hidden(tmp_path)
        for path in [draft, *draft.rglob("*")] if sys.platform != "win32" else ():
            os.utime(path, (0, 0))
        write_folder(tmp_path / "out", {"a.csv": new})
        assert hidden(tmp_path) == [draft]
        if killed:
            run.kill()
    write_file(tmp_path / "b.csv", new)
    slow = {} if killed else {"out/slow.csv": "slow"}
    assert (seen(tmp_path), hidden(tmp_path)) == ({"out/a.csv": "new", "b.csv": "new", **slow}, [])


def test_a_draft_with_no_lock_to_ask_is_cleared_after_a_day(tmp_path, monkeypatch):
    early, other = (tmp_path / f".kinship-{sign * 12}.partial" for sign in "ab")
    lay(tmp_path, {early.name: "", f"{other.name}/lock": "elsewhere", ".kinship-my.partial": ""})
    with drafts.new_draft(tmp_path) as own:
        clear_dead_drafts(tmp_path)
        assert len(hidden(tmp_path)) == 4
        tomorrow = time.time() + 25 * 3600
        monkeypatch.setattr(time, "time", lambda: tomorrow)
        clear_dead_drafts(tmp_path)
        assert set(hidden(tmp_path)) == {own, tmp_path / ".kinship-my.partial"}


def test_a_file_that_the_user_saves_meanwhile_is_not_replaced(tmp_path):
    with pytest.raises(DataError, match="may hold your work"):
        write_folder(tmp_path, {"a.csv": lambda _: (tmp_path / "a.csv").write_text("my own")})
    assert (seen(tmp_path), hidden(tmp_path)) == ({"a.csv": "my own"}, [])


def test_a_path_that_is_too_long_is_called_so(tmp_path, monkeypatch):
    with pytest.raises(DataError, match="too long"):
        write_file(tmp_path / ("n" * 300), new)

    def as_windows(source, target):
        raise FileNotFoundError(errno.ENOENT, "The path was not found", source, None, target)

    monkeypatch.setattr("kinship.base.whole_files._LONGEST_PATH", len(str(tmp_path)) + 20)
    monkeypatch.setattr(os, "replace", as_windows)
    with pytest.raises(DataError, match="too long"):
        write_file(tmp_path / ("n" * 30), new)
    assert not list(tmp_path.iterdir())


def test_no_files_are_nothing_to_do(tmp_path):
    write_files({})
    write_folder(tmp_path, {})
    assert not list(tmp_path.iterdir())
