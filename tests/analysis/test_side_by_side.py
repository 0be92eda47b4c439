import json

import pytest
from pytest import approx

import ghgxl
from ghgxl.analysis.enteric import references
from ghgxl.analysis.observed import observed_checks
from ghgxl.farm import choices
from tests.support import EXAMPLES, PENNSYLVANIA, PLAIN, SMALL, all_kg, assessed, edit, farm, result

METHODS = choices.METHODS.names


def test_each_is_as_when_run_by_itself_whatever_the_sheets_settings():
    found = ghgxl.assess(farm(SMALL), simulate=True).as_dict()["methods"]
    assert {name: each["per_kg_milk"] for name, each in found.items()} == {
        name: result(SMALL.partition("Settings")[0], name).per_kg_milk for name in METHODS
    }


def test_the_common_boundary_has_one_warming_potential_and_no_co2():
    outcome = assessed(PENNSYLVANIA).methods["chianese2009"]
    ledger = outcome.published.ledger
    net_ch4 = all_kg(ledger, "CH4") - all_kg(ledger, "CH4", "land")
    assert sum(outcome.common.values()) == approx(27 * net_ch4 + 273 * all_kg(ledger, "N2O"))


def test_a_method_that_is_not_shown_says_why():
    found = result(PLAIN).as_dict()["methods"]
    assert "ration of Cows" in found["liang2017"]["missing"][0]
    assert "Area" in found["chianese2009"]["missing"][0]
    assert "--simulate" in found["dairyghg"]["missing"][0]


def test_the_flag_and_the_setting_run_the_simulations_and_pass_an_audit(cli):
    done = cli("run", EXAMPLES / "pennsylvania.xlsx", "--simulate", "--json", "-o", "out.xlsx")
    by_flag, by_setting = (
        json.loads(done.stdout)["farms"][0],
        result(PENNSYLVANIA + "Settings\nRun simulations,Yes\n").as_dict(),
    )
    assert by_flag["methods"]["dairyghg"] == approx(by_setting["methods"]["dairyghg"])
    assert by_flag["soil_carbon"] and ghgxl.audit(["out.xlsx"])[0]["verdict"] == "confirmed"


def test_reference_equations_by_hand():
    feeds = "Feeds\nFeed,Crude protein (%),NDF (%),ADF (%),Fat (%),Ash (%)\nMaize silage,16,35,20,4,5\n"
    found = references(
        assessed(PLAIN + feeds + "Rations\nGroup,Feed,Amount (kg DM/day)\nCows,Maize silage,20\n").estimate
    )
    assert found["Niu et al. 2018, world"] == approx(36_500 * 0.3862)
    assert found["Moraes et al. 2014"] == approx(36_500 * (3.739 + 0.042 * 20 * 4.4005 * 4.184) / 55.65)
    assert found["IPCC 2019 Tier 2"] == approx(36_500 * 20 * 18.45 * 0.063 / 55.65)
    assert references(assessed(PLAIN).estimate)["Moraes et al. 2014"] is None


@pytest.mark.parametrize("method", METHODS)
def test_every_method_is_held_against_the_observed_ranges(method):
    checks = {check.what: check for check in observed_checks(assessed(SMALL, method))}
    assert (checks["CH4 of lactating cows"].low, checks["CH4 of lactating cows"].high) == (94, 121)
    assert {"N2O of the land", "CH4 of stored manure"} <= checks.keys()
    assert {check.finding.level for check in checks.values() if check.finding} <= {"note"}


def test_methane_far_below_anything_measured_is_told_in_an_audit(tmp_path):
    (path := tmp_path / "farm.csv").write_text(
        edit(PLAIN, "Crude protein (%)", "Crude protein (%),Ym (%)", "15.625", "15.625,2"), encoding="utf-8"
    )
    (found,) = (f for f in ghgxl.audit([path])[0]["findings"] if "CH4 of lactating" in f["message"])
    assert "40.3 kg/500 kg unit, below the usual 94" in found["message"]
