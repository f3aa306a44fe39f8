"""The tanker of the independent calculation, with a cargo tank, a ballast tank and a hold. y is to starboard."""

from dataclasses import replace

import numpy as np

from shipdesk.rules.iacs.bulk import Hold
from shipdesk.rules.iacs.motions import ROLLS, LoadingCondition
from shipdesk.rules.iacs.ship import RuleShip
from shipdesk.rules.iacs.tanks import Tank
from shipdesk.rules.iacs.waves import WAVES, WaveCase

TANKER = RuleShip(length=264, breadth=48, depth=23.2, draught=17, block=0.83, x=132)


def tank_of(corners, **more):
    """A tank with the centroid of its outline, by the shoelace formula."""
    corners = np.array(corners, dtype=float)
    following = np.roll(corners, -1, axis=0)
    cross = corners[:, 0] * following[:, 1] - corners[:, 1] * following[:, 0]
    return Tank(corners, *(cross @ (corners + following) / (3 * cross.sum())), **more)


OIL = tank_of(
    [(0, 2.5), (-17, 2.5), (-21.5, 7.5), (-21.5, 23.3), (0, 24.2)], length=33.6, air_pipe=24.96, cargo_oil=True
)
BALLAST = tank_of([(21.5, 0), (24, 0), (24, 23), (21.5, 23)], length=30, air_pipe=24)
HOLD = Hold(surface=20, centroid_y=0, centroid_z=12, density=1.2)


def case_of(wave, draught=17, loading="full", exchange=False, **changes):
    return WaveCase(LoadingCondition(replace(TANKER, **changes), draught, ROLLS[loading], exchange), WAVES[wave])


def random_ship(random):
    length = random.uniform(90, 400)
    breadth = length / random.uniform(5, 7.5)
    depth = breadth / random.uniform(1.5, 2.3)
    draught, block, x = depth * random.uniform(0.65, 0.8), random.uniform(0.55, 0.88), length * random.uniform()
    return RuleShip(length, breadth, depth, draught, block, x, bilge_keels=random.uniform() < 0.5)
