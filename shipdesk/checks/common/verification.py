"""Any check by FOSM, FORM, SORM and sampling, side by side. It never changes the check's verdict."""

from typing import NamedTuple

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.beta import BetaAnswer
from shipdesk.checks.common.progress import Progress
from shipdesk.reliability import moments
from shipdesk.reliability.estimate import Estimate
from shipdesk.reliability.form import Status
from shipdesk.reliability.methods import sample
from shipdesk.reliability.moments import Moments
from shipdesk.reliability.sorm import SecondOrder, second_order, sorm
from shipdesk.reliability.systems import Bounds

# FORM is said to be off when its pf differs from the sampled one by more than this, and by more than chance.
_OFF = 0.2


class Propagation(NamedTuple):
    """The mean and scatter of a strength, by first-order theory and by sampling."""

    first_order: Moments | None
    sampled: Moments | None


class Verification(NamedTuple):
    """One check's β by four methods.

    `names` are the variables of the sampled points. `formulas` are SORM's three, at the nearest design point.
    """

    fosm: Estimate
    form: Estimate
    sorm: Estimate
    sampled: Estimate
    names: tuple[str, ...]
    formulas: SecondOrder | None
    bounds: Bounds | None
    strength: Propagation | None
    warnings: tuple[str, ...]

    @property
    def estimates(self) -> tuple[Estimate, ...]:
        """The estimates by FOSM, FORM, SORM and sampling, in that order."""
        return self.fosm, self.form, self.sorm, self.sampled


def propagate(answer: BetaAnswer) -> Propagation | None:
    """The mean and scatter of an answer's strength, or None if it has no strength of its own."""
    space = answer.strength_space()
    if space is None:
        return None
    return Propagation(moments.first_order(space, answer.correlation), moments.sampled(space, answer.effort.seed))


def verify(answer: BetaAnswer, progress: Progress) -> Verification:
    """Finds an answer's β by FOSM, SORM and sampling too, and warns where FORM disagrees with sampling."""
    system, own = answer.system(), answer.estimate
    points = system.design_points
    sampled = own if own and own.cov else sample(system, "auto", answer.effort._replace(progress=progress))
    return Verification(
        moments.fosm(system.whole, answer.correlation),
        Estimate("form", answer.search.beta, "FORM has no design point." if answer.search.beta is None else ""),
        sorm(system),
        sampled,
        tuple(system.whole.variables),
        second_order(system.modes[points[0].mode], points[0]) if points and system.is_resolved else None,
        system.bounds,
        propagate(answer),
        _warnings(answer, sampled),
    )


def _warnings(answer: BetaAnswer, sampled: Estimate) -> tuple[str, ...]:
    form = Estimate("form", answer.search.beta)
    if sampled.beta is None or sampled.pf is None or sampled.interval is None:
        is_clear = answer.search.status is Status.NO_FAILURE_FOUND and not sampled.trace
        return () if is_clear else ("Sampling gave no answer, so FORM is not verified.",)
    found, (low, high) = [], sampled.interval
    if form.pf is not None and abs((ratio := form.pf / sampled.pf) - 1) > _OFF and not low <= form.pf <= high:
        size = (
            f"{abs(ratio - 1):.0%}".replace("%", " %")
            if 0.1 < ratio < 2
            else f"{max(ratio, 1 / max(ratio, 1e-300)):.2g} times too"
        )
        found.append(f"FORM's pf is {size} {'low' if ratio < 1 else 'high'}: sampling gives β = {sampled.beta:.2f}.")
    if answer.target is not None and answer.verdict is not Verdict.UNDETERMINED:
        meets = sampled.beta >= answer.target
        if meets != (answer.verdict is Verdict.PASS):
            found.append(f"The sampled β {'meets' if meets else 'is below'} the target, unlike that of the verdict.")
    return tuple(found)
