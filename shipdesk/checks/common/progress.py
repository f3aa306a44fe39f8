"""How long work reports its progress, and is stopped."""

from collections.abc import Callable

Progress = Callable[[float], None]
"""Called now and then with the fraction done. It stops the work by raising Cancelled."""


class Cancelled(BaseException):
    """Not an Exception, so that no handler of errors mistakes it for one."""


def unwatched(fraction: float) -> None:
    """The progress of work that nobody is waiting on."""


def portion(progress: Progress, index: int, count: int) -> Progress:
    """The progress of one of several equal parts."""
    return lambda fraction: progress((index + fraction) / count)
