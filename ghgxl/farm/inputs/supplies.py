"""Energy and other purchases."""

from dataclasses import dataclass

from ghgxl.farm import choices, units
from ghgxl.farm.choices import Supply
from ghgxl.farm.declare import Record, declare


@dataclass(frozen=True)
class Energy(Record):
    supply: Supply = declare(
        "Source",
        "Fuel or electricity bought.",
        "required",
        aliases=("Energy source", "Fuel"),
        choices=choices.ENERGY_SOURCES,
    )
    amount: float = declare(
        "Amount",
        "Used in the year, contractors included.",
        "required",
        dimension=units.NONE,
        limits=(0, 1e9),
        likely=(1000, 1e9),
    )
    unit: str = declare("Unit", "The unit of the amount.", "required", aliases=("Units",))
    own_factor: float | None = declare(
        "Supplier's factor",
        "Per unit of the amount, as on a green tariff.",
        default="by fuel or country",
        aliases=("Emission factor",),
        spread=(20, 20),
        dimension=units.PER_UNIT,
        limits=(0, 5000),
    )


@dataclass(frozen=True)
class Purchase(Record):
    supply: Supply = declare(
        "Item", "For refrigerant, give what was topped up.", "required", choices=choices.ITEMS
    )
    amount: float = declare(
        "Amount", "Bought in the year.", "required", dimension=units.NONE, limits=(0, 1e9)
    )
    unit: str = declare("Unit", "A weight, or head for cattle.", "required", aliases=("Units",))
    weight_kg: float | None = declare(
        "Body weight",
        "For cattle: live weight of one animal.",
        aliases=("Live weight",),
        dimension=units.WEIGHT,
        limits=(15, 1400),
    )
    sold_on: float | None = declare(
        "Sold on",
        "For cattle: how many of these are also under Sales.",
        default="those bought beyond the herd's need and sold beyond its births",
        dimension=units.COUNT,
        limits=(0, 1e9),
        since=2,
    )
    own_factor: float | None = declare(
        "Supplier's factor",
        "Per unit of the amount. Needed for Other.",
        default="by item",
        aliases=("Emission factor",),
        dimension=units.PER_UNIT,
        limits=(0, 1e5),
    )
