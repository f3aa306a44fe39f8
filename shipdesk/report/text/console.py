"""Results as the tables that the command line prints."""

from collections.abc import Sequence

from shipdesk.checks.ageing.omissions import with_ageing
from shipdesk.checks.common.check import ItemResult, Results
from shipdesk.checks.sections.system import section_system
from shipdesk.checks.sizing.members import Sized, scantlings
from shipdesk.checks.sizing.sections.search import SizedSection, WeightPoint
from shipdesk.checks.workbench.calibrations import CalibrationAnalysis, Spread
from shipdesk.project.values.units import Units
from shipdesk.report.text.figures import number_text
from shipdesk.report.text.life import ageing_summary, changes_of, sizing_advice, sizing_summary, system_summary
from shipdesk.report.text.omissions import omission_lines, qualified_tally, verdict_words
from shipdesk.report.text.words import (
    beta_text,
    item_title,
    notes,
    pf_text,
    target_text,
    utilisation_text,
    weight_text,
)


def _console_notes(items: Sequence[ItemResult]) -> list[str]:
    return [_for_console(note) for note in notes(items)]


def _for_console(text: str) -> str:
    return text.replace("β", "beta").replace("φ", "phi")


def _calibration_rows(results: Results) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = [("Calibration", "Figure", "Own case", "Least", "Mean", "Greatest")]
    for each in results.items:
        if isinstance(analysis := each.analysis, CalibrationAnalysis):
            for label, values in analysis.outputs.items():
                figures = (number_text(value, "#.5g") for value in (values[analysis.own], *Spread.of(values)))
                rows.append((each.item.name, _for_console(label), *figures))
    return rows


def _verification_rows(results: Results) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = [("Item", "Check", "FOSM", "FORM", "SORM", "Sampled", "Its COV")]
    for each, check in results.worst_first:
        if found := results.verified.get(check):
            betas = (number_text(estimate.beta, ".2f") for estimate in found.estimates)
            rows.append((item_title(each), check.problem.title, *betas, number_text(found.sampled.cov, ".1%")))
    return rows


def results_table(results: Results) -> str:
    """Every check, worst first, then the warnings and omissions. Its own words are ASCII, to suit any console."""
    results = with_ageing(results)
    rows = [("Verdict", "Item", "Check", "Utilisation", "beta", "Target", "pf")]
    for each, check in results.worst_first:
        figures = utilisation_text(check), beta_text(check), target_text(check), pf_text(check)
        rows.append(
            (verdict_words(check.verdict, qualified=each.has_serious_omission), item_title(each), check.title, *figures)
        )
    lines = [*_aligned(rows, left=3), ""] if len(rows) > 1 else []
    for table in (_calibration_rows(results), _verification_rows(results)):
        lines += [*_aligned(table, left=2), ""] if len(table) > 1 else []
    lines += [
        f"{item_title(each)}, {check.problem.title}: {_for_console(warning)}"
        for each, check in results.worst_first
        for warning in (results.verified[check].warnings if check in results.verified else ())
    ]
    if results.project.hull.strakes and (system := section_system(results)):
        lines.append(_for_console(system_summary(system)))
    if results.ageing:
        lines.append(_for_console(ageing_summary(results.ageing)))
    return "\n".join([*lines, *_console_notes(results.items), *omissions_list(results), qualified_tally(results)])


def omissions_list(results: Results) -> list[str]:
    """The lines that say what the verdicts leave out: the limits of scope, and last the serious omissions."""
    lines = []
    for title, serious in (("Limits of scope:", False), ("Warning, the verdicts leave out:", True)):
        if found := omission_lines(results.items, serious=serious):
            lines += [title, *(f"  {_for_console(each)}" for each in found)]
    return lines


def sizing_table(items: Sequence[Sized]) -> str:
    rows = [("Item", "Was", "Sized", "Governs", "kg/m2", "Utilisation", "beta")]
    for each in items:
        if each.options and (worst := each.after.worst):
            change = scantlings(each.before.item), scantlings(each.after.item), worst.title
            figures = weight_text(each.options[0].weight, Units.SI), utilisation_text(worst), beta_text(worst)
            rows.append((item_title(each.before), *change, *figures))
    warnings = _console_notes([each.after for each in items if each.options])
    return "\n".join([*_aligned(rows, left=4), *warnings]) if len(rows) > 1 else "Nothing was sized"


def section_table(sized: SizedSection) -> str:
    rows = [("Item", "Was", "Sized", "Governs", "Utilisation", "beta")]
    for name, before, after, check in changes_of(sized, Units.SI):
        figures = (check.title, utilisation_text(check), beta_text(check)) if check else ("", "", "")
        rows.append((name, before, after, *figures))
    return "\n".join([*_aligned(rows, left=4), sizing_summary(sized, Units.SI), *sizing_advice(sized)])


def curve_table(points: Sequence[WeightPoint]) -> str:
    rows = [(f"{each.hull_target:.2f}", number_text(each.tonnes_per_metre, ".3f")) for each in points]
    return "\n".join(_aligned([("Hull target", "t/m"), *rows], left=0))


def _aligned(rows: Sequence[Sequence[str]], left: int) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(cell.ljust(widths[at]) if at < left else cell.rjust(widths[at]) for at, cell in enumerate(row))
        for row in rows
    ]
