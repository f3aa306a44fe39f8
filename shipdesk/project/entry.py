"""A field's value as the text of a form or table, and back."""

import re
from typing import Any

from shipdesk.project.edits import DEFAULT
from shipdesk.project.fields import Choice, Frozen, NumberList, Quantity, Shown, Spec, Text
from shipdesk.project.profile import Designation, parse_designation
from shipdesk.project.units import Units, format_number, parse_number

# Enough to show 3/32 in and a modulus of 29877.8 ksi.
_DIGITS = 6
_NO_REAL_LIMIT = 1e9


def entry_text(value: Any, spec: Spec, units: Units) -> str:
    if value is None:
        return ""
    if isinstance(spec, Designation):
        return str(value.designation)
    if isinstance(spec, NumberList):
        return "; ".join(format_number(units.shown(each, spec.unit), _DIGITS) for each in value)
    if isinstance(spec, Choice):
        return spec.options[value]
    if isinstance(spec, Shown) and isinstance(value, Frozen | tuple):
        return ", ".join(value) if isinstance(value, Frozen) else str(len(value) or "")
    if isinstance(spec, Quantity) and isinstance(value, tuple):
        return "table"
    if isinstance(spec, Quantity) and not isinstance(value, str):
        return format_number(units.shown(value, spec.unit), _DIGITS)
    return str(value)


def entry_value(text: str, spec: Spec, units: Units) -> Any:
    """The value to store. Raises ValueError with the cause, in the units that the user sees."""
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
        return [units.stored(parse_number(each), spec.unit) for each in re.split(r"[;\s]+|,\s+", text.strip(";"))]
    if isinstance(spec, Designation):
        return parse_designation(text)
    return spec.checked(text) if isinstance(spec, Text) else text


def help_text(spec: Spec, units: Units) -> str:
    if isinstance(spec, Quantity) and spec.high < _NO_REAL_LIMIT:
        return f"{spec.help} Allowed {spec.range_text(units)}."
    return spec.help
