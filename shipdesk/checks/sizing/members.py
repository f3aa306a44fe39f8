"""The lightest scantlings that pass by the project's criterion."""

from collections.abc import Callable
from typing import NamedTuple

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.kinds import check_items
from shipdesk.checks.run import check_project
from shipdesk.checks.sections.run import SECTION_KINDS
from shipdesk.checks.sizing.candidates import CANDIDATES, Candidates
from shipdesk.checks.sizing.sections.run import SizedSection, size_section, why_unsizable
from shipdesk.project.editing.edits import edited
from shipdesk.project.members.records import Item
from shipdesk.project.model import MEMBERS, Project, material_fields
from shipdesk.project.values.fields import Path
from shipdesk.project.values.units import Units


class Option(NamedTuple):
    """Scantlings that have passed a full check. The weight is in kg/m²."""

    result: ItemResult
    weight: float


class Sized(NamedTuple):
    """An item's options, lightest first. If it has none, `obstacle` says why."""

    before: ItemResult
    options: list[Option]
    obstacle: str = ""

    @property
    def after(self) -> ItemResult:
        """The item's result with its lightest option, or as it was if it has none."""
        return self.options[0].result if self.options else self.before


class SizedProject(NamedTuple):
    """A sized project, with the outcome for each member and each section."""

    project: Project
    items: list[Sized]
    sections: tuple[SizedSection, ...] = ()

    @property
    def passes(self) -> bool:
        """Whether every item passes once sized, and no section is blocked."""
        return all(each.after.verdict.passes for each in self.items) and not any(
            each.obstacle for each in self.sections
        )


def scantlings(result: ItemResult, units: Units = Units.SI) -> str:
    """What sizing chooses for an item, in words; empty for a kind that it does not size."""
    return CANDIDATES[result.kind].scantlings(result.item, units) if result.kind in CANDIDATES else ""


def size_item(project: Project, kind: str, item: Item, count: int = 1, progress: Progress = unwatched) -> Sized:
    """Up to `count` of a member's lightest scantlings that pass. For a panel, each has a different profile."""
    (before,) = check_items(kind, [item], project)
    if kind not in CANDIDATES:
        return Sized(before, [], f"sizing does not cover a {before.noun}")
    if not any(load.acts for load in item.loads.values()):
        return Sized(before, [], "it has no load to be sized for")
    candidates = CANDIDATES[kind](item, project)
    if not len(candidates):
        cause = " ".join(before.remarks) or before.error
        return Sized(before, [], cause or "the sizing limits leave no profile or spacing to choose from")

    passing = _lightest(candidates, kind, project, count, progress)
    if passing:
        return Sized(before, [Option(result, candidates.weight(result.item, project)) for result in passing])
    (heaviest,) = check_items(kind, [candidates.item(len(candidates) - 1)], project)
    cause = f"{heaviest.worst.title} governs" if heaviest.worst else heaviest.error
    return Sized(before, [], f"nothing passes, up to {scantlings(heaviest)}; {cause}{_way_out(heaviest, project)}")


def _way_out(heaviest: ItemResult, project: Project) -> str:
    """Advice for a member that no scantlings save, since its stresses are given and do not fall as it grows."""
    item, worst = heaviest.item, heaviest.worst
    if worst is None or worst.mode.unit == "kPa":
        return ""
    grades = sorted(project.materials, key=lambda name: project.materials[name].yield_mpa)
    keys = [str(field[0]) for field in material_fields(type(item))]
    tried = check_items(heaviest.kind, [item.model_copy(update=dict.fromkeys(keys, each)) for each in grades], project)
    grade = next((name for name, each in zip(grades, tried, strict=True) if each.verdict is Verdict.PASS), None)
    remedy = f"it can pass in {grade}" if grade else "lower them, or add a stronger material"
    return f". Its stresses stay as entered however heavy it is; {remedy}"


def _lightest(
    candidates: Candidates[Item], kind: str, project: Project, count: int, progress: Progress
) -> list[ItemResult]:
    """The lightest candidates that pass. Strength has steps, so they are tried in order and never bisected."""
    lots, pool = candidates.likely(progress), list[int]()
    checked: dict[int, ItemResult] = {}
    count = min(count, candidates.family.max() + 1)
    while True:
        firsts: dict[int, int] = {}
        for index in pool:
            if index not in checked or checked[index].verdict is Verdict.PASS:
                firsts.setdefault(candidates.family[index], index)
        best = list(firsts.values())[:count]
        if len(best) < count and (lot := next(lots, None)) is not None:
            pool += lot
        elif unchecked := [index for index in best if index not in checked]:
            results = check_items(
                kind, [candidates.item(index) for index in unchecked], project, lambda _: progress(0.0)
            )
            checked.update(zip(unchecked, results, strict=True))
        else:
            return [checked[index] for index in best]


def size_members(project: Project, progress: Progress = unwatched) -> SizedProject:
    """The project with each plate and panel sized, and the outcome for each member."""
    items = list(project.members())
    sized = [size_item(project, *each, progress=portion(progress, at, len(items))) for at, each in enumerate(items)]
    lists: dict[Path, list[Item]] = {
        (kind,): [each.after.item for each in sized if each.before.kind == kind] for kind in MEMBERS
    }
    return SizedProject(edited(project, lists), sized)


def size_project(
    project: Project, *, keep_best: bool = False, on_best: Callable[[float], None] = unwatched
) -> SizedProject:
    """Sizes the members and each section, and lists with them whatever else fails.

    A section that cannot pass is left as it was, unless `keep_best` asks for the best that was found.
    """
    project, sized, _ = size_members(project)
    sections = []
    for hull in (each for each in project.all_sections if not why_unsizable(project, each)):
        sections.append(section := size_section(project, hull, on_best=on_best))
        project = section.project if keep_best or not section.obstacle else project
    covered = {(kind, each.key) for kind in SECTION_KINDS for each in sections}
    others = check_project(project.model_copy(update=dict.fromkeys(MEMBERS, ()))).items
    sized += [
        Sized(each, [], each.error or "sizing does not cover it")
        for each in others
        if not each.verdict.passes and (each.kind, each.section) not in covered
    ]
    return SizedProject(project, sized, tuple(sections))
