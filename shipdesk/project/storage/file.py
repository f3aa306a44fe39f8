"""The project file: JSON, in the units that its keys name."""

import json
import os
from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

from shipdesk.project.errors import ProjectError, validated
from shipdesk.project.fatigue.series import Series
from shipdesk.project.members.load import Load
from shipdesk.project.members.records import Item
from shipdesk.project.model import FORMAT_VERSION, MEMBERS, Project
from shipdesk.project.sections.hull import Hull
from shipdesk.project.ship.stillwater import Stillwater
from shipdesk.project.storage.atomic import write_atomically
from shipdesk.project.storage.limits import require_modest_entries, require_modest_structure
from shipdesk.project.values.fields import Frozen, Record, quoted

LARGEST_FILE_MB = 500
_LINE_WIDTH = 110
# Stands in for a long record while the rest is laid out. No text of a project can hold half a surrogate pair.
_RECORD = "\ud800"


class _LaidOut(str):
    """JSON that is ready to be written."""


_member_texts: WeakKeyDictionary[Item, _LaidOut] = WeakKeyDictionary()


def read_project(path: str | PathLike[str]) -> Project:
    """The project in a file. Raises ProjectError if it cannot be read or is not valid."""
    try:
        with Path(path).open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            # A pipe has no size to ask for.
            content = b"" if _is_too_large(size) else file.read(size or LARGEST_FILE_MB * 2**20 + 1)
    except OSError as error:
        raise ProjectError(f"cannot be read: {error.strerror}") from error
    if _is_too_large(max(size, len(content))):
        raise ProjectError(f"is larger than the limit of {LARGEST_FILE_MB} MB")
    return parse_project(content)


def _is_too_large(size: int) -> bool:
    return size > LARGEST_FILE_MB * 2**20


def parse_project(content: bytes) -> Project:
    """The project in a file's bytes. Raises ProjectError if they are not valid."""
    data = _parse_json(content)
    if not isinstance(data, dict) or data.get("format") != "shipdesk":
        raise ProjectError('format: this is not a ShipDesk project, which has "format": "shipdesk"')
    version = data.get("version")
    if version is None:
        raise ProjectError("version: is missing")
    if isinstance(version, int | float) and version > FORMAT_VERSION:
        raise ProjectError(
            f"version: {quoted(version)} is newer than the version {FORMAT_VERSION} that this ShipDesk reads; "
            "update ShipDesk"
        )
    return validated(data)


def _parse_json(content: bytes) -> Any:
    if not content.strip():
        raise ProjectError("the file is empty")
    require_modest_structure(content)
    try:
        # Given bytes, the parser itself recognises UTF-8, UTF-16 and byte-order marks.
        return json.loads(content, object_pairs_hook=_checked_object)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise ProjectError(f"line {line} is not UTF-8 text; save the file as UTF-8") from error
    except json.JSONDecodeError as error:
        raise ProjectError(f"line {error.lineno}, column {error.colno} is not valid JSON: {error.msg}") from error
    except ProjectError:
        raise
    except ValueError as error:
        raise ProjectError("the file has a number too long to read") from error


def _checked_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                owner = f"{quoted(data['name'])}, " if isinstance(data.get("name"), str) else ""
                raise ProjectError(f"{owner}{quoted(key)}: is given twice")
            seen.add(key)
    require_modest_entries(data)
    return data


def write_project(project: Project, path: str | PathLike[str]) -> None:
    """Saves a project. Raises OSError if that fails, and leaves any old file whole."""
    pieces = file_pieces(project)
    if _is_too_large(sum(map(len, pieces))):
        raise OSError(
            f"Cannot write {path}: it would not open again, being over {LARGEST_FILE_MB} MB. Remove a record."
        )
    write_atomically(path, *pieces)


def file_pieces(project: Project) -> list[bytes]:
    """The bytes of a project's file, in pieces. Defaults are written too, so that changing one alters no file."""
    records: list[Series] = []

    def placeholder(record: Series) -> str:
        records.append(record)
        return _RECORD

    data = plain_data(project.model_copy(update=dict.fromkeys(MEMBERS, ())), placeholder)
    data |= {kind: [_member_text(each) for each in items] for kind in MEMBERS if (items := project.items_of(kind))}
    text = _laid_out({key: data[key] for key in Project.model_fields if key in data}, "") + "\n"
    first, *others = (part.encode("utf-8") for part in text.split(f'"{_RECORD}"'))
    return [first, *(piece for record, after in zip(records, others, strict=True) for piece in (*record.json(), after))]


def _member_text(item: Item) -> _LaidOut:
    """A member's JSON. It is kept, so that saving a large project again lays out only what has changed."""
    if (text := _member_texts.get(item)) is None:
        text = _member_texts[item] = _LaidOut(_laid_out(plain_data(item), " " * 4))
    return text


def prepare_to_save(project: Project, progress: Callable[[float], None]) -> None:
    """Makes the slow parts of a project's text in advance, so that saving need not wait for them."""
    for _, item in project.members():
        progress(0.0)
        _member_text(item)
    for each in (*project.fatigue, *project.cracks):
        if each.loading.stress_mpa:
            each.loading.stress_mpa.json(progress)


def plain_data(value: Any, record: Callable[[Series], Any] = lambda series: series.values.tolist()) -> Any:
    """A part of a project as JSON would hold it, without what is absent or empty."""
    if isinstance(value, Record | Frozen):
        pairs = value.items() if isinstance(value, Frozen) else value
        data = {key: plain_data(each, record) for key, each in pairs if not _is_absent(value, key, each)}
        return {key: each for key, each in data.items() if each != {} or not isinstance(value, Project)}
    if isinstance(value, Series):
        return record(value)
    if isinstance(value, tuple):
        return [plain_data(each, record) for each in value]
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value


def _is_absent(holder: Record | Frozen[Any], key: str, value: Any) -> bool:
    if isinstance(holder, Frozen):
        return False
    optional = isinstance(holder, Load) or isinstance(value, Hull | Stillwater) or value is None or value in ((), "")
    return optional and value == type(holder).model_fields[key].default


def _laid_out(data: Any, indent: str) -> str:
    """Data as JSON with short things on one line, so that the file is easy to read, edit and compare."""
    if isinstance(data, _LaidOut):
        return data
    holds_objects = isinstance(data, list) and any(isinstance(each, dict | _LaidOut) for each in data)
    if not holds_objects and (indent or not isinstance(data, dict)):
        line = json.dumps(data, ensure_ascii=False)
        if not isinstance(data, dict) or len(indent + line) <= _LINE_WIDTH:
            return line
    inner = indent + "  "
    if isinstance(data, list):
        return "[\n" + ",\n".join(inner + _laid_out(each, inner) for each in data) + f"\n{indent}]"
    lines = (f"{inner}{json.dumps(key, ensure_ascii=False)}: {_laid_out(each, inner)}" for key, each in data.items())
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
