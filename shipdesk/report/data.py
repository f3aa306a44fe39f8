"""Results as the plain data that `check --json` prints. What is undefined is None."""

from typing import Any

from shipdesk.checks.results import Check, Results
from shipdesk.project.model import KINDS


def results_data(results: Results) -> dict[str, Any]:
    data: dict[str, Any] = {"passes": results.verdict.passes, **{kind: {} for kind in KINDS}}
    for each in results.items:
        data[each.kind][each.item.name] = {check.mode.key: _check_data(check) for check in each.checks}
        if each.error:
            data.setdefault("errors", {}).setdefault(each.kind, {})[each.item.name] = each.error
    return data


def _check_data(check: Check) -> dict[str, Any]:
    design_point, alpha = check.by_variable()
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
    }
