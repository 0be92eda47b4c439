"""Daily series: arrays whose last two axes are years and their 365 days."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
MONTH_DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
MONTH_OF_DAY = np.repeat(np.arange(12), MONTH_DAYS)
MONTH_STARTS = np.cumsum(MONTH_DAYS) - MONTH_DAYS


def monthly_sums(daily: Array) -> Array:
    """The sum of each month's days."""
    sums: Array = np.add.reduceat(daily, MONTH_STARTS, axis=-1)
    return sums


def monthly_means(daily: Array) -> Array:
    """The mean of each month's days."""
    means: Array = monthly_sums(daily) / MONTH_DAYS
    return means


def spread_forward(daily: Array, weights: Array) -> Array:
    """Each day's value shared over that day and the next ones. The last year leads into the first."""
    flat, lead = daily.ravel(), len(weights) - 1
    return (
        np.convolve(np.concatenate([flat[len(flat) - lead :], flat]), weights, "valid")
        .astype(float)
        .reshape(daily.shape)
    )


def trailing_mean(daily: Array, days: int) -> Array:
    """The mean over each day and those before it, so many in all."""
    return spread_forward(daily, np.full(days, 1 / days))


def accumulate(kept: Array, added: Array, start: Array | float = 0.0) -> Array:
    """A stock at the end of each day, which keeps a fraction of the day before's and then gains.

    A year is solved in closed form, so `kept` must not multiply to nothing within one.
    """
    surviving = np.cumprod(kept, axis=-1)
    own = np.cumsum(added / surviving, axis=-1)
    starts = np.empty(own.shape[:-1])
    stock = start
    for year in range(own.shape[-2]):
        starts[..., year] = stock
        stock = (stock + own[..., year, -1]) * surviving[..., year, -1]
    own += starts[..., None]
    own *= surviving
    return own


def day_before(daily: Array, start: Array | float = 0.0) -> Array:
    """Each day with the value of the day before it. The first day takes `start`."""
    flat = daily.reshape(*daily.shape[:-2], -1)
    shifted = np.empty_like(flat)
    shifted[..., 0], shifted[..., 1:] = start, flat[..., :-1]
    return shifted.reshape(daily.shape)
