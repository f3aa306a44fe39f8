"""Still-water, wave and dynamic load effects, combined into one."""

from typing import Literal

import numpy as np

from shipdesk.working import Number, equation

Sense = Literal["sagging", "hogging"]

_WHIPPING_CONSTANT = {"sagging": 21200, "hogging": 53080}
METRES_PER_FOOT = 0.3048
PUBLISHED_LENGTHS_M = (300 * METRES_PER_FOOT, 1000 * METRES_PER_FOOT)


def limit_state_one(stillwater: Number, combined: Number, k_wd: Number) -> Number:
    """Wave and dynamic effects are known only together."""
    return stillwater + k_wd * combined


def limit_state_two(stillwater: Number, wave: Number, dynamic: Number, k_w: Number, k_d: Number) -> Number:
    """Wave and dynamic effects are known apart, and do not peak together."""
    return stillwater + k_w * (wave + k_d * dynamic)


@equation("kD", "Correlation of whipping with the wave peak", source="Ayyub and Assakkaf; errata", si_only=True)
def whipping_correlation(length_m: Number, sense: Sense) -> Number:
    feet = length_m / METRES_PER_FOOT
    return np.exp(-_WHIPPING_CONSTANT[sense] / ((158 * feet**-0.2 + 14.2 * feet**0.3) * feet))
