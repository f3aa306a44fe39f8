"""An answer is one way of judging a check, such as LRFD or β. Each has its own verdict, margin and working."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from shipdesk.checks.common.modes import Problem
from shipdesk.checks.common.progress import Progress
from shipdesk.project.basis.records import Criterion
from shipdesk.working import Array, Number
from shipdesk.working.term import Term, as_term, given


class Verdict(IntEnum):
    """The verdicts, in order of how much each should worry the user."""

    UNCHECKED = 0
    PASS = 1
    UNDETERMINED = 2
    FAIL = 3

    @property
    def word(self) -> str:
        """The verdict as the user reads it, such as "PASS"."""
        return ("NO VERDICT", "PASS", "UNDETERMINED", "FAIL")[self]

    @property
    def passes(self) -> bool:
        """Whether it is a pass, or has nothing to judge."""
        return self <= Verdict.PASS


class Batch(NamedTuple):
    """Problems of one shape, to be solved together. `stacked` is all of them as one, with arrays for inputs."""

    problems: list[Problem]
    stacked: Problem

    def each(self, values: Number) -> Array:
        """The values as an array with one for each problem, even where all share one."""
        return np.broadcast_to(values, len(self.problems))


class Recording(NamedTuple):
    """An answer's working: its inputs, and its results in the order in which they are written."""

    inputs: dict[str, Term]
    results: dict[str, Term]


@dataclass(eq=False)
class Answer(ABC):
    """One way of judging a problem.

    A mode asks for it by its `key`. It counts towards a check's verdict under the project `criteria` that it lists.
    If it `stands_in`, it also decides a check that has none of the answers which the criterion asks for.
    """

    key: ClassVar[str]
    title: ClassVar[str]
    criteria: ClassVar[tuple[Criterion, ...]]
    stands_in: ClassVar[bool] = True

    problem: Problem
    warnings: tuple[str, ...]

    @classmethod
    @abstractmethod
    def solve(cls, batches: Sequence[Batch], progress: Progress) -> Iterator[Self]:
        """The answer of every problem, in the order of the batches."""

    @property
    @abstractmethod
    def verdict(self) -> Verdict | None:
        """The verdict of this answer alone, or None if it gives none."""

    @property
    @abstractmethod
    def margin(self) -> float:
        """How near it is to failing, on the scale of a utilisation: above one fails."""

    @abstractmethod
    def record(self) -> Recording:
        """Its working, found by running its formulas again on recorded terms."""

    @property
    def counts(self) -> bool:
        """Whether the project's criterion takes its verdict."""
        return self.problem.criterion in self.criteria

    @property
    def branch_name(self) -> str:
        """The name of the way to fail that governs this answer; empty if the mode has only one."""
        return ""

    def recorded_inputs(self) -> dict[str, Number]:
        """The problem's given values as terms that record their use."""
        subject = self.problem.subject
        return {name: given(float(value), subject.family.labels[name]) for name, value in subject.given.items()}


@dataclass(eq=False)
class UtilisationAnswer(Answer):
    """An answer that is a formula for a utilisation, and passes at one or less."""

    utilisation: float | None

    @staticmethod
    @abstractmethod
    def formulas(problem: Problem) -> Mapping[str, Number]:
        """The value of each of the answer's fields, from inputs that are arrays or terms. NaN means undefined."""

    @classmethod
    def of(cls, problem: Problem, figures: dict[str, Any]) -> Self:
        """The answer of one problem, from the values of its formulas. What is undefined is None."""
        return cls(problem, (), **figures)

    @classmethod
    def solve(cls, batches: Sequence[Batch], progress: Progress) -> Iterator[Self]:
        for batch in batches:
            progress(0.0)
            columns = {name: batch.each(values) for name, values in cls.formulas(batch.stacked).items()}
            rows = (
                np.where(np.isfinite(each), each.astype(object), np.array(None)).tolist() for each in columns.values()
            )
            for problem, *row in zip(batch.problems, *rows, strict=True):
                yield cls.of(problem, dict(zip(columns, row, strict=True)))

    @property
    def verdict(self) -> Verdict | None:
        if self.utilisation is None:
            return None
        return Verdict.PASS if self.utilisation <= 1 else Verdict.FAIL

    @property
    def margin(self) -> float:
        return -math.inf if self.utilisation is None else self.utilisation

    def record(self) -> Recording:
        inputs = self.recorded_inputs()
        results = {name: as_term(each) for name, each in self.formulas(self.problem.with_given(inputs)).items()}
        return Recording(
            {name: as_term(each) for name, each in inputs.items()},
            {name: each for name, each in results.items() if each.label and getattr(self, name) is not None},
        )


def defined(value: float) -> float | None:
    """The value as a float, or None if it is NaN or infinite."""
    return float(value) if math.isfinite(value) else None
