"""A ship's extreme motions in one loading condition, after CSR 4/3. All are amplitudes, and so positive."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from shipdesk.loads.rules import GRAVITY
from shipdesk.rules.iacs.recording import input_like, step_like
from shipdesk.rules.iacs.ship import RuleShip
from shipdesk.working import Number, equation, step

LoadingName = Literal["full", "partial", "ballast"]

_SECTION, _MOTIONS = "CSR 4/3", "CSR 4/3 [2.1]"
_PERIOD_OF_NO_ROLL = 50


class Roll(NamedTuple):
    """A loading's roll radius of gyration and metacentric height, each as a fraction of the breadth."""

    radius: Number
    metacentric_height: Number


ROLLS: dict[LoadingName, Roll] = {"full": Roll(0.35, 0.12), "partial": Roll(0.40, 0.24), "ballast": Roll(0.45, 0.33)}


def radians(degrees: Number) -> Number:
    """An angle in radians, in a form that the working can write."""
    return degrees * np.pi / 180


@dataclass(frozen=True)
class LoadingCondition:
    """A ship at one draught in m and one loading, at sea or during ballast exchange, with its motions."""

    ship: RuleShip
    draught: Number
    roll: Roll
    exchange: bool = False

    @cached_property
    def draught_ratio(self) -> Number:
        """The draught over the scantling draught, but at least 0.5."""
        return step(np.maximum(self.draught / self.ship.draught, 0.5), "fT", "Draught ratio", "", _SECTION)

    @cached_property
    def severity(self) -> Number:
        """The factor fps on every wave load: 1 at sea, and 0.8 during ballast exchange."""
        value, about = (0.8, "ballast exchange") if self.exchange else (1.0, "extreme seas")
        return step_like(self.ship.length, value, "fps", f"Factor for {about}", _SECTION)

    @cached_property
    @equation("a0", "Acceleration parameter", source=_SECTION, si_only=True)
    def _acceleration_parameter(self) -> Number:
        length = self.ship.length
        return (1.58 - 0.47 * self.ship.block) * (2.4 / np.sqrt(length) + 34 / length - 600 / length**2)

    @cached_property
    @equation("a_surge", "Surge acceleration", "m/s²", source=_SECTION, si_only=True)
    def surge(self) -> Number:
        """The surge acceleration in m/s²."""
        return 0.2 * self.severity * self._acceleration_parameter * GRAVITY

    @cached_property
    @equation("a_sway", "Sway acceleration", "m/s²", source=_SECTION, si_only=True)
    def sway(self) -> Number:
        """The sway acceleration in m/s²."""
        return 0.3 * self.severity * self._acceleration_parameter * GRAVITY

    @cached_property
    @equation("a_heave", "Heave acceleration", "m/s²", source=_SECTION, si_only=True)
    def heave(self) -> Number:
        """The heave acceleration in m/s²."""
        return self.severity * self._acceleration_parameter * GRAVITY

    @cached_property
    @equation("Tr", "Roll period", "s", source=_MOTIONS, si_only=True)
    def roll_period(self) -> Number:
        """The roll period in s."""
        breadth = self.ship.breadth
        radius = input_like(breadth, self.roll.radius, "krB", "Roll radius of gyration over the breadth")
        height = input_like(breadth, self.roll.metacentric_height, "GMB", "Metacentric height over the breadth")
        radius = step(radius * breadth, "kr", "Roll radius of gyration", "m", _MOTIONS)
        height = step(height * breadth, "GM", "Metacentric height", "m", _MOTIONS)
        return 2.3 * (np.pi * radius) / np.sqrt(GRAVITY * height)

    @cached_property
    @equation("θr", "Roll angle", "deg", source=_MOTIONS, si_only=True)
    def roll_angle(self) -> Number:
        """The roll angle in degrees."""
        breadth = self.ship.breadth
        value, about = (1.0, "with") if self.ship.bilge_keels else (1.2, "without")
        keels = step_like(breadth, value, "fBK", f"Factor for a ship {about} bilge keels", _MOTIONS)
        return 9000 * (1.25 - 0.025 * self.roll_period) * self.severity * keels / (np.pi * (breadth + 75))

    @cached_property
    @equation("a_roll", "Roll acceleration", "rad/s²", source=_SECTION)
    def roll_acceleration(self) -> Number:
        """The roll acceleration in rad/s²."""
        return radians(self.roll_angle) * (2 * (np.pi / self.roll_period)) ** 2

    @cached_property
    @equation("θp", "Pitch angle", "deg", source=_MOTIONS, si_only=True)
    def pitch_angle(self) -> Number:
        """The pitch angle in degrees."""
        length = self.ship.length
        return 1350 * self.severity * length**-0.94 * (1 + (2.57 / np.sqrt(GRAVITY * length)) ** 1.2)

    @cached_property
    @equation("a_pitch", "Pitch acceleration", "rad/s²", source=_SECTION, si_only=True)
    def pitch_acceleration(self) -> Number:
        """The pitch acceleration in rad/s²."""
        length = self.ship.length
        period = np.sqrt(2 * (np.pi * (0.6 * (1 + self.draught_ratio) * length)) / GRAVITY)
        period = step(period, "Tp", "Pitch period", "s", _MOTIONS, si_only=True)
        return (1 + 3.1 / np.sqrt(GRAVITY * length)) * radians(self.pitch_angle) * (2 * (np.pi / period)) ** 2

    @cached_property
    @equation("zR", "Height of the centre of rotation", "m", source=_SECTION)
    def centre_of_rotation(self) -> Number:
        """The height in m above the baseline about which the ship rolls and pitches."""
        return np.minimum(self.ship.depth / 4 + self.draught / 2, self.ship.depth / 2)


def roll_fault(condition: LoadingCondition) -> str:
    """Why the rule gives no roll angle for a condition, not a recorded one. It is empty if the rule does give one."""
    if condition.roll_period < _PERIOD_OF_NO_ROLL:
        return ""
    return (
        f"the roll period is {condition.roll_period:.0f} s, and the rule gives no roll angle from "
        f"{_PERIOD_OF_NO_ROLL} s up; check the metacentric height and the roll radius"
    )
