"""The pressure of each kind of design wave on the wetted hull, after CSR 4/5 [1.3].

Each is in kPa, for case 1, before the heading factor, and positive where it adds to the static head.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from shipdesk.loads.rules import GRAVITY
from shipdesk.rules.iacs.motions import LoadingCondition, radians
from shipdesk.rules.iacs.waves import WaveCase, WaveKind
from shipdesk.working import Number, step
from shipdesk.working.polyline import polyline

CLAUSE = "CSR 4/5 [1.3]"

_AMPLITUDE, _PHASE, _GIRTH = "Amplitude along the length", "Phase along the length", "Distribution round the girth"


class WettedPoint(NamedTuple):
    """A point at or below the waterline, as the wave formulas take it.

    `out` is its distance from the centreline over B/2, `up` its height over the draught, and `to_weather` its
    distance in m towards the weather side. `tag` ends its symbols, so that one derivation can hold two points.
    """

    out: Number
    up: Number
    to_weather: Number
    tag: str

    def named(self, value: Number, symbol: str, description: str) -> Number:
        """A factor at this point, as a line of the working."""
        return step(value, symbol + self.tag, description, "", CLAUSE)


def wave_pressure(case: WaveCase, point: WettedPoint) -> Number:
    """The wave's pressure at a point in kPa, as in case 1 and before the heading factor."""
    kind = case.wave.kind
    pressure = _FORMULAS[kind](case.condition, point)
    return step(pressure, "PW" + point.tag, f"Wave pressure of {kind}, in case 1", "kPa", CLAUSE, si_only=True)


def _height(condition: LoadingCondition, wavelength: Number) -> Number:
    """The factor for the wave's height, which all the formulas share."""
    ship = condition.ship
    wavelength = step(wavelength, "λw", "Length of the design wave", "m", CLAUSE, si_only=True)
    root = np.sqrt((np.maximum(ship.length, 110) + wavelength - 125) / ship.length)
    return step(condition.severity * ship.wave_coefficient * root, "Hw", "Wave height factor", "", CLAUSE, si_only=True)


def _nonlinearity(condition: LoadingCondition, aft: float, middle: float, fore: float) -> Number:
    factor = polyline(condition.ship.station, (0, aft), (0.3, middle), (0.7, middle), (1, fore))
    return step(factor, "fnl", "Factor for non-linear effects", "", CLAUSE)


def _head_sea(condition: LoadingCondition, point: WettedPoint, scale: float, stern: Number, crest: Number) -> Number:
    """HSM or HSA, which differ in their scale, their phase at the stern and the place where the phase reaches 1."""
    ship, u, f, b = condition.ship, condition.ship.station, condition.draught_ratio, point.out
    root = np.sqrt(b)
    aft = (0.5 + f) * (3 - 2 * root - 20 * u / 9 * (7 - 6 * root)) + 2 * (1 - f) / 3
    fore = 1 + (u - 0.7) * (40 * f / 3 - 5 + 2 * (1 - b) * (18 / ship.block * f * (u - 0.7) - 0.25 * (2 - f)))
    aft = point.named(aft, "kaA", "Amplitude, if aft of 0.15 L")
    fore = point.named(fore, "kaF", "Amplitude, if forward of 0.7 L")
    amplitude = point.named(np.where(u < 0.15, aft, np.where(u > 0.7, fore, 1.0)), "ka", _AMPLITUDE)
    places = 0, 0.3 - 0.1 * f, crest, 0.8 - 0.2 * f, 0.9 - 0.2 * f, 1
    phases = point.named(stern, "kp0", "Phase at the aft end"), -1, 1, 1, -1, -1
    phase = point.named(polyline(u, *zip(places, phases, strict=True)), "kp", _PHASE)
    nonlinearity = _nonlinearity(condition, *((0.85, 0.95, 0.8) if condition.exchange else (0.7, 0.9, 0.6)))
    heading = step(scale * (1.21 - 0.66 * f), "fh", "Factor for the draught in head seas", "", CLAUSE)
    height = _height(condition, 0.6 * (1 + f) * ship.length)
    return -nonlinearity * heading * height * amplitude * phase * point.named(point.up + b + 1, "fyz", _GIRTH)


def _hsm(condition: LoadingCondition, point: WettedPoint) -> Number:
    f = condition.draught_ratio
    return _head_sea(condition, point, 3.0, -0.25 * f * (1 + point.out), 0.35 - 0.1 * f)


