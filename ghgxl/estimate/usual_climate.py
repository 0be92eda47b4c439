"""The climates that a farm in a country, or near a named place, could have."""

from typing import NamedTuple

from ghgxl.factors import places

# How far a farm may lie from the known places: °C colder, °C warmer, and times as dry or as wet.
_NEAR_A_PLACE = (9, 7, 5)
_IN_A_SMALL_COUNTRY = (9, 6, 5)
# These may hold mountains and deserts, of which their few known places tell nothing.
_IN_A_WIDE_COUNTRY = (18, 18, 15)
_TROPICS = 35  # degrees of latitude, within which cows are kept from the coast to over 3,000 m


class UsualClimate(NamedTuple):
    where: str
    known_c: tuple[float, float]  # of the places that ghgxl knows there
    known_mm: tuple[float, float]
    possible_c: tuple[float, float]
    possible_mm: tuple[float, float]

    def fits(self, attribute: str, value: float) -> bool:
        low, high = self.possible_c if attribute == "temperature_c" else self.possible_mm
        return low <= value <= high


def usual_climate(country: places.Country | None, named: places.Location | None) -> UsualClimate | None:
    if named and (country is None or named.country == country.name):
        is_wide = abs(named.latitude) < _TROPICS
        return _around([named], named.town, _IN_A_WIDE_COUNTRY if is_wide else _NEAR_A_PLACE)
    if country is None:
        return None
    # The dairy districts are enough for a small country, and spare the reading of all the towns.
    districts = [place for place in places.locations().values() if place.country == country.name]
    known = districts if districts and not country.is_large else places.locations_in(country.name)
    if not known:
        return None
    is_wide = country.is_large or any(abs(place.latitude) < _TROPICS for place in known)
    return _around(known, country.name, _IN_A_WIDE_COUNTRY if is_wide else _IN_A_SMALL_COUNTRY)


def _around(known: list[places.Location], where: str, margins: tuple[float, float, float]) -> UsualClimate:
    colder_c, warmer_c, times = margins
    warmth, rain = sorted(p.temperature_c for p in known), sorted(p.rainfall_mm for p in known)
    return UsualClimate(
        where,
        known_c=(warmth[0], warmth[-1]),
        known_mm=(rain[0], rain[-1]),
        possible_c=(warmth[0] - colder_c, warmth[-1] + warmer_c),
        # A desert town says nothing of how wet its country's hills are.
        possible_mm=(rain[0] / times, max(rain[-1], 500) * times),
    )
