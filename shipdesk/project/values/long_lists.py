"""Validates a long list quickly, both after a small edit and when it is wrong throughout."""

from typing import Any

from pydantic import ValidationError, ValidatorFunctionWrapHandler, WrapValidator

from shipdesk.project.values.fields import Record

_LOT = 5000


def only_the_new(record: type[Record]) -> WrapValidator:
    """A list's validator that skips entries which are records already, and stops at the first lot with a fault."""

    def validated(entries: Any, validate: ValidatorFunctionWrapHandler) -> Any:
        if not isinstance(entries, list | tuple):
            return validate(entries)
        items, new = list(entries), [at for at, each in enumerate(entries) if type(each) is not record]
        for lot in (new[start : start + _LOT] for start in range(0, len(new), _LOT)):
            try:
                valid = validate([items[at] for at in lot])
            except ValidationError:
                # Again from the start, so that each fault has its place in the whole list.
                validate(items[: lot[-1] + 1])
                raise
            for at, item in zip(lot, valid, strict=True):
                items[at] = item
        return tuple(items)

    return WrapValidator(validated)
