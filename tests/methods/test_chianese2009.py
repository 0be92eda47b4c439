from pytest import approx

from tests.support import PLAIN, all_kg, assessed, edit, errors

FARM = PLAIN + "Settings\nMethod,chianese2009\nFields\nCrop,Area (ha)\nBarley,10\nSoybean,10\n"


def test_a_small_farm_by_hand():
    """120 livestock units, whose solid manure fills on average a quarter of a year's 10.93 m³ each."""
    ledger = assessed(FARM).ledger
    assert all_kg(ledger, "CH4", "enteric") == approx(120 * 106)
    assert all_kg(ledger, "CO2", "storage") == approx(120 * 10.93 / 4 * 72)
    assert [all_kg(ledger, gas, "land") for gas in ("CO2", "CH4", "N2O")] == approx([-112_630, -34, 50])
    assert all_kg(ledger, "CO2", "fuel") == approx(2.682 * (376 + 415 + 120 * (10.93 * 0.58 + 31.6)))


def test_exported_manure_is_not_respired_here_and_bought_feed_is_credited():
    text = edit(FARM, "100,,", "100,,25") + "Feeds\nFeed,Purchased (t/year),Dry matter (%)\nBarley,100,80\n"
    kept, respired, credited, _ = (view.total_kg_co2e for view in assessed(text).footprint.views)
    assert respired - kept == approx(90 * 2186 * 0.42 * 44 / 12)
    assert kept - credited == approx(80_000 * 0.45 * 44 / 12)


def test_it_needs_the_land():
    assert "Fields, or at least Area" in errors(PLAIN + "Settings\nMethod,chianese2009\n")["Farm!A1"]
