"""The lightest section by the rules, beside the lightest that has that section's lowest β everywhere."""

from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.comparison.alternatives import Alternative, DesignComparison, Source, Study
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.practice import practice_of
from shipdesk.checks.sections.rules.net import beyond_the_rule
from shipdesk.checks.sizing.sections.run import size_section, why_unsizable
from shipdesk.project.basis.records import LEAST_TARGET, MOST_TARGET
from shipdesk.project.editing.edits import edited
from shipdesk.project.model import Project
from shipdesk.project.sections.corrosion import with_strakes
from shipdesk.project.sections.hull import Hull
from shipdesk.project.values.fields import Path

BY_THE_RULES, BY_BETA = "Lightest by the rules", "Study at its lowest β"


class NoStudyError(ValueError):
    """The study cannot be made, for the reason that the message gives."""


def why_no_study(project: Project, hull: Hull) -> str:
    """A clause that says why a section cannot be sized by the rules; empty if it can."""
    section = SectionAnalysis(project, hull)
    if reason := next(iter(section.space_faults), "") or why_unsizable(project, hull):
        return reason.rstrip(".")
    if hull.pressures != "rule":
        return "the rule checks need the section's pressures to be the rule's, from its spaces"
    return " ".join(beyond_the_rule(section)).rstrip(".")


def study_section(project: Project, hull: Hull, progress: Progress = unwatched) -> DesignComparison:
    """Sizes a section by the rules, and again by β alone to the lowest β of each kind that the first has.

    A β that is too low to be a target is raised to the least that can be. Raises NoStudyError.
    """
    if reason := why_no_study(project, hull):
        raise NoStudyError(reason)
    # The targets are the β of the steel as built, so neither section is sized at an age.
    ruled = edited(project, {("criterion",): "rules", ("sizing", "age_years"): 0, ("sizing", "objective"): "weight"})
    by_rules = size_section(ruled, hull, portion(progress, 0, 3))
    if by_rules.obstacle:
        raise NoStudyError(f"the section cannot be sized to the rules: {by_rules.obstacle}")

    checking = portion(progress, 1, 3)
    practice = practice_of(SectionAnalysis(by_rules.project, by_rules.hull), portion(checking, 0, 2))
    if practice.why_not_adoptable:
        raise NoStudyError(practice.why_not_adoptable.rstrip("."))
    first = Alternative.of(Source(BY_THE_RULES, by_rules.project, hull.key), portion(checking, 1, 2))
    targets = {kind: min(max(beta, LEAST_TARGET), MOST_TARGET) for kind, beta in practice.lowest_betas.items()}

    # Starting from the rule's section makes that one of the designs tried.
    changes: dict[Path, float] = {("targets", kind): beta for kind, beta in targets.items()}
    aimed = edited(by_rules.project, {("criterion",): "reliability", **changes})
    by_beta = size_section(aimed, by_rules.hull, lambda fraction: progress((2 + 0.9 * fraction) / 3))
    second = Alternative.of(Source(BY_BETA, by_beta.project, hull.key), portion(progress, 29, 30))
    study = Study(practice.lowest_betas, targets, practice.advice, by_beta.obstacle, *_saving_on_hard(first, second))
    return DesignComparison(first, second, study)


def _saving_on_hard(first: Alternative, second: Alternative) -> tuple[list[str], float]:
    """The names of the curved and hard strakes that are thinner in the second, and the weight that this saves."""
    pairs = list(zip(first.hull.strakes, second.hull.strakes, strict=True))
    names = [was.name for was, now in pairs if was.is_hard and now.thickness_mm < was.thickness_mm]
    restored = with_strakes(second.hull, tuple(was if was.name in names else now for was, now in pairs))
    return names, SectionAnalysis(second.results.project, restored).tonnes_per_metre - second.tonnes_per_metre
