"""Finds the files that come with ShipDesk."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# An installed ShipDesk has them inside the package, and a checkout has them beside it.
_ROOT = _PACKAGE / "resources" if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent / "resources"


def resource(name: str) -> Path:
    return _ROOT / name
