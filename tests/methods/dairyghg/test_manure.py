import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

import ghgxl
from ghgxl.farm import choices
from ghgxl.farm.findings import Findings
from ghgxl.methods.dairyghg import stores
from ghgxl.parsing.weather import read_weather
from ghgxl.workbook.read.weather_files import read_weather_file
from tests.farms import farm_texts
from tests.support import PLAIN, all_kg, assessed, edit, shared, warnings

FARM = (
    edit(PLAIN, "Exported (%)", "Exported (%),Exported as,Manure type,Store diameter (m)")
    + "Settings\nMethod,dairyghg\nSimulation\n"
)


def ledger(row, more=""):
    return assessed(edit(FARM, "Solid storage,100,,", row) + more).ledger


def test_eq_4_13_day_by_day():
    air_c = np.tile(15 - 12 * np.cos(np.arange(365) * 2 * np.pi / 365), (2, 1))
    stored = stores.store(np.full((2, 365), 1000.0), np.full((2, 365), 55.0), air_c, 0.2 / 0.48, (105, 288))
    solids, emitted = 0.0, []
    for day in range(730):
        solids = (0 if day % 365 in (105, 288) else solids) + 55
        kelvin = 273.15 + np.mean([air_c[0, (day - back) % 365] for back in range(1, 11)])
        degradable = solids * 0.2 / 0.48
        emitted.append(
            0.024 * (degradable + 0.01 * (solids - degradable)) * np.exp(43.33 - 112700 / (8.314 * kelvin))
        )
        solids -= 3 * emitted[-1]
    assert stored.ch4[1] == approx(emitted[365:])
    assert stored.emptied[1].sum() == approx(365_000)


@pytest.mark.parametrize(("days", "kg"), [((91, 274), 6371), ((105, 288), 6002), ((121, 305), 5558)])
def test_the_pennsylvania_store_under_observed_weather(days, kg):
    air_c = read_weather(
        read_weather_file(shared("data/weather/state_college_pa_2000_2009.csv")), Findings()
    ).mean_c
    mass = np.full_like(air_c, 4_400_000 / 365)
    stored = stores.store(mass, mass * 0.08 * 0.69, air_c, 0.2 / 0.48, tuple(day - 1 for day in days))
    assert stored.ch4.sum(axis=1).mean() == approx(kg, rel=0.02)


@pytest.mark.parametrize(
    ("town", "name"), [("State College", "state_college_pa_2000_2009"), ("Madison", "madison_wi_1991_2020")]
)
@pytest.mark.parametrize("months", [4, 6, 12])
def test_generated_weather_gives_the_storage_methane_of_observed_weather(town, name, months, tmp_path):
    text = edit(
        FARM,
        "Ireland\nMean temperature (°C),8\nRainfall (mm/year),1200",
        f"United States\nClimate location,{town}",
        "Solid storage,100,,",
        f"Slurry with crust,100,{months}",
    )
    (path := tmp_path / "farm.csv").write_text(text, encoding="utf-8")
    generated, observed = (
        sum(
            f["kg"]
            for f in ghgxl.assess(*ghgxl.read_farms(path, weather=weather)).flows
            if (f["source"], f["gas"]) == ("storage", "CH4")
        )
        for weather in (None, shared(f"data/weather/{name}.wth"))
    )
    assert generated != observed and generated == approx(observed, rel=0.1)


def test_loading_cover_and_flare():
    crust, top, covered, enclosed = (
        ledger(f'"{name}",100,6')
        for name in (
            "Slurry with crust",
            "Slurry without crust",
            "Slurry with cover",
            "Enclosed store with flare",
        )
    )
    ch4 = all_kg(crust, "CH4", "storage")
    assert [all_kg(b, "CH4", "storage") / ch4 for b in (top, covered, enclosed)] == approx([1.4, 0.2, 0.01])
    assert all_kg(enclosed, "CO2", "storage") == approx(2.75 * 0.99 * ch4)
    assert all_kg(crust, "N2O", "storage") > 0 == all_kg(top, "N2O", "storage")


def test_longer_storage_gives_more_methane_and_daily_hauling_none():
    none, *others = (
        all_kg(ledger(f"Slurry with crust,100,{months}"), "CH4", "storage") for months in (0, 4, 6, 12)
    )
    assert none == 0 and others == sorted(set(others))


def test_a_crust_emits_by_its_area_and_a_small_store_is_reported():
    text = edit(FARM, "Solid storage,100,,", "Slurry with crust,100,12,,,,10")
    assert all_kg(assessed(text).ledger, "N2O", "storage") == approx(0.8 * np.pi * 25 * 0.365)
    assert "holds 314 m³" in warnings(text)["Farm!H15"]


def test_a_tie_stall_has_less_soiled_floor():
    free, tied = (
        all_kg(ledger("Daily spread,100", f"Barn,{barn}\n"), "CO2", "housing")
        for barn in ("Free stall", "Tie stall")
    )
    assert tied / free == approx(1.2 / 3.5)


def _is_conserved(ledger):
    nitrogen, herd = ledger.nitrogen, ledger.herd_carbon
    assert sum(t.value for t in nitrogen.inputs.values()) == approx(
        sum(t.value for t in nitrogen.outputs.values()), rel=1e-9
    )
    taken_in = herd.feed, herd.bedding, herd.purchased_animals, herd.imported
    given_out = (
        herd.respiration,
        herd.enteric,
        herd.manure,
        herd.milk,
        herd.animals,
        herd.exported,
        herd.to_land,
    )
    assert sum(t.value for t in taken_in) == approx(sum(t.value for t in given_out), rel=1e-9)
    # A herd that buys more weight than it sells has a negative growth.
    assert all(
        t.value >= 0 for t in (*(t for key, t in nitrogen.outputs.items() if key != "growth"), *given_out)
    )


@pytest.mark.parametrize("system", choices.SYSTEMS.names)
def test_every_system_conserves_carbon_and_nitrogen(system):
    _is_conserved(ledger(f'"{system}",100'))


@pytest.mark.parametrize("form", choices.EXPORT_FORMS.names)
@pytest.mark.parametrize("kind", choices.MANURE_TYPES.names)
def test_every_type_and_form_of_export(form, kind):
    found = ledger(
        f"Slurry with crust,100,6,30,{form},{kind}",
        "Fertilizer\nProduct,Amount (t/year),N (%)\nCompost,100,1\n",
    )
    _is_conserved(found)
    assert found.nitrogen.outputs["exported"].value > 0
    assert found.nitrogen.inputs["imported"].value == approx(1000)


@settings(max_examples=25)
@given(farm_texts())
def test_carbon_and_nitrogen_are_conserved_on_random_farms(text):
    _is_conserved(assessed(text + "Settings\nSoil carbon,Steady\n", "dairyghg").ledger)
