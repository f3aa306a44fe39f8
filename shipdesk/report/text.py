"""Results in words and sensible digits, the same wherever they are shown."""

import math
from collections import Counter
from collections.abc import Sequence

from shipdesk.checks.ageing import age_hull
from shipdesk.checks.hull.system import section_system
from shipdesk.checks.progress import unwatched
from shipdesk.checks.results import Check, ItemResult, Results, Search, Verdict
from shipdesk.checks.section_sizing.search import SizedSection, WeightPoint
from shipdesk.checks.sizing import Sized, scantlings
from shipdesk.checks.workbench.calibrations import CalibrationAnalysis, Spread
from shipdesk.project.factor_sets import FactorSet
from shipdesk.project.units import Units
from shipdesk.reliability.form import CLEARED, Status
from shipdesk.report.figures import number_text
from shipdesk.report.life_text import ageing_summary, changes_of, sizing_cautions, sizing_summary, system_summary

NOTHING = "-"
NO_LOAD = "No load is given, so nothing is checked."
NOT_CLASS_RULES = (
    "The factors and statistics follow Ayyub and Assakkaf's reliability-based guidelines, which were "
    "published for demonstration and calibrated on naval hulls. They are not class rules."
)


def _against(value: float, limit: float, decimals: int, *, fails_above: bool) -> str:
    """Rounded, but never so that a value which fails reads as the limit itself."""
    fails, step = value > limit if fails_above else value < limit, 10**-decimals
    shown = round(value, decimals)
    if fails and (shown <= limit if fails_above else shown >= limit):
        shown = (math.ceil if fails_above else math.floor)(value / step) * step
    return f"{shown:.{decimals}f}"


def search_text(found: Search | Check, target: float | None) -> str:
    if found.beta is None:
        return f"> {CLEARED:g}" if found.status is Status.NO_FAILURE_FOUND else NOTHING
    return _against(found.beta, target or -math.inf, 2, fails_above=False)


def beta_text(check: Check) -> str:
    return search_text(check, check.target)


def target_text(check: Check) -> str:
    return NOTHING if check.target is None else f"{check.target:.2f}"


def probability_text(pf: float, digits: int = 2) -> str:
    return f"{pf:.{digits + 1}f}" if pf >= 0.01 else f"{pf:.{digits - 1}e}".replace("e-0", "e-")


def pf_text(check: Check) -> str:
    if check.pf is None:
        return "< 1e-23" if check.status is Status.NO_FAILURE_FOUND else NOTHING
    return probability_text(check.pf)


def utilisation_text(check: Check) -> str:
    if check.utilisation is None:
        return NOTHING
    return (
        f"{check.utilisation:.3g}" if check.utilisation >= 100 else _against(check.utilisation, 1, 3, fails_above=True)
    )


def adoption_text(factors: FactorSet) -> str:
    return f"These factors are the project's own, for β = {factors.target_beta:g} only. Source: {factors.source}."


def weight_text(kg_per_m2: float, units: Units) -> str:
    return f"{units.shown(kg_per_m2, 'kg/m²'):.{1 if units is Units.SI else 2}f}"


def item_title(result: ItemResult) -> str:
    return f'{result.noun} "{result.item.name}"' if result.noun else result.item.name.lower()


def tally(results: Results) -> str:
    """Such as: 12 checks: 11 pass, 1 fails."""
    counts = Counter(check.verdict for _, check in results.checks())
    counts[Verdict.UNDETERMINED] += sum(each.error is not None for each in results.items)
    counts[Verdict.FAIL] += sum(each.at_best is Verdict.FAIL for each in results.items)
    words = {
        Verdict.PASS: ("passes", "pass"),
        Verdict.FAIL: ("fails", "fail"),
        Verdict.UNDETERMINED: ("is undetermined", "are undetermined"),
        Verdict.UNCHECKED: ("has no verdict", "have no verdict"),
    }
    parts = [f"{count} {forms[count > 1]}" for verdict, forms in words.items() if (count := counts[verdict])]
    total = counts.total()
    return f"{total} check{'s' * (total > 1)}: {', '.join(parts)}" if total else "Nothing to check"


def notes_of(result: ItemResult) -> list[str]:
    """An item's warnings, each once, or why it has no checks."""
    warnings = (warning for check in result.checks for warning in check.warnings)
    found = list(dict.fromkeys([*filter(None, [result.error]), *result.remarks, *warnings]))
    return found if found or result.checks else [NO_LOAD]


def notes(items: Sequence[ItemResult]) -> list[str]:
    """Each note once, after the items that it is about."""
    about: dict[str, list[str]] = {}
    for each in items:
        for note in notes_of(each):
            about.setdefault(note, []).append(item_title(each))
    return [f"{_some_of(titles)}: {note}" for note, titles in about.items()]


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
    """Every check, worst first, then the warnings. Its own words are ASCII, to suit any console."""
    rows = [("Verdict", "Item", "Check", "Utilisation", "beta", "Target", "pf")]
    for each, check in results.worst_first:
        figures = utilisation_text(check), beta_text(check), target_text(check), pf_text(check)
        rows.append((check.verdict.word, item_title(each), check.title, *figures))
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
    if results.project.hull.corrodes and (ageing := age_hull(results, unwatched)):
        lines.append(_for_console(ageing_summary(ageing)))
    return "\n".join([*lines, *_console_notes(results.items), tally(results)])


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
    return "\n".join([*_aligned(rows, left=4), sizing_summary(sized, Units.SI), *sizing_cautions(sized)])


def curve_table(points: Sequence[WeightPoint]) -> str:
    rows = [(f"{each.hull_target:.2f}", number_text(each.tonnes_per_metre, ".3f")) for each in points]
    return "\n".join(_aligned([("Hull target", "t/m"), *rows], left=0))


def left_as_it_was(sized: Sized) -> str:
    return f"{item_title(sized.before)} is left as it was ({sized.before.verdict.word.lower()}): {sized.obstacle}"


def _some_of(titles: list[str]) -> str:
    return ", ".join(titles[:3]) + (f" and {len(titles) - 3} more" if len(titles) > 3 else "")


def _aligned(rows: Sequence[Sequence[str]], left: int) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(cell.ljust(widths[at]) if at < left else cell.rjust(widths[at]) for at, cell in enumerate(row))
        for row in rows
    ]
