"""What the plain farm buys, by hand."""

import pytest
from pytest import approx

from tests.support import PLAIN, assessed, edit, kg, notes, result

POWER = "Energy\nSource,Amount,Unit\nElectricity,1000,kWh\n"


def placed(country, state=None):
    where = f"Country,{country}" + ("" if state is None else f"\nState or province,{state}")
    return edit(PLAIN, "Country,Ireland", where) + POWER


def test_an_australian_state_has_its_upstream_beside_it():
    flows = {
        f["source"]: f for f in result(placed("Australia", "Victoria")).flows if f["detail"] == "Electricity"
    }
    assert {source: (flow["kg"], flow["scope"]) for source, flow in flows.items()} == {
        "electricity": (approx(770), 2),
        "electricity.upstream": (approx(90), 3),
    }


@pytest.mark.parametrize(
    ("country", "state", "count"), [("United States", "Wisconsin", 1), ("Ireland", None, 0)]
)
def test_a_factor_for_combustion_alone_says_so_once(country, state, count):
    gaps = assessed(placed(country, state) + "Electricity,500,kWh\n").ledger.not_counted
    assert len([text for text in gaps if "power stations" in text]) == count


@pytest.mark.parametrize(
    ("country", "state", "cells"),
    [
        ("Canada", None, ["Farm!B18"]),
        ("Canada", "", ["Farm!B3"]),
        ("Ireland", None, []),
        ("Canada", "Quebec", []),
    ],
)
def test_a_country_of_several_grids_asks_for_the_state(country, state, cells):
    assert [
        cell for cell, text in notes(placed(country, state)).items() if "whole country's factor" in text
    ] == cells


def test_an_unknown_feed_takes_a_stand_in_that_is_listed_as_assumed():
    text = PLAIN + "Feeds\nFeed,Similar to,Purchased (t/year),Dry matter (%)\nZorbex,,10,90\nBarley,,10,90\n"
    assert kg(result(text), "purchases.feed", "CO2e") == approx(9000 * (0.656 + 0.37))
    (assumed,) = (term for term in assessed(text).assumed if term.label == "Footprint")
    assert (assumed.owner, str(assumed.cell), assumed.source) == (
        "Zorbex",
        "Farm!B18",
        "as Compound dairy feed, its stand-in",
    )


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("DAP,10,,", 6700),
        ("NPK compound,10,20,", 10_600),
        ("Ammonium sulphate,10,,", 2100 * 2.90),  # Europe has no figure of its own
        ("Other nitrogen fertilizer,10,20,", 2000 * 3.307),
        ("Urea,10,,0.5", 5000),
    ],
)
def test_making_fertilizer(row, expected):
    text = f"{PLAIN}Fertilizer\nProduct,Amount (t/year),N (%),Supplier's factor (kg CO2e/kg)\n{row}\n"
    assert kg(result(text), "purchases.fertilizer", "CO2e") == approx(expected)


def test_a_suppliers_factor_replaces_that_of_an_item():
    text = (
        PLAIN
        + "Purchases\nItem,Amount,Unit,Supplier's factor (kg CO2e/unit)\nPlastic,2,t,1500\nCattle,3,head,4000\n"
    )
    assert kg(result(text), "purchases.supplies", "CO2e", detail="Plastic") == approx(3000)
    assert kg(result(text), "purchases.animals", "CO2e", detail="Cattle") == approx(12_000)


def test_feed_eaten_away_without_a_ration_is_forage():
    text = (
        edit(PLAIN, "Crude protein (%)", "Crude protein (%),Away (% of year)", "15.625", "15.625,10")
        + "Rations\n"
    )
    assert kg(result(text), "purchases.away", "CO2e", detail="Cows", fossil=True) == approx(73_000 * 0.15)
    assert [str(t.cell) for t in assessed(text).assumed if "no ration" in t.source] == ["Farm!A16"]
