"""Invented sections with the difficulties of real ones: seams in mid-bay, uneven spacings and two frame spacings."""

import numpy as np

from shipdesk.checks.run import check_project
from shipdesk.project.editing.edits import edited
from shipdesk.strength.profiles import stiffener_area
from tests.support import project, strake


def tee(height, thickness, width, flange):
    return {"shape": "tee", "web_mm": [height, thickness], "flange_mm": [width, flange]}


def _framed(name, start, end, thickness, profile=None, positions=(), head=None, **more):
    stiffeners = {"profile": profile, "positions_mm": list(positions)} if profile else None
    pressure = {"pressure_kpa": {"stillwater": head[0], "wave": head[1]}, "permanent_set": 0.006} if head else {}
    return strake(name, start, end, thickness_mm=thickness, **pressure, **more) | {"stiffeners": stiffeners}


def bulk_carrier():
    """A single-skin bulk carrier of 200 m. Its side is framed transversely, and its wing tank at twice the spacing."""
    bottom, inner, upper = tee(300, 12, 150, 16), tee(280, 12, 150, 16), tee(400, 13, 180, 18)
    flat, wing = {"shape": "flat", "web_mm": [180, 14]}, {"span_mm": 4800}
    between_girders = [550, 1350, 2150, 3750, 4550, 5350, 6950, 7750, 8550]
    strakes = [
        _framed("Keel", [0, 0], [2.65, 0], 18, bottom, [800, 1600], (128, 30)),
        _framed("Bottom, inner", [2.65, 0], [11.8, 0], 16, bottom, between_girders, (128, 52)),
        _framed("Bottom, outer", [11.8, 0], [14.2, 0], 16, bottom, [1150, 1950], (128, 66)),
        _framed("Bilge", [14.2, 0], [16, 1.8], 17, head=(128, 72), radius_m=1.8),
        _framed("Side, lower", [16, 1.8], [16, 4.2], 16, bottom, [150, 950, 1750], (110, 80)),
        _framed("Side, hopper", [16, 4.2], [16, 5.5], 16, bottom, [200], (86, 88)),
        _framed("Side, framed 1", [16, 5.5], [16, 8], 16, head=(73, 93), span_mm=800),
        _framed("Side, framed 2", [16, 8], [16, 13.6], 16, head=(48, 102), span_mm=800),
        _framed("Side, wing", [16, 13.6], [16, 16], 16, upper, [700, 1500, 2300], (0, 105), **wing),
        _framed("Sheer strake", [16, 16], [16, 18], 19, upper, [700, 1500], (0, 80), **wing),
        _framed("Deck", [16, 18], [7.5, 18.5], 24, upper, range(780, 8000, 780), **wing),
        _framed("Wing tank, slope", [7.5, 17.6], [16, 12.9], 17, upper, range(850, 8000, 850), **wing),
        _framed("Hatch side", [7.5, 17.6], [7.5, 18.5], 22, **wing),
        _framed("Inner bottom, centre", [2.65, 1.8], [0, 1.8], 20, inner, [1050, 1850]),
        _framed("Inner bottom", [12, 1.8], [2.65, 1.8], 20, inner, [9350 - each for each in between_girders]),
        _framed("Hopper", [16, 6.2], [12, 1.8], 19, inner, range(1900, 5500, 800)),
        *(_framed(f"Girder {at}", [y, 0], [y, 1.8], 13, flat, [600, 1200]) for at, y in enumerate((2.4, 5.6, 8.8, 12))),
    ]
    moments = {"sagging_knm": {"stillwater": 1e6, "wave": 2.1e6}, "hogging_knm": {"stillwater": 1.3e6, "wave": 2e6}}
    return project(
        name="Bulk carrier, invented",
        statistics={"stillwater": {"bias": 0.6, "cov": 0.4}},
        hull={"span_mm": 2400, "strakes": strakes, **moments},
    )


def pontoon():
    """Its pressures govern, and its hull girder is hardly loaded."""
    plating = {"permanent_set": 0.006}
    strakes = [
        strake("Bottom", [0, 0], [5, 0], 7, pressure_kpa={"stillwater": 55, "wave": 15}, **plating),
        strake("Side", [5, 0], [5, 6], 8, pressure_kpa={"stillwater": 35, "wave": 15}, **plating),
        strake("Deck", [0, 6], [5, 6], 7, "right"),
    ]
    moment = {"stillwater": 600, "wave": 1500}
    return project(hull={"span_mm": 2200, "strakes": strakes, "sagging_knm": moment, "hogging_knm": moment})


def random_section(seed, **parts):
    """A box whose bottom, side and deck are each two strakes, with the seam anywhere in a bay."""
    random = np.random.default_rng(seed)
    half_breadth, depth = random.uniform(4, 9, 2).round(2).tolist()
    corners = np.array([[0, 0], [half_breadth, 0], [half_breadth, depth], [0, depth]])
    strakes = []
    for side, start, end, head in zip(("Bottom", "Side", "Deck"), corners, corners[1:], (10, 7, 0), strict=False):
        length = 1000 * np.hypot(*(end - start))
        feet = np.cumsum(random.uniform(500, 950, 20)).round()
        feet, seam = feet[feet < length - 300], round(random.uniform(0.3, 0.7) * length, -1) + 0.5
        ends = [start.tolist(), (start + (end - start) * seam / length).tolist(), end.tolist()]
        for at, own in enumerate((feet[feet < seam - 30], feet[feet > seam + 30] - seam)):
            pressure = (head * depth * random.uniform(0.3, 1), head * random.uniform(1, 4)) if head else None
            own_span = {"span_mm": 3000} if random.random() < 0.3 else {}
            sizes = float(random.integers(8, 16)), tee(200, 8, 90, 12), own.tolist(), pressure
            material = str(random.choice(["MS", "AH36"]))
            strakes.append(_framed(f"{side} {at + 1}", *ends[at : at + 2], *sizes, material=material, **own_span))
    wave = 10 ** random.uniform(-1.5, 0.5) * 2500 * half_breadth * depth
    moments = {f"{sense}_knm": {"stillwater": 0.4 * wave, "wave": wave} for sense in ("sagging", "hogging")}
    return project(hull={"span_mm": 2000, "strakes": strakes, **moments}, **parts)


def by_adding_steel(start):
    """The section that passes after each failing strake has been stepped up in turn, or None if the limits stop it."""
    sizing, now = start.sizing, start
    ladder = sorted(sizing.allowed_profiles(), key=lambda each: stiffener_area(each.stiffener))
    while not (results := check_project(now)).verdict.passes:
        girder_fails, changes = not results.of("hull", "Hull girder").verdict.passes, {}
        for at, each in enumerate(now.hull.strakes):
            if girder_fails or not results.of("strakes", each.name).verdict.passes:
                changes["hull", "strakes", at, "thickness_mm"] = min(each.thickness_mm + 2, sizing.max_thickness_mm)
                area = stiffener_area(each.stiffeners.profile.stiffener)
                heavier = (one for one in ladder if stiffener_area(one.stiffener) > 1.25 * area)
                changes["hull", "strakes", at, "stiffeners", "profile"] = next(heavier, ladder[-1])
        now, before = edited(now, changes), now
        if now == before:
            return None
    return now
