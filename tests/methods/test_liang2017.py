import numpy as np
import pytest
from pytest import approx

from tests.published.cases import liang
from tests.support import PLAIN, all_kg, assessed, edit, errors

FEEDS = (
    "Feeds\nFeed,Crude protein (%),NDF (%),Fat (%),Ash (%)\nGrazed grass,25,40,3,10\nAlfalfa hay,15,40,3,10\n"
)
HERD = edit(
    PLAIN,
    "Grazing (% of year),Dry matter intake (kg/day),Digestibility (%),Crude protein (%)",
    "Grazing from,Grazing until,Hours at pasture",
    "600,0,20,70,15.625",
    "600,1 May,16 Nov,12",
)
FARM = HERD + FEEDS + "Settings\nMethod,liang2017\nRations\nGroup,Feed,Amount (kg DM/day),Fed in\n"
SEASONAL = FARM + "Cows,Grazed grass,20,Grazing season\nCows,Alfalfa hay,20,Housed season\n"


def test_manure_falls_where_the_cows_are_when_they_eat_each_ration():
    """200 days out for half the day, excreting 0.8 - 0.1 kg N; 165 days in, excreting 0.48 - 0.1."""
    ledger = assessed(SEASONAL).ledger
    assert all_kg(ledger, "N2O", "grazing") == approx(100 * 100 * 0.7 * 0.02 * 44 / 28)
    assert all_kg(ledger, "N2O", "storage") == approx(100 * (100 * 0.7 + 165 * 0.38) * 0.005 * 44 / 28)


def test_other_methods_take_the_mean_of_the_seasons():
    mean = FARM + f"Cows,Grazed grass,{20 * 200 / 365}\nCows,Alfalfa hay,{20 * 165 / 365}\n"
    seasonal, annual = (assessed(text, "ipcc2019") for text in (SEASONAL, mean))
    assert seasonal.footprint.total.value == approx(annual.footprint.total.value)
    assert seasonal.estimate.herd[0].grazing.value == approx(100 * 100 / 365)


def test_monthly_rations_split_at_the_grazing_dates():
    ledger = assessed(FARM + "Cows,Grazed grass,20,May to October\nCows,Alfalfa hay,20,nov-apr\n").ledger
    assert all_kg(ledger, "N2O", "grazing") == approx(100 * (184 * 0.7 + 16 * 0.38) / 2 * 0.02 * 44 / 28)


def test_the_farms_own_yield_and_soil_change_replace_wisconsins():
    grazed = FARM + "Cows,Grazed grass,20\n"
    assert assessed(grazed).ledger.area.value == approx(730 / 8.454)
    own = assessed(
        grazed + "Fields\nCrop,Area (ha),Yield (t DM/ha),Measured change (t C/ha/year)\nGrass,70,10,0.3\n"
    )
    without, with_soil = own.footprint.views
    assert own.ledger.area.value == approx(73)
    assert with_soil.total_kg_co2e - without.total_kg_co2e == approx(-73 * 1100)
    assert (without.per_unit, without.per_ha) == approx(
        (without.total_kg_co2e / 100, without.total_kg_co2e / 73)
    )


def test_dry_cows_without_a_ration_are_counted_and_young_stock_only_as_replacements():
    ledger = assessed(
        edit(SEASONAL, "\n\nManure", "\nDry,Dry cows,20,600\nHeifers,Heifers,30,400\n\nManure")
    ).ledger
    assert {flow.group for flow in ledger.flows} == {"Cows", "Dry", ""}
    assert all_kg(ledger, "CO2e") == approx(30 * 600 * 0.92 * 11)


def test_more_soybean_moves_the_footprint_by_the_papers_amount():
    """From all corn to half corn. The paper's two steps differ by up to 22 %, though its model is linear."""
    _, corn, half = (np.array([1000 * a.footprint.per_kg_milk.value for a in row]) for row in liang.twelve())
    assert half - corn == approx(np.subtract(liang.FOOTPRINT[2], liang.FOOTPRINT[1]), rel=0.2)


@pytest.mark.parametrize(
    ("change", "cell", "words"),
    [
        (("1 May", "5/1"), "E11", "19 Apr"),
        (("1 May", "31 June"), "E11", "19 Apr"),
        (("16 Nov", ""), "F11", "go together"),
        (("1 May,16 Nov,12", ""), "D24", "no grazing dates"),
        (("Housed season", "winter"), "D25", "Nov-Mar"),
        (("Housed season", "Jan-Mar"), "D24", "On 1 Apr"),
        (("Alfalfa hay,20,Housed season", "Grazed grass,20,Oct-Apr"), "D25", "on 1 Oct"),
        (
            ("Cows,Grazed grass,20,Grazing season\nCows,Alfalfa hay,20,Housed season\n", ""),
            "A22",
            "needs the ration of Cows",
        ),
    ],
)
def test_faults_name_their_cell(change, cell, words):
    assert words in errors(edit(SEASONAL, *change))[f"Farm!{cell}"]
