"""What ageing adds to the verdicts, which are for the hull as built: whether corrosion undoes them, and when."""

import math
from collections import defaultdict
from dataclasses import replace

from shipdesk.checks.ageing.years import Ageing, Course, age_hull
from shipdesk.checks.common.check import ItemResult, Results
from shipdesk.checks.common.omissions import AGEING_AWAITED, Omission, Topic
from shipdesk.checks.common.progress import Progress, unwatched
from shipdesk.project.model import FATIGUED


def with_ageing(results: Results, progress: Progress = unwatched) -> Results:
    """The results with the section aged, which takes seconds. They are returned as they are if none awaits that."""
    return with_known_ageing(results, age_hull(results, progress)) if results.awaits_ageing else results


def ageing_inputs(results: Results) -> tuple[object, ...]:
    """What ageing is worked out from. While this stays equal, an earlier `Ageing` still holds."""
    return results.hull, *(each.checks for each in results.items if each.kind in FATIGUED)


def with_known_ageing(results: Results, ageing: Ageing | None) -> Results:
    """The results, with what this ageing found in place of each "not yet known"."""
    courses = defaultdict[tuple[str, str], list[Course]](list)
    of_section = []
    for course in ageing.soonest_first if ageing and ageing.courses else ():
        result = results.of(course.kind, course.item)
        check = result.check(course.key) if result else None
        # A check that fails as built says so itself.
        if check is None or check.verdict.passes:
            courses[course.kind, course.item].append(course)
            of_section += [] if course.kind in FATIGUED else [course]

    def told(result: ItemResult) -> ItemResult:
        if not result.awaits_ageing:
            return result
        own = of_section if result.kind == "hull" else courses[result.kind, result.item.name]
        found = _findings(results, result, ageing, own)
        return replace(result, left_out=(*found, *(each for each in result.left_out if each != AGEING_AWAITED)))

    return replace(results, items=tuple(map(told, results.items)), ageing=ageing)


def _findings(results: Results, result: ItemResult, ageing: Ageing | None, courses: list[Course]) -> list[Omission]:
    """What corrosion does to one item, whose `courses` come soonest first."""
    hull, texts = results.project.hull, []
    life = hull.ageing.years
    if ageing is None:
        return [Omission(Topic.CORROSION, "Corrosion is left out until the hull is checked.", serious=True)]
    if courses and (year := courses[0].year_at_target):
        first = courses[0]
        texts.append(
            f'With corrosion, "{first.item}" falls below its target β in year {year} of {life} ({first.title}).'
        )
    elif any(math.isnan(each.cumulative[-1]) for each in courses):
        texts.append("With corrosion, β could not be found for every year.")
    if ageing.years < life:
        texts.append(f"Corrosion eats through part of the section in year {ageing.years + 1} of {life}.")
    if result.kind == "hull" and hull.strength.method == "given":
        texts.append("The given ultimate moments do not follow the corrosion.")
    if texts:
        return [Omission(Topic.CORROSION, text, serious=True) for text in texts]
    lasts = f"The verdict is as built; with corrosion, what passes keeps its target β for {life} years."
    return [Omission(Topic.CORROSION, lasts)]
