"""The tables of a comparison: the main figures, the lowest β, and the strakes, inputs and results that differ."""

from collections import defaultdict
from functools import partial
from typing import Any

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.common.rule import RuleAnswer
from shipdesk.checks.comparison.alternatives import (
    Alternative,
    DesignComparison,
    Finding,
    findings_of,
    lowest_beta,
    target_kind,
    worst_rule,
)
from shipdesk.checks.sections.practice import KINDS
from shipdesk.project.basis.records import CRITERION
from shipdesk.project.sections.hull import SENSES
from shipdesk.project.values.units import Units
from shipdesk.report.comparison.inputs import input_rows
from shipdesk.report.comparison.rows import (
    ComparedSubject,
    ComparedValue,
    Readings,
    RowGroup,
    Value,
    differing,
    paired,
    quantity,
)
from shipdesk.report.text.answers import MAIN, AnswerColumn, answer_columns
from shipdesk.report.text.figures import section_figures, strength_figures
from shipdesk.report.text.kinds import strake_scantlings
from shipdesk.report.text.omissions import verdict_text, verdict_words
from shipdesk.report.text.words import NOTHING, as_sentence, beta_text, utilisation_text

KIND_TITLES = KINDS | {"fatigue": "Fatigue"}
"""What each kind of check in a section is called, by the key of its target."""


def row_groups(comparison: DesignComparison, units: Units) -> list[RowGroup]:
    """Every table of a comparison, from the main figures to the single checks."""
    main = [
        row
        for read in (partial(_weight, units=units), _outcome, _lowest_of_kinds, partial(_girder, units=units))
        for row in paired(comparison, read)
    ]
    strakes = differing(paired(comparison, partial(_scantlings, units=units)))
    inputs = input_rows(comparison, units)
    items, checks = (differing(paired(comparison, read)) for read in (_items, _checks))
    return [
        RowGroup("figures", "Main figures", "Figure", main, "Neither has anything to check."),
        RowGroup("modes", "Lowest β of each mode", "Mode", paired(comparison, _lowest_of_modes), "No section has a β."),
        RowGroup("strakes", "Scantlings that differ", "Strake", strakes, "No scantling differs."),
        RowGroup("inputs", "Inputs that differ", "Input", inputs, "No other input differs."),
        RowGroup("items", "Items that differ", "Item", items, "No item's result differs."),
        RowGroup("checks", "Checks that differ", "Check", checks, "No check's result differs."),
    ]


def _weight(side: Alternative, units: Units) -> Readings:
    if side.tonnes_per_metre:
        yield ComparedSubject("tonnes_per_metre", "Weight", "t/m"), quantity(side.tonnes_per_metre, "t/m", units)


def _girder(side: Alternative, units: Units) -> Readings:
    if (section := side.section) is None:
        return
    for key, label, value, unit in section_figures(section):
        if key != "tonnes_per_metre":
            yield ComparedSubject(key, label, unit), quantity(value, unit, units)
    for sense in SENSES:
        for figure in strength_figures(section, sense)[:1]:
            subject = ComparedSubject(f"ultimate_{sense}_knm", f"Ultimate moment, {sense}", "kNm")
            yield subject, quantity(figure.value, "kNm", units)
    for sense, moment in section.known_moments.items():
        subject = ComparedSubject(f"extreme_{sense}_knm", f"Unfactored load, {sense}", "kNm")
        yield subject, quantity(section.basis.unfactored(moment, sense), "kNm", units)


def _outcome(side: Alternative) -> Readings:
    criterion = side.results.project.criterion
    yield ComparedSubject("criterion", "Judged by"), ComparedValue(CRITERION.options[criterion], criterion)
    yield from _verdict("", "", side.results.in_section(side.key))
    if worst := worst_rule(side.findings):
        result, rule = worst
        text = "fails outright" if rule.fails_outright else utilisation_text(rule)
        reading = ComparedValue(text, rule.utilisation, f"{result.item.name}: {rule.problem.title}", rule.verdict)
        yield ComparedSubject("rule_utilisation", "Worst rule utilisation", decimals=3), reading
        count = len(side.failing_the_rule)
        verdict = Verdict.FAIL if count else None
        failing = ComparedValue(f"{count} of {len(side.under_the_rule)}", count, verdict=verdict)
        yield ComparedSubject("items_failing_the_rule", "Items that fail the rule", decimals=0), failing
    yield from _verdict("members_", " of the other items" if side.section else "", side.members)


