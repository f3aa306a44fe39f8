"""pf by sampling: seeded, in blocks of bounded memory, and until its COV is small enough.

A point at which g has no value counts as a failure.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr, logsumexp, ndtr, softmax

from shipdesk.reliability.estimate import Cloud, Estimate, Method, Step, beta_of
from shipdesk.reliability.space import Space
from shipdesk.reliability.systems import DesignPoint
from shipdesk.working import Array

WORST_COV = 0.1
"""An estimate with a greater COV than this, and than was asked for, is no result."""

_VALUES_IN_BLOCK, _LARGEST_BLOCK = 400_000, 32_768
_VALUES_IN_ALL = 200_000_000
_CLOUD = 1200
_TRACE_GROWTH = 1.08
# This share of the importance samples is spread more widely, for surfaces that bend towards the origin.
# As many again are spread all round the origin, for a region that no design point stands for.
_WIDE_SHARE, _LEAST_IMPORTANCE_SAMPLES = 0.15, 40_000
_LEVEL_SHARE, _MOST_LEVELS, _LEAST_RUNS = 0.1, 40, 10


class Effort(NamedTuple):
    """How long to sample: until pf's COV is down to `cov`, or g has been evaluated `samples` times."""

    seed: int = 0
    cov: float = 0.02
    samples: int | None = None
    progress: Callable[[float], None] = lambda fraction: None

    def limit(self, space: Space) -> int:
        """The most evaluations of g allowed. Unless `samples` is given, it is fewer for more variables."""
        return self.samples or _VALUES_IN_ALL // max(len(space.variables), 4)


class _Block(NamedTuple):
    """Independent estimates of pf, as their number and the sums of them and their squares."""

    size: int
    total: float
    squares: float
    evaluations: int
    undefined: int
    cloud: Cloud | None = None