def _hsa(condition: LoadingCondition, point: WettedPoint) -> Number:
    f = condition.draught_ratio
    return _head_sea(condition, point, 2.4, 1.5 - f - 0.5 * point.out, 0.5 - 0.2 * f)


def _fsm(condition: LoadingCondition, point: WettedPoint) -> Number:
    u, f, b = condition.ship.station, condition.draught_ratio, point.out
    ends = (3.75 - 2 * f) * np.maximum(1 - 5 * u, 0) + 20 * np.maximum(u - 0.9, 0)
    amplitude = point.named(1 + (1 - b) * ends, "ka", _AMPLITUDE)
    end = point.named(-0.75 - 0.25 * b, "kp0", "Phase at both ends")
    phase = polyline(u, (0, end), (0.35 - 0.1 * f, -1), (0.5 - 0.2 * f, 1), (0.75, 1), (0.8, -1), (1, end))
    phase, girth = point.named(phase, "kp", _PHASE), point.named(point.up + b + 1, "fyz", _GIRTH)
    height = _height(condition, 0.6 * (1 + 2 * f / 3) * condition.ship.length)
    return -2.6 * ((0.95 if condition.exchange else 0.9) * height) * amplitude * phase * girth


def _bsr(condition: LoadingCondition, point: WettedPoint) -> Number:
    height = _height(condition, GRAVITY * condition.roll_period**2 / 2 / np.pi)
    return 10 * np.sin(radians(condition.roll_angle)) * point.to_weather + 0.88 * height * (point.out + 1)


def _bsp(condition: LoadingCondition, point: WettedPoint) -> Number:
    b, h = point.out, point.up
    girth = np.where(point.to_weather >= 0, 2 * h + 2.5 * b + 0.5, 2 * h / 3 + 0.5 * b + 0.5)
    height = _height(condition, 0.2 * (1 + 2 * condition.draught_ratio) * condition.ship.length)
    return 4.5 * _nonlinearity(condition, 0.6, 0.8, 0.6) * height * point.named(girth, "fyz", _GIRTH)


def _ost(condition: LoadingCondition, point: WettedPoint) -> Number:
    u, f, b, h = condition.ship.station, condition.draught_ratio, point.out, point.up
    on_weather_side = point.to_weather >= 0

    def by_side(weather: Number, lee: Number, symbol: str, description: str) -> Number:
        weather = point.named(weather, symbol + "W", description + ", weather side")
        lee = point.named(lee, symbol + "L", description + ", lee side")
        return point.named(np.where(on_weather_side, weather, lee), symbol, description)

    aft = step(np.maximum(1 - 5 * u, 0), "fA", "Nearness to the aft end", "", CLAUSE)
    fore = step(np.maximum(5 * u - 4, 0), "fF", "Nearness to the fore end", "", CLAUSE)
    lee = 1 + (3.5 - (4 * f - 0.5) * b) * aft + 4 * (1 - f) * fore * b
    amplitude = by_side(1 + 3.5 * aft * (1 - b), lee, "ka", _AMPLITUDE)

    weather = polyline(
        u, (0, 1), (0.2, 1), (0.4, -1), (0.5, -1), (0.7, (1.6 * f - 1.5) * b - 0.1), (0.9, 0.8 + 0.2 * b), (1, b - 1)
    )
    middle = point.named((1.75 - 0.5 * f) * b - 1, "kpM", "Phase from 0.4 L to 0.5 L, lee side")
    lee = polyline(
        u,
        (0, 1),
        (0.2, 1 + (0.75 - 1.5 * f) * b),
        (0.4, middle),
        (0.5, middle),
        (0.7, (0.25 - 0.3 * f) * b - 0.1),
        (0.9, 0.8 - (0.9 * f + 0.85) * b),
        (1, (0.5 - 0.5 * f) * b - 1),
    )
    phase = by_side(weather, lee, "kp", _PHASE)
    girth = point.named(np.where(on_weather_side, 5 * h + 3.5 * b + 1.5, 1.5 * h + 1.5), "fyz", _GIRTH)
    height = _height(condition, 0.45 * condition.ship.length)
    return 1.38 * ((0.9 if condition.exchange else 0.8) * height) * amplitude * phase * girth


_FORMULAS: dict[WaveKind, Callable[[LoadingCondition, WettedPoint], Number]] = {
    "HSM": _hsm,
    "HSA": _hsa,
    "FSM": _fsm,
    "BSR": _bsr,
    "BSP": _bsp,
    "OST": _ost,
}
