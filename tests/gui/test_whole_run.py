import subprocess
import sys
from pathlib import Path

import pytest

import shipdesk
from tests.support import box, plate, project

ROOT = Path(__file__).parents[2]


@pytest.fixture
def ship(tmp_path):
    shipdesk.save(project(plates=[plate()], hull=box()), tmp_path / "ship.shipdesk")
    return tmp_path / "ship.shipdesk"


def command(ship, scene):
    return [sys.executable, "-m", "tests.gui.whole_run", ship.parent, scene]


def played(ship, scene):
    ended = subprocess.run(command(ship, scene), cwd=ROOT, capture_output=True, text=True, timeout=120, check=False)
    assert (ended.returncode, "Traceback" in ended.stderr) == (0, False), ended.stderr
    return ended.stdout


def test_changes_survive_a_kill(ship):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command(ship, "wait_to_be_killed"), cwd=ROOT, **pipes) as first:
        assert first.stdout.readline().strip() == b"kept"
        first.kill()
        first.wait()
    assert shipdesk.load(ship).plates[0].thickness_mm == 12
    played(ship, "recover")
    assert (shipdesk.load(ship).plates[0].thickness_mm, list(ship.parent.glob("recovery/*"))) == (14, [])


@pytest.mark.parametrize("scene", ["error_in_window", "error_in_worker", "error_in_check"])
def test_an_unexpected_error_is_logged_and_shown_and_the_user_can_save(ship, scene):
    message, log = played(ship, scene), ship.with_name("errors.log")
    assert "ZeroDivisionError" in message
    assert str(log) in message
    assert "whole_run.py" in log.read_text(encoding="utf-8")
    assert shipdesk.load(ship).plates[0].thickness_mm == 14


@pytest.mark.parametrize("scene", ["sizing", "sampling", "export"])
def test_closing_during_a_long_run_exits_cleanly(ship, scene):
    assert played(ship, scene).strip() == "cancelled"
    assert {path.name for path in ship.parent.iterdir()} == {"ship.shipdesk", "ShipDesk"}
