from dataclasses import replace

import pytest

from tests.validation import __main__ as command
from tests.validation import page
from tests.validation.cases import fatigue
from tests.validation.comparison import EXACT, Case, Group, percent, within
from tests.validation.figures import first_mismatch
from tests.validation.tables import listing


def test_the_committed_page_is_current():
    text = page.PAGE.read_text(encoding="utf-8")
    position = first_mismatch(page.pieces(), text)
    line = text.count("\n", 0, position) + 1
    assert position is None, f"Line {line} of {page.PAGE.name} is out of date: run python packaging/run.py validate"


@pytest.mark.parametrize(
    ("old", "new", "current"),
    [
        ("2.001", "2.002", True),
        ("+0.001", "−0.000", True),
        ("2.001", "2.005", False),
        ("2.00 ", "2.01 ", False),
        ("Agrees", "Differs", False),
        ("Agrees |\n", "Agrees |\nMore", False),
    ],
)
def test_only_the_last_digit_of_a_result_may_differ(old, new, current):
    pieces = listing(Group("", "", [Case("β", "2.00", within(0.01), lambda: 2.001)]))
    text = "".join(map(str, pieces))
    assert old in text
    assert (first_mismatch(pieces, text.replace(old, new)) is None) == current


@pytest.mark.parametrize(
    ("reference", "tolerance", "found"),
    [
        ("2", within(0.1), 1.89),
        ("200", percent(1), 202.1),
        ("2", within(0.1), None),
        ("2", None, float("nan")),
        ("fails", EXACT, True),
        ("fails", EXACT, None),
    ],
)
def test_a_wrong_or_missing_result_is_shown_as_such(reference, tolerance, found):
    group = Group("", "", [Case("β", reference, tolerance, lambda: found)])
    assert group.faults()
    assert "**Disagrees**" in listing(group)


def test_the_command_writes_the_page_and_fails_on_a_disagreement(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(page, "PAGE", tmp_path / "validation.md")
    assert command.main() == 0
    assert b"\r" not in page.PAGE.read_bytes()

    cases = fatigue.RAINFLOW.cases
    cases.append(replace(cases[0], what="Miscounted", compute=lambda: 7))
    try:
        assert command.main() == 1
    finally:
        cases.pop()
    assert "Miscounted" in capsys.readouterr().err
    assert "**Disagrees in 1**" in page.PAGE.read_text(encoding="utf-8")
