"""Collects garbage in the window's thread, and at times when it will not be felt."""

import gc

from PySide6.QtCore import QTimer

_EVERY_MS = 100
_FEW_OBJECTS = 2000
_QUIET_TICKS = 300


class Collector:
    """Collects garbage in the window's thread only, since destroying a Qt object in a worker can crash.

    Young objects are collected often, and so briefly. Old ones, of which a large project has enough to stall the
    window, wait until it has been idle for half a minute.
    """

    def __init__(self) -> None:
        gc.disable()
        self._quiet = _QUIET_TICKS
        self.timer = QTimer(interval=_EVERY_MS)
        self.timer.timeout.connect(self._collect)
        self.timer.start()

    def _collect(self) -> None:
        self._quiet += 1
        if gc.get_count()[0] > _FEW_OBJECTS:
            self._quiet = 0
            gc.collect(1)
        elif self._quiet == _QUIET_TICKS:
            gc.collect()
