import errno
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

import shipdesk
from shipdesk.project.storage import file
from shipdesk.project.storage.atomic import write_atomically
from tests.support import project

# Stops with part of the new file written, and waits to be killed.
STALLED_SAVE = """
import sys, shipdesk
from shipdesk.project.storage import atomic, file

def halves(pieces):
    content = b"".join(pieces)
    yield content[:-100]
    print("writing", flush=True)
    sys.stdin.read()
    yield content[-100:]

write = atomic._write
atomic._write = lambda target, pieces: write(target, halves(pieces))
shipdesk.save(shipdesk.load(sys.argv[1]).model_copy(update={"notes": "New" * 6000}), sys.argv[1])
"""


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "sheet.xlsx"
    path.write_bytes(b"old")
    return path


def refusal(old):
    with pytest.raises(OSError, match=r"Cannot write .*sheet\.xlsx") as caught:
        write_atomically(old, b"new")
    assert (old.read_bytes(), list(old.parent.iterdir())) == (b"old", [old])
    return str(caught.value)


def failing(code):
    def fail(*arguments):
        raise OSError(code, os.strerror(code))

    return fail


def test_a_full_disk(old, monkeypatch):
    monkeypatch.setattr(os, "fsync", failing(errno.ENOSPC))
    assert "the disk is full" in refusal(old)


def test_a_read_only_file_is_not_replaced(old):
    old.chmod(0o444)
    assert "the file is read-only" in refusal(old)


def test_a_read_only_folder(old, monkeypatch):
    # A mode on the folder would stop neither root nor Windows.
    real, refuse = Path.open, failing(errno.EACCES)
    monkeypatch.setattr(Path, "open", lambda path, mode="r": real(path, mode) if "r" in mode else refuse())
    assert "the folder is read-only" in refusal(old)


def test_a_workbook_that_is_open_in_excel(old, monkeypatch):
    if sys.platform != "win32":
        monkeypatch.setattr(Path, "replace", failing(errno.EACCES))
    with old.open("rb"):
        assert "open in Excel" in refusal(old)


def test_a_file_that_is_held_for_a_moment_is_saved(old, monkeypatch):
    tries = iter([failing(errno.EACCES), Path.replace])
    monkeypatch.setattr(Path, "replace", lambda draft, target: next(tries)(draft, target))
    write_atomically(old, b"new")
    assert old.read_bytes() == b"new"


def test_a_kill_during_a_save_leaves_the_old_file_and_a_draft_that_is_later_removed(tmp_path):
    path = tmp_path / "ship.shipdesk"
    shipdesk.save(project(name="Old"), path)
    before = path.read_bytes()
    command = [sys.executable, "-c", STALLED_SAVE, path]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=Path(__file__).parents[2]
    ) as saver:
        assert saver.stdout.readline().strip() == b"writing"
        saver.kill()
        saver.wait()
    (draft,) = set(tmp_path.iterdir()) - {path}
    assert path.read_bytes() == before
    assert b"NewNew" in draft.read_bytes()

    shipdesk.save(project(), path)
    assert draft.exists()
    (foreign := tmp_path / ".notes.1234abcd.tmp").touch()
    for each in (draft, foreign):
        os.utime(each, (time.time() - 3600,) * 2)
    shipdesk.save(project(), path)
    assert set(tmp_path.iterdir()) == {path, foreign}


def test_a_project_too_large_to_open_again_is_not_written(old, monkeypatch):
    monkeypatch.setattr(file, "LARGEST_FILE_MB", 0)
    with pytest.raises(OSError, match="would not open again"):
        shipdesk.save(project(), old)
    assert old.read_bytes() == b"old"
