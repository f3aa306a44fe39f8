"""Results as the plain data that `check --json` prints. What is undefined is None."""

import json
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Any

from shipdesk.checks.ageing.omissions import with_ageing
from shipdesk.checks.ageing.years import Ageing
from shipdesk.checks.common.check import Check, ItemResult, Results, defined
from shipdesk.checks.fatigue.cracks import CrackAnalysis
from shipdesk.checks.fatigue.details import FACTORS
from shipdesk.checks.fatigue.run import analysis_of
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.moments import whipping_ratio
from shipdesk.checks.sections.run import GIRDER, sound_balance
from shipdesk.checks.sections.study import sensitivities
from shipdesk.checks.sections.system import SectionSystem, section_system
from shipdesk.project.model import FORMULATED, LISTS, MEMBERS
from shipdesk.project.sections.hull import SENSES
from shipdesk.report.text.figures import (
    balance_figures,
    fatigue_values,
    seaway_figures,
    section_figures,
    strength_figures,
)
from shipdesk.report.text.json_workbench import bounds_data, formula_data, verification_data
from shipdesk.report.text.omissions import items_by_omission
from shipdesk.report.text.words import notes_of

_LEAST_SHARE = 0.001
_LOT = 500
_json = json.JSONEncoder(allow_nan=False, check_circular=False).encode


def results_data(results: Results) -> dict[str, Any]:
    return {key: dict(part) if isinstance(part, Iterator) else part for key, part in _parts(results).items()}


def results_json(results: Results) -> Iterator[str]:
    """The same, as text in pieces, so that a large project's is never all in memory."""
    for at, (key, part) in enumerate(_parts(results).items()):
        yield f'{", " if at else "{"}"{key}": '
        if isinstance(part, Iterator):
            yield "{"
            for number, lot in enumerate(iter(partial(_next_lot, part), {})):
                yield ", " * bool(number) + _json(lot)[1:-1]
            yield "}"
        else:
            yield _json(part)
    yield "}\n"


def _next_lot(pairs: Iterator[tuple[str, Any]]) -> dict[str, Any]:
    return dict(islice(pairs, _LOT))


def _items_data(results: Results, kind: str) -> Iterator[tuple[str, dict[str, Any]]]:
    for each in results.items:
        if each.kind == kind and kind in MEMBERS:
            yield each.item.name, _checks_data(results, each)
        elif each.kind == kind:
            own = formula_data(each) if kind in FORMULATED else _fatigue_data(each)
            yield each.item.name, own | _verified(results, each.worst)


def _parts(results: Results) -> dict[str, Any]:
    """Each list of items is an iterator of names and data."""
    results = with_ageing(results)
    data: dict[str, Any] = {"passes": results.verdict.passes, "qualified": results.is_qualified}
    data |= {kind: _items_data(results, kind) for kind in LISTS}
    data["omissions"] = _omissions_data(results)
    for each in results.items:
        if each.error:
            data.setdefault("errors", {}).setdefault(each.kind, {})[each.item.name] = each.error
    if results.hull:
        data["hull"] = _hull_data(results, results.hull)
    if balance := sound_balance(results):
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
            names.setdefault(each.kind, []).append(each.item.name)
        found.append(
            {"topic": omission.topic.value, "text": omission.text, "serious": omission.serious, "items": names}
        )
    return sorted(found, key=lambda each: not each["serious"])


def _fatigue_data(result: ItemResult) -> dict[str, Any]:
    if (analysis := analysis_of(result)) is None:
        return {}
    (check,) = result.checks
    data = _check_data(check) | {key: value for key, _, value, _ in fatigue_values(analysis)}
    data["gaps"] = analysis.life.gaps
    if isinstance(analysis, CrackAnalysis):
        return data | {"proposed_inspections_years": analysis.proposed}
    factors = {name: analysis.partial_factors[name] if analysis.damage else None for name in FACTORS}
    return data | {"design_range_mpa": check.strength, "factors": factors}


def _verified(results: Results, check: Check | None) -> dict[str, Any]:
    return {"verification": verification_data(results.verified[check])} if check and check in results.verified else {}


def _checks_data(results: Results, result: ItemResult, sense: str | None = None) -> dict[str, Any]:
    return {
        check.mode.key: _check_data(check) | _verified(results, check)
        for check in result.checks
        if check.problem.sense == sense
    }


def _hull_data(results: Results, hull: SectionAnalysis) -> dict[str, Any]:
    girder, strakes = results.of("hull", GIRDER.name), [each for each in results.items if each.kind == "strakes"]
    assert girder is not None
    flaws = (remark for each in strakes for remark in each.remarks)
    data: dict[str, Any] = {figure.key: figure.value for figure in section_figures(hull)}
    data["warnings"] = list(dict.fromkeys([*notes_of(girder), *flaws]))
    studied = sensitivities(hull) if hull.section else {}
    for sense in SENSES:
        own: dict[str, Any] = {figure.key: figure.value for figure in strength_figures(hull, sense)}
        if studied:
            own["strength_cov"] = studied[sense].strength_cov(hull.project.hull.variation)
            own["sensitivity"] = studied[sense].derivatives
        if girder.checks and (moment := hull.moments.get(sense)):
            own["moment_knm"], own["whipping_ratio"] = moment.model_dump(), whipping_ratio(moment)
        data[sense] = (
            own
            | _checks_data(results, girder, sense)
            | {"strakes": {each.item.name: _checks_data(results, each, sense) for each in strakes}}
        )
    data["system"] = _system_data(section_system(results))
    data["ageing"] = _ageing_data(results.ageing)
    data["shakedown"] = {
        each.key: {"passes": each.passes, "demand": each.demand, "strength": each.strength}
        for each in (hull.shakedown if girder.checks else ())
    }
    return data


def _system_data(system: SectionSystem | None) -> dict[str, Any] | None:
    if system is None:
        return None
    shares = [
        {"kind": each.result.kind, "item": each.result.item.name, "check": each.check.problem.key, "share": each.share}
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
            "check": each.key,
            "target_beta": each.target,
            "year_at_target": each.year_at_target,
        }
        | {"yearly": list(map(defined, each.yearly)), "cumulative": list(map(defined, each.cumulative))}
        for each in ageing.soonest_first
    ]
    return {"years": ageing.years, "checks": checks, "warnings": list(ageing.warnings)}


def _check_data(check: Check) -> dict[str, Any]:
    (design_point, alpha), place = check.by_variable(), check.problem.place
    return {
        "passes": check.verdict.passes,
        "utilisation": check.utilisation,
        "strength": check.strength,
        "demand": check.demand,
        "phi": check.phi,
        "beta": check.beta,
        "pf": check.pf,
        "target_beta": check.target,
        "status": check.status.value,
        "design_point": design_point or None,
        "alpha": alpha or None,
        "warnings": list(check.warnings),
        "strength_mode": check.weakest.name or None,
        "beta_mode": check.search.branch.name or None,
    } | ({"place": place.name or None, "place_m": [place.y_m, place.z_m]} if place else {})
