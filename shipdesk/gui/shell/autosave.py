"""Keeps a copy of unsaved changes, and offers it back after a crash."""

import logging
import time
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from shipdesk.gui.shell.files import ProjectFiles
from shipdesk.gui.shell.recovery import Copy, Origin, abandoned
from shipdesk.gui.widgets import dialogs
from shipdesk.project.errors import ProjectError
from shipdesk.project.model import Project
from shipdesk.project.storage.file import read_project

_EVERY_MS = 5_000
_REST_PER_WORK = 10

_log = logging.getLogger(__name__)


class Autosave(QObject):
    """Keeps a copy of unsaved changes in a folder, if given one. `failed` comes once for a run of failures."""

    failed = Signal(str)

    def __init__(self, files: ProjectFiles, window: QWidget, folder: Path | None) -> None:
        super().__init__(window)
        self._files, self._document, self._window, self._folder = files, files.document, window, folder
        self._copy: Copy | None = None
        self._kept: Project | None = None
        self._failing, self._rest_until = False, 0.0
        # Not a Worker: writes and removals must all happen, and in order.
        self._thread = ThreadPoolExecutor(max_workers=1, thread_name_prefix="autosave")
        self._writing: Future[None] | None = None
        self.timer = QTimer(self, interval=_EVERY_MS)
        self.timer.timeout.connect(self._keep)
        self._document.history.cleanChanged.connect(self._drop_if_saved)
        if folder:
            self.timer.start()

    def offer_recovery(self) -> None:
        """Offers each copy that a crash left. Once one is recovered, the rest wait for the next start."""
        for copy in abandoned(self._folder) if self._folder else ():
            origin = copy.origin()
            answer = dialogs.ask_to_recover(self._window, origin.name, origin.file, copy.written())
            if answer == dialogs.Button.Yes and self._recover(copy, origin):
                return
            if answer == dialogs.Button.Discard:
                copy.remove()
            copy.release()

    def close(self) -> None:
        """Stops and removes the copy, once the user has saved the changes or chosen to lose them."""
        self.timer.stop()
        self._drop()
        self._thread.shutdown()

    def _recover(self, copy: Copy, origin: Origin) -> bool:
        try:
            project = read_project(copy.path)
        except ProjectError as error:
            dialogs.complain(self._window, f"{origin.name} cannot be recovered. It stays in {copy.path}\n\n{error}")
            return False
        if not self._files.may_discard():
            return False
        self._files.restore(project, Path(origin.file) if origin.file else None, origin.fingerprint)
        self._copy, self._kept = copy, project
        return True

    def _keep(self) -> None:
        project, file = self._document.project, self._document.file
        is_busy = (self._writing and not self._writing.done()) or time.monotonic() < self._rest_until
        if self._folder is None or self._document.history.isClean() or project is self._kept or is_busy:
            return
        self._copy, self._kept = self._copy or Copy.new(self._folder), project
        origin = Origin(self._files.name, str(file) if file else None, self._files.disk.known)
        self._writing = self._thread.submit(self._write, self._copy, project, origin)

    def _write(self, copy: Copy, project: Project, origin: Origin) -> None:
        start = time.monotonic()
        try:
            copy.write(project, origin)
            self._failing = False
        except Exception as error:
            if not self._failing:
                _log.warning("Autosave failed", exc_info=True)
                self.failed.emit(f"Autosave failed, so save your work yourself. {error}")
            self._failing, self._kept = True, None
        # A project with long records must not keep the disk busy.
        self._rest_until = start + _REST_PER_WORK * (time.monotonic() - start)

    def _drop_if_saved(self, clean: bool) -> None:
        if clean:
            self._drop()

    def _drop(self) -> None:
        if self._copy:
            self._thread.submit(self._copy.remove)
        self._copy = self._kept = None
