"""How long work reports its progress, and is stopped."""

from collections.abc import Callable

Progress = Callable[[float], None]
"""Called now and then with the fraction done. It stops the work by raising Cancelled."""


class Cancelled(BaseException):
    """Raised to stop work. It is no Exception, so that no handler mistakes it for an error."""


class Stopped(Cancelled):
    """Raised to end a search with the best answer so far. Work that has no such answer is simply cancelled."""


def unwatched(fraction: float) -> None:
    """Ignores progress, for work that nobody is watching."""


def portion(progress: Progress, index: int, count: int) -> Progress:
    """The progress of one of several equal parts."""
    return lambda fraction: progress((index + fraction) / count)
