"""Animals kept on another's land."""

import pytest

from tests.support import PLAIN, assessed, edit, kg, notes, result, total, warnings

WITHOUT = edit(
    PLAIN,
    "Country,Ireland",
    "Country,Ireland\nArea (ha),50",
    "Crude protein (%)",
    "Crude protein (%),Away (% of year)",
)


def with_heifers(away, grazing=100):
    return edit(WITHOUT, "15.625\n", f"15.625\nHeifers,Heifers,40,400,{grazing},8,70,15,{away}\n")


def by_scope(outcome, scope):
    return sum(f["kg_co2e"] for f in outcome.flows if f["scope"] == scope)


@pytest.mark.parametrize("away", [100, 25])
def test_they_and_their_feed_count_in_scope_3(away):
    outcome, head = result(with_heifers(away)), 40 * away / 100
    assert kg(outcome, "enteric", "CH4", scope=3) == pytest.approx(head * 365 * 8 * 18.45 * 0.063 / 55.65)
    assert kg(outcome, "purchases.away", "CO2e", scope=3) == pytest.approx(head * 365 * 8 * 0.15)
    # At pasture an animal emits the same wherever it is.
    assert outcome.total_kg_co2e == pytest.approx(total(with_heifers("")) + head * 365 * 8 * 0.15)


def test_a_ration_sets_the_footprint_of_their_feed():
    text = (
        with_heifers(100) + "Rations\nGroup,Feed,Amount (kg DM/day)\nHeifers,Grass hay,6\nHeifers,Barley,2\n"
    )
    assert kg(result(text), "purchases.away", "CO2e") == pytest.approx(40 * 365 * (6 * 0.15 + 2 * 0.37))


def test_they_stay_out_of_the_farms_own_land_manure_and_checks():
    away, none = assessed(with_heifers(100, grazing=30)), assessed(WITHOUT)
    data, without = (result(text).as_dict() for text in (with_heifers(100, grazing=30), WITHOUT))
    assert by_scope(result(with_heifers(100, grazing=30)), 1) == pytest.approx(total(WITHOUT))
    for side in ("inputs", "outputs"):
        assert data["nitrogen_balance"][side] == pytest.approx(without["nitrogen_balance"][side])
    for name in ("respiration", "enteric", "manure", "soil"):
        assert data["carbon_balance"]["outputs"][name] == pytest.approx(
            without["carbon_balance"]["outputs"][name]
        )
    for what in ("Stocking rate", "Feed that the land must grow"):
        values = [next(c.value for c in each.cross_checks.figures if c.what == what) for each in (away, none)]
        assert values[0] == pytest.approx(values[1])


def test_their_manure_is_the_regions_unless_they_have_rows_of_their_own():
    def systems(text):
        return {
            f["detail"] for f in result(text).flows if f["group"] == "Heifers" and f["source"] == "storage"
        }

    regional = {"Slurry without crust, away", "Solid storage, away", "Daily spread, away"}
    assert systems(with_heifers(100, grazing=0)) == regional
    assert systems(with_heifers(100, grazing=0) + "Heifers,Dry lot,100\n") == {"Dry lot, away"}
    assert systems(with_heifers(50, grazing=0) + "Heifers,Dry lot,100\n") == {"Dry lot", *regional}


def test_a_measure_does_not_reach_the_keepers_store():
    what_if = assessed(with_heifers(100, grazing=0) + "Heifers,Slurry without crust,100\n").what_if
    assert {"cover", "digester", "acid"} <= what_if.refused.keys()


@pytest.mark.parametrize("method", ["reinecke2017", "chianese2009"])
def test_a_published_method_divides_their_flows(method):
    half, home = (result(with_heifers(away), method) for away in (50, ""))
    heifers_kg = sum(f["kg_co2e"] for f in home.flows if f["group"] == "Heifers")
    assert half.total_kg_co2e == pytest.approx(home.total_kg_co2e)
    assert by_scope(half, 3) - by_scope(home, 3) == pytest.approx(heifers_kg / 2)


def test_dairyghg_says_that_it_cannot():
    assert any(
        "as if they were on the farm" in f["message"] for f in result(with_heifers(100), "dairyghg").findings
    )


def test_heifers_both_reared_away_and_bought_back_are_warned_of():
    bought = "Purchases\nItem,Amount,Unit,Body weight (kg)\nIn-calf heifers,30,head,550\n"
    assert "counted twice" in warnings(with_heifers(100) + bought)["Farm!B20"]
    assert "Farm!B20" not in warnings(with_heifers("") + bought)


def test_a_name_that_says_away_gets_a_note():
    assert "Away" in notes(edit(with_heifers(""), "Heifers,Heifers", "R2 (grazed off),Heifers"))["Farm!I13"]
