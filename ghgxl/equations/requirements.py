"""What an animal needs under DairyGHG, per head and day: net energy in Mcal, and metabolizable protein in kg.

The manual cites Fox et al. 2004 without printing it. These forms follow NRC 1989, 2000 and 2001, on which it
rests.
"""

from ghgxl.equations.base import Quantity, cite, exp, maximum, minimum

SHRUNK = 0.96  # of live weight


@cite("DairyGHG eq. 2.1")
def lactation_curve(week: Quantity, shift: Quantity, b: Quantity, c: Quantity) -> Quantity:
    """A cow's milk, fat, weight or capacity for fibre, as a multiple of the curve's intercept."""
    return (week + shift) ** b * exp(c * (week + shift))


@cite("DairyGHG manual; NRC 2000")
def fasting_energy(weight_kg: Quantity, previous_c: Quantity) -> Quantity:
    """Net energy burned while fasting. An animal that has been in the cold for a month burns more."""
    return (0.073 + 0.0007 * (20 - previous_c)) * (SHRUNK * weight_kg) ** 0.75


@cite("Fox et al. 2004, as recalled")
def activity_energy(weight_kg: Quantity, standing_h: Quantity, walked_km: Quantity) -> Quantity:
    """Net energy for standing and walking, with six changes of position a day."""
    return (0.1 * standing_h + 0.062 * 6 + 0.621 * walked_km) * weight_kg / 1000


@cite("Fox & Tylutki 1998")
def heat_index(temperature_c: Quantity, sun_h: Quantity) -> Quantity:
    """The temperature that an animal feels, °C, at the manual's 40 % humidity and 1.6 km/h of wind."""
    humidity, wind = 40, 1.6 / 3.6
    of_air = 27.88 - 0.4905 * humidity + 0.00088 * humidity**2 + 1.1507 * wind - 0.126447 * wind**2
    slope = -0.456 + 0.019876 * humidity - 0.046313 * wind
    # The parabola turns up again in the cold.
    warm_c = maximum(temperature_c, 0)
    return of_air + slope * warm_c + 0.010754 * warm_c**2 + 0.4167 * sun_h


@cite("Fox et al. 2004, as recalled")
def heat_multiplier(index: Quantity) -> Quantity:
    """What heat stress multiplies maintenance by. It holds above an index of 20, and is least near 14.7."""
    hot = maximum(index, 14.7)
    return maximum(1.09857 - 0.01343 * hot + 0.000457 * hot**2, 1)


@cite("NRC 2000")
def cold_energy(weight_kg: Quantity, heat_mcal: Quantity, temperature_c: Quantity) -> Quantity:
    """Net energy for keeping warm, beyond `heat_mcal`, the heat of the animal's own digestion.

    The animal is dry and in mid condition, with a winter coat and little wind.
    """
    area_m2 = 0.09 * weight_kg**0.67
    insulation = 5.25 + 0.75 * 5 + 7.36 - 0.296 * 1.6 + 2.55 * 1.3
    critical_c = 39 - 0.85 * insulation * heat_mcal / area_m2
    return 0.576 * area_m2 * maximum(critical_c - temperature_c, 0) / insulation


@cite("NRC 1989")
def milk_energy(milk_kg_d: Quantity, fat_pct: Quantity) -> Quantity:
    """Net energy in the day's milk."""
    return milk_kg_d * (0.3512 + 0.0962 * fat_pct)


@cite("NRC 1989, as recalled")
def weight_change_energy(change_kg_d: Quantity) -> Quantity:
    """Net energy for a lactating cow's change of weight. Weight that she loses supplies energy."""
    return 5.12 * maximum(change_kg_d, 0) + 4.92 * minimum(change_kg_d, 0)


@cite("NRC 2001")
def pregnancy_energy(days: Quantity, calf_kg: Quantity) -> Quantity:
    """Net energy for pregnancy, so many days into it. `calf_kg` is the weight at birth."""
    return 0.64 * (0.00318 * days - 0.0352) * calf_kg / 45 / 0.14


def equivalent_weight(weight_kg: Quantity, mature_kg: Quantity, reference_kg: Quantity) -> Quantity:
    """The weight of NRC's reference animal at the same stage of maturity."""
    return weight_kg * reference_kg / mature_kg


@cite("NRC 2001")
def retained_energy(equivalent_kg: Quantity, gain_kg_d: Quantity) -> Quantity:
    """Net energy laid down in growth, from the equivalent weight and the gain."""
    return 0.0635 * (0.891 * equivalent_kg) ** 0.75 * (0.956 * gain_kg_d) ** 1.097


@cite("DairyGHG Table 2.3")
def intake_adjustment(needed_mcal: Quantity, maintenance_mcal: Quantity) -> Quantity:
    """The multiple of the energy needed, as feed yields less at a high intake: 1 at thrice maintenance."""
    return 0.92 / (1 - 0.04 * (needed_mcal / maintenance_mcal - 1))


@cite("NRC 2000, as recalled")
def maintenance_protein(weight_kg: Quantity) -> Quantity:
    """Metabolizable protein for maintenance."""
    return 3.8 * (SHRUNK * weight_kg) ** 0.75 / 1000


@cite("Fox et al. 2004, as recalled")
def milk_protein(milk_kg_d: Quantity, crude_protein_pct: Quantity) -> Quantity:
    """Metabolizable protein for milk, of which 93 % is true protein, made at 65 % efficiency."""
    return milk_kg_d * 0.93 * crude_protein_pct / 100 / 0.65


@cite("NRC 2001")
def pregnancy_protein(days: Quantity, calf_kg: Quantity) -> Quantity:
    """Metabolizable protein for pregnancy, so many days into it. `calf_kg` is the weight at birth."""
    return (0.69 * days - 69.2) * calf_kg / 45 / 0.33 / 1000


@cite("NRC 2001")
def growth_protein(gain_kg_d: Quantity, retained_mcal: Quantity, equivalent_kg: Quantity) -> Quantity:
    """Metabolizable protein for growth, which is used less well as the animal matures."""
    return (
        maximum(268 * gain_kg_d - 29.4 * retained_mcal, 0)
        / maximum(0.834 - 0.00114 * equivalent_kg, 0.28908)
        / 1000
    )
