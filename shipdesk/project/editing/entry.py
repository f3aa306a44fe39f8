"""A field's value as the text of a form or table, and back."""

from typing import Any

from shipdesk.project.editing.edits import DEFAULT, value_at
from shipdesk.project.members.profile import Designation, parse_designation
from shipdesk.project.model import Project
from shipdesk.project.values.fields import Choice, Frozen, MaterialName, NumberList, Path, Quantity, Shown, Spec, Text
from shipdesk.project.values.numerals import users_numerals
from shipdesk.project.values.units import Units, format_number, parse_number, split_numbers
from shipdesk.project.workbench.records import VariableName

# Enough to show 3/32 in and a modulus of 29877.8 ksi.
_DIGITS = 6
_NO_REAL_LIMIT = 1e9


def _number_text(stored: float, spec: Spec, units: Units) -> str:
    return users_numerals().beyond_doubt(format_number(units.shown(stored, spec.unit), _DIGITS))


def entry_text(value: Any, spec: Spec, units: Units) -> str:
    """The text that a form or table shows for a value. Its numbers read back the same under the user's locale."""
    if value is None:
        return ""
    if isinstance(spec, Designation):
        return str(value.designation)
    if isinstance(spec, NumberList):
        return "; ".join(_number_text(each, spec, units) for each in value)
    if isinstance(spec, Choice):
        return spec.options[value]
    if isinstance(spec, Shown) and isinstance(value, Frozen | tuple):
        return ", ".join(value) if isinstance(value, Frozen) else str(len(value) or "")
    if isinstance(spec, Quantity) and isinstance(value, tuple):
        return "table"
    if isinstance(spec, Quantity) and not isinstance(value, str):
        return _number_text(value, spec, units)
    return str(value)


def entry_value(text: str, spec: Spec, units: Units) -> Any:
    """The value to store for a typed text. Raises ValueError with the cause, in the units that the user sees."""
    text = text.strip()
    if not text and spec.blank is not None:
        return DEFAULT
    if isinstance(spec, Quantity):
        return spec.checked(units.stored(parse_number(text), spec.unit), units)
    if isinstance(spec, Choice):
        for value, words in spec.options.items():
            if text.casefold() in (str(value).casefold(), words.casefold(), words.partition(",")[0].casefold()):
                return value
        raise ValueError(f"must be one of: {'; '.join(spec.options.values())}")
    if isinstance(spec, NumberList):
        return [units.stored(parse_number(each), spec.unit) for each in split_numbers(text, users_numerals())]
    if isinstance(spec, Designation):
        return parse_designation(text)
    return spec.checked(text) if isinstance(spec, Text) else text


def help_text(spec: Spec, units: Units) -> str:
    """A field's tooltip: its help, and the range that it allows."""
    if isinstance(spec, Quantity) and spec.high < _NO_REAL_LIMIT:
        return f"{spec.help} Allowed {spec.range_text(units)}."
    return spec.help


def choices_for(spec: Spec, project: Project, path: Path = ()) -> dict[Any, str] | None:
    """The values that a field may take, each with its words; None if it is typed freely."""
    if isinstance(spec, VariableName) and path:
        return {name: name for name in value_at(project, (*path[:2], "variables"))}
    if isinstance(spec, MaterialName):
        return ({} if spec.blank is None else {None: spec.blank}) | {name: name for name in project.materials}
    return ({} if spec.blank is None else {None: spec.blank}) | dict(spec.options) if isinstance(spec, Choice) else None
