"""The quick parts of packaging. `packaging/run.py wheel` and `bundle` try the real installations."""

import os
import runpy
import shutil
import struct
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtGui import QImage

ROOT = Path(__file__).resolve().parents[1]
CONTENTS = runpy.run_path(str(ROOT / "packaging" / "contents.py"))
ICON = ROOT / "resources" / "icon.svg"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="the install script is for Linux")


def test_the_bundle_takes_every_module_but_the_one_that_runs_on_import():
    modules = CONTENTS["modules"](ROOT / "shipdesk")
    assert {"shipdesk", "shipdesk.gui", "shipdesk.checks.sizing.sections.model"} <= set(modules)
    assert not [each for each in modules if "__" in each]


def test_the_windows_icon_holds_the_drawing_at_each_size():
    icon = CONTENTS["ico"](ICON)
    assert struct.unpack_from("<3H", icon) == (0, 1, len(CONTENTS["ICON_SIZES"]))
    for index, size in enumerate(CONTENTS["ICON_SIZES"]):
        width, *_, length, offset = struct.unpack_from("<4B2H2I", icon, 6 + 16 * index)
        image = QImage.fromData(icon[offset : offset + length])
        assert image.width() == (width or 256) == size
        assert image.pixelColor(size // 2, size // 16).name() == "#1f4e79"  # the fill in icon.svg


@pytest.fixture
def bundle(tmp_path):
    folder = shutil.copytree(ROOT / "packaging" / "linux", tmp_path / "ShipDesk")
    shutil.copy(ICON, folder / "shipdesk.svg")
    for name in ("ShipDesk", "shipdesk-cli"):
        (folder / name).touch(mode=0o755)
    return folder


def install(bundle, home, *arguments):
    environment = os.environ | {"HOME": str(home), "XDG_DATA_HOME": str(home / "data")}
    return subprocess.run([bundle / "install.sh", *arguments], env=environment, capture_output=True).returncode


@on_linux
def test_the_script_installs_replaces_and_removes(bundle, tmp_path):
    home = tmp_path / "my home"
    target, link = home / ".local/lib/shipdesk", home / ".local/bin/shipdesk"
    assert install(bundle, home) == 0
    assert f'Exec="{target}/ShipDesk" %f' in (home / "data/applications/shipdesk.desktop").read_text().splitlines()
    assert link.readlink() == target / "shipdesk-cli"

    (target / "outdated").touch()
    assert install(bundle, home) == 0
    assert not (target / "outdated").exists()
    assert install(target, home) == 0
    assert link.exists()

    assert install(target, home, "--remove") == 0
    assert not list(home.rglob("*shipdesk*"))


@on_linux
def test_the_script_leaves_the_command_that_pip_installed(bundle, tmp_path):
    command = tmp_path / ".local/bin/shipdesk"
    command.parent.mkdir(parents=True)
    command.write_text("from pip")
    assert install(bundle, tmp_path) == install(bundle, tmp_path, "--remove") == 0
    assert command.read_text() == "from pip"


@on_linux
def test_the_script_refuses_an_unknown_option_and_an_unbuilt_bundle(bundle, tmp_path):
    assert install(bundle, tmp_path, "--help") == install(ROOT / "packaging" / "linux", tmp_path) == 2
    assert not (tmp_path / ".local").exists()
