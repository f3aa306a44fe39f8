"""How the user's spreadsheet writes numbers, and which numbers could be read in two ways."""

import re
from collections.abc import Callable
from typing import NamedTuple

TWO_WAYS = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
"""A number such as 425.000, whose one mark could be the decimal or stand between thousands."""
LAKHS = r"[1-9]\d?(?:,\d\d)+,\d{3}"
"""A whole number grouped as in India, such as 4,25,000."""

_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_SPARE_ZERO = re.compile(r"(?<![\d.])([1-9]\d{0,2}\.\d{3})0(?!\d)")


class Numerals(NamedTuple):
    """A locale's decimal mark, its mark between thousands, and the separator of its CSV files."""

    decimal: str
    thousands: str
    separator: str

    @property
    def is_known(self) -> bool:
        """Whether these come from a locale, and so count as evidence of what a number means."""
        return self != NO_LOCALE

    def is_doubtful(self, number: str) -> bool:
        """Whether a typed number could be read in two ways. The locale's own decimal mark leaves no doubt."""
        return bool(TWO_WAYS.fullmatch(number)) and self.decimal not in number

    def beyond_doubt(self, number: str) -> str:
        """A number that has a decimal point, with a zero added if it would be doubtful, as 1.125 is in Germany."""
        return f"{number}0" if self.is_doubtful(number) else number

    def writes(self, text: str) -> bool:
        """Whether the text is one number as the locale's spreadsheet could show it."""
        gap = "[ \u00a0\u202f]" if self.thousands.isspace() else re.escape(self.thousands)
        lakhs = f"|{LAKHS}" if self.thousands == "," else ""
        whole = rf"\d+|[1-9]\d{{0,2}}({gap}\d{{3}})+{lakhs}"
        return bool(re.fullmatch(rf"[-+−]?({whole})([{self.decimal}]\d+)?([eE][-+]?\d+)?", text.strip()))

    def for_spreadsheet(self, shown: str) -> str:
        """Numbers that the window shows, with the locale's decimal mark and without any zero from `beyond_doubt`."""
        return shown if self.decimal == "." else _POINT.sub(self.decimal, _SPARE_ZERO.sub(r"\1", shown))

    def readings(self, number: str) -> tuple[str, str]:
        """The two meanings of a number such as 425.000, larger first: 425000 and 425."""
        whole, rest = re.split("[.,]", number)
        return whole + rest, f"{whole}{self.decimal}{rest}".rstrip("0").rstrip(self.decimal)

    def doubt(self, number: str) -> str:
        """A clause that gives both meanings of a number such as 425.000."""
        return "{} could mean {} or {}".format(number, *self.readings(number))


NO_LOCALE = Numerals(".", "", ",")
"""The numerals of the command line, which gives the same answer on every machine."""

_locale: Callable[[], Numerals] = lambda: NO_LOCALE  # noqa: E731


def follow_locale(source: Callable[[], Numerals]) -> None:
    """Sets where `users_numerals` gets its answer. Only the window knows the user's locale."""
    global _locale
    _locale = source


def users_numerals() -> Numerals:
    """The numerals in which the user types, copies and pastes. Without a window they are `NO_LOCALE`."""
    return _locale()
