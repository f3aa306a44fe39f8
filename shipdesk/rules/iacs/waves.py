"""The 18 equivalent design waves and their factors (CSR 4/2), and the accelerations that they cause (CSR 4/3)."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, get_args

import numpy as np

from shipdesk.loads.rules import GRAVITY
from shipdesk.rules.iacs.motions import LoadingCondition, radians
from shipdesk.rules.iacs.recording import step_like, sum_of_products, to_port
from shipdesk.working import Number, step

WaveKind = Literal["HSM", "HSA", "FSM", "BSR", "BSP", "OST"]
Effect = Literal["WV", "QW", "WH", "XS", "XP", "XG", "YS", "YR", "YG", "ZH", "ZR", "ZP"]

_KINDS: tuple[WaveKind, ...] = get_args(WaveKind)
_END_ON = "HSM", "HSA", "FSM"
_HEADING_FACTORS = {"HSM": 1.05, "HSA": 1.0, "FSM": 1.05, "BSR": 0.8, "BSP": 0.8, "OST": 1.0}
_REVERSED_TO_STARBOARD = "WH", "YS", "YR", "YG", "ZR"
_FACTOR_CLAUSE, _ACCELERATION_CLAUSE = "CSR 4/2 [2]", "CSR 4/3"

_EFFECTS = {
    "WV": "vertical moment",
    "QW": "vertical shear",
    "WH": "horizontal moment",
    "XS": "surge",
    "XP": "pitch, lengthwise",
    "XG": "gravity, lengthwise",
    "YS": "sway",
    "YR": "roll, athwartships",
    "YG": "gravity, athwartships",
    "ZH": "heave",
    "ZR": "roll, vertically",
    "ZP": "pitch, vertically",
}

# The factors of cases 1 and 1P, each as (a, b) in a + b·fT. Those left out are zero.
_FACTORS: dict[Effect, dict[WaveKind, tuple[float, float]]] = {
    "WV": {"HSM": (-1, 0), "HSA": (-0.7, 0), "FSM": (-0.6, -0.4), "BSR": (0.1, -0.2), "BSP": (0.3, -0.8),
           "OST": (-0.3, -0.2)},
    "QW": {"HSM": (-1, 0), "HSA": (-0.6, 0), "FSM": (-1, 0), "BSR": (0.1, -0.2), "BSP": (0.3, -0.8),
           "OST": (-0.35, -0.2)},
    "WH": {"BSR": (1.2, -1.1), "BSP": (0.7, -0.7), "OST": (-0.9, 0)},
    "XS": {"HSM": (0.3, -0.2), "HSA": (0.2, 0), "FSM": (0.2, -0.4), "OST": (-0.15, 0.1)},
    "XP": {"HSM": (-0.7, 0), "HSA": (-0.4, -0.4), "FSM": (0.15, 0), "BSP": (0.1, -0.3), "OST": (0.7, -0.3)},
    "XG": {"HSM": (0.6, 0), "HSA": (0.4, 0.4), "FSM": (-0.2, 0), "BSP": (-0.1, 0.3), "OST": (-0.45, 0.2)},
    "YS": {"BSR": (0.2, -0.2), "BSP": (-0.9, 0)},
    "YR": {"BSR": (1, 0), "BSP": (0.3, 0), "OST": (-0.25, 0.4)},
    "YG": {"BSR": (-1, 0), "BSP": (-0.2, 0), "OST": (0.1, -0.2)},
    "ZH": {"HSM": (-0.15, 0.5), "HSA": (-0.1, 0.4), "BSR": (0.7, -0.4), "BSP": (1, 0), "OST": (-0.05, 0.2)},
    "ZR": {"BSR": (1, 0), "BSP": (0.3, 0), "OST": (-0.25, 0.4)},
    "ZP": {"HSM": (-0.7, 0), "HSA": (-0.4, -0.4), "FSM": (0.15, 0), "BSP": (0.1, -0.3), "OST": (0.7, -0.3)},
}  # fmt: skip


class DesignWave(NamedTuple):
    """One design wave: its kind, its case (2 reverses 1), and its weather side, which is empty if it is end on."""

    kind: WaveKind
    number: int
    side: Literal["", "P", "S"]

    @property
    def name(self) -> str:
        """The rule's name for the wave, such as "BSP-1P"."""
        return f"{self.kind}-{self.number}{self.side}"


