"""Bad input, told as item, field and cause."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from typing import Any, NamedTuple

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from shipdesk.project.model import KINDS, Project
from shipdesk.project.values.fields import FieldError, Path, Record, keys_at, quoted

_MOST_LISTED = 20
_MOST_EXPLAINED = 1_000
_NAMED = {kind: about.singular for kind, about in KINDS.items()}
_NAMED |= {"materials": "material", "statistics": "statistic", "sections": "section", "spaces": "space"}


class Fault(NamedTuple):
    """One thing wrong with the input: its path, that place in words, and the cause."""

    path: Path
    place: str
    cause: str

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


class ProjectError(ValueError):
    """Input that cannot be part of a project."""

    def __init__(self, *faults: Fault | str, unexplained: int = 0) -> None:
        self.faults = tuple(Fault((), "", each) if isinstance(each, str) else each for each in faults)
        lines = [str(fault) for fault in self.faults[:_MOST_LISTED]]
        if len(faults) > _MOST_LISTED:
            lines.append(f"and at least {len(faults) + unexplained - _MOST_LISTED} more")
        # JSON can spell half a surrogate pair, which no terminal or log can take.
        super().__init__("\n".join(lines).encode(errors="backslashreplace").decode())


def validated(data: Mapping[str, Any]) -> Project:
    """The project that the data describe. Parts that are already records are taken as they are."""
    try:
        return Project.model_validate(data)
    except UnicodeEncodeError as error:
        # pydantic cannot carry a refusal that quotes half a surrogate pair.
        raise ProjectError(f"a text has a broken Unicode character: {error.object[:300]}") from error
    except ValidationError as error:
        details = [detail for detail in error.errors(include_url=False) if not _is_knock_on(detail)]
    faults = [_fault(detail, data) for detail in details[:_MOST_EXPLAINED]]
    raise ProjectError(*faults, unexplained=len(details) - len(faults))


def _is_knock_on(detail: ErrorDetails) -> bool:
    """Whether an error only repeats another, as when a list of refused entries is also called too short."""
    return detail["type"] == "too_short" and len(detail["input"]) >= detail["ctx"]["min_length"]


def _fault(detail: ErrorDetails, data: Mapping[str, Any]) -> Fault:
    path: Path = detail["loc"]
    # This is how pydantic marks a refused name, but a file may also have such a key.
    if path[-1:] == ("[key]",) and detail["type"] == "value_error":
        path = path[:-1]
    context = detail.get("ctx", {})
    match detail["type"]:
        case "value_error":
            cause = str(context["error"])
            path += context["error"].path if isinstance(context["error"], FieldError) else ()
        case "extra_forbidden":
            keys = keys_at(Project, path[:-1])
            close = get_close_matches(str(path[-1]), keys, 1)
            cause = f"unknown key; did you mean {close[0]}?" if close else f"unknown key; use {', '.join(keys)}"
        case "missing":
            cause = "is missing"
        case "model_type" | "dict_type":
            cause = f"must be an object, not {quoted(detail['input'])}"
        case "tuple_type":
            cause = f"must be a list, not {quoted(detail['input'])}"
        case "too_short":
            cause = f"must have at least {context['min_length']} entries"
        case "too_long":
            cause = f"must have at most {context['max_length']} entries"
        case _:
            cause = detail["msg"].replace("Input should", "must")
    return Fault(path, place_of(path, data), cause)


def place_of(path: Path, data: Any) -> str:
    """A path in the user's words, such as: plate "Keel", axial_mpa.wave."""
    items, field = list[str](), ""
    for before, key in zip((None, *path), path, strict=False):
        data = _child(data, key)
        if before in _NAMED:
            name = key if isinstance(key, str) else _child(data, "name")
            items.append(f"{_NAMED[str(before)]} {quoted(name) if isinstance(name, str) else int(key) + 1}")
            field = ""
        else:
            field += f"[{key}]" if isinstance(key, int) else f".{key[:60]}"
    return ", ".join(part for part in (*items, field.lstrip(".")) if part)


def _child(data: Any, key: str | int) -> Any:
    if isinstance(data, Record):
        return getattr(data, str(key), None)
    if isinstance(data, Mapping):
        return data.get(key)
    return data[key] if isinstance(data, Sequence) and isinstance(key, int) and key < len(data) else None
