"""What a page works out from the results, in the background."""

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, Signal

from shipdesk.checks.common.progress import Progress
from shipdesk.gui.state.worker import Worker

T = TypeVar("T")


class Derived(QObject, Generic[T]):
    """A value, kept for as long as its source stays the same. While there is none, `status` says why."""

    arrived = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.worker, self.status = Worker(self), ""
        self.value: T | None = None
        self._source: object = None

    def follow(self, source: object, job: Callable[[Progress], T] | None) -> T | None:
        """The value so far. If the source is new, the value is dropped and the job, if there is one, is started."""
        if source is not self._source and source != self._source:
            self._source = source
            self.start(job)
        return self.value

    def start(self, job: Callable[[Progress], T] | None) -> None:
        """Drops the value, and starts the job if there is one."""
        self.value, self.status = None, "Working…" if job else ""
        if job:
            self.worker.start(job, self._take, lambda error: self._take(None, f"It could not be worked out: {error}."))
        else:
            self.worker.cancel()

    def cancel(self) -> None:
        """Stops the job and drops the value. The next `follow` starts again."""
        self._source = None
        self.start(None)

    def _take(self, value: T | None, status: str = "") -> None:
        self.value, self.status = value, status
        self.arrived.emit()