def _block_size(space: Space, effort: Effort) -> int:
    return min(_VALUES_IN_BLOCK // len(space.variables), _LARGEST_BLOCK, effort.limit(space))


def _average(
    method: Method, blocks: Iterator[_Block], effort: Effort, limit: int, least: int, unit: float = 1
) -> Estimate:
    """Average blocks until the COV is met, with at least `least` estimates. They are in multiples of `unit`."""
    sums, cloud, trace = np.zeros(5), None, list[Step]()
    pf, cov = 0.0, math.inf
    with np.errstate(all="ignore"):
        for block in blocks:
            sums += block[:5]
            size, total, squares, evaluations, _ = sums
            cloud = cloud or block.cloud
            pf = unit * total / size
            if 0 < pf < 1 and size > 1:
                cov = math.sqrt(max(size * squares / total**2 - 1, 0) / (size - 1))
                if len(trace) > 1 and evaluations < _TRACE_GROWTH * trace[-2].evaluations:
                    trace.pop()
                trace.append(Step(int(evaluations), float(pf), cov))
            if evaluations >= limit or (cov <= effort.cov and size >= least):
                break
            towards_aim = min((effort.cov / cov) ** 2 if cov else 1, size / least)
            effort.progress(min(max(evaluations / limit, towards_aim), 1))
    count, undefined = int(sums[3]), int(sums[4])
    if not 0 < pf < 1:
        return Estimate(method, None, f"{'All' if pf else 'None'} of {count} samples failed.", cloud=cloud)
    if cov > max(WORST_COV, effort.cov) or sums[0] < min(least, _LEAST_RUNS):
        return Estimate(method, None, f"Sampling had not converged after {count} samples.", tuple(trace), cloud)
    notes = []
    if cov > effort.cov:
        notes.append(f"Sampling stopped at its limit, with a COV of {cov:.1%}.")
    if undefined:
        notes.append(f"g has no value at {undefined} of {count} samples, which count as failures.")
    return Estimate(method, beta_of(pf), " ".join(notes), tuple(trace), cloud)


def _cloud(u: Array, fails: Array) -> Cloud:
    return Cloud(u[:, :_CLOUD].copy(), fails[:_CLOUD].copy())


def monte_carlo(space: Space, effort: Effort) -> Estimate:
    """Estimate pf by crude Monte Carlo, as the share of random points that fail."""
    generator, size = np.random.default_rng(effort.seed), _block_size(space, effort)

    def counted(margins: Array, cloud: Cloud | None = None) -> _Block:
        failures = len(margins) - int(np.count_nonzero(margins > 0))
        return _Block(len(margins), failures, failures, len(margins), int(np.isnan(margins).sum()), cloud)

    def blocks() -> Iterator[_Block]:
        u = generator.standard_normal((len(space.variables), min(size, _CLOUD)))
        margins = space.margin(u)
        yield counted(margins, _cloud(u, ~(margins > 0)))
        while True:
            yield counted(space.random_margins(generator, size))

    return _average("monte_carlo", blocks(), effort, effort.limit(space), least=20_000)


def importance(space: Space, points: Sequence[DesignPoint], effort: Effort) -> Estimate:
    """Estimate pf by sampling from normals about the design points, each in proportion to its own pf."""
    if not points or points[0].beta <= 0:
        return Estimate("importance", None, "Importance sampling needs a design point, and an origin that is safe.")
    generator, count = np.random.default_rng(effort.seed), len(space.variables)
    size, unit = min(_block_size(space, effort), 4000), float(ndtr(-points[0].beta))
    own = softmax(log_ndtr([-each.beta for each in points]))
    centres = np.array([*(each.u for each in points), *(each.u for each in points), np.zeros(count)])
    shares = np.concatenate([(1 - 2 * _WIDE_SHARE) * own, _WIDE_SHARE * own, [_WIDE_SHARE]])
    widths = np.append(
        np.repeat([1, 1 + 1.5 / math.sqrt(count)], len(points)), math.hypot(1, points[0].beta / count**0.5)
    )

    def blocks() -> Iterator[_Block]:
        while True:
            chosen = generator.choice(len(shares), size, p=shares)
            u = centres[chosen].T + widths[chosen] * generator.standard_normal((count, size))
            margins = space.margin(u)
            fails = ~(margins > 0)
            squared = (u[:, fails] ** 2).sum(axis=0)
            apart = (squared - 2 * centres @ u[:, fails] + (centres**2).sum(axis=1)[:, None]) / widths[:, None] ** 2
            mixture = logsumexp(np.log(shares / widths**count)[:, None] - apart / 2, axis=0) if fails.any() else 0.0
            weights = np.exp(-squared / 2 - mixture - math.log(unit))
            yield _Block(size, weights.sum(), weights @ weights, size, int(np.isnan(margins).sum()), _cloud(u, fails))

    return _average("importance", blocks(), effort, effort.limit(space), _LEAST_IMPORTANCE_SAMPLES, unit)


def subset(space: Space, effort: Effort, size: int = 10_000) -> Estimate:
    """Estimate pf by subset simulation (Au and Beck, 2001). Its COV comes from the scatter of independent runs."""
    generator = np.random.default_rng(effort.seed)
    size = max(min(size, effort.limit(space) // 100), 500)

    def blocks() -> Iterator[_Block]:
        run = _subset_run(space, generator, size)
        yield run
        # A first run that finds no failure would only be repeated.
        while run.total:
            yield _subset_run(space, generator, size)

    return _average("subset", blocks(), effort, effort.limit(space), _LEAST_RUNS)


def _subset_run(space: Space, generator: np.random.Generator, size: int) -> _Block:
    evaluations = undefined = 0

    def margins_at(u: Array) -> Array:
        nonlocal evaluations, undefined
        margins = space.margin(u)
        evaluations, undefined = evaluations + len(margins), undefined + int(np.isnan(margins).sum())
        return np.fmax(margins, -np.inf)

    u, chains = generator.standard_normal((len(space.variables), size)), round(_LEVEL_SHARE * size)
    margins, chance, spread, kept = margins_at(u), 1.0, 0.6, []
    for _ in range(_MOST_LEVELS):
        kept.append((u[:, -_CLOUD // 6 :].copy(), margins[-_CLOUD // 6 :] <= 0))
        level = np.partition(margins, chains - 1)[chains - 1]
        within = np.flatnonzero(margins <= level)
        if level <= 0 or len(within) == len(margins):
            break
        chance *= len(within) / len(margins)
        seeds = generator.permutation(within)[:chains]
        states = [(u[:, seeds], margins[seeds])]
        for _ in range(size // chains):
            # This move leaves the standard normal as it is, in any number of dimensions.
            here, margin = states[-1]
            trial = math.sqrt(1 - spread**2) * here + spread * generator.standard_normal(here.shape)
            taken = (trial_margin := margins_at(trial)) <= level
            states.append((np.where(taken, trial, here), np.where(taken, trial_margin, margin)))
            spread = min(spread * math.exp((taken.mean() - 0.4) / 2), 1.0)
        u, margins = (np.concatenate(each, axis=-1) for each in zip(*states[1:], strict=True))
    pf = chance * float(np.mean(margins <= 0))
    cloud = Cloud(*(np.concatenate(each, axis=-1) for each in zip(*kept[-6:], strict=True)))
    return _Block(1, pf, pf**2, evaluations, undefined, cloud)
