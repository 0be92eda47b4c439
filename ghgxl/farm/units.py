"""Units. Every conversion happens here, between a unit and its dimension's own."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ghgxl.farm.findings import show

LB = 0.45359237
ACRE = 0.40468564224
US_GALLON = 3.785411784
MILK_KG_PER_L = 1.03
# Each is the ratio of the UK government's 2024 factors for the two units.
GAS_M3_PER_KWH = 0.2044 / 2.06318  # net
GAS_M3_PER_GROSS_KWH = 0.18494 / 2.06672
GAS_M3_PER_KG = 2.57546 / 2.06672
LPG_L_PER_KG = 2.93936 / 1.55713
_KWH_PER_THERM = 29.3071


class Unit(NamedTuple):
    symbol: str
    size: float = 1.0
    offset: float = 0.0
    us: bool = False
    # A plain ton or gallon is not the same everywhere; it counts only on a sheet in US units.
    ambiguous: bool = False
    # For a unit that measures something else, as kg MS does under Milk produced: the input that it fills.
    input: str = ""
    note: str = ""  # to tell the user how it was understood

    def to_metric(self, value: float) -> float:
        return (value - self.offset) * self.size

    def from_metric(self, value: float) -> float:
        return value / self.size + self.offset

    def shown(self, value: float) -> str:
        """A metric value in this unit, for a message."""
        return f"{show(self.from_metric(value), 4)} {self.symbol}".strip()


_WORDS = {
    "kg": "kgs kilo kilos kilogram kilograms",
    "g": "gram grams",
    "t": "tonne tonnes mt metricton metrictons metrictonnes",
    "lb": "lbs pound pounds",
    "uston": "ustons shortton shorttons",
    "ton": "tons",
    "cwt": "hundredweight",
    "l": "litre litres liter liters ltr",
    "usgal": "usgallon usgallons galus",
    "ukgal": "ukgallon ukgallons impgal imperialgallons galuk",
    "gal": "gallon gallons gals",
    "ha": "hectare hectares",
    "acre": "acres ac",
    "year": "yr y a annum",
    "day": "d",
    "therm": "therms",
    "%": "percent pct",
    "c": "degc celsius oc",
    "f": "degf fahrenheit of",
    "in": "inch inches",
    "ft": "feet foot",
    "m": "metres meters",
    "months": "month mo",
    "years": "yrs",
    "weeks": "week wk wks",
    "head": "hd cow cows animal animals",
    "m3": "cubicmetres cubicmeters",
}
_SPELLINGS = {word: plain for plain, words in _WORDS.items() for word in words.split()}
# What is weighed. It may stand anywhere in the unit, as in "kg DM/day" and "kg/day as fed".
_WEIGHED = {
    "DM": re.compile(r"(?:\bof )?(?:dm|dry matter)\b"),
    "MS": re.compile(r"(?:\bof )?(?:(?:\b|(?<=kg))ms|\b(?:milk ?)?solids)\b"),
    "N": re.compile(r"(?:\bof )?(?:(?:\b|(?<=kg))n|\bnitrogen)\b"),
    "fresh": re.compile(r"(?:\bof )?\b(?:(?:fresh|wet)(?: weight| matter)?|fw|as.fed|as.bought|product)\b"),
}


class _Parts(NamedTuple):
    words: tuple[str, ...]  # between the slashes
    weighed: str


@lru_cache(maxsize=1024)
def _parts(symbol: str) -> _Parts:
    text, weighed = unicodedata.normalize("NFKC", symbol).lower().replace(" per ", "/"), ""
    for name, pattern in _WEIGHED.items():
        if pattern.search(text) and not pattern.fullmatch(text.strip()):
            text, weighed = pattern.sub("", text), weighed + name
    words = (re.sub(r"[^a-z0-9%]", "", part) for part in text.split("/"))
    return _Parts(tuple(_SPELLINGS.get(word, word) for word in words), weighed)


def weighed_in(symbol: str) -> str:
    """What a unit says is weighed: DM, MS, N, fresh, or nothing."""
    return _parts(symbol).weighed


class Dimension:
    """The units that an input may be given in. The first is the engine's own.

    `also` are understood but not offered. `is_total` marks an amount of the whole farm, which a unit per head
    does not fit; other figures are per head whether the label says so or not.
    """

    def __init__(
        self, *units: Unit, us: str | None = None, also: tuple[Unit, ...] = (), is_total: bool = False
    ) -> None:
        self.units, self.also, self.is_total = units, also, is_total
        self.metric = units[0]
        self._by_parts = {_parts(unit.symbol): unit for unit in (*also, *units)}
        self.us = self._by_parts[_parts(us)] if us else self.metric

    def get(self, symbol: str) -> Unit | None:
        parts = _parts(symbol)
        if not self.is_total and "head" in parts.words[1:]:
            first, *others = parts.words
            parts = _Parts((first, *(word for word in others if word != "head")), parts.weighed)
        return self._by_parts.get(parts)

    def shown(self, us: bool) -> Unit:
        return self.us if us else self.metric

    def choices(self) -> list[str]:
        return [unit.symbol for unit in self.units if not unit.ambiguous]

    def or_as(self, attribute: str, other: "Dimension") -> "Dimension":
        """With the units of another input, which a figure in one of them fills in place of this one."""

        def theirs(units: tuple[Unit, ...]) -> list[Unit]:
            return [unit._replace(input=attribute) for unit in units if not self.get(unit.symbol)]

        also = (*self.also, *theirs(tuple(unit for unit in other.also if weighed_in(unit.symbol))))
        return Dimension(
            *self.units, *theirs(other.units), us=self.us.symbol, also=also, is_total=self.is_total
        )


def _per(units: tuple[Unit, ...], period: str, size: float = 1) -> tuple[Unit, ...]:
    return tuple(unit._replace(symbol=f"{unit.symbol}/{period}", size=unit.size * size) for unit in units)


def _of(weighed: str, *units: Unit) -> tuple[Unit, ...]:
    return tuple(unit._replace(symbol=f"{unit.symbol} {weighed}") for unit in units)


def _rate(
    units: tuple[Unit, ...],
    period: str,
    us: str,
    size: float = 1,
    also: tuple[Unit, ...] = (),
    is_total: bool = False,
) -> Dimension:
    """Units per period, of which the engine's is `size`.

    A bare unit fits too, since the label implies the period.
    """
    bare = tuple(unit._replace(size=unit.size / size) for unit in (*units, *also))
    hidden = (*bare, *_per(bare[len(units) :], period))
    return Dimension(*_per(bare[: len(units)], period), us=us, also=hidden, is_total=is_total)


_KG, _G, _T = Unit("kg"), Unit("g", 0.001), Unit("t", 1000)
_LB, _CWT = Unit("lb", LB, us=True), Unit("cwt", 100 * LB, us=True)
_TONS = (Unit("US ton", 2000 * LB, us=True), Unit("ton", 2000 * LB, ambiguous=True))
_LITRES = (
    Unit("L"),
    Unit("US gal", US_GALLON, us=True),
    Unit("UK gal", 4.54609),
    Unit("gal", US_GALLON, ambiguous=True),
)
_MILK_LITRES = tuple(unit._replace(size=unit.size * MILK_KG_PER_L) for unit in _LITRES)

NONE = Dimension(Unit(""))
COUNT = Dimension(Unit(""), also=(Unit("head"), Unit("number"), Unit("no."), Unit("mean"), Unit("head/year")))
PERCENT = Dimension(Unit("%"))
CONTENT = Dimension(Unit("%"), Unit("g/kg", 0.1))
ANALYSIS = Dimension(*CONTENT.units, also=(Unit("% DM"), Unit("% of DM"), Unit("g/kg DM", 0.1)))
ENERGY_SHARE = Dimension(Unit("%"), also=(Unit("% of GE"), Unit("% GE"), Unit("% of gross energy")))
_PARTS_OF_YEAR = (Unit("days", 100 / 365), Unit("weeks", 700 / 365), Unit("months", 100 / 12))
YEAR_SHARE = Dimension(
    Unit("% of year"),
    *_per(_PARTS_OF_YEAR, "year"),
    also=(Unit("%"), *_PARTS_OF_YEAR),
)
WEIGHT = Dimension(_KG, _LB, us="lb")
AREA = Dimension(Unit("ha"), Unit("acres", ACRE, us=True), us="acres")
TEMPERATURE = Dimension(Unit("°C"), Unit("°F", 5 / 9, 32, us=True), us="°F")
ALTITUDE = Dimension(Unit("m"), Unit("ft", 0.3048, us=True), us="ft")
RAINFALL = _rate((Unit("mm"), Unit("cm", 10), Unit("in", 25.4, us=True)), "year", "in/year")
_MILK = (_KG, *_MILK_LITRES, _T, _LB, _CWT)
MILK = Dimension(
    *_per(_MILK, "year"),
    *_per((_KG, _MILK_LITRES[0], _LB), "day", 365),
    us="cwt/year",
    also=(*_MILK, *_per(_MILK, "season"), *_per(_MILK, "day", 365), *_per(_MILK, "month", 12)),
    is_total=True,
)
_SOLIDS = _of("MS", _KG, _T, _LB)
MILKSOLIDS = Dimension(
    *_per(_SOLIDS[:1], "year"),
    also=(*_SOLIDS, *_per(_SOLIDS, "year"), *_per(_SOLIDS, "season"), _KG, *_per((_KG,), "year")),
    is_total=True,
)
DAILY_MILK = _rate((_KG, _MILK_LITRES[0], _LB), "day", "lb/day")
GAIN = _rate((_KG, _G, _LB), "day", "lb/day")
_DRY = (Unit("kg DM"), Unit("lb DM", LB, us=True))
INTAKE = _rate((_KG, _LB, *_DRY), "day", "lb/day")
RATION = _rate(_DRY, "day", "lb DM/day")  # a plain kg/day could be fresh weight
ENERGY_INTAKE = _rate((Unit("MJ"), Unit("Mcal", 4.184)), "day", "Mcal/day")
_BULK = (_T, _KG, *_TONS, _LB, _CWT)
TONNAGE = _rate(_BULK, "year", "US ton/year", size=1000, also=_of("fresh", *_BULK), is_total=True)
NITROGEN = _rate(_of("N", _KG, _T, _LB), "year", "lb N/year", also=(_KG, _LB), is_total=True)
FRESH_RATION = _rate(_of("fresh", _KG, _LB), "day", "lb fresh/day", also=(_KG, _LB))
YIELD = Dimension(
    Unit("t DM/ha"),
    Unit("kg DM/ha", 0.001),
    Unit("US ton DM/acre", 2 * LB / ACRE, us=True),
    Unit("ton DM/acre", 2 * LB / ACRE, ambiguous=True),
    Unit("lb DM/acre", LB / 1000 / ACRE, us=True),
    us="US ton DM/acre",
)
LENGTH = ALTITUDE
DISTANCE = Dimension(
    Unit("km"), Unit("m", 0.001), Unit("miles", 1.609344, us=True), Unit("ft", 0.0003048, us=True), us="miles"
)
DAYS_A_YEAR = Dimension(Unit("days/year"), also=(Unit("days"),))
METABOLIZABLE = Dimension(
    Unit("MJ/kg DM"),
    Unit("Mcal/kg DM", 4.184),
    Unit("Mcal/lb DM", 4.184 / LB, us=True),
    us="Mcal/lb DM",
    also=(
        Unit("MJ"),
        Unit("MJ/kg"),
        Unit("MJ ME/kg DM"),
        Unit("Mcal/kg", 4.184),
        Unit("Mcal/lb", 4.184 / LB, us=True),
    ),
)
FEED_ENERGY = Dimension(
    Unit("Mcal/kg DM"), Unit("MJ/kg DM", 1 / 4.184), Unit("Mcal/lb DM", 1 / LB, us=True), us="Mcal/lb DM"
)
FEED_PRICE = Dimension(Unit("per t DM"), Unit("per US ton DM", 1 / (2 * LB), us=True), us="per US ton DM")
DRY_TONNAGE = _rate(_of("DM", _T, _KG, _TONS[0]), "year", "US ton DM/year", size=1000, is_total=True)
CARBON_CHANGE = Dimension(
    Unit("t C/ha/year"), Unit("US ton C/acre/year", 2 * LB / ACRE, us=True), us="US ton C/acre/year"
)
MONTHS = Dimension(Unit("months"), Unit("weeks", 7 * 12 / 365), Unit("days", 12 / 365))
HOURS = Dimension(Unit("h/day"), also=(Unit("h"), Unit("hours"), Unit("hours/day")))
PER_YEAR = Dimension(Unit("per year"))
DOSE = Dimension(Unit("mg/kg DM"), also=(Unit("mg/kg"), Unit("ppm")))
YEARS = Dimension(Unit("years"))
MILK_PRICE = Dimension(
    Unit("per kg"), Unit("per L", 1 / MILK_KG_PER_L), Unit("per cwt", 1 / (100 * LB), us=True), us="per cwt"
)
PER_HEAD = Dimension(Unit("per head"))
PER_MASS = Dimension(
    Unit("kg CO2e/kg"), Unit("lb CO2e/lb", us=True), Unit("kg CO2e/t", 0.001), us="lb CO2e/lb"
)
PER_UNIT = Dimension(Unit("kg CO2e/unit"), Unit("lb CO2e/unit", LB, us=True), us="lb CO2e/unit")

# For rows that name their unit in a column of its own.
LIQUID = Dimension(*_LITRES, Unit("m³", 1000), us="US gal", is_total=True)


def _by_weight(per_kg: float) -> list[Unit]:
    return [unit._replace(size=unit.size * per_kg) for unit in (_KG, _T, _LB)]


LPG = Dimension(*LIQUID.units, *_by_weight(LPG_L_PER_KG), us="US gal", is_total=True)
GAS = Dimension(
    Unit("m³"),
    Unit(
        "kWh",
        GAS_M3_PER_KWH,
        note="These kWh are taken as net. Most gas bills give gross kWh: for those, type “kWh gross”.",
    ),
    Unit("kWh gross", GAS_M3_PER_GROSS_KWH),
    Unit("GJ", GAS_M3_PER_GROSS_KWH * 1000 / 3.6),
    Unit("therms", GAS_M3_PER_GROSS_KWH * _KWH_PER_THERM),
    Unit("ccf", 2.8316846592, us=True),
    *_by_weight(GAS_M3_PER_KG),
    us="ccf",
    also=(
        Unit("kWh net", GAS_M3_PER_KWH),
        Unit("MJ", GAS_M3_PER_GROSS_KWH / 3.6),
        Unit("MMBtu", GAS_M3_PER_GROSS_KWH * _KWH_PER_THERM * 10),
        Unit("Mcf", 28.316846592, us=True),
    ),
    is_total=True,
)
POWER = Dimension(
    Unit("kWh"), Unit("MWh", 1000), Unit("GJ", 1000 / 3.6), also=(Unit("units"),), is_total=True
)
MASS = Dimension(_KG, _T, _LB, *_TONS, us="lb", is_total=True)
HEAD = Dimension(Unit("head"))


def is_any_unit(text: str) -> bool:
    """Whether some input could be given in it, unlike a currency's sign."""
    dimensions = (value for value in globals().values() if isinstance(value, Dimension))
    return any(_parts(text).words) and any(dimension.get(text) for dimension in dimensions)
