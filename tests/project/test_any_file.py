"""Whatever a file holds, it gives a project or a ProjectError."""

import json
import tracemalloc
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from shipdesk.project.errors import ProjectError
from shipdesk.project.storage import file
from shipdesk.project.storage import limits as file_limits
from shipdesk.project.storage.file import parse_project, read_project
from tests.support import data, detail, project, reopened

WHOLE = (Path(__file__).parents[1] / "fixtures" / "version-1.shipdesk").read_bytes()


def paths_in(value, path=()):
    keys = value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    return [each for key in keys for each in [(*path, key), *paths_in(value[key], (*path, key))]]


def part_at(path):
    return reduce(getitem, path, json.loads(WHOLE))


PATHS = paths_in(json.loads(WHOLE))
ABSENT = object()
ODD = [ABSENT, None, True, 0, -1, 1e-320, 1e308, 10**400, float("nan"), "", "\ud800", [], {}, [[]], [None], {"": {}}]
TEXT = st.text(st.characters() | st.characters(categories=["Cs"]), max_size=8)
KEYS = st.sampled_from(sorted({path[-1] for path in PATHS if isinstance(path[-1], str)})) | TEXT
VALUES = st.recursive(
    st.sampled_from(ODD[1:]) | st.integers() | st.floats() | TEXT | st.sampled_from(PATHS).map(part_at),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=4,
)


def mutated(changes):
    whole = json.loads(WHOLE)
    # Deepest and last first, so that one change does not take away the place of another.
    for path, value in sorted(changes.items(), key=lambda change: -PATHS.index(change[0])):
        holder = reduce(getitem, path[:-1], whole)
        if value is ABSENT:
            del holder[path[-1]]
        else:
            holder[path[-1]] = value
    return json.dumps(whole).encode()


def opens_or_is_refused(content):
    try:
        opened = parse_project(content)
    except ProjectError as error:
        message = str(error)
    else:
        assert reopened(opened) == opened
        return
    assert 0 < len(message.encode()) < 20_000


@settings(max_examples=300)
@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"\0\0\xfe\xff", b'{"format": "shipdesk", ']), st.binary())
def test_any_bytes(start, rest):
    opens_or_is_refused(start + rest)


@settings(max_examples=200)
@given(st.integers(0, len(WHOLE)), st.integers(0, 40), st.binary(max_size=4) | st.text('0-9e."[]{},\\').map(str.encode))
def test_any_damage_to_the_text(start, length, patch):
    opens_or_is_refused(WHOLE[:start] + patch + WHOLE[start + length :])


@settings(max_examples=300)
@given(st.dictionaries(st.sampled_from(PATHS), st.just(ABSENT) | VALUES, min_size=1, max_size=3))
@example({("version",): "\ud800"})
def test_any_change_to_the_values(changes):
    opens_or_is_refused(mutated(changes))


@settings(max_examples=200)
@given(st.sampled_from([path for path in PATHS if isinstance(path[-1], str)]), KEYS)
@example(("plates",), "[key]")
def test_any_change_to_a_key(path, key):
    whole = json.loads(WHOLE)
    holder = reduce(getitem, path[:-1], whole)
    holder[key] = holder.pop(path[-1])
    opens_or_is_refused(json.dumps(whole).encode())


def test_a_large_file_is_refused_without_being_read(tmp_path, monkeypatch):
    monkeypatch.setattr(file, "LARGEST_FILE_MB", 8)
    (tmp_path / "big").write_bytes(bytes(9 * 2**20))
    tracemalloc.start()
    with pytest.raises(ProjectError, match="limit of 8 MB"):
        read_project(tmp_path / "big")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2**20


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("lot", [7, 2**22])
def test_nesting_is_limited_and_brackets_in_text_do_not_count(encoding, lot, monkeypatch):
    monkeypatch.setattr(file_limits, "_LOT", lot)
    parts = {"name": "∀\\", "notes": '"' + "[{" * 100}
    assert parse_project(json.dumps(data(**parts), ensure_ascii=False).encode(encoding)) == project(**parts)
    for depth, words in ((32, "not a ShipDesk project"), (33, "limit is 32 levels")):
        with pytest.raises(ProjectError, match=words):
            parse_project(("[" * depth + "]" * depth).encode(encoding))


@pytest.mark.parametrize(
    ("limit", "parts", "words"),
    [
        ("MOST_VALUES", {"plates": [0] * 101}, "100 values"),
        ("MOST_CONTAINERS", {"plates": [{}] * 101}, "100 lists and objects"),
        ("MOST_ITEMS", {"plates": [0] * 101}, '"plates": has more than the limit of 100 entries'),
        ("MOST_ITEMS", {"stillwater": {"areas_m2": [[0] * 101]}}, "areas_m2.*100 entries"),
        ("MOST_ITEMS", {"materials": dict.fromkeys(range(101))}, "100 keys"),
    ],
)
def test_too_much_is_refused_by_its_count(limit, parts, words, monkeypatch):
    monkeypatch.setattr(file_limits, limit, 100)
    with pytest.raises(ProjectError, match=words):
        parse_project(json.dumps(data(**parts)).encode())


def test_a_record_may_be_longer_than_other_lists():
    long = project(fatigue=[detail(loading={"kind": "series", "stress_mpa": [0, 1] * 100_001})])
    assert reopened(long) == long


def test_faults_too_many_to_explain_are_still_counted():
    with pytest.raises(ProjectError, match=r"and at least 2980 more$"):
        project(plates=[0] * 3000)
