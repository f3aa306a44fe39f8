"""Sections drawn directly as strips, in mm."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from shipdesk.strength.profiles import Stiffener
from shipdesk.strength.section.layout import lay_out
from shipdesk.strength.section.scantlings import Scantlings
from shipdesk.strength.section.strips import Curve, Strip, with_mirror_images

TEE = Stiffener("tee", 200, 8, 90, 12)


def plate(start, end, thickness=10, positions=(), side=1, radius=0, hard=False):
    stiffener = TEE if positions else None
    curve, hard = Curve(start, end, radius), hard or bool(radius)
    return Strip(0, curve, thickness, 235, 206e3, 0.3, 2400, hard, stiffener, 235, tuple(positions), side)


def chain(*points, **more):
    return [plate(start, end, **more) for start, end in pairwise(points)]


def rectangle(left, bottom, right, top, **more):
    """Walked anticlockwise from the bottom left, so that the inside is on the left."""
    return chain((left, bottom), (right, bottom), (right, top), (left, top), (left, bottom), **more)


def scantlings(plates, symmetric=False):
    strips = [replace(each, owner=number) for number, each in enumerate(plates)]
    return Scantlings(lay_out(with_mirror_images(strips) if symmetric else strips))


def random_grid(seed, error=0.0):
    """The starboard half of a box with decks and bulkheads that cross, and the y and z of their lines.

    Each plate is walked either way, and has two stiffeners. Each coordinate is out by up to `error`.
    """
    random = np.random.default_rng(seed)
    ys, zs = (np.cumsum([0, *random.integers(10, 50, random.integers(1, 4)) * 100]).tolist() for _ in range(2))
    lines = [((0, z), (ys[-1], z)) for z in zs] + [((y, 0), (y, zs[-1])) for y in ys[1:]]
    plates = []
    for line in lines:
        start, end = (random.permutation(line) + random.uniform(-error, error, (2, 2))).tolist()
        thickness, side = random.uniform(6, 30), int(random.choice([1, -1]))
        plates.append(plate(tuple(start), tuple(end), thickness, (350, 750), side))
    return plates, ys, zs
