"""Random farms whose parts fit each other, from a smallholding to a dry lot. Nothing here uses ghgxl."""

import random
from typing import NamedTuple


class Kind(NamedTuple):
    """Ranges. Amounts are per cow and year."""

    places: tuple[tuple[str, float, float], ...]  # country, °C and mm
    cows: tuple[int, int]
    milk_kg: tuple[int, int]
    weight_kg: tuple[int, int]
    grazing_pct: tuple[int, int]
    cows_per_ha: tuple[float, float]
    concentrate_per_milk: tuple[float, float]
    forage_bought_t: tuple[float, float]
    nitrogen_kg_ha: tuple[int, int]
    diesel_l: tuple[int, int]
    kwh: tuple[int, int]
    systems: tuple[str, ...]


KINDS = {
    "grazing": Kind((("Ireland", 10, 1100), ("New Zealand", 13, 1300), ("Australia", 14, 900), ("Chile", 11, 1400)), (40, 900), (3800, 6500), (450, 580), (55, 95), (1, 2.8), (0.02, 0.2), (0, 0.3), (0, 280), (10, 80), (120, 400), ("Slurry with crust", "Slurry without crust", "Daily spread")),
    "housed": Kind((("Netherlands", 10.5, 850), ("Germany", 9, 700), ("United States", 8, 850), ("Finland", 4, 600), ("Canada", 5, 950)), (30, 1500), (7500, 12_500), (620, 740), (0, 25), (0.5, 2), (0.2, 0.35), (0, 0.5), (40, 250), (70, 300), (350, 1500), ("Slurry with crust", "Slurry with cover", "Solid storage")),
    "dry lot": Kind((("United States", 19, 250), ("Israel", 20, 450), ("Mexico", 21, 260), ("Saudi Arabia", 26, 100)), (500, 9000), (9500, 13_500), (640, 730), (0, 0), (8, 80), (0.35, 0.45), (5, 7), (0, 150), (30, 120), (500, 2200), ("Dry lot", "Lagoon")),
    "smallholder": Kind((("Kenya", 18, 1100), ("India", 26, 800), ("Ethiopia", 16, 1200), ("Bangladesh", 26, 2100)), (1, 8), (700, 3500), (320, 450), (0, 60), (0.8, 12), (0, 0.4), (0, 1.5), (0, 120), (0, 40), (0, 150), ("Solid storage", "Dry lot", "Daily spread")),
    "mountain": Kind((("Switzerland", 4, 1700), ("Austria", 5, 1400), ("Norway", 3, 900)), (8, 35), (4200, 7000), (560, 680), (20, 45), (0.3, 1.2), (0.03, 0.2), (0, 0.5), (0, 60), (60, 250), (300, 1100), ("Solid storage", "Slurry with crust")),
}  # fmt: skip


def sound_farm(kind_name, seed):
    chance, kind = random.Random(seed), KINDS[kind_name]

    def some(ends):
        return chance.uniform(*ends)

    country, mean_c, rain_mm = chance.choice(kind.places)
    cows, milk_kg, weight_kg = chance.randint(*kind.cows), some(kind.milk_kg), some(kind.weight_kg)
    area_ha, replaced, grazing = (
        cows / some(kind.cows_per_ha),
        some((0.16, 0.4)) * cows,
        round(some(kind.grazing_pct)),
    )
    grazing = grazing if grazing > 1 else 0
    return f"""Farm
Country,{country}
Area (ha),{area_ha:.2f}
Mean temperature (°C),{mean_c + some((-2, 2)):.1f}
Rainfall (mm/year),{rain_mm * some((0.7, 1.4)):.0f}
Milk produced (kg/year),{cows * milk_kg:.0f}
Milk fat (%),{some((3.5, 5)):.2f}
Herd
Class,Head,Body weight (kg),Grazing (% of year)
Lactating cows,{0.85 * cows:.2f},{weight_kg:.0f},{grazing}
Dry cows,{0.15 * cows:.2f},{weight_kg:.0f},{grazing}
Heifers,{replaced * some((0.95, 1.3)):.2f},{0.65 * weight_kg:.0f},{grazing}
Calves,{replaced * some((1, 1.3)):.2f},{0.27 * weight_kg:.0f},{grazing}
Feeds
Feed,Purchased (t/year)
Compound dairy feed,{cows * milk_kg * some(kind.concentrate_per_milk) / 1000:.2f}
Grass hay,{cows * some(kind.forage_bought_t):.2f}
Minerals,{cows * some((0.01, 0.08)):.2f}
Manure
Group,System
All,{chance.choice(kind.systems)}
Fertilizer
Product,Amount (t/year)
Urea,{area_ha * some(kind.nitrogen_kg_ha) / 460:.2f}
Limestone,{area_ha * chance.choice([0, 0.3, 1, 2.5]):.2f}
Energy
Source,Amount,Unit
Diesel,{cows * some(kind.diesel_l):.0f},L
Electricity,{cows * some(kind.kwh):.0f},kWh
Sales
Animals,Head,Body weight (kg)
Cull cows,{replaced * some((0.7, 1.1)):.2f},{weight_kg:.0f}
Calves,{(cows * some((0.75, 0.98)) - replaced):.2f},{some((30, 110)):.0f}
"""
