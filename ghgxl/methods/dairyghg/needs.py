"""A group's requirements, as arrays over the years of weather."""

from typing import NamedTuple

import numpy as np

from ghgxl.equations import requirements as need
from ghgxl.equations.milk import protein_from_fat_rotz
from ghgxl.equations.series import Array
from ghgxl.methods.dairyghg.groups import Herd, Stage

_DAYS_PREGNANT = 250
# By the time at pasture: hours standing, km walked and hours in the sun.
_CONFINED, _HALF_DAY, _FULL_DAY, _RANGE = (12, 0.5, 0), (14, 0.8, 5), (16, 1.0, 10), (18, 2.0, 10)


class Needs(NamedTuple):
    energy: Array  # Mcal of NEm, before the cost of excess protein
    protein: Array  # metabolizable, kg
    adjustment: Array  # for the level of intake


def maintenance(stage: Stage, current_c: Array, previous_c: Array, outside: float, on_hills: bool) -> Array:
    """Temperatures are of the months of the period, along the last axis."""
    if not outside:
        activity = _CONFINED
    elif outside < 0.6:
        activity = _HALF_DAY
    else:
        activity = _RANGE if on_hills else _FULL_DAY
    standing_h, walked_km, sun_h = activity
    fasting = need.fasting_energy(stage.weight_kg, previous_c)
    energy = fasting * need.heat_multiplier(need.heat_index(current_c, sun_h)) + need.activity_energy(
        stage.weight_kg, standing_h, walked_km
    )
    # The heat of digesting feed for upkeep and milk warms the animal.
    heat_mcal = energy / 0.64 + need.milk_energy(stage.milk_kg_d, stage.fat_pct) * (1 / 0.64 - 1)
    mean: Array = np.mean(energy + need.cold_energy(stage.weight_kg, heat_mcal, current_c), axis=-1)
    return mean


def needs(stage: Stage, herd: Herd, upkeep: Array, milk_kg_d: Array, growth_ratio: Array) -> Needs:
    """`growth_ratio` is the diet's NEm over its NEg."""
    energy = upkeep + stage.pregnant * need.pregnancy_energy(_DAYS_PREGNANT, herd.calf_kg)
    protein = need.maintenance_protein(stage.weight_kg) + stage.pregnant * need.pregnancy_protein(
        _DAYS_PREGNANT, herd.calf_kg
    )
    adjustment = np.ones_like(upkeep)
    if stage.milk_kg_d:
        energy = (
            energy + need.milk_energy(milk_kg_d, stage.fat_pct) + need.weight_change_energy(stage.gain_kg_d)
        )
        protein = protein + need.milk_protein(milk_kg_d, protein_from_fat_rotz(stage.fat_pct))
        adjustment = adjustment * need.intake_adjustment(np.minimum(energy, 10 * upkeep), upkeep)
    elif stage.gain_kg_d:
        equivalent_kg = need.equivalent_weight(
            stage.weight_kg, herd.mature_kg, 462 if stage.key == "young" else 478
        )
        retained = need.retained_energy(equivalent_kg, stage.gain_kg_d)
        energy = energy + retained * growth_ratio
        protein = protein + need.growth_protein(stage.gain_kg_d, retained, equivalent_kg)
    return Needs(energy, protein + np.zeros_like(upkeep), adjustment)
