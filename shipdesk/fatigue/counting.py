"""Rainflow counting of a stress record, to ASTM E1049, once through or repeated."""

from array import array
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
import rainflow

from shipdesk.fatigue.ranges import Ranges
from shipdesk.working import Array

_LOT = 50_000


class CountedRecord(NamedTuple):
    """A record's ranges in rising order, with the cycles of each in its first pass and in every later one."""

    ranges: Array
    first: Array
    later: Array

    def repeated(self, times: float) -> Ranges:
        """The cycles of the record repeated so many times. Part of a pass adds that share of its cycles."""
        return Ranges(self.ranges, min(times, 1) * self.first + max(times - 1, 0) * self.later)


def count_record(record: Array, progress: Callable[[float], None]) -> CountedRecord:
    """Counts a record's cycles, passing over its gaps.

    One pass leaves a residue, which counts as half cycles. Each later pass closes that residue into whole cycles,
    which are those of the residue begun and ended at its highest point.
    """
    ranges, counts, residue = _rainflow(record, progress)
    top = int(np.argmax(residue)) if len(residue) else 0
    closed, closed_counts = count_cycles(np.append(residue[top:], residue[: top + 1]), lambda fraction: progress(1.0))
    first, later = np.append(counts, np.zeros(len(closed))), np.append(np.floor(counts), closed_counts)
    ranges = np.append(ranges, closed)
    order = np.argsort(ranges)
    return CountedRecord(ranges[order], first[order], later[order])


def count_cycles(record: Array, progress: Callable[[float], None]) -> tuple[Array, Array]:
    """The range of each cycle in one pass of a record, and its count of 1 or 0.5. Gaps are passed over."""
    return _rainflow(record, progress)[:2]


def _rainflow(record: Array, progress: Callable[[float], None]) -> tuple[Array, Array, Array]:
    """Each cycle's range, its count of 1 or 0.5, and the residue: the points that the half cycles join."""
    # The counter would lose damage at a NaN.
    turns = _reversals(record[~np.isnan(record)])
    if len(turns) < 3:
        return np.abs(np.diff(turns)), np.full(max(len(turns) - 1, 0), 0.5), turns

    def in_lots() -> Iterator[float]:
        for start in range(0, len(turns), _LOT):
            progress(start / len(turns))
            yield from turns[start : start + _LOT].tolist()

    ranges, counts = array("d"), array("d")
    in_residue = np.zeros(len(turns), dtype=bool)
    for stress_range, _, count, start, end in rainflow.extract_cycles(in_lots()):
        ranges.append(stress_range)
        counts.append(count)
        if count < 1:
            in_residue[start] = in_residue[end] = True
    return np.frombuffer(ranges), np.frombuffer(counts), turns[in_residue]


def _reversals(record: Array) -> Array:
    """The record's peaks and troughs, with its first and last points."""
    moved = record[np.append(True, record[1:] != record[:-1])[: len(record)]]
    if len(moved) < 3:
        return moved
    rising = moved[1:] > moved[:-1]
    return moved[np.concatenate([[True], rising[1:] != rising[:-1], [True]])]
