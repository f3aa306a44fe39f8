"""Which answers decide and which are advisory, and the worst of each kind."""

from collections.abc import Sequence
from typing import NamedTuple

from shipdesk.checks.common.answers import Answer, Verdict
from shipdesk.checks.common.check import Check
from shipdesk.checks.common.rule import RuleAnswer
from shipdesk.checks.common.solve import ANSWERS
from shipdesk.report.text.answers import MAIN, answer_columns
from shipdesk.report.text.words import NOTHING

ADVISORY = "advisory"


class Standing(NamedTuple):
    """The worst answer of one kind among some checks, with its check, and whether that kind decides any of them."""

    check: Check
    answer: Answer
    decides: bool

    @property
    def weight(self) -> str:
        """The word "decides" or "advisory"; empty if the answer has no verdict."""
        return "" if self.answer.verdict is None else "decides" if self.decides else ADVISORY

    @property
    def figure(self) -> str:
        """The answer's figure, or "fails" where it fails with no number."""
        return or_fails(answer_columns([type(self.answer)], MAIN)[0].text(self.check), self.answer.verdict)


def or_fails(figure: str, verdict: Verdict | None) -> str:
    """An answer's figure, with "fails" in place of the dash of one that fails with no number."""
    return "fails" if figure == NOTHING and verdict is Verdict.FAIL else figure


def standings(checks: Sequence[Check]) -> list[Standing]:
    """The standing of each kind of answer that these checks have; empty unless the rule is one of them."""
    if not any(check.answer(RuleAnswer) for check in checks):
        return []
    found = []
    for kind in ANSWERS:
        if pairs := [(check, answer) for check in checks if (answer := check.answer(kind))]:
            # Where a kind decides only some checks, its figure is from those.
            deciding = [pair for pair in pairs if pair[1] in pair[0].deciding]
            worst = max(deciding or pairs, key=lambda pair: (pair[1].verdict or Verdict.UNCHECKED, pair[1].margin))
            found.append(Standing(*worst, bool(deciding)))
    return found


def standings_text(found: Sequence[Standing]) -> str:
    """Such as "Worst: Rule 0.982 (decides), LRFD 1.310 (advisory)". A kind with no verdict is left out."""
    parts = [f"{each.answer.title} {each.figure} ({each.weight})" for each in found if each.weight]
    return f"Worst: {', '.join(parts)}." if parts else ""


def advice(check: Check) -> Verdict | None:
    """The worst verdict of an advisory check's answers; None if the check decides, or has nothing to judge."""
    return None if check.deciding else max((each.verdict for each in check.answers if each.verdict), default=None)


def answer_role(check: Check | None, kind: type[Answer]) -> Verdict | None:
    """The verdict whose colour a check's figure takes. A failure that is only advisory is amber."""
    if not (check and (answer := check.answer(kind))):
        return None
    return Verdict.UNDETERMINED if answer.verdict is Verdict.FAIL and answer not in check.deciding else answer.verdict
