"""Finds the files that come with ShipDesk."""

import csv
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[2]
# An installed ShipDesk has them inside the package, and a checkout has them beside it.
_ROOT = _PACKAGE / "resources" if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent / "resources"
MANUAL = _ROOT / "manual" if (_ROOT / "manual").is_dir() else _PACKAGE.parent / "docs"


def resource(name: str) -> Path:
    """The path of a file that comes with ShipDesk."""
    return _ROOT / name


def table_rows(name: str) -> list[dict[str, str]]:
    """The rows of a built-in table, without the comments that give its origin."""
    lines = resource(f"tables/{name}.csv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))
