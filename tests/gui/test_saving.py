import os
import shutil
import threading

import pytest

import shipdesk
from shipdesk.gui.shell import files, recovery
from shipdesk.gui.shell.window import Window
from shipdesk.gui.widgets.dialogs import Button
from tests.support import plate, project


def copies(user):
    return list((user.folder / "recovery").glob("*.shipdesk"))


def leftovers(user):
    return list((user.folder / "recovery").iterdir())


def edit_and_autosave(user):
    user.open(plates=[plate()])
    user.type("thickness_mm", "14")
    user.window.autosave.timer.start(10)
    user.qtbot.waitUntil(lambda: bool(copies(user)))


def change_on_disk(user, thickness=20):
    shipdesk.save(project(plates=[plate(thickness_mm=thickness)]), user.folder / "ship.shipdesk")


def thickness_on_disk(user):
    return shipdesk.load(user.folder / "ship.shipdesk").plates[0].thickness_mm


@pytest.fixture
def crashed(user):
    """A clean window, and what a crash leaves: a copy, and a lock that names a live process but is not held."""
    edit_and_autosave(user)
    shutil.copytree(user.folder / "recovery", user.folder / "left")
    user.answer = Button.Discard
    user.press("Ctrl+N")
    user.qtbot.waitUntil(lambda: not leftovers(user))
    shutil.copytree(user.folder / "left", user.folder / "recovery", dirs_exist_ok=True)
    user.messages.clear()
    return user


def test_the_copy_follows_the_edits_and_is_written_off_the_windows_thread(user, monkeypatch):
    threads, write = set(), recovery.write_project
    monkeypatch.setattr(recovery, "write_project", lambda *given: (threads.add(threading.get_ident()), write(*given)))
    edit_and_autosave(user)
    user.type("thickness_mm", "15")
    user.qtbot.waitUntil(lambda: shipdesk.load(copies(user)[0]) == user.project, timeout=30_000)
    assert (len(threads - {threading.get_ident()}), len(threads), thickness_on_disk(user)) == (1, 1, 12)


@pytest.mark.parametrize("keys", ["Ctrl+S", "Ctrl+Z", "Ctrl+N", "Ctrl+Q"])
def test_the_copy_goes_once_the_changes_are_saved_undone_or_discarded(user, keys):
    edit_and_autosave(user)
    user.answer = Button.Discard
    user.press(keys)
    user.qtbot.waitUntil(lambda: not leftovers(user))


def test_another_window_leaves_a_live_copy_alone(user):
    edit_and_autosave(user)
    user.answer, other = Button.Discard, Window(user.folder / "recovery")
    other.autosave.offer_recovery()
    other.close()
    other.deleteLater()
    assert (user.messages, len(copies(user))) == ([], 1)


def test_recovery_can_be_put_off_and_is_kept_until_saved(crashed):
    user = crashed
    user.answer = Button.Cancel
    user.window.autosave.offer_recovery()
    assert user.project.plates == ()
    user.answer = Button.Yes
    user.window.autosave.offer_recovery()
    assert (user.project.plates[0].thickness_mm, user.window.isWindowModified()) == (14, True)
    assert (len(copies(user)), thickness_on_disk(user)) == (1, 12)
    user.press("Ctrl+S")
    assert (len(user.messages), thickness_on_disk(user)) == (2, 14)
    user.qtbot.waitUntil(lambda: not leftovers(user))


@pytest.mark.parametrize(("answer", "kept"), [(Button.Cancel, 1), (Button.Discard, 0)])
def test_only_discarding_removes_a_copy_that_was_not_recovered(crashed, answer, kept):
    crashed.answer = answer
    crashed.window.autosave.offer_recovery()
    assert crashed.window.close()
    assert len(copies(crashed)) == kept


def test_a_damaged_copy_is_named_and_kept(crashed):
    copies(crashed)[0].write_text("{")
    crashed.answer = Button.Yes
    crashed.window.autosave.offer_recovery()
    assert str(copies(crashed)[0]) in crashed.messages[-1]


def test_recovered_changes_do_not_silently_replace_a_newer_file(crashed):
    change_on_disk(crashed)
    crashed.answer = Button.Yes
    crashed.window.autosave.offer_recovery()
    crashed.answer = Button.Cancel
    crashed.press("Ctrl+S")
    assert (crashed.window.files.notice.isVisible(), thickness_on_disk(crashed)) == (True, 20)


def test_a_failed_autosave_is_told_and_tried_again(user):
    (user.folder / "recovery").touch()
    user.open(plates=[plate()])
    user.type("thickness_mm", "14")
    user.window.autosave.timer.start(10)
    user.qtbot.waitUntil(user.window.trouble.isVisible)
    assert "Autosave failed" in user.window.trouble.label.text()
    (user.folder / "recovery").unlink()
    user.qtbot.waitUntil(lambda: bool(copies(user)), timeout=30_000)


def test_each_change_on_disk_is_noticed_and_reloading_asks_before_losing_edits(user):
    user.open(plates=[plate()])
    notice = user.window.files.notice
    change_on_disk(user)
    user.qtbot.waitUntil(notice.isVisible)
    user.click("Reload")
    assert (user.project.plates[0].thickness_mm, notice.isVisible(), user.messages) == (20, False, [])
    user.type("thickness_mm", "14")
    change_on_disk(user, 21)
    user.qtbot.waitUntil(notice.isVisible)
    for user.answer, thickness in ((Button.Cancel, 14), (Button.Discard, 21)):
        user.click("Reload")
        assert user.project.plates[0].thickness_mm == thickness


def test_its_own_save_or_a_touch_is_no_change(user):
    user.open(plates=[plate()])
    user.type("thickness_mm", "14")
    user.press("Ctrl+S")
    os.utime(user.chosen_file, (1e9, 1e9))
    user.window.files.disk.look()
    user.press("Ctrl+S")
    assert (user.window.files.notice.isVisible(), user.messages) == (False, [])


@pytest.mark.parametrize(("answer", "on_disk"), [(Button.Cancel, 20), (Button.Save, 20), (Button.Yes, 12)])
def test_saving_over_a_change_on_disk_asks_first(user, answer, on_disk):
    user.open(plates=[plate()])
    change_on_disk(user)
    user.answer, user.chosen_file = answer, user.folder / "mine.shipdesk"
    user.press("Ctrl+S")
    assert (thickness_on_disk(user), user.chosen_file.exists()) == (on_disk, answer == Button.Save)


def test_a_project_whose_file_is_deleted_counts_as_unsaved(user):
    user.open(plates=[plate()])
    user.chosen_file.unlink()
    user.qtbot.waitUntil(user.window.files.notice.isVisible)
    assert not user.window.close()
    user.press("Ctrl+S")
    assert (thickness_on_disk(user), user.window.files.notice.isVisible()) == (12, False)


def test_an_error_while_saving_on_close_leaves_the_window_open(user, monkeypatch):
    edit_and_autosave(user)
    monkeypatch.setattr(files, "write_project", lambda *given: 1 / 0)
    user.answer = Button.Save
    with pytest.raises(ZeroDivisionError):
        user.window.close()
    assert (user.window.isVisible(), len(copies(user))) == (True, 1)
