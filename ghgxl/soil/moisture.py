"""Water in the layers of the topsoil: a bucket model, since the paper takes its water from IFSM."""

from typing import NamedTuple

import numpy as np

from ghgxl.equations import water
from ghgxl.equations.series import Array
from ghgxl.soil.fields import LAYERS_CM, ROOTS_BY_LAYER, Plot

_MELT_MM_PER_DEGREE = 3
# Of the day's potential evapotranspiration. The other half comes from the subsoil.
_DRAWN_BY_LAYER = 0.5 * ROOTS_BY_LAYER
_LEAD_IN_DAYS = 60


class Moisture(NamedTuple):
    """By field, then layer for the first two, then year and day."""

    fill: Array  # of what the layer can hold above the wilting point
    drained_mm: Array
    runoff_mm: Array


def rain_and_melt(mean_c: Array, rain_mm: Array) -> tuple[Array, Array]:
    """The water that reaches the ground, and whether snow lies."""
    change = np.where(mean_c < 0, rain_mm, -_MELT_MM_PER_DEGREE * mean_c).ravel()
    # Snow is a running sum that cannot go below nothing.
    total = np.cumsum(change)
    snow = total - np.minimum(np.minimum.accumulate(total), 0)
    return rain_mm - np.diff(snow, prepend=0).reshape(rain_mm.shape), (snow > 1e-9).reshape(rain_mm.shape)


def moisture(plots: list[Plot], mean_c: Array, rain_mm: Array, pet_mm: Array) -> Moisture:
    """The topsoil forgets its water within weeks, so each year starts from the end of the one before, all at
    once.
    """
    arriving, is_covered = rain_and_melt(mean_c, rain_mm)
    arriving = np.maximum(arriving, 0)
    runoff = np.asarray(water.runoff(arriving, np.array([plot.curve_number for plot in plots])))
    holds = np.outer(
        10 * LAYERS_CM, [max(plot.retention.capacity - plot.retention.wilting, 0.02) for plot in plots]
    )[:, :, None]

    def by_day(series: Array) -> Array:
        return np.ascontiguousarray(
            np.moveaxis(
                np.concatenate([np.roll(series, 1, axis=-2)[..., -_LEAD_IN_DAYS:], series], axis=-1), -1, 0
            )
        )

    entering, demand = (
        by_day(arriving - runoff),
        by_day(np.where(is_covered, 0, pet_mm))[:, None, None] * _DRAWN_BY_LAYER[:, None, None],
    )
    held = np.broadcast_to(holds / 2, (len(LAYERS_CM), *entering.shape[1:])).copy()
    contents, drained = np.empty((2, len(entering), *held.shape))
    above = np.tril(np.ones((len(LAYERS_CM),) * 2))
    twice_per_mm = 2 / holds
    for day, through in enumerate(drained):
        room = holds - held
        np.maximum(entering[day] - (above @ room.reshape(len(above), -1)).reshape(room.shape), 0, out=through)
        held -= through
        held[0] += entering[day]
        held[1:] += through[:-1]
        held -= np.minimum(demand[day] * np.minimum(held * twice_per_mm, 1), held)
        contents[day] = held
    fill, drained_mm = (
        np.ascontiguousarray(series[_LEAD_IN_DAYS:].transpose(2, 1, 3, 0))
        for series in (contents / holds, drained)
    )
    return Moisture(fill, drained_mm, runoff)