def _verdict(prefix: str, whose: str, items: list[ItemResult]) -> Readings:
    """The worst verdict of some items, and the check that governs them."""
    if not items:
        return
    worst = max(items, key=lambda each: each.severity)
    words = verdict_words(worst.verdict, qualified=any(each.has_serious_omission for each in items))
    yield ComparedSubject(f"{prefix}verdict", f"Verdict{whose}"), ComparedValue(words, words, verdict=worst.verdict)
    check = worst.worst
    by_check = check and check.verdict >= worst.at_best
    cause = check.title if check and by_check else worst.error or next(iter(worst.remarks), "no checks")
    governs = f"{worst.item.name}: {cause}"
    yield ComparedSubject(f"{prefix}governs", f"Governing check{whose}"), ComparedValue(governs, governs)


def _lowest(findings: list[Finding]) -> ComparedValue:
    if (found := lowest_beta(findings)) is None:
        return ComparedValue()
    result, answer = found
    verdict = answer.verdict if answer.counts else None
    return ComparedValue(beta_text(answer), answer.beta, f"{result.item.name}: {answer.problem.title}", verdict)


def _lowest_of_kinds(side: Alternative) -> Readings:
    for kind, title in KIND_TITLES.items():
        if own := [each for each in side.findings if each[1].reliability and target_kind(each) == kind]:
            yield ComparedSubject(f"lowest_beta/{kind}", f"Lowest β, {title.lower()}", decimals=2), _lowest(own)


def _lowest_of_modes(side: Alternative) -> Readings:
    modes = defaultdict[ComparedSubject, list[Finding]](list)
    for result, check in sorted(side.findings, key=lambda each: list(KIND_TITLES).index(target_kind(each))):
        if check.reliability:
            kind = target_kind((result, check))
            mode = f", {check.mode.title.lower()}" if kind in ("panel", "plate") else ""
            modes[ComparedSubject(f"{kind}/{check.mode.key}", KIND_TITLES[kind] + mode, decimals=2)].append(
                (result, check)
            )
    return [(subject, _lowest(own)) for subject, own in modes.items()]


def _scantlings(side: Alternative, units: Units) -> Readings:
    for strake in side.hull.strakes:
        materials = " and ".join(dict.fromkeys((strake.material, strake.stiffener_material)))
        value: Value = {
            "thickness_mm": strake.thickness_mm,
            "material": strake.material,
            "stiffeners": len(strake.positions),
            "profile": strake.stiffeners.profile.designation if strake.stiffeners and strake.positions else None,
            "stiffener_material": strake.stiffener_material if strake.positions else None,
        }
        yield (
            ComparedSubject(strake.name, strake.name),
            ComparedValue(f"{strake_scantlings(strake, units)}, {materials}", value),
        )


def _item_subject(result: ItemResult) -> ComparedSubject:
    """An item as a subject. It leaves out the section's name, so that two sections' items pair up."""
    name = result.item.name
    label = f'{as_sentence(result.noun)} "{name}"' if result.noun and result.kind != "strakes" else name
    return ComparedSubject(f"{result.kind}/{name}", label)


def _items(side: Alternative) -> Readings:
    for result in side.results.items:
        findings, parts = findings_of([result]), [verdict_text(result)]
        value: dict[str, float | bool | str | None] = {"passes": result.verdict.passes, "error": result.error}
        if rule := worst_rule(findings):
            parts.append("rule fails outright" if rule[1].fails_outright else f"rule {utilisation_text(rule[1])}")
            value["rule"] = rule[1].utilisation
        if beta := lowest_beta(findings):
            parts.append(f"β {beta_text(beta[1])}")
            value["beta"] = beta[1].beta
        governs = f"governs: {result.worst.problem.title}" if result.worst else result.error or ""
        yield _item_subject(result), ComparedValue("; ".join(parts), value, governs, result.verdict)


def _checks(side: Alternative) -> Readings:
    columns = answer_columns(side.results.answer_kinds, MAIN)
    for result, check in side.results.checks():
        item, own = _item_subject(result), [each for each in columns if check.answer(each.kind)]
        parts = [f"{_column_word(each)} {each.text(check)}" for each in own if each.text(check) != NOTHING]
        if (rule := check.answer(RuleAnswer)) and rule.fails_outright:
            parts.append("rule fails outright")
        verdict = [check.verdict.word] if check.verdict is not Verdict.UNCHECKED else []
        figures = {each.kind.key: each.value(check) for each in own}
        reading = ComparedValue(
            "; ".join(verdict + parts) or check.verdict.word,
            {"passes": check.verdict.passes, **figures},
            "",
            check.verdict,
        )
        yield ComparedSubject(f"{item.key}/{check.path}", f"{item.label}: {check.problem.title}"), reading


def _column_word(column: AnswerColumn[Any]) -> str:
    title: str = column.kind.title
    return title if title.isupper() else title.lower()
