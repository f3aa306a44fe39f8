"""Rainflow counting of a stress record, to ASTM E1049, with half cycles for the residue."""

from array import array
from collections.abc import Callable, Iterator

import numpy as np
import rainflow

from shipdesk.working import Array

_LOT = 50_000


def count_cycles(record: Array, progress: Callable[[float], None]) -> tuple[Array, Array]:
    """Each cycle's range, and 1 or 0.5. Gaps are closed up: the counter would lose damage at a NaN."""
    turns = _reversals(record[~np.isnan(record)])
    if len(turns) < 3:
        return np.abs(np.diff(turns)), np.full(max(len(turns) - 1, 0), 0.5)

    def in_lots() -> Iterator[float]:
        for start in range(0, len(turns), _LOT):
            progress(start / len(turns))
            yield from turns[start : start + _LOT].tolist()

    ranges, counts = array("d"), array("d")
    for stress_range, _, count, _, _ in rainflow.extract_cycles(in_lots()):
        ranges.append(stress_range)
        counts.append(count)
    return np.frombuffer(ranges), np.frombuffer(counts)


def _reversals(record: Array) -> Array:
    moved = record[np.append(True, record[1:] != record[:-1])[: len(record)]]
    if len(moved) < 3:
        return moved
    rising = moved[1:] > moved[:-1]
    return moved[np.concatenate([[True], rising[1:] != rising[:-1], [True]])]
