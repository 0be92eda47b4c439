"""The lactating cows' enteric methane by equations that are not among the five options."""

from collections.abc import Callable

from ghgxl.equations import enteric, intake
from ghgxl.equations.base import DAYS, Quantity
from ghgxl.estimate.diet import Ration
from ghgxl.estimate.farm import FarmEstimate
from ghgxl.estimate.herd import Animals
from ghgxl.methods.ipcc2019.conversion import ym


def _mits3(cows: Animals, ration: Ration) -> Quantity:
    return enteric.ch4_mass(
        enteric.ch4_energy_mits3(
            cows.me_intake.value, ration.starch.value, max(ration.mean("adf_pct").value, 1e-9)
        )
    )


def _moraes(cows: Animals, ration: Ration) -> Quantity:
    diet = ration.mean("ndf_pct").value, ration.mean("fat_pct").value
    gross = cows.intake.value * ration.gross_energy.value
    return enteric.ch4_mass(
        enteric.ch4_energy_moraes(gross, *diet, cows.weight.value, cows.herd_milk.fat.value)
    )


def _niu(cows: Animals, ration: Ration) -> Quantity:
    return enteric.ch4_niu(cows.intake.value, ration.mean("fat_pct").value, ration.mean("ndf_pct").value)


def _niu_us(cows: Animals, ration: Ration) -> Quantity:
    return enteric.ch4_niu_us(
        cows.intake.value, ration.mean("ndf_pct").value, cows.herd_milk.fat.value, cows.weight.value
    )


_BY_RATION: dict[str, Callable[[Animals, Ration], Quantity]] = {
    "Mits3 (Mills et al. 2003)": _mits3,
    "Moraes et al. 2014": _moraes,
    "Niu et al. 2018, world": _niu,
    "Niu et al. 2018, United States": _niu_us,
}


def references(estimate: FarmEstimate) -> dict[str, float | None]:
    """Kg a year of all lactating cows, before any additive. None where a ration is lacking."""
    milking = [animals for animals in estimate.herd if animals.group.is_lactating]
    ipcc = sum(
        a.head.value * enteric.ch4_ipcc(intake.gross_energy_from_dmi(a.intake.value), ym(a).value)
        for a in milking
    )
    found: dict[str, float | None] = {"IPCC 2019 Tier 2": DAYS * float(ipcc)}
    for name, equation in _BY_RATION.items():
        daily = [a.head.value * equation(a, a.ration) for a in milking if a.ration]
        found[name] = DAYS * float(sum(daily)) if len(daily) == len(milking) else None
    return found
