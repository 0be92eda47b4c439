"""The manual's equations together. Each by itself is in `worked.py`.

Eq. 4.13 is tested with the stores, and eq. 4.25 with the method.
"""

import numpy as np
import pytest
from pytest import approx

from ghgxl.equations import enteric, requirements, slurry
from tests.support import outside_case


@pytest.mark.parametrize(("celsius", "grams"), [(0, 0.044), (10, 0.255), (20, 1.31), (30, 6.01)])
def test_eq_4_11_in_grams_per_kg_of_degradable_solids(celsius, grams):
    assert 1000 * slurry.storage_ch4_rate(celsius, 1) == approx(grams, rel=0.01)


def test_eq_4_12_and_4_14_let_the_other_solids_count_for_a_hundredth():
    assert slurry.storage_ch4_rate(20, 0.2 / 0.48) / slurry.storage_ch4_rate(20, 1) == approx(0.4225)


@pytest.mark.parametrize(("ph", "kg_ha"), [(7, 1.58), (7.5, 1.26), (8, 0.93)])
def test_eleven_days_after_spreading(ph, kg_ha):
    vfa = slurry.vfa_after(slurry.initial_vfa(120, ph), np.arange(11.0))
    assert slurry.field_ch4(vfa, 1).sum() == approx(kg_ha, abs=0.006)


def test_heat_and_cold_stress_at_the_values_of_their_sources():
    assert [requirements.heat_index(t, 0) for t in (20, 25, 30)] == approx([20.8, 24.8, 29.4], abs=0.06)
    assert [requirements.heat_multiplier(i) for i in (10, 25, 35)] == approx([1, 1.05, 1.19], abs=0.004)


def test_mits3_against_an_outside_value():
    inputs, expected = outside_case("enteric_mills2003_mits3")
    energy = enteric.ch4_energy_mits3(inputs["mei_mcal_d"] * 4.184, inputs["starch_pct"], inputs["adf_pct"])
    assert {"ch4_g_d": 1000 * enteric.ch4_mass(energy)} == expected
