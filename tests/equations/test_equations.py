import importlib
import inspect
import pkgutil

import numpy as np
import pytest
from pytest import approx

import ghgxl.equations
from ghgxl.equations import carbon, climate, enteric, feed, milk
from tests.support import outside_case


def test_nrc_alfalfa_meal():
    """NRC 2001 Table 15-1: TDN 56.4 %, DE 2.60 Mcal/kg."""
    fractions = (
        feed.digestible_nfc(41.6, 3.1, 19.2, 2.5, 11.0, 1),
        feed.digestible_protein_forage(19.2, 2.4),
        feed.digestible_fat(2.5),
        feed.digestible_ndf(41.6, 3.1, 7.6),
    )
    assert feed.tdn(*fractions) == approx(56.4, abs=0.05)
    assert feed.digestible_energy(*fractions) == approx(2.60, abs=0.005)


@pytest.mark.parametrize(
    ("tdn", "level", "expected"), [(74, 3, 67.96 / 74), (74, 1, 1), (55, 3, 1), (61, 5, 60 / 61)]
)
def test_intake_discount(tdn, level, expected):
    assert feed.intake_discount(tdn, level) == approx(expected)


def test_regressions_by_hand():
    assert enteric.ch4_energy_ellis(20) == approx(19.41)
    assert enteric.ch4_energy_mills(200) == approx(22.25)
    assert enteric.ch4_kirchgessner(20, 625) == approx(0.295)
    assert carbon.respiration_co2(20, 625) == approx(12.625)
    assert carbon.floor_co2(10, 100) == approx(7245.25)
    assert carbon.floor_co2(-10, 100) == 0


def test_standard_milk_corrects_to_itself():
    assert milk.fpcm_idf(1000, 4, 3.3) == approx(1000, abs=0.2)
    assert milk.fpcm_thomassen(1000, 4, 3.3) == approx(999)


@pytest.mark.parametrize(
    ("place", "zone"),
    [
        ((9.8, 1150, 580, 50), "cool_moist"),
        ((9.8, 300, 580, 50), "cool_dry"),
        ((14, 1200, 820, 50), "warm_moist"),
        ((-2, 500, 250, 50), "boreal_moist"),
        ((19, 900, 1100, 1800), "tropical_montane"),
        ((26, 2400, 1500, 10), "tropical_wet"),
        ((26, 600, 1500, 10), "tropical_dry"),
    ],
)
def test_climate_zones(place, zone):
    assert climate.ipcc_zone(*place, frosts=0) == zone


def _cited():
    modules = (
        importlib.import_module(f"ghgxl.equations.{m.name}")
        for m in pkgutil.iter_modules(ghgxl.equations.__path__)
    )
    found = {
        f
        for module in modules
        for _, f in inspect.getmembers(module, inspect.isfunction)
        if hasattr(f, "reference")
    }
    return sorted(found, key=lambda f: f.__name__)


@pytest.mark.parametrize("equation", _cited(), ids=lambda f: f.__name__)
def test_arrays_give_what_floats_give(equation):
    count = len(inspect.signature(equation).parameters)
    cases = [[7.0 / (place + 1) + shift for place in range(count)] for shift in (0, 1.5)]
    together = equation(*(np.array(column) for column in zip(*cases, strict=True)))
    assert list(together) == approx([equation(*case) for case in cases])


def test_moraes_and_niu_by_hand():
    assert enteric.ch4_energy_moraes(400, 35, 4, 600, 4) == approx(20.539)
    assert enteric.ch4_energy_moraes_dry(200, 3) == approx(12.91)
    assert enteric.ch4_niu(20, 4, 35) == approx(0.3862)
    assert feed.gross_energy(9.4, 4.2, 1.5) / 4.184 == approx(4.5, abs=0.05)  # Liang's corn grain


def test_niu_against_an_outside_value():
    case, expected = outside_case("enteric_niu2018")
    assert (
        1000 * enteric.ch4_niu_us(case["dmi_kg_d"], case["ndf_pct"], case["milk_fat_pct"], case["bw_kg"])
        == expected["ch4_g_d"]
    )
