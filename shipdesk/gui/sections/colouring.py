"""The ways to colour a section's strakes, each with its legend and its labels."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from PySide6.QtGui import QColor

from shipdesk.checks.common.answers import Answer, UtilisationAnswer
from shipdesk.checks.common.beta import BetaAnswer
from shipdesk.checks.common.check import Check
from shipdesk.checks.results import Results
from shipdesk.checks.sections.strakes import extreme_stress
from shipdesk.gui.widgets.theme import colour
from shipdesk.loads.combinations import Sense
from shipdesk.project.sections.strakes import Strake
from shipdesk.project.values.units import Units, format_number, round_step
from shipdesk.report.text.answers import MAIN, answer_columns, for_answer
from shipdesk.report.text.words import beta_text, utilisation_text

# From danger to ample margin. Red and blue stay apart for the colour-blind, and on either background.
_MARGINS = "#e0312b", "#f0a030", "#3fae6a", "#2aa6b8", "#4f7fe0"
_SEQUENCE = "#6a4fc8", "#4f7fe0", "#2aa6b8", "#3fae6a", "#b5b72e", "#f0a030", "#e0612b", "#d0458f"


class Colouring(NamedTuple):
    """A section's colours and labels, by strake or element number, with a legend under a `title`."""

    title: str
    legend: list[tuple[QColor, str]]
    colours: dict[int, QColor]
    labels: dict[int, str]


class View(NamedTuple):
    """What a colouring is made from. With no `sense`, it takes the worse of sagging and hogging."""

    section: str
    strakes: Sequence[Strake]
    results: Results
    sense: Sense | None
    units: Units

    def checks(self, strake: Strake) -> list[Check]:
        """A strake's checks in the chosen sense."""
        result = self.results.of("strakes", strake.name, self.section)
        return [check for check in (result.checks if result else ()) if self.sense in (None, check.problem.sense)]


def _banded(
    title: str, names: Sequence[str], shades: Sequence[str], bands: dict[int, tuple[int, str]], count: int
) -> Colouring:
    """`bands` has each strake's band and label. Those that it lacks are grey."""
    legend = [(QColor(shade), name) for shade, name in zip(shades, names, strict=False)]
    colours = {at: QColor(shades[bands[at][0]]) if at in bands else colour("faint") for at in range(count)}
    absent = [(colour("faint"), "none")] if len(bands) < count else []
    return Colouring(title, legend + absent, colours, {at: label for at, (_, label) in bands.items()})


def _mark(checks: list[Check]) -> str:
    """A cross for a strake that fails, which may be by an answer that is not on show."""
    return "" if all(check.verdict.passes for check in checks) else " ✗"


def _by_beta(kind: type[BetaAnswer], view: View) -> Colouring:
    bands = {}
    for at, strake in enumerate(view.strakes):
        checks = view.checks(strake)
        if answers := [answer for check in checks if (answer := check.answer(kind))]:
            worst = min(answers, key=lambda answer: answer.lowest_beta - answer.problem.target)
            margin = worst.lowest_beta - worst.problem.target
            band = 0 if _mark(checks) else int(np.searchsorted([0, 0.5, 1.5, 3], margin, "right"))
            bands[at] = band, beta_text(worst) + _mark(checks)
    names = "✗ fails, by any answer", "β over target by 0 to 0.5", "to 1.5", "to 3", "more"
    return _banded("", names, _MARGINS, bands, len(view.strakes))


def _by_utilisation(kind: type[UtilisationAnswer], view: View) -> Colouring:
    bands = {}
    for at, strake in enumerate(view.strakes):
        checks = view.checks(strake)
        if answers := [answer for check in checks if (answer := check.answer(kind)) and answer.verdict is not None]:
            worst = max(answers, key=lambda answer: answer.margin)
            bands[at] = 4 - bisect_left([0.5, 0.7, 0.9, 1], worst.margin), utilisation_text(worst) + _mark(checks)
    names = "over 1", "0.9 to 1", "0.7 to 0.9", "0.5 to 0.7", "under 0.5"
    return _banded(f"{kind.title} utilisation (✗ fails)", names, _MARGINS, bands, len(view.strakes))


def _by_amount(title: str, values: dict[int, float], count: int, digits: int) -> Colouring:
    """A colour for each different value if they are few, or else for each of some round ranges."""
    steps = sorted(set(values.values()))
    names = [format_number(step, digits) for step in steps]
    if len(steps) > len(_SEQUENCE):
        width = round_step((steps[-1] - steps[0]) / 5)
        steps = (width * np.arange(np.floor(steps[0] / width) + 1, np.ceil(steps[-1] / width) + 1)).tolist()
        names = [f"to {format_number(step)}" for step in steps]
    shades = [_SEQUENCE[at] for at in np.linspace(0, len(_SEQUENCE) - 1, len(steps)).round().astype(int)]
    bands = {
        at: (min(bisect_left(steps, value), len(steps) - 1), format_number(value, digits))
        for at, value in values.items()
    }
    return _banded(title, names, shades, bands, count)


def _by_thickness(view: View) -> Colouring:
    values = {at: view.units.shown(strake.thickness_mm, "mm") for at, strake in enumerate(view.strakes)}
    return _by_amount(view.units.heading("Thickness", "mm"), values, len(values), 3)


def _by_material(view: View) -> Colouring:
    names = list(dict.fromkeys(strake.material for strake in view.strakes))
    shades = [_SEQUENCE[(1 + 3 * at) % len(_SEQUENCE)] for at in range(len(names))]
    bands = {at: (names.index(strake.material), strake.material) for at, strake in enumerate(view.strakes)}
    return _banded("Material", names, shades, bands, len(bands))


def _by_stress(view: View) -> Colouring:
    section, values = view.results.sections.get(view.section), {}
    if section and section.structure:
        senses = [each for each in section.known_moments if view.sense in (None, each)]
        for at, strake in enumerate(view.strakes if senses else ()):
            stress = max((extreme_stress(section, strake, sense) for sense in senses), key=abs)
            values[at] = view.units.shown(stress, "MPa")
    return _by_amount(view.units.heading("Unfactored stress, compression +", "MPa"), values, len(view.strakes), 3)


_BY_ANSWER: dict[type[Answer], Callable[[Any, View], Colouring]] = {
    UtilisationAnswer: _by_utilisation,
    BetaAnswer: _by_beta,
}


def colourings(kinds: Sequence[type[Answer]]) -> dict[str, Callable[[View], Colouring]]:
    """The ways to colour a section, by name: one for each of these kinds of answer, and then the fixed ones."""
    by_answers = {
        each.title: partial(for_answer(_BY_ANSWER, each.kind), each.kind) for each in answer_columns(kinds, MAIN)
    }
    return {**by_answers, "Thickness": _by_thickness, "Material": _by_material, "Stress": _by_stress}
