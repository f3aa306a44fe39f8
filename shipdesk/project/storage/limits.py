"""Limits on a project file, tested before the work that a file beyond them would make slow."""

import json
from typing import Any

import numpy as np

from shipdesk.project.errors import ProjectError
from shipdesk.project.model import MOST_ITEMS
from shipdesk.project.values.fields import quoted

DEEPEST_NESTING = 32
MOST_CONTAINERS = 5_000_000
MOST_VALUES = 100_000_000

_NOT_MARKS = bytes(set(range(256)) - set(b'[]{}"'))
_STEPS = np.zeros(256, np.int8)
_STEPS[list(b"[{")], _STEPS[list(b"]}")] = 1, -1
_LOT = 2**22


def require_modest_structure(content: bytes) -> None:
    """Raises ProjectError if a file is nested too deeply or has too many values.

    Only its punctuation is read, since parsing takes some thirty times a file's size in memory.
    """
    if not (encoding := json.detect_encoding(content)).startswith("utf-8"):
        content = content.decode(encoding, errors="replace").encode()
    if len(content) > MOST_VALUES and content.count(b",") > MOST_VALUES:
        raise ProjectError(f"the file has more than the limit of {MOST_VALUES:,} values")
    if b"\\" in content:
        content = content.replace(b"\\\\", b"").replace(b'\\"', b"")
    depth, containers, in_text = 0, 0, False
    for start in range(0, len(content), _LOT):
        marks = np.frombuffer(content[start : start + _LOT].translate(None, _NOT_MARKS), np.uint8)
        if not marks.size:
            continue
        is_text = np.logical_xor.accumulate(marks == ord('"')) ^ in_text
        steps = _STEPS[marks] * ~is_text
        depths = depth + steps.cumsum()
        depth, containers, in_text = depths[-1], containers + int((steps > 0).sum()), is_text[-1]
        if depths.max() > DEEPEST_NESTING:
            raise ProjectError(f"the file is nested too deeply; the limit is {DEEPEST_NESTING} levels")
        if containers > MOST_CONTAINERS:
            raise ProjectError(f"the file has more than the limit of {MOST_CONTAINERS:,} lists and objects")


def require_modest_entries(data: dict[str, Any]) -> None:
    """Raises ProjectError if an object has too many keys or too long a list, before the model checks each entry."""
    if len(data) > MOST_ITEMS:
        raise ProjectError(f"an object has more than the limit of {MOST_ITEMS:,} keys")
    for key, value in data.items():
        # A record has a limit of its own.
        if type(value) is list and key != "stress_mpa" and _is_too_long(value):
            raise ProjectError(f"{quoted(key)}: has more than the limit of {MOST_ITEMS:,} entries")


def _is_too_long(entries: list[Any]) -> bool:
    return len(entries) > MOST_ITEMS or any(type(each) is list and _is_too_long(each) for each in entries)
