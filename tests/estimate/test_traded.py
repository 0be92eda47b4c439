"""Cattle that are bought and sold on are no part of the milk's footprint."""

import pytest
from pytest import approx

from tests.support import CASES, SMALL, edit, errors, kg, notes, result, warnings

TRADED = (CASES / "mistakes" / "cattle-traded.csv").read_text(encoding="utf-8")


def rearing_kg(text):
    return kg(result(text), "purchases.animals", "CO2e")


def test_only_what_they_gain_counts():
    """The same as a farm that sells 2,000 kg of steers and buys none."""
    outcome, gain_only = result(TRADED), result(edit(SMALL, "Calves,68,45", "Calves,68,45\nSteers,4,500"))
    assert outcome.total_kg_co2e == approx(728_896, abs=0.5)
    assert outcome.per_kg_milk == approx(gain_only.per_kg_milk)
    assert "100 of these cattle" in notes(TRADED)["Farm!B60"] and warnings(TRADED) == {}
    low, high = (outcome.uncertainty[f"{end}_per_kg_milk"] for end in ("low", "high"))
    assert 0.7 < low < outcome.per_kg_milk < high < 1.4


@pytest.mark.parametrize(
    ("changes", "kept_head"),
    [
        (("Cattle,100", "Cattle,110"), 10),
        (
            ("Heifers,Heifers,22", "Heifers,Heifers,0", "Cattle,100", "Cattle,120", "Calves,68", "Calves,88"),
            20,
        ),  # they replace the culls, and so all calves are sold
        (("Steers,100,500", "Steers,100,300"), 100),  # too light to be the same animals
        (("Body weight (kg)\nCattle,100,head,480", "Body weight (kg),Sold on\nCattle,100,head,480,0"), 100),
        (("Body weight (kg)\nCattle,100,head,480", "Body weight (kg),Sold on\nCattle,100,head,480,60"), 40),
        (
            ("Steers,100", "Steers,10", "Cattle,100", "Cattle,10", "Calves,68", "Calves,50"),
            10,
        ),  # its own steers
    ],
)
def test_those_that_stay_are_charged(changes, kept_head):
    assert rearing_kg(edit(TRADED, *changes)) == approx(kept_head * 480 * 11)


def test_calves_bought_and_sold_as_stores():
    text = edit(TRADED, "Steers,100,500", "Steers,40,300", "Cattle,100,head,480", "Calves,40,head,50")
    assert rearing_kg(text) == 0


def test_sold_on_must_fit_the_purchases_and_the_sales():
    stated = edit(
        TRADED, "Body weight (kg)\nCattle,100,head,480", "Body weight (kg),Sold on\nCattle,150,head,480,150"
    )
    assert "only 120" in warnings(stated)["Farm!E60"]
    assert list(errors(edit(stated, "480,150", "480,151"))) == ["Farm!E60"]
