from pytest import approx

from tests.support import PLAIN, all_kg, assessed, kg, result

FARM = (
    PLAIN
    + "Sales\nAnimals,Head,Body weight (kg)\nCull cows,30,600\nCalves,60,40\nSettings\nMethod,dairyghg\n"
)


def test_eq_4_25_allocates_by_price():
    assert result(FARM).milk_allocation == approx(730_000 / (2.8 * 18_000 + 6.5 * 2400 + 730_000))


def test_recorded_use_replaces_the_estimate():
    estimated, recorded = result(FARM), result(FARM + "Energy\nSource,Amount,Unit\nDiesel,1000,L\n")
    assert kg(recorded, "fuel", "CO2") == approx(2637)
    assert kg(recorded, "purchases.fuel", "CO2e") == approx(374)
    assert kg(estimated, "fuel", "CO2") > 10_000
    assert kg(recorded, "electricity", "CO2e") == kg(estimated, "electricity", "CO2e")


def test_electricity_is_estimated_from_milk_and_cows():
    outcome = result(FARM.replace("Ireland", "United States"))
    assert kg(outcome, "electricity", "CO2e") == approx(0.73 * (0.06 * 730_000 + 100 * (120 + 75)))


def test_replacements_bought_are_charged_and_those_sold_credited():
    cattle = "Purchases\nItem,Amount,Unit,Body weight (kg)\nCattle,{},head,500\n"
    assert kg(result(FARM + cattle.format(10)), "purchases.animals", "CO2e") == approx(5000 * 11)
    selling = FARM.replace("Calves,60,40", "Heifers,4,500") + cattle.format(0)
    assert kg(result(selling), "purchases.animals", "CO2e") == approx(-2000 * 11)


def test_biogenic_co2_nets_to_the_carbon_in_methane_and_products():
    ledger = assessed(FARM).ledger
    biogenic = sum(flow.mass.value for flow in ledger.flows if flow.gas == "CO2" and not flow.fossil)
    herd = ledger.herd_carbon
    leaving = (
        0.75 * all_kg(ledger, "CH4") + herd.milk.value + herd.animals.value - herd.purchased_animals.value
    )
    assert biogenic == approx(-leaving * 44 / 12)


def test_the_second_footprint_leaves_out_the_carbon_in_products():
    assessment, data = assessed(FARM), result(FARM).as_dict()
    herd = assessment.ledger.herd_carbon
    credit = (herd.milk.value + herd.animals.value - herd.purchased_animals.value) * 44 / 12
    difference = data["per_kg_milk_without_biogenic_co2"] - data["per_kg_milk"]
    assert difference == approx(credit * data["milk_allocation"] / data["corrected_milk_kg"])
