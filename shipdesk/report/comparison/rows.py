"""A row of a comparison, which is one thing as each side has it."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.comparison.alternatives import Alternative, DesignComparison
from shipdesk.project.values.units import Units
from shipdesk.report.text.words import NOTHING

Value = float | str | dict[str, float | bool | str | None] | None


class ComparedValue(NamedTuple):
    """What one side has: its `text` for the reader, and its `value` in stored units for the JSON.

    `where` names the check that a lowest or greatest figure comes from, and `verdict` colours it.
    """

    text: str = NOTHING
    value: Value = None
    where: str = ""
    verdict: Verdict | None = None

    @property
    def full_text(self) -> str:
        """Its text, followed by where it comes from."""
        return f"{self.text} ({self.where})" if self.where else self.text


class ComparedSubject(NamedTuple):
    """What a row is about: its key in the JSON, its label, and the stored unit of its figures.

    The change in a figure with `decimals` is a difference to that many; in any other with a unit it is a percentage.
    """

    key: str
    label: str
    unit: str = ""
    decimals: int | None = None


Readings = Iterable[tuple[ComparedSubject, ComparedValue]]


class ComparedRow(NamedTuple):
    """One subject, with each side's reading of it."""

    subject: ComparedSubject
    first: ComparedValue
    second: ComparedValue

    @property
    def difference(self) -> float | None:
        """The second's figure less the first's, or None unless both are numbers."""
        first, second = self.first.value, self.second.value
        return second - first if isinstance(first, int | float) and isinstance(second, int | float) else None

    @property
    def change(self) -> str:
        """The difference in words, such as "-4.2 %" or "+0.35"; empty if there is none to show."""
        if not self.difference or self.first.text == self.second.text:
            return ""
        if self.subject.decimals is not None:
            return f"{self.difference:+.{self.subject.decimals}f}"
        if self.subject.unit and isinstance(first := self.first.value, float) and first:
            return f"{100 * self.difference / abs(first):+.1f} %"
        return ""


class RowGroup(NamedTuple):
    """A table of a comparison. `heading` heads its labels, and `if_empty` is said in place of no rows."""

    key: str
    title: str
    heading: str
    rows: list[ComparedRow]
    if_empty: str


def quantity(value: float, unit: str, units: Units, digits: int = 4) -> ComparedValue:
    """The reading of a number in a stored unit."""
    return ComparedValue(units.text(value, unit, digits), float(value))


def paired(comparison: DesignComparison, read: Callable[[Alternative], Readings]) -> list[ComparedRow]:
    """A row for each subject that either side has a reading of."""
    first, second = ({subject.key: (subject, each) for subject, each in read(side)} for side in comparison.sides)
    return [
        ComparedRow(subject, *(side[key][1] if key in side else ComparedValue() for side in (first, second)))
        for key, (subject, _) in (first | second).items()
    ]


def differing(rows: Iterable[ComparedRow]) -> list[ComparedRow]:
    """The rows whose two sides read differently."""
    return [row for row in rows if row.first.full_text != row.second.full_text]
