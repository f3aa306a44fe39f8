"""The bending moments in force: as typed, or from the sources that they are linked to."""

from contextlib import suppress
from functools import lru_cache

import numpy as np

from shipdesk.checks.common.modes import true_of
from shipdesk.checks.common.seaway import seaway_of
from shipdesk.loads import rules
from shipdesk.loads.combinations import Sense
from shipdesk.loads.stillwater import Balance, CannotFloatError, balance
from shipdesk.project.members.load import Load
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import Hull
from shipdesk.project.ship.stillwater import Stillwater

CALIBRATED_WHIPPING = (0.25, 0.35)
"""The dynamic moment over the wave moment, as the partial factors were calibrated."""

_NOTABLE = 1.02


@lru_cache(maxsize=2)
def balance_of(stillwater: Stillwater) -> Balance | None:
    """The still-water balance, or None until its areas and weights are entered. Raises CannotFloatError."""
    if stillwater.missing:
        return None
    weights = [(each.from_m, each.to_m, each.tonnes) for each in stillwater.weights]
    tables = stillwater.stations_m, stillwater.draughts_m, stillwater.areas_m2, weights
    return balance(*(np.array(table) for table in tables))


def linked_parts(project: Project, hull: Hull, sense: Sense) -> dict[str, float]:
    """The parts of a moment that come from linked sources, in kNm. A balance not yet entered gives none."""
    sources, ship, parts = hull.sources, project.ship, dict[str, float]()
    length, breadth = ship.length_m or 0.0, ship.breadth_m or 0.0
    if sources.stillwater == "balance" and (floating := balance_of(project.stillwater)):
        parts["stillwater"] = getattr(floating, sense)
    if sources.wave == "rule":
        parts["wave"] = float(rules.rule_wave_moment(length, breadth, ship.block_coefficient or 0.0, sense))
    if sources.wave == "seaway" and (seaway := seaway_of(project)):
        parts["wave"] = seaway.lifetime.maximum[0] if seaway.has_waves else 0.0
    if sources.dynamic == "whipping":
        parts["dynamic"] = float(rules.whipping_moment(length, breadth, fine_bow=ship.bow == "fine"))
    return parts


def moment_of(project: Project, hull: Hull, sense: Sense) -> Load | None:
    """A section's moment in one sense, with linked parts in place of typed ones; None if it has none."""
    typed, linked = hull.typed_moment(sense), linked_parts(project, hull, sense)
    return (typed or Load()).model_copy(update=linked) if linked else typed


def whipping_ratio(moment: Load | None) -> float | None:
    """The dynamic moment over the wave moment, or None if either is absent."""
    return moment.dynamic / moment.wave if moment and moment.wave and moment.dynamic else None


def _greater_unused(project: Project, sense: Sense, moment: Load) -> tuple[str, ...]:
    """Warnings that the balance or the seaway gives a greater moment than the one checked."""
    found = []
    with suppress(CannotFloatError):
        floating = balance_of(project.stillwater)
        if floating and getattr(floating, sense) > _NOTABLE * max(moment.stillwater, 0):
            found.append(("still-water balance", "Still water"))
    seaway, wave = seaway_of(project), moment.combined or moment.wave
    if seaway and seaway.has_waves and seaway.lifetime.maximum[0] > _NOTABLE * wave:
        found.append(("seaway", "Seaway"))
    return tuple(
        f"The {source} gives a greater moment than is checked. See Use for the hull, under {page}."
        for source, page in found
    )


def moment_warnings(project: Project, hull: Hull, sense: Sense, moment: Load) -> tuple[str, ...]:
    """Warnings that a moment's source is doubtful, or that the project has worked out a greater moment."""
    ratio = whipping_ratio(moment) or 0.0
    shortest, longest = rules.RULE_LENGTHS_M
    seaway = seaway_of(project) if hull.sources.wave == "seaway" else None
    doubts = [
        (
            hull.sources.wave == "rule" and not shortest <= (project.ship.length_m or 0) <= longest,
            f"The rule wave moment is for ships of {shortest} to {longest} m, and is extrapolated for this one.",
        ),
        (
            round(ratio, 2) > CALIBRATED_WHIPPING[1],
            f"The dynamic {sense} moment is {ratio:.2f} of the wave moment, but the partial factors were "
            "calibrated on 0.25 to 0.35: go by β.",
        ),
    ]
    return (seaway.warnings if seaway else ()) + _greater_unused(project, sense, moment) + true_of(doubts)
