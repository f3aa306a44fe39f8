"""A calibration over its grid, and the set of factors that it gives."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from shipdesk.checks.common.answers import defined
from shipdesk.checks.common.modes import true_of
from shipdesk.checks.common.progress import Progress
from shipdesk.project.errors import ProjectError
from shipdesk.project.workbench.records import Calibration, OwnLimitState, OwnVariable
from shipdesk.reliability.calibration import Cases, closed_form
from shipdesk.reliability.distributions import Variable
from shipdesk.reliability.form import solve
from shipdesk.reliability.formula import evaluate
from shipdesk.working import Array

TARGET, ACHIEVED, STRENGTH_FACTOR = "Target β", "β achieved", "φ for the load factors"


class UnreachableError(ValueError):
    """No mean of the strength gives the target."""


class Spread(NamedTuple):
    """The least, the mean and the greatest of some values."""

    least: float | None
    mean: float | None
    greatest: float | None

    @classmethod
    def of(cls, values: Array) -> "Spread":
        """The spread of the finite values; all None if there are none."""
        known = values[np.isfinite(values)]
        return cls(*(float(each(known)) if known.size else None for each in (np.min, np.mean, np.max)))


class CalibrationAnalysis:
    """A calibration, solved over its grid.

    Its arrays have a value for each case of the grid. `own` numbers the case that has the item's own values.
    """

    def __init__(self, item: Calibration, progress: Progress) -> None:
        self.item, self.variables = item, {name: item.variables[name] for name in item.used()}
        axes = {TARGET: (item.targets, item.target_beta)}
        for name, each in self.variables.items():
            axes |= {f"Mean of {name}": (each.means, each.mean), f"COV of {name}": (each.covs, each.own_cov)}
        self.axes = {label: values for label, (values, _) in axes.items() if len(values) > 1}
        self.shape = tuple(map(len, self.axes.values()))
        self.inputs = dict(
            zip(self.axes, (each.ravel() for each in np.meshgrid(*self.axes.values(), indexing="ij")), strict=True)
        )
        is_own = np.all(
            [np.ones(math.prod(self.shape), bool), *(self.inputs[each] == axes[each][1] for each in self.axes)], axis=0
        )
        self.own = int(is_own.argmax())

        variables = {name: self._over_grid(name) for name in self.variables}
        self.cases = Cases(partial(evaluate, item.parsed()), variables, item.solve_for, len(is_own))
        self.means, self.factors = self.cases.calibrate(self.inputs.get(TARGET, item.target_beta), progress)
        if np.isnan(self.means[self.own]):
            raise self._why_unreached()
        self.strength_factors = self.cases.strength_factor(self.means, self.load_factors)
        phi = self.set_phi
        self.achieved = self.cases.achieved_beta(phi, self.load_factors) if phi else self.means * np.nan

    def _over_grid(self, name: str) -> Variable:
        each = self.variables[name]
        mean, cov = self.inputs.get(f"Mean of {name}", each.mean), self.inputs.get(f"COV of {name}", each.own_cov)
        return Variable.of(each.distribution, mean, np.abs(mean) * cov if each.mean else each.deviation)

    def _why_unreached(self) -> Exception:
        item = self.item
        own = {name: each.variable() for name, each in self.variables.items()}
        scales = np.geomspace(1e-12, 1e12, 97)
        result = solve(Cases(self.cases.g, own, item.solve_for, len(scales)).space(scales))
        best = np.nan_to_num(result.beta, nan=-np.inf).max()
        if result.no_failure.any() or not -np.inf < best < item.target_beta:
            return ArithmeticError(f"the search for the mean of {item.solve_for} did not converge")
        return UnreachableError(
            f"target_beta: {item.target_beta:g} cannot be reached. Whatever the mean of {item.solve_for}, "
            f"with its COV held β is no more than {best:.2f}"
        )

    @property
    def mean(self) -> float:
        """The mean strength that meets the target, in the item's own case."""
        return float(self.means[self.own])

    def factor(self, name: str) -> float | None:
        """The calibrated factor on a variable's mean, in the item's own case."""
        return defined(self.factors[name][self.own])

    @property
    def strength_factor(self) -> float | None:
        """The φ that goes with the given load factors, in the item's own case; None if none are given."""
        return defined(self.strength_factors[self.own]) if self.item.load_factors else None

    @cached_property
    def load_factors(self) -> dict[str, float]:
        """The set's load factors: the given ones, with 1 for the other loads, or the calibrated if none is given."""
        given, loads = self.item.load_factors, [name for name in self.variables if name != self.item.solve_for]
        return {name: given.get(name, 1.0) if given else self.factor(name) or 1.0 for name in loads}

    @property
    def at_own_target(self) -> Array:
        """For each case, whether its target β is the item's own."""
        return np.broadcast_to(
            self.inputs.get(TARGET, self.item.target_beta) == self.item.target_beta, self.means.shape
        )

    @property
    def set_phi(self) -> float | None:
        """The set's φ: the given one, or else the least in the grid, so that every case meets the target."""
        return self.item.strength_factor or Spread.of(self.strength_factors[self.at_own_target]).least

    @property
    def outputs(self) -> dict[str, Array]:
        """Each figure that the calibration gives, by its label, with a value for each case."""
        factors = {f"Factor on {name}": values for name, values in self.factors.items()}
        return {
            **factors,
            f"Mean of {self.item.solve_for}": self.means,
            STRENGTH_FACTOR: self.strength_factors,
            ACHIEVED: self.achieved,
        }

    def reduced(self, output: str, *kept: str) -> tuple[Array, Array, Array]:
        """An output's least, mean and greatest over the axes that are not `kept`. NaN where a case has no answer."""
        places = [list(self.axes).index(each) for each in kept]
        values = np.moveaxis(self.outputs[output].reshape(self.shape), places, range(len(kept)))
        values = values.reshape(*values.shape[: len(kept)], -1)
        return values.min(axis=-1), values.mean(axis=-1), values.max(axis=-1)

    def terms(self, names: Sequence[str]) -> dict[str, float]:
        """Each named variable's term of g at the means. Empty unless g is the strength less the others, linearly."""
        points = np.hstack([np.eye(len(names)), np.random.default_rng(0).uniform(-2, 2, (len(names), 20))])
        scales = dict(zip(names, points, strict=True))
        values = np.asarray(
            self.cases.g({name: each.mean * scales.get(name, 1.0) for name, each in self.variables.items()})
        )
        terms = dict(zip(names, values.tolist(), strict=False))
        is_linear = np.isfinite(values).all() and np.allclose(
            values, values[: len(names)] @ points, atol=1e-9 * np.abs(values).max()
        )
        return (
            terms
            if is_linear and all(term and (term > 0) == (name == self.item.solve_for) for name, term in terms.items())
            else {}
        )

    @cached_property
    def closed_form(self) -> dict[str, float]:
        """The factors on the typed means, in closed form. Empty unless g is a normal strength less normal loads."""
        variables, strength = self.variables, self.item.solve_for
        if any(each.distribution != "normal" for each in variables.values()) or not (
            terms := self.terms(list(variables))
        ):
            return {}
        sizes = {name: (abs(term), abs(term) * variables[name].own_cov) for name, term in terms.items()}
        own = sizes.pop(strength)
        return dict(zip([strength, *sizes], closed_form(self.item.target_beta, own, list(sizes.values())), strict=True))

    @property
    def warnings(self) -> tuple[str, ...]:
        """A warning if the target was not reached in some cases of the grid."""
        missed = int(np.isnan(self.means).sum())
        return true_of(
            [(missed > 0, f"The target was not reached in {missed} of {self.means.size} cases, which are left out.")]
        )

    def as_limit_state(self) -> OwnLimitState:
        """The calibration's formula as a limit state, with the strength at its calibrated mean."""
        variables: dict[str, Any] = {}
        for name, each in self.variables.items():
            scale = self.mean / each.mean if name == self.item.solve_for else 1.0
            variables[name] = OwnVariable(
                distribution=each.distribution, mean=scale * each.mean, std=scale * each.deviation
            )
        return OwnLimitState.model_validate({"name": self.item.name, "variables": variables, "g": self.item.g})

    @property
    def parts(self) -> dict[str, str]:
        """For each part of the project's loads, the variable that stands for it."""
        return {each.part: name for name, each in self.variables.items() if each.part and name != self.item.solve_for}

    def nominal_set(self) -> Mapping[str, float]:
        """The factors on nominal values, by the keys of a FactorSet and rounded to the safe side.

        Raises ProjectError if they cannot be adopted.
        """
        phi, item = self.set_phi, self.item
        if phi is None or np.isnan(self.strength_factors[self.at_own_target]).any():
            raise ProjectError("the target is not reached in every case of the grid")
        found = {"phi": math.floor(round(1000 * phi * self.variables[item.solve_for].bias, 6)) / 1000}
        for name, factor in self.load_factors.items():
            part, nominal = self.variables[name].part, factor * self.variables[name].bias
            if part in found:
                raise ProjectError("two variables stand for the same part of the load")
            if part:
                found[part] = math.ceil(round(1000 * nominal, 6)) / 1000
            elif not math.isclose(nominal, 1):
                raise ProjectError(f"{name} has a factor, so say under “Stands for” which part of the load it is")
        if not self.terms([item.solve_for, *self.parts.values()]):
            raise ProjectError("the checks set a strength against loads that add, and this g does not")
        return found
