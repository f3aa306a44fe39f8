"""The sea's pressure on the shell and on a weather deck, after CSR 4/5. It is in kPa, and never negative."""

import numpy as np

from shipdesk.loads.rules import GRAVITY, SEA_WATER_T_M3
from shipdesk.rules.iacs.recording import at_each, to_port
from shipdesk.rules.iacs.wave_pressures import CLAUSE, WettedPoint, wave_pressure
from shipdesk.rules.iacs.waves import WaveCase
from shipdesk.working import Number, equation, step

_STATIC, _GREEN = "CSR 4/5", "CSR 4/5 [2.2]"


@equation("PS", "Static sea pressure", "kPa", source=_STATIC, si_only=True)
def static_sea_pressure(draught: Number, z: Number) -> Number:
    """The pressure of still water at a height z. It is zero above the waterline."""
    return np.maximum(_head(draught, z), 0)


@equation("Pex", "Sea pressure, static and wave", "kPa", source=CLAUSE, si_only=True)
def total_sea_pressure(case: WaveCase, y: Number, z: Number) -> Number:
    """The static and wave pressure together at a point of the shell, whose y is the section's, to starboard.

    Above the waterline the wave's part is that at the waterline on the same side, at the ship's full breadth.
    """
    draught, breadth, port = case.condition.draught, case.condition.ship.breadth, to_port(y, "yp", "Point")
    wetted = np.where(z > draught, np.where(port >= 0, breadth / 2, -breadth / 2), port)
    wetted = step(wetted, "yWL", "Distance to port, taken at the side above the waterline", "m", CLAUSE)
    out = step(np.minimum(np.abs(2 * wetted) / breadth, 1), "fyB", "Share of the half breadth", "", CLAUSE)
    up = step(np.minimum(z / draught, 1), "fzT", "Share of the draught", "", CLAUSE)
    return _in_wave(case, WettedPoint(out, up, _to_weather(case, wetted), ""), z)


@equation("PD", "Green sea pressure on the deck", "kPa", source=_GREEN, si_only=True)
def green_sea_pressure(case: WaveCase, y: Number) -> Number:
    """The pressure of green sea on a weather deck at the section's y, to starboard. It has no static part.

    In beam and oblique seas it is linear between the deck's edges. In the others it is uniform, with a minimum.
    """
    ship = case.condition.ship
    port = _at_deck_edge(case, ship.breadth / 2, "port")
    if case.wave.side:
        starboard = _at_deck_edge(case, -ship.breadth / 2, "starboard")
        share = step(np.clip(0.5 + y / ship.breadth, 0, 1), "fyD", "Share of the way to starboard", "", _GREEN)
        return port * (1 - share) + starboard * share
    least = np.where(ship.length < 100, 14.9 + 0.195 * ship.length, 34.3)
    least = step(least, "PD0", "Least green sea pressure aft of 0.75 L", "kPa", _GREEN, si_only=True)
    bow = (14.8 + 0.356 * np.maximum(ship.length - 100, 0)) * np.maximum(4 * ship.station - 3, 0)
    least = step(least + bow, "PDmin", "Least green sea pressure", "kPa", _GREEN, si_only=True)
    return at_each(y, np.maximum(port, least))


def _head(draught: Number, z: Number) -> Number:
    return SEA_WATER_T_M3 * (GRAVITY * (draught - z))


def _to_weather(case: WaveCase, port: Number) -> Number:
    return -port if case.wave.side == "S" else port


def _in_wave(case: WaveCase, point: WettedPoint, z: Number) -> Number:
    head, wave = _head(case.condition.draught, z), case.heading_factor * wave_pressure(case, point)
    return np.maximum(head + wave if case.wave.number == 1 else head - wave, 0)


def _at_deck_edge(case: WaveCase, port: Number, side: str) -> Number:
    tag = "_" + side[0].upper()
    pressure = _in_wave(case, WettedPoint(1.0, 1.0, _to_weather(case, port), tag), case.condition.ship.depth)
    return step(pressure, "Pex" + tag, f"Sea pressure at the {side} deck edge", "kPa", CLAUSE, si_only=True)