_NO_SIDE: tuple[Literal["", "P", "S"], ...] = ("",)
WAVES = {
    wave.name: wave
    for kind in _KINDS
    for side in (_NO_SIDE if kind in _END_ON else ("P", "S"))
    for wave in (DesignWave(kind, 1, side), DesignWave(kind, 2, side))
}


class Accelerations(NamedTuple):
    """The accelerations at a point in m/s², along the rule's axes. They include the tilt of gravity."""

    forward: Number
    to_port: Number
    up: Number


@dataclass(frozen=True)
class WaveCase:
    """A ship in one condition meeting one design wave. It keeps its factors once they are worked out."""

    condition: LoadingCondition
    wave: DesignWave

    @cached_property
    def heading_factor(self) -> Number:
        """The heading factor fβ, which is 1 for every wave during ballast exchange."""
        value = 1.0 if self.condition.exchange else _HEADING_FACTORS[self.wave.kind]
        return step_like(self.condition.ship.length, value, "fβ", f"Heading factor in {self.wave.name}", "CSR 4/4")

    @cached_property
    def factors(self) -> dict[Effect, Number]:
        """The signed share of each effect's extreme value that acts in this wave, by the rule's two letters."""
        return {effect: self._factor(effect) for effect in _FACTORS}

    def _factor(self, effect: Effect) -> Number:
        wave, ratio = self.wave, self.condition.draught_ratio
        if wave.kind not in _FACTORS[effect]:
            return 0.0
        mirrored = wave.side == "S" and effect in _REVERSED_TO_STARBOARD
        sign = -1.0 if (wave.number == 2) != mirrored else 1.0
        constant, slope = (sign * each for each in _FACTORS[effect][wave.kind])
        value: Number = constant
        if slope:
            value = constant + slope * ratio if slope > 0 else constant - -slope * ratio
        return step_like(ratio, value, f"C{effect}", f"Factor on {_EFFECTS[effect]}, {wave.name}", _FACTOR_CLAUSE)

    def accelerations(self, y: Number, z: Number) -> Accelerations:
        """The accelerations at a centre of gravity in the section, whose y is the section's, to starboard."""
        motion, ship, factor = self.condition, self.condition.ship, self.factors
        roll, pitch, centre = motion.roll_acceleration, motion.pitch_acceleration, motion.centre_of_rotation
        forward = sum_of_products(
            (factor["XG"], -GRAVITY * np.sin(radians(motion.pitch_angle))),
            (factor["XS"], motion.surge),
            (factor["XP"], pitch * (z - centre)),
        )
        across = sum_of_products(
            (factor["YG"], GRAVITY * np.sin(radians(motion.roll_angle))),
            (factor["YS"], motion.sway),
            (factor["YR"], roll * (centre - z)),
        )
        up = sum_of_products(
            (factor["ZH"], motion.heave),
            (factor["ZR"], roll * to_port(y, "yGp", "Centroid")),
            (factor["ZP"], pitch * (0.45 * ship.length - ship.x)),
        )
        return Accelerations(
            step(forward, "aX", "Acceleration forward", "m/s²", _ACCELERATION_CLAUSE, si_only=True),
            step(across, "aY", "Acceleration to port", "m/s²", _ACCELERATION_CLAUSE, si_only=True),
            step(up, "aZ", "Acceleration upward", "m/s²", _ACCELERATION_CLAUSE, si_only=True),
        )


def wave_cases(condition: LoadingCondition) -> list[WaveCase]:
    """A condition in each of the 18 waves, in the order of `WAVES`."""
    return [WaveCase(condition, wave) for wave in WAVES.values()]
