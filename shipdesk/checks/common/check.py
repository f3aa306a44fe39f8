"""A check, which is a place, a mode and a load case with its answers; and the result of a whole item."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Generic

from typing_extensions import TypeVar

from shipdesk.checks.common.answers import Answer, Verdict
from shipdesk.checks.common.beta import BetaAnswer
from shipdesk.checks.common.lrfd import LrfdAnswer
from shipdesk.checks.common.modes import Mode, Problem
from shipdesk.checks.common.omissions import AGEING_AWAITED, NO_LOAD, NOT_YET_CHECKED, Omissions
from shipdesk.project.members.records import Item
from shipdesk.project.model import KINDS
from shipdesk.project.sections.hull import MIDSHIP

AnswerT = TypeVar("AnswerT", bound=Answer)
ItemT_co = TypeVar("ItemT_co", bound=Item, covariant=True, default=Item)
AnalysisT_co = TypeVar("AnalysisT_co", covariant=True, default=object)


class RepeatedCheckError(ValueError):
    """Two checks have one key, so one of them would be lost."""


@dataclass(frozen=True, eq=False)
class Check:
    """A problem with its answers.

    A check that stands for many places and cases has each answer from the one that is worst for it. Its own `problem`
    is then that of the answer which governs.
    """

    problem: Problem
    answers: tuple[Answer, ...]
    warnings: tuple[str, ...] = ()

    @property
    def mode(self) -> Mode:
        """The failure mode that is checked."""
        return self.problem.mode

    @property
    def path(self) -> str:
        """The sense and mode that tell it from its item's other checks, such as "sagging/collapse"."""
        return self.problem.key.path

    def answer(self, kind: type[AnswerT]) -> AnswerT | None:
        """Its answer of a kind, if it has one."""
        for each in self.answers:
            if each.key == kind.key:
                return each  # type: ignore[return-value]
        return None

    @property
    def lrfd(self) -> LrfdAnswer | None:
        """Its LRFD answer, if it has one."""
        return self.answer(LrfdAnswer)

    @property
    def reliability(self) -> BetaAnswer | None:
        """Its β answer, if it has one."""
        return self.answer(BetaAnswer)

    @property
    def deciding(self) -> list[Answer]:
        """The answers that the criterion takes.

        If none of those has a verdict, others stand in; unless the item is judged by the rules alone.
        """
        judged = [each for each in self.answers if each.verdict is not None]
        others = [] if self.problem.criterion == "rules" else [each for each in judged if each.stands_in]
        return [each for each in judged if each.counts] or others

    @property
    def governing(self) -> Answer:
        """The deciding answer that is nearest to failing."""
        return max(reversed(self.deciding or self.answers), key=lambda each: each.margin)

    @cached_property
    def verdict(self) -> Verdict:
        """The worst verdict of the deciding answers."""
        return max([each.verdict or Verdict.UNCHECKED for each in self.deciding], default=Verdict.UNCHECKED)

    @cached_property
    def severity(self) -> tuple[Verdict, float]:
        """A value that sorts the worst check last."""
        return self.verdict, self.governing.margin

    @property
    def title(self) -> str:
        """Its mode, with the place and the way to fail that govern."""
        branch = self.governing.branch_name
        return f"{self.problem.full_title}: {branch}" if branch else self.problem.full_title


def governing_checks(checks: Iterable[Check]) -> tuple[Check, ...]:
    """One check for each sense and mode, with each answer from the place and case that are worst for it."""
    alike = defaultdict[str, list[Check]](list)
    for check in checks:
        alike[check.path].append(check)
    return tuple(each[0] if len(each) == 1 else _worst_of(each) for each in alike.values())


def _worst_of(checks: list[Check]) -> Check:
    _require_distinct(str(each.problem.key) for each in checks)

    def worry(pair: tuple[Answer, Check]) -> tuple[bool, Verdict, float]:
        answer, verdict = pair[0], pair[0].verdict or Verdict.UNCHECKED
        return answer.counts and not verdict.passes, verdict, answer.margin

    kinds = defaultdict[str, list[tuple[Answer, Check]]](list)
    for check in checks:
        for answer in check.answers:
            kinds[answer.key].append((answer, check))
    answers, sources = zip(*(max(pairs, key=worry) for pairs in kinds.values()), strict=True)
    warnings = tuple(dict.fromkeys(text for each in sources for text in each.warnings))
    return Check(Check(checks[0].problem, answers).governing.problem, answers, warnings)


def _require_distinct(keys: Iterable[str]) -> None:
    for key, count in Counter(keys).items():
        if count > 1:
            raise RepeatedCheckError(f"{count} checks have the key {key}")


@dataclass(frozen=True)
class ItemResult(Generic[ItemT_co, AnalysisT_co]):
    """The checks of one item, and whatever else its kind has worked out, which is its `analysis`.

    `error` says why it has no checks although it should; with `bad_input`, the user can mend that.
    `remarks` belong to no one check, and `at_best` is the verdict that they impose.
    `section` is the key of the section that a girder or a strake belongs to.
    """

    kind: str
    item: ItemT_co
    checks: tuple[Check, ...] = ()
    error: str | None = None
    bad_input: bool = False
    remarks: tuple[str, ...] = ()
    at_best: Verdict = Verdict.UNCHECKED
    analysis: AnalysisT_co | None = None
    left_out: Omissions = ()
    section: str = MIDSHIP

    def __post_init__(self) -> None:
        if len(self.checks) > 1:
            _require_distinct([each.path for each in self.checks])

    @property
    def key(self) -> tuple[str, str, str]:
        """Its kind, name and section, which together tell it from every other result."""
        return self.kind, self.item.name, self.section

    @property
    def name(self) -> str:
        """The item's name, after that of its section if it lies in a further one."""
        return f"{self.section}: {self.item.name}" if self.section else self.item.name

    @property
    def noun(self) -> str:
        """What it is one of, such as "plate"; empty for the girder and the still-water balance."""
        return KINDS[self.kind].singular if self.kind in KINDS else ""

    @cached_property
    def worst(self) -> Check | None:
        """Its most severe check, or None if it has no checks."""
        return max(self.checks, key=lambda check: check.severity, default=None)

    @property
    def severity(self) -> tuple[Verdict, float]:
        """A value that sorts the worst item last."""
        return (self.verdict, 0.0) if self.worst is None else max(self.worst.severity, (self.at_best, 0.0))

    @cached_property
    def verdict(self) -> Verdict:
        """The worst verdict of its checks and its remarks. An error leaves it undetermined."""
        if not self.checks:
            return Verdict.UNDETERMINED if self.error else Verdict.UNCHECKED
        return max(self.at_best, *[check.verdict for check in self.checks])

    def check(self, path: str | None) -> Check | None:
        """Its check with this path, if it has one."""
        return next((check for check in self.checks if check.path == path), None)

    @property
    def omissions(self) -> Omissions:
        """What its verdict leaves out. An item with an error has none."""
        if self.checks:
            return self.left_out
        if self.error or self.kind == "stillwater":
            return ()
        return (NOT_YET_CHECKED if self.remarks else NO_LOAD,)

    @cached_property
    def has_serious_omission(self) -> bool:
        """Whether its verdict leaves out something that counts as a warning."""
        return any(each.serious for each in self.omissions)

    @property
    def is_qualified(self) -> bool:
        """Whether it passes, but with a serious omission."""
        return self.verdict is Verdict.PASS and self.has_serious_omission

    @property
    def awaits_ageing(self) -> bool:
        """Whether the effect of corrosion on it has still to be worked out."""
        return AGEING_AWAITED in self.left_out
