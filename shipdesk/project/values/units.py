"""Stored units, their US customary counterparts, and numbers as people type and read them."""

import math
import re
from enum import StrEnum

from shipdesk.project.values.numerals import LAKHS, TWO_WAYS, Numerals, users_numerals

_INCH = 25.4
_POUND_FORCE = 4.4482216152605
_KSI = 1000 * _POUND_FORCE / _INCH**2
_POUND = 0.45359237
_FOOT = 0.3048
_LONG_TON, _LONG_TON_FORCE = 2.24 * _POUND, 2.24 * _POUND_FORCE

# For each stored unit: the US unit, and how many stored units make one. Inches, kips and ksi are
# coherent, as mm, N and MPa are, so that one formula serves a calculation sheet in either system.
_US = {
    "mm": ("in", _INCH),
    "mm/year": ("in/year", _INCH),
    "mm²": ("in²", _INCH**2),
    "mm³": ("in³", _INCH**3),
    "mm⁴": ("in⁴", _INCH**4),
    "mm⁶": ("in⁶", _INCH**6),
    "cm³": ("in³", (_INCH / 10) ** 3),
    "cm⁴": ("in⁴", (_INCH / 10) ** 4),
    "m": ("ft", _FOOT),
    "m²": ("ft²", _FOOT**2),
    "m³": ("ft³", _FOOT**3),
    "m⁴": ("ft⁴", _FOOT**4),
    "m/s²": ("ft/s²", _FOOT),
    "1/m": ("1/ft", 1 / _FOOT),
    "1/km": ("1/1000 ft", 1 / _FOOT),
    "t": ("LT", _LONG_TON),
    "t/m": ("LT/ft", _LONG_TON / _FOOT),
    "t/m³": ("lb/ft³", _POUND / 1000 / _FOOT**3),
    "kN": ("LT", _LONG_TON_FORCE),
    "kNm": ("LT·ft", _LONG_TON_FORCE * _FOOT),
    "kNm/m": ("LT·ft/ft", _LONG_TON_FORCE),
    "N": ("kip", 1000 * _POUND_FORCE),
    "N·mm": ("kip·in", 1000 * _POUND_FORCE * _INCH),
    "MPa": ("ksi", _KSI),
    "MPa/mm": ("ksi/in", _KSI / _INCH),
    "kPa": ("psi", _KSI),
    "kg/m²": ("lb/ft²", _POUND / _FOOT**2),
    "kg/m³": ("lb/ft³", _POUND / _FOOT**3),
}

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([,. '’])\d{3}(\1\d{3})*((?!\1)[.,]\d*)?")
_IN_LAKHS = re.compile(rf"[+-]?{LAKHS}(\.\d*)?")
_BETWEEN_NUMBERS = re.compile(r"[;\t\r\n]|,\s")


class Units(StrEnum):
    """The system of units that the user sees. The project is always stored in the units that its keys name."""

    SI = "SI"
    US = "US"

    def name_of(self, unit: str) -> str:
        """The name of the unit that is shown for a stored unit."""
        return _US[unit][0] if self is Units.US and unit in _US else unit

    def size_of(self, unit: str) -> float:
        """The number of stored units in one shown unit."""
        return _US[unit][1] if self is Units.US and unit in _US else 1.0

    def shown(self, stored: float, unit: str) -> float:
        """A stored value, converted to the unit that is shown."""
        return stored / self.size_of(unit)

    def stored(self, shown: float, unit: str) -> float:
        """A shown value, converted to the unit that is stored."""
        # Rounding turns 0.375 in into 9.525 mm, and not 9.524999999999999.
        return shown if self.size_of(unit) == 1 else float(f"{shown * self.size_of(unit):.13g}")

    def text(self, stored: float, unit: str, digits: int = 4) -> str:
        """A stored value as text in the shown unit, with that unit's name."""
        return f"{format_number(self.shown(stored, unit), digits)} {self.name_of(unit)}".rstrip()

    def heading(self, label: str, unit: str) -> str:
        """A label with its shown unit in brackets, if it has one."""
        return f"{label} ({self.name_of(unit)})" if unit else label


def format_number(value: float, digits: int = 4) -> str:
    """A number as text, rounded to significant digits but never within its whole part, with no trailing zeros."""
    if value == 0:
        return "0"
    if not 1e-5 <= abs(value) < 1e12:
        return f"{value:.{digits}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def counted(count: float, noun: str) -> str:
    """A count with its noun, such as "1 year" or "2.5 years"."""
    number = str(count) if isinstance(count, int) else f"{count:g}"
    return f"{number} {noun}" if count == 1 else f"{number} {noun}s"


def round_step(rough: float) -> float:
    """The least round step that is no smaller than `rough`: 1, 2, 2.5 or 5 times a power of ten."""
    decade = 10.0 ** math.floor(math.log10(rough))
    return next(each * decade for each in (1, 2, 2.5, 5, 10) if each * decade >= rough * (1 - 1e-12))


def parse_number(text: str, numerals: Numerals | None = None) -> float:
    """A typed number, with either decimal mark. Raises ValueError if it is none, or could be two.

    The `numerals`, which are the user's unless given, say whether a number such as 1.125 could be two.
    """
    typed, numerals = " ".join(text.split()).replace("−", "-"), numerals or users_numerals()
    if numerals.is_doubtful(typed):
        raise ValueError(f"{numerals.doubt(typed)}; write the number as one of those")
    plain = typed.replace(",", "") if _IN_LAKHS.fullmatch(typed) else typed
    if not TWO_WAYS.fullmatch(typed) and (grouped := _GROUPED.fullmatch(typed)):
        plain = typed.replace(grouped[1], "")
    plain = plain.replace(",", ".")
    if not _NUMBER.fullmatch(plain):
        raise ValueError(f"“{typed[:40]}” is not a number" if typed else "a number is needed")
    return float(plain)


def split_numbers(text: str, numerals: Numerals) -> list[str]:
    """The text of each number in a list. Raises ValueError if a space could part numbers or thousands."""
    numbers = []
    for part in filter(None, map(str.strip, _BETWEEN_NUMBERS.split(text))):
        words = part.split()
        if len(words) == 1 or not _GROUPED.fullmatch(" ".join(words)):
            numbers += words
        # A spreadsheet puts a space that does not break between thousands.
        elif " " not in part:
            numbers.append(part)
        elif ";" in text or " 0" in part or numerals.thousands.isspace():
            raise ValueError(
                f"{part[:40]} could mean {''.join(words)[:40]} or {'; '.join(words)[:40]}; write one of those"
            )
        else:
            numbers += words
    return numbers or [text]
