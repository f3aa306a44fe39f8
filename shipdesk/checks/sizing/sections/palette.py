"""Chooses the few profiles that serve a whole section at the least cost."""

import numpy as np

from shipdesk.working import Array


def cheapest_palette(costs: Array, count: int, held: list[int]) -> list[int]:
    """Up to `count` columns, besides those `held`, such that the sum of each row's least cost among them is low.

    A row is a group of strakes, and a column a profile. The columns are added one at a time, and then each is
    exchanged for the best other until none improves.
    """

    def best_beside(others: list[int]) -> tuple[int, float]:
        so_far = costs[:, held + others].min(axis=1, initial=np.inf)
        totals = np.minimum(costs, so_far[:, None]).sum(axis=0)
        return int(totals.argmin()), float(totals.min())

    chosen, total = list[int](), np.inf
    for _ in range(count):
        column, total = best_beside(chosen)
        chosen.append(column)
    improves = bool(chosen)
    while improves:
        improves = False
        for at in range(count):
            column, after = best_beside(chosen[:at] + chosen[at + 1 :])
            if after < total - 1e-9 * abs(total):
                chosen[at], total, improves = column, after, True
    return sorted({*held, *chosen})
