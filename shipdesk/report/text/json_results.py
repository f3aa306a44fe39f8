"""Results as the plain data that `check --json` prints. What is undefined is None."""

import json
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Any

from shipdesk.checks.aged_results import with_ageing
from shipdesk.checks.ageing import Ageing
from shipdesk.checks.common.answers import defined
from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.common.rule import RuleAnswer
from shipdesk.checks.results import Results
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.moments import whipping_ratio
from shipdesk.checks.sections.rules.net import is_under_rules
from shipdesk.checks.sections.screening import is_screened
from shipdesk.checks.sections.study import sensitivities
from shipdesk.checks.sections.system import SectionSystem, section_system
from shipdesk.checks.studies.screened import worst_stiffeners
from shipdesk.project.model import LISTS
from shipdesk.project.sections.hull import MIDSHIP, SENSES
from shipdesk.report.text.answers import rule_data
from shipdesk.report.text.figures import balance_figures, net_figures, seaway_figures, section_figures, strength_figures
from shipdesk.report.text.json_workbench import bounds_data
from shipdesk.report.text.kinds import TEXTS, checks_data
from shipdesk.report.text.omissions import items_by_omission
from shipdesk.report.text.words import notes_of

_LEAST_SHARE = 0.001
_LOT = 500
_json = json.JSONEncoder(allow_nan=False, check_circular=False).encode


def results_data(results: Results) -> dict[str, Any]:
    """All the results as one dictionary."""
    return {key: dict(part) if isinstance(part, Iterator) else part for key, part in _parts(results).items()}


def results_json(results: Results) -> Iterator[str]:
    """All the results as JSON text, in pieces so that a large project's is never all in memory."""
    for at, (key, part) in enumerate(_parts(results).items()):
        yield f'{", " if at else "{"}"{key}": '
        if isinstance(part, Iterator):
            yield "{"
            for number, lot in enumerate(iter(partial(_next_lot, part), {})):
                yield (", " if number else "") + _json(lot)[1:-1]
            yield "}"
        else:
            yield _json(part)
    yield "}\n"


def _next_lot(pairs: Iterator[tuple[str, Any]]) -> dict[str, Any]:
    return dict(islice(pairs, _LOT))


def _items_data(results: Results, kind: str) -> Iterator[tuple[str, dict[str, Any]]]:
    return ((each.item.name, TEXTS[kind].data(each, results)) for each in results.items if each.kind == kind)


def _parts(results: Results) -> dict[str, Any]:
    """The top-level keys of the JSON, in which each list of items is an iterator of names and data."""
    results = with_ageing(results)
    data: dict[str, Any] = {"passes": results.verdict.passes, "qualified": results.is_qualified}
    data |= {kind: _items_data(results, kind) for kind in LISTS}
    data["omissions"] = _omissions_data(results)
    for each in results.items:
        if each.error:
            data.setdefault("errors", {}).setdefault(each.kind, {})[each.name] = each.error
    sections = {key: _section_data(results, each) for key, each in results.sections.items()}
    if MIDSHIP in sections:
        data["hull"] = sections.pop(MIDSHIP)
    data["sections"] = sections
    if balance := results.balance:
        data["stillwater"] = {figure.key: figure.value for figure in balance_figures(balance)}
    if results.seaway:
        figures = {figure.key: figure.value for figure in seaway_figures(results.seaway)}
        absent = dict.fromkeys(("once_in_life_knm", "mean_maximum_knm", "maximum_cov"))
        data["seaway"] = absent | figures | {"warnings": list(results.seaway.warnings)}
    return data


def _omissions_data(results: Results) -> list[dict[str, Any]]:
    found = []
    for omission, items in items_by_omission(results.items).items():
        names: dict[str, list[str]] = {}
        for each in items:
            names.setdefault(each.kind, []).append(each.name)
        found.append(
            {"topic": omission.topic.value, "text": omission.text, "serious": omission.serious, "items": names}
        )
    return sorted(found, key=lambda each: not each["serious"])


def _section_data(results: Results, section: SectionAnalysis) -> dict[str, Any]:
    girder, *strakes = own_results = results.in_section(section.hull.key)
    flaws = (remark for each in strakes for remark in each.remarks)
    data: dict[str, Any] = {figure.key: figure.value for figure in section_figures(section)}
    data["warnings"] = list(dict.fromkeys([*notes_of(girder), *flaws]))
    studied = sensitivities(section) if section.structure else {}
    for sense in SENSES:
        own: dict[str, Any] = {figure.key: figure.value for figure in strength_figures(section, sense)}
        if studied:
            own["strength_cov"] = studied[sense].strength_cov(section.hull.variation)
            own["sensitivity"] = studied[sense].derivatives
        if girder.checks and (moment := section.moments.get(sense)):
            own["moment_knm"], own["whipping_ratio"] = moment.model_dump(), whipping_ratio(moment)
        data[sense] = (
            own
            | checks_data(girder, results, sense)
            | {"strakes": {each.item.name: checks_data(each, results, sense) for each in strakes}}
        )
    regions = section.spaces.regions if section.hull.spaces and section.drawn else {}
    data["spaces"] = {name: {"area_m2": each.area / 1e6, "top_m": each.top / 1e3} for name, each in regions.items()}
    if girder.checks and is_under_rules(section):
        data["net"] = {figure.key: figure.value for figure in net_figures(section)}
        data["rules"] = _rules_data(girder) | {"strakes": {each.item.name: _rules_data(each) for each in strakes}}
    if girder.checks and is_screened(section.hull):
        data["fatigue"] = _screening_data(strakes, results)
    data["system"] = _system_data(section_system(own_results))
    data["ageing"] = _ageing_data(results.ageing.get(section.hull.key))
    data["shakedown"] = {
        each.key: {"passes": each.passes, "demand": each.demand, "strength": each.strength}
        for each in (section.shakedown if girder.checks else ())
    }
    return data


def _rules_data(result: ItemResult) -> dict[str, Any]:
    answers = (check.answer(RuleAnswer) for check in result.checks if check.mode.is_rule_alone)
    return {each.problem.mode.key: rule_data(each) | {"warnings": list(each.warnings)} for each in answers if each}


def _screening_data(strakes: list[ItemResult], results: Results) -> dict[str, Any]:
    checks = {each.item.name: checks_data(each, results) for each in strakes}
    return {
        each.strake: checks[each.strake][each.check.mode.key]
        | {"full_load_range_mpa": each.full_load_range, "ballast_range_mpa": each.ballast_range, "shape": each.shape}
        | {"cycles": each.cycles, "damage": each.damage, "life_at_target_years": each.life_years}
        for each in worst_stiffeners(strakes)
    }


def _system_data(system: SectionSystem | None) -> dict[str, Any] | None:
    if system is None:
        return None
    shares = [
        {
            "kind": each.result.kind,
            "item": each.result.item.name,
            "check": each.answer.problem.key.path,
            "share": each.share,
        }
        for each in system.contributions
        if each.share >= _LEAST_SHARE
    ]
    return {"beta": list(system.betas), **bounds_data(system.bounds), "contributions": shares}


def _ageing_data(ageing: Ageing | None) -> dict[str, Any] | None:
    if ageing is None:
        return None
    checks = [
        {
            "kind": each.kind,
            "item": each.item,
            "check": each.path,
            "target_beta": each.target,
            "year_at_target": each.year_at_target,
        }
        | {"yearly": list(map(defined, each.yearly)), "cumulative": list(map(defined, each.cumulative))}
        for each in ageing.soonest_first
    ]
    return {"years": ageing.years, "checks": checks, "warnings": list(ageing.warnings)}
