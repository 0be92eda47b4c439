"""Additives and treatments by hand, on the plain farm of `test_flows.py`."""

import pytest
from pytest import approx

from tests.support import PLAIN, edit, kg, result, warnings

SOLIDS, NITROGEN, N2O = 228_344, 14_600, 44 / 28
ENTERIC = 730_000 * 18.45 * 0.063 / 55.65


def fed(nop="", fat="", ym="", grazing=0, kind="Lactating cows", analysis=None):
    """`analysis` is the NDF and fat of a ration of one feed."""
    text = edit(
        PLAIN,
        *("Crude protein (%)", "Crude protein (%),3-NOP (mg/kg DM),Fat added (%),Ym (%)"),
        *("600,0,20,70,15.625", f"600,{grazing},20,70,15.625,{nop},{fat},{ym}"),
    )
    if kind != "Lactating cows":
        text = edit(text, f",{nop},{fat},{ym}\n", f"\nOthers,{kind},10,600,0,10,70,14,{nop}\n")
    if analysis:
        text += (
            "Feeds\nFeed,Similar to,NDF (%),Fat (%)\nMix,Compound dairy feed,{},{}\n".format(*analysis)
            + "Rations\nGroup,Feed,Amount (kg DM/day)\nCows,Mix,20\n"
        )
    return text


@pytest.mark.parametrize(
    ("changes", "left"),
    [
        ({"nop": 70.5}, 0.692),
        ({"nop": 27}, 0.692 + 0.00226 * 43.5),
        ({"nop": 135}, 0.692 - 0.00226 * 64.5),
        ({"nop": 70.5, "grazing": 25}, 1 - 0.308 * 0.75),
        # The library's compound feed has 28.8 % starch, which is 7.7 over the trials' mean.
        ({"nop": 70.5, "analysis": (43.5, 5.8)}, 0.692 + 0.00906 * 10.6 + 0.03871 * 1.6 - 0.00337 * 7.7),
        (
            {"nop": 70.5, "analysis": (26.5, 4.2), "grazing": 50},
            1 - (0.308 + 0.00906 * 6.4 + 0.00337 * 7.7) / 2,
        ),
        ({"fat": 2}, 0.9),
        ({"fat": 2, "nop": 70.5}, 0.9 * 0.692),
    ],
)
def test_the_methane_that_additives_leave(changes, left):
    assert kg(result(fed(**changes)), "enteric", "CH4") == approx(ENTERIC * left)


@pytest.mark.parametrize(
    ("changes", "cell", "words"),
    [
        ({"nop": 26}, "I11", "27 to 135"),
        ({"nop": 136}, "I11", "27 to 135"),
        ({"nop": 70, "grazing": 26}, "I11", "graze"),
        ({"nop": 70, "grazing": 100, "analysis": (33, 4)}, "I11", "graze"),
        ({"nop": 70, "analysis": (44, 4)}, "I11", "44.0 % NDF"),
        ({"nop": 70, "analysis": (33, 2.7)}, "I11", "2.7 % fat"),
        ({"nop": 70, "kind": "Dry cows"}, "I12", "lactating"),
    ],
)
def test_3nop_outside_its_trials_earns_nothing(changes, cell, words):
    text = fed(**changes)
    assert kg(result(text), "enteric", "CH4", group="Cows") == approx(ENTERIC)
    assert words in warnings(text)[f"Farm!{cell}"]


def test_3nop_was_not_tried_on_buffalo():
    text = edit(fed(nop=70), "Ym (%)", "Species", "15.625,70,,", "15.625,70,,Buffalo")
    assert "on cattle" in warnings(text)["Farm!I11"]


def test_a_measured_ym_is_used_and_may_already_hold_the_additive():
    assert kg(result(fed(ym=5)), "enteric", "CH4") == approx(ENTERIC * 5 / 6.3)
    assert "Farm!K11" not in warnings(fed(ym=5)) | warnings(fed(fat=2))
    assert "measured with them" in warnings(fed(ym=5, fat=2))["Farm!K11"]


def treated(treatment, grazing=0):
    text = edit(PLAIN, "600,0,", f"600,{grazing},", "Exported (%)", "Treatment")
    return result(edit(text, "Solid storage,100,,", f"Slurry without crust,100,6,{treatment}"))


def test_acid_cuts_methane_and_ammonia():
    outcome = treated("Acidified")
    assert kg(outcome, "storage", "CH4") == approx(SOLIDS * 0.24 * 0.67 * 0.21 * 0.23)
    assert kg(outcome, "storage.indirect", "N2O") == approx(NITROGEN * 0.48 * 0.7 * 0.014 * N2O)


@pytest.mark.parametrize(("treatment", "acid"), [("Separated", 1), ("Separated and acidified", 0.23)])
def test_separated_solids_go_to_a_heap_untreated(treatment, acid):
    outcome = treated(treatment)
    slurry, heap = {"detail": "Slurry without crust"}, {"detail": "Solid storage"}
    assert kg(outcome, "storage", "CH4", **slurry) == approx(0.62 * SOLIDS * 0.24 * 0.67 * 0.21 * acid)
    assert kg(outcome, "storage", "CH4", **heap) == approx(0.38 * SOLIDS * 0.24 * 0.67 * 0.02)
    assert kg(outcome, "storage", "N2O", **heap) == approx(0.13 * NITROGEN * 0.01 * N2O)
    assert kg(treated(treatment, grazing=50), "storage", "CH4", **heap) == approx(
        0.19 * SOLIDS * 0.24 * 0.67 * 0.02
    )
    ammonia = 0.48 if acid == 1 else 0.48 * 0.7
    assert kg(outcome, "storage.indirect", "N2O", **slurry) == approx(0.87 * NITROGEN * ammonia * 0.014 * N2O)


@pytest.mark.parametrize(
    ("product", "inhibitor", "direct", "ammonia"),
    [
        ("Urea", "No", 1, 1),
        ("Urea", "Yes", 0.771, 1.357),
        ("Protected urea", "No", 1, 0.215),
        ("Protected urea", "Yes", 0.849, 0.26),
    ],
)
def test_inhibitors(product, inhibitor, direct, ammonia):
    outcome = result(f"{PLAIN}Fertilizer\nProduct,Amount (t/year),Inhibitor\n{product},10,{inhibitor}\n")
    assert kg(outcome, "fertilizer", "N2O") == approx(4600 * 0.016 * direct * N2O)
    assert kg(outcome, "fertilizer.indirect", "N2O") == approx(
        4600 * (0.15 * ammonia * 0.014 + 0.24 * 0.011) * N2O
    )
    assert kg(outcome, "purchases.fertilizer", "CO2e") == approx(4600 * 1.91)
