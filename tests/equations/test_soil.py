import numpy as np
from pytest import approx

from ghgxl.equations import soil, water
from tests.support import outside_case


def test_rate_modifiers_at_daycents_values():
    assert soil.temperature_factor(np.array([0, 10, 20, 30])) == approx([0.118, 0.345, 0.756, 1], abs=1e-3)
    assert soil.moisture_factor(np.array([0, 0.5, 1])) == approx([0.032, 0.750, 0.996], abs=1e-3)
    assert [soil.ph_factor(6, kind) for kind in ("mixed", "bacteria", "fungi")] == approx(
        [0.972, 0.939, 0.997], abs=1e-3
    )
    assert soil.anaerobic_factor(np.array([1, 2.25, 9]), 0, 0.3) == approx([1, 0.65, 0.3])


def test_the_papers_equations_by_hand():
    assert soil.gross_fixation(987, 0.013) == approx(1000)
    assert soil.lignin_factor(1 / 3) == approx(1 / np.e)
    assert (soil.texture_factor(0.4), soil.microbial_respired(0.5)) == approx((0.55, 0.51))
    assert soil.leached_share(0.25, np.array([0.95, 5])) == approx([0.03, 0.06])
    assert (soil.metabolic_share(0.1, 0.01), soil.metabolic_share(0.3, 0.002)) == approx((0.72, 0.2))
    assert soil.enrichment(np.array([10, 40, 2000])) == approx([2.87, 2.03, 1], abs=0.005)


def test_water_and_erosion():
    assert water.radiation_above_atmosphere(246, -20) == approx(32.2, abs=0.05)  # FAO-56, example 8
    assert water.pet_hargreaves(22.2, 16, 25) == approx(3.7536)
    assert water.retention(0.16, 0.25, 3.3) == approx((0.166, 0.350, 0.514), abs=1e-3)
    assert water.runoff(50, 78) == approx(11.9, abs=0.05)
    assert water.runoff(10, 78) == 0
    assert water.sediment(50, 11.9, 0.05, 0.314, 0.2) == approx(1500, abs=60)


def test_ipccs_climate_factors():
    case, expected = outside_case("soc_climate_factors")
    rain, pet = np.array(case["precip_mm"]), np.array(case["pet_mm"])
    assert {
        "tfac": soil.steady_temperature_factor(np.array(case["temp_c"])),
        "wfac": soil.steady_water_factor(rain, pet),
    } == expected


def _state(case, carbon, tfac, wfac):
    return soil.steady_state(
        carbon, case["lignin"], case["n_frac"], case["sand"], tfac * wfac, case["till_fac"]
    )


def test_ipccs_steady_state():
    case, expected = outside_case("soc_steady_state_one_year")
    rates, stocks = _state(case, case["c_input_t_ha"], case["tfac"], case["wfac"])
    ours = dict(zip(("ka", "ks", "kp", "active_ss", "slow_ss", "passive_ss"), (*rates, *stocks), strict=True))
    del expected["beta"]  # only a step towards alpha
    assert ours | {"alpha": rates[0] * stocks[0]} == expected


def test_ipccs_series_of_47_years():
    case, expected = outside_case("soc_series")
    pools, totals = tuple(case["start_pools_t_ha"]), []
    for year in zip(case["c_input_t_ha"], case["tfac"], case["wfac"], strict=True):
        pools = soil.towards_steady_state(pools, _state(case, *year))
        totals.append(sum(pools))
    assert totals == expected["soc_t_ha"]


def test_a_steady_state_by_hand():
    """3 t C a year of generic residue, at 10 °C and rain equal to evaporation, on a ploughed loam."""
    state = soil.steady_state(
        3, lignin=0.073, nitrogen=0.0083, sand=0.33, climate=0.3070 * 1.9539, tillage=3.036
    )
    assert state.stocks == approx((0.2220, 2.2954, 41.4415), rel=5e-4)
    assert state.rates == approx((6.7046, 0.38062, 0.0041330), rel=1e-4)
    assert soil.towards_steady_state((1, 1, 1), soil.SteadyState((2, 0.5, 0.1), (3, 5, 11))) == approx(
        (3, 3, 2)
    )


def test_soil_beyond_the_range_of_saxton_and_rawls_is_taken_at_its_edge():
    assert water.retention(0.1, 0.8, 12) == water.retention(0.1, 0.6, 8)
    assert water.Retention(0.1, 0.3, 0.4).bulk_density == approx(1.59)
