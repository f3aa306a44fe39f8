"""ShipDesk's numbers as the page prints them. A page is a list of pieces: fixed text, and these figures."""

import math
import re
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from tests.validation.comparison import EXACT

NUMBER = re.compile(r"[+−]?\d+(\.\d+)?(e-\d+)?")
MOST_DECIMALS = 6


class Figure(NamedTuple):
    text: str
    drift: float = 0.0

    def __str__(self):
        return self.text

    def matches(self, other):
        """To the last digit, which rounding may tip either way, and the drift."""
        own, theirs = (Decimal(each.replace("−", "-")) for each in (self.text, other))
        return abs(own - theirs) <= Decimal(1).scaleb(own.as_tuple().exponent) + Decimal(self.drift)


def figure(value, form, drift=0.0):
    if not math.isfinite(value):
        return "none"
    return Figure(re.sub("^-", "−", format(value, form)).replace("e-0", "e-"), drift)


def decimals(case):
    """One more than was published, to show which way it was rounded."""
    published = len(case.reference.partition(".")[2])
    return published if case.tolerance == EXACT else min(published + 1, MOST_DECIMALS)


def found(case, places=None):
    if case.is_verdict:
        return case.found
    form = ".2e" if "e" in case.reference else f"z.{decimals(case) if places is None else places}f"
    return figure(case.found, form, case.drift)


def percentage(case, places=2):
    return figure(100 * case.relative_difference, f"+z.{places}f", 100 * case.drift / abs(float(case.reference)))


def difference(case):
    """In the terms of its tolerance."""
    if case.is_verdict:
        return ""
    if case.tolerance is None or case.tolerance.relative:
        return [percentage(case, 1 if case.sampled else 2), " %"]
    if case.tolerance == EXACT and not case.difference:
        return "0"
    return figure(case.difference, f"+z.{decimals(case)}f", case.drift)


def worst(cases, *, relative, places):
    """Without its sign, which would flip wherever two cases are nearly as bad."""
    numbers = [case for case in cases if not case.is_verdict]
    scales = np.array([100 / abs(float(case.reference)) if relative else 1 for case in numbers])
    size, drift = (np.max(scales * each) for each in np.abs([[c.difference, c.drift] for c in numbers]).T)
    return [figure(size, f".{places}f", drift), " %" if relative else ""]


def first_mismatch(pieces, text):
    """Where the text stops being what the pieces would print on any platform; None if it never does."""
    position = 0
    for piece in pieces:
        if isinstance(piece, Figure):
            number = NUMBER.match(text, position)
            if not number or not piece.matches(number[0]):
                return position
            position = number.end()
        else:
            for line in piece.splitlines(keepends=True):
                if not text.startswith(line, position):
                    return position
                position += len(line)
    return None if position == len(text) else position
