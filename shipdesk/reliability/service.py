"""Reliability over years of service. Arrays have the years on their last axis."""

import numpy as np
from scipy.special import log_ndtr, logsumexp, ndtri_exp

from shipdesk.working import Array

_U = np.linspace(-6, 9, 151)
_LEAST_SLOPE = 1e-3


def yearly_gumbel(mean: float, std: float, years: float) -> float:
    """The mean of one year's extreme, from a Gumbel extreme over these years. Its deviation is the same."""
    return float(mean - std * np.sqrt(6) / np.pi * np.log(years))


def cumulative_beta(yearly: Array, slope: Array) -> Array:
    """The β of failure by the end of each year, from each year's own β, when only a Gumbel load is drawn anew.

    `slope` is the fall in a year's β when its extreme is that of e years. Each earlier year counts as the
    fraction of this year that has the same β. The strengths stay the same throughout, so pf does not simply add up.
    """
    slope = np.maximum(slope, _LEAST_SLOPE)
    return np.stack(
        [
            -slope[..., at] * logsumexp(-yearly[..., : at + 1] / slope[..., at, None], axis=-1)
            for at in range(yearly.shape[-1])
        ],
        axis=-1,
    )


def yearly_beta(cumulative: Array) -> Array:
    """The β of failure within each year, given survival until that year."""
    with np.errstate(divide="ignore"):
        return -ndtri_exp(np.log(-np.expm1(np.minimum(np.diff(log_ndtr(cumulative), prepend=0.0), 0.0))))


def over_scatter(levels: Array, betas: Array) -> Array:
    """The β of pf averaged over a standard normal, from β at some levels of it (the first axis), linear between."""
    if len(levels) == 1:
        return betas[0]
    cell = np.clip(np.searchsorted(levels, _U) - 1, 0, len(levels) - 2)
    share = ((_U - levels[cell]) / np.diff(levels)[cell]).reshape(-1, *[1] * (betas.ndim - 1))
    log_weights = -(_U**2) / 2
    log_weights = (log_weights - logsumexp(log_weights)).reshape(share.shape)
    between = betas[cell] + share * (betas[cell + 1] - betas[cell])
    return -ndtri_exp(np.minimum(logsumexp(log_weights + log_ndtr(-between), axis=0), -1e-300))
