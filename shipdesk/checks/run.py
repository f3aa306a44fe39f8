"""Checks a whole project, recomputing only what has changed."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import NamedTuple

from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.common.seaway import seaway_of
from shipdesk.checks.common.verification import verify
from shipdesk.checks.kinds import CHECKS, check_items, failed
from shipdesk.checks.results import Results
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.omissions import with_omissions
from shipdesk.checks.sections.run import GIRDER, check_balance, check_section
from shipdesk.project.model import LISTS, MEMBERS, Project
from shipdesk.project.sections.hull import Hull


class _CheckedSection(NamedTuple):
    inputs: Hashable
    analysis: SectionAnalysis | None
    results: list[ItemResult]


class Checker:
    """Checks one version of a project after another, keeping each result for as long as its inputs stay the same."""

    def __init__(self) -> None:
        self._known = defaultdict[str, dict[str, tuple[Hashable, ItemResult]]](dict)
        self._shared: dict[str, Hashable] = {}
        self._sections: dict[str, _CheckedSection] = {}

    def check(self, project: Project, progress: Progress = unwatched) -> Results:
        """The results of this version. If it is cancelled, what was finished is kept for the next."""
        members = self._check_lists(project, MEMBERS, progress)
        begun = [hull for hull in project.all_sections if hull.is_begun]
        sections = [
            self._check_section(project, hull, portion(progress, at, len(begun))) for at, hull in enumerate(begun)
        ]
        self._sections = {hull.key: each for hull, each in zip(begun, sections, strict=True)}
        others = self._check_lists(project, [kind for kind in LISTS if kind not in MEMBERS], progress)
        items = *members, *check_balance(project), *(result for each in sections for result in each.results), *others
        analyses = {key: each.analysis for key, each in self._sections.items() if each.analysis}
        return Results(project, items, analyses, seaway_of(project))

    def _check_section(self, project: Project, hull: Hull, progress: Progress) -> _CheckedSection:
        inputs, known = (hull, project.stillwater, project.seaway, project.basis()), self._sections.get(hull.key)
        if known is None or known.inputs != inputs:
            try:
                section = SectionAnalysis(project, hull)
                known = _CheckedSection(inputs, section, with_omissions(section, check_section(section, progress)))
            except Exception as error:
                known = _CheckedSection(inputs, None, [replace(failed("hull", GIRDER, error), section=hull.key)])
            self._sections[hull.key] = known
        return known

    def _check_lists(self, project: Project, kinds: Iterable[str], progress: Progress) -> list[ItemResult]:
        lots = []
        for kind in kinds:
            about = CHECKS[kind]
            if (shared := about.shared_inputs(project)) != self._shared.get(kind):
                self._shared[kind], self._known[kind] = shared, {}
            known, now = self._known[kind], ((item, about.links(item, project)) for item in project.items_of(kind))
            changed = [inputs for inputs in now if known.get(inputs[0].name, (None,))[0] != inputs]
            lots += [(kind, changed[start : start + about.lot]) for start in range(0, len(changed), about.lot)]
        for at, (kind, lot) in enumerate(lots):
            results = check_items(kind, [item for item, _ in lot], project, portion(progress, at, len(lots)))
            self._known[kind] |= {each.item.name: (inputs, each) for inputs, each in zip(lot, results, strict=True)}
        for kind in kinds:
            self._known[kind] = {item.name: self._known[kind][item.name] for item in project.items_of(kind)}
        return [result for kind in kinds for _, result in self._known[kind].values()]


def check_project(project: Project, progress: Progress = unwatched) -> Results:
    """The results of a project, with nothing kept from an earlier version."""
    return Checker().check(project, progress)


def with_all_verified(results: Results, progress: Progress) -> Results:
    """The results with every β repeated by FOSM, SORM and sampling."""
    answers = [check.reliability for _, check in results.checks() if check.reliability]
    verified = {each: verify(each, portion(progress, at, len(answers))) for at, each in enumerate(answers)}
    return replace(results, verified=verified)
