"""A table's numbers. One cell may be doubtful, as 1,250 is, where the others show which mark is the decimal."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from shipdesk.project.errors import ProjectError
from shipdesk.project.tables.reading import Reading
from shipdesk.project.tables.sources import Exact
from shipdesk.working import Array

GAPS = "", "nan", "n/a", "#n/a", "na", "null", "-"

_ANY = re.compile(r"[-+−]?[.,]?\d[\d.,'’ \u00a0\u202f]*([eEdD][-+]?\d+)?", re.ASCII)
_EITHER = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_FORMS = {
    style: re.compile(
        rf"[-+]?(\d*|[1-9]\d{{0,2}}([{group}'’ \u00a0\u202f])\d{{3}}(\2\d{{3}})*)([{mark}]\d*)?([eEdD][-+]?\d+)?",
        re.ASCII,
    )
    for style, mark, group in (("point", ".", ","), ("comma", ",", "."))
}
_TO_PLAIN = {
    "point": str.maketrans("dD", "ee", ",'’ \u00a0\u202f"),
    "comma": str.maketrans(",dD", ".ee", ".'’ \u00a0\u202f"),
}
_EVIDENCE = 3000


def is_number(cell: str) -> bool:
    return bool(_ANY.fullmatch(cell))


def _fits(style: str, cell: str) -> bool:
    return bool(_FORMS[style].fullmatch(cell.replace("−", "-")))


class Numbers:
    """`cells` are some of the table's, to judge by."""

    def __init__(self, cells: Iterable[str], reading: Reading) -> None:
        self._reading, self._style = reading, ""
        self._judge(cells)

    def _judge(self, cells: Iterable[str]) -> None:
        cells = list(cells)
        marked = [each for each in cells if ("." in each or "," in each) and not isinstance(each, Exact)]
        marked = [each for each in marked[:_EVIDENCE] + marked[_EVIDENCE:][-_EVIDENCE:] if is_number(each)]
        if not marked:
            return
        doubtful = [each for each in marked if _EITHER.fullmatch(each)]
        shown = [style for each in marked for style in _FORMS if _fits(style, each) and not _EITHER.fullmatch(each)]
        delimiter = self._reading.decisions.get("delimiter")
        parted_by = delimiter.value if delimiter else ""
        said = max(_FORMS, key=shown.count) if shown else None
        # Beside whole numbers, 12.500 is more likely to have a mark between thousands than a spare zero.
        is_padded = not shown and parted_by != "comma" and any(each[-1] == "0" for each in doubtful)
        if (doubtful and len(set(shown)) > 1) or (is_padded and any(map(str.isdecimal, cells))):
            said = None
        elif said is None and (
            parted_by == "comma" or not (parted_by == "semicolon" or any("," in each for each in doubtful))
        ):
            said = "point"
        example = next(iter(doubtful), "")
        reason = f"{example} could mean {re.sub('[.,]', '', example)} or {example.replace(',', '.')}"
        self._style = self._reading.decide("decimal", "Decimal mark", _FORMS, said, reason)

    def one(self, cell: str) -> float:
        """Raises ValueError."""
        if not self._style:
            self._judge([cell])
        style = "point" if isinstance(cell, Exact) else self._style or "point"
        if not is_number(cell):
            raise ValueError(f"“{cell[:40]}” is not a number" if cell else "a number is needed")
        if not (style := next((each for each in (style, *_FORMS) if _fits(each, cell)), "")):
            raise ValueError(f"“{cell[:40]}” is not a number")
        if not np.isfinite(value := float(cell.replace("−", "-").translate(_TO_PLAIN[style]))):
            raise ValueError(f"“{cell[:40]}” is too large")
        return value

    def column(self, cells: Sequence[str], lines: Sequence[int], name: str, *, gaps: bool = False) -> Array:
        """With `gaps`, an empty cell or a NaN is NaN."""
        if not self._style:
            self._judge(cells)
        joined = "\n".join(cells)
        if "_" not in joined and not (self._style == "comma" and "." in joined):
            try:
                values = np.array(
                    joined.replace(",", ".").split("\n") if self._style == "comma" else cells, dtype=float
                )
            except ValueError:
                pass
            else:
                if len(values) == len(cells) and (~np.isinf(values) if gaps else np.isfinite(values)).all():
                    return values
        found = np.full(len(cells), np.nan)
        for at, cell in enumerate(cells):
            try:
                found[at] = np.nan if gaps and cell.lower() in GAPS else self.one(cell)
            except ProjectError:
                raise
            except ValueError as error:
                raise ProjectError(f"line {lines[at]}, {name}: {error}") from None
        return found
