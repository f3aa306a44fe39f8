"""Adds to the verdicts, which are for the hull as built, whether and when corrosion makes a check fail."""

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import replace

from shipdesk.checks.ageing import Ageing, Course, age_section
from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.common.omissions import AGEING_AWAITED, Omission, Topic
from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.fatigue.run import FatigueResult, fatigue_results
from shipdesk.checks.results import Results
from shipdesk.checks.sections.run import GIRDER
from shipdesk.project.sections.hull import MIDSHIP, Hull


def with_ageing(results: Results, progress: Progress = unwatched) -> Results:
    """The results with every corroding section aged, which takes seconds. If none awaits that, they are unchanged."""
    if not results.awaits_ageing:
        return results
    keys = awaited_sections(results)
    return with_known_ageing(
        results, {key: age(results, key, portion(progress, at, len(keys))) for at, key in enumerate(keys)}
    )


def awaited_sections(results: Results) -> list[str]:
    """The keys of the sections whose ageing some verdict is waiting for."""
    return list(dict.fromkeys(each.section for each in results.items if each.awaits_ageing))


def age(results: Results, section: str, progress: Progress = unwatched) -> Ageing | None:
    """The ageing of one section, or None if it has no strakes with checks. Details age with the midship section."""
    if not any(each.checks for each in results.in_section(section)[1:]):
        return None
    return age_section(results.sections[section], _details(results, section), progress)


def _details(results: Results, section: str) -> list[FatigueResult]:
    return fatigue_results(results.items) if section == MIDSHIP else []


def ageing_inputs(results: Results, section: str) -> Hashable:
    """What a section's ageing is worked out from. While this stays equal, an earlier `Ageing` still holds."""
    return results.sections.get(section), *(each.checks for each in _details(results, section))


def with_known_ageing(results: Results, ageings: Mapping[str, Ageing | None]) -> Results:
    """The results, with what these sections' ageing found in place of each "not yet known"."""
    courses = defaultdict[tuple[str, str, str], list[Course]](list)
    for section, ageing in ageings.items():
        for course in ageing.soonest_first if ageing else ():
            result = results.of(course.kind, course.item, section)
            check = result.check(course.path) if result else None
            # A check that fails as built says so itself.
            if check is None or check.verdict.passes:
                courses[course.kind, course.item, section].append(course)
                if course.kind == "strakes":
                    courses["hull", GIRDER.name, section].append(course)

    def told(result: ItemResult) -> ItemResult:
        if not (result.awaits_ageing and result.section in ageings):
            return result
        found = _findings(results.project.section(result.section), result, ageings[result.section], courses[result.key])
        return replace(result, left_out=(*found, *(each for each in result.left_out if each != AGEING_AWAITED)))

    return replace(results, items=tuple(map(told, results.items)), ageing={**results.ageing, **ageings})


def _findings(hull: Hull, result: ItemResult, ageing: Ageing | None, courses: list[Course]) -> list[Omission]:
    """What corrosion does to one item, whose `courses` come soonest first."""
    life, texts = hull.ageing.years, []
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
        # Where the rule alone decides, β is advice, and the corrosion additions stand for the life.
        by_rule = any(each.problem.criterion == "rules" for each in result.checks)
        return [Omission(Topic.CORROSION, text, serious=not by_rule) for text in texts]
    lasts = f"The verdict is as built; with corrosion, what passes keeps its target β for {life} years."
    return [Omission(Topic.CORROSION, lasts)]
